use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::*;
use crate::algebra::fields::Rationals;
use crate::algebra::groebner::f4;
use crate::algebra::testing::{global_orders, random_poly};
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Rational, Scalar, groebner, runtime};

fn random_integer(random: &mut Random, limbs: u64) -> Integer {
    Integer::from_limbs(&Vec::from_iter((0..limbs).map(|_| random.word())))
}

fn residues(field: WordField, values: &[Rational]) -> Option<Vec<u64>> {
    values.iter().map(|value| field.rational(value)).collect()
}

#[test]
fn lifting_recovers_fractions_of_any_balance() {
    let mut random = Random::new(1);
    for limbs in [1, 2, 5, 100] {
        let shared = random_integer(&mut random, limbs);
        let mut values = vec![Rational::ZERO, Rational::from(-1)];
        for _ in 0..20 {
            let sizes = [random.below(limbs + 1), 1 + random.below(limbs)];
            let [numerator, own] = sizes.map(|size| random_integer(&mut random, size));
            values.push(Rational::new(-numerator, if random.below(2) == 0 { own } else { shared.clone() }));
        }
        assert_eq!(lift(&mut random, |field| Some(((), residues(field, &values)?))).1, values);
    }
}

#[test]
fn lifted_values_print_and_reduce_as_rationals_do() {
    let mut random = Random::new(7);
    let denominators = [0, 1, 2, 9].map(|limbs| random_integer(&mut random, limbs) * Integer::from(360) + Integer::ONE);
    let mut values = Vec::new();
    for round in 0..400 {
        let power = Integer::from(10).pow(random.below(80)) - Integer::from(random.below(2));
        let numerator = if round % 3 == 0 { power } else { -random_integer(&mut random, round % 7) };
        values.push(Rational::new(numerator, denominators[round as usize / 100].clone()));
    }
    let image = |field| Some(((), residues(field, &values)?.into_iter().map(|r| r as u32).collect()));
    let (((), lifted), mut texts) = (lift_from(Vec::new(), primes(&mut random), image), Vec::new());
    assert!(f4::Values::texts(&lifted, 0..values.len(), &mut |text| texts.push(text.to_owned())));
    let plain = |n: &Integer| {
        let ten = Integer::from(10);
        let quotients = std::iter::successors(Some(n.abs()), |n| Some(n / &ten).filter(|n| !n.is_zero()));
        String::from_iter(Vec::from_iter(quotients.map(|n| n.modulo_word(10).to_string())).into_iter().rev())
    };
    let field = primes(&mut random).next().unwrap();
    let found = lifted.residues(field, &[0, 150, 150, 400]).unwrap().concat();
    assert_eq!(Some(found.into_iter().map(u64::from).collect()), residues(field, &values));
    for (text, value) in texts.iter().zip(&values) {
        let sign = if value.numerator().is_negative() { "-" } else { "" };
        let expected = format!("{sign}{}/{}", plain(value.numerator()), plain(value.denominator()));
        assert_eq!(text, expected.strip_suffix("/1").unwrap_or(&expected));
    }
}

#[test]
fn lifting_outvotes_wrong_shapes_and_survives_wrong_residues() {
    let first: Vec<WordField> = primes(&mut Random::new(2)).take(6).collect();
    let values = vec![Rational::new(Integer::from(3).pow(200), Integer::from(7).pow(90)), Rational::from(5)];
    let lifted = lift(&mut Random::new(2), |field| match first.iter().position(|known| *known == field) {
        Some(0..=3) => Some(("wrong", vec![1])),
        Some(4) => None,
        Some(_) => Some(("right", vec![17, 18])),
        None => Some(("right", residues(field, &values)?)),
    });
    assert_eq!(lifted, ("right", values));
}

fn textbook(ring: &PolyRing<Rationals>, generators: &[Poly<Rational>]) -> Vec<Poly<Rational>> {
    let general = ring.with_field(Coefficients::Rationals);
    let carry = |f| general.map_coefficients(f, |c: &Rational| Scalar::Rational(c.clone()));
    let basis = groebner::textbook::reduced_basis(&general, &generators.iter().map(carry).collect::<Vec<_>>());
    basis.iter().map(|f| ring.map_coefficients(f, |c| c.rational().clone())).collect()
}

