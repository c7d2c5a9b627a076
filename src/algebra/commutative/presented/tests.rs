use super::*;
use crate::algebra::commutative::ideal;
use crate::algebra::commutative::module::tests::{random_form, random_graded, random_module, small_ring};
use crate::algebra::commutative::singularities::is_smooth;
use crate::algebra::{Domain, Poly, Random, Rational};

/// Pairs of modules over one ring, which for every other pair is a quotient.
fn pairs(seed: u64, count: usize) -> impl Iterator<Item = (Presented, Presented)> {
    let mut random = Random::new(seed);
    (0..count).map(move |round| {
        let ring = small_ring(round, 3);
        let relations: Vec<Poly> = (0..round % 2).map(|_| random_form(&ring, &mut random, 3, 2)).collect();
        let mut module =
            |rank| Presented::cokernel(&random_graded(&ring, &mut random, rank, 2).with_relations(&relations));
        (module(1 + round / 2 % 2), module(1))
    })
}

fn over_polynomials(seed: u64) -> impl Iterator<Item = Presented> {
    let mut random = Random::new(seed);
    (0..9).map(move |round| Presented::cokernel(&random_graded(&small_ring(round, 3), &mut random, 1 + round % 2, 3)))
}

fn assert_isomorphic(first: &Presented, second: &Presented) {
    assert_eq!(first.compare(second), Ok(Comparison::Isomorphic));
}

#[test]
fn tor_is_symmetric() {
    for (first, second) in pairs(1, 8) {
        assert_isomorphic(&first.tor(0, &second), &first.tensor(&second));
        (0..3).for_each(|level| assert_isomorphic(&first.tor(level, &second), &second.tor(level, &first)));
    }
}

#[test]
fn the_series_of_homology_is_that_of_its_presentation() {
    for (first, second) in pairs(2, 8) {
        for module in (0..3).flat_map(|level| [first.ext(level, &second), first.tor(level, &second)]) {
            let series = module.pruned().hilbert_series(None).expect("it is graded");
            assert_eq!(module.hilbert_series(None).as_ref(), Ok(&series));
            assert_eq!(module.hilbert_function(&2.into()), Ok(series.coefficient(&2.into())));
            assert_eq!((module.dimension(), module.degree()), (module.pruned().dimension(), module.pruned().degree()));
        }
    }
}

#[test]
fn hom_is_adjoint_to_tensor() {
    for (first, second) in pairs(3, 4) {
        assert_isomorphic(&first.tensor(&second).ext(0, &second), &first.ext(0, &second.ext(0, &second)));
    }
}

#[test]
fn a_tensor_square_is_the_sum_of_the_two_powers() {
    for (module, _) in pairs(4, 8).filter(|(module, _)| module.inner().ring().characteristic() != 2.into()) {
        assert_isomorphic(&module.tensor(&module), &module.exterior_power(2).direct_sum(&[&module.symmetric_power(2)]));
    }
}

#[test]
fn ext_to_the_ring_first_appears_at_the_codimension() {
    for module in over_polynomials(5) {
        let first = (0..=3).find(|&level| module.ext(level, &module.ring_as_module()).dimension() >= 0);
        assert_eq!(first, Some((3 - module.dimension()) as usize));
    }
}

#[test]
fn euler_characteristics_equal_the_hilbert_polynomial() {
    for module in over_polynomials(6) {
        let polynomial = module.hilbert_series(None).and_then(|series| series.polynomial()).expect("it is graded");
        for twist in -4..4 {
            let value = polynomial.iter().rev().fold(Rational::from(0), |sum, c| &(&sum * &Rational::from(twist)) + c);
            let [h0, h1, h2] = [0, 1, 2].map(|level| module.cohomology(level, twist).expect("it is graded"));
            assert_eq!(Rational::from(h0 - h1 + h2), value);
        }
    }
}

#[test]
fn local_cohomology_is_the_same_over_fewer_variables() {
    let mut random = Random::new(12);
    for round in 0..6 {
        let ring = small_ring(round, 4);
        let monic = ring.add(&ring.pow(&ring.variable(0), 2), &ring.mul(&ring.variable(1), &ring.variable(3)));
        let relations = random_graded(&ring, &mut random, 2, 2).with_relations(&[monic]).without_relations();
        let projected = relations.projected(100).expect("the first variable is integral");
        assert!(projected.ring().width() < 4);
        let [whole, projected] = [relations, projected].map(|relations| Presented::cokernel(&relations));
        for (level, degree) in (0..4).flat_map(|level| (-3..3).map(move |degree| (level, degree))) {
            assert_eq!(whole.local_cohomology(level, degree), projected.local_cohomology(level, degree));
        }
    }
}

