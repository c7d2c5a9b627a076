use super::*;
use crate::algebra::fields::matrix::determinant;
use crate::algebra::fields::matrix::formula::Formula;
use crate::algebra::fields::matrix::tests::{all_fields, random_entry};
use crate::algebra::testing::random_poly;
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random};

fn for_each_ring(variables: usize, mut test: impl FnMut(&PolyRing, &mut Random)) {
    for (seed, field) in all_fields().into_iter().enumerate() {
        test(&PolyRing::new(field, Order::grevlex(variables)), &mut Random::new(seed as u64));
    }
}

/// A form of this degree in the first three variables, or zero.
fn random_form(ring: &PolyRing, random: &mut Random, terms: usize, degree: u32) -> Poly {
    let term = |_| {
        let mut monomial = vec![0; ring.width()];
        (0..degree).for_each(|_| monomial[random.below(3) as usize] += 1);
        (ring.field().integer(&random.between(-9, 9).into()), monomial)
    };
    ring.from_terms((0..terms).map(term))
}

#[test]
fn the_resultant_is_sylvesters_determinant_and_a_combination() {
    for_each_ring(2, |ring, random| {
        for _ in 0..8 {
            let (f, g) = (random_entry(ring, random, 4, 4), random_entry(ring, random, 3, 3));
            let value = resultant(ring, &f, &g, 0);
            assert_eq!(value, determinant(ring, &sylvester_matrix(ring, &f, &g, 0)));
            if let Ok((a, b)) = cofactors(ring, &f, &g, 0) {
                assert_eq!(ring.add(&ring.mul(&a, &f), &ring.mul(&b, &g)), value);
                assert!(a.is_zero() || a.degree_in(0) < g.degree_in(0));
            }
        }
    });
}

#[test]
fn every_method_gives_the_same_resultant() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(2));
    let mut random = Random::new(0);
    for _ in 0..200 {
        let (f, g) = (random_poly(&ring, &mut random, 5, 10), random_poly(&ring, &mut random, 4, 8));
        let groups = [ring.coefficients_in(&f, 0), ring.coefficients_in(&g, 0)];
        if groups[0].len() >= groups[1].len() && groups[1].len() > 1 {
            let formula = sylvester::Sylvester { m: groups[0].len() - 1, n: groups[1].len() - 1 };
            for method in formula.methods() {
                assert_eq!(method(&formula, &ring, &groups), resultant(&ring, &f, &g, 0));
            }
        }
    }
}

#[test]
fn the_resultant_is_multiplicative_and_vanishes_on_a_common_factor() {
    for_each_ring(2, |ring, random| {
        for _ in 0..4 {
            let [f, g, h] = [(); 3].map(|()| ring.add(&random_entry(ring, random, 2, 1), &ring.monomial(&[2, 0])));
            let product = ring.mul(&resultant(ring, &f, &g, 0), &resultant(ring, &f, &h, 0));
            assert_eq!(resultant(ring, &f, &ring.mul(&g, &h), 0), product);
            assert!(resultant(ring, &ring.mul(&f, &h), &ring.mul(&g, &h), 0).is_zero());
            let coprime = crate::algebra::fields::factor::gcd(ring, &f, &g).degree_in(0) == 0;
            assert_eq!(!resultant(ring, &f, &g, 0).is_zero(), coprime);
        }
    });
}

#[test]
fn the_discriminant_is_the_product_of_the_differences_of_the_roots() {
    for_each_ring(2, |ring, random| {
        for degree in 1..=4 {
            let roots: Vec<Poly> =
                (0..degree).map(|_| random_entry(ring, random, 2, 1).filter(|m| m[0] == 0)).collect();
            let leading = ring.add(&ring.variable(1), &ring.one());
            let f = roots.iter().fold(leading.clone(), |f, root| ring.mul(&f, &ring.sub(&ring.variable(0), root)));
            let pairs = (0..degree).flat_map(|i| (0..i).map(move |j| (i, j)));
            let root = pairs
                .fold(ring.pow(&leading, degree as u64 - 1), |d, (i, j)| ring.mul(&d, &ring.sub(&roots[i], &roots[j])));
            assert_eq!(discriminant(ring, &f, 0), Ok(ring.mul(&root, &root)));
        }
    });
}

#[test]
fn macaulays_matrix_gives_sylvesters_resultant_in_two_variables() {
    for_each_ring(2, |ring, random| {
        let [f, g] = [4, 3].map(|d| ring.add(&random_entry(ring, random, 3, 2), &ring.monomial(&[d, 0])));
        let forms = Forms::new(ring, &[f.clone(), g.clone()], &[0]).unwrap();
        assert_eq!(determinant(ring, &forms.matrix().unwrap()), resultant(ring, &f, &g, 0));
        assert_eq!(forms.resultant(), resultant(ring, &f, &g, 0));
    });
}

/// Forms this sparse often make the extraneous minor vanish.
#[test]
fn macaulays_resultant_is_multiplicative() {
    for_each_ring(4, |ring, random| {
        for _ in 0..12 {
            let [f, g, h, k] = [2, 2, 1, 1].map(|degree| random_form(ring, random, 4, degree));
            let k = ring.add(&k, &ring.monomial(&[0, 1, 0, 1]));
            let with =
                |last: &Poly| Forms::new(ring, &[f.clone(), g.clone(), last.clone()], &[0, 1, 2]).unwrap().resultant();
            if [&f, &g, &h].iter().all(|form| !form.is_zero()) {
                assert_eq!(with(&ring.mul(&h, &k)), ring.mul(&with(&h), &with(&k)));
            }
        }
    });
}

#[test]
fn a_forms_discriminant_commutes_with_reduction() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(3));
    let mut random = Random::new(0);
    for (prime, degree) in [(2, 2), (3, 3), (2, 3), (5, 2)].repeat(5) {
        let modular = ring.with_field(Coefficients::prime(&prime.into()));
        let reduce = |f: &Poly| modular.map_coefficients(f, |c| modular.field().rational(c.rational()).unwrap());
        let form = random_form(&ring, &mut random, 16, degree);
        let expected = reduce(&form_discriminant(&ring, &form, &[0, 1, 2]).unwrap());
        assert!(reduce(&form).is_zero() || form_discriminant(&modular, &reduce(&form), &[0, 1, 2]) == Ok(expected));
    }
}
