//! A few rows of a matrix, held side by side while they are reduced.

use crate::algebra::budget::{reserve, tick};
use crate::algebra::f4::kernel::{Entry, Kernel, Lane, Modulus, Multiple, Update};
use crate::algebra::f4::matrix::Matrix;

/// Columns after the matrix's own, for factors: one for each lane at least.
const SPARE: usize = 64;

/// Rows that have the same list of columns, in increasing order. A row may stop before the list does.
pub struct Rows<E> {
    pub columns: Vec<u32>,
    pub entries: Vec<Vec<E>>,
}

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

    /// Makes room for `rows` rows of `width` columns.
    pub fn reshape(&mut self, width: usize, rows: usize) {
        self.lanes = rows.next_multiple_of(L::PER_LINE);
        self.touched.resize(width + SPARE, false);
        let needed = self.touched.len() * self.lanes + L::PER_LINE;
        if needed > self.storage.len() {
            reserve((needed - self.storage.len()) * size_of::<L>());
            self.storage.reserve_exact(needed - self.storage.len());
            while self.storage.len() < needed {
                reserve(0);
                self.storage.resize(needed.min(self.storage.len() + (1 << 20)), L::default());
            }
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

    /// A column, to be given residues.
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

    /// Reduces a column to residues, and returns whether any is nonzero.
    #[inline]
    pub fn settle(&mut self, column: u32) -> bool {
        let touched = &mut self.touched[column as usize];
        let lanes = &mut self.storage[self.offset + column as usize * self.lanes..][..self.lanes];
        *touched = *touched && self.kernel.settle(&self.modulus, lanes);
        *touched
    }

    /// The last touched column in `start..end`. Empty stretches are passed a word at a time.
    #[inline]
    fn last_touched(&self, start: usize, end: usize) -> Option<usize> {
        let mut marks = &self.touched[start..end];
        while let Some((rest, last)) = marks.split_last_chunk::<16>()
            && *last == [false; 16]
        {
            marks = rest;
        }
        marks.iter().rposition(|&touched| touched).map(|place| start + place)
    }

    /// Writes a row into a lane that is zero in these columns.
    pub fn load(&mut self, lane: usize, columns: &[u32], entries: &[L::Entry]) {
        tick(entries.len() / 2);
        for (&column, &entry) in columns.iter().zip(entries).filter(|(_, entry)| !entry.is_zero()) {
            self.column_mut(column)[lane] = L::from_entry(entry);
        }
    }

    /// Subtracts multiples of `rows`, whose factors are settled, in `columns[from..]`.
    #[inline]
    pub fn subtract(&mut self, rows: &[Multiple<L::Entry>], columns: &[u32], from: usize) {
        if !rows.is_empty() {
            tick(8 + (columns.len() - from) * (rows.len() + 3) * (self.lanes / L::PER_LINE) / 5);
            let (data, touched) = (&mut self.storage[self.offset..], &mut self.touched[..]);
            self.kernel.subtract(&self.modulus, Update { data, touched, lanes: self.lanes, rows, columns, from });
        }
    }

    /// Subtracts multiples of `rows`, longest first, each as far as its entries go.
    pub fn subtract_staircase(&mut self, rows: &[Multiple<L::Entry>], columns: &[u32]) {
        for (index, row) in rows.iter().enumerate() {
            let from = rows.get(index + 1).map_or(0, |next| next.entries.len());
            if from < row.entries.len() {
                self.subtract(&rows[..=index], &columns[..row.entries.len()], from);
            }
        }
    }

    /// Clears the pivot columns with the matrix's reducers, from the largest monomial down.
    ///
    /// The rows of a panel are subtracted together. When one's factor becomes known, it and those before it are applied
    /// to the columns that the next row's tail does not reach; the rest of their tails can wait for that row.
    pub fn eliminate(&mut self, matrix: &Matrix, coefficients: &[Vec<L::Entry>]) {
        let mut multiples = Vec::new();
        let mut end = matrix.width();
        tick(end / 64);
        while let Some(column) = self.last_touched(matrix.free, end) {
            end = column;
            self.settle(end as u32);
            let pivot @ [first, own] = matrix.pivots[end - matrix.free];
            let panel = &matrix.reducers[first as usize..=own as usize];
            let (columns, next) = (matrix.tail(&matrix.reducers[own as usize]), matrix.next_in_panel(pivot));
            let from = next.map_or(0, |next| next.length as usize);
            if from < columns.len() {
                multiples.clear();
                for row in panel.iter().filter(|row| self.touched[row.lead as usize]) {
                    multiples.push(Multiple { factor: row.lead, entries: &coefficients[row.polynomial as usize] });
                }
                self.subtract(&multiples, columns, from);
            }
            match next {
                Some(next) => self.touched[next.lead as usize] = true,
                None => panel.iter().for_each(|row| self.clear(row.lead)),
            }
        }
    }

    /// Takes out the rows in these `lanes`, and clears the block. Only the first `free` columns may be touched.
    pub fn extract(&mut self, free: usize, lanes: &[usize]) -> Rows<L::Entry> {
        let mut columns = Vec::from_iter(
            std::iter::successors(self.last_touched(0, free), |&end| self.last_touched(0, end))
                .map(|column| column as u32),
        );
        columns.retain(|&column| self.settle(column));
        columns.reverse();
        tick(free / 64 + columns.len() * (4 + lanes.len()) / 2);
        let mut entries: Vec<Vec<L::Entry>> = lanes.iter().map(|_| Vec::with_capacity(columns.len())).collect();
        for tile in columns.chunks(64) {
            for (row, &lane) in entries.iter_mut().zip(lanes) {
                let (data, stride) = (&self.storage[self.offset + lane..], self.lanes);
                row.extend(tile.iter().map(|&column| data[column as usize * stride].to_entry()));
            }
            tile.iter().for_each(|&column| self.clear(column));
        }
        Rows { columns, entries }
    }
}
