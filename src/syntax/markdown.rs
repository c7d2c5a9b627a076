//! Markdown files: the fenced blocks marked `ideal` are one document.
//!
//! The later layers read a mask of the file, in which every byte outside those blocks is blank. Offsets and line ends
//! stay as they were, so a span means the same in the mask and in the file.

use std::path::Path;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::lines::line_start;
use super::parser::BARRIER;
use super::{Edit, Span, apply_edits};

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// A fenced block marked `ideal`.
pub struct Block {
    /// From the opening fence to the closing one.
    pub span: Span,
    /// The code, without what list items and quotations put before each line.
    code: Vec<Span>,
    /// What a new line needs before it to stay in the block.
    prefix: String,
}

pub fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| ["md", "markdown"].iter().any(|md| extension.eq_ignore_ascii_case(md)))
}

/// Whether a fence with this info string opens one of our blocks.
pub fn marks_ideal(info: &str) -> bool {
    info.split([' ', '\t', ',']).next().is_some_and(|language| language.eq_ignore_ascii_case("ideal"))
}

/// The text with a line feed for each lone carriage return, which the Markdown parser does not take for a line end.
pub fn with_line_feeds(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

pub fn blocks(text: &str) -> Vec<Block> {
    let text = with_line_feeds(text);
    let (mut blocks, mut open) = (Vec::new(), None);
    for (event, range) in Parser::new_ext(&text, Options::empty()).into_offset_iter() {
        let span = Span::new(range.start, range.end);
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if marks_ideal(&info) => {
                open = Some(Block { span, code: Vec::new(), prefix: prefix_before(&text, span.start) });
            }
            Event::Text(_) => open.iter_mut().for_each(|block| block.code.push(span)),
            Event::End(TagEnd::CodeBlock) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}

/// What stands before an opening fence, with spaces for the markers of list items.
fn prefix_before(text: &str, fence: usize) -> String {
    let before = &text[line_start(text, fence)..fence];
    let prefix = before.replace(|c| !matches!(c, '>' | '\t'), " ");
    if prefix.ends_with('>') { prefix + " " } else { prefix }
}

/// The document in a Markdown text. No statement goes on from one block to the next.
pub fn mask(text: &str) -> String {
    let mut masked: Vec<u8> =
        text.bytes().map(|byte| if matches!(byte, b'\n' | b'\r' | b'\t') { byte } else { b' ' }).collect();
    for block in blocks(text) {
        masked[block.span.start] = BARRIER as u8;
        block.code.iter().for_each(|code| masked[code.range()].copy_from_slice(code.of(text).as_bytes()));
    }
    String::from_utf8(masked).expect("code is copied in whole characters")
}

/// Makes an edit of the mask one of the Markdown `text`: the lines that it adds stay in their list item or quotation.
pub fn adapt(text: &str, blocks: &[Block], edit: &Edit) -> Edit {
    let block = blocks[..blocks.partition_point(|block| block.span.start <= edit.span.start)].last();
    let Some(Block { prefix, .. }) = block.filter(|block| !block.prefix.is_empty()) else { return edit.clone() };
    let starts_line = |offset: usize| text[..offset].ends_with(LINE_ENDS);
    let mut adapted = String::new();
    let mut at_margin = starts_line(edit.span.start);
    for line in lines(&edit.text) {
        adapted += &if at_margin { prefixed(prefix, without_margin(line, prefix.len())) } else { line.to_owned() };
        at_margin = line.ends_with(LINE_ENDS);
    }
    if at_margin && !starts_line(edit.span.end) {
        adapted += prefix;
    }
    Edit { span: edit.span, text: adapted }
}

/// The lines, each with its line end.
fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = text.find(LINE_ENDS).map_or(text.len(), |at| at + 1 + usize::from(text[at..].starts_with("\r\n")));
        let (line, rest) = text.split_at(end);
        text = rest;
        (!line.is_empty()).then_some(line)
    })
}

