//! Moving the spans of what stands after an edit.

use super::tree::{Clause, Expr, ExprKind, Name, Pattern, RingExpr, Statement, StatementKind, Variables};
use super::{Diagnostic, Span};

/// Moves the spans that start at or after `from` by `by` bytes.
#[derive(Clone, Copy)]
pub struct Shift {
    pub from: usize,
    pub by: isize,
}

impl Statement {
    /// Moves the statement, and leaves its tree for [`settle`](Self::settle). Walking every later tree at each
    /// keystroke would take longer than all else that an edit costs.
    pub(super) fn move_by(&mut self, bytes: isize) {
        Shift { from: 0, by: bytes }.span(&mut self.span);
        self.lag += bytes;
    }

    /// Whether the spans in its tree are those of the present text.
    pub fn is_settled(&self) -> bool {
        self.lag == 0
    }

    /// Brings the spans in its tree up to date.
    pub fn settle(&mut self) {
        if !self.is_settled() {
            Shift { from: 0, by: std::mem::take(&mut self.lag) }.statement(&mut self.kind);
        }
    }
}

impl Shift {
    pub fn span(self, span: &mut Span) {
        if span.start >= self.from {
            *span = Span::new(span.start.wrapping_add_signed(self.by), span.end.wrapping_add_signed(self.by));
        }
    }

    pub(super) fn diagnostic(self, diagnostic: &mut Diagnostic) {
        self.span(&mut diagnostic.span);
        diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits).for_each(|edit| self.span(&mut edit.span));
    }

    fn name(self, name: &mut Name) {
        self.span(&mut name.span);
    }

    fn statement(self, kind: &mut StatementKind) {
        match kind {
            StatementKind::Ring { name, ring } => {
                self.name(name);
                self.ring(ring);
            }
            StatementKind::Use { name } => self.name(name),
            StatementKind::Define { pattern, value, .. } => {
                self.pattern(pattern);
                self.expr(value);
            }
            StatementKind::Function { name, parameters, body } => {
                parameters.iter_mut().chain([name]).for_each(|name| self.name(name));
                self.expr(body);
            }
            StatementKind::Assert(test) => self.expr(test),
            StatementKind::Query { value, recorded } => {
                self.all(recorded.iter_mut().map(|recorded| &mut recorded.value).chain([value]));
            }
            StatementKind::Import { span, .. } => self.span(span),
            StatementKind::Broken { defines, .. } => defines.iter_mut().for_each(|name| self.name(name)),
        }
    }

    fn ring(self, RingExpr { base, variables, relations, order, grading, span }: &mut RingExpr) {
        self.span(span);
        self.span(&mut base.span);
        self.name(&mut base.name);
        self.all([&mut base.modulus, relations, order, grading].into_iter().flatten());
        for entry in base.parameters.iter_mut().chain(variables).flatten() {
            match entry {
                Variables::One(name) => self.name(name),
                Variables::Range(first, last) => [first, last].into_iter().for_each(|name| self.name(name)),
                Variables::Indexed { name, indices, clauses, span } => {
                    self.name(name);
                    self.all(indices);
                    clauses.iter_mut().for_each(|clause| self.clause(clause));
                    self.span(span);
                }
            }
        }
    }

    fn pattern(self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Name(name) => self.name(name),
            Pattern::Tuple(parts, span) => {
                self.span(span);
                parts.iter_mut().for_each(|part| self.pattern(part));
            }
        }
    }

    fn all<'e>(self, exprs: impl IntoIterator<Item = &'e mut Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(self, expr: &mut Expr) {
        use ExprKind::*;
        self.span(&mut expr.span);
        match &mut expr.kind {
            Number(_) | Approximate(_) | Bool(_) => {}
            Name(name) => self.name(name),
            Group(one) | Negate(one) | Not(one) => self.expr(one),
            Power(a, b) | Range(a, b) | Quotient(a, b) | Equation(a, b) => self.all([&mut **a, &mut **b]),
            If(test, yes, no) => self.all([&mut **test, &mut **yes, &mut **no]),
            Tuple(all) | Collection(_, all) | Intersection(all) | And(all) | Or(all) => self.all(all),
            Sum(terms) => self.all(terms.iter_mut().map(|(_, term)| term)),
            Product(factors) => self.all(factors.iter_mut().map(|(_, factor)| factor)),
            Index(first, rest) => self.all(rest.iter_mut().chain([&mut **first])),
            Compare(first, rest) => self.all(rest.iter_mut().map(|(_, operand)| operand).chain([&mut **first])),
            Union(sign, all) | Saturation(sign, all) => {
                self.span(sign);
                self.all(all);
            }
            Let(bindings, body) => {
                bindings.iter_mut().for_each(|(pattern, _)| self.pattern(pattern));
                self.all(bindings.iter_mut().map(|(_, value)| value).chain([&mut **body]));
            }
            Call(name, arguments) => {
                self.name(name);
                self.all(arguments);
            }
            Comprehension(_, item, clauses) => {
                self.expr(item);
                clauses.iter_mut().for_each(|clause| self.clause(clause));
            }
        }
    }

    fn clause(self, clause: &mut Clause) {
        match clause {
            Clause::For(pattern, source) => {
                self.pattern(pattern);
                self.expr(source);
            }
            Clause::If(test) => self.expr(test),
        }
    }
}
