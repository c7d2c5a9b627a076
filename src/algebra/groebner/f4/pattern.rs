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
const SHORTEST: usize = 32;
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

/// The nonzero columns of one row.
pub struct Nonzero {
    count: usize,
    /// One more than the last of them.
    end: u32,
    /// In increasing order, if the row is too short to share a support.
    list: Vec<u32>,
    /// Otherwise, as a bit set.
    set: Vec<u64>,
}

impl Nonzero {
    /// The `columns` are in increasing order, and all below `width`.
    pub fn new(width: usize, columns: &[u32]) -> Nonzero {
        tick(1 + columns.len());
        let (count, end) = (columns.len(), columns.last().map_or(0, |last| last + 1));
        if count < SHORTEST.max(width / 256) {
            return Nonzero { count, end, list: columns.to_vec(), set: Vec::new() };
        }
        // The current word is kept in a register, so that no column waits for the store of the one before.
        let (mut set, mut index, mut word) = (vec![0; (end as usize).div_ceil(64)], 0, 0);
        for &column in columns {
            word = if column / 64 == index { word } else { 0 } | 1 << (column % 64);
            index = column / 64;
            set[index as usize] = word;
        }
        Nonzero { count, end, list: Vec::new(), set }
    }
}

/// The rows that share a support, while more may join them.
struct Family {
    support: usize,
    /// The union of the members' nonzero columns, as a bit set.
    columns: Vec<u64>,
    /// How many of its words the latest row reached, and how many columns those hold. The next row reaches about as far.
    reached: usize,
    known: usize,
    members: usize,
    /// How many entries the members store, and how many of those are nonzero.
    stored: usize,
    nonzero: usize,
}

fn count(words: impl IntoIterator<Item = u64>) -> usize {
    words.into_iter().map(|word| word.count_ones() as usize).sum()
}

impl Family {
    /// How many more entries would be stored if a row joined, unless those would be too many or more than `most`.
    fn cost(&mut self, row: &Nonzero, dilution: f64, most: usize) -> Option<usize> {
        let (old, new) = (std::mem::replace(&mut self.reached, row.set.len()), row.set.len());
        self.known += count(self.columns[old.min(new)..new].iter().copied());
        self.known -= count(self.columns[old.min(new)..old].iter().copied());
        let allows = |stored: usize, nonzero: usize| stored as f64 <= dilution * nonzero as f64;
        let cost = |added: usize| {
            let cost = self.known + added * (self.members + 1);
            // The row itself may be four times as diluted as the whole family.
            let is_allowed =
                allows(self.known + added, 4 * row.count) && allows(self.stored + cost, self.nonzero + row.count);
            Some(cost).filter(|_| is_allowed && cost <= most)
        };
        // Most families are ruled out by their size, or by the row's last few words.
        cost(row.count.saturating_sub(self.known))?;
        let mut added = 0;
        for (own, known) in row.set.rchunks(16).zip(self.columns[..new].rchunks(16)) {
            added += count(own.iter().zip(known).map(|(own, known)| own & !known));
            cost(added)?;
        }
        cost(added)
    }
}

/// A pattern that rows are still being added to, largest leading monomial first.
pub struct PatternBuilder {
    pattern: Pattern,
    width: usize,
    dilution: f64,
    families: Vec<Family>,
    ends: Vec<u32>,
}

impl PatternBuilder {
    /// For rows modulo a `prime`, whose columns are all below `width`.
    pub fn new(width: usize, prime: u64) -> PatternBuilder {
        let dilution = DILUTION * prime as f64 / (prime - 1) as f64;
        PatternBuilder { pattern: Pattern::default(), width, dilution, families: Vec::new(), ends: Vec::new() }
    }

    pub fn push(&mut self, row: Nonzero) {
        self.ends.push(row.end);
        let support = if row.set.is_empty() {
            self.pattern.supports.push(row.list);
            self.pattern.supports.len() - 1
        } else {
            self.join(&row)
        };
        self.pattern.tails.push(Tail { support: support as u32, length: 0 });
    }

    pub fn finish(self) -> Pattern {
        let mut pattern = self.pattern;
        for family in self.families {
            pattern.supports[family.support] = members(&family.columns).map(|column| column as u32).collect();
        }
        pattern.set_lengths(&self.ends);
        pattern
    }

    /// Adds a row to the family that takes it most cheaply, or to a new one, and returns that support's number.
    fn join(&mut self, row: &Nonzero) -> usize {
        let PatternBuilder { pattern, width, dilution, families, .. } = self;
        tick(families.len().min(CANDIDATES) * row.set.len());
        let mut best = None;
        for (index, family) in families.iter_mut().enumerate().rev().take(CANDIDATES) {
            if let Some(cost) = family.cost(row, *dilution, best.map_or(usize::MAX, |(least, _)| least)) {
                best = Some((cost, index));
            }
        }
        let (cost, index) = best.unwrap_or_else(|| {
            let (support, columns, reached) = (pattern.supports.len(), vec![0; width.div_ceil(64)], row.set.len());
            families.push(Family { support, columns, reached, known: 0, members: 0, stored: 0, nonzero: 0 });
            pattern.supports.push(Vec::new());
            (row.count, families.len() - 1)
        });
        let family = &mut families[index];
        family.columns.iter_mut().zip(&row.set).for_each(|(word, own)| *word |= own);
        family.members += 1;
        family.known += (cost - family.known) / family.members;
        family.stored += cost;
        family.nonzero += row.count;
        family.support
    }
}

impl Pattern {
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
