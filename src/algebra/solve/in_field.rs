//! The solutions whose coordinates lie in the field of coefficients itself.
//!
//! A coordinate is a root of its variable's minimal polynomial. Adding the root's whole power in that polynomial to the
//! ideal keeps exactly the solutions with that coordinate, with their multiplicities.

use super::minimal_polynomial;
use crate::algebra::fields::factor;
use crate::algebra::groebner::{self, Basis, finite_staircase};
use crate::algebra::{Domain, MathResult, Poly, PolyRing, Scalar};

/// Each point with its multiplicity.
pub fn points_in_field(ring: &PolyRing, generators: &[Poly]) -> MathResult<Vec<(Vec<Scalar>, usize)>> {
    let mut points = Vec::new();
    let mut pending = vec![(groebner::any_basis(ring, generators), Vec::new())];
    while let Some((basis, mut known)) = pending.pop() {
        let Some(variable) = ring.width().checked_sub(known.len() + 1) else {
            known.reverse();
            points.push((known, finite_staircase(&basis)?.len()));
            continue;
        };
        for (root, condition) in roots(&basis, variable)? {
            let narrower = match condition {
                Some(power) => groebner::basis(basis.ring(), &[&[power], basis.elements()].concat()),
                None => basis.clone(),
            };
            pending.push((narrower, [&known[..], &[root]].concat()));
        }
    }
    points.retain(|&(_, multiplicity)| multiplicity > 0);
    Ok(points)
}

/// The values of a variable in the field, each with the polynomial that selects it unless there is no other value.
fn roots(basis: &Basis, variable: usize) -> MathResult<Vec<(Scalar, Option<Poly>)>> {
    let ring = basis.ring();
    let minimal = ring.from_dense(&minimal_polynomial(basis, &ring.variable(variable))?, variable);
    let factors = factor::factor(ring, &minimal).factors;
    let root = |(linear, exponent): &(Poly, u32)| {
        let value = ring.field().neg(&ring.to_dense(linear, variable)[0]);
        (value, (factors.len() > 1).then(|| ring.pow(linear, (*exponent).into())))
    };
    Ok(factors.iter().filter(|(f, _)| f.degree() == Some(1)).map(root).collect())
}
