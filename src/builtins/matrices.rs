//! Matrices.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
