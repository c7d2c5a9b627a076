//! Tracing an irreducible curve, by a cylindrical decomposition (Arnon, Collins and McCallum, 1984).
//!
//! The `x` axis is cut wherever the curve is singular, has a vertical asymptote, or a vertical or horizontal tangent.
//! Between two cuts the branches neither meet nor turn, so the `k`-th root in one column joins the `k`-th in the next,
//! and stays in the box that the two span. Columns are added until each such box is too thin to see.

use super::{PIXEL, Spot, Window, is_inside, real_points, share, size};
use crate::algebra::arith::OrderBy;
use crate::algebra::fields::{factor, resultant};
use crate::algebra::runtime::tick;
use crate::algebra::solve::roots::{Bracket, dyadic, real_roots};
use crate::algebra::{Coefficients, Domain, Integer, MathResult, Poly, PolyRing, Rational, Scalar};

const X: usize = 0;
const Y: usize = 1;

pub struct Curve {
    ring: PolyRing,
    f: Poly,
    /// The square-free parts of the derivatives by `x` and by `y`.
    slopes: [Poly; 2],
    /// The coefficients of the powers of `y`.
    columns: Vec<Poly>,
}

/// The curve's points above one `x`, from the lowest.
struct Column {
    x: Rational,
    spots: Vec<Spot>,
}

impl Curve {
    pub fn new(ring: &PolyRing, f: &Poly) -> Curve {
        let slopes = [X, Y].map(|variable| factor::squarefree(ring, &ring.derivative(f, variable)));
        Curve { ring: ring.clone(), f: f.clone(), slopes, columns: ring.coefficients_in(f, Y) }
    }

    pub fn singular_points(&self) -> MathResult<Vec<[Rational; 2]>> {
        real_points(&self.ring, &[self.f.clone(), self.slopes[X].clone(), self.slopes[Y].clone()])
    }

    /// How far from the origin the curve's last turn lies, or failing that its nearest point on an axis or a diagonal.
    pub fn reach(&self) -> Option<Rational> {
        let ring = &self.ring;
        let meeting = |other: &Poly| real_points(ring, &[self.f.clone(), other.clone()]).unwrap_or_default();
        let (x, y) = (ring.variable(X), ring.variable(Y));
        let lines = [ring.add(&x, &y), ring.sub(&x, &y), x, y];
        let nearest = lines.iter().flat_map(meeting).map(|point| size(&point)).min();
        // A turn far beyond the nearest part of the curve would leave that part too small to see.
        let horizon = nearest.as_ref().map(|nearest| &(nearest + &Rational::from(1)) * &Rational::from(10));
        let turns = self.slopes.iter().flat_map(meeting).map(|point| size(&point));
        turns.filter(|turn| horizon.as_ref().is_none_or(|horizon| turn <= horizon)).chain(nearest).max()
    }

    /// The pieces of the curve in the window.
    pub fn trace(&self, window: &Window) -> Vec<Vec<Spot>> {
        if self.columns.len() == 1 {
            let places = roots(&self.in_x(&self.f), fineness(&window[X], 16));
            let shares = places.iter().map(|x| share(x, &window[X])).filter(|&x| is_inside(x));
            return shares.map(|x| vec![[x, 0.0], [x, 1.0]]).collect();
        }
        let mut pieces = Vec::new();
        for [start, end] in self.strips(window) {
            let mut columns = vec![self.column(start, window)];
            let mut ahead = vec![self.column(end, window)];
            while let (Some(last), Some(next)) = (columns.last(), ahead.last()) {
                if last.spots.iter().zip(&next.spots).all(|(a, b)| is_fine(*a, *b)) {
                    columns.extend(ahead.pop());
                } else {
                    ahead.push(self.column(between(&last.x, &next.x), window));
                }
            }
            for branch in 0..columns[0].spots.len() {
                pieces.extend(visible(&columns.iter().map(|column| column.spots[branch]).collect::<Vec<_>>()));
            }
        }
        pieces
    }

