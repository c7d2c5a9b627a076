//! Symbolic preprocessing: from the rows to be reduced, the matrix that has a reducer for every reducible monomial.
//!
//! It goes in waves. The monomials of the newest rows are numbered (`numbering`), those not seen before get their
//! reducers, and these are the rows of the next wave. At the end the columns are put in order (`layout`). Threads number
//! the monomials in no fixed order, but the rows and columns of the finished matrix do not show it.

mod layout;
mod numbering;
mod previous;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Row};
use super::monomials::{Divisors, Monomials, Table};
use super::shapes::Shapes;
use crate::algebra::Order;
use crate::algebra::runtime::{parallel_map, tick};
use numbering::Lists;
use previous::Previous;

/// For how many monomials a thread looks for reducers at a time.
const PIECE: usize = 2048;
const NONE: u32 = u32::MAX;

/// What a matrix is to reduce, and by what. Polynomials are named by their numbers.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    /// The polynomials to reduce by, most preferred first.
    pub reducers: &'a [u32],
    pub pairs: &'a [[u32; 2]],
    /// These are the last targets.
    pub polynomials: &'a [u32],
}

/// The matrix for some rows, and the monomials of its free columns.
pub fn preprocess(shapes: &mut Shapes, order: &Order, rows: Rows) -> (Matrix, Monomials) {
    let (matrix, monomials) = Preprocessor::new(false).preprocess(shapes, order, rows);
    (Arc::unwrap_or_clone(matrix), monomials)
}

/// Builds one matrix after another.
pub struct Preprocessor {
    /// The width of the last matrix, which is a guess at that of the next.
    pub width: usize,
    /// Whether a matrix is kept for the next one to copy from.
    remembers: bool,
    /// The last matrix, with the monomial of each column.
    last: Option<(Arc<Matrix>, Monomials)>,
}

impl Preprocessor {
    pub fn new(remembers: bool) -> Preprocessor {
        Preprocessor { width: 0, remembers, last: None }
    }

    /// As [`preprocess`]. If an exponent does not fit, the shapes are packed wider and the matrix is built again.
    pub fn preprocess(&mut self, shapes: &mut Shapes, order: &Order, rows: Rows) -> (Arc<Matrix>, Monomials) {
        loop {
            let last = self.last.take().filter(|(_, monomials)| monomials.packing() == shapes.packing());
            let mut builder = Builder::new(shapes, self.width, last);
            let count = builder.add_pairs(rows.pairs);
            builder.add_targets(rows.polynomials);
            builder.add_reducers(rows.reducers, count);
            if !builder.table.has_overflowed() {
                let (matrix, monomials, numbers) = builder.lay_out(order);
                let (free, matrix) = (monomials.select(&numbers[..matrix.free]), Arc::new(matrix));
                self.width = matrix.width();
                self.last = self.remembers.then(|| (matrix.clone(), monomials.select(&numbers)));
                return (matrix, free);
            }
            shapes.widen();
        }
    }
}

/// A matrix under construction, in which a column is still a monomial's number in `table`.
struct Builder<'a> {
    shapes: &'a Shapes,
    table: Table,
    previous: Option<Previous>,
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
    /// Its group in the previous matrix, if it was a reducer there.
    old_group: Option<u32>,
}

