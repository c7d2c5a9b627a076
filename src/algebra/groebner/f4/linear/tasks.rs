//! The loops over a block's columns, each compiled for every kernel.

use std::ops::Range;

use super::assistant::Owner;
use super::probe::Floor;
use super::rows::Interleaved;
use crate::algebra::arith::kernel::{Columns, Lane, Multiple, Panel, Task, prefetch};
use crate::algebra::groebner::f4::matrix::Matrix;
use crate::algebra::runtime::tick;

/// Work is counted in lumps of about this size, since a tick inside a loop keeps its constants out of the registers.
const LUMP: usize = 1 << 14;

/// How many reducers ahead their memory is fetched.
const ROWS_AHEAD: usize = 4;

/// The work of one pass over a panel, in a block whose columns have this many `lines`.
#[inline(always)]
fn work_of<E>(panel: &Panel<E>, lines: usize) -> usize {
    8 + (panel.columns.len() - panel.from) * (panel.rows.len() + 2) * lines / 6
}

#[inline(always)]
fn count(work: &mut usize, more: usize) {
    *work += more;
    if *work > LUMP {
        tick(std::mem::take(work));
    }
}

/// Prefetches the part of a pivot column's reducer that is read at that column.
#[inline(always)]
fn prefetch_reducer<E>(matrix: &Matrix, coefficients: &[Vec<E>], column: usize) {
    let (_, row, next) = matrix.panel_at(column);
    let from = next.map_or(0, |next| next.length as usize);
    matrix.columns.suffix(matrix.span(row).start + from).prefetch();
    prefetch(coefficients[row.polynomial as usize].as_ptr().wrapping_add(from));
}

/// The eight marks from `start` on, a byte for each.
#[inline(always)]
fn marks_at(touched: &[bool], start: usize) -> u64 {
    match touched[start..].first_chunk::<8>() {
        Some(marks) => u64::from_le_bytes(marks.map(u8::from)),
        None => touched[start..].iter().rev().fold(0, |word, &mark| word << 8 | u64::from(mark)),
    }
}

/// The last touched column in `start..end`. Empty stretches are passed many marks at a time.
#[inline(always)]
fn last_touched(touched: &[bool], start: usize, end: usize) -> Option<usize> {
    let mut marks = &touched[start..end];
    while let Some((rest, last)) = marks.split_last_chunk::<8>() {
        let word = u64::from_le_bytes(last.map(u8::from));
        if word != 0 {
            return Some(start + rest.len() + word.ilog2() as usize / 8);
        }
        marks = rest;
        while let Some((rest, last)) = marks.split_last_chunk::<32>()
            && *last == [false; 32]
        {
            marks = rest;
        }
    }
    marks.iter().rposition(|&touched| touched).map(|place| start + place)
}

/// Reduces some columns to residues.
pub struct Settle<'a>(pub &'a [u32]);

impl<L: Lane> Task<L> for Settle<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) {
        for &column in self.0 {
            columns.settle(column);
        }
    }
}

#[derive(Clone, Copy)]
pub enum Direction {
    Subtract,
    Gather,
}

/// Subtracts or gathers a panel whose rows may have different lengths. The longest row is first.
pub struct ApplyPanel<'a, E>(pub Direction, pub Panel<'a, E>);

impl<L: Lane> Task<L> for ApplyPanel<'_, L::Entry> {
    type Output = ();

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) {
        let ApplyPanel(direction, Panel { rows, stride, columns: list, mut from }) = self;
        for (index, row) in rows.iter().enumerate().rev() {
            let to = row.entries.len().div_ceil(stride);
            if from < to {
                let panel = Panel { rows: &rows[..=index], stride, columns: &list[..to], from };
                tick(work_of(&panel, columns.lines()));
                match direction {
                    Direction::Subtract => columns.subtract(panel),
                    Direction::Gather => columns.gather(panel),
                }
                from = to;
            }
        }
    }
}

/// Subtracts a panel one column at a time, from the last, until a column is nonzero in a lane from `lane` on. Gives
/// that column's place.
pub struct FindPivot<'a, E> {
    pub panel: Panel<'a, E>,
    pub lane: usize,
}

impl<L: Lane> Task<L> for FindPivot<'_, L::Entry> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) -> Option<usize> {
        for (from, &column) in self.panel.columns.iter().enumerate().rev() {
            let panel = Panel { columns: &self.panel.columns[..=from], from, ..self.panel };
            tick(work_of(&panel, columns.lines()));
            columns.subtract(panel);
            if columns.settle(column) && columns.column(column)[self.lane..].iter().any(|&lane| lane != L::default()) {
                return Some(from);
            }
        }
        None
    }
}

/// Takes the first `rows` lanes out of a range of columns, and clears those columns.
pub struct TakeRows {
    pub range: Range<usize>,
    pub rows: usize,
}

impl<L: Lane> Task<L> for TakeRows {
    type Output = Interleaved<L::Entry>;

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) -> Interleaved<L::Entry> {
        let most =
            columns.touched()[self.range.clone()].iter().map(|&touched| u32::from(touched)).sum::<u32>() as usize;
        let lanes = columns.lines() * L::PER_LINE;
        let (mut list, mut entries) = (Vec::with_capacity(most), vec![L::Entry::default(); most * self.rows + lanes]);
        for start in self.range.clone().step_by(8) {
            let mut marks = marks_at(&columns.touched()[..self.range.end], start);
            while marks != 0 {
                let column = start as u32 + marks.trailing_zeros() / 8;
                marks &= marks - 1;
                // A whole column is narrowed in a few instructions, and the next one overwrites the surplus.
                if columns.take(column, &mut entries[list.len() * self.rows..][..lanes]) {
                    list.push(column);
                }
            }
        }
        // Which zero columns are marked depends on whether an assistant has helped, so those are not counted.
        tick(self.range.len() / 32 + 3 * list.len());
        entries.truncate(list.len() * self.rows);
        Interleaved { columns: list, rows: self.rows, entries }
    }
}

