//! Taking a polynomial apart by variables or by degree, power series, and interpolation.

use rustc_hash::FxHashMap;

use super::prelude::*;
use crate::algebra::Degree;
use crate::algebra::arith::integer_multiple;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::Fraction;
use crate::algebra::poly::Pieces;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Order, PolyRing, Scalar, groebner};
use crate::value::arithmetic::{Operator, operate};

builtins!(
    /// The variables that occur in `f`, in the ring's order.
    #[example("variables(z^2 + x) => [x, z]")]
    #[export(peer("Variables", EVERYWHERE))]
    #[elsewhere(&["support", "indets", "free_symbols", "Variables"])]
    fn variables(call: &Call, f: Fraction) -> Fallible<Vec<Poly>> {
        Ok(occurring(&call.ring.poly, &[f.numerator, f.denominator]))
    }

    /// The variables that occur in `gens(I)`, in the ring's order.
    #[example("variables(<z, y^2 - z>) => [y, z]")]
    #[export(peer("Variables", EVERYWHERE).sends("I", Shape::Generators))]
    fn variables(call: &Call, I: Arc<Ideal>) -> Fallible<Vec<Poly>> {
        Ok(occurring(&call.ring.poly, &I.listed()?))
    }

    /// The monomials of degree `d` in the variables `X`, largest first.
    #[example("monomials(2, [x, z]) => [x^2, xz, z^2]")]
    #[export(peer("MonomialsIn", LOCAL))]
    fn monomials(call: &Call, d: ValueOf<Degree>, X: Variables) -> Fallible<Vec<Poly>> {
        Ok(largest_first(&call.ring.poly, of_written_degree(call, &d, &X.0)?))
    }

    /// The monomials in the variables `X` that occur in `f`, largest first, each with its coefficient in the others.
    #[example("coefficients(x^2z + x^2 - yz, [x, y]) => [(x^2, z + 1), (y, -z)]")]
    #[export(peer("CoefficientsIn", LOCAL))]
    #[elsewhere(&["coef", "collect", "Collect", "CoefficientRules"])]
    fn coefficients(call: &Call, f: Poly, X: Variables) -> Fallible<Vec<(Poly, Poly)>> {
        let ring = &call.ring.poly;
        Ok(ring.collect(&f, &X.0).into_iter().map(|(exponents, c)| (ring.monomial(&exponents), c)).collect())
    }

    /// The terms of degree at most `d`.
    #[example("jet((1 + x)^5, 2) => 10x^2 + 5x + 1")]
    #[export(peer("Jet", LOCAL))]
    #[elsewhere(&["truncate", "mtaylor"])]
    fn jet(call: &Call, f: Poly, d: Integer) -> Fallible<Poly> {
        require_graded(call)?;
        Ok(f.filter(|exponents| Integer::from(call.ring.poly.weighted_degree(exponents)) <= d))
    }

    /// The terms of degree `d`.
    #[example("homogeneous_part((1 + x + y)^3, 1) => 3x + 3y")]
    #[export(peer("HomogeneousPart", LOCAL))]
    #[elsewhere(&["part", "homogeneous_component", "homogeneous_components"])]
    fn homogeneous_part(call: &Call, f: Poly, d: Integer) -> Fallible<Poly> {
        require_graded(call)?;
        Ok(f.filter(|exponents| Integer::from(call.ring.poly.weighted_degree(exponents)) == d))
    }

    /// The terms below `x^n` of the power series of `f` at `x = 0`. Other variables are coefficients.
    #[example("series(1/(1 - x - x^2), x, 5) => 5x^4 + 3x^3 + 2x^2 + x + 1")]
    #[export(peer("IsSeries", LOCAL).sends("x", Shape::Poly).judges(Shape::Ratio))]
    #[elsewhere(&["taylor", "Series"])]
    fn series(call: &Call, f: Fraction, x: Symbol, n: usize) -> Fallible<Fraction> {
        call.require_no_quotient()?;
        let name = x.0.brief();
        let Some(variable) = call.ring.place(&name) else {
            return match f.numerator.is_constant() && f.denominator.is_constant() && n > 0 {
                true => Ok(f),
                false => Err(Failure::expected("a variable of the series", &x.0)),
            };
        };
        let length = u32::try_from(n).unwrap_or(u32::MAX);
        let Some([above, below]) = call.ring.poly.series(&f.numerator, &f.denominator, variable, length) else {
            return Err(call.refuse(&format!("has no value here, since the fraction has a pole at `{name} = 0`")));
        };
        Ok(call.ring.fractions().fraction(&above, &below))
    }

    /// The multiple of `f` whose coefficients are coprime integers, the leading one positive; 0 for 0.
    #[example("primitive_part(-2/3x + 4/9) => 3x - 2")]
    #[export(peer("PrimitivePart", &[AlsoLocal, OnlyRationals]))]
    #[elsewhere(&["cleardenom", "primpart", "primitive", "clear_denominators"])]
    fn primitive_part(call: &Call, f: Poly) -> Fallible<Poly> {
        let (ring, field) = (&call.ring.poly, call.ring.field());
        let numbers: Option<Vec<Rational>> = f.coefficients().iter().map(|c| field.as_rational(c)).collect();
        let Some(numbers) = numbers.filter(|_| field.characteristic().is_zero()) else {
            return Err(call.refuse("needs rational coefficients").with_hint("`monic(f)` serves over every field"));
        };
        // A monic polynomial times its least common denominator has coprime coefficients.
        let monic: Vec<Rational> = numbers.iter().map(|number| number / &numbers[0]).collect();
        Ok(ring.scale(&ring.monic(&f), &field.integer(&integer_multiple(monic.iter()).1)))
    }

    /// `g` applied to `f` as a differential operator: each variable of `g` stands for the derivative by it.
    #[example("contract(x^2, x^3) => 6x", "contract(x^2 + y^2, x^3 - 3xy^2) => 0")]
    #[export(peer("Contract", LOCAL))]
    fn contract(call: &Call, g: Poly, f: Poly) -> Fallible<Poly> {
        super::matrices::require_free(call, &g.support())?;
        Ok(call.ring.poly.contract(&g, &f))
    }

    /// The polynomial with these values at the points, among the combinations of the standard monomials of their ideal.
    #[example("ring R = QQ[x]", "interpolate([0, 1, 2], [0, 1, 4]) => x^2")]
    #[export(peer("IsInterpolant", &[]).sends("points", Shape::Points).judges(Shape::Poly))]
    #[elsewhere(&["interp", "InterpolatingPolynomial", "lagrange_polynomial", "PolynomialInterpolation"])]
    fn interpolate(call: &Call, points: List, values: Vec<Poly>) -> Fallible<Poly> {
        interpolate(call, &points.0, &values)
    }

    /// `f(f - 1)⋯(f - k + 1)/k!`; 0 for negative `k`.
    #[example("binomial(x, 2) => (x^2 - x)/2", "binomial(1/2, 2) => -1/8")]
    #[export(peer("BinomialOfPolynomial", EVERYWHERE).sends("f", Shape::Poly))]
    fn binomial(call: &Call, f: ValueOf<Fraction>, k: Integer) -> Fallible<Value> {
        binomial(call, &f.as_rational().map_or(f.0, Value::Number), &k)
    }

    /// The ideal of the initial forms of `I`: the sums of the terms of greatest weight, where the variables have the
    /// weights `w`, which are not negative.
    #[example("initial_ideal(<x^2 + y^2 + z>, [1, 1, 0]) => <x^2 + y^2>")]
    #[export(peer("InitialIdeal", &[Unordered]).sends("w", Shape::Polys))]
    #[elsewhere(&["initial", "initialIdeal", "initialIdealW"])]
    fn initial_ideal(call: &Call, I: Arc<Ideal>, w: List) -> Fallible<Arc<Ideal>> {
        call.require_global()?;
        let weights = integer_weights(call, &w.0)?;
        if call.ring.relations.iter().any(|f| !call.ring.vanishes(&ideal::initial_form(f, &weights))) {
            return Err(call.refuse("needs weights under which the ring's relations are homogeneous"));
        }
        Ok(Ideal::computed(&call.ring, ideal::initial_ideal(&call.ring.poly, &I.with_relations(), &weights)))
    }
);

