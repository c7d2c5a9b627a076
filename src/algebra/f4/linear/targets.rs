//! What goes into a block: some of a matrix's targets, or random combinations of them all.

use super::block::Block;
use crate::algebra::Random;
use crate::algebra::budget::tick;
use crate::algebra::f4::kernel::{Entry, Lane, Multiple};
use crate::algebra::f4::matrix::{Matrix, PANEL};

#[derive(Clone, Copy)]
pub enum Load<'a> {
    /// The targets with these indices.
    Rows(&'a [u32]),
    /// The same without their leading terms.
    Tails(&'a [u32]),
    /// `count` combinations of the `targets`, which are listed by group, longest first. It fills whole lines.
    Combinations { targets: &'a [u32], count: usize, seed: u64 },
}

impl Load<'_> {
    pub fn rows(&self) -> usize {
        match *self {
            Load::Rows(targets) | Load::Tails(targets) => targets.len(),
            Load::Combinations { count, .. } => count,
        }
    }

    /// Fills the block, and reduces it by the matrix's reducers.
    pub fn reduce<L: Lane>(self, block: &mut Block<L>, matrix: &Matrix, coefficients: &[Vec<L::Entry>]) {
        block.reshape(matrix.width(), self.rows());
        match self {
            Load::Rows(targets) | Load::Tails(targets) => {
                for (lane, row) in targets.iter().map(|&target| &matrix.targets[target as usize]).enumerate() {
                    block.load(lane, matrix.tail(row), &coefficients[row.polynomial as usize]);
                    if matches!(self, Load::Rows(_)) {
                        block.load(lane, &[row.lead], &[Entry::ONE]);
                    }
                }
            }
            Load::Combinations { targets, seed, .. } => combine(block, matrix, coefficients, targets, seed),
        }
        block.eliminate(matrix, coefficients);
    }
}

/// Gives every lane a sum of all the `targets` with independent uniform factors.
fn combine<L: Lane>(block: &mut Block<L>, matrix: &Matrix, coefficients: &[Vec<L::Entry>], targets: &[u32], seed: u64) {
    let (modulus, mut random) = (block.modulus, Random::new(seed));
    let row = |target: &u32| &matrix.targets[*target as usize];
    let mut multiples = Vec::new();
    for panel in targets.chunk_by(|a, b| row(a).group == row(b).group).flat_map(|group| group.chunks(PANEL)) {
        multiples.clear();
        for (index, row) in panel.iter().map(row).enumerate() {
            tick(block.lanes());
            let factor = block.spare(index);
            let draw = || L::from_entry(modulus.entry(random.below(modulus.field().prime())));
            block.column_mut(factor).fill_with(draw);
            block.subtract(&[Multiple { factor, entries: &[Entry::ONE] }], &[row.lead], 0);
            multiples.push(Multiple { factor, entries: &coefficients[row.polynomial as usize] });
        }
        block.subtract_staircase(&multiples, matrix.tail(row(&panel[0])));
    }
    (0..PANEL).for_each(|index| block.clear(block.spare(index)));
}
