//! The rows that come out of a matrix, on their way to becoming polynomials.

use crate::algebra::arith::kernel::Entry;
use crate::algebra::groebner::f4::pattern::{Nonzero, Pattern, PatternBuilder};
use crate::algebra::runtime::{parallel_map, pipeline, threads, tick};

/// Rows with fewer entries than this in all are not worth a thread.
const PARALLEL_ENTRIES: usize = 1 << 17;
/// For how many rows a thread finds the nonzero columns at a time.
const PIECE: usize = 16;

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

    fn is_large(&self) -> bool {
        self.pieces.iter().map(|rows| rows.columns.len() * rows.entries.len()).sum::<usize>() >= PARALLEL_ENTRIES
    }

    pub fn pattern(&self, prime: u64) -> Pattern {
        let nonzero = |rows: &[(usize, usize)]| {
            let (mut kept, mut found) = (Vec::new(), Vec::with_capacity(rows.len()));
            for &(piece, place) in rows {
                let (Rows { columns, entries }, mut count) = (&self.pieces[piece], 0);
                kept.resize(kept.len().max(columns.len()), 0);
                // Every column is written, and the next one overwrites it if its entry is zero. That needs no branch.
                for (&column, entry) in columns.iter().zip(&entries[place]) {
                    kept[count] = column;
                    count += usize::from(!entry.is_zero());
                }
                found.push(Nonzero::new(self.free, &kept[..count]));
            }
            found
        };
        let (mut builder, is_large) =
            (PatternBuilder::new(self.free, prime), self.is_large() && self.pieces.len() < self.order.len());
        pipeline(is_large, self.order.chunks(PIECE), nonzero, |rows| {
            rows.into_iter().for_each(|row| builder.push(row))
        });
        builder.finish()
    }

    /// Each row's coefficients on the pattern's columns, unless a row is nonzero elsewhere.
    pub fn fit(mut self, pattern: &Pattern) -> Option<Vec<Vec<E>>> {
        // For each piece, the numbers of its rows.
        let mut numbers = Vec::from_iter(self.pieces.iter().map(|rows| vec![0; rows.entries.len()]));
        self.order.iter().enumerate().for_each(|(row, &(piece, place))| numbers[piece][place] = row);
        let share = self.pieces.len().div_ceil(if self.is_large() { 4 * threads() } else { 1 }).max(1);
        let shares = self.pieces.chunks_mut(share).zip(numbers.chunks(share));
        let misfits = parallel_map(shares, |(pieces, numbers)| {
            let mut places = vec![u32::MAX; self.free];
            // Every piece is tried, so that the work does not depend on how they are shared out.
            let misfits = pieces.iter_mut().zip(numbers).map(|(rows, numbers)| rows.fit(pattern, numbers, &mut places));
            misfits.sum::<usize>()
        });
        let take = |&(piece, place): &(usize, usize)| std::mem::take(&mut self.pieces[piece].entries[place]);
        if misfits.iter().any(|&count| count > 0) { None } else { Some(self.order.iter().map(take).collect()) }
    }
}

impl<E: Entry> Rows<E> {
    /// Moves the entries onto the columns of the pattern's rows with these `numbers`. Returns how many rows have lost an
    /// entry that way. `places` is scratch space, with a number past the end of any row for each column.
    fn fit(&mut self, pattern: &Pattern, numbers: &[usize], places: &mut [u32]) -> usize {
        let (columns, mut misfits) = (&self.columns, 0);
        columns.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = place);
        for (entries, &row) in self.entries.iter_mut().zip(numbers) {
            let to = pattern.columns(row);
            // The length of `entries` depends on how the rows were cut into blocks, so it is not what counts.
            tick(to.len() / 2);
            let count = |entries: &[E]| entries.iter().map(|entry| u32::from(!entry.is_zero())).sum::<u32>();
            let nonzero = count(entries);
            if columns.starts_with(to) {
                entries.truncate(to.len());
                entries.shrink_to_fit();
            } else {
                let entry = |&column: &u32| entries.get(places[column as usize] as usize).copied().unwrap_or_default();
                *entries = to.iter().map(entry).collect();
            }
            misfits += usize::from(count(entries) != nonzero);
        }
        columns.iter().for_each(|&column| places[column as usize] = u32::MAX);
        misfits
    }
}
