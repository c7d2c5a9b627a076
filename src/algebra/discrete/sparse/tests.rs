use super::*;
use crate::algebra::arith::combinatorics::subsets;
use crate::algebra::commutative::ideal;
use crate::algebra::discrete::polytope::tests::random_points;
use crate::algebra::discrete::polytope::{Point, Polytope, exponents};
use crate::algebra::fields::Sample;
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Random, Rational, groebner};

fn ring(variables: usize) -> PolyRing {
    PolyRing::new(Coefficients::prime(&Integer::from((1u32 << 31) - 1)), Order::grevlex(variables))
}

/// A polynomial in the first `variables` of the ring, with general coefficients.
fn sparse_poly(ring: &PolyRing, random: &mut Random, variables: usize, terms: usize) -> Poly {
    let term = |_| {
        let monomial =
            Vec::from_iter((0..ring.width()).map(|v| if v < variables { random.below(3) as u32 } else { 0 }));
        (ring.field().sample(random, 0), monomial)
    };
    ring.from_terms((0..terms).map(term))
}

#[test]
fn the_mixed_volume_counts_a_general_systems_solutions_in_the_torus() {
    let mut random = Random::new(1);
    for round in 0..30 {
        let ring = ring(1 + round % 3);
        let system = Vec::from_iter((0..ring.width()).map(|_| sparse_poly(&ring, &mut random, 3, 2 + round % 4)));
        let in_torus = ideal::saturate(&ring, &system, &[ring.monomial(&vec![1; ring.width()])]);
        let count = ideal::degree_of(&groebner::basis(&ring, &in_torus), &in_torus);
        assert_eq!(mixed_volume(&Vec::from_iter(system.iter().map(exponents))), count.into(), "{system:?}");
    }
}

/// The alternating sum of the volumes of the sums of some of the polytopes.
fn by_inclusion_and_exclusion(sets: &[Vec<Point>]) -> Rational {
    let polytopes: Vec<Polytope> = sets.iter().map(|points| Polytope::hull(sets.len(), points.clone())).collect();
    let volume =
        |some: Vec<usize>| some[1..].iter().fold(polytopes[some[0]].clone(), |sum, &k| sum.sum(&polytopes[k])).volume();
    let total = |size: usize| subsets(sets.len(), size).fold(Rational::ZERO, |sum, some| sum + volume(some));
    (1..=sets.len()).fold(Rational::ZERO, |sum, size| total(size) - sum)
}

#[test]
fn the_mixed_volume_polarises_the_volume_even_beyond_machine_words() {
    let mut random = Random::new(2);
    for round in 0..24 {
        let (dimension, side) = [(2, 9), (3, 2), (4, 1), (3, 1 << 40)][round % 4];
        let mut sets =
            Vec::from_iter((0..dimension).map(|_| random_points(&mut random, 3 + round % 3, dimension, side)));
        sets[0][0][0] = Rational::new((-1).into(), (1 + round % 3).into());
        assert_eq!(mixed_volume(&sets), by_inclusion_and_exclusion(&sets), "{sets:?}");
    }
}

#[test]
fn the_sparse_resultant_is_the_equation_of_the_coefficients_with_a_common_root() {
    let (mut random, mut compared) = (Random::new(3), 0);
    for round in 0..24 {
        let variables = if round % 8 == 7 { 3 } else { 2 };
        let (ring, unknowns) = (ring(variables + 1), Vec::from_iter(0..variables));
        let mut system = Vec::from_iter((0..=variables).map(|k| sparse_poly(&ring, &mut random, variables, 3 + k % 2)));
        let shifted = ring.mul(&ring.variable(variables), &ring.monomial(system[0].leading_monomial()));
        system[0] = ring.add(&system[0], &shifted);
        let Ok(resultant) = sparse_resultant(&ring, &system, &unknowns) else { continue };
        // The resultant is irreducible only for general coefficients. It may vanish where a vertex of a polytope does.
        let vertex = ring.from_terms(
            system[0]
                .terms()
                .filter(|(_, m)| m[..variables] == shifted.leading_monomial()[..variables])
                .map(|(c, m)| (c.clone(), m)),
        );
        let torus = ring.mul(&vertex, &ring.monomial(&[vec![1; variables], vec![0]].concat()));
        let eliminated =
            ideal::eliminate(&ring, &ideal::saturate(&ring, &system, std::slice::from_ref(&torus)), &unknowns);
        assert_eq!(ideal::saturate(&ring, std::slice::from_ref(&resultant), &[torus]), eliminated, "{system:?}");
        // With a number for the parameter the determinants are taken in another way.
        let mut point = Vec::from_iter((0..variables).map(|v| ring.variable(v)));
        point.push(ring.integer(&5.into()));
        let special = Vec::from_iter(system.iter().map(|f| ring.substitute(f, &point)));
        assert_eq!(sparse_resultant(&ring, &special, &unknowns), Ok(ring.substitute(&resultant, &point)));
        compared += 1;
    }
    assert!(compared > 12);
}
