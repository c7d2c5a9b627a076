//! Values and diagnostics on a terminal.

use std::io::{self, Write};
use std::time::Duration;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use similar::ChangeTag;

use super::{Checked, printable, write_value};
use crate::cli::arguments::Format;
use crate::cli::document::Document;
use crate::cli::evaluator::Evaluation;
use crate::eval::{Answered, pieces};
use crate::syntax::{Code, Diagnostic, LineIndex, Severity, Span, excerpt};
use crate::value::Layout;

/// At most this many lines of a source or of a diff are shown.
const MAX_LINES: usize = 12;
/// At most this many bytes of a line are shown on either side of the start of a span.
const MAX_WIDTH: usize = 400;

/// Prints `query => value`, which is a statement again, with any steps before it and any table after, as comments.
pub fn print_answer(text: &str, answer: &Answered, format: Format, threads: usize) -> io::Result<()> {
    let shown = answer.shown();
    let mut out = io::BufWriter::new(io::stdout());
    let source = printable(answer.source.of(text)).replace("\r\n", "\n").replace('\r', "\n");
    // A runner would take `##[` anywhere in a line for a command, and a query may hold a comment.
    let source = if format == Format::Github { source.replace("##[", "## [") } else { source };
    shown.steps.iter().flat_map(|step| step.lines()).try_for_each(|line| writeln!(out, "# {line}"))?;
    write!(out, "{source} => ")?;
    write_value(shown, threads, &mut |piece| out.write_all(piece.as_bytes()))?;
    writeln!(out)?;
    shown
        .layout
        .as_ref()
        .map(Layout::text)
        .unwrap_or_default()
        .lines()
        .try_for_each(|line| writeln!(out, "# {line}"))?;
    out.flush()
}

pub fn print_diagnostics(out: &mut dyn Write, document: &Document, diagnostics: &[Diagnostic]) -> io::Result<()> {
    let lines = LineIndex::new(&document.text);
    diagnostics.iter().try_for_each(|diagnostic| writeln!(out, "{}\n", render(document, &lines, diagnostic, None)))
}

/// The same, with each stale result set against its value.
pub(super) fn print_checked(out: &mut dyn Write, checked: &Checked) -> io::Result<()> {
    let Evaluation { program, report } = checked.evaluation;
    for diagnostic in checked.diagnostics() {
        let value = report.value_at(program, diagnostic).filter(|_| diagnostic.code == Code::StaleResult);
        let mut text = String::new();
        if let Some(answer) = value {
            write_value(answer.shown(), 1, &mut |piece| {
                text.push_str(piece);
                Ok(())
            })?;
        }
        let value = value.and(Some(text.as_str()));
        writeln!(out, "{}\n", render(checked.document, &checked.lines, diagnostic, value))?;
    }
    Ok(())
}

fn render(document: &Document, lines: &LineIndex, diagnostic: &Diagnostic, value: Option<&str>) -> String {
    let text = &document.text;
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code.as_str()));
    let (line, column) = lines.line_column(text, diagnostic.span.start);
    let name = printable(&document.name());
    if text.is_empty() {
        group = group.element(annotate_snippets::Origin::path(name));
    } else {
        let (source, span) = window(text, diagnostic.span);
        let snippet = Snippet::source(source).line_start(line).annotation(AnnotationKind::Primary.span(span.range()));
        // A line that was cut would give the wrong column.
        group = match column > MAX_WIDTH / 4 {
            true => {
                group.element(annotate_snippets::Origin::path(name).line(line).char_column(column)).element(snippet)
            }
            false => group.element(snippet.path(name)),
        };
    }
    group = group.elements(diagnostic.hint.iter().map(|hint| Level::HELP.message(printable(hint))));
    if let Some(value) = value {
        let note = Level::NOTE.message(diff(diagnostic.span.of(text), value));
        group = group.element(note).element(Level::HELP.message("`ideal update` rewrites it"));
    }
    group =
        group.elements(diagnostic.fixes.iter().map(|fix| Level::HELP.with_name("fix").message(printable(&fix.title))));
    Renderer::styled().render(&[group])
}

/// The part of the text to show for a span, with lone carriage returns made line feeds, and the span within it.
fn window(text: &str, span: Span) -> (String, Span) {
    let is_end = ['\n', '\r'];
    let earliest = text.floor_char_boundary(span.start.saturating_sub(MAX_WIDTH));
    let start = text[earliest..span.start].rfind(is_end).map_or(earliest, |end| earliest + end + 1);
    let latest = text.floor_char_boundary(span.start + MAX_WIDTH * MAX_LINES / 2);
    let last = span.end.min(latest);
    let end = text[last..latest].find(is_end).map_or(latest, |end| last + end);
    let shown = &text[start..end];
    let source = if shown.contains('\n') { shown.to_owned() } else { shown.replace('\r', "\n") };
    (source, Span::new(span.start - start, last - start))
}

/// The recorded result against the value, entry by entry.
fn diff(recorded: &str, value: &str) -> String {
    let entries = |value: &str| -> Vec<String> {
        let code = value.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line));
        let line = code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
        let parts = pieces(&line);
        let inner = parts.get(1..parts.len() - 1).unwrap_or(&parts);
        inner.iter().map(|entry| entry.trim_end_matches(',').to_owned()).collect()
    };
    let (old, new) = (entries(recorded), entries(value));
    let bare = |entries: &[String]| entries.iter().map(|entry| entry.replace([' ', '*'], "")).collect::<Vec<_>>();
    let (bare_old, bare_new) = (bare(&old), bare(&new));
    let [bare_old, bare_new] = [&bare_old, &bare_new].map(|entries| Vec::from_iter(entries.iter().map(String::as_str)));
    let operations = crate::render::diff::operations(&bare_old, &bare_new, Duration::from_secs(1));
    let changes = operations.iter().flat_map(|operation| operation.iter_changes(&old, &new));
    let mut changed: Vec<String> = changes
        .filter(|change| change.tag() != ChangeTag::Equal)
        .map(|change| format!("{} {}", change.tag(), excerpt(&change.value(), MAX_WIDTH / 2)))
        .collect();
    if changed.len() > MAX_LINES {
        let hidden = changed.split_off(MAX_LINES).len();
        changed.push(format!("… and {hidden} more"));
    }
    printable(&format!("recorded (-) and computed (+):\n{}", changed.join("\n")))
}
