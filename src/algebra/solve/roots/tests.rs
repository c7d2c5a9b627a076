use super::*;
use crate::algebra::arith::{Integers, Rationals};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Domain, Integer, Random, Rational};

fn product(factors: impl IntoIterator<Item = Vec<Integer>>) -> Vec<Integer> {
    factors.into_iter().fold(vec![Integer::ONE], |f, g| Univariate(Integers).mul(&f, &g))
}

fn holds(ball: &Ball, re: &Rational, im: &Rational) -> bool {
    let imaginary = Ball::rational(im, 2000).mul(&Ball::exact(Integer::ZERO, Integer::ONE, 0));
    !ball.sub(&Ball::rational(re, 2000).add(&imaginary)).excludes_zero()
}

/// Distinct rationals in ascending order: whole, dyadic, huge, tiny, and 10^-40 apart.
fn awkward_rationals(random: &mut Random, count: usize) -> Vec<Rational> {
    let huge = Rational::from(Integer::from(10).pow(40));
    let mut draw = |_| {
        let base = Rational::new(random.between(-6, 6).into(), random.between(1, 4).into());
        match random.below(6) {
            0 => &base * &huge,
            1 => &base / &huge,
            2 => &Rational::new(1.into(), 3.into()) + &(&base / &huge),
            _ => base,
        }
    };
    let mut numbers: Vec<Rational> = (0..count).map(&mut draw).collect();
    numbers.sort();
    numbers.dedup();
    numbers
}

fn cleared(f: &[Rational]) -> Vec<Integer> {
    crate::algebra::arith::integer_multiple(f.iter()).0
}

#[test]
fn planted_roots_are_found_once_each() {
    let mut random = Random::new(0);
    for round in 0..60 {
        let real = awkward_rationals(&mut random, round % 9);
        let heights = awkward_rationals(&mut random, 3).into_iter().filter(|im| im.signum() > 0);
        let centres = awkward_rationals(&mut random, round % 4);
        let upper: Vec<_> = heights.flat_map(|im| centres.iter().map(move |re| (re.clone(), im.clone()))).collect();
        let linear = real.iter().map(|root| cleared(&[-root, Rational::ONE]));
        let quadratic = upper.iter().map(|(re, im)| cleared(&[re * re + im * im, -(re + re), Rational::ONE]));
        let f = product(linear.chain(quadratic));
        let derivative = Univariate(Integers).derivative(&f);
        let mut brackets = real_roots(&f);
        let mut discs = upper_roots(&f, &derivative, &brackets);
        assert_eq!((brackets.len(), discs.len()), (real.len(), upper.len()));
        for (bracket, root) in brackets.iter_mut().zip(&real) {
            bracket.refine(&f, -400.0);
            assert!(bracket.ball().radius <= -400.0 && holds(&bracket.ball(), root, &Rational::ZERO));
        }
        discs.iter_mut().for_each(|disc| disc.refine(&f, &derivative, -400.0));
        for (re, im) in &upper {
            assert_eq!(discs.iter().filter(|disc| holds(&disc.ball(), re, im)).count(), 1);
        }
    }
}

#[test]
fn classical_hard_polynomials_have_their_known_counts() {
    let ring = Univariate(Integers);
    let (mut chebyshev, mut before) = (vec![Integer::ZERO, Integer::ONE], ring.one());
    for _ in 1..100 {
        let next = ring.sub(&ring.mul(&chebyshev, &vec![0.into(), 2.into()]), &before);
        before = std::mem::replace(&mut chebyshev, next);
    }
    let power = |degree: u64| ring.pow(&vec![Integer::ZERO, Integer::ONE], degree);
    let mignotte = ring.sub(&power(50), &ring.scale(&ring.pow(&vec![(-1).into(), 1001.into()], 2), &2.into()));
    let wilkinson = product((1..=60).map(|k| vec![(-k).into(), Integer::ONE]));
    for (f, count) in [(chebyshev, 100), (mignotte, 4), (wilkinson, 60), (ring.sub(&power(201), &ring.one()), 1)] {
        let real = real_roots(&f);
        assert_eq!(real.len(), count);
        assert_eq!(count + 2 * upper_roots(&f, &ring.derivative(&f), &real).len(), f.len() - 1);
    }
}

#[test]
fn a_value_lies_in_its_ball() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let f: Vec<Integer> = (0..random.below(12)).map(|_| Integer::from(random.between(-99, 99)).pow(9)).collect();
        let x = &awkward_rationals(&mut random, 1)[0];
        let exact = Univariate(Rationals).evaluate(&f.iter().cloned().map(Rational::from).collect::<Vec<_>>(), x);
        let ball = evaluate(&f, &Ball::rational(x, 8 + random.below(200)), random.between(-200, 50) as f64);
        assert!(holds(&ball, &exact, &Rational::ZERO));
    }
}
