//! Irrational numbers, and the approximations by which they are recorded.

use std::cmp::Ordering;

use super::arithmetic::Operator;
use super::{Failure, Fallible, Ring, Value};
use crate::algebra::Poly;

pub enum Algebraic {}

fn unsupported<T>() -> Fallible<T> {
    Err(Failure::math("irrational numbers are not supported"))
}

impl Algebraic {
    /// Whether this was written with a `~`, alone or in arithmetic.
    pub fn is_approximate(&self) -> bool {
        match *self {}
    }

    pub fn text(&self) -> String {
        match *self {}
    }
}

/// The literal `~text`.
pub fn approximation(_text: &str) -> Fallible<Value> {
    unsupported()
}

/// `sqrt(n)` in a recorded result, where `i` is `sqrt(-1)`.
pub fn square_root(_radicand: &Value) -> Fallible<Value> {
    unsupported()
}

/// Arithmetic on scalars, at least one of them algebraic.
pub fn operate(_operator: Operator, _a: &Value, _b: &Value) -> Fallible<Value> {
    unsupported()
}

pub fn power(_base: &Value, _exponent: i64) -> Fallible<Value> {
    unsupported()
}

/// The value of `f` when each variable becomes its image, at least one of them algebraic. Unused variables have none.
pub fn substitute(_ring: &Ring, _f: &Poly, _images: &[Option<Value>]) -> Fallible<Value> {
    unsupported()
}

/// Exact comparison of real numbers, at least one of them algebraic.
pub fn compare(_a: &Value, _b: &Value) -> Fallible<Ordering> {
    unsupported()
}

/// The order of exact numbers in a set, at least one of them algebraic.
pub fn canonical_order(_a: &Value, _b: &Value) -> Ordering {
    Ordering::Equal
}

/// Whether the scalar `recorded` is right for the scalar `actual`, at least one of them algebraic.
pub fn matches(_actual: &Value, _recorded: &Value) -> Fallible<bool> {
    unsupported()
}
