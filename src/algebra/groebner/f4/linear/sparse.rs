//! The echelon form of a very sparse matrix, one row at a time.
//!
//! When each target meets only a few of the reducers, the lanes of a block have nothing in common, and a probe, which
//! meets them all, costs more than hundreds of targets. Here a row is a heap of terms, so the work does not depend on
//! the matrix's width. The method gives up if the rows fill in.
//!
//! Every target is reduced, so the result is proved. On the systems bayes148 and yang1, made inhomogeneous by setting a
//! variable to 1, the whole run takes about two thirds of the time that it takes with the sieve.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::rows::Reduced;
use super::{Echelon, LinearAlgebra};
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{Entry, Lane};
use crate::algebra::groebner::f4::compact::starts_of;
use crate::algebra::groebner::f4::matrix::Matrix;
use crate::algebra::runtime::{parallel_map, reserve, tick};
use crate::algebra::{Domain, Field};

/// The most entries that a row may have on average.
const LONGEST_ROWS: usize = 12;
/// How many terms may be added up, for each entry of the matrix.
const TERMS_PER_ENTRY: usize = 4;
/// The targets are dealt into this many parts. The first shows whether the method suits the matrix.
const PARTS: usize = 32;
/// A matrix with fewer entries fits the cache, and all its targets are reduced more quickly in blocks.
pub const FEWEST_SPARSE_ENTRIES: usize = 1 << 16;
/// How many reducers a thread copies at a time.
const PIECE: usize = 1 << 13;

/// Columns with their nonzero residues, largest column first.
type Terms = Vec<(u32, u64)>;
/// A leading column, whose entry is 1, and the tail after it.
type MonicRow = (u32, Terms);

/// A sum of multiples of rows, whose terms are taken out from the largest column down.
struct Sum {
    field: WordField,
    /// A column may occur several times.
    heap: BinaryHeap<(u32, u64)>,
    /// How many more terms may be added.
    allowance: usize,
}

impl Sum {
    fn new(field: WordField, allowance: usize) -> Sum {
        Sum { field, heap: BinaryHeap::new(), allowance }
    }

    /// Adds `factor` times some terms, unless that would pass the allowance.
    fn add(&mut self, factor: u64, terms: impl ExactSizeIterator<Item = (u32, u64)>) -> Option<()> {
        tick(4 + 6 * terms.len());
        self.allowance = self.allowance.checked_sub(1 + terms.len())?;
        for (column, residue) in terms {
            if residue != 0 {
                self.heap.push((column, self.field.mul(&factor, &residue)));
            }
        }
        Some(())
    }

    /// Removes the nonzero term with the largest column.
    fn pop(&mut self) -> Option<(u32, u64)> {
        loop {
            let (column, mut residue) = self.heap.pop()?;
            while let Some(&(_, other)) = self.heap.peek().filter(|next| next.0 == column) {
                residue = self.field.add(&residue, &other);
                self.heap.pop();
            }
            if residue != 0 {
                return Some((column, residue));
            }
        }
    }

    /// The remainder of some terms modulo monic rows, whose `tails` are listed by their leading columns.
    fn remainder(&mut self, terms: &Terms, tails: &FxHashMap<u32, Terms>) -> Option<Terms> {
        self.add(1, terms.iter().copied())?;
        let mut remainder = Terms::new();
        while let Some((column, residue)) = self.pop() {
            match tails.get(&column) {
                Some(tail) => self.add(self.field.neg(&residue), tail.iter().copied())?,
                None => remainder.push((column, residue)),
            }
        }
        Some(remainder)
    }
}

/// The tails of the reducers in the order of their columns. Going through the matrix for each would wait for memory five
/// times in a row, and this waits twice.
struct Reducers<E> {
    free: usize,
    starts: Vec<usize>,
    /// The terms of each [`PIECE`] of reducers.
    pieces: Vec<Vec<(u32, E)>>,
}

impl<E: Entry> Reducers<E> {
    fn new(matrix: &Matrix, coefficients: &[Vec<E>]) -> Reducers<E> {
        reserve(matrix.entries * size_of::<(u32, E)>());
        let piece = |pivots: &[[u32; 2]]| {
            let rows = Vec::from_iter(pivots.iter().map(|&[_, own]| matrix.reducers[own as usize]));
            let mut terms = Vec::with_capacity(rows.iter().map(|row| row.length as usize).sum());
            tick(4 * rows.len() + terms.capacity());
            for row in &rows {
                let entries = coefficients[row.polynomial as usize].iter();
                terms.extend(matrix.span(row).map(|place| matrix.columns.get(place)).zip(entries.copied()));
            }
            terms
        };
        let starts = starts_of(matrix.pivots.iter().map(|&[_, own]| matrix.reducers[own as usize].length as usize));
        Reducers { free: matrix.free, starts, pieces: parallel_map(matrix.pivots.chunks(PIECE), piece) }
    }

