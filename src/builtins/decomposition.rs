//! Radicals, primes and primary decomposition.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
