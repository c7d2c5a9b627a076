//! Expressions as TeX.

use super::pieces::{self, BREAK, MAX_TEXT, ROUND, bracketed, brackets, fraction, listed, number, without_breaks};
use super::value::Typeset;
use super::{names, statement};
use crate::syntax::tree::{Bracket, Clause, Expr, ExprKind, Joint, Name, Relation, Sign, StatementKind};
use crate::syntax::{self, Span};

/// The name that stands for `…` while a text is parsed.
const DOTS: &str = "ꓺ";

/// The TeX of a formula in a step or a caption, which may be a chain of equations and may have been cut.
pub fn of_text(text: &str) -> Option<String> {
    let source = format!("0 => {}", text.replace(" = ", " == ").replace('…', DOTS));
    match &syntax::parse(&source).statements[..] {
        [only] => match &only.kind {
            StatementKind::Query { recorded: Some(recorded), .. } => {
                Some(Typesetter { source: &source }.tex(&recorded.value))
            }
            _ => None,
        },
        _ => None,
    }
}

/// A value or an expression from its text, cut if that is very long.
pub fn of_printed(text: &str) -> Typeset {
    let whole = if text.len() <= MAX_TEXT { of_text(text) } else { None };
    let is_cut = whole.is_none();
    let tex = whole.or_else(|| of_text(&start_of(text))).unwrap_or_else(|| r"\cdots".to_owned());
    Typeset { tex, is_rounded: false, is_cut }
}

/// The first terms or entries of an expression, then dots, and the brackets that are still open.
fn start_of(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(MAX_TEXT)];
    let kept = &start[..start.rfind([',', '+', '-']).map_or(0, |at| at + 1)];
    let mut open = Vec::new();
    for c in kept.chars() {
        match "([{<".find(c) {
            Some(kind) => open.push(&")]}>"[kind..=kind]),
            None if ")]}>".contains(c) => _ = open.pop(),
            None => {}
        }
    }
    format!("{kept} …{}", open.into_iter().rev().collect::<String>())
}

/// Dots after the digits say that there are more.
fn approximate(digits: &str) -> String {
    let (mantissa, exponent) = digits.split_at(digits.find(['e', 'E']).unwrap_or(digits.len()));
    format!(r"{}\ldots {}", number(mantissa), number(exponent))
}

fn relation(relation: Relation, of_sets: bool) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::NotEqual => r"\ne",
        Relation::Less if of_sets => r"\subsetneq",
        Relation::LessOrEqual if of_sets => r"\subseteq",
        Relation::Greater if of_sets => r"\supsetneq",
        Relation::GreaterOrEqual if of_sets => r"\supseteq",
        Relation::Less => "<",
        Relation::LessOrEqual => r"\le",
        Relation::Greater => ">",
        Relation::GreaterOrEqual => r"\ge",
        Relation::In => r"\in",
        Relation::NotIn => r"\notin",
    }
}

fn ungrouped(expr: &Expr) -> &Expr {
    if let ExprKind::Group(inner) = &expr.kind { inner } else { expr }
}

/// Whether this is written as rings, ideals and modules are, whose quotient is no fraction.
fn is_structure(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => name.text.starts_with(char::is_uppercase),
        ExprKind::Power(base, _) => is_structure(base),
        other => matches!(other, ExprKind::Collection(Bracket::Angle, _)),
    }
}

/// What stands in round brackets.
fn inside(tex: &str) -> &str {
    let between = |open: &str, close: &str| tex.strip_prefix(open)?.strip_suffix(close);
    between(r"\left(", r"\right)").or_else(|| between("(", ")")).unwrap_or(tex)
}

/// What stands before the `next` factor: a dot wherever juxtaposition would read as something else.
fn times(joint: Joint, previous: &Expr, factor: &Expr, next: &str) -> String {
    let name =
        |expr: &Expr| if let ExprKind::Name(name) = &expr.kind { Some(names::variable(&name.text)) } else { None };
    let is_call =
        joint == Joint::Times && name(previous).is_some() && (next.starts_with('(') || next.starts_with(r"\left"));
    let has_word =
        joint == Joint::Times && [previous, factor].into_iter().filter_map(name).any(|name| name.starts_with(r"\math"));
    let between = match next.chars().next() {
        _ if is_call || has_word => r" \cdot ",
        Some('0'..='9' | '-' | '.' | '{' | '[') => r" \cdot ",
        _ if next.starts_with(r"\math") => r"\,",
        _ => " ",
    };
    if next.starts_with('(') { format!("{between}{BREAK}") } else { between.to_owned() }
}

