//! The reduction phase of F4: the reduced echelon form of a matrix's targets modulo its reducers, at one prime.
//!
//! The general method cuts the targets into blocks (`block`), which threads reduce side by side, and which join the
//! echelon form in a fixed order (`echelon`). The `sieve` spares it the targets that would reduce to zero. Very `sparse`
//! matrices and `binary` ones have methods of their own. The reduced echelon form is unique, so it shows neither the
//! method nor the number of threads.

mod binary;
mod block;
mod echelon;
mod probe;
mod rows;
mod sieve;
mod sparse;
mod tasks;

use std::ops::Range;

pub use block::Block;
use echelon::{Layer, back_substitute};
use rows::{Interleaved, Reduced};
use tasks::TakeRows;

use super::compact::starts_of;
use super::matrix::Matrix;
use super::pattern::Pattern;
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{Kernel, Lane, MAX_LINES, Modulus};
use crate::algebra::lifting::Values;
use crate::algebra::{Domain, Field, Poly, runtime};

/// A block has fewer lanes rather than pass this size in bytes.
const BLOCK_BYTES: usize = 16 << 20;
/// With fewer entries than this for each column, targets have too little in common to gain by a wide block.
const SPARSE_ENTRIES: usize = 30;
/// Blocks that meet fewer entries than this are not worth a thread.
const PARALLEL_ENTRIES: usize = 60_000;

/// The reduced echelon form of the targets modulo the reducers.
pub struct Echelon<E> {
    /// The leading columns, largest first.
    pub leads: Vec<u32>,
    pub tails: Reduced<E>,
    /// The indices of independent targets that span the others.
    pub useful: Vec<u32>,
}

/// The coefficients of some polynomials' tails.
pub struct Tails<L: Lane> {
    modulus: Modulus<L>,
    starts: Vec<usize>,
    rows: Vec<Vec<L::Entry>>,
}

impl<L: Lane> Tails<L> {
    /// The residues of one tail, largest term first.
    pub fn residues(&self, place: usize) -> impl Iterator<Item = u64> {
        let modulus = self.modulus;
        self.rows[place].iter().rev().map(move |&entry| modulus.residue(entry))
    }
}

/// Each range that is asked for must be that of one whole tail.
impl<L: Lane> Values<u64> for Tails<L> {
    fn values(&self, range: Range<usize>) -> Vec<u64> {
        if range.is_empty() {
            return Vec::new();
        }
        self.residues(self.starts.partition_point(|&start| start <= range.start) - 1).collect()
    }
}

/// The coefficients of the polynomials at one prime, and room to compute with them.
pub struct LinearAlgebra<L: Lane> {
    modulus: Modulus<L>,
    kernel: Kernel,
    /// The tail of each polynomial, on its support.
    pub coefficients: Vec<Vec<L::Entry>>,
    blocks: Vec<Block<L>>,
}

impl<L: Lane> LinearAlgebra<L> {
    /// Starts with these nonzero polynomials, made monic.
    pub fn new(field: WordField, kernel: Kernel, polynomials: &[&Poly<u64>]) -> LinearAlgebra<L> {
        let mut algebra =
            LinearAlgebra { modulus: Modulus::new(field), kernel, coefficients: Vec::new(), blocks: Vec::new() };
        polynomials.iter().for_each(|f| algebra.push(f.coefficients()));
        algebra
    }

    /// Takes over the memory of blocks that another prime has finished with.
    pub fn reuse(&mut self, blocks: Vec<Block<L>>) {
        self.blocks = blocks.into_iter().map(|block| block.with_modulus(self.modulus)).collect();
    }

    pub fn release(&mut self) -> Vec<Block<L>> {
        std::mem::take(&mut self.blocks)
    }

    /// Adds the monic multiple of the polynomial with these coefficients, largest term first.
    pub fn push(&mut self, residues: &[u64]) {
        runtime::tick(50 + residues.len());
        let field = self.modulus.field();
        let inverse = field.inverse(&residues[0]);
        self.coefficients
            .push(residues[1..].iter().rev().map(|c| self.modulus.entry(field.mul(c, &inverse))).collect());
    }

    /// The coefficients of a monic polynomial's tail, from their residues, largest term first.
    pub fn tail(&self, residues: &[u32]) -> Vec<L::Entry> {
        runtime::tick(residues.len() / 4);
        residues.iter().rev().map(|&residue| self.modulus.entry(residue.into())).collect()
    }

    /// Adds the rows as the tails of new polynomials, and returns the pattern that they are stored in.
    pub fn adopt(&mut self, rows: Reduced<L::Entry>) -> Pattern {
        let pattern = rows.pattern(self.modulus.field().prime());
        self.coefficients.extend(rows.fit(&pattern).expect("rows fit their own pattern"));
        pattern
    }

    /// The tails of these polynomials alone.
    pub fn into_tails(mut self, polynomials: &[u32]) -> Tails<L> {
        let rows: Vec<_> = polynomials.iter().map(|&f| std::mem::take(&mut self.coefficients[f as usize])).collect();
        Tails { modulus: self.modulus, starts: starts_of(rows.iter().map(Vec::len)), rows }
    }

    /// The most rows in a block.
    pub fn block_rows(&self, matrix: &Matrix) -> usize {
        if matrix.entries < SPARSE_ENTRIES * matrix.width() {
            return L::PER_LINE;
        }
        L::PER_LINE * (BLOCK_BYTES / 64 / matrix.width().max(1)).clamp(1, MAX_LINES)
    }

