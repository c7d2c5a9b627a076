//! An ideal with its basis, spoken of as the scheme that it defines.

use std::sync::Arc;

use crate::algebra::commutative::ideal;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::poly::hilbert;
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Integer, Poly, PolyRing};

#[derive(Clone)]
pub struct Variety {
    pub basis: Arc<Basis>,
    /// -1 if it is empty.
    pub dimension: i64,
}

impl Variety {
    pub fn new(ring: &PolyRing, equations: &[Poly]) -> Variety {
        let basis = groebner::basis(ring, equations);
        Variety { dimension: ideal::dimension_of(&basis), basis }
    }

    /// The intersection of the ideals, taken in a balanced tree.
    pub fn union(ring: &PolyRing, parts: &[Variety]) -> Variety {
        match parts {
            [] => Variety::new(ring, &[ring.one()]),
            [only] => only.clone(),
            _ => {
                let (left, right) = parts.split_at(parts.len() / 2);
                Variety::union(ring, left).join(&Variety::union(ring, right))
            }
        }
    }

    /// The intersection of two ideals.
    pub fn join(&self, other: &Variety) -> Variety {
        if self.dimension < 0 {
            return other.clone();
        }
        Variety::new(self.ring(), &ideal::intersect(self.ring(), self.equations(), other.equations()))
    }

    /// With more equations.
    pub fn cut(&self, equations: &[Poly]) -> Variety {
        Variety::new(self.ring(), &[self.equations(), equations].concat())
    }

    pub fn ring(&self) -> &PolyRing {
        self.basis.ring()
    }

    pub fn equations(&self) -> &[Poly] {
        self.basis.elements()
    }

    /// The degree of the components of top dimension, with their multiplicities. Under weights it is that of their
    /// leading ideals, which is positive too and adds up in the same way.
    pub fn degree(&self) -> Integer {
        hilbert::degree(self.ring().width(), &self.basis.leading_monomials())
    }

    /// Whether this ideal contains the other.
    pub fn lies_in(&self, other: &Variety) -> bool {
        let leading = self.basis.leading_monomials();
        let is_leading = |f: &Poly| leading.iter().any(|m| monomial::divides(m, f.leading_monomial()));
        self.dimension <= other.dimension
            && other.equations().iter().all(is_leading)
            && (self.equations() == other.equations() || other.equations().iter().all(|f| self.basis.contains(f)))
    }

    /// Whether all associated primes are known to have one dimension, given that so many `generators` suffice: points
    /// have no others, nor has a complete intersection (Macaulay).
    pub fn is_unmixed(&self, generators: usize) -> bool {
        self.dimension <= 0 || self.dimension as usize + generators.min(self.basis.len()) == self.ring().width()
    }

    /// The part of the degree that is left by those `primes` that have this dimension.
    pub fn excess_over<'a>(&self, primes: impl IntoIterator<Item = &'a Variety>) -> Integer {
        let top = primes.into_iter().filter(|prime| prime.dimension == self.dimension);
        top.fold(self.degree(), |excess, prime| excess - prime.degree())
    }
}
