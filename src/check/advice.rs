//! Hints and quick fixes for what means nothing, or may mean two things.

use super::lowering::{Lowering, Typed};
use super::names::Meaning;
use crate::syntax::tree::{Expr, ExprKind, Name};
use crate::syntax::{Code, Diagnostic, Edit, Fix, Span, excerpt};

/// How many of the latest definitions or rings are searched for a name that is not in scope.
pub const SEARCHED: usize = 400;

const ANGLE_FIX: &str = "Write the ideals in `< >`";

/// The error for `1/xy^2` or `x^ab`: the `factors` written at `span`, after a `/` or `^` that may take all of them or
/// only the first.
pub fn loose_product(span: Span, factors: &[Typed], text: &str) -> Diagnostic {
    let later = factors[1..].iter().map(|factor| factor.node.span.start);
    let cuts: Vec<usize> = std::iter::once(span.start).chain(later).chain([span.end]).collect();
    let pieces: Vec<&str> = cuts.windows(2).map(|cut| text[cut[0]..cut[1]].trim_end()).collect();
    let (whole, first, product) = (excerpt(span.of(text), 40), excerpt(pieces[0], 40), pieces.join("*"));
    Diagnostic::error(
        Code::Ambiguous,
        span,
        format!("the operator before `{whole}` may take all of it, or only `{first}`"),
    )
    .with_rewrite(span, format!("({product})"))
    .with_rewrite(span, product)
}

/// Whether an expression can only be about ideals: it has `:` or `∩`, or it computes with a tuple of polynomials.
pub fn has_ideals(expr: &Expr) -> bool {
    let is_number = |entry: &Expr| {
        std::iter::once(entry)
            .chain(entry.children())
            .all(|part| matches!(part.kind, ExprKind::Number(_) | ExprKind::Negate(_)))
    };
    match &expr.kind {
        ExprKind::Quotient(..) | ExprKind::Saturation(..) | ExprKind::Intersection(_) => true,
        ExprKind::Tuple(entries) => !entries.iter().all(is_number),
        ExprKind::Group(_) | ExprKind::Power(..) | ExprKind::Sum(_) | ExprKind::Product(_) => {
            expr.children().into_iter().any(has_ideals)
        }
        _ => false,
    }
}

/// The operands in round brackets of an expression made of the operators that ideals have.
fn round_operands<'e>(expr: &'e Expr, found: &mut Vec<&'e Expr>) {
    match &expr.kind {
        ExprKind::Group(inner) if has_ideals(inner) => round_operands(inner, found),
        ExprKind::Group(_) | ExprKind::Tuple(_) => found.push(expr),
        ExprKind::Power(base, _) => round_operands(base, found),
        ExprKind::Quotient(..)
        | ExprKind::Saturation(..)
        | ExprKind::Intersection(_)
        | ExprKind::Sum(_)
        | ExprKind::Product(_) => {
            expr.children().into_iter().for_each(|operand| round_operands(operand, found));
        }
        _ => {}
    }
}

