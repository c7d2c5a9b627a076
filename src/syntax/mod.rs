//! Text to tokens to statements to trees, and the formatter. Nothing here knows what a name means.

mod ambiguity;
mod brackets;
mod build;
mod characters;
mod diagnostic;
pub mod encoding;
mod foreign;
mod format;
mod lexer;
mod lines;
pub mod markdown;
mod parser;
mod reuse;
mod screen;
mod shift;
mod span;
mod split;
pub mod token;
pub mod tree;
mod unexpected;

pub use characters::{LATEX_SYMBOLS, is_letter, is_word_part};
pub use diagnostic::{Code, Diagnostic, Edit, Fix, Severity, apply_edits, excerpt};
pub use format::format;
pub use lines::{LineIndex, line_end_of, new_line_like};
pub use parser::{parse, tokens, unread};
pub use reuse::{Change, reparse};
pub use shift::Shift;
pub use span::Span;

#[cfg(test)]
mod tests;
