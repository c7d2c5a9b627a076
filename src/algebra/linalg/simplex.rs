//! Linear programming in exact arithmetic, on an affine space some of whose coordinates may not be negative.
//!
//! The tableau is a point and a basis of the directions. Each direction belongs to one *tight* coordinate, which is 0 at
//! the point and which that direction alone changes, at rate 1. An objective is one more coordinate. Ties go to the
//! first coordinate, so no method cycles (Bland, 1977).

use crate::algebra::arith::Rationals;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Rational};

#[derive(Clone)]
pub struct Tableau {
    point: Vec<Rational>,
    directions: Vec<Vec<Rational>>,
    /// The coordinate of each direction.
    tight: Vec<usize>,
    /// For each coordinate, whether it may not be negative.
    constrained: Vec<bool>,
}

impl Tableau {
    /// The space through `point` that `directions` span. A direction that changes no constrained coordinate is dropped.
    /// The first constrained coordinates that can be tight are.
    pub fn new(point: Vec<Rational>, directions: Vec<Vec<Rational>>, constrained: Vec<bool>) -> Tableau {
        let mut tableau = Tableau { point, tight: vec![0; directions.len()], directions, constrained };
        let mut rank = 0;
        for coordinate in 0..tableau.point.len() {
            let moving = (rank..tableau.directions.len()).find(|&k| !tableau.directions[k][coordinate].is_zero());
            if let Some(found) = moving.filter(|_| tableau.constrained[coordinate]) {
                tableau.directions.swap(rank, found);
                tableau.pivot(rank, coordinate);
                rank += 1;
            }
        }
        tableau.directions.truncate(rank);
        tableau.tight.truncate(rank);
        tableau
    }

    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    pub fn tight(&self) -> &[usize] {
        &self.tight
    }

    /// Each tight coordinate, with the rate at which `coordinate` changes when that one grows.
    pub fn rates(&self, coordinate: usize) -> impl Iterator<Item = (usize, &Rational)> {
        self.tight.iter().zip(&self.directions).map(move |(&tight, direction)| (tight, &direction[coordinate]))
    }

    pub fn constrain(&mut self, coordinate: usize) {
        self.constrained[coordinate] = true;
    }

    /// Adds the constraint `sign * (x[coordinate] - bound) >= 0`, as a new last coordinate.
    pub fn add_bound(&mut self, coordinate: usize, sign: &Rational, bound: &Rational) {
        self.point.push(sign * &(&self.point[coordinate] - bound));
        self.directions.iter_mut().for_each(|direction| direction.push(sign * &direction[coordinate]));
        self.constrained.push(true);
    }

    /// Follows direction `k` until `coordinate` is 0, which becomes its tight coordinate.
    fn pivot(&mut self, k: usize, coordinate: usize) {
        let scale = self.directions[k][coordinate].inverse();
        let direction: Vec<Rational> = self.directions[k].iter().map(|rate| rate * &scale).collect();
        for vector in self.directions.iter_mut().chain([&mut self.point]) {
            let factor = -&vector[coordinate];
            tick(if factor.is_zero() { 1 } else { 8 * direction.len() });
            Rationals.add_multiple(vector, &factor, &direction);
        }
        (self.directions[k], self.tight[k]) = (direction, coordinate);
    }

    /// Moves to a point that meets the constraints, if there is one, by the dual simplex method. An `objective` that no
    /// direction raises is then at its maximum.
    pub fn make_feasible(&mut self, objective: Option<usize>) -> bool {
        while let Some(broken) = (0..self.point.len()).find(|&j| self.constrained[j] && self.point[j].signum() < 0) {
            let loss = |k: usize| objective.map(|j| -(&self.directions[k][j] / &self.directions[k][broken]));
            let mending = (0..self.directions.len()).filter(|&k| self.directions[k][broken].signum() > 0);
            let Some(best) = mending.min_by_key(|&k| (loss(k), self.tight[k])) else { return false };
            self.pivot(best, broken);
        }
        true
    }

    /// Moves from a feasible point to one where the `objective` is greatest. If there is none, gives a direction that
    /// raises it and lowers no constrained coordinate.
    pub fn maximise(&mut self, objective: usize) -> Result<(), Vec<Rational>> {
        loop {
            let raising = (0..self.directions.len()).filter(|&k| self.directions[k][objective].signum() > 0);
            let Some(k) = raising.min_by_key(|&k| self.tight[k]) else { return Ok(()) };
            let direction = &self.directions[k];
            let falling = (0..self.point.len()).filter(|&j| self.constrained[j] && direction[j].signum() < 0);
            match falling.min_by_key(|&j| -(&self.point[j] / &direction[j])) {
                Some(blocking) => self.pivot(k, blocking),
                None => return Err(direction.clone()),
            }
        }
    }
}
