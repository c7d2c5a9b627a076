//! Tokens, and the classes of them that the layout rules speak of.

use super::Span;
use crate::algebra::runtime::tick;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Approximate,
    /// `²`, `⁻¹`
    Superscript,
    String,
    /// The `∞` of `I : J^∞`.
    Infinity,

    Ring,
    Use,
    Poly,
    Ideal,
    Let,
    Assert,
    Import,
    For,
    In,
    NotIn,
    If,
    Then,
    Else,
    And,
    Or,
    Not,
    True,
    False,

    /// `order`, in a `ring` statement.
    Order,
    /// `grading`, in a `ring` statement.
    Grading,
    /// The `GF` of a ring's `GF(7)`.
    Galois,
    /// The `ZZ` of a ring's `ZZ/7`.
    Integers,

    OpenRound,
    CloseRound,
    OpenSquare,
    CloseSquare,
    OpenCurly,
    CloseCurly,
    OpenAngle,
    CloseAngle,

    Comma,
    Semicolon,
    Equals,
    Arrow,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Dots,
    Colon,
    Cap,
    Cup,
    Plus,
    Minus,
    Times,
    Over,
    Caret,

    /// Stands for no text: the parser sees it between juxtaposed operands.
    Beside,
    /// Text from another notation, such as `\cdot` or `&&`.
    Foreign,
    /// From another language's comment mark, such as `//`, to the end of the line.
    ForeignComment,
}

pub const KEYWORDS: [(&str, Kind); 17] = [
    ("ring", Kind::Ring),
    ("use", Kind::Use),
    ("poly", Kind::Poly),
    ("ideal", Kind::Ideal),
    ("let", Kind::Let),
    ("assert", Kind::Assert),
    ("import", Kind::Import),
    ("for", Kind::For),
    ("in", Kind::In),
    ("if", Kind::If),
    ("then", Kind::Then),
    ("else", Kind::Else),
    ("and", Kind::And),
    ("or", Kind::Or),
    ("not", Kind::Not),
    ("true", Kind::True),
    ("false", Kind::False),
];

impl Kind {
    /// The bracket that closes this one.
    pub fn closer(self) -> Option<Kind> {
        match self {
            Kind::OpenRound => Some(Kind::CloseRound),
            Kind::OpenSquare => Some(Kind::CloseSquare),
            Kind::OpenCurly => Some(Kind::CloseCurly),
            Kind::OpenAngle => Some(Kind::CloseAngle),
            _ => None,
        }
    }

    pub fn opens(self) -> bool {
        self.closer().is_some()
    }

    pub fn closes(self) -> bool {
        matches!(self, Kind::CloseRound | Kind::CloseSquare | Kind::CloseCurly | Kind::CloseAngle)
    }

    fn is_atom(self) -> bool {
        matches!(self, Kind::Word | Kind::Number | Kind::Approximate | Kind::Infinity | Kind::True | Kind::False)
    }

    pub fn starts_operand(self) -> bool {
        self.is_atom() || self.opens() || self == Kind::Ideal
    }

    pub fn ends_operand(self) -> bool {
        self.is_atom() || self.closes() || self == Kind::Superscript
    }

    /// Whether it can only stand between two operands. `-` can also start one.
    pub fn is_infix(self) -> bool {
        use Kind::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | In | NotIn)
            || matches!(self, Dots | Colon | Cap | Cup | Plus | Times | Over | Caret)
            || matches!(self, Comma | Equals | Arrow | And | Or | Then | Else | For)
    }

    /// Whether something has to follow it.
    pub fn dangles(self) -> bool {
        self.is_infix() || self.opens() || matches!(self, Kind::Minus | Kind::Not | Kind::If)
    }

    pub fn is_keyword(self) -> bool {
        KEYWORDS.iter().any(|&(_, kind)| kind == self)
    }
}

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Line,
    /// A blank line, a comment line, or the start of the text.
    Paragraph,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub gap: Gap,
    /// Whether it is a bracket that has its partner.
    pub paired: bool,
    /// Whether a bracket is open before it, even one that is never closed.
    pub is_enclosed: bool,
    start: u32,
    end: u32,
}

impl Token {
    /// Offsets fit in 32 bits, since larger documents are refused before they are read.
    pub fn new(kind: Kind, gap: Gap, span: Span) -> Token {
        tick(4);
        Token { kind, gap, paired: false, is_enclosed: false, start: span.start as u32, end: span.end as u32 }
    }

    pub fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    pub fn text(self, text: &str) -> &str {
        self.span().of(text)
    }

    pub fn starts_line(self) -> bool {
        self.gap >= Gap::Line
    }
}

/// Whether `tokens` begin with a keyword that only a statement can begin with.
pub fn starts_with_statement_keyword(tokens: &[Token]) -> bool {
    let kind = |index: usize| tokens.get(index).map(|token| token.kind);
    match kind(0) {
        Some(Kind::Ring | Kind::Use | Kind::Poly | Kind::Let | Kind::Assert | Kind::Import) => true,
        Some(Kind::Ideal) => kind(1) != Some(Kind::OpenRound),
        _ => false,
    }
}

/// Whether `tokens` begin with `(let`, whose names are local to the brackets.
pub fn starts_local_names(tokens: &[Token]) -> bool {
    matches!(tokens, [first, second, ..] if (first.kind, second.kind) == (Kind::OpenRound, Kind::Let))
}

/// The span of a run of tokens that is not empty.
pub fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span().to(tokens[tokens.len() - 1].span())
}
