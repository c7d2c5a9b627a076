//! The reduction phase of F4: the reduced echelon form of a matrix's targets modulo its reducers, at one prime.
//!
//! The general method cuts the targets into blocks (`block`), which threads reduce side by side, and which join the
//! echelon form in a fixed order (`echelon`). The `sieve` spares it the targets that would reduce to zero. Very `sparse`
//! matrices and `binary` ones have methods of their own. The reduced echelon form is unique, so it shows neither the
//! method nor the number of threads. A thread that has no block left becomes the `assistant` of one that has.

mod assistant;
mod binary;
mod block;
mod combination;
mod echelon;
mod method;
mod probe;
mod rows;
mod sieve;
mod sparse;
mod tasks;

use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use assistant::Owner;
pub use block::Block;
use combination::{COMBINATION, Combinations};
use echelon::{Layer, back_substitute};
pub use method::{EXACT_ALLOWANCE, Method};
use rows::{Interleaved, Reduced};
#[cfg(test)]
pub use sparse::FEWEST_SPARSE_ENTRIES;
use tasks::{Eliminate, TakeRows};

use super::compact::starts_of;
use super::matrix::Matrix;
use super::pattern::Pattern;
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{Kernel, Lane, MAX_LINES, Modulus};
use crate::algebra::lifting::Values;
use crate::algebra::runtime::{lock, parallel_map_if};
use crate::algebra::{Domain, Field, Poly, runtime};

/// A block has fewer lanes rather than pass this size in bytes.
const BLOCK_BYTES: usize = 16 << 20;
/// With fewer entries than this for each column, targets have too little in common to gain by a wide block.
const SPARSE_ENTRIES: usize = 30;
/// Blocks that meet fewer entries than this are not worth a thread.
const PARALLEL_ENTRIES: usize = 60_000;
/// Nor are blocks that have fewer free columns than this in all.
const PARALLEL_COLUMNS: usize = 4096;

/// The reduced echelon form of the targets modulo the reducers.
pub struct Echelon<E> {
    /// The leading columns, largest first.
    pub leads: Vec<u32>,
    pub tails: Reduced<E>,
    /// The indices of independent targets that span the others. Unless the run records, some may be a [`COMBINATION`].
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
    /// The blocks that no thread is using, all clear.
    blocks: Mutex<Vec<Block<L>>>,
}

impl<L: Lane> LinearAlgebra<L> {
    /// Starts with these nonzero polynomials, made monic.
    pub fn new(field: WordField, kernel: Kernel, polynomials: &[&Poly<u64>]) -> LinearAlgebra<L> {
        let (coefficients, blocks) = Default::default();
        let mut algebra = LinearAlgebra { modulus: Modulus::new(field), kernel, coefficients, blocks };
        polynomials.iter().for_each(|f| algebra.push(f.coefficients()));
        algebra
    }

    /// Takes over the memory of blocks that another prime has finished with.
    pub fn reuse(&mut self, blocks: Vec<Block<L>>) {
        *lock(&self.blocks) = blocks.into_iter().map(|block| block.with_modulus(self.modulus)).collect();
    }

