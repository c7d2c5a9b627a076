//! What holds between the phases of F4, checked in debug builds.
//!
//! No check counts work, so a debug build makes the same choices as a release build. A check that would take quadratic
//! time looks at a sample.

use std::ops::Range;

use super::matrix::Matrix;
use super::monomials::Monomials;
use super::pairs::Batch;
use super::pattern::Pattern;
use super::shapes::Shapes;
use crate::algebra::Order;

const SAMPLE: usize = 16;

/// About [`SAMPLE`] numbers, spread over a range from its end down.
fn sample(range: Range<u32>) -> impl Iterator<Item = u32> {
    let gap = 1 + range.len() / SAMPLE;
    range.rev().step_by(gap)
}

/// How many of the `polynomials` have a leading monomial that divides `monomial`.
fn count_divisors(shapes: &Shapes, polynomials: &[u32], monomial: &[u64]) -> usize {
    polynomials.iter().filter(|&&f| shapes.packing().divides(&shapes.leads[f], monomial)).count()
}

fn is_smaller(shapes: &Shapes, order: &Order, a: &[u64], b: &[u64]) -> bool {
    order.compare(&shapes.packing().exponents(a), &shapes.packing().exponents(b)).is_lt()
}

/// Before pairs are selected: a polynomial has a coefficient for each monomial of its tail, which is below its lead.
pub fn polynomials<E>(shapes: &Shapes, coefficients: &[Vec<E>], order: &Order) {
    if !cfg!(debug_assertions) {
        return;
    }
    assert_eq!(coefficients.len(), shapes.len() as usize);
    for polynomial in sample(0..shapes.len()) {
        let length = shapes.tail(polynomial).length;
        assert_eq!(coefficients[polynomial as usize].len(), length as usize);
        if let Some(last) = length.checked_sub(1) {
            let is_below = is_smaller(shapes, order, &shapes.support(polynomial)[last], &shapes.leads[polynomial]);
            assert!(is_below, "a tail reaches its leading monomial");
        }
    }
}

/// After pairs are selected: there is something to reduce, and each pair is of two known polynomials, the older first.
pub fn batch(batch: &Batch, shapes: &Shapes) {
    debug_assert!(!batch.pairs.is_empty() || !batch.generators.is_empty(), "a batch is empty");
    debug_assert!(batch.pairs.iter().all(|&[older, newer]| older < newer && newer < shapes.len()));
}

/// After symbolic preprocessing: the reducers are a triangular system on the pivot columns.
pub fn matrix(matrix: &Matrix, shapes: &Shapes) {
    if !cfg!(debug_assertions) {
        return;
    }
    assert_eq!(matrix.reducers.len(), matrix.pivots.len());
    for column in matrix.free..matrix.width() {
        let (panel, row, _) = matrix.panel_at(column);
        assert_eq!(row.lead as usize, column, "a pivot column has another column's reducer");
        assert_eq!(row.length, shapes.tail(row.polynomial).length);
        if let [.., before, _] = panel {
            assert!(before.group == row.group && before.lead > row.lead && before.length >= row.length);
        }
    }
    let buffer = &mut Vec::new();
    for index in sample(0..matrix.reducers.len() as u32) {
        let row = &matrix.reducers[index as usize];
        assert!(matrix.tail(row, 0, buffer).iter().all(|&column| column < row.lead), "a reducer reaches its lead");
    }
    for index in sample(0..matrix.targets.len() as u32) {
        let row = &matrix.targets[index as usize];
        assert!(matrix.tail(row, 0, buffer).iter().all(|&column| (column as usize) < matrix.reach(row)));
    }
}

/// After symbolic preprocessing: the monomials of the free columns ascend, and none could have had a reducer.
pub fn free_monomials(monomials: &Monomials, shapes: &Shapes, reducers: &[u32], order: &Order) {
    if !cfg!(debug_assertions) {
        return;
    }
    for column in sample(0..monomials.len() as u32) {
        assert_eq!(count_divisors(shapes, reducers, &monomials[column]), 0, "a free column is reducible");
        if column > 0 {
            assert!(is_smaller(shapes, order, &monomials[column - 1], &monomials[column]), "columns are out of order");
        }
    }
}

/// After the reduction: the new rows are in reduced echelon form, on the free columns, and came from as many targets.
pub fn echelon(matrix: &Matrix, leads: &[u32], pattern: &Pattern, useful: &[u32]) {
    if !cfg!(debug_assertions) {
        return;
    }
    assert!(leads.len() == pattern.tails.len() && leads.len() == useful.len());
    assert!(leads.is_sorted_by(|a, b| a > b) && leads.iter().all(|&lead| (lead as usize) < matrix.free));
    for (row, lead) in leads.iter().enumerate() {
        assert!(pattern.columns(row).last().is_none_or(|last| last < lead), "a new row reaches its lead");
    }
    let mut is_lead = vec![false; matrix.free];
    leads.iter().for_each(|&lead| is_lead[lead as usize] = true);
    assert!(pattern.supports.iter().flatten().all(|&column| !is_lead[column as usize]), "a tail is not reduced");
}

/// Before the update: the leading monomials of the `new` polynomials lie outside the ideal of the `minimal` ones.
pub fn new_leads(shapes: &Shapes, minimal: &[u32], new: Range<u32>) {
    debug_assert!(sample(new).all(|f| count_divisors(shapes, minimal, &shapes.leads[f]) == 0), "a new lead is not new");
}

/// After the update: the `minimal` leading monomials generate the `new` ones too, and none divides another.
pub fn minimal_leads(shapes: &Shapes, minimal: &[u32], new: Range<u32>) {
    let divisors = |polynomial: u32| count_divisors(shapes, minimal, &shapes.leads[polynomial]);
    debug_assert!(sample(new).all(|polynomial| divisors(polynomial) > 0), "a new lead was lost");
    debug_assert!(sample(0..minimal.len() as u32).all(|place| divisors(minimal[place as usize]) == 1));
}
