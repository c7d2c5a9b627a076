//! Random combinations of many targets. Reducing a few of them finds whatever those targets add to the echelon form, or
//! shows that they add nothing.

use super::block::Block;
use super::tasks::{ApplyPanel, Direction};
use crate::algebra::Random;
use crate::algebra::arith::kernel::{Entry, Lane, Multiple, Panel};
use crate::algebra::groebner::f4::matrix::{Matrix, PANEL, Row};
use crate::algebra::runtime::tick;

/// In a list of targets, this stands for a new random combination.
pub const COMBINATION: u32 = u32::MAX;

/// The rows that are combined.
#[derive(Default)]
pub struct Combinations {
    /// A group at a time, longest first.
    rows: Vec<Row>,
    seed: u64,
}

impl Combinations {
    pub fn new(matrix: &Matrix, targets: &[u32], random: &mut Random) -> Combinations {
        let mut rows = Vec::from_iter(targets.iter().map(|&target| matrix.targets[target as usize]));
        rows.sort_unstable_by_key(Row::panel_order);
        Combinations { rows, seed: random.word() }
    }

    /// Adds a uniformly random combination to each of some `lanes` of a block. Blocks with
    /// different numbers get independent ones.
    pub fn add_to<L: Lane>(
        &self,
        (block, number): (&mut Block<L>, usize),
        lanes: std::ops::Range<usize>,
        matrix: &Matrix,
        coefficients: &[Vec<L::Entry>],
    ) {
        let mut random = Random::for_trial(&(self.seed, number as u64));
        let (modulus, one) = (block.modulus, [Entry::ONE]);
        let spares = Vec::from_iter((0..PANEL).map(|index| block.spare(index)));
        let (mut rows, buffer) = (Vec::new(), &mut Vec::new());
        for panel in self.rows.chunk_by(|a, b| a.group == b.group).flat_map(|group| group.chunks(PANEL)) {
            tick(4 * panel.len() * lanes.len());
            rows.clear();
            for (row, &factor) in panel.iter().zip(&spares) {
                let draw = || L::from_entry(modulus.entry(random.below(modulus.field().prime())));
                block.column_mut(factor)[lanes.clone()].fill_with(draw);
                let lead =
                    Panel { rows: &[Multiple { factor, entries: &one }], stride: 1, columns: &[row.lead], from: 0 };
                block.run(ApplyPanel(Direction::Subtract, lead));
                rows.push(Multiple { factor, entries: &coefficients[row.polynomial as usize] });
            }
            let columns = matrix.tail(&panel[0], 0, buffer);
            block.run(ApplyPanel(Direction::Subtract, Panel { rows: &rows, stride: 1, columns, from: 0 }));
        }
        spares.iter().for_each(|&spare| block.clear(spare));
    }
}
