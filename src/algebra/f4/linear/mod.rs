//! Reducing a matrix modulo one prime.
//!
//! Blocks of targets are reduced side by side on the threads, and join the echelon form in a fixed order. Neither the
//! blocks nor the work that is counted depend on the kernel or on the number of threads.

mod block;
mod echelon;
mod reduced;
mod targets;

use std::cmp::Reverse;

use block::Block;
use echelon::{Layer, back_substitute};
pub use reduced::Reduced;
use targets::Load;

use super::kernel::{Kernel, Lane, MAX_LINES, Modulus};
use super::matrix::Matrix;
use crate::algebra::field::WordField;
use crate::algebra::{Domain, Field};
use crate::algebra::{Poly, Random, budget};

/// Random combinations miss part of one matrix's row space with a chance under 2 to the minus this.
const SAFETY_BITS: f64 = 72.0;
/// A block has fewer lanes rather than pass this size in bytes.
const BLOCK_BYTES: usize = 16 << 20;
/// Blocks that meet fewer entries than this are not worth a thread.
const PARALLEL_ENTRIES: usize = 60_000;

/// Which targets to reduce.
#[derive(Clone, Copy)]
pub enum Sampling<'a> {
    /// Those with these indices.
    Only(&'a [u32]),
    /// Random combinations of all, until so many are dependent that the rest span the row space.
    Combinations { seed: u64, expected_rank: usize },
}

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

    /// Gives up a polynomial's tail, as residues.
    pub fn take(&mut self, polynomial: u32) -> impl Iterator<Item = u64> {
        std::mem::take(&mut self.coefficients[polynomial as usize]).into_iter().map(|c| self.modulus.residue(c))
    }

    /// The most rows in a block.
    pub fn block_rows(&self, matrix: &Matrix) -> usize {
        L::PER_LINE * (BLOCK_BYTES / 64 / matrix.width().max(1)).clamp(1, MAX_LINES)
    }

    /// How many combinations must turn out dependent. If `n` vectors drawn from a space of dimension `n - t + 1` fail to
    /// span it, they lie in one of its hyperplanes, which has a chance under `2 / p^t`.
    pub fn confirmations(&self) -> usize {
        ((SAFETY_BITS + 1.0) / self.modulus.field().prime().ilog2() as f64).ceil() as usize
    }

    pub fn echelon(&mut self, matrix: &Matrix, sampling: Sampling) -> Echelon<L::Entry> {
        let rows = self.block_rows(matrix);
        let (layers, useful) = match sampling {
            Sampling::Only(targets) => self.layers(matrix, targets.chunks(rows).map(Load::Rows), usize::MAX),
            Sampling::Combinations { seed, expected_rank } => {
                let mut targets = Vec::from_iter(0..matrix.targets.len() as u32);
                targets
                    .sort_by_key(|&i| (matrix.targets[i as usize].group, Reverse(matrix.targets[i as usize].length)));
                let (mut random, mut drawn) = (Random::new(seed), 0);
                let expected = expected_rank + self.confirmations();
                let loads = std::iter::repeat_with(|| {
                    let wanted = if drawn < expected { expected - drawn } else { 1 + drawn / 2 };
                    let count = wanted.next_multiple_of(L::PER_LINE).min(rows);
                    drawn += count;
                    Load::Combinations { targets: &targets, count, seed: random.word() }
                });
                self.layers(matrix, loads, self.confirmations())
            }
        };
        let mut leads = layers.iter().flat_map(|layer| layer.leads.iter().copied()).collect();
        let mut tails = self.finish(matrix.free, layers);
        tails.sort(&mut leads);
        Echelon { leads, tails, useful }
    }

    /// Reduces `loads` until `enough` rows have turned out dependent. Returns the layers, and the targets behind them.
    fn layers<'a>(
        &mut self,
        matrix: &Matrix,
        mut loads: impl Iterator<Item = Load<'a>>,
        enough: usize,
    ) -> (Vec<Layer<L::Entry>>, Vec<u32>) {
        let threads = self.prepare_blocks(matrix.entries());
        let (mut layers, mut useful) = (Vec::<Layer<L::Entry>>::new(), Vec::new());
        let (mut drawn, mut rank) = (0, 0);
        loop {
            let wave: Vec<Load> = loads.by_ref().take(threads).collect();
            let costs = budget::parallel_map(self.blocks.iter_mut().zip(&wave), |(block, load)| {
                budget::speculate(|| {
                    load.reduce(block, matrix, &self.coefficients);
                    layers.iter().for_each(|layer| layer.reduce(block));
                })
            });
            let (known, mut is_done) = (layers.len(), false);
            for ((block, load), ((), cost)) in self.blocks.iter_mut().zip(&wave).zip(costs) {
                if is_done {
                    (0..matrix.free as u32).for_each(|column| block.clear(column));
                    continue;
                }
                budget::tick(cost);
                layers[known..].iter().for_each(|layer| layer.reduce(block));
                let (layer, lanes) = Layer::of(block, matrix.free);
                if let Load::Rows(targets) = load {
                    useful.extend(lanes.iter().map(|&lane| targets[lane]));
                }
                layers.extend((!lanes.is_empty()).then_some(layer));
                (drawn, rank) = (drawn + load.rows(), rank + lanes.len());
                is_done = drawn - rank >= enough || rank == matrix.free;
            }
            if is_done || wave.len() < threads {
                return (layers, useful);
            }
        }
    }

    /// Turns an echelon form into the reduced one.
    fn finish(&mut self, free: usize, mut layers: Vec<Layer<L::Entry>>) -> Reduced<L::Entry> {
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
        Reduced::new(free, pieces)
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
