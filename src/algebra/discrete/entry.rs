//! Integers for inner loops: machine words that overflow into integers of any size.
//!
//! An algorithm is written once, for any [`Entry`]. [`widening`] runs it on machine words. The first operation whose
//! result does not fit unwinds the stack, as a passed limit does, and the algorithm starts again on [`Integer`].

use std::cmp::Ordering;
use std::hash::Hash;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::algebra::Integer;

pub trait Entry: Clone + Ord + Hash + Send + Sync {
    const ZERO: Self;
    const ONE: Self;

    fn from_integer(value: &Integer) -> Self;
    fn to_integer(&self) -> Integer;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// The quotient by a positive number, rounded towards zero.
    fn over(&self, divisor: &Self) -> Self;
    /// `(a * b - c * d) / divisor`, for a positive `divisor`. Only the result has to fit.
    fn cross(ab: [&Self; 2], cd: [&Self; 2], divisor: &Self) -> Self;
    /// Compares `a * b` with `c * d`, which need not fit.
    fn compare_products(ab: [&Self; 2], cd: [&Self; 2]) -> Ordering;

    fn negated(&self) -> Self {
        Self::ZERO.minus(self)
    }

    fn magnitude(&self) -> Self {
        if *self < Self::ZERO { self.negated() } else { self.clone() }
    }
}

struct Overflow;

/// Abandons the run on machine words.
#[cold]
pub fn overflow() -> ! {
    resume_unwind(Box::new(Overflow))
}

/// The result of `work`, unless a machine word overflows in it.
pub fn unless_overflow<T>(work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<Overflow>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// The result of `narrow`, or that of `wide` if a machine word overflows in it.
pub fn widening<T>(narrow: impl FnOnce() -> T, wide: impl FnOnce() -> T) -> T {
    unless_overflow(narrow).unwrap_or_else(wide)
}

pub fn from_integers<T: Entry>(vector: &[Integer]) -> Vec<T> {
    vector.iter().map(T::from_integer).collect()
}

pub fn to_integers<T: Entry>(vector: &[T]) -> Vec<Integer> {
    vector.iter().map(T::to_integer).collect()
}

pub fn negate<T: Entry>(vector: &mut [T]) {
    vector.iter_mut().for_each(|entry| *entry = entry.negated());
}

macro_rules! machine_word {
    ($word:ty, $double:ty) => {
        impl Entry for $word {
            const ZERO: $word = 0;
            const ONE: $word = 1;

            fn from_integer(value: &Integer) -> $word {
                value.to_i64().and_then(|value| value.try_into().ok()).unwrap_or_else(|| overflow())
            }

            fn to_integer(&self) -> Integer {
                (*self).into()
            }

            #[inline]
            fn plus(&self, other: &$word) -> $word {
                self.checked_add(*other).unwrap_or_else(|| overflow())
            }

            #[inline]
            fn minus(&self, other: &$word) -> $word {
                self.checked_sub(*other).unwrap_or_else(|| overflow())
            }

            #[inline]
            fn times(&self, other: &$word) -> $word {
                self.checked_mul(*other).unwrap_or_else(|| overflow())
            }

            #[inline]
            fn over(&self, divisor: &$word) -> $word {
                if *divisor == 1 { *self } else { self / divisor }
            }

            #[inline]
            fn cross([&a, &b]: [&$word; 2], [&c, &d]: [&$word; 2], divisor: &$word) -> $word {
                let difference = a as $double * b as $double - c as $double * d as $double;
                match <$word>::try_from(difference) {
                    Ok(difference) => difference.over(divisor),
                    Err(_) => (difference / *divisor as $double).try_into().unwrap_or_else(|_| overflow()),
                }
            }

            #[inline]
            fn compare_products([&a, &b]: [&$word; 2], [&c, &d]: [&$word; 2]) -> Ordering {
                (a as $double * b as $double).cmp(&(c as $double * d as $double))
            }
        }
    };
}

machine_word!(i32, i64);
machine_word!(i64, i128);

impl Entry for Integer {
    const ZERO: Integer = Integer::ZERO;
    const ONE: Integer = Integer::ONE;

    fn from_integer(value: &Integer) -> Integer {
        value.clone()
    }

    fn to_integer(&self) -> Integer {
        self.clone()
    }

    fn plus(&self, other: &Integer) -> Integer {
        self + other
    }

    fn minus(&self, other: &Integer) -> Integer {
        self - other
    }

    fn times(&self, other: &Integer) -> Integer {
        self * other
    }

    fn over(&self, divisor: &Integer) -> Integer {
        self / divisor
    }

    fn cross([a, b]: [&Integer; 2], [c, d]: [&Integer; 2], divisor: &Integer) -> Integer {
        (a * b - c * d) / divisor
    }

    fn compare_products([a, b]: [&Integer; 2], [c, d]: [&Integer; 2]) -> Ordering {
        (a * b).cmp(&(c * d))
    }
}
