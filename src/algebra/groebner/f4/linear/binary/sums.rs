//! Many sums of the same 64 bit rows, by the method of the four Russians (Arlazarov and others, 1970).
//!
//! The rows are taken four or eight at a time, and all the sums of those go in a table. Any sum of the 64 rows is then
//! 16 or 8 table entries, where adding the rows one by one would take 32 on average.

use std::ops::BitXorAssign;

use crate::algebra::runtime::tick;

/// From this many sums on, the larger tables pay for themselves.
const MANY_SUMS: usize = 400;

/// The tables for rows of some type, in which a sum is an exclusive or.
pub struct Sums<R> {
    /// How many rows one table covers.
    depth: usize,
    /// One table after another. An entry's index has a bit for each row that is in its sum.
    entries: Vec<R>,
}

impl<R: Copy + Default + BitXorAssign> Sums<R> {
    pub fn new() -> Sums<R> {
        Sums { depth: 4, entries: Vec::new() }
    }

    /// Fills the tables for up to 64 rows, and counts the work of so many `sums` of them.
    #[inline(always)]
    pub fn prepare(&mut self, mut rows: impl Iterator<Item = R>, sums: usize) {
        self.depth = if sums < MANY_SUMS { 4 } else { 8 };
        let tables = 64 / self.depth;
        tick(tables * ((1 << self.depth) + sums) * size_of::<R>() / 192);
        self.entries.resize(self.entries.len().max(tables << self.depth), R::default());
        for table in self.entries.chunks_exact_mut(1 << self.depth).take(tables) {
            table[0] = R::default();
            for place in 0..self.depth {
                let (row, (without, with)) = (rows.next().unwrap_or_default(), table.split_at_mut(1 << place));
                for (sum, earlier) in with.iter_mut().zip(without) {
                    *sum = *earlier;
                    *sum ^= row;
                }
            }
        }
    }

    /// The sum of the rows whose bits are set in `selection`.
    #[inline(always)]
    pub fn select(&self, selection: u64) -> R {
        if self.depth == 4 { self.select_by::<4>(selection) } else { self.select_by::<8>(selection) }
    }

    #[inline(always)]
    fn select_by<const DEPTH: usize>(&self, mut selection: u64) -> R {
        let mut sum = R::default();
        for table in self.entries[..(64 / DEPTH) << DEPTH].chunks_exact(1 << DEPTH) {
            sum ^= table[selection as usize % (1 << DEPTH)];
            selection >>= DEPTH;
        }
        sum
    }
}
