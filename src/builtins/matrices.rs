//! Matrices.
//!
//! A determinant commutes with every ring map, so in a quotient ring it is computed on representatives. A rank is taken
//! over the ring of fractions, and exists there only when no zero divisor is in the way.

use std::sync::Arc;

use super::prelude::*;
use crate::algebra::fields::factor;
use crate::algebra::fields::matrix::{self, Echelon};
use crate::algebra::{Domain, Integer, Matrix, Poly};
use crate::value::{Ring, require_entries};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "matrix(rows: matrix | vectors) -> matrix",
        "The matrix with these rows. Matrices add, multiply and have powers, and `A[i, j]` is an entry.",
        "matrix([[1, x], [0, 1]])^2 => [[1, 2x], [0, 1]]",
        |call| Ok(Value::Matrix(call.ring.clone(), call.matrix(0)?)),
    ),
    builtin(
        "identity(n: integer) -> matrix",
        "The `n` by `n` identity matrix.",
        "identity(2) => [[1, 0], [0, 1]]",
        |call| {
            let size = call.count(0)?;
            require_entries(Integer::from(size).pow(2));
            Ok(call.ring.matrix(Matrix::identity(&call.ring.poly, size)))
        },
    ),
    builtin(
        "transpose(A: matrix) -> matrix",
        "The matrix whose rows are the columns of `A`.",
        "transpose(matrix([[x, y]])) => [[x], [y]]",
        |call| Ok(call.ring.matrix(call.matrix(0)?.transpose())),
    ),
    builtin("det(A: matrix) -> poly", "The determinant.", "det(matrix([[x, y], [y, z]])) => xz - y^2", |call| {
        Ok(call.ring.element(matrix::determinant(&call.ring.poly, &*square(call)?)))
    }),
    builtin(
        "trace(A: matrix) -> poly",
        "The sum of the diagonal.",
        "trace(matrix([[x, y], [y, z]])) => x + z",
        |call| {
            let matrix = square(call)?;
            Ok(call.ring.element(call.ring.poly.sum((0..matrix.rows()).map(|i| &matrix[(i, i)]))))
        },
    ),
    builtin(
        "rank(A: matrix) -> integer",
        "The rank over the field of fractions.",
        "rank(matrix([[x, y], [xz, yz]])) => 1",
        |call| rank(&call.ring, &*call.matrix(0)?).map(Value::integer),
    ),
    builtin(
        "rref(A: matrix) -> matrix",
        "The reduced row echelon form, whose entries must be polynomials.",
        "rref(matrix([[2, 4, 2], [1, 2, 3]])) => [[1, 2, 0], [0, 0, 1]]",
        |call| {
            let Echelon { numerators, denominator, .. } = echelon(&call.ring, &*call.matrix(0)?)?;
            call.ring.divide_entries(&numerators, &denominator, "reduced row echelon form")
        },
    ),
    builtin(
        "inverse(A: matrix) -> matrix",
        "The inverse of a matrix whose determinant is a unit.",
        "inverse(matrix([[1, x], [0, 2]])) => [[1, -x/2], [0, 1/2]]",
        |call| call.ring.inverse(&*square(call)?),
    ),
    builtin(
        "nullspace(A: matrix) -> [vector]",
        "A basis, over the field of fractions, of the vectors `v` with `A * v` zero. `kernel` gives the whole module.",
        "nullspace(matrix([[1, 2, 3], [0, 0, 1]])) => [[-2, 1, 0]]",
        nullspace,
    )
    .not_unique(),
    builtin(
        "charpoly(A: matrix, t: symbol) -> poly",
        "The characteristic polynomial, `det(t*identity(n) - A)`.",
        "charpoly(matrix([[0, x], [1, 0]]), t) => t^2 - x",
        |call| in_symbol(call, 1, matrix::characteristic_polynomial(&call.ring.poly, &*square(call)?)),
    ),
    builtin(
        "minimal_polynomial(A: matrix, t: symbol) -> poly",
        "The monic polynomial of least degree that vanishes at `A`.",
        "minimal_polynomial(2*identity(3), t) => t - 2",
        minimal_polynomial,
    ),
    builtin(
        "minors(A: matrix, k: integer) -> ideal",
        "The ideal of the `k` by `k` minors.",
        "minors(matrix([[1, x, y], [x, y, z]]), 2) => <y - x^2, z - xy, xz - y^2>",
        |call| Ok(call.ring.computed_ideal(matrix::minors(&call.ring.poly, &*call.matrix(0)?, call.count(1)?))),
    ),
    builtin(
        "jacobian(F: polys, X?: variables) -> matrix",
        "The partial derivatives, with a row for each polynomial and a column for each variable.",
        "jacobian([xy, z]) => [[y, x, 0], [0, 0, 1]]\njacobian([xy, z], [y]) => [[x], [0]]",
        |call| Ok(jacobian(call, &call.polys(0)?, &variables(call, 1)?)),
    ),
    builtin(
        "hessian(f: poly, X?: variables) -> matrix",
        "The second partial derivatives.",
        "hessian(x^2y + z) => [[2y, 2x, 0], [2x, 0, 0], [0, 0, 0]]",
        |call| {
            let (f, variables) = (call.poly(0)?, variables(call, 1)?);
            let gradient: Vec<Poly> = variables.iter().map(|&v| call.ring.poly.derivative(&f, v)).collect();
            Ok(jacobian(call, &gradient, &variables))
        },
    ),
];

