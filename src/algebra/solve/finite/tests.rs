use rustc_hash::FxHashSet;

use super::{Points, boolean, search};
use crate::algebra::solve::tests::with_budget;
use crate::algebra::solve::{Condition, Relation, System};
use crate::algebra::testing::random_poly;
use crate::algebra::{Coefficients, Domain, Order, PolyRing, Random};

/// Asserts that the points are the solutions among all points of a prime field's space, each once.
fn assert_complete(system: &System, points: Points) {
    let (field, width) = (system.ring.field(), system.ring.width() as u32);
    let p = field.characteristic().to_i64().unwrap();
    let point = |index: i64| (0..width).map(|k| field.integer(&(index / p.pow(k)).into())).collect::<Vec<_>>();
    let expected: FxHashSet<_> = (0..p.pow(width)).map(point).filter(|point| system.is_solved_by(point)).collect();
    assert_eq!(points.len(), expected.len());
    assert_eq!(FxHashSet::from_iter(points), expected);
}

#[test]
fn every_method_finds_the_points_that_trying_all_does() {
    let mut random = Random::new(0);
    for round in 0..40 {
        let (p, width) = [(2, 6), (3, 4), (7, 3), (67, 2)][round % 4];
        let ring = PolyRing::new(Coefficients::prime(&p.into()), Order::lex(width));
        let mut draw = || random_poly(&ring, &mut random, 4, 3);
        // Where -1 is no square, a sum of squares splits over an extension.
        let squares = ring.add(&ring.pow(&draw(), 2), &ring.pow(&draw(), 2));
        let equations = [vec![draw()], vec![draw(), draw()], vec![squares]][round % 3].clone();
        let conditions = vec![Condition::new(draw(), Relation::NonZero)];
        let system = System { ring, equations, conditions };
        with_budget(false, || {
            assert_complete(&system, system.points_in_field().unwrap().points);
            assert_complete(&system, search::solve(&system).ok().unwrap());
        });
    }
}

#[test]
fn gray_code_enumeration_misses_no_boolean_solution() {
    let mut random = Random::new(1);
    for round in 0..30 {
        let ring = PolyRing::new(Coefficients::prime(&2.into()), Order::grevlex(1 + round % 10));
        let count = if round % 4 == 0 { 70 } else { ring.width() + 2 };
        let draw = |_| {
            let f = random_poly(&ring, &mut random, 12, 2);
            ring.sub(&f, &ring.integer(&f.len().into()))
        };
        let system = System { ring: ring.clone(), equations: (0..count).map(draw).collect(), conditions: Vec::new() };
        match boolean::Quadrics::among(&system) {
            Some(quadrics) => assert_complete(&system, quadrics.solve(&system).ok().unwrap()),
            None => assert!(ring.width() < 3),
        }
    }
}
