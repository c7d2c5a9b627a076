//! The normal forms of some monomials by a traced basis, from one matrix that serves every prime.
//!
//! Building that matrix only once saves a tenth of the time to solve eco-11.

use std::sync::Arc;

use super::linear::LinearAlgebra;
use super::matrix::Matrix;
use super::pattern::Pattern;
use super::shapes::Shapes;
use super::symbolic::{Rows, preprocess};
use super::{Compact, Trace, nonzero};
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::Kernel;
use crate::algebra::{Domain, PolyRing};

/// For each of some monomials, the polynomial that is the monomial less its normal form.
pub struct Border {
    matrix: Matrix,
    pattern: Pattern,
    shapes: Arc<Shapes>,
}

impl Border {
    /// Takes the terms from the basis that has these `residues` in the ring's field. No one of the `monomials` is standard.
    pub fn learn(trace: &Trace, ring: &PolyRing<WordField>, residues: &[u32], monomials: &[&[u32]]) -> Border {
        let targets = Vec::from_iter(monomials.iter().map(|monomial| ring.monomial(monomial)));
        let mut shapes = Shapes::clone(&trace.shapes);
        let (first, reducers) = (shapes.len(), shapes.by_preference(&Vec::from_iter(0..shapes.len())));
        shapes.join(Shapes::of(ring.width(), &nonzero(&targets)));
        let polynomials = Vec::from_iter(first..shapes.len());
        let rows = Rows { reducers: &reducers, pairs: &[], polynomials: &polynomials };
        let (matrix, free) = preprocess(&mut shapes, ring.order(), rows);
        let algebra = coefficients(trace, *ring.field(), residues, monomials.len());
        let pattern = algebra.remainders(&matrix, true).pattern(ring.field().prime());
        let shapes = Arc::new(Shapes::of_rows(shapes.leads.select(&polynomials), &pattern, &free));
        Border { matrix, pattern, shapes }
    }

    /// The coefficients of the tails, listed as the basis's `residues` are, unless one has a term that was not learnt.
    pub fn replay(&self, trace: &Trace, field: WordField, residues: &[u32]) -> Option<Vec<u32>> {
        let count = self.shapes.len();
        let mut algebra = coefficients(trace, field, residues, count as usize);
        algebra.coefficients = algebra.remainders(&self.matrix, true).fit(&self.pattern)?;
        let forms = algebra.into_tails(&Vec::from_iter(0..count));
        Some((0..count as usize).flat_map(|place| forms.residues(place)).map(|c| field.neg(&c) as u32).collect())
    }

    /// How many coefficients the tails have.
    pub fn len(&self) -> usize {
        self.shapes.tails.iter().map(|tail| tail.length as usize).sum()
    }

    /// The polynomials that have these coefficients, in the order of their monomials.
    pub fn polynomials(&self, residues: Vec<u32>) -> Compact<u64> {
        Compact::new(self.shapes.clone(), residues)
    }
}

/// The coefficients of the basis, and then those of so many `monomials`, which have no tails.
fn coefficients(trace: &Trace, field: WordField, residues: &[u32], monomials: usize) -> LinearAlgebra<i64> {
    let mut algebra = LinearAlgebra::new(field, Kernel::chosen(), &[]);
    let tails = trace.starts().windows(2).map(|ends| algebra.tail(&residues[ends[0]..ends[1]]));
    algebra.coefficients = tails.chain(std::iter::repeat_n(Vec::new(), monomials)).collect();
    algebra
}
