//! Integers: a machine word where one suffices.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Signed, ToPrimitive};

use super::{DecimalWriter, large};
use crate::algebra::arith::limbs::Reciprocal;
use crate::algebra::arith::{Integers, power_by_squaring};
use crate::algebra::runtime;

/// No number may be longer than this.
const MAX_BITS: f64 = (1u64 << 30) as f64;

/// Stops with a `limit` error unless a number of `bits` bits may be made.
pub fn require_bits(bits: f64) {
    if bits > MAX_BITS {
        runtime::exceed("a number would be longer than the limit of 2^30 bits");
    }
    if bits > 1e6 {
        runtime::reserve(bits as usize / 4);
    }
}

/// An integer of any size, which is cheap to clone. Arithmetic is on references (`&a * &b`) or values, and counts
/// towards the budget.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(pub(super) Repr);

/// `Large` never holds a value that fits `Small`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    Small(i64),
    Large(Arc<BigInt>),
}

impl Integer {
    pub const ZERO: Integer = Integer(Repr::Small(0));
    pub const ONE: Integer = Integer(Repr::Small(1));

    pub(super) fn from_large(value: BigInt) -> Integer {
        Integer(value.to_i64().map_or_else(|| Repr::Large(Arc::new(value)), Repr::Small))
    }

