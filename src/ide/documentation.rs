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

/// `text`, on one line, as inline code that nothing in it can close.
pub fn code(text: &str) -> String {
    let line = text.replace(['\n', '\r'], " ");
    let longest = line.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (ticks, padding) = ("`".repeat(longest + 1), if longest > 0 || line.is_empty() { " " } else { "" });
    format!("{ticks}{padding}{line}{padding}{ticks}")
}

/// `text` as Markdown that shows it letter for letter, apart from what one line has between single backticks.
pub fn literal(text: &str) -> String {
    text.split(['\n', '\r']).map(literal_line).collect::<Vec<_>>().join("\n")
}

/// Backticks pair up only within a line, since a line may end a paragraph, and inline code with it.
fn literal_line(line: &str) -> String {
    // Such a line would make a heading or a table of the one above, and a table's cells cut through inline code.
    let is_rule = line.chars().all(|c| "-=: \t".contains(c));
    let escaped = |plain: &str| {
        let is_markup = |c: char| "\\`*_[]<>&#~|$".contains(c) || is_rule && c.is_ascii_punctuation();
        plain.chars().flat_map(|c| is_markup(c).then_some('\\').into_iter().chain([c])).collect::<String>()
    };
    if !line.matches('`').count().is_multiple_of(2) || line.contains("``") {
        return escaped(line);
    }
    let parts = line.split('`').enumerate();
    parts.map(|(index, part)| if index % 2 == 0 { escaped(part) } else { code(part) }).collect()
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
