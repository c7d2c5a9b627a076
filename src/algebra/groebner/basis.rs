//! A computed basis, and normal forms with respect to it.

use crate::algebra::{Poly, PolyRing, Scalar, local};

/// A reduced Gröbner basis; under a local or mixed order, a minimal standard basis.
#[derive(Clone, Debug)]
pub struct Basis {
    ring: PolyRing,
    elements: Vec<Poly>,
    conditions: Vec<Scalar>,
}

impl Basis {
    /// From monic elements that are known to form such a basis, in any sequence.
    pub fn new(ring: &PolyRing, mut elements: Vec<Poly>) -> Basis {
        elements.sort_by(|f, g| ring.order().compare(f.leading_monomial(), g.leading_monomial()));
        Basis { ring: ring.clone(), elements, conditions: Vec::new() }
    }

    /// The ring, with the order that this is a basis for.
    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    /// Monic, smallest leading monomial first.
    pub fn elements(&self) -> &[Poly] {
        &self.elements
    }

    /// Polynomials in the field's parameters. Where none vanishes, this basis specialises to the basis of the
    /// specialised generators.
    pub fn conditions(&self) -> &[Scalar] {
        &self.conditions
    }

    /// Whether the ideal is the whole ring.
    pub fn is_unit(&self) -> bool {
        self.elements.iter().any(|g| g.leading_monomial().iter().all(|&exponent| exponent == 0))
    }

    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        self.elements.iter().map(|g| g.leading_monomial().to_vec()).collect()
    }

    /// The normal form of a polynomial sorted in any order, sorted in this basis's order.
    pub fn reduce(&self, f: &Poly) -> Poly {
        self.reduce_all(std::slice::from_ref(f)).remove(0)
    }

    pub fn reduce_all(&self, polynomials: &[Poly]) -> Vec<Poly> {
        if !self.ring.order().is_global() {
            return local::weak_normal_forms(&self.ring, polynomials, &self.elements);
        }
        polynomials.iter().map(|f| self.ring.divide(&self.ring.reorder(f), &self.elements).1).collect()
    }

    pub fn contains(&self, f: &Poly) -> bool {
        self.reduce(f).is_zero()
    }
}
