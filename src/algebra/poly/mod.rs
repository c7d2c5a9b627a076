//! Sparse polynomials in several variables.
//!
//! A [`Poly`] is plain data. Its [`PolyRing`] knows the coefficients and the order, and does the arithmetic.

mod accumulator;
mod arithmetic;
mod calculus;
mod degree;
mod division;
mod free_module;
mod grading;
mod heap;
pub mod hilbert;
pub mod monomial;
mod order;
mod packed;
mod pieces;
mod ring;
mod table;
#[cfg(test)]
mod tests;
mod transform;
pub mod univariate;

pub use accumulator::Accumulator;
pub use degree::Degree;
pub use free_module::{FreeModule, PositionOrder};
pub use grading::Grading;
pub use heap::MonomialHeap;
pub use order::{Order, Step};
pub use pieces::Pieces;
pub use ring::PolyRing;
pub use table::{MonomialId, MonomialTable};

/// Terms with nonzero coefficients, largest monomial first in its ring's order.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Poly<C> {
    width: usize,
    coefficients: Vec<C>,
    /// `width` exponents for each term.
    exponents: Vec<u32>,
}

/// Copying is how a list of polynomials doubles in size with no arithmetic, so it heeds the memory limit.
impl<C: Clone> Clone for Poly<C> {
    fn clone(&self) -> Self {
        super::runtime::reserve(size_of_val(&*self.coefficients) + size_of_val(&*self.exponents));
        Poly { width: self.width, coefficients: self.coefficients.clone(), exponents: self.exponents.clone() }
    }
}

impl<C> Poly<C> {
    /// The zero polynomial in `width` variables, with room for `terms` terms.
    pub fn with_capacity(width: usize, terms: usize) -> Poly<C> {
        Poly { width, coefficients: Vec::with_capacity(terms), exponents: Vec::with_capacity(terms * width) }
    }

    /// Appends a nonzero term that is smaller than all the others.
    #[inline]
    pub fn push(&mut self, coefficient: C, monomial: &[u32]) {
        debug_assert_eq!(monomial.len(), self.width);
        self.coefficients.push(coefficient);
        self.exponents.extend_from_slice(monomial);
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && monomial::is_one(&self.exponents)
    }

    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.width..][..self.width]
    }

    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.monomial(index))
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&C, &[u32])> + ExactSizeIterator + Clone {
        self.coefficients.iter().zip(self.monomials())
    }

    /// Panics on zero.
    pub fn leading_coefficient(&self) -> &C {
        &self.coefficients[0]
    }

    /// Panics on zero.
    pub fn leading_monomial(&self) -> &[u32] {
        self.monomial(0)
    }

    /// The total degree, without weights; `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        self.monomials().map(monomial::degree).max()
    }

    /// The degree in one variable; 0 for zero.
    pub fn degree_in(&self, variable: usize) -> u32 {
        self.monomials().map(|monomial| monomial[variable]).max().unwrap_or(0)
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.width];
        for monomial in self.monomials() {
            degrees.iter_mut().zip(monomial).for_each(|(degree, &exponent)| *degree = exponent.max(*degree));
        }
        degrees
    }

    /// The variables that occur, in increasing order.
    pub fn support(&self) -> Vec<usize> {
        monomial::support(&self.degrees()).collect()
    }

    /// The same monomials with other coefficients, none of which may be zero.
    pub fn with_coefficients<E>(self, map: impl FnMut(C) -> E) -> Poly<E> {
        Poly {
            width: self.width,
            coefficients: self.coefficients.into_iter().map(map).collect(),
            exponents: self.exponents,
        }
    }

    /// The terms whose monomials satisfy `keep`.
    pub fn filter(&self, mut keep: impl FnMut(&[u32]) -> bool) -> Poly<C>
    where
        C: Clone,
    {
        let mut kept = Poly::with_capacity(self.width, 0);
        self.terms().filter(|(_, monomial)| keep(monomial)).for_each(|(c, monomial)| kept.push(c.clone(), monomial));
        kept
    }
}
