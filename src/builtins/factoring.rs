//! Greatest common divisors and factorisation.

use std::sync::Arc;

use super::prelude::*;
use crate::algebra::fields::factor;
use crate::algebra::{Domain, Integer, Poly, Rational};
use crate::value::Factorisation;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "gcd(f…: poly | collection) -> poly",
        "The monic greatest common divisor of the arguments, or of the entries of one collection.",
        "gcd(x^2 - y^2, 2x^2 + 2xy) => x + y\ngcd([x^2y, xy^2, xyz]) => xy",
        |call| of_entries(call, number_gcd, |call, all| factor::gcd_of_all(&call.ring.poly, all)),
    ),
    builtin("gcd(n…: number) -> number", "The greatest common divisor of numbers.", "gcd(12, 18) => 6", number_gcd),
    builtin(
        "lcm(f…: poly | collection) -> poly",
        "The monic least common multiple of the arguments, or of the entries of one collection.",
        "lcm(2xy, y^2 + y) => xy^2 + xy",
        |call| of_entries(call, number_lcm, polynomial_lcm),
    ),
    builtin("lcm(n…: number) -> number", "The least common multiple of numbers.", "lcm(4, 6, 10) => 60", number_lcm),
    builtin(
        "squarefree(f: poly) -> poly",
        "The monic product of the distinct irreducible factors; 0 for 0.",
        "squarefree(2x^3(x + y)^2) => x^2 + xy",
        |call| Ok(call.ring.element(factor::squarefree(&call.ring.poly, &factorable(call)?))),
    ),
    builtin(
        "factor(f: poly) -> factorisation",
        "A constant times powers of monic polynomials that are irreducible over the ring's field.",
        "factor(2x^3 - 2xy^2) => 2x(x - y)(x + y)",
        |call| {
            let factor::Factorisation { unit, factors } = factor::factor(&call.ring.poly, &factorable(call)?);
            Ok(Value::Factorisation(Arc::new(Factorisation { ring: call.ring.clone(), unit, factors })))
        },
    ),
    builtin(
        "factors(f: poly) -> {(poly, integer)}",
        "The set of the monic irreducible factors, each with its exponent.",
        "factors(2x^3 + 2x^2y) => {(x, 2), (x + y, 1)}",
        |call| {
            call.nonzero_poly(0)?;
            let factors = factor::factor(&call.ring.poly, &factorable(call)?).factors;
            let pair = |(f, exponent)| Value::tuple(vec![call.ring.element(f), Value::integer(exponent)]);
            Value::set(factors.into_iter().map(pair).collect::<Fallible<_>>()?)
        },
    ),
    builtin(
        "is_irreducible(f: poly) -> bool",
        "Whether `f` is not constant, and is no product of two polynomials that are not.",
        "is_irreducible(x^2 + y^2) => true\nis_irreducible(x^4 + 4y^4) => false",
        |call| Ok(factor::is_irreducible(&call.ring.poly, &factorable(call)?).into()),
    ),
];

/// The one argument, in a ring where factorisation is unique.
fn factorable(call: &Call) -> Fallible<Poly> {
    call.require_no_quotient()?;
    call.poly(0)
}

/// Applies the function for plain numbers if all entries are such, and otherwise that for polynomials.
fn of_entries(
    call: &Call,
    numbers: fn(&Call) -> Fallible<Value>,
    polynomials: fn(&Call, Vec<Poly>) -> Poly,
) -> Fallible<Value> {
    let entries = call.spread(0)?;
    if entries.iter().all(|entry| matches!(entry, Value::Number(_))) {
        return numbers(call);
    }
    call.require_no_quotient()?;
    let all = entries.iter().map(|entry| call.ring.poly(entry)).collect::<Fallible<_>>()?;
    Ok(call.ring.element(polynomials(call, all)))
}

fn polynomial_lcm(call: &Call, all: Vec<Poly>) -> Poly {
    let ring = &call.ring.poly;
    all.iter().fold(ring.one(), |multiple, f| factor::lcm(ring, &multiple, f))
}

fn numbers(call: &Call) -> Fallible<Vec<Rational>> {
    call.spread(0)?.iter().map(Value::to_rational).collect()
}

/// The largest number of which all are integer multiples.
fn number_gcd(call: &Call) -> Fallible<Value> {
    let gcd = |a: Rational, b: &Rational| {
        Rational::new(a.numerator().gcd(b.numerator()), a.denominator().lcm(b.denominator()))
    };
    Ok(Value::Number(numbers(call)?.iter().fold(Rational::ZERO, gcd)))
}

/// The least number that is an integer multiple of all.
fn number_lcm(call: &Call) -> Fallible<Value> {
    let numbers = numbers(call)?;
    let numerator = numbers.iter().fold(Integer::ONE, |multiple, n| multiple.lcm(n.numerator()));
    let denominator = numbers.iter().fold(Integer::ZERO, |common, n| common.gcd(n.denominator()));
    Ok(Value::Number(Rational::new(numerator, denominator.max(Integer::ONE))))
}
