use super::*;
use crate::algebra::arith::Integers;
use crate::algebra::commutative::{ideal, subalgebra};
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::tests::{all_vectors, random_matrix};
use crate::algebra::linalg::integral::{self, with_positive_lead};
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random, groebner};

fn ring(variables: usize) -> PolyRing {
    PolyRing::new(Coefficients::prime(&32003.into()), Order::grevlex(variables))
}

fn binomial(ring: &PolyRing, vector: &[Integer]) -> Poly {
    let part = |sign: i64| Vec::from_iter(vector.iter().map(|entry| (sign * entry.to_i64().unwrap()).max(0) as u32));
    ring.sub(&ring.monomial(&part(1)), &ring.monomial(&part(-1)))
}

fn reduced(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    groebner::basis_under(ring, generators).elements().to_vec()
}

fn divides(divisor: &[Integer], vector: &[Integer]) -> bool {
    divisor.iter().zip(vector).all(|(d, v)| !(d * v).is_negative() && d.abs() <= v.abs())
}

#[test]
fn a_toric_ideal_is_the_saturation_of_a_lattice_basis() {
    let mut random = Random::new(1);
    for round in 0..60 {
        let matrix = random_matrix(&mut random, 1 + round % 3, 3 + round % 4, -(round as i64 % 5).min(2), 3);
        let ring = ring(matrix.columns());
        let basis = Vec::from_iter(integral::integer_kernel(&matrix).iter().map(|vector| binomial(&ring, vector)));
        let saturation = ideal::saturate(&ring, &basis, &[ring.monomial(&vec![1; ring.width()])]);
        assert_eq!(toric_ideal(&ring, &matrix).elements(), reduced(&ring, &saturation), "{matrix:?}");
    }
}

#[test]
fn a_markov_basis_generates_the_ideal_and_no_part_of_it_does() {
    let mut random = Random::new(2);
    for round in 0..30 {
        let matrix = random_matrix(&mut random, 1 + round % 3, 4 + round % 3, 1, 4);
        let (ring, moves) = (ring(matrix.columns()), markov_basis(&matrix).unwrap());
        let (whole, binomials) =
            (toric_ideal(&ring, &matrix), Vec::from_iter(moves.iter().map(|v| binomial(&ring, v))));
        assert_eq!(reduced(&ring, &binomials), whole.elements());
        assert_eq!(is_markov_basis(&matrix, &moves), Ok(true));
        for left_out in 0..moves.len() {
            assert_ne!(
                reduced(&ring, &[&binomials[..left_out], &binomials[left_out + 1..]].concat()),
                whole.elements()
            );
        }
        let mut doubled = moves.clone();
        doubled[0] = doubled[0].iter().map(|entry| entry << 1).collect();
        assert_eq!(is_markov_basis(&matrix, &doubled), Ok(false));
    }
}

#[test]
fn graver_and_hilbert_bases_are_the_minimal_vectors_of_the_kernel() {
    let (mut random, cube) = (Random::new(3), all_vectors(5, -3, 3));
    for round in 0..24 {
        let matrix = random_matrix(&mut random, 1 + round % 2, 5, -3, 3);
        let is_zero = |vector: &[Integer]| vector.iter().all(Integer::is_zero);
        let in_kernel = |vector: &Vector| !is_zero(vector) && is_zero(&matrix.apply(&Integers, vector));
        let half = graver_basis(&matrix);
        assert!(half.iter().all(|vector| in_kernel(vector) && *vector == with_positive_lead(vector.clone())));
        let graver: Vec<Vector> = half.iter().flat_map(|vector| [vector.clone(), integral::negated(vector)]).collect();
        assert!(graver.iter().all(|vector| graver.iter().filter(|other| divides(other, vector)).count() == 1));
        assert!(cube.iter().filter(|v| in_kernel(v)).all(|vector| graver.iter().any(|other| divides(other, vector))));
        let positive: Vec<Vector> =
            half.into_iter().filter(|vector| !vector.iter().any(Integer::is_negative)).collect();
        assert_eq!(hilbert_basis(&matrix), positive, "{matrix:?}");
    }
}

