//! The exact engine: Buchberger's algorithm and normal forms over every field, with no randomised step.
//!
//! It is fraction-free over `QQ` and over parameters. The functions here take and give polynomials over the run-time
//! field; the modules below work over an [`Arithmetic`].

mod arithmetic;
mod buchberger;
mod cofactors;
mod fglm;
mod masks;
mod queue;
mod reducer;

pub use fglm::{Conversion, fglm};
pub use queue::Selection;

use std::sync::Mutex;

use super::problem::Problem;
use crate::algebra::runtime::{lock, parallel_map, uncounted};
use crate::algebra::{Poly, PolyRing, Scalar};
use arithmetic::{Arithmetic, with_arithmetic};
use buchberger::Buchberger;
use queue::{Pairs, QueuedPair};
use reducer::Reducer;

/// A reduced basis, ascending.
pub struct Reduced {
    pub elements: Vec<Poly>,
    /// Over a field with parameters, what was divided by on the way, besides the elements' own denominators.
    pub divided: Vec<Scalar>,
}

/// The answer to a problem.
pub fn basis(problem: &Problem, selection: Selection) -> Reduced {
    let ring = &problem.ring;
    with_arithmetic!(ring, |working| {
        let mut run = Buchberger::new(working, selection, problem.gap.clone());
        let rows: Vec<_> = problem.generators.iter().map(|f| (run.reducer.import(f).0, None)).collect();
        run.add_inputs(rows);
        let indices = run.complete(|leading| problem.wants(leading));
        export(ring, &run, &indices)
    })
}

/// The reduced form of a Gröbner basis.
pub fn interreduce(ring: &PolyRing, basis: &[Poly]) -> Reduced {
    with_arithmetic!(ring, |working| {
        let mut run = Buchberger::new(working, Selection::Sugar, None);
        let indices = run.interreduce(basis, |coefficients| working.field().import(coefficients).0);
        export(ring, &run, &indices)
    })
}

fn export<A: Arithmetic>(ring: &PolyRing, run: &Buchberger<A>, indices: &[usize]) -> Reduced {
    let field = run.reducer.ring.field();
    let monic = |&index: &usize| {
        let row = run.reducer.divisor(index);
        run.reducer.polynomial(row, |c| field.export(c, &row.coefficients[0]))
    };
    let contents = run.origins.iter().map(|origin| &origin.content).filter(|_| ring.field().has_parameters());
    Reduced {
        elements: indices.iter().map(monic).collect(),
        divided: contents.map(|content| field.export(content, &field.one())).collect(),
    }
}

/// Fractions of polynomials in `parameters`, times their common denominator.
pub fn numerators(parameters: &PolyRing, fractions: &[Scalar]) -> Vec<Poly> {
    parameters.import(fractions).0
}

/// The `c` with `target = c[0] * generators[0] + …`, if there are any.
pub fn cofactors(ring: &PolyRing, target: &Poly, generators: &[Poly]) -> Option<Vec<Poly>> {
    with_arithmetic!(ring, |working| cofactors::cofactors(ring, working, target, generators))
}

/// Whether monic polynomials, none of whose leading monomials divides another, pass Buchberger's criterion.
pub fn is_groebner(ring: &PolyRing, elements: &[Poly]) -> bool {
    with_arithmetic!(ring, |working| all_pairs_vanish(reducer_by(working, elements), elements.len()))
}

fn all_pairs_vanish<A: Arithmetic>(mut reducer: Reducer<A>, count: usize) -> bool {
    let mut pairs = Pairs::new(Selection::Normal);
    (0..count).for_each(|index| pairs.update(&mut reducer, index));
    // A reducer counts the same work whatever it has met before, so each thread may take any that is spare.
    let spare = Mutex::new(Vec::new());
    let vanishes = |pair: &QueuedPair| {
        let taken = lock(&spare).pop();
        let mut reducer = taken.unwrap_or_else(|| uncounted(|| reducer.clone()));
        reducer.load_pair(pair.first, pair.second, pair.lcm);
        let is_zero = reducer.finish(Vec::new(), Vec::new()).monomials.is_empty();
        lock(&spare).push(reducer);
        is_zero
    };
    // The waves grow, so that a pair that fails is found early, after work that does not depend on the threads.
    let (mut rest, mut wave) = (pairs.waiting(), 1);
    while !rest.is_empty() {
        let (later, lowest) = rest.split_at(rest.len().saturating_sub(wave));
        if parallel_map(lowest, vanishes).contains(&false) {
            return false;
        }
        (rest, wave) = (later, 2 * wave);
    }
    true
}

fn reducer_by<A: Arithmetic>(working: &PolyRing<A>, monic: &[Poly]) -> Reducer<A> {
    let mut reducer = Reducer::new(working);
    reducer.add_monic(monic);
    reducer
}

/// Division by a fixed list, which gets quicker as it meets the same monomials again.
pub trait Remainders: Send {
    /// The remainder of a polynomial whose terms are in any order.
    fn remainder(&mut self, f: &Poly) -> Poly;

    /// How many monomials it remembers.
    fn size(&self) -> usize;
}

impl<A: Arithmetic> Remainders for Reducer<A> {
    fn remainder(&mut self, f: &Poly) -> Poly {
        let (row, denominator) = self.import(f);
        let (remainder, denominator) = self.reduce(&row, denominator);
        self.polynomial(&remainder, |c| self.ring.field().export(c, &denominator))
    }

    fn size(&self) -> usize {
        self.monomials.len()
    }
}

/// Division by `monic` polynomials.
pub fn remainders(ring: &PolyRing, monic: &[Poly]) -> Box<dyn Remainders> {
    with_arithmetic!(ring, |working| Box::new(reducer_by(working, monic)))
}
