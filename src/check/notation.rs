//! Checking the notations that stand for something else: `S ∪ T`, `I : J^∞`, `(let a = …; …)` and `maps[1](x)`.

use super::lowering::{Lowering, Typed};
use super::{OnScalar, Op, Target};
use crate::builtins::{self, Family};
use crate::syntax::Span;
use crate::syntax::tree::{Expr, ExprKind, Joint, Name, Pattern};
use crate::value::Type;
use crate::value::arithmetic::Operator;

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
        let family = builtins::find(function).expect("each operator has its function");
        self.builtin_call(family, &Name { text: function.into(), span: sign }, operands, span)
    }

    /// The arguments of `betti`, with `M` in place of `resolution(M)`: a module knows the degrees of its positions, and
    /// a list of matrices does not.
    pub(super) fn unresolved<'e>(&mut self, family: &Family, arguments: &'e [Expr]) -> &'e [Expr] {
        if let ("betti", [Expr { kind: ExprKind::Call(name, inner), .. }]) = (family.name, arguments)
            && !self.is_in_scope(&name.text)
            && let Some(resolution) = builtins::find(&name.text).filter(|inner| inner.name == "resolution")
        {
            self.mention(name.span, Target::Builtin(resolution));
            return inner;
        }
        arguments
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
        let looks_called = matches!(expr.kind, ExprKind::Call(..) | ExprKind::Index(..))
            && matches!(&factors[..], [only] if matches!(only.node.op, Op::Call { .. } | Op::Apply(_) | Op::Index));
        let mut on_scalar = if looks_called { OnScalar::MultiplyAndWarn } else { OnScalar::Multiply };
        while let [(Joint::Juxtaposed, next), rest @ ..] = *following
            && may_be_called(expr)
            && !matches!(last.kind, ExprKind::Power(..))
            && starts_with_arguments(next)
            && let Some(callee) =
                factors.pop_if(|last| matches!(last.fact.ty, Type::Function(..) | Type::Map | Type::Ring | Type::Any))
        {
            factors.push(self.applied_to(callee, next, on_scalar));
            (*following, last, on_scalar) = (rest, next, OnScalar::Multiply);
        }
        if let [(Joint::Juxtaposed, next), rest @ ..] = *following
            && on_scalar == OnScalar::MultiplyAndWarn
            && let Some(product) = self.doubtful_product(&mut factors, next)
        {
            factors.push(product);
            *following = rest;
        }
        factors
    }

    /// `L[1](2)` or `L[1](2)^3`, where the last of the `factors` is known to be a polynomial or a fraction. Whether that
    /// is a number, and so needs no warning, shows only when it has a value.
    fn doubtful_product(&mut self, factors: &mut Vec<Typed>, brackets: &Expr) -> Option<Typed> {
        let (base, exponent) = match &brackets.kind {
            ExprKind::Power(base, exponent) => (&**base, Some(exponent)),
            _ => (brackets, None),
        };
        if !matches!(base.kind, ExprKind::Group(_)) {
            return None;
        }
        let callee = factors.pop_if(|last| matches!(last.fact.ty, Type::Poly | Type::Fraction))?;
        let span = callee.node.span.to(brackets.span);
        let operands = vec![callee, self.expression(base)];
        let mut product = self.chain(vec![Operator::Multiply], operands, span);
        product.node.op = Op::Apply(OnScalar::MultiplyAndWarn);
        if let Some(exponent) = exponent {
            product.node.op = Op::ApplyPower(OnScalar::MultiplyAndWarn);
            product.node.args.push(self.single_factor(exponent).node);
        }
        Some(product)
    }

    fn applied_to(&mut self, callee: Typed, brackets: &Expr, on_scalar: OnScalar) -> Typed {
        let span = callee.node.span.to(brackets.span);
        let arguments = match &brackets.kind {
            ExprKind::Power(base, exponent) => {
                let (base, exponent) = (self.applied_to(callee, base, on_scalar), self.single_factor(exponent));
                return self.power(base, exponent, true, span);
            }
            ExprKind::Index(value, indices) => {
                let whole = self.applied_to(callee, value, on_scalar);
                return self.entry_of(whole, value, indices, span);
            }
            ExprKind::Tuple(items) => self.expressions(items),
            _ => vec![self.expression(brackets)],
        };
        self.apply(callee, arguments, span, on_scalar)
    }
}
