//! Real numbers rounded to a number of significant digits.

use std::fmt;

use super::Algebraic;
use super::numeric::FIRST_PRECISION;
use crate::algebra::arith::number::require_bits;
use crate::algebra::{Integer, Rational};

/// The number `mantissa * 10^exponent`, with all the mantissa's digits significant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub mantissa: Integer,
    pub exponent: i64,
}

/// `base^exponent`
fn power(base: u32, exponent: i64) -> Rational {
    let power = Rational::from(Integer::from(base).pow(exponent.unsigned_abs()));
    if exponent < 0 { power.inverse() } else { power }
}

impl Decimal {
    /// The nearest with this many digits; of two, the one further from zero.
    pub fn nearest(value: &Rational, digits: u64) -> Decimal {
        if value.is_zero() {
            return Decimal { mantissa: Integer::ZERO, exponent: 1 - digits as i64 };
        }
        let size = (value.numerator().log2() - value.denominator().log2()) * std::f64::consts::LOG10_2;
        let limit = Integer::from(10).pow(digits);
        let round = |exponent: i64| {
            let scale = power(10, -exponent);
            let twice = &(value.numerator().abs() * scale.numerator()) << 1;
            let mantissa = &(twice / (value.denominator() * scale.denominator()) + Integer::ONE) >> 1;
            (mantissa < limit).then(|| Decimal { mantissa: mantissa * Integer::from(value.signum()), exponent })
        };
        (size.floor() as i64 - digits as i64..).find_map(round).expect("some exponent is large enough")
    }

    /// One unit of the last digit.
    pub fn unit(&self) -> Rational {
        power(10, self.exponent)
    }

    pub fn value(&self) -> Rational {
        self.unit() * Rational::from(self.mantissa.clone())
    }
}

/// The absolute value, with a decimal point and at least one digit after it if there are two.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.mantissa.abs().to_string();
        match digits.len() as i64 + self.exponent {
            whole @ 1.. if self.exponent < 0 => {
                write!(formatter, "{}.{}", &digits[..whole as usize], &digits[whole as usize..])
            }
            whole @ -4..=0 => write!(formatter, "0.{}{digits}", "0".repeat(-whole as usize)),
            whole => write!(formatter, "{}.{}e{}", &digits[..1], &digits[1..], whole - 1),
        }
    }
}

impl Algebraic {
    /// A real number, correctly rounded.
    pub fn decimal(&self, digits: u64) -> Decimal {
        let bits = digits as f64 * std::f64::consts::LOG2_10 + 32.0;
        require_bits(bits);
        if let Some(exact) = self.as_constant().cloned().or_else(|| self.is_zero().then_some(Rational::ZERO)) {
            return Decimal::nearest(&exact, digits);
        }
        let exponent = (self.nonzero_ball(FIRST_PRECISION).lower() - bits).floor() as i64;
        let centre = self.enclose(exponent as f64).real_in_units(exponent);
        let unit = power(2, exponent);
        let end = |error: i32| Decimal::nearest(&(Rational::from(&centre + &error.into()) * &unit), digits);
        let [low, high] = [-2, 2].map(end);
        if low == high {
            return low;
        }
        let boundary = (low.value() + high.value()) / Rational::from(2);
        match self.compare(&boundary.clone().into()).then(boundary.signum().cmp(&0)) {
            std::cmp::Ordering::Less => low,
            _ => high,
        }
    }
}
