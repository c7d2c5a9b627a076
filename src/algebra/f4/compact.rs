//! A basis as the engine leaves it, in a fraction of the memory of its polynomials.

use std::fmt;
use std::sync::Arc;

use super::shapes::Shapes;
use crate::algebra::{Domain, Poly, budget};

/// With fewer terms than this, writing a basis out is not worth a thread.
const PARALLEL_TERMS: usize = 20_000;

/// A reduced basis, smallest leading monomial first. Each polynomial is written out when it is asked for.
pub struct Compact<C> {
    shapes: Arc<Shapes>,
    /// The coefficients of a polynomial's tail, largest term first, with some zeros.
    tail: Box<dyn Fn(usize) -> Vec<C> + Send + Sync>,
}

impl<C: 'static> Compact<C> {
    pub(super) fn new(shapes: Arc<Shapes>, tail: impl Fn(usize) -> Vec<C> + Send + Sync + 'static) -> Compact<C> {
        Compact { shapes, tail: Box::new(tail) }
    }

    /// The same with its coefficients in another form.
    pub fn map<T: 'static>(self, carry: fn(C) -> T) -> Compact<T> {
        Compact::new(self.shapes, move |index| (self.tail)(index).into_iter().map(carry).collect())
    }

    pub fn len(&self) -> usize {
        self.shapes.tails.len()
    }

    /// About how many terms there are in all.
    pub fn terms(&self) -> usize {
        self.shapes.tails.iter().map(|tail| 1 + tail.length as usize).sum()
    }

    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        self.shapes.leads.iter().map(|lead| self.shapes.packing().exponents(lead)).collect()
    }

    pub fn polynomial<D: Domain<Element = C>>(&self, field: &D, index: usize) -> Poly<C> {
        self.shapes.polynomial(field, index as u32, field.one(), (self.tail)(index))
    }

    pub fn polynomials<D: Domain<Element = C>>(&self, field: &D) -> Vec<Poly<C>>
    where
        C: Send,
    {
        let polynomial = |index| self.polynomial(field, index);
        if self.terms() < PARALLEL_TERMS {
            return (0..self.len()).map(polynomial).collect();
        }
        budget::parallel_map(0..self.len(), polynomial)
    }
}

impl<C> fmt::Debug for Compact<C> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Compact").field("shapes", &self.shapes).finish_non_exhaustive()
    }
}
