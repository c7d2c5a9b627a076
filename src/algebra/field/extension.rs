//! Simple algebraic extensions.

use super::{Coefficients, Domain, Field, Scalar};
use crate::algebra::Integer;
use crate::algebra::univariate::Univariate;

/// `base[name] / <modulus>`. An element is its remainder, constant term first, with no trailing zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Extension {
    pub ring: Univariate<Coefficients>,
    /// Monic and irreducible.
    pub modulus: Vec<Scalar>,
    pub name: String,
}

impl Extension {
    pub fn base(&self) -> &Coefficients {
        &self.ring.0
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, value: &[Scalar]) -> Vec<Scalar> {
        self.ring.div_rem(value, &self.modulus).1
    }

    /// The class of the variable.
    pub fn generator(&self) -> Vec<Scalar> {
        self.reduce(&[self.base().zero(), self.base().one()])
    }
}

impl Domain for Extension {
    type Element = Vec<Scalar>;

    fn characteristic(&self) -> Integer {
        self.ring.characteristic()
    }

    fn zero(&self) -> Vec<Scalar> {
        Vec::new()
    }

    fn integer(&self, value: &Integer) -> Vec<Scalar> {
        self.ring.integer(value)
    }

    fn is_zero(&self, a: &Vec<Scalar>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Vec<Scalar>, b: &Vec<Scalar>) -> Vec<Scalar> {
        self.ring.add(a, b)
    }

    fn neg(&self, a: &Vec<Scalar>) -> Vec<Scalar> {
        self.ring.neg(a)
    }

    fn mul(&self, a: &Vec<Scalar>, b: &Vec<Scalar>) -> Vec<Scalar> {
        self.reduce(&self.ring.mul(a, b))
    }

    fn divide_exact(&self, a: &Vec<Scalar>, b: &Vec<Scalar>) -> Option<Vec<Scalar>> {
        (!b.is_empty()).then(|| self.div(a, b))
    }
}

impl Field for Extension {
    fn inverse(&self, a: &Vec<Scalar>) -> Vec<Scalar> {
        self.ring.inverse_modulo(a, &self.modulus).expect("the modulus is irreducible")
    }
}
