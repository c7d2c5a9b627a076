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

/// The polynomials to reduce by.
pub struct Candidates<'a> {
    pub shapes: &'a Shapes,
    /// Their numbers, most preferred first.
    pub list: &'a [u32],
    all: Divisors<'a>,
    /// Those that the previous matrix did not have.
    new: Divisors<'a>,
    /// For each polynomial, its place in the list, or [`NONE`] if it is no candidate.
    ranks: Vec<u32>,
    /// How many polynomials have each support.
    sharers: Vec<u32>,
}

impl<'a> Candidates<'a> {
    pub fn new(shapes: &'a Shapes, list: &'a [u32], new: &'a [u32]) -> Candidates<'a> {
        let (mut ranks, mut sharers) = (vec![NONE; shapes.len() as usize], vec![0; shapes.supports.len()]);
        list.iter().zip(0..).for_each(|(&polynomial, rank)| ranks[polynomial as usize] = rank);
        shapes.tails.iter().for_each(|tail| sharers[tail.support as usize] += 1);
        let [all, new] = [list, new].map(|candidates| Divisors::new(&shapes.leads, candidates));
        Candidates { shapes, list, all, new, ranks, sharers }
    }
}

/// The monomials of a matrix under construction, and what is known about them.
pub struct Finder<'a> {
    pub candidates: &'a Candidates<'a>,
    pub table: Table,
    pub previous: Option<Previous>,
}

impl Finder<'_> {
    /// For each reducible monomial with one of these `numbers`, the preferred row to reduce it by.
    ///
    /// The previous matrix tells which of the old candidates is best, so for its monomials only the new ones are searched.
    pub fn reducers(&self, numbers: &[u32]) -> Vec<Multiple> {
        let candidates = self.candidates;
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
        let Candidates { shapes, sharers, .. } = self.candidates;
        let multiple = |(polynomial, lead)| {
            let old_row = self.previous.as_ref().and_then(|previous| previous.reducer(lead));
            let old_group = old_row.filter(|row| row.polynomial == polynomial).map(|row| row.group);
            Multiple { polynomial, lead, first: NONE, old_group }
        };
        let mut multiples = Vec::from_iter(wanted.into_iter().map(multiple));
        let is_shared = |multiple: &&mut Multiple| {
            let tail = shapes.tail(multiple.polynomial);
            sharers[tail.support as usize] > 1 && tail.length > 0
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
