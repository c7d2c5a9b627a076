use num_integer::Integer as _;

use super::*;
use crate::algebra::Random;
use crate::algebra::arith::is_prime_word;

fn random_integer(random: &mut Random, limbs: u64) -> Integer {
    let limb = |random: &mut Random| [0, 1, u64::MAX, random.word(), random.word()][random.below(5) as usize];
    let value = Integer::from_limbs(&(0..limbs).map(|_| limb(random)).collect::<Vec<_>>());
    if random.below(2) == 0 { -value } else { value }
}

#[test]
fn gcd_and_inverse_agree_with_the_library() {
    let mut random = Random::new(1);
    for _ in 0..3000 {
        let [a, b, common] = [12, 12, 3].map(|most| {
            let limbs = random.below(most);
            random_integer(&mut random, limbs + 1)
        });
        let (x, y) = (&a * &common, &b * &common);
        assert_eq!(*x.gcd(&y).large(), x.large().gcd(&y.large()));
        let modulus = b.abs() + Integer::from(2);
        match a.inverse_modulo(&modulus) {
            Some(inverse) => assert!((inverse * &a).modulo(&modulus).is_one()),
            None => assert!(!a.gcd(&modulus).is_one()),
        }
    }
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
fn rationals_are_in_lowest_terms() {
    let mut random = Random::new(3);
    for _ in 0..2000 {
        let [a, c] = [0; 2].map(|_| random.between(-12, 12));
        let [b, d] = [0; 2].map(|_| random.between(1, 12));
        let fraction = |n: i64, d: i64| Rational::new(n.into(), d.into());
        assert_eq!(fraction(a, b) - fraction(c, d), fraction(a * d - b * c, b * d));
        assert_eq!(fraction(a, b) * fraction(c, -d), fraction(-a * c, b * d));
        assert_eq!(fraction(a, b).floor(), a.div_euclid(b).into());
    }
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
    let (mut random, mut decimal) = (Random::new(4), Decimal::default());
    let edges = (0..900).step_by(7).flat_map(|n| [Integer::from(10).pow(19 * n), &Integer::ONE << (64 * n)]);
    let edges = edges.flat_map(|power| [&power - &Integer::ONE, power]);
    for value in edges.chain((0..400).map(|round| random_integer(&mut random, round * 37 % 800).abs())) {
        let mut text = String::new();
        decimal.write(&value.limbs(), &mut text);
        assert_eq!(text, value.large().to_string());
    }
}
