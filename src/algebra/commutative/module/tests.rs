use super::*;
use crate::algebra::commutative::ideal;
use crate::algebra::poly::monomial;
use crate::algebra::testing::random_poly;
use crate::algebra::{Coefficients, Order, Random};

pub fn small_ring(round: usize, variables: usize) -> PolyRing {
    let fields = [Coefficients::prime(&32003.into()), Coefficients::prime(&2.into()), Coefficients::Rationals];
    PolyRing::new(fields[round % 3].clone(), Order::grevlex(variables))
}

/// A sum of `terms` random terms of one degree.
pub fn random_form(ring: &PolyRing, random: &mut Random, terms: usize, degree: u64) -> Poly {
    ring.from_terms((0..terms).map(|_| {
        let mut monomial = vec![0; ring.width()];
        (0..degree).for_each(|_| monomial[random.below(ring.width() as u64) as usize] += 1);
        (ring.field().integer(&random.between(-3, 3).into()), monomial)
    }))
}

/// Graded, with position `i` of degree `i % 2`.
pub fn random_graded(ring: &PolyRing, random: &mut Random, rank: usize, count: usize) -> Submodule {
    let mut vector = || {
        let degree = 2 + random.below(2);
        (0..rank).map(|i| random_form(ring, random, 2, degree - i as u64 % 2)).collect()
    };
    let degrees = (0..rank as i128).map(|i| Degree::from(i % 2)).collect();
    Submodule::new(ring, &[], rank, (0..count).map(|_| vector()).collect()).with_degrees(degrees)
}

pub fn random_module(ring: &PolyRing, random: &mut Random, rank: usize, count: usize) -> Submodule {
    let mut vector = || (0..rank).map(|_| random_poly(ring, random, 2, 2)).collect();
    Submodule::new(ring, &[], rank, (0..count).map(|_| vector()).collect())
}

#[test]
fn syzygies_vanish_and_include_those_of_cramer() {
    let mut random = Random::new(1);
    for round in 0..18 {
        let ring = small_ring(round, 2);
        let module = random_module(&ring, &mut random, 2, 3);
        let syzygies = module.syzygies();
        assert!(syzygies.generators().iter().all(|syzygy| module.combination(syzygy).iter().all(Poly::is_zero)));
        let minor = |columns: [usize; 2]| {
            crate::algebra::fields::matrix::determinant(&ring, &module.matrix().select(&[0, 1], &columns))
        };
        assert!(syzygies.contains(&[minor([1, 2]), minor([2, 0]), minor([0, 1])]));
    }
}

#[test]
fn operations_of_rank_one_agree_with_those_on_ideals() {
    let mut random = Random::new(2);
    for round in 0..12 {
        let ring = small_ring(round, 3);
        let [a, b] = [(); 2].map(|()| random_module(&ring, &mut random, 1, 2));
        let (first, second) = (a.generators().concat(), b.generators().concat());
        let as_module = |generators: Vec<Poly>| Submodule::ideal(&ring, &[], &generators);
        assert!(a.intersect(&b).equals(&as_module(ideal::intersect(&ring, &first, &second))));
        assert!(as_module(a.quotient(&b)).equals(&as_module(ideal::quotient(&ring, &first, &second))));
        assert_eq!(a.dimension(), ideal::dimension(&ring, &first));
    }
}

#[test]
fn the_annihilator_lies_between_the_fitting_ideal_and_its_root() {
    let mut random = Random::new(3);
    for round in 0..12 {
        let ring = small_ring(round, 2);
        let module = random_module(&ring, &mut random, 2, 3);
        let annihilator = Submodule::ideal(&ring, &[], &module.annihilator());
        let fitting = Submodule::ideal(&ring, &[], &fitting_ideal(&ring, &module.matrix(), 0));
        assert!(fitting.is_subset(&annihilator));
        assert!(annihilator.times(&module.annihilator()).is_subset(&fitting));
    }
}

#[test]
fn lifts_rebuild_members() {
    let mut random = Random::new(4);
    for round in 0..12 {
        let ring = small_ring(round, 2);
        let module = random_module(&ring, &mut random, 3, 2);
        let member = module.combination(&[(); 2].map(|()| random_poly(&ring, &mut random, 2, 2)));
        let (unit, cofactors) = module.lift(&member).expect("it is a member");
        assert_eq!((unit, module.combination(&cofactors)), (ring.one(), member));
    }
}

#[test]
fn minimal_generators_generate_and_none_can_go() {
    let mut random = Random::new(5);
    for round in 0..12 {
        let ring = small_ring(round, 3);
        let module = random_graded(&ring, &mut random, 1 + round % 2, 3);
        let padded = module.times(&[ring.variable(0)]).sum(&module).sum(&module);
        let minimal = padded.minimal().expect("it is graded");
        assert!(minimal.equals(&module));
        assert_eq!(minimal.irredundant(), minimal);
    }
}

#[test]
fn degrees_are_found_for_a_homogeneous_matrix() {
    let ring = small_ring(0, 2);
    let power = |variable, exponent| ring.monomial(&monomial::power(2, variable, exponent));
    let columns = vec![vec![power(0, 1), power(1, 3), ring.zero()], vec![ring.zero(), power(0, 2), power(1, 1)]];
    let module = Submodule::new(&ring, &[], 3, columns);
    assert_eq!(module.graded().expect("degrees exist").degrees(), [2, 0, 1].map(Degree::from));
    let clashing = module.sum(&module.spanned_by(vec![vec![power(1, 1), power(0, 1), ring.zero()]]));
    assert!(clashing.graded().is_err());
}

#[test]
fn a_presentation_passes_in_other_bases_and_a_smaller_one_fails() {
    let mut random = Random::new(6);
    for round in 0..6 {
        let ring = small_ring(round, 2);
        let module = random_graded(&ring, &mut random, 2, 3);
        let shear = |v: &Vector| vec![v[1].clone(), ring.add(&v[0], &ring.mul(&ring.variable(0), &v[1]))];
        let sheared = Submodule::new(&ring, &[], 2, module.generators().iter().map(shear).collect());
        assert_eq!(module.verify_presentation(&sheared.matrix()), Ok(()), "round {round}");
        assert!(module.verify_presentation(&module.times(&[ring.variable(1)]).matrix()).is_err());
    }
}
