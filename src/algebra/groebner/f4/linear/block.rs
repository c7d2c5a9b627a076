//! A few rows of a matrix, held densely and side by side while they are reduced: each column has one lane for each row.

use super::combination::COMBINATION;
use crate::algebra::arith::kernel::{Entry, Kernel, Lane, Modulus, Sheet, Task};
use crate::algebra::groebner::f4::matrix::Matrix;
use crate::algebra::runtime::{reserve, tick};

/// How many columns follow the matrix's own, to hold factors. There must be at least one for each lane.
const SPARE: usize = 64;

/// A column that is not marked as touched is zero, and between uses none is marked.
pub struct Block<L> {
    pub modulus: Modulus<L>,
    kernel: Kernel,
    lanes: usize,
    storage: Vec<L>,
    /// Where the first column starts, on the boundary of a cache line.
    offset: usize,
    touched: Vec<bool>,
}

impl<L: Lane> Block<L> {
    pub fn new(modulus: Modulus<L>, kernel: Kernel) -> Block<L> {
        Block { modulus, kernel, lanes: 0, storage: Vec::new(), offset: 0, touched: Vec::new() }
    }

    /// The same memory, for another prime.
    pub fn with_modulus(self, modulus: Modulus<L>) -> Block<L> {
        Block { modulus, ..self }
    }

    /// Makes room for `rows` rows of `width` columns.
    pub fn reshape(&mut self, width: usize, rows: usize) {
        self.lanes = rows.next_multiple_of(L::PER_LINE);
        self.touched.resize(width + SPARE, false);
        let needed = self.touched.len() * self.lanes + L::PER_LINE;
        if needed > self.storage.len() {
            reserve((needed - self.storage.len()) * size_of::<L>());
            // The block is clear, so nothing is copied. Fresh pages cost nothing until they are touched.
            self.storage = Vec::new();
            self.storage = vec![L::default(); needed];
            self.offset = self.storage.as_ptr().align_offset(64).min(L::PER_LINE);
        }
    }

    pub fn lanes(&self) -> usize {
        self.lanes
    }

    /// One of the columns after the matrix's own.
    pub fn spare(&self, index: usize) -> u32 {
        (self.touched.len() - SPARE + index) as u32
    }

    #[inline]
    pub fn column(&self, column: u32) -> &[L] {
        &self.storage[self.offset + column as usize * self.lanes..][..self.lanes]
    }

    /// A column for writing, which is marked as touched. Only residues may be written to it.
    #[inline]
    pub fn column_mut(&mut self, column: u32) -> &mut [L] {
        self.touched[column as usize] = true;
        &mut self.storage[self.offset + column as usize * self.lanes..][..self.lanes]
    }

    #[inline]
    pub fn clear(&mut self, column: u32) {
        if self.touched[column as usize] {
            self.column_mut(column).fill(L::default());
            self.touched[column as usize] = false;
        }
    }

    pub fn is_touched(&self, column: u32) -> bool {
        self.touched[column as usize]
    }

    /// Sets a column to the negative of one that holds residues.
    pub fn negate(&mut self, from: u32, to: u32) {
        let start = self.offset + from as usize * self.lanes;
        self.storage.copy_within(start..start + self.lanes, self.offset + to as usize * self.lanes);
        self.column_mut(to).iter_mut().for_each(|lane| *lane = -*lane);
    }

    #[inline]
    pub fn run<T: Task<L>>(&mut self, task: T) -> T::Output {
        let sheet = Sheet { data: &mut self.storage[self.offset..], touched: &mut self.touched, lanes: self.lanes };
        self.kernel.run(&self.modulus, sheet, task)
    }

    /// Fills the block with some of a matrix's targets, or with their tails alone. The lane of a [`COMBINATION`] stays zero.
    pub fn load(&mut self, matrix: &Matrix, coefficients: &[Vec<L::Entry>], targets: &[u32], with_leads: bool) {
        self.reshape(matrix.width(), targets.len());
        let buffer = &mut Vec::new();
        for (lane, &target) in targets.iter().enumerate().filter(|&(_, &target)| target != COMBINATION) {
            let row = &matrix.targets[target as usize];
            tick(1 + row.length as usize / 2);
            let (data, touched) = (&mut self.storage[self.offset + lane..], &mut self.touched[..]);
            for (&column, &entry) in matrix.tail(row, 0, buffer).iter().zip(&coefficients[row.polynomial as usize]) {
                touched[column as usize] = true;
                data[column as usize * self.lanes] = L::from_entry(entry);
            }
            if with_leads {
                self.column_mut(row.lead)[lane] = L::from_entry(Entry::ONE);
            }
        }
    }
}
