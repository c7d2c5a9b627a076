//! Symbolic preprocessing: from the rows to be reduced, the matrix that has a reducer for every reducible monomial.
//!
//! It goes in waves. The monomials of the newest rows are numbered (`numbering`), those not seen before get their
//! reducers, and these are the rows of the next wave. At the end the columns are put in order (`layout`).

mod layout;
mod numbering;

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::indices::Indices;
use super::matrix::{Matrix, Row};
use super::monomials::{Divisors, Monomials, Table};
use super::shapes::Shapes;
use crate::algebra::Order;
use crate::algebra::runtime::{parallel_map, tick};
use numbering::Stretch;

/// For how many monomials a thread looks for reducers at a time.
const PIECE: usize = 4096;

/// The matrix for the S-polynomials of `pairs` and for the `polynomials`, which are its last targets, together with the
/// monomials of its free columns.
///
/// `reducers` lists the polynomials to reduce by, most preferred first. The matrix's lists of columns reuse `memory`.
/// If an exponent does not fit, the shapes are packed wider and the matrix is built again.
pub fn preprocess(
    shapes: &mut Shapes,
    order: &Order,
    reducers: &[u32],
    pairs: &[[u32; 2]],
    polynomials: &[u32],
    mut memory: Indices,
) -> (Matrix, Monomials) {
    loop {
        memory.clear();
        let mut builder = Builder::new(shapes, memory);
        builder.add_pairs(pairs);
        builder.add_targets(polynomials);
        builder.add_reducers(reducers);
        if !builder.table.has_overflowed() {
            return builder.lay_out(order);
        }
        memory = builder.columns;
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
    /// Where each group's list starts in `columns`.
    starts: Vec<usize>,
    /// The length of each group's longest row.
    lengths: Vec<u32>,
    columns: Indices,
    /// The parts of `columns` that rows need, and that are not yet filled in.
    unnumbered: Vec<Stretch>,
    reducers: Vec<Row>,
    targets: Vec<Row>,
    /// Scratch space for one monomial.
    product: Vec<u64>,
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
            lengths: Vec::new(),
            columns,
            unnumbered: Vec::new(),
            reducers: Vec::new(),
            targets: Vec::new(),
            product: Vec::new(),
        }
    }

    /// Adds both halves of each S-polynomial. Of the rows that meet at one least common multiple, the shortest is its
    /// reducer and the others are targets. It must come first, so that those multiples get the first numbers.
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
            let has_reducer = (lead as usize) < self.reducers.len();
            if has_reducer { self.targets.push(row) } else { self.reducers.push(row) }
        }
    }

    fn add_targets(&mut self, polynomials: &[u32]) {
        for &polynomial in polynomials {
            let lead = self.table.number(&self.shapes.leads[polynomial]);
            let row = self.row(polynomial, lead);
            self.targets.push(row);
        }
    }

    /// Adds a multiple of one of the `candidates` for every further monomial that has one. Stops if an exponent
    /// overflows.
    fn add_reducers(&mut self, candidates: &[u32]) {
        let divisors = Divisors::new(&self.shapes.leads, candidates);
        let mut done = self.reducers.len();
        loop {
            self.number_columns();
            let wave = done..self.table.monomials().len();
            if wave.is_empty() || self.table.has_overflowed() {
                return;
            }
            done = wave.end;
            tick(2 * wave.len() * self.shapes.packing().words());
            let piece = |start: usize| find_reducers(&divisors, self.table.monomials(), start..done.min(start + PIECE));
            for (polynomial, lead) in parallel_map(wave.step_by(PIECE), piece).into_iter().flatten() {
                let row = self.row(polynomial, lead);
                self.reducers.push(row);
            }
        }
    }

    /// The multiple of a polynomial whose leading monomial has the number `lead`.
    fn row(&mut self, polynomial: u32, lead: u32) -> Row {
        tick(8);
        let length = self.shapes.tail(polynomial).length;
        let row = Row { polynomial, lead, group: self.group(polynomial, lead), length };
        let longest = &mut self.lengths[row.group as usize];
        if length > *longest {
            self.unnumbered.push(Stretch { row, from: *longest });
            *longest = length;
        }
        row
    }

    /// The group of that multiple, which is added if it is new.
    fn group(&mut self, polynomial: u32, lead: u32) -> u32 {
        let (tail, support) = (self.shapes.tail(polynomial), self.shapes.support(polynomial));
        let fresh = self.starts.len() as u32;
        if self.sharers[tail.support as usize] > 1 && tail.length > 0 {
            let multiplier = multiplier(&self.table.monomials()[lead], &self.shapes.leads[polynomial]);
            self.product.clear();
            self.product.extend(multiplier.zip(&support[0]).map(|(a, b)| a + b));
            let group = *self.groups.entry((tail.support, self.table.number(&self.product))).or_insert(fresh);
            if group != fresh {
                return group;
            }
        }
        self.starts.push(self.columns.len());
        self.lengths.push(0);
        self.columns.grow(support.len());
        fresh
    }
}

/// The words of the quotient of two monomials.
fn multiplier(multiple: &[u64], divisor: &[u64]) -> impl Iterator<Item = u64> {
    multiple.iter().zip(divisor).map(|(multiple, divisor)| multiple - divisor)
}

/// For each reducible monomial with one of these `numbers`, the preferred polynomial to reduce it by, and its number.
fn find_reducers(divisors: &Divisors, monomials: &Monomials, numbers: Range<usize>) -> Vec<(u32, u32)> {
    let (mut search, mut found) = (divisors.search(), Vec::new());
    for number in numbers.start as u32..numbers.end as u32 {
        if let Some(polynomial) = search.find(&monomials[number], |_| true) {
            found.push((polynomial, number));
        }
    }
    found
}
