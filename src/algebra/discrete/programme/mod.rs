//! Integer programmes: the least `c·v` over the integer `v >= 0` with `A v = b`.
//!
//! Gröbner bases always end, and do not mind large numbers. Branching on fractions is far quicker when there are many
//! variables with few values each, but need not end. They race, and each proves its answer.

mod branching;
mod relaxations;
#[cfg(test)]
mod tests;

use super::toric::Projection;
use crate::algebra::arith::{Integers, OrderBy, integer_multiple};
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::{self, Vector, dot, to_rationals};
use crate::algebra::linalg::simplex::Tableau;
use crate::algebra::runtime::{Runner, race};
use crate::algebra::{Domain, Integer, MathError, MathResult, Rational, Step};
use branching::Branching;

/// The data must fit: a target for each row of the matrix, and a cost for each column.
pub struct Programme {
    pub matrix: Matrix<Integer>,
    pub target: Vector,
    pub cost: Vec<Rational>,
}

/// The way from some solution to the best, by the moves of a Gröbner basis (Conti and Traverso, 1991).
pub struct Descent {
    /// The basis. Subtracting one of its vectors never raises the cost.
    pub moves: Vec<Vector>,
    pub start: Vector,
    /// The move that is subtracted, how many times, and the solution that results.
    pub steps: Vec<(Vector, Integer, Vector)>,
}

/// The integer solutions of the equations, whatever their signs. Each vector has one more coordinate: minus its cost,
/// scaled to be an integer, which is called the gain.
struct Solutions {
    origin: Vector,
    basis: Vec<Vector>,
}

impl Solutions {
    /// The place of the gain, which is the number of variables.
    fn gain(&self) -> usize {
        self.origin.len() - 1
    }

    /// The linear programme, at a vertex with the greatest gain.
    fn relaxation(&self) -> MathResult<Result<Tableau, Vec<Rational>>> {
        let directions = self.basis.iter().map(|vector| to_rationals(vector)).collect();
        let constrained = (0..self.origin.len()).map(|j| j < self.gain()).collect();
        let mut tableau = Tableau::new(to_rationals(&self.origin), directions, constrained);
        if !tableau.make_feasible(None) {
            return Err(infeasible("every solution of the equations has a negative entry"));
        }
        Ok(tableau.maximise(self.gain()).map(|()| tableau))
    }

    /// A best solution with no negative entry, given the optimal `relaxation`.
    fn best(&self, relaxation: &Tableau) -> MathResult<Vector> {
        let runners = [
            Runner::new(1, || Branching::on_variables(self, relaxation).run()),
            Runner::new(1, || Branching::on_lattice(self, relaxation).run()),
            Runner::new(2, || Some(relaxations::solve(self, relaxation.tight()))),
        ];
        let best = race(&runners).expect("the last runner always arrives");
        let mut best = best.ok_or_else(|| infeasible("every solution in integers has a negative entry"))?;
        best.truncate(self.gain());
        Ok(best)
    }
}

fn infeasible(reason: &str) -> MathError {
    MathError::new(format!("the integer programme is infeasible: {reason}"))
}

impl Programme {
    fn solutions(&self, cost: &[Rational]) -> MathResult<Solutions> {
        let origin = integral::integer_solution(&self.matrix, &self.target);
        let origin = origin.ok_or_else(|| infeasible("the equations have no solution in integers"))?;
        let cost = integral::primitive(integer_multiple(cost.iter()).0);
        let with_gain = |vector: Vector| [&vector[..], &[-dot(&cost, &vector)]].concat();
        let basis = integral::integer_kernel(&self.matrix).into_iter().map(with_gain).collect();
        Ok(Solutions { origin: with_gain(origin), basis })
    }

    /// A solution with the least cost.
    pub fn solve(&self) -> MathResult<Vector> {
        self.solve_for(&self.cost)
    }

    fn solve_for(&self, cost: &[Rational]) -> MathResult<Vector> {
        let solutions = self.solutions(cost)?;
        match solutions.relaxation()? {
            Ok(relaxation) => solutions.best(&relaxation),
            Err(direction) => {
                self.any_solution()?;
                let ray = integral::primitive_multiple(&direction[..solutions.gain()]);
                let message =
                    format!("the integer programme is unbounded: adding {ray:?} to a solution lowers its cost");
                Err(MathError::new(message))
            }
        }
    }

    fn any_solution(&self) -> MathResult<Vector> {
        self.solve_for(&vec![Rational::ZERO; self.cost.len()])
    }

    pub fn cost_of(&self, vector: &[Integer]) -> Rational {
        self.cost.iter().zip(to_rationals(vector)).fold(Rational::ZERO, |sum, (cost, entry)| sum + cost * &entry)
    }

    pub fn is_solution(&self, vector: &[Integer]) -> bool {
        vector.len() == self.cost.len()
            && !vector.iter().any(Integer::is_negative)
            && self.matrix.apply(&Integers, vector) == self.target
    }

    /// The textbook's way to the optimum, from the costliest solution if there is one.
    pub fn descent(&self) -> MathResult<Descent> {
        self.solve()?;
        let (solutions, width) = (self.solutions(&self.cost)?, self.cost.len());
        let opposite: Vec<Rational> = self.cost.iter().map(|cost| -cost).collect();
        let start = self.solve_for(&opposite).or_else(|_| self.any_solution())?;
        let mut projection = Projection::constraining(width + 1, &solutions.basis, width);
        projection.order_by(Step::degree(&[width], -1));
        let mut moves: Vec<Vector> = projection.moves.iter().map(|vector| vector[..width].to_vec()).collect();
        moves.order_by(Ord::cmp);
        let (mut point, mut steps) = (start.clone(), Vec::new());
        while let Some((vector, times)) = projection.fibres.next_move(&moves, &point) {
            Integers.add_multiple(&mut point, &-&times, vector);
            steps.push((vector.clone(), times, point.clone()));
        }
        Ok(Descent { moves, start, steps })
    }
}
