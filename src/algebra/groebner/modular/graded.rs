//! A basis over `QQ` that F4 finds directly: F4 runs at one prime, and its trace is replayed at the others.

use super::replays::Replays;
use crate::algebra::arith::{Rationals, WordField};
use crate::algebra::groebner::f4::{Compact, Trace, Trust};
use crate::algebra::lifting::{Confirmation, Image, Primes, lift_along, reduce};
use crate::algebra::{Poly, PolyRing, Rational};

/// The reduced basis under a global order: monic, smallest leading monomial first. The step counts as randomised.
pub fn basis(ring: &PolyRing<Rationals>, generators: &[Poly<Rational>], primes: Primes) -> Compact<Rational> {
    let mut learn = |field| {
        let (traced, residues) = Traced::learn(ring, generators, field)?;
        Some((Replays::new(traced), Some(((), residues))))
    };
    let (replays, (), lifted) = lift_along(primes, &mut learn);
    replays.traced.trace.basis(lifted)
}

/// An ideal over `QQ`, with the trace of F4 on it at one prime.
pub struct Traced<'a> {
    pub(super) ring: &'a PolyRing<Rationals>,
    generators: &'a [Poly<Rational>],
    pub trace: Trace,
}

impl<'a> Traced<'a> {
    /// Also gives the residues of the basis, in the order of [`Trace::replay`]. It is `None` if the prime is unusable.
    pub fn learn(
        ring: &'a PolyRing<Rationals>,
        generators: &'a [Poly<Rational>],
        field: WordField,
    ) -> Option<(Traced<'a>, Vec<u32>)> {
        let image = ring.with_field(field);
        let (trace, residues) = Trace::learn(&image, &reduce(&image, generators, |c| field.rational(c))?, None);
        Some((Traced { ring, generators, trace }, residues))
    }

    pub fn ring(&self) -> &PolyRing<Rationals> {
        self.ring
    }

    pub(super) fn generators(&self, field: WordField) -> Option<Vec<Poly<u64>>> {
        reduce(&self.ring.with_field(field), self.generators, |c| field.rational(c))
    }

    /// The residues of the basis at another prime, unless that is seen to be unlucky. The trace is trusted.
    pub fn replay(&self, field: WordField) -> Option<Vec<u32>> {
        self.trace.replay(field, &self.generators(field)?, Trust::Full)
    }

    /// Checks the trace at another prime. If it holds, the residues of the basis are made into an `image`, which may
    /// also be seen to take another course.
    pub fn confirm<S>(&self, field: WordField, image: impl FnOnce(Vec<u32>) -> Option<Image<S>>) -> Confirmation<S> {
        let Some(generators) = self.generators(field) else { return Confirmation::Unusable };
        match self.trace.replay(field, &generators, Trust::None).and_then(image) {
            Some(image) => Confirmation::Agrees(Some(image)),
            None => Confirmation::Differs,
        }
    }

    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        self.trace.basis(Vec::<u32>::new()).leading_monomials()
    }

    /// The basis that has these residues.
    pub fn basis(&self, field: WordField, residues: Vec<u32>) -> Vec<Poly<u64>> {
        self.trace.basis(residues).polynomials(&field)
    }
}
