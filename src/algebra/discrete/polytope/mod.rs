//! Convex hulls of finitely many rational points.

mod barvinok;
mod ehrhart;
mod faces;
mod hull;
mod incidence;
mod lattice;
#[cfg(test)]
pub mod tests;

use std::hash::{Hash, Hasher};

use crate::algebra::arith::integer_multiple;
use crate::algebra::linalg::integral::{self, Vector, dot};
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Integer, Poly, Rational};

pub type Point = Vec<Rational>;

/// A polytope, with both its descriptions. An affine function is a vector that has its constant term first.
#[derive(Clone, Debug)]
pub struct Polytope {
    /// The number of coordinates.
    ambient: usize,
    /// In lexicographic order.
    vertices: Vec<Point>,
    /// A basis of the affine functions that vanish on it.
    equations: Vec<Vector>,
    facets: Vec<Facet>,
}

#[derive(Clone, Debug)]
pub struct Facet {
    /// An affine function that is 0 on the facet and positive on the rest of the polytope.
    inequality: Vector,
    /// The indices of its vertices, ascending.
    vertices: Vec<usize>,
}

impl Facet {
    /// The primitive inward normal `v`, and the `a` with `v·p >= -a` on the polytope.
    pub fn normal_and_offset(&self) -> (Vector, Rational) {
        let (constant, normal) = (&self.inequality[0], &self.inequality[1..]);
        (integral::primitive(normal.to_vec()), Rational::new(constant.clone(), integral::content(normal)))
    }

    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }
}

/// The primitive integer vector on the ray through `(1, point)`.
fn homogenised(point: &[Rational]) -> Vector {
    let (numerators, denominator) = integer_multiple(point.iter());
    [vec![denominator], numerators].concat()
}

impl Polytope {
    /// The convex hull of points that have `ambient` coordinates each.
    pub fn hull(ambient: usize, points: Vec<Point>) -> Polytope {
        hull::convex_hull(ambient, points)
    }

    /// The convex hull of the exponents of `f`, a polynomial in `variables` variables.
    pub fn newton(variables: usize, f: &Poly) -> Polytope {
        Polytope::hull(variables, exponents(f))
    }

    pub fn ambient(&self) -> usize {
        self.ambient
    }

    /// -1 for the empty polytope.
    pub fn dimension(&self) -> i64 {
        self.ambient as i64 - self.equations.len() as i64
    }

    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty()
    }

    pub fn is_full_dimensional(&self) -> bool {
        self.equations.is_empty()
    }

    /// In lexicographic order.
    pub fn vertices(&self) -> &[Point] {
        &self.vertices
    }

    /// A point has none. Their normals are unique only if the polytope has full dimension.
    pub fn facets(&self) -> &[Facet] {
        &self.facets
    }

    /// A vertex that is no lattice point, if there is one.
    pub fn fractional_vertex(&self) -> Option<&Point> {
        self.vertices.iter().find(|vertex| vertex.iter().any(|coordinate| coordinate.as_integer().is_none()))
    }

    /// The mean of the vertices, of which there must be one.
    pub fn centre(&self) -> Point {
        let total = |k: usize| self.vertices.iter().fold(Rational::ZERO, |sum, vertex| sum + &vertex[k]);
        (0..self.ambient).map(|k| total(k) / Rational::from(self.vertices.len())).collect()
    }

    pub fn contains(&self, point: &[Rational]) -> bool {
        let ray = homogenised(point);
        self.equations.iter().all(|equation| dot(equation, &ray).is_zero())
            && self.facets.iter().all(|facet| !dot(&facet.inequality, &ray).is_negative())
    }

    /// Minkowski's sum, of polytopes in the same space.
    pub fn sum(&self, other: &Polytope) -> Polytope {
        let count = self.vertices.len().saturating_mul(other.vertices.len());
        reserve(count.saturating_mul((1 + self.ambient) * size_of::<Rational>()));
        let add = |p: &Point, q: &Point| {
            tick(8 * p.len());
            p.iter().zip(q).map(|(a, b)| a + b).collect()
        };
        let sums = self.vertices.iter().flat_map(|p| other.vertices.iter().map(move |q| add(p, q)));
        Polytope::hull(self.ambient, sums.collect())
    }

    pub fn scaled(&self, factor: &Rational) -> Polytope {
        let images = self.vertices.iter().map(|vertex| vertex.iter().map(|x| x * factor).collect()).collect();
        if factor.signum() <= 0 {
            return Polytope::hull(self.ambient, images);
        }
        let moved = |function: &Vector| -> Vector {
            tick(4 * function.len());
            let linear = function[1..].iter().map(|a| a * factor.denominator());
            [&function[0] * factor.numerator()].into_iter().chain(linear).collect()
        };
        let facet = |facet: &Facet| Facet { inequality: moved(&facet.inequality), vertices: facet.vertices.clone() };
        Polytope {
            ambient: self.ambient,
            vertices: images,
            equations: self.equations.iter().map(moved).collect(),
            facets: self.facets.iter().map(facet).collect(),
        }
    }

    /// The vertices of a polytope in the plane, anticlockwise.
    pub fn boundary(&self) -> Vec<&Point> {
        let [first, .., last] = &self.vertices[..] else { return self.vertices.iter().collect() };
        let is_above =
            |p: &&Point| (&last[0] - &first[0]) * (&p[1] - &first[1]) > (&last[1] - &first[1]) * (&p[0] - &first[0]);
        let (upper, lower): (Vec<&Point>, Vec<&Point>) = self.vertices.iter().partition(is_above);
        lower.into_iter().chain(upper.into_iter().rev()).collect()
    }
}

/// The exponents of the terms of `f`, as points.
pub fn exponents(f: &Poly) -> Vec<Point> {
    f.monomials().inspect(|m| tick(m.len())).map(|m| m.iter().map(|&e| Rational::from(e)).collect()).collect()
}

fn factorial(n: usize) -> Integer {
    Integer::falling(&n.into(), n as u64)
}

/// Polytopes are equal as sets, so the empty one is the same in every space.
impl PartialEq for Polytope {
    fn eq(&self, other: &Polytope) -> bool {
        self.vertices == other.vertices
    }
}

impl Eq for Polytope {}

impl Hash for Polytope {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.vertices.hash(state);
    }
}
