//! A real solution from a numerical one, which is quick to find in many variables when there is room around it.
//!
//! The variables that the equations leave free are rounded to simple rationals. The equations are then solved exactly
//! for the others, and the conditions are checked exactly. So floats decide only whether a solution is found.

use super::descent::{Landscape, to_float};
use super::line::simplest;
use crate::algebra::runtime::tick;
use crate::algebra::solve::roots::dyadic;
use crate::algebra::solve::{Algebraic, System, real_points};
use crate::algebra::{Order, Poly, PolyRing, Random, Rational, Scalar};

/// The number of random starting points.
const STARTS: usize = 96;
/// The margins by which the inequalities are asked to hold, in turn. A wide one leaves room for rounding.
const MARGINS: [f64; 3] = [1e-1, 1e-3, 1e-6];
/// The largest coordinates of the starting points, in turn.
const REACHES: [f64; 4] = [1.0, 4.0, 0.25, 30.0];
/// The bits after the point to which a rounded coordinate is right, in turn.
const PRECISIONS: [i64; 6] = [2, 4, 7, 12, 20, 32];

/// A real solution of a system over `QQ` that meets the conditions. `None` says nothing.
pub fn guess(system: &System) -> Option<Vec<Algebraic>> {
    let (landscape, mut random) = (Landscape::new(system), Random::from_input(&system.equations));
    let all = Vec::from_iter(0..system.ring.width());
    (0..STARTS).find_map(|round| {
        let (margin, reach) = (MARGINS[round % MARGINS.len()], REACHES[round % REACHES.len()]);
        let start = all.iter().map(|_| reach * random.between(-1000, 1000) as f64 / 1000.0).collect();
        let near = landscape.descend(start, &all, margin)?;
        let unknowns = landscape.unknowns(&near);
        PRECISIONS.into_iter().find_map(|bits| {
            let rounded: Vec<Rational> = near.iter().map(|&x| round_to(x, bits)).collect();
            let start = all.iter().map(|v| if unknowns.contains(v) { near[*v] } else { to_float(&rounded[*v]) });
            let moved = landscape.descend(start.collect(), &unknowns, margin)?;
            let point = solve_for(system, &unknowns, &rounded, &moved)?;
            system.conditions.iter().all(|condition| condition.holds_at(&point)).then_some(point)
        })
    })
}

/// The simplest rational within about `2^-bits` of `x`.
fn round_to(x: f64, bits: i64) -> Rational {
    let units = (x * (1u64 << bits) as f64).round() as i64;
    let [low, high] = [-1, 1].map(|offset: i64| dyadic(i64::saturating_add(units, offset).into(), -bits));
    simplest(Some(&low), Some(&high))
}

/// The exact solution nearest to `near` that has the `fixed` coordinates but for the `unknowns`, if there are finitely many.
fn solve_for(system: &System, unknowns: &[usize], fixed: &[Rational], near: &[f64]) -> Option<Vec<Algebraic>> {
    let ring = &system.ring;
    let image =
        |v| if unknowns.contains(&v) { ring.variable(v) } else { ring.constant(Scalar::Rational(fixed[v].clone())) };
    let images: Vec<Poly> = (0..ring.width()).map(image).collect();
    let equations = system.equations.iter().map(|f| ring.substitute(f, &images)).filter(|f| !f.is_zero());
    let mut point: Vec<Algebraic> = fixed.iter().cloned().map(Algebraic::from).collect();
    for Block { variables, equations } in blocks(equations) {
        if variables.is_empty() {
            return None;
        }
        let smaller = PolyRing::new(ring.field().clone(), Order::grevlex(variables.len()));
        let renamed = equations.iter().map(|f| smaller.rename(f, |v| variables.iter().position(|&own| own == v)));
        let distance = |coordinates: &Vec<Algebraic>| {
            let gaps = coordinates.iter().zip(&variables).map(|(c, &v)| to_float(&c.rough_value()) - near[v]);
            gaps.map(f64::abs).sum::<f64>()
        };
        let solutions = real_points(&smaller, &renamed.collect::<Vec<_>>()).ok()?;
        let candidates = solutions.iter().map(|solution| solution.coordinates());
        let nearest = candidates.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        variables.iter().zip(nearest).for_each(|(&v, coordinate)| point[v] = coordinate);
    }
    Some(point)
}

/// Equations, and the variables that occur in them.
struct Block {
    variables: Vec<usize>,
    equations: Vec<Poly>,
}

/// The equations in groups that share no variable. Solved together, their numbers of solutions would multiply.
fn blocks(equations: impl Iterator<Item = Poly>) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for f in equations {
        tick(f.len() + blocks.len());
        let mut joined = Block { variables: f.support(), equations: Vec::new() };
        for block in blocks.extract_if(.., |block| block.variables.iter().any(|&v| f.degree_in(v) > 0)) {
            joined.variables.extend(block.variables);
            joined.equations.extend(block.equations);
        }
        joined.variables.sort_unstable();
        joined.variables.dedup();
        joined.equations.push(f);
        blocks.push(joined);
    }
    blocks
}
