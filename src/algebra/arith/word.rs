//! Prime fields whose elements fit a machine word.

use super::limbs::Reciprocal;
use super::traits::add_entry_by_entry;
use super::{Domain, Field, convolution, kernel};
use crate::algebra::{Integer, Rational};

/// `GF(p)` for `p < 2^63`, with elements in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordField {
    prime: u64,
    /// `(2^64 - 1) / p`, for Barrett's reduction.
    reciprocal: u64,
    /// `p` shifted to the top of a word.
    shifted: Reciprocal,
}

impl WordField {
    pub fn new(prime: u64) -> WordField {
        debug_assert!(prime >= 2 && prime >> 63 == 0);
        let shifted = Reciprocal::new(prime << prime.leading_zeros());
        WordField { prime, reciprocal: u64::MAX / prime, shifted }
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        self.correct(value - quotient * self.prime)
    }

    /// Reduces a value below `p * 2^64`.
    #[inline]
    pub fn reduce_wide(&self, value: u128) -> u64 {
        let shift = self.prime.leading_zeros();
        let value = value << shift;
        self.shifted.divide((value >> 64) as u64, value as u64).1 >> shift
    }

    /// Reduces a value below `2p`.
    #[inline]
    fn correct(&self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.prime))
    }

    /// The image of a rational, unless `p` divides its denominator.
    pub fn rational(&self, value: &Rational) -> Option<u64> {
        self.ratio(value.numerator(), value.denominator())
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
        match value.to_i64() {
            Some(word) if word >= 0 => self.reduce(word as u64),
            _ => value.modulo_word(self.prime),
        }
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
        if self.prime >> 32 == 0 { self.reduce(a * b) } else { self.reduce_wide(u128::from(*a) * u128::from(*b)) }
    }

    #[inline]
    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        if self.prime >> 32 == 0 {
            return self.reduce_wide(pairs.fold(0, |sum, (a, b)| sum + u128::from(a * b)));
        }
        let (sum, carries) = pairs.fold((0u128, 0u64), |(sum, carries), (&a, &b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u64::from(carry))
        });
        let high = self.reduce_wide(u128::from(carries) << 64 | sum >> 64);
        self.reduce_wide(u128::from(high) << 64 | u128::from(sum as u64))
    }

    #[inline]
    fn add_multiple(&self, target: &mut [u64], factor: &u64, source: &[u64]) {
        if self.has_fast_rows() && source.len() >= 4 && *factor != 0 {
            kernel::add_multiple(*self, target, *factor, source);
        } else {
            add_entry_by_entry(self, target, factor, source);
        }
    }

    #[inline]
    fn has_fast_rows(&self) -> bool {
        self.prime >> 31 == 0
    }

    fn polynomial_products(&self, pairs: &[[&[u64]; 2]], length: usize) -> Option<Vec<u64>> {
        convolution::products(*self, pairs, length)
    }

    fn to_integers<'a>(&self, values: impl Iterator<Item = &'a u64>) -> Option<(Vec<Integer>, Integer)> {
        Some((values.map(|&value| value.into()).collect(), Integer::ONE))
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
