use num_integer::Integer as _;
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::algebra::Random;
use crate::algebra::arith::is_prime_word;
use crate::algebra::testing::{any_integer, seeded};

fn random_integer(random: &mut Random, limbs: u64) -> Integer {
    let limb = |random: &mut Random| [0, 1, u64::MAX, random.word(), random.word()][random.below(5) as usize];
    let value = Integer::from_limbs(&(0..limbs).map(|_| limb(random)).collect::<Vec<_>>());
    if random.below(2) == 0 { -value } else { value }
}

#[test]
fn long_operations_agree_with_the_library() {
    let mut random = Random::new(2);
    let (a, b) = (random_integer(&mut random, 17_000), random_integer(&mut random, 5000));
    assert_eq!(*(&a * &b).large(), a.large().as_ref() * b.large().as_ref());
    let (quotient, remainder) = a.div_rem(&b);
    assert_eq!((quotient.large().into_owned(), remainder.large().into_owned()), a.large().div_rem(&b.large()));
    assert_eq!(b.to_string(), b.large().to_string());
    assert_eq!(Integer::from_digits(&b.abs().to_string()), b.abs());
}

#[test]
fn primality_agrees_with_trial_division_and_known_numbers() {
    for n in 0..5000u64 {
        assert_eq!(is_prime_word(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    let mersenne = |e| &(&Integer::ONE << e) - &Integer::ONE;
    assert_eq!((60..130).filter(|&e| mersenne(e).is_prime()).collect::<Vec<_>>(), [61, 89, 107, 127]);
    // A strong pseudoprime to the first twelve prime bases.
    assert!(!Integer::from_digits("318665857834031151167461").is_prime());
    let after = |gap: i64| &Integer::from(10).pow(20) + &gap.into();
    assert_eq!((0..200).filter(|&gap| after(gap).is_prime()).collect::<Vec<_>>(), [39, 129, 151, 193]);
}

#[test]
fn short_numbers_print_as_the_library_prints_them() {
    let mut random = Random::new(3);
    let powers = (18..90).flat_map(|exponent| [0, 1].map(|less| Integer::from(10).pow(exponent) - Integer::from(less)));
    for value in powers.chain((0..2000).map(|round| random_integer(&mut random, 1 + round % 200))) {
        assert_eq!(value.to_string(), value.large().to_string());
    }
}

#[test]
fn numbers_written_one_after_another_print_as_the_library_prints_them() {
    let (mut random, mut decimal) = (Random::new(4), DecimalWriter::default());
    let edges = (0..900).step_by(7).flat_map(|n| [Integer::from(10).pow(19 * n), &Integer::ONE << (64 * n)]);
    let edges = edges.flat_map(|power| [&power - &Integer::ONE, power]);
    for value in edges.chain((0..400).map(|round| random_integer(&mut random, round * 37 % 800).abs())) {
        let mut text = String::new();
        decimal.write(&value.limbs(), &mut text);
        assert_eq!(text, value.large().to_string());
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn operators_agree_with_the_library(a in any_integer(3), b in any_integer(3), shift in 0..200u64) {
        let (x, y) = (a.large().into_owned(), b.large().into_owned());
        prop_assert_eq!(&a + &b, Integer::from_large(&x + &y));
        prop_assert_eq!(&a - &b, Integer::from_large(&x - &y));
        prop_assert_eq!(&a * &b, Integer::from_large(&x * &y));
        prop_assert_eq!(&a << shift, Integer::from_large(&x << shift));
        prop_assert_eq!(&a >> shift, Integer::from_large(&x >> shift));
        prop_assert_eq!(a.pow(shift % 7), Integer::from_large(x.pow(shift as u32 % 7)));
        if !b.is_zero() {
            prop_assert_eq!(a.div_rem(&b), (Integer::from_large(&x / &y), Integer::from_large(&x % &y)));
        }
    }

    #[test]
    fn gcd_and_inverse_agree_with_the_library(a in any_integer(12), b in any_integer(12), common in any_integer(3)) {
        let (x, y) = (&a * &common, &b * &common);
        prop_assert_eq!(x.gcd(&y), Integer::from_large(x.large().gcd(&y.large())));
        let modulus = b.abs() + Integer::from(2);
        match a.inverse_modulo(&modulus) {
            Some(inverse) => prop_assert!((inverse * &a).modulo(&modulus).is_one()),
            None => prop_assert!(!a.gcd(&modulus).is_one()),
        }
    }

    #[test]
    fn rationals_are_in_lowest_terms(a in -12..=12i64, b in 1..=12i64, c in -12..=12i64, d in 1..=12i64) {
        let fraction = |n: i64, d: i64| Rational::new(n.into(), d.into());
        prop_assert_eq!(fraction(a, b) - fraction(c, d), fraction(a * d - b * c, b * d));
        prop_assert_eq!(fraction(a, b) * fraction(c, -d), fraction(-a * c, b * d));
        prop_assert_eq!(fraction(a, b).floor(), a.div_euclid(b).into());
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn bit_fields_are_the_coefficients_of_a_value(fields in vec(any_integer(2), 1..6), spare in 1..70u64) {
        let width = Integer::max_bits(&fields) + spare;
        let value = fields.iter().rev().fold(Integer::ZERO, |high, field| &(&high << width) + field);
        prop_assert_eq!(&Integer::from_fields(&fields, width), &value);
        prop_assert_eq!(value.to_fields(fields.len(), width), fields);
    }

    #[test]
    fn a_sum_of_products_is_taken_exactly(pairs in vec((any_integer(2), any_integer(30)), 0..6)) {
        let mut sum = ProductSum::default();
        pairs.iter().for_each(|(a, b)| sum.add(a, b));
        prop_assert_eq!(sum.finish(), pairs.iter().fold(Integer::ZERO, |sum, (a, b)| sum + a * b));
    }
}

#[test]
fn a_product_is_added_in_place_as_the_library_adds_it() {
    let mut random = Random::new(5);
    for round in 0..2000 {
        let [mut sum, a, b] = [round, round / 4, round / 16].map(|length| random_integer(&mut random, length % 4));
        let (copy, expected) = (sum.clone(), sum.large().as_ref() + a.large().as_ref() * b.large().as_ref());
        sum.add_product(&a, &b);
        assert_eq!(sum, Integer::from_large(expected));
        sum.add_product(&-a, &b);
        assert_eq!(sum, copy);
    }
}
