//! Steps and pictures, for a reader.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