impl<'a> Builder<'a> {
    fn new(shapes: &'a Shapes, width: usize, last: Option<(Arc<Matrix>, Monomials)>) -> Builder<'a> {
        let mut sharers = vec![0; shapes.supports.len()];
        shapes.tails.iter().for_each(|tail| sharers[tail.support as usize] += 1);
        let (groups, lists, reducers, targets) = Default::default();
        let (table, previous) = match last {
            Some((matrix, monomials)) => {
                (Table::starting_with(monomials, width + width / 4), Some(Previous::new(matrix)))
            }
            None => (Table::new(shapes.packing(), width), None),
        };
        Builder { shapes, table, previous, sharers, groups, lists, reducers, targets }
    }

    /// The numbers of the leading monomials of some first rows.
    fn number_leads(&self, leads: &Monomials) -> Vec<u32> {
        let numbers = self.table.number(leads.words());
        self.previous.iter().for_each(|previous| previous.reach(&numbers));
        numbers
    }

    /// The old monomials that have been reached since the last call.
    fn arrivals(&self) -> Vec<u32> {
        self.previous.as_ref().map(Previous::take_arrivals).unwrap_or_default()
    }

    /// Adds both halves of each S-polynomial. Of the rows that meet at one least common multiple, the shortest is its
    /// reducer and the others are targets. It must come first, so that every monomial so far has its reducer. Returns how
    /// many numbers have been given out.
    fn add_pairs(&mut self, pairs: &[[u32; 2]]) -> usize {
        let (shapes, mut lcms) = (self.shapes, Monomials::new(self.shapes.packing()));
        for &[older, newer] in pairs {
            tick(40);
            lcms.push(shapes.packing().lcm(&shapes.leads[older], &shapes.leads[newer]));
        }
        let mut halves = Vec::with_capacity(2 * pairs.len());
        for (pair, lead) in pairs.iter().zip(self.number_leads(&lcms)) {
            halves.extend(pair.map(|polynomial| (lead, shapes.tail(polynomial).length, polynomial)));
        }
        halves.sort_unstable();
        halves.dedup();
        let count = self.table.len();
        // The old monomials among them get their reducers here, so no later wave must meet them.
        self.arrivals();
        for multiple in self.multiples(halves.into_iter().map(|(lead, _, polynomial)| (polynomial, lead)).collect()) {
            let row = self.row(multiple);
            let has_reducer = self.reducers.last().is_some_and(|last| last.lead == row.lead);
            if has_reducer { self.targets.push(row) } else { self.reducers.push(row) }
        }
        count
    }

    fn add_targets(&mut self, polynomials: &[u32]) {
        let leads = self.number_leads(&self.shapes.leads.select(polynomials));
        for multiple in self.multiples(polynomials.iter().copied().zip(leads).collect()) {
            let row = self.row(multiple);
            self.targets.push(row);
        }
    }

    /// Adds a multiple of one of the `candidates` for every monomial that has one and needs one: the old ones that are
    /// reached, and the new ones from the number `done` on. Stops if an exponent overflows.
    fn add_reducers(&mut self, candidates: &[u32], mut done: usize) {
        let divisors = Divisors::new(&self.shapes.leads, candidates);
        loop {
            self.lists.number(self.shapes, &self.table, self.previous.as_ref());
            let mut wave = self.arrivals();
            wave.extend(done as u32..self.table.len() as u32);
            if wave.is_empty() || self.table.has_overflowed() {
                return;
            }
            done = self.table.len();
            tick(2 * wave.len() * self.shapes.packing().words());
            for multiples in parallel_map(wave.chunks(PIECE), |numbers| self.find_reducers(&divisors, numbers)) {
                for multiple in multiples {
                    let row = self.row(multiple);
                    self.reducers.push(row);
                }
            }
        }
    }

    /// For each reducible monomial with one of these `numbers`, the preferred row to reduce it by.
    fn find_reducers(&self, divisors: &Divisors, numbers: &[u32]) -> Vec<Multiple> {
        let (mut search, mut found) = (divisors.search(), Vec::new());
        for (monomial, &number) in self.table.select(numbers.iter().copied()).iter().zip(numbers) {
            if let Some(polynomial) = search.find(monomial, |_| true) {
                found.push((polynomial, number));
            }
        }
        self.multiples(found)
    }

    /// The multiples of some polynomials, each given with the number of the leading monomial that it is to have.
    fn multiples(&self, wanted: Vec<(u32, u32)>) -> Vec<Multiple> {
        let shapes = self.shapes;
        let multiple = |(polynomial, lead)| {
            let old_row = self.previous.as_ref().and_then(|previous| previous.reducer(lead));
            let old_group = old_row.filter(|row| row.polynomial == polynomial).map(|row| row.group);
            Multiple { polynomial, lead, first: NONE, old_group }
        };
        let mut multiples = Vec::from_iter(wanted.into_iter().map(multiple));
        let is_shared = |multiple: &&mut Multiple| {
            let tail = shapes.tail(multiple.polynomial);
            self.sharers[tail.support as usize] > 1 && tail.length > 0
        };
        let mut shared = Vec::new();
        for multiple in multiples.iter_mut().filter(is_shared) {
            match multiple.old_group.zip(self.previous.as_ref()) {
                Some((group, Previous { matrix, .. })) => {
                    multiple.first = matrix.columns.get(matrix.starts[group as usize])
                }
                None => shared.push(multiple),
            }
        }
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
    fn row(&mut self, Multiple { polynomial, lead, first, old_group }: Multiple) -> Row {
        tick(8);
        let (tail, fresh) = (self.shapes.tail(polynomial), self.lists.len() as u32);
        let group = if first == NONE { fresh } else { *self.groups.entry((tail.support, first)).or_insert(fresh) };
        let row = Row { polynomial, lead, group, length: tail.length };
        self.lists.cover(row, old_group);
        row
    }
}
