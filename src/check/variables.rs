//! The names that a ring's list of variables stands for.

use super::lowering::Lowering;
use super::program::Variable;
use crate::syntax::tree::{Expr, ExprKind, Name, Variables};
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::names;

pub const MAX_VARIABLES: usize = 10_000;

pub fn too_many(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Limit, span, "the ring would have more than the limit of 10,000 variables")
}

pub fn not_constant(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Type, span, "a ring's variables must be known without computing anything")
        .with_hint("an index here is made of integers, `+ - * ^`, and names defined that way")
}

pub fn negative_index(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Math, span, "a variable's index cannot be negative")
}

/// Every list of indices within the inclusive `bounds`, the last index running fastest.
pub fn grid(bounds: &[(u64, u64)], span: Span) -> Result<Vec<Vec<u64>>, Box<Diagnostic>> {
    bounds.iter().try_fold(vec![Vec::new()], |grid, &(low, high)| {
        let Some(gap) = high.checked_sub(low) else {
            return Err(Diagnostic::error(Code::Math, span, "the range is empty: it must run upwards").into());
        };
        if gap.saturating_add(1).saturating_mul(grid.len() as u64) > MAX_VARIABLES as u64 {
            return Err(too_many(span).into());
        }
        Ok(grid.iter().flat_map(|start| (low..=high).map(move |index| [&start[..], &[index]].concat())).collect())
    })
}

/// The names of `a..d` or `x1..x5`, spelt as the first is.
pub fn between(first: &Name, last: &Name) -> Result<Vec<String>, Box<Diagnostic>> {
    let span = first.span.to(last.span);
    let ((stem, low), (last_stem, high)) = (names::split(&first.text), names::split(&last.text));
    if stem == last_stem && low.len() == high.len() && !low.is_empty() {
        let bounds: Vec<_> = low.into_iter().zip(high).collect();
        return Ok(grid(&bounds, span)?
            .iter()
            .map(|indices| spelt_like(&first.text[stem.len()..], stem, indices))
            .collect());
    }
    let letter = |name: &Name| name.text.parse::<char>().ok().map(|letter| u64::from(u32::from(letter)));
    let letters = letter(first).zip(letter(last)).map(|bounds| grid(&[bounds], span)).transpose()?;
    let letters = letters.and_then(|codes| {
        codes.iter().map(|code| char::from_u32(code[0] as u32).filter(|c| c.is_alphabetic())).collect()
    });
    let letters: Vec<char> = letters.ok_or_else(|| {
        let message = "a range of variables runs over letters, or over the subscripts of one name";
        let error = Diagnostic::error(Code::Syntax, span, message).with_hint("write `a..d`, `x1..x5` or `x[0..n]`");
        let bound = last.text.strip_prefix(stem).map(|rest| rest.trim_matches(['_', '{', '}']));
        match (names::split(&first.text).1.as_slice(), bound) {
            ([low], Some(bound)) if !bound.is_empty() => error.with_rewrite(span, format!("{stem}[{low}..{bound}]")),
            _ => error,
        }
    })?;
    // The final sigma lies between rho and sigma, but is not a letter of its own.
    Ok(letters.into_iter().filter(|&letter| letter != 'ς').map(String::from).collect())
}

fn spelt_like(subscript: &str, stem: &str, indices: &[u64]) -> String {
    let digits: Vec<String> = indices.iter().map(u64::to_string).collect();
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit as u32 - '0' as u32);
    match subscript.chars().next() {
        _ if subscript.contains('{') => format!("{stem}_{{{}}}", digits.join(",")),
        Some('_') => format!("{stem}_{}", digits.join("_")),
        Some('₀'..='₉') if indices.len() == 1 => {
            stem.chars().chain(digits[0].chars().filter_map(lowered)).collect()
        }
        _ => names::indexed(stem, indices),
    }
}

impl Lowering<'_> {
    pub(super) fn declared(&mut self, entries: &[Variables]) -> Vec<Variable> {
        let mut variables = Vec::new();
        for entry in entries {
            let (span, listed) = match entry {
                Variables::One(name) => (name.span, Some(vec![name.text.to_string()])),
                Variables::Range(first, last) => {
                    (first.span.to(last.span), between(first, last).map_err(|error| self.fail(*error)).ok())
                }
                Variables::Indexed { name, indices, clauses, span } if clauses.is_empty() => {
                    (*span, self.indexed_names(name, indices, *span))
                }
                Variables::Indexed { name, indices, clauses, span } => {
                    (*span, self.enumerated_names(name, indices, clauses, *span))
                }
            };
            variables.extend(listed.into_iter().flatten().map(|name| Variable { name, file: self.view.file, span }));
            if variables.len() > MAX_VARIABLES {
                self.fail(too_many(span));
                break;
            }
        }
        variables
    }

    /// The names of `x[0..4]` or `a[1..2, 1..3]`.
    pub(super) fn indexed_names(&mut self, stem: &Name, indices: &[Expr], span: Span) -> Option<Vec<String>> {
        let bounds = |index: &Expr| match &index.kind {
            ExprKind::Range(low, high) => self.subscript(low).zip(self.subscript(high)),
            _ => self.subscript(index).map(|only| (only, only)),
        };
        let bounds: Vec<(u64, u64)> = indices.iter().map(bounds).collect::<Option<_>>()?;
        let grid = grid(&bounds, span).map_err(|error| self.fail(*error)).ok()?;
        Some(grid.iter().map(|indices| names::indexed(&stem.text, indices)).collect())
    }

    fn subscript(&mut self, expr: &Expr) -> Option<u64> {
        let typed = self.expression(expr);
        let error = match self.constant(&typed.node) {
            Some(index) if index.is_negative() => negative_index(expr.span),
            Some(index) => match index.to_i64() {
                Some(index) => return Some(index as u64),
                None => too_many(expr.span),
            },
            None => not_constant(expr.span),
        };
        self.fail(error);
        None
    }
}
