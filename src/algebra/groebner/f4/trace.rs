//! The matrices of one run, kept so that other primes need only the linear algebra (Traverso, 1988).

use std::sync::{Arc, Mutex};

use super::compact::starts_of;
use super::linear::{Block, LinearAlgebra};
use super::matrix::Matrix;
use super::pattern::Pattern;
use super::run::{Options, Run};
use super::shapes::Shapes;
use super::uses::Uses;
use super::{Compact, nonzero};
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::Kernel;
use crate::algebra::lifting::Values;
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::runtime::{lock, work_done};
use crate::algebra::{Poly, PolyRing, Random};

/// A matrix, and the polynomials that it added.
pub struct Step {
    pub matrix: Arc<Matrix>,
    pub pattern: Pattern,
    pub outcome: Outcome,
}

pub enum Outcome {
    /// The matrix was brought to echelon form, which had these leading columns. The `useful` targets spanned it.
    /// It `is_full` if it had as many rows as were forecast, which shows that they do at any prime.
    Echelon { leads: Vec<u32>, useful: Vec<u32>, is_full: bool },
    /// The tail of each target was reduced, as in the final interreduction.
    Tails,
}

impl Step {
    /// Repeats the step at another prime, and adds its polynomials to `algebra`. Fails if they have other leading
    /// monomials or supports. Given `random`, it also fails if the useful targets do not span the others.
    fn take(&self, algebra: &mut LinearAlgebra<i64>, random: Option<&mut Random>) -> Option<()> {
        let tails = match &self.outcome {
            Outcome::Tails => algebra.remainders(&self.matrix, false),
            Outcome::Echelon { leads, useful, is_full } => {
                let echelon = match random.filter(|_| !is_full) {
                    Some(random) => algebra.spanning_echelon(&self.matrix, useful, random)?,
                    None => algebra.echelon(&self.matrix, useful),
                };
                if echelon.leads != *leads {
                    return None;
                }
                echelon.tails
            }
        };
        algebra.coefficients.extend(tails.fit(&self.pattern)?);
        Some(())
    }
}

/// How far a replay relies on the trace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trust {
    /// The targets that were not useful are taken to be so again.
    Full,
    /// Probes check that the useful targets span the others, which makes the replay a run of F4 in its own right.
    None,
}

/// The record of a run at a prime between 2^16 and 2^31. It can be replayed at other such primes, for generators that
/// have the same monomials there.
pub struct Trace {
    steps: Vec<Step>,
    basis: Vec<u32>,
    pub(super) shapes: Arc<Shapes>,
    /// Where each tail of the basis starts among the residues, and where the last one ends.
    starts: Vec<usize>,
    pub uses: Uses,
    /// The blocks of replays that have ended, for reuse: fresh memory costs a small replay as much as its arithmetic.
    blocks: Mutex<Vec<Vec<Block<i64>>>>,
}

impl Trace {
    /// The trace, and the residues of the basis as [`replay`](Self::replay) gives them.
    pub fn learn(ring: &PolyRing<WordField>, generators: &[Poly<u64>], gap: Option<&Gap>) -> (Trace, Vec<u32>) {
        let mut run = Run::new(ring, &nonzero(generators), Options::recording(gap));
        let basis = run.complete();
        let (trace, algebra) = Trace::of(run, basis);
        let residues = trace.residues(algebra, 0);
        (trace, residues)
    }

    /// The trace of a finished run, whose `basis` has these numbers, and the coefficients that the run found.
    pub(super) fn of(Run { shapes, algebra, steps, .. }: Run<i64>, basis: Vec<u32>) -> (Trace, LinearAlgebra<i64>) {
        let uses = Uses::of(&steps, &basis, shapes.len() as usize);
        let shapes = Arc::new(shapes.select(&basis));
        let starts = starts_of(shapes.tails.iter().map(|tail| tail.length as usize));
        (Trace { steps, basis, shapes, starts, uses, blocks: Mutex::default() }, algebra)
    }

    /// The coefficients of the basis's tails at another prime, one polynomial after another and largest term first,
    /// unless this prime is seen to take another course.
    pub fn replay(&self, field: WordField, generators: &[Poly<u64>], trust: Trust) -> Option<Vec<u32>> {
        let algebra = LinearAlgebra::new(field, Kernel::chosen(), &nonzero(generators));
        self.follow(algebra, (trust == Trust::None).then(|| Random::for_trial(&(field, generators))), &[])
    }

    /// The same, trusting the trace, for the elements after those whose tails are `known`.
    pub fn replay_after(&self, field: WordField, generators: &[Poly<u64>], known: &[Vec<u32>]) -> Option<Vec<u32>> {
        self.follow(LinearAlgebra::new(field, Kernel::chosen(), &nonzero(generators)), None, known)
    }

    /// Replays the steps on the starting polynomials in `algebra`. Given `random`, the trace is not trusted.
    pub(super) fn follow(
        &self,
        mut algebra: LinearAlgebra<i64>,
        mut random: Option<Random>,
        known: &[Vec<u32>],
    ) -> Option<Vec<u32>> {
        algebra.reuse(lock(&self.blocks).pop().unwrap_or_default());
        let mut costs = Vec::new();
        for (step, horizon) in self.steps.iter().zip(self.uses.horizons()) {
            let (start, first) = (work_done(), algebra.coefficients.len());
            if random.is_none() && horizon <= known.len() {
                algebra.coefficients.resize(first + step.pattern.tails.len(), Vec::new());
                for row in first..algebra.coefficients.len() {
                    if let Some(residues) = known.get(self.uses.place(row)) {
                        algebra.coefficients[row] = algebra.tail(residues);
                    }
                }
            } else {
                step.take(&mut algebra, random.as_mut())?;
            }
            costs.push((work_done() - start) as usize);
        }
        if random.is_none() && known.is_empty() {
            self.uses.measured(costs);
        }
        Some(self.residues(algebra, known.len()))
    }

    /// The tail coefficients of the basis elements from the `first` on.
    fn residues(&self, mut algebra: LinearAlgebra<i64>, first: usize) -> Vec<u32> {
        lock(&self.blocks).push(algebra.release());
        let tails = algebra.into_tails(&self.basis[first..]);
        let mut residues = Vec::with_capacity(self.starts[self.basis.len()] - self.starts[first]);
        (0..self.basis.len() - first).for_each(|place| residues.extend(tails.residues(place).map(|c| c as u32)));
        residues
    }

    /// Where each tail starts among the residues, and where the last one ends.
    pub fn starts(&self) -> &[usize] {
        &self.starts
    }

    /// The basis that has these coefficients, listed as the residues are.
    pub fn basis<C: 'static>(&self, values: impl Values<C>) -> Compact<C> {
        Compact::new(self.shapes.clone(), values)
    }
}
