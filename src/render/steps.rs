//! The steps of `explain`, from their lines of text to sentences with formulas, and tables.

use pulldown_cmark::{Alignment, BlockQuoteKind, Tag};

use super::{Item, code, formula, table, text, within};

pub fn read(lines: &[String]) -> Vec<Item> {
    if lines.is_empty() {
        return Vec::new();
    }
    let is_row = |line: &String| line.starts_with('|');
    let parts = lines.chunk_by(|a, b| is_row(a) && is_row(b)).flat_map(|part| match part {
        [sentence] => within(Tag::Paragraph, with_backticks(sentence, typeset)),
        rows => read_table(rows),
    });
    within(Tag::BlockQuote(Some(BlockQuoteKind::Note)), parts)
}

/// The text, with what stands between backticks made an item by `quoted`.
pub fn with_backticks(sentence: &str, quoted: fn(&str) -> Item) -> Vec<Item> {
    let parts = sentence.split('`').enumerate().filter(|(_, part)| !part.is_empty());
    parts.map(|(index, part)| if index % 2 == 0 { text(part) } else { quoted(part) }).collect()
}

pub fn typeset(written: &str) -> Item {
    formula::of_text(written).map_or_else(|| code(written), Item::Formula)
}

fn read_table(rows: &[String]) -> Vec<Item> {
    let cells = |row: &str, item: fn(&str) -> Item| {
        row[1..].split_terminator('|').map(str::trim).map(|cell| (!cell.is_empty()).then(|| item(cell))).collect()
    };
    table(Alignment::Left, cells(&rows[0], text), rows[1..].iter().map(|row| cells(row, typeset)))
}
