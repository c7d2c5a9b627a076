//! Local invariants.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
