//! The main loop of F4, and the reduction of the basis that it finds.

use std::ops::Range;

use super::indices::Indices;
use super::linear::{Algebra, Echelon};
use super::matrix::Matrix;
use super::monomials::{Divisors, Table, ascending};
use super::pairs::{Batch, Pairs};
use super::shapes::Shapes;
use super::symbolic::preprocess;
use super::trace::{Outcome, Step};
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{Kernel, Lane};
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::{Order, Poly, PolyRing, Random, runtime};

/// How many products of entries a run spends on reducing every target, before it turns to the sieve.
pub const EXACT_ALLOWANCE: usize = 1 << 26;

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub kernel: Kernel,
    pub exact_allowance: usize,
    /// Whether to keep the steps for a trace.
    pub records: bool,
    /// The Hilbert series of homogeneous generators, which tells the degrees that have nothing new.
    pub gap: Option<&'a Gap>,
}

impl Options<'_> {
    /// For a run that is to give a trace.
    pub fn recording(gap: Option<&Gap>) -> Options<'_> {
        Options { kernel: Kernel::chosen(), exact_allowance: 0, records: true, gap }
    }
}

pub struct Run<'a, L: Lane> {
    order: &'a Order,
    options: Options<'a>,
    random: Random,
    /// The memory of the last matrix's columns, for the next one's.
    room: Indices,
    pub shapes: Shapes,
    pub algebra: Algebra<L>,
    pub steps: Vec<Step>,
}

/// The polynomials in the order in which they are tried as reducers: far shorter ones first, and otherwise those whose
/// leads have the least of the last variables. The multipliers are then in those variables, which keeps the rows of a
/// group together and brings in few new monomials.
pub fn by_preference(shapes: &Shapes, polynomials: &[u32]) -> Vec<u32> {
    let size = |f: u32| shapes.supports[shapes.tail(f).support as usize].len().checked_ilog2().map(|log| log / 3);
    let backwards = |f: u32| shapes.leads[f].iter().rev();
    runtime::tick(8 * polynomials.len());
    let mut sorted = Vec::from_iter(polynomials.iter().map(|&f| (size(f), f)));
    sorted.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| backwards(a.1).cmp(backwards(b.1))));
    sorted.into_iter().map(|(_, f)| f).collect()
}

impl<'a, L: Lane> Run<'a, L> {
    pub fn new(ring: &'a PolyRing<WordField>, generators: &[&Poly<u64>], options: Options<'a>) -> Self {
        Run {
            order: ring.order(),
            options,
            random: Random::from_input(&(ring.field(), generators)),
            room: Indices::default(),
            shapes: Shapes::of(ring.width(), generators),
            algebra: Algebra::new(*ring.field(), options.kernel, generators),
            steps: Vec::new(),
        }
    }

    /// Computes the reduced basis of nonzero generators. Returns its polynomials, smallest leading monomial first.
    pub fn complete(
        ring: &'a PolyRing<WordField>,
        generators: &[&Poly<u64>],
        options: Options<'a>,
    ) -> (Self, Vec<u32>) {
        let mut run = Run::new(ring, generators, options);
        let mut pairs = Pairs::new(ring, &run.shapes);
        let mut gap = options.gap.cloned();
        while let Some(batch) = pairs.next_batch(&run.shapes) {
            if gap.as_ref().is_some_and(|gap| !gap.lacks(batch.degree)) {
                continue;
            }
            for new in run.advance(&batch, &mut pairs) {
                gap.iter_mut().for_each(|gap| gap.add(run.shapes.packing().exponents(&run.shapes.leads[new])));
            }
        }
        let basis = run.interreduce(pairs.minimal());
        (run, basis)
    }

    /// Takes in the polynomials that a batch gives, and returns their numbers.
    pub fn advance(&mut self, batch: &Batch, pairs: &mut Pairs) -> Range<u32> {
        let known = self.shapes.len();
        self.reduce_batch(batch, pairs.minimal());
        (known..self.shapes.len()).for_each(|new| pairs.insert(&self.shapes, new, batch.degree));
        known..self.shapes.len()
    }

