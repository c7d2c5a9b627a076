//! The matrices of one run, kept so that other primes need only the linear algebra (Traverso, 1988).

use super::kernel::Kernel;
use super::linear::{Algebra, Sampling};
use super::matrix::Matrix;
use super::pattern::Pattern;
use super::run::{Options, Run};
use super::shapes::Shapes;
use super::{Compact, nonzero};
use crate::algebra::field::WordField;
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
    /// Random combinations of all the targets are reduced, which makes the replay a run of F4 in its own right.
    None,
}

/// A run at a prime between 2^16 and 2^31, for generators that have the same terms at the other primes.
pub struct Trace {
    steps: Vec<Step>,
    basis: Vec<u32>,
    shapes: Shapes,
}

impl Trace {
    /// The trace, and the residues of the basis as [`replay`](Self::replay) gives them.
    pub fn learn(ring: &PolyRing<WordField>, generators: &[Poly<u64>]) -> (Trace, Vec<u32>) {
        let options = Options { kernel: Kernel::chosen(), exact_allowance: usize::MAX, records: true };
        let (Run { shapes, mut algebra, steps, .. }, basis) = Run::complete(ring, &nonzero(generators), options);
        let trace = Trace { steps, shapes: shapes.select(&basis), basis };
        let residues = trace.residues(&mut algebra);
        (trace, residues)
    }

    /// The coefficients of the basis's tails at another prime, one polynomial after another and smallest term first,
    /// unless this prime is seen to take another course.
    pub fn replay(&self, field: WordField, generators: &[Poly<u64>], trust: Trust) -> Option<Vec<u32>> {
        let mut algebra = Algebra::<i64>::new(field, Kernel::chosen(), &nonzero(generators));
        let mut random = Random::new(field.prime());
        for Step { matrix, pattern, outcome } in &self.steps {
            let tails = match outcome {
                Outcome::Tails => algebra.remainders(matrix, false),
                Outcome::Echelon { leads, useful } => {
                    let sampling = match trust {
                        Trust::None if useful.len() < matrix.targets.len() => {
                            Sampling::Combinations { seed: random.word(), expected_rank: leads.len() }
                        }
                        _ => Sampling::Only(useful),
                    };
                    Some(algebra.echelon(matrix, sampling)).filter(|echelon| echelon.leads == *leads)?.tails
                }
            };
            algebra.coefficients.extend(tails.fit(pattern)?);
        }
        Some(self.residues(&mut algebra))
    }

    fn residues(&self, algebra: &mut Algebra<i64>) -> Vec<u32> {
        let mut residues = Vec::with_capacity(self.shapes.tails.iter().map(|tail| tail.length as usize).sum());
        self.basis.iter().for_each(|&polynomial| residues.extend(algebra.take(polynomial).map(|c| c as u32)));
        residues
    }

    /// The basis that has these coefficients, listed as the residues are.
    pub fn basis<C>(&self, coefficients: impl IntoIterator<Item = C>) -> Compact<C> {
        let mut coefficients = coefficients.into_iter();
        let tails = self.shapes.tails.iter().map(|tail| coefficients.by_ref().take(tail.length as usize).collect());
        Compact::new(self.shapes.clone(), tails.collect())
    }
}
