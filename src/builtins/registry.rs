//! Finding a built-in by name, and choosing among its forms.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

use super::{Builtin, Call, Returns, SECTIONS, Signature};
use crate::value::{Answer, Failure, Fallible, Function, Ring, Type, Value};

pub struct Overload {
    pub builtin: &'static Builtin,
    pub signature: Signature,
}

/// Why no form fits, with the argument at fault if it is one.
type Refusal = (Option<usize>, Failure);

/// All the forms of one name.
pub struct Family {
    pub name: &'static str,
    pub overloads: Vec<Overload>,
}

impl Hash for Family {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

static FAMILIES: LazyLock<BTreeMap<&str, Family>> = LazyLock::new(|| {
    let mut families = BTreeMap::new();
    for builtin in SECTIONS.iter().flat_map(|(_, builtins)| *builtins) {
        let signature =
            Signature::parse(builtin.signature).unwrap_or_else(|| panic!("bad signature {}", builtin.signature));
        let name = signature.name;
        families
            .entry(name)
            .or_insert(Family { name, overloads: Vec::new() })
            .overloads
            .push(Overload { builtin, signature });
    }
    families
});

/// Every built-in name, in alphabetical order.
pub fn families() -> impl Iterator<Item = &'static Family> {
    FAMILIES.values()
}

/// The built-in of this name. Orders go by other names too, and in any letter case.
pub fn find(name: &str) -> Option<&'static Family> {
    FAMILIES.get(name).or_else(|| {
        let lower = name.to_lowercase();
        let aliases = [("plex", "lex"), ("deglex", "grlex"), ("degrevlex", "grevlex")];
        let plain = aliases.iter().find(|(alias, _)| *alias == lower).map_or(lower.as_str(), |(_, plain)| plain);
        FAMILIES.get(plain).filter(|family| family.is_order())
    })
}

impl Family {
    /// Whether this makes an order, so that its name alone is a value.
    pub fn is_order(&self) -> bool {
        matches!(self.overloads[0].signature.returns, Returns::Type(Type::Order))
    }

    /// The forms that may take such arguments, best first; or the reason that none does, with the argument at fault.
    pub fn fitting(&self, arguments: &[Type]) -> Result<Vec<(u32, &Overload)>, Refusal> {
        let mut fitting: Vec<_> =
            self.overloads.iter().filter_map(|form| Some((form.signature.cost(arguments)?, form))).collect();
        fitting.sort_by_key(|&(cost, _)| cost);
        if fitting.is_empty() { Err(self.refusal(arguments)) } else { Ok(fitting) }
    }

    fn refusal(&self, arguments: &[Type]) -> Refusal {
        let forms: Vec<String> = self.overloads.iter().map(|form| format!("`{}`", form.builtin.signature)).collect();
        let usage = format!("it is called as {}", forms.join(" or "));
        let misfit = |form: &'_ Overload| {
            let fits =
                |index: usize| form.signature.parameter(index).is_some_and(|p| p.cost(&arguments[index]).is_some());
            (0..arguments.len()).find(|&index| !fits(index))
        };
        let counted = || self.overloads.iter().filter(|form| form.signature.accepts_count(arguments.len()));
        let Some(index) = counted().filter_map(misfit).max() else {
            let plural = if arguments.len() == 1 { "" } else { "s" };
            let message = format!("`{}` does not take {} argument{plural}", self.name, arguments.len());
            return (None, Failure::mistyped(message).with_hint(usage));
        };
        let closest = counted().filter(|form| misfit(form) == Some(index));
        let mut wanted: Vec<&str> =
            closest.filter_map(|form| Some(form.signature.parameter(index)?.noun.as_str())).collect();
        wanted.dedup();
        let hint = match arguments[index] {
            Type::Set(_) if wanted[0].contains("list") => {
                "the order matters here, and a set has none: write a list".to_owned()
            }
            _ => usage,
        };
        let message = format!("`{}` wants {} here, not {}", self.name, wanted.join(" or "), arguments[index].noun());
        (Some(index), Failure::mistyped(message).with_hint(hint))
    }

    /// Calls the form that fits best. Numbers alone are computed in the `current` ring.
    pub fn call(&'static self, arguments: Vec<Value>, current: Option<&Ring>) -> Fallible<Answer> {
        let shape = |value: &Value| match value {
            Value::Basis(basis) if basis.free.is_some() => Type::list(Type::list(Type::Poly)),
            _ => value.shape(),
        };
        let shapes: Vec<Type> = arguments.iter().map(shape).collect();
        let overload = self.fitting(&shapes).map_err(|(_, failure)| failure)?[0].1;
        let call = Call::new(overload, arguments, current)?;
        let value = (overload.builtin.run)(&call)?;
        Ok(call.answer(value))
    }

    /// The built-in as a value that can be passed to another function.
    pub fn value(&'static self, current: Option<Ring>) -> Value {
        struct Passed(&'static Family, Option<Ring>);
        impl Function for Passed {
            fn call(&self, arguments: Vec<Value>) -> Fallible<Answer> {
                self.0.call(arguments, self.1.as_ref())
            }
        }
        Value::Function(std::sync::Arc::new(Passed(self, current)))
    }
}
