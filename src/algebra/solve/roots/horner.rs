//! Evaluating a polynomial on a disc.
//!
//! An error made at the coefficient of `x^k` is multiplied by `x^k`, so each step of Horner's rule has its own last
//! place, and no bit is computed that the result would lose.

use super::ball::{Ball, log_sum, shift};
use crate::algebra::Integer;
use crate::algebra::arith::limbs::truncated::{Limbs, Sum};
use crate::algebra::runtime::tick;

/// The largest term of `f` at a point of this size, or a little more.
pub(super) fn largest_term(f: &[Integer], size: f64) -> f64 {
    tick(f.len());
    let terms = f.iter().enumerate().filter(|(_, c)| !c.is_zero());
    terms.map(|(k, c)| c.bits() as f64 + if k == 0 { 0.0 } else { k as f64 * size }).fold(f64::NEG_INFINITY, f64::max)
}

/// A bound on the derivative of `f` throughout a disc.
pub fn steepness(f: &[Integer], x: &Ball) -> f64 {
    largest_term(f.get(1..).unwrap_or(&[]), x.upper()) + 2.0 * (f.len() as f64).log2()
}

/// A disc around the image of `x`. Rounding adds at most `tolerance` to what the radius of `x` makes unavoidable.
pub fn evaluate(f: &[Integer], x: &Ball, tolerance: f64) -> Ball {
    let steepness = steepness(f, x);
    if steepness == f64::NEG_INFINITY {
        return at_centre(f, x, tolerance);
    }
    let tolerance = tolerance.max(steepness + x.radius - 4.0);
    // A centre that is nearly zero would be all rounding error, and would raise the steepness.
    let x = x.rounded((tolerance - steepness).min(x.size() - 24.0 - (f.len() as f64).log2()) - 4.0);
    let value = at_centre(f, &x, tolerance - 1.0);
    Ball { radius: log_sum(value.radius, steepness + 1.0 + x.radius), ..value }
}

fn at_centre(f: &[Integer], x: &Ball, tolerance: f64) -> Ball {
    let size = x.centre().upper();
    if size == f64::NEG_INFINITY || f.len() <= 1 {
        return Ball::dyadic(f.first().cloned().unwrap_or_default(), 0);
    }
    let allowance = tolerance - (f.len() as f64).log2() - Sum::LOST_BITS;
    let (mut point_re, mut point_im) = (Limbs::default(), Limbs::default());
    let place = x.exponent.div_euclid(64);
    point_re.set(&shift(&x.re, x.exponent - 64 * place), place);
    point_im.set(&shift(&x.im, x.exponent - 64 * place), place);
    let [mut re, mut im, mut coefficient] = <[Limbs; 3]>::default();
    let (mut real, mut imaginary, mut exact) = (Sum::default(), Sum::default(), true);
    for (k, next) in f.iter().enumerate().rev() {
        let lowest = (re.place() + place).min(0);
        let last_place = (((allowance - k as f64 * size) / 64.0).floor() as i64).max(lowest);
        exact &= last_place == lowest;
        coefficient.set_from(next, 0, last_place.max(0) as usize);
        real.start(last_place);
        real.add(&coefficient);
        real.add_product(&re, &point_re, false);
        if !x.im.is_zero() {
            real.add_product(&im, &point_im, true);
            imaginary.start(last_place);
            imaginary.add_product(&re, &point_im, false);
            imaginary.add_product(&im, &point_re, false);
            imaginary.finish(&mut im);
        }
        real.finish(&mut re);
    }
    let radius = if exact { f64::NEG_INFINITY } else { tolerance };
    Ball { re: re.mantissa(), im: im.mantissa(), exponent: 64 * re.place(), radius }
}

/// The value at an exact point, exactly or to `accuracy` significant bits. It is quickest if its size is about `guess`.
pub(super) fn value_at(f: &[Integer], x: &Ball, accuracy: f64, guess: f64) -> Ball {
    let guess = if guess.is_finite() { guess } else { largest_term(f, x.size()).max(0.0) };
    let (mut tolerance, mut step) = (guess - accuracy - 24.0, 64.0);
    loop {
        let value = at_centre(f, x, tolerance);
        if value.radius == f64::NEG_INFINITY || value.radius + accuracy <= value.lower() {
            return value;
        }
        tolerance = if value.excludes_zero() { value.lower() - accuracy - 2.0 } else { tolerance - step - accuracy };
        step *= 2.0;
    }
}
