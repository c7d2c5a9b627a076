//! A doubt about a value that stays as it is: a reader could well have meant something else.

use serde::{Deserialize, Serialize};

use crate::syntax::Code;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Warning {
    pub code: Code,
    pub message: String,
    pub hint: Option<String>,
    /// For each reading, what to write in place of the expression.
    pub rewrites: Vec<Vec<Piece>>,
}

/// A part of a rewrite. A warning outlives edits to the text, so it names the expression's operands and quotes none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Piece {
    Text(String),
    /// The operand with this index, as it is written.
    Operand(usize),
    /// What is written before that operand.
    Before(usize),
    /// What is written after that operand.
    After(usize),
    /// The entries of that operand, if it is written out in brackets.
    Entries(usize),
}

impl From<&str> for Piece {
    fn from(text: &str) -> Piece {
        Piece::Text(text.to_owned())
    }
}

impl Warning {
    pub fn new(code: Code, message: impl Into<String>) -> Warning {
        Warning { code, message: message.into(), hint: None, rewrites: Vec::new() }
    }

    pub fn cokernel_as_image() -> Warning {
        Warning::new(
            Code::Ambiguous,
            "`coker(A)` is read as the submodule `image(A)` here, and not as the quotient by it",
        )
        .with_hint("write `image(A)`, or build on the quotient with `tensor`, `direct_sum` or `subquotient`")
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Warning {
        self.hint = Some(hint.into());
        self
    }

    pub fn with_rewrite(mut self, pieces: impl IntoIterator<Item = Piece>) -> Warning {
        self.rewrites.push(pieces.into_iter().collect());
        self
    }

    /// Offers to put the operand with this index between `open` and `close`.
    pub fn with_wrapped(self, index: usize, open: &str, close: &str) -> Warning {
        self.with_rewrite([Piece::Before(index), open.into(), Piece::Operand(index), close.into(), Piece::After(index)])
    }
}
