//! Hermite's and Smith's normal forms, and integer solutions of linear equations.
//!
//! Rows join a Hermite form one at a time, and it is reduced after each. Every intermediate matrix is then the Hermite
//! form of some of the rows, which keeps the entries small (Kannan and Bachem, 1979).

use std::collections::BTreeMap;

use super::{Vector, combination, floor_quotient, negated, reduced_basis, unit_vector, with_positive_lead};
use crate::algebra::arith::Integers;
use crate::algebra::linalg::Matrix;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer};

/// The basis of the lattice of `rows` that is in echelon form, with positive pivots and the entries above each in
/// `0..pivot`.
pub fn hermite_form(rows: impl IntoIterator<Item = Vector>) -> Vec<Vector> {
    let mut by_pivot = BTreeMap::new();
    for row in rows {
        if insert(&mut by_pivot, row) {
            reduce_above_pivots(&mut by_pivot);
        }
    }
    by_pivot.into_values().collect()
}

/// Adds a row to an echelon form. Returns whether the lattice grew.
fn insert(by_pivot: &mut BTreeMap<usize, Vector>, mut row: Vector) -> bool {
    let mut has_grown = false;
    tick(row.len());
    for column in 0..row.len() {
        if row[column].is_zero() {
            continue;
        }
        let Some(held) = by_pivot.get_mut(&column) else {
            by_pivot.insert(column, with_positive_lead(row));
            return true;
        };
        let gcd = held[column].gcd(&row[column]);
        let (a, b) = (&held[column] / &gcd, &row[column] / &gcd);
        let cleared = combination(&a, &row, &-&b, held);
        if !a.is_one() {
            // `s * a + t * b = 1`, so the two new rows span what the old ones did.
            let t = b.modulo(&a).inverse_modulo(&a).expect("the quotients by the gcd are coprime");
            let s = (Integer::ONE - &t * &b) / a;
            *held = combination(&s, held, &t, &row);
            has_grown = true;
        }
        row = cleared;
    }
    has_grown
}

fn reduce_above_pivots(by_pivot: &mut BTreeMap<usize, Vector>) {
    let mut below: Vec<(usize, &Vector)> = Vec::new();
    for (&pivot, row) in by_pivot.iter_mut().rev() {
        tick(below.len());
        for &(column, reducer) in below.iter().rev() {
            if row[column].is_zero() {
                continue;
            }
            let quotient = floor_quotient(&row[column], &reducer[column]);
            Integers.add_multiple(&mut row[column..], &-quotient, &reducer[column..]);
        }
        below.push((pivot, row));
    }
}

/// The positive invariant factors, each dividing the next.
pub fn smith_form(matrix: &Matrix<Integer>) -> Vec<Integer> {
    let mut rows = hermite_form((0..matrix.rows()).map(|i| matrix.row(i).to_vec()));
    while rows.iter().any(|row| row.iter().filter(|entry| !entry.is_zero()).count() > 1) {
        let matrix = Matrix::from_rows(rows);
        rows = hermite_form((0..matrix.columns()).map(|j| matrix.column(j)));
    }
    let mut diagonal: Vec<Integer> = rows.into_iter().flatten().filter(|entry| !entry.is_zero()).collect();
    for first in 0..diagonal.len() {
        tick(8 * diagonal.len());
        for second in first + 1..diagonal.len() {
            let (a, b) = (&diagonal[first], &diagonal[second]);
            (diagonal[first], diagonal[second]) = (a.gcd(b), a.lcm(b));
        }
    }
    diagonal
}

/// The Hermite form of the vectors `(matrix * v, v)`.
fn graph(matrix: &Matrix<Integer>) -> Vec<Vector> {
    hermite_form((0..matrix.columns()).rev().map(|j| [matrix.column(j), unit_vector(matrix.columns(), j)].concat()))
}

/// A basis of short vectors for the lattice of integer `v` with `matrix * v = 0`.
pub fn integer_kernel(matrix: &Matrix<Integer>) -> Vec<Vector> {
    let in_kernel = graph(matrix).into_iter().filter(|row| row[..matrix.rows()].iter().all(Integer::is_zero));
    let basis: Vec<Vector> = in_kernel.map(|row| row[matrix.rows()..].to_vec()).collect();
    reduced_basis(&basis).into_iter().map(with_positive_lead).collect()
}

/// An integer `v` with `matrix * v = target`, if there is one.
pub fn integer_solution(matrix: &Matrix<Integer>, target: &[Integer]) -> Option<Vector> {
    // This stays equal to `(matrix * v - target, v)`.
    let mut state = [negated(target), vec![Integer::ZERO; matrix.columns()]].concat();
    for row in graph(matrix) {
        let pivot = row.iter().position(|entry| !entry.is_zero()).expect("a Hermite form has no zero row");
        let quotient = floor_quotient(&state[pivot], &row[pivot]);
        Integers.add_multiple(&mut state, &-quotient, &row);
    }
    let solution = state.split_off(matrix.rows());
    state.iter().all(Integer::is_zero).then_some(solution)
}
