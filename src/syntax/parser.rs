//! Statements to trees. Each statement is parsed alone, so a mistake costs only its own.

use std::ops::Range;

use lalrpop_util::{ParseError, lalrpop_mod};

use super::build::Builder;
use super::encoding::MAX_BYTES;
use super::split::{Piece, split};
use super::token::{Kind, Token, span_of};
use super::tree::{BrokenKind, Document, Name, Statement, StatementKind};
use super::{Code, Diagnostic, Span, brackets, foreign, lexer, screen, unexpected};
use crate::algebra::runtime::{Interrupt, tick};

lalrpop_mod!(
    #[allow(clippy::all, unused_parens)]
    grammar,
    "/ideal.rs"
);

/// No statement crosses this character, which no text file holds. It parts the blocks of a Markdown file.
pub const BARRIER: char = '\0';

/// A document cut into statements, not yet parsed.
pub struct Layout {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub pieces: Vec<Piece>,
}

impl Layout {
    pub fn new(text: &str) -> Result<Layout, Diagnostic> {
        Layout::of_rest(text, 0)
    }

    /// The statements from an offset on.
    fn of_rest(text: &str, from: usize) -> Result<Layout, Diagnostic> {
        if text.len() > MAX_BYTES {
            return Err(Diagnostic::error(Code::Limit, Span::at(0), "the document is over the limit of 256 MiB"));
        }
        let (mut tokens, comments) = lexer::lex(text, from);
        brackets::pair(&mut tokens);
        let pieces = split(text, &tokens);
        for piece in &pieces {
            mark_ring_words(text, &mut tokens[piece.tokens.clone()]);
        }
        Ok(Layout { tokens, comments, pieces })
    }

    pub fn tokens_of(&self, piece: &Piece) -> &[Token] {
        &self.tokens[piece.tokens.clone()]
    }

    pub fn parse(&self, text: &str, piece: &Piece) -> Result<StatementKind, Diagnostic> {
        let tokens = self.tokens_of(piece);
        foreign::refuse(text, tokens)?;
        piece.doubt.clone().map_or(Ok(()), Err)?;
        screen::check(text, tokens)?;
        let mut builder = Builder::new(text);
        match grammar::StatementParser::new().parse(&mut builder, with_juxtapositions(tokens)) {
            Ok(statement) => builder.finish().map(|()| *statement),
            Err(ParseError::UnrecognizedToken { token: (start, ..), expected }) => {
                let index = tokens.partition_point(|token| token.span().start < start);
                Err(unexpected::token(text, tokens, index, &expected))
            }
            Err(ParseError::UnrecognizedEof { expected, .. }) => Err(unexpected::end(text, tokens, &expected)),
            Err(_) => Err(unexpected::end(text, tokens, &[])),
        }
    }
}

/// The error for a document whose reading was stopped.
pub fn unread(why: &Interrupt) -> Diagnostic {
    let Interrupt::Memory(bytes) = why else {
        return Diagnostic::error(Code::Internal, Span::at(0), "internal error: the document could not be read");
    };
    let message = format!("reading this document needs more than the memory limit of {} MiB", bytes >> 20);
    Diagnostic::error(Code::Limit, Span::at(0), message).with_hint("`--memory MIB` changes the limit")
}

pub fn parse(text: &str) -> Document {
    parse_part(text, 0..text.len())
}

/// The statements in a range of bytes, as if the text ended with it.
pub(super) fn parse_part(text: &str, bytes: Range<usize>) -> Document {
    let (mut document, mut from) = (Document::default(), bytes.start);
    for block in text[bytes].split(BARRIER) {
        parse_rest(&text[..from + block.len()], from, &mut document);
        from += block.len() + 1;
    }
    document
}

