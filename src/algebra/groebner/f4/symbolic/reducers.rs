//! Choosing the row that reduces each monomial. Threads do this side by side.

use super::NONE;
use super::previous::Previous;
use crate::algebra::groebner::f4::monomials::{Divisors, Table};
use crate::algebra::groebner::f4::shapes::Shapes;

/// The multiple of a polynomial whose leading monomial has the number `lead`.
#[derive(Clone, Copy)]
pub struct Multiple {
    pub polynomial: u32,
    pub lead: u32,
    /// If its support is shared, the number of its smallest monomial, which tells its group. Otherwise [`NONE`].
    pub first: u32,
    /// Its group in the previous matrix, if it was a reducer there.
    pub old_group: Option<u32>,
}

/// The monomials of a matrix under construction, and what is known about them.
pub struct Finder<'a> {
    pub shapes: &'a Shapes,
    pub table: Table,
    pub previous: Option<Previous>,
    /// How many polynomials have each support.
    sharers: Vec<u32>,
}

/// The polynomials to reduce by.
pub struct Candidates<'a> {
    all: Divisors<'a>,
    /// Those that the previous matrix did not have.
    new: Divisors<'a>,
    /// For each polynomial, its place in the order of preference, or [`NONE`] if it is no candidate.
    ranks: Vec<u32>,
}

impl<'a> Candidates<'a> {
    /// Both lists have the most preferred first.
    pub fn new(shapes: &'a Shapes, all: &'a [u32], new: &'a [u32]) -> Candidates<'a> {
        let mut ranks = vec![NONE; shapes.len() as usize];
        all.iter().zip(0..).for_each(|(&polynomial, rank)| ranks[polynomial as usize] = rank);
        Candidates { all: Divisors::new(&shapes.leads, all), new: Divisors::new(&shapes.leads, new), ranks }
    }
}

impl<'a> Finder<'a> {
    pub fn new(shapes: &'a Shapes, table: Table, previous: Option<Previous>) -> Finder<'a> {
        let mut sharers = vec![0; shapes.supports.len()];
        shapes.tails.iter().for_each(|tail| sharers[tail.support as usize] += 1);
        Finder { shapes, table, previous, sharers }
    }

    /// For each reducible monomial with one of these `numbers`, the preferred row to reduce it by.
    ///
    /// The previous matrix tells which of the old candidates is best, so for its monomials only the new ones are searched.
    pub fn reducers(&self, candidates: &Candidates, numbers: &[u32]) -> Vec<Multiple> {
        let (mut among_all, mut among_new) = (candidates.all.search(), candidates.new.search());
        let rank = |polynomial: u32| candidates.ranks[polynomial as usize];
        let mut found = Vec::with_capacity(numbers.len());
        for (monomial, &number) in self.table.select(numbers.iter().copied()).iter().zip(numbers) {
            let best = match self.previous.as_ref().and_then(|previous| previous.choice(number)) {
                Some(old) if old.is_none_or(|old| rank(old) != NONE) => {
                    among_new.find(monomial, |_| true).into_iter().chain(old).min_by_key(|&found| rank(found))
                }
                _ => among_all.find(monomial, |_| true),
            };
            found.extend(best.map(|polynomial| (polynomial, number)));
        }
        self.multiples(found)
    }

    /// The multiples of some polynomials, each given with the number of the leading monomial that it is to have.
    pub fn multiples(&self, wanted: Vec<(u32, u32)>) -> Vec<Multiple> {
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
}
