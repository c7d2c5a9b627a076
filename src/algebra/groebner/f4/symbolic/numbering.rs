//! Numbering the monomials of new rows, which is most of the work of symbolic preprocessing.
//!
//! A group's list of columns is only as long as its longest row so far, so it comes in *stretches*. Each thread keeps the
//! numbers of its stretches in a *piece* of its own, and the lists are joined once the columns are in order.

use std::ops::Range;

use super::NONE;
use super::previous::Previous;
use crate::algebra::groebner::f4::compact::starts_of;
use crate::algebra::groebner::f4::indices::{Indices, Numbers, STRETCHES_AHEAD};
use crate::algebra::groebner::f4::matrix::{Matrix, Row};
use crate::algebra::groebner::f4::monomials::Table;
use crate::algebra::groebner::f4::shapes::Shapes;
use crate::algebra::runtime::{parallel_map_if, reserve, threads, tick};

/// About how many monomials a thread numbers at a time.
const PIECE: usize = 1 << 12;
/// How many stretches of the previous matrix a thread goes through at a time.
const BORROWED_PIECE: usize = 256;
/// The fewest columns that a thread writes out at a time, and into how many runs its share is cut if it is larger.
const JOINED_PIECE: usize = 1 << 15;
const RUNS_PER_THREAD: usize = 16;

/// The lists of columns of all the groups.
#[derive(Default)]
pub struct Lists {
    groups: Vec<List>,
    stretches: Vec<Stretch>,
    pieces: Vec<Vec<u32>>,
    /// Each stretch that is not yet numbered, with the row that it ends with.
    waiting: Vec<(u32, Row)>,
    /// Each stretch of the previous matrix whose monomials are not yet marked as reached: its group there, and its ends.
    borrowed: Vec<[u32; 3]>,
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
    /// Where its numbers are kept. If the piece is [`NONE`], the offset is a group of the previous matrix.
    piece: u32,
    offset: u32,
}

impl Lists {
    /// The number of groups.
    pub fn len(&self) -> usize {
        self.groups.len()
    }

    /// Makes a group's list long enough for a row. The group is a known one, or the next. The row may have had an
    /// `old_group` in the previous matrix.
    #[inline]
    pub fn cover(&mut self, row: Row, old_group: Option<u32>) {
        if row.group as usize == self.groups.len() {
            self.groups.push(List { length: 0, last: NONE });
        }
        let list = &mut self.groups[row.group as usize];
        if row.length > list.length {
            match old_group {
                Some(group) => self.borrowed.push([group, list.length, row.length]),
                None => self.waiting.push((self.stretches.len() as u32, row)),
            }
            let offset = old_group.unwrap_or(0);
            self.stretches.push(Stretch { from: list.length, previous: list.last, piece: NONE, offset });
            *list = List { length: row.length, last: self.stretches.len() as u32 - 1 };
        }
    }

    /// Numbers the monomials of every row so far.
    pub fn number(&mut self, shapes: &Shapes, table: &Table, previous: Option<&Previous>) {
        if let Some(previous) = previous {
            let pieces = self.borrowed.chunks(BORROWED_PIECE);
            parallel_map_if(pieces.len() > 3, pieces, |stretches| previous.reach_lists(stretches));
            self.borrowed.clear();
        }
        let (stretches, rows) = (&mut self.stretches, &self.waiting[..]);
        let (mut runs, mut start, mut size) = (Vec::new(), 0, 0);
        for (index, (stretch, row)) in rows.iter().enumerate() {
            let stretch = &mut stretches[*stretch as usize];
            (stretch.piece, stretch.offset) = ((self.pieces.len() + runs.len()) as u32, size as u32);
            size += (row.length - stretch.from) as usize;
            if size >= PIECE || index + 1 == rows.len() {
                runs.push((start..index + 1, size));
                (start, size) = (index + 1, 0);
            }
        }
        let number = |(run, size): (Range<usize>, usize)| {
            let leads = table.select(rows[run.clone()].iter().map(|(_, row)| row.lead));
            let mut products = Vec::with_capacity(size * shapes.packing().words());
            for ((stretch, row), lead) in rows[run].iter().zip(leads.iter()) {
                let places = stretches[*stretch as usize].from as usize..row.length as usize;
                shapes.push_multiples(row.polynomial, lead, places, &mut products);
            }
            let numbers = table.number(&products);
            previous.iter().for_each(|previous| previous.reach(&numbers));
            numbers
        };
        self.pieces.extend(parallel_map_if(runs.len() > 3, runs, number));
        self.waiting.clear();
    }

