//! Prime fields whose elements fit a machine word.

use super::{Domain, Field};
use crate::algebra::{Integer, Rational};

/// `GF(p)` for `p < 2^63`, with elements in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordField {
    prime: u64,
    /// `(2^64 - 1) / p`, for Barrett's reduction.
    reciprocal: u64,
}

impl WordField {
    pub fn new(prime: u64) -> WordField {
        debug_assert!(prime >= 2 && prime >> 63 == 0);
        WordField { prime, reciprocal: u64::MAX / prime }
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        self.correct(value - quotient * self.prime)
    }

    /// Reduces a value below `2p`.
    #[inline]
    fn correct(&self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.prime))
    }

    /// The image of a rational, unless `p` divides its denominator.
    pub fn rational(&self, value: &Rational) -> Option<u64> {
        self.divide_exact(&self.integer(value.numerator()), &self.integer(value.denominator()))
    }
}

impl Domain for WordField {
    type Element = u64;

    fn characteristic(&self) -> Integer {
        self.prime.into()
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, value: &Integer) -> u64 {
        value.modulo_word(self.prime)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.correct(a + b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.correct(self.prime - a)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.correct(a + (self.prime - b))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if self.prime >> 32 == 0 {
            self.reduce(a * b)
        } else {
            (u128::from(*a) * u128::from(*b) % u128::from(self.prime)) as u64
        }
    }

    fn divide_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.div(a, b))
    }
}

impl Field for WordField {
    fn inverse(&self, a: &u64) -> u64 {
        assert!(*a != 0, "the inverse of zero");
        let (mut r0, mut r1, mut t0, mut t1) = (self.prime, *a, 0i64, 1i64);
        while r1 > 1 {
            (r0, r1, t0, t1) = (r1, r0 % r1, t1, t0 - (r0 / r1) as i64 * t1);
        }
        if t1 < 0 { self.prime - t1.unsigned_abs() } else { t1 as u64 }
    }
}
