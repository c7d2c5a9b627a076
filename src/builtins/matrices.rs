//! Matrices.
//!
//! A determinant commutes with every ring map, so in a quotient ring it is computed on representatives. A rank is taken
//! over the ring of fractions, and exists there only when no zero divisor is in the way.

use super::prelude::*;
use crate::algebra::fields::factor;
use crate::algebra::fields::matrix::{self, Echelon};
use crate::algebra::{Domain, Matrix};
use crate::value::{Numbers, Ring, require_entries};

builtins!(
    /// The matrix with these rows. Matrices add, multiply and have powers, and `A[i, j]` is an entry.
    #[example("matrix([[1, x], [0, 1]])^2 => [[1, 2x], [0, 1]]")]
    #[export(Unrolled)]
    fn matrix(call: &Call, rows: ValueOf<Either<Arc<Matrix>, Vec<Vector>>>) -> Fallible<ValueOf<Matrix>> {
        if rows.holds_irrational() {
            return call.ring.matrix_of(call.ring.matrix_entries(&rows)?).map(ValueOf::from);
        }
        if rows.holds_sparse_vectors() {
            return Ok(call.ring.matrix_of_columns(&call.ring.columns(&rows)?).into());
        }
        Ok(call.ring.matrix(Arc::unwrap_or_clone(call.ring.to_matrix(&rows)?)).into())
    }

    /// The `n` by `n` identity matrix.
    #[example("identity(2) => [[1, 0], [0, 1]]")]
    #[export(peer("Identity", EVERYWHERE))]
    #[elsewhere(&["id", "eye", "unitmat", "identity_matrix"])]
    fn identity(call: &Call, n: usize) -> Fallible<Matrix> {
        require_entries(Integer::from(n).pow(2));
        Ok(Matrix::identity(&call.ring.poly, n))
    }

    /// The matrix whose rows are the columns of `A`.
    #[example("transpose(matrix([[x, y]])) => [[x], [y]]")]
    #[export(peer("Transpose", EVERYWHERE))]
    fn transpose(call: &Call, A: ValueOf<Arc<Matrix>>) -> Fallible<ValueOf<Matrix>> {
        if let Some(map) = call.ring.sparse_matrix(&A) {
            return Ok(call.ring.matrix_of_columns(&call.ring.transposed(map)).into());
        }
        call.ring.matrix_of(call.ring.matrix_entries(&A)?.transpose()).map(ValueOf::from)
    }

    /// The determinant.
    #[example("det(matrix([[x, y], [y, z]])) => xz - y^2")]
    #[export(peer("Det", INVARIANT))]
    #[elsewhere(&["determinant"])]
    fn det(call: &Call, A: ValueOf<Square>) -> Fallible<ValueOf<Poly>> {
        Ok(ValueOf::from(match square_numbers(call, &A)? {
            Some(numbers) => numbers.determinant(),
            None => call.ring.element(matrix::determinant(&call.ring.poly, &A.unpack(call)?.0)),
        }))
    }

    /// The sum of the diagonal.
    #[example("trace(matrix([[x, y], [y, z]])) => x + z")]
    #[export(peer("Trace", EVERYWHERE))]
    #[elsewhere(&["tr"])]
    fn trace(call: &Call, A: ValueOf<Square>) -> Fallible<ValueOf<Poly>> {
        if let Some(numbers) = square_numbers(call, &A)? {
            return Ok(numbers.trace().into());
        }
        let Square(matrix) = A.unpack(call)?;
        Ok(call.ring.element(call.ring.poly.sum((0..matrix.rows()).map(|i| &matrix[(i, i)]))).into())
    }

    /// The rank over the field of fractions.
    #[example("rank(matrix([[x, y], [xz, yz]])) => 1")]
    #[export(peer("Rank", FREE))]
    #[elsewhere(&["MatrixRank"])]
    fn rank(call: &Call, A: ValueOf<Arc<Matrix>>) -> Fallible<usize> {
        if A.holds_irrational() { Ok(Numbers::of(&call.ring, &A)?.rank()) } else { rank(&call.ring, &*A.unpack(call)?) }
    }

    /// The reduced row echelon form, whose entries must be polynomials.
    #[example("rref(matrix([[2, 4, 2], [1, 2, 3]])) => [[1, 2, 0], [0, 0, 1]]")]
    #[export(peer("IsRref", &[]).judges(Shape::Matrix))]
    #[elsewhere(&["RowReduce", "echelon_form", "reducedRowEchelonForm"])]
    fn rref(call: &Call, A: Arc<Matrix>) -> Fallible<ValueOf<Matrix>> {
        let Echelon { numerators, denominator, .. } = echelon(&call.ring, &A)?;
        call.ring.divide_entries(&numerators, &denominator, "reduced row echelon form").map(ValueOf::from)
    }

    /// The inverse of a matrix whose determinant is a unit.
    #[example("inverse(matrix([[1, x], [0, 2]])) => [[1, -x/2], [0, 1/2]]")]
    #[export(peer("IsInverse", LOCAL).judges(Shape::Matrix))]
    #[elsewhere(&["inv", "MatrixInverse"])]
    fn inverse(call: &Call, A: ValueOf<Square>) -> Fallible<ValueOf<Matrix>> {
        match square_numbers(call, &A)? {
            Some(numbers) => numbers.inverse().map(ValueOf::from),
            None => call.ring.inverse(&A.unpack(call)?.0).map(ValueOf::from),
        }
    }

    /// A basis, over the field of fractions, of the vectors `v` with `A * v` zero. `kernel` gives the whole module.
    #[example("nullspace(matrix([[1, 2, 3], [0, 0, 1]])) => [[-2, 1, 0]]")]
    #[export(peer("IsNullspace", &[]).judges(Shape::Vectors))]
    #[not_unique]
    fn nullspace(call: &Call, A: Arc<Matrix>) -> Fallible<Vec<Vector>> {
        nullspace(call, A)
    }

    /// The characteristic polynomial, `det(t*identity(n) - A)`.
    #[example("charpoly(matrix([[0, x], [1, 0]]), t) => t^2 - x")]
    #[export(peer("Charpoly", EVERYWHERE))]
    #[elsewhere(&["CharacteristicPolynomial"])]
    fn charpoly(call: &Call, A: Square, t: Symbol) -> Fallible<ValueOf<Poly>> {
        in_symbol(call, &t, matrix::characteristic_polynomial(&call.ring.poly, &A.0))
    }

    /// The monic polynomial of least degree that vanishes at `A`.
    #[example("minimal_polynomial(2*identity(3), t) => t - 2")]
    #[export(peer("MinimalPolynomialOfMatrix", &[Unordered]))]
    #[elsewhere(&["minpoly"])]
    fn minimal_polynomial(call: &Call, A: Square, t: Symbol) -> Fallible<ValueOf<Poly>> {
        in_symbol(call, &t, minimal_polynomial(&call.ring, &A.0)?)
    }

    /// The ideal of the `k` by `k` minors.
    #[example("minors(matrix([[1, x, y], [x, y, z]]), 2) => <y - x^2, z - xy, xz - y^2>")]
    #[export(peer("Minors", EVERYWHERE))]
    #[elsewhere(&["minor"])]
    fn minors(call: &Call, A: Arc<Matrix>, k: usize) -> Fallible<Arc<Ideal>> {
        Ok(Ideal::computed(&call.ring, matrix::minors(&call.ring.poly, &A, k)))
    }

    /// The partial derivatives, with a row for each polynomial, or each of `gens(I)`, and a column for each variable.
    #[example("jacobian([xy, z]) => [[y, x, 0], [0, 0, 1]]", "jacobian([xy, z], [y]) => [[x], [0]]")]
    #[export(peer("Jacobian", LOCAL).sends("F", Shape::Generators).implies(Implied::AllVariables))]
    #[elsewhere(&["jacob"])]
    fn jacobian(call: &Call, F: ValueOf<Either<Vec<Poly>, Arc<Ideal>>>, X: Option<Coordinates>) -> Fallible<Matrix> {
        let polynomials =
            if let Value::Ideal(_) = &*F { call.ring.ideal(&F)?.listed()? } else { call.ring.polys(&F)? };
        Ok(jacobian(call, &polynomials, &or_all(call, X)))
    }

    /// The second partial derivatives.
    #[example("hessian(x^2y + z) => [[2y, 2x, 0], [2x, 0, 0], [0, 0, 0]]")]
    #[export(peer("Hessian", LOCAL).implies(Implied::AllVariables))]
    fn hessian(call: &Call, f: Poly, X: Option<Coordinates>) -> Fallible<Matrix> {
        let variables = or_all(call, X);
        let gradient: Vec<Poly> = variables.iter().map(|&v| call.ring.poly.derivative(&f, v)).collect();
        Ok(jacobian(call, &gradient, &variables))
    }
);

