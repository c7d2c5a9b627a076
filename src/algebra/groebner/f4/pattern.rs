//! The sparsity pattern of the rows that come out of a matrix. Rows with nearly the same nonzero columns share a support.
//!
//! Sharing stores some zeros. In return, later matrices number the multiples of a support once for all its rows, and
//! subtract those rows together.

use super::bits::members;
use super::shapes::Tail;
use crate::algebra::runtime::tick;

/// How many of the latest supports a row may join.
const CANDIDATES: usize = 24;
/// A shorter row keeps a support of its own.
const SHORTEST: usize = 8;
/// The most entries stored for each that is not always zero. A stored zero also brings its monomial's reducers into
/// every matrix, which in a sparse system soon costs more than sharing saves.
const DILUTION: f64 = 1.5;

#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// Lists of columns, in increasing order.
    pub supports: Vec<Vec<u32>>,
    /// One for each row.
    pub tails: Vec<Tail>,
}

/// The rows that share a support, while more may join them.
struct Family {
    support: usize,
    /// The union of the members' nonzero columns, as a bit set.
    columns: Vec<u64>,
    members: usize,
    /// How many entries the members store, and how many of those are nonzero.
    stored: usize,
    nonzero: usize,
}

impl Family {
    /// How many more entries would be stored if a row joined, unless those would be too many.
    fn cost(&self, row: &[u64], nonzero: usize, dilution: f64) -> Option<usize> {
        let known: usize = self.columns[..row.len()].iter().map(|word| word.count_ones() as usize).sum();
        let new: usize = row.iter().zip(&self.columns).map(|(row, word)| (row & !word).count_ones() as usize).sum();
        let cost = known + new * (self.members + 1);
        let allows = |stored: usize, nonzero: usize| stored as f64 <= dilution * nonzero as f64;
        // The row itself may be four times as diluted as the whole family.
        (allows(known + new, 4 * nonzero) && allows(self.stored + cost, self.nonzero + nonzero)).then_some(cost)
    }
}

impl Pattern {
    /// The pattern of rows with these nonzero columns, which are all below `width`. The row with the largest leading
    /// monomial is first.
    pub fn new(width: usize, prime: u64, rows: impl Iterator<Item = Vec<u32>>) -> Pattern {
        let mut pattern = Pattern::default();
        let mut families: Vec<Family> = Vec::new();
        let mut ends = Vec::new();
        let dilution = DILUTION * prime as f64 / (prime - 1) as f64;
        for columns in rows {
            tick(1 + columns.len());
            ends.push(columns.last().map_or(0, |last| last + 1));
            let support = if columns.len() < SHORTEST.max(width / 256) {
                pattern.supports.push(columns);
                pattern.supports.len() - 1
            } else {
                pattern.join(&mut families, width, &columns, dilution)
            };
            pattern.tails.push(Tail { support: support as u32, length: 0 });
        }
        for family in families {
            pattern.supports[family.support] = members(&family.columns).map(|column| column as u32).collect();
        }
        pattern.set_lengths(&ends);
        pattern
    }

    /// Adds a row to the family that takes it most cheaply, or to a new one, and returns that support's number.
    fn join(&mut self, families: &mut Vec<Family>, width: usize, columns: &[u32], dilution: f64) -> usize {
        let mut row = vec![0u64; columns.last().map_or(0, |&last| last as usize / 64 + 1)];
        columns.iter().for_each(|&column| row[column as usize / 64] |= 1 << (column % 64));
        let recent = families.iter().enumerate().rev().take(CANDIDATES);
        tick(recent.len() * row.len());
        let best =
            recent.filter_map(|(index, family)| Some((family.cost(&row, columns.len(), dilution)?, index))).min();
        let (cost, index) = best.unwrap_or_else(|| {
            let empty = vec![0; width.div_ceil(64)];
            families.push(Family { support: self.supports.len(), columns: empty, members: 0, stored: 0, nonzero: 0 });
            self.supports.push(Vec::new());
            (columns.len(), families.len() - 1)
        });
        let family = &mut families[index];
        family.columns.iter_mut().zip(row).for_each(|(word, row)| *word |= row);
        family.members += 1;
        family.stored += cost;
        family.nonzero += columns.len();
        family.support
    }

    /// Gives each row a prefix of its support that covers its columns, which lie before its `end`, and is no shorter than
    /// the prefixes of the later rows on that support.
    fn set_lengths(&mut self, ends: &[u32]) {
        let mut longest = vec![0; self.supports.len()];
        for (tail, &end) in self.tails.iter_mut().zip(ends).rev() {
            let support = tail.support as usize;
            longest[support] = self.supports[support].partition_point(|&column| column < end).max(longest[support]);
            tail.length = longest[support] as u32;
        }
    }

    /// The columns that a row's coefficients stand for.
    pub fn columns(&self, row: usize) -> &[u32] {
        let Tail { support, length } = self.tails[row];
        &self.supports[support as usize][..length as usize]
    }
}
