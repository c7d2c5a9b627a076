//! Operations on ideals, and their invariants.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
