use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::*;
use crate::algebra::testing::random_integer;
use crate::algebra::{Integer, Rational, runtime};

fn residues(field: WordField, values: &[Rational]) -> Option<Vec<u64>> {
    values.iter().map(|value| field.rational(value)).collect()
}

#[test]
fn lifting_recovers_fractions_of_any_balance() {
    let mut random = Random::new(1);
    for limbs in [1, 2, 5, 100] {
        let shared = random_integer(&mut random, limbs);
        let mut values = vec![Rational::ZERO, Rational::from(-1)];
        for _ in 0..20 {
            let sizes = [random.below(limbs + 1), 1 + random.below(limbs)];
            let [numerator, own] = sizes.map(|size| random_integer(&mut random, size));
            values.push(Rational::new(-numerator, if random.below(2) == 0 { own } else { shared.clone() }));
        }
        assert_eq!(lift(&mut random, |field| Some(((), residues(field, &values)?))).1, values);
    }
}

#[test]
fn lifted_values_print_and_reduce_as_rationals_do() {
    let mut random = Random::new(7);
    let denominators = [0, 1, 2, 9].map(|limbs| random_integer(&mut random, limbs) * Integer::from(360) + Integer::ONE);
    let mut values = Vec::new();
    for round in 0..400 {
        let power = Integer::from(10).pow(random.below(80)) - Integer::from(random.below(2));
        let numerator = if round % 3 == 0 { power } else { -random_integer(&mut random, round % 7) };
        values.push(Rational::new(numerator, denominators[round as usize / 100].clone()));
    }
    let image = |field| Some(((), residues(field, &values)?.into_iter().map(|r| r as u32).collect()));
    let (((), lifted), mut texts) = (lift_from(Vec::new(), primes(&mut random), image), Vec::new());
    assert!(Values::texts(&lifted, 0..values.len(), &mut |text| texts.push(text.to_owned())));
    let plain = |n: &Integer| {
        let ten = Integer::from(10);
        let quotients = std::iter::successors(Some(n.abs()), |n| Some(n / &ten).filter(|n| !n.is_zero()));
        String::from_iter(Vec::from_iter(quotients.map(|n| n.modulo_word(10).to_string())).into_iter().rev())
    };
    let field = primes(&mut random).next().unwrap();
    let found = lifted.residues(field, &[0, 150, 150, 400]).unwrap().concat();
    assert_eq!(Some(found.into_iter().map(u64::from).collect()), residues(field, &values));
    for (text, value) in texts.iter().zip(&values) {
        let sign = if value.numerator().is_negative() { "-" } else { "" };
        let expected = format!("{sign}{}/{}", plain(value.numerator()), plain(value.denominator()));
        assert_eq!(text, expected.strip_suffix("/1").unwrap_or(&expected));
    }
}

#[test]
fn lifting_outvotes_wrong_shapes_and_survives_wrong_residues() {
    let first: Vec<WordField> = primes(&mut Random::new(2)).take(6).collect();
    let values = vec![Rational::new(Integer::from(3).pow(200), Integer::from(7).pow(90)), Rational::from(5)];
    let lifted = lift(&mut Random::new(2), |field| match first.iter().position(|known| *known == field) {
        Some(0..=3) => Some(("wrong", vec![1])),
        Some(4) => None,
        Some(_) => Some(("right", vec![17, 18])),
        None => Some(("right", residues(field, &values)?)),
    });
    assert_eq!(lifted, ("right", values));
}

#[test]
fn fractions_over_one_denominator_come_out_in_lowest_terms() {
    let mut random = Random::new(5);
    let factors = [2, 3, 5, 7, 11, 13, 29, 31, 1021, 1031, 65537, (1 << 61) - 1].map(|n: u64| Integer::from(n));
    let product = |random: &mut Random| {
        let most = [1, 2, 5, 150][random.below(4) as usize];
        let powers = factors.iter().map(|factor| factor.pow(random.below(1 + most / factor.bits().isqrt())));
        Integer::product(&powers.collect::<Vec<_>>())
    };
    for _ in 0..30 {
        let mut denominator = denominator::Denominator::one();
        (0..3).for_each(|_| denominator.multiply(&product(&mut random)));
        let numerators = Vec::from_iter((-3..140).map(|n: i64| product(&mut random) * Integer::from(n)));
        let limbs: Vec<Vec<u64>> = numerators.iter().map(Integer::limbs).collect();
        let mut fractions = Vec::new();
        denominator.fractions(numerators.iter().zip(&limbs).map(|(n, l)| (n.is_negative(), &l[..])), |fraction| {
            let above = Integer::from_signed_limbs(fraction.is_negative, &fraction.above);
            fractions.push(format!("{above}/{}", Integer::from_limbs(&fraction.below)));
        });
        let expected = numerators.iter().map(|n| Rational::new(n.clone(), denominator.value().clone()));
        assert_eq!(fractions, Vec::from_iter(expected.map(|q| format!("{}/{}", q.numerator(), q.denominator()))));
    }
}

#[test]
fn a_shared_denominator_needs_fewer_primes_when_images_are_dear() {
    let mut random = Random::new(6);
    for (limbs, are_related) in [(3, false), (12, false), (40, false), (12, true)] {
        let (denominator, common) = (random_integer(&mut random, limbs), random_integer(&mut random, limbs));
        let numerator =
            |n: i64| if are_related { &common * &Integer::from(n) } else { random_integer(&mut random, limbs) };
        let values: Vec<_> = (-9..9).map(numerator).map(|n| Rational::new(n, denominator.clone())).collect();
        let images = AtomicU64::new(0);
        let lifted = lift(&mut Random::new(limbs), |field| {
            images.fetch_add(1, Relaxed);
            runtime::tick(1 << 20);
            Some(((), residues(field, &values)?))
        });
        assert_eq!(lifted.1, values);
        assert!(are_related || 30 * images.into_inner() < 90 * limbs + 180, "{limbs} limbs");
    }
}
