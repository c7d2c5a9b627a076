//! The built-in functions, one file for each area.
//!
//! A built-in is declared once, with its signature, a sentence of documentation, an example and its code. The checker,
//! the editor and the reference page all read that declaration, and every example is a test.

mod call;
mod decomposition;
mod explain;
mod factoring;
mod general;
mod graded;
mod groebner;
mod ideals;
mod local;
mod maps;
mod matrices;
mod modules;
mod orders;
mod plot;
mod polynomials;
mod reading;
mod reference;
mod registry;
mod resultants;
mod signature;
mod solutions;
mod vectors;

pub use call::Call;
pub use explain::{Topic, explained};
pub use reference::reference;
pub use registry::{Family, Overload, families, find};
pub use signature::{Kind, Returns, Signature};

use crate::value::{Fallible, Value};

/// What a file of built-ins needs.
mod prelude {
    pub use super::{Builtin, Call, RingRule, builtin};
    pub use crate::value::{Failure, Fallible, Value};
}

/// The areas, as the reference lists them.
pub const SECTIONS: &[(&str, &[Builtin])] = &[
    ("General", general::BUILTINS),
    ("Orders", orders::BUILTINS),
    ("Polynomials", polynomials::BUILTINS),
    ("Gröbner bases", groebner::BUILTINS),
    ("Ideals", ideals::BUILTINS),
    ("Ring maps", maps::BUILTINS),
    ("Factoring", factoring::BUILTINS),
    ("Matrices", matrices::BUILTINS),
    ("Resultants", resultants::BUILTINS),
    ("Finitely many solutions", solutions::BUILTINS),
    ("Decomposition", decomposition::BUILTINS),
    ("Local", local::BUILTINS),
    ("Modules", modules::BUILTINS),
    ("Vectors", vectors::BUILTINS),
    ("Graded", graded::BUILTINS),
    ("Reading", reading::BUILTINS),
];

/// One form of a function. A name may have several, in any files; the one that fits the arguments best is called.
pub struct Builtin {
    /// As [`Signature::parse`] reads it: `groebner(I: ideal, order?: order) -> basis`.
    pub signature: &'static str,
    /// Markdown.
    pub doc: &'static str,
    /// A document with recorded results. Unless it declares a ring first, it is read in `QQ[x, y, z]`.
    pub example: &'static str,
    pub rule: RingRule,
    pub uniqueness: Uniqueness,
    /// Whether the result may hold irrational numbers, so that a recorded result may use `i`.
    pub irrational: bool,
    run: fn(&Call) -> Fallible<Value>,
}

/// Where a call is computed, and where its result lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RingRule {
    /// The arguments share a ring, which is the result's. With none, it is the current ring.
    Shared,
    /// The arguments may differ in ring. The call is computed in the first ring among them, and the result lives in
    /// the ring of this argument: the ring itself, a value's ring, or a map's target.
    Of(usize),
    /// The first argument is a map. The call is computed in its target, and the result lives in its source.
    Source,
    /// Like `Shared`, but the result is rational in the new name, whatever the characteristic.
    Rational,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Uniqueness {
    Always,
    UnderGlobalOrders,
    Never,
}

pub const fn builtin(
    signature: &'static str,
    doc: &'static str,
    example: &'static str,
    run: fn(&Call) -> Fallible<Value>,
) -> Builtin {
    Builtin { signature, doc, example, rule: RingRule::Shared, uniqueness: Uniqueness::Always, irrational: false, run }
}

impl Builtin {
    pub const fn ring(self, rule: RingRule) -> Builtin {
        Builtin { rule, ..self }
    }

    /// The code must give the answer's definition to [`Call::defined_by`].
    pub const fn not_unique(self) -> Builtin {
        Builtin { uniqueness: Uniqueness::Never, ..self }
    }

    /// Like [`not_unique`](Self::not_unique), under local and mixed orders alone.
    pub const fn not_unique_locally(self) -> Builtin {
        Builtin { uniqueness: Uniqueness::UnderGlobalOrders, ..self }
    }

    pub const fn irrational(self) -> Builtin {
        Builtin { irrational: true, ..self }
    }
}
