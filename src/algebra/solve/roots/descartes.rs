//! Isolating real roots by Descartes' rule of signs on approximate Bernstein coefficients (Rouillier and Zimmermann,
//! 2004).
//!
//! An interval holds as many roots as its coefficients have changes of sign, or an even number fewer. A coefficient in
//! doubt counts against us, and when the value at a point of subdivision is in doubt, the search goes on from there
//! with more precision.

use super::Ball;
use super::bernstein::{Bernstein, DIGIT_BITS};
use super::bracket::Bracket;
use super::horner::value_at;
use crate::algebra::Integer;

/// The real roots of a square-free polynomial, constant term first, in ascending order.
pub fn real_roots(f: &[Integer]) -> Vec<Bracket> {
    let at_zero = f.first().is_some_and(Integer::is_zero);
    let mirror: Vec<Integer> = f.iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() }).collect();
    let negative = positive_roots(&mirror[usize::from(at_zero)..]);
    let zero = at_zero.then(|| Bracket::new(Integer::ZERO, 0, 0));
    negative.iter().rev().map(Bracket::mirrored).chain(zero).chain(positive_roots(&f[usize::from(at_zero)..])).collect()
}

/// An exponent `e` with every positive root below `2^e`, unless there can be none (Kioustelidis, 1986).
fn positive_bound(f: &[Integer]) -> Option<i64> {
    let (leading, rest) = f.split_last()?;
    let opposed = rest.iter().rev().zip(1u32..).filter(|(c, _)| c.signum() == -leading.signum());
    opposed.map(|(c, gap)| ((c.log2() - leading.log2()) / f64::from(gap) + 1.001).ceil() as i64).max()
}

fn positive_roots(f: &[Integer]) -> Vec<Bracket> {
    let Some(scale) = positive_bound(f) else { return Vec::new() };
    let mut search = Search { f, scale, margin: 5 * DIGIT_BITS, found: Vec::new(), reached: (Integer::ZERO, scale) };
    while search.run().is_none() {
        search.margin *= 2;
    }
    search.found
}

struct Search<'a> {
    f: &'a [Integer],
    scale: i64,
    /// The bits kept below an interval's smallest coefficient.
    margin: u64,
    found: Vec<Bracket>,
    /// The roots up to and including `mantissa * 2^exponent` have been found.
    reached: (Integer, i64),
}

/// From `low * 2^exponent` to the next multiple of `2^exponent`.
struct Interval {
    low: Integer,
    exponent: i64,
    coefficients: Bernstein,
    /// Whether each end is a root.
    ends_vanish: [bool; 2],
}

impl Search<'_> {
    /// Goes from left to right, and gives `None` if the precision runs out.
    fn run(&mut self) -> Option<()> {
        let coefficients = Bernstein::new(self.f, self.scale, self.margin);
        let mut pending =
            vec![Interval { low: Integer::ZERO, exponent: self.scale, coefficients, ends_vanish: [false; 2] }];
        while let Some(interval) = pending.pop() {
            let high = &interval.low + &Integer::ONE;
            if self.lead_over(&high, interval.exponent) >= 0 {
                continue;
            }
            let signs = interval.coefficients.signs();
            let signs =
                &signs[usize::from(interval.ends_vanish[0])..signs.len() - usize::from(interval.ends_vanish[1])];
            let is_fresh = || self.lead_over(&interval.low, interval.exponent) == 0;
            match root_count(signs) {
                Some(count) if count == 0 || is_fresh() => {
                    let inside = signs.last().copied().flatten().filter(|_| count == 1);
                    self.found.extend(inside.map(|sign| Bracket::new(interval.low, interval.exponent, sign)));
                    self.found
                        .extend(interval.ends_vanish[1].then(|| Bracket::new(high.clone(), interval.exponent, 0)));
                    self.reached = (high, interval.exponent);
                }
                _ => pending.extend(self.halves(interval)?.into_iter().rev()),
            }
        }
        Some(())
    }

    /// The sign of the point reached less `mantissa * 2^exponent`.
    fn lead_over(&self, mantissa: &Integer, exponent: i64) -> i32 {
        Ball::dyadic(self.reached.0.clone(), self.reached.1).sub(&Ball::dyadic(mantissa.clone(), exponent)).re.signum()
    }

    fn halves(&self, mut interval: Interval) -> Option<[Interval; 2]> {
        interval.coefficients.truncate(self.margin);
        let [left, right] = interval.coefficients.split();
        let (low, exponent) = (&interval.low << 1, interval.exponent - 1);
        let middle = &low + &Integer::ONE;
        let vanishes = right.signs()[0].is_none();
        if vanishes && !value_at(self.f, &Ball::dyadic(middle.clone(), exponent), 1.0, f64::NAN).re.is_zero() {
            return None;
        }
        Some([
            Interval { low, exponent, coefficients: left, ends_vanish: [interval.ends_vanish[0], vanishes] },
            Interval { low: middle, exponent, coefficients: right, ends_vanish: [vanishes, interval.ends_vanish[1]] },
        ])
    }
}

/// The number of roots inside, if the signs show that it is 0 or 1 whatever those in doubt are.
fn root_count(signs: &[Option<i32>]) -> Option<usize> {
    let (first, last) = ((*signs.first()?)?, (*signs.last()?)?);
    let rest = signs.iter().skip_while(|&&sign| sign == Some(first));
    // One doubtful sign between the two runs makes no difference.
    let mut rest = rest.enumerate().filter(|&(place, sign)| place > 0 || sign.is_some());
    if first == last {
        signs.iter().all(|&sign| sign == Some(first)).then_some(0)
    } else {
        rest.all(|(_, &sign)| sign == Some(last)).then_some(1)
    }
}
