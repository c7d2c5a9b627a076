//! Cofactors: writing a member of an ideal or module in terms of its generators.

use super::{basis, exact, graded_ring, sorted};
use crate::algebra::budget::{attempt, note_randomised, track_randomised};
use crate::algebra::{Poly, PolyRing};

/// The work for which cofactors are sought before asking a faster engine whether there are any.
const HOPEFUL_WORK: u64 = 1 << 24;

/// The `c` with `f = c[0] * generators[0] + …` in the polynomial ring, if there are any. Under a module's `ring` they
/// are polynomials whose position slots are zero.
pub fn lift(ring: &PolyRing, f: &Poly, generators: &[Poly]) -> Option<Vec<Poly>> {
    lift_all(ring, std::slice::from_ref(f), generators).pop().flatten()
}

/// [`lift`] for each of `targets`.
pub fn lift_all(ring: &PolyRing, targets: &[Poly], generators: &[Poly]) -> Vec<Option<Vec<Poly>>> {
    let graded = graded_ring(ring, generators);
    let generators = sorted(&graded, generators);
    let cofactors = |targets: &[Poly]| exact::cofactors(&graded, targets, &generators);
    let found = attempt(HOPEFUL_WORK, || cofactors(targets)).unwrap_or_else(|| {
        let (remainders, is_randomised) = track_randomised(|| basis(&graded, &generators).reduce_all(targets));
        if is_randomised && !remainders.iter().all(Poly::is_zero) {
            note_randomised();
        }
        let members = targets.iter().zip(&remainders).filter(|(_, remainder)| remainder.is_zero());
        let mut found = cofactors(&members.map(|(f, _)| f.clone()).collect::<Vec<_>>()).into_iter();
        remainders.iter().map(|remainder| remainder.is_zero().then(|| found.next()).flatten().flatten()).collect()
    });
    found.into_iter().map(|cofactors| Some(sorted(ring, &cofactors?))).collect()
}
