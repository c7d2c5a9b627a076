//! Reducing a matrix modulo one prime.
//!
//! Blocks of targets are reduced side by side on the threads, and join the echelon form in a fixed order. The reduced
//! echelon form is unique, so it does not show how the targets were cut into blocks.

mod block;
mod echelon;
mod reduced;
mod sampling;
mod targets;

use block::Block;
use echelon::{Layer, back_substitute};
use reduced::Reduced;
use targets::Load;

use super::kernel::{Kernel, Lane, MAX_LINES, Modulus};
use super::matrix::Matrix;
use super::pattern::Pattern;
use crate::algebra::field::WordField;
use crate::algebra::{Domain, Field};
use crate::algebra::{Poly, budget};

/// A block has fewer lanes rather than pass this size in bytes.
const BLOCK_BYTES: usize = 16 << 20;
/// Blocks that meet fewer entries than this are not worth a thread.
const PARALLEL_ENTRIES: usize = 60_000;

/// The reduced echelon form of the targets modulo the reducers.
pub struct Echelon<E> {
    /// The leading columns, largest first.
    pub leads: Vec<u32>,
    pub tails: Reduced<E>,
    /// Unless they were combined, as many targets as span the rest.
    pub useful: Vec<u32>,
}

/// The coefficients of the polynomials at one prime, and room to compute with them.
pub struct Algebra<L: Lane> {
    modulus: Modulus<L>,
    kernel: Kernel,
    /// The tail of each polynomial, on its support.
    pub coefficients: Vec<Vec<L::Entry>>,
    blocks: Vec<Block<L>>,
}

impl<L: Lane> Algebra<L> {
    /// Starts with these nonzero polynomials, made monic.
    pub fn new(field: WordField, kernel: Kernel, polynomials: &[&Poly<u64>]) -> Algebra<L> {
        let mut algebra =
            Algebra { modulus: Modulus::new(field), kernel, coefficients: Vec::new(), blocks: Vec::new() };
        polynomials.iter().for_each(|f| algebra.push(f.coefficients()));
        algebra
    }

    /// Adds the monic multiple of the polynomial with these coefficients, largest term first.
    pub fn push(&mut self, residues: &[u64]) {
        budget::tick(50 + residues.len());
        let field = self.modulus.field();
        let inverse = field.inverse(&residues[0]);
        self.coefficients
            .push(residues[1..].iter().rev().map(|c| self.modulus.entry(field.mul(c, &inverse))).collect());
    }

    /// Adds the rows as the tails of new polynomials, and returns the pattern that they are stored in.
    pub fn adopt(&mut self, rows: Reduced<L::Entry>) -> Pattern {
        let pattern = rows.pattern(self.modulus.field().prime());
        self.coefficients.extend(rows.fit(&pattern).expect("rows fit their own pattern"));
        pattern
    }

    /// The tails of these polynomials alone: a function from a place in the list to residues, largest term first.
    pub fn into_tails(mut self, polynomials: &[u32]) -> impl Fn(usize) -> Vec<u64> + use<L> {
        let tails: Vec<_> = polynomials.iter().map(|&f| std::mem::take(&mut self.coefficients[f as usize])).collect();
        let modulus = self.modulus;
        move |place| tails[place].iter().rev().map(|&entry| modulus.residue(entry)).collect()
    }

    /// The most rows in a block.
    pub fn block_rows(&self, matrix: &Matrix) -> usize {
        L::PER_LINE * (BLOCK_BYTES / 64 / matrix.width().max(1)).clamp(1, MAX_LINES)
    }

    /// The echelon form of the targets with these indices.
    pub fn echelon(&mut self, matrix: &Matrix, targets: &[u32]) -> Echelon<L::Entry> {
        let (layers, useful) = self.layers(matrix, targets);
        self.finish(matrix.free, layers, useful)
    }

