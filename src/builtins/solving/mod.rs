//! Solving: points, real sets, parameters, roots and eigenvalues.

mod cases;
mod points;
mod real;
mod spectrum;
mod system;
mod table;

pub(super) use system::{Conditions, without_fractions};

use super::Builtin;
use super::prelude::*;
use crate::algebra::arith::number::require_bits;
use crate::value::algebraic::DEFAULT_DIGITS;

pub fn builtins() -> Vec<Builtin> {
    [points::builtins, real::builtins, cases::builtins, spectrum::builtins].iter().flat_map(|part| part()).collect()
}

/// The number of significant digits that were asked for.
pub(super) fn significant(call: &Call, Named(digits): Named<Integer>) -> Fallible<u64> {
    match digits {
        None => Ok(DEFAULT_DIGITS),
        Some(digits) if digits.signum() <= 0 => Err(call.refuse(&format!("needs at least 1 digit, not {digits}"))),
        Some(digits) => {
            require_bits(digits.to_f64() * std::f64::consts::LOG2_10);
            Ok(digits.to_f64() as u64)
        }
    }
}
