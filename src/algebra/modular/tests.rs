use super::*;
use crate::algebra::{Integer, Rational};

fn random_integer(random: &mut Random, limbs: u64) -> Integer {
    Integer::from_limbs(&Vec::from_iter((0..limbs).map(|_| random.word())))
}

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
