//! Cancelling constant entries (Eisenbud, *Commutative Algebra*, theorem 20.2).
//!
//! A nonzero constant in a map of a complex splits off a summand `R → R`. What remains has the same homology.

use std::collections::BTreeMap;

use super::Submodule;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Matrix, Poly, PolyRing};

/// A map of free modules: the nonzero entries of each column, by row. Rows and columns keep their numbers when others
/// are deleted.
pub type SparseMap = BTreeMap<usize, BTreeMap<usize, Poly>>;

/// Deletes the row and column of each constant entry in turn, after clearing its row. Lists those rows and columns.
pub fn cancel_constants(ring: &PolyRing, map: &mut SparseMap) -> Vec<(usize, usize)> {
    let mut cancelled = Vec::new();
    while let Some((row, column)) = find_constant(map) {
        let mut pivot = map.remove(&column).expect("the column was just found");
        let constant = pivot.remove(&row).expect("the entry was just found");
        let factor = ring.field().neg(&ring.field().inverse(constant.leading_coefficient()));
        for other in map.values_mut() {
            let Some(multiplier) = other.remove(&row).map(|entry| ring.scale(&entry, &factor)) else { continue };
            for (&i, entry) in &pivot {
                let product = ring.mul(&multiplier, entry);
                let sum = other.remove(&i).map(|old| ring.add(&old, &product)).unwrap_or(product);
                other.extend((!sum.is_zero()).then_some((i, sum)));
            }
        }
        cancelled.push((row, column));
    }
    cancelled
}

/// A constant in the shortest column that has one, which spreads the fewest entries.
fn find_constant(map: &SparseMap) -> Option<(usize, usize)> {
    tick(8 * map.len());
    let mut columns: Vec<_> = map.iter().collect();
    columns.sort_by_key(|(_, entries)| entries.len());
    columns.into_iter().find_map(|(&column, entries)| {
        tick(entries.len());
        entries.iter().rfind(|(_, entry)| entry.is_constant()).map(|(&row, _)| (row, column))
    })
}

impl Submodule {
    /// A submodule with an isomorphic quotient, none of whose generators is zero or has a nonzero constant entry.
    pub fn pruned(&self) -> Submodule {
        let entries = |v: &Vec<Poly>| v.iter().cloned().enumerate().filter(|(_, entry)| !entry.is_zero()).collect();
        let mut map: SparseMap = self.generators.iter().map(entries).enumerate().collect();
        let cancelled = cancel_constants(&self.ring, &mut map);
        map.retain(|_, column| !column.is_empty());
        let rows: Vec<usize> = (0..self.rank()).filter(|&i| cancelled.iter().all(|&(row, _)| row != i)).collect();
        let degrees = rows.iter().map(|&i| self.degrees[i]).collect();
        Submodule::image(&self.ring, &self.relations, &to_matrix(&self.ring, &map, &rows)).with_degrees(degrees)
    }
}

/// The matrix of these rows, and of every column.
pub fn to_matrix(ring: &PolyRing, map: &SparseMap, rows: &[usize]) -> Matrix {
    let columns: Vec<_> = map.values().collect();
    Matrix::from_fn(rows.len(), columns.len(), |i, j| columns[j].get(&rows[i]).map_or_else(|| ring.zero(), Poly::clone))
}
