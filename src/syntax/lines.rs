//! Byte offsets to lines and columns. `\n`, `\r\n` and a lone `\r` each end a line.

use super::Span;
use super::characters::is_line_end;

/// How many bytes lie between two stored counts of characters.
const STRIDE: usize = 256;

#[derive(Clone, Debug)]
pub struct LineIndex {
    /// Each line, without its line end.
    lines: Vec<Span>,
    /// How many characters start before each multiple of `STRIDE`, so that a long line is not counted from its start.
    characters: Vec<usize>,
}

impl LineIndex {
    pub fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        let mut lines = Vec::new();
        let mut start = 0;
        for (at, &byte) in bytes.iter().enumerate() {
            if at >= start && matches!(byte, b'\n' | b'\r') {
                lines.push(Span::new(start, at));
                start = at + if bytes[at..].starts_with(b"\r\n") { 2 } else { 1 };
            }
        }
        lines.push(Span::new(start, bytes.len()));
        let mut characters = vec![0];
        for chunk in bytes.chunks(STRIDE) {
            characters.push(characters[characters.len() - 1] + count_characters(chunk));
        }
        LineIndex { lines, characters }
    }

    /// The line, from 1, that holds `offset`.
    pub fn line(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset)
    }

    /// The line and column of `offset`, both from 1, the column in characters.
    pub fn line_column(&self, text: &str, offset: usize) -> (usize, usize) {
        let offset = offset.min(text.len());
        let line = self.line(offset);
        let before =
            |at: usize| self.characters[at / STRIDE] + count_characters(&text.as_bytes()[at - at % STRIDE..at]);
        (line, before(offset) - before(self.lines[line - 1].start) + 1)
    }

    /// The line of that number, from 1, without its line end. Past the end of the text it is the last line.
    pub fn line_span(&self, line: usize) -> Span {
        self.lines[line.clamp(1, self.lines.len()) - 1]
    }
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

/// The line end that `text` uses first, for lines that are added to it.
pub fn line_end_of(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

/// Where the line that holds `offset` starts.
pub fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind(is_line_end).map_or(0, |end| end + 1)
}

/// What starts a new line that is indented like the one that holds `offset`.
pub fn new_line_like(text: &str, offset: usize) -> String {
    let line = &text[line_start(text, offset)..];
    format!("{}{}", line_end_of(text), &line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
}
