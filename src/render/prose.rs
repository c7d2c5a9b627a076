//! Reading the author's Markdown, so that raw HTML, script links and products such as `x*y*z` stay text.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::{Item, text, within};
use crate::syntax::{Span, markdown};

/// What stands in place of the fenced `ideal` block at a span.
type Blocks<'a> = &'a mut dyn FnMut(Span) -> Vec<Item>;

const OPTIONS: Options = Options::ENABLE_MATH.union(Options::ENABLE_TABLES);

pub fn read(prose: &str) -> Vec<Item> {
    Reader { prose: &with_dollars(prose), blocks: None, is_retry: false }.items()
}

/// A whole Markdown file.
pub fn with_blocks(file: &str, blocks: Blocks) -> Vec<Item> {
    Reader { prose: &with_dollars(&markdown::with_line_feeds(file)), blocks: Some(blocks), is_retry: false }.items()
}

/// Prose as one run of text, whatever its lines start with.
pub fn inline(prose: &str) -> Vec<Item> {
    // After a no-break space nothing opens a list or a heading.
    let mut items = read(&format!("\u{a0}{}", prose.split_whitespace().collect::<Vec<_>>().join(" ")));
    items.retain(|item| !matches!(item, Item::Prose(Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph))));
    if let Some(Item::Prose(Event::Text(first))) = items.first_mut() {
        *first = first.trim_start().to_owned().into();
    }
    items.retain(|item| !matches!(item, Item::Prose(Event::Text(words)) if words.is_empty()));
    items
}

/// The prose with dollars for LaTeX's `\(…\)`, and for a `\[…\]` that has its lines to itself. Elsewhere `\[` is
/// Markdown's way to write a bracket. Every byte keeps its offset.
fn with_dollars(prose: &str) -> String {
    let mut free_from = 0;
    let mut stretches = Vec::new();
    for (event, range) in Parser::new_ext(prose, OPTIONS).into_offset_iter() {
        let is_literal = matches!(
            event,
            Event::Code(_) | Event::InlineMath(_) | Event::DisplayMath(_) | Event::Start(Tag::CodeBlock(_))
        );
        if is_literal {
            stretches.push(free_from..range.start);
            free_from = range.end;
        } else if matches!(event, Event::End(TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::TableCell | TagEnd::Item))
            && range.end > free_from
        {
            stretches.push(free_from..range.end);
            free_from = range.end;
        }
    }
    let mut rewritten = prose.as_bytes().to_vec();
    for stretch in stretches {
        let (mut at, mut open) = (stretch.start, None);
        while let Some(found) = prose.get(at..stretch.end).and_then(|rest| rest.find('\\')) {
            at += found;
            let starts_line = || prose[..at].trim_end_matches(' ').chars().next_back().is_none_or(|c| c == '\n');
            let ends_line = || prose[at + 2..].trim_start_matches(' ').chars().next().is_none_or(|c| c == '\n');
            match (prose.as_bytes().get(at + 1), open) {
                (Some(b'('), None) => open = Some((at, b"${")),
                (Some(b'['), None) if starts_line() => open = Some((at, b"$$")),
                (Some(&close), Some((start, mark))) if close == if mark == b"${" { b')' } else { b']' } => {
                    if close == b')' || ends_line() {
                        rewritten[start..start + 2].copy_from_slice(mark);
                        rewritten[at..at + 2].copy_from_slice(if close == b')' { b"}$" } else { b"$$" });
                    }
                    open = None;
                }
                _ => {}
            }
            at = prose.ceil_char_boundary(at + 2);
        }
    }
    String::from_utf8(rewritten).expect("ASCII took the place of ASCII")
}

struct Reader<'a, 'b> {
    prose: &'a str,
    blocks: Option<Blocks<'b>>,
    /// Whether this is what looked like a block of HTML, read again.
    is_retry: bool,
}

impl Reader<'_, '_> {
    fn items(mut self) -> Vec<Item> {
        let prose = self.prose;
        let mut events = Parser::new_ext(prose, OPTIONS).into_offset_iter();
        let mut items = Vec::new();
        while let Some((event, range)) = events.next() {
            let written = &prose[range.clone()];
            match (event, &mut self.blocks) {
                (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), Some(blocks))
                    if markdown::marks_ideal(&info) =>
                {
                    pass_over(&mut events);
                    items.extend(blocks(Span::new(range.start, range.end)));
                }
                (Event::Start(Tag::HtmlBlock), _) => items.extend(self.not_html(&pass_over(&mut events))),
                (Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }), _)
                    if !is_harmless(&dest_url) =>
                {
                    pass_over(&mut events);
                    items.push(text(&written.replace(['\n', '\r'], " ")));
                }
                (Event::Start(Tag::Link { link_type: LinkType::Email, dest_url, title, id }), _) => {
                    let (link_type, dest_url) = (LinkType::Inline, format!("mailto:{dest_url}").into());
                    items.push(Item::Prose(Event::Start(Tag::Link { link_type, dest_url, title, id }).into_static()));
                }
                (Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis), _) if is_product(prose, &range) => {
                    items.push(text("*"));
                }
                (Event::Start(Tag::Strong) | Event::End(TagEnd::Strong), _) if is_product(prose, &range) => {
                    items.push(text("**"));
                }
                (Event::InlineHtml(html) | Event::Html(html), _) => items.push(text(&html.replace(['\n', '\r'], " "))),
                (other, _) => items.push(Item::Prose(other.into_static())),
            }
        }
        items
    }

    /// Lines that start with something like `<I>` are prose, which may hold maths.
    fn not_html(&self, lines: &str) -> Vec<Item> {
        if self.is_retry {
            return within(Tag::Paragraph, [text(&lines.replace(['\n', '\r'], " "))]);
        }
        let plain = |line: &str| format!("{}{line}\n", if line.starts_with('<') { "\\" } else { "" });
        let prose: String = lines.lines().map(str::trim_start).map(plain).collect();
        Reader { prose: &prose, blocks: None, is_retry: true }.items()
    }
}

/// Takes the events up to the end of the element that has just started, and gives the raw HTML among them.
fn pass_over<'a>(events: &mut impl Iterator<Item = (Event<'a>, Range<usize>)>) -> String {
    let (mut depth, mut html) = (0, String::new());
    for (event, _) in events {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) if depth == 0 => break,
            Event::End(_) => depth -= 1,
            Event::Html(line) => html += &line,
            _ => {}
        }
    }
    html
}

/// Whether a link goes to the web, to a mail address or to a file nearby.
fn is_harmless(address: &str) -> bool {
    let start = address.split(['/', '?', '#']).next().unwrap_or_default();
    start
        .split_once(':')
        .is_none_or(|(scheme, _)| ["http", "https", "mailto"].iter().any(|known| scheme.eq_ignore_ascii_case(known)))
}

/// Whether the stars around a stretch of emphasis touch an operand outside it.
fn is_product(prose: &str, range: &Range<usize>) -> bool {
    let (before, after) = (prose[..range.start].trim_end_matches('*'), prose[range.end..].trim_start_matches('*'));
    // Scripts that put no spaces between words have no variables either.
    let is_operand = |c: char| c.is_alphanumeric() && c < '\u{2e80}';
    prose[range.start..].starts_with('*')
        && (before.ends_with(|c| is_operand(c) || ")]".contains(c)) || after.starts_with(|c| is_operand(c) || c == '('))
}
