//! Checking expressions: collections, comprehensions, indices and conditions.

use super::lowering::{Local, Lowering, Typed};
use super::names::Meaning;
use super::{Fact, Op, Shape, Target, advice, variables};
use crate::syntax::tree::{Bracket, Clause, Expr, ExprKind, Name, Pattern};
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::arithmetic::Operator;
use crate::value::{Type, names};

/// The source of the first map among the items.
fn common_source(items: &[Typed]) -> Option<usize> {
    items.iter().find_map(|item| item.fact.source)
}

impl Lowering<'_> {
    pub(super) fn expressions(&mut self, exprs: &[Expr]) -> Vec<Typed> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    pub(super) fn expression(&mut self, expr: &Expr) -> Typed {
        let was_sound = !self.has_failed();
        let typed = self.by_kind(expr);
        if was_sound && self.has_failed() && advice::has_ideals(expr) {
            self.advise_angle_brackets(expr);
        }
        typed
    }

    fn by_kind(&mut self, expr: &Expr) -> Typed {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Number(digits) => self.number(digits, span),
            ExprKind::Approximate(digits) => {
                Typed::leaf(Op::Approximate(digits.clone()), span, Fact::plain(Type::Number))
            }
            ExprKind::Bool(truth) => Typed::leaf(Op::Bool(*truth), span, Fact::plain(Type::Bool)),
            ExprKind::Group(inner) => self.expression(inner),
            ExprKind::Name(_) | ExprKind::Call(..) | ExprKind::Power(..) | ExprKind::Negate(_) => {
                let factors = self.factors(expr, false);
                self.multiply(factors, span)
            }
            ExprKind::Product(factors) => self.product(factors, span),
            ExprKind::Sum(terms) => self.sum(terms, span),
            ExprKind::Quotient(left, right) => {
                let operands = vec![self.expression(left), self.expression(right)];
                self.chain(vec![Operator::Quotient], operands, span)
            }
            ExprKind::Intersection(operands) => {
                let operands = self.expressions(operands);
                self.chain(vec![Operator::Intersect; operands.len() - 1], operands, span)
            }
            ExprKind::Union(sign, operands) => self.call_by_sign("union", *sign, operands, span),
            ExprKind::Saturation(sign, operands) => self.call_by_sign("saturate", *sign, operands, span),
            ExprKind::Let(bindings, body) => self.local_names(bindings, body, span),
            ExprKind::Tuple(items) => {
                let items = self.expressions(items);
                self.tuple(items, span)
            }
            ExprKind::Collection(bracket, items) => {
                let items = self.expressions(items);
                self.collection(*bracket, items, span)
            }
            ExprKind::Comprehension(bracket, body, clauses) => self.comprehension(*bracket, body, clauses, span),
            ExprKind::Index(value, indices) => self.index(value, indices, span),
            ExprKind::Range(low, high) => self.range(low, high, span),
            ExprKind::Equation(left, right) => {
                let sides = vec![self.expression(left), self.expression(right)];
                self.equation(sides, span)
            }
            ExprKind::Compare(first, rest) => {
                let operands = std::iter::once(&**first).chain(rest.iter().map(|(_, operand)| operand));
                let operands: Vec<Typed> = operands.map(|operand| self.expression(operand)).collect();
                operands.windows(2).for_each(|pair| _ = self.join(pair));
                Typed::new(
                    Op::Compare(rest.iter().map(|(relation, _)| *relation).collect()),
                    operands,
                    span,
                    Fact::plain(Type::Bool),
                )
            }
            ExprKind::And(conditions) => self.logic(Op::And, conditions, span),
            ExprKind::Or(conditions) => self.logic(Op::Or, conditions, span),
            ExprKind::Not(condition) => self.logic(Op::Not, std::slice::from_ref(condition), span),
            ExprKind::If(condition, yes, no) => {
                let parts = vec![self.condition(condition), self.expression(yes), self.expression(no)];
                let fact = Fact::new(parts[1].fact.ty.clone().or(parts[2].fact.ty.clone()), self.join(&parts[1..]));
                let fact = Fact { source: common_source(&parts[1..]), ..fact };
                Typed::new(Op::If, parts, span, fact)
            }
        }
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Typed {
        let condition = self.expression(expr);
        self.expect(&condition, "a condition", |ty| *ty == Type::Bool);
        condition
    }

    fn logic(&mut self, op: Op, conditions: &[Expr], span: Span) -> Typed {
        Typed::new(
            op,
            conditions.iter().map(|condition| self.condition(condition)).collect(),
            span,
            Fact::plain(Type::Bool),
        )
    }

    pub(super) fn tuple(&mut self, items: Vec<Typed>, span: Span) -> Typed {
        let fact = Fact::new(Type::tuple(items.iter().map(|item| item.fact.ty.clone())), self.join(&items));
        let fact = Fact { source: common_source(&items), ..fact };
        Typed::new(Op::Tuple, items, span, fact)
    }

    pub(super) fn equation(&mut self, sides: Vec<Typed>, span: Span) -> Typed {
        let fact = Fact::new(Type::Equation, self.join(&sides));
        Typed::new(Op::Equation, sides, span, fact)
    }

    pub(super) fn collection(&mut self, bracket: Bracket, items: Vec<Typed>, span: Span) -> Typed {
        if bracket == Bracket::Angle {
            items.iter().for_each(|item| self.expect_generator(item));
        }
        let ty = Type::list(Type::common(items.iter().map(|item| item.fact.ty.clone())));
        let fact = Fact { source: common_source(&items), ..Fact::new(ty, self.join(&items)) };
        self.bracket(bracket, Typed::new(Op::List, items, span, fact))
    }

    pub(super) fn expect_generator(&mut self, item: &Typed) {
        self.expect(item, "a polynomial, an equation, a list or an ideal", |ty| {
            ty.is_scalar() || ty.element().is_some() || matches!(ty, Type::Equation | Type::Ideal)
        });
    }

    /// The list, or the set or ideal of its entries.
    fn bracket(&mut self, bracket: Bracket, list: Typed) -> Typed {
        let span = list.node.span;
        let (op, fact) = match bracket {
            Bracket::Square => return list,
            Bracket::Curly => (Op::Set, Fact::new(Type::set(list.fact.entry(0).ty), list.fact.home)),
            Bracket::Angle => {
                let (home, ring) = self.house([&list]);
                (Op::Ideal { ring }, Fact::new(Type::Ideal, home))
            }
        };
        Typed::new(op, vec![list], span, fact)
    }

    fn comprehension(&mut self, bracket: Bracket, body: &Expr, clauses: &[Clause], span: Span) -> Typed {
        let outer = self.locals.len();
        let mut parts = self.clauses(clauses);
        let body = self.expression(body);
        self.locals.truncate(outer);
        let fact = Fact { source: body.fact.source, ..Fact::new(Type::list(body.fact.ty.clone()), body.fact.home) };
        parts.push(body);
        self.bracket(bracket, Typed::new(Op::Comprehension, parts, span, fact))
    }

    /// The clauses of a comprehension, whose names stay bound.
    pub(super) fn clauses(&mut self, clauses: &[Clause]) -> Vec<Typed> {
        let mut parts = Vec::new();
        for clause in clauses {
            parts.push(match clause {
                Clause::If(condition) => self.condition(condition),
                Clause::For(pattern, source) => {
                    let collection = self.expression(source);
                    self.expect(&collection, "a collection", |ty| ty.element().is_some());
                    let element = Fact::new(collection.fact.ty.element().unwrap_or(Type::Any), collection.fact.home);
                    let mut bound = Vec::new();
                    let shape =
                        self.pattern(pattern, Fact { source: collection.fact.source, ..element }, &[], &mut bound);
                    bound.into_iter().for_each(|(name, fact, _)| self.bind(name, fact));
                    Typed::new(Op::For(shape), vec![collection], source.span, Fact::unknown())
                }
            });
        }
        parts
    }

    pub(super) fn bind(&mut self, name: &Name, fact: Fact) {
        self.mention(name.span, Target::Local(name.span));
        self.locals.push(Local { name: name.text.clone(), span: name.span, fact });
    }

    /// Lists in `bound` each name of the pattern, with what is known of it and the path to it.
    pub(super) fn pattern<'p>(
        &mut self,
        pattern: &'p Pattern,
        fact: Fact,
        path: &[usize],
        bound: &mut Vec<(&'p Name, Fact, Vec<usize>)>,
    ) -> Shape {
        match pattern {
            Pattern::Name(name) => {
                if &*name.text != "_" && bound.iter().any(|(other, ..)| other.text == name.text) {
                    self.fail(Diagnostic::error(Code::Syntax, name.span, format!("`{}` is named twice", name.text)));
                }
                bound.push((name, fact, path.to_vec()));
                Shape::Name
            }
            Pattern::Tuple(parts, span) => {
                let found = match &fact.ty {
                    Type::Tuple(entries) if entries.len() != parts.len() => {
                        Some(format!("a tuple of {}", entries.len()))
                    }
                    other => other.element().is_none().then(|| other.noun().to_owned()),
                };
                if let Some(found) = found {
                    self.fail(Diagnostic::error(
                        Code::Type,
                        *span,
                        format!("cannot unpack {found} into {} names", parts.len()),
                    ));
                }
                let shape = |(index, part)| self.pattern(part, fact.entry(index), &[path, &[index]].concat(), bound);
                Shape::Tuple(parts.iter().enumerate().map(shape).collect())
            }
        }
    }

    fn index(&mut self, value: &Expr, indices: &[Expr], span: Span) -> Typed {
        if let ExprKind::Name(stem) = &value.kind
            && let Some(ring) = self.indexed_ring(&stem.text)
        {
            return self.indexed_variable(ring, stem, indices, span);
        }
        let whole = self.expression(value);
        self.entry_of(whole, value, indices, span)
    }

    /// `value[indices]`, where `whole` is the tree of `value`.
    pub(super) fn entry_of(&mut self, whole: Typed, value: &Expr, indices: &[Expr], span: Span) -> Typed {
        let mut parts = vec![whole];
        parts.extend(self.expressions(indices));
        let whole = &parts[0].fact;
        let selects = |index: &Typed| (index.fact.ty != Type::Any).then(|| !index.fact.ty.is_scalar());
        let fact = match (&whole.ty, parts[1..].iter().map(selects).collect::<Option<Vec<bool>>>().as_deref()) {
            (Type::Matrix, Some([false, false])) => whole.part(Type::Poly),
            (Type::Matrix, Some([true, true])) | (Type::List(_), Some([true])) => whole.part(whole.ty.clone()),
            (Type::Tuple(_), Some([false])) if self.constant(&parts[1].node).is_some() => whole.entry(
                self.constant(&parts[1].node).and_then(|n| n.to_i64()).map_or(0, |n| n.saturating_sub(1) as usize),
            ),
            (Type::List(_) | Type::Tuple(_), Some([false])) => whole.part(whole.ty.element().unwrap_or(Type::Any)),
            (Type::Function(..), _) if matches!(value.kind, ExprKind::Name(_)) => {
                let (name, list) = (value.span.of(self.text), self.text[value.span.end..span.end].trim_start());
                let error = Diagnostic::error(Code::Syntax, span, format!("the argument of `{name}` goes in brackets"));
                let calls = self.calls_with_round_brackets(name, list);
                return self.fail(calls.into_iter().fold(error, |error, call| error.with_rewrite(span, call)));
            }
            (scalar, _) if scalar.is_scalar() => {
                let error = Diagnostic::error(Code::Type, value.span, format!("{} cannot be indexed", scalar.noun()));
                return self.fail(error.with_fix("Scale the vector with `*`", Span::at(value.span.end), "*"));
            }
            (Type::Set(_), _) => {
                let error = Diagnostic::error(Code::Type, value.span, "a set has no order, so it cannot be indexed");
                return self.fail(error.with_hint("`[s for s in S]` lists it in the order in which it prints"));
            }
            _ => whole.part(Type::Any),
        };
        self.expect(&parts[0], "a collection", |ty| ty.element().is_some() || *ty == Type::Matrix);
        Typed::new(Op::Index, parts, span, fact)
    }

    fn indexed_variable(&mut self, ring: usize, stem: &Name, indices: &[Expr], span: Span) -> Typed {
        self.mention(stem.span, Target::Stem(ring));
        let indices = self.expressions(indices);
        let constant = |index: &Typed| u64::try_from(self.constant(&index.node)?.to_i64()?).ok();
        if let Some(known) = indices.iter().map(constant).collect::<Option<Vec<u64>>>() {
            let name = names::indexed(&stem.text, &known);
            let Some(place) = self.ring(ring).place(&name) else {
                let message = format!("the ring `{}` has no variable `{name}`", self.ring(ring).name);
                return self.fail(Diagnostic::error(Code::UnknownName, span, message));
            };
            return self.variable(ring, place, span);
        }
        let ty = match Type::common(indices.iter().map(|index| index.fact.ty.clone())) {
            scalar if scalar.is_scalar() => Type::Poly,
            Type::List(_) => Type::list(Type::Poly),
            _ => Type::Any,
        };
        let fact = Fact::new(ty, super::Home::Ring(ring));
        Typed::new(Op::Indexed(self.ring_slot(ring), stem.text.clone()), indices, span, fact)
    }

    /// A range of integers, or of the ring's variables as a declaration would write it.
    fn range(&mut self, low: &Expr, high: &Expr, span: Span) -> Typed {
        let ends = vec![self.expression(low), self.expression(high)];
        if let (ExprKind::Name(first), ExprKind::Name(last)) = (&low.kind, &high.kind)
            && let Some(Meaning::Variable(ring, _)) = self.meaning(&first.text)
            && matches!(self.meaning(&last.text), Some(Meaning::Variable(..)))
            && let Ok(between) = variables::between(first, last)
            && let Some(places) = between.iter().map(|name| self.ring(ring).place(name)).collect::<Option<Vec<_>>>()
        {
            let variables = places.into_iter().map(|place| self.variable(ring, place, span)).collect();
            return self.collection(Bracket::Square, variables, span);
        }
        ends.iter().for_each(|end| self.expect(end, "an integer", Type::is_scalar));
        Typed::new(Op::Range, ends, span, Fact::plain(Type::list(Type::Number)))
    }
}
