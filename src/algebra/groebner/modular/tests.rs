use super::*;
use crate::algebra::groebner::f4;
use crate::algebra::testing::{global_orders, random_integer, random_poly};
use crate::algebra::{Domain, Integer, Order, Random, Rational, groebner, runtime};

fn compact_basis(ring: &PolyRing<Rationals>, generators: &[Poly<Rational>]) -> f4::Compact<Rational> {
    graded::basis(ring, generators, Primes::new(&generators, 0))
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
    let expected = f4::basis(&image, &Vec::from_iter(generators.iter().map(reduce)), None).polynomials(image.field());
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
        let images = Primes::new(&generators, 0).first(|field| Traced::learn(&ring, &generators, field)).0;
        let (trace, starts) = (&images.trace, images.trace.starts());
        let [first, second] = [0; 2].map(|_| Primes::new(&random.word(), 0).draw());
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
    let drawn: Vec<WordField> = Primes::new(&4, 0).take(8).collect();
    for places in [&[0][..], &[0, 1, 2], &[1], &[3, 4, 5], &[4, 6, 7]] {
        let unlucky = Integer::product(&Vec::from_iter(places.iter().map(|&place| drawn[place].prime().into())));
        // Modulo those primes the generators are equal, or their difference loses its first or its last term.
        let f = ring.sum(&[[1, 1, 0], [0, 1, 0], [0, 0, 1]].map(|monomial| term(Integer::ONE, monomial)));
        for (y, z) in [(&unlucky, &unlucky), (&unlucky, &Integer::ONE), (&Integer::ONE, &unlucky)] {
            let generators =
                [f.clone(), ring.sum(&[f.clone(), term(y.clone(), [0, 1, 0]), term(z.clone(), [0, 0, 1])])];
            let lifted = graded::basis(&ring, &generators, Primes::new(&4, 0));
            assert_eq!(lifted.polynomials(&Rationals), textbook(&ring, &generators));
        }
    }
}
