//! What Singular's functions and operators, and the procedures of its libraries, are here. The first rule that fits a
//! call is taken.
//!
//! In a quotient ring Singular keeps a polynomial unreduced, so whatever looks at its terms needs a polynomial ring.
//! Where it wants a standard basis it takes any generators for one, so those must be known to be one.

mod ideals;
mod modules;
mod polynomials;

use crate::exchange::import::rules::Extent::{
    Columns as ColumnsOf, Given, One, Rows as RowsOf, Unknown as Any, Variables as All,
};
use crate::exchange::import::rules::Need::*;
use crate::exchange::import::rules::{Rule, rule};
use crate::exchange::import::term::{COMPUTED, COUNT, Entry, Listing, SPANNED, Sort, TRUTH};
use crate::exchange::import::wants::Want::{self, *};

pub const TABLES: &[&[Rule]] = &[
    polynomials::NUMBERS,
    polynomials::POLYNOMIALS,
    ideals::IDEALS,
    modules::MATRICES,
    modules::MODULES,
    modules::INVARIANTS,
];

const POLY: Want = Is(Sort::Poly);
const VECTOR: Want = Is(Sort::Vector);
const MATRIX: Want = Is(Sort::Matrix);
const RESOLUTION: Want = Is(Sort::Resolution);
const LISTED: Sort = Sort::Ideal(Listing::Written);
const IMAGE: Sort = Sort::Submodule(Listing::Written);
const BASIS: Sort = Sort::Ideal(Listing::Basis);
const MODULE_BASIS: Sort = Sort::Submodule(Listing::Basis);
const PRIMES: Sort = Sort::Unordered(Entry::Ideal);
const MONOMIALS: Sort = Sort::Unordered(Entry::Poly);
