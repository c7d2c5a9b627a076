//! Checking sums, products and powers. Numbers and powers of variables are gathered into terms.

use super::lowering::{Lowering, Typed};
use super::{Fact, Home, Op, advice};
use crate::algebra::poly::monomial::MAX_EXPONENT;
use crate::syntax::tree::{Expr, ExprKind, Joint, Sign};
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::Type;
use crate::value::arithmetic::Operator;

impl Lowering<'_> {
    /// The factors that one operand of a product stands for: `xy^2` and `x(y + 1)` are two each. `tight` says that it
    /// follows a `/` or `^`, where there must be only one.
    pub(super) fn factors(&mut self, expr: &Expr, tight: bool) -> Vec<Typed> {
        match &expr.kind {
            ExprKind::Name(name) => self.word(name, tight),
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr.span, tight),
            ExprKind::Negate(inner) => {
                let factors = self.factors(inner, tight);
                self.negate_first(factors, expr.span)
            }
            ExprKind::Power(base, exponent) => {
                let mut factors = self.factors(base, tight);
                let (last, exponent) = (factors.remove(factors.len() - 1), self.single_factor(exponent));
                let span =
                    Span::new(if factors.is_empty() { expr.span.start } else { last.node.span.start }, expr.span.end);
                factors.push(self.power(last, exponent, matches!(base.kind, ExprKind::Call(..)), span));
                factors
            }
            _ => vec![self.expression(expr)],
        }
    }

    /// What follows a `/` or a `^`, where several factors would have two readings.
    pub(super) fn single_factor(&mut self, expr: &Expr) -> Typed {
        let mut factors = self.factors(expr, true);
        if factors.len() == 1 {
            factors.remove(0)
        } else {
            self.fail(advice::loose_product(expr.span, &factors, self.text))
        }
    }

    /// The factors with the minus sign that `span` starts with.
    pub(super) fn negate_first(&mut self, mut factors: Vec<Typed>, span: Span) -> Vec<Typed> {
        let first = factors.remove(0);
        let span = span.to(first.node.span);
        factors.insert(0, self.negate(first, span));
        factors
    }

    fn negate(&mut self, mut value: Typed, span: Span) -> Typed {
        match &mut value.node.op {
            Op::Number(number) => *number = -&*number,
            Op::Term(term) => term.coefficient = -&term.coefficient,
            _ => {
                self.expect(&value, "something to negate", |ty| Operator::Multiply.result(&Type::Number, ty).is_some());
                let ty = Operator::Multiply.result(&Type::Number, &value.fact.ty).unwrap_or(Type::Any);
                let fact = Fact::new(ty, value.fact.home);
                return Typed::new(Op::Negate, vec![value], span, fact);
            }
        }
        value.node.span = span;
        value
    }

    /// `called` says that the base was written `name(…)`, with no bracket around it.
    pub(super) fn power(&mut self, mut base: Typed, exponent: Typed, called: bool, span: Span) -> Typed {
        self.expect(&exponent, "an integer exponent", Type::is_scalar);
        let literal = if let Op::Number(number) = &exponent.node.op {
            number.as_integer().and_then(|n| n.to_i64())
        } else {
            None
        };
        match &mut base.node.op {
            Op::Term(term) if term.coefficient.is_one() && matches!(term.powers[..], [(_, 1)]) => {
                if let Some(size) = literal.filter(|size| (1..=i64::from(MAX_EXPONENT)).contains(size)) {
                    term.powers[0].1 = size as u32;
                    base.node.span = span;
                    return base;
                }
            }
            Op::Apply(on_scalar) if called && base.node.args.len() == 2 && base.fact.ty == Type::Any => {
                base.node.op = Op::ApplyPower(*on_scalar);
                base.node.args.push(exponent.node);
                base.node.span = span;
                return base;
            }
            _ => {}
        }
        self.expect(&base, "something to raise to a power", |ty| {
            ty.is_scalar() || matches!(ty, Type::Ideal | Type::Matrix)
        });
        let ty = match &base.fact.ty {
            Type::Poly | Type::Factorisation if literal.is_some_and(|size| size < 0) => Type::Fraction,
            Type::Factorisation => Type::Poly,
            other => other.clone(),
        };
        let fact = Fact::new(ty, base.fact.home);
        Typed::new(Op::Power, vec![base, exponent], span, fact)
    }

    pub(super) fn multiply(&mut self, factors: Vec<Typed>, span: Span) -> Typed {
        let mut product = Product::default();
        factors.into_iter().for_each(|factor| product.push(Operator::Multiply, factor));
        self.chain(product.operators, product.operands, span)
    }

    pub(super) fn product(&mut self, written: &[(Joint, Expr)], span: Span) -> Typed {
        let mut product = Product::default();
        let mut following = written;
        while let [(joint, expr), rest @ ..] = following {
            following = rest;
            let factors = if *joint == Joint::Over {
                vec![self.single_factor(expr)]
            } else {
                self.applied_factors(expr, &mut following)
            };
            if let (ExprKind::Name(name), [only], Some((Joint::Juxtaposed, next))) =
                (&expr.kind, &factors[..], following.first())
                && matches!(only.fact.ty, Type::Function(..) | Type::Map | Type::Ring)
            {
                let (argument, whole) = (next.span.to(span).end, expr.span.to(Span::at(span.end)));
                let call = format!("{}({})", name.text, &self.text[next.span.start..argument]);
                let error =
                    Diagnostic::error(Code::Syntax, whole, format!("the argument of `{}` goes in brackets", name.text));
                self.fail(error.with_rewrite(whole, call));
            }
            let operator = if *joint == Joint::Over { Operator::Divide } else { Operator::Multiply };
            factors.into_iter().for_each(|factor| product.push(operator, factor));
        }
        self.chain(product.operators, product.operands, span)
    }

    pub(super) fn chain(&mut self, operators: Vec<Operator>, mut operands: Vec<Typed>, span: Span) -> Typed {
        if operators.is_empty() {
            return operands.remove(0);
        }
        let fact = self.combined(operators.iter().copied(), &operands);
        Typed::new(Op::Chain(operators.into()), operands, span, fact)
    }

    pub(super) fn sum(&mut self, written: &[(Sign, Expr)], span: Span) -> Typed {
        let terms: Vec<Typed> = written.iter().map(|(_, term)| self.expression(term)).collect();
        let operator = |(sign, _): &(Sign, Expr)| if *sign == Sign::Plus { Operator::Add } else { Operator::Subtract };
        let fact = self.combined(written[1..].iter().map(operator), &terms);
        Typed::new(Op::Sum(written.iter().map(|(sign, _)| *sign).collect()), terms, span, fact)
    }

    /// What comes of taking the operands left to right.
    fn combined(&mut self, operators: impl Iterator<Item = Operator>, operands: &[Typed]) -> Fact {
        let mut ty = operands[0].fact.ty.clone();
        for (operator, operand) in operators.zip(&operands[1..]) {
            let Some(result) = operator.result(&ty, &operand.fact.ty) else {
                return self
                    .fail_with(operands[0].node.span.to(operand.node.span), operator.refusal(&ty, &operand.fact.ty))
                    .fact;
            };
            ty = result;
        }
        let home: Home = self.join(operands);
        Fact::new(ty, home)
    }
}

