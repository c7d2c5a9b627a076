//! The main loop of F4, and the interreduction of the basis that it finds.

use std::ops::Range;
use std::sync::Arc;

use super::forecast::Forecast;
use super::invariants;
use super::linear::{Echelon, LinearAlgebra};
use super::matrix::Matrix;
use super::monomials::{Divisors, Monomials, Table, ascending};
use super::pairs::{Batch, Pairs};
use super::shapes::Shapes;
use super::symbolic::{Preprocessor, Rows};
use super::trace::{Outcome, Step};
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{Kernel, Lane};
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Order, Random, runtime};

/// How many products of entries a run spends on reducing every target in blocks, before it turns to the sieve.
pub const EXACT_ALLOWANCE: usize = 1 << 26;
/// Numbering fewer monomials than this is not worth a thread.
const PARALLEL_MONOMIALS: usize = 1 << 14;

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub kernel: Kernel,
    /// What is left of [`EXACT_ALLOWANCE`], or of another such number.
    pub exact_allowance: usize,
    /// Whether to use a [`Forecast`], and the methods for very sparse matrices and for those over `GF(2)`.
    pub specialises: bool,
    /// Whether to keep the steps for a trace.
    pub records: bool,
    /// The Hilbert series of homogeneous generators, which tells the degrees that have nothing new.
    pub gap: Option<&'a Gap>,
}

impl Options<'_> {
    /// The options for a run that is to give a trace.
    pub fn recording(gap: Option<&Gap>) -> Options<'_> {
        Options { kernel: Kernel::chosen(), exact_allowance: 0, specialises: true, records: true, gap }
    }
}

/// The state of F4 at one prime. Polynomials are numbered in order of arrival, from the generators on, and never change.
pub struct Run<'a, L: Lane> {
    order: &'a Order,
    options: Options<'a>,
    random: Random,
    preprocessor: Preprocessor,
    pub forecast: Forecast,
    pub pairs: Pairs,
    /// The monomials of the polynomials.
    pub shapes: Shapes,
    /// Their coefficients.
    pub algebra: LinearAlgebra<L>,
    /// The steps so far, if the run records them.
    pub steps: Vec<Step>,
}

impl<'a, L: Lane> Run<'a, L> {
    /// A run that has taken no step yet. No generator may be zero.
    pub fn new(ring: &'a PolyRing<WordField>, generators: &[&Poly<u64>], options: Options<'a>) -> Self {
        let shapes = Shapes::of(ring.width(), generators);
        let pairs = Pairs::new(ring, &shapes);
        Run {
            order: ring.order(),
            options,
            random: Random::for_trial(&(ring.field(), generators)),
            preprocessor: Preprocessor::new(!pairs.is_homogeneous),
            forecast: if options.specialises { Forecast::new(&shapes, &pairs, options.gap) } else { Forecast::Unknown },
            pairs,
            shapes,
            algebra: LinearAlgebra::new(*ring.field(), options.kernel, generators),
            steps: Vec::new(),
        }
    }

    /// Runs F4 to its end. Returns the numbers of the reduced basis's elements, smallest leading monomial first.
    pub fn complete(&mut self) -> Vec<u32> {
        while let Some(batch) = self.select_pairs() {
            self.step(&batch);
        }
        self.interreduce()
    }

    /// Reduces the S-polynomials and generators of a batch. Returns the numbers of the new polynomials.
    pub fn step(&mut self, batch: &Batch) -> Range<u32> {
        let (matrix, monomials) = self.symbolic_preprocessing(&batch.pairs, &batch.generators);
        runtime::report(|| format!("degree {}, matrix {} × {}", batch.degree, matrix.height(), matrix.width()));
        let new = self.reduction(matrix, &monomials, batch.most);
        self.update(new.clone(), batch.degree);
        new
    }

    /// The pairs of the least degree that can give something new: Buchberger's normal strategy.
    pub fn select_pairs(&mut self) -> Option<Batch> {
        invariants::polynomials(&self.shapes, &self.algebra.coefficients, self.order);
        loop {
            let mut batch = self.pairs.select(&self.shapes)?;
            batch.most = self.forecast.most(batch.degree, &self.shapes, self.pairs.minimal());
            if batch.most != Some(0) {
                invariants::batch(&batch, &self.shapes);
                let (pairs, polynomials) = (batch.pairs.len(), self.pairs.minimal().len());
                runtime::report(|| format!("degree {}, {pairs} pairs, {polynomials} polynomials", batch.degree));
                return Some(batch);
            }
        }
    }

    /// The matrix that reduces these pairs and polynomials, and the monomials of its free columns.
    fn symbolic_preprocessing(&mut self, pairs: &[[u32; 2]], polynomials: &[u32]) -> (Arc<Matrix>, Monomials) {
        let reducers = self.pairs.minimal();
        let (matrix, monomials) =
            self.preprocessor.preprocess(&mut self.shapes, self.order, Rows { reducers, pairs, polynomials });
        invariants::matrix(&matrix, &self.shapes);
        invariants::free_monomials(&monomials, &self.shapes, reducers, self.order);
        (matrix, monomials)
    }

