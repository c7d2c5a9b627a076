//! The real zeros of polynomials in two variables, as lines and dots to draw.
//!
//! The zeros of an ideal are those of its generators' gcd, and finitely many more. Each irreducible factor of the gcd is
//! traced once, so a repeated component shows as any other does. A point that no branch passes through is singular on
//! its factor, so it is found among the exact singular points.

mod curve;
mod patches;
mod path;
mod polyline;
#[cfg(test)]
mod tests;

use crate::algebra::fields::factor;
use crate::algebra::solve::{self, Algebraic};
use crate::algebra::{Domain, Integer, MathResult, Poly, PolyRing, Rational, runtime};
use curve::Curve;
pub use patches::{Patch, patches};
pub use path::Path;

/// The lower and upper end of each axis.
pub type Window = [[Rational; 2]; 2];
/// A place in the window, whose sides count as 1.
pub type Spot = [f64; 2];

/// About the size of a pixel, as a share of the window's side.
const PIXEL: f64 = 1.0 / 400.0;

/// What a window shows of a figure.
#[derive(Default)]
pub struct Trace {
    pub lines: Vec<Vec<Spot>>,
    pub dots: Vec<Spot>,
    pub patches: Vec<Patch>,
}

#[derive(Default)]
pub struct Figure {
    curves: Vec<Curve>,
    path: Option<Path>,
    /// Every isolated point, and some points of the curves.
    points: Vec<[Rational; 2]>,
}

impl Figure {
    pub fn of_points(points: Vec<[Rational; 2]>) -> Figure {
        Figure { points, ..Figure::default() }
    }

    pub fn of_path(path: Path) -> Figure {
        Figure { path: Some(path), ..Figure::default() }
    }

    /// The real zeros of polynomials over `QQ` in two variables, not all of them zero.
    pub fn of_zeros(ring: &PolyRing, generators: &[Poly]) -> MathResult<Figure> {
        let common = factor::gcd_of_all(ring, generators.to_vec());
        let rest: Vec<Poly> = generators.iter().filter_map(|f| ring.divide_exact(f, &common)).collect();
        let mut points = real_points(ring, &rest)?;
        let curves: Vec<Curve> =
            factor::factor(ring, &common).factors.iter().map(|(f, _)| Curve::new(ring, f)).collect();
        for curve in &curves {
            points.extend(curve.singular_points()?);
        }
        Ok(Figure { curves, path: None, points })
    }

    pub fn trace(&self, window: &Window) -> Trace {
        let pieces = self
            .curves
            .iter()
            .flat_map(|curve| curve.trace(window))
            .chain(self.path.iter().flat_map(|path| path.trace(window)));
        let (lines, specks): (Vec<_>, Vec<_>) = pieces.partition(|line| polyline::extent(line) > 2.0 * PIXEL);
        let mut trace =
            Trace { lines: lines.iter().map(|line| polyline::simplified(line)).collect(), ..Trace::default() };
        let points = self.points.iter().map(|point| [0, 1].map(|axis| share(&point[axis], &window[axis])));
        let mut taken = rustc_hash::FxHashSet::default();
        for spot in points.chain(specks.iter().map(|speck| speck[0])) {
            let is_shown = !taken.insert(spot.map(|share| (share / PIXEL).round() as i64))
                || trace.lines.iter().any(|line| polyline::distance(line, spot) < 2.0 * PIXEL);
            if !is_shown && spot.into_iter().all(is_inside) {
                trace.dots.push(spot);
            }
        }
        // A short piece of a longer curve closes the gap between its neighbours.
        trace.lines.extend(specks.iter().map(|speck| polyline::simplified(speck)));
        trace
    }
}

/// Half the side of a window about the origin: 2, or as much more as it takes to show each figure's points and turns.
pub fn reach(figures: &[Figure]) -> Rational {
    const ALLOWANCE: u64 = 100_000_000;
    let landmarks = figures.iter().flat_map(|figure| &figure.path).flat_map(|path| &path.landmarks);
    let points = figures.iter().flat_map(|figure| &figure.points).chain(landmarks).map(size);
    let curves = figures.iter().flat_map(|figure| &figure.curves);
    let farthest = points.chain(curves.filter_map(|curve| runtime::attempt(ALLOWANCE, || curve.reach())?)).max();
    let needed = &farthest.unwrap_or(Rational::ZERO) * &Rational::new(21.into(), 20.into());
    let mut scale = Rational::from(1);
    loop {
        runtime::tick(100);
        let mut round = [2, 3, 4, 5, 6, 8, 10, 15].into_iter().map(|digits| &Rational::from(digits) * &scale);
        if let Some(reach) = round.find(|reach| *reach >= needed) {
            return reach;
        }
        scale = &scale * &Rational::from(10);
    }
}

/// The larger of the coordinates' absolute values.
fn size([x, y]: &[Rational; 2]) -> Rational {
    x.abs().max(y.abs())
}

/// A real number, to more digits than any window resolves.
pub fn nearly(number: &Algebraic) -> Rational {
    if number.is_zero() { Rational::ZERO } else { number.decimal(40).value() }
}

fn real_points(ring: &PolyRing, equations: &[Poly]) -> MathResult<Vec<[Rational; 2]>> {
    if equations.iter().any(|f| f.is_constant() && !f.is_zero()) {
        return Ok(Vec::new());
    }
    let coordinates = solve::real_points(ring, equations)?.into_iter().map(|point| point.coordinates());
    Ok(coordinates.map(|point| [nearly(&point[0]), nearly(&point[1])]).collect())
}

/// How far along its range a number lies. One far outside is brought near.
pub fn share(number: &Rational, [low, high]: &[Rational; 2]) -> f64 {
    const UNITS: i64 = 1 << 24;
    let units = (&(&(number - low) * &(high - low).inverse()) * &Rational::from(UNITS)).floor();
    units.clamp(Integer::from(-UNITS), Integer::from(2 * UNITS)).to_f64() / UNITS as f64
}

fn is_inside(share: f64) -> bool {
    (-PIXEL / 8.0..=1.0 + PIXEL / 8.0).contains(&share)
}
