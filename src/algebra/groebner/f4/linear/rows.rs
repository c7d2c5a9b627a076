//! The rows that come out of a matrix, on their way to becoming polynomials.

use crate::algebra::arith::kernel::Entry;
use crate::algebra::groebner::f4::pattern::Pattern;
use crate::algebra::runtime::tick;

/// Rows as they leave a block: a list of columns in increasing order, and each column's entries in turn.
#[derive(Default)]
pub struct Interleaved<E> {
    pub columns: Vec<u32>,
    pub rows: usize,
    pub entries: Vec<E>,
}

/// Rows on one list of columns, each with its own list of entries.
pub struct Rows<E> {
    columns: Vec<u32>,
    entries: Vec<Vec<E>>,
}

impl<E: Entry> Interleaved<E> {
    /// A row's first `length` entries, which lie `rows` apart.
    pub fn row(&self, index: usize, length: usize) -> &[E] {
        self.entries.get(index..length * self.rows).unwrap_or_default()
    }

    pub fn nonzero_rows(&self) -> Vec<usize> {
        let mut is_nonzero = vec![false; self.rows];
        for tile in self.entries.chunks(64 * self.rows) {
            for column in tile.chunks_exact(self.rows) {
                is_nonzero.iter_mut().zip(column).for_each(|(is_nonzero, entry)| *is_nonzero |= !entry.is_zero());
            }
            if !is_nonzero.contains(&false) {
                break;
            }
        }
        (0..self.rows).filter(|&row| is_nonzero[row]).collect()
    }

    pub fn into_rows(self) -> Rows<E> {
        tick(self.entries.len() / 3);
        let mut entries = Vec::from_iter((0..self.rows).map(|_| Vec::with_capacity(self.columns.len())));
        for tile in self.entries.chunks(256 * self.rows) {
            for (index, row) in entries.iter_mut().enumerate() {
                row.extend(tile.chunks_exact(self.rows).map(|column| column[index]));
            }
        }
        Rows { columns: self.columns, entries }
    }
}

/// Rows that have been reduced by a matrix's reducers, and so lie on its free columns.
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

    /// Rows that are each given by their nonzero columns, in increasing order, and their entries there.
    pub fn from_sparse(free: usize, rows: Vec<(Vec<u32>, Vec<E>)>) -> Reduced<E> {
        Reduced::new(
            free,
            rows.into_iter().map(|(columns, entries)| Rows { columns, entries: vec![entries] }).collect(),
        )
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
            // Every column is written, and the next one overwrites it if its entry is zero. That needs no branch.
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
        // For each column, its place in the current piece, or one past the end of any row.
        let (mut places, mut rows) = (vec![u32::MAX; self.free], vec![Vec::new(); self.order.len()]);
        let mut by_piece = Vec::from_iter(self.order.iter().zip(0..));
        by_piece.sort_unstable();
        for members in by_piece.chunk_by(|a, b| a.0.0 == b.0.0) {
            let Rows { columns, entries } = &mut self.pieces[members[0].0.0];
            columns.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = place);
            for &(&(_, place), row) in members {
                let (mut entries, to) = (std::mem::take(&mut entries[place]), pattern.columns(row));
                // The length of `entries` depends on how the rows were cut into blocks, so it is not what counts.
                tick(to.len() / 2);
                let count = |entries: &[E]| entries.iter().map(|entry| u32::from(!entry.is_zero())).sum::<u32>();
                let nonzero = count(&entries);
                if columns.starts_with(to) {
                    entries.truncate(to.len());
                    entries.shrink_to_fit();
                } else {
                    let entry =
                        |&column: &u32| entries.get(places[column as usize] as usize).copied().unwrap_or_default();
                    entries = to.iter().map(entry).collect();
                }
                if count(&entries) != nonzero {
                    return None;
                }
                rows[row] = entries;
            }
            columns.iter().for_each(|&column| places[column as usize] = u32::MAX);
        }
        Some(rows)
    }
}
