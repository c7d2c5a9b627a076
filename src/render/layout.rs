//! Tables of solutions, Betti tables, and resolutions as rows of arrows.

use pulldown_cmark::{Alignment, Tag};

use super::pieces::BREAK;
use super::{Item, names, steps, table, text, value, within};
use crate::value::{Cell, Layout, Summand};

/// Whether the layout holds the whole value, which then need not be shown too.
pub fn stands_for_value(layout: &Layout) -> bool {
    match layout {
        Layout::Table { omitted, .. } => *omitted == 0,
        Layout::Betti { .. } => true,
        Layout::Resolution { .. } => false,
    }
}

pub fn items(layout: &Layout) -> Vec<Item> {
    match layout {
        Layout::Table { heading, rows, omitted } => {
            let heading = heading.iter().map(|name| Some(title(name))).collect();
            let rows = rows.iter().map(|row| row.iter().map(entry).collect());
            let mut items = table(Alignment::Right, heading, rows);
            if *omitted > 0 {
                items.extend(within(Tag::Paragraph, [text(&format!("… and {omitted} more."))]));
            }
            items
        }
        Layout::Betti { first, rows } => {
            let cells = |row: Vec<String>| row.iter().map(|cell| Some(text(cell))).collect();
            let mut rows = Layout::betti_cells(*first, rows, "·").into_iter().map(cells);
            table(Alignment::Right, rows.next().unwrap_or_default(), rows)
        }
        Layout::Resolution { ring, modules } => {
            let mut tex = String::new();
            for (index, summands) in modules.iter().enumerate() {
                if index > 0 {
                    tex += &format!(r" \xleftarrow{{\;d_{{{index}}}\;}} {BREAK}");
                }
                tex += &free_module(&names::variable(ring), summands);
            }
            vec![Item::Statement { line: None, tex, source: layout.text(), remark: Vec::new() }]
        }
    }
}

/// A heading is words, or the name of a variable.
fn title(heading: &str) -> Item {
    let is_words = heading.contains(' ') || heading.len() > 7 && heading.chars().all(|c| c.is_ascii_lowercase());
    if is_words { text(heading) } else { Item::Formula(names::variable(heading)) }
}

fn entry(cell: &Cell) -> Option<Item> {
    let Some(data) = &cell.data else { return (!cell.text.is_empty()).then(|| steps::typeset(&cell.text)) };
    let value = value::typeset(data);
    let surd = cell.surd.as_deref().and_then(super::formula::of_text).unwrap_or_default();
    Some(Item::Formula(if value.is_rounded {
        super::pieces::without_breaks(&surd)
            + &format!(r"{{\approx}}\;{{{}}}", super::pieces::without_breaks(&value.tex))
    } else {
        value.tex
    }))
}

fn free_module(ring: &str, summands: &[Summand]) -> String {
    let summand = |Summand { degree, rank }: &Summand| {
        let twist = if *degree == 0 { String::new() } else { format!("({})", -degree) };
        if *rank == 1 { format!("{ring}{twist}") } else { format!("{ring}{twist}^{{{rank}}}") }
    };
    if summands.is_empty() {
        "0".to_owned()
    } else {
        Vec::from_iter(summands.iter().map(summand)).join(&format!(r" \oplus {BREAK}"))
    }
}
