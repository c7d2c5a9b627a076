//! Tracing a curve from its parametrisation by fractions.
//!
//! The range is cut at the poles and wherever a coordinate turns. Between two cuts the curve stays in the box that the
//! ends of any piece span, and pieces are halved until each box is out of view or too small to see.

use super::curve::{between, fineness};
use super::{PIXEL, Spot, Window, is_inside, polyline, share};
use crate::algebra::arith::{OrderBy, Rationals, integer_multiple};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::solve::real::line::{self, Root};
use crate::algebra::solve::roots::dyadic;
use crate::algebra::{Domain, Integer, Rational};

/// The path stops this many halvings of its range short of a cut.
const BITS: i64 = 100;

/// A numerator and a nonzero denominator with no common root, constant terms first.
pub type Quotient = [Vec<Rational>; 2];

pub struct Path {
    coordinates: [Quotient; 2],
    /// The stretches of the range between the cuts.
    pieces: Vec<[Rational; 2]>,
    /// The points at those ends of the pieces that are no poles.
    pub(super) landmarks: Vec<[Rational; 2]>,
}

impl Path {
    pub fn new(coordinates: [Quotient; 2], range: &[Rational; 2]) -> Path {
        let (ring, exponent) = (Univariate(Rationals), fineness(range, BITS));
        let roots = |f: &[Rational]| if f.is_empty() { Vec::new() } else { line::roots(&integer_multiple(f.iter()).0) };
        let [low, high] = range.each_ref().map(Root::rational);
        let mut cuts = vec![(low.clone(), false), (high.clone(), false)];
        for [p, q] in &coordinates {
            let slope = ring.sub(&ring.mul(&ring.derivative(p), q), &ring.mul(p, &ring.derivative(q)));
            cuts.extend(roots(q).into_iter().map(|pole| (pole, true)));
            cuts.extend(roots(&slope).into_iter().map(|turn| (turn, false)));
        }
        cuts.retain(|(cut, _)| low.compare(cut).is_le() && cut.compare(&high).is_le());
        cuts.order_by(|(a, a_is_pole), (b, b_is_pole)| a.compare(b).then(b_is_pole.cmp(a_is_pole)));
        cuts.dedup_by(|later, earlier| later.0.compare(&earlier.0).is_eq());
        let margin = dyadic(Integer::from(4), exponent);
        let mut path = Path { coordinates, pieces: Vec::new(), landmarks: Vec::new() };
        for pair in cuts.windows(2) {
            let ends = [pair[0].0.near(exponent) + &margin, pair[1].0.near(exponent) - &margin];
            if ends[0] < ends[1] {
                let regular = ends.iter().zip(pair).filter(|(_, (_, is_pole))| !is_pole);
                let landmarks: Vec<_> = regular.map(|(t, _)| path.at(t)).collect();
                path.landmarks.extend(landmarks);
                path.pieces.push(ends);
            }
        }
        path
    }

    fn at(&self, t: &Rational) -> [Rational; 2] {
        tick(1000);
        let ring = Univariate(Rationals);
        self.coordinates.each_ref().map(|[p, q]| ring.evaluate(p, t) / ring.evaluate(q, t))
    }

    /// The parts of the curve in the window, none of which turns.
    pub(super) fn trace(&self, window: &Window) -> Vec<Vec<Spot>> {
        let stop = |t: Rational| {
            let point = self.at(&t);
            (t, [0, 1].map(|axis| share(&point[axis], &window[axis])))
        };
        let mut lines = Vec::new();
        for [start, end] in &self.pieces {
            let (mut last, mut ahead) = (stop(start.clone()), vec![stop(end.clone())]);
            let mut line: Vec<Spot> = Vec::new();
            while let Some(next) = ahead.pop() {
                let (a, b) = (last.1, next.1);
                let is_hidden = (0..2).any(|k| !is_inside(a[k]) && !is_inside(b[k]) && (a[k] > 0.5) == (b[k] > 0.5));
                if !is_hidden && polyline::extent(&[a, b]) > 2.0 * PIXEL {
                    let middle = stop(between(&last.0, &next.0));
                    ahead.extend([next, middle]);
                    continue;
                }
                if !is_hidden {
                    line.extend([a, b].map(|spot| spot.map(|share| share.clamp(0.0, 1.0))));
                }
                last = next;
            }
            if !line.is_empty() {
                lines.push(line);
            }
        }
        lines
    }
}
