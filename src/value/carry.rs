//! `S(f)`: carrying a value to another ring, by variable name.

use std::sync::Arc;

use super::homomorphism::Homomorphism;
use super::{Failure, Fallible, Module, Ring, Value};
use crate::algebra::{Coefficients, Domain};

impl Ring {
    pub(super) fn named(&self, name: &str) -> Fallible<Value> {
        self.lookup(name).ok_or_else(|| Failure::math(format!("the ring `{}` has no variable `{name}`", self.name)))
    }

    /// Carries a value from a ring that differs only by new names.
    pub(super) fn carry_unreduced(&self, value: &Value) -> Fallible<Value> {
        let image = |name: &str| {
            self.place(name)
                .map_or_else(|| self.named(name), |v| Ok(Value::Poly(self.clone(), self.poly.variable(v).into())))
        };
        Homomorphism { target: self, image: &image, fixes_field: true }.value(value, &|_| None)
    }

    pub fn carry(&self, value: &Value) -> Fallible<Value> {
        let by_name = Homomorphism { target: self, image: &|name| self.named(name), fixes_field: true };
        by_name.value(value, &|part| match part {
            Value::Number(_) => Some(self.poly(part).map(|f| self.element(f))),
            Value::Ideal(ideal) if ideal.ring == *self => Some(Ok(part.clone())),
            Value::Ideal(ideal) => Some(self.require_extension_of(&ideal.ring).and_then(|()| {
                let source = &ideal.ring;
                let relations = source.relations.iter().filter(|f| {
                    !matches!(by_name.value(&Value::Poly(source.clone(), Arc::new((*f).clone())), &|_| None), Ok(Value::Poly(_, g)) if g.is_zero())
                });
                let relations: Vec<_> = relations.cloned().collect();
                let carried = |generators: Vec<_>| by_name.ideal(source, &[generators, relations.clone()].concat(), ideal.is_written());
                // A computed ideal may hold generators in variables that its reduced basis does not use.
                let quick = (!ideal.is_written()).then(|| carried(ideal.generators.clone()).ok()).flatten();
                quick.map_or_else(|| carried(ideal.listed()?), Ok)
            })),
            Value::Module(module) if module.ring != *self => Some(self.require_extension_of(&module.ring).and_then(|()| {
                let span = module.span.without_relations();
                let whole = Module { ring: module.ring.clone(), span, written: module.written && !module.ring.is_quotient() };
                by_name.value(&Value::Module(Arc::new(whole)), &|_| None)
            })),
            Value::Presented(module) if module.ring != *self => Some(self.require_extension_of(&module.ring).and_then(|()| {
                module.carried(self, |relations| by_name.submodule(&module.ring, &relations.without_relations()))
            })),
            _ => None,
        })
    }

    /// An ideal carries over only where every nonzero coefficient stays invertible.
    fn require_extension_of(&self, source: &Ring) -> Fallible<()> {
        let refusal = |change: String| {
            Err(Failure::math(format!(
                "an ideal or module does not carry over {change}: its image would depend on its generators"
            ))
            .with_hint(format!("carry the generators instead, as in `<{}(gens(I))>`", self.name)))
        };
        let (from, to) = (source.poly.characteristic(), self.poly.characteristic());
        if from != to {
            return refusal(format!("from characteristic {from} to characteristic {to}"));
        }
        let tower = std::iter::successors(Some(source.field()), |field| field.base());
        let mut parameters = tower
            .filter_map(|field| if let Coefficients::Parameters(p) = field { Some(&p.names) } else { None })
            .flatten();
        match parameters.find(|name| self.place(name).is_some()) {
            Some(name) => refusal(format!("to a ring where the parameter `{name}` is a variable")),
            None => Ok(()),
        }
    }
}
