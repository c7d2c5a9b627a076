//! Splitting a batch by every grading that the generators have, declared or not.
//!
//! Rows of different multidegrees have no monomial in common, so they can go to separate matrices. Those are small enough
//! for the processor's cache, the targets of a block need the same reducers, and threads take whole matrices.
//!
//! One number stands for a multidegree: the value of a linear form on the exponents, modulo a prime, that is constant on
//! each generator and otherwise random. It is a grading in its own right, so a coincidence only joins two matrices.
//!
//! This halves the time on the system jason210, and takes a tenth of the memory on bayes148 and yang1.

use super::monomials::Packing;
use super::pairs::Batch;
use super::shapes::Shapes;
use crate::algebra::arith::WordField;
use crate::algebra::linalg::sparse::Echelon;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Random};

const PRIME: u64 = (1 << 31) - 1;

pub struct Multidegrees {
    field: WordField,
    /// The weight of each variable.
    weights: Vec<u64>,
}

impl Multidegrees {
    /// Those of the first so many polynomials, which are the `generators`.
    pub fn of(shapes: &Shapes, generators: u32) -> Multidegrees {
        let (field, packing, mut random) = (WordField::new(PRIME), shapes.packing(), Random::new(0));
        let mut differences = Echelon::new(&field, packing.variables());
        let mut form = Multidegrees { field, weights: differences.solution(|| random.below(PRIME)) };
        for generator in 0..generators {
            let lead = &shapes.leads[generator];
            for monomial in shapes.support(generator).iter() {
                if form.of_monomial(packing, monomial) != form.of_monomial(packing, lead) {
                    let entry = |(variable, exponent): (usize, u32)| (variable as u32, field.reduce(exponent.into()));
                    let negated = packing.factors(monomial).map(entry).map(|(variable, c)| (variable, field.neg(&c)));
                    differences.insert(&Vec::from_iter(packing.factors(lead).map(entry).chain(negated)));
                    form.weights = differences.solution(|| random.below(PRIME));
                }
            }
        }
        form
    }

    fn of_monomial(&self, packing: Packing, monomial: &[u64]) -> u64 {
        tick(4 + packing.variables() / 4);
        let term = |(variable, exponent): (usize, u32)| u128::from(self.weights[variable] * u64::from(exponent));
        self.field.reduce_wide(packing.factors(monomial).map(term).sum())
    }

    /// Cuts a batch between its multidegrees, into parts that have at least so many `pairs` if they can.
    pub fn split(&self, batch: &Batch, shapes: &Shapes, pairs: usize) -> Vec<Batch> {
        let (packing, mut lcm) = (shapes.packing(), Vec::new());
        // A generator is listed as a pair with itself.
        let all = batch.pairs.iter().copied().chain(batch.generators.iter().map(|&generator| [generator; 2]));
        let mut with_multidegree = |[older, newer]: [u32; 2]| {
            lcm.clear();
            lcm.extend(packing.lcm(&shapes.leads[older], &shapes.leads[newer]));
            (self.of_monomial(packing, &lcm), [older, newer])
        };
        let mut sorted = Vec::from_iter(all.map(&mut with_multidegree));
        sorted.sort_unstable();
        let mut parts: Vec<Batch> = Vec::new();
        for class in sorted.chunk_by(|a, b| a.0 == b.0) {
            if parts.last().is_none_or(|last| last.pairs.len() >= pairs) {
                parts.push(Batch { degree: batch.degree, ..Batch::default() });
            }
            let part = parts.last_mut().expect("there is one");
            for &(_, [older, newer]) in class {
                if older == newer { part.generators.push(older) } else { part.pairs.push([older, newer]) }
            }
        }
        parts
    }
}
