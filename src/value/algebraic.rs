//! Irrational numbers as values: their arithmetic, their order and their text.

use std::cmp::Ordering;
use std::sync::Arc;

use super::approximation::Approximation;
use super::arithmetic::{self, Operator};
use super::{Data, Failure, Fallible, Ring, Value};
use crate::algebra::arith::Rationals;
use crate::algebra::solve::{self, Decimal};
use crate::algebra::{Poly, Rational};

/// The significant digits that are printed unless more or fewer are asked for.
pub const DEFAULT_DIGITS: u64 = 10;

pub enum Algebraic {
    /// A number that was not found to be rational, and the significant digits to print.
    Exact(solve::Algebraic, u64),
    Approximate(Box<Approximation>),
}

impl Algebraic {
    /// Whether this was written with a `~`, alone or in arithmetic.
    pub fn is_approximate(&self) -> bool {
        matches!(self, Algebraic::Approximate(_))
    }

    /// `~1.414213562`, or `-1/2 + ~0.8660254038i`. A rational part is written by `exactly`.
    pub fn text(&self, exactly: &dyn Fn(&Rational) -> String) -> String {
        match self {
            Algebraic::Approximate(approximation) => approximation.text(),
            Algebraic::Exact(number, digits) if number.is_real() => rounded(&number.decimal(*digits)),
            Algebraic::Exact(number, digits) => {
                let [real, imaginary] = number.parts().map(|part| match part.plainly_rational() {
                    Some(rational) => exactly(&rational),
                    None => rounded(&part.decimal(*digits)),
                });
                complex_text(&real, &imaginary)
            }
        }
    }

    /// The same parts as a tree.
    pub(super) fn data(&self) -> Fallible<Data> {
        let Algebraic::Exact(number, digits) = self else {
            return Err(Failure::math(format!("`{}` is only an approximation", self.text(&Rational::to_string))));
        };
        let decimal =
            |part: &solve::Algebraic| Data::Decimal { digits: rounded(&part.decimal(*digits)).replace('~', "") };
        if number.is_real() {
            return Ok(decimal(number));
        }
        let part =
            |part: solve::Algebraic| part.plainly_rational().map_or_else(|| decimal(&part), |it| Data::number(&it));
        let [real, imaginary] = number.parts().map(part).map(Box::new);
        Ok(Data::Complex { real, imaginary })
    }
}

/// The surd of an exact number of degree 2, unless the number's own text is exact already.
pub fn surd(value: &Value) -> Option<solve::Surd> {
    let Value::Algebraic(_) = value else { return None };
    as_exact(value)?.surd().filter(|surd| surd.radicand != (-1).into())
}

pub(super) fn rounded(decimal: &Decimal) -> String {
    format!("{}~{decimal}", if decimal.mantissa.is_negative() { "-" } else { "" })
}

/// Joins the texts of a real and an imaginary part.
pub(super) fn complex_text(real: &str, imaginary: &str) -> String {
    let (sign, size) = imaginary.strip_prefix('-').map_or(("+", imaginary), |size| ("-", size));
    let multiple = match size {
        "0" => return real.to_owned(),
        "1" => "i".to_owned(),
        _ if size.contains('/') => format!("{size}*i"),
        _ => format!("{size}i"),
    };
    if real == "0" { format!("{}{multiple}", sign.trim_matches('+')) } else { format!("{real} {sign} {multiple}") }
}

/// A number as a value: a plain one if it is rational.
pub fn value(number: solve::Algebraic, digits: u64) -> Value {
    number.rational().map_or_else(|| irrational(number, digits), Value::Number)
}

/// The same for a number that is irrational unless it is a constant.
pub fn settled(number: solve::Algebraic, digits: u64) -> Value {
    number.as_constant().cloned().map_or_else(|| irrational(number, digits), Value::Number)
}

