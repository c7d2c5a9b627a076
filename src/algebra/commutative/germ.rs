//! Invariants of an ideal or a hypersurface at a point, read from a standard basis after moving it to the origin.

use super::sebastiani_thom;
use super::separation::summands;
use crate::algebra::groebner::{local::any_standard_basis, modular};
use crate::algebra::lifting::semicontinuity::at_random_primes;
use crate::algebra::poly::{hilbert, monomial};
use crate::algebra::runtime::{attempt, must_certify};
use crate::algebra::{
    Coefficients, Domain, Integer, MathError, MathResult, Order, Poly, PolyRing, Scalar, Step, groebner,
};

/// The work that rational arithmetic gets before primes take over.
const EXACT_WORK: u64 = 1 << 22;

/// The ring in so many variables over the same field, under `neggrevlex`.
fn local_ring(ring: &PolyRing, width: usize) -> PolyRing {
    let all = Vec::from_iter(0..width);
    PolyRing::new(ring.field().clone(), Order::new(width, Step::degree(&all, -1).then_revlex(&all)))
}

/// The ring in the same variables under `neggrevlex`, and the generators with `point` moved to the origin.
fn centred(ring: &PolyRing, generators: &[Poly], point: &[Scalar]) -> (PolyRing, Vec<Poly>) {
    let local = local_ring(ring, ring.width());
    let moved = translate(&local, generators, point);
    (local, moved)
}

/// Each `f(x + offset)`, sorted in `ring`.
fn translate(ring: &PolyRing, polynomials: &[Poly], offset: &[Scalar]) -> Vec<Poly> {
    if offset.iter().all(|c| ring.field().is_zero(c)) {
        return polynomials.iter().map(|f| ring.reorder(f)).collect();
    }
    let image = |(v, c): (usize, &Scalar)| ring.add(&ring.variable(v), &ring.constant(c.clone()));
    let images: Vec<Poly> = offset.iter().enumerate().map(image).collect();
    polynomials.iter().map(|f| ring.substitute(f, &images)).collect()
}

/// The dimension of the quotient of a local ring, if it is finite.
fn codimension(local: &PolyRing, generators: &[Poly]) -> Option<Integer> {
    let basis = any_standard_basis(local, generators);
    let leading: Vec<Vec<u32>> = basis.iter().map(|g| g.leading_monomial().to_vec()).collect();
    let is_finite = hilbert::independent_set(local.width(), &leading).is_none_or(|free| free.is_empty());
    is_finite.then(|| hilbert::degree(local.width(), &leading))
}

/// The algebra of generators in separate sets of variables is a tensor product.
fn local_dimension(ring: &PolyRing, generators: &[Poly], point: &[Scalar]) -> Option<Integer> {
    let (local, generators) = centred(ring, generators, point);
    if generators.iter().any(groebner::local::is_unit) {
        return Some(Integer::ZERO);
    }
    summands(local.width(), &generators).iter().try_fold(Integer::ONE, |product, summand| {
        Some(product * colength(&local, &summand.variables, &summand.polynomials)?)
    })
}

/// The dimension at the origin of the algebra of `generators` in their own `variables`. It is the corank of a matrix of
/// their multiples, so modulo a prime it can only rise.
fn colength(ring: &PolyRing, variables: &[usize], generators: &[Poly]) -> Option<Integer> {
    let local = local_ring(ring, variables.len());
    let generators = Vec::from_iter(generators.iter().map(|f| local.rename(f, |v| variables.binary_search(&v).ok())));
    if *local.field() != Coefficients::Rationals || must_certify() {
        return codimension(&local, &generators);
    }
    let modulo = |field| modular::modulo(&local, &generators, field).map(|(ring, images)| codimension(&ring, &images));
    attempt(EXACT_WORK, || codimension(&local, &generators))
        .unwrap_or_else(|| at_random_primes(&generators, modulo).into_iter().flatten().min())
}

/// The dimension of the local algebra at `point`: 0 where the ideal does not vanish.
pub fn multiplicity(ring: &PolyRing, generators: &[Poly], point: &[Scalar]) -> MathResult<Integer> {
    local_dimension(ring, generators, point).ok_or_else(|| {
        MathError::new("the point is not isolated among the solutions, so its local algebra has infinite dimension")
            .with_hint("the degree of `tangent_cone` is the multiplicity of a point on a curve or surface")
    })
}

fn gradient(ring: &PolyRing, f: &Poly) -> Vec<Poly> {
    (0..ring.width()).map(|variable| ring.derivative(f, variable)).collect()
}

pub fn milnor(ring: &PolyRing, f: &Poly, point: &[Scalar]) -> MathResult<Integer> {
    local_dimension(ring, &gradient(ring, f), point)
        .ok_or_else(|| MathError::new("the critical point is not isolated, so the Milnor number is infinite"))
}

pub fn tjurina(ring: &PolyRing, f: &Poly, point: &[Scalar]) -> MathResult<Integer> {
    let (local, moved) = centred(ring, std::slice::from_ref(f), point);
    sebastiani_thom::tjurina(&local, &moved[0], |variables, generators| colength(&local, variables, generators))
        .or_else(|| local_dimension(ring, &[gradient(ring, f), vec![f.clone()]].concat(), point))
        .ok_or_else(|| MathError::new("the singular point is not isolated, so the Tjurina number is infinite"))
}

/// Generators of the ideal of lowest forms in `x - point`: a cone with its vertex at the point.
pub fn tangent_cone(ring: &PolyRing, generators: &[Poly], point: &[Scalar]) -> Vec<Poly> {
    let (local, generators) = centred(ring, generators, point);
    let lowest_form = |g: &Poly| g.filter(|m| monomial::degree(m) == monomial::degree(g.leading_monomial()));
    let forms: Vec<Poly> = groebner::basis(&local, &generators).elements().iter().map(lowest_form).collect();
    translate(ring, &forms, &point.iter().map(|c| ring.field().neg(c)).collect::<Vec<_>>())
}
