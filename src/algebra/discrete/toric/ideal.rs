//! The ideal of a lattice, as polynomials.

use std::sync::Arc;

use super::markov::positive_grading;
use super::{Fibres, Projection};
use crate::algebra::groebner::{self, Basis};
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::{self, Vector};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer, Poly, PolyRing, Scalar};

/// A basis of the relations among the monomials whose exponents are the columns. The ring has a variable for each.
pub fn toric_ideal(ring: &PolyRing, matrix: &Matrix<Integer>) -> Arc<Basis> {
    lattice_ideal(ring, &integral::integer_kernel(matrix), &|_| ring.field().one())
}

/// The reduced basis, under the ring's degree and reverse lex, of the binomials `x^v⁺ - character(v) x^v⁻` for `v` in the
/// lattice that has this basis. The `character` must turn sums into products.
pub fn lattice_ideal(ring: &PolyRing, lattice: &[Vector], character: &dyn Fn(&Vector) -> Scalar) -> Arc<Basis> {
    let graded = ring.with_order(groebner::graded_order(ring));
    let Projection { fibres, moves, .. } = Projection::whole(ring.width(), lattice);
    let grading = positive_grading(ring.width(), lattice).unwrap_or(fibres.grading);
    let basis = Fibres { grading, ..fibres }.groebner_basis(&moves, graded.order().steps());
    Arc::new(Basis::new(&graded, basis.iter().map(|vector| binomial(&graded, vector, &character(vector))).collect()))
}

/// `x^v⁺ - coefficient * x^v⁻`
fn binomial(ring: &PolyRing, vector: &[Integer], coefficient: &Scalar) -> Poly {
    tick(8 * vector.len());
    let size = |entry: &Integer| monomial::exponent(entry.to_i64().map_or(u64::MAX, i64::unsigned_abs));
    let part =
        |sign: i32| Vec::from_iter(vector.iter().map(|entry| if entry.signum() == sign { size(entry) } else { 0 }));
    ring.from_terms([(ring.field().one(), part(1)), (ring.field().neg(coefficient), part(-1))])
}
