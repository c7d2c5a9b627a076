//! A checked document as a page to read: HTML, Markdown or LaTeX. Nothing here knows about files or editors.
//!
//! [`Page`] is one list of items for all three. Whatever the author wrote reaches it as text, or as TeX that each writer
//! vets before passing it on.

#[cfg(feature = "command")]
pub mod diff;
mod formula;
mod html;
mod latex;
mod layout;
mod markdown;
mod mathml;
mod names;
mod page;
mod pieces;
mod prose;
mod statement;
mod steps;
mod symbols;
#[cfg(test)]
mod tests;
mod tex;
mod tikz;
mod value;

use pulldown_cmark::{Alignment, CodeBlockKind, Event, Tag};

use crate::picture::Picture;

pub use markdown::inline_address;

/// Whether a page gives the answers, or is an exercise sheet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Results {
    Shown,
    Hidden,
}

pub struct Page {
    title: String,
    items: Vec<Item>,
}

enum Item {
    /// Markdown with no raw HTML, and only harmless links. Its maths is the author's.
    Prose(Event<'static>),
    /// TeX of our own, within a line.
    Formula(String),
    /// TeX of our own on a line to itself, with the text it stands for and the comment beside that.
    Statement {
        tex: String,
        source: String,
        /// Counted from 1. The preview follows the cursor by it.
        line: Option<usize>,
        remark: Vec<Item>,
    },
    Picture(Picture),
}

fn text(text: &str) -> Item {
    Item::Prose(Event::Text(text.to_owned().into()))
}

fn code(text: &str) -> Item {
    Item::Prose(Event::Code(text.to_owned().into()))
}

fn within(tag: Tag<'static>, items: impl IntoIterator<Item = Item>) -> Vec<Item> {
    let end = Item::Prose(Event::End(tag.to_end()));
    [Item::Prose(Event::Start(tag))].into_iter().chain(items).chain([end]).collect()
}

/// A cell may be empty.
fn table(alignment: Alignment, heading: Vec<Option<Item>>, rows: impl Iterator<Item = Vec<Option<Item>>>) -> Vec<Item> {
    let cells = |row: Vec<Option<Item>>| row.into_iter().flat_map(|cell| within(Tag::TableCell, cell));
    let body = rows.flat_map(|row| within(Tag::TableRow, cells(row)));
    within(Tag::Table(vec![alignment; heading.len()]), within(Tag::TableHead, cells(heading)).into_iter().chain(body))
}

fn verbatim(lines: &str) -> Vec<Item> {
    within(Tag::CodeBlock(CodeBlockKind::Indented), [text(&format!("{}\n", lines.trim_end()))])
}
