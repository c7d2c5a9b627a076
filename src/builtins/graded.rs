//! Hilbert functions and free resolutions.

use super::prelude::*;

pub const BUILTINS: &[Builtin] = &[];
