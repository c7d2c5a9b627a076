use super::*;
use crate::algebra::groebner::textbook;
use crate::algebra::testing::{fields, global_orders, random_poly};
use crate::algebra::{Domain, Integer, Random};

/// Each field with each kind of order in turn, and two ideals with a common factor, homogeneous in every other round.
fn cases() -> Vec<(PolyRing, Vec<Poly>, Vec<Poly>)> {
    let mut random = Random::new(1);
    let rings =
        fields().into_iter().cycle().zip(global_orders(3).into_iter().cycle()).map(|(f, o)| PolyRing::new(f, o));
    let case = |(round, ring): (usize, PolyRing)| {
        let mut next = |terms, degree| {
            let f = random_poly(&ring, &mut random, terms, degree);
            f.filter(|m| round % 2 == 0 || Some(crate::algebra::poly::monomial::degree(m)) == f.degree())
        };
        let b = vec![next(1 + round % 3, 1), next(2, 2)];
        let a = vec![ring.mul(&ring.pow(&b[0], 2), &next(2, 1)), ring.mul(&b[1], &next(3, 1))];
        (ring, a, b)
    };
    rings.take(84).enumerate().map(case).collect()
}

fn reduced(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    textbook::reduced_basis(ring, generators)
}

/// By the textbook: `t` is eliminated from `t*a + (1 - t)*b`.
fn textbook_intersection(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    let larger = PolyRing::new(ring.field().clone(), Order::elimination(4, &[3]));
    let t = larger.variable(3);
    let scaled =
        |ideal: &[Poly], by: Poly| ideal.iter().map(|f| larger.mul(&by, &larger.rename(f, Some))).collect::<Vec<_>>();
    let basis = reduced(&larger, &[scaled(a, t.clone()), scaled(b, larger.sub(&larger.one(), &t))].concat());
    basis.iter().filter(|f| f.degree_in(3) == 0).map(|f| ring.rename(f, Some)).collect()
}

fn textbook_quotient(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    let parts = b.iter().filter(|f| !f.is_zero()).map(|f| {
        let multiples = textbook_intersection(ring, a, std::slice::from_ref(f));
        multiples.iter().map(|g| ring.divide_exact(g, f).unwrap()).collect::<Vec<_>>()
    });
    reduced(ring, &parts.fold(vec![ring.one()], |common, part| textbook_intersection(ring, &common, &part)))
}

/// Checks that `found` is the reduced basis, under its own order, of the ideal of `expected`.
fn assert_basis_of(found: &Basis, expected: &[Poly]) {
    let ring = found.ring();
    assert_eq!(found.elements(), reduced(ring, &expected.iter().map(|f| ring.reorder(f)).collect::<Vec<_>>()));
}

#[test]
fn intersections_and_quotients_are_the_textbook_ones() {
    for (ring, a, b) in cases() {
        assert_basis_of(&intersection_basis(&ring, &a, &b[1..]), &textbook_intersection(&ring, &a, &b[1..]));
        assert_basis_of(&quotient_basis(&ring, &a, &b), &textbook_quotient(&ring, &a, &b));
    }
}

#[test]
fn a_saturation_is_where_the_quotients_stop() {
    for (round, (ring, a, b)) in cases().into_iter().enumerate() {
        let b = &b[..1 + round / 2 % 2];
        let (mut chain, mut steps) = (reduced(&ring, &a), 0);
        while let Some(next) = Some(textbook_quotient(&ring, &chain, b)).filter(|next| *next != chain) {
            (chain, steps) = (next, steps + 1);
        }
        assert_basis_of(&saturation_basis(&ring, &a, b), &chain);
        assert_eq!(saturation_exponent(&ring, &a, b), Integer::from(steps));
        assert_eq!(b.iter().all(|f| in_radical(&ring, f, &a)), chain == [ring.one()]);
    }
}

#[test]
fn elimination_agrees_with_a_lex_basis() {
    for (ring, a, b) in cases() {
        let (lex, generators) = (ring.with_order(Order::lex(3)), [&a[..], &b[1..]].concat());
        let mut expected = reduced(&lex, &generators.iter().map(|f| lex.reorder(f)).collect::<Vec<_>>());
        expected.retain(|f| f.degree_in(0) == 0);
        assert_basis_of(&elimination_basis(&ring, &generators, &[0]), &expected);
    }
}

#[test]
fn huge_exponents_take_no_more_steps_than_they_have_digits() {
    let ring = PolyRing::new(fields().remove(0), Order::grevlex(2));
    let (power, x) = (ring.monomial(&[1_000_000_007, 1]), ring.variable(0));
    assert_eq!(saturation_exponent(&ring, std::slice::from_ref(&power), &[x]), Integer::from(1_000_000_007));
    assert!(in_radical(&ring, &ring.monomial(&[1, 1]), &[power]));
}