/// Writes interleaved rows into the lanes from `lane` on.
pub struct PutRows<'a, E> {
    pub interleaved: &'a Interleaved<E>,
    pub lane: usize,
}

impl<L: Lane> Task<L> for PutRows<'_, L::Entry> {
    type Output = ();

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) {
        let Interleaved { columns: list, rows, entries } = self.interleaved;
        tick(2 * list.len());
        for (&column, entries) in list.iter().zip(entries.chunks_exact(*rows)) {
            let lanes = columns.column_mut(column);
            let lanes = if entries.len() == lanes.len() { lanes } else { &mut lanes[self.lane..] };
            lanes.iter_mut().zip(entries).for_each(|(lane, &entry)| *lane = L::from_entry(entry));
        }
    }
}

/// Adds rows that fill all the lanes.
pub struct AddRows<'a, E>(pub &'a Interleaved<E>);

impl<L: Lane> Task<L> for AddRows<'_, L::Entry> {
    type Output = ();

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) {
        for (&column, entries) in self.0.columns.iter().zip(self.0.entries.chunks_exact(self.0.rows)) {
            columns.settle(column);
            let lanes = columns.column_mut(column).iter_mut().zip(entries);
            lanes.for_each(|(lane, &entry)| *lane = *lane + L::from_entry(entry));
        }
    }
}

/// Clears a range of pivot columns with the matrix's reducers, from the largest monomial down.
///
/// The rows of a panel are subtracted together, but a row's factor is known only when its leading column is reached.
/// At that point it and the earlier rows of its panel are subtracted in the columns beyond the next row's tail. The
/// columns within that tail are all smaller than the next row's lead, so they can wait for that row.
pub struct Eliminate<'a, 'b, L: Lane> {
    pub matrix: &'a Matrix,
    pub coefficients: &'a [Vec<L::Entry>],
    pub range: Range<usize>,
    /// The way to pass work on to another thread.
    pub owner: Option<&'b mut Owner<'a, L>>,
}

impl<L: Lane> Task<L> for Eliminate<'_, '_, L> {
    type Output = ();

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) {
        let (Eliminate { matrix, coefficients, range, mut owner }, buffer) = (self, &mut Vec::new());
        let (mut rows, mut end, mut work) = (Vec::new(), range.end, range.end / 64 - range.start / 64);
        while let Some(column) = last_touched(columns.touched(), range.start, end) {
            end = column;
            columns.settle(end as u32);
            let (reducers, own, next) = matrix.panel_at(end);
            let from = next.map_or(0, |next| next.length as usize);
            if from < own.length as usize {
                rows.clear();
                for row in reducers {
                    if columns.touched()[row.lead as usize] {
                        rows.push(Multiple { factor: row.lead, entries: &coefficients[row.polynomial as usize] });
                    }
                }
                if !rows.is_empty() {
                    let mut panel = Panel { rows: &rows, stride: 1, columns: matrix.tail(own, from, buffer), from };
                    count(&mut work, work_of(&panel, columns.lines()));
                    if let Some(owner) = &mut owner {
                        panel.from = owner.pass_on(columns, own, &rows, panel.columns, from);
                    }
                    columns.subtract(panel);
                }
            }
            match next {
                Some(next) => columns.touched()[next.lead as usize] = true,
                None => {
                    for row in reducers {
                        columns.clear(row.lead);
                    }
                }
            }
        }
        tick(work);
    }
}

/// The transpose of [`Eliminate`]. Each lane holds the values of a linear form on the columns before a range of pivot
/// columns. This finds its values within the range, such that it vanishes on their reducers.
pub struct ExtendForms<'a, E> {
    pub matrix: &'a Matrix,
    pub coefficients: &'a [Vec<E>],
    pub floor: &'a Floor,
    pub range: Range<usize>,
}

impl<L: Lane> Task<L> for ExtendForms<'_, L::Entry> {
    type Output = ();

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) {
        let (mut rows, buffer, mut work) = (Vec::new(), &mut Vec::new(), 0);
        for column in self.range {
            if column + ROWS_AHEAD < self.matrix.width() {
                prefetch_reducer(self.matrix, self.coefficients, column + ROWS_AHEAD);
            }
            let (reducers, own, next) = self.matrix.panel_at(column);
            let known =
                next.filter(|next| next.lead as usize >= self.floor.pivot).map_or(0, |next| next.length as usize);
            let from = known.max(self.floor.entries_below(own));
            if from < own.length as usize {
                rows.clear();
                for row in reducers {
                    rows.push(Multiple { factor: row.lead, entries: &self.coefficients[row.polynomial as usize] });
                }
                let panel = Panel { rows: &rows, stride: 1, columns: self.matrix.tail(own, from, buffer), from };
                count(&mut work, work_of(&panel, columns.lines()));
                columns.gather(panel);
            }
            columns.settle(column as u32);
        }
        tick(work);
    }
}

/// Clears every column.
pub struct ClearAll;

impl<L: Lane> Task<L> for ClearAll {
    type Output = ();

    #[inline(always)]
    fn run(self, columns: &mut impl Columns<L>) {
        let end = columns.touched().len();
        tick(end / 2);
        for column in 0..end {
            if columns.touched()[column] {
                columns.clear(column as u32);
            }
        }
    }
}
