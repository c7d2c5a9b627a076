//! Rees algebras, their special fibres, symbolic powers and joins, each by an elimination or a saturation.

use super::decompose::Decomposer;
use super::module::Submodule;
use super::{ideal, subalgebra};
use crate::algebra::fields::matrix;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::poly::monomial;
use crate::algebra::{Coefficients, Domain, Matrix, Order, Poly, PolyRing};

/// The polynomial ring whose variables have these weights.
fn weighted_ring(field: &Coefficients, weights: Vec<u32>) -> PolyRing {
    let order = Order::weighted(&weights.iter().map(|&weight| weight.into()).collect::<Vec<_>>());
    PolyRing::new(field.clone(), order).with_grading(weights)
}

/// The kernel of the map to `R[t]` that keeps the variables of `R` and takes one more to `t * f` for each generator `f`.
/// It is given by a basis under weights for which it is homogeneous if the generators are.
pub fn rees_ideal(ring: &PolyRing, relations: &[Poly], generators: &[Poly]) -> Basis {
    let (width, count) = (ring.width(), generators.len());
    let weight = |f: &Poly| {
        let top = f.monomials().map(|m| ring.weighted_degree(m)).max().unwrap_or(0);
        (top + 1).min(monomial::MAX_EXPONENT.into()) as u32
    };
    // The new variables come first, so that reverse lex looks at those of the ring before them.
    let weights: Vec<u32> = generators.iter().map(weight).chain(ring.grading().iter().copied()).collect();
    let (graph, t) = (weighted_ring(ring.field(), [&weights[..], &[1]].concat()), count + width);
    let moved = |f: &Poly| graph.rename(f, |v| Some(count + v));
    let definition = |(y, f)| graph.sub(&graph.variable(y), &graph.mul(&graph.variable(t), &moved(f)));
    let equations: Vec<Poly> =
        generators.iter().enumerate().map(definition).chain(relations.iter().map(moved)).collect();
    let kernel = groebner::elimination_basis(&graph, &equations, &[t]);

    let place = |v: usize| if v < count { Some(width + v) } else { (v < t).then_some(v - count) };
    let steps = kernel.ring().order().steps().iter().filter_map(|step| step.moved(place)).collect();
    let rees = PolyRing::new(ring.field().clone(), Order::new(t, steps));
    kernel.restricted(&rees.with_grading([&weights[count..], &weights[..count]].concat()), place)
}

/// The dimension of the fibre of the Rees algebra over the origin.
pub fn analytic_spread(ideal: &Submodule) -> i64 {
    let ideal = ideal.minimal().unwrap_or_else(|_| ideal.clone());
    let (ring, relations, generators) = (ideal.ring(), ideal.relations(), ideal.entries());
    let weights = ideal.weights(&ideal.column_degrees());
    if ideal.is_homogeneous_as_given() && ideal.globalised().dimension() == 0 && !generators.is_empty() {
        return ideal.ideal_of(&[]).globalised().dimension();
    }
    // Forms of one positive degree generate the fibre as a subalgebra.
    if ideal.is_homogeneous_as_given() && weights.iter().all(|&weight| weight > 0 && weight == weights[0]) {
        return subalgebra_dimension(ring, relations, &generators);
    }
    let kernel = rees_ideal(ring, relations, &generators);
    let rees = kernel.ring();
    let at_origin = |f: &Poly| f.filter(|m| monomial::is_one(&m[..ring.width()]));
    let fibre = kernel.elements().iter().map(at_origin).chain((0..ring.width()).map(|v| rees.variable(v)));
    ideal::dimension(rees, &fibre.collect::<Vec<_>>())
}

/// The dimension of the algebra that the `generators` span. In a polynomial ring it is the rank of their exponents if
/// they are monomials, and in characteristic 0 that of their Jacobian matrix.
fn subalgebra_dimension(ring: &PolyRing, relations: &[Poly], generators: &[Poly]) -> i64 {
    let (count, width) = (generators.len(), ring.width());
    if relations.is_empty() && generators.iter().all(|f| f.len() == 1) {
        let numbers = weighted_ring(&Coefficients::Rationals, Vec::new());
        let exponent = |i: usize, v: usize| numbers.integer(&generators[i].leading_monomial()[v].into());
        return matrix::rank(&numbers, &Matrix::from_fn(count, width, exponent)) as i64;
    }
    if relations.is_empty() && ring.characteristic().is_zero() {
        return matrix::rank(ring, &Matrix::from_fn(count, width, |i, v| ring.derivative(&generators[i], v))) as i64;
    }
    let source = weighted_ring(ring.field(), vec![1; count]);
    ideal::dimension(&source, &subalgebra::preimage(&source, ring, generators, relations))
}

/// The intersection of the components of a power of the ideal at its minimal primes.
pub fn symbolic_power(ideal: &Submodule, exponent: u64) -> Vec<Poly> {
    let whole = ideal.without_relations().entries();
    Decomposer::new(ideal.ring(), &whole).symbolic_power(exponent, ideal.relations())
}

/// The ideal of the sums of a point of one scheme and a point of the other.
pub fn join(ring: &PolyRing, first: &[Poly], second: &[Poly]) -> Vec<Poly> {
    let width = ring.width();
    let is_graded = first.iter().chain(second).all(|f| ring.is_homogeneous(f));
    let double = weighted_ring(ring.field(), if is_graded { ring.grading().repeat(2) } else { vec![1; 2 * width] });
    let differences: Vec<Poly> =
        (0..width).map(|v| double.sub(&double.variable(v), &double.variable(width + v))).collect();
    let at_summand = first.iter().map(|f| double.rename(f, |v| Some(width + v)));
    let equations: Vec<Poly> = at_summand.chain(second.iter().map(|f| double.substitute(f, &differences))).collect();
    let eliminated = ideal::eliminate(&double, &equations, &Vec::from_iter(width..2 * width));
    eliminated.iter().map(|f| ring.rename(f, Some)).collect()
}
