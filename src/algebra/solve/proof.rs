//! The proof that a lifted parametrisation lists every solution once.
//!
//! If the equations vanish on it and the linear form gives the root back, its points are distinct solutions. If there
//! are as many as an exact Gröbner basis counts, they are all the solutions.

use super::count::count_exactly;
use super::parametrisation::Parametrisation;
use crate::algebra::arith::{Integers, integer_multiple};
use crate::algebra::groebner::{self, finite_staircase};
use crate::algebra::poly::monomial;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::track_randomised;
use crate::algebra::{Domain, Integer, Poly, PolyRing};

/// Whether `found` is right for the `generators`, which with integer coefficients are the `equations`. `None` if the
/// count to compare with is not itself proved.
pub(super) fn holds(
    ring: &PolyRing,
    generators: &[Poly],
    equations: &[Poly<Integer>],
    form: &[i64],
    found: &Parametrisation,
) -> Option<bool> {
    let (count, randomised) = track_randomised(|| {
        let basis = groebner::any_basis(ring, generators);
        let dimension = finite_staircase(&basis)?.len();
        if dimension == found.degree() { Ok(dimension) } else { count_exactly(&basis) }
    });
    (!randomised).then(|| count == Ok(found.degree()) && (found.degree() == 0 || lies_on(equations, form, found)))
}

/// The polynomial is square-free at some prime, so the derivative vanishes at no root and denominators can be cleared.
fn lies_on(equations: &[Poly<Integer>], form: &[i64], found: &Parametrisation) -> bool {
    let ring = Univariate(Integers);
    let (scales, common) = integer_multiple(found.coordinates.iter().map(|coordinate| &coordinate.scale));
    let numerators = found.coordinates.iter().zip(&scales).map(|(g, scale)| ring.scale(&g.coefficients, scale));
    let denominator = ring.scale(&found.derivative, &common);
    let point: Vec<Vec<Integer>> = numerators.chain([denominator.clone()]).collect();
    let vanishes = |value: &Vec<Integer>| ring.divide_exact(value, &found.polynomial).is_some();
    let satisfies = |f: &Poly<Integer>| {
        let (degree, mut homogeneous) = (f.degree().unwrap_or(0), Poly::with_capacity(point.len(), f.len()));
        for (c, m) in f.terms() {
            homogeneous.push(c.clone(), &[m, &[monomial::exponent(degree - monomial::degree(m))]].concat());
        }
        vanishes(&homogeneous.evaluate(&ring, &point, |c| ring.integer(c)))
    };
    let root = [&[Integer::ZERO], &denominator[..]].concat();
    vanishes(&point.iter().zip(form).fold(root, |rest, (g, &c)| ring.sub(&rest, &ring.scale(g, &c.into()))))
        && equations.iter().all(satisfies)
}
