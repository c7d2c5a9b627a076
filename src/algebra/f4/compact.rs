//! A basis as the engine leaves it, in a fraction of the memory of its polynomials.

use super::shapes::Shapes;
use crate::algebra::{Domain, Poly};

/// A reduced basis, smallest leading monomial first.
#[derive(Debug)]
pub struct Compact<C> {
    shapes: Shapes,
    tails: Vec<Vec<C>>,
}

impl<C> Compact<C> {
    pub(super) fn new(shapes: Shapes, tails: Vec<Vec<C>>) -> Compact<C> {
        Compact { shapes, tails }
    }

    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        self.shapes.leads.iter().map(|lead| self.shapes.packing().exponents(lead)).collect()
    }

    /// The polynomials, with each coefficient carried into `field`.
    pub fn expand<D: Domain>(&self, field: &D, carry: impl Fn(&C) -> D::Element) -> Vec<Poly<D::Element>> {
        self.shapes.expand(field, true, |index| self.tails[index].iter().map(&carry).collect())
    }
}
