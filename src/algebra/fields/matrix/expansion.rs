//! Expansion by minors, each computed once (Gentleman and Johnson, 1976).
//!
//! It needs no division, and multiplies only by entries, so it suits sparse entries in many variables.

use std::collections::BTreeMap;

use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Matrix, Poly, PolyRing};

/// The nonzero minors on some rows, by their columns.
type Minors = BTreeMap<Vec<usize>, Poly>;

/// The minors that have `row` as a new last row, among those whose columns include all of `required`.
fn extend(ring: &PolyRing, minors: &Minors, row: &[Poly], required: &[usize]) -> Minors {
    let mut summands: BTreeMap<Vec<usize>, Vec<(bool, &Poly, &Poly)>> = BTreeMap::new();
    for (columns, minor) in minors {
        for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            tick(32 + 4 * columns.len());
            let Err(place) = columns.binary_search(&column) else { continue };
            let larger = [&columns[..place], &[column], &columns[place..]].concat();
            if required.iter().all(|column| larger.binary_search(column).is_ok()) {
                summands.entry(larger).or_default().push(((columns.len() - place) % 2 == 1, entry, minor));
            }
        }
    }
    let total = |summands: Vec<(bool, &Poly, &Poly)>| {
        let signed = |(negative, entry, minor): (bool, &Poly, &Poly)| {
            (if negative { ring.neg(entry) } else { entry.clone() }, minor.clone())
        };
        let (entries, minors): (Vec<Poly>, Vec<Poly>) = summands.into_iter().map(signed).unzip();
        ring.dot(&entries, &minors)
    };
    summands.into_iter().map(|(columns, terms)| (columns, total(terms))).filter(|(_, f)| !f.is_zero()).collect()
}

/// The determinant, by expansion.
pub fn expand(ring: &PolyRing, matrix: &Matrix) -> Poly {
    let size = matrix.rows();
    let mut remaining: Vec<usize> = (0..size).collect();
    let mut touched = vec![false; size];
    let mut minors = Minors::from([(Vec::new(), ring.one())]);
    let mut odd = false;
    // Taking next the row that opens the fewest columns keeps the minors few: a band matrix has boundedly many.
    let price = |row: &[Poly], touched: &[bool]| {
        tick(size);
        let opened = row.iter().zip(touched).filter(|&(entry, &touched)| !touched && !entry.is_zero()).count();
        (opened, row.iter().map(Poly::len).sum::<usize>())
    };
    while let Some(place) = (0..remaining.len()).min_by_key(|&place| price(matrix.row(remaining[place]), &touched)) {
        let row = matrix.row(remaining.remove(place));
        odd ^= place % 2 == 1;
        touched.iter_mut().zip(row).for_each(|(touched, entry)| *touched |= !entry.is_zero());
        let is_spent = |&column: &usize| remaining.iter().all(|&i| matrix[(i, column)].is_zero());
        minors = extend(ring, &minors, row, &(0..size).filter(is_spent).collect::<Vec<_>>());
    }
    let determinant = minors.into_values().next().unwrap_or_else(|| ring.zero());
    if odd { ring.neg(&determinant) } else { determinant }
}

/// The nonzero minors of a size, ordered by their rows and then their columns.
pub(super) fn all_minors(ring: &PolyRing, matrix: &Matrix, size: usize) -> Vec<Poly> {
    fn descend(ring: &PolyRing, matrix: &Matrix, minors: Minors, from: usize, missing: usize, found: &mut Vec<Poly>) {
        if missing == 0 || minors.is_empty() {
            return found.extend(minors.into_values());
        }
        for row in from..=matrix.rows() - missing {
            descend(ring, matrix, extend(ring, &minors, matrix.row(row), &[]), row + 1, missing - 1, found);
        }
    }
    let mut found = Vec::new();
    descend(ring, matrix, Minors::from([(Vec::new(), ring.one())]), 0, size, &mut found);
    found
}
