//! Symbolic preprocessing: from the rows to be reduced, the matrix that has a reducer for every reducible monomial.
//!
//! It goes in waves. The monomials of the newest rows are numbered (`numbering`), those not seen before get their
//! `reducers`, and these are the rows of the next wave. At the end the columns are put in order (`layout`). Threads number
//! the monomials in no fixed order, but the rows and columns of the finished matrix do not show it.

mod layout;
mod numbering;
mod previous;
mod reducers;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::matrix::{Matrix, Row};
use super::monomials::{Monomials, Table};
use super::pairs::Batch;
use super::shapes::Shapes;
use crate::algebra::Order;
use crate::algebra::runtime::{pipeline, tick};
use numbering::Lists;
use previous::{Legacy, Previous};
pub use reducers::Candidates;
use reducers::{Finder, Multiple};

/// For how many monomials a thread looks for reducers at a time.
const PIECE: usize = 1024;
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

/// The same for one of several matrices that have the same `candidates`, and are about this `width`. It is `None` if an
/// exponent does not fit.
pub fn preprocess_part(
    candidates: &Candidates,
    order: &Order,
    part: &Batch,
    width: usize,
) -> Option<(Matrix, Monomials)> {
    let finder = Finder { candidates, table: Table::new(candidates.shapes.packing(), width), previous: None };
    let (matrix, monomials, _) = Builder::complete(finder, &part.pairs, &part.generators)?.lay_out(order, false);
    Some((matrix, monomials))
}

/// Builds one matrix after another. Two polynomials that are reducers in both must be in the same order of preference.
pub struct Preprocessor {
    /// The width of the last matrix, which is a guess at that of the next.
    pub width: usize,
    /// Whether a matrix is kept for the next one to copy from.
    remembers: bool,
    last: Option<(Arc<Matrix>, Legacy)>,
}

impl Preprocessor {
    pub fn new(remembers: bool) -> Preprocessor {
        Preprocessor { width: 0, remembers, last: None }
    }

    /// As [`preprocess`]. If an exponent does not fit, the shapes are packed wider and the matrix is built again.
    pub fn preprocess(&mut self, shapes: &mut Shapes, order: &Order, rows: Rows) -> (Arc<Matrix>, Monomials) {
        loop {
            let (table, previous) = match self.last.take().filter(|(_, last)| last.table.packing() == shapes.packing())
            {
                Some((matrix, Legacy { table, choices })) => (table, Some(Previous::new(matrix, choices))),
                None => (Table::new(shapes.packing(), self.width), None),
            };
            let new = previous.as_ref().map(|previous| previous.new_among(rows.reducers)).unwrap_or_default();
            let finder = Finder { candidates: &Candidates::new(shapes, rows.reducers, &new), table, previous };
            if let Some(builder) = Builder::complete(finder, rows.pairs, rows.polynomials) {
                let (matrix, free, legacy) = builder.lay_out(order, self.remembers);
                let matrix = Arc::new(matrix);
                self.width = matrix.width();
                self.last = legacy.map(|legacy| (matrix.clone(), legacy));
                return (matrix, free);
            }
            shapes.widen();
        }
    }
}

/// A matrix under construction, in which a column is still a monomial's number in the table.
struct Builder<'a> {
    finder: Finder<'a>,
    rows: RowList,
    /// How many of the first reducers are halves of S-polynomials.
    paired: usize,
}

#[derive(Default)]
struct RowList {
    /// The groups of shared supports, by the support and the number of the group's first monomial.
    groups: FxHashMap<(u32, u32), u32>,
    lists: Lists,
    reducers: Vec<Row>,
    targets: Vec<Row>,
}

impl<'a> Builder<'a> {
    /// All the rows that reduce some pairs and polynomials, unless an exponent does not fit.
    fn complete(finder: Finder<'a>, pairs: &[[u32; 2]], polynomials: &[u32]) -> Option<Builder<'a>> {
        let mut builder = Builder { finder, rows: RowList::default(), paired: 0 };
        let count = builder.add_pairs(pairs);
        builder.add_targets(polynomials);
        builder.add_reducers(count);
        (!builder.finder.table.has_overflowed()).then_some(builder)
    }

    /// The numbers of the leading monomials of some first rows.
    fn number_leads(&self, leads: &Monomials) -> Vec<u32> {
        let numbers = self.finder.table.number(leads.words());
        self.finder.previous.iter().for_each(|previous| previous.reach(&numbers));
        numbers
    }

    /// Adds both halves of each S-polynomial. Of the rows that meet at one least common multiple, the shortest is its
    /// reducer and the others are targets. It must come first, so that every monomial so far has its reducer. Returns how
    /// many numbers have been given out.
    fn add_pairs(&mut self, pairs: &[[u32; 2]]) -> usize {
        let shapes = self.finder.candidates.shapes;
        let mut lcms = Monomials::new(shapes.packing());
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
        let Builder { finder, rows, paired } = self;
        let count = finder.table.len();
        // The old monomials among them get their reducers here, so no later wave must meet them.
        finder.previous.as_ref().map(Previous::take_arrivals);
        for multiple in finder.multiples(halves.into_iter().map(|(lead, _, polynomial)| (polynomial, lead)).collect()) {
            let row = rows.row(shapes, multiple);
            let has_reducer = rows.reducers.last().is_some_and(|last| last.lead == row.lead);
            if has_reducer { rows.targets.push(row) } else { rows.reducers.push(row) }
        }
        *paired = rows.reducers.len();
        count
    }

    fn add_targets(&mut self, polynomials: &[u32]) {
        let leads = self.number_leads(&self.finder.candidates.shapes.leads.select(polynomials));
        for multiple in self.finder.multiples(polynomials.iter().copied().zip(leads).collect()) {
            let row = self.rows.row(self.finder.candidates.shapes, multiple);
            self.rows.targets.push(row);
        }
    }

    /// Adds a multiple of a candidate for every monomial that has one and needs one: the old ones that are
    /// reached, and the new ones from the number `done` on. Stops if an exponent overflows.
    fn add_reducers(&mut self, mut done: usize) {
        let Builder { finder, rows, .. } = self;
        let Finder { candidates: Candidates { shapes, .. }, table, previous } = &*finder;
        loop {
            rows.lists.number(shapes, table, previous.as_ref());
            let mut wave = previous.as_ref().map(Previous::take_arrivals).unwrap_or_default();
            wave.extend(done as u32..table.len() as u32);
            if wave.is_empty() || table.has_overflowed() {
                return;
            }
            done = table.len();
            tick(2 * wave.len() * shapes.packing().words());
            let add = |multiples: Vec<Multiple>| {
                for multiple in multiples {
                    let row = rows.row(shapes, multiple);
                    rows.reducers.push(row);
                }
            };
            pipeline(true, wave.chunks(PIECE), |numbers| finder.reducers(numbers), add);
        }
    }
}

impl RowList {
    /// The row of a multiple. Its group is added if it is new.
    fn row(&mut self, shapes: &Shapes, Multiple { polynomial, lead, first, old_group }: Multiple) -> Row {
        tick(8);
        let (tail, fresh) = (shapes.tail(polynomial), self.lists.len() as u32);
        let group = if first == NONE { fresh } else { *self.groups.entry((tail.support, first)).or_insert(fresh) };
        let row = Row { polynomial, lead, group, length: tail.length };
        self.lists.cover(row, old_group);
        row
    }
}