    fn tail(&self, column: u32) -> &[(u32, E)] {
        let index = column as usize - self.free;
        let first = self.starts[index - index % PIECE];
        &self.pieces[index / PIECE][self.starts[index] - first..self.starts[index + 1] - first]
    }
}

impl<L: Lane> LinearAlgebra<L> {
    /// The echelon form of all the targets, if the matrix is very sparse, and is small or stays so.
    pub fn sparse_echelon(&self, matrix: &Matrix) -> Option<Echelon<L::Entry>> {
        if matrix.entries > LONGEST_ROWS * matrix.height() {
            return None;
        }
        if matrix.entries < FEWEST_SPARSE_ENTRIES {
            return Some(self.echelon(matrix, &matrix.targets_by_lead()));
        }
        let (targets, allowance) = (matrix.targets_by_lead(), TERMS_PER_ENTRY * matrix.entries);
        let (count, reducers) = (PARTS.min(targets.len()), Reducers::new(matrix, &self.coefficients));
        let part = |first: usize, allowance: usize| {
            let mut sum = Sum::new(*self.modulus.field(), allowance);
            let own = targets.iter().skip(first).step_by(count);
            own.map(|&target| self.sparse_remainder(matrix, &reducers, target, &mut sum)).collect::<Option<Vec<_>>>()
        };
        let mut parts = vec![part(0, allowance.checked_div(count)?)?];
        for later in parallel_map(1..count, |first| part(first, 4 * allowance / count)) {
            parts.push(later?);
        }
        let remainders =
            targets.iter().enumerate().map(|(index, &target)| (target, &parts[index % count][index / count]));
        let (rows, useful) = echelon(Sum::new(*self.modulus.field(), allowance), &Vec::from_iter(remainders))?;
        let leads = rows.iter().map(|(lead, _)| *lead).collect();
        let split = |(_, tail): MonicRow| {
            tail.into_iter().rev().map(|(column, residue)| (column, self.modulus.entry(residue))).unzip()
        };
        Some(Echelon { leads, tails: Reduced::from_sparse(matrix.free, rows.into_iter().map(split).collect()), useful })
    }

    /// A target modulo the reducers.
    fn sparse_remainder(
        &self,
        matrix: &Matrix,
        reducers: &Reducers<L::Entry>,
        target: u32,
        sum: &mut Sum,
    ) -> Option<Terms> {
        let (target, mut remainder) = (&matrix.targets[target as usize], Terms::new());
        let term = |(column, entry): (u32, L::Entry)| (column, self.modulus.residue(entry));
        let columns = matrix.span(target).map(|place| matrix.columns.get(place));
        sum.heap.push((target.lead, 1));
        sum.add(1, columns.zip(self.coefficients[target.polynomial as usize].iter().copied()).map(term))?;
        while let Some((column, residue)) = sum.pop() {
            if (column as usize) < matrix.free {
                remainder.push((column, residue));
            } else {
                let factor = sum.field.neg(&residue);
                sum.add(factor, reducers.tail(column).iter().copied().map(term))?;
            }
        }
        Some(remainder)
    }
}

/// The reduced echelon form of the targets' `remainders`, largest lead first, and the earliest targets that span the others.
fn echelon(mut sum: Sum, remainders: &[(u32, &Terms)]) -> Option<(Vec<MonicRow>, Vec<u32>)> {
    let (field, mut tails) = (sum.field, FxHashMap::default());
    let (mut leads, mut useful) = (Vec::new(), Vec::new());
    for &(target, terms) in remainders {
        if let [(lead, leading), tail @ ..] = &sum.remainder(terms, &tails)?[..] {
            let inverse = field.inverse(leading);
            tails.insert(*lead, tail.iter().map(|(column, residue)| (*column, field.mul(residue, &inverse))).collect());
            leads.push(*lead);
            useful.push(target);
        }
    }
    leads.sort_unstable();
    for lead in &leads {
        let reduced = sum.remainder(&tails[lead], &tails)?;
        tails.insert(*lead, reduced);
    }
    Some((leads.iter().rev().filter_map(|lead| tails.remove_entry(lead)).collect(), useful))
}
