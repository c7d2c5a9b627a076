//! Mora's division, row by row (Cox, Little and O'Shea, Using Algebraic Geometry, chapter 4, section 3).
//!
//! Whatever is left is at all times `u*f - Σ a*g` for a unit `u`. So it may itself serve as a divisor later on, and
//! this is what ends the division under an order that is no well-order.

use super::steps::{if_quick, listed};
use super::{Notation, Steps};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Poly};

/// A divisor, or what is left, with the factors that make it a combination of the dividend and then the divisors.
#[derive(Clone)]
struct Combination {
    name: String,
    value: Poly,
    factors: Vec<Poly>,
}

/// How far the degree of `f` lies above that of its leading monomial.
fn ecart(notation: &Notation, f: &Poly) -> u128 {
    tick(f.len());
    let degree = |monomial: &[u32]| notation.ring().weighted_degree(monomial);
    f.monomials().map(degree).max().unwrap_or(0) - degree(f.leading_monomial())
}

/// What is left in the end. Each step adds a row to `rows`.
fn run(notation: &Notation, dividend: &Poly, divisors: &[Poly], rows: &mut Vec<[String; 6]>) -> Combination {
    let ring = notation.ring();
    let alone = |place: usize, name: String, value: &Poly| {
        let factor = |other: usize| if other == place { ring.one() } else { ring.zero() };
        Combination { name, value: value.clone(), factors: (0..=divisors.len()).map(factor).collect() }
    };
    let mut rest = alone(0, String::new(), dividend);
    let mut reducers: Vec<_> = divisors.iter().zip(0..).map(|(g, at)| alone(at + 1, notation.name(at), g)).collect();
    while !rest.value.is_zero() {
        let leading = rest.value.leading_monomial();
        let fits = |g: &&Combination| !g.value.is_zero() && monomial::divides(g.value.leading_monomial(), leading);
        let Some(g) = reducers.iter().filter(fits).min_by_key(|g| ecart(notation, &g.value)).cloned() else { break };
        let factor = ring.field().div(rest.value.leading_coefficient(), g.value.leading_coefficient());
        let shift = monomial::quotient(leading, g.value.leading_monomial());
        let (own, its) = (ecart(notation, &rest.value), ecart(notation, &g.value));
        let mut kept_as = String::new();
        if its > own {
            kept_as = notation.name(reducers.len());
            reducers.push(Combination { name: kept_as.clone(), ..rest.clone() });
        }
        let times = notation.multiplier(&ring.term(factor.clone(), &shift));
        rows.push([notation.element(&rest.value), own.to_string(), g.name, its.to_string(), times, kept_as]);
        let less = |from: &Poly, taken: &Poly| ring.sub(from, &ring.mul_term(taken, &factor, &shift));
        rest.value = less(&rest.value, &g.value);
        rest.factors = rest.factors.iter().zip(&g.factors).map(|(from, taken)| less(from, taken)).collect();
    }
    rest
}

pub fn weak_normal_form(notation: &Notation, dividend: &Poly, divisors: &[Poly]) -> Poly {
    run(notation, dividend, divisors, &mut Vec::new()).value
}

pub fn divide(steps: &mut Steps, notation: &Notation, dividend: &Poly, divisors: &[Poly]) {
    steps.say(format!(
        "Divide `{} = {}` by it as Mora does. The écart of a polynomial is its degree less that of its leading \
         monomial. Of the divisors that fit, take one of least écart. If that is above the écart of what is left, \
         keep what is left as a further divisor.",
        notation.dividend,
        notation.element(dividend)
    ));
    let mut rows = Vec::new();
    let rest = if_quick(|| run(notation, dividend, divisors, &mut rows));
    steps.cut_table(["left to divide", "écart", "divisor", "its écart", "times", "kept as"], &rows);
    let Some(Combination { value: remainder, factors, .. }) = rest else {
        return steps.say("… The division goes on for too long to show.");
    };
    let quotients: Vec<Poly> = factors[1..].iter().map(|factor| notation.ring().neg(factor)).collect();
    let left = notation.multiple(&factors[0], &notation.dividend);
    let right = notation.combination(&quotients, |index| notation.name(index), &remainder);
    let unit = if notation.ring().is_one(&factors[0]) { "" } else { ", where the factor on the left is a unit" };
    steps.say(format!("So `{left} = {right}`{unit}, and a weak normal form is `{}`.", notation.element(&remainder)));
    if !remainder.is_zero() {
        let leading = listed(divisors.iter().map(|g| notation.monomial(g.leading_monomial())));
        let term = notation.leading_term(&remainder);
        steps.say(format!("Its leading term `{term}` is a multiple of none of the leading monomials: {leading}."));
    }
}
