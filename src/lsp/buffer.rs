//! An open document's text, and the protocol's positions in it: lines, and columns in UTF-16 units.

use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use ropey::Rope;

use crate::syntax::Span;

#[derive(Clone)]
pub struct Buffer(Rope);

impl Buffer {
    pub fn new(text: &str) -> Buffer {
        Buffer(Rope::from_str(text))
    }

    pub fn text(&self) -> String {
        String::from(&self.0)
    }

    pub fn apply(&mut self, change: &TextDocumentContentChangeEvent) {
        let Some(range) = change.range else { return *self = Buffer::new(&change.text) };
        let (one, other) = (self.character(range.start), self.character(range.end));
        self.0.remove(one.min(other)..one.max(other));
        self.0.insert(one.min(other), &change.text);
    }

    /// A position past the end of its line, or of the text, means that end.
    fn character(&self, position: Position) -> usize {
        let Some(line) = self.0.get_line(position.line as usize) else { return self.0.len_chars() };
        let line_end = line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\n' | '\r')).count();
        let column = (position.character as usize).min(line.len_utf16_cu() - line_end);
        self.0.line_to_char(position.line as usize) + line.utf16_cu_to_char(column)
    }

    pub fn offset(&self, position: Position) -> usize {
        self.0.char_to_byte(self.character(position))
    }

    pub fn span(&self, range: Range) -> Span {
        Span::at(self.offset(range.start)).to(Span::at(self.offset(range.end)))
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.0.len_bytes());
        let line = self.0.byte_to_line(offset);
        let units_before = |offset: usize| self.0.char_to_utf16_cu(self.0.byte_to_char(offset));
        Position::new(line as u32, (units_before(offset) - units_before(self.0.line_to_byte(line))) as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}
