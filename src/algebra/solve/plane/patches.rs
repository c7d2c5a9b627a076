//! The open cells into which some curves cut a window, as polygons to shade.
//!
//! The `x` axis is cut wherever the curves meet each other or the window's top or bottom, or turn back. Between two cuts
//! the branches keep their order, so each gap between neighbours is one cell, and one exact sample tells its kind.

use std::collections::BTreeSet;

use super::curve::fineness;
use super::{PIXEL, Spot, Window, polyline, share};
use crate::algebra::arith::OrderBy;
use crate::algebra::solve::real::line::{self, Root};
use crate::algebra::solve::real::projection::{Factor, Projection};
use crate::algebra::solve::roots::dyadic;
use crate::algebra::{Domain, Integer, Poly, Rational, Scalar};

/// Cuts and branches are placed to within this many halvings of the window's side.
const BITS: i64 = 24;

/// A cell, with the number that its kind has.
pub struct Patch {
    pub kind: usize,
    pub outline: Vec<Spot>,
    /// A spot well inside, and about how much room there is around it.
    pub centre: (Spot, f64),
}

struct Arrangement<'a> {
    projection: Projection,
    /// The factors in which `y` occurs, with the window's top and bottom.
    curves: Vec<Factor>,
    window: &'a Window,
}

/// The cells that nonzero polynomials in two variables leave of the window, where `kind` gives a number to their points.
pub fn patches(border: &[Poly], window: &Window, kind: &dyn Fn(&[Rational]) -> Option<usize>) -> Vec<Patch> {
    let mut projection = Projection::new(2);
    let ring = projection.ring().clone();
    let side =
        |axis: usize, end: &Rational| ring.sub(&ring.variable(axis), &ring.constant(Scalar::Rational(end.clone())));
    let sides = (0..2).flat_map(|axis| window[axis].each_ref().map(|end| side(axis, end)));
    let all = border.iter().map(|f| ring.reorder(f)).chain(sides);
    let factors: BTreeSet<Factor> = all.flat_map(|f| projection.factorise(&f)).map(|(factor, _)| factor).collect();
    let (curves, mut cutting): (Vec<Factor>, Vec<Factor>) = factors.into_iter().partition(|factor| factor.level == 1);
    for (place, &curve) in curves.iter().enumerate() {
        cutting.extend(projection.leading_factors(curve).iter().chain(&*projection.discriminant(curve)));
        for &other in &curves[..place] {
            cutting.extend(projection.resultant([other, curve]).iter());
        }
    }
    cutting.sort_unstable();
    cutting.dedup();
    let arrangement = Arrangement { projection, curves, window };
    let (exponent, mut patches) = (fineness(&window[0], BITS), Vec::new());
    for cuts in arrangement.roots(&cutting, &[]).windows(2) {
        let margin = dyadic(Integer::from(4), exponent);
        let (start, end) = (cuts[0].near(exponent) + &margin, cuts[1].near(exponent) - &margin);
        patches.extend(arrangement.strip(&start, &end, kind));
    }
    patches
}

impl Arrangement<'_> {
    /// The ascending roots of the factors on the line above `point`, from one side of the window to the other.
    fn roots(&self, factors: &[Factor], point: &[Rational]) -> Vec<Root> {
        let mut roots: Vec<Root> =
            factors.iter().flat_map(|&f| line::roots(&self.projection.specialise(f, point))).collect();
        let [low, high] = self.window[point.len()].each_ref().map(Root::rational);
        roots.retain(|root| low.compare(root).is_le() && root.compare(&high).is_le());
        roots.order_by(Root::compare);
        roots
    }

    /// The cells over a stretch with no cut, unless it is too narrow to see.
    fn strip(&self, start: &Rational, end: &Rational, kind: &dyn Fn(&[Rational]) -> Option<usize>) -> Vec<Patch> {
        let width = share(end, &self.window[0]) - share(start, &self.window[0]);
        if width < PIXEL / 50.0 {
            return Vec::new();
        }
        // The columns crowd towards the ends, where branches turn.
        let steps = 2 * (2 + (width / PIXEL / 6.0) as i64);
        let place = |k: i64| {
            start + &((end - start) * Rational::new((k * k * (3 * steps - 2 * k)).into(), steps.pow(3).into()))
        };
        let columns: Vec<(Rational, Vec<Root>)> =
            (0..=steps).map(place).map(|x| (x.clone(), self.roots(&self.curves, &[x]))).collect();
        let exponent = fineness(&self.window[1], BITS / 2);
        let branch = |k: usize| -> Vec<Spot> {
            let spot = |(x, roots): &(Rational, Vec<Root>)| {
                [share(x, &self.window[0]), share(&roots[k].near(exponent), &self.window[1])]
            };
            columns.iter().map(spot).collect()
        };
        let middle = columns.len() / 2;
        let (x, roots) = &columns[middle];
        let cell = |k: usize| {
            let kind = kind(&[x.clone(), line::between(Some(&roots[k]), Some(&roots[k + 1]), |_| true)])?;
            let (floor, ceiling) = (branch(k), branch(k + 1));
            let ([across, low], [_, high]) = (floor[middle], ceiling[middle]);
            let outline =
                polyline::simplified(&floor).into_iter().chain(polyline::simplified(&ceiling).into_iter().rev());
            Some(Patch {
                kind,
                outline: outline.collect(),
                centre: ([across, (low + high) / 2.0], width.min(high - low)),
            })
        };
        (0..roots.len() - 1).filter_map(cell).collect()
    }
}
