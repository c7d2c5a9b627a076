//! Between the engine's offsets, which count bytes, and JavaScript's, which count UTF-16 code units.

use serde::{Deserialize, Serialize};

use crate::syntax::Span;

/// A part of the text, in code units.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Range {
    pub from: usize,
    pub to: usize,
}

/// A character outside ASCII, or the end of the text.
struct Landmark {
    bytes: Span,
    units: Span,
}

pub struct Offsets(Vec<Landmark>);

impl Offsets {
    pub fn new(text: &str) -> Offsets {
        let (mut landmarks, mut unit) = (Vec::new(), 0);
        for (byte, character) in text.char_indices() {
            let units = Span::new(unit, unit + character.len_utf16());
            if !character.is_ascii() {
                landmarks.push(Landmark { bytes: Span::new(byte, byte + character.len_utf8()), units });
            }
            unit = units.end;
        }
        landmarks.push(Landmark { bytes: Span::at(text.len()), units: Span::at(unit) });
        Offsets(landmarks)
    }

    pub fn unit(&self, byte: usize) -> usize {
        self.convert(byte, |landmark| landmark.bytes, |landmark| landmark.units)
    }

    pub fn byte(&self, unit: usize) -> usize {
        self.convert(unit, |landmark| landmark.units, |landmark| landmark.bytes)
    }

    pub fn range(&self, span: Span) -> Range {
        Range { from: self.unit(span.start), to: self.unit(span.end) }
    }

    pub fn span(&self, range: Range) -> Span {
        Span::new(self.byte(range.from), self.byte(range.to.max(range.from)))
    }

    /// An offset inside a character stands for the character's start, and one past the text for its end.
    fn convert(&self, offset: usize, given: fn(&Landmark) -> Span, wanted: fn(&Landmark) -> Span) -> usize {
        let passed = self.0.partition_point(|landmark| given(landmark).end <= offset);
        let next = &self.0[passed.min(self.0.len() - 1)];
        wanted(next).start - given(next).start.saturating_sub(offset)
    }
}