impl Lowering<'_> {
    /// Adds to an `unknown-name` error what the author may have meant.
    pub(super) fn advise(&self, name: &Name, error: Diagnostic) -> Diagnostic {
        let (word, span) = (&*name.text, name.span);
        if word.len() > 100 || self.is_trial {
            return error;
        }
        if let Some(indexed) = self.computed_subscript(word) {
            return error.with_hint("a subscript is never computed; an index in `[ ]` is").with_rewrite(span, indexed);
        }
        if let Some(monomial) = self.short_monomial(word) {
            return error.with_hint("exponents are written with `^`").with_rewrite(span, monomial);
        }
        if word == "order" && self.view.ring.is_some() && self.view.ring_since + 1 == self.view.statement {
            let hint = "on a line of its own, a ring's order is indented";
            return error.with_hint(hint).with_fix("Make it the order of the ring", Span::at(span.start), "    ");
        }
        if let Some(hint) = self.defined_too_late(word) {
            return error.with_hint(hint);
        }
        let error = self.suggest(name, error);
        if let Some(pieces) = self.names_run_together(word) {
            return error
                .with_hint("only variables multiply without a `*` or a space")
                .with_rewrite(span, pieces.join("*"));
        }
        match self.program.rings.iter().rev().take(SEARCHED).find(|ring| ring.place(word).is_some()) {
            Some(ring) => {
                error.with_hint(format!("it is a variable of `{0}`, which `use {0}` makes current again", ring.name))
            }
            None if self.view.ring.is_none() && error.hint.is_none() => {
                error.with_hint(format!("variables come from a ring, as in `ring R = QQ[{word}]`"))
            }
            None => error,
        }
    }

    /// The names of any kind that a word is made of, if it can be cut into such in one way only.
    pub(super) fn names_run_together<'w>(&self, word: &'w str) -> Option<Vec<&'w str>> {
        let is_factor = |piece: &str| {
            matches!(self.meaning(piece), Some(Meaning::Local(_) | Meaning::Variable(..) | Meaning::Definition(_)))
        };
        let mut splits = self.splits(word, &is_factor);
        splits.pop().filter(|_| splits.is_empty())
    }

    /// After a `/` or a `^`, a fix that writes the word at `span` as a product has to keep it together.
    pub(super) fn bracket_fixes(&mut self, span: Span) {
        let Some(error) = self.found.error.as_mut().filter(|error| error.span == span) else { return };
        for Fix { edits, .. } in std::mem::take(&mut error.fixes) {
            for Edit { span, text } in edits {
                *error = error
                    .clone()
                    .with_rewrite(span, if text.contains(['*', '^']) { format!("({text})") } else { text });
            }
        }
    }

    /// Adds the fix for `(x, y) ∩ (z)`, where a book's round brackets stand for ideals inside an expression. It takes the
    /// place of such a fix for a part of that expression.
    pub(super) fn advise_angle_brackets(&mut self, value: &Expr) {
        let Some(error) = self.found.error.as_mut().filter(|error| error.code == Code::Type) else { return };
        let mut operands = Vec::new();
        round_operands(value, &mut operands);
        operands.retain(|operand| operand.span != value.span && operand.span.of(self.text).starts_with('('));
        let is_blamed = |operand: &&Expr| {
            error.span.to(operand.span) == error.span
                || operand.span.touches(error.span.start) && !operand.span.touches(error.span.end)
        };
        if operands.iter().any(is_blamed) {
            let bracket = |start: usize, text: &str| Edit { span: Span::new(start, start + 1), text: text.into() };
            let edits = operands.iter().flat_map(|it| [bracket(it.span.start, "<"), bracket(it.span.end - 1, ">")]);
            error.hint = Some("inside an expression, an ideal is written `<f, g>`".into());
            error.fixes.retain(|fix| fix.title != ANGLE_FIX);
            error.fixes.push(Fix { title: ANGLE_FIX.into(), edits: edits.collect() });
        }
    }

    /// `x[i]` for `x_i`, and `x[i+1]` for `x_{i+1}`.
    fn computed_subscript(&self, word: &str) -> Option<String> {
        let (stem, subscript) = word.split_once('_').or_else(|| {
            let local = self.locals.iter().rev().find(|local| word.ends_with(&*local.name))?;
            Some(word.split_at(word.len() - local.name.len()))
        })?;
        let indices = subscript.replace(['{', '}'], "").replace('_', ", ");
        let is_computed = indices.split(|c: char| !c.is_alphanumeric()).any(|part| self.is_in_scope(part));
        (is_computed && (self.indexed_ring(stem).is_some() || word.contains('_') && self.is_in_scope(stem)))
            .then(|| format!("{stem}[{indices}]"))
    }

    /// `x^2*y^3` for Singular's `x2y3`.
    fn short_monomial(&self, word: &str) -> Option<String> {
        let mut monomial = String::new();
        for c in word.chars() {
            if c.is_ascii_digit() {
                monomial.push_str(if monomial.ends_with(|last: char| last.is_ascii_digit()) { "" } else { "^" });
            } else if matches!(self.meaning(c.encode_utf8(&mut [0; 4])), Some(Meaning::Variable(..))) {
                monomial.push_str(if monomial.is_empty() { "" } else { "*" });
            } else {
                return None;
            }
            monomial.push(c);
        }
        Some(monomial)
    }
}