#[test]
fn rational_bases_agree_with_the_textbook() {
    let mut random = Random::new(3);
    for order in (0..12).flat_map(|round| global_orders(2 + round % 2)) {
        let ring = PolyRing::new(Rationals, order);
        let generators: Vec<_> = (0..random.below(4)).map(|_| random_poly(&ring, &mut random, 3, 3)).collect();
        assert_eq!(
            compact_basis(&ring, &generators).polynomials(&Rationals),
            textbook(&ring, &generators),
            "{generators:?}"
        );
    }
}

#[test]
fn threads_change_neither_a_lifted_basis_nor_its_work() {
    let (ring, mut random) = (PolyRing::new(Rationals, Order::grevlex(7)), Random::new(8));
    let dense = Vec::from_iter((0..7).map(|_| random_poly(&ring, &mut random, 12, 2)));
    let smaller = PolyRing::new(Rationals, Order::grevlex(6));
    for (ring, generators) in [(&ring, dense), (&smaller, scaled_cyclic(&smaller, &mut random))] {
        let [alone, together] = [1, 3].map(|threads| {
            let (limits, start) = (runtime::Limits { threads, ..Default::default() }, runtime::work_done());
            let basis = runtime::Budget::new(limits, runtime::Memo::new(0)).run(|| compact_basis(ring, &generators));
            (runtime::work_done() - start, basis.unwrap().polynomials(&Rationals))
        });
        assert!(alone == together, "{} against {}", alone.0, together.0);
    }
}

/// The cyclic system, whose degrees fall, with each variable times a long number.
fn scaled_cyclic(ring: &PolyRing<Rationals>, random: &mut Random) -> Vec<Poly<Rational>> {
    let n = ring.width();
    let scales = Vec::from_iter((0..n).map(|_| Rational::from(random_integer(random, 1))));
    let product = |start: usize, length: usize| {
        let factors = (start..start + length).map(|i| ring.scale(&ring.variable(i % n), &scales[i % n]));
        factors.fold(ring.one(), |product, factor| ring.mul(&product, &factor))
    };
    let sums = (1..n).map(|length| ring.sum(&Vec::from_iter((0..n).map(|start| product(start, length)))));
    sums.chain([ring.sub(&product(0, n), &ring.one())]).collect()
}

/// Compares with F4 at a prime that the lift cannot have used.
fn assert_is_basis(ring: &PolyRing<Rationals>, generators: &[Poly<Rational>], basis: &[Poly<Rational>]) {
    let image = ring.with_field(WordField::new((1 << 61) - 1));
    let reduce = |f| image.try_map_coefficients(f, |c| image.field().rational(c)).unwrap();
    let expected = f4::basis(&image, &Vec::from_iter(generators.iter().map(reduce)));
    assert!(Vec::from_iter(basis.iter().map(reduce)) == expected);
}

#[test]
fn later_primes_start_from_the_elements_that_are_lifted() {
    let mut random = Random::new(9);
    for variables in 4..=6 {
        let ring = PolyRing::new(Rationals, Order::grevlex(variables));
        let sparse = Vec::from_iter((0..variables).map(|_| random_poly(&ring, &mut random, 6, 3)));
        for generators in [scaled_cyclic(&ring, &mut random), sparse] {
            assert_is_basis(&ring, &generators, &compact_basis(&ring, &generators).polynomials(&Rationals));
        }
    }
}

#[test]
fn any_first_elements_lead_to_the_same_later_ones() {
    let mut random = Random::new(10);
    for order in (0..9).flat_map(|round| global_orders(3 + round % 2)) {
        let ring = PolyRing::new(Rationals, order);
        let generators = match random.below(4) {
            0 => scaled_cyclic(&ring, &mut random),
            _ => Vec::from_iter((0..3).map(|_| random_poly(&ring, &mut random, 4, 3))),
        };
        let images = Images::learn(&ring, &generators);
        let (trace, starts) = (&images.trace, images.trace.starts());
        let [first, second] = [0; 2].map(|_| primes(&mut random).next().unwrap());
        let at = |field| {
            let reduced = images.generators(field).unwrap();
            let whole = trace.replay(field, &reduced, f4::Trust::None).unwrap();
            (reduced, Vec::from_iter(starts.windows(2).map(|ends| whole[ends[0]..ends[1]].to_vec())))
        };
        let ((learnt_from, learnt_tails), (reduced, tails)) = (at(first), at(second));
        for known in 0..tails.len() {
            let (given, expected) = (&tails[..known], Some(tails[known..].concat()));
            assert_eq!(trace.replay_after(second, &reduced, given), expected);
            let shortcut = f4::Shortcut::learn(trace, &ring.with_field(first), &learnt_from, &learnt_tails[..known]);
            assert_eq!(shortcut.unwrap().replay(second, &reduced, given), expected, "{known} of {generators:?}");
        }
    }
}