/// A product being read, whose leading factors merge while they make a single term.
#[derive(Default)]
struct Product {
    operators: Vec<Operator>,
    operands: Vec<Typed>,
}

impl Product {
    fn push(&mut self, operator: Operator, mut factor: Typed) {
        if let [first] = &mut self.operands[..]
            && merge(&mut first.node.op, operator, &mut factor.node.op)
        {
            first.node.span = first.node.span.to(factor.node.span);
            if factor.fact.ty == Type::Poly {
                first.fact = factor.fact;
            }
            return;
        }
        self.operators.extend((!self.operands.is_empty()).then_some(operator));
        self.operands.push(factor);
    }
}

/// Multiplies or divides `left` by `right` in place, if that means the same in every characteristic.
fn merge(left: &mut Op, operator: Operator, right: &mut Op) -> bool {
    match (&mut *left, operator, &mut *right) {
        (Op::Number(a), Operator::Divide, Op::Number(b)) if a.as_integer().is_some() && !b.is_zero() => *a = &*a / b,
        (Op::Number(a), Operator::Multiply, Op::Term(term)) if term.coefficient.is_one() => {
            term.coefficient = a.clone();
            std::mem::swap(left, right);
        }
        (Op::Term(a), Operator::Multiply, Op::Term(b)) if a.ring == b.ring && b.coefficient.is_one() => {
            if b.powers.iter().any(|(variable, _)| a.powers.iter().any(|(own, _)| own == variable)) {
                return false;
            }
            a.powers.append(&mut b.powers);
        }
        _ => return false,
    }
    true
}
