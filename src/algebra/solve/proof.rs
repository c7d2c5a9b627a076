//! The proof that a lifted parametrisation lists every solution once.
//!
//! If the equations vanish on it and the linear form gives the root back, its points are distinct solutions. If there
//! can be no more, they are all the solutions. A matrix can only lose rank modulo a prime, so there the Hilbert function
//! of the homogenised equations is no lower. If it ends as a constant, that bounds the number of solutions. Where this
//! bound is too high, as with solutions at infinity or multiple ones, an exact Gröbner basis counts them.

use super::count::count_exactly;
use super::parametrisation::Parametrisation;
use crate::algebra::arith::{Integers, integer_multiple};
use crate::algebra::commutative::ideal;
use crate::algebra::groebner::{self, finite_staircase};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::poly::{hilbert, monomial};
use crate::algebra::runtime::{must_certify, track_randomised};
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing};

/// Any prime gives a bound. An unlucky one gives a bound that is too high.
const BOUNDING_PRIME: u32 = (1 << 31) - 1;

/// Whether `found` is right for the `generators`, which with integer coefficients are the `equations`. `None` if the
/// count to compare with is not itself proved.
pub(super) fn holds(
    ring: &PolyRing,
    generators: &[Poly],
    equations: &[Poly<Integer>],
    form: &[i64],
    found: &Parametrisation,
) -> Option<bool> {
    if must_certify() && bound_at_a_prime(ring.width(), equations) == Some(found.degree().into()) {
        return Some(found.degree() == 0 || lies_on(equations, form, found));
    }
    let (count, randomised) = track_randomised(|| {
        let basis = groebner::any_basis(ring, generators);
        let dimension = finite_staircase(&basis)?.len();
        if dimension == found.degree() { Ok(dimension) } else { count_exactly(&basis) }
    });
    (!randomised).then(|| count == Ok(found.degree()) && (found.degree() == 0 || lies_on(equations, form, found)))
}

/// A number that the distinct solutions do not pass, unless modulo the prime there are infinitely many projective ones.
fn bound_at_a_prime(variables: usize, equations: &[Poly<Integer>]) -> Option<Integer> {
    let ring = PolyRing::new(Coefficients::prime(&BOUNDING_PRIME.into()), Order::grevlex(variables + 1));
    let reduce = |f: &Poly<Integer>| ring.from_terms(homogenised(f).terms().map(|(c, m)| (ring.field().integer(c), m)));
    let basis = groebner::basis(&ring, &equations.iter().map(reduce).collect::<Vec<_>>());
    match ideal::dimension_of(&basis) {
        ..=0 => Some(Integer::ZERO),
        1 => Some(hilbert::degree(ring.width(), &basis.leading_monomials())),
        _ => None,
    }
}

/// `f` with each term raised to the top degree by a new last variable. The terms keep their places.
fn homogenised(f: &Poly<Integer>) -> Poly<Integer> {
    let degree = f.degree().unwrap_or(0);
    let mut homogeneous = Poly::with_capacity(f.degrees().len() + 1, f.len());
    for (c, m) in f.terms() {
        homogeneous.push(c.clone(), &[m, &[monomial::exponent(degree - monomial::degree(m))]].concat());
    }
    homogeneous
}

/// The polynomial is square-free at some prime, so the derivative vanishes at no root and denominators can be cleared.
fn lies_on(equations: &[Poly<Integer>], form: &[i64], found: &Parametrisation) -> bool {
    let ring = Univariate(Integers);
    let (scales, common) = integer_multiple(found.coordinates.iter().map(|coordinate| &coordinate.scale));
    let numerators = found.coordinates.iter().zip(&scales).map(|(g, scale)| ring.scale(&g.coefficients, scale));
    let denominator = ring.scale(&found.derivative, &common);
    let point: Vec<Vec<Integer>> = numerators.chain([denominator.clone()]).collect();
    let vanishes = |value: &Vec<Integer>| ring.divide_exact(value, &found.polynomial).is_some();
    let satisfies = |f: &Poly<Integer>| vanishes(&homogenised(f).evaluate(&ring, &point, |c| ring.integer(c)));
    let root = [&[Integer::ZERO], &denominator[..]].concat();
    vanishes(&point.iter().zip(form).fold(root, |rest, (g, &c)| ring.sub(&rest, &ring.scale(g, &c.into()))))
        && equations.iter().all(satisfies)
}
