//! Gröbner bases over the rationals: F4 at one prime, replayed at as many more as the coefficients need.
//!
//! A replay that trusts the trace repeats whatever an unlucky first prime got wrong. So a trace is used only after
//! three more primes, each in a full run of its own, have taken the same course.

mod replays;
#[cfg(test)]
mod tests;

use replays::Replays;

use crate::algebra::arith::{Rationals, WordField};
use crate::algebra::groebner::f4::{Compact, Trace, Trust};
use crate::algebra::lifting::{lift_in_waves, primes};
use crate::algebra::{Poly, PolyRing, Random, Rational, runtime};

const CONFIRMING_PRIMES: usize = 3;

/// The reduced basis under a global order: monic, smallest leading monomial first. The step counts as randomised.
pub fn compact_basis(ring: &PolyRing<Rationals>, generators: &[Poly<Rational>]) -> Compact<Rational> {
    basis_at(ring, generators, primes(&mut Random::for_trial(&generators)))
}

fn basis_at(
    ring: &PolyRing<Rationals>,
    generators: &[Poly<Rational>],
    mut primes: impl Iterator<Item = WordField>,
) -> Compact<Rational> {
    let (images, known) = Images::learn_at(ring, generators, &mut primes);
    let known = known.into_iter().map(|(field, residues)| (field, (), residues)).collect();
    let ((), lifted) = lift_in_waves(known, primes, &mut Replays::new(&images));
    images.trace.basis(lifted)
}

/// The reduced basis of an ideal over the rationals, at any prime for the price of a replay.
pub struct Images<'a> {
    ring: &'a PolyRing<Rationals>,
    generators: &'a [Poly<Rational>],
    trace: Trace,
}

impl<'a> Images<'a> {
    /// The step counts as randomised.
    pub fn learn(ring: &'a PolyRing<Rationals>, generators: &'a [Poly<Rational>]) -> Images<'a> {
        Images::learn_at(ring, generators, &mut primes(&mut Random::for_trial(&generators))).0
    }

    /// Also returns the residues at the primes that it used.
    fn learn_at(
        ring: &'a PolyRing<Rationals>,
        generators: &'a [Poly<Rational>],
        primes: &mut impl Iterator<Item = WordField>,
    ) -> (Images<'a>, Vec<(WordField, Vec<u32>)>) {
        runtime::note_randomised();
        let mut usable = primes.filter_map(|field| Some((field, reduce(ring, generators, field)?)));
        loop {
            let (first, reduced) = usable.next().expect("primes do not run out");
            let (trace, residues) = Trace::learn(&ring.with_field(first), &reduced, None);
            let others: Vec<_> = usable.by_ref().take(CONFIRMING_PRIMES).collect();
            let confirm = |(field, reduced): &(WordField, Vec<Poly<u64>>)| {
                Some((*field, trace.replay(*field, reduced, Trust::None)?))
            };
            let known = std::iter::once(Some((first, residues))).chain(runtime::parallel_map(&others, confirm));
            if let Some(known) = known.collect() {
                return (Images { ring, generators, trace }, known);
            }
        }
    }

    /// The basis modulo a prime from [`primes`], unless the prime is seen to be unlucky.
    pub fn at(&self, field: WordField) -> Option<Vec<Poly<u64>>> {
        Some(self.trace.basis(self.trace.replay(field, &self.generators(field)?, Trust::Full)?).polynomials(&field))
    }

    fn generators(&self, field: WordField) -> Option<Vec<Poly<u64>>> {
        reduce(self.ring, self.generators, field)
    }
}

/// The generators modulo a prime, if it divides no numerator or denominator.
fn reduce(ring: &PolyRing<Rationals>, generators: &[Poly<Rational>], field: WordField) -> Option<Vec<Poly<u64>>> {
    let image = ring.with_field(field);
    generators.iter().map(|f| image.try_map_coefficients(f, |c| field.rational(c).filter(|&c| c != 0))).collect()
}
