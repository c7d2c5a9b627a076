use super::branch::specialise;
use super::component::Component;
use super::guess::guess;
use super::{RealPoints, RootCounts};
use crate::algebra::fields::Flattening;
use crate::algebra::solve::tests::{rational_ring, with_budget};
use crate::algebra::solve::{Algebraic, Condition, Relation, System};
use crate::algebra::testing::random_poly;
use crate::algebra::{Coefficients, Domain, Integer, Poly, PolyRing, Random, Rational, Scalar, groebner};

fn random_condition(f: Poly, random: &mut Random) -> Condition {
    Condition::new(f, [Relation::Positive, Relation::NonNegative, Relation::NonZero][random.below(3) as usize])
}

fn solves(system: &System, point: &[Algebraic]) -> bool {
    point.iter().all(Algebraic::is_real)
        && system.vanishes_at(point)
        && system.conditions.iter().all(|condition| condition.holds_at(point))
}

/// A polynomial that vanishes at the point.
fn through(ring: &PolyRing, point: &[Scalar], random: &mut Random) -> Poly {
    let f = random_poly(ring, random, 4, 2);
    ring.sub(&f, &ring.constant(f.evaluate(ring.field(), point, Scalar::clone)))
}

#[test]
fn a_planted_real_point_is_found_even_on_borders_and_singular_points() {
    let mut random = Random::new(1);
    for round in 0..60 {
        let ring = rational_ring(1 + round % 3);
        let point: Vec<Scalar> =
            (0..ring.width()).map(|_| ring.field().integer(&random.between(-3, 3).into())).collect();
        let [f, g, h] = [(); 3].map(|()| through(&ring, &point, &mut random));
        let squares = ring.add(&ring.mul(&f, &f), &ring.mul(&g, &g));
        let equations = [vec![], vec![f.clone()], vec![squares.clone()], vec![f.clone(), g.clone()]][round % 4].clone();
        let tiny = ring.constant(Scalar::Rational(Rational::new(1.into(), 1000.into())));
        let mut conditions = vec![
            Condition::new(h.clone(), Relation::NonNegative),
            Condition::new(ring.sub(&tiny, &h), Relation::Positive),
        ];
        if round % 5 == 0 {
            conditions.push(Condition::new(ring.neg(&squares), Relation::NonNegative));
        }
        let system = System { ring, equations, conditions };
        with_budget(false, || assert!(solves(&system, &system.real_point().expect("one was planted")), "{round}"));
    }
}

#[test]
fn cells_and_critical_points_agree_on_smooth_varieties() {
    let (mut random, mut outcomes) = (Random::new(2), [0, 0]);
    for round in 0..40 {
        let ring = rational_ring(2 + round % 2);
        let squares: Vec<Poly> = (0..ring.width()).map(|v| ring.pow(&ring.variable(v), 2)).collect();
        let sphere = ring.sub(&ring.sum(&squares), &ring.integer(&2.into()));
        let conditions = [(); 2].map(|()| Condition::new(random_poly(&ring, &mut random, 4, 2), Relation::Positive));
        if conditions.iter().any(|condition| condition.polynomial.is_constant()) {
            continue;
        }
        let system = System { ring, equations: vec![sphere], conditions: conditions.into() };
        with_budget(false, || {
            let component = Component::new(groebner::basis(&system.ring, &system.equations), &[], &system.conditions);
            let (critical, any) = (component.by_critical_points(&system.conditions), system.real_point());
            assert_eq!(critical.is_some(), any.is_some(), "{round}");
            outcomes[usize::from(any.is_some())] += 1;
            assert!(critical.iter().chain(&any).all(|point| solves(&system, point)));
        });
    }
    assert!(outcomes.iter().all(|&count| count > 3), "{outcomes:?}");
}

#[test]
fn a_sum_of_squares_has_the_real_solutions_of_its_terms() {
    let (ring, mut random) = (rational_ring(2), Random::new(3));
    for round in 0..30 {
        let [f, g, h] = [(); 3].map(|()| random_poly(&ring, &mut random, 4, 2));
        let conditions = vec![random_condition(h, &mut random)];
        let squares = ring.add(&ring.mul(&f, &f), &ring.mul(&g, &g));
        let count = |equations: Vec<Poly>| {
            let system = System { ring: ring.clone(), equations, conditions: conditions.clone() };
            with_budget(false, || system.real_points().ok().as_ref().map(RealPoints::count))
        };
        assert_eq!(count(vec![squares]), count(vec![f, g]), "{round}");
    }
}