pub(super) fn square(call: &Call) -> Fallible<Arc<Matrix>> {
    let matrix = call.matrix(0)?;
    if matrix.rows() != matrix.columns() {
        return Err(call.refuse(&format!(
            "needs a square matrix, but this one is {} by {}",
            matrix.rows(),
            matrix.columns()
        )));
    }
    Ok(matrix)
}

/// The polynomial with these coefficients, constant term first, in the symbol at `index`.
pub(super) fn in_symbol(call: &Call, index: usize, coefficients: Vec<Poly>) -> Fallible<Value> {
    call.in_symbol(index, (0..).zip(coefficients.into_iter().map(|c| call.ring.element(c))))
}

/// The variables at `index` in their order, or else all the ring's.
pub(super) fn variables(call: &Call, index: usize) -> Fallible<Vec<usize>> {
    match call.arguments.get(index) {
        None => Ok((0..call.ring.poly.width()).collect()),
        Some(set @ Value::Set(_)) => set.sequence().map(|_| Vec::new()),
        Some(_) => call.variables(index),
    }
}

/// Refuses, in a quotient ring, a variable that is bound by the relations: there the result would depend on the
/// representatives.
pub(super) fn require_free(call: &Call, variables: &[usize]) -> Fallible<()> {
    match variables.iter().find(|&&v| call.ring.relations.iter().any(|relation| relation.degree_in(v) > 0)) {
        Some(&v) => Err(call
            .refuse(&format!("is not defined in `{}`, which occurs in the ring's relations", call.ring.variables[v]))),
        None => Ok(()),
    }
}

fn jacobian(call: &Call, polynomials: &[Poly], variables: &[usize]) -> Value {
    let entry = |i: usize, j: usize| call.ring.poly.derivative(&polynomials[i], variables[j]);
    call.ring.matrix(Matrix::from_fn(polynomials.len(), variables.len(), entry))
}

fn echelon(ring: &Ring, matrix: &Matrix) -> Fallible<Echelon> {
    let echelon = matrix::echelon(&ring.poly, matrix, &|f| ring.vanishes(f));
    if ring.is_zero_divisor(&echelon.denominator) {
        let minor = ring.brief(&ring.normal_form(echelon.denominator));
        return Err(Failure::math(format!(
            "elimination in `{}` would divide by the zero divisor `{minor}`",
            ring.name
        ))
        .with_hint("`minors(A, k)` and `kernel(A)` are defined over every ring"));
    }
    Ok(echelon)
}