    /// The echelon form of the targets with these indices.
    pub fn echelon(&mut self, matrix: &Matrix, targets: &[u32]) -> Echelon<L::Entry> {
        let (layers, useful) = self.layers(matrix, targets);
        self.finish(matrix.free, layers, useful)
    }

    /// An echelon form that is not yet reduced, and the targets that it came from.
    fn layers(&mut self, matrix: &Matrix, targets: &[u32]) -> (Vec<Layer<L::Entry>>, Vec<u32>) {
        let (mut layers, mut useful) = (Vec::new(), Vec::new());
        self.absorb(matrix, &Self::cut(targets, self.block_rows(matrix)), &mut layers, &mut useful);
        (layers, useful)
    }

    /// Cuts targets into blocks of at most so many `rows`. The later targets cost more, so the first block is the one
    /// with lanes to spare, and the last is the narrow one.
    fn cut(targets: &[u32], rows: usize) -> Vec<&[u32]> {
        let narrow = targets.len().next_multiple_of(L::PER_LINE) % rows;
        let (wide, last) = targets.split_at(targets.len().saturating_sub(narrow));
        wide.rchunks(rows).rev().chain([last]).filter(|block| !block.is_empty()).collect()
    }

    /// Reduces blocks of targets, and adds what is left of them to the `layers`. Those that gave a row join the `useful`.
    fn absorb(&mut self, matrix: &Matrix, blocks: &[&[u32]], layers: &mut Vec<Layer<L::Entry>>, useful: &mut Vec<u32>) {
        for wave in blocks.chunks(self.prepare_blocks(matrix.entries)) {
            runtime::parallel_map(self.blocks.iter_mut().zip(wave), |(block, targets)| {
                block.reduce(matrix, &self.coefficients, targets, true);
                layers.iter().for_each(|layer| layer.reduce(block));
            });
            let known = layers.len();
            for (block, targets) in self.blocks.iter_mut().zip(wave) {
                layers[known..].iter().for_each(|layer| layer.reduce(block));
                let (layer, lanes) = Layer::of(block, matrix.free, targets.len());
                useful.extend(lanes.iter().map(|&lane| targets[lane]));
                if !lanes.is_empty() {
                    layers.push(layer);
                }
            }
        }
    }

    /// Turns an echelon form into the reduced one.
    fn finish(&mut self, free: usize, mut layers: Vec<Layer<L::Entry>>, useful: Vec<u32>) -> Echelon<L::Entry> {
        let mut leads = layers.iter().flat_map(|layer| layer.leads.iter().copied()).collect();
        // The last layer is reduced already.
        let runs = fitting_runs(&layers[..layers.len().saturating_sub(1)], MAX_LINES * L::PER_LINE);
        let threads = self.prepare_blocks(runs.len() * free * PARALLEL_ENTRIES / 4096);
        let mut pieces = Vec::new();
        for wave in runs.chunks(threads) {
            pieces.extend(runtime::parallel_map(self.blocks.iter_mut().zip(wave), |(block, run)| {
                back_substitute(block, free, &layers[run.clone()], &layers[run.start + 1..])
            }));
            let done = wave.iter().flat_map(Clone::clone);
            done.for_each(|index| layers[index].tails = Interleaved::default());
        }
        pieces.extend(layers.pop().map(|last| last.tails.into_rows()));
        let mut tails = Reduced::new(free, pieces);
        tails.sort(&mut leads);
        Echelon { leads, tails, useful }
    }

    /// The remainder of every target modulo the reducers. Without its lead, that is the remainder of its tail.
    pub fn remainders(&mut self, matrix: &Matrix, with_leads: bool) -> Reduced<L::Entry> {
        let targets = Vec::from_iter(0..matrix.targets.len() as u32);
        let mut pieces = Vec::new();
        for wave in Self::cut(&targets, self.block_rows(matrix)).chunks(self.prepare_blocks(matrix.entries)) {
            pieces.extend(runtime::parallel_map(self.blocks.iter_mut().zip(wave), |(block, targets)| {
                block.reduce(matrix, &self.coefficients, targets, with_leads);
                block.run(TakeRows { end: matrix.free, rows: targets.len() }).into_rows()
            }));
        }
        Reduced::new(matrix.free, pieces)
    }

    /// Makes a block for each thread that is worth using, given how many `entries` a block meets. Returns their number.
    fn prepare_blocks(&mut self, entries: usize) -> usize {
        let threads = if entries < PARALLEL_ENTRIES { 1 } else { runtime::threads() };
        self.make_blocks(threads);
        threads
    }

    fn make_blocks(&mut self, count: usize) {
        self.blocks.resize_with(count.max(self.blocks.len()), || Block::new(self.modulus, self.kernel));
    }
}

/// Gathers consecutive layers into runs whose rows fit one block of so many `lanes`.
fn fitting_runs<E>(layers: &[Layer<E>], lanes: usize) -> Vec<Range<usize>> {
    let (mut runs, mut rows) = (Vec::<Range<usize>>::new(), 0);
    for (index, layer) in layers.iter().enumerate() {
        rows += layer.leads.len();
        match runs.last_mut() {
            Some(run) if rows <= lanes => run.end += 1,
            _ => {
                runs.push(index..index + 1);
                rows = layer.leads.len();
            }
        }
    }
    runs
}
