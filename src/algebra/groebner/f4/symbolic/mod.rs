//! Symbolic preprocessing: from the rows to be reduced, the matrix that has a reducer for every reducible monomial.
//!
//! It goes in waves. The monomials of the newest rows are numbered (`numbering`), those not seen before get their
//! reducers, and these are the rows of the next wave. At the end the columns are put in order (`layout`). Threads number
//! the monomials in no fixed order, but the rows and columns of the finished matrix do not show it.

mod layout;
mod numbering;

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Row};
use super::monomials::{Divisors, Monomials, Table};
use super::shapes::Shapes;
use crate::algebra::Order;
use crate::algebra::runtime::{parallel_map, tick};
use numbering::Lists;

/// For how many monomials a thread looks for reducers at a time.
const PIECE: usize = 2048;
const NONE: u32 = u32::MAX;

/// The matrix for the S-polynomials of `pairs` and for the `polynomials`, which are its last targets, together with the
/// monomials of its free columns.
///
/// `reducers` lists the polynomials to reduce by, most preferred first, and `width` is a guess at the number of columns.
/// If an exponent does not fit, the shapes are packed wider and the matrix is built again.
pub fn preprocess(
    shapes: &mut Shapes,
    order: &Order,
    reducers: &[u32],
    pairs: &[[u32; 2]],
    polynomials: &[u32],
    width: usize,
) -> (Matrix, Monomials) {
    loop {
        let mut builder = Builder::new(shapes, width);
        let count = builder.add_pairs(pairs);
        builder.add_targets(polynomials);
        builder.add_reducers(reducers, count);
        if !builder.table.has_overflowed() {
            return builder.lay_out(order);
        }
        shapes.widen();
    }
}

/// A matrix under construction, in which a column is still a monomial's number in `table`.
struct Builder<'a> {
    shapes: &'a Shapes,
    table: Table,
    /// How many polynomials have each support.
    sharers: Vec<u32>,
    /// The groups of shared supports, by the support and the number of the group's first monomial.
    groups: FxHashMap<(u32, u32), u32>,
    lists: Lists,
    reducers: Vec<Row>,
    targets: Vec<Row>,
}

/// The multiple of a polynomial whose leading monomial has the number `lead`.
#[derive(Clone, Copy)]
struct Multiple {
    polynomial: u32,
    lead: u32,
    /// If its support is shared, the number of its smallest monomial, which tells its group. Otherwise [`NONE`].
    first: u32,
}

impl<'a> Builder<'a> {
    fn new(shapes: &'a Shapes, width: usize) -> Builder<'a> {
        let mut sharers = vec![0; shapes.supports.len()];
        shapes.tails.iter().for_each(|tail| sharers[tail.support as usize] += 1);
        let (groups, lists, reducers, targets) = Default::default();
        Builder { shapes, table: Table::new(shapes.packing(), width), sharers, groups, lists, reducers, targets }
    }

    /// Adds both halves of each S-polynomial. Of the rows that meet at one least common multiple, the shortest is its
    /// reducer and the others are targets. It must come first, so that those multiples get the first numbers. Returns
    /// how many there are.
    fn add_pairs(&mut self, pairs: &[[u32; 2]]) -> usize {
        let (shapes, mut lcms) = (self.shapes, Monomials::new(self.shapes.packing()));
        for &[older, newer] in pairs {
            tick(40);
            lcms.push(shapes.packing().lcm(&shapes.leads[older], &shapes.leads[newer]));
        }
        let mut halves = Vec::with_capacity(2 * pairs.len());
        for (pair, lead) in pairs.iter().zip(self.table.number(lcms.words())) {
            halves.extend(pair.map(|polynomial| (lead, shapes.tail(polynomial).length, polynomial)));
        }
        halves.sort_unstable();
        halves.dedup();
        let count = self.table.len();
        for multiple in self.multiples(halves.into_iter().map(|(lead, _, polynomial)| (polynomial, lead)).collect()) {
            let row = self.row(multiple);
            let has_reducer = (row.lead as usize) < self.reducers.len();
            if has_reducer { self.targets.push(row) } else { self.reducers.push(row) }
        }
        count
    }

    fn add_targets(&mut self, polynomials: &[u32]) {
        let leads = self.table.number(self.shapes.leads.select(polynomials).words());
        for multiple in self.multiples(polynomials.iter().copied().zip(leads).collect()) {
            let row = self.row(multiple);
            self.targets.push(row);
        }
    }

    /// Adds a multiple of one of the `candidates` for every monomial that has one, from the number `done` on. Stops if
    /// an exponent overflows.
    fn add_reducers(&mut self, candidates: &[u32], mut done: usize) {
        let divisors = Divisors::new(&self.shapes.leads, candidates);
        loop {
            self.lists.number(self.shapes, &self.table);
            let wave = done..self.table.len();
            if wave.is_empty() || self.table.has_overflowed() {
                return;
            }
            done = wave.end;
            tick(2 * wave.len() * self.shapes.packing().words());
            let piece = |start: usize| self.find_reducers(&divisors, start as u32..done.min(start + PIECE) as u32);
            for multiples in parallel_map(wave.step_by(PIECE), piece) {
                for multiple in multiples {
                    let row = self.row(multiple);
                    self.reducers.push(row);
                }
            }
        }
    }

    /// For each reducible monomial with one of these `numbers`, the preferred row to reduce it by.
    fn find_reducers(&self, divisors: &Divisors, numbers: Range<u32>) -> Vec<Multiple> {
        let (mut search, mut found) = (divisors.search(), Vec::new());
        for (monomial, number) in self.table.select(numbers.clone()).iter().zip(numbers) {
            if let Some(polynomial) = search.find(monomial, |_| true) {
                found.push((polynomial, number));
            }
        }
        self.multiples(found)
    }

    /// The multiples of some polynomials, each given with the number of the leading monomial that it is to have.
    fn multiples(&self, wanted: Vec<(u32, u32)>) -> Vec<Multiple> {
        let shapes = self.shapes;
        let mut multiples =
            Vec::from_iter(wanted.into_iter().map(|(polynomial, lead)| Multiple { polynomial, lead, first: NONE }));
        let is_shared = |multiple: &&mut Multiple| {
            let tail = shapes.tail(multiple.polynomial);
            self.sharers[tail.support as usize] > 1 && tail.length > 0
        };
        let shared = Vec::from_iter(multiples.iter_mut().filter(is_shared));
        let (leads, mut firsts) = (self.table.select(shared.iter().map(|multiple| multiple.lead)), Vec::new());
        for (multiple, lead) in shared.iter().zip(leads.iter()) {
            shapes.push_multiples(multiple.polynomial, lead, 0..1, &mut firsts);
        }
        for (multiple, first) in shared.into_iter().zip(self.table.number(&firsts)) {
            multiple.first = first;
        }
        multiples
    }

    /// The row of a multiple. Its group is added if it is new.
    fn row(&mut self, Multiple { polynomial, lead, first }: Multiple) -> Row {
        tick(8);
        let (tail, fresh) = (self.shapes.tail(polynomial), self.lists.len() as u32);
        let group = if first == NONE { fresh } else { *self.groups.entry((tail.support, first)).or_insert(fresh) };
        let row = Row { polynomial, lead, group, length: tail.length };
        self.lists.cover(row);
        row
    }
}
