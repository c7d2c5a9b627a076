//! The values that `approx` gives: exact ones, whose numbers are rounded and print as decimals.

use std::sync::Arc;

use super::matching::{Comparison, Difference, difference};
use super::print::Printer;
use super::{Collection, Data, Failure, Fallible, Object, Ring, Value, algebraic, arithmetic};
use crate::algebra::runtime::tick;
use crate::algebra::solve::{Algebraic, Decimal};
use crate::algebra::{Coefficients, Domain, Integer, Poly, Rational, Scalar};

/// A number, polynomial, fraction or matrix. Everything but printing sees the value inside.
pub struct Decimals(pub Value);

impl Value {
    /// The value without its wish to print as decimals.
    pub fn undecorated(&self) -> &Value {
        if let Value::Decimals(decimals) = self { &decimals.0 } else { self }
    }
}

/// The value with each real number, real and imaginary part, or rational coefficient rounded to significant `digits`.
pub fn approximate(value: &Value, digits: u64) -> Fallible<Value> {
    let each = |items: &[Value]| items.iter().map(|item| approximate(item, digits)).collect::<Fallible<Vec<_>>>();
    match value {
        Value::List(_) | Value::Basis(_) => Value::list(each(&value.items()?)?),
        Value::Tuple(items) => Value::tuple(each(items)?),
        Value::Set(items) => Value::set(each(items)?),
        Value::Equation(sides) => Collection::new(each(sides)?).map(Value::Equation),
        _ => Ok(Value::Decimals(Arc::new(Decimals(rounded(value, digits)?)))),
    }
}

fn rounded(value: &Value, digits: u64) -> Fallible<Value> {
    tick(100);
    let poly = |ring: &Ring, f: &Poly| {
        if !ring.poly.characteristic().is_zero() {
            return Err(Failure::math("the elements of a field of positive characteristic have no decimals"));
        }
        Ok(ring.poly.map_coefficients(f, |c| rounded_scalar(ring.field(), c, digits)))
    };
    match value.undecorated() {
        Value::Number(number) => Ok(Value::Number(Decimal::nearest(number, digits).value())),
        number @ Value::Algebraic(_) => {
            let [real, imaginary] = algebraic::exact(number)?.parts().map(|part| part.decimal(digits).value());
            let i = Algebraic::square_root(&-Rational::ONE);
            Ok(algebraic::settled(i.scale(&imaginary).add(&real.into()), digits))
        }
        Value::Poly(ring, f) => Ok(ring.element(poly(ring, f)?)),
        Value::Fraction(ring, f) => {
            let (above, below) = (ring.element(poly(ring, &f.numerator)?), ring.element(poly(ring, &f.denominator)?));
            arithmetic::operate(arithmetic::Operator::Divide, &above, &below)
        }
        Value::Factorisation(factors) => rounded(&factors.product(), digits),
        Value::Matrix(ring, matrix) => Ok(ring.matrix(matrix.dense().try_map(|f| poly(ring, f))?)),
        Value::NumberMatrix(matrix) => matrix.ring.matrix_of(matrix.entries.try_map(|entry| rounded(entry, digits))?),
        other @ (Value::Ideal(_) | Value::Module(_)) => {
            Err(Failure::expected("numbers or polynomials to round", other)
                .with_hint("`approx(gens(I))` rounds the generators"))
        }
        other => Err(Failure::expected("numbers or polynomials to round", other)),
    }
}

/// An element of a field of characteristic 0, with the rationals in it rounded.
fn rounded_scalar(field: &Coefficients, c: &Scalar, digits: u64) -> Scalar {
    match field {
        Coefficients::Parameters(parameters) => {
            let (fractions, c) = (&parameters.fractions, c.fraction());
            let part = |f| fractions.ring.map_coefficients(f, |c| rounded_scalar(fractions.ring.field(), c, digits));
            Scalar::Fraction(Arc::new(fractions.fraction(&part(&c.numerator), &part(&c.denominator))))
        }
        Coefficients::Extension(extension) => Scalar::Algebraic(Arc::new(
            c.algebraic().iter().map(|c| rounded_scalar(extension.base(), c, digits)).collect(),
        )),
        _ => Scalar::Rational(Decimal::nearest(c.rational(), digits).value()),
    }
}

/// The exact decimal of a rational, or its fraction if that decimal does not end.
pub(super) fn text(number: &Rational) -> String {
    let places = number.denominator().bits();
    let (digits, rest) = (number.numerator().abs() * Integer::from(10).pow(places)).div_rem(number.denominator());
    if number.as_integer().is_some() || !rest.is_zero() {
        return number.to_string();
    }
    let digits = digits.to_string();
    let padded = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = padded.split_at(padded.len() - places as usize);
    format!("{}{whole}.{}", if number.signum() < 0 { "-" } else { "" }, fraction.trim_end_matches('0'))
}

impl Object for Decimals {
    fn ring(&self) -> Option<&Ring> {
        self.0.ring()
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        printer.in_decimals(&self.0)
    }

    fn data(&self) -> Fallible<Data> {
        self.0.data()
    }

    fn difference(&self, other: &Value, comparison: &Comparison) -> Fallible<Option<Difference>> {
        difference(&self.0, other, comparison.rule).map(Some)
    }
}
