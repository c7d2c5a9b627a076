//! What may have been meant by a name that is not defined: another system's word, a misspelling, or a recursion.
//!
//! A suggestion is offered only if it fits its place, which for a call is found out by checking the call with it.

use super::Detail;
use super::advice::SEARCHED;
use super::lowering::Lowering;
use super::names::Meaning;
use crate::builtins::{self, Family};
use crate::syntax::tree::{Expr, ExprKind, Name, Pattern, StatementKind};
use crate::syntax::{self, Code, Diagnostic, Span};

/// What other systems must be asked to do, and is always done here.
const ALWAYS_DONE: [&str; 8] =
    ["expand", "simplify", "normal", "cancel", "together", "ratsimp", "fullsimplify", "simplifyfull"];

/// Other systems' words for the `∞` of a saturation.
const INFINITIES: [&str; 4] = ["infinity", "infty", "inf", "oo"];

/// What the text around a name asks of it.
enum Place<'e> {
    /// `name(…)`, or Mathematica's `name[…]`, with the span of the whole.
    Call(&'e [Expr], Span),
    /// An argument of the call with this span, where it may be a function or an order.
    Argument(Span),
    Order,
    Exponent,
    Value,
}

/// Whether it is the name at `span`, with or without a label.
fn is_argument(argument: &Expr, span: Span) -> bool {
    argument.span == span || matches!(&argument.kind, ExprKind::Equation(_, value) if value.span == span)
}

/// Where the name at `span` stands in an expression.
fn place_in(expr: &Expr, span: Span) -> Place<'_> {
    match &expr.kind {
        ExprKind::Call(name, arguments) if name.span == span => Place::Call(arguments, expr.span),
        ExprKind::Index(name, arguments) if name.span == span => Place::Call(arguments, expr.span),
        ExprKind::Call(_, arguments) if arguments.iter().any(|argument| is_argument(argument, span)) => {
            Place::Argument(expr.span)
        }
        ExprKind::Power(_, exponent) if exponent.span == span => Place::Exponent,
        _ => match expr.children().into_iter().find(|child| child.span.to(span) == child.span) {
            Some(child) => place_in(child, span),
            None => Place::Value,
        },
    }
}