fn parse_rest(text: &str, from: usize, Document { statements, comments, diagnostics }: &mut Document) {
    let layout = match Layout::of_rest(text, from) {
        Ok(layout) => layout,
        Err(problem) => return diagnostics.push(problem),
    };
    let statement = |piece: &Piece| {
        tick(16);
        let tokens = layout.tokens_of(piece);
        let parsed = layout.parse(text, piece);
        let is_anchor = parsed.is_ok() && tokens[0].starts_line() && !tokens[0].is_enclosed;
        let kind = parsed.unwrap_or_else(|problem| {
            diagnostics.push(problem);
            broken(text, tokens)
        });
        Statement { span: span_of(tokens), kind, lag: 0, is_anchor }
    };
    statements.extend(layout.pieces.iter().map(statement));
    comments.extend(layout.comments);
}

/// The tokens of a statement, or of the start of one.
pub fn tokens(text: &str) -> Vec<Token> {
    Layout::new(text).map_or(Vec::new(), |layout| layout.tokens)
}

/// Marks the words that are keywords in a `ring` statement alone.
fn mark_ring_words(text: &str, tokens: &mut [Token]) {
    if tokens[0].kind != Kind::Ring {
        return;
    }
    let base = (3..tokens.len()).find(|&index| tokens[index].kind != Kind::OpenRound).unwrap_or(tokens.len());
    let mut depth = 0isize;
    for index in 3..tokens.len() {
        let ahead = |count: usize| tokens.get(index + count).map(|token| token.kind);
        let token = tokens[index];
        depth += isize::from(token.kind.opens()) - isize::from(token.kind.closes());
        tokens[index].kind = match (token.text(text), ahead(1), ahead(2)) {
            ("GF", Some(Kind::OpenRound), _) if index == base => Kind::Galois,
            ("ZZ" | "ℤ", Some(Kind::Over), _) | ("Z", Some(Kind::Over), Some(Kind::Number)) if index == base => {
                Kind::Integers
            }
            ("order", ..) if depth == 0 && tokens[index - 1].kind.ends_operand() => Kind::Order,
            ("grading", ..) if depth == 0 && tokens[index - 1].kind.ends_operand() => Kind::Grading,
            _ => token.kind,
        };
    }
}

/// The tokens as the grammar wants them, with `Beside` between juxtaposed operands.
fn with_juxtapositions(tokens: &[Token]) -> impl Iterator<Item = (usize, Kind, usize)> {
    screen::neighbours(tokens).flat_map(|(previous, token, in_expression)| {
        tick(8);
        let span = token.span();
        let beside = in_expression && previous.is_some_and(|previous| screen::juxtaposed(previous, token));
        beside.then_some((span.start, Kind::Beside, span.start)).into_iter().chain([(span.start, token.kind, span.end)])
    })
}

/// What a statement that did not parse was about to define.
fn broken(text: &str, tokens: &[Token]) -> StatementKind {
    let kind = |index: usize| tokens.get(index).map(|token| token.kind);
    let head = match (tokens[0].kind, kind(1)) {
        (Kind::Let, Some(Kind::OpenRound)) => {
            let pattern = tokens.iter().skip(1).take_while(|token| token.kind != Kind::Equals).count();
            &tokens[1..=pattern]
        }
        (Kind::Ring | Kind::Poly | Kind::Ideal | Kind::Let, Some(Kind::Word)) => &tokens[1..2],
        // A definition whose keyword is missing or misspelt.
        (Kind::Word, Some(Kind::Equals)) => &tokens[..1],
        (Kind::Word, Some(Kind::Foreign)) if matches!(tokens[1].text(text), ":=" | "≔") => &tokens[..1],
        (Kind::Word, Some(Kind::OpenRound)) if unexpected::parameters_end(tokens).is_some() => &tokens[..1],
        (Kind::Word, Some(Kind::Word)) if kind(2) == Some(Kind::Equals) => &tokens[1..2],
        _ => &[],
    };
    let words = head.iter().filter(|token| token.kind == Kind::Word);
    let defines = words.map(|word| Name { text: word.text(text).into(), span: word.span() }).collect();
    let kind = match tokens[0].kind {
        Kind::Ring | Kind::Use => BrokenKind::Ring,
        Kind::Import => BrokenKind::Import,
        _ => BrokenKind::Other,
    };
    StatementKind::Broken { defines, kind }
}
