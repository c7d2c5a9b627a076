//! Characteristic and minimal polynomials, and the signature. Polynomials list their constant term first.

use super::formula::integer_multiple;
use super::interpolation::lift_bounded;
use super::{Matrix, constants, determinant, first_relation};
use crate::algebra::fields::factor::gcd;
use crate::algebra::fields::{Fractions, WordField};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Field, Integer, Order, Poly, PolyRing, Rational, Scalar};

/// `det(t - matrix)` over a field, through a similar Hessenberg matrix (Cohen, 1993, algorithm 2.2.9).
pub fn charpoly<F: Field>(field: &F, matrix: &Matrix<F::Element>) -> Vec<F::Element> {
    let upper = hessenberg(field, matrix.clone());
    let mut leading_minors = vec![vec![field.one()]];
    for last in 0..matrix.rows() {
        let mut next = [&[field.zero()][..], &leading_minors[last]].concat();
        let mut subdiagonal = field.neg(&field.one());
        for row in (0..=last).rev() {
            field.add_multiple(&mut next, &field.mul(&subdiagonal, &upper[(row, last)]), &leading_minors[row]);
            if row > 0 {
                subdiagonal = field.mul(&subdiagonal, &upper[(row, row - 1)]);
            }
        }
        leading_minors.push(next);
    }
    leading_minors.swap_remove(matrix.rows())
}

fn hessenberg<F: Field>(field: &F, mut matrix: Matrix<F::Element>) -> Matrix<F::Element> {
    let size = matrix.rows();
    for k in 1..size {
        let Some(found) = (k..size).find(|&i| !field.is_zero(&matrix[(i, k - 1)])) else { continue };
        matrix.swap_rows(k, found);
        (0..size).for_each(|i| matrix.row_mut(i).swap(k, found));
        let inverse = field.inverse(&matrix[(k, k - 1)]);
        let factors = (k + 1..size).map(|i| (i, field.mul(&matrix[(i, k - 1)], &inverse)));
        let factors: Vec<_> = factors.filter(|(_, factor)| !field.is_zero(factor)).collect();
        for (i, factor) in &factors {
            let (target, source) = matrix.row_pair(*i, k);
            field.add_multiple(&mut target[k - 1..], &field.neg(factor), &source[k - 1..]);
        }
        for row in 0..size {
            tick(factors.len());
            let (left, right) = matrix.row_mut(row).split_at_mut(k + 1);
            factors.iter().for_each(|(i, factor)| field.add_product(&mut left[k], factor, &right[i - k - 1]));
        }
    }
    matrix
}

/// With `D` the diagonal of the rows' denominators, `det(t D - D A)` has integer coefficients within Hadamard's bound.
fn rational_charpoly(matrix: &Matrix<Rational>) -> Vec<Rational> {
    let cleared = |matrix: &Matrix<Rational>| {
        let rows: Vec<_> = (0..matrix.rows()).map(|i| integer_multiple(matrix.row(i).iter())).collect();
        let length = |row: &[Integer]| row.iter().fold(Integer::ZERO, |sum, n| sum + n * n).sqrt() + Integer::ONE;
        let bits: f64 = rows.iter().map(|(row, denominator)| (length(row) + denominator).log2()).sum();
        (bits, rows)
    };
    let (bits, rows) = std::cmp::min_by(cleared(matrix), cleared(&matrix.transpose()), |a, b| a.0.total_cmp(&b.0));
    let scale = Integer::product(&rows.iter().map(|(_, denominator)| denominator.clone()).collect::<Vec<_>>());
    let image = |field: WordField| {
        let inverses: Option<Vec<u64>> =
            rows.iter().map(|row| field.divide_exact(&1, &field.integer(&row.1))).collect();
        let inverses = inverses?;
        let entry = |i: usize, j: usize| field.mul(&field.integer(&rows[i].0[j]), &inverses[i]);
        let monic = charpoly(&field, &Matrix::from_fn(rows.len(), rows.len(), entry));
        Some(Univariate(field).scale(&monic, &field.integer(&scale)))
    };
    lift_bounded(bits, image).into_iter().map(|c| Rational::new(c, scale.clone())).collect()
}

