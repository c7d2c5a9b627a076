//! A change of order by linear algebra (Faugère, Gianni, Lazard and Mora, 1993), monomial by monomial.

use super::steps::{counted, if_quick, listed};
use super::{Notation, Steps};
use crate::algebra::commutative::ideal;
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Field, Poly};
use crate::value::Basis;

/// Whether `start` is the basis of an ideal with finitely many solutions, under a global order other than that of `end`.
pub fn applies(start: &Basis, end: &Basis) -> bool {
    let order = start.engine.ring().order();
    start.free.is_none()
        && order.is_global()
        && order != end.engine.ring().order()
        && ideal::dimension_of(&start.engine) == 0
}

/// A combination of standard monomials under the new order, with its remainder under the old one.
struct Row {
    combination: Poly,
    remainder: Poly,
}

pub fn change_order(steps: &mut Steps, start: &Basis, new: &Notation) {
    let old = Notation::of_basis(start);
    let count = ideal::count_standard_monomials(&start.engine).unwrap_or_default();
    steps.say(format!(
        "The given basis consists of {}. Its quotient has dimension {count}, so the FGLM algorithm can change the order.",
        old.definitions(start.engine.elements())
    ));
    steps.say(format!(
        "Take the monomials from the smallest up, {}, but for multiples of the leading monomials found so far. If the \
         remainder of one by the given basis depends linearly on those before it, the dependence is a new element.",
        new.under
    ));
    let mut table = Vec::new();
    let found = if_quick(|| run(start.engine.elements(), &old, new, &mut table));
    steps.cut_table(["monomial", "remainder", "new element"], &table);
    steps.say(match found {
        Some(basis) => format!(
            "No monomial is left. The new reduced basis has {}: {}.",
            counted(basis.len(), "element"),
            listed(basis.iter().map(|f| new.element(f)))
        ),
        None => "… The steps are cut here, since they take too long to show.".to_owned(),
    });
}

fn run(divisors: &[Poly], old: &Notation, new: &Notation, table: &mut Vec<[String; 3]>) -> Vec<Poly> {
    let (from, to) = (old.ring(), new.ring());
    let (mut rows, mut basis): (Vec<Row>, Vec<Poly>) = Default::default();
    let mut waiting = vec![vec![0; to.width()]];
    while let Some(next) = waiting.iter().min_by(|a, b| to.order().compare(a, b)).cloned() {
        waiting.retain(|other| *other != next);
        if basis.iter().any(|g| monomial::divides(g.leading_monomial(), &next)) {
            continue;
        }
        let remainder = from.divide(&from.monomial(&next), divisors).1;
        let mut row = Row { combination: to.monomial(&next), remainder: remainder.clone() };
        // No row has the leading monomial of an earlier one, so one pass clears them all.
        for earlier in &rows {
            let entry = from.coefficient(&row.remainder, earlier.remainder.leading_monomial());
            let factor = from.field().div(&entry, earlier.remainder.leading_coefficient());
            row.remainder = from.sub(&row.remainder, &from.scale(&earlier.remainder, &factor));
            row.combination = to.sub(&row.combination, &to.scale(&earlier.combination, &factor));
        }
        let element = if row.remainder.is_zero() { new.element(&row.combination) } else { String::new() };
        table.push([new.monomial(&next), old.element(&remainder), element]);
        if row.remainder.is_zero() {
            basis.push(row.combination);
        } else {
            let times = |variable: usize| monomial::product(&next, &monomial::power(to.width(), variable, 1));
            waiting.extend((0..to.width()).map(times));
            rows.push(row);
        }
    }
    basis
}