impl<'a> Lowering<'a> {
    /// The statement that is being checked, unless this is a query that is not in the text.
    fn statement(&self) -> Option<&'a StatementKind> {
        let file = &self.program.files[self.view.file];
        let statement = file.document.statements.get(self.view.statement)?;
        std::ptr::eq(&*file.source.text, self.text).then_some(&statement.kind)
    }

    fn place_of(&self, span: Span) -> Place<'a> {
        let holds = |expr: &&Expr| expr.span.to(span) == expr.span;
        let roots = match self.statement() {
            Some(StatementKind::Ring { ring, .. }) if ring.order.as_ref().is_some_and(|order| holds(&order)) => {
                return Place::Order;
            }
            Some(StatementKind::Ring { ring, .. }) => ring.relations.iter().collect(),
            Some(StatementKind::Define { value, .. } | StatementKind::Assert(value)) => vec![value],
            Some(StatementKind::Function { body, .. }) => vec![body],
            Some(StatementKind::Query { value, recorded }) => {
                recorded.iter().map(|it| &it.value).chain([value]).collect()
            }
            _ => Vec::new(),
        };
        roots.into_iter().find(holds).map_or(Place::Value, |root| place_in(root, span))
    }

    /// The advice for a name that the document defines in this very statement or in a later one.
    pub(super) fn defined_too_late(&self, word: &str) -> Option<&'static str> {
        let defines = |statement: &StatementKind| match statement {
            StatementKind::Function { name, .. }
            | StatementKind::Ring { name, .. }
            | StatementKind::Define { pattern: Pattern::Name(name), .. } => *name.text == *word,
            _ => false,
        };
        let later = self.program.files[self.view.file].document.statements.iter().skip(self.view.statement + 1);
        match self.statement()? {
            own @ StatementKind::Function { .. } if defines(own) => Some(
                "a function cannot call itself, since there is no recursion; repeat a step with `iterate(g, a, n)`, or \
                 use `sum` or `product` of a comprehension",
            ),
            own if defines(own) => Some("a definition cannot use the name that it defines"),
            _ if later.take(SEARCHED).any(|statement| defines(&statement.kind)) => {
                Some("it is defined further down, and a statement can use only what stands above it")
            }
            _ => None,
        }
    }

    /// Adds the names that may have been meant, each with a fix if that mends the mistake.
    pub(super) fn suggest(&self, name: &Name, error: Diagnostic) -> Diagnostic {
        let (word, place) = (&*name.text, self.place_of(name.span));
        match place {
            Place::Call([only], whole) if ALWAYS_DONE.contains(&&*builtins::plain_spelling(word)) => {
                let (inner, is_whole) = (only.span.of(self.text), self.is_root(whole));
                let hint =
                    "polynomials are always expanded, and fractions are in lowest terms; `factor(f)` does the reverse";
                return error
                    .with_hint(hint)
                    .with_rewrite(whole, if is_whole { inner.to_owned() } else { format!("({inner})") });
            }
            Place::Exponent
                if INFINITIES.contains(&&*word.to_lowercase()) && self.text[..name.span.start].contains(':') =>
            {
                return error.with_hint("a saturation is `I : J^∞`, or `saturate(I, J)`").with_rewrite(name.span, "∞");
            }
            _ => {}
        }
        let ours = builtins::known_elsewhere_as(word);
        let is_foreign = !ours.is_empty() && (matches!(place, Place::Call(..)) || word.len() > 3 || ours[0].is_order());
        let fits = |candidate: &&str| self.rewrite(name, candidate, &place).is_some();
        let mut candidates: Vec<&str> =
            ours.iter().map(|family| family.name).filter(|_| is_foreign).filter(fits).collect();
        if !is_foreign {
            candidates = self.likely_spellings(word).into_iter().filter(fits).take(3).collect();
        }
        let hint = match (candidates.first(), ours.first()) {
            (Some(first), _) if is_foreign => format!("here it is called `{first}`"),
            (None, Some(family)) if is_foreign => format!("ours is `{}`, and {}", family.name, family.usage()),
            (Some(first), _) => format!("did you mean `{first}`?"),
            _ if matches!(place, Place::Order) => {
                "an order is `lex`, `grlex` or `grevlex`, or one that `ideal reference` lists".into()
            }
            _ => return error,
        };
        let rewrites = candidates.iter().filter_map(|candidate| self.rewrite(name, candidate, &place));
        rewrites.fold(error.with_hint(hint), |error, (span, text)| error.with_rewrite(span, text))
    }

    fn is_root(&self, span: Span) -> bool {
        matches!(self.statement(), Some(StatementKind::Query { value, .. } | StatementKind::Define { value, .. }) if value.span == span)
    }

    /// Adds to a refused call of a built-in those that other systems know by its name, and that take these arguments.
    pub(super) fn suggest_namesakes(&mut self, name: &Name) {
        if self.is_trial || self.found.error.as_ref().is_none_or(|error| error.code != Code::Type) {
            return;
        }
        let place = self.place_of(name.span);
        let others = builtins::known_elsewhere_as(&name.text).into_iter().filter(|family| *family.name != *name.text);
        let rewrites: Vec<_> = others.filter_map(|family| self.rewrite(name, family.name, &place)).collect();
        self.found.error = self
            .found
            .error
            .take()
            .map(|error| rewrites.into_iter().fold(error, |error, (span, text)| error.with_rewrite(span, text)));
    }

    /// The edit that puts `candidate` in the place of `name`, if it fits there.
    fn rewrite(&self, name: &Name, candidate: &str, place: &Place) -> Option<(Span, String)> {
        let builtin = builtins::find(candidate).filter(|_| !self.is_in_scope(candidate));
        let fits = match place {
            Place::Call(_, whole) => {
                let brackets = self.text[name.span.end..whole.end].trim_start();
                if brackets.starts_with('[') && builtin.is_some() {
                    return self
                        .calls_with_round_brackets(candidate, brackets)
                        .into_iter()
                        .next()
                        .map(|call| (*whole, call));
                }
                self.is_sound(&format!("{candidate}{brackets}"))
            }
            Place::Order => {
                builtin.is_none_or(Family::is_order) && !matches!(self.meaning(candidate), Some(Meaning::Variable(..)))
            }
            Place::Exponent | Place::Value => builtin.is_none(),
            Place::Argument(call) => {
                builtin.is_none()
                    || self.is_sound(
                        &[&self.text[call.start..name.span.start], candidate, &self.text[name.span.end..call.end]]
                            .concat(),
                    )
            }
        };
        fits.then(|| (name.span, candidate.to_owned()))
    }

    /// For `function[…]`: the call with those arguments and the call on that list, as far as they are sound.
    pub(super) fn calls_with_round_brackets(&self, function: &str, list: &str) -> Vec<String> {
        let calls = [&list[1..list.len() - 1], list].map(|arguments| format!("{function}({arguments})"));
        calls.into_iter().filter(|call| self.is_trial || self.is_sound(call)).collect()
    }

    /// Whether an expression would pass here, but for other names that are not defined.
    fn is_sound(&self, expression: &str) -> bool {
        let document = syntax::parse(expression);
        let [only] = &document.statements[..] else { return false };
        let StatementKind::Query { value, .. } = &only.kind else { return false };
        let mut trial = Lowering::new(self.program, expression, self.view, Detail::Jobs);
        (trial.locals, trial.symbols, trial.is_trial) = (self.locals.clone(), self.symbols.clone(), true);
        trial.expression(value);
        trial.found.error.is_none_or(|error| error.code == Code::UnknownName)
    }

    /// The names in scope that are spelt nearly so, the nearest first.
    fn likely_spellings(&self, word: &str) -> Vec<&str> {
        let latest = self.program.definitions.iter().rev().take(SEARCHED).map(|definition| definition.name.as_str());
        let variables = self.view.ring.iter().flat_map(|&ring| &self.ring(ring).names).take(SEARCHED);
        let own = self.locals.iter().map(|local| &*local.name).chain(latest).chain(variables.map(|v| v.name.as_str()));
        let (lower, length) = (word.to_lowercase(), word.chars().count());
        let mut close = Vec::new();
        // A word that is no slip of the finger is more likely a function that we lack than one of ours misspelt.
        let ours = builtins::families().map(|family| (family.name, (length + 3) / 6));
        for (name, most) in own.filter(|name| self.is_in_scope(name)).map(|name| (name, length / 3)).chain(ours) {
            if name.len().abs_diff(word.len()) <= 2 {
                let distance = strsim::osa_distance(&lower, &name.to_lowercase());
                close.extend((distance <= most).then_some((distance, name)));
            }
        }
        close.sort_unstable();
        close.dedup();
        close.into_iter().take(8).map(|(_, name)| name).collect()
    }
}
