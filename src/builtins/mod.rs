//! The built-in functions, one file for each area.
//!
//! A built-in is declared once, as a typed Rust function with its documentation, an example and its export rule (see
//! `declaration.rs`). The checker, the editor and the reference page all read that, and every example is a test.

mod arguments;
mod blocks;
mod call;
mod collections;
mod declaration;
mod decomposition;
mod discrete;
mod expansions;
mod explain;
mod export;
mod factoring;
mod general;
mod graded;
mod groebner;
mod ideals;
mod local;
mod low_degrees;
mod maps;
mod matrices;
mod module_arguments;
mod modules;
mod numbers;
mod orders;
mod plot;
mod polynomials;
mod presented;
mod random;
mod reading;
mod reference;
mod registry;
mod resultants;
mod results;
mod schemes;
mod signature;
mod solutions;
mod solving;
mod sorting;
mod tables;
mod vectors;

use arguments::{Function, Symbol, Takes, ValueOf, Vector};
use call::Call;
pub use declaration::{Builtin, RingRule, Role, Uniqueness};
pub use explain::{Explanation, Names, Topic};
pub use export::{Export, Implied, Rule, Shape, Trait};
pub use reference::reference;
pub use registry::{Family, families, find, known_elsewhere_as, plain_spelling};
use results::Output;
pub use signature::{Arity, Labels, Parameter, Reading, Signature};
use signature::{Fit, Kind, Returns};

/// What a file of built-ins needs.
mod prelude {
    pub(super) use std::sync::Arc;

    pub(super) use super::arguments::*;
    pub(super) use super::call::{Call, order_for, spread};
    pub(super) use super::declaration::{RingRule, Role, builtins};
    pub(super) use super::export::Export::{Given, OnNumbers, Skipped, Unrolled};
    pub(super) use super::export::Trait::*;
    pub(super) use super::export::*;
    pub(super) use super::results::*;
    pub(super) use crate::algebra::{Integer, Poly, Rational};
    pub(super) use crate::value::{Failure, Fallible, Ideal, OrderSpec, Value};
}

/// Gives the built-ins of one file.
type Declarations = fn() -> Vec<Builtin>;

/// The areas, as the reference lists them.
const SECTIONS: &[(&str, Declarations)] = &[
    ("General", general::builtins),
    ("Numbers", numbers::builtins),
    ("Lists and sets", collections::builtins),
    ("Orders", orders::builtins),
    ("Polynomials", polynomials::builtins),
    ("Expansions and interpolation", expansions::builtins),
    ("General choices", random::builtins),
    ("Gröbner bases", groebner::builtins),
    ("Ideals", ideals::builtins),
    ("Ring maps", maps::builtins),
    ("Factoring", factoring::builtins),
    ("Matrices", matrices::builtins),
    ("Building matrices", blocks::builtins),
    ("Resultants", resultants::builtins),
    ("Solving", solving::builtins),
    ("Finitely many solutions", solutions::builtins),
    ("Decomposition", decomposition::builtins),
    ("Local", local::builtins),
    ("Modules", modules::builtins),
    ("Vectors", vectors::builtins),
    ("Graded", graded::builtins),
    ("Low degrees", low_degrees::builtins),
    ("Presented modules", presented::builtins),
    ("Schemes and sheaves", schemes::builtins),
    ("Polytopes and splines", discrete::polytopes::builtins),
    ("Lattices and toric ideals", discrete::lattices::builtins),
    ("Codes", discrete::codes::builtins),
    ("Reading", reading::builtins),
];
