//! Resultants and discriminants.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
