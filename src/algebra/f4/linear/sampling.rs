//! The echelon form from random combinations of the targets, most of which would reduce to zero (Monagan and Pearce,
//! 2017, after Steel).
//!
//! The targets are cut into windows. Uniform combinations of a window are drawn until `t` of them have turned out
//! dependent. If that happens before they span it, then `r + t - 1` uniform vectors lie in a hyperplane of a space of
//! dimension `r`. There are fewer than `2 p^(r-1)` hyperplanes, so the chance is under `2 / p^t`.

use std::cmp::Reverse;

use super::targets::Load;
use super::{Algebra, Echelon};
use crate::algebra::f4::kernel::Lane;
use crate::algebra::f4::matrix::Matrix;
use crate::algebra::{Random, budget};

/// Part of a window's span is missed with a chance under 2 to the minus this.
const SAFETY_BITS: u32 = 72;

impl<L: Lane> Algebra<L> {
    /// The least `t` that is safe.
    fn confirmations(&self) -> usize {
        (SAFETY_BITS + 1).div_ceil(self.modulus.field().prime().ilog2()) as usize
    }

    /// Whether combinations are likely to cost less than the targets themselves. They are dense, so where the targets
    /// are sparse one block of those is reduced on trial.
    pub fn gains_by_sampling(&mut self, matrix: &Matrix, expected_rank: usize) -> bool {
        let (count, rows) = (matrix.targets.len(), self.block_rows(matrix));
        if count <= self.confirmations().next_multiple_of(L::PER_LINE) + L::PER_LINE {
            return false;
        }
        let entries: usize = matrix.targets.iter().map(|row| row.length as usize).sum();
        if count < 4 * rows || 4 * entries > count * matrix.free {
            return true;
        }
        let start = budget::work_done();
        self.layers(matrix, &matrix.targets_by_lead()[count * 2 / 3..][..rows]);
        let exact = (budget::work_done() - start) as usize * (count / rows);
        let drawn = expected_rank + self.confirmations() + 2 * rows;
        exact > drawn * work_per_row::<L>(matrix.entries()) + expected_rank.pow(2) * work_per_row::<L>(matrix.free)
    }

    /// The echelon form of all the targets, by a randomised step. The rank that is expected affects the time alone.
    pub fn sampled_echelon(&mut self, matrix: &Matrix, expected_rank: usize, random: &mut Random) -> Echelon<L::Entry> {
        budget::note_randomised();
        let (entries, mut random) = (matrix.entries(), Random::new(random.word()));
        let (threads, rows) = (self.prepare_blocks(entries), self.block_rows(matrix));
        let (mut layers, mut rank) = (Vec::new(), 0);
        budget::tick(work_per_row::<L>(entries) * (self.confirmations() + L::PER_LINE));
        for targets in &windows(matrix, expected_rank / (rows * threads)) {
            let (mut missing, start) = (self.confirmations(), rank);
            while missing > 0 && rank < matrix.free {
                // A later window often adds nothing, which one narrow block shows.
                let likely =
                    if rank == start && rank > 0 { 0 } else { expected_rank.checked_sub(rank).unwrap_or(rank / 4) };
                let wanted = likely + missing;
                let count = wanted.div_ceil(threads).next_multiple_of(L::PER_LINE).min(rows);
                let load = |_| Load::Combinations { targets, count, seed: random.word() };
                let wave: Vec<Load> = (0..threads.min(wanted.div_ceil(count))).map(load).collect();
                let gained = budget::uncounted(|| self.absorb(matrix, &wave, &mut layers, &mut Vec::new()));
                budget::tick(work_per_row::<L>(entries) * gained);
                missing = missing.saturating_sub(count * wave.len() - gained);
                rank += gained;
            }
        }
        budget::tick(rank.pow(2) * work_per_row::<L>(matrix.free));
        budget::uncounted(|| self.finish(matrix.free, layers, Vec::new()))
    }

    /// The echelon form of the `useful` targets, unless random combinations show that they do not span the others.
    pub fn spanning_echelon(
        &mut self,
        matrix: &Matrix,
        useful: &[u32],
        random: &mut Random,
    ) -> Option<Echelon<L::Entry>> {
        let (mut layers, useful) = self.layers(matrix, useful);
        let mut is_other = vec![true; matrix.targets.len()];
        useful.iter().for_each(|&target| is_other[target as usize] = false);
        let targets = &by_group(matrix, (0..).zip(is_other).filter_map(|(target, other)| other.then_some(target)));
        let spans = (0..self.confirmations().div_ceil(L::PER_LINE)).all(|_| {
            let load = Load::Combinations { targets, count: L::PER_LINE, seed: random.word() };
            targets.is_empty() || self.absorb(matrix, &[load], &mut layers, &mut Vec::new()) == 0
        });
        spans.then(|| self.finish(matrix.free, layers, useful))
    }
}

/// The work of subtracting so many entries from one row of a block.
fn work_per_row<L: Lane>(entries: usize) -> usize {
    1 + entries / L::PER_LINE / 4
}

/// Lists targets by group, longest first.
fn by_group(matrix: &Matrix, targets: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut targets = Vec::from_iter(targets);
    targets.sort_by_key(|&i| (matrix.targets[i as usize].group, Reverse(matrix.targets[i as usize].length)));
    targets
}

/// The targets in windows of growing size and growing leads.
///
/// A block from a window meets only that window's targets, and the reducers below them; but each window ends with a
/// block that is partly wasted. So the more `waves` of blocks are expected, the more windows pay.
fn windows(matrix: &Matrix, waves: usize) -> Vec<Vec<u32>> {
    let count = waves.isqrt().max(2);
    let targets = matrix.targets_by_lead();
    let boundary = |index: usize| targets.len() * index * index / (count * count);
    let window = |index: usize| by_group(matrix, targets[boundary(index)..boundary(index + 1)].iter().copied());
    (0..count).map(window).filter(|window| !window.is_empty()).collect()
}