#[test]
fn serre_duality_holds_on_smooth_hypersurfaces() {
    let mut random = Random::new(7);
    for (variables, degree) in [(3, 3), (3, 4), (4, 2), (4, 3)] {
        let (ring, top) = (small_ring(0, variables), variables - 2);
        let mut terms: Vec<Poly> = (0..variables).map(|v| ring.pow(&ring.variable(v), degree)).collect();
        terms.push(ring.mul(&ring.integer(&7.into()), &random_form(&ring, &mut random, 2, degree)));
        let ideal = Submodule::ideal(&ring, &[], &[ring.sum(&terms)]);
        assert_eq!(is_smooth(&ideal, true), Ok(true));
        let omega = cotangent(&ideal).expect("it is homogeneous");
        let forms = |power: usize| omega.exterior_power(power).tensor(&Presented::cokernel(&ideal));
        let canonical = canonical_module(&ideal).expect("it is homogeneous");
        assert_eq!(forms(top).compare_sheaves(&canonical), Ok(Comparison::Isomorphic));
        for (p, q) in (0..=top).flat_map(|p| (0..=top).map(move |q| (p, q))) {
            for twist in [0, 1, 3] {
                assert_eq!(forms(p).cohomology(q, twist), forms(top - p).cohomology(top - q, -twist));
            }
        }
    }
}

#[test]
fn a_twist_of_a_summand_is_told_apart() {
    for (first, second) in pairs(8, 6) {
        assert_isomorphic(&first.direct_sum(&[&second]), &second.direct_sum(&[&first]));
        let twisted = first.direct_sum(&[&second.twisted(&1.into()).expect("it is graded")]);
        assert!(matches!(first.direct_sum(&[&second]).compare(&twisted), Ok(Comparison::Different(_))));
    }
}

#[test]
fn the_primes_of_a_direct_sum_are_those_of_its_summands() {
    let mut random = Random::new(9);
    for round in 0..6 {
        let ring = small_ring(round, 3);
        let parts = [(); 2].map(|()| Presented::cokernel(&random_graded(&ring, &mut random, 1, 2)));
        let sum = parts[0].direct_sum(&[&parts[1]]);
        let as_ideals = |primes: Vec<Vec<Poly>>| Vec::from_iter(primes.iter().map(|prime| sum.inner().ideal_of(prime)));
        let (found, expected) = (sum.associated_primes(), parts.map(|part| part.associated_primes()).concat());
        let (found, expected) = (as_ideals(found), as_ideals(expected));
        assert!(found.iter().all(|prime| expected.iter().any(|other| prime.equals(other))));
        assert!(expected.iter().all(|prime| found.iter().any(|other| prime.equals(other))));
        let components = primary_decomposition(&sum.relations());
        assert_eq!(verify_primary_decomposition(&sum.relations(), found.len(), &components), Ok(()));
    }
}

#[test]
fn saturation_agrees_with_that_of_ideals() {
    let mut random = Random::new(10);
    for round in 0..9 {
        let ring = small_ring(round, 2);
        let by = random_module(&ring, &mut random, 1, 2).entries();
        let module = random_module(&ring, &mut random, 1, 2).times(&by).times(&by[..by.len().min(1)]);
        assert!(module.colon(&by).equals(&module.ideal_of(&ideal::quotient(&ring, &module.entries(), &by))));
        assert!(module.saturation(&by).equals(&module.ideal_of(&ideal::saturate(&ring, &module.entries(), &by))));
    }
}

#[test]
fn smoothness_agrees_with_all_the_minors() {
    let (mut random, mut verdicts) = (Random::new(11), Vec::new());
    for round in 0..30 {
        let ring = small_ring(round, 4);
        let equations = [(); 2].map(|()| random_form(&ring, &mut random, 3 + round / 3, 2));
        if ideal::dimension(&ring, &equations) == 2 {
            let expected = ideal::dimension(&ring, &ideal::singular_locus(&ring, &equations, 2)) <= 0;
            assert_eq!(is_smooth(&Submodule::ideal(&ring, &[], &equations), true), Ok(expected));
            verdicts.push(expected);
        }
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}
