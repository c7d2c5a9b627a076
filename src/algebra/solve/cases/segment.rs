//! Locally closed sets of values of the parameters, over the algebraic closure.

use crate::algebra::commutative::ideal;
use crate::algebra::fields::factor;
use crate::algebra::{Domain, Poly, PolyRing, groebner};

/// The points where all of `zero` vanish, and not all of `nonzero`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    pub zero: Vec<Poly>,
    pub nonzero: Vec<Poly>,
}

impl Segment {
    /// The part where all of `polynomials` vanish.
    pub fn on(&self, polynomials: &[Poly]) -> Segment {
        Segment { zero: [&self.zero, polynomials].concat(), nonzero: self.nonzero.clone() }
    }

    /// The part where not all of `polynomials` vanish.
    pub fn off(&self, ring: &PolyRing, polynomials: &[Poly]) -> Segment {
        let products = self.nonzero.iter().flat_map(|f| polynomials.iter().map(move |g| factor::lcm(ring, f, g)));
        Segment { zero: self.zero.clone(), nonzero: products.collect() }
    }

    pub fn meet(&self, ring: &PolyRing, other: &Segment) -> Segment {
        self.on(&other.zero).off(ring, &other.nonzero)
    }

    /// The same set with a shorter description, unless it is empty.
    pub fn tidy(&self, ring: &PolyRing) -> Option<Segment> {
        let basis = groebner::basis(ring, &self.zero);
        let mut nonzero: Vec<Poly> = Vec::new();
        for f in &self.nonzero {
            let remainder = basis.reduce(f);
            let shorter = if remainder.len() <= f.len() { &remainder } else { f };
            let f = factor::squarefree(ring, shorter);
            let divides = |f: &Poly, multiple: &Poly| ring.divide_exact(multiple, f).is_some();
            if !nonzero.iter().any(|known| divides(known, &f)) && !ideal::in_radical(ring, &f, basis.elements()) {
                nonzero.retain(|known| !divides(&f, known));
                nonzero.push(f);
            }
        }
        if nonzero.is_empty() { None } else { Some(Segment { zero: basis.elements().to_vec(), nonzero }) }
    }

    /// Whether `f` vanishes throughout.
    pub fn annuls(&self, ring: &PolyRing, f: &Poly) -> bool {
        let basis = groebner::basis(ring, &self.zero);
        basis.contains(f) || self.nonzero.iter().all(|g| ideal::in_radical(ring, &ring.mul(f, g), basis.elements()))
    }

    pub fn is_empty(&self, ring: &PolyRing) -> bool {
        self.nonzero.iter().all(|f| ideal::in_radical(ring, f, &self.zero))
    }
}
