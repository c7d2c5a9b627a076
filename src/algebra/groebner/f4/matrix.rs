//! The structure of a matrix, which is the same at every lucky prime.
//!
//! A row is a monomial multiple of a polynomial, and borrows that polynomial's coefficients. The *targets* are the rows
//! to be reduced, and the *reducers* are the rows to reduce them by. Rows with the same support and multiplier form a
//! *group*, which has one list of columns.
//!
//! A *pivot* column is the leading column of a reducer, and the others are *free*. The free columns are numbered first.
//! Within each kind, a larger monomial has a larger number.

use std::cmp::Reverse;
use std::ops::Range;

use super::indices::Indices;

/// The most rows that are subtracted together. The factors that they are multiplied by stay in the first-level cache.
pub const PANEL: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
pub struct Row {
    pub polynomial: u32,
    /// The column of the leading term.
    pub lead: u32,
    pub group: u32,
    /// How many of the group's columns the tail takes.
    pub length: u32,
}

impl Row {
    /// A key that brings the rows of a group together, longest first, as a panel has them.
    pub fn panel_order(&self) -> (u32, Reverse<u32>) {
        (self.group, Reverse(self.length))
    }
}

#[derive(Clone, Debug)]
pub struct Matrix {
    /// The number of free columns.
    pub free: usize,
    /// One row for each pivot column, in *panels*: at most `PANEL` rows of one group, largest lead first.
    pub reducers: Vec<Row>,
    /// For each pivot column, the indices of the first reducer of its panel and of its own.
    pub pivots: Vec<[u32; 2]>,
    /// The rows to be reduced.
    pub targets: Vec<Row>,
    /// Where each group's list starts in `columns`.
    pub starts: Vec<usize>,
    pub columns: Indices,
    /// The number of coefficients in all the rows.
    pub entries: usize,
    /// The first free column and the first pivot column whose monomials have the highest degree.
    pub top: [usize; 2],
}

impl Matrix {
    pub fn width(&self) -> usize {
        self.free + self.pivots.len()
    }

    pub fn height(&self) -> usize {
        self.reducers.len() + self.targets.len()
    }

    /// The most rows that its echelon form can have, given the `forecast` for its degree.
    pub fn most_rows(&self, forecast: Option<usize>) -> usize {
        self.free.min(forecast.unwrap_or(usize::MAX))
    }

    /// The targets' indices, smallest lead first. Neighbours need much the same reducers, and the first need few.
    pub fn targets_by_lead(&self) -> Vec<u32> {
        let mut targets = Vec::from_iter(0..self.targets.len() as u32);
        self.sort_by_lead(&mut targets);
        targets
    }

    /// Sorts the indices of some targets, smallest lead first.
    pub fn sort_by_lead(&self, targets: &mut [u32]) {
        targets.sort_by_key(|&target| self.targets[target as usize].lead);
    }

    /// Where the columns of a row's tail are listed.
    #[inline(always)]
    pub fn span(&self, row: &Row) -> Range<usize> {
        let start = self.starts[row.group as usize];
        start..start + row.length as usize
    }

    /// The columns of a row's tail. The first `skipped` of them are not read, and hold arbitrary numbers.
    #[inline(always)]
    pub fn tail<'a>(&'a self, row: &Row, skipped: usize, buffer: &'a mut Vec<u32>) -> &'a [u32] {
        self.columns.read(self.span(row), skipped, buffer)
    }

    /// A bound on the columns of a row's terms. If its lead is free, its tail may reach any pivot column.
    pub fn reach(&self, row: &Row) -> usize {
        if row.lead as usize >= self.free { row.lead as usize + 1 } else { self.width() }
    }

    /// For a pivot column: its panel as far as its own reducer, that reducer, and the next one in the panel.
    #[inline(always)]
    pub fn panel_at(&self, column: usize) -> (&[Row], &Row, Option<&Row>) {
        let [first, own] = self.pivots[column - self.free].map(|index| index as usize);
        let row = &self.reducers[own];
        let next = self.reducers.get(own + 1).filter(|next| next.group == row.group && own + 1 - first < PANEL);
        (&self.reducers[first..=own], row, next)
    }
}
