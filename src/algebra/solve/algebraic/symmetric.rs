//! Sums and products over many solutions, simplified by Vieta's formulas.
//!
//! Adding the roots of a polynomial of degree `n` one by one passes through numbers of degree up to `2^n`. Taken all
//! together, their sum is a coefficient.

use std::collections::BTreeMap;

use super::exact::Polynomial;
use super::{Algebraic, Form, Place};
use crate::algebra::Rational;

/// A product is taken apart into at most this many factors. A high power has far more than it has nodes.
const MAX_FACTORS: usize = 4096;

/// An equal number with fewer summands or factors, if some of them make up a rational.
pub(super) fn simplify(number: &Algebraic) -> Option<Algebraic> {
    match &number.0.form {
        Form::Linear(..) => simplify_sum(number),
        Form::Product(_) => simplify_product(number),
        _ => None,
    }
}

fn simplify_sum(number: &Algebraic) -> Option<Algebraic> {
    let (constant, summands) = number.summands();
    let count = Some(summands.len()).filter(|&count| count > 2)?;
    let (orbits, mut rest) = full_orbits(summands);
    let trace = |f: &Polynomial| -Rational::new(f[f.len() - 2].clone(), f[f.len() - 1].clone());
    let mut constant = orbits.iter().fold(constant, |sum, f| sum + trace(f));
    // Solutions often come in pairs that are symmetric about a rational.
    let mut single = Vec::new();
    while let Some(last) = rest.pop() {
        match rest.iter().enumerate().find_map(|(place, other)| Some((place, last.add(other).rational()?))) {
            Some((place, sum)) => {
                rest.swap_remove(place);
                constant = constant + sum;
            }
            None => single.push((Rational::ONE, last)),
        }
    }
    (single.len() < count).then(|| Algebraic::linear(constant, single))
}

fn simplify_product(number: &Algebraic) -> Option<Algebraic> {
    let (mut pending, mut factors, mut constant) = (vec![number.clone()], Vec::new(), Rational::ONE);
    while let Some(next) = pending.pop().filter(|_| factors.len() <= MAX_FACTORS) {
        match (&next.0.form, &next.0.place) {
            (Form::Product(pair), Place::Several) => pending.extend(pair.iter().cloned()),
            (Form::Linear(zero, terms), Place::Several) if zero.is_zero() && terms.len() == 1 => {
                constant = constant * &terms[0].0;
                pending.push(terms[0].1.clone());
            }
            _ => factors.push(next),
        }
    }
    let (orbits, rest) = (3..=MAX_FACTORS).contains(&factors.len()).then(|| full_orbits(factors))?;
    let norm = |f: &Polynomial| {
        let ratio = Rational::new(f[0].clone(), f[f.len() - 1].clone());
        if f.len().is_multiple_of(2) { -ratio } else { ratio }
    };
    let constant = orbits.iter().fold(constant, |product, f| product * norm(f));
    (!orbits.is_empty()).then(|| rest.iter().fold(constant.into(), |product: Algebraic, factor| product.mul(factor)))
}

/// Takes out, as often as it can, all the roots of an irreducible polynomial. Gives those polynomials and what is left.
fn full_orbits(numbers: Vec<Algebraic>) -> (Vec<Polynomial>, Vec<Algebraic>) {
    let (simple, mut rest): (Vec<_>, Vec<_>) = numbers.into_iter().partition(|n| matches!(n.0.place, Place::At(_)));
    let mut roots: BTreeMap<Polynomial, Vec<Vec<Algebraic>>> = BTreeMap::new();
    for number in simple {
        let classes = roots.entry(number.minimal_polynomial()).or_default();
        match classes.iter_mut().find(|class| class[0].equals(&number)) {
            Some(class) => class.push(number),
            None => classes.push(vec![number]),
        }
    }
    let mut orbits = Vec::new();
    for (f, classes) in roots {
        let copies = classes.iter().map(Vec::len).min().filter(|_| classes.len() + 1 == f.len()).unwrap_or(0);
        rest.extend(classes.into_iter().flat_map(|class| class.into_iter().skip(copies)));
        orbits.extend(std::iter::repeat_n(f, copies));
    }
    (orbits, rest)
}
