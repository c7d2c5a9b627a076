//! Branch and bound (Land and Doig, 1960), depth first, on exact linear programmes.
//!
//! Branching on the variables suits small coefficients. With large ones the solutions lie in few of the hyperplanes of a
//! reduced basis of their lattice, so there it branches on the coordinates in that basis (Aardal, Hurkens and Lenstra,
//! 2000).

use super::Solutions;
use crate::algebra::linalg::integral::{Vector, to_rationals, unit_vector};
use crate::algebra::linalg::simplex::Tableau;
use crate::algebra::runtime::tick;
use crate::algebra::{Integer, Rational};

/// The search gives up when a branch has this many bounds for each variable.
const DEPTH_PER_VARIABLE: usize = 16;

pub struct Branching {
    root: Tableau,
    /// The place of the gain in the tableau. The variables come before it.
    gain: usize,
    /// Coordinates that are all integers just at the integer solutions, in the order in which to branch on them.
    integers: Vec<usize>,
}

impl Branching {
    pub fn on_variables(solutions: &Solutions, relaxation: &Tableau) -> Branching {
        Branching { root: relaxation.clone(), gain: solutions.gain(), integers: (0..solutions.gain()).collect() }
    }

    pub fn on_lattice(solutions: &Solutions, relaxation: &Tableau) -> Branching {
        let (gain, rank) = (solutions.gain(), solutions.basis.len());
        let point = to_rationals(&[solutions.origin.clone(), vec![Integer::ZERO; rank]].concat());
        let direction = |(k, vector): (usize, &Vector)| to_rationals(&[vector.clone(), unit_vector(rank, k)].concat());
        let directions = solutions.basis.iter().enumerate().map(direction).collect();
        let tight = (0..point.len()).map(|j| relaxation.tight().contains(&j)).collect();
        let mut root = Tableau::new(point, directions, tight);
        (0..gain).for_each(|variable| root.constrain(variable));
        Branching { root, gain, integers: (gain + 1..=gain + rank).rev().collect() }
    }

    /// A best solution with its gain, or `Some(None)` if there is none. `None` if the search went too deep.
    pub fn run(self) -> Option<Option<Vector>> {
        let (gain, mut best) = (self.gain, None::<Vector>);
        let longest = self.root.point().len() + DEPTH_PER_VARIABLE * gain;
        let mut pending = vec![self.root];
        while let Some(mut node) = pending.pop() {
            if !node.make_feasible(Some(gain)) || best.as_ref().is_some_and(|v| node.point()[gain].floor() <= v[gain]) {
                continue;
            }
            let point = node.point();
            let Some(&fractional) = self.integers.iter().find(|&&j| point[j].as_integer().is_none()) else {
                best = Some(point[..=gain].iter().map(Rational::floor).collect());
                continue;
            };
            if point.len() > longest {
                return None;
            }
            tick(4 * point.len() * node.tight().len());
            let below = Rational::from(point[fractional].floor());
            let above = &below + &Rational::ONE;
            let is_nearer_above = &above - &point[fractional] < &point[fractional] - &below;
            let (mut lower, mut upper) = (node.clone(), node);
            lower.add_bound(fractional, &-Rational::ONE, &below);
            upper.add_bound(fractional, &Rational::ONE, &above);
            pending.extend(if is_nearer_above { [lower, upper] } else { [upper, lower] });
        }
        Some(best)
    }
}
