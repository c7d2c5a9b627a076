//! The equations of a parametrised variety, and of a variety's singular points (Cox, Little and O'Shea, sections 3.3
//! and 9.6).

use std::sync::Arc;

use super::saturation::with_inverse;
use crate::algebra::fields::{Fraction, factor, matrix};
use crate::algebra::groebner::{self, Basis, elimination_basis};
use crate::algebra::{Domain, Matrix, Poly, PolyRing};

/// The relations among the `coordinates`: each is a variable with its value, in which no such variable occurs. The
/// `parameters` are the variables of the values, and are bound by the `constraints`.
pub fn implicit_basis(
    ring: &PolyRing,
    coordinates: &[(usize, Fraction)],
    parameters: &[usize],
    constraints: &[Poly],
) -> Arc<Basis> {
    let equation = |(variable, value): &(usize, Fraction)| {
        ring.sub(&ring.mul(&ring.variable(*variable), &value.denominator), &value.numerator)
    };
    let graph: Vec<Poly> = coordinates.iter().map(equation).chain(constraints.iter().cloned()).collect();
    let poles = coordinates.iter().fold(ring.one(), |poles, (_, value)| factor::lcm(ring, &poles, &value.denominator));
    if poles.is_constant() {
        return elimination_basis(ring, &graph, parameters);
    }
    // Where a numerator and its denominator vanish together, the equations alone would allow every value.
    let (larger, graph) = with_inverse(ring, &graph, &factor::squarefree(ring, &poles));
    let eliminated = elimination_basis(&larger, &graph, &[parameters, &[ring.width()]].concat());
    Arc::new(eliminated.restricted(&ring.with_order(groebner::graded_order(ring)), |v| (v < ring.width()).then_some(v)))
}

/// The generators, and the minors of their Jacobian matrix whose size is the `codimension`.
pub fn singular_locus(ring: &PolyRing, generators: &[Poly], codimension: usize) -> Vec<Poly> {
    let jacobian = Matrix::from_fn(generators.len(), ring.width(), |i, j| ring.derivative(&generators[i], j));
    [generators, &matrix::minors(ring, &jacobian, codimension)].concat()
}
