//! What each word is, for an editor to colour it by.

use serde::Serialize;

use super::Analysis;
use crate::check::Target;
use crate::syntax::token::Kind;
use crate::syntax::{self, Span};
use crate::value::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Colour {
    Keyword,
    Comment,
    Number,
    Path,
    Ring,
    /// A ring's variable, or a new name.
    Variable,
    Value,
    Local,
    Function,
    Builtin,
}

/// The words of the statements in `span`, in order. None overlaps another or crosses a line.
pub fn colours(analysis: &Analysis, span: Span) -> Vec<(Span, Colour)> {
    let (root, units) = (analysis.root(), analysis.units_in(span));
    let covered = units.first().into_iter().chain(units.last()).fold(span, |all, unit| all.to(unit.span));
    let names = units.iter().flat_map(|unit| &unit.occurrences);
    let names = names.map(|occurrence| (occurrence.span, of_name(analysis, occurrence.target)));
    // An editor's own grammar does better with comments, but it may not reach into Markdown.
    let comments = root.comments().iter().filter(|_| analysis.input.is_markdown).map(|&it| (it, Colour::Comment));
    let mut all: Vec<_> = names.chain(comments).filter(|(span, _)| covered.touches(span.start)).collect();
    for unit in units {
        let shifted = |span: Span| Span::new(unit.span.start + span.start, unit.span.start + span.end);
        let tokens = syntax::tokens(unit.span.of(analysis.code()));
        all.extend(tokens.iter().filter_map(|token| Some((shifted(token.span()), of_token(token.kind)?))));
    }
    all.sort_by_key(|(span, _)| *span);
    all.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
    all
}

fn of_name(analysis: &Analysis, target: Target) -> Colour {
    match target {
        Target::Definition(id) => match analysis.program.definitions[id].fact.ty {
            Type::Ring => Colour::Ring,
            Type::Function(..) | Type::Map => Colour::Function,
            _ => Colour::Value,
        },
        Target::Variable(..) | Target::Stem(_) | Target::Symbol => Colour::Variable,
        Target::Local(_) => Colour::Local,
        Target::Builtin(_) => Colour::Builtin,
    }
}

fn of_token(kind: Kind) -> Option<Colour> {
    match kind {
        Kind::Number | Kind::Approximate | Kind::Superscript => Some(Colour::Number),
        Kind::String => Some(Colour::Path),
        Kind::Galois | Kind::Integers => Some(Colour::Ring),
        Kind::Order | Kind::Grading | Kind::NotIn => Some(Colour::Keyword),
        _ => kind.is_keyword().then_some(Colour::Keyword),
    }
}
