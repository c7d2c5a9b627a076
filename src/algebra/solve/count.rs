//! The number of distinct solutions over the algebraic closure.

use super::minimal_polynomial;
use super::parametrisation::parametrise;
use crate::algebra::fields::factor;
use crate::algebra::groebner::{self, Basis, Quotient, finite_staircase};
use crate::algebra::linalg::rref;
use crate::algebra::{Coefficients, Domain, MathResult, Matrix, Poly, PolyRing};

pub fn count_solutions(ring: &PolyRing, generators: &[Poly]) -> MathResult<usize> {
    match ring.field() {
        Coefficients::Rationals => Ok(parametrise(ring, generators)?.degree()),
        _ => count_exactly(&groebner::any_basis(ring, generators)),
    }
}

/// Adding the square-free part of each variable's minimal polynomial leaves every solution simple, provided that those
/// parts are separable (Seidenberg, 1974).
pub(super) fn count_exactly(basis: &Basis) -> MathResult<usize> {
    let (ring, dimension) = (basis.ring(), finite_staircase(basis)?.len());
    let mut added = Vec::new();
    for variable in (0..ring.width()).rev() {
        let minimal = ring.from_dense(&minimal_polynomial(basis, &ring.variable(variable))?, variable);
        let part = factor::squarefree(ring, &minimal);
        if !factor::gcd(ring, &part, &ring.derivative(&part, variable)).is_constant() {
            return separable_dimension(basis);
        }
        if part.degree_in(variable) as usize == dimension {
            return Ok(dimension);
        }
        added.extend((part != minimal).then_some(part));
    }
    if added.is_empty() {
        return Ok(dimension);
    }
    Ok(finite_staircase(&groebner::basis(ring, &[basis.elements(), &added].concat()))?.len())
}

/// In characteristic `p`, for a power `q` of `p` no less than the dimension, the `q`-th powers span a separable algebra
/// with as many points.
fn separable_dimension(basis: &Basis) -> MathResult<usize> {
    let (ring, quotient) = (basis.ring(), Quotient::of(basis)?);
    let (field, dimension) = (ring.field(), quotient.dimension());
    let p = ring.characteristic().to_i64().expect("the characteristic is at most the degree") as usize;
    let q = std::iter::successors(Some(p), |power| Some(power * p)).find(|&power| power >= dimension).unwrap_or(p);
    let variables = quotient.variables();
    let mut powers = vec![Matrix::identity(field, dimension).column(0)];
    for place in 1..dimension {
        let (parent, variable) = quotient.parent(place);
        powers.push((0..q).fold(powers[parent].clone(), |power, _| variables[variable].apply(field, &power)));
    }
    Ok(rref(field, &Matrix::from_rows(powers)).1.len())
}
