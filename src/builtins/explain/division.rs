//! The division tableau (Cox, Little and O'Shea, chapter 2, section 3), for `divide` and `reduce`.

use std::sync::Arc;

use super::steps::{MAX_ROWS, counted, if_quick};
use super::{Notation, Query, Steps, mora};
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Field, Poly};
use crate::value::{Basis, Fallible, Module, Ring, Value};

/// A tableau is cut after this much text.
const MAX_TEXT: usize = 4000;
/// A basis with more terms is not written out.
const MAX_BASIS_TERMS: usize = 200_000;

pub fn divide(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let (ring, operands) = (&query.ring, query.operands);
    let notation = match (&operands[1], query.order(2)) {
        (Value::Basis(basis), None) => Notation::of_basis(basis),
        (_, order) => Notation::like(ring, &operands[0], order)?,
    };
    let (divisors, names) = match operands[1].is_scalar() {
        true => (operands[1..2].into(), vec![query.name(1).cloned()]),
        false => (operands[1].sequence()?, query.entry_names(1).to_vec()),
    };
    let notation = notation.with_names(query.name(0), &names);
    let dividend = notation.encode(ring, &operands[0])?;
    let divisors: Vec<Poly> = divisors.iter().map(|divisor| notation.encode(ring, divisor)).collect::<Fallible<_>>()?;
    let (name, text, by) = (&notation.dividend, notation.element(&dividend), notation.definitions(&divisors));
    steps.say(format!("Divide `{name} = {text}` by {by}, {}.", notation.under));
    tableau(steps, &notation, &dividend, &divisors);
    if ring.is_quotient() {
        steps.say("The quotients and the remainder are then reduced by the relations of the ring.");
    }
    Ok(())
}

pub fn reduce(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let basis = match &query.operands[1] {
        Value::Basis(basis) => basis.clone(),
        whole => reduced_basis(&query.ring, whole)?,
    };
    reduction(steps, &basis, &query.operands[0], query)
}

/// The basis of an ideal or module under the ring's order.
pub fn reduced_basis(ring: &Ring, whole: &Value) -> Fallible<Arc<Basis>> {
    if !whole.holds_vectors() {
        return ring.ideal(whole)?.reduced(None);
    }
    Module { ring: ring.clone(), span: ring.submodule(whole)?, written: true }.reduced(None)
}

/// The division of a polynomial or vector by a basis.
pub fn reduction(steps: &mut Steps, basis: &Basis, element: &Value, query: &Query) -> Fallible<()> {
    if basis.engine.terms() > MAX_BASIS_TERMS {
        steps.say(format!(
            "The basis has {}, and the division by it is too long to show.",
            counted(basis.len(), "element")
        ));
        return Ok(());
    }
    let notation = Notation::of_basis(basis).with_names(query.name(0), query.entry_names(1)).for_other_elements();
    let dividend = basis.encode(element)?;
    let (name, text, under) = (&notation.dividend, notation.element(&dividend), &notation.under);
    let divisors = basis.engine.elements();
    let elements = notation.definitions(divisors);
    let relations = if basis.ring.is_quotient() { ", with the relations of the ring," } else { "" };
    if notation.free.base().order().is_global() {
        steps.say(format!("The reduced Gröbner basis {under}{relations} consists of {elements}."));
        steps.say(format!("Divide `{name} = {text}` by it. The remainder is the same in any order of the divisors."));
        tableau(steps, &notation, &dividend, divisors);
        return Ok(());
    }
    steps.say(format!("A minimal standard basis {under}{relations} consists of {elements}."));
    mora::divide(steps, &notation, &dividend, divisors);
    Ok(())
}

fn tableau(steps: &mut Steps, notation: &Notation, dividend: &Poly, divisors: &[Poly]) {
    let mut rows = vec![["left to divide", "divisor", "to its quotient", "to the remainder"].map(str::to_owned)];
    if_quick(|| {
        let mut rest = dividend.clone();
        while !rest.is_zero()
            && rows.len() <= MAX_ROWS
            && rows.iter().flatten().map(String::len).sum::<usize>() < MAX_TEXT
        {
            rows.push(step(notation, &mut rest, divisors));
        }
    });
    let shown = rows.len() - 1;
    if shown > 0 {
        steps.say(
            "In each row the first divisor that fits cancels the leading term, or else that term joins the remainder.",
        );
        steps.table(&rows);
    }
    let Some((quotients, remainder)) = if_quick(|| notation.ring().divide(dividend, divisors)) else {
        return steps
            .say(format!("… The division goes on for too long to show, after these {}.", counted(shown, "row")));
    };
    // Each row adds one term to a quotient or to the remainder.
    let hidden = quotients.iter().map(Poly::len).sum::<usize>() + remainder.len() - shown;
    if hidden > 0 {
        steps.say(format!("… and {}.", counted(hidden, "more row")));
    }
    let sum = notation.combination(&quotients, |index| notation.name(index), &remainder);
    steps.say(format!("So `{} = {sum}`, and the remainder is `{}`.", notation.dividend, notation.element(&remainder)));
}

/// Takes the leading term from what is left, and gives the row that says where it went.
fn step(notation: &Notation, rest: &mut Poly, divisors: &[Poly]) -> [String; 4] {
    let (ring, before) = (notation.ring(), notation.element(rest));
    let (coefficient, leading) = (rest.leading_coefficient(), rest.leading_monomial());
    let fitting = divisors.iter().position(|g| !g.is_zero() && monomial::divides(g.leading_monomial(), leading));
    let (taken, row) = match fitting {
        Some(index) => {
            let g = &divisors[index];
            let factor = ring.field().div(coefficient, g.leading_coefficient());
            let shift = monomial::quotient(leading, g.leading_monomial());
            let taken = ring.mul_term(g, &factor, &shift);
            (taken, [before, notation.name(index), notation.multiplier(&ring.term(factor, &shift)), String::new()])
        }
        None => (
            ring.term(coefficient.clone(), leading),
            [before, String::new(), String::new(), notation.leading_term(rest)],
        ),
    };
    *rest = ring.sub(rest, &taken);
    row
}
