//! Putting the prose, the statements and their results in the order of the document.

use pulldown_cmark::{BlockQuoteKind, Event, Tag, TagEnd};

use super::{Item, Page, Results, layout, prose, statement, steps, text, verbatim, within};
use crate::check::{File, Program};
use crate::eval::{Report, Shown};
use crate::syntax::tree::StatementKind;
use crate::syntax::{Code, Diagnostic, LineIndex, Severity, Span, excerpt};

/// How much of a statement's text is kept beside its formula, and how much of one that did not parse is shown.
const MAX_SOURCE: usize = 300;
const MAX_BROKEN: usize = 4000;

impl Page {
    /// The page of a document, as far as the report goes. For a Markdown file, `markdown` is its text before masking.
    pub fn new(program: &Program, report: &Report, markdown: Option<&str>, results: Results) -> Page {
        let file = program.root();
        let mut reader = Reader { file, report, results, lines: LineIndex::new(&file.source.text), told: 0 };
        let mut items = match markdown {
            Some(markdown) => prose::with_blocks(markdown, &mut |block| reader.code(block)),
            None => reader.code(Span::new(0, file.source.text.len())),
        };
        items.extend(reader.problems_before(usize::MAX));
        let name = file.source.path.as_deref().and_then(|path| path.file_stem());
        let title = first_heading(&items).or(name.map(|name| name.display().to_string()));
        Page { title: title.unwrap_or_else(|| "Untitled".to_owned()), items }
    }

    /// The part of a plain document's page that begins at this offset.
    pub fn starting_at(program: &Program, report: &Report, start: usize) -> Page {
        let (file, results) = (program.root(), Results::Shown);
        let told =
            report.diagnostics.iter().take_while(|it| it.span.start < start && it.severity != Severity::Error).count();
        let mut reader = Reader { file, report, results, lines: LineIndex::new(&file.source.text), told };
        let mut items = reader.code(Span::new(start, file.source.text.len()));
        items.extend(reader.problems_before(usize::MAX));
        Page { title: String::new(), items }
    }

    /// Markdown on its own, vetted as a comment is.
    #[cfg(any(feature = "playground", test))]
    pub fn of_prose(markdown: &str) -> Page {
        Page { title: String::new(), items: prose::read(markdown) }
    }
}

fn first_heading(items: &[Item]) -> Option<String> {
    let start = items.iter().position(|item| matches!(item, Item::Prose(Event::Start(Tag::Heading { .. }))))?;
    let inside = items[start..].iter().take_while(|item| !matches!(item, Item::Prose(Event::End(TagEnd::Heading(_)))));
    let words = inside.map(|item| match item {
        Item::Prose(Event::Text(words) | Event::Code(words) | Event::InlineMath(words)) => &**words,
        _ => "",
    });
    Some(words.collect::<String>()).filter(|title| !title.is_empty())
}

struct Reader<'a> {
    file: &'a File,
    report: &'a Report,
    results: Results,
    lines: LineIndex,
    /// How many of the diagnostics are on the page.
    told: usize,
}

impl<'a> Reader<'a> {
    /// The comments and statements in a part of the source.
    fn code(&mut self, part: Span) -> Vec<Item> {
        let statements = &self.file.units;
        let [first, end] = [part.start, part.end].map(|at| statements.partition_point(|s| s.span.start < at));
        let (mut items, mut done) = (Vec::new(), part.start);
        for index in first..end {
            let span = statements[index].span;
            let next = if index + 1 < end { statements[index + 1].span.start } else { part.end };
            items.extend(prose::read(&self.comments(Span::new(done, span.start))));
            done = self.lines.line_span(self.lines.line(span.end)).end.min(next);
            items.extend(self.statement(index, prose::inline(&self.comments(Span::new(span.start, done))), next));
        }
        items.extend(prose::read(&self.comments(Span::new(done, part.end))));
        items
    }

    /// The text of the comments that start in a span, with a blank line wherever they are apart.
    fn comments(&self, span: Span) -> String {
        let all = self.file.comments();
        let [first, end] = [span.start, span.end].map(|at| all.partition_point(|comment| comment.start < at));
        let (mut prose, mut previous) = (String::new(), 0);
        for comment in &all[first..end] {
            let (line, written) = (self.lines.line(comment.start), &comment.of(&self.file.source.text)[1..]);
            let gap = if line > previous + 1 { "\n" } else { "" };
            prose.extend([gap, written.strip_prefix(' ').unwrap_or(written), "\n"]);
            previous = line;
        }
        prose
    }