    /// Brings the matrix to echelon form. Its rows with new leading monomials become polynomials, largest leading
    /// monomial first, and their numbers are returned.
    fn reduction(&mut self, matrix: Arc<Matrix>, monomials: &Monomials, forecast: Option<usize>) -> Range<u32> {
        let most = matrix.free.min(forecast.unwrap_or(usize::MAX));
        let Echelon { leads, tails, mut useful } = self.echelon(&matrix, most, forecast.is_some());
        debug_assert!(leads.len() <= most, "the forecast was too low");
        let (first, pattern) = (self.shapes.len(), self.algebra.adopt(tails));
        invariants::echelon(&matrix, &leads, &pattern, &useful);
        self.shapes.append(&monomials.select(&leads), &pattern, monomials);
        if self.options.records {
            matrix.sort_by_lead(&mut useful);
            let outcome = Outcome::Echelon { is_full: leads.len() == most, leads, useful };
            self.steps.push(Step { matrix, pattern, outcome });
        }
        first..self.shapes.len()
    }

    /// Takes the `new` polynomials into the basis, and adds their pairs.
    fn update(&mut self, new: Range<u32>, degree: u64) {
        invariants::new_leads(&self.shapes, self.pairs.minimal(), new.clone());
        self.pairs.update(&self.shapes, new.clone(), degree);
        invariants::minimal_leads(&self.shapes, self.pairs.minimal(), new.clone());
        self.forecast.allow_for(self.preprocessor.width);
        self.forecast.add(new, &self.shapes, &self.pairs);
    }

    /// The reduced echelon form, which has no more rows than `most`, by the method that suits the matrix. Only the sieve
    /// is randomised, and only if it finds fewer.
    fn echelon(&mut self, matrix: &Matrix, most: usize, is_forecast: bool) -> Echelon<L::Entry> {
        if self.options.specialises
            && let Some(echelon) = self.algebra.sparse_echelon(matrix).or_else(|| self.algebra.binary_echelon(matrix))
        {
            return echelon;
        }
        let products = matrix.entries.saturating_mul(matrix.targets.len());
        let left = self.options.exact_allowance.checked_sub(products);
        self.options.exact_allowance = left.unwrap_or(0);
        let may_sieve = left.is_none() || (is_forecast && products > EXACT_ALLOWANCE);
        if may_sieve && matrix.targets.len() > self.algebra.block_rows(matrix) {
            let echelon = self.algebra.sieved_echelon(matrix, most, self.options.records, &mut self.random);
            if echelon.leads.len() == most {
                return echelon;
            }
            if left.is_none() {
                runtime::note_randomised();
                return echelon;
            }
        }
        self.algebra.echelon(matrix, &matrix.targets_by_lead())
    }

    /// Reduces the tails of the minimal polynomials, in one matrix. Returns the numbers of the results, smallest leading
    /// monomial first.
    pub fn interreduce(&mut self) -> Vec<u32> {
        let minimal = self.pairs.minimal();
        let sorted = ascending(&self.shapes.leads.select(minimal), self.order);
        let mut basis = Vec::from_iter(sorted.into_iter().map(|place| minimal[place as usize]));
        let mut places = with_reducible_tails(&self.shapes, &basis);
        if places.is_empty() {
            return basis;
        }
        places.reverse();
        let unreduced = Vec::from_iter(places.iter().map(|&place| basis[place]));
        let (matrix, monomials) = self.symbolic_preprocessing(&[], &unreduced);
        let tails = self.algebra.remainders(&matrix, false);
        let pattern = self.algebra.adopt(tails);
        for (place, reduced) in places.into_iter().zip(self.shapes.len()..) {
            basis[place] = reduced;
        }
        self.shapes.append(&self.shapes.leads.select(&unreduced), &pattern, &monomials);
        if self.options.records {
            self.steps.push(Step { matrix, pattern, outcome: Outcome::Tails });
        }
        basis
    }
}

/// The places in the `basis` of the polynomials whose tails reach a monomial that a leading monomial divides.
fn with_reducible_tails(shapes: &Shapes, basis: &[u32]) -> Vec<usize> {
    let mut supports = Vec::from_iter(basis.iter().map(|&polynomial| shapes.tail(polynomial).support as usize));
    supports.sort_unstable();
    supports.dedup();
    // Supports have most of their monomials in common, so the monomials are numbered, and each is tested once.
    let table = Table::new(shapes.packing(), 0);
    let is_large = supports.iter().map(|&support| shapes.supports[support].len()).sum::<usize>() >= PARALLEL_MONOMIALS;
    let numbers =
        runtime::parallel_map_if(is_large, &supports, |&support| table.number(shapes.supports[support].words()));
    let is_standard = Divisors::new(&shapes.leads, basis).are_standard(&table.into_monomials());
    // For each support, how many standard monomials it starts with.
    let mut standard_lengths = vec![0; shapes.supports.len()];
    for (support, numbers) in supports.into_iter().zip(numbers) {
        standard_lengths[support] = numbers.iter().take_while(|&&number| is_standard[number as usize]).count();
    }
    let is_reducible = |place: &usize| {
        let tail = shapes.tail(basis[*place]);
        tail.length as usize > standard_lengths[tail.support as usize]
    };
    (0..basis.len()).filter(is_reducible).collect()
}
