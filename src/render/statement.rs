//! Statements as TeX.

use super::formula::{self, Typesetter};
use super::pieces::{self, BREAK, listed};
use super::{layout, names, value};
use crate::eval::Shown;
use crate::syntax::tree::{Expr, ExprKind, Keyword, Pattern, RingBase, RingExpr, StatementKind, Variables};
use crate::value::Type;

/// The statement with its value, if it has one; `None` for a statement that is better shown as it was written.
pub fn typeset(source: &str, statement: &StatementKind, shown: Option<&Shown>) -> Option<String> {
    let typesetter = Typesetter { source };
    let tex = |expr: &Expr| typesetter.abridged(expr);
    Some(match statement {
        StatementKind::Ring { name, ring: declared } => {
            format!("{} = {}", names::variable(&name.text), ring(&typesetter, declared))
        }
        StatementKind::Use { name } => format!(r"\text{{In the ring }} {}\text{{:}}", names::variable(&name.text)),
        StatementKind::Define { keyword, pattern: left, value } => {
            let generators = (*keyword == Keyword::Ideal).then(|| typesetter.as_ideal(value));
            format!("{} = {BREAK}{}", pattern(left), generators.flatten().unwrap_or_else(|| tex(value)))
        }
        StatementKind::Function { name, parameters, body } => {
            let parameters = listed(parameters.iter().map(|parameter| names::variable(&parameter.text)));
            format!("{}({parameters}) = {BREAK}{}", names::variable(&name.text), tex(body))
        }
        StatementKind::Assert(condition) => tex(condition),
        StatementKind::Query { value, .. } => query(&typesetter, value, shown),
        StatementKind::Import { .. } | StatementKind::Broken { .. } => return None,
    })
}

fn query(typesetter: &Typesetter, query: &Expr, shown: Option<&Shown>) -> String {
    let asked = match &query.kind {
        ExprKind::Call(_, inner) if !inner.is_empty() && is_call_of(query, "explain") => &inner[0],
        _ => query,
    };
    let question = typesetter.abridged(asked);
    let Some(shown) = shown else { return question };
    if shown.picture.is_some() && is_call_of(query, "plot") {
        return question;
    }
    if shown.layout.as_ref().is_some_and(layout::stands_for_value) {
        return format!(r"{question}\text{{:}}");
    }
    if shown.type_name == Type::Bool.name() {
        return format!(r"{question}\quad\text{{is {}}}", shown.text);
    }
    // An editor's session does not keep a tree for every value, so its preview reads the text.
    let answer = shown.data.as_ref().map_or_else(|| formula::of_printed(&shown.text), value::typeset);
    let [same, other] = [&question, &answer.tex].map(|tex| pieces::without_breaks(tex).replace(' ', ""));
    if same == other {
        return question;
    }
    let relation = if answer.is_rounded { r"\approx" } else { "=" };
    let length = if answer.is_cut { pieces::length_of(&shown.text) } else { String::new() };
    format!("{question} {relation} {BREAK}{}{length}", answer.tex)
}

fn is_call_of(expr: &Expr, function: &str) -> bool {
    matches!(&expr.kind, ExprKind::Call(name, _) if *name.text == *function)
}

pub fn pattern(written: &Pattern) -> String {
    match written {
        Pattern::Name(name) => names::variable(&name.text),
        Pattern::Tuple(parts, _) => format!("({})", listed(parts.iter().map(pattern))),
    }
}

fn ring(typesetter: &Typesetter, ring: &RingExpr) -> String {
    let mut tex = field(typesetter, &ring.base);
    tex.extend(ring.variables.as_ref().map(|list| format!("[{}]", variables(typesetter, list))));
    tex.extend(ring.relations.as_ref().map(|ideal| format!(r"\,/\,{BREAK}{}", typesetter.abridged(ideal))));
    tex.extend(
        ring.order.as_ref().map(|order| format!(r"\quad {BREAK}\text{{ordered by }} {}", typesetter.abridged(order))),
    );
    tex.extend(
        ring.grading.as_ref().map(|rows| format!(r"\quad {BREAK}\text{{graded by }} {}", typesetter.abridged(rows))),
    );
    tex
}

fn field(typesetter: &Typesetter, base: &RingBase) -> String {
    let mut tex = match (&*base.name.text, &base.modulus) {
        (_, Some(prime)) => format!(r"\mathbb{{F}}_{{{}}}", typesetter.unbroken(prime)),
        ("QQ" | "ℚ", None) => r"\mathbb{Q}".to_owned(),
        (name, None) => names::variable(name),
    };
    tex.extend(base.parameters.as_ref().map(|list| format!("({})", variables(typesetter, list))));
    tex
}

fn variables(typesetter: &Typesetter, list: &[Variables]) -> String {
    listed(list.iter().map(|entry| match entry {
        Variables::One(name) => names::variable(&name.text),
        Variables::Range(first, last) => {
            format!(r"{}, \ldots, {}", names::variable(&first.text), names::variable(&last.text))
        }
        Variables::Indexed { name, indices, clauses, .. } => {
            let at_end = |is_last: bool| {
                let end = |index: &Expr| match &index.kind {
                    ExprKind::Range(low, high) => typesetter.unbroken(if is_last { high } else { low }),
                    _ => typesetter.unbroken(index),
                };
                format!(
                    "{{{}}}_{{{}}}",
                    names::variable(&name.text),
                    indices.iter().map(end).collect::<Vec<_>>().join(",")
                )
            };
            let [first, last] = [false, true].map(at_end);
            let names = if first == last { first } else { format!(r"{first}, \ldots, {last}") };
            if clauses.is_empty() { names } else { typesetter.such_that(&names, clauses) }
        }
    }))
}