    /// A statement with its results, and the problems that start before the `next`.
    fn statement(&mut self, index: usize, remark: Vec<Item>, next: usize) -> Vec<Item> {
        let (source, written) = (&self.file.source.text, self.file.statement(index));
        let is_hidden = self.results == Results::Hidden;
        let (shown, problems) = (self.shown(index).filter(|_| !is_hidden), self.problems_before(next));
        let is_skipped = self.report.skipped.binary_search(&index).is_ok();
        let is_pending = self.report.pending.binary_search(&index).is_ok();
        let note = match written.kind {
            StatementKind::Query { .. } if is_hidden => r"\quad\text{?}",
            _ if is_hidden || !problems.is_empty() => "",
            StatementKind::Assert(_) | StatementKind::Query { .. } if is_skipped => r"\qquad\text{(not evaluated)}",
            StatementKind::Assert(_) | StatementKind::Query { .. } if is_pending => r"\qquad\text{(still running)}",
            StatementKind::Assert(_) => r"\quad\checkmark",
            _ => "",
        };
        let whole = written.span.of(source);
        let visible = if is_hidden { whole.split("=>").next().unwrap_or(whole).trim_end() } else { whole };
        let line = Some(self.lines.line(written.span.start) + 1);
        let mut items = match statement::typeset(source, &written.kind, shown) {
            Some(tex) => vec![Item::Statement { tex: tex + note, source: excerpt(visible, MAX_SOURCE), line, remark }],
            None => verbatim(&as_written(visible)).into_iter().chain(within(Tag::Paragraph, remark)).collect(),
        };
        if let Some(shown) = shown {
            items.extend(steps::read(&shown.steps));
            items.extend(shown.layout.iter().flat_map(layout::items));
            items.extend(shown.picture.clone().map(Item::Picture));
        }
        items.extend(problems);
        items
    }

    fn shown(&self, index: usize) -> Option<&'a Shown> {
        let results = &self.report.results;
        results.binary_search_by_key(&index, |result| result.statement).ok().map(|place| results[place].shown())
    }

    fn problems_before(&mut self, offset: usize) -> Vec<Item> {
        let untold = &self.report.diagnostics[self.told..];
        // What is said of the file's encoding stands first, wherever it points.
        let due =
            untold.iter().take_while(|problem| problem.span.start < offset || problem.code == Code::Encoding).count();
        self.told += due;
        // A message may quote a value, so an exercise sheet leaves every problem to the terminal.
        untold[..due]
            .iter()
            .filter(|_| self.results == Results::Shown)
            .flat_map(|problem| self.problem(problem))
            .collect()
    }

    fn problem(&self, problem: &Diagnostic) -> Vec<Item> {
        let (kind, level) = match problem.severity {
            Severity::Error => (BlockQuoteKind::Caution, "Error"),
            Severity::Warning => (BlockQuoteKind::Warning, "Warning"),
        };
        let heading = format!("{level} on line {} ({}):", self.lines.line(problem.span.start), problem.code.as_str());
        let sentence = |hint: &String| format!(" Hint: {hint}{}", if hint.ends_with('?') { "" } else { "." });
        let hint = problem.hint.as_ref().map(sentence).unwrap_or_default();
        let recorded = (problem.code == Code::StaleResult).then(|| problem.span.of(&self.file.source.text));
        let recorded =
            recorded.map(|old| format!(" The document records `{}`.", excerpt(old, MAX_SOURCE))).unwrap_or_default();
        let mut items = within(Tag::Strong, [text(&heading)]);
        items.extend(steps::with_backticks(&format!(" {}.{recorded}{hint}", problem.message), super::code));
        within(Tag::BlockQuote(Some(kind)), within(Tag::Paragraph, items))
    }
}

fn as_written(source: &str) -> String {
    let start = &source[..source.floor_char_boundary(MAX_BROKEN)];
    start.replace("\r\n", "\n").replace('\r', "\n") + if start.len() < source.len() { " …" } else { "" }
}
