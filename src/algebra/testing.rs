//! Fields, orders and random polynomials for tests.

use super::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Random, Step};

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