/// A square matrix as one of numbers, if an entry is irrational.
pub(super) fn square_numbers(call: &Call, matrix: &Value) -> Fallible<Option<Numbers>> {
    if !matrix.holds_irrational() {
        return Ok(None);
    }
    let numbers = Numbers::of(&call.ring, matrix)?;
    call.require_square(&numbers.entries)?;
    Ok(Some(numbers))
}

/// The polynomial in `t` with these coefficients, constant term first.
pub(super) fn in_symbol(call: &Call, t: &Symbol, coefficients: Vec<Poly>) -> Fallible<ValueOf<Poly>> {
    call.in_symbol(t, (0..).zip(coefficients.into_iter().map(|c| call.ring.element(c)))).map(ValueOf::from)
}

/// The variables that were given, or else all the ring's.
fn or_all(call: &Call, given: Option<Coordinates>) -> Vec<usize> {
    given.map_or_else(|| (0..call.ring.poly.width()).collect(), |Coordinates(variables)| variables)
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

fn jacobian(call: &Call, polynomials: &[Poly], variables: &[usize]) -> Matrix {
    let entry = |i: usize, j: usize| call.ring.poly.derivative(&polynomials[i], variables[j]);
    Matrix::from_fn(polynomials.len(), variables.len(), entry)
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

fn nullspace(call: &Call, matrix: Arc<Matrix>) -> Fallible<Vec<Vector>> {
    let ring = call.ring.clone();
    let basis = any_echelon(&ring, &matrix)?.kernel(&ring.poly);
    let dimension = basis.len();
    let vectors = basis.into_iter().map(|vector| Vector(simplest_multiple(&ring, vector))).collect();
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
    Ok(vectors)
}

/// A nonzero vector without its common factor, and with its last nonzero entry monic.
fn simplest_multiple(ring: &Ring, vector: Vec<Poly>) -> Vec<Poly> {
    let vector: Vec<Poly> = vector.into_iter().map(|f| ring.normal_form(f)).collect();
    let Some(last) = vector.iter().rfind(|f| !f.is_zero()) else { return vector };
    let common = vector.iter().fold(ring.poly.zero(), |common, f| factor::gcd(&ring.poly, &common, f));
    let divisor = ring.poly.scale(&common, last.leading_coefficient());
    vector.iter().map(|f| ring.poly.divide_exact(f, &divisor).expect("a gcd divides")).collect()
}

/// The coefficients, constant term first.
fn minimal_polynomial(ring: &Ring, matrix: &Matrix) -> Fallible<Vec<Poly>> {
    if !ring.is_quotient() {
        return Ok(matrix::minimal_polynomial(&ring.poly, matrix));
    }
    // The first power that depends on those before it.
    let next = |power: &Matrix| Some(power.product(&ring.poly, matrix).map(|f| ring.normal_form(f.clone())));
    let powers = std::iter::successors(Some(Matrix::identity(&ring.poly, matrix.rows())), next).take(matrix.rows() + 1);
    let columns: Vec<Vec<Poly>> = powers.map(|power| power.entries().to_vec()).collect();
    let reduced = echelon(ring, &Matrix::from_columns(matrix.entries().len(), &columns))?;
    let relation = Matrix::from_rows(reduced.kernel(&ring.poly).into_iter().take(1).collect());
    let monic = ring.divide_entries(&relation, &reduced.denominator, "minimal polynomial")?;
    Ok(ring.to_matrix(&monic)?.entries().to_vec())
}
