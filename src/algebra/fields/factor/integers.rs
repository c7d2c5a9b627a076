//! Factoring in one variable over the integers (Zassenhaus, 1969). The factors modulo a prime give `p`-adic factors by
//! Hensel's lemma, and those are recombined.

use super::{finite, knapsack};
use crate::algebra::arith::{Integers, WordField, is_prime_word};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer, Random};

/// How many primes are compared for the fewest factors, at most.
const PRIMES: usize = 3;
/// Three powers of a prime from here on just fit a word.
const FIRST_PRIME: u64 = 1 << 20;
/// From this degree on, trying another prime costs more than recombining [`FEW_FACTORS`].
const HIGH_DEGREE: usize = 24;
const FEW_FACTORS: usize = 32;

pub fn primitive(f: &[Integer]) -> Vec<Integer> {
    let content = Integer::content(f);
    f.iter().map(|c| c / &content).collect()
}

/// The irreducible factors of a square-free `f` of positive degree.
pub fn factors(f: &[Integer], random: &mut Random) -> Vec<Vec<Integer>> {
    let f = primitive(f);
    match &f[..] {
        [_, _] => vec![f],
        [constant, rest @ ..] if constant.is_zero() => [vec![vec![0.into(), 1.into()]], factors(rest, random)].concat(),
        [c, b, a] => quadratic_factors(a, b, c).unwrap_or_else(|| vec![f.clone()]),
        [first, middle @ .., last] if middle.iter().all(Integer::is_zero) && first.abs() == last.abs() => {
            let n = f.len() - 1;
            let divides = |&d: &usize| (2 * n).is_multiple_of(d) && n.is_multiple_of(d) == (first != last);
            (1..=2 * n).filter(divides).map(cyclotomic).collect()
        }
        _ => match modular_factors(&f, random) {
            Some((field, factors)) => knapsack::recombine(&f, field, &factors),
            None => vec![f],
        },
    }
}

fn quadratic_factors(a: &Integer, b: &Integer, c: &Integer) -> Option<Vec<Vec<Integer>>> {
    let discriminant = b * b - &(a * c) * &4.into();
    let root = Some(discriminant.sqrt()).filter(|root| root * root == discriminant)?;
    Some(vec![primitive(&[b + &root, a << 1]), primitive(&[b - &root, a << 1])])
}

/// The `n`-th cyclotomic polynomial up to sign: the series `∏ (1 - x^(n/d))^μ(d)` over the divisors `d` of `n`.
fn cyclotomic(n: usize) -> Vec<Integer> {
    let primes: Vec<usize> = (2..=n).filter(|&p| n.is_multiple_of(p) && is_prime_word(p as u64)).collect();
    let mut series = vec![Integer::ZERO; primes.iter().fold(n, |degree, p| degree / p * (p - 1)) + 1];
    series[0] = Integer::ONE;
    for subset in 0..1usize << primes.len() {
        tick(n);
        let step = primes.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1).fold(n, |step, (_, p)| step / p);
        if subset.count_ones() % 2 == 0 {
            (step..series.len()).rev().for_each(|k| series[k] = &series[k] - &series[k - step]);
        } else {
            (step..series.len()).for_each(|k| series[k] = &series[k] + &series[k - step]);
        }
    }
    series
}

/// The factors modulo the best of a few primes, or `None` if their degrees show that `f` is irreducible.
fn modular_factors(f: &[Integer], random: &mut Random) -> Option<(WordField, Vec<Vec<u64>>)> {
    let degree = f.len() - 1;
    let squarefree_image = |prime: u64| {
        let line = Univariate(WordField::new(prime));
        let image = line.monic(&line.trim(f.iter().map(|c| line.0.integer(c)).collect()));
        (image.len() == f.len() && image[0] != 0 && finite::is_squarefree(&line, &image)).then_some((line, image))
    };
    let mut possible = vec![true; degree + 1];
    let mut candidates = Vec::new();
    for (line, image) in (FIRST_PRIME..).filter(|&n| is_prime_word(n)).filter_map(squarefree_image).take(PRIMES) {
        let parts = finite::distinct_degrees(&line, &image);
        let mut sums: Vec<bool> = (0..=degree).map(|sum| sum == 0).collect();
        for step in parts.iter().flat_map(|part| std::iter::repeat_n(part.degree, part.count())) {
            (step..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - step]);
        }
        possible.iter_mut().zip(sums).for_each(|(possible, reached)| *possible &= reached);
        if !possible[1..degree].contains(&true) {
            return None;
        }
        let count: usize = parts.iter().map(|part| part.count()).sum();
        candidates.push((count, line, parts));
        if degree >= HIGH_DEGREE && count <= FEW_FACTORS {
            break;
        }
    }
    let (_, line, parts) = candidates.into_iter().min_by_key(|(count, ..)| *count)?;
    Some((line.0, parts.into_iter().flat_map(|part| part.split(&line, random)).collect()))
}

/// The quotient, if `g` divides `f`. Their values at 0 and 1 refute most false divisors at once.
pub fn quotient(f: &[Integer], g: &[Integer]) -> Option<Vec<Integer>> {
    let line = Univariate(Integers);
    let divides_at = |point: &Integer| {
        let value = line.evaluate(f, point);
        value.is_zero() || Integers.divide_exact(&value, &line.evaluate(g, point)).is_some()
    };
    if !divides_at(&Integer::ZERO) || !divides_at(&Integer::ONE) {
        return None;
    }
    line.divide_exact(&f.to_vec(), &g.to_vec())
}