    pub fn release(&mut self) -> Vec<Block<L>> {
        std::mem::take(&mut *lock(&self.blocks))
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

    /// The pattern that some rows are to be stored in, and their coefficients there.
    pub fn stored(&self, rows: Reduced<L::Entry>) -> (Pattern, Vec<Vec<L::Entry>>) {
        let pattern = rows.pattern(self.modulus.field().prime());
        let coefficients = rows.fit(&pattern).expect("rows fit their own pattern");
        (pattern, coefficients)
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
    pub fn echelon(&self, matrix: &Matrix, targets: &[u32]) -> Echelon<L::Entry> {
        let (layers, useful) = self.layers(matrix, targets);
        self.finish(matrix.free, layers, useful)
    }

    /// An echelon form that is not yet reduced, and the targets that it came from.
    fn layers(&self, matrix: &Matrix, targets: &[u32]) -> (Vec<Layer<L::Entry>>, Vec<u32>) {
        let (mut layers, mut useful) = (Vec::new(), Vec::new());
        let blocks = Self::cut(targets, self.block_rows(matrix));
        self.absorb(matrix, &blocks, &Combinations::default(), &mut layers, &mut useful);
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
    ///
    /// A block is reduced by the matrix's reducers, and then by the layer of each earlier block, for which it waits.
    fn absorb(
        &self,
        matrix: &Matrix,
        blocks: &[&[u32]],
        combinations: &Combinations,
        layers: &mut Vec<Layer<L::Entry>>,
        useful: &mut Vec<u32>,
    ) {
        let (coefficients, new) = (&self.coefficients, Vec::from_iter(blocks.iter().map(|_| OnceLock::new())));
        let is_assisted = assistant::can_help(matrix) && runtime::threads() > 1;
        let links = (0..if is_assisted { blocks.len() } else { 0 }).map(|_| assistant::link());
        let (owners, assistants): (Vec<_>, Vec<_>) =
            links.map(|(owner, assistant)| (owner, Mutex::new(Some(assistant)))).unzip();
        // Helps those blocks before this one that are not finished and have no assistant yet.
        let assist_before = |index: usize| {
            for assistant in assistants.iter().take(index).rev().filter_map(|assistant| lock(assistant).take()) {
                assistant.assist(self, matrix);
            }
        };
        let reduce = |index: usize, targets: &[u32], owner| {
            let (promise, mut block) = (Promise(&new[index]), self.take_block());
            block.load(matrix, coefficients, targets, true);
            if let Some(first) = targets.iter().position(|&target| target == COMBINATION) {
                combinations.add_to((&mut block, index), first..targets.len(), matrix, coefficients);
            }
            self.eliminate(&mut block, matrix, owner);
            layers.iter().for_each(|layer| layer.reduce(&mut block));
            assist_before(index);
            new[..index].iter().flat_map(OnceLock::wait).for_each(|layer: &Layer<_>| layer.reduce(&mut block));
            let (layer, lanes) = Layer::of(&mut block, matrix.free, targets.len());
            if !lanes.is_empty() {
                promise.keep(layer);
            }
            self.return_block(block);
            Vec::from_iter(lanes.iter().map(|&lane| targets[lane]))
        };
        // After the blocks comes a turn for each thread that could assist one.
        let (spare, mut owners) = (owners.len().min(runtime::threads() - 1), owners.into_iter());
        let turns = (0..blocks.len() + spare).map(|index| (index, owners.next()));
        let take_turn = |(index, owner): (usize, _)| match blocks.get(index) {
            Some(targets) => reduce(index, targets, owner),
            None => {
                assist_before(index);
                Vec::new()
            }
        };
        useful.extend(parallel_map_if(matrix.entries >= PARALLEL_ENTRIES, turns, take_turn).concat());
        layers.extend(new.into_iter().filter_map(OnceLock::into_inner).flatten());
    }

    /// Clears a block's pivot columns.
    fn eliminate<'a>(&'a self, block: &mut Block<L>, matrix: &'a Matrix, owner: Option<Owner<'a, L>>) {
        let (coefficients, range) = (&self.coefficients, matrix.free..matrix.width());
        match owner {
            Some(owner) => owner.eliminate(block, matrix, coefficients),
            None => block.run(Eliminate { matrix, coefficients, range, owner: None }),
        }
    }

    /// Turns an echelon form into the reduced one.
    fn finish(&self, free: usize, mut layers: Vec<Layer<L::Entry>>, useful: Vec<u32>) -> Echelon<L::Entry> {
        let mut leads = layers.iter().flat_map(|layer| layer.leads.iter().copied()).collect();
        // The last layer is reduced already.
        let runs = fitting_runs(&layers[..layers.len().saturating_sub(1)], MAX_LINES * L::PER_LINE);
        let mut pieces = Vec::new();
        // A layer is freed once no run needs it, so the rows are not all held twice.
        for wave in runs.chunks(4 * runtime::threads()) {
            pieces.extend(parallel_map_if(runs.len() * free >= PARALLEL_COLUMNS, wave, |run| {
                let mut block = self.take_block();
                let rows = back_substitute(&mut block, free, &layers[run.clone()], &layers[run.start + 1..]);
                self.return_block(block);
                rows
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
    pub fn remainders(&self, matrix: &Matrix, with_leads: bool) -> Reduced<L::Entry> {
        let targets = Vec::from_iter(0..matrix.targets.len() as u32);
        let blocks = Self::cut(&targets, self.block_rows(matrix));
        let pieces = parallel_map_if(matrix.entries >= PARALLEL_ENTRIES, blocks, |targets| {
            let mut block = self.take_block();
            block.load(matrix, &self.coefficients, targets, with_leads);
            self.eliminate(&mut block, matrix, None);
            let rows = block.run(TakeRows { range: 0..matrix.free, rows: targets.len() }).into_rows();
            self.return_block(block);
            rows
        });
        Reduced::new(matrix.free, pieces)
    }

    fn take_block(&self) -> Block<L> {
        lock(&self.blocks).pop().unwrap_or_else(|| Block::new(self.modulus, self.kernel))
    }

    /// Keeps a clear block for the next thread that needs one.
    fn return_block(&self, block: Block<L>) {
        lock(&self.blocks).push(block);
    }
}

/// A value that other threads wait for. If it is dropped without one, as when a limit stops its thread, they get `None`.
struct Promise<'a, T>(&'a OnceLock<Option<T>>);

impl<T> Promise<'_, T> {
    fn keep(self, value: T) {
        self.0.get_or_init(|| Some(value));
    }
}

impl<T> Drop for Promise<'_, T> {
    fn drop(&mut self) {
        self.0.get_or_init(|| None);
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
