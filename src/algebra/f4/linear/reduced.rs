//! The rows that come out of a matrix, on their way to becoming polynomials.

use super::block::Rows;
use crate::algebra::budget::tick;
use crate::algebra::f4::kernel::Entry;
use crate::algebra::f4::pattern::Pattern;

/// Rows over a matrix's free columns.
pub struct Reduced<E> {
    free: usize,
    pieces: Vec<Rows<E>>,
    /// For each row in turn, its piece and its place there.
    order: Vec<(usize, usize)>,
}

impl<E: Entry> Reduced<E> {
    pub fn new(free: usize, pieces: Vec<Rows<E>>) -> Reduced<E> {
        let places = |(piece, rows): (usize, &Rows<E>)| (0..rows.entries.len()).map(move |place| (piece, place));
        Reduced { free, order: pieces.iter().enumerate().flat_map(places).collect(), pieces }
    }

    /// Sorts the rows, and their `leads` with them, largest lead first.
    pub fn sort(&mut self, leads: &mut Vec<u32>) {
        let mut rows: Vec<_> = leads.drain(..).zip(self.order.drain(..)).collect();
        rows.sort_unstable_by(|a, b| b.cmp(a));
        (*leads, self.order) = rows.into_iter().unzip();
    }

    pub fn pattern(&self, prime: u64) -> Pattern {
        let nonzero = |&(piece, place): &(usize, usize)| {
            let Rows { columns, entries } = &self.pieces[piece];
            let (mut kept, mut count) = (vec![0; entries[place].len()], 0);
            for (&column, entry) in columns.iter().zip(&entries[place]) {
                kept[count] = column;
                count += usize::from(!entry.is_zero());
            }
            kept.truncate(count);
            kept.shrink_to_fit();
            kept
        };
        Pattern::new(self.free, prime, self.order.iter().map(nonzero))
    }

    /// Each row's coefficients on the pattern's columns, unless a row is nonzero elsewhere.
    pub fn fit(mut self, pattern: &Pattern) -> Option<Vec<Vec<E>>> {
        let mut dense = vec![E::default(); self.free];
        let fit_row = |(row, &(piece, place)): (usize, &(usize, usize))| {
            let mut entries = std::mem::take(&mut self.pieces[piece].entries[place]);
            let (from, to) = (&self.pieces[piece].columns[..entries.len()], pattern.columns(row));
            tick(from.len() / 2);
            let count = |entries: &[E]| entries.iter().filter(|entry| !entry.is_zero()).count();
            let nonzero = count(&entries);
            if from.starts_with(to) {
                entries.truncate(to.len());
                entries.shrink_to_fit();
            } else {
                from.iter().zip(&entries).for_each(|(&column, &entry)| dense[column as usize] = entry);
                entries = to.iter().map(|&column| std::mem::take(&mut dense[column as usize])).collect();
            }
            (count(&entries) == nonzero).then_some(entries)
        };
        self.order.iter().enumerate().map(fit_row).collect()
    }
}
