//! Rationals in lowest terms, with Henrici's cancellation before each product.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Integer;
use super::operators::by_value;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    /// Positive.
    denominator: Integer,
}

impl Rational {
    pub const ZERO: Rational = Rational { numerator: Integer::ZERO, denominator: Integer::ONE };
    pub const ONE: Rational = Rational { numerator: Integer::ONE, denominator: Integer::ONE };

    /// The quotient by a nonzero `denominator`.
    pub fn new(numerator: Integer, denominator: Integer) -> Rational {
        assert!(!denominator.is_zero(), "a rational with denominator zero");
        let common = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -common } else { common };
        Rational { numerator: &numerator / &common, denominator: &denominator / &common }
    }

    /// The quotient of coprime numbers, the second positive.
    pub fn from_coprime(numerator: Integer, denominator: Integer) -> Rational {
        Rational { numerator, denominator }
    }

    /// Reads an unsigned ASCII literal: `12`, `0.25` or `1.5e-3`.
    pub fn from_decimal(text: &str) -> Rational {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = Integer::from_digits(&[whole, places].concat());
        let shift = exponent.parse::<i64>().unwrap_or(i64::MAX).saturating_sub(places.len() as i64);
        let scale = if digits.is_zero() { Integer::ONE } else { Integer::from(10).pow(shift.unsigned_abs()) };
        if shift < 0 { Rational::new(digits, scale) } else { (digits * scale).into() }
    }

    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    pub fn signum(&self) -> i32 {
        self.numerator.signum()
    }

    pub fn abs(&self) -> Rational {
        Rational::from_coprime(self.numerator.abs(), self.denominator.clone())
    }

    pub fn floor(&self) -> Integer {
        (&self.numerator - &self.numerator.modulo(&self.denominator)) / &self.denominator
    }

    /// The inverse of a nonzero number.
    pub fn inverse(&self) -> Rational {
        assert!(!self.is_zero(), "the inverse of zero");
        let numerator = if self.signum() < 0 { -&self.denominator } else { self.denominator.clone() };
        Rational::from_coprime(numerator, self.numerator.abs())
    }

    pub fn pow(&self, exponent: u64) -> Rational {
        Rational::from_coprime(self.numerator.pow(exponent), self.denominator.pow(exponent))
    }

    fn combine(&self, other: &Rational, operation: impl Fn(&Integer, &Integer) -> Integer) -> Rational {
        if self.denominator.is_one() && other.denominator.is_one() {
            return operation(&self.numerator, &other.numerator).into();
        }
        let shared = self.denominator.gcd(&other.denominator);
        let (own, theirs) = (&self.denominator / &shared, &other.denominator / &shared);
        let numerator = operation(&(&self.numerator * &theirs), &(&other.numerator * &own));
        let common = numerator.gcd(&shared);
        Rational::from_coprime(&numerator / &common, own * (&other.denominator / &common))
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(value: T) -> Rational {
        Rational::from_coprime(value.into(), Integer::ONE)
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        if self.denominator.is_one() && other.denominator.is_one() {
            return (&self.numerator * &other.numerator).into();
        }
        let (first, second) = (self.numerator.gcd(&other.denominator), other.numerator.gcd(&self.denominator));
        Rational::from_coprime(
            (&self.numerator / &first) * (&other.numerator / &second),
            (&self.denominator / &second) * (&other.denominator / &first),
        )
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        Mul::mul(self, &other.inverse())
    }
}

by_value!(Rational: Add add, Sub sub, Mul mul, Div div);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational::from_coprime(-&self.numerator, self.denominator.clone())
    }
}

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -&self
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(integer) => write!(formatter, "{integer}"),
            None => write!(formatter, "{}/{}", self.numerator, self.denominator),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
