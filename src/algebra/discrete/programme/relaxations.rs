//! Integer programmes by Gröbner bases of ever tighter relaxations (Gomory, 1969; Hoşten and Thomas, 2003).
//!
//! At first only the variables that are 0 at the optimal vertex of the linear programme must not be negative. The normal
//! form of any point under a Gröbner basis then solves the relaxation. A variable that comes out negative is constrained
//! too, and so on. Most programmes need few of the variables, and so a far smaller basis than the toric ideal's.

use super::Solutions;
use crate::algebra::Step;
use crate::algebra::discrete::toric::Projection;
use crate::algebra::linalg::integral::Vector;

/// A best solution, if there is any, given the variables that are `tight` at the optimal vertex.
pub fn solve(solutions: &Solutions, tight: &[usize]) -> Option<Vector> {
    let gain = solutions.gain();
    let mut projection = Projection::new(gain + 1, &solutions.basis, tight);
    let mut point = solutions.origin.clone();
    projection.enter_fibre(&mut point);
    loop {
        projection.order_by(Step::degree(&[gain], -1));
        projection.descend(&mut point);
        let Some(negative) = (0..gain).filter(|&j| point[j].is_negative()).min_by_key(|&j| &point[j]) else {
            return Some(point);
        };
        projection.constrain(negative, Some(&mut point));
        if point[negative].is_negative() {
            return None;
        }
    }
}
