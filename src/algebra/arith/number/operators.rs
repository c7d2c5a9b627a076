//! The arithmetic operators of [`Integer`]. `/` and `%` round towards zero, and `>>` rounds down.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Shl, Shr, Sub, SubAssign};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::integer::Repr::{Large, Small};
use super::{Integer, large, require_bits};
use crate::algebra::runtime::tick;

macro_rules! additive {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl $trait for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                if let (Small(a), Small(b)) = (&self.0, &other.0) {
                    return i128::from(*a).$method(i128::from(*b)).into();
                }
                tick(4 + self.bits().max(other.bits()) as usize / 256);
                Integer::from_large(self.large().as_ref().$method(other.large().as_ref()))
            }
        }

        impl $assign_trait<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                let Large(value) = &mut self.0 else { return *self = (&*self).$method(other) };
                let value = Arc::make_mut(value);
                match &other.0 {
                    Small(b) => value.$assign(*b),
                    Large(b) => value.$assign(b.as_ref()),
                }
                if let Some(small) = value.to_i64() {
                    self.0 = Small(small);
                }
            }
        }
    };
}

additive!(Add, add, AddAssign, add_assign);
additive!(Sub, sub, SubAssign, sub_assign);

impl Mul for &Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Small(a), Large(b)) | (Large(b), Small(a)) => Integer::from_large(times_word(b, *a)),
            (Large(a), Large(b)) => Integer::from_large(large::multiply(a, b)),
        }
    }
}

impl Integer {
    /// Adds `a * b`. A long sum takes the product before that is boxed as an integer of its own.
    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        let Large(sum) = &mut self.0 else { return *self += &(a * b) };
        let sum = Arc::make_mut(sum);
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => *sum += i128::from(*a) * i128::from(*b),
            (Small(a), Large(b)) | (Large(b), Small(a)) => *sum += times_word(b, *a),
            (Large(a), Large(b)) => *sum += large::multiply(a, b),
        }
        if let Some(small) = sum.to_i64() {
            self.0 = Small(small);
        }
    }
}

fn times_word(number: &BigInt, word: i64) -> BigInt {
    tick(4 + number.bits() as usize / 128);
    number * word
}

impl Div for &Integer {
    type Output = Integer;
    fn div(self, other: &Integer) -> Integer {
        if other.is_one() { self.clone() } else { self.div_rem(other).0 }
    }
}

impl Rem for &Integer {
    type Output = Integer;
    fn rem(self, other: &Integer) -> Integer {
        self.div_rem(other).1
    }
}

/// Implements operators on values through the ones on references.
macro_rules! by_value {
    ($type:ty: $($trait:ident $method:ident),*) => {$(
        impl $trait for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                (&self).$method(&other)
            }
        }

        impl $trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                (&self).$method(other)
            }
        }
    )*};
}
pub(super) use by_value;

by_value!(Integer: Add add, Sub sub, Mul mul, Div div, Rem rem);

impl Neg for &Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        match &self.0 {
            Small(value) => (-i128::from(*value)).into(),
            Large(value) => Integer::from_large(-value.as_ref()),
        }
    }
}

impl Neg for Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        -&self
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, bits: u64) -> Integer {
        match self.0 {
            Small(value) if bits < 64 => (i128::from(value) << bits).into(),
            _ => {
                require_bits(self.bits() as f64 + bits as f64);
                Integer::from_large(self.large().as_ref() << bits)
            }
        }
    }
}

impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, bits: u64) -> Integer {
        match &self.0 {
            Small(value) => (value >> bits.min(63)).into(),
            Large(value) => Integer::from_large(value.as_ref() >> bits),
        }
    }
}