#[test]
fn entries_overflow_into_large_integers() {
    // The kernel of `[[1, 2, 3, 0], [n, 0, 0, -1]]` is that of `[1, 2, 3]`, with `n` times the first entry appended.
    for bits in [30, 31, 70] {
        let large = &Integer::ONE << bits;
        let small = Matrix::from_rows(vec![[1, 2, 3].map(Integer::from).to_vec()]);
        let mut matrix =
            Matrix::from_rows([[1, 2, 3, 0], [0, 0, 0, -1]].map(|row| row.map(Integer::from).to_vec()).to_vec());
        matrix[(1, 0)] = large.clone();
        let extended = |vector: &Vector| [&vector[..], &[&vector[0] * &large]].concat();
        assert_eq!(graver_basis(&matrix), Vec::from_iter(graver_basis(&small).iter().map(extended)));
        let moves = Vec::from_iter(markov_basis(&small).unwrap().iter().map(extended));
        assert_eq!(is_markov_basis(&matrix, &moves), Ok(true));
    }
}

#[test]
fn more_columns_than_a_mask_has_bits_change_nothing() {
    let mut random = Random::new(4);
    for padding in [62, 126] {
        let small = random_matrix(&mut random, 2, 6, 1, 4);
        // Copies of the first coordinate come first, each tied to it by an equation.
        let entry = |i: usize, j: usize| match (i.checked_sub(padding), j.checked_sub(padding)) {
            (Some(i), Some(j)) => small[(i, j)].clone(),
            (Some(_), None) => Integer::ZERO,
            (None, _) => Integer::from(i32::from(j == i) - i32::from(j == padding)),
        };
        let matrix = Matrix::from_fn(padding + 2, padding + 6, entry);
        let padded = |vector: &Vector| [vec![vector[0].clone(); padding], vector.clone()].concat();
        assert_eq!(graver_basis(&matrix), Vec::from_iter(graver_basis(&small).iter().map(padded)));
        let moves = Vec::from_iter(markov_basis(&small).unwrap().iter().map(padded));
        assert_eq!(is_markov_basis(&matrix, &moves), Ok(true));
    }
}

fn random_term(ring: &PolyRing, random: &mut Random) -> Poly {
    let monomial = Vec::from_iter((0..ring.width()).map(|_| (random.below(5) as u32).saturating_sub(2)));
    ring.term(ring.field().integer(&random.between(1, 2).into()), &monomial)
}

#[test]
fn recognised_input_gets_the_answer_of_the_general_method() {
    let (mut random, mut recognised) = (Random::new(5), [0, 0]);
    let (source, target) = (ring(4), ring(2));
    for round in 0..200 {
        let images = Vec::from_iter((0..4).map(|_| random_term(&target, &mut random)));
        let kernel = subalgebra::preimage(&source, &target, &images, &[]);
        assert_eq!(kernel_basis(&source, &images).unwrap().elements(), reduced(&source, &kernel));

        let mut term = || random_term(&source, &mut random);
        let (binomials, divisor) = (Vec::from_iter((0..1 + round % 3).map(|_| source.sub(&term(), &term()))), [term()]);
        if let Some(basis) = saturation_basis(&source, &binomials, &divisor) {
            assert_eq!(basis.elements(), reduced(&source, &ideal::saturate(&source, &binomials, &divisor)));
            recognised[0] += 1;
        }
        if let Some(basis) = elimination_basis(&source, &binomials, &[0]) {
            assert_eq!(basis.elements(), reduced(&source, &ideal::eliminate(&source, &binomials, &[0])));
            recognised[1] += 1;
        }
    }
    assert!(recognised.iter().all(|&count| count > 30), "{recognised:?}");
}
