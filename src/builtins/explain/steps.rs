//! The lines of an explanation. A line is a sentence with its formulas in backticks, or a row of a table between bars,
//! in which every cell below the heading is a formula.

use crate::algebra::runtime;

/// The work that one part of an explanation may take: about a tenth of a second.
const ALLOWANCE: u64 = 50_000_000;

/// The most rows of a table.
pub const MAX_ROWS: usize = 40;

/// The criteria by which Buchberger's algorithm skips a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Criteria {
    /// Only coprime leading monomials, as in a first course.
    Coprime,
    /// The chain criterion too.
    Both,
}

pub struct Steps {
    lines: Vec<String>,
    pub criteria: Criteria,
}

impl Steps {
    pub fn new(criteria: Criteria) -> Steps {
        Steps { lines: Vec::new(), criteria }
    }

    pub fn say(&mut self, sentence: impl Into<String>) {
        self.lines.push(sentence.into());
    }

    /// The first row is the heading.
    pub fn table<const COLUMNS: usize>(&mut self, rows: &[[String; COLUMNS]]) {
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: [usize; COLUMNS] = std::array::from_fn(width);
        for row in rows {
            let cells = row.iter().zip(widths).map(|(cell, width)| format!("| {cell:width$} "));
            self.say(cells.collect::<String>() + "|");
        }
    }

    /// A table with a count in place of its later rows. Nothing, if it has no rows.
    pub fn cut_table<const COLUMNS: usize>(&mut self, heading: [&str; COLUMNS], rows: &[[String; COLUMNS]]) {
        let (shown, hidden) = rows.split_at(rows.len().min(MAX_ROWS));
        if !shown.is_empty() {
            self.table(&[&[heading.map(str::to_owned)], shown].concat());
        }
        if !hidden.is_empty() {
            self.say(format!("… and {}.", counted(hidden.len(), "more row")));
        }
    }

    pub fn into_lines(self) -> Vec<String> {
        self.lines
    }
}

/// The result of `work`, unless it would hold up the answer.
pub fn if_quick<T>(work: impl FnOnce() -> T) -> Option<T> {
    runtime::attempt(ALLOWANCE, work)
}

/// `3 pairs`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`, with a count in place of the end of a long list.
pub fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const MOST: usize = 12;
    let hidden = items.len().saturating_sub(MOST);
    let mut shown: Vec<String> = items.take(MOST).map(|item| format!("`{item}`")).collect();
    shown.extend((hidden > 0).then(|| format!("{hidden} more")));
    match shown.split_last() {
        None => "nothing".to_owned(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    }
}
