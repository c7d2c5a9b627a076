//! The last part of symbolic preprocessing: the columns are put in order, and the reducers arranged in panels.

use super::{Builder, NONE};
use crate::algebra::groebner::f4::matrix::{Matrix, PANEL, Row};
use crate::algebra::groebner::f4::monomials::{Monomials, ascending_among};
use crate::algebra::runtime::tick;
use crate::algebra::{Order, Step};

impl Builder<'_> {
    /// The finished matrix, the numbered monomials, and the number of each column's monomial.
    pub(super) fn lay_out(self, order: &Order) -> (Matrix, Monomials, Vec<u32>) {
        let Builder { table, previous, lists, reducers, mut targets, groups, .. } = self;
        drop(groups);
        let monomials = table.into_monomials();
        let mut reducer_of = vec![NONE; monomials.len()];
        reducers.iter().zip(0..).for_each(|(row, index)| reducer_of[row.lead as usize] = index);
        let is_reached = |&number: &u32| previous.as_ref().is_none_or(|previous| previous.is_reached(number));
        let sorted = ascending_among(&monomials, &mut (0..monomials.len() as u32).filter(is_reached), order);
        let width = sorted.len();
        let (free, pivots): (Vec<u32>, Vec<u32>) =
            sorted.into_iter().partition(|&number| reducer_of[number as usize] == NONE);
        let top = highest_degree(&monomials, order, &free, &pivots);

        let mut column_of = vec![0; monomials.len()];
        free.iter().chain(&pivots).zip(0..).for_each(|(&number, column)| column_of[number as usize] = column);
        targets.iter_mut().for_each(|row| row.lead = column_of[row.lead as usize]);
        let reducer = |(&number, lead): (&u32, u32)| Row { lead, ..reducers[reducer_of[number as usize] as usize] };
        let mut by_column = Vec::from_iter(pivots.iter().zip(free.len() as u32..width as u32).map(reducer));
        drop((reducers, reducer_of));
        let (free, mut numbers) = (free.len(), free);
        numbers.extend(pivots);

        let groups = renumber_groups(&mut by_column, &mut targets, lists.len());
        let (columns, starts) =
            lists.join(&groups, &column_of, width, previous.as_ref().map(|previous| &*previous.matrix));
        drop(previous);
        let (reducers, pivots) = in_panels(&by_column, groups.len());
        let entries = reducers.iter().chain(&targets).map(|row| 1 + row.length as usize).sum();
        (Matrix { free, reducers, pivots, targets, starts, columns, entries, top }, monomials, numbers)
    }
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
