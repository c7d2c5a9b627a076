//! Complex numbers with the precision of an `f64` and an exponent that cannot overflow. They prove nothing.

use std::ops::{Add, Mul, Neg, Sub};

use super::Ball;
use super::ball::shift;

/// `(re + im i) 2^exponent`, with the larger part near 1 unless both are zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    re: f64,
    im: f64,
    exponent: i64,
}

/// `2^exponent` for an exponent up to 1023; zero if it is far below.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}

impl Wide {
    pub const ZERO: Wide = Wide { re: 0.0, im: 0.0, exponent: i64::MIN / 4 };

    pub fn new(re: f64, im: f64, exponent: i64) -> Wide {
        let larger = re.abs().max(im.abs());
        if larger < f64::MIN_POSITIVE {
            return Wide::ZERO;
        }
        let excess = (larger.to_bits() >> 52) as i64 - 1023;
        Wide { re: re * power_of_two(-excess), im: im * power_of_two(-excess), exponent: exponent + excess }
    }

    pub fn from_centre(ball: &Ball) -> Wide {
        let dropped = ball.re.bits().max(ball.im.bits()).saturating_sub(60) as i64;
        Wide::new(shift(&ball.re, -dropped).to_f64(), shift(&ball.im, -dropped).to_f64(), ball.exponent + dropped)
    }

    /// The same number as an exact point.
    pub fn to_ball(self) -> Ball {
        let whole = |part: f64| ((part * power_of_two(52)) as i64).into();
        Ball::exact(whole(self.re), whole(self.im), if self.is_zero() { 0 } else { self.exponent - 52 })
    }

    pub fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// The base-2 logarithm of the modulus, to within 2; very negative for zero.
    pub fn size(self) -> f64 {
        self.exponent as f64
    }

    pub fn conjugate(self) -> Wide {
        Wide { im: -self.im, ..self }
    }

    /// The inverse; zero for zero.
    pub fn inverse(self) -> Wide {
        let norm = self.re * self.re + self.im * self.im;
        if self.is_zero() { self } else { Wide::new(self.re / norm, -self.im / norm, -self.exponent) }
    }
}

impl Add for Wide {
    type Output = Wide;
    fn add(self, other: Wide) -> Wide {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let scale = power_of_two(small.exponent - large.exponent);
        Wide::new(large.re + small.re * scale, large.im + small.im * scale, large.exponent)
    }
}

impl Neg for Wide {
    type Output = Wide;
    fn neg(self) -> Wide {
        Wide { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for Wide {
    type Output = Wide;
    fn sub(self, other: Wide) -> Wide {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Wide;
    fn mul(self, other: Wide) -> Wide {
        let (re, im) = (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Wide::new(re, im, self.exponent + other.exponent)
    }
}