    /// Adds the polynomials that a batch gives, largest leading monomial first.
    fn reduce_batch(&mut self, batch: &Batch, minimal: &[u32]) {
        let Batch { degree, pairs, generators } = batch;
        runtime::report(|| format!("degree {degree}, {} pairs, {} polynomials", pairs.len(), minimal.len()));
        let (reducers, room) = (by_preference(&self.shapes, minimal), std::mem::take(&mut self.room));
        let (matrix, monomials) = preprocess(&mut self.shapes, self.order, &reducers, pairs, generators, room);
        runtime::report(|| {
            format!("degree {degree}, matrix {} × {}", matrix.reducers.len() + matrix.targets.len(), matrix.width())
        });
        let Echelon { leads, tails, mut useful } = self.echelon(&matrix);
        useful.sort_by_key(|&target| matrix.targets[target as usize].lead);
        let pattern = self.algebra.adopt(tails);
        self.shapes.append(&monomials.select(&leads), &pattern, &monomials);
        self.retire(Step { matrix, pattern, outcome: Outcome::Echelon { leads, useful } });
    }

    fn retire(&mut self, mut step: Step) {
        if self.options.records {
            self.room = step.matrix.compact();
            self.steps.push(step);
        } else {
            self.room = step.matrix.columns;
        }
    }

    fn echelon(&mut self, matrix: &Matrix) -> Echelon<L::Entry> {
        let count = matrix.targets.len();
        let left = self.options.exact_allowance.checked_sub(matrix.entries.saturating_mul(count));
        self.options.exact_allowance = left.unwrap_or(0);
        if left.is_some() || count <= self.algebra.block_rows(matrix) {
            self.algebra.echelon(matrix, &matrix.targets_by_lead())
        } else {
            self.algebra.sieved_echelon(matrix, self.options.records, &mut self.random)
        }
    }

    /// The reduced basis with the same leading monomials as the `minimal` one.
    pub fn interreduce(&mut self, minimal: &[u32]) -> Vec<u32> {
        let sorted = ascending(&self.shapes.leads.select(minimal), self.order);
        let mut basis: Vec<u32> = sorted.into_iter().map(|place| minimal[place as usize]).collect();
        let mut places = reducible(&self.shapes, &basis);
        if places.is_empty() {
            return basis;
        }
        places.reverse();
        let stale: Vec<u32> = places.iter().map(|&place| basis[place]).collect();
        let (reducers, room) = (by_preference(&self.shapes, minimal), std::mem::take(&mut self.room));
        let (matrix, monomials) = preprocess(&mut self.shapes, self.order, &reducers, &[], &stale, room);
        let tails = self.algebra.remainders(&matrix, false);
        let pattern = self.algebra.adopt(tails);
        places.into_iter().zip(self.shapes.len()..).for_each(|(place, fresh)| basis[place] = fresh);
        self.shapes.append(&self.shapes.leads.select(&stale), &pattern, &monomials);
        self.retire(Step { matrix, pattern, outcome: Outcome::Tails });
        basis
    }
}

/// The places in the basis of the polynomials whose tails reach a monomial that a leading one divides.
fn reducible(shapes: &Shapes, basis: &[u32]) -> Vec<usize> {
    let mut divisors = Divisors::new(&shapes.leads, basis);
    // Supports have most of their monomials in common, so each is looked at once.
    let (mut table, mut is_standard) = (Table::new(shapes.packing()), Vec::new());
    let (one, mut numbers) = (vec![0; shapes.packing().words()], Vec::new());
    let mut standard_prefixes = vec![None; shapes.supports.len()];
    let is_reducible = |&place: &usize| {
        let tail = shapes.tail(basis[place]);
        let count = || {
            let support = &shapes.supports[tail.support as usize];
            numbers.resize(support.len(), 0);
            table.number_products(&one, support.words(), &mut numbers);
            let fresh = is_standard.len() as u32..table.monomials().len() as u32;
            is_standard.extend(fresh.map(|number| divisors.find(&table.monomials()[number], |_| true).is_none()));
            numbers.iter().take_while(|&&number| is_standard[number as usize]).count()
        };
        tail.length as usize > *standard_prefixes[tail.support as usize].get_or_insert_with(count)
    };
    (0..basis.len()).filter(is_reducible).collect()
}
