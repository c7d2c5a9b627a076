//! The proof that a homogeneous basis lies in the ideal of some generators, with one target for each element.
//!
//! Let the elements below some degree be known to lie in the ideal. Take as many targets of that degree as there are
//! elements, whose remainders by the lower elements are independent modulo a prime, and so over `QQ`. If they reduce to zero
//! by the whole basis, those remainders span the new elements, which therefore lie in the ideal too.
//!
//! If every degree has as many elements as the [`Forecast`] allows, the ideal has no other leading monomial. Then the basis
//! is a Gröbner basis of it, and no other target needs a proof.

use super::{Proof, Targets, targets_by_degree};
use crate::algebra::arith::WordField;
use crate::algebra::groebner::f4::forecast::Forecast;
use crate::algebra::groebner::f4::linear::{LinearAlgebra, Method};
use crate::algebra::groebner::f4::matrix::Matrix;
use crate::algebra::groebner::f4::pairs::Pairs;
use crate::algebra::groebner::f4::shapes::Shapes;
use crate::algebra::groebner::f4::symbolic::{Rows, preprocess};
use crate::algebra::lifting::Primes;
use crate::algebra::poly::hilbert;
use crate::algebra::{Poly, PolyRing, Random};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    NotShown,
    /// Every element lies in the ideal.
    Inside,
    /// The elements are a Gröbner basis of the ideal.
    Basis,
}

/// What can be proved of a `basis` and the ideal of the `generators`. All are polynomials over `QQ`, sorted in the ring's
/// global order, and the variables have positive weights.
pub fn membership(ring: &PolyRing, basis: &[Poly], generators: &[Poly]) -> Membership {
    let polynomials: Vec<&Poly> = basis.iter().chain(generators.iter().filter(|f| !f.is_zero())).collect();
    let leading = Vec::from_iter(basis.iter().map(|f| f.leading_monomial().to_vec()));
    let is_minimal = hilbert::minimal_generators(&leading).len() == basis.len();
    if !is_minimal || !polynomials.iter().all(|f| ring.is_homogeneous(f)) {
        return Membership::NotShown;
    }
    let degrees = Vec::from_iter(leading.iter().map(|m| ring.weighted_degree(m)));
    let mut proof = Proof::new(ring, &polynomials, basis.len());
    // The primes of a proof can be foreseen, and at one of those a rank could be made to fall.
    let is_usable = |field: &WordField| proof.is_usable(field);
    let mut algebra = proof.modulo(Primes::new(&generators, 0).find(is_usable).expect("primes do not run out"));
    let mut forecast = forecast(ring, &polynomials[basis.len()..]);
    let (mut matrices, mut covered, mut is_complete) = (Vec::new(), 0, true);
    for (degree, targets) in targets_by_degree(ring, &polynomials, basis.len()) {
        let lower = Vec::from_iter(proof.reducers.iter().copied().filter(|&f| degrees[f as usize] < degree));
        let count = degrees.iter().filter(|&&own| own == degree).count();
        is_complete =
            is_complete && forecast.most(degree.try_into().unwrap_or(u64::MAX), &proof.shapes, &lower) == Some(count);
        if count > 0 {
            let Some(matrix) = independent_targets(ring, (&mut proof, &mut algebra), &lower, &targets, count) else {
                return Membership::NotShown;
            };
            forecast.allow_for(matrix.width());
            matrices.push(matrix);
            covered += count;
        }
    }
    if covered < basis.len() || !proof.targets_vanish(matrices) {
        return Membership::NotShown;
    }
    if is_complete { Membership::Basis } else { Membership::Inside }
}

fn forecast(ring: &PolyRing, generators: &[&Poly]) -> Forecast {
    if ring.grading().iter().any(|&weight| weight != 1) {
        return Forecast::Unknown;
    }
    let shapes = Shapes::of(ring.width(), generators);
    Forecast::new(&shapes, &Pairs::new(ring, &shapes), None)
}

/// The matrix that reduces `count` of the `targets` by the whole basis, if so many have independent remainders by the
/// `lower` elements.
fn independent_targets(
    ring: &PolyRing,
    (proof, algebra): (&mut Proof, &mut LinearAlgebra<i64>),
    lower: &[u32],
    Targets { pairs, members }: &Targets,
    count: usize,
) -> Option<Matrix> {
    let rows = Rows { reducers: &proof.reducers, pairs, polynomials: members };
    loop {
        let (by_lower, _) = preprocess(&mut proof.shapes, ring.order(), Rows { reducers: lower, ..rows });
        let packing = proof.shapes.packing();
        let (mut matrix, _) = preprocess(&mut proof.shapes, ring.order(), rows);
        // The two have their targets in the same order, unless the second had to be packed wider.
        if proof.shapes.packing() == packing {
            let mut method = Method::new(0, false, true, Random::from_input(&count));
            let useful = algebra.sieved_echelon(&by_lower, count, &mut method).useful;
            matrix.targets = useful.iter().map(|&target| matrix.targets[target as usize]).collect();
            return if useful.len() == count { Some(matrix) } else { None };
        }
    }
}
