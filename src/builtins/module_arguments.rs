//! The types of the parameters that take degrees and presented modules.

use std::sync::Arc;

use super::Fit::{Exact, Might, Serves};
use super::arguments::{Argument, Either, object_kind};
use super::{Call, Kind, Output, Reading, Returns, Shape};
use crate::algebra::Degree;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::commutative::presented::Presented;
use crate::syntax::Code;
use crate::value::{Fallible, PresentedModule, Ring, Symbols, Type, Value, Warning};

/// An integer, or a tuple of them under a grading with several rows.
impl Argument for Degree {
    fn kinds() -> Vec<Kind> {
        let fit = |ty: &Type| match ty {
            Type::Number | Type::Tuple(_) => Some(Exact),
            Type::Poly | Type::Fraction => Some(Might),
            _ => None,
        };
        vec![Kind::new("degree", "a degree", fit).sent_as(Shape::Integer)]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        call.ring.degree(value)
    }
}

impl Argument for Vec<Degree> {
    fn kinds() -> Vec<Kind> {
        vec![Kind::new("degrees", "a list of degrees", |ty| matches!(ty, Type::List(_)).then_some(Exact))]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        value.sequence()?.iter().map(|degree| call.ring.degree(degree)).collect()
    }
}

impl Output for Degree {
    fn returns() -> Returns {
        Returns::Type(Type::Any, "degree".to_owned())
    }

    fn into_value(self, _: &Ring) -> Fallible<Value> {
        Value::degree(&self)
    }
}

/// A variable or a new name for each row of the grading: one, or a list.
impl Argument for Symbols {
    fn kinds() -> Vec<Kind> {
        let list = Kind::new("symbols", "a list of new names", |ty| matches!(ty, Type::List(_)).then_some(Exact));
        [super::Symbol::kinds(), vec![list.read_as(Reading::Symbol)]].concat()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        let names = if let Value::List(names) = value { &names[..] } else { std::slice::from_ref(value) };
        Symbols::new(names, call.ring.poly.multigrading().rows())
    }
}

/// A presented module and nothing else, for a function whose other forms take ideals and submodules.
impl Argument for Arc<PresentedModule> {
    fn kinds() -> Vec<Kind> {
        vec![object_kind::<PresentedModule>().in_ring().read_as(Reading::Presented).sent_as(Shape::Module)]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        call.ring.presented(value)
    }
}

/// A presented module, or a ring for its free module of rank 1. An ideal or a submodule has two readings here.
impl Argument for Presented {
    fn kinds() -> Vec<Kind> {
        let fit = |ty: &Type| match ty {
            Type::Presented => Some(Exact),
            Type::Ring => Some(Serves),
            Type::Ideal | Type::Module => Some(Might),
            _ => None,
        };
        let kind = Kind::new("presented module", "a presented module", fit);
        vec![kind.in_ring().read_as(Reading::Presented).sent_as(Shape::Presented)]
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        Ok(call.ring.presented(value)?.module())
    }
}

/// What an invariant is of: a presented module, or the quotient by an ideal or a submodule.
pub struct Measured {
    pub module: Arc<PresentedModule>,
    /// Whether it was given as a presented module.
    pub is_presented: bool,
    /// Whether it was given as the name of a quotient ring.
    is_ring: bool,
}

impl Argument for Measured {
    fn kinds() -> Vec<Kind> {
        let presented = object_kind::<PresentedModule>().in_ring().sent_as(Shape::Module);
        [Submodule::kinds(), vec![presented]].concat()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        let is_presented = matches!(value, Value::Presented(_));
        let module = match is_presented {
            true => call.ring.presented(value)?,
            false => PresentedModule::quotient(&call.ring, call.ring.submodule(value)?),
        };
        Ok(Measured { module, is_presented, is_ring: matches!(value, Value::Ring(_)) })
    }
}

impl Measured {
    /// The submodule that it is the quotient by.
    pub fn relations(&self) -> Submodule {
        self.module.written().cloned().unwrap_or_else(|| Submodule::clone(&self.module.module().relations()))
    }

    /// The same, where the name of a quotient ring `R / I` stands for that module over `R`.
    pub fn to_resolve(&self) -> Submodule {
        if self.is_ring { self.relations().without_relations() } else { self.relations() }
    }

    /// For an invariant that goes by the sum of the grading's rows: an error if the degrees mean nothing there.
    pub fn require_weights(&self, call: &Call) -> Fallible<()> {
        call.ring.poly.multigrading().require_positive_sum()?;
        let module = self.graded(call);
        if self.module.written().is_none() {
            module.require_graded()?;
        }
        Ok(())
    }

    /// The module, for an invariant that depends on its degrees.
    pub fn graded(&self, call: &Call) -> Presented {
        let module = with_degrees(call, &self.module, 0);
        // A quotient can be graded although its ring is not.
        let over_polynomials = self.module.written().filter(|it| !module.is_graded() && !it.relations().is_empty());
        let regraded = over_polynomials.map(|relations| Presented::cokernel(&relations.without_relations()));
        regraded.filter(Presented::is_graded).unwrap_or(module)
    }
}

/// The module that is the argument with this `index`, with a warning if its degrees had to be guessed.
pub fn with_degrees(call: &Call, given: &PresentedModule, index: usize) -> Presented {
    let module = given.module();
    let Some(written) = given.written().filter(|_| module.is_graded()) else { return module };
    let graded = module.relations();
    if written.degrees() != graded.degrees() {
        let degrees = graded.degrees().iter().map(Degree::to_string).collect::<Vec<_>>().join(", ");
        let message = format!("the degrees of the positions had to be guessed: they are taken to be [{degrees}]");
        let warning = Warning::new(Code::Math, message).with_hint("give them, as in `coker(A, degrees = […])`");
        let (open, close) =
            if given.image().is_some() { ("presentation(", ")") } else { ("transpose(matrix(gens(", ")))") };
        call.warn(warning.with_wrapped(index, &format!("coker({open}"), &format!("{close}, degrees = [{degrees}])")));
    }
    module
}

/// An ideal or a submodule that stands for itself, so that `R/I` will not do.
pub struct Itself(pub Submodule);

impl Argument for Itself {
    fn kinds() -> Vec<Kind> {
        let kinds = Either::<Submodule, Vec<super::Vector>>::kinds();
        kinds.into_iter().map(|kind| kind.read_as(Reading::Expression)).collect()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        if let Value::Presented(_) = value {
            value.to_submodule()?;
            call.warn(Warning::cokernel_as_image());
        }
        call.ring.submodule(value).map(Itself)
    }
}
