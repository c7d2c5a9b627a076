//! Mixed volumes, scaled so that they count the solutions of a general system in the torus (Bernstein, 1975).

use super::homotopy;
use crate::algebra::arith::integer_multiple;
use crate::algebra::discrete::polytope::{Point, Polytope};
use crate::algebra::linalg::integral::{self, Vector};
use crate::algebra::runtime::attempt;
use crate::algebra::{Integer, Rational};

/// The work for each coordinate of each point that may go into finding the vertices. Other points only cost time.
const HULL_WORK: usize = 1 << 12;

/// The mixed volume of the convex hulls of `n` sets of points with `n` coordinates.
pub fn mixed_volume(sets: &[Vec<Point>]) -> Rational {
    let dimension = sets.len();
    let (mut supports, mut scale) = (Vec::new(), Rational::ONE);
    for points in sets {
        let allowance = (HULL_WORK * points.len() * dimension) as u64;
        let hull = attempt(allowance, || Polytope::hull(dimension, points.clone()));
        let points = hull.as_ref().map_or(&points[..], Polytope::vertices);
        if points.len() < 2 {
            return Rational::ZERO;
        }
        let (support, factor) = smallest_copy(points);
        supports.push(support);
        scale = scale * factor;
    }
    scale * Rational::from(homotopy::mixed_volume(&supports))
}

/// The smallest similar set of lattice points that touches each side of the positive orthant, and how many times larger
/// the given set is.
fn smallest_copy(points: &[Point]) -> (Vec<Vector>, Rational) {
    let dimension = points[0].len();
    let least = |k: usize| points.iter().map(|point| &point[k]).min().expect("there are points");
    let corner: Vec<&Rational> = (0..dimension).map(least).collect();
    let moved: Vec<Rational> = points.iter().flat_map(|p| p.iter().zip(&corner).map(|(x, least)| x - *least)).collect();
    let (entries, denominator) = integer_multiple(moved.iter());
    let factor = Rational::new(integral::content(&entries), denominator);
    (integral::primitive(entries).chunks(dimension).map(<[Integer]>::to_vec).collect(), factor)
}
