//! What a recorded result means by `~1.414`: any number within one unit of the last digit written.
//!
//! The real and the imaginary part each have their own tolerance, and a part written without a `~` has none.

use super::algebraic::{DEFAULT_DIGITS, complex_text, rounded};
use super::{Failure, Fallible};
use crate::algebra::solve::{Algebraic, Decimal};
use crate::algebra::{Integer, Rational};

/// A rectangle in the complex plane: the real part, then the imaginary part.
#[derive(Clone)]
pub struct Approximation([Interval; 2]);

#[derive(Clone)]
struct Interval {
    centre: Algebraic,
    tolerance: Rational,
}

impl Interval {
    fn point(number: Algebraic) -> Interval {
        Interval { centre: number.rational().map_or(number, Into::into), tolerance: Rational::ZERO }
    }

    fn add(&self, other: &Interval) -> Interval {
        Interval { centre: self.centre.add(&other.centre), tolerance: &self.tolerance + &other.tolerance }
    }

    fn times(&self, factor: &Algebraic) -> Interval {
        Interval { centre: self.centre.mul(factor), tolerance: &self.tolerance * &factor.magnitude() }
    }

    fn holds(&self, number: &Algebraic) -> bool {
        let error = number.sub(&self.centre);
        if self.tolerance.is_zero() {
            return error.is_zero();
        }
        error.compare(&self.tolerance.clone().into()).is_le() && error.compare(&(-&self.tolerance).into()).is_ge()
    }

    fn text(&self) -> String {
        if self.tolerance.is_zero() {
            let approximately = || rounded(&self.centre.decimal(DEFAULT_DIGITS));
            return self.centre.rational().map_or_else(approximately, |exact| exact.to_string());
        }
        let units = (self.centre.magnitude() / &self.tolerance).floor();
        rounded(&self.centre.decimal(units.to_string().len().max(2) as u64))
    }
}

impl Approximation {
    /// Reads `1.414` or `1.5e-20`.
    pub fn parse(text: &str) -> Fallible<Approximation> {
        let text = text.trim_start_matches('~');
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let exponent = exponent.replace('−', "-").parse::<i32>();
        let exponent = exponent.map_err(|_| Failure::math(format!("the exponent in `~{text}` is too large")))?;
        let decimal = Decimal {
            mantissa: Integer::from_digits(&format!("{whole}{fraction}")),
            exponent: i64::from(exponent) - fraction.len() as i64,
        };
        let real = Interval { centre: decimal.value().into(), tolerance: decimal.unit() };
        Ok(Approximation([real, Interval::point(Rational::ZERO.into())]))
    }

    /// One number alone.
    pub fn of(number: &Algebraic) -> Approximation {
        Approximation(number.parts().map(Interval::point))
    }

    pub fn add(&self, other: &Approximation) -> Approximation {
        Approximation([0, 1].map(|part| self.0[part].add(&other.0[part])))
    }

    pub fn times(&self, factor: &Algebraic) -> Approximation {
        let ([real, imaginary], [a, b]) = (&self.0, Approximation::of(factor).0.map(|part| part.centre));
        let minus_b = b.scale(&-Rational::ONE);
        Approximation([real.times(&a).add(&imaginary.times(&minus_b)), real.times(&b).add(&imaginary.times(&a))])
    }

    /// The centre and the tolerance of each part in turn. An irrational centre is rounded to `digits`.
    pub fn bounds(&self, digits: u64) -> [Rational; 4] {
        let centre = |part: &Interval| part.centre.rational().unwrap_or_else(|| part.centre.decimal(digits).value());
        let [real, imaginary] = &self.0;
        [centre(real), real.tolerance.clone(), centre(imaginary), imaginary.tolerance.clone()]
    }

    /// Bounds on the real and the imaginary part.
    pub fn float_bounds(&self) -> [[f64; 2]; 2] {
        self.0.each_ref().map(|part| {
            let ([low, high], [_, tolerance]) =
                (part.centre.float_bounds()[0], Algebraic::from(part.tolerance.clone()).float_bounds()[0]);
            [low - tolerance, high + tolerance]
        })
    }

    pub fn holds(&self, number: &Algebraic) -> bool {
        self.0.iter().zip(number.parts()).all(|(interval, part)| interval.holds(&part))
    }

    pub fn text(&self) -> String {
        complex_text(&self.0[0].text(), &self.0[1].text())
    }
}
