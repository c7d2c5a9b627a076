//! Sturm's sequence.

use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Domain, Poly, PolyRing};

/// A nonzero `f` in this variable alone, its derivative, and then each negated remainder until the last nonzero one.
pub fn sturm_sequence(ring: &PolyRing, f: &Poly, variable: usize) -> Vec<Poly> {
    let dense = Univariate(ring.field().clone());
    let first = ring.to_dense(f, variable);
    let (mut next, mut sequence) = (dense.derivative(&first), vec![first]);
    while !next.is_empty() {
        let remainder = dense.div_rem(&sequence[sequence.len() - 1], &next).1;
        sequence.push(std::mem::replace(&mut next, dense.neg(&remainder)));
    }
    sequence.iter().map(|member| ring.from_dense(member, variable)).collect()
}
