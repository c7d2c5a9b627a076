use super::*;
use crate::algebra::fields::Sample;
use crate::algebra::testing::{random_poly, tower_element, towers};
use crate::algebra::{Order, Random};

fn ring(field: &Coefficients, variables: usize) -> PolyRing {
    PolyRing::new(field.clone(), Order::grevlex(variables))
}

/// A random polynomial whose coefficients involve the generators of the field.
fn random(ring: &PolyRing, random: &mut Random, terms: usize, degree: u64) -> Poly {
    let f = random_poly(ring, random, terms, degree);
    ring.map_coefficients(&f, |c| if random.below(2) == 0 { tower_element(ring.field(), random) } else { c.clone() })
}

fn product(ring: &PolyRing, factors: &[(Poly, u32)]) -> Poly {
    factors.iter().fold(ring.one(), |product, (f, exponent)| ring.mul(&product, &ring.pow(f, (*exponent).into())))
}

fn from_integers(ring: &PolyRing, coefficients: &[i64]) -> Poly {
    ring.from_dense(&Vec::from_iter(coefficients.iter().map(|&c| ring.field().integer(&c.into()))), 0)
}

fn degrees(ring: &PolyRing, f: &Poly) -> Vec<(u64, u32)> {
    let Factorisation { unit, factors } = factor(ring, f);
    assert_eq!(ring.scale(&product(ring, &factors), &unit), *f);
    factors.iter().map(|(g, exponent)| (g.degree().unwrap(), *exponent)).collect()
}

#[test]
fn the_gcd_agrees_with_pseudo_remainders() {
    let source = &mut Random::new(1);
    for field in towers() {
        for variables in [1, 2, 2, 3, 3] {
            let ring = ring(&field, variables);
            let [a, b, c] = [3, 3, 4].map(|terms| random(&ring, source, terms, 2));
            let (f, g) = (ring.mul(&a, &c), ring.mul(&b, &c));
            if !f.is_zero() && !g.is_zero() {
                let expected = ring.monic(&ring.mul(&remainders::sparse_gcd(&ring, &a, &b, 0), &c));
                assert_eq!(gcd(&ring, &f, &g), expected, "{field:?}");
                assert_eq!(ring.mul(&lcm(&ring, &f, &g), &expected), ring.monic(&ring.mul(&f, &g)));
            }
        }
    }
}

/// `x^n + y * (a * x + b * y + 1)` and its like are irreducible by Eisenstein's criterion at `y`.
fn eisenstein(ring: &PolyRing, source: &mut Random) -> Poly {
    let (x, n) = (ring.variable(0), 1 + source.below(if ring.field().base().is_none() { 3 } else { 2 }));
    let y = ring.add(&ring.variable(1), &ring.constant(ring.field().sample(source, 4)));
    let low = random(ring, source, 3, if ring.field().base().is_none() { 2 } else { 0 })
        .filter(|monomial| u64::from(monomial[0]) < n);
    let unit = ring.add(&ring.one(), &ring.dot(&[x.filter(|_| n > 1), y.clone()], &[ring.one(), low]));
    ring.monic(&ring.add(&ring.pow(&x, n), &ring.mul(&y, &unit)))
}

#[test]
fn planted_factors_are_found() {
    let source = &mut Random::new(2);
    for field in towers() {
        let rounds: &[usize] = if field.base().is_none() { &[2, 3, 3, 4] } else { &[2] };
        for &variables in rounds {
            let ring = ring(&field, variables);
            let count = if field.base().is_none() { 3 } else { 2 };
            let mut planted: Vec<_> = (0..count).map(|k| (eisenstein(&ring, source), 1 + k % 2)).collect();
            planted.sort_by(|a, b| compare(&ring, &a.0, &b.0));
            planted.dedup_by(|a, b| a.0 == b.0);
            let f = product(&ring, &planted);
            assert_eq!(factor(&ring, &f).factors, planted, "{field:?}");
            planted.iter_mut().for_each(|(_, exponent)| *exponent = 1);
            assert_eq!(squarefree(&ring, &f), product(&ring, &planted));
        }
    }
}

#[test]
fn factoring_a_product_gives_the_factors_of_its_parts() {
    let source = &mut Random::new(3);
    for field in towers() {
        for variables in if field.base().is_none() { vec![1, 1, 2, 2, 3, 4, 5] } else { vec![1, 1, 2] } {
            let ring = ring(&field, variables);
            let parts = [0, 1].map(|_| random(&ring, source, 4, if field.base().is_none() { 5 } else { 2 }));
            if parts.iter().all(|f| !f.is_zero()) {
                let listed = |f: &Poly| factor(&ring, f).factors.into_iter().flat_map(|(g, e)| vec![g; e as usize]);
                let mut expected: Vec<Poly> = parts.iter().flat_map(listed).collect();
                expected.sort_by(|f, g| compare(&ring, f, g));
                assert_eq!(listed(&ring.mul(&parts[0], &parts[1])).collect::<Vec<_>>(), expected, "{field:?}");
            }
        }
    }
}

#[test]
fn the_irreducibles_over_a_finite_field_are_counted_by_gauss() {
    for (p, n, counts) in [(2, 8, [(1, 2), (2, 1), (4, 3), (8, 30)]), (3, 6, [(1, 3), (2, 3), (3, 8), (6, 116)])] {
        let ring = ring(&Coefficients::prime(&p.into()), 1);
        let f = ring.sub(&ring.monomial(&[u32::pow(p, n)]), &ring.variable(0));
        let expected: Vec<_> = counts.iter().flat_map(|&(degree, count)| vec![(degree, 1); count]).collect();
        assert_eq!(degrees(&ring, &f), expected);
    }
}

