use super::*;
use crate::algebra::arith::Rationals;
use crate::algebra::testing::{fields, random_poly};
use crate::algebra::{Coefficients, Order, Poly, Random, Rational};

/// The prime fields, then parameters, a number field and the field of four elements.
pub fn all_fields() -> Vec<Coefficients> {
    let root = |base: Coefficients| base.with_root("r".into(), vec![base.one(); 3]);
    let two = Coefficients::prime(&2.into());
    let towers = [Coefficients::Rationals.with_parameters(vec!["a".into()]), root(Coefficients::Rationals), root(two)];
    fields().into_iter().chain(towers).collect()
}

/// A random polynomial whose coefficients have denominators and involve the field's generators.
pub fn random_entry(ring: &PolyRing, random: &mut Random, terms: usize, degree: u64) -> Poly {
    let field = ring.field();
    let generator = field.generators().pop().map_or_else(|| field.integer(&3.into()), |(_, generator)| generator);
    let twisted =
        ring.scale(&random_poly(ring, random, 1, degree), &field.divide_exact(&field.one(), &generator).unwrap());
    ring.add(&random_poly(ring, random, terms - 1, degree), &twisted)
}

fn random_matrix(ring: &PolyRing, random: &mut Random, rows: usize, columns: usize, degree: u64) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| {
        if random.below(4) == 0 { ring.zero() } else { random_entry(ring, random, 2, degree) }
    })
}

/// Laplace's expansion along the first row, as the textbook has it.
fn laplace(ring: &PolyRing, matrix: &Matrix) -> Poly {
    let size = matrix.rows();
    (0..size).fold(ring.integer(&i32::from(size == 0).into()), |sum, j| {
        let rest = matrix.select(&Vec::from_iter(1..size), &Vec::from_iter((0..size).filter(|&k| k != j)));
        let term = ring.mul(&matrix[(0, j)], &laplace(ring, &rest));
        if j % 2 == 0 { ring.add(&sum, &term) } else { ring.sub(&sum, &term) }
    })
}

fn for_each_ring(mut test: impl FnMut(&PolyRing, &mut Random)) {
    for (seed, field) in all_fields().into_iter().enumerate() {
        test(&PolyRing::new(field, Order::lex(2)), &mut Random::new(seed as u64));
    }
}

#[test]
fn every_determinant_is_laplaces() {
    for_each_ring(|ring, random| {
        for (size, degree) in [(0, 0), (1, 2), (2, 2), (3, 0), (3, 3), (4, 1), (5, 0)] {
            let matrix = random_matrix(ring, random, size, size, degree);
            let expected = laplace(ring, &matrix);
            assert_eq!(determinant(ring, &matrix), expected);
            assert_eq!(expand(ring, &matrix), expected);
            assert_eq!(fraction_free::determinant(ring, &matrix), expected);
        }
    });
}

#[test]
fn homogeneous_determinants_are_restored() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(3));
    let mut random = Random::new(1);
    let matrix = Matrix::from_fn(4, 4, |i, j| {
        random_poly(&ring, &mut random, 12, 3).filter(|m| m.iter().sum::<u32>() as usize == 1 + i % 2 + j % 2)
    });
    assert_eq!(determinant(&ring, &matrix), laplace(&ring, &matrix));
}

#[test]
fn both_ways_to_minors_agree() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::lex(2));
    let matrix = random_matrix(&ring, &mut Random::new(2), 7, 7, 0);
    assert_eq!(minors(&ring, &matrix, 6), expansion::all_minors(&ring, &matrix, 6));
    assert_eq!(minors(&ring, &matrix, 6)[0], laplace(&ring, &matrix.select(&[0, 1, 2, 3, 4, 5], &[0, 1, 2, 3, 4, 5])));
    assert_eq!(minors(&ring, &matrix, 0), [ring.one()]);
    assert!(minors(&ring, &matrix, 8).is_empty());
}

#[test]
fn the_rank_is_the_largest_size_of_a_minor_and_fits_the_kernel() {
    for_each_ring(|ring, random| {
        for degree in [0, 1] {
            let matrix = random_matrix(ring, random, 3, 2, degree).product(ring, &random_matrix(ring, random, 2, 4, 0));
            let expected = (0..=3).rfind(|&size| !minors(ring, &matrix, size).is_empty()).unwrap();
            assert_eq!(rank(ring, &matrix), expected);
            let kernel = echelon(ring, &matrix, &Poly::is_zero).kernel(ring);
            assert!(kernel.iter().flat_map(|vector| matrix.apply(ring, vector)).all(|entry| entry.is_zero()));
            assert_eq!(rank(ring, &Matrix::from_rows(kernel)), 4 - expected);
        }
    });
}

#[test]
fn a_matrix_satisfies_its_polynomials() {
    for_each_ring(|ring, random| {
        for degree in [0, 1] {
            let block = random_matrix(ring, random, 2, 2, degree);
            let twice =
                Matrix::from_fn(4, 4, |i, j| if i % 2 == j % 2 { block[(i / 2, j / 2)].clone() } else { ring.zero() });
            assert_eq!(minimal_polynomial(ring, &twice), minimal_polynomial(ring, &block));
            assert!(minimal_polynomial(ring, &twice).len() <= 3);
            let matrix = random_matrix(ring, random, 4 - degree as usize, 4 - degree as usize, degree);
            for polynomial in [characteristic_polynomial(ring, &matrix), minimal_polynomial(ring, &matrix)] {
                let mut value = matrix.map(|_| ring.zero());
                for coefficient in polynomial.iter().rev() {
                    value = value.product(ring, &matrix);
                    (0..matrix.rows()).for_each(|i| value[(i, i)] = ring.add(&value[(i, i)], coefficient));
                }
                assert!(value.entries().iter().all(Poly::is_zero) && ring.is_one(polynomial.last().unwrap()));
            }
        }
    });
}

#[test]
fn congruence_keeps_the_signature() {
    let mut random = Random::new(3);
    for _ in 0..20 {
        let signs: Vec<i64> = (0..5).map(|_| random.between(-1, 1)).collect();
        let diagonal = Matrix::from_fn(5, 5, |i, j| Rational::from(if i == j { signs[i] } else { 0 }));
        let change = Matrix::from_fn(5, 5, |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Less => Rational::new(random.between(-9, 9).into(), 7.into()),
            ordering => i64::from(ordering.is_eq()).into(),
        });
        let form = change.transpose().product(&Rationals, &diagonal).product(&Rationals, &change);
        assert_eq!(signature(&form), signs.iter().sum::<i64>());
    }
}
