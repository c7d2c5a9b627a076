use super::*;
use crate::algebra::arith::WordField;
use crate::algebra::poly::univariate::{Modulus, Univariate};
use crate::algebra::testing::{tower_element, towers};
use crate::algebra::{Domain, Field, Order, Random};

#[test]
fn every_tower_obeys_the_field_axioms() {
    let random = &mut Random::new(1);
    for field in towers() {
        for _ in 0..4 {
            let [a, b, c, d] = [(); 4].map(|_| tower_element(&field, random));
            let (a, b) = (field.divide_exact(&a, &d).unwrap_or(a), field.divide_exact(&b, &c).unwrap_or(b));
            let expanded = field.sub(&field.mul(&a, &c), &field.mul(&b, &c));
            assert_eq!(field.mul(&field.sub(&a, &b), &c), expanded);
            assert_eq!(field.sum_of_products([(&a, &c), (&c, &field.neg(&b))].into_iter()), expanded);
            assert_eq!(field.mul(&field.mul(&a, &b), &d), field.mul(&a, &field.mul(&b, &d)));
            assert!(field.is_zero(&a) || field.is_one(&field.mul(&a, &field.inverse(&a))));
        }
    }
}

#[test]
fn wide_reduction_agrees_with_division() {
    let random = &mut Random::new(2);
    for prime in [2, 3, (1 << 32) + 15, (1 << 61) - 1, (1 << 63) - 25] {
        let field = WordField::new(prime);
        let values: Vec<u64> = (0..500).map(|k| if k % 2 == 0 { prime - 1 } else { random.below(prime) }).collect();
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b) % u128::from(prime);
        assert!(values.windows(2).all(|pair| u128::from(field.mul(&pair[0], &pair[1])) == product(pair[0], pair[1])));
        let squares = values.iter().map(|&value| product(value, value)).sum::<u128>() % u128::from(prime);
        assert_eq!(u128::from(field.sum_of_products(values.iter().zip(&values))), squares);
    }
}

#[test]
fn long_products_and_divisions_agree_with_evaluation() {
    let random = &mut Random::new(3);
    for field in crate::algebra::testing::fields() {
        let line = Univariate(field.clone());
        let length = match field.characteristic().bits() {
            0 => 70,
            15 | 31 => 720,
            _ => 260,
        };
        let mut monic =
            |length: usize| Vec::from_iter((0..length).map(|_| field.sample(random, 1 << 40)).chain([field.one()]));
        let (f, g, rest, point) = (monic(length), monic(length), monic(length - 1), monic(1).remove(0));
        let (product, value) = (line.mul(&f, &g), |h: &[Scalar]| line.evaluate(h, &point));
        assert_eq!(value(&product), field.mul(&value(&f), &value(&g)));
        assert_eq!(line.shift(&f[..50], &point)[0], value(&f[..50]));
        assert_eq!(Modulus::new(&line, &g).reduce(&line.add(&product, &rest)), rest);
        assert_eq!(line.div_rem(&line.add(&product, &rest), &g), (f, rest));
    }
}

#[test]
fn flattening_is_undone_up_to_the_denominators() {
    let mut random = Random::new(3);
    for field in towers().into_iter().filter(|field| field.base().is_some()) {
        let ring = PolyRing::new(field.clone(), Order::lex(2));
        let f = ring.from_terms([[2, 0], [0, 3], [1, 1], [0, 0]].map(|m| (tower_element(&field, &mut random), m)));
        let fractional = ring.scale(&f, &field.inverse(&field.generators()[0].1));
        for flattening in [Flattening::of(&ring), Flattening::keeping_order(&ring)].map(Option::unwrap) {
            assert_eq!(flattening.restore(&flattening.flatten(&f)), f);
            assert_eq!(ring.monic(&flattening.restore(&flattening.flatten(&fractional))), ring.monic(&f));
        }
    }
}