/// The minimal polynomial of the sum of the square roots of `primes`.
fn swinnerton_dyer(ring: &PolyRing, primes: &[i64]) -> Poly {
    let plane = PolyRing::new(ring.field().clone(), Order::lex(2));
    primes.iter().fold(ring.variable(0), |f, &prime| {
        let moved = |sign| plane.substitute(&f, &[plane.add(&plane.variable(0), &plane.term(sign, &[0, 1]))]);
        let [a, b] = [1, -1].map(|sign| moved(ring.field().integer(&sign.into())));
        let value = |e: u32| ring.field().integer(&crate::algebra::Integer::from(prime).pow((e / 2).into()));
        ring.from_terms(plane.mul(&a, &b).terms().map(|(c, m)| (ring.field().mul(c, &value(m[1])), [m[0]])))
    })
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_recombined() {
    let ring = ring(&Coefficients::Rationals, 1);
    assert!(is_irreducible(&ring, &swinnerton_dyer(&ring, &[2, 3, 5, 7, 11, 13])));
    let moved = ring.substitute(&swinnerton_dyer(&ring, &[2, 3, 5, 7]), &[from_integers(&ring, &[1, 3])]);
    let f =
        ring.mul(&ring.mul(&moved, &swinnerton_dyer(&ring, &[2, 3, 11])), &swinnerton_dyer(&ring, &[3, 5, 7, 11, 13]));
    assert_eq!(degrees(&ring, &f), [(8, 1), (16, 1), (32, 1)]);
}

#[test]
fn binomials_split_into_cyclotomic_factors() {
    let ring = ring(&Coefficients::Rationals, 1);
    let binomial = |n: u32, constant: i64| ring.add(&ring.monomial(&[n]), &ring.integer(&constant.into()));
    let totients = |f: &Poly| Vec::from_iter(degrees(&ring, f).into_iter().map(|(degree, _)| degree));
    assert_eq!(totients(&binomial(105, -1)), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(totients(&ring.substitute(&binomial(105, -1), &[binomial(1, 1)])), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(totients(&binomial(12, 1)), [4, 8]);
    assert_eq!(totients(&binomial(4, 4)), [2, 2]);
}

#[test]
fn huge_exponents_stay_sparse() {
    let ring = ring(&Coefficients::Rationals, 2);
    let binomial = |a: [u32; 2], b: [u32; 2]| ring.sub(&ring.monomial(&a), &ring.monomial(&b));
    let start = crate::algebra::runtime::work_done();
    assert_eq!(degrees(&ring, &binomial([1_000_000, 1], [1, 0])), [(1, 1), (1_000_000, 1)]);
    assert!(is_irreducible(&ring, &binomial([1_000_000, 0], [0, 999_999])));
    assert_eq!(gcd(&ring, &binomial([2_000_000_001, 0], [0, 0]), &binomial([3, 0], [0, 0])), binomial([3, 0], [0, 0]));
    let common = ring.add(&binomial([1_000_000, 1], [1, 0]), &ring.one());
    let [f, g] = [binomial([7, 1], [0, 0]), binomial([500_000, 0], [0, 1])].map(|h| ring.mul(&h, &common));
    assert_eq!(gcd(&ring, &f, &g), common);
    assert!(crate::algebra::runtime::work_done() - start < 10_000_000);
}

#[test]
fn a_factor_may_need_a_whole_plane_to_show_that_it_is_irreducible() {
    for p in [3, 32003] {
        let ring = ring(&Coefficients::prime(&p.into()), 4);
        let part = |m: [u32; 4]| (ring.sub(&ring.monomial(&[2, 0, 0, 0]), &ring.monomial(&m)), 1);
        let f = product(&ring, &[part([0, 2, 1, 0]), part([0, 2, 0, 1]), part([0, 2, 1, 1])]);
        assert_eq!(degrees(&ring, &f), [(3, 1), (3, 1), (4, 1)]);
    }
}

#[test]
fn pth_powers_are_recognised_in_every_tower() {
    let source = &mut Random::new(4);
    for field in towers() {
        let Some(p) = field.characteristic().to_i64().filter(|p| (1..10).contains(p)) else { continue };
        let (ring, c) = (ring(&field, 1), tower_element(&field, source));
        assert_eq!(pth_root(&field, &field.pow(&c, p as u64), p as u32), Some(c.clone()));
        let linear = ring.sub(&ring.variable(0), &ring.constant(c));
        assert_eq!(factor(&ring, &ring.pow(&linear, (p * p) as u64)).factors, [(linear, (p * p) as u32)]);
        if field.size().is_none() {
            let f = ring.sub(&ring.monomial(&[p as u32]), &ring.constant(field.generators()[0].1.clone()));
            assert_eq!(degrees(&ring, &ring.mul(&f, &f)), [(p as u64, 2)], "{field:?}");
        }
    }
}

#[test]
fn every_coefficient_can_reach_the_lattice() {
    let ring = ring(&Coefficients::Rationals, 1);
    for (b, c) in (-12..12).flat_map(|b| [1, 4, 9, 1 << 40].map(|c| (b, c))) {
        let (f, moved) = (from_integers(&ring, &[c, 0, b, 0, 1]), from_integers(&ring, &[1, 1]));
        assert_eq!(degrees(&ring, &f), degrees(&ring, &ring.substitute(&f, &[moved])));
    }
}
