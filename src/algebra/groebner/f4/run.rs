//! The main loop of F4, and the interreduction of the basis that it finds.

use std::ops::Range;
use std::sync::Arc;

use super::forecast::Forecast;
use super::invariants;
use super::linear::{Echelon, LinearAlgebra, Method};
use super::matrix::Matrix;
use super::monomials::{Divisors, Monomials, Table, ascending};
use super::multidegrees::Multidegrees;
use super::pairs::{Batch, Pairs};
use super::shapes::Shapes;
use super::symbolic::{Candidates, Preprocessor, Rows, preprocess_part};
use super::trace::{Outcome, Step};
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::{Kernel, Lane};
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Order, Random, runtime};

/// About how many columns a matrix is to have, if a batch can be split.
const PART_WIDTH: usize = 1 << 10;
/// Numbering fewer monomials than this is not worth a thread.
const PARALLEL_MONOMIALS: usize = 1 << 14;

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub kernel: Kernel,
    /// See [`Method::exact_allowance`].
    pub exact_allowance: u64,
    /// Whether to use a [`Forecast`], [`Multidegrees`], and the methods for special matrices.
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
    method: Method,
    preprocessor: Preprocessor,
    /// How many generators there are, and their multidegrees once a batch has been worth splitting.
    generators: u32,
    multidegrees: Option<Multidegrees>,
    /// How many columns the last batch had for each of its pairs.
    columns_per_pair: usize,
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
        let Options { exact_allowance, specialises, records, .. } = options;
        let random = Random::for_trial(&(ring.field(), generators));
        Run {
            order: ring.order(),
            method: Method::new(exact_allowance, specialises, records, random),
            generators: shapes.len(),
            multidegrees: None,
            columns_per_pair: 1,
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
        let first = self.shapes.len();
        let width = match self.split(batch) {
            Some(parts) => self.reduce_parts(&parts),
            None => self.reduce(batch),
        };
        self.columns_per_pair = width.div_ceil(batch.pairs.len() + batch.generators.len());
        self.forecast.allow_for(width);
        self.update(first..self.shapes.len(), batch.degree);
        first..self.shapes.len()
    }

    /// Reduces a batch in one matrix, and returns its width.
    fn reduce(&mut self, batch: &Batch) -> usize {
        let (matrix, monomials) = self.symbolic_preprocessing(&batch.pairs, &batch.generators);
        runtime::report(|| format!("degree {}, matrix {} × {}", batch.degree, matrix.height(), matrix.width()));
        let width = matrix.width();
        let rows = NewRows::of(&self.algebra, &mut self.method, matrix, &monomials, batch.most);
        self.adopt(rows);
        width
    }

    /// The parts of a batch that is large and has several multidegrees. A forecast is for a whole batch, and is worth more.
    fn split(&mut self, batch: &Batch) -> Option<Vec<Batch>> {
        let pairs = (PART_WIDTH / self.columns_per_pair).max(1);
        let may_split = self.method.specialises && self.pairs.gives_incomparable_leads() && batch.most.is_none();
        if !may_split || batch.pairs.len() < 2 * pairs {
            return None;
        }
        let multidegrees = self.multidegrees.get_or_insert_with(|| Multidegrees::of(&self.shapes, self.generators));
        Some(multidegrees.split(batch, &self.shapes, pairs)).filter(|parts| parts.len() > 1)
    }

    /// Reduces each part of a batch in a matrix of its own, and returns the sum of their widths.
    fn reduce_parts(&mut self, parts: &[Batch]) -> usize {
        let methods = Vec::from_iter(parts.iter().map(|_| self.method.for_one_of(parts.len())));
        let candidates = Candidates::new(&self.shapes, self.pairs.minimal(), &[]);
        let reduced = runtime::parallel_map(parts.iter().zip(methods), |(part, mut method)| {
            let (matrix, monomials) =
                preprocess_part(&candidates, self.order, part, part.pairs.len() * self.columns_per_pair)?;
            invariants::matrix(&matrix, &self.shapes);
            invariants::free_monomials(&monomials, &self.shapes, candidates.list, self.order);
            let (width, allowance) = (matrix.width(), method.exact_allowance);
            let rows = NewRows::of(&self.algebra, &mut method, Arc::new(matrix), &monomials, None);
            Some((width, allowance - method.exact_allowance, rows))
        });
        let Some(reduced) = reduced.into_iter().collect::<Option<Vec<_>>>() else {
            self.shapes.widen();
            return self.reduce_parts(parts);
        };
        let mut total = 0;
        for (width, products, rows) in reduced {
            total += width;
            self.method.spend(products);
            self.adopt(rows);
        }
        total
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

    /// Gives new rows the next numbers.
    fn adopt(&mut self, rows: NewRows<L>) {
        self.shapes.join(rows.shapes);
        self.algebra.coefficients.extend(rows.coefficients);
        self.steps.extend(rows.step);
    }

    /// Takes the `new` polynomials into the basis, and adds their pairs.
    fn update(&mut self, new: Range<u32>, degree: u64) {
        invariants::new_leads(&self.shapes, self.pairs.minimal(), new.clone());
        self.pairs.update(&self.shapes, new.clone(), degree);
        invariants::minimal_leads(&self.shapes, self.pairs.minimal(), new.clone());
        self.forecast.add(new, &self.shapes, &self.pairs);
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
        let (pattern, coefficients) = self.algebra.stored(tails);
        for (place, reduced) in places.into_iter().zip(self.shapes.len()..) {
            basis[place] = reduced;
        }
        let shapes = Shapes::of_rows(self.shapes.leads.select(&unreduced), &pattern, &monomials);
        let step = self.method.records.then_some(Step { matrix, pattern, outcome: Outcome::Tails });
        self.adopt(NewRows { shapes, coefficients, step });
        basis
    }
}

/// The rows of a matrix's echelon form as polynomials, largest leading monomial first.
struct NewRows<L: Lane> {
    shapes: Shapes,
    coefficients: Vec<Vec<L::Entry>>,
    /// How they were found, if the run records that.
    step: Option<Step>,
}

impl<L: Lane> NewRows<L> {
    /// Reduces a matrix, whose free columns have these `monomials`.
    fn of(
        algebra: &LinearAlgebra<L>,
        method: &mut Method,
        matrix: Arc<Matrix>,
        monomials: &Monomials,
        forecast: Option<usize>,
    ) -> NewRows<L> {
        let (Echelon { leads, tails, mut useful }, most) =
            (method.echelon(algebra, &matrix, forecast), matrix.most_rows(forecast));
        debug_assert!(leads.len() <= most, "the forecast was too low");
        let (pattern, coefficients) = algebra.stored(tails);
        invariants::echelon(&matrix, &leads, &pattern, &useful);
        let shapes = Shapes::of_rows(monomials.select(&leads), &pattern, monomials);
        let step = method.records.then(|| {
            matrix.sort_by_lead(&mut useful);
            Step { matrix, pattern, outcome: Outcome::Echelon { is_full: leads.len() == most, leads, useful } }
        });
        NewRows { shapes, coefficients, step }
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
