//! What Macaulay2's functions and operators are here. The first rule that fits a call is taken.
//!
//! A name with a space in it is a call with an option, or a step that another function takes.

mod ideals;
mod matrices;
mod modules;
mod polynomials;

use crate::exchange::import::rules::Extent::{
    Columns as ColumnsOf, One, Rows as RowsOf, Unknown as Any, Variables as All,
};
use crate::exchange::import::rules::Need::*;
use crate::exchange::import::rules::{Rule, rule};
use crate::exchange::import::term::Listing::{Minimal, Unknown};
use crate::exchange::import::term::{COMPUTED, COUNT, Entry, Listing, SPANNED, Sort, TRUTH};
use crate::exchange::import::wants::Want::{self, *};

pub const TABLES: &[&[Rule]] = &[
    polynomials::NUMBERS,
    polynomials::POLYNOMIALS,
    ideals::IDEALS,
    ideals::GENERATORS,
    matrices::MATRICES,
    modules::MODULES,
    modules::INVARIANTS,
];

const POLY: Want = Is(Sort::Poly);
const VECTOR: Want = Is(Sort::Vector);
const RING: Want = Is(Sort::Ring);
const FREE: Want = Is(Sort::Free);
const SET: Want = Is(Sort::Set);
const TEXT: Want = Is(Sort::Text);
const RESOLUTION: Want = Is(Sort::Resolution);
const COMPLEX: Want = Is(Sort::Complex);
const TRUNCATED: &str = "res with LengthLimit, resolution with LengthLimit";
const POLYS: Sort = Sort::Several(Entry::Poly);
const BASIS: Sort = Sort::Generators(Listing::Basis);
const CHOSEN: Sort = Sort::Generators(Unknown);
const IMAGE: Sort = Sort::Submodule(Listing::Written);
