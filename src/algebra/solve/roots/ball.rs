//! Discs in the complex plane that are known to hold a number (van der Hoeven, "Ball arithmetic", 2010).
//!
//! Sizes, radii and tolerances are all base-2 logarithms, so that they cannot overflow, and minus infinity is zero.

use crate::algebra::arith::number::require_bits;
use crate::algebra::{Integer, Rational};

/// A disc with the centre `(re + im i) 2^exponent`.
#[derive(Clone, Debug)]
pub struct Ball {
    pub re: Integer,
    pub im: Integer,
    pub exponent: i64,
    pub radius: f64,
}

/// Far more than the rounding error in a logarithm of this size.
fn slack(size: f64) -> f64 {
    if size.is_finite() { 1e-9 + size.abs() * 1e-13 } else { 0.0 }
}

/// An upper bound on the sum of two magnitudes.
pub(super) fn log_sum(a: f64, b: f64) -> f64 {
    let (small, large) = (a.min(b), a.max(b));
    if small == f64::NEG_INFINITY { large } else { large + (1.0 + (small - large).exp2()).log2() + slack(large) }
}

/// `value * 2^bits`, rounded down.
pub(super) fn shift(value: &Integer, bits: i64) -> Integer {
    match bits {
        _ if bits == 0 || value.is_zero() => value.clone(),
        ..0 => value >> bits.unsigned_abs(),
        _ => value << bits.unsigned_abs(),
    }
}

impl Ball {
    pub fn exact(re: Integer, im: Integer, exponent: i64) -> Ball {
        Ball { re, im, exponent, radius: f64::NEG_INFINITY }
    }

    pub fn dyadic(mantissa: Integer, exponent: i64) -> Ball {
        Ball::exact(mantissa, Integer::ZERO, exponent)
    }

    /// A rational, to `precision` significant bits.
    pub fn rational(value: &Rational, precision: u64) -> Ball {
        let numerator = Ball::dyadic(value.numerator().clone(), 0);
        if value.denominator().is_one() {
            return numerator;
        }
        numerator.mul(&Ball::dyadic(value.denominator().clone(), 0).inverse(precision))
    }

    pub fn centre(&self) -> Ball {
        Ball { radius: f64::NEG_INFINITY, ..self.clone() }
    }

    /// The real part of the centre, in units of `2^exponent`, rounded down.
    pub fn real_in_units(&self, exponent: i64) -> Integer {
        shift(&self.re, self.exponent - exponent)
    }

    pub fn real_part(&self) -> Ball {
        Ball { im: Integer::ZERO, ..self.clone() }
    }

    pub fn imaginary_part(&self) -> Ball {
        Ball { re: self.im.clone(), im: Integer::ZERO, ..*self }
    }

    /// The modulus of the centre, nearly.
    pub fn size(&self) -> f64 {
        let (re, im) = (self.re.log2(), self.im.log2());
        let (small, large) = (re.min(im), re.max(im));
        let hypotenuse = if small.is_finite() { (1.0 + (2.0 * (small - large)).exp2()).log2() / 2.0 } else { 0.0 };
        large + hypotenuse + self.exponent as f64
    }

    fn size_error(&self) -> f64 {
        slack(self.exponent as f64) + slack(self.re.bits().max(self.im.bits()) as f64)
    }

    /// An upper bound on the modulus throughout the disc.
    pub fn upper(&self) -> f64 {
        log_sum(self.size() + self.size_error(), self.radius)
    }

    /// A lower bound on the modulus throughout the disc. It is zero unless the disc is well away from the origin.
    pub fn lower(&self) -> f64 {
        let size = self.size() - self.size_error();
        if size <= self.radius + 0.5 {
            return f64::NEG_INFINITY;
        }
        size + (1.0 - (self.radius - size).exp2()).log2() - 8.0 * slack(size)
    }

    pub fn excludes_zero(&self) -> bool {
        self.lower() > f64::NEG_INFINITY
    }

    /// A disc around this one whose centre has no bits below `2^floor`.
    pub fn rounded(&self, floor: f64) -> Ball {
        let exponent = floor.floor() as i64;
        if exponent <= self.exponent {
            return self.clone();
        }
        let cut = |part| shift(part, self.exponent - exponent);
        Ball { re: cut(&self.re), im: cut(&self.im), exponent, radius: log_sum(self.radius, exponent as f64 + 0.5) }
    }

    /// Drops the bits beyond `precision`, and those that the radius makes meaningless.
    pub fn trimmed(&self, precision: u64) -> Ball {
        self.rounded((self.size() - precision as f64).max(self.radius - 16.0))
    }

    pub fn neg(&self) -> Ball {
        Ball { re: -&self.re, im: -&self.im, ..*self }
    }

    pub fn conjugate(&self) -> Ball {
        Ball { re: self.re.clone(), im: -&self.im, ..*self }
    }

    pub fn add(&self, other: &Ball) -> Ball {
        let floor = self.radius.max(other.radius) - 16.0;
        let (a, b) = (self.rounded(floor), other.rounded(floor));
        let exponent = a.exponent.min(b.exponent);
        let sum = |x, y| shift(x, a.exponent - exponent) + shift(y, b.exponent - exponent);
        Ball { re: sum(&a.re, &b.re), im: sum(&a.im, &b.im), exponent, radius: log_sum(a.radius, b.radius) }
    }

    pub fn sub(&self, other: &Ball) -> Ball {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Ball) -> Ball {
        if self.exponent.abs().max(other.exponent.abs()) > 1 << 40 {
            require_bits(f64::INFINITY);
        }
        let radius = log_sum(self.upper() + other.radius, other.upper() + self.radius);
        Ball {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            exponent: self.exponent + other.exponent,
            radius: radius + slack(radius),
        }
    }

    /// The inverse of a disc that [excludes zero](Self::excludes_zero), to at most `precision` bits.
    pub fn inverse(&self, precision: u64) -> Ball {
        let z = self.trimmed(precision + 16);
        let lower = self.lower() - 0.1;
        assert!(lower.is_finite(), "the inverse of a disc around zero");
        let norm = &z.re * &z.re + &z.im * &z.im;
        let scale = norm.bits() / 2 + precision + 4;
        let exponent = -z.exponent - scale as i64;
        Ball {
            re: (&z.re << scale) / &norm,
            im: -(&z.im << scale) / &norm,
            exponent,
            radius: log_sum(z.radius - 2.0 * lower, exponent as f64 + 0.5),
        }
    }
}