    /// The stretches of the window between the cuts. Each stops so near its cuts that the branches have all but arrived.
    fn strips(&self, window: &Window) -> Vec<[Rational; 2]> {
        // A branch that is a `d`-th root moves by `2^-12` in the last `2^(-12 d)` of its way.
        let digits = |c: &Scalar| c.rational().numerator().bits() + c.rational().denominator().bits();
        let height = self.f.coefficients().iter().map(digits).max().unwrap_or(0) as i64;
        let zoom = (-fineness(&window[Y], 12)).max(12);
        let exponent = fineness(&window[X], 16).min(0) - zoom * i64::from(self.f.degree_in(Y)) - 2 * height;
        let margin = dyadic(Integer::from(4), exponent);
        let mut cuts: Vec<Rational> = self.cutting().iter().flat_map(|f| roots(&self.in_x(f), exponent)).collect();
        cuts.order_by(Ord::cmp);
        let [low, high] = &window[X];
        let starts = std::iter::once(low.clone()).chain(cuts.iter().map(|cut| (cut + &margin).max(low.clone())));
        let ends = cuts.iter().map(|cut| (cut - &margin).min(high.clone())).chain([high.clone()]);
        starts.zip(ends).filter(|(start, end)| start < end).map(Into::into).collect()
    }

    /// Square-free polynomials in `x` whose roots are the cuts.
    fn cutting(&self) -> Vec<Poly> {
        let eliminated = |slope: &Poly| match slope.degree_in(Y) {
            0 => slope.clone(),
            _ => resultant::resultant(&self.ring, &self.f, slope, Y),
        };
        let all = self.slopes.iter().map(eliminated).chain(self.columns.last().cloned());
        all.filter(|f| !f.is_constant()).map(|f| factor::squarefree(&self.ring, &f)).collect()
    }

    fn in_x(&self, f: &Poly) -> Vec<Scalar> {
        self.ring.to_dense(f, X)
    }

    /// The column at an `x` that is no cut, so that the roots in it are simple.
    fn column(&self, x: Rational, window: &Window) -> Column {
        tick(1000);
        let field = self.ring.field();
        let point = [field.rational(&x).expect("the field is QQ"), field.zero()];
        let in_y: Vec<Scalar> = self.columns.iter().map(|c| c.evaluate(field, &point, Scalar::clone)).collect();
        let across = share(&x, &window[X]);
        let spots = roots(&in_y, fineness(&window[Y], 16)).iter().map(|y| [across, share(y, &window[Y])]).collect();
        Column { x, spots }
    }
}

/// Whether a segment will do for a branch that neither turns nor leaves the box between its ends.
fn is_fine([x0, y0]: Spot, [x1, y1]: Spot) -> bool {
    let (width, height) = (x1 - x0, (y1 - y0).abs());
    match (is_inside(y0), is_inside(y1)) {
        (true, true) => width.min(height) < PIXEL / 8.0 || width.max(height) < 3.0 * PIXEL,
        (false, false) if (y0 > 0.5) == (y1 > 0.5) => true,
        _ => width < PIXEL / 8.0,
    }
}

/// The part in the window of a branch that does not turn.
fn visible(branch: &[Spot]) -> Option<Vec<Spot>> {
    let is_seen =
        |pair: &[Spot]| is_inside(pair[0][1]) || is_inside(pair[1][1]) || (pair[0][1] > 0.5) != (pair[1][1] > 0.5);
    let (first, last) = (branch.windows(2).position(is_seen)?, branch.windows(2).rposition(is_seen)?);
    Some(branch[first..last + 2].iter().map(|&[x, y]| [x, y.clamp(0.0, 1.0)]).collect())
}

/// The real roots of a square-free polynomial over `QQ`, ascending, each to within twice `2^exponent`.
fn roots(f: &[Scalar], exponent: i64) -> Vec<Rational> {
    let (f, _) = Coefficients::Rationals.to_integers(f.iter()).expect("the field is QQ");
    let near = |mut root: Bracket| {
        root.refine(&f, exponent as f64);
        dyadic(root.ball().real_in_units(exponent), exponent)
    };
    real_roots(&f).into_iter().map(near).collect()
}

/// The exponent of a power of 2 that is at most `2^-bits` of the length of a range.
pub(super) fn fineness([low, high]: &[Rational; 2], bits: i64) -> i64 {
    let length = high - low;
    length.numerator().bits() as i64 - length.denominator().bits() as i64 - 1 - bits
}

/// A short number near the middle.
pub(super) fn between(low: &Rational, high: &Rational) -> Rational {
    let exponent = fineness(&[low.clone(), high.clone()], 3);
    dyadic((&(low + high) * &dyadic(Integer::ONE, -exponent - 1)).floor(), exponent)
}
