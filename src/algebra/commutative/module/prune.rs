//! Cancelling constant entries (Eisenbud, *Commutative Algebra*, theorem 20.2).
//!
//! A nonzero constant in a map of a complex splits off a summand `R → R`. What remains has the same homology.

use std::collections::{BTreeMap, BTreeSet};

use super::{Column, Submodule};
use crate::algebra::arith::OrderBy;
use crate::algebra::groebner::local;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Poly, PolyRing};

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
            add_multiple(ring, other, &multiplier, &pivot);
        }
        cancelled.push((row, column));
    }
    cancelled
}

/// `column += multiplier * pivot`
fn add_multiple(ring: &PolyRing, column: &mut BTreeMap<usize, Poly>, multiplier: &Poly, pivot: &BTreeMap<usize, Poly>) {
    for (&i, entry) in pivot {
        let product = ring.mul(multiplier, entry);
        let sum = column.remove(&i).map(|old| ring.add(&old, &product)).unwrap_or(product);
        if !sum.is_zero() {
            column.insert(i, sum);
        }
    }
}

/// A constant in the shortest column that has one, which spreads the fewest entries.
fn find_constant(map: &SparseMap) -> Option<(usize, usize)> {
    tick(8 * map.len());
    let mut columns: Vec<_> = map.iter().collect();
    columns.order_by_key(|(_, entries)| entries.len());
    columns.into_iter().find_map(|(&column, entries)| {
        tick(entries.len());
        entries.iter().rfind(|(_, entry)| entry.is_constant()).map(|(&row, _)| (row, column))
    })
}

/// Deletes the row and column of each entry that is a unit of a localised ring. The columns that meet its row are
/// multiplied by it, which changes nothing that they span. Lists the rows.
fn cancel_units(ring: &PolyRing, map: &mut SparseMap) -> Vec<usize> {
    let mut cancelled = Vec::new();
    loop {
        let entries = map.iter().flat_map(|(&j, column)| column.iter().map(move |(&i, f)| (i, j, f)));
        let units = entries.inspect(|_| tick(4)).filter(|(.., f)| local::is_unit(f));
        let Some((row, column, _)) = units.min_by_key(|(.., f)| f.len()) else { return cancelled };
        let mut pivot = map.remove(&column).expect("the column was just found");
        let unit = pivot.remove(&row).expect("the entry was just found");
        for other in map.values_mut() {
            let Some(multiplier) = other.remove(&row).map(|entry| ring.neg(&entry)) else { continue };
            other.values_mut().for_each(|entry| *entry = ring.mul(entry, &unit));
            add_multiple(ring, other, &multiplier, &pivot);
        }
        cancelled.push(row);
    }
}

impl Submodule {
    /// A submodule with an isomorphic quotient, none of whose generators is zero or has a unit as an entry.
    pub fn pruned(&self) -> Submodule {
        self.pruned_with_positions().0
    }

    /// The same, with the positions that it keeps. Over a graded or local ring their basis vectors generate the
    /// quotient minimally.
    pub fn pruned_with_positions(&self) -> (Submodule, Vec<usize>) {
        let entries = |column: &Column| column.entries().map(|(i, f)| (i, f.clone())).collect();
        // A ring whose relations hold a unit is zero, and there they cancel every position.
        let units = self.relation_columns().filter(|column| column.entries().all(|(_, f)| local::is_unit(f)));
        let mut map: SparseMap =
            self.columns.iter().map(entries).chain(units.map(|v| entries(&v))).enumerate().collect();
        let mut cancelled: BTreeSet<usize> =
            cancel_constants(&self.ring, &mut map).iter().map(|pivot| pivot.0).collect();
        if !self.ring.order().is_global() {
            cancelled.extend(cancel_units(&self.ring, &mut map));
        }
        map.retain(|_, column| !column.is_empty());
        let rows: Vec<usize> = (0..self.rank()).filter(|i| !cancelled.contains(i)).collect();
        let degrees = rows.iter().map(|&i| self.degrees[i].clone()).collect();
        (self.sibling(degrees, columns_over(&map, &rows)), rows)
    }

    /// Also without the positions that constants in a basis make needless, and so with no grading to go by.
    pub fn simplest(self) -> Submodule {
        let smaller = self.tidied(&self.global_basis().columns()).pruned();
        if smaller.rank() < self.rank() { smaller.simplest() } else { self }
    }
}

/// The columns of a map, with its entries at these `rows` alone, which ascend and are numbered afresh.
pub fn columns_over(map: &SparseMap, rows: &[usize]) -> Vec<Column> {
    let renumbered = |(row, f): (&usize, &Poly)| Some((rows.binary_search(row).ok()?, f.clone()));
    map.values().map(|column| column.iter().filter_map(renumbered).collect()).collect()
}
