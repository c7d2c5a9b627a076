//! The last part of symbolic preprocessing: the columns are put in order, and the reducers arranged in panels.

use super::previous::{Choices, Legacy};
use super::reducers::Finder;
use super::{Builder, NONE, RowList};
use crate::algebra::groebner::f4::matrix::{Matrix, PANEL, Row};
use crate::algebra::groebner::f4::monomials::{Monomials, Table, ascending_among};
use crate::algebra::runtime::{join, tick};
use crate::algebra::{Order, Step};

/// A matrix with fewer columns is laid out on one thread.
const PARALLEL_COLUMNS: usize = 1 << 13;

impl Builder<'_> {
    /// The finished matrix, and the monomials of its free columns. If it is `remembered`, also what the next matrix
    /// needs to copy from it.
    pub(super) fn lay_out(self, order: &Order, remembered: bool) -> (Matrix, Monomials, Option<Legacy>) {
        let Finder { candidates, table, previous } = self.finder;
        let RowList { groups, lists, reducers, mut targets } = self.rows;
        drop(groups);
        let monomials = table.into_monomials();
        let (count, is_large) = (monomials.len(), monomials.len() >= PARALLEL_COLUMNS);
        let is_reached = |&number: &u32| previous.as_ref().is_none_or(|previous| previous.is_reached(number));
        let (sorted, reducer_of) = join(
            is_large,
            || ascending_among(&monomials, &mut (0..count as u32).filter(is_reached), order),
            || places(reducers.iter().map(|row| row.lead), count),
        );
        let numbers = free_first(&sorted, &reducer_of, sorted.len() - reducers.len());
        let (width, (free, pivots)) = (numbers.len(), numbers.split_at(numbers.len() - reducers.len()));
        drop(sorted);

        let reducer = |(&number, lead): (&u32, u32)| Row { lead, ..reducers[reducer_of[number as usize] as usize] };
        let arrange = || {
            let mut by_column = Vec::from_iter(pivots.iter().zip(free.len() as u32..width as u32).map(reducer));
            let groups = renumber_groups(&mut by_column, &mut targets, lists.len());
            (by_column, groups)
        };
        let ((by_column, groups), column_of) = join(is_large, arrange, || places(numbers.iter().copied(), count));
        targets.iter_mut().for_each(|row| row.lead = column_of[row.lead as usize]);
        let paired = Vec::from_iter(reducers[..self.paired].iter().map(|row| column_of[row.lead as usize]));
        drop((reducers, reducer_of));

        let old = previous.as_ref().map(|previous| &*previous.matrix);
        let all_but_lists = || {
            let top = highest_degree(&monomials, order, free, pivots);
            let entries = by_column.iter().chain(&targets).map(|row| 1 + row.length as usize).sum();
            let (free_monomials, all) = (monomials.select(free), remembered.then(|| monomials.select(&numbers)));
            drop(monomials);
            let legacy = all.map(|all| Legacy {
                table: Table::starting_with(all, width + width / 4),
                choices: Choices::new(candidates.list, free.len(), &by_column, &paired),
            });
            (in_panels(&by_column, groups.len()), top, entries, free_monomials, legacy)
        };
        let ((columns, starts), ((reducers, pivots), top, entries, free_monomials, legacy)) =
            join(is_large, || lists.join(&groups, &column_of, width, old), all_but_lists);
        (Matrix { free: free.len(), reducers, pivots, targets, starts, columns, entries, top }, free_monomials, legacy)
    }
}

/// For each number below `count`, its place among some distinct `numbers`, or [`NONE`].
fn places(numbers: impl Iterator<Item = u32>, count: usize) -> Vec<u32> {
    let mut places = vec![NONE; count];
    numbers.zip(0..).for_each(|(number, place)| places[number as usize] = place);
    places
}

/// The `sorted` numbers with those that have no reducer in front. There are so many `free` ones.
fn free_first(sorted: &[u32], reducer_of: &[u32], free: usize) -> Vec<u32> {
    let (mut numbers, mut next_free, mut next_pivot) = (vec![0; sorted.len()], 0, free);
    for &number in sorted {
        let is_free = reducer_of[number as usize] == NONE;
        numbers[std::hint::select_unpredictable(is_free, next_free, next_pivot)] = number;
        next_free += usize::from(is_free);
        next_pivot += usize::from(!is_free);
    }
    numbers
}

/// The first free column and the first pivot column of the highest degree, which is whatever the order compares first.
/// `free` and `pivots` hold the numbers of those columns' monomials, in ascending order.
fn highest_degree(monomials: &Monomials, order: &Order, free: &[u32], pivots: &[u32]) -> [usize; 2] {
    let (weights, packing) = (order.steps().first().map(Step::weights).unwrap_or_default(), monomials.packing());
    let degree = |&number: &u32| -> i128 {
        let exponent = |variable| i128::from(packing.exponent(&monomials[number], packing.field(variable)));
        weights.iter().map(|&(variable, weight)| i128::from(weight) * exponent(variable)).sum()
    };
    let highest = free.last().into_iter().chain(pivots.last()).map(degree).max();
    let count_lower = |numbers: &[u32]| numbers.partition_point(|number| Some(degree(number)) < highest);
    [count_lower(free), free.len() + count_lower(pivots)]
}

/// Numbers the groups in the order of the reducers' columns, so that a pass over the columns meets them in sequence.
/// Returns their old numbers in the new order.
fn renumber_groups(reducers: &mut [Row], targets: &mut [Row], count: usize) -> Vec<u32> {
    let (mut numbers, mut moved) = (vec![NONE; count], Vec::with_capacity(count));
    for row in reducers.iter_mut().chain(targets) {
        let number = &mut numbers[row.group as usize];
        if *number == NONE {
            *number = moved.len() as u32;
            moved.push(row.group);
        }
        row.group = *number;
    }
    moved
}

/// The fields `reducers` and `pivots` of a [`Matrix`], from its reducers in the order of their columns.
fn in_panels(rows: &[Row], groups: usize) -> (Vec<Row>, Vec<[u32; 2]>) {
    let mut starts = vec![0u32; groups + 1];
    rows.iter().for_each(|row| starts[row.group as usize + 1] += 1);
    (0..groups).for_each(|group| starts[group + 1] += starts[group]);
    let mut placed = vec![0u32; groups];
    let (mut reducers, mut pivots) = (vec![Row::default(); rows.len()], vec![[0; 2]; rows.len()]);
    for (row, pivot) in rows.iter().zip(&mut pivots).rev() {
        tick(2);
        let (start, count) = (starts[row.group as usize], &mut placed[row.group as usize]);
        *pivot = [start + *count - *count % PANEL as u32, start + *count];
        reducers[pivot[1] as usize] = *row;
        *count += 1;
    }
    (reducers, pivots)
}
