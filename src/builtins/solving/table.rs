//! The tables that hover and pages show beside a result.

use crate::builtins::prelude::*;
use crate::value::algebraic;

/// The most rows in a table.
pub const ROWS: usize = 50;

/// Shows a table beside the call's result. Only the rows that fit are made.
pub fn note(call: &Call, header: Vec<String>, rows: impl ExactSizeIterator<Item = Vec<String>>) {
    let hidden = rows.len().saturating_sub(ROWS);
    let cells: Vec<Vec<String>> = std::iter::once(header).chain(rows.take(ROWS)).collect();
    let width = |column: usize| cells.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..cells[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect::<Vec<_>>().join("  ")
    };
    let more = (hidden > 0).then(|| format!("and {hidden} more"));
    let table = cells.iter().map(line).chain(more).collect::<Vec<_>>().join("\n");
    call.note(|notes| notes.layout = Some(table));
}

/// The text of a value, and before it the surd of a number of degree 2.
pub fn cell(value: &Value) -> String {
    match algebraic::surd(value) {
        Some(surd) => format!("{surd} = {}", value.brief()),
        None => value.brief(),
    }
}
