use std::collections::BTreeSet;

use super::lattice::Chart;
use super::*;
use crate::algebra::Random;
use crate::algebra::arith::Rationals;
use crate::algebra::arith::combinatorics::subsets;
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::tests::{all_vectors, random_matrix};
use crate::algebra::linalg::integral::to_rationals;
use crate::algebra::poly::univariate::Univariate;

pub fn random_points(random: &mut Random, count: usize, ambient: usize, side: i64) -> Vec<Point> {
    let matrix = random_matrix(random, count, ambient, 0, side);
    (0..count).map(|i| to_rationals(matrix.row(i))).collect()
}

/// Small coordinates put many points on common hyperplanes, and few points make flat polytopes.
fn point_sets() -> impl Iterator<Item = (usize, Vec<Point>)> {
    let mut random = Random::new(1);
    (0..100).map(move |round| (1 + round % 4, random_points(&mut random, 1 + round % 11, 1 + round % 4, 2)))
}

/// The hyperplanes through some of the points that have all on one side.
fn supporting_hyperplanes(ambient: usize, points: &[Point]) -> BTreeSet<Vector> {
    let rays: Vec<Vector> = points.iter().map(|point| homogenised(point)).collect();
    let mut found = BTreeSet::new();
    for chosen in subsets(rays.len(), ambient) {
        if let [normal] =
            &integral::integer_kernel(&Matrix::from_fn(ambient, ambient + 1, |i, j| rays[chosen[i]][j].clone()))[..]
        {
            let sides = [normal.clone(), integral::negated(normal)];
            found.extend(sides.into_iter().filter(|side| rays.iter().all(|ray| !dot(side, ray).is_negative())));
        }
    }
    found
}

#[test]
fn the_facets_are_the_supporting_hyperplanes_through_enough_points() {
    for (ambient, points) in point_sets() {
        let polytope = Polytope::hull(ambient, points.clone());
        if polytope.is_full_dimensional() {
            let mut facets: Vec<Vector> = polytope.facets.iter().map(|facet| facet.inequality.clone()).collect();
            facets.sort();
            assert_eq!(facets, Vec::from_iter(supporting_hyperplanes(ambient, &points)), "{points:?}");
        }
    }
}

#[test]
fn a_vertex_is_a_point_outside_the_hull_of_the_others() {
    for (ambient, points) in point_sets() {
        let polytope = Polytope::hull(ambient, points.clone());
        for point in &points {
            let others = Polytope::hull(ambient, points.iter().filter(|other| *other != point).cloned().collect());
            assert_eq!(polytope.vertices.contains(point), !others.contains(point), "{points:?}");
            assert!(polytope.contains(point));
        }
    }
}

#[test]
fn the_numbers_of_faces_meet_eulers_relation() {
    for (ambient, points) in point_sets() {
        let polytope = Polytope::hull(ambient, points);
        let counts = polytope.f_vector();
        let alternating = counts.iter().rev().fold(Integer::ZERO, |sum, count| count - &sum);
        assert_eq!(alternating, Integer::from(2 * (polytope.dimension() % 2)));
        assert!(counts.first().is_none_or(|count| *count == polytope.vertices.len().into()));
        assert!(counts.last().is_none_or(|count| *count == polytope.facets.len().into()));
    }
}

#[test]
fn the_lattice_points_are_those_of_a_box_that_lie_inside() {
    for (round, (ambient, points)) in point_sets().enumerate() {
        let factor = Rational::new((3 + round % 4).into(), 3.into());
        let polytope = Polytope::hull(ambient, points).scaled(&factor);
        let mut inside = all_vectors(ambient, 0, 4);
        inside.retain(|point| polytope.contains(&to_rationals(point)));
        assert!(inside.is_empty() || polytope.lattice_points(inside.len() - 1).is_none());
        assert_eq!(polytope.lattice_points(inside.len()), Some(inside));
    }
}

#[test]
fn the_ehrhart_polynomial_counts_the_dilates_and_leads_with_the_volume() {
    for (ambient, points) in point_sets() {
        let polytope = Polytope::hull(ambient, points);
        let polynomial = polytope.ehrhart_polynomial();
        for factor in (1..=3).map(Rational::from) {
            let count = polytope.scaled(&factor).lattice_points(10_000).unwrap().len();
            assert_eq!(Univariate(Rationals).evaluate(&polynomial, &factor), count.into());
        }
        assert_eq!(polynomial.get(ambient).cloned().unwrap_or(Rational::ZERO), polytope.volume());
    }
}

#[test]
fn barvinoks_method_agrees_with_counting() {
    let mut random = Random::new(2);
    for round in 0..24 {
        let (ambient, side) = [(1, 50), (2, 40), (3, 6), (4, 2)][round % 4];
        let polytope = Polytope::hull(ambient, random_points(&mut random, 3 + round % 5, ambient, side));
        let chart = Chart::of(&polytope).unwrap();
        assert_eq!(barvinok::ehrhart(&chart), ehrhart::by_counting(&chart), "{polytope:?}");
    }
}
