//! The sets of parameters that wait to be divided into cases.
//!
//! Each knows its irreducible components and keeps its inequations apart, so that whether it is empty is a matter of
//! normal forms, and no product of them is formed until a case is written down.

use std::sync::Arc;

use super::Segment;
use crate::algebra::arith::OrderBy;
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::factor;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::{Domain, Poly, PolyRing};

/// The points of a variety at which none of some polynomials vanishes.
pub struct Stratum {
    /// Of the variety's radical ideal.
    basis: Arc<Basis>,
    /// The primes of those components on which no avoided polynomial vanishes throughout.
    components: Vec<Arc<Basis>>,
    avoided: Vec<Poly>,
}

impl Stratum {
    pub fn everything(ring: &PolyRing) -> Stratum {
        let basis = groebner::basis(ring, &[]);
        Stratum { components: vec![basis.clone()], basis, avoided: Vec::new() }
    }

    /// The reduced basis of its equations.
    pub fn zero(&self) -> &[Poly] {
        self.basis.elements()
    }

    /// The part where all of `polynomials` vanish, unless it is empty. Its variety is its closure, which keeps bases small.
    pub fn on(&self, polynomials: &[Poly]) -> Option<Stratum> {
        let ring = self.basis.ring();
        let primes = Decomposer::new(ring, &[self.zero(), polynomials].concat()).minimal_primes();
        let mut components: Vec<Arc<Basis>> = primes.iter().map(|prime| groebner::basis(ring, prime)).collect();
        components.retain(|prime| !self.avoided.iter().any(|f| prime.contains(f)));
        let ideals = components.iter().map(|prime| prime.elements().to_vec());
        let radical = ideals.reduce(|all, prime| ideal::intersect(ring, &all, &prime))?;
        Some(Stratum { basis: groebner::basis(ring, &radical), components, avoided: self.avoided.clone() })
    }

    /// Removes the zeros of `f`.
    pub fn avoid(&mut self, f: Poly) {
        self.components.retain(|prime| !prime.contains(&f));
        self.avoided.push(f);
    }

    /// The part where not all of `polynomials` vanish, unless it is empty.
    pub fn segment_off(&self, polynomials: &[Poly]) -> Option<Segment> {
        let ring = self.basis.ring();
        let common: Vec<Poly> = self.avoided.iter().flat_map(|f| self.short_factors(f)).collect();
        let mut products: Vec<Vec<Poly>> = Vec::new();
        for f in polynomials.iter().filter(|f| self.components.iter().any(|prime| !prime.contains(f))) {
            let mut factors = [common.clone(), self.short_factors(f)].concat();
            factors.order_by(|f, g| factor::compare(ring, f, g));
            factors.dedup();
            let divides = |some: &[Poly], all: &[Poly]| some.iter().all(|f| all.contains(f));
            if !products.iter().any(|known| divides(known, &factors)) {
                products.retain(|known| !divides(&factors, known));
                products.push(factors);
            }
        }
        let product = |factors: &Vec<Poly>| factors.iter().fold(ring.one(), |product, f| ring.mul(&product, f));
        let nonzero: Vec<Poly> = products.iter().map(product).collect();
        if nonzero.is_empty() { None } else { Some(Segment { zero: self.zero().to_vec(), nonzero }) }
    }

    /// The irreducible factors of `f`, or of its normal form if that is no longer. They have the same zeros here.
    fn short_factors(&self, f: &Poly) -> Vec<Poly> {
        let remainder = self.basis.reduce(f);
        let shorter = if remainder.len() <= f.len() && !remainder.is_zero() { &remainder } else { f };
        factor::factor(self.basis.ring(), shorter).factors.into_iter().map(|(f, _)| f).collect()
    }
}
