//! Cells that meet face to face, and the walls between them.

use crate::algebra::discrete::polytope::{Facet, Point, Polytope};
use crate::algebra::linalg::integral::{self, Vector};
use crate::algebra::linalg::simplex::Tableau;
use crate::algebra::runtime::tick;
use crate::algebra::{MathError, MathResult, Rational};

pub struct Complex {
    pub(super) dimension: usize,
    /// The number of cells.
    pub(super) cells: usize,
    pub(super) walls: Vec<Wall>,
}

/// A facet that two cells share.
pub(super) struct Wall {
    pub cells: [usize; 2],
    /// An affine function that vanishes on it, constant term first.
    pub equation: Vector,
}

impl Complex {
    /// Checks that the cells have the full `dimension`, and that any two meet in a face of both or not at all.
    pub fn new(dimension: usize, cells: &[&Polytope]) -> MathResult<Complex> {
        for (number, cell) in (1..).zip(cells) {
            if cell.ambient() != dimension && !cell.is_empty() {
                let message = format!("cell {number} has {} coordinates, where {dimension} are needed", cell.ambient());
                return Err(MathError::new(message));
            }
            if !cell.is_full_dimensional() {
                let message =
                    format!("cell {number} has dimension {}, not the full dimension {dimension}", cell.dimension());
                return Err(MathError::new(message));
            }
        }
        let boxes: Vec<_> = cells.iter().map(|cell| bounding_box(cell)).collect();
        let mut walls = Vec::new();
        for second in 0..cells.len() {
            tick(16 * second);
            let touches =
                |first: &usize| boxes[*first].iter().zip(&boxes[second]).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1]);
            for first in (0..second).filter(touches) {
                require_face_to_face(cells, first, second)?;
                if let Some(facet) = shared_facet(cells[first], cells[second]) {
                    let (normal, offset) = facet.normal_and_offset();
                    let equation =
                        integral::primitive_multiple(&[vec![offset], integral::to_rationals(&normal)].concat());
                    walls.push(Wall { cells: [first, second], equation });
                }
            }
        }
        Ok(Complex { dimension, cells: cells.len(), walls })
    }
}

/// The least and the greatest value of each coordinate.
fn bounding_box(cell: &Polytope) -> Vec<[&Rational; 2]> {
    let values = |k: usize| cell.vertices().iter().map(move |vertex| &vertex[k]);
    (0..cell.ambient()).filter_map(|k| Some([values(k).min()?, values(k).max()?])).collect()
}

fn has_vertex(cell: &Polytope, point: &Point) -> bool {
    cell.vertices().binary_search(point).is_ok()
}

fn shared_facet<'a>(cell: &'a Polytope, other: &Polytope) -> Option<&'a Facet> {
    cell.facets()
        .iter()
        .find(|facet| facet.vertices().iter().all(|&vertex| has_vertex(other, &cell.vertices()[vertex])))
}

/// Two polytopes meet in a common face just when some hyperplane holds their common vertices and strictly separates the
/// others. Their interiors are disjoint just when some hyperplane separates them weakly.
fn require_face_to_face(cells: &[&Polytope], first: usize, second: usize) -> MathResult<()> {
    let pair = [cells[first], cells[second]];
    let is_common = |vertex: &Point| pair.iter().all(|cell| has_vertex(cell, vertex));
    let side = |vertex: &Point, sign: i32, margin: u32| Side { point: vertex.clone(), sign, margin };
    let (mut strict, mut weak) = (Vec::new(), Vec::new());
    for (cell, sign) in pair.into_iter().zip([1, -1]) {
        strict.extend(cell.vertices().iter().map(|vertex| side(vertex, sign, u32::from(!is_common(vertex)))));
        weak.extend(cell.vertices().iter().map(|vertex| side(vertex, sign, 0)));
    }
    if pair[0] != pair[1] && is_separable(&strict) {
        return Ok(());
    }
    weak.push(side(&pair[0].centre(), 1, 1));
    let (first, second) = (first + 1, second + 1);
    if !is_separable(&weak) {
        return Err(MathError::new(format!("cells {first} and {second} overlap")));
    }
    Err(MathError::new(format!("cells {first} and {second} do not meet face to face"))
        .with_hint("where two cells touch, they must share a whole face of each; split the larger cell"))
}

/// Asks of an affine function `h` that `sign * h(point) >= margin`.
struct Side {
    point: Point,
    sign: i32,
    margin: u32,
}

fn is_separable(sides: &[Side]) -> bool {
    let direction = |k: usize| {
        let value = |side: &Side| side.point.get(k).unwrap_or(&Rational::ONE) * &Rational::from(side.sign);
        sides.iter().map(value).collect()
    };
    let slacks = sides.iter().map(|side| -Rational::from(side.margin)).collect();
    Tableau::new(slacks, (0..=sides[0].point.len()).map(direction).collect(), vec![true; sides.len()])
        .make_feasible(None)
}