/// An echelon form up to the order of the columns, which may avoid a zero divisor that the first order meets.
fn any_echelon(ring: &Ring, matrix: &Matrix) -> Fallible<Echelon> {
    echelon(ring, matrix).or_else(|failure| {
        let other = matrix::echelon(&ring.poly, matrix, &|f| ring.vanishes(f) || ring.is_zero_divisor(f));
        let mut rest = other.numerators.entries().iter().skip(other.pivots.len() * matrix.columns());
        if rest.all(|f| ring.vanishes(f)) { Ok(other) } else { Err(failure) }
    })
}

fn rank(ring: &Ring, matrix: &Matrix) -> Fallible<usize> {
    if ring.is_quotient() { Ok(any_echelon(ring, matrix)?.pivots.len()) } else { Ok(matrix::rank(&ring.poly, matrix)) }
}

fn nullspace(call: &Call) -> Fallible<Value> {
    let (ring, matrix) = (call.ring.clone(), call.matrix(0)?);
    let basis = any_echelon(&ring, &matrix)?.kernel(&ring.poly);
    let dimension = basis.len();
    let vectors =
        basis.into_iter().map(|vector| ring.list(simplest_multiple(&ring, vector))).collect::<Fallible<_>>()?;
    call.defined_by(move |recorded| {
        let rows = recorded.items()?.iter().map(|vector| ring.polys(vector)).collect::<Fallible<Vec<_>>>()?;
        for (index, vector) in (1..).zip(&rows) {
            if vector.len() != matrix.columns() || !matrix.apply(&ring.poly, vector).iter().all(|f| ring.vanishes(f)) {
                return Err(Failure::stale(format!("vector {index} is not in the nullspace")));
            }
        }
        match rows.len() {
            count if count != dimension => {
                Err(Failure::stale(format!("the nullspace has dimension {dimension}, not {count}")))
            }
            _ if rank(&ring, &Matrix::from_rows(rows)) == Ok(dimension) => Ok(()),
            _ => Err(Failure::stale("the vectors are not independent")),
        }
    });
    Value::list(vectors)
}

/// A nonzero vector without its common factor, and with its last nonzero entry monic.
fn simplest_multiple(ring: &Ring, vector: Vec<Poly>) -> Vec<Poly> {
    let vector: Vec<Poly> = vector.into_iter().map(|f| ring.normal_form(f)).collect();
    let Some(last) = vector.iter().rfind(|f| !f.is_zero()) else { return vector };
    let common = vector.iter().fold(ring.poly.zero(), |common, f| factor::gcd(&ring.poly, &common, f));
    let divisor = ring.poly.scale(&common, last.leading_coefficient());
    vector.iter().map(|f| ring.poly.divide_exact(f, &divisor).expect("a gcd divides")).collect()
}

fn minimal_polynomial(call: &Call) -> Fallible<Value> {
    let (ring, matrix) = (&call.ring, square(call)?);
    if !ring.is_quotient() {
        return in_symbol(call, 1, matrix::minimal_polynomial(&ring.poly, &matrix));
    }
    // The first power that depends on those before it.
    let next = |power: &Matrix| Some(power.product(&ring.poly, &matrix).map(|f| ring.normal_form(f.clone())));
    let powers = std::iter::successors(Some(Matrix::identity(&ring.poly, matrix.rows())), next).take(matrix.rows() + 1);
    let columns: Vec<Vec<Poly>> = powers.map(|power| power.entries().to_vec()).collect();
    let reduced = echelon(ring, &Matrix::from_columns(matrix.entries().len(), &columns))?;
    let relation = Matrix::from_rows(reduced.kernel(&ring.poly).into_iter().take(1).collect());
    let monic = ring.divide_entries(&relation, &reduced.denominator, "minimal polynomial")?;
    in_symbol(call, 1, ring.to_matrix(&monic)?.entries().to_vec())
}
