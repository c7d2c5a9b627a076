//! Random linear forms that vanish on a matrix's reducers and on the rows found so far.
//!
//! The values of a few such forms on a target are its *sketch*, which is a random projection of its remainder. Targets
//! with independent sketches have independent remainders. Finding the sketches of all the targets costs about as much
//! as reducing one block of them.

use super::block::Block;
use super::echelon::Layer;
use super::tasks::{ApplyPanel, ClearAll, Direction, ExtendForms, Settle};
use crate::algebra::Random;
use crate::algebra::arith::kernel::{Lane, Multiple, Panel};
use crate::algebra::groebner::f4::matrix::{Matrix, PANEL, Row};
use crate::algebra::runtime::tick;

/// A monomial below which the forms are zero. That spares the work on smaller monomials, but a remainder that has only
/// such monomials then looks like zero.
pub struct Floor {
    /// The first free column and the first pivot column that are not below it.
    pub free: usize,
    pub pivot: usize,
    /// For each group, how many of its columns are below it. Empty if none is.
    skipped: Vec<u32>,
    /// For each pivot column from `pivot` on, about how much work it takes to extend one line of forms that far.
    work: Vec<usize>,
}

impl Floor {
    /// The floor below every monomial.
    pub fn lowest(matrix: &Matrix) -> Floor {
        Floor { free: 0, pivot: matrix.free, skipped: Vec::new(), work: Vec::new() }
    }

    /// The floor just below the monomials of the highest degree.
    pub fn highest(matrix: &Matrix) -> Floor {
        let ([free, pivot], mut skipped) = (matrix.top, vec![0; matrix.starts.len()]);
        let is_below = |column: usize| column < free || (matrix.free..pivot).contains(&column);
        let top = (pivot..matrix.width()).map(|column| matrix.panel_at(column).1);
        for row in top.chain(&matrix.targets) {
            let count = &mut skipped[row.group as usize];
            if *count < row.length {
                *count = matrix.columns.partition_point(matrix.span(row), is_below) as u32;
            }
        }
        Floor { free, pivot, skipped, work: Vec::new() }
    }

    pub fn is_lowest(&self) -> bool {
        self.skipped.is_empty()
    }

    /// The same floor, with the estimates that [`work_to`](Self::work_to) needs.
    pub fn measured(mut self, matrix: &Matrix) -> Floor {
        let mut total = 12 * (matrix.free - self.free);
        for column in self.pivot..matrix.width() {
            let (panel, row, _) = matrix.panel_at(column);
            let entries = (row.length as usize).saturating_sub(self.entries_below(row));
            total += 50 + entries + if panel.len() == 1 { entries } else { 0 };
            self.work.push(total / 6);
        }
        self
    }

    /// About how much work it takes to extend one line of forms to so many columns.
    pub fn work_to(&self, end: usize) -> usize {
        end.checked_sub(self.pivot + 1).map_or(0, |last| self.work[last])
    }

    /// How many of a row's first entries can be passed over.
    #[inline(always)]
    pub fn entries_below(&self, row: &Row) -> usize {
        self.skipped.get(row.group as usize).map_or(0, |&count| count as usize)
    }
}

/// A block in which each lane holds the values of one linear form on the columns.
pub struct Probe<'a, L: Lane> {
    block: Block<L>,
    matrix: &'a Matrix,
    coefficients: &'a [Vec<L::Entry>],
    floor: &'a Floor,
    /// The values are known on the columns before this one.
    known: usize,
}

impl<'a, L: Lane> Probe<'a, L> {
    /// Draws `count` forms, uniformly from those that vanish on the reducers, on the `layers` and below the `floor`.
    pub fn new(
        mut block: Block<L>,
        matrix: &'a Matrix,
        coefficients: &'a [Vec<L::Entry>],
        layers: &[Layer<L::Entry>],
        floor: &'a Floor,
        count: usize,
        mut random: Random,
    ) -> Probe<'a, L> {
        block.reshape(matrix.width(), count);
        let modulus = block.modulus;
        for column in floor.free as u32..matrix.free as u32 {
            tick(count);
            block.column_mut(column).fill_with(|| L::from_entry(modulus.entry(random.below(modulus.field().prime()))));
        }
        layers.iter().rev().for_each(|layer| layer.annul(&mut block, floor.free));
        Probe { block, matrix, coefficients, floor, known: floor.pivot }
    }

    /// The sketches of some targets, one after another. The work grows with the largest lead asked about so far.
    pub fn sketches(&mut self, targets: &[u32]) -> Vec<u64> {
        let Probe { block, matrix, coefficients, floor, known } = self;
        let row = |place: &usize| &matrix.targets[targets[*place] as usize];
        let mut places = Vec::from_iter(0..targets.len());
        let end = places.iter().map(|place| matrix.reach(row(place))).fold(*known, usize::max);
        block.run(ExtendForms { matrix, coefficients, floor, range: std::mem::replace(known, end)..end });
        places.sort_unstable_by_key(|place| row(place).panel_order());
        let (lanes, modulus) = (block.lanes(), block.modulus);
        let (mut sketches, mut rows, buffer) = (vec![0; targets.len() * lanes], Vec::new(), &mut Vec::new());
        let spares = Vec::from_iter((0..PANEL).map(|index| block.spare(index)));
        for panel in places.chunk_by(|a, b| row(a).group == row(b).group).flat_map(|group| group.chunks(PANEL)) {
            tick(2 * panel.len() * lanes);
            rows.clear();
            for (row, &factor) in panel.iter().map(row).zip(&spares) {
                block.negate(row.lead, factor);
                rows.push(Multiple { factor, entries: &coefficients[row.polynomial as usize] });
            }
            let from = floor.entries_below(row(&panel[0]));
            let columns = matrix.tail(row(&panel[0]), from, buffer);
            block.run(ApplyPanel(Direction::Gather, Panel { rows: &rows, stride: 1, columns, from }));
            block.run(Settle(&spares[..panel.len()]));
            for (place, &spare) in panel.iter().zip(&spares) {
                let values = sketches[place * lanes..].iter_mut().zip(block.column(spare));
                values.for_each(|(value, lane)| *value = modulus.residue(lane.to_entry()));
            }
        }
        sketches
    }

    /// Gives the block back, clear.
    pub fn finish(mut self) -> Block<L> {
        self.block.run(ClearAll);
        self.block
    }
}
