//! Gröbner bases, normal forms and division.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