    /// The lists of these `groups` one after another, with each monomial's number replaced by its column, and where each
    /// list starts. There are `width` columns, and `old` is the previous matrix.
    pub fn join(self, groups: &[u32], column_of: &[u32], width: usize, old: Option<&Matrix>) -> (Indices, Vec<usize>) {
        let lists = Vec::from_iter(groups.iter().map(|&group| self.groups[group as usize]));
        let starts = starts_of(lists.iter().map(|list| list.length as usize));
        reserve(size_of::<u32>() * starts[lists.len()]);
        let columns = if width <= 1 << 16 {
            Indices::Narrow(self.joined(&lists, &starts, old, |number| column_of[number as usize] as u16))
        } else {
            Indices::Wide(self.joined(&lists, &starts, old, |number| column_of[number as usize]))
        };
        (columns, starts)
    }

    fn joined<T: Copy + Default + Send>(
        &self,
        lists: &[List],
        starts: &[usize],
        old: Option<&Matrix>,
        column: impl Fn(u32) -> T + Sync,
    ) -> Vec<T> {
        let mut joined = vec![T::default(); starts[lists.len()]];
        // Long runs keep the threads on separate pages, which each then has cleared for itself.
        let size = JOINED_PIECE.max(joined.len() / (RUNS_PER_THREAD * threads()));
        let (mut runs, mut first, mut rest) = (Vec::new(), 0, &mut joined[..]);
        while first < lists.len() {
            let end = starts.partition_point(|&start| start < starts[first] + size).min(lists.len());
            runs.push((&lists[first..end], rest.split_off_mut(..starts[end] - starts[first]).expect("the lists fit")));
            first = end;
        }
        let join = |(lists, columns): (&[List], &mut [T])| {
            tick(columns.len());
            // The stretches lie all over the memory. They are found first, so that each can be fetched ahead of its turn.
            let (mut sources, mut start) = (Vec::with_capacity(lists.len()), 0);
            for list in lists {
                let (mut end, mut next) = (list.length, self.stretches.get(list.last as usize));
                while let Some(stretch) = next {
                    sources.push((self.numbers(stretch, old), start + stretch.from as usize..start + end as usize));
                    (end, next) = (stretch.from, self.stretches.get(stretch.previous as usize));
                }
                start += list.length as usize;
            }
            for (index, (numbers, places)) in sources.iter().enumerate() {
                if let Some((ahead, _)) = sources.get(index + STRETCHES_AHEAD) {
                    ahead.prefetch();
                }
                match numbers {
                    Numbers::Narrow(numbers) => translate(numbers, &mut columns[places.clone()], &column),
                    Numbers::Wide(numbers) => translate(numbers, &mut columns[places.clone()], &column),
                }
            }
        };
        parallel_map_if(runs.len() > 2, runs, join);
        joined
    }

    /// A list that starts with the numbers of a stretch.
    #[inline]
    fn numbers<'a>(&'a self, &Stretch { from, piece, offset, .. }: &Stretch, old: Option<&'a Matrix>) -> Numbers<'a> {
        match old.filter(|_| piece == NONE) {
            None => Numbers::Wide(&self.pieces[piece as usize][offset as usize..]),
            Some(old) => old.columns.suffix(old.starts[offset as usize] + from as usize),
        }
    }
}

/// Fills `columns` with those of the first `numbers`.
#[inline]
fn translate<N: Copy + Into<u32>, T>(numbers: &[N], columns: &mut [T], column: impl Fn(u32) -> T) {
    columns.iter_mut().zip(numbers).for_each(|(own, &number)| *own = column(number.into()));
}
