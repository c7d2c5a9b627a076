//! The parts of a polynomial, derivatives and substitution.

use super::prelude::*;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::reserve;
use crate::algebra::{Domain, Field, Integer, Poly, Scalar};
use crate::value::{require_entries, substitute};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "lt(f: poly, order?: order) -> poly",
        "The leading term.",
        "lt(2x + 3y^2) => 3y^2\nlt(2x + 3y^2, lex) => 2x",
        |call| leading(call).map(|(c, monomial)| call.ring.element(call.ring.poly.term(c, &monomial))),
    ),
    builtin("lm(f: poly, order?: order) -> poly", "The leading monomial.", "lm(2x + 3y^2) => y^2", |call| {
        leading(call).map(|(_, monomial)| call.ring.element(call.ring.poly.monomial(&monomial)))
    }),
    builtin("lc(f: poly, order?: order) -> poly", "The leading coefficient.", "lc(2x + 3y^2) => 3", |call| {
        leading(call).map(|(c, _)| call.ring.constant(c))
    }),
    builtin(
        "multidegree(f: poly, order?: order) -> any",
        "The tuple of the leading monomial's exponents.",
        "multidegree(x^2z + y) => (2, 0, 1)",
        |call| Value::tuple(leading(call)?.1.into_iter().map(Value::integer).collect()),
    ),
    builtin(
        "degree(f: poly, x?: variable) -> integer",
        "The total degree (weighted, in a ring with weights), or the degree in `x`; -1 for 0.",
        "degree(x^2y + z) => 3\ndegree(x^2y + z, y) => 1",
        degree,
    ),
    builtin("terms(f: poly) -> [poly]", "The terms, largest first.", "terms(1 + 2x + y^2) => [y^2, 2x, 1]", |call| {
        call.ring.list(call.poly(0)?.terms().map(|(c, monomial)| call.ring.poly.term(c.clone(), monomial)))
    }),
    builtin(
        "monomials(d: integer) -> [poly]",
        "The monomials of degree `d` in the current ring, largest first.",
        "monomials(2) => [x^2, xy, y^2, xz, yz, z^2]",
        monomials,
    ),
    builtin(
        "coefficient(f: poly, m: poly) -> poly",
        "The coefficient of the monomial `m`.",
        "coefficient(3xy + x, xy) => 3",
        coefficient,
    ),
    builtin(
        "coefficients(f: poly, x: variable) -> [poly]",
        "The coefficients of the powers of `x`, constant term first.",
        "coefficients(x^2y + z, x) => [z, 0, y]",
        |call| {
            let (f, variable) = (call.poly(0)?, call.variable(1)?);
            require_entries(f.degree_in(variable) + 1);
            call.ring.list(call.ring.poly.coefficients_in(&f, variable))
        },
    ),
    builtin(
        "monic(f: poly) -> poly",
        "`f` over its leading coefficient; 0 for 0.",
        "monic(2x + 1) => x + 1/2",
        |call| Ok(call.ring.element(call.ring.poly.monic(&call.poly(0)?))),
    ),
    builtin(
        "diff(f: fraction | polys | matrix, x: variable) -> same",
        "The partial derivative, of each entry in a list or matrix.",
        "diff(x^2y, x) => 2xy\ndiff(1/x, x) => -1/x^2",
        |call| diff(call, call.value(0), call.variable(1)?),
    ),
    builtin(
        "subst(v: any, first: equation | list, more…: equation) -> alike",
        "`v` with variables or parameters replaced, all at once, in every polynomial that it holds.",
        "subst(x^2 + y, x = y, y = 1) => y^2 + 1\nsubst([x, y], [v = 0 for v in vars()]) => [0, 0]",
        subst,
    ),
    builtin(
        "homogenize(f: poly, h: variable) -> poly",
        "`f` with each term raised to the top degree by a power of `h`, which must not occur in it.",
        "homogenize(x^2 + y + 1, z) => x^2 + yz + z^2",
        |call| Ok(call.ring.element(homogenize(call, &call.poly(0)?, call.variable(1)?)?)),
    ),
    builtin(
        "is_homogeneous(f: poly) -> bool",
        "Whether all terms have the same degree, under the ring's weights.",
        "is_homogeneous(x^2 + yz) => true",
        |call| Ok(call.ring.poly.is_homogeneous(&call.poly(0)?).into()),
    ),
    builtin(
        "numerator(a: number) -> integer",
        "The numerator of a rational number.",
        "numerator(-4/6) => -2",
        |call| Ok(Value::integer(call.value(0).to_rational()?.numerator().clone())),
    ),
    builtin("numerator(f: fraction) -> poly", "The numerator, in lowest terms.", "numerator(x/(2xy)) => 1/2", |call| {
        Ok(call.ring.element(call.ring.fraction(call.value(0))?.numerator))
    }),
    builtin(
        "denominator(a: number) -> integer",
        "The positive denominator of a rational number.",
        "denominator(-4/6) => 3",
        |call| Ok(Value::integer(call.value(0).to_rational()?.denominator().clone())),
    ),
    builtin(
        "denominator(f: fraction) -> poly",
        "The monic denominator, in lowest terms.",
        "denominator(x/(2xy)) => y",
        |call| Ok(call.ring.element(call.ring.fraction(call.value(0))?.denominator)),
    ),
];