fn without_margin(line: &str, width: usize) -> &str {
    &line[line.bytes().take(width).take_while(|byte| matches!(byte, b' ' | b'\t')).count()..]
}

fn prefixed(prefix: &str, line: &str) -> String {
    format!("{}{line}", if line.starts_with(LINE_ENDS) { prefix.trim_end() } else { prefix })
}

/// The Markdown text with each of its blocks formatted.
pub fn format(text: &str) -> String {
    apply_edits(text, &blocks(text).iter().filter_map(|block| block.formatting(text)).collect::<Vec<_>>())
}

impl Block {
    fn formatting(&self, text: &str) -> Option<Edit> {
        let first_line = self.span.start + lines(self.span.of(text)).next()?.len();
        let body = Span::new(first_line, self.code.last()?.end);
        // The parser leaves out the carriage return of each line end.
        let returned = |code: &Span| code.of(text).starts_with('\n') && text[..code.start].ends_with('\r');
        let mut pieces: Vec<Span> = Vec::new();
        for code in &self.code {
            let start = code.start - usize::from(returned(code));
            pieces.push(Span::new(start.max(pieces.last().map_or(0, |last| last.end)), code.end));
        }
        let code: String = pieces.iter().map(|piece| piece.of(text)).collect();
        let formatted = super::format(&code);
        let text = lines(&formatted).map(|line| prefixed(&self.prefix, line)).collect();
        (formatted != code).then_some(Edit { span: body, text })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn statements(text: &str) -> Vec<String> {
        let masked = mask(text);
        assert_eq!(masked.len(), text.len());
        let document = crate::syntax::parse(&masked);
        let words = |span: Span| span.of(&masked).split_whitespace().collect::<Vec<_>>().join(" ");
        document.statements.iter().map(|statement| words(statement.span)).collect()
    }

    #[test]
    fn only_blocks_marked_ideal_are_code() {
        let text = "é 1\n~~~ideal\n2\n~~~\n````md\n```ideal\n3\n```\n````\n\n    ```ideal\n    4\n\n<!--\n```ideal\n5\n```\n-->\n\
                    - > ```ideal title\n  > [6,\n  >  7]\n  > ```\n```ideals\n8\n```\n```ideal\n9";
        for line_end in ["\n", "\r\n", "\r"] {
            assert_eq!(statements(&text.replace('\n', line_end)), ["2", "[6, 7]", "9"]);
        }
    }

    #[test]
    fn a_statement_ends_with_its_block() {
        assert_eq!(
            statements("```ideal\n[1 +\n```\n```ideal\n# two\n2]\n```\n```ideal\n=> 3\n```"),
            ["[1 +", "2]", "=> 3"]
        );
    }

    #[test]
    fn added_lines_stay_in_their_quotation() {
        let text = "1. > ```ideal\n   > f\n   > ```\n";
        let edited = |offset: usize, new: &str| {
            apply_edits(text, &[adapt(text, &blocks(text), &Edit { span: Span::at(offset), text: new.into() })])
        };
        assert_eq!(edited(20, " => [\n       1\n     ]"), "1. > ```ideal\n   > f => [\n   >   1\n   > ]\n   > ```\n");
        assert_eq!(edited(14, "\n"), "1. > ```ideal\n   >\n   > f\n   > ```\n");
    }

    #[test]
    fn formatting_changes_the_blocks_alone() {
        let text = "a+b\n> ```ideal\n> let a=[1,\n> 2]\n>\n>\n> a+a\n> ```\n```ideal\n```\n```ideal\n1+1\n```\n";
        let formatted =
            "a+b\n> ```ideal\n> let a = [1,\n>     2]\n>\n> a + a\n> ```\n```ideal\n```\n```ideal\n1 + 1\n```\n";
        for line_end in ["\n", "\r\n", "\r"] {
            assert_eq!(format(&text.replace('\n', line_end)), formatted.replace('\n', line_end));
        }
    }
}