fn occurring(ring: &PolyRing, polynomials: &[Poly]) -> Vec<Poly> {
    let mut variables: Vec<usize> = polynomials.iter().flat_map(Poly::support).collect();
    variables.sort_unstable();
    variables.dedup();
    variables.into_iter().map(|variable| ring.variable(variable)).collect()
}

/// The exponents of the monomials of a degree in some of the variables.
pub(super) fn of_degree(ring: &PolyRing, degree: &Integer, variables: &[usize]) -> Vec<Vec<u32>> {
    let weights = variables.iter().map(|&variable| ring.grading()[variable]).collect();
    let smaller = PolyRing::new(ring.field().clone(), Order::grevlex(variables.len())).with_grading(weights);
    let placed = |m: &Poly| {
        let mut exponents = vec![0; ring.width()];
        variables.iter().zip(m.leading_monomial()).for_each(|(&variable, &exponent)| exponents[variable] = exponent);
        exponents
    };
    natural(degree)
        .map_or_else(Vec::new, |degree| super::polynomials::monomials(&smaller, degree).iter().map(placed).collect())
}

/// The same for a degree as a document writes it, which is a tuple under a grading with several rows.
pub(super) fn of_written_degree(call: &Call, degree: &Value, variables: &[usize]) -> Fallible<Vec<Vec<u32>>> {
    let grading = call.ring.poly.multigrading();
    if grading.is_by_weights() && degree.is_scalar() {
        return Ok(of_degree(&call.ring.poly, &degree.to_integer()?, variables));
    }
    let mut all = Vec::new();
    Pieces::among(grading, variables).for_each(&call.ring.degree(degree)?, |m| {
        crate::value::require_entries(all.len() + 1);
        all.push(m.to_vec());
    });
    Ok(all)
}