fn leading(call: &Call) -> Fallible<(Scalar, Vec<u32>)> {
    let f = call.ordered(1)?.reorder(&call.nonzero_poly(0)?);
    Ok((f.leading_coefficient().clone(), f.leading_monomial().to_vec()))
}

fn degree(call: &Call) -> Fallible<Value> {
    let f = call.poly(0)?;
    let variable = call.has(1).then(|| call.variable(1)).transpose()?;
    let degree = |m: &[u32]| variable.map_or_else(|| call.ring.poly.weighted_degree(m), |variable| m[variable].into());
    Ok(f.monomials().map(degree).max().map_or(Value::integer(-1), Value::integer))
}

fn monomials(call: &Call) -> Fallible<Value> {
    let poly = &call.ring.poly;
    let degree = call.integer(0)?;
    if degree.is_negative() {
        return Value::list(Vec::new());
    }
    let degree = monomial::exponent(call.count(0)? as u64);
    if poly.width() > 0 && poly.grading().iter().all(|&weight| weight == 1) {
        let count =
            require_entries(Integer::binomial(&(degree as usize + poly.width() - 1).into(), poly.width() as u64 - 1));
        reserve(count * (200 + 8 * poly.width()));
    }
    let mut all = Vec::new();
    monomial::for_each_of_degree(poly.grading(), degree, |m| {
        require_entries(all.len() + 1);
        all.push((poly.field().one(), m.to_vec()));
    });
    call.ring.list(poly.from_terms(all).monomials().map(|m| poly.monomial(m)))
}

fn coefficient(call: &Call) -> Fallible<Value> {
    let (poly, m) = (&call.ring.poly, call.poly(1)?);
    if m.len() != 1 || !poly.field().is_one(m.leading_coefficient()) {
        return Err(Failure::expected("a monomial", call.value(1)));
    }
    Ok(call.ring.constant(poly.coefficient(&call.poly(0)?, m.leading_monomial())))
}

fn diff(call: &Call, value: &Value, variable: usize) -> Fallible<Value> {
    let (ring, poly) = (&call.ring, &call.ring.poly);
    if ring.relations.iter().any(|relation| !ring.vanishes(&poly.derivative(relation, variable))) {
        return Err(call.refuse("depends on the representative in this quotient ring"));
    }
    match value {
        Value::Matrix(..) => Ok(ring.matrix(ring.to_matrix(value)?.map(|f| poly.derivative(f, variable)))),
        Value::Fraction(..) => {
            let (f, fractions) = (ring.fraction(value)?, ring.fractions());
            let [above, below] =
                [&f.numerator, &f.denominator].map(|part| fractions.polynomial(poly.derivative(part, variable)));
            let change = fractions.sub(&above, &fractions.mul(&f, &below));
            Ok(ring.quotient(fractions.div(&change, &fractions.polynomial(f.denominator))))
        }
        _ if value.is_scalar() => Ok(ring.element(poly.derivative(&ring.poly(value)?, variable))),
        _ => Value::list(value.sequence()?.iter().map(|entry| diff(call, entry, variable)).collect::<Fallible<_>>()?),
    }
}

fn subst(call: &Call) -> Fallible<Value> {
    let sides = |equation: &Value| match equation {
        Value::Equation(sides) => Ok((sides[0].clone(), sides[1].clone())),
        other => Err(Failure::expected("an equation such as `x = 1`", other)),
    };
    substitute(&call.ring, call.value(0), &call.spread(1)?.iter().map(sides).collect::<Fallible<Vec<_>>>()?)
}

/// `f` made homogeneous under the ring's grading by powers of `variable`.
pub(super) fn homogenize(call: &Call, f: &Poly, variable: usize) -> Fallible<Poly> {
    let (poly, name) = (&call.ring.poly, &call.ring.variables[variable]);
    if f.degree_in(variable) > 0 {
        return Err(call.refuse(&format!("needs a variable that does not occur, and `{name}` does")));
    }
    let top = f.monomials().map(|m| poly.weighted_degree(m)).max().unwrap_or(0);
    let weight = u128::from(poly.grading()[variable]);
    let raised = |(c, m): (&Scalar, &[u32])| {
        let gap = top - poly.weighted_degree(m);
        if !gap.is_multiple_of(weight) {
            return Err(
                call.refuse(&format!("cannot make up a degree of {gap} with `{name}`, whose weight is {weight}"))
            );
        }
        let power = monomial::exponent(u64::try_from(gap / weight).unwrap_or(u64::MAX));
        Ok((c.clone(), monomial::product(m, &monomial::power(m.len(), variable, power))))
    };
    Ok(poly.from_terms(f.terms().map(raised).collect::<Fallible<Vec<_>>>()?))
}
