//! Forms that have two readings whatever their names mean. Each is refused with a fix for either reading.

use super::characters::is_line_end;
use super::token::Kind;
use super::tree::{Bracket, Expr, ExprKind, Joint, Sign};
use super::{Code, Diagnostic, Span, excerpt};

/// Refuses `whole`, offering each reading as its replacement.
fn two_readings(text: &str, whole: Span, readings: [String; 2]) -> Diagnostic {
    let [written, first, second] = [whole.of(text), &readings[0], &readings[1]].map(|form| excerpt(form, 40));
    let problem = Diagnostic::error(Code::Ambiguous, whole, format!("`{written}` has two readings"))
        .with_hint(format!("write `{first}` or `{second}`"));
    readings.into_iter().fold(problem, |problem, reading| problem.with_rewrite(whole, reading))
}

/// Refuses `whole`, whose readings put round brackets about one part or about the other.
fn two_groupings(text: &str, whole: Span, parts: [Span; 2]) -> Diagnostic {
    let grouped =
        |part: Span| format!("{}({}){}", &text[whole.start..part.start], part.of(text), &text[part.end..whole.end]);
    two_readings(text, whole, parts.map(grouped))
}

/// `x^2^3`
pub fn tower(text: &str, base: &Expr, exponents: &[Expr]) -> Option<Diagnostic> {
    let [first, .., last] = exponents else { return None };
    let lower = base.span.to(first.span);
    let exponent = match &first.kind {
        ExprKind::Number(digits) => digits,
        ExprKind::Group(inner) if first.span.of(text).starts_with('{') => inner.span.of(text),
        _ => first.span.of(text),
    };
    let upper = &text[first.span.end..last.span.end];
    let readings = [format!("({}){upper}", lower.of(text)), format!("{}^({exponent}{upper})", base.span.of(text))];
    Some(two_readings(text, lower.to(last.span), readings))
}

/// `x/2y`. A number over a number is a coefficient, so `1/2x` has one reading.
pub fn denominator(text: &str, factors: &[(Joint, Expr)]) -> Option<Diagnostic> {
    let at = factors.windows(3).position(|three| {
        let [(joint, top), (Joint::Over, bottom), (Joint::Juxtaposed, _)] = three else { return false };
        !(*joint != Joint::Over && is_signed_number(top) && matches!(bottom.kind, ExprKind::Number(_)))
    })?;
    let juxtaposed = factors[at + 2..].iter().take_while(|(joint, _)| *joint == Joint::Juxtaposed);
    let (first, bottom, last) = (factors[0].1.span, factors[at + 1].1.span, juxtaposed.last()?.1.span);
    Some(two_groupings(text, first.to(last), [first.to(bottom), bottom.to(last)]))
}

fn is_signed_number(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Negate(inner) => is_signed_number(inner),
        kind => matches!(kind, ExprKind::Number(_)),
    }
}

/// `I : J ∩ K`, `I : J : K`, `S ∪ T ∩ U` and `I + J ∩ K`: books differ on which binds tighter.
pub fn ideal_operators(text: &str, first: &Expr, rest: &[(Kind, Expr)]) -> Option<Diagnostic> {
    let operand = |index: usize| if index == 0 { first } else { &rest[index - 1].1 };
    let whole = first.span.to(operand(rest.len()).span);
    if let Some(at) = rest.windows(2).position(|two| two[0].0 == Kind::Colon || two[0].0 != two[1].0) {
        let middle = operand(at + 1).span;
        return Some(two_groupings(text, whole, [first.span.to(middle), Span::new(middle.start, whole.end)]));
    }
    (0..=rest.len()).find_map(|index| {
        let ExprKind::Sum(terms) = &operand(index).kind else { return None };
        let is_plus = |&at: &usize| terms[at].0 == Sign::Plus;
        let tight = if index == 0 {
            Span::new(terms[(1..terms.len()).rfind(is_plus)?].1.span.start, whole.end)
        } else {
            first.span.to(terms[(1..terms.len()).find(is_plus)? - 1].1.span)
        };
        Some(two_groupings(text, whole, [operand(index).span, tight]))
    })
}

/// `[z -w]`, which other systems read as two entries. The list ends at `end`.
pub fn row_without_commas(text: &str, items: &[Expr], end: usize) -> Option<Diagnostic> {
    let [Expr { span, kind: ExprKind::Sum(terms) }] = items else { return None };
    if text[span.end..end].trim_start().starts_with(',') {
        return None;
    }
    let signs = terms.windows(2).map(|two| Span::new(two[0].1.span.end, two[1].1.span.start));
    let leans_right = |sign: &Span| {
        let sign = sign.of(text);
        sign.starts_with(char::is_whitespace) && !sign.ends_with(char::is_whitespace) && !sign.contains(is_line_end)
    };
    let leaning: Vec<Span> = signs.filter(leans_right).collect();
    let rewritten = |before: &str, after: &str| {
        let mut kept = span.start;
        let pieces = leaning.iter().map(|sign| {
            let term = &text[std::mem::replace(&mut kept, sign.end)..sign.start];
            format!("{term}{before}{}{after}", sign.of(text))
        });
        pieces.collect::<String>() + &text[kept..span.end]
    };
    (!leaning.is_empty()).then(|| two_readings(text, *span, [rewritten(",", ""), rewritten("", " ")]))
}

/// `ideal I = (x) + (y)`: a sum of two ideals, or the ideal of one polynomial.
pub fn sum_of_brackets(text: &str, value: &Expr) -> Option<Diagnostic> {
    let ExprKind::Sum(terms) = &value.kind else { return None };
    let inside = |(sign, term): &(Sign, Expr)| {
        let ExprKind::Group(inner) = &term.kind else { return None };
        (*sign == Sign::Plus && !is_plainly_ideal(inner)).then(|| format!("<{}>", inner.span.of(text)))
    };
    let ideals: Vec<String> = terms.iter().map(inside).collect::<Option<_>>()?;
    Some(two_readings(text, value.span, [ideals.join(" + "), format!("<{}>", value.span.of(text))]))
}

fn is_plainly_ideal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Quotient(..) | ExprKind::Saturation(..) | ExprKind::Intersection(_) => true,
        ExprKind::Collection(bracket, _) | ExprKind::Comprehension(bracket, ..) => *bracket == Bracket::Angle,
        ExprKind::Group(inner) | ExprKind::Power(inner, _) => is_plainly_ideal(inner),
        ExprKind::Sum(terms) => terms.iter().any(|(_, term)| is_plainly_ideal(term)),
        ExprKind::Product(factors) => factors.iter().any(|(_, factor)| is_plainly_ideal(factor)),
        _ => false,
    }
}
