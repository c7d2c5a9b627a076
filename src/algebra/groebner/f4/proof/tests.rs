use super::*;
use crate::algebra::groebner::textbook;
use crate::algebra::poly::monomial;
use crate::algebra::testing::{global_orders, random_poly};
use crate::algebra::{Coefficients, FreeModule, Order, PositionOrder, Random, Scalar};

/// The product of the first primes that a proof uses.
fn first_primes(ring: &PolyRing, count: usize) -> Scalar {
    let primes = primes_below(PRIME_BOUND).take(count).map(|field| field.prime().into());
    ring.field().integer(&Integer::product(&Vec::from_iter(primes)))
}

#[test]
fn a_basis_passes_and_an_altered_one_fails_though_the_first_primes_cannot_tell() {
    let (mut random, mut altered_bases) = (Random::new(1), 0);
    for order in (0..8).flat_map(|round| global_orders(2 + round % 2)) {
        let ring = PolyRing::new(Coefficients::Rationals, order);
        let generators: Vec<Poly> = (0..ring.width()).map(|_| random_poly(&ring, &mut random, 4, 2)).collect();
        let basis = textbook::reduced_basis(&ring, &generators);
        assert!(is_basis_holding(&ring, &basis, &generators), "{generators:?}");
        for index in (0..basis.len()).filter(|&index| !basis[index].is_constant()) {
            let mut altered = basis.clone();
            altered[index] = ring.add(&basis[index], &ring.constant(first_primes(&ring, 3)));
            assert!(!is_basis_holding(&ring, &altered, &generators), "{altered:?}");
            let is_basis = textbook::reduced_basis(&ring, &altered) == altered;
            assert_eq!(is_basis_holding(&ring, &altered, &[]), is_basis, "{altered:?}");
            altered_bases += usize::from(!is_basis);
        }
    }
    assert!(altered_bases > 20);
}

/// Modulo `x - a/b`, the remainder of `x^9` has the numerator `a^9`, which nearly meets the bound.
#[test]
fn the_bound_covers_the_growth_of_numerators_and_denominators() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::lex(1));
    let (field, x) = (ring.field(), ring.variable(0));
    let (large, small) = (field.add(&first_primes(&ring, 2), &field.one()), field.one());
    for (a, b) in [(&large, &small), (&small, &large)] {
        let basis = [ring.sub(&ring.scale(&x, b), &ring.constant(a.clone()))];
        // Modulo the first two primes, `x` is 1.
        let ninth = ring.sub(&ring.monomial(&[9]), &ring.one());
        assert!(!is_basis_holding(&ring, &basis, &[ninth]));
        let polynomials = [&basis[0], &ring.monomial(&[9])];
        let (mut shapes, coefficients) = lay_out(&ring, &polynomials, 1);
        let (matrix, _) = preprocess(&mut shapes, ring.order(), Rows { reducers: &[0], pairs: &[], polynomials: &[1] });
        let bound = Heights::new(&coefficients).of_remainders(&matrix)[0];
        let numerator = 9.0 * a.rational().numerator().log2();
        assert!(numerator < bound && bound < numerator + 2.0, "{numerator} against {bound}");
    }
}

/// The members share a matrix, and the one that is not in the ideal needs more primes to show it than the others need.
#[test]
fn each_target_gets_the_primes_that_its_own_bound_needs() {
    let ring = PolyRing::new(Coefficients::Rationals, Order::lex(1));
    let (x, square) = (ring.variable(0), ring.monomial(&[2]));
    let (basis, short) = ([x.clone()], ring.add(&square, &x));
    for count in [1, 5, 70] {
        let long = ring.add(&square, &ring.constant(first_primes(&ring, count)));
        for members in [[&long, &short, &square], [&short, &long, &square], [&square, &short, &long]] {
            assert!(!is_basis_holding(&ring, &basis, &members.map(Poly::clone)));
        }
    }
    assert!(is_basis_holding(&ring, &basis, &[short, square]));
}

#[test]
fn a_module_basis_passes_and_fails_without_any_one_element() {
    let mut random = Random::new(2);
    for order in [PositionOrder::Top, PositionOrder::Pot].repeat(3) {
        let base = PolyRing::new(Coefficients::Rationals, Order::grevlex(2));
        let free = FreeModule::new(&base, 2, order);
        let vector = |_| free.encode(&[(); 2].map(|()| random_poly(&base, &mut random, 3, 2)));
        let generators: Vec<Poly> = (0..3).map(vector).collect();
        let basis = textbook::reduced_basis(free.ring(), &generators);
        assert!(is_basis_holding(free.ring(), &basis, &generators), "{generators:?}");
        for index in 0..basis.len() {
            let others = [&basis[..index], &basis[index + 1..]].concat();
            assert!(!is_basis_holding(free.ring(), &others, &generators), "{others:?}");
        }
    }
}

#[test]
fn membership_is_shown_for_a_basis_and_not_once_an_element_is_altered() {
    let (ring, mut random) = (PolyRing::new(Coefficients::Rationals, Order::grevlex(5)), Random::new(3));
    let mut quadrics = Vec::new();
    monomial::for_each_of_degree(&[1; 5], 2, |m| quadrics.push(m.to_vec()));
    for count in [3, 4] {
        let mut form =
            || ring.from_terms(quadrics.iter().map(|m| (ring.field().integer(&random.between(-2, 2).into()), m)));
        let generators = Vec::from_iter((0..count).map(|_| form()));
        let basis = textbook::reduced_basis(&ring, &generators);
        assert_eq!(membership(&ring, &basis, &generators), Membership::Basis);
        // With a common factor, the generators are no regular sequence.
        let times = |all: &[Poly]| Vec::from_iter(all.iter().map(|f| ring.mul(f, &ring.variable(0))));
        assert_eq!(membership(&ring, &times(&basis), &times(&generators)), Membership::Inside);
        assert_eq!(membership(&ring, &basis[..basis.len() - 1], &generators), Membership::Inside);
        assert_eq!(membership(&ring, &basis, &generators[1..]), Membership::NotShown);
        for index in 0..basis.len() {
            let mut altered = basis.clone();
            let last = monomial::power(5, 4, basis[index].degree().unwrap() as u32);
            altered[index] = ring.add(&basis[index], &ring.term(first_primes(&ring, 3), &last));
            assert_eq!(membership(&ring, &altered, &generators), Membership::NotShown, "{altered:?}");
            altered.remove(index);
            assert_ne!(membership(&ring, &altered, &generators), Membership::Basis, "{altered:?}");
        }
    }
}