/// A square system over `QQ(parameters)` with one condition. Every third has a multiple solution.
fn random_family(parameters: usize, round: usize, random: &mut Random) -> System {
    let field = Coefficients::Rationals.with_parameters((0..parameters).map(|k| format!("a{k}")).collect());
    let ring = rational_ring(1 + round % 2).with_field(field);
    let flattening = Flattening::of(&ring).unwrap();
    let mut draw = |terms| flattening.restore(&random_poly(&flattening.flat, random, terms, 2));
    let degree = if ring.width() == 1 { 3 } else { 2 };
    let mut equations: Vec<Poly> =
        (0..ring.width()).map(|v| ring.add(&ring.pow(&ring.variable(v), degree), &draw(4))).collect();
    if round.is_multiple_of(3) {
        equations[0] = ring.mul(&equations[0], &ring.pow(&ring.variable(0), if ring.width() == 1 { 2 } else { 1 }));
    }
    let condition = draw(3);
    System { ring: ring.clone(), equations, conditions: vec![random_condition(condition, random)] }
}

fn count_at(system: &System, point: &[Rational]) -> usize {
    let ring = system.ring.with_field(Coefficients::Rationals);
    system.map(&ring, |f| specialise(&ring, f, point).unwrap()).real_points().unwrap().count()
}

fn random_value(random: &mut Random) -> Rational {
    Rational::new((1009 * random.between(-6, 6) + random.between(1, 1008)).into(), 1009.into())
}

#[test]
fn a_region_has_the_count_of_each_point_in_it() {
    let (mut random, mut breaks_seen) = (Random::new(4), 0);
    for round in 0..36 {
        let system = random_family(1, round, &mut random);
        with_budget(false, || {
            let Ok(counts) = RootCounts::new(&system) else { return };
            let regions = counts.regions();
            assert!(regions.counts.windows(2).all(|pair| pair[0] != pair[1]));
            breaks_seen += regions.breaks.len();
            for value in (0..8).map(|_| random_value(&mut random)) {
                let place = regions.breaks.partition_point(|point| point.compare(&value.clone().into()).is_lt());
                assert_eq!(regions.counts[place], count_at(&system, &[value]), "{round}");
            }
            let distinct = std::collections::BTreeSet::from_iter(regions.counts);
            assert!(counts.counts().into_keys().eq(distinct), "{round}");
        });
    }
    assert!(breaks_seen > 30, "{breaks_seen}");
}

#[test]
fn every_count_that_occurs_is_listed_with_a_point_that_has_it() {
    let mut random = Random::new(5);
    for round in 0..14 {
        let system = random_family(2, round, &mut random);
        with_budget(false, || {
            let Ok(counts) = RootCounts::new(&system).map(|counts| counts.counts()) else { return };
            assert!(counts.iter().all(|(&count, point)| count_at(&system, point) == count), "{round}");
            for _ in 0..12 {
                let point = [(); 2].map(|()| random_value(&mut random));
                assert!(counts.contains_key(&count_at(&system, &point)), "{round}");
            }
        });
    }
}

#[test]
fn a_guess_is_an_exact_solution_and_is_mostly_found_where_there_is_room() {
    let (mut random, mut found) = (Random::new(6), 0);
    for round in 0..24 {
        let ring = rational_ring(3 + round % 4);
        let point: Vec<Scalar> =
            (0..ring.width()).map(|_| ring.field().integer(&random.between(-2, 2).into())).collect();
        let equations = (0..round % 3).map(|_| through(&ring, &point, &mut random)).collect();
        let near = |_| random_condition(ring.add(&through(&ring, &point, &mut random), &ring.one()), &mut random);
        let system = System { conditions: (0..6).map(near).collect(), ring: ring.clone(), equations };
        with_budget(false, || {
            let guessed = guess(&system);
            assert!(guessed.iter().all(|point| solves(&system, point)), "{round}");
            found += usize::from(guessed.is_some());
        });
    }
    assert!(found >= 20, "{found}");
}

#[test]
fn a_solution_that_only_floats_accept_is_not_guessed() {
    let ring = rational_ring(2);
    let tiny = ring.constant(Scalar::Rational(Rational::new(1.into(), Integer::from(10).pow(40))));
    let gap = ring.sub(&ring.variable(0), &ring.variable(1));
    for equations in [vec![ring.add(&ring.mul(&gap, &gap), &tiny)], vec![gap.clone(), ring.add(&gap, &tiny)]] {
        let system = System { ring: ring.clone(), equations, conditions: Vec::new() };
        assert!(with_budget(false, || guess(&system)).is_none());
    }
}
