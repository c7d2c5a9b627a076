//! Ring maps.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
