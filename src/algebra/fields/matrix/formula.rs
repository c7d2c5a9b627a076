//! Evaluating determinants and resultants at polynomials.
//!
//! Each is a polynomial with integer coefficients in several groups of arguments, homogeneous in each group. So it
//! commutes with every ring map, and a denominator can be taken out of a group. That carries any field's problem down
//! to its prime field, where symbolic methods race against interpolation, whose cost is known beforehand.

use super::interpolation::Interpolation;
use crate::algebra::fields::factor::lcm;
use crate::algebra::fields::{Flattening, Fraction};
use crate::algebra::runtime::{Runner, attempt, race};
use crate::algebra::{Coefficients, Domain, Field, Integer, Poly, PolyRing, Scalar};

/// The work for which the first symbolic method runs alone. Most problems end there, with no race to set up.
const HEAD_START: u64 = 1 << 20;

/// A way to evaluate a formula at polynomials over a prime field.
pub type Method<F> = fn(&F, &PolyRing, &[Vec<Poly>]) -> Poly;

/// A polynomial with integer coefficients in several groups of arguments, homogeneous in each group.
pub trait Formula: Sync + Sized {
    /// A `p` such that, at complex numbers, the absolute value is at most the product over the groups of the group's
    /// `p`-norm to the power of its degree.
    const NORM: f64;

    /// The degree in each group.
    fn multidegree(&self) -> Vec<u64>;

    /// A bound on the degree of the value, given the degree of each nonzero argument. Degrees may be negative.
    fn degree_bound(&self, degrees: &[Vec<Option<i128>>]) -> i128;

    /// The value at elements of a field.
    fn value<F: Field>(&self, field: &F, groups: Vec<Vec<F::Element>>) -> F::Element;

    /// The work of one [`value`](Self::value) modulo a word-size prime.
    fn cost(&self) -> f64;

    /// The symbolic methods, likeliest first.
    fn methods(&self) -> Vec<Method<Self>>;
}

/// The value of a formula at groups of polynomials.
pub fn evaluate<F: Formula>(formula: &F, ring: &PolyRing, groups: Vec<Vec<Poly>>) -> Poly {
    let field = ring.field();
    if field.size().is_some() && groups.iter().flatten().all(Poly::is_constant) {
        let number = |f: &Poly| f.coefficients().first().cloned().unwrap_or_else(|| field.zero());
        return ring.constant(formula.value(field, map_groups(&groups, number)));
    }
    over_prime_field(ring, groups, &formula.multidegree(), &|ring, groups| by_cheapest_method(formula, ring, groups))
}

/// Gives the symbolic methods a part of the work that interpolation would take.
fn by_cheapest_method<F: Formula>(formula: &F, ring: &PolyRing, groups: &[Vec<Poly>]) -> Poly {
    let interpolation = Interpolation::plan(formula, ring, groups);
    let allowance = (interpolation.cost() / 8.0) as u64;
    let methods = formula.methods();
    let runner = |&method: &Method<F>| Runner::new(1, move || Some(method(formula, ring, groups)));
    let mut value = attempt(allowance.min(HEAD_START), || methods[0](formula, ring, groups));
    if value.is_none() && allowance > HEAD_START {
        value = attempt(allowance, || race(&methods.iter().map(runner).collect::<Vec<_>>())).flatten();
    }
    value.unwrap_or_else(|| interpolation.run())
}

pub(super) fn map_groups<T, U>(groups: &[Vec<T>], map: impl Fn(&T) -> U) -> Vec<Vec<U>> {
    groups.iter().map(|group| group.iter().map(&map).collect()).collect()
}

/// Evaluates a formula of this multidegree by `compute`, which is given polynomials over the prime field, with integer
/// coefficients if that is `QQ`. The field's parameters and roots become further variables, after the ring's own.
pub fn over_prime_field(
    ring: &PolyRing,
    groups: Vec<Vec<Poly>>,
    multidegree: &[u64],
    compute: &dyn Fn(&PolyRing, &[Vec<Poly>]) -> Poly,
) -> Poly {
    let field = ring.field();
    let mut multiplier = field.one();
    let mut cleared = Vec::new();
    for (group, &degree) in groups.iter().zip(multidegree) {
        let denominator = common_denominator(field, group);
        cleared.push(group.iter().map(|f| ring.scale(f, &denominator)).collect());
        multiplier = field.mul(&multiplier, &field.pow(&denominator, degree));
    }
    let value = match Flattening::of(ring) {
        None => compute(ring, &cleared),
        Some(flattening) => {
            let groups = map_groups(&cleared, |f| flattening.flatten(f));
            flattening.restore(&over_prime_field(&flattening.flat, groups, multidegree, compute))
        }
    };
    ring.scale(&value, &field.inverse(&multiplier))
}

fn common_denominator(field: &Coefficients, group: &[Poly]) -> Scalar {
    let coefficients = group.iter().flat_map(Poly::coefficients);
    match field {
        Coefficients::Rationals => {
            field.integer(&coefficients.fold(Integer::ONE, |lcm, c| lcm.lcm(c.rational().denominator())))
        }
        Coefficients::Parameters(parameters) => {
            let ring = &parameters.fractions.ring;
            let lcm = coefficients.fold(ring.one(), |all, c| lcm(ring, &all, &c.fraction().denominator));
            Scalar::Fraction(Fraction { numerator: lcm, denominator: ring.one() }.into())
        }
        _ => field.one(),
    }
}
