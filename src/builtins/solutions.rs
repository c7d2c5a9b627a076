//! Systems with finitely many solutions.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
