use super::*;
use crate::algebra::runtime::track_randomised;
use crate::algebra::solve::tests::{rational_ring, with_budget};
use crate::algebra::solve::{complex_points, real_points};
use crate::algebra::{Domain, Random};

fn root(n: i64) -> Algebraic {
    Algebraic::square_root(&n.into())
}

fn number(n: i64) -> Algebraic {
    Rational::from(n).into()
}

fn roots(coefficients: &[i64]) -> Vec<Algebraic> {
    let ring = rational_ring(1);
    let f = ring.from_dense(&coefficients.iter().map(|&c| ring.field().integer(&c.into())).collect::<Vec<_>>(), 0);
    complex_points(&ring, &[f]).unwrap().iter().flat_map(Point::coordinates).collect()
}

#[test]
fn identities_between_radicals_hold_exactly() {
    with_budget(false, || {
        assert!(root(2).mul(&root(3)).equals(&root(6)));
        assert!(root(2).add(&root(3)).pow(2).equals(&root(24).add(&number(5))));
        assert!(root(2).add(&root(3)).inverse().unwrap().equals(&root(3).sub(&root(2))));
        assert_eq!(root(8).sub(&root(2).scale(&2.into())).rational(), Some(Rational::ZERO));
        assert_eq!(root(-3).sub(&number(1)).pow(3).rational(), Some(8.into()));
        assert_eq!(root(9).rational(), Some(3.into()));
        assert!(root(2).mul(&root(2)).sub(&number(2)).inverse().is_none());
        assert!(root(-1).mul(&root(-2)).is_real() && !root(-1).is_real());
    });
}

#[test]
fn numbers_that_differ_far_out_are_told_apart() {
    with_budget(false, || {
        let tiny = Rational::new(Integer::ONE, Integer::from(10).pow(300));
        let near = Algebraic::square_root(&(&Rational::from(2) + &tiny));
        assert!(root(2).compare(&near).is_lt() && near.canonical_order(&root(2)).is_gt());
        assert_eq!(Algebraic::square_root(&(&Rational::ONE + &tiny)).rational(), None);
    });
}

#[test]
fn all_the_roots_together_give_the_coefficients() {
    with_budget(false, || {
        let all = roots(&[7, -1, 0, 2, 0, 0, 1, 0, 0, 0, 5, 3]);
        let sum = all.iter().fold(number(0), |sum, root| sum.add(root));
        let product = all.iter().fold(number(1), |product, root| product.mul(root));
        assert_eq!(sum.rational(), Some(Rational::new((-5).into(), 3.into())));
        assert_eq!(product.rational(), Some(Rational::new((-7).into(), 3.into())));
    });
}

#[test]
fn every_digit_of_a_square_root_is_the_integer_roots() {
    let mut random = Random::new(0);
    for _ in 0..40 {
        let (n, digits) = (random.between(1, 99), 2 + random.below(300));
        let twice = (Integer::from(4 * n) * Integer::from(100).pow(digits - 1)).sqrt();
        assert_eq!(root(n).decimal(digits).mantissa, &(twice + Integer::ONE) >> 1);
    }
}

#[test]
fn decimals_print_with_a_point() {
    let text = |n: i64, d: i64| Decimal::nearest(&Rational::new(n.into(), d.into()), 3).to_string();
    assert_eq!(
        [text(1, 3), text(9996, 1000), text(12345, 1), text(1, 300), text(-1, 3_000_000)],
        ["0.333", "10.0", "1.23e4", "0.00333", "3.33e-7"]
    );
    assert_eq!(root(25).scale(&Rational::new(1.into(), 4.into())).decimal(2).to_string(), "1.3");
}

#[test]
fn that_a_tiny_number_is_not_zero_is_proved_whether_or_not_it_was_refined() {
    let ring = rational_ring(2);
    let shifted = |v: usize, exponent: u64, c: &Poly| ring.sub(&ring.pow(&ring.variable(v), exponent), c);
    let tiny = Rational::new(Integer::ONE, Integer::from(10).pow(300));
    // With so many solutions, algebra on one of them is done modulo primes.
    let equations = [shifted(0, 35, &ring.integer(&2.into())), shifted(1, 2, &ring.variable(0))];
    with_budget(false, || {
        let point = real_points(&ring, &equations).unwrap()[0].coordinates();
        let zero = point[1].pow(2).sub(&point[0]);
        let number = zero.add(&tiny.into());
        for _ in 0..2 {
            assert_eq!(track_randomised(|| number.is_zero()), (false, false));
            number.enclose(-2000.0);
        }
        assert_eq!(track_randomised(|| zero.is_zero()), (true, true));
    });
}
