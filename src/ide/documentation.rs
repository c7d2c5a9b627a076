//! Markdown about built-ins and definitions, for hover and completion alike.

use super::Analysis;
use crate::builtins::Family;
use crate::check::Definition;
use crate::syntax::excerpt;

/// A fenced block that nothing in `text` can close.
pub fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}", text.trim_end())
}

/// `text` as Markdown that shows it letter for letter, apart from what it has in backticks.
pub fn literal(text: &str) -> String {
    let is_balanced = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    let mut in_code = false;
    let escaped = text.chars().flat_map(|c| {
        in_code ^= c == '`' && is_balanced;
        let is_markup = "\\*_[]<>&#~|$".contains(c) || c == '`' && !is_balanced;
        (is_markup && !in_code).then_some('\\').into_iter().chain([c])
    });
    escaped.collect()
}

pub fn of_builtin(family: &Family) -> String {
    let forms =
        family.forms.iter().map(|form| format!("{}\n{}", fenced("ideal", &form.signature.to_string()), form.doc()));
    let example = format!("Example:\n{}", fenced("ideal", &family.forms[0].example()));
    forms.chain([example]).collect::<Vec<_>>().join("\n\n")
}

/// A definition's statement, cut to a line.
pub fn declaration(analysis: &Analysis, definition: &Definition) -> String {
    let (unit, text) = analysis.source_of(definition);
    excerpt(unit.span.of(text), 120)
}

/// The comment lines directly above a definition.
pub fn comment_above(analysis: &Analysis, definition: &Definition) -> Option<String> {
    let (unit, text) = analysis.source_of(definition);
    let line_ends = ['\n', '\r'];
    let mut rest = text[..unit.span.start].trim_end_matches([' ', '\t']);
    let comments = std::iter::from_fn(|| {
        let above = rest.strip_suffix("\r\n").or(rest.strip_suffix(line_ends))?;
        let line;
        (rest, line) = above.split_at(above.rfind(line_ends).map_or(0, |end| end + 1));
        line.trim().strip_prefix('#')
    });
    let mut lines: Vec<&str> = comments.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
    lines.reverse();
    // Pointing at a name must fetch no image and offer no command, and `<I>` is an ideal rather than a tag.
    (!lines.is_empty()).then(|| literal(&lines.join("\n")))
}
