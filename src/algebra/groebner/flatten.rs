//! Bases over parameters and algebraic extensions, with the field's generators taken for variables.
//!
//! The new variables are smaller than every old one. A basis over the field below is then a basis over the field
//! itself, and it specialises wherever the leading coefficients of a minimal part of it do not vanish (Kapur, Sun and
//! Wang, 2010). This brings F4 and modular lifting to every tower of fields.

use std::collections::BTreeSet;

use super::Basis;
use super::problem::Problem;
use super::strategy::solve;
use crate::algebra::fields::Flattening;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing};

pub fn basis(problem: &Problem) -> Basis {
    let flattening = Flattening::keeping_order(&problem.ring).expect("the field is in a tower");
    let mut generators: Vec<Poly> = problem.generators.iter().map(|f| flattening.flatten(f)).collect();
    generators.extend(relations(&problem.ring, &flattening.flat, &problem.generators));
    let dropped: Vec<usize> = problem.dropped.iter().map(|variable| variable + flattening.added.len()).collect();
    let flat = solve(&Problem::new(&flattening.flat, generators, &dropped));
    let elements: Vec<Poly> = flat.elements().iter().map(|f| flattening.restore(f)).filter(|f| !f.is_zero()).collect();
    let divisors = flat.divisors().into_iter().map(|divisor| problem.ring.field().embed(divisor));
    Basis::interreduced(&problem.ring, &elements).after_dividing(divisors)
}

/// The modulus of an algebraic extension, in each position that the generators use.
fn relations(ring: &PolyRing, flat: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    let Coefficients::Extension(field) = ring.field() else { return Vec::new() };
    let variables = ring.width() - ring.position_slots();
    let labels: BTreeSet<&[u32]> = generators.iter().flat_map(Poly::monomials).map(|m| &m[variables..]).collect();
    let (modulus, zeros) = (flat.from_dense(&field.modulus, 0), vec![0; 1 + variables]);
    labels.into_iter().map(|label| flat.mul_term(&modulus, &flat.field().one(), &[&zeros, label].concat())).collect()
}
