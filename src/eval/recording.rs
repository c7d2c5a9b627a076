//! Writing a value into the text as a recorded result.

use super::{Shown, layout};
use crate::check::{Unit, UnitKind};
use crate::syntax::{self, Edit, Span, new_line_like};

impl Shown {
    /// The value in lines of a readable width, which still read as that value.
    pub fn wrapped(&self) -> String {
        let is_table = self.layout.is_some() && self.text.starts_with("[[");
        layout::lines(&self.text, is_table).join("\n")
    }
}

/// The edit that makes `value` the recorded result of a query in `text`, written as the formatter would leave it.
/// Comments inside the old result come before it. Whether it then checks is for the caller to find out.
pub fn recording_edit(text: &str, unit: &Unit, value: &Shown) -> Option<Edit> {
    let UnitKind::Query { recorded, .. } = unit.kind else { return None };
    let (span, lead) = match recorded {
        None => (Span::at(unit.span.end), " => ".to_owned()),
        Some(span) => (span, comments_of(text, span)),
    };
    let mut written = lead + &value.wrapped();
    if written.contains('\n') {
        written = indented(&text[unit.span.start..span.start], &written);
        written = written.replace('\n', &new_line_like(text, unit.span.start));
    }
    Some(Edit { span, text: written })
}

/// The comments in `span`, each followed by a line end.
fn comments_of(text: &str, span: Span) -> String {
    let (old, is_spaced) = (span.of(text), text[..span.start].ends_with(char::is_whitespace));
    let comments = if old.contains('#') { syntax::parse(old).comments } else { Vec::new() };
    let space = if is_spaced || comments.is_empty() { "" } else { " " };
    comments.into_iter().fold(space.to_owned(), |written, comment| written + comment.of(old) + "\n")
}

/// `rest` with each line after its first indented as the formatter does, in a statement that begins with `start`.
fn indented(start: &str, rest: &str) -> String {
    let statement = syntax::markdown::with_line_feeds(start) + rest;
    let formatted = syntax::format(&statement);
    let count = rest.lines().count() - 1;
    let mut later: Vec<&str> = formatted.lines().rev().take(count).collect();
    later.extend(rest.lines().next());
    later.reverse();
    later.join("\n")
}
