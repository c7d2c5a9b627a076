//! The tables that hover and pages show beside a result.

use crate::builtins::prelude::*;
use crate::value::{Cell, Layout};

/// The most rows in a table.
const ROWS: usize = 50;

/// Shows a table beside the call's result. Only the rows that fit are made.
pub fn note(call: &Call, heading: Vec<String>, rows: impl ExactSizeIterator<Item = Vec<Cell>>) {
    let omitted = rows.len().saturating_sub(ROWS);
    let rows = rows.take(ROWS).collect();
    call.note(|notes| notes.layout = Some(Layout::Table { heading, rows, omitted }));
}
