//! Greatest common divisors and factorisation.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
