//! The parts of a polynomial, derivatives and substitution.

use super::expansions::{largest_first, of_written_degree};
use super::prelude::*;
use crate::algebra::Degree;
use crate::algebra::fields::Fraction;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::reserve;
use crate::algebra::{Domain, Field, Matrix, PolyRing, Scalar};
use crate::value::{require_entries, substitute, substitute_matrices};

type Differentiable = Either<Fraction, Either<Vec<Poly>, Arc<Matrix>>>;

builtins!(
    /// The leading term.
    #[example("lt(2x + 3y^2) => 3y^2", "lt(2x + 3y^2, lex) => 2x")]
    #[export(peer("Lt", EVERYWHERE))]
    #[elsewhere(&["lead", "leadTerm", "leading_term"])]
    fn lt(call: &Call, f: Poly, order: Option<Arc<OrderSpec>>) -> Fallible<Poly> {
        leading(call, &f, order).map(|(c, monomial)| call.ring.poly.term(c, &monomial))
    }

    /// The leading monomial.
    #[example("lm(2x + 3y^2) => y^2")]
    #[export(peer("Lm", EVERYWHERE))]
    #[elsewhere(&["leadmonom", "leadMonomial", "leading_monomial"])]
    fn lm(call: &Call, f: Poly, order: Option<Arc<OrderSpec>>) -> Fallible<Poly> {
        leading(call, &f, order).map(|(_, monomial)| call.ring.poly.monomial(&monomial))
    }

    /// The leading coefficient.
    #[example("lc(2x + 3y^2) => 3")]
    #[export(peer("Lc", EVERYWHERE))]
    #[elsewhere(&["leadcoef", "lcoeff", "leadCoefficient", "leading_coefficient"])]
    fn lc(call: &Call, f: Poly, order: Option<Arc<OrderSpec>>) -> Fallible<Poly> {
        leading(call, &f, order).map(|(c, _)| call.ring.poly.constant(c))
    }

    /// The tuple of the leading monomial's exponents.
    #[example("multidegree(x^2z + y) => (2, 0, 1)")]
    #[export(peer("Multidegree", EVERYWHERE))]
    #[elsewhere(&["multideg", "leadexp", "exponents"])]
    fn multidegree(call: &Call, f: Poly, order: Option<Arc<OrderSpec>>) -> Fallible<Value> {
        Value::tuple(leading(call, &f, order)?.1.into_iter().map(Value::integer).collect())
    }

    /// The total degree, under the ring's weights or the sum of its grading's rows; -1 for 0.
    #[example("degree(x^2y + z) => 3")]
    #[export(peer("Degree", EVERYWHERE))]
    #[elsewhere(&["deg", "total_degree", "Exponent", "vdim", "mult", "vector_space_dimension"])]
    fn degree(call: &Call, f: Poly) -> Fallible<Integer> {
        call.ring.poly.multigrading().require_positive_sum()?;
        Ok(f.monomials().map(|m| call.ring.poly.weighted_degree(m)).max().map_or((-1).into(), Integer::from))
    }

    /// The degree in `x`; -1 for 0.
    #[example("degree(x^2y + z, y) => 1")]
    #[export(peer("DegreeIn", EVERYWHERE))]
    fn degree(_call: &Call, f: Poly, x: Variable) -> Fallible<i64> {
        Ok(if f.is_zero() { -1 } else { f.degree_in(x.0).into() })
    }

    /// The terms, largest first.
    #[example("terms(1 + 2x + y^2) => [y^2, 2x, 1]")]
    #[export(peer("Terms", EVERYWHERE))]
    #[elsewhere(&["MonomialList"])]
    fn terms(call: &Call, f: Poly) -> Fallible<Vec<Poly>> {
        Ok(f.terms().map(|(c, monomial)| call.ring.poly.term(c.clone(), monomial)).collect())
    }

    /// The monomials of degree `d` in the current ring, largest first.
    #[example("monomials(2) => [x^2, xy, y^2, xz, yz, z^2]")]
    #[export(peer("Monomials", LOCAL))]
    fn monomials(call: &Call, d: ValueOf<Degree>) -> Fallible<Vec<Poly>> {
        let poly = &call.ring.poly;
        Ok(largest_first(poly, of_written_degree(call, &d, &Vec::from_iter(0..poly.width()))?))
    }

    /// The coefficient of the monomial `m`.
    #[example("coefficient(3xy + x, xy) => 3")]
    #[export(peer("Coefficient", EVERYWHERE))]
    #[elsewhere(&["coeff", "monomial_coefficient", "coeff_monomial"])]
    fn coefficient(call: &Call, f: Poly, m: Poly) -> Fallible<Poly> {
        let poly = &call.ring.poly;
        if m.len() != 1 || !poly.field().is_one(m.leading_coefficient()) {
            return Err(Failure::expected("a monomial", &call.ring.element(m)));
        }
        Ok(poly.constant(poly.coefficient(&f, m.leading_monomial())))
    }

    /// The coefficients of the powers of `x`, constant term first.
    #[example("coefficients(x^2y + z, x) => [z, 0, y]")]
    #[export(peer("Coefficients", EVERYWHERE))]
    #[elsewhere(&["coeffs", "all_coeffs", "CoefficientList"])]
    fn coefficients(call: &Call, f: Poly, x: Variable) -> Fallible<Vec<Poly>> {
        require_entries(f.degree_in(x.0) + 1);
        Ok(call.ring.poly.coefficients_in(&f, x.0))
    }

    /// `f` over its leading coefficient; 0 for 0.
    #[example("monic(2x + 1) => x + 1/2")]
    #[export(peer("Monic", EVERYWHERE))]
    fn monic(call: &Call, f: Poly) -> Fallible<Poly> {
        Ok(call.ring.poly.monic(&f))
    }

    /// The partial derivative, of each entry in a list or matrix.
    #[example("diff(x^2y, x) => 2xy", "diff(1/x, x) => -1/x^2")]
    #[export([
        peer("Diff", EVERYWHERE).sends("f", Shape::Poly),
        peer("DiffRatio", &[AlsoLocal, GivesRatio]),
        peer("DiffList", EVERYWHERE).sends("f", Shape::Polys),
        peer("DiffMatrix", EVERYWHERE).sends("f", Shape::Matrix),
    ])]
    #[elsewhere(&["D", "derivative"])]
    fn diff(call: &Call, f: ValueOf<Differentiable>, x: Variable) -> Fallible<Same> {
        diff(call, &f, x.0).map(Same)
    }

    /// `v` with variables or parameters replaced, all at once, in every polynomial that it holds. A polynomial may
    /// also be taken at square matrices that commute. A point gives a value to each of the ring's variables in turn.
    #[example(
        "subst(x^2 + y, x = y, y = 1) => y^2 + 1",
        "subst([x, y], [v = 0 for v in vars()]) => [0, 0]",
        "subst(x*y + z, (2, 3, 1)) => 7",
        "subst(x^2 + y, x = matrix([[0, 1], [1, 0]])) => [[y + 1, 0], [0, y + 1]]"
    )]
    #[export(Unrolled)]
    #[elsewhere(&["subs", "sub", "substitute", "eval", "evaluate", "ReplaceAll"])]
    fn subst(
        call: &Call,
        v: Value,
        first: ValueOf<Either<Equation, Either<List, Point>>>,
        more: Rest<ValueOf<Equation>>,
    ) -> Fallible<Alike> {
        let sides = |equation: &Value| Equation::read(call, equation).map(|Equation(old, new)| (old, new));
        let given = more.after([first.0]);
        let replacements: Vec<_> = match (&given[..], spread(&given)?.first()) {
            ([_], Some(coordinate)) if coordinate.is_scalar() && v.ring().is_none() => Vec::new(),
            ([point], Some(coordinate)) if coordinate.is_scalar() => {
                let variable = |index| Value::Poly(call.ring.clone(), call.ring.poly.variable(index).into());
                (0..call.ring.poly.width()).map(variable).zip(call.point(point)?).collect::<Vec<_>>()
            }
            _ => spread(&given)?.iter().map(sides).collect::<Fallible<_>>()?,
        };
        if replacements.iter().any(|(_, new)| matches!(new, Value::Matrix(..))) {
            return substitute_matrices(&call.ring, &v, &replacements).map(Alike);
        }
        substitute(&call.ring, &v, &replacements).map(Alike)
    }

    /// `f` with each term raised to the top degree by a power of `h`, which must not occur in it.
    #[example("homogenize(x^2 + y + 1, z) => x^2 + yz + z^2")]
    #[export(peer("Homogenize", EVERYWHERE))]
    #[elsewhere(&["homog", "homogenise"])]
    fn homogenize(call: &Call, f: Poly, h: Variable) -> Fallible<Poly> {
        homogenize(call, &f, h.0)
    }

    /// Whether all terms have the same degree, under the ring's grading.
    #[example("is_homogeneous(x^2 + yz) => true")]
    #[export(peer("IsHomogeneous", &[AlsoLocal, AlsoQuotient, OnlyOneRow]))]
    fn is_homogeneous(call: &Call, f: Poly) -> Fallible<bool> {
        Ok(call.ring.poly.multigrading().is_homogeneous(&f))
    }

    /// The numerator of a rational number.
    #[example("numerator(-4/6) => -2")]
    #[export(OnNumbers("NumberNumerator"))]
    #[elsewhere(&["numer"])]
    fn numerator(_call: &Call, a: Rational) -> Fallible<Integer> {
        Ok(a.numerator().clone())
    }

    /// The numerator, in lowest terms.
    #[example("numerator(x/(2xy)) => 1/2")]
    #[export(peer("Numerator", LOCAL))]
    fn numerator(_call: &Call, f: Fraction) -> Fallible<Poly> {
        Ok(f.numerator)
    }

    /// The positive denominator of a rational number.
    #[example("denominator(-4/6) => 3")]
    #[export(OnNumbers("NumberDenominator"))]
    #[elsewhere(&["denom"])]
    fn denominator(_call: &Call, a: Rational) -> Fallible<Integer> {
        Ok(a.denominator().clone())
    }

    /// The monic denominator, in lowest terms.
    #[example("denominator(x/(2xy)) => y")]
    #[export(peer("Denominator", LOCAL))]
    fn denominator(_call: &Call, f: Fraction) -> Fallible<Poly> {
        Ok(f.denominator)
    }
);

fn leading(call: &Call, f: &Poly, order: Option<Arc<OrderSpec>>) -> Fallible<(Scalar, Vec<u32>)> {
    call.require_nonzero(f)?;
    let f = call.ring.ordered(order.as_deref())?.reorder(f);
    Ok((f.leading_coefficient().clone(), f.leading_monomial().to_vec()))
}

pub(super) fn monomials(poly: &PolyRing, degree: usize) -> Vec<Poly> {
    let degree = monomial::exponent(degree as u64);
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
    poly.from_terms(all).monomials().map(|m| poly.monomial(m)).collect()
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