/// A literal has a digit on each side of its point, so at least two are printed.
fn irrational(number: solve::Algebraic, digits: u64) -> Value {
    Value::Algebraic(Arc::new(Algebraic::Exact(number, digits.max(2))))
}

/// The literal `~text`.
pub fn approximation(text: &str) -> Fallible<Value> {
    Approximation::parse(text).map(approximate)
}

fn approximate(approximation: Approximation) -> Value {
    Value::Algebraic(Arc::new(Algebraic::Approximate(Box::new(approximation))))
}

/// `sqrt(n)` in a recorded result, where `i` is `sqrt(-1)`.
pub fn square_root(radicand: &Value) -> Fallible<Value> {
    match exact(radicand)? {
        number if number.is_real() => Ok(value(number.root(2), DEFAULT_DIGITS)),
        _ => Err(Failure::math(format!("`sqrt` needs a real number, and `{}` is not real", radicand.brief()))),
    }
}

fn as_approximation(value: &Value) -> Option<&Approximation> {
    let Value::Algebraic(number) = value else { return None };
    if let Algebraic::Approximate(approximation) = &**number { Some(approximation) } else { None }
}

/// The rectangle of numbers that a value stands for, as [`Approximation::bounds`] gives it.
pub fn rectangle(value: &Value, digits: u64) -> Fallible<[Rational; 4]> {
    let own = as_approximation(value).cloned().map_or_else(|| exact(value).map(|z| Approximation::of(&z)), Ok)?;
    Ok(own.bounds(digits))
}

/// Bounds on the real and the imaginary part of each number that a value stands for, if it is a number.
pub(super) fn float_bounds(value: &Value) -> Option<[[f64; 2]; 2]> {
    as_approximation(value).map(Approximation::float_bounds).or_else(|| Some(as_exact(value)?.float_bounds()))
}

fn as_exact(value: &Value) -> Option<solve::Algebraic> {
    match value.undecorated() {
        Value::Algebraic(number) => {
            if let Algebraic::Exact(number, _) = &**number {
                Some(number.clone())
            } else {
                None
            }
        }
        Value::Factorisation(factors) => as_exact(&factors.product()),
        _ => value.as_rational().map(Into::into),
    }
}

/// The number that a value is, rational or not.
pub fn exact(value: &Value) -> Fallible<solve::Algebraic> {
    as_exact(value).ok_or_else(|| match value {
        _ if value.is_approximate() => Failure::math(format!("`{}` is only an approximation", value.brief()))
            .with_hint("an approximation can be added to, or multiplied by an exact number"),
        _ if value.is_scalar() => mixture(value),
        _ => Failure::expected("a number", value),
    })
}

fn mixture(other: &Value) -> Failure {
    Failure::math(format!("an irrational number cannot be combined with `{}`, which is not a number", other.brief()))
        .with_hint("substitute for every variable, or adjoin the number to the field, as in `QQ[r] / <r^2 - 2>`")
}

/// The most digits that any of the values prints.
pub fn digits<'a>(values: impl IntoIterator<Item = &'a Value>) -> u64 {
    let own = |value: &Value| match value {
        Value::Algebraic(number) => {
            if let Algebraic::Exact(_, digits) = **number {
                Some(digits)
            } else {
                None
            }
        }
        _ => None,
    };
    values.into_iter().filter_map(own).max().unwrap_or(DEFAULT_DIGITS)
}

fn inverse(value: &Value) -> Fallible<solve::Algebraic> {
    exact(value)?.inverse().ok_or_else(arithmetic::division_by_zero)
}

/// Arithmetic on scalars, at least one of them algebraic.
pub fn operate(operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
    if a.is_approximate() || b.is_approximate() {
        return operate_approximately(operator, a, b).map(approximate);
    }
    let result = match operator {
        Operator::Add => exact(a)?.add(&exact(b)?),
        Operator::Subtract => exact(a)?.sub(&exact(b)?),
        Operator::Multiply => exact(a)?.mul(&exact(b)?),
        _ => exact(a)?.mul(&inverse(b)?),
    };
    // With a nonzero rational, an irrational number gives an irrational one.
    let stays_irrational = [a, b].iter().any(|operand| operand.as_rational().is_some_and(|number| !number.is_zero()));
    Ok(if stays_irrational { irrational(result, digits([a, b])) } else { value(result, digits([a, b])) })
}

