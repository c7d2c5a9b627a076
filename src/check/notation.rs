//! Checking the notations that stand for something else: `S ∪ T`, `I : J^∞`, `(let a = …; …)` and `maps[1](x)`.

use super::lowering::{Lowering, Typed};
use super::{OnScalar, Op};
use crate::builtins;
use crate::syntax::Span;
use crate::syntax::tree::{Expr, ExprKind, Joint, Name, Pattern};
use crate::value::Type;

/// Whether the way it is written leaves open that its value is a function or a map. A bare name is not among these,
/// since the grammar joins it to its arguments.
fn may_be_called(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Group(inner) => matches!(inner.kind, ExprKind::Name(_) | ExprKind::If(..)) || may_be_called(inner),
        kind => matches!(kind, ExprKind::Call(..) | ExprKind::Index(..) | ExprKind::Let(..)),
    }
}

/// Whether it is `(…)`, perhaps with indices or an exponent.
fn starts_with_arguments(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Power(inner, _) | ExprKind::Index(inner, _) => starts_with_arguments(inner),
        kind => matches!(kind, ExprKind::Group(_) | ExprKind::Tuple(_) | ExprKind::Let(..)),
    }
}

impl Lowering<'_> {
    /// The call of a built-in that an operator stands for, whatever the document means by that name.
    pub(super) fn call_by_sign(&mut self, function: &str, sign: Span, operands: &[Expr], span: Span) -> Typed {
        let Some(family) = builtins::find(function) else { return self.skip(span) };
        self.builtin_call(family, &Name { text: function.into(), span: sign }, operands, span)
    }

    pub(super) fn local_names(&mut self, bindings: &[(Pattern, Expr)], body: &Expr, span: Span) -> Typed {
        let outer = self.locals.len();
        let (mut shapes, mut parts) = (Vec::new(), Vec::new());
        for (pattern, value) in bindings {
            let (value, mut bound) = (self.expression(value), Vec::new());
            shapes.push(self.pattern(pattern, value.fact.clone(), &[], &mut bound));
            // A local name holds a value without its notes, so it is no longer judged by a definition.
            bound.into_iter().for_each(|(name, fact, _)| self.bind(name, fact.part(fact.ty.clone())));
            parts.push(value);
        }
        let body = self.expression(body);
        self.locals.truncate(outer);
        let fact = body.fact.clone();
        parts.push(body);
        Typed::new(Op::Let(shapes.into()), parts, span, fact)
    }

    /// The factors of one operand of a product, once it has been applied to the brackets that follow it, if it may be
    /// a function or a map. Those brackets are taken from `following`.
    pub(super) fn applied_factors(&mut self, expr: &Expr, following: &mut &[(Joint, Expr)]) -> Vec<Typed> {
        if let ExprKind::Negate(inner) = &expr.kind {
            let factors = self.applied_factors(inner, following);
            return self.negate_first(factors, expr.span);
        }
        let (mut factors, mut last) = (self.factors(expr, false), expr);
        while let [(Joint::Juxtaposed, next), rest @ ..] = *following
            && may_be_called(expr)
            && !matches!(last.kind, ExprKind::Power(..))
            && starts_with_arguments(next)
            && let Some(callee) =
                factors.pop_if(|last| matches!(last.fact.ty, Type::Function(..) | Type::Map | Type::Ring | Type::Any))
        {
            factors.push(self.applied_to(callee, next));
            (*following, last) = (rest, next);
        }
        factors
    }

    fn applied_to(&mut self, callee: Typed, brackets: &Expr) -> Typed {
        let span = callee.node.span.to(brackets.span);
        let arguments = match &brackets.kind {
            ExprKind::Power(base, exponent) => {
                let (base, exponent) = (self.applied_to(callee, base), self.single_factor(exponent));
                return self.power(base, exponent, true, span);
            }
            ExprKind::Index(value, indices) => {
                let whole = self.applied_to(callee, value);
                return self.entry_of(whole, value, indices, span);
            }
            ExprKind::Tuple(items) => self.expressions(items),
            _ => vec![self.expression(brackets)],
        };
        self.apply(callee, arguments, span, OnScalar::Multiply)
    }
}
