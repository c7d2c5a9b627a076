//! Cofactors: writing a member of an ideal or module in terms of its generators.

use std::sync::Arc;

use super::{Basis, basis, basis_reaching, exact, graded_ring, sorted};
use crate::algebra::runtime::{attempt, note_randomised, track_randomised};
use crate::algebra::{Poly, PolyRing};

/// The work for which cofactors are sought before asking a faster engine whether there are any.
const HOPEFUL_WORK: u64 = 1 << 24;

/// The `c` with `f = c[0] * generators[0] + …` in the polynomial ring, if there are any. Under a module's `ring` they
/// are polynomials whose position slots are zero.
pub fn cofactors(ring: &PolyRing, f: &Poly, generators: &[Poly]) -> Option<Vec<Poly>> {
    let graded = graded_ring(ring, generators);
    let generators = sorted(&graded, generators);
    let cofactors = || exact::cofactors(&graded, f, &generators);
    let found = attempt(HOPEFUL_WORK, cofactors).unwrap_or_else(|| {
        let (is_member, is_randomised) = track_randomised(|| deciding_basis(&graded, f, &generators).contains(f));
        if is_randomised && !is_member {
            note_randomised();
        }
        if is_member { cofactors() } else { None }
    });
    Some(sorted(ring, &found?))
}

/// A basis that tells whether `f` is a member. Of homogeneous generators, that takes only the start.
fn deciding_basis(graded: &PolyRing, f: &Poly, generators: &[Poly]) -> Arc<Basis> {
    if !generators.iter().all(|g| graded.is_homogeneous(g)) {
        return basis(graded, generators);
    }
    let reach = f.monomials().map(|m| graded.weighted_degree(m)).max().unwrap_or(0);
    basis_reaching(graded, generators, u64::try_from(reach).unwrap_or(u64::MAX))
}
