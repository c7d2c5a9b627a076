//! Greatest common divisors and factorisation.

use super::prelude::*;
use crate::algebra::fields::factor;
use crate::algebra::{Domain, PolyRing};
use crate::value::Factorisation;

const FACTORING: &[Trait] = &[AlsoLocal, OnlyPerfect];

builtins!(
    /// The monic greatest common divisor of the arguments, or of the entries of one collection.
    #[example("gcd(x^2 - y^2, 2x^2 + 2xy) => x + y", "gcd([x^2y, xy^2, xyz]) => xy")]
    #[export(peer("Gcd", LOCAL).sends("f", Shape::Polys))]
    #[elsewhere(&["igcd", "PolynomialGCD"])]
    fn gcd(call: &Call, f: Rest<ValueOf<Either<Poly, Collection>>>) -> Fallible<ValueOf<Poly>> {
        of_entries(call, &f.after([]), number_gcd, factor::gcd_of_all).map(ValueOf::from)
    }

    /// The greatest common divisor of numbers.
    #[example("gcd(12, 18) => 6")]
    #[export(OnNumbers("NumberGcd"))]
    fn gcd(_call: &Call, n: Rest<Rational>) -> Fallible<Rational> {
        Ok(number_gcd(&n.0))
    }

    /// The monic least common multiple of the arguments, or of the entries of one collection.
    #[example("lcm(2xy, y^2 + y) => xy^2 + xy")]
    #[export(peer("Lcm", LOCAL).sends("f", Shape::Polys))]
    #[elsewhere(&["ilcm", "PolynomialLCM"])]
    fn lcm(call: &Call, f: Rest<ValueOf<Either<Poly, Collection>>>) -> Fallible<ValueOf<Poly>> {
        of_entries(call, &f.after([]), number_lcm, polynomial_lcm).map(ValueOf::from)
    }

    /// The least common multiple of numbers.
    #[example("lcm(4, 6, 10) => 60")]
    #[export(OnNumbers("NumberLcm"))]
    fn lcm(_call: &Call, n: Rest<Rational>) -> Fallible<Rational> {
        Ok(number_lcm(&n.0))
    }

    /// The monic product of the distinct irreducible factors; 0 for 0.
    #[example("squarefree(2x^3(x + y)^2) => x^2 + xy")]
    #[export(peer("Squarefree", FACTORING))]
    #[elsewhere(&["sqrfree", "sqf_part", "square_free_part"])]
    fn squarefree(call: &Call, f: Poly) -> Fallible<Poly> {
        call.require_no_quotient()?;
        Ok(factor::squarefree(&call.ring.poly, &f))
    }

    /// A constant times powers of monic polynomials that are irreducible over the ring's field.
    #[example("factor(2x^3 - 2xy^2) => 2x(x - y)(x + y)")]
    #[export(peer("IsFactorisation", FACTORING).judges(Shape::Factorisation))]
    #[elsewhere(&["factorise", "factorize"])]
    fn factor(call: &Call, f: Poly) -> Fallible<Arc<Factorisation>> {
        call.require_no_quotient()?;
        let factor::Factorisation { unit, factors } = factor::factor(&call.ring.poly, &f);
        Ok(Arc::new(Factorisation { ring: call.ring.clone(), unit, factors, is_complete: true }))
    }

    /// The set of the monic irreducible factors, each with its exponent.
    #[example("factors(2x^3 + 2x^2y) => {(x, 2), (x + y, 1)}")]
    #[export(peer("AreFactors", FACTORING).judges(Shape::Powers))]
    #[elsewhere(&["factor_list"])]
    fn factors(call: &Call, f: Poly) -> Fallible<Set<(Poly, Integer)>> {
        call.require_nonzero(&f)?;
        call.require_no_quotient()?;
        let factors = factor::factor(&call.ring.poly, &f).factors;
        Ok(Set(factors.into_iter().map(|(f, exponent)| (f, exponent.into())).collect()))
    }

    /// Whether `f` is not constant, and is no product of two polynomials that are not.
    #[example("is_irreducible(x^2 + y^2) => true", "is_irreducible(x^4 + 4y^4) => false")]
    #[export(peer("IsIrreducible", FACTORING))]
    #[elsewhere(&["irreduc", "IrreduciblePolynomialQ"])]
    fn is_irreducible(call: &Call, f: Poly) -> Fallible<bool> {
        call.require_no_quotient()?;
        Ok(factor::is_irreducible(&call.ring.poly, &f))
    }
);

/// Applies the function for plain numbers if all entries are such, and otherwise that for polynomials.
fn of_entries(
    call: &Call,
    arguments: &[Value],
    numbers: fn(&[Rational]) -> Rational,
    polynomials: fn(&PolyRing, Vec<Poly>) -> Poly,
) -> Fallible<Value> {
    let entries = spread(arguments)?;
    if entries.iter().all(|entry| matches!(entry, Value::Number(_))) {
        return Ok(Value::Number(numbers(&entries.iter().map(Value::to_rational).collect::<Fallible<Vec<_>>>()?)));
    }
    call.require_no_quotient()?;
    let all = entries.iter().map(|entry| call.ring.poly(entry)).collect::<Fallible<_>>()?;
    Ok(call.ring.element(polynomials(&call.ring.poly, all)))
}

fn polynomial_lcm(ring: &PolyRing, all: Vec<Poly>) -> Poly {
    all.iter().fold(ring.one(), |multiple, f| factor::lcm(ring, &multiple, f))
}

/// The largest number of which all are integer multiples.
fn number_gcd(numbers: &[Rational]) -> Rational {
    let gcd = |a: Rational, b: &Rational| {
        Rational::new(a.numerator().gcd(b.numerator()), a.denominator().lcm(b.denominator()))
    };
    numbers.iter().fold(Rational::ZERO, gcd)
}

/// The least number that is an integer multiple of all.
fn number_lcm(numbers: &[Rational]) -> Rational {
    let numerator = numbers.iter().fold(Integer::ONE, |multiple, n| multiple.lcm(n.numerator()));
    let denominator = numbers.iter().fold(Integer::ZERO, |common, n| common.gcd(n.denominator()));
    Rational::new(numerator, denominator.max(Integer::ONE))
}
