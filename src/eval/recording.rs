//! Writing a value into the text as a recorded result.

use crate::check::{Unit, UnitKind};
use crate::syntax::{self, Edit, Span, new_line_like};

/// Recorded results longer than this are broken into lines.
const WIDTH: usize = 100;

/// The text of a value, cut after each outermost comma and around the brackets that hold them. One piece if there are none.
pub fn pieces(value: &str) -> Vec<&str> {
    let opening = ["matrix([", "module(", "[", "{", "<", "("].into_iter().find(|opening| value.starts_with(opening));
    let brackets = opening.map_or(0, |opening| if opening == "matrix([" { 2 } else { 1 });
    let inner = opening.and_then(|opening| value.get(opening.len()..value.len() - brackets)).unwrap_or_default();
    let (mut cuts, mut depth) = (Vec::new(), 0);
    for (offset, byte) in inner.bytes().enumerate() {
        depth += i32::from(b"([{<".contains(&byte)) - i32::from(b")]}>".contains(&byte));
        if depth < 0 {
            return vec![value];
        }
        cuts.extend((byte == b',' && depth == 0).then_some(offset + 1));
    }
    let Some(opening) = opening.filter(|_| !cuts.is_empty()) else { return vec![value] };
    let ends = cuts.iter().copied().chain([inner.len()]);
    let items = std::iter::once(0).chain(cuts.iter().copied()).zip(ends).map(|(start, end)| inner[start..end].trim());
    std::iter::once(opening)
        .chain(items.filter(|item| !item.is_empty()))
        .chain([&value[value.len() - brackets..]])
        .collect()
}

/// The edit that makes `value` the recorded result of a query in `text`. Comments inside the old result come before it.
pub fn recording_edit(text: &str, unit: &Unit, value: &str) -> Option<Edit> {
    let UnitKind::Query { recorded, .. } = unit.kind else { return None };
    let newline = || new_line_like(text, unit.span.start);
    let (span, lead) = match recorded {
        None => (Span::at(unit.span.end), " => ".to_owned()),
        Some(span) if span.of(text).contains('#') => (span, comments_of(text, span, &newline())),
        Some(span) => (span, String::new()),
    };
    let parts = if value.len() > WIDTH { pieces(value) } else { Vec::new() };
    let [opening, items @ .., closing] = &parts[..] else {
        return Some(Edit { span, text: format!("{lead}{value}") });
    };
    let newline = newline();
    let (mut written, mut width) = (format!("{lead}{opening}"), WIDTH);
    for item in items {
        width += 1 + item.len();
        if width > WIDTH {
            written.extend([&newline, " "]);
            width = 2 + item.len();
        }
        written.extend([" ", item]);
    }
    Some(Edit { span, text: written + &newline + closing })
}

/// The comments in `span`, each followed by an indented line.
fn comments_of(text: &str, span: Span, newline: &str) -> String {
    let (old, is_spaced) = (span.of(text), text[..span.start].ends_with(char::is_whitespace));
    let comments = syntax::parse(old).comments.into_iter().map(|comment| format!("{}{newline}  ", comment.of(old)));
    (!is_spaced).then(|| " ".to_owned()).into_iter().chain(comments).collect()
}
