//! A root off the real line, refined by Newton's method.
//!
//! For a polynomial of degree `n`, some root lies within `n |f(z) / f'(z)|` of any point `z`. So when that disc lies in
//! one that holds a single root, it holds that root.

use super::ball::Ball;
use super::horner::{evaluate, value_at};
use crate::algebra::Integer;

#[derive(Clone, Debug)]
pub struct Disc {
    /// Holds the root.
    ball: Ball,
    /// Holds no other root, and is so much wider that Newton's method converges at once.
    isolation: Ball,
    /// About the size of the derivative at the root.
    slope: f64,
}

/// Newton's correction at an exact point, with an error of about `tolerance` if it is no larger than `expected`, and
/// the size of the derivative there. `None` at a critical point.
pub(super) fn correction(
    [f, derivative]: [&[Integer]; 2],
    z: &Ball,
    slope: f64,
    expected: f64,
    tolerance: f64,
) -> Option<(Ball, f64)> {
    let accuracy = (expected - tolerance).max(0.0) + 8.0;
    let denominator = Some(value_at(derivative, z, accuracy, slope)).filter(Ball::excludes_zero)?;
    let numerator = evaluate(f, z, tolerance + denominator.size() - 2.0);
    Some((numerator.mul(&denominator.inverse(accuracy as u64)), denominator.size()))
}

impl Disc {
    pub(super) fn new(ball: Ball, isolation_radius: f64, slope: f64) -> Disc {
        Disc { isolation: Ball { radius: isolation_radius, ..ball.clone() }, ball, slope }
    }

    pub fn ball(&self) -> Ball {
        self.ball.clone()
    }

    /// Shrinks the disc around this root of `f` until its radius is at most `2^tolerance`.
    pub fn refine(&mut self, f: &[Integer], derivative: &[Integer], tolerance: f64) {
        let degree = (derivative.len() as f64).log2() + 0.01;
        let (mut z, mut expected) = (self.ball.centre(), self.ball.radius - degree);
        while self.ball.radius > tolerance {
            let next = (2.0 * expected - self.isolation.radius).max(tolerance - degree - 4.0);
            let (step, _) =
                correction([f, derivative], &z, self.slope, expected, next).expect("no critical point is near");
            self.ball = Ball { radius: step.upper() + degree, ..z.clone() };
            let reach = self.ball.sub(&self.isolation.centre()).upper();
            assert!(reach < self.isolation.radius, "Newton's method left an isolating disc");
            z = z.sub(&step.rounded(next - 2.0).centre());
            expected = (2.0 * step.upper() - self.isolation.radius + degree).max(next);
        }
    }
}
