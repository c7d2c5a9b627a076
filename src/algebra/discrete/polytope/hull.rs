//! Convex hulls by the double description method (Motzkin, Raiffa, Thompson and Thrall, 1953).
//!
//! Points join a simplex one at a time. The facets that a new point lies beyond are removed. Where one of them meets a
//! facet that the point lies beneath, the combination of their inequalities that vanishes at the point is a new facet.

use std::cmp::Reverse;

use super::incidence::Incidence;
use super::{Facet, Point, Polytope, homogenised};
use crate::algebra::arith::{OrderBy, Rationals};
use crate::algebra::linalg::integral::{Vector, combination, dot, primitive, primitive_multiple};
use crate::algebra::linalg::{Matrix, rref};
use crate::algebra::runtime::tick;
use crate::algebra::{Integer, Rational};

pub fn convex_hull(ambient: usize, points: Vec<Point>) -> Polytope {
    let points = in_order_of_insertion(points);
    let rays: Vec<Vector> = points.iter().map(|point| homogenised(point)).collect();
    let (corners, mut functions) = first_simplex(ambient, &rays);
    let equations = functions.split_off(corners.len());
    if corners.len() < 2 {
        return Polytope { ambient, vertices: points, equations, facets: Vec::new() };
    }
    let mut hull = Hull { dimension: corners.len() - 1, ..Hull::default() };
    for (opposite, inequality) in functions.into_iter().enumerate() {
        hull.add_facet(Facet { inequality, vertices: (0..corners.len()).filter(|&i| i != opposite).collect() });
    }
    let mut inserted = corners.clone();
    for (index, ray) in rays.iter().enumerate() {
        if hull.insert(inserted.len(), ray) {
            inserted.push(index);
        }
    }
    let (vertices, facets) = hull.finish(&Vec::from_iter(inserted.iter().map(|&index| &points[index])));
    Polytope { ambient, vertices, equations, facets }
}

/// The distinct points, those far from their centre first, so that inner points are found to be inside. Points at one
/// distance stay in lexicographic order, in which symmetric polytopes have few facets on the way.
fn in_order_of_insertion(mut points: Vec<Point>) -> Vec<Point> {
    let width = points.first().map_or(0, Vec::len);
    tick(64 * points.len() * width);
    points.sort_unstable();
    points.dedup();
    let count = Integer::from(points.len());
    let rounded = |point: &Point| Vector::from_iter(point.iter().map(|x| &(x.numerator() << 8) / x.denominator()));
    let add = |sum: Vector, point| combination(&Integer::ONE, &sum, &Integer::ONE, &rounded(point));
    let total = points.iter().fold(vec![Integer::ZERO; width], add);
    points.order_by_key(|point| {
        let offset = combination(&count, &rounded(point), &-Integer::ONE, &total);
        Reverse(dot(&offset, &offset))
    });
    points
}

/// The first rays that form a basis of the span of all. Then a linear function for each, which is positive on it and 0
/// on the others, followed by a basis of the functions that vanish on all.
fn first_simplex(ambient: usize, rays: &[Vector]) -> (Vec<usize>, Vec<Vector>) {
    let entry = |i: usize, j: usize| match rays.get(j) {
        Some(ray) => Rational::from(ray[i].clone()),
        None => Rational::from(u32::from(j - rays.len() == i)),
    };
    let (reduced, mut pivots) = rref(&Rationals, &Matrix::from_fn(ambient + 1, rays.len() + ambient + 1, entry));
    pivots.retain(|&column| column < rays.len());
    (pivots, (0..=ambient).map(|i| primitive_multiple(&reduced.row(i)[rays.len()..])).collect())
}

/// The hull of the points so far, which are numbered in the order of insertion. A point may cease to be a vertex, and
/// is then still listed by the facets that it lies on.
#[derive(Default)]
struct Hull {
    dimension: usize,
    facets: Vec<Option<Facet>>,
    /// The places in `facets` that are free.
    vacant: Vec<usize>,
    incidence: Incidence,
}

impl Hull {
    fn add_facet(&mut self, facet: Facet) {
        let place = self.vacant.pop().unwrap_or(self.facets.len());
        self.facets.resize(self.facets.len().max(place + 1), None);
        facet.vertices.iter().for_each(|&point| self.incidence.add(point, place));
        self.facets[place] = Some(facet);
    }

    /// Adds a point, unless the hull holds it already. Returns whether it did.
    fn insert(&mut self, point: usize, ray: &[Integer]) -> bool {
        let height = |facet: &Option<Facet>| facet.as_ref().map_or(Integer::ZERO, |facet| dot(&facet.inequality, ray));
        let heights: Vec<Integer> = self.facets.iter().map(height).collect();
        let visible: Vec<usize> = (0..heights.len()).filter(|&place| heights[place].is_negative()).collect();
        if visible.is_empty() {
            return false;
        }
        let mut created = Vec::new();
        for &place in &visible {
            let facet = self.facets[place].as_ref().expect("a vacant place has height 0");
            let ridges = match self.dimension {
                1 => Vec::from_iter((0..heights.len()).map(|other_end| (other_end, Vec::new()))),
                dimension => self.incidence.facets_of(&facet.vertices, dimension - 1),
            };
            for (other, mut vertices) in ridges.into_iter().filter(|(other, _)| heights[*other].signum() > 0) {
                let beneath = &self.facets[other].as_ref().expect("a vacant place has height 0").inequality;
                let inequality = primitive(combination(&heights[other], &facet.inequality, &-&heights[place], beneath));
                vertices.push(point);
                created.push(Facet { inequality, vertices });
            }
        }
        for (place, slot) in self.facets.iter_mut().enumerate() {
            if let Some(facet) = slot.take_if(|_| heights[place].is_negative()) {
                facet.vertices.iter().for_each(|&other| self.incidence.remove(other, place));
                self.vacant.push(place);
            } else if let Some(facet) = slot.as_mut().filter(|_| heights[place].is_zero()) {
                facet.vertices.push(point);
                self.incidence.add(point, place);
            }
        }
        created.into_iter().for_each(|facet| self.add_facet(facet));
        true
    }

    /// Whether no other point lies on all the facets that this one does.
    fn is_vertex(&self, point: usize) -> bool {
        let around = self.incidence.facets_at(point).iter().filter_map(|&place| self.facets[place].as_ref());
        let mut around: Vec<&[usize]> = around.map(Facet::vertices).collect();
        around.order_by_key(|points| points.len());
        let Some((smallest, others)) = around.split_first() else { return false };
        tick(8 * (smallest.len() + others.len()));
        !smallest.iter().any(|other| *other != point && others.iter().all(|points| points.binary_search(other).is_ok()))
    }

    /// The vertices in lexicographic order, and the facets in terms of them.
    fn finish(self, inserted: &[&Point]) -> (Vec<Point>, Vec<Facet>) {
        let mut vertices: Vec<usize> = (0..inserted.len()).filter(|&point| self.is_vertex(point)).collect();
        vertices.order_by_key(|&point| inserted[point]);
        let mut numbers = vec![None; inserted.len()];
        vertices.iter().enumerate().for_each(|(number, &point)| numbers[point] = Some(number));
        let mut facets: Vec<Facet> = self.facets.into_iter().flatten().collect();
        for facet in &mut facets {
            facet.vertices = facet.vertices.iter().filter_map(|&point| numbers[point]).collect();
            facet.vertices.sort_unstable();
        }
        facets.order_by(|a, b| a.vertices.cmp(&b.vertices));
        (vertices.into_iter().map(|point| inserted[point].clone()).collect(), facets)
    }
}
