//! The division tableau (Cox, Little and O'Shea, chapter 2, section 3), for `divide` and `reduce`.

use std::sync::Arc;

use super::steps::{counted, if_quick, listed};
use super::{Notation, Query, Steps};
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Field, Poly};
use crate::value::{Basis, Fallible, Module, Ring, Value};

/// A tableau is cut after this many rows, or this much text.
const MAX_ROWS: usize = 40;
const MAX_TEXT: usize = 4000;
/// A basis with more terms is not written out.
const MAX_BASIS_TERMS: usize = 200_000;

pub fn divide(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let (ring, operands) = (&query.ring, query.operands);
    let notation = Notation::like(ring, &operands[0], query.order(2))?;
    let dividend = notation.encode(ring, &operands[0])?;
    let divisors: Vec<Poly> =
        operands[1].sequence()?.iter().map(|divisor| notation.encode(ring, divisor)).collect::<Fallible<_>>()?;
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
    reduction(steps, &basis, &query.operands[0])
}

/// The basis of an ideal or module under the ring's order.
pub fn reduced_basis(ring: &Ring, whole: &Value) -> Fallible<Arc<Basis>> {
    if !whole.holds_vectors() {
        return ring.ideal(whole)?.reduced(None);
    }
    Module { ring: ring.clone(), span: ring.submodule(whole)?, written: true }.reduced(None)
}

/// The division of a polynomial or vector by a basis.
pub fn reduction(steps: &mut Steps, basis: &Basis, element: &Value) -> Fallible<()> {
    if basis.engine.terms() > MAX_BASIS_TERMS {
        steps.say(format!(
            "The basis has {}, and the division by it is too long to show.",
            counted(basis.len(), "element")
        ));
        return Ok(());
    }
    let (notation, dividend) = (Notation::of_basis(basis), basis.encode(element)?);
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
    let remainder = basis.engine.reduce(&dividend);
    let left = notation.element(&remainder);
    steps.say(format!("Mora's division of a unit times `{name} = {text}` by it leaves `{left}`."));
    if !remainder.is_zero() {
        let leading = listed(divisors.iter().map(|g| notation.monomial(g.leading_monomial())));
        let term = notation.leading_term(&remainder);
        steps.say(format!("Its leading term `{term}` is a multiple of none of the leading monomials: {leading}."));
    }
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
