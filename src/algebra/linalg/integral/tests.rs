use super::*;
use crate::algebra::Random;
use crate::algebra::arith::combinatorics::subsets;
use crate::algebra::arith::{Integers, Rationals};
use crate::algebra::linalg::{Matrix, field_determinant, rref};

pub fn random_matrix(random: &mut Random, rows: usize, columns: usize, low: i64, high: i64) -> Matrix<Integer> {
    Matrix::from_fn(rows, columns, |_, _| random.between(low, high).into())
}

/// Every vector of this length with entries in `low..=high`.
pub fn all_vectors(length: usize, low: i64, high: i64) -> Vec<Vector> {
    let longer = |vector: Vector| (low..=high).map(move |last| [&vector[..], &[last.into()]].concat());
    (0..length).fold(vec![Vec::new()], |vectors, _| vectors.into_iter().flat_map(longer).collect())
}

fn matrices() -> impl Iterator<Item = Matrix<Integer>> {
    let mut random = Random::new(1);
    (0..120).map(move |round| {
        let inner = random_matrix(&mut random, 1 + round % 4, 1 + round % 5, -4, 4);
        inner.product(&Integers, &random_matrix(&mut random, inner.columns(), 1 + round / 3 % 5, -3, 3))
    })
}

fn rows(matrix: &Matrix<Integer>) -> Vec<Vector> {
    (0..matrix.rows()).map(|i| matrix.row(i).to_vec()).collect()
}

fn gcd_of_minors(matrix: &Matrix<Integer>, size: usize) -> Integer {
    let matrix = matrix.map(|entry| Rational::from(entry.clone()));
    let mut gcd = Integer::ZERO;
    for rows in subsets(matrix.rows(), size) {
        for columns in subsets(matrix.columns(), size) {
            gcd = gcd.gcd(field_determinant(&Rationals, matrix.select(&rows, &columns)).numerator());
        }
    }
    gcd
}

fn rank(matrix: &Matrix<Integer>) -> usize {
    rref(&Rationals, &matrix.map(|entry| Rational::from(entry.clone()))).1.len()
}

#[test]
fn the_products_of_the_invariant_factors_are_the_gcds_of_the_minors() {
    for matrix in matrices() {
        let factors = smith_form(&matrix);
        assert_eq!(factors.len(), rank(&matrix));
        for size in 1..=factors.len() {
            assert_eq!(Integer::product(&factors[..size]), gcd_of_minors(&matrix, size), "{matrix:?}");
        }
    }
}

#[test]
fn a_hermite_form_is_a_reduced_echelon_basis_of_the_same_lattice() {
    for matrix in matrices().filter(|matrix| rank(matrix) > 0) {
        let form = hermite_form(rows(&matrix));
        let pivots: Vec<usize> = form.iter().map(|row| row.iter().position(|x| !x.is_zero()).unwrap()).collect();
        assert!(pivots.is_sorted_by(|a, b| a < b));
        for (i, &pivot) in pivots.iter().enumerate() {
            assert!(form[..i].iter().all(|row| !row[pivot].is_negative() && row[pivot] < form[i][pivot]));
            assert!(form[i][pivot] > Integer::ZERO);
        }
        // Nested lattices of one rank are equal when their largest minors have the same gcd.
        let both = Matrix::from_rows([form.clone(), rows(&matrix)].concat());
        let index = gcd_of_minors(&both, form.len());
        assert_eq!(rank(&both), form.len());
        assert_eq!(gcd_of_minors(&matrix, form.len()), index);
        assert_eq!(gcd_of_minors(&Matrix::from_rows(form.clone()), form.len()), index);
    }
}

#[test]
fn a_kernel_basis_spans_every_integer_solution() {
    for matrix in matrices() {
        let kernel = integer_kernel(&matrix);
        assert_eq!(kernel.len(), matrix.columns() - rank(&matrix));
        assert!(kernel.iter().all(|vector| matrix.apply(&Integers, vector).iter().all(Integer::is_zero)));
        assert!(kernel.is_empty() || gcd_of_minors(&Matrix::from_rows(kernel.clone()), kernel.len()).is_one());
    }
}

#[test]
fn a_system_is_solved_just_when_its_right_side_adds_nothing_to_the_lattice() {
    let mut random = Random::new(2);
    for matrix in matrices() {
        let target = random_matrix(&mut random, 1, matrix.rows(), -3, 3).row(0).to_vec();
        let larger = Matrix::from_rows([rows(&matrix.transpose()), vec![target.clone()]].concat());
        match integer_solution(&matrix, &target) {
            Some(solution) => assert_eq!(matrix.apply(&Integers, &solution), target),
            None => assert_ne!(gcd_of_minors(&larger, rank(&larger)), gcd_of_minors(&matrix, rank(&larger))),
        }
    }
}

#[test]
fn reduction_finds_a_hidden_basis_of_unit_vectors() {
    let mut random = Random::new(3);
    let mut basis: Vec<Vector> = (0..4).map(|place| unit_vector(4, place)).collect();
    for step in 0..60 {
        let factor = Integer::from(random.between(-9, 9));
        basis[step % 4] = combination(&Integer::ONE, &basis[step % 4], &factor, &basis[(step + 1 + step % 3) % 4]);
    }
    assert!(basis.iter().flatten().any(|entry| entry.bits() > 30));
    let reduced = reduced_basis(&basis);
    assert_eq!(gram_matrix(&reduced), Matrix::identity(&Integers, 4));
    let change = Matrix::from_rows(reducing_transformation(&gram_matrix(&basis)));
    assert_eq!(change.product(&Integers, &Matrix::from_rows(basis)), Matrix::from_rows(reduced));
}
