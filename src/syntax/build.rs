//! What the grammar's actions do: build nodes, bound the tree's height, and refuse forms with two readings.

use super::characters::plain_superscript;
use super::token::Kind;
use super::tree::{Bracket, Clause, Expr, ExprKind, Joint, Name, Pattern, Sign};
use super::{Code, Diagnostic, Span, ambiguity};

/// Room for brackets at their deepest, each with a sum, a product, a sign and a power inside.
pub const MAX_HEIGHT: usize = 1024;

pub struct Builder<'t> {
    text: &'t str,
    /// Where each finished node that has no parent yet starts, and its height. Nodes are built from the leaves up
    /// and from left to right, so a new node's children are the entries that start inside it.
    roots: Vec<(usize, usize)>,
    problem: Option<Diagnostic>,
    /// Each `∞` that no `:` has claimed yet.
    infinities: Vec<Span>,
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Limit, span, format!("this expression nests deeper than the limit of {MAX_HEIGHT}"))
}

pub fn stray_infinity(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, span, "`∞` stands only in a saturation")
        .with_hint("write `I : J^∞`, with brackets around a product, as in `I : (x*y)^∞`")
}

impl<'t> Builder<'t> {
    pub fn new(text: &'t str) -> Builder<'t> {
        Builder { text, roots: Vec::new(), problem: None, infinities: Vec::new() }
    }

    /// The first problem met. If there is one, the tree is not what was written.
    pub fn finish(self) -> Result<(), Diagnostic> {
        self.problem.or(self.infinities.first().copied().map(stray_infinity)).map_or(Ok(()), Err)
    }

    fn check(&mut self, find: impl FnOnce(&str) -> Option<Diagnostic>) {
        if self.problem.is_none() {
            self.problem = find(self.text);
        }
    }

    /// A node that would be too high is cut down to a leaf, so that even dropping the tree cannot overflow the stack.
    pub fn node(&mut self, start: usize, end: usize, kind: ExprKind) -> Expr {
        let span = Span::new(start, end);
        let mut height = 1;
        while let Some((_, child)) = self.roots.pop_if(|&mut (child_start, _)| child_start >= start) {
            height = height.max(child + 1);
        }
        if height > MAX_HEIGHT {
            self.check(|_| Some(too_deep(span)));
            return self.node(start, end, ExprKind::Bool(false));
        }
        self.roots.push((start, height));
        Expr { span, kind }
    }

    fn spanning(&mut self, span: Span, kind: ExprKind) -> Expr {
        self.node(span.start, span.end, kind)
    }

    pub fn name(&self, span: Span) -> Name {
        Name { text: span.of(self.text).into(), span }
    }

    pub fn unquoted(&self, span: Span) -> String {
        self.text[span.start + 1..span.end - 1].into()
    }

    pub fn word(&mut self, name: Name) -> Expr {
        self.spanning(name.span, ExprKind::Name(name))
    }

    pub fn number(&mut self, span: Span) -> Expr {
        let written = span.of(self.text);
        let digits = if written.starts_with('.') { format!("0{written}").into() } else { written.into() };
        self.spanning(span, ExprKind::Number(digits))
    }

    pub fn approximate(&mut self, span: Span) -> Expr {
        self.spanning(span, ExprKind::Approximate(span.of(self.text)[1..].into()))
    }

    pub fn superscript(&mut self, span: Span) -> Expr {
        let written = span.of(self.text);
        if let Some(digits) = written.strip_prefix('⁻') {
            let size = self.superscript(Span::new(span.end - digits.len(), span.end));
            return self.spanning(span, ExprKind::Negate(size.into()));
        }
        self.spanning(span, ExprKind::Number(written.chars().filter_map(plain_superscript).collect()))
    }

    /// A stand-in, which [`ideal_operation`](Self::ideal_operation) takes out of the tree again.
    pub fn infinity(&mut self, span: Span) -> Expr {
        self.infinities.push(span);
        self.spanning(span, ExprKind::Bool(false))
    }

    pub fn power(&mut self, base: Expr, mut exponents: Vec<Expr>) -> Expr {
        self.check(|text| ambiguity::tower(text, &base, &exponents));
        let span = base.span.to(exponents[exponents.len() - 1].span);
        self.spanning(span, ExprKind::Power(base.into(), exponents.swap_remove(0).into()))
    }

    pub fn product(&mut self, first: Expr, rest: Vec<(Joint, Expr)>) -> Expr {
        let factors = prepend((Joint::Times, first), rest);
        self.check(|text| ambiguity::denominator(text, &factors));
        let span = factors[0].1.span.to(factors[factors.len() - 1].1.span);
        self.spanning(span, ExprKind::Product(factors))
    }

    /// A lone term is here because of a leading `+`, which acts as brackets would.
    pub fn sum(&mut self, start: usize, end: usize, first: Expr, rest: Vec<(Sign, Expr)>) -> Expr {
        let kind = if rest.is_empty() {
            ExprKind::Group(first.into())
        } else {
            ExprKind::Sum(prepend((Sign::Plus, first), rest))
        };
        self.node(start, end, kind)
    }

    pub fn ideal_operation(&mut self, first: Expr, rest: Vec<((Kind, Span), Expr)>) -> Expr {
        let (operator, sign) = rest[0].0;
        let mut rest: Vec<(Kind, Expr)> = rest.into_iter().map(|((kind, _), operand)| (kind, operand)).collect();
        self.check(|text| ambiguity::ideal_operators(text, &first, &rest));
        let span = first.span.to(rest[rest.len() - 1].1.span);
        if operator == Kind::Colon {
            let kind = self.quotient(first, rest.swap_remove(0).1);
            return self.spanning(span, kind);
        }
        let operands = prepend(first, rest.into_iter().map(|(_, operand)| operand).collect());
        let kind =
            if operator == Kind::Cup { ExprKind::Union(sign, operands) } else { ExprKind::Intersection(operands) };
        self.spanning(span, kind)
    }

    /// `I : J`, or `I : J^∞`.
    fn quotient(&mut self, left: Expr, right: Expr) -> ExprKind {
        let infinity = match &right.kind {
            ExprKind::Power(_, exponent) => self.infinities.pop_if(|span| exponent.span.to(*span) == exponent.span),
            _ => None,
        };
        match (infinity, right) {
            (Some(infinity), Expr { kind: ExprKind::Power(base, exponent), .. })
                if exponent.span.of(self.text).trim_matches(['{', '}', ' ']) == "∞" =>
            {
                ExprKind::Saturation(infinity, vec![left, *base])
            }
            (_, right) => {
                self.infinities.extend(infinity);
                ExprKind::Quotient(left.into(), right.into())
            }
        }
    }

    pub fn parenthesised(&mut self, start: usize, end: usize, mut items: Vec<Expr>, comma: bool) -> Expr {
        let is_group = items.len() == 1 && !comma;
        self.node(start, end, if is_group { ExprKind::Group(items.remove(0).into()) } else { ExprKind::Tuple(items) })
    }

    pub fn tuple_pattern(&self, start: usize, end: usize, mut parts: Vec<Pattern>, comma: bool) -> Pattern {
        if parts.len() == 1 && !comma { parts.remove(0) } else { Pattern::Tuple(parts, Span::new(start, end)) }
    }

    pub fn list(&mut self, start: usize, end: usize, items: Vec<Expr>) -> Expr {
        self.check(|text| ambiguity::row_without_commas(text, &items, end));
        self.node(start, end, ExprKind::Collection(Bracket::Square, items))
    }

    pub fn comprehension(
        &mut self,
        start: usize,
        end: usize,
        bracket: Bracket,
        item: Expr,
        clauses: Vec<Clause>,
    ) -> Expr {
        let clauses = self.clauses(start, end, clauses);
        self.node(start, end, ExprKind::Comprehension(bracket, item.into(), clauses))
    }

    /// Each clause holds the ones after it, so a pass over them recurses as it does over nodes.
    pub fn clauses(&mut self, start: usize, end: usize, clauses: Vec<Clause>) -> Vec<Clause> {
        if clauses.len() > MAX_HEIGHT {
            self.check(|_| Some(too_deep(Span::new(start, end))));
        }
        clauses
    }

    /// What follows `ideal I =`.
    pub fn generators(&mut self, start: usize, end: usize, mut items: Vec<Expr>) -> Expr {
        if items.len() > 1 || matches!(items[0].kind, ExprKind::Equation(..)) {
            return self.node(start, end, ExprKind::Collection(Bracket::Angle, items));
        }
        self.check(|text| ambiguity::sum_of_brackets(text, &items[0]));
        items.remove(0)
    }
}

fn prepend<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest.shrink_to_fit();
    rest
}
