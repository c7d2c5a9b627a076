//! Reading a built-in's argument as its parameter asks: an order, a new name, a ranked variable, `R/I`.

use super::advice::SEARCHED;
use super::lowering::{Lowering, Typed};
use super::names::Meaning;
use super::{Fact, Home, Op, Target, variables};
use crate::algebra::Integer;
use crate::builtins::{self, Family, Labels, Reading, RingRule, Role};
use crate::syntax::tree::{Bracket, Expr, ExprKind, Joint, Name};
use crate::syntax::{Code, Diagnostic};
use crate::value::arithmetic::Operator;
use crate::value::{Failure, Type};

/// The names that arguments are given under, as `digits` is in `solve(I, digits = 20)`; nothing if none has one.
pub(super) fn labels(family: &Family, arguments: &[Expr]) -> Box<Labels> {
    let label = |argument: &Expr| {
        let ExprKind::Equation(left, _) = &argument.kind else { return None };
        if let ExprKind::Name(name) = &left.kind { family.label(&name.text) } else { None }
    };
    let labels: Box<Labels> = arguments.iter().map(label).collect();
    if labels.iter().any(Option::is_some) { labels } else { [].into() }
}

impl Lowering<'_> {
    /// The next argument of a built-in that is given `count`, read as its parameter asks.
    pub(super) fn argument(
        &mut self,
        family: &Family,
        count: usize,
        labels: &Labels,
        earlier: &[Typed],
        expr: &Expr,
    ) -> Typed {
        let expr = match (&expr.kind, labels.get(earlier.len())) {
            (ExprKind::Equation(_, value), Some(Some(_))) => value,
            _ => expr,
        };
        let candidates = || {
            let parameters =
                family.forms.iter().map(|form| (form, form.signature.parameter(earlier.len(), count, labels)));
            parameters.filter_map(|(form, parameter)| Some((form, parameter?)))
        };
        let takes = |reading| candidates().any(|(_, parameter)| parameter.reads(reading));
        let rational = || candidates().any(|(form, _)| form.rule == RingRule::Rational);
        let argument = match &expr.kind {
            ExprKind::Name(name) if takes(Reading::Symbol) && !(takes(Reading::Order) && self.may_be_order(name)) => {
                self.symbol(name, earlier, rational())
            }
            ExprKind::Collection(Bracket::Square, items) if takes(Reading::Symbol) => {
                let read = |item: &Expr| match &item.kind {
                    ExprKind::Name(name) => self.symbol(name, earlier, rational()),
                    _ => self.expression(item),
                };
                let names = items.iter().map(read).collect();
                self.collection(Bracket::Square, names, expr.span)
            }
            ExprKind::Name(_) if takes(Reading::Order) => self.order(expr),
            _ if takes(Reading::Ranked) => self.ranked(expr),
            ExprKind::Equation(left, right) => {
                let is_free = earlier.first().is_some_and(|value| value.fact.home == Home::Plain);
                let outer = self.inherits_symbols.replace(is_free);
                let left = self.expression(left);
                self.inherits_symbols = outer;
                let right = match &right.kind {
                    ExprKind::Range(low, high) if family.has_role(Role::Drawing) => self.window(low, high, right.span),
                    _ => self.expression(right),
                };
                self.equation(vec![left, right], expr.span)
            }
            ExprKind::Product(factors) if takes(Reading::Quotient) || takes(Reading::Presented) => {
                match self.ring_and_divisor(factors) {
                    Some(parts) if takes(Reading::Presented) => {
                        self.chain(vec![Operator::Divide], parts.into(), expr.span)
                    }
                    Some([_, divisor]) => divisor,
                    None => self.expression(expr),
                }
            }
            _ if takes(Reading::Conditions) || family.has_role(Role::Drawing) => {
                self.expression(expr).with_conditions_kept()
            }
            _ => self.expression(expr),
        };
        let ty = &argument.fact.ty;
        let mut kinds = candidates().flat_map(|(_, parameter)| &parameter.kinds);
        let is_plainly_taken = kinds.any(|kind| kind.reading != Reading::Presented && kind.fit(ty).is_some());
        if matches!(ty, Type::Ideal | Type::Module) && takes(Reading::Presented) && !is_plainly_taken {
            return self.fail(self.submodule_or_quotient(&argument, expr));
        }
        argument
    }

    /// Makes a new name of each unknown name that is given a range, as `t` is in `plot((t^2, t^3), t = -1..1)`.
    pub(super) fn name_ranges(&mut self, arguments: &[Expr]) {
        for argument in arguments {
            if let ExprKind::Equation(left, right) = &argument.kind
                && let (ExprKind::Name(name), ExprKind::Range(..)) = (&left.kind, &right.kind)
                && !self.is_in_scope(&name.text)
            {
                self.symbols.push(name.text.clone());
            }
        }
    }

    /// The error for an ideal or a submodule where a presented module is wanted, with a fix for each reading.
    fn submodule_or_quotient(&self, argument: &Typed, expr: &Expr) -> Diagnostic {
        let (failure, text) = (Failure::submodule_or_quotient(argument.fact.ty.noun()), expr.span.of(self.text));
        let error = Diagnostic { hint: failure.hint, ..Diagnostic::error(failure.code, expr.span, failure.message) }
            .with_rewrite(expr.span, format!("subquotient({text})"));
        let Some(ring) = argument.fact.ring().map(|ring| &self.ring(ring).name) else { return error };
        let quotient = match &expr.kind {
            ExprKind::Call(name, _) if &*name.text == "image" => text.replacen("image", "coker", 1),
            ExprKind::Sum(_)
            | ExprKind::Product(_)
            | ExprKind::Quotient(..)
            | ExprKind::Intersection(_)
            | ExprKind::If(..) => {
                format!("{ring}/({text})")
            }
            _ => format!("{ring}/{text}"),
        };
        error.with_rewrite(expr.span, quotient)
    }

    fn may_be_order(&self, name: &Name) -> bool {
        builtins::find(&name.text).is_some_and(|family| family.is_order())
            || matches!(self.meaning(&name.text), Some(Meaning::Local(_) | Meaning::Definition(_)))
    }

    /// The two sides of `R/I` or `R^m/M`. Where an ideal or a submodule is wanted, that stands for `I` or `M`, whose
    /// invariants are those of the quotient.
    fn ring_and_divisor(&mut self, factors: &[(Joint, Expr)]) -> Option<[Typed; 2]> {
        let [(_, free), (Joint::Over, divisor)] = factors else { return None };
        let ring = if let ExprKind::Power(base, _) = &free.kind { base } else { free };
        let ExprKind::Name(name) = &ring.kind else { return None };
        let Some(Meaning::Definition(id)) = self.meaning(&name.text) else { return None };
        (self.program.definitions[id].fact.ty == Type::Ring).then(|| {
            let parts = [self.expression(ring), self.expression(divisor)];
            self.join(&parts);
            parts
        })
    }

    /// An order. Its name wins over a product of variables that spells it.
    pub(super) fn order(&mut self, expr: &Expr) -> Typed {
        if let ExprKind::Name(name) = &expr.kind
            && let Some(family) = builtins::find(&name.text).filter(|family| family.is_order())
            && !matches!(self.meaning(&name.text), Some(Meaning::Local(_) | Meaning::Definition(_)))
        {
            return self.builtin_call(family, name, &[], expr.span);
        }
        self.expression(expr)
    }

    /// The `t` of `charpoly(A, t)`: a variable of the ring, or else a new name.
    fn symbol(&mut self, name: &Name, earlier: &[Typed], rational: bool) -> Typed {
        let meaning = match self.meaning(&name.text) {
            Some(Meaning::Variable(ring, index)) => {
                let info = self.ring(ring);
                let is_foreign =
                    earlier.iter().filter_map(|value| value.fact.sure_ring()).any(|r| !self.ring(r).is_like(info));
                let loses_rationals = rational && (info.characteristic != Some(Integer::ZERO) || info.is_quotient);
                if is_foreign || loses_rationals { Meaning::Symbol } else { Meaning::Variable(ring, index) }
            }
            Some(Meaning::Definition(id)) if matches!(self.program.definitions[id].fact.ty, Type::Poly | Type::Any) => {
                Meaning::Definition(id)
            }
            Some(known @ (Meaning::Local(_) | Meaning::Symbol)) => known,
            _ => {
                self.symbols.push(name.text.clone());
                Meaning::Symbol
            }
        };
        self.resolved(meaning, &name.text, name.span)
    }

    /// Variables that an order ranks. They go by name, since the order may serve a ring that is not current.
    fn ranked(&mut self, expr: &Expr) -> Typed {
        let listed = match &expr.kind {
            ExprKind::Name(name) if !matches!(self.meaning(&name.text), Some(Meaning::Local(_))) => {
                Some(vec![name.text.to_string()])
            }
            ExprKind::Range(low, high) => match (&low.kind, &high.kind) {
                (ExprKind::Name(first), ExprKind::Name(last)) => variables::between(first, last).ok(),
                _ => None,
            },
            ExprKind::Index(stem, indices) if self.declaring.is_some() => match &stem.kind {
                ExprKind::Name(stem) => self.indexed_names(stem, indices, expr.span),
                _ => None,
            },
            _ => None,
        };
        let Some(listed) = listed.filter(|listed| !listed.is_empty()) else { return self.expression(expr) };
        let is_defined = matches!(self.meaning(&listed[0]), Some(Meaning::Definition(_)));
        let declared = self.declaring.iter().map(|ring| (self.program.rings.len(), ring));
        let known = self.view.ring.into_iter().chain(self.all_rings().rev().take(SEARCHED)).filter(|_| !is_defined);
        let rings = declared.chain(known.map(|id| (id, self.ring(id))));
        let mut candidates = rings.filter_map(|(id, ring)| {
            Some((id, ring.place(&listed[0])?, listed.iter().find(|name| ring.place(name).is_none())))
        });
        let found = candidates.clone().find(|(.., missing)| missing.is_none()).or_else(|| candidates.next());
        let Some((ring, place, missing)) = found else { return self.expression(expr) };
        if let Some(name) = missing {
            let message = format!("this range holds `{name}`, which is not a variable");
            return self.fail(Diagnostic::error(Code::UnknownName, expr.span, message));
        }
        if matches!(expr.kind, ExprKind::Name(_)) {
            self.mention(expr.span, Target::Variable(ring, place));
        }
        if let ExprKind::Range(low, high) = &expr.kind {
            let info = self.program.rings.get(ring).or(self.declaring.as_ref());
            let last = info.and_then(|info| info.place(&listed[listed.len() - 1])).unwrap_or(place);
            self.mention(low.span, Target::Variable(ring, place));
            self.mention(high.span, Target::Variable(ring, last));
        }
        let mut symbols: Vec<Typed> = listed
            .iter()
            .map(|name| Typed::leaf(Op::Symbol(name.as_str().into()), expr.span, Fact::plain(Type::Poly)))
            .collect();
        if symbols.len() == 1 { symbols.remove(0) } else { self.collection(Bracket::Square, symbols, expr.span) }
    }
}
