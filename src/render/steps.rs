//! The steps of `explain`, from their lines of text to sentences with formulas, and tables.

use pulldown_cmark::{Alignment, BlockQuoteKind, Tag};

use super::{Item, code, formula, text, within};

pub fn read(lines: &[String]) -> Vec<Item> {
    if lines.is_empty() {
        return Vec::new();
    }
    let is_row = |line: &String| line.starts_with('|');
    let parts = lines.chunk_by(|a, b| is_row(a) && is_row(b)).flat_map(|part| match part {
        [sentence] => within(Tag::Paragraph, with_backticks(sentence, typeset)),
        rows => table(rows),
    });
    within(Tag::BlockQuote(Some(BlockQuoteKind::Note)), parts)
}

/// The text, with what stands between backticks made an item by `quoted`.
pub fn with_backticks(sentence: &str, quoted: fn(&str) -> Item) -> Vec<Item> {
    let parts = sentence.split('`').enumerate().filter(|(_, part)| !part.is_empty());
    parts.map(|(index, part)| if index % 2 == 0 { text(part) } else { quoted(part) }).collect()
}

fn typeset(written: &str) -> Item {
    formula::of_text(written).map_or_else(|| code(written), Item::Formula)
}

fn table(rows: &[String]) -> Vec<Item> {
    let cells = |row: &str, item: fn(&str) -> Item| -> Vec<Item> {
        let contents = row[1..].split_terminator('|').map(str::trim);
        contents.flat_map(|cell| within(Tag::TableCell, (!cell.is_empty()).then(|| item(cell)))).collect()
    };
    let body = rows[1..].iter().flat_map(|row| within(Tag::TableRow, cells(row, typeset)));
    let alignments = vec![Alignment::Left; rows[0].matches('|').count() - 1];
    within(Tag::Table(alignments), within(Tag::TableHead, cells(&rows[0], text)).into_iter().chain(body))
}
