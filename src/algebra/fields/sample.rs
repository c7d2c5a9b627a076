//! Random elements, for algorithms that evaluate at points.

use std::sync::Arc;

use super::{Coefficients, Scalar};
use crate::algebra::arith::WordField;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Domain, Field, Integer, Random};

/// A field from which elements can be drawn.
pub trait Sample: Field {
    /// The number of elements, if it is finite.
    fn cardinality(&self) -> Option<Integer>;

    /// Any element of a finite field; of an infinite one, one of at least `range` simple elements.
    fn sample(&self, random: &mut Random, range: u64) -> Self::Element;
}

impl Sample for WordField {
    fn cardinality(&self) -> Option<Integer> {
        Some(self.characteristic())
    }

    fn sample(&self, random: &mut Random, _range: u64) -> u64 {
        random.below(self.prime())
    }
}

impl Sample for Coefficients {
    fn cardinality(&self) -> Option<Integer> {
        self.size()
    }

    fn sample(&self, random: &mut Random, range: u64) -> Scalar {
        match self {
            Coefficients::Rationals => self.integer(&(Integer::from(random.below(range)) - Integer::from(range / 2))),
            Coefficients::Word(field) => Scalar::Word(field.sample(random, range)),
            Coefficients::Large(field) => {
                let limbs: Vec<u64> = (0..field.modulus.bits() / 64 + 2).map(|_| random.word()).collect();
                self.integer(&Integer::from_limbs(&limbs))
            }
            Coefficients::Extension(field) => {
                let count = if self.size().is_some() { field.degree() } else { 1 };
                let coordinates = (0..count).map(|_| field.base().sample(random, range)).collect();
                Scalar::Algebraic(Arc::new(field.ring.trim(coordinates)))
            }
            Coefficients::Parameters(field) => {
                let base = field.fractions.ring.field();
                let count = base.size().map_or(1.0, |size| ((range as f64).log2() / size.log2()).ceil()) as usize;
                let digits: Vec<Scalar> = (0..count).map(|_| self.embed(base.sample(random, range))).collect();
                Univariate(self.clone()).evaluate(&digits, &self.generators()[0].1)
            }
        }
    }
}
