//! General polynomials, for the `random_…` functions of documents.
//!
//! Documents record these values, so they must never change. Each coefficient is therefore a hash of a label that is
//! spelt out here: the function, its integer arguments and the monomial's exponents. The hash is XXH3, which its
//! specification fixes. Nothing depends on how anything is stored, or on the order in which terms are made.

use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Integer, Poly, PolyRing, Scalar};

/// Outside finite fields, a coefficient is a nonzero integer of at most this size.
const LARGEST: u32 = 999;

/// The label of one choice. Choices with different labels are independent.
#[derive(Clone)]
pub struct Choice(String);

impl Choice {
    pub fn new(function: &str, seed: &Integer) -> Choice {
        Choice(function.to_owned()).and(seed)
    }

    /// The label of a part of this choice.
    pub fn and(&self, number: impl std::fmt::Display) -> Choice {
        Choice(format!("{} {number}", self.0))
    }

    /// A general combination of these monomials.
    pub fn combination(&self, ring: &PolyRing, monomials: &[Vec<u32>]) -> Poly {
        let term = |monomial: &'_ Vec<u32>| {
            tick(200 + 20 * monomial.len());
            let exponents: Vec<String> = monomial.iter().map(u32::to_string).collect();
            let mut words = Words { label: self.and(exponents.join(",")), taken: 0 };
            (words.element(ring.field()), monomial.clone())
        };
        ring.from_terms(monomials.iter().map(term))
    }
}

/// The stream of words that belongs to one label.
struct Words {
    label: Choice,
    taken: u64,
}

impl Words {
    fn next(&mut self) -> u64 {
        self.taken += 1;
        xxh3_64_with_seed(self.label.0.as_bytes(), self.taken)
    }

    /// A number in `0..bound`. Two spare words make it uniform to within `2^-128`.
    fn below(&mut self, bound: &Integer) -> Integer {
        let words: Vec<u64> = (0..bound.bits().div_ceil(64) + 2).map(|_| self.next()).collect();
        Integer::from_limbs(&words).modulo(bound)
    }

    fn element(&mut self, field: &Coefficients) -> Scalar {
        match (field, field.size()) {
            (Coefficients::Extension(extension), Some(_)) => {
                let coordinates = (0..extension.degree()).map(|_| self.element(extension.base())).collect();
                Scalar::Algebraic(Arc::new(extension.ring.trim(coordinates)))
            }
            (_, Some(size)) => field.integer(&self.below(&size)),
            (_, None) => loop {
                let number = field.integer(&(self.below(&(2 * LARGEST + 1).into()) - Integer::from(LARGEST)));
                if !field.is_zero(&number) {
                    return number;
                }
            },
        }
    }
}
