//! Fields, orders and random polynomials for tests.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Random, Scalar, Step};

/// `QQ`, and prime fields of every size that has its own arithmetic.
pub fn fields() -> Vec<Coefficients> {
    let mersenne = |exponent| &(&Integer::ONE << exponent) - &Integer::ONE;
    let primes = [2.into(), 7.into(), 32003.into(), mersenne(31), mersenne(61), mersenne(89)];
    std::iter::once(Coefficients::Rationals).chain(primes.iter().map(Coefficients::prime)).collect()
}

/// One global order of each kind.
pub fn global_orders(variables: usize) -> Vec<Order> {
    let all: Vec<usize> = (0..variables).collect();
    let graded = |first: Step| Order::new(variables, std::iter::once(first).chain(Step::lex(&all)).collect());
    vec![
        Order::grevlex(variables),
        Order::lex(variables),
        graded(Step::degree(&all, 1)),
        Order::weighted(&all.iter().map(|&v| 1 + (v as i64 + 1) % 3).collect::<Vec<_>>()),
        Order::elimination(variables, &[variables - 1]),
        graded(Step::row(all.iter().map(|&v| v as i64 % 2))),
    ]
}

/// A sum of `terms` random terms of degree at most `degree`, with one-digit coefficients.
pub fn random_poly<D: Domain>(ring: &PolyRing<D>, random: &mut Random, terms: usize, degree: u64) -> Poly<D::Element> {
    ring.from_terms((0..terms).map(|_| {
        let mut monomial = vec![0; ring.width()];
        (0..random.below(degree + 1)).for_each(|_| monomial[random.below(ring.width() as u64) as usize] += 1);
        (ring.field().integer(&random.between(-9, 9).into()), monomial)
    }))
}

/// The prime [`fields`], and a tower of each kind: algebraic, transcendental, mixed and inseparable.
pub fn towers() -> Vec<Coefficients> {
    let prime = |p: i32| Coefficients::prime(&p.into());
    let parameters =
        |base: &Coefficients, names: &[&str]| base.with_parameters(names.iter().map(|&n| n.into()).collect());
    let root = |base: &Coefficients, modulus: &[i32]| {
        let monic = Univariate(base.clone()).monic(&Vec::from_iter(modulus.iter().map(|&c| base.integer(&c.into()))));
        base.with_root("a".into(), monic)
    };
    let radical = |base: &Coefficients, degree: usize| {
        let lower = [base.neg(&base.generators()[0].1)].into_iter().chain(vec![base.zero(); degree - 1]);
        base.with_root("b".into(), lower.chain([base.one()]).collect())
    };
    let (rationals, four) = (Coefficients::Rationals, root(&prime(2), &[1, 1, 1]));
    let gaussian = root(&rationals, &[1, 0, 1]);
    let inseparable = radical(&parameters(&prime(2), &["t"]), 2);
    let built = [
        root(&rationals, &[-5, 1, 0, 2]),
        root(&prime(32003), &[1, 0, 1]),
        parameters(&rationals, &["s", "t"]),
        parameters(&prime(3), &["t"]),
        parameters(&four, &["t"]),
        parameters(&gaussian, &["t"]),
        radical(&gaussian, 2),
        radical(&parameters(&rationals, &["t"]), 2),
        radical(&parameters(&prime(3), &["t"]), 2),
        inseparable,
        gaussian,
        four,
    ];
    fields().into_iter().chain(built).collect()
}

/// A small random element that involves the generators of each field of a tower.
pub fn tower_element(field: &Coefficients, random: &mut Random) -> Scalar {
    let Some(base) = field.base() else { return field.integer(&random.between(-5, 5).into()) };
    let mut below = || field.embed(tower_element(base, random));
    let constant = below();
    field.generators().iter().fold(constant, |sum, (_, generator)| field.add(&sum, &field.mul(generator, &below())))
}

/// A nonnegative integer of up to this many limbs.
pub fn random_integer(random: &mut Random, limbs: u64) -> Integer {
    Integer::from_limbs(&Vec::from_iter((0..limbs).map(|_| random.word())))
}

/// The settings of a property test that runs this many cases, the same ones every time.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..ProptestConfig::default() }
}

/// Words, among which those that make carries run far are common.
pub fn any_limb() -> impl Strategy<Value = u64> {
    prop_oneof![Just(0), Just(1), Just(1 << 63), Just(u64::MAX), any::<u64>(), any::<u64>()]
}

/// Integers of either sign, with up to this many limbs.
pub fn any_integer(limbs: usize) -> impl Strategy<Value = Integer> {
    let parts = (any::<bool>(), vec(any_limb(), 0..=limbs));
    parts.prop_map(|(is_negative, limbs)| Integer::from_signed_limbs(is_negative, &limbs))
}
