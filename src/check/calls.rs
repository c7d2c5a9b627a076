//! Checking `name(…)`: a call of a built-in, a function, a map or a ring, or else a product.

use super::advice::SEARCHED;
use super::fact::Choice;
use super::lowering::{Lowering, Typed};
use super::names::Meaning;
use super::program::RingId;
use super::{Fact, Home, Op, Target, variables};
use crate::algebra::Integer;
use crate::builtins::{self, Family, Kind, Overload, RingRule, Uniqueness};
use crate::syntax::tree::{Bracket, Expr, ExprKind, Joint, Name};
use crate::syntax::{Code, Diagnostic, Span, excerpt};
use crate::value::Type;

impl Lowering<'_> {
    /// The call, or the factors of the product.
    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr], span: Span, tight: bool) -> Vec<Typed> {
        // Values print with these names, and must read back whatever the document has defined.
        let is_printed = self.recorded.is_some() && ["matrix", "module", "map"].contains(&&*name.text);
        let is_function = |id: usize| matches!(self.program.definitions[id].fact.ty, Type::Function(..));
        let is_free = match self.meaning(&name.text) {
            Some(Meaning::Definition(id)) => is_printed && !is_function(id),
            meaning => meaning.is_none(),
        };
        if is_free {
            if &*name.text == "ideal" {
                let generators = self.expressions(arguments);
                return vec![self.collection(Bracket::Angle, generators, span)];
            }
            if let ("sqrt", Some(_), [_]) = (&*name.text, self.recorded, arguments) {
                return vec![Typed::new(Op::SquareRoot, self.expressions(arguments), span, Fact::plain(Type::Number))];
            }
            if let Some(family) = builtins::find(&name.text) {
                return vec![self.builtin_call(family, name, arguments, span)];
            }
        }
        let mut factors = self.word(name, false);
        let mut arguments = self.expressions(arguments);
        if factors.len() == 1 && !factors[0].fact.ty.is_scalar() {
            return vec![self.apply(factors.remove(0), arguments, span, tight)];
        }
        let bracket = &self.text[name.span.end..span.end];
        let is_defined = matches!(self.meaning(&name.text), Some(Meaning::Definition(_)));
        if is_defined && factors[0].fact.ty != Type::Number {
            return vec![self.fail(self.call_or_product(name, &factors[0], &arguments, span))];
        }
        if arguments.len() != 1 {
            let message = format!("`{}` is {}, not a function", name.text, factors[0].fact.ty.noun());
            return vec![self.fail(Diagnostic::error(Code::Type, span, message))];
        }
        // Whether a `for` name is a variable, a number or a longer polynomial shows only when it has a value.
        if matches!(factors[0].node.op, Op::Local(_)) && factors[0].fact.ty != Type::Number && !tight {
            factors[0].fact.ty = Type::Any;
            return vec![self.apply(factors.remove(0), arguments, span, tight)];
        }
        arguments[0].node.span = Span::new(span.end - bracket.trim_start().len(), span.end);
        factors.append(&mut arguments);
        factors
    }

    /// The error for `f(x + 1)`, where `f` is a polynomial.
    fn call_or_product(&self, name: &Name, callee: &Typed, arguments: &[Typed], span: Span) -> Diagnostic {
        let (f, bracket) = (&name.text, self.text[name.span.end..span.end].trim());
        let message = format!(
            "`{f}` is a polynomial, so `{}` may be a product or a substitution",
            excerpt(span.of(self.text), 40)
        );
        let mut error = Diagnostic::error(Code::Ambiguous, span, message);
        if arguments.len() == 1 {
            error = error.with_rewrite(span, format!("{f}*{bracket}"));
        }
        let Some(ring) = callee.fact.ring().map(|ring| self.ring(ring)) else { return error };
        let replaced = ring.names[..ring.variable_count].iter().zip(arguments);
        let equations: Vec<_> =
            replaced.map(|(old, new)| format!("{} = {}", old.name, new.node.span.of(self.text))).collect();
        error.with_rewrite(span, format!("subst({f}, {})", equations.join(", ")))
    }

    fn apply(&mut self, callee: Typed, arguments: Vec<Typed>, span: Span, tight: bool) -> Typed {
        let home = callee.fact.home;
        let (count, fact) = match &callee.fact.ty {
            Type::Function(count, result) => {
                let fallback = callee.fact.source.filter(|_| result.is_known());
                let home = if home.is_open() { result_home(home, &arguments, fallback) } else { home };
                (*count, Fact { choice: callee.fact.choice, ..Fact::new(Type::clone(result), home) })
            }
            Type::Ring | Type::Map => {
                let argument = arguments.first().map_or_else(Fact::unknown, |argument| argument.fact.clone());
                if let (Some(source), Some(ring)) = (callee.fact.source, argument.sure_ring())
                    && !self.ring(source).is_like(self.ring(ring))
                {
                    self.misplaced((ring, arguments[0].node.span), source);
                }
                (Some(1), Fact::new(carried(&argument.ty), home))
            }
            _ => {
                self.expect(&callee, "a function", |_| false);
                let ring = std::iter::once(&callee).chain(&arguments).find_map(|part| part.fact.ring());
                let open = if home.is_open() { home } else { Home::Unknown };
                (None, Fact::new(Type::Any, ring.map_or(open, Home::Ring)))
            }
        };
        if let Some(count) = count.filter(|&count| count != arguments.len()) {
            let (name, plural) = (callee.node.span.of(self.text), if count == 1 { "" } else { "s" });
            self.fail(Diagnostic::error(
                Code::Type,
                span,
                format!("`{name}` takes {count} argument{plural}, not {}", arguments.len()),
            ));
        }
        Typed::new(Op::Apply { tight }, std::iter::once(callee).chain(arguments).collect(), span, fact)
    }

    pub(super) fn builtin_call(&mut self, family: &'static Family, name: &Name, written: &[Expr], span: Span) -> Typed {
        self.mention(name.span, Target::Builtin(family));
        if let ("explain", [query]) = (family.name, written) {
            return self.explanation(family, query, span);
        }
        let mut arguments: Vec<Typed> = Vec::new();
        for expr in written {
            let argument = self.argument(family, written.len(), &arguments, expr);
            arguments.push(argument);
        }
        let types: Vec<Type> = arguments.iter().map(|argument| argument.fact.ty.clone()).collect();
        let mut forms = match family.fitting(&types) {
            Ok(forms) => forms,
            Err((index, failure)) => return self.fail_with(index.map_or(span, |index| written[index].span), failure),
        };
        // A basis may hold polynomials or vectors.
        if types.iter().all(|ty| ty.is_known() && *ty != Type::Basis) {
            forms.truncate(1);
        }
        let ty = Type::common(forms.iter().map(|(_, form)| form.signature.result(&types)));
        let best = forms[0].1;
        let takes_ring =
            |form: &Overload| form.signature.parameters.iter().any(|p| p.kinds.iter().any(|kind| kind.needs_ring()));
        let needs_ring = (ty.is_known() && !ty.is_plain()) || forms.iter().any(|(_, form)| takes_ring(form));
        // The `S` of `eliminate(I, S)` may be a parameter. Whether it is a ring or lists variables, it has the result's ring.
        let follows_parameter = |form: &&Overload| match form.builtin.rule {
            RingRule::Of(index) => arguments.get(index).is_some_and(|it| matches!(it.fact.home, Home::OfArgument(_))),
            _ => false,
        };
        let deciding = forms.iter().map(|(_, form)| *form).find(follows_parameter).unwrap_or(best);
        let (home, ring) = self.call_home(deciding, &arguments, needs_ring && ty != Type::Order);
        let is_local = matches!(home, Home::Ring(ring) if self.ring(ring).is_local);
        let has_choice = |form: &Overload| match form.builtin.uniqueness {
            Uniqueness::Always => false,
            Uniqueness::UnderGlobalOrders => is_local,
            Uniqueness::Never => true,
        };
        self.found.traces.irrational |= best.builtin.irrational;
        let choice = if has_choice(best) { Choice::Whole } else { Choice::Unique };
        let source = arguments.first().and_then(|first| first.fact.ring()).filter(|_| ty == Type::Map);
        Typed::new(Op::Call { family, ring }, arguments, span, Fact { choice, source, ..Fact::new(ty, home) })
    }

    /// Where a built-in's result lives, and the ring in which it computes on plain numbers.
    fn call_home(&mut self, form: &Overload, arguments: &[Typed], needs_ring: bool) -> (Home, Option<usize>) {
        let first = arguments.first();
        match form.builtin.rule {
            RingRule::Of(index) => {
                let ring = self.house(first).1;
                (arguments.get(index).map_or(Home::Unknown, |argument| argument.fact.home), ring)
            }
            RingRule::Source => {
                self.join(arguments);
                (first.map_or(Home::Unknown, |map| map.fact.source_home()), None)
            }
            RingRule::Shared | RingRule::Rational if !needs_ring => (self.join(arguments), None),
            RingRule::Rational if arguments.iter().any(|argument| matches!(argument.node.op, Op::Symbol(_))) => {
                (Home::Plain, self.house(arguments).1)
            }
            RingRule::Shared | RingRule::Rational => self.house(arguments),
        }
    }

    /// The next argument of a built-in that is given `count`, read as its parameter asks.
    fn argument(&mut self, family: &Family, count: usize, earlier: &[Typed], expr: &Expr) -> Typed {
        let forms = || family.overloads.iter().filter(|form| form.signature.accepts_count(count));
        let parameters = || forms().filter_map(|form| form.signature.parameter(earlier.len()));
        let takes = |kind| parameters().any(|parameter| parameter.takes(kind));
        match &expr.kind {
            ExprKind::Name(name) if takes(Kind::Symbol) => {
                self.symbol(name, earlier, forms().any(|form| form.builtin.rule == RingRule::Rational))
            }
            ExprKind::Name(_) if takes(Kind::Order) => self.order(expr),
            _ if takes(Kind::Ranked) => self.ranked(expr),
            ExprKind::Equation(left, right) => match &left.kind {
                ExprKind::Name(name) if parameters().any(|p| p.named && *p.name == *name.text) => {
                    self.expression(right)
                }
                _ => {
                    let is_free = earlier.first().is_some_and(|value| value.fact.home == Home::Plain);
                    let outer = self.inherits_symbols.replace(is_free);
                    let left = self.expression(left);
                    self.inherits_symbols = outer;
                    let right = match &right.kind {
                        ExprKind::Range(low, high) if family.name == "plot" => self.window(low, high, right.span),
                        _ => self.expression(right),
                    };
                    self.equation(vec![left, right], expr.span)
                }
            },
            ExprKind::Product(factors) if takes(Kind::Ideal) || takes(Kind::Module) => {
                self.quotient_argument(factors).unwrap_or_else(|| self.expression(expr))
            }
            _ => self.expression(expr),
        }
    }

    /// `R/I` and `R^m/M` stand for `I` and `M`, whose invariants are those of the quotient.
    fn quotient_argument(&mut self, factors: &[(Joint, Expr)]) -> Option<Typed> {
        let [(_, free), (Joint::Over, divisor)] = factors else { return None };
        let ring = if let ExprKind::Power(base, _) = &free.kind { base } else { free };
        let ExprKind::Name(name) = &ring.kind else { return None };
        let Some(Meaning::Definition(id)) = self.meaning(&name.text) else { return None };
        (self.program.definitions[id].fact.ty == Type::Ring).then(|| {
            let parts = [self.expression(ring), self.expression(divisor)];
            self.join(&parts);
            let [_, divisor] = parts;
            divisor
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
        let known = self
            .view
            .ring
            .into_iter()
            .chain((0..self.program.rings.len()).rev().take(SEARCHED))
            .filter(|_| !is_defined);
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

/// Where the result of a defined function lives, when its body says only that this is `open`. The `fallback` is the
/// ring in which the body computes on plain numbers.
fn result_home(open: Home, arguments: &[Typed], fallback: Option<RingId>) -> Home {
    let followed = match open {
        Home::OfArgument(index) => arguments.get(index).map(|argument| argument.fact.home),
        Home::OfSource(index) => arguments.get(index).map(|argument| argument.fact.source_home()),
        _ => None,
    };
    let mut homes = followed.into_iter().chain(arguments.iter().map(|argument| argument.fact.home));
    let ring = homes.clone().find(|home| matches!(home, Home::Ring(_)));
    ring.or_else(|| homes.find(|home| home.is_open())).or(fallback.map(Home::Ring)).unwrap_or(Home::Unknown)
}

/// The type of a value once a ring or a map has been applied to it.
fn carried(ty: &Type) -> Type {
    match ty {
        Type::Number | Type::Factorisation => Type::Poly,
        Type::Basis => Type::list(Type::Any),
        Type::List(entry) => Type::list(carried(entry)),
        Type::Set(entry) => Type::set(carried(entry)),
        Type::Tuple(entries) => Type::tuple(entries.iter().map(carried)),
        other => other.clone(),
    }
}
