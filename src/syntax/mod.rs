//! Text to tokens to statements to trees, and the formatter. Nothing here knows what a name means.

mod diagnostic;
mod span;
pub mod tree;

pub use diagnostic::{Code, Diagnostic, Edit, Fix, Severity, apply_edits, excerpt};
pub use span::Span;