pub struct Typesetter<'a> {
    pub source: &'a str,
}

impl Typesetter<'_> {
    /// The TeX of an expression, cut if it is very long.
    pub fn abridged(&self, expr: &Expr) -> String {
        let written = expr.span.of(self.source);
        if written.len() <= MAX_TEXT {
            return self.tex(expr);
        }
        let line = syntax::excerpt(written, usize::MAX);
        of_printed(&line).tex + &pieces::length_of(&line)
    }

    /// The ideal of `(f, g)` or `[f, g]`.
    pub fn as_ideal(&self, generators: &Expr) -> Option<String> {
        match &generators.kind {
            ExprKind::Tuple(items) | ExprKind::Collection(_, items) if generators.span.range().len() <= MAX_TEXT => {
                Some(bracketed(brackets(Bracket::Angle), &self.list(items)))
            }
            _ => None,
        }
    }

    /// For the inside of a group.
    pub fn unbroken(&self, expr: &Expr) -> String {
        without_breaks(&self.tex(ungrouped(expr)))
    }

    fn list(&self, items: &[Expr]) -> String {
        listed(items.iter().map(|item| self.tex(item)))
    }

    fn joined<'e>(&self, parts: impl IntoIterator<Item = &'e Expr>, operator: &str) -> String {
        parts.into_iter().map(|part| self.tex(part)).collect::<Vec<_>>().join(&format!(" {operator} {BREAK}"))
    }

    fn tex(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Number(digits) => number(digits),
            ExprKind::Approximate(digits) => approximate(digits),
            ExprKind::Bool(truth) => format!(r"\mathrm{{{truth}}}"),
            ExprKind::Name(name) if *name.text == *DOTS => r"\cdots ".to_owned(),
            ExprKind::Name(name) => names::variable(&name.text),
            ExprKind::Group(inner) => bracketed(ROUND, &self.tex(inner)),
            ExprKind::Tuple(items) => pieces::tuple(&self.list(items)),
            ExprKind::Collection(bracket, items) => bracketed(brackets(*bracket), &self.list(items)),
            ExprKind::Comprehension(bracket, body, clauses) => {
                bracketed(brackets(*bracket), &self.such_that(&self.tex(body), clauses))
            }
            ExprKind::Sum(terms) => terms[1..].iter().fold(self.tex(&terms[0].1), |sum, (sign, term)| {
                sum + if *sign == Sign::Plus { " + " } else { " - " } + BREAK + &self.tex(term)
            }),
            ExprKind::Product(factors) => self.product(factors),
            ExprKind::Negate(inner) => format!("-{}", self.tex(inner)),
            ExprKind::Power(base, exponent) => format!("{}^{{{}}}", self.base(base), self.unbroken(exponent)),
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr.span),
            ExprKind::Index(base, indices) => self.index(base, indices),
            ExprKind::Range(low, high) => format!(r"{}\,..\,{{{}}}", self.tex(low), without_breaks(&self.tex(high))),
            ExprKind::Quotient(left, right) => self.joined([&**left, right], ":"),
            ExprKind::Intersection(parts) => self.joined(parts, r"\cap"),
            ExprKind::Union(_, parts) => self.joined(parts, r"\cup"),
            ExprKind::Saturation(_, parts) => format!(r"{} : {}^{{\infty}}", self.tex(&parts[0]), self.base(&parts[1])),
            ExprKind::Let(bindings, body) => {
                let binding = |(name, value): &(_, Expr)| format!("{} = {}", statement::pattern(name), self.tex(value));
                let bindings = listed(bindings.iter().map(binding));
                bracketed(ROUND, &format!(r"{} \text{{ where }} {BREAK}{bindings}", self.tex(body)))
            }
            ExprKind::Equation(left, right) => self.joined([&**left, right], "="),
            ExprKind::Compare(first, rest) => self.comparison(first, rest),
            ExprKind::And(parts) => self.joined(parts, r"\;\text{ and }\;"),
            ExprKind::Or(parts) => self.joined(parts, r"\;\text{ or }\;"),
            ExprKind::Not(inner) => format!(r"\text{{not }} {}", self.tex(inner)),
            ExprKind::If(condition, yes, no) => {
                let [condition, yes, no] = [condition, yes, no].map(|part| self.tex(part));
                format!(r"\text{{if }} {condition} \text{{ then }} {BREAK}{yes} \text{{ else }} {BREAK}{no}")
            }
        }
    }

    fn comparison(&self, first: &Expr, rest: &[(Relation, Expr)]) -> String {
        let is_set = |expr: &Expr| matches!(expr.kind, ExprKind::Collection(..) | ExprKind::Intersection(_));
        let (mut chain, mut left) = (self.tex(first), first);
        for (link, right) in rest {
            let written = &self.source[left.span.end..right.span.start];
            let of_sets = is_set(left) || is_set(right) || written.contains(['⊆', '⊇']);
            chain += &format!(" {} {BREAK}{}", relation(*link, of_sets), self.tex(right));
            left = right;
        }
        chain
    }

    /// What an exponent is put on. It must not end in one itself.
    fn base(&self, base: &Expr) -> String {
        let tex = self.tex(base);
        let is_raised = matches!(base.kind, ExprKind::Power(..)) || !tex.ends_with(')') && tex.contains("^{");
        if is_raised { bracketed(ROUND, &tex) } else { tex }
    }

    /// `entry | clauses`
    pub fn such_that(&self, entry: &str, clauses: &[Clause]) -> String {
        format!(r"{entry} \mid {BREAK}{}", listed(clauses.iter().map(|clause| self.clause(clause))))
    }

    fn clause(&self, clause: &Clause) -> String {
        match clause {
            Clause::For(pattern, collection) => {
                format!(r"{} \in {}", statement::pattern(pattern), self.tex(collection))
            }
            Clause::If(condition) => self.tex(condition),
        }
    }

    fn product(&self, factors: &[(Joint, Expr)]) -> String {
        let mut tex = self.tex(&factors[0].1);
        for (index, (joint, factor)) in factors.iter().enumerate().skip(1) {
            let (previous, next) = (&factors[index - 1].1, self.tex(factor));
            if *joint != Joint::Over {
                tex = tex + &times(*joint, previous, factor, &next) + &next;
                continue;
            }
            let is_bracket = index == 1 && matches!(previous.kind, ExprKind::Group(_));
            let (sign, above) = match tex.strip_prefix('-') {
                Some(size) => ("-", without_breaks(size)),
                None => ("", without_breaks(if is_bracket { inside(&tex) } else { &tex })),
            };
            let below = without_breaks(if matches!(factor.kind, ExprKind::Group(_)) { inside(&next) } else { &next });
            tex = match fraction(&above, &below).filter(|_| !(is_structure(previous) && is_structure(factor))) {
                Some(fraction) => format!("{sign}{fraction}"),
                // Without brackets, what follows would seem to be under the slash.
                None if index + 1 < factors.len() => format!("({tex}/{BREAK}{next})"),
                None => format!("{tex}/{BREAK}{next}"),
            };
        }
        tex
    }

    fn call(&self, name: &Name, arguments: &[Expr], span: Span) -> String {
        match (&*name.text, arguments) {
            (DOTS, _) => format!(r"\cdots\;\text{{{}}}", self.source[name.span.end..span.end].trim()),
            ("ideal", _) => bracketed(brackets(Bracket::Angle), &self.list(arguments)),
            ("sqrt", [radicand]) => format!(r"\sqrt{{{}}}", without_breaks(&self.tex(radicand))),
            ("matrix", [rows]) => {
                self.matrix(rows).unwrap_or_else(|| format!(r"\mathrm{{matrix}}({})", self.tex(rows)))
            }
            (name, _) => names::function(name) + &bracketed(ROUND, &self.list(arguments)),
        }
    }

    /// A matrix that is written out, and not too large to be set as one.
    fn matrix(&self, rows: &Expr) -> Option<String> {
        fn entries(list: &Expr) -> Option<&[Expr]> {
            if let ExprKind::Collection(Bracket::Square, items) = &list.kind { Some(items) } else { None }
        }
        let row = |row: &Expr| Some(entries(row)?.iter().map(|entry| self.unbroken(entry)).collect());
        pieces::matrix(&entries(rows)?.iter().map(row).collect::<Option<Vec<_>>>()?)
    }

    fn index(&self, base: &Expr, indices: &[Expr]) -> String {
        let is_simple = |index: &Expr| !matches!(index.kind, ExprKind::Collection(..) | ExprKind::Range(..));
        match self.tex(base) {
            name if matches!(base.kind, ExprKind::Name(_)) && !name.contains('_') && indices.iter().all(is_simple) => {
                format!("{name}_{{{}}}", indices.iter().map(|index| self.unbroken(index)).collect::<Vec<_>>().join(","))
            }
            other => format!("{other}[{}]", self.list(indices)),
        }
    }
}