/// The coefficients of `det(t - matrix)`.
pub fn characteristic_polynomial(ring: &PolyRing, matrix: &Matrix) -> Vec<Poly> {
    let numbers: Vec<Scalar> = match (ring.field(), constants(ring, matrix)) {
        (Coefficients::Rationals, Some(numbers)) => {
            rational_charpoly(&numbers.map(|c| c.rational().clone())).into_iter().map(Scalar::Rational).collect()
        }
        (Coefficients::Word(field), Some(numbers)) => {
            charpoly(field, &numbers.map(|c| *c.word())).into_iter().map(Scalar::Word).collect()
        }
        (field, Some(numbers)) if field.size().is_some() => charpoly(field, &numbers),
        _ => return symbolic_charpoly(ring, matrix),
    };
    numbers.into_iter().map(|c| ring.constant(c)).collect()
}

/// The ring with one more variable, which comes last.
fn with_unknown(ring: &PolyRing) -> PolyRing {
    PolyRing::new(ring.field().clone(), Order::grevlex(ring.width() + 1))
}

fn symbolic_charpoly(ring: &PolyRing, matrix: &Matrix) -> Vec<Poly> {
    let (larger, t) = (with_unknown(ring), ring.width());
    let shifted = Matrix::from_fn(matrix.rows(), matrix.rows(), |i, j| {
        larger.sub(&if i == j { larger.variable(t) } else { larger.zero() }, &larger.rename(&matrix[(i, j)], Some))
    });
    larger.coefficients_in(&determinant(&larger, &shifted), t).iter().map(|c| ring.rename(c, Some)).collect()
}

/// The coefficients of the monic minimal polynomial over the field of fractions, which by Gauss's lemma lie in the ring.
pub fn minimal_polynomial(ring: &PolyRing, matrix: &Matrix) -> Vec<Poly> {
    let characteristic = characteristic_polynomial(ring, matrix);
    let (larger, t) = (with_unknown(ring), ring.width());
    let f = larger.from_coefficients(&characteristic.iter().map(|c| larger.rename(c, Some)).collect::<Vec<_>>(), t);
    if gcd(&larger, &f, &larger.derivative(&f, t)).is_constant() {
        return characteristic;
    }
    if let Some(numbers) = constants(ring, matrix) {
        return annihilator(ring.field(), &numbers).into_iter().map(|c| ring.constant(c)).collect();
    }
    let fractions = Fractions { ring: ring.clone() };
    annihilator(&fractions, &matrix.map(|f| fractions.polynomial(f.clone()))).into_iter().map(|c| c.numerator).collect()
}

/// The least common multiple of the unit vectors' minimal polynomials.
fn annihilator<F: Field>(field: &F, matrix: &Matrix<F::Element>) -> Vec<F::Element> {
    let mut minimal = vec![field.one()];
    for unit in 0..matrix.rows() {
        let mut image = vec![field.zero(); matrix.rows()];
        for coefficient in minimal.iter().rev() {
            image = matrix.apply(field, &image);
            image[unit] = field.add(&image[unit], coefficient);
        }
        let missing = first_relation(field, image, |vector| matrix.apply(field, vector));
        minimal = Univariate(field.clone()).mul(&minimal, &missing);
    }
    minimal
}

/// The positive less the negative eigenvalues of a symmetric matrix. All are real, so Descartes' rule counts exactly.
pub fn signature(matrix: &Matrix<Rational>) -> i64 {
    let signs =
        rational_charpoly(matrix).iter().map(Rational::signum).skip_while(|&sign| sign == 0).collect::<Vec<_>>();
    let nonzero_eigenvalues = signs.len() as i64 - 1;
    let signs: Vec<i32> = signs.into_iter().filter(|&sign| sign != 0).collect();
    2 * signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as i64 - nonzero_eigenvalues
}
