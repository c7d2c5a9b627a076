//! Numbering the monomials of new rows, which is most of the work of symbolic preprocessing.
//!
//! A group's list of columns is only as long as its longest row so far, so it comes in *stretches*. Each thread keeps the
//! numbers of its stretches in a *piece* of its own, and the lists are joined once the columns are in order.

use std::ops::Range;

use super::NONE;
use crate::algebra::groebner::f4::compact::starts_of;
use crate::algebra::groebner::f4::indices::Indices;
use crate::algebra::groebner::f4::matrix::Row;
use crate::algebra::groebner::f4::monomials::Table;
use crate::algebra::groebner::f4::shapes::Shapes;
use crate::algebra::runtime::{parallel_map_if, reserve, tick};

/// About how many monomials a thread numbers at a time.
const PIECE: usize = 1 << 12;
/// About how many columns a thread writes out at a time.
const JOINED_PIECE: usize = 1 << 16;

/// The lists of columns of all the groups.
#[derive(Default)]
pub struct Lists {
    groups: Vec<List>,
    stretches: Vec<Stretch>,
    pieces: Vec<Vec<u32>>,
    /// For each of the last stretches, which are not yet numbered, the row that it ends with.
    waiting: Vec<Row>,
}

#[derive(Clone, Copy)]
struct List {
    length: u32,
    /// Its last stretch, or [`NONE`].
    last: u32,
}

#[derive(Clone, Copy)]
struct Stretch {
    /// Where it starts in its list.
    from: u32,
    /// The stretch before it in that list, or [`NONE`].
    previous: u32,
    /// Where its numbers are kept.
    piece: u32,
    offset: u32,
}

impl Lists {
    /// The number of groups.
    pub fn len(&self) -> usize {
        self.groups.len()
    }

    /// Makes a group's list long enough for a row. The group is a known one, or the next.
    #[inline]
    pub fn cover(&mut self, row: Row) {
        if row.group as usize == self.groups.len() {
            self.groups.push(List { length: 0, last: NONE });
        }
        let list = &mut self.groups[row.group as usize];
        if row.length > list.length {
            self.stretches.push(Stretch { from: list.length, previous: list.last, piece: 0, offset: 0 });
            self.waiting.push(row);
            *list = List { length: row.length, last: self.stretches.len() as u32 - 1 };
        }
    }

    /// Numbers the monomials of every row so far.
    pub fn number(&mut self, shapes: &Shapes, table: &Table) {
        let first = self.stretches.len() - self.waiting.len();
        let (stretches, rows) = (&mut self.stretches[first..], &self.waiting[..]);
        let (mut runs, mut start, mut size) = (Vec::new(), 0, 0);
        for (index, (stretch, row)) in stretches.iter_mut().zip(rows).enumerate() {
            (stretch.piece, stretch.offset) = ((self.pieces.len() + runs.len()) as u32, size as u32);
            size += (row.length - stretch.from) as usize;
            if size >= PIECE || index + 1 == rows.len() {
                runs.push((start..index + 1, size));
                (start, size) = (index + 1, 0);
            }
        }
        let number = |(run, size): (Range<usize>, usize)| {
            let leads = table.select(rows[run.clone()].iter().map(|row| row.lead));
            let mut products = Vec::with_capacity(size * shapes.packing().words());
            for (index, lead) in run.zip(leads.iter()) {
                let places = stretches[index].from as usize..rows[index].length as usize;
                shapes.push_multiples(rows[index].polynomial, lead, places, &mut products);
            }
            table.number(&products)
        };
        self.pieces.extend(parallel_map_if(runs.len() > 3, runs, number));
        self.waiting.clear();
    }

    /// The lists one after another, with each monomial's number replaced by its column, and where each list starts.
    pub fn join(self, column_of: &[u32]) -> (Indices, Vec<usize>) {
        let starts = starts_of(self.groups.iter().map(|list| list.length as usize));
        reserve(size_of::<u32>() * starts[self.len()]);
        let columns = if column_of.len() <= 1 << 16 {
            Indices::Narrow(self.joined(&starts, |number| column_of[number as usize] as u16))
        } else {
            Indices::Wide(self.joined(&starts, |number| column_of[number as usize]))
        };
        (columns, starts)
    }

    fn joined<T: Copy + Default + Send>(&self, starts: &[usize], column: impl Fn(u32) -> T + Sync) -> Vec<T> {
        let lists = &self.groups;
        let mut columns = vec![T::default(); starts[lists.len()]];
        let (mut runs, mut first, mut rest) = (Vec::new(), 0, &mut columns[..]);
        while first < lists.len() {
            let end = starts.partition_point(|&start| start < starts[first] + JOINED_PIECE).min(lists.len());
            let own = rest.split_off_mut(..starts[end] - starts[first]).expect("the lists fill the columns");
            runs.push((&lists[first..end], own));
            first = end;
        }
        parallel_map_if(runs.len() > 2, runs, |(lists, columns)| {
            tick(columns.len());
            let mut start = 0;
            for list in lists {
                let (mut end, mut next) =
                    (start + list.length as usize, self.stretches.get(list.last as usize).copied());
                while let Some(Stretch { from, previous, piece, offset }) = next {
                    let numbers = &self.pieces[piece as usize][offset as usize..];
                    let own = &mut columns[start + from as usize..end];
                    own.iter_mut().zip(numbers).for_each(|(own, &number)| *own = column(number));
                    (end, next) = (start + from as usize, self.stretches.get(previous as usize).copied());
                }
                start += list.length as usize;
            }
        });
        columns
    }
}
