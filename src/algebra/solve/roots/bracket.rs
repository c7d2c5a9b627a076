//! A real root, refined by the secant method on ever finer grids (Abbott, "Quadratic interval refinement", 2014).
//!
//! A step is kept only if the signs confirm it, so the root never leaves its interval.

use super::ball::Ball;
use super::horner::value_at;
use crate::algebra::{Integer, Rational};

/// A real root: `low * 2^exponent` itself, or the only one between that and the next multiple of `2^exponent`.
#[derive(Clone, Debug)]
pub struct Bracket {
    low: Integer,
    exponent: i64,
    /// The polynomial's sign just above the root, or 0 if the root is `low`.
    sign_above: i32,
    /// The values at the two ends, accurate enough for the next step.
    values: Option<[Ball; 2]>,
    /// The bits that the next step tries to gain.
    stride: u64,
}

/// `mantissa * 2^exponent`
pub fn dyadic(mantissa: Integer, exponent: i64) -> Rational {
    let places = exponent.unsigned_abs();
    if exponent >= 0 || mantissa.is_zero() {
        return Rational::from(&mantissa << places);
    }
    let size = mantissa.abs();
    let twos = (0..places).find(|&place| size.bit(place)).unwrap_or(places);
    Rational::from_coprime(&mantissa >> twos, &Integer::ONE << (places - twos))
}

impl Bracket {
    pub(super) fn new(low: Integer, exponent: i64, sign_above: i32) -> Bracket {
        Bracket { low, exponent, sign_above, values: None, stride: 2 }
    }

    /// The opposite number, as a root of `f(-x)`.
    pub(super) fn mirrored(&self) -> Bracket {
        Bracket::new(-&self.low - Integer::from(self.sign_above.abs()), self.exponent, -self.sign_above)
    }

    pub fn ball(&self) -> Ball {
        if self.sign_above == 0 {
            return Ball::dyadic(self.low.clone(), self.exponent);
        }
        Ball { radius: (self.exponent - 1) as f64, ..Ball::dyadic((&self.low << 1) + Integer::ONE, self.exponent - 1) }
    }

    /// The ends of the interval, which are equal if the root is known exactly.
    pub fn ends(&self) -> [Rational; 2] {
        [self.low.clone(), &self.low + &Integer::from(self.sign_above.abs())].map(|end| dyadic(end, self.exponent))
    }

    /// The polynomial's sign between the root and the upper end.
    pub fn sign_above(&self) -> i32 {
        self.sign_above
    }

    /// Narrows the interval around this root of `f` until its radius is at most `2^tolerance`.
    pub fn refine(&mut self, f: &[Integer], tolerance: f64) {
        while self.sign_above != 0 && (self.exponent - 1) as f64 > tolerance {
            let missing = (self.exponent as f64 - tolerance) as u64;
            self.stride = self.stride.min(missing.max(32));
            self.stride = if self.step(f) { self.stride * 2 } else { (self.stride / 2).max(1) };
        }
    }

    /// Tries the cell of the finer grid in which the secant crosses zero.
    fn step(&mut self, f: &[Integer]) -> bool {
        let stride = self.stride;
        let at_end = |end: Integer, guess: f64| value_at(f, &Ball::dyadic(end, self.exponent), 16.0, guess);
        let ends = self.values.take().unwrap_or_else(|| {
            let low = at_end(self.low.clone(), f64::NAN);
            let high = at_end(&self.low + &Integer::ONE, low.size());
            [low, high]
        });
        let (cells, exponent) = (&Integer::ONE << stride, self.exponent - stride as i64);
        let drop = ends[0].sub(&ends[1]);
        let crossing = if drop.excludes_zero() {
            let share = ends[0].mul(&drop.inverse(stride + 8));
            &(share.real_in_units(-(stride as i64) - 1) + Integer::ONE) >> 1
        } else {
            &cells >> 1
        };
        let (origin, guess) = (&self.low << stride, drop.size() - stride as f64);
        let value = |node: &Integer| match node {
            _ if node.is_zero() => (ends[0].clone(), -self.sign_above),
            _ if *node == cells => (ends[1].clone(), self.sign_above),
            _ => {
                let value = value_at(f, &Ball::dyadic(&origin + node, exponent), 2.0 * stride as f64 + 8.0, guess);
                let sign = value.re.signum();
                (value, sign)
            }
        };
        let first = crossing.clamp(Integer::ONE, &cells - &Integer::ONE);
        let (at_first, first_sign) = value(&first);
        let second = &first - &Integer::from(first_sign * self.sign_above);
        let (at_second, second_sign) = if first_sign == 0 { (at_first.clone(), 0) } else { value(&second) };
        if second_sign == 0 {
            *self = Bracket::new(origin + second, exponent, 0);
        } else if second_sign == first_sign {
            self.values = Some(ends);
            return false;
        } else {
            self.values = Some(if first < second { [at_first, at_second] } else { [at_second, at_first] });
            (self.low, self.exponent) = (origin + first.min(second), exponent);
        }
        true
    }
}