    /// An echelon form that is not yet reduced, and the targets that it came from.
    fn layers(&mut self, matrix: &Matrix, targets: &[u32]) -> (Vec<Layer<L::Entry>>, Vec<u32>) {
        let loads: Vec<Load> = targets.chunks(self.block_rows(matrix)).map(Load::Rows).collect();
        let (mut layers, mut useful) = (Vec::new(), Vec::new());
        for wave in loads.chunks(self.prepare_blocks(matrix.entries())) {
            self.absorb(matrix, wave, &mut layers, &mut useful);
        }
        (layers, useful)
    }

    /// Reduces the loads side by side, and adds what is left of them to the `layers`. Returns the rank gained.
    fn absorb(
        &mut self,
        matrix: &Matrix,
        wave: &[Load],
        layers: &mut Vec<Layer<L::Entry>>,
        useful: &mut Vec<u32>,
    ) -> usize {
        budget::parallel_map(self.blocks.iter_mut().zip(wave), |(block, load)| {
            load.reduce(block, matrix, &self.coefficients);
            layers.iter().for_each(|layer| layer.reduce(block));
        });
        let known = layers.len();
        for (block, load) in self.blocks.iter_mut().zip(wave) {
            layers[known..].iter().for_each(|layer| layer.reduce(block));
            let (layer, lanes) = Layer::of(block, matrix.free);

            if let Load::Rows(targets) = load {
                useful.extend(lanes.iter().map(|&lane| targets[lane]));
            }
            layers.extend((!lanes.is_empty()).then_some(layer));
        }
        layers[known..].iter().map(|layer| layer.leads.len()).sum()
    }

    /// Turns an echelon form into the reduced one.
    fn finish(&mut self, free: usize, mut layers: Vec<Layer<L::Entry>>, useful: Vec<u32>) -> Echelon<L::Entry> {
        let mut leads = layers.iter().flat_map(|layer| layer.leads.iter().copied()).collect();
        let mut runs: Vec<std::ops::Range<usize>> = Vec::new();
        let mut room = 0;
        for (index, layer) in layers.iter().enumerate().take(layers.len().saturating_sub(1)) {
            if layer.leads.len() > room {
                runs.push(index..index);
                room = MAX_LINES * L::PER_LINE;
            }
            room -= layer.leads.len();
            runs.last_mut().into_iter().for_each(|run| run.end += 1);
        }
        let threads = self.prepare_blocks(runs.len() * free * PARALLEL_ENTRIES / 4096);
        let mut pieces = Vec::new();
        for wave in runs.chunks(threads) {
            pieces.extend(budget::parallel_map(self.blocks.iter_mut().zip(wave), |(block, run)| {
                back_substitute(block, free, &layers[run.clone()], &layers[run.start + 1..])
            }));
            let done = wave.iter().flat_map(Clone::clone);
            done.for_each(|index| layers[index].tails.entries = Vec::new());
        }
        pieces.extend(layers.pop().map(|last| last.tails));
        let mut tails = Reduced::new(free, pieces);
        tails.sort(&mut leads);
        Echelon { leads, tails, useful }
    }

    /// Every target modulo the reducers, or its tail alone.
    pub fn remainders(&mut self, matrix: &Matrix, with_leads: bool) -> Reduced<L::Entry> {
        let targets = Vec::from_iter(0..matrix.targets.len() as u32);
        let load = if with_leads { Load::Rows } else { Load::Tails };
        let loads: Vec<Load> = targets.chunks(self.block_rows(matrix)).map(load).collect();
        let mut pieces = Vec::new();
        for wave in loads.chunks(self.prepare_blocks(matrix.entries())) {
            pieces.extend(budget::parallel_map(self.blocks.iter_mut().zip(wave), |(block, load)| {
                load.reduce(block, matrix, &self.coefficients);
                block.extract(matrix.free, &Vec::from_iter(0..load.rows()))
            }));
        }
        Reduced::new(matrix.free, pieces)
    }

    /// Makes a block for each thread that is worth using where a block meets so many entries, and counts them.
    fn prepare_blocks(&mut self, entries: usize) -> usize {
        let threads = if entries < PARALLEL_ENTRIES { 1 } else { budget::threads() };
        self.blocks.resize_with(threads.max(self.blocks.len()), || Block::new(self.modulus, self.kernel));
        threads
    }
}
