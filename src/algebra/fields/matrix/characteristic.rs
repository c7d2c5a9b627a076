//! Characteristic and minimal polynomials, and the signature. Polynomials list their constant term first.

use super::{constants, determinant};
use crate::algebra::arith::{WordField, integer_multiple};
use crate::algebra::fields::Fractions;
use crate::algebra::fields::factor::gcd;
use crate::algebra::lifting::lift_bounded;
use crate::algebra::linalg::{charpoly, first_relation};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Field, Integer, Matrix, Order, Poly, PolyRing, Rational, Scalar};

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

/// The positive less the negative eigenvalues of a symmetric matrix.
pub fn signature(matrix: &Matrix<Rational>) -> i64 {
    excess_of_positive_roots(rational_charpoly(matrix).iter().map(Rational::signum))
}

/// The positive less the negative roots of a polynomial whose roots are all real, so that Descartes' rule counts exactly,
/// from the signs of its coefficients, constant term first.
pub fn excess_of_positive_roots(signs: impl Iterator<Item = i32>) -> i64 {
    let signs: Vec<i32> = signs.skip_while(|&sign| sign == 0).collect();
    let nonzero_roots = signs.len() as i64 - 1;
    let signs: Vec<i32> = signs.into_iter().filter(|&sign| sign != 0).collect();
    2 * signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as i64 - nonzero_roots
}
