//! Matrices of integers: normal forms, toric ideals and integer programmes.

use super::RATIONAL;
use super::arguments::{Integral, programme, recorded_vector, require_characteristic_zero};
use crate::algebra::discrete::toric;
use crate::algebra::linalg::integral;
use crate::algebra::{Domain, Matrix};
use crate::builtins::prelude::*;

builtins!(
    /// The positive invariant factors of a matrix of integers, each dividing the next. Ones are included.
    #[example("smith_form(matrix([[4, 0], [0, 6]])) => [2, 12]")]
    #[export(peer("SmithForm", RATIONAL))]
    #[elsewhere(&["smithNormalForm", "SmithForm", "SmithDecomposition", "smith_normal_form", "elementary_divisors"])]
    fn smith_form(_call: &Call, A: Integral) -> Fallible<Vec<Integer>> {
        Ok(integral::smith_form(&A.0))
    }

    /// The echelon form under integer row operations: positive pivots, the entries above each in `0 <= e < pivot`, and no
    /// zero rows.
    #[example("hermite_form(matrix([[1, -7], [0, -3], [2, 1]])) => [[1, 2], [0, 3]]")]
    #[export(peer("HermiteForm", RATIONAL))]
    #[elsewhere(&["hermiteNormalForm", "HermiteForm", "HermiteDecomposition", "hermite_normal_form"])]
    fn hermite_form(call: &Call, A: Integral) -> Fallible<Matrix> {
        require_characteristic_zero(&call.ring)?;
        let rows = integral::hermite_form((0..A.0.rows()).map(|i| A.0.row(i).to_vec()));
        Ok(Matrix::from_fn(rows.len(), A.0.columns(), |i, j| call.ring.poly.integer(&rows[i][j])))
    }

    /// A basis of short vectors for the lattice of the integer `v` with `A*v = 0`.
    #[example("integer_kernel(matrix([[2, 1, 1]])) => [[0, 1, -1], [1, -1, -1]]")]
    #[export(peer("IsIntegerKernel", RATIONAL).judges(Shape::Vectors))]
    #[not_unique]
    #[elsewhere(&["kernelLLL", "kernelLattice"])]
    fn integer_kernel(call: &Call, A: Integral) -> Fallible<Vec<Vec<Integer>>> {
        let basis = integral::integer_kernel(&A.0);
        let own = basis.clone();
        call.defined_by(move |recorded| {
            let vectors = recorded_vectors(recorded, A.0.columns(), own.len())?;
            if integral::hermite_form(vectors) == integral::hermite_form(own.clone()) {
                return Ok(());
            }
            Err(Failure::stale("the vectors span another lattice"))
        });
        Ok(basis)
    }

    /// The ideal of the relations among the monomials whose exponents are the columns of `A`, which may be negative. It
    /// lives in the current ring, which has a variable for each column. A list of rows serves in any characteristic.
    #[example("toric_ideal([[2, 1, 0], [0, 1, 2]]) => <y^2 - xz>")]
    #[export(
        [
            peer("ToricIdeal", &[Unordered, OnlyRationals]),
            peer("ToricIdealOfRows", &[Unordered]).sends("A", Shape::Table),
        ]
    )]
    #[ring(RingRule::Current)]
    #[role(Role::ByPosition)]
    #[elsewhere(&["toricGroebner", "toricIdeal", "ToricIdeal"])]
    fn toric_ideal(call: &Call, A: Integral) -> Fallible<Arc<Ideal>> {
        let (ring, columns) = (&call.ring, A.0.columns());
        if columns != ring.poly.width() {
            let (name, width) = (&ring.name, ring.poly.width());
            return Err(
                call.refuse(&format!("needs a variable for each of the {columns} columns, but `{name}` has {width}"))
            );
        }
        Ok(Ideal::of_polynomial_ring(ring, toric::toric_ideal(&ring.poly, &A.0)))
    }

    /// A shortest list of moves that connect the `v >= 0` with `A*v = b`, for every `b`: minimal generators of the toric
    /// ideal, as vectors. Some combination of the rows must be positive.
    #[example("markov_basis(matrix([[2, 2, 3]])) => [[1, -1, 0], [3, 0, -2]]")]
    #[export(peer("IsMarkovBasis", RATIONAL).judges(Shape::Vectors))]
    #[not_unique]
    #[elsewhere(&["toricMarkov", "markov4ti2"])]
    fn markov_basis(call: &Call, A: Integral) -> Fallible<Vec<Vec<Integer>>> {
        let moves = toric::markov_basis(&A.0)?;
        let own = moves.clone();
        call.defined_by(move |recorded| {
            let vectors = recorded_vectors(recorded, A.0.columns(), own.len())?;
            if vectors == own || toric::is_markov_basis(&A.0, &vectors)? {
                return Ok(());
            }
            Err(Failure::stale("the vectors do not generate the toric ideal"))
        });
        Ok(moves)
    }

    /// The set of the nonzero integer `v` with `A*v = 0` that are not the sum of two others with the same signs. Of `v`
    /// and `-v` it holds the one whose first nonzero entry is positive.
    #[example("graver_basis(matrix([[1, 1, 2]])) => {[0, 2, -1], [1, -1, 0], [1, 1, -1], [2, 0, -1]}")]
    #[export(peer("GraverBasis", RATIONAL))]
    #[elsewhere(&["toricGraver", "graver4ti2"])]
    fn graver_basis(_call: &Call, A: Integral) -> Fallible<Set<Vec<Integer>>> {
        Ok(Set(toric::graver_basis(&A.0)))
    }

    /// The set of the minimal nonzero integer `v >= 0` with `A*v = 0`. Every other is a sum of them.
    #[example("hilbert_basis(matrix([[1, 1, -2]])) => {[0, 2, 1], [1, 1, 1], [2, 0, 1]}")]
    #[export(peer("HilbertBasis", RATIONAL))]
    #[elsewhere(&["hilbertBasis", "hilbert4ti2", "Hilbert_basis"])]
    fn hilbert_basis(_call: &Call, A: Integral) -> Fallible<Set<Vec<Integer>>> {
        Ok(Set(toric::hilbert_basis(&A.0)))
    }

    /// An integer `v >= 0` with `A*v = b` and the least `c·v`. It is an error if the programme is infeasible or unbounded.
    #[example("integer_program(matrix([[1, 7, 10]]), [34], [1, 1, 1]) => [0, 2, 2]")]
    #[export(peer("IsOptimal", RATIONAL).judges(Shape::Polys))]
    #[not_unique]
    #[elsewhere(&["solve_IP", "integer_programme", "LinearOptimization", "LPSolve"])]
    fn integer_program(call: &Call, A: Integral, b: ValueOf<Vector>, c: ValueOf<Vector>) -> Fallible<Vec<Integer>> {
        let programme = programme(A.0, &b, &c)?;
        let best = programme.solve()?;
        let least = programme.cost_of(&best);
        call.defined_by(move |recorded| {
            let vector = recorded_vector(recorded, programme.cost.len())?;
            match programme.cost_of(&vector) {
                _ if !programme.is_solution(&vector) => {
                    Err(Failure::stale("it is not a solution with no negative entry"))
                }
                cost if cost != least => Err(Failure::stale(format!("its cost is {cost}, and the least is {least}"))),
                _ => Ok(()),
            }
        });
        Ok(best)
    }
);

/// A recorded basis, which must have `count` vectors of `length` integers.
fn recorded_vectors(recorded: &Value, length: usize, count: usize) -> Fallible<Vec<Vec<Integer>>> {
    let vectors = recorded.items()?;
    if vectors.len() != count {
        return Err(Failure::stale(format!("it has {} vectors, and a basis has {count}", vectors.len())));
    }
    vectors.iter().map(|vector| recorded_vector(vector, length)).collect()
}
