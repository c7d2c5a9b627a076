//! Symbolic preprocessing: from the rows to be reduced, the matrix with a reducer for every reducible monomial.

use rustc_hash::FxHashMap;

use super::indices::Indices;
use super::matrix::{Matrix, PANEL, Row};
use super::monomials::{Divisors, Monomials, Table, ascending};
use super::shapes::{Shapes, Tail};
use crate::algebra::runtime::tick;
use crate::algebra::{Order, Step};

const NONE: u32 = u32::MAX;

/// The matrix for the S-polynomials of `pairs` and for the `whole` polynomials, which are its last targets, with the
/// monomials of its free columns. `reducers` lists polynomials, most preferred first. Widens the shapes as needed.
/// The lists of columns go in the memory of `room`.
pub fn preprocess(
    shapes: &mut Shapes,
    order: &Order,
    reducers: &[u32],
    pairs: &[[u32; 2]],
    whole: &[u32],
    mut room: Indices,
) -> (Matrix, Monomials) {
    loop {
        room.clear();
        let mut builder = Builder::new(shapes, std::mem::take(&mut room));
        builder.add_pairs(pairs);
        for &polynomial in whole {
            let lead = builder.table.number(&shapes.leads[polynomial]);
            let row = builder.row(polynomial, lead);
            builder.targets.push(row);
        }
        if builder.add_reducers(reducers) {
            return builder.finish(order);
        }
        shapes.widen();
    }
}

/// Until it finishes, a column is a monomial's number in `table`.
struct Builder<'a> {
    shapes: &'a Shapes,
    table: Table,
    /// How many polynomials have each support.
    sharers: Vec<u32>,
    /// The group of a support, by the number of its first monomial times the multiplier.
    groups: FxHashMap<(u32, u32), u32>,
    starts: Vec<usize>,
    /// How many of each group's columns have been numbered.
    filled: Vec<u32>,
    columns: Indices,
    /// Room for the columns of one row.
    numbers: Vec<u32>,
    reducers: Vec<Row>,
    targets: Vec<Row>,
    multiplier: Vec<u64>,
}