    pub(super) fn large(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Small(value) => Cow::Owned(BigInt::from(*value)),
            Repr::Large(value) => Cow::Borrowed(value),
        }
    }

    /// Reads ASCII decimal digits, with no sign.
    pub fn from_digits(digits: &str) -> Integer {
        digits.parse::<i64>().map_or_else(|_| Integer::from_large(large::parse(digits.as_bytes())), Integer::from)
    }

    /// The natural number with these 64-bit digits, least significant first.
    pub fn from_limbs(limbs: &[u64]) -> Integer {
        Integer::from_signed_limbs(false, limbs)
    }

    /// The integer with this sign and these 64-bit digits, least significant first.
    pub fn from_signed_limbs(is_negative: bool, limbs: &[u64]) -> Integer {
        if let &[limb] = limbs {
            return (if is_negative { -i128::from(limb) } else { limb.into() }).into();
        }
        let halves: Vec<[u32; 2]> = limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
        let sign = if is_negative { Sign::Minus } else { Sign::Plus };
        Integer::from_large(BigInt::from_biguint(sign, BigUint::from_slice(halves.as_flattened())))
    }

    /// The 64-bit digits of the absolute value, least significant first.
    pub fn limbs(&self) -> Vec<u64> {
        self.large().magnitude().to_u64_digits()
    }

    /// Appends the [`limbs`](Self::limbs) from the `first` on.
    pub fn push_limbs(&self, first: usize, limbs: &mut Vec<u64>) {
        match &self.0 {
            Repr::Small(value) => limbs.extend(Some(value.unsigned_abs()).filter(|&limb| limb != 0 && first == 0)),
            Repr::Large(value) => limbs.extend(value.iter_u64_digits().skip(first)),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    pub fn is_even(&self) -> bool {
        !self.bit(0)
    }

    pub fn signum(&self) -> i32 {
        match &self.0 {
            Repr::Small(value) => value.signum() as i32,
            Repr::Large(value) if value.sign() == Sign::Minus => -1,
            Repr::Large(_) => 1,
        }
    }

    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in bits.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Repr::Large(value) => value.bits(),
        }
    }

    /// A bit of the absolute value.
    pub fn bit(&self, index: u64) -> bool {
        match &self.0 {
            Repr::Small(value) => index < 64 && value.unsigned_abs() >> index & 1 == 1,
            Repr::Large(value) => value.magnitude().bit(index),
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Large(_) => None,
        }
    }

    pub fn to_f64(&self) -> f64 {
        self.to_i64().map_or_else(|| self.large().to_f64().unwrap_or(f64::NAN), |value| value as f64)
    }

    /// The base-2 logarithm of the absolute value, for numbers of any size.
    pub fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(60);
        (self >> shift).to_f64().abs().log2() + shift as f64
    }

    /// The quotient rounded towards zero, and the remainder, which has the sign of `self`.
    pub fn div_rem(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (quotient.into(), (a % b).into());
        }
        let (quotient, remainder) = large::divide(&self.large(), &divisor.large());
        (Integer::from_large(quotient), Integer::from_large(remainder))
    }

    /// The remainder in `0..|modulus|`.
    pub fn modulo(&self, modulus: &Integer) -> Integer {
        let remainder = self % modulus;
        if remainder.is_negative() { remainder + modulus.abs() } else { remainder }
    }

    /// The remainder in `(-modulus/2, modulus/2]`.
    pub fn symmetric_modulo(&self, modulus: &Integer) -> Integer {
        let remainder = self.modulo(modulus);
        if &remainder << 1 > *modulus { &remainder - modulus } else { remainder }
    }

    /// The remainder in `0..modulus`.
    pub fn modulo_word(&self, modulus: u64) -> u64 {
        let remainder = match &self.0 {
            Repr::Small(value) => value.unsigned_abs() % modulus,
            Repr::Large(value) => {
                let shift = modulus.leading_zeros();
                let divisor = Reciprocal::new(modulus << shift);
                // The remainder is kept shifted as the divisor is.
                let step = |high: u64, limb: u64| {
                    let shifted = u128::from(limb) << shift;
                    divisor.divide(high | (shifted >> 64) as u64, shifted as u64).1
                };
                value.iter_u64_digits().rev().fold(0, step) >> shift
            }
        };
        if self.is_negative() && remainder != 0 { modulus - remainder } else { remainder }
    }

    pub fn pow(&self, exponent: u64) -> Integer {
        if self.bits() > 1 {
            require_bits(self.log2() * exponent as f64);
        }
        power_by_squaring(&Integers, self, exponent)
    }

    /// The square root of a natural number, rounded down.
    pub fn sqrt(&self) -> Integer {
        Integer::from_large(self.large().abs().sqrt())
    }

    /// The product of `factors`, taken in a balanced tree.
    pub fn product(factors: &[Integer]) -> Integer {
        match factors {
            [] => Integer::ONE,
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                Integer::product(left) * Integer::product(right)
            }
        }
    }

    /// The coefficient of `x^k` in `(1 + x)^n`, for any integer `n`.
    pub fn binomial(n: &Integer, k: u64) -> Integer {
        let rest = n - &Integer::from(k);
        if !n.is_negative() && rest < Integer::from(k) {
            return rest.to_i64().filter(|&rest| rest >= 0).map_or(Integer::ZERO, |r| Integer::binomial(n, r as u64));
        }
        Integer::falling(n, k) / Integer::falling(&k.into(), k)
    }

    /// `n (n - 1) ⋯ (n - count + 1)`.
    pub fn falling(n: &Integer, count: u64) -> Integer {
        match count {
            0 => Integer::ONE,
            1 => n.clone(),
            _ => {
                require_bits(count as f64 * (n.bits() as f64 - 2.5).max((count as f64).log2() - 2.5));
                let half = count / 2;
                Integer::falling(n, half) * Integer::falling(&(n - &Integer::from(half)), count - half)
            }
        }
    }
}

impl Default for Integer {
    fn default() -> Integer {
        Integer::ZERO
    }
}

macro_rules! from_primitives {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Integer {
                Integer(i64::try_from(value).map_or_else(|_| Repr::Large(Arc::new(value.into())), Repr::Small))
            }
        }
    )*};
}

from_primitives!(i32, u32, i64, u64, usize, i128, u128);

impl Ord for Integer {
    fn cmp(&self, other: &Integer) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => self.large().cmp(&other.large()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(value) => value.fmt(formatter),
            Repr::Large(_) => {
                let mut text = String::from(if self.is_negative() { "-" } else { "" });
                DecimalWriter::default().write(&self.limbs(), &mut text);
                formatter.write_str(&text)
            }
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