#[test]
fn unlucky_primes_are_found_out_wherever_they_come() {
    let ring = PolyRing::new(Rationals, Order::grevlex(3));
    let term = |c: Integer, monomial: [u32; 3]| ring.term(c.into(), &monomial);
    let drawn: Vec<WordField> = primes(&mut Random::new(4)).take(8).collect();
    for places in [&[0][..], &[0, 1, 2], &[1], &[3, 4, 5], &[4, 6, 7]] {
        let unlucky = Integer::product(&Vec::from_iter(places.iter().map(|&place| drawn[place].prime().into())));
        // Modulo those primes the generators are equal, or their difference loses its first or its last term.
        let f = ring.sum(&[[1, 1, 0], [0, 1, 0], [0, 0, 1]].map(|monomial| term(Integer::ONE, monomial)));
        for (y, z) in [(&unlucky, &unlucky), (&unlucky, &Integer::ONE), (&Integer::ONE, &unlucky)] {
            let generators =
                [f.clone(), ring.sum(&[f.clone(), term(y.clone(), [0, 1, 0]), term(z.clone(), [0, 0, 1])])];
            let lifted = basis::basis_at(&ring, &generators, primes(&mut Random::new(4)));
            assert_eq!(lifted.polynomials(&Rationals), textbook(&ring, &generators));
        }
    }
}

#[test]
fn fractions_over_one_denominator_come_out_in_lowest_terms() {
    let mut random = Random::new(5);
    let factors = [2, 3, 5, 7, 11, 13, 29, 31, 1021, 1031, 65537, (1 << 61) - 1].map(|n: u64| Integer::from(n));
    let product = |random: &mut Random| {
        let most = [1, 2, 5, 150][random.below(4) as usize];
        let powers = factors.iter().map(|factor| factor.pow(random.below(1 + most / factor.bits().isqrt())));
        Integer::product(&powers.collect::<Vec<_>>())
    };
    for _ in 0..30 {
        let mut denominator = denominator::Denominator::one();
        (0..3).for_each(|_| denominator.multiply(&product(&mut random)));
        let numerators = Vec::from_iter((-3..140).map(|n: i64| product(&mut random) * Integer::from(n)));
        let limbs: Vec<Vec<u64>> = numerators.iter().map(Integer::limbs).collect();
        let mut fractions = Vec::new();
        denominator.fractions(numerators.iter().zip(&limbs).map(|(n, l)| (n.is_negative(), &l[..])), |fraction| {
            let above = Integer::from_signed_limbs(fraction.is_negative, &fraction.above);
            fractions.push(format!("{above}/{}", Integer::from_limbs(&fraction.below)));
        });
        let expected = numerators.iter().map(|n| Rational::new(n.clone(), denominator.value().clone()));
        assert_eq!(fractions, Vec::from_iter(expected.map(|q| format!("{}/{}", q.numerator(), q.denominator()))));
    }
}

#[test]
fn a_shared_denominator_needs_fewer_primes_when_images_are_dear() {
    let mut random = Random::new(6);
    for (limbs, are_related) in [(3, false), (12, false), (40, false), (12, true)] {
        let (denominator, common) = (random_integer(&mut random, limbs), random_integer(&mut random, limbs));
        let numerator =
            |n: i64| if are_related { &common * &Integer::from(n) } else { random_integer(&mut random, limbs) };
        let values: Vec<_> = (-9..9).map(numerator).map(|n| Rational::new(n, denominator.clone())).collect();
        let images = AtomicU64::new(0);
        let lifted = lift(&mut Random::new(limbs), |field| {
            images.fetch_add(1, Relaxed);
            runtime::tick(1 << 20);
            Some(((), residues(field, &values)?))
        });
        assert_eq!(lifted.1, values);
        assert!(are_related || 30 * images.into_inner() < 90 * limbs + 180, "{limbs} limbs");
    }
}
