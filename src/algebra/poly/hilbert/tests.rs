use super::numerator::Numerator;
use super::*;
use crate::algebra::poly::monomial;
use crate::algebra::{Coefficients, Order, PolyRing, Random};

fn random_monomials(random: &mut Random, variables: usize, count: u64, largest: u64) -> Vec<Vec<u32>> {
    let mut exponent = || (random.below(2) * random.below(largest + 1)) as u32;
    let mut monomials: Vec<Vec<u32>> = (0..count).map(|_| (0..variables).map(|_| exponent()).collect()).collect();
    monomials.retain(|m| monomial::degree(m) > largest);
    monomials
}

/// The monomials of weighted degree at most `limit`, with their degrees.
fn all_monomials(weights: &[u32], limit: u32) -> Vec<(u32, Vec<u32>)> {
    weights.iter().fold(vec![(0, Vec::new())], |shorter, &weight| {
        let extend = |(degree, m): (u32, Vec<u32>)| {
            (0..=(limit - degree) / weight).map(move |e| (degree + e * weight, [&m[..], &[e]].concat()))
        };
        shorter.into_iter().flat_map(extend).collect()
    })
}

#[test]
fn the_series_counts_the_standard_monomials() {
    let mut random = Random::new(1);
    for round in 0..60 {
        let weights: Vec<u32> = (0..2 + round % 4).map(|_| 1 + random.below(3) as u32).collect();
        let monomials = random_monomials(&mut random, weights.len(), round, 4);
        let limit = 18;
        let mut counts = vec![0i64; limit + 1];
        for (degree, m) in all_monomials(&weights, limit as u32) {
            counts[degree as usize] += i64::from(!monomials.iter().any(|g| monomial::divides(g, &m)));
        }
        for &weight in &weights {
            (weight as usize..=limit).rev().for_each(|degree| counts[degree] -= counts[degree - weight as usize]);
        }
        let expected: Numerator = (0..).zip(counts).filter(|term| term.1 != 0).map(|(d, c)| (d, c.into())).collect();
        let mut found = numerator(&weights, &monomials);
        found.retain(|term| term.0 <= limit as u128);
        assert_eq!(found, expected, "{monomials:?}");
    }
}

#[test]
fn an_independent_set_is_as_large_as_any() {
    let mut random = Random::new(2);
    for round in 0..200 {
        let variables = 3 + round % 9;
        let monomials = random_monomials(&mut random, variables, round as u64 / 3, 1);
        let is_independent = |set: usize| monomials.iter().all(|m| monomial::support(m).any(|v| set >> v & 1 == 0));
        let largest = (0..1 << variables).filter(|&set| is_independent(set)).map(usize::count_ones).max();
        let found = independent_set(variables, &monomials).unwrap();
        assert!(is_independent(found.iter().map(|v| 1 << v).sum()));
        assert_eq!(Some(found.len() as u32), largest, "{monomials:?}");
    }
    assert_eq!(independent_set(2, &[vec![0, 0]]), None);
}

#[test]
fn degrees_do_not_overflow() {
    let largest = monomial::MAX_EXPONENT;
    let powers: Vec<Vec<u32>> = (0..7).map(|variable| monomial::power(8, variable, largest)).collect();
    assert_eq!(degree(8, &powers), Integer::from(largest).pow(7));
    assert_eq!((degree(3, &[]), degree(3, &[vec![0; 3]])), (Integer::ONE, Integer::ZERO));
}

#[test]
fn the_gap_tells_in_which_degrees_generators_are_missing() {
    let generators = minimal_generators(&random_monomials(&mut Random::new(3), 5, 60, 3));
    let mut gap = Gap::new(&PolyRing::new(Coefficients::Rationals, Order::grevlex(5)), &generators);
    for m in generators {
        let degree = monomial::degree(&m);
        assert!(gap.lacks(degree) && !gap.lacks(degree - 1));
        gap.add(m);
    }
    assert!(gap.is_closed());
}

#[test]
fn an_intersection_has_the_monomials_that_lie_in_both_ideals() {
    let mut random = Random::new(7);
    for round in 0..200 {
        let [a, b] = [round % 7, round % 9].map(|count| random_monomials(&mut random, 3, count, 1 + round % 3));
        let [own, other] = [&a, &b].map(|ideal| Vec::from_iter(ideal.iter().map(Vec::as_slice)));
        let common = intersection(&own, &other);
        for (_, m) in all_monomials(&[1; 3], 9) {
            let holds = |ideal: &[Vec<u32>]| ideal.iter().any(|generator| monomial::divides(generator, &m));
            assert_eq!(holds(&common), holds(&a) && holds(&b), "{m:?} in {a:?} and {b:?}");
        }
    }
}
