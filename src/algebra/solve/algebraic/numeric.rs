//! Enclosures of algebraic numbers, and the comparisons that rest on them.

use std::cmp::Ordering;

use super::{Algebraic, Form};
use crate::algebra::runtime::lock;
use crate::algebra::solve::roots::{Ball, dyadic};
use crate::algebra::{Integer, Rational};

/// Every precision is a multiple of this, so that one enclosure answers many questions.
pub(super) const FIRST_PRECISION: u64 = 256;

/// The bits to which a number must agree with zero before algebra is asked whether it is.
const SUSPICIOUS_BITS: f64 = 200.0;

/// [`rough_order`](Algebraic::rough_order) tells apart numbers that differ in this many bits after the point.
const ROUGH_BITS: u64 = 160;

impl Algebraic {
    /// An enclosure, computed with about this many bits. It shrinks to the number as they grow.
    fn ball(&self, precision: u64) -> Ball {
        if let Some((_, ball)) = lock(&self.0.ball).as_ref().filter(|(known, _)| *known >= precision) {
            return ball.clone();
        }
        let ball = match &self.0.form {
            Form::Linear(constant, terms) => {
                let term =
                    |(c, number): &(Rational, Algebraic)| Ball::rational(c, precision).mul(&number.ball(precision));
                terms.iter().map(term).fold(Ball::rational(constant, precision), |sum, term| sum.add(&term))
            }
            Form::Coordinate(point, variable) => point.coordinate(*variable, -(precision as f64)),
            Form::Product([a, b]) => a.ball(precision).mul(&b.ball(precision)).trimmed(precision),
            Form::Inverse(number) => number.nonzero_ball(precision).inverse(precision),
        };
        *lock(&self.0.ball) = Some((precision, ball.clone()));
        ball
    }

    /// The cheapest enclosure, or any better one that is at hand.
    pub(super) fn rough_ball(&self) -> Ball {
        self.ball(FIRST_PRECISION)
    }

    /// An enclosure of a nonzero number that excludes zero.
    pub(super) fn nonzero_ball(&self, precision: u64) -> Ball {
        let precisions = std::iter::successors(Some(precision), |bits| Some(2 * bits));
        precisions.map(|bits| self.ball(bits)).find(Ball::excludes_zero).expect("the precisions do not end")
    }

    /// An enclosure of radius at most `2^tolerance`.
    pub(super) fn enclose(&self, tolerance: f64) -> Ball {
        let mut precision = ((16.0 - tolerance).max(1.0) as u64).next_multiple_of(FIRST_PRECISION);
        loop {
            let ball = self.ball(precision);
            if ball.radius <= tolerance {
                return ball;
            }
            precision += ((ball.radius - tolerance + 16.0) as u64).min(4 * precision).next_multiple_of(FIRST_PRECISION);
        }
    }

    /// Whether a first look shows that the number is not zero.
    pub(super) fn is_clearly_nonzero(&self) -> bool {
        self.rough_ball().excludes_zero() || self.enclose(-SUSPICIOUS_BITS).excludes_zero()
    }

    pub fn is_real(&self) -> bool {
        self.0.plainly_real || (!self.rough_ball().imaginary_part().excludes_zero() && self.equals(&self.conjugate()))
    }

    /// The sign of a real number.
    pub fn signum(&self) -> i32 {
        match self.as_constant() {
            Some(constant) => constant.signum(),
            None if self.is_zero() => 0,
            None => self.nonzero_ball(FIRST_PRECISION).re.signum(),
        }
    }

    /// The order of two real numbers.
    pub fn compare(&self, other: &Algebraic) -> Ordering {
        self.sub(other).signum().cmp(&0)
    }

    /// A rational no less than the absolute value, and very near it.
    pub fn magnitude(&self) -> Rational {
        if let Some(constant) = self.as_constant() {
            return constant.abs();
        }
        let size = self.rough_ball().upper().max(-1e6);
        let (mantissa, exponent) = (((size - size.floor() + 30.0).exp2() as i64 + 2), size.floor() as i64 - 30);
        let power = Rational::from(&Integer::ONE << exponent.unsigned_abs());
        Rational::from(mantissa) * if exponent < 0 { power.inverse() } else { power }
    }

    /// Bounds on the real and the imaginary part. They are infinite for a number beyond the range of floats.
    pub fn float_bounds(&self) -> [[f64; 2]; 2] {
        let ball = self.rough_ball().trimmed(50);
        [&ball.re, &ball.im].map(|part| {
            let centre = part.to_f64() * (ball.exponent as f64).exp2();
            let error = 2.0 * ball.radius.exp2() + 1e-12 * centre.abs() + 1e-200;
            if (centre + error).is_finite() {
                [centre - error, centre + error]
            } else {
                [f64::NEG_INFINITY, f64::INFINITY]
            }
        })
    }

    /// The square, of side `2^-bits`, that holds the number. The grid is shifted by the sum of `2^(-j^2)`, which is
    /// transcendental (Nesterenko, 1996), so no number lies on a line of it and refinement always decides.
    fn cell(&self, bits: u64) -> [Integer; 2] {
        let mut extra = 32u64;
        loop {
            let shift = (1..=extra.isqrt()).fold(Integer::ZERO, |sum, j| sum + (&Integer::ONE << (extra - j * j)));
            let ball = self.enclose(-((bits + extra) as f64));
            let along = |part: Ball| {
                let centre = part.real_in_units(-((bits + extra) as i64)) - &shift;
                let [low, high] = [-4, 4].map(|error| &(&centre + &error.into()) >> extra);
                (low == high).then_some(low)
            };
            if let Some(cell) = along(ball.real_part()).zip(along(ball.imaginary_part())) {
                return cell.into();
            }
            extra *= 2;
        }
    }

    /// A key that orders numbers nearly as [`canonical_order`](Self::canonical_order) does, and needs no proof that two
    /// are equal. Numbers that are very close may have one key.
    pub fn rough_order(&self) -> (bool, [Integer; 2]) {
        (!self.is_real(), self.cell(ROUGH_BITS))
    }

    /// A rational near the real part, which does not depend on how far the number has been refined.
    pub fn rough_value(&self) -> Rational {
        let [real, _] = self.cell(ROUGH_BITS);
        dyadic(real, -(ROUGH_BITS as i64))
    }

    /// Real numbers in ascending order, and then the others by their real and imaginary parts.
    pub fn canonical_order(&self, other: &Algebraic) -> Ordering {
        match (self.is_real(), other.is_real()) {
            (true, true) => self.compare(other),
            (false, false) if self.equals(other) => Ordering::Equal,
            (false, false) => {
                let sizes = std::iter::successors(Some(ROUGH_BITS), |bits| Some(2 * bits));
                let mut orderings = sizes.map(|bits| self.cell(bits).cmp(&other.cell(bits)));
                orderings.find(|ordering| ordering.is_ne()).expect("the sizes do not end")
            }
            (own, theirs) => theirs.cmp(&own),
        }
    }
}