impl<'a> Builder<'a> {
    fn new(shapes: &'a Shapes, columns: Indices) -> Builder<'a> {
        let mut sharers = vec![0; shapes.supports.len()];
        shapes.tails.iter().for_each(|tail| sharers[tail.support as usize] += 1);
        Builder {
            shapes,
            table: Table::new(shapes.packing()),
            sharers,
            groups: FxHashMap::default(),
            starts: Vec::new(),
            filled: Vec::new(),
            columns,
            numbers: Vec::new(),
            reducers: Vec::new(),
            targets: Vec::new(),
            multiplier: vec![0; shapes.packing().words()],
        }
    }

    /// Of the multiples that meet at one least common multiple, the shortest is its reducer and the rest are targets.
    fn add_pairs(&mut self, pairs: &[[u32; 2]]) {
        let (shapes, leads) = (self.shapes, &self.shapes.leads);
        let mut halves = Vec::with_capacity(2 * pairs.len());
        let mut lcm = Vec::new();
        for &[older, newer] in pairs {
            tick(40 + lcm.len());
            lcm.clear();
            lcm.extend(shapes.packing().lcm(&leads[older], &leads[newer]));
            let lead = self.table.number(&lcm);
            halves.extend([older, newer].map(|polynomial| (lead, shapes.tail(polynomial).length, polynomial)));
        }
        halves.sort_unstable();
        halves.dedup();
        for (lead, _, polynomial) in halves {
            let row = self.row(polynomial, lead);
            if lead as usize == self.reducers.len() { self.reducers.push(row) } else { self.targets.push(row) }
        }
    }

    /// Finds a reducer for each monomial after the pairs' own. Returns whether every exponent has fitted.
    fn add_reducers(&mut self, candidates: &[u32]) -> bool {
        let mut divisors = Divisors::new(&self.shapes.leads, candidates);
        let mut next = self.reducers.len() as u32;
        while !self.table.has_overflowed() && (next as usize) < self.table.monomials().len() {
            if let Some(polynomial) = divisors.find(&self.table.monomials()[next], |_| true) {
                let row = self.row(polynomial, next);
                self.reducers.push(row);
            }
            next += 1;
        }
        !self.table.has_overflowed()
    }

    /// The multiple of a polynomial that has this leading monomial.
    fn row(&mut self, polynomial: u32, lead: u32) -> Row {
        tick(8);
        let words = self.table.monomials()[lead].iter().zip(&self.shapes.leads[polynomial]);
        self.multiplier.iter_mut().zip(words).for_each(|(word, (multiple, divisor))| *word = multiple - divisor);
        let tail = self.shapes.tail(polynomial);
        let group = self.group(tail);
        let (start, filled) = (self.starts[group as usize], &mut self.filled[group as usize]);
        if tail.length > *filled {
            let (from, to) = (std::mem::replace(filled, tail.length) as usize, tail.length as usize);
            let (support, words) = (self.shapes.supports[tail.support as usize].words(), self.multiplier.len());
            self.numbers.resize(self.numbers.len().max(to - from), 0);
            let numbers = &mut self.numbers[..to - from];
            self.table.number_products(&self.multiplier, &support[from * words..to * words], numbers);
            self.columns.write(start + from, numbers, self.table.monomials().len());
        }
        Row { polynomial, lead, group, length: tail.length }
    }

    /// The group of a support times the current multiplier.
    fn group(&mut self, tail: Tail) -> u32 {
        let (support, fresh) = (&self.shapes.supports[tail.support as usize], self.starts.len() as u32);
        let group = if self.sharers[tail.support as usize] == 1 || tail.length == 0 {
            fresh
        } else {
            let mut first = [0];
            self.table.number_products(&self.multiplier, &support[0], &mut first);
            *self.groups.entry((tail.support, first[0])).or_insert(fresh)
        };
        if group == fresh {
            self.starts.push(self.columns.len());
            self.filled.push(0);
            self.columns.grow(support.len());
        }
        group
    }

    /// Numbers the columns in order, and arranges the reducers in panels.
    fn finish(self, order: &Order) -> (Matrix, Monomials) {
        let Builder { table, starts, mut columns, reducers, mut targets, .. } = self;
        let monomials = table.into_monomials();
        let mut reducer_of = vec![NONE; monomials.len()];
        reducers.iter().zip(0..).for_each(|(row, index)| reducer_of[row.lead as usize] = index);
        let (free, pivots): (Vec<u32>, Vec<u32>) =
            ascending(&monomials, order).into_iter().partition(|&number| reducer_of[number as usize] == NONE);
        let degree = degree_under(order, &monomials);
        let highest = free.last().into_iter().chain(pivots.last()).map(&degree).max();
        let lower = [&free, &pivots].map(|numbers| numbers.partition_point(|number| Some(degree(number)) < highest));
        let top = [lower[0], free.len() + lower[1]];
        let mut column_of = vec![0; monomials.len()];
        free.iter().chain(&pivots).zip(0..).for_each(|(&number, column)| column_of[number as usize] = column);
        columns.permute(&column_of);
        targets.iter_mut().for_each(|row| row.lead = column_of[row.lead as usize]);
        let by_column = pivots.iter().zip(free.len() as u32..free.len() as u32 + pivots.len() as u32);
        let by_column = by_column.map(|(&number, lead)| Row { lead, ..reducers[reducer_of[number as usize] as usize] });
        let mut by_column = Vec::from_iter(by_column);
        let starts = regroup(&mut by_column, &mut targets, &starts);
        let (reducers, pivots) = in_panels(&by_column, starts.len());
        let entries = reducers.iter().chain(&targets).map(|row| 1 + row.length as usize).sum();
        (Matrix { free: free.len(), reducers, pivots, targets, starts, columns, entries, top }, monomials.select(&free))
    }
}

/// What the order compares first, for the monomial with some number.
fn degree_under(order: &Order, monomials: &Monomials) -> impl Fn(&u32) -> i128 {
    let (weights, packing) = (order.steps().first().map(Step::weights).unwrap_or_default(), monomials.packing());
    move |&number| {
        let exponent = |variable| i128::from(packing.exponent(&monomials[number], packing.field(variable)));
        weights.iter().map(|&(variable, weight)| i128::from(weight) * exponent(variable)).sum()
    }
}

/// Numbers the groups in the order of the reducers' columns, so that a sweep reads about them in sequence. Returns their
/// `starts` in the new order.
fn regroup(reducers: &mut [Row], targets: &mut [Row], starts: &[usize]) -> Vec<usize> {
    let (mut numbers, mut moved) = (vec![NONE; starts.len()], Vec::with_capacity(starts.len()));
    for row in reducers.iter_mut().chain(targets) {
        let number = &mut numbers[row.group as usize];
        if *number == NONE {
            *number = moved.len() as u32;
            moved.push(starts[row.group as usize]);
        }
        row.group = *number;
    }
    moved
}

/// From the reducers in the order of their columns, the `reducers` and `pivots` of a [`Matrix`].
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
