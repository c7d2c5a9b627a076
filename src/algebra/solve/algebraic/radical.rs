//! Roots, absolute values and integer parts of algebraic numbers, and the surds of those of degree 2.

use std::fmt;
use std::sync::Arc;

use super::exact::tolerances;
use super::{Algebraic, Place};
use crate::algebra::arith::integer_multiple;
use crate::algebra::runtime::{attempt, exceed, tick, track_randomised};
use crate::algebra::solve::Point;
use crate::algebra::solve::parametrisation::Parametrisation;
use crate::algebra::{Integer, Rational};

/// The highest degree of a polynomial that defines a root.
const MAX_DEGREE: u64 = 100_000;
/// A surd is sought among the coordinates of up to so many solutions, and for so much work.
const SURD_SOLUTIONS: usize = 32;
const SURD_WORK: u64 = 2_000_000;
/// Squares up to this one's are taken out of a surd's radicand.
const TRIAL_DIVISORS: u64 = 10_000;

/// The number `rational + multiple * sqrt(radicand)`.
#[derive(Debug, PartialEq, Eq)]
pub struct Surd {
    pub rational: Rational,
    pub multiple: Rational,
    pub radicand: Integer,
}

/// `(1 - 3*sqrt(5))/2`
impl fmt::Display for Surd {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parts, denominator) = integer_multiple([&self.rational, &self.multiple].into_iter());
        let size = parts[1].abs();
        let root =
            if size.is_one() { format!("sqrt({})", self.radicand) } else { format!("{size}*sqrt({})", self.radicand) };
        let numerator = match (parts[0].is_zero(), parts[1].is_negative()) {
            (true, negative) => format!("{}{root}", if negative { "-" } else { "" }),
            (false, negative) => format!("{} {} {root}", parts[0], if negative { '-' } else { '+' }),
        };
        match (denominator.is_one(), parts[0].is_zero()) {
            (true, _) => write!(formatter, "{numerator}"),
            (false, true) => write!(formatter, "{numerator}/{denominator}"),
            (false, false) => write!(formatter, "({numerator})/{denominator}"),
        }
    }
}

impl Algebraic {
    /// The principal `n`-th root of a real number, for `n` above 0. It is real if any is, and then of the same sign.
    /// Otherwise it has the least positive argument.
    pub fn root(&self, n: u64) -> Algebraic {
        let sign = self.signum();
        match (self.as_constant(), n) {
            _ if sign == 0 || n == 1 => return self.clone(),
            (Some(constant), 2) => return Algebraic::square_root(constant),
            (Some(constant), _) if constant.is_one() => return self.clone(),
            _ => {}
        }
        let f = self.minimal_polynomial();
        let degree = n.saturating_mul(f.len() as u64 - 1);
        if degree > MAX_DEGREE {
            exceed(format!("a root would have a degree above the limit of {MAX_DEGREE}"));
        }
        let mut inflated = vec![Rational::ZERO; degree as usize + 1];
        for (k, c) in f.iter().enumerate() {
            inflated[k * n as usize] = Rational::new(c.clone(), f[f.len() - 1].clone());
        }
        let is_real = sign > 0 || n % 2 == 1;
        let points = Point::all(&Arc::new(Parametrisation::of_roots(&inflated, None)), !is_real);
        let mut roots: Vec<Algebraic> = points.iter().map(|point| Algebraic::coordinate(point, 0)).collect();
        if is_real {
            roots.retain(|root| root.signum() == sign);
        } else {
            roots.retain(|root| !root.is_real() && root.parts()[1].signum() > 0);
        }
        // The others are roots of the number's conjugates.
        let own = if is_real { 1 } else { n as usize / 2 };
        for tolerance in tolerances() {
            if roots.len() <= own {
                break;
            }
            roots.retain(|root| !root.pow(n).sub(self).enclose(tolerance).excludes_zero());
        }
        roots.into_iter().max_by(|a, b| a.parts()[0].compare(&b.parts()[0])).expect("there is a root")
    }

    pub fn abs(&self) -> Algebraic {
        if self.is_real() {
            return self.scale(&self.signum().into());
        }
        let norm = self.mul(&self.conjugate());
        norm.rational().map_or(norm, Into::into).root(2)
    }

    /// The greatest integer that is not above a real number.
    pub fn floor(&self) -> Integer {
        if let Some(constant) = self.as_constant() {
            return constant.floor();
        }
        let nearest = &(self.enclose(-3.0).real_in_units(-1) + Integer::ONE) >> 1;
        if self.compare(&Rational::from(nearest.clone()).into()).is_lt() { nearest - Integer::ONE } else { nearest }
    }

    /// The number as a surd, if it has degree 2 and that is cheap to see.
    pub fn surd(&self) -> Option<Surd> {
        if matches!(&self.0.place, Place::At(point) if point.system().degree() > SURD_SOLUTIONS) {
            return None;
        }
        // A surd is only shown, so no result rests on the chance that finding it takes.
        let (f, _) = track_randomised(|| attempt(SURD_WORK, || self.minimal_polynomial()));
        let [c, b, a] = &f?[..] else { return None };
        let mut radicand = b * b - Integer::from(4) * a * c;
        let (mut outside, size) = (Integer::ONE, radicand.log2());
        for divisor in (2..=TRIAL_DIVISORS).take_while(|divisor| (*divisor as f64).log2() <= size / 2.0 + 1.0) {
            tick(4);
            while radicand.modulo_word(divisor * divisor) == 0 {
                radicand = radicand / Integer::from(divisor * divisor);
                outside = outside * Integer::from(divisor);
            }
        }
        let twice = a + a;
        let (rational, multiple) = (Rational::new(-b, twice.clone()), Rational::new(outside, twice).abs());
        let [real, imaginary] = self.sub(&rational.clone().into()).parts();
        let sign = if radicand.is_negative() { imaginary.signum() } else { real.signum() };
        Some(Surd { rational, multiple: multiple * Rational::from(sign), radicand })
    }
}