/// The monomials with these exponents, largest first.
pub(super) fn largest_first(ring: &PolyRing, exponents: Vec<Vec<u32>>) -> Vec<Poly> {
    let sum = ring.from_terms(exponents.into_iter().map(|m| (ring.field().one(), m)));
    sum.monomials().map(|m| ring.monomial(m)).collect()
}

/// In a quotient ring, the terms of one degree depend on the representative unless the relations are homogeneous.
pub(super) fn require_graded(call: &Call) -> Fallible<()> {
    if call.ring.is_quotient() && !ideal::is_homogeneous(&call.ring.poly, &call.ring.relations) {
        return Err(call.refuse("needs degrees, and the relations of this ring are not homogeneous"));
    }
    Ok(())
}

fn interpolate(call: &Call, points: &[Value], values: &[Poly]) -> Fallible<Poly> {
    call.require_global()?;
    let (ring, field) = (&call.ring.poly, call.ring.field());
    if points.len() != values.len() {
        return Err(call.refuse(&format!(
            "needs a value for each of the {} points, but has {}",
            points.len(),
            values.len()
        )));
    }
    if let Some(f) = values.iter().find(|f| !f.is_constant()) {
        return Err(
            call.refuse(&format!("needs values in the ring's field, and `{}` is not there", call.ring.brief(f)))
        );
    }
    let values: Vec<Scalar> =
        values.iter().map(|f| f.coefficients().first().cloned().unwrap_or(field.zero())).collect();
    let coordinates = super::ideals::points_of_the_ring(call, points)?;
    let mut known = FxHashMap::default();
    if let Some(place) =
        (0..points.len()).find(|&at| *known.entry(&coordinates[at]).or_insert(&values[at]) != &values[at])
    {
        return Err(call.refuse(&format!("is given two different values at `{}`", points[place].brief())));
    }
    Ok(groebner::interpolate(ring, &coordinates, &values))
}

/// The binomial coefficient of any scalar.
pub(super) fn binomial(call: &Call, top: &Value, k: &Integer) -> Fallible<Value> {
    if k.is_negative() {
        return Ok(Value::integer(0));
    }
    if let Ok(n) = top.to_integer() {
        let k = if n.is_negative() { k.clone() } else { (&n - k).min(k.clone()) };
        let steps = k.to_i64().map_or(u64::MAX, i64::unsigned_abs);
        return Ok(Value::integer(if k.is_negative() { Integer::ZERO } else { Integer::binomial(&n, steps) }));
    }
    let characteristic = top.ring().map_or(Integer::ZERO, |ring| ring.poly.characteristic());
    if !characteristic.is_zero() && *k >= characteristic {
        return Err(call.refuse(&format!("would divide by {k}!, which is zero in characteristic {characteristic}")));
    }
    (0..monomial::exponent(k.to_i64().map_or(u64::MAX, i64::unsigned_abs))).try_fold(
        Value::integer(1),
        |product, step| {
            tick(16);
            let factor = operate(Operator::Subtract, top, &Value::integer(step))?;
            operate(Operator::Divide, &operate(Operator::Multiply, &product, &factor)?, &Value::integer(step + 1))
        },
    )
}

/// Integers in the same proportions.
fn integer_weights(call: &Call, given: &[Value]) -> Fallible<Vec<u32>> {
    let (weights, width) =
        (given.iter().map(Value::to_rational).collect::<Fallible<Vec<_>>>()?, call.ring.poly.width());
    if weights.len() != width {
        return Err(
            call.refuse(&format!("needs a weight for each of the {width} variables, but has {}", weights.len()))
        );
    }
    if weights.iter().any(|weight| weight.signum() < 0) {
        let hint = "for a homogeneous ideal, adding one number to all the weights changes nothing";
        return Err(call.refuse("needs weights that are not negative").with_hint(hint));
    }
    let small = |weight: &Integer| i32::try_from(weight.to_i64()?).ok().map(i32::unsigned_abs);
    let integers: Option<Vec<u32>> = integer_multiple(weights.iter()).0.iter().map(small).collect();
    integers.ok_or_else(|| call.refuse("needs weights that are below 2^31 once their denominators are cleared"))
}
