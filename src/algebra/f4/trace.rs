//! The matrices of one run, kept so that other primes need only the linear algebra (Traverso, 1988).

use std::sync::{Arc, Mutex};

use super::kernel::Kernel;
use super::linear::{Algebra, Block};
use super::matrix::Matrix;
use super::pattern::Pattern;
use super::run::{Options, Run};
use super::shapes::Shapes;
use super::{Compact, Values, nonzero};
use crate::algebra::budget::lock;
use crate::algebra::field::WordField;
use crate::algebra::hilbert::Gap;
use crate::algebra::{Poly, PolyRing, Random};

/// A matrix, and the polynomials that it added.
pub struct Step {
    pub matrix: Matrix,
    pub pattern: Pattern,
    pub outcome: Outcome,
}

pub enum Outcome {
    /// The new leading columns, and the targets that were enough to give them.
    Echelon { leads: Vec<u32>, useful: Vec<u32> },
    /// Each target's tail was reduced.
    Tails,
}

/// How far a replay relies on the trace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trust {
    /// The targets that were not useful are taken to be so again.
    Full,
    /// Probes check that the useful targets span the others, which makes the replay a run of F4 in its own right.
    None,
}

/// A run at a prime between 2^16 and 2^31, for generators that have the same terms at the other primes.
pub struct Trace {
    steps: Vec<Step>,
    basis: Vec<u32>,
    shapes: Arc<Shapes>,
    /// The blocks of runs that have ended, since fresh memory costs a small replay as much as its arithmetic.
    blocks: Mutex<Vec<Vec<Block<i64>>>>,
}

impl Trace {
    /// The trace, and the residues of the basis as [`replay`](Self::replay) gives them.
    pub fn learn(ring: &PolyRing<WordField>, generators: &[Poly<u64>], gap: Option<&Gap>) -> (Trace, Vec<u32>) {
        let options = Options { kernel: Kernel::chosen(), exact_allowance: 0, records: true, gap };
        let (Run { shapes, algebra, steps, .. }, basis) = Run::complete(ring, &nonzero(generators), options);
        let trace = Trace { steps, shapes: shapes.select(&basis).into(), basis, blocks: Mutex::default() };
        let residues = trace.residues(algebra);
        (trace, residues)
    }

    /// The coefficients of the basis's tails at another prime, one polynomial after another and largest term first,
    /// unless this prime is seen to take another course.
    pub fn replay(&self, field: WordField, generators: &[Poly<u64>], trust: Trust) -> Option<Vec<u32>> {
        let mut algebra = Algebra::<i64>::new(field, Kernel::chosen(), &nonzero(generators));
        algebra.reuse(lock(&self.blocks).pop().unwrap_or_default());
        let mut random = Random::from_input(&(field, generators));
        for Step { matrix, pattern, outcome } in &self.steps {
            let tails = match outcome {
                Outcome::Tails => algebra.remainders(matrix, false),
                Outcome::Echelon { leads, useful } => {
                    let echelon = match trust {
                        Trust::None => algebra.spanning_echelon(matrix, useful, &mut random)?,
                        Trust::Full => algebra.echelon(matrix, useful),
                    };
                    (echelon.leads == *leads).then_some(echelon.tails)?
                }
            };
            algebra.coefficients.extend(tails.fit(pattern)?);
        }
        Some(self.residues(algebra))
    }

    fn residues(&self, mut algebra: Algebra<i64>) -> Vec<u32> {
        lock(&self.blocks).push(algebra.release());
        let tails = algebra.into_tails(&self.basis);
        let mut residues = Vec::with_capacity(self.shapes.tails.iter().map(|tail| tail.length as usize).sum());
        (0..self.basis.len()).for_each(|place| residues.extend(tails.residues(place).map(|c| c as u32)));
        residues
    }

    /// The basis that has these coefficients, listed as the residues are.
    pub fn basis<C: 'static>(&self, values: impl Values<C>) -> Compact<C> {
        Compact::new(self.shapes.clone(), values)
    }
}
