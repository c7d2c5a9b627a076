//! A binary heap of monomials. The standard one will not do, since a comparison may need the monomials' table.

use super::table::{MonomialId, MonomialTable, Ranked};

/// Monomials of one table, from which the largest is taken first.
#[derive(Clone, Default)]
pub struct MonomialHeap(Vec<Ranked>);

impl MonomialHeap {
    /// The monomials in the heap, in no particular order.
    pub fn ids(&self) -> impl Iterator<Item = MonomialId> {
        self.0.iter().map(|&ranked| ranked as MonomialId)
    }

    #[inline]
    pub fn push(&mut self, table: &MonomialTable, id: MonomialId) {
        self.0.push(0);
        self.settle(table, self.0.len() - 1, table.ranked(id));
    }

    /// Moves the hole at the top down to a leaf, and fills it with the last entry.
    pub fn pop(&mut self, table: &MonomialTable) -> Option<MonomialId> {
        let last = self.0.pop()?;
        let Some(&top) = self.0.first() else { return Some(last as MonomialId) };
        let mut hole = 0;
        while let Some(&[left, right]) = self.0.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(table.compare_ranked(left, right).is_lt());
            self.0[hole] = self.0[child];
            hole = child;
        }
        if let Some(&only_child) = self.0.get(2 * hole + 1) {
            self.0[hole] = only_child;
            hole = 2 * hole + 1;
        }
        self.settle(table, hole, last);
        Some(top as MonomialId)
    }

    /// Raises the hole until `entry` fits it.
    #[inline]
    fn settle(&mut self, table: &MonomialTable, mut hole: usize, entry: Ranked) {
        while hole > 0 && table.compare_ranked(entry, self.0[(hole - 1) / 2]).is_gt() {
            self.0[hole] = self.0[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.0[hole] = entry;
    }
}
