//! Gauss–Jordan elimination on a dense matrix over `GF(2)`, 64 columns at a time.
//!
//! One word of each row shows which rows are the pivots of those columns, and which sum of them clears each other row
//! there. Those sums are then added to the whole rows.

use super::sums::Sums;
use super::{Bits, WORDS};
use crate::algebra::arith::kernel::Kernel;
use crate::algebra::groebner::f4::bits::ones;
use crate::algebra::runtime::{parallel_map, tick};

/// With fewer parts of rows than this to change, a pass is not worth a thread.
const PARALLEL_PARTS: usize = 30_000;

/// The reduced echelon form of one word of the rows.
struct WordEchelon {
    /// The leading bits.
    leads: u64,
    /// For each leading bit, the reduced word, and the selection of the `pivots` whose sum it is. Zero elsewhere.
    words: [[u64; 2]; 64],
    /// The rows that gave a new leading bit, each with that bit.
    pivots: Vec<(usize, usize)>,
}

fn add(sum: &mut [u64; 2], other: &[u64; 2]) {
    *sum = [sum[0] ^ other[0], sum[1] ^ other[1]];
}

impl WordEchelon {
    fn insert(&mut self, row: usize, word: u64) {
        let mut reduced = [word, 0];
        ones(word & self.leads).for_each(|lead| add(&mut reduced, &self.words[lead]));
        let Some(lead) = reduced[0].checked_ilog2().map(|lead| lead as usize) else { return };
        reduced[1] |= 1 << self.pivots.len();
        for other in self.words.iter_mut().filter(|other| other[0] >> lead & 1 == 1) {
            add(other, &reduced);
        }
        self.words[lead] = reduced;
        self.leads |= 1 << lead;
        self.pivots.push((row, lead));
    }

    /// For each row, from its word, the selection of pivots that must be added to it.
    fn selections(&self, words: &[u64]) -> Vec<u64> {
        let mut sums = Sums::new();
        sums.prepare(self.words.iter().map(|&[_, selection]| selection), words.len());
        let mut selections = Vec::from_iter(words.iter().map(|&word| sums.select(word)));
        for (index, &(row, lead)) in self.pivots.iter().enumerate() {
            selections[row] = self.words[lead][1] ^ (1 << index);
        }
        selections
    }
}

/// Brings the rows, whose parts are listed a strip at a time, to reduced echelon form in place. Returns each leading
/// column with its row, largest first. The other rows become zero.
pub(super) fn eliminate(strips: &mut [Vec<Bits>], kernel: Kernel) -> Vec<(u32, u32)> {
    let height = strips.first().map_or(0, Vec::len);
    let (mut pivots, mut is_pivot) = (Vec::new(), vec![false; height]);
    for word in (0..strips.len() * WORDS).rev() {
        tick(8 * height);
        let words = Vec::from_iter(strips[word / WORDS].iter().map(|part| part.0[word % WORDS]));
        let mut echelon = WordEchelon { leads: 0, words: [[0; 2]; 64], pivots: Vec::new() };
        let open = (0..height).filter(|&row| !is_pivot[row]);
        let occupied = open.clone().fold(0, |bits, row| bits | words[row]);
        for row in open {
            if echelon.leads == occupied {
                break;
            }
            echelon.insert(row, words[row]);
        }
        if echelon.pivots.is_empty() {
            continue;
        }
        add_pivots(&mut strips[..=word / WORDS], &echelon.pivots, &echelon.selections(&words), kernel);
        for &(row, lead) in &echelon.pivots {
            is_pivot[row] = true;
            pivots.push(((64 * word + lead) as u32, row as u32));
        }
    }
    pivots.sort_unstable();
    pivots.reverse();
    pivots
}

/// Adds to each row its selection of the `pivots`.
fn add_pivots(strips: &mut [Vec<Bits>], pivots: &[(usize, usize)], selections: &[u64], kernel: Kernel) {
    let pieces = strips.chunks_mut(PARALLEL_PARTS.div_ceil(selections.len()));
    parallel_map(pieces, |strips| {
        kernel.vectorised(
            #[inline(always)]
            || add_pivots_in(strips, pivots, selections),
        )
    });
}

#[inline(always)]
fn add_pivots_in(strips: &mut [Vec<Bits>], pivots: &[(usize, usize)], selections: &[u64]) {
    let mut sums = Sums::new();
    for strip in strips {
        sums.prepare(pivots.iter().map(|&(row, _)| strip[row]), strip.len());
        for (part, &selection) in strip.iter_mut().zip(selections) {
            if selection != 0 {
                *part ^= sums.select(selection);
            }
        }
    }
}

/// The columns in which a row is nonzero, in increasing order.
pub(super) fn nonzero_columns(strips: &[Vec<Bits>], row: usize) -> Vec<u32> {
    let count = strips.iter().flat_map(|strip| strip[row].0).map(|word| word.count_ones() as usize).sum();
    let mut columns = Vec::with_capacity(count);
    for (index, &word) in strips.iter().flat_map(|strip| &strip[row].0).enumerate() {
        columns.extend(ones(word).map(|place| (64 * index + place) as u32));
    }
    tick(strips.len() * WORDS + columns.len());
    columns
}
