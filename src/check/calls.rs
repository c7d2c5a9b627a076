//! Checking `name(…)`: a call of a built-in, a function, a map or a ring, or else a product.

use super::arguments::labels;
use super::fact::Choice;
use super::lowering::{Lowering, Typed};
use super::names::Meaning;
use super::program::RingId;
use super::{Fact, Home, OnScalar, Op, Target};
use crate::builtins::{self, Builtin, Family, RingRule, Role, Uniqueness};
use crate::syntax::tree::{Bracket, Expr, Name};
use crate::syntax::{Code, Diagnostic, Span, excerpt};
use crate::value::Type;

impl Lowering<'_> {
    /// The call, or the factors of the product.
    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr], span: Span, tight: bool) -> Vec<Typed> {
        // Values print with these names, and must read back whatever the document has defined.
        let is_printed =
            self.recorded.is_some() && ["matrix", "zero_matrix", "module", "map", "coker"].contains(&&*name.text);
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
        let on_scalar = if tight { OnScalar::Refuse } else { OnScalar::MultiplyAtom };
        let mut arguments = self.expressions(arguments);
        if factors.len() == 1 && !factors[0].fact.ty.is_scalar() {
            return vec![self.apply(factors.remove(0), arguments, span, on_scalar)];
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
            return vec![self.apply(factors.remove(0), arguments, span, on_scalar)];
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

    pub(super) fn apply(&mut self, callee: Typed, arguments: Vec<Typed>, span: Span, on_scalar: OnScalar) -> Typed {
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
        Typed::new(Op::Apply(on_scalar), std::iter::once(callee).chain(arguments).collect(), span, fact)
    }

    pub(super) fn builtin_call(&mut self, family: &'static Family, name: &Name, written: &[Expr], span: Span) -> Typed {
        self.mention(name.span, Target::Builtin(family));
        if let (true, [query, options @ ..]) = (family.has_role(Role::Explanation), written) {
            return self.explanation(query, options, span);
        }
        let written = self.unresolved(family, written);
        if family.has_role(Role::Drawing) {
            self.name_ranges(written);
            self.found.traces.drawing = true;
        }
        let labels = labels(family, written);
        let mut arguments: Vec<Typed> = Vec::new();
        for expr in written {
            let argument = self.argument(family, written.len(), &labels, &arguments, expr);
            arguments.push(argument);
        }
        let types: Vec<Type> = arguments.iter().map(|argument| argument.fact.ty.clone()).collect();
        let mut forms = match family.fitting(&types, &labels) {
            Ok(forms) => forms,
            Err((index, failure)) => {
                let (is_first, blamed) = (self.wants_advice(), index.map_or(span, |index| written[index].span));
                let stand_in = self.fail_with(blamed, failure);
                if is_first {
                    self.suggest_namesakes(name);
                }
                return stand_in;
            }
        };
        // A basis may hold polynomials or vectors.
        if types.iter().all(|ty| ty.is_known() && *ty != Type::Basis) {
            forms.truncate(1);
        }
        let ty = Type::common(forms.iter().map(|form| form.signature.returns.given(&types)));
        let best = forms[0];
        let takes_ring =
            |form: &&Builtin| form.signature.parameters.iter().any(|p| p.kinds.iter().any(|kind| kind.needs_ring));
        let needs_ring = (ty.is_known() && !ty.is_plain()) || forms.iter().any(takes_ring);
        // The `S` of `eliminate(I, S)` may be a parameter. Whether it is a ring or lists variables, it has the result's ring.
        let follows_parameter = |form: &&Builtin| match form.rule {
            RingRule::Of(index) => arguments.get(index).is_some_and(|it| matches!(it.fact.home, Home::OfArgument(_))),
            _ => false,
        };
        let deciding = forms.iter().copied().find(follows_parameter).unwrap_or(best);
        let (home, ring) = self.call_home(deciding, &arguments, needs_ring && ty != Type::Order);
        let is_local = matches!(home, Home::Ring(ring) if self.ring(ring).is_local);
        let has_choice = |form: &Builtin| match form.uniqueness {
            Uniqueness::Always => false,
            Uniqueness::UnderGlobalOrders => is_local,
            Uniqueness::Never => true,
        };
        self.found.traces.irrational |= best.irrational;
        self.found.traces.local_order |= best.role == Role::LocalOrder;
        let choice = if has_choice(best) { Choice::Whole } else { Choice::Unique };
        // A map starts in the ring that is named first, and a composition where its last map does.
        let source = match best.rule {
            _ if ty != Type::Map => None,
            RingRule::Of(0) => arguments.last().and_then(|last| last.fact.source),
            _ => arguments.first().and_then(|first| first.fact.ring()),
        };
        Typed::new(Op::Call { family, labels, ring }, arguments, span, Fact { choice, source, ..Fact::new(ty, home) })
    }

    /// Where a built-in's result lives, and the ring in which it computes on plain numbers.
    fn call_home(&mut self, form: &Builtin, arguments: &[Typed], needs_ring: bool) -> (Home, Option<usize>) {
        let first = arguments.first();
        match form.rule {
            RingRule::Of(index) => {
                let ring = self.house(first).1;
                (arguments.get(index).map_or(Home::Unknown, |argument| argument.fact.home), ring)
            }
            RingRule::Current => self.house([]),
            RingRule::Source => {
                self.join(arguments);
                (first.map_or(Home::Unknown, |map| map.fact.source_home()), None)
            }
            RingRule::Shared | RingRule::Rational if !needs_ring => (self.join(arguments), None),
            RingRule::Rational if arguments.iter().any(holds_symbol) => (Home::Plain, self.house(arguments).1),
            RingRule::Shared | RingRule::Rational => self.house(arguments),
        }
    }
}

/// Whether an argument is a new name, or a list of them.
fn holds_symbol(argument: &Typed) -> bool {
    let names =
        if let Op::List = argument.node.op { &argument.node.args[..] } else { std::slice::from_ref(&argument.node) };
    !names.is_empty() && names.iter().all(|name| matches!(name.op, Op::Symbol(_)))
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