fn operate_approximately(operator: Operator, a: &Value, b: &Value) -> Fallible<Approximation> {
    let widen =
        |value| as_approximation(value).cloned().map_or_else(|| exact(value).map(|z| Approximation::of(&z)), Ok);
    Ok(match operator {
        Operator::Add => widen(a)?.add(&widen(b)?),
        Operator::Subtract => widen(a)?.add(&widen(b)?.times(&(-Rational::ONE).into())),
        Operator::Multiply if b.is_approximate() => widen(b)?.times(&exact(a)?),
        Operator::Multiply => widen(a)?.times(&exact(b)?),
        _ => widen(a)?.times(&inverse(b)?),
    })
}

pub fn power(base: &Value, exponent: i64) -> Fallible<Value> {
    let number = if exponent < 0 { inverse(base)? } else { exact(base)? };
    Ok(value(number.pow(exponent.unsigned_abs()), digits([base])))
}

/// The value of `f` when each variable becomes its image, at least one of them algebraic. Unused variables have none.
pub fn substitute(ring: &Ring, f: &Poly, images: &[Option<Value>]) -> Fallible<Value> {
    let coefficient = |c: &_| ring.constant(Clone::clone(c)).as_rational();
    let Some(rational) = ring.poly.with_field(Rationals).try_map_coefficients(f, coefficient) else {
        return Err(Failure::math(
            "an irrational number can be substituted only into a polynomial with rational coefficients",
        ));
    };
    let coordinate = |image: &Option<Value>| image.as_ref().map_or_else(|| Ok(Rational::ZERO.into()), exact);
    let point = images.iter().map(coordinate).collect::<Fallible<Vec<_>>>()?;
    Ok(value(solve::Algebraic::evaluate(&rational, &point), digits(images.iter().flatten())))
}

/// Exact comparison of real numbers, at least one of them algebraic.
pub fn compare(a: &Value, b: &Value) -> Fallible<Ordering> {
    let real = |value: &Value| match exact(value)? {
        number if number.is_real() => Ok(number),
        _ => Err(Failure::math(format!(
            "`{}` is not real, so it is neither larger nor smaller than another number",
            value.brief()
        ))
        .with_hint("`solve_real` gives the real solutions alone")),
    };
    Ok(real(a)?.compare(&real(b)?))
}

/// The order of exact numbers in a set, at least one of them algebraic.
pub fn canonical_order(a: &Value, b: &Value) -> Ordering {
    as_exact(a).zip(as_exact(b)).map_or(Ordering::Equal, |(a, b)| a.canonical_order(&b))
}

/// A cheap key that orders exact numbers as [`canonical_order`] does, except that very close ones may tie.
pub fn rough_order(number: &Value) -> [Rational; 3] {
    let (complex, [real, imaginary]) = as_exact(number).map(|number| number.rough_order()).unwrap_or_default();
    [u32::from(complex).into(), real.into(), imaginary.into()]
}

/// Whether the scalar `recorded` is right for the scalar `actual`, at least one of them algebraic.
pub fn matches(actual: &Value, recorded: &Value) -> Fallible<bool> {
    let (known, other) = if actual.is_approximate() { (recorded, actual) } else { (actual, recorded) };
    if known.is_approximate() {
        return exact(known).map(|_| false);
    }
    Ok(as_exact(known).is_some_and(|known| match as_approximation(other) {
        Some(approximation) => approximation.holds(&known),
        None => as_exact(other).is_some_and(|other| known.equals(&other)),
    }))
}
