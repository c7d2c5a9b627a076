//! The roots above the real line, by the simultaneous iteration of Ehrlich and Aberth, started on the circles of the
//! Newton polygon (Bini, 1996).
//!
//! The real roots are known, so the number to find is too. Each approximation has a disc that holds some root, and
//! once the discs are disjoint and clear of the real line, each holds exactly one.

use super::disc::correction;
use super::horner::{largest_term, value_at};
use super::wide::Wide;
use super::{Ball, Bracket, Disc};
use crate::algebra::runtime::{report, tick};
use crate::algebra::{Integer, Random};

/// The roots of a square-free `f` with positive imaginary part, given its derivative and its real roots.
pub fn upper_roots(f: &[Integer], derivative: &[Integer], real: &[Bracket]) -> Vec<Disc> {
    if real.len() == derivative.len() {
        return Vec::new();
    }
    let mut real = real.to_vec();
    let mut search = Search {
        polynomials: [f, derivative],
        rough: f.iter().map(|c| Wide::from_centre(&Ball::dyadic(c.clone(), 0))).collect(),
        real: sharpen(f, &mut real, 48.0),
        upper: Vec::new(),
        random: Random::new(0),
    };
    search.upper = starting_points(f, &search.real).into_iter().map(|z| Estimate::new(z.to_ball())).collect();
    for sweep in 1u32.. {
        report(|| format!("complex roots, sweep {sweep}"));
        if sweep % 32 == 0 {
            search.real = sharpen(f, &mut real, 4.0 * f64::from(sweep));
        }
        // A nudge now and then breaks any cycle or symmetry.
        let moved = (0..search.upper.len()).filter(|&index| search.improve(index, sweep % 16 == 0)).count();
        if moved == 0 {
            break;
        }
    }
    let disc = |root: &Estimate| Disc::new(Ball { radius: root.reach, ..root.exact.clone() }, root.room, root.slope);
    search.upper.iter().map(disc).collect()
}

/// The real roots to about `accuracy` significant bits.
fn sharpen(f: &[Integer], roots: &mut [Bracket], accuracy: f64) -> Vec<Estimate> {
    let estimate = |root: &mut Bracket| {
        while root.ball().radius > root.ball().size() - accuracy {
            root.refine(f, root.ball().size() - accuracy - 8.0);
        }
        Estimate::new(root.ball().centre())
    };
    roots.iter_mut().map(estimate).collect()
}

/// Points on circles whose radii are the slopes of the Newton polygon, less those that the real roots account for.
fn starting_points(f: &[Integer], real: &[Estimate]) -> Vec<Wide> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (a.1 - b.1) / (b.0 - a.0) as f64;
    for vertex in f.iter().map(Integer::log2).enumerate().filter(|(_, size)| size.is_finite()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) >= slope(b, vertex)) {
            hull.pop();
        }
        hull.push(vertex);
    }
    let edges = hull.windows(2).flat_map(|edge| std::iter::repeat_n(slope(edge[0], edge[1]), edge[1].0 - edge[0].0));
    let mut radii: Vec<f64> = edges.collect();
    for root in real.iter().filter(|root| !root.rough.is_zero()) {
        tick(radii.len());
        radii.remove(radii.partition_point(|&radius| radius < root.rough.size()).min(radii.len() - 1));
    }
    let point = |(index, &radius): (usize, &f64)| {
        // Multiples of the golden ratio spread evenly along any stretch.
        let angle = std::f64::consts::PI * (0.02 + 0.96 * (0.3 + 0.618_033_988_749_895 * index as f64).fract());
        let length = (radius - radius.floor()).exp2();
        Wide::new(length * angle.cos(), length * angle.sin(), radius.floor() as i64)
    };
    radii.iter().step_by(2).enumerate().map(point).collect()
}

struct Estimate {
    exact: Ball,
    rough: Wide,
    /// The sizes of the polynomial and its derivative when they were last computed.
    height: f64,
    slope: f64,
    /// A radius within which there is a root; infinite until one is proved.
    reach: f64,
    /// A radius within which no other estimate and no real number comes near.
    room: f64,
}

impl Estimate {
    fn new(exact: Ball) -> Estimate {
        let rough = Wide::from_centre(&exact);
        Estimate { exact, rough, height: f64::NAN, slope: f64::NAN, reach: f64::INFINITY, room: f64::NAN }
    }

    /// The difference from another estimate or its conjugate, right to some twenty bits.
    fn minus(&self, other: &Estimate, conjugate: bool) -> Wide {
        let rough = self.rough - if conjugate { other.rough.conjugate() } else { other.rough };
        if rough.size() > self.rough.size() - 24.0 {
            return rough;
        }
        Wide::from_centre(&self.exact.sub(&if conjugate { other.exact.conjugate() } else { other.exact.clone() }))
    }
}

struct Search<'a> {
    polynomials: [&'a [Integer]; 2],
    rough: Vec<Wide>,
    real: Vec<Estimate>,
    upper: Vec<Estimate>,
    random: Random,
}

impl Search<'_> {
    /// Moves one estimate, unless its disc is proved and stands well apart. Tells whether it moved.
    fn improve(&mut self, index: usize, nudge: bool) -> bool {
        let (repulsion, nearest) = self.neighbours(index);
        let degree = (self.rough.len() as f64).log2();
        let room = nearest - 3.0;
        let needed = room - degree - 4.0;
        self.upper[index].room = room;
        if self.upper[index].reach <= needed {
            return false;
        }
        let newton = self.newton(index, needed - degree - 8.0);
        let estimate = &mut self.upper[index];
        if newton.is_some_and(|newton| newton.size() + degree + 3.0 <= needed)
            && let Some((step, slope)) =
                correction(self.polynomials, &estimate.exact, estimate.slope, needed, needed - degree - 8.0)
            && step.upper() + degree <= needed
        {
            (estimate.reach, estimate.slope) = (step.upper() + degree, slope);
            return false;
        }
        let aberth = newton.map(|newton| newton * (Wide::new(1.0, 0.0, 0) - newton * repulsion).inverse());
        let mut step = aberth.filter(|step| !step.is_zero()).unwrap_or(Wide::new(1.0, 1.0, room as i64));
        if nudge {
            let mut draw = || self.random.between(-250, 250) as f64 / 1000.0;
            step = step * Wide::new(1.0 + draw(), draw(), 0);
        }
        let mut moved = estimate.exact.sub(&step.to_ball());
        moved.im = moved.im.abs().max(Integer::ONE);
        let floor = (step.size() - 48.0).min(moved.imaginary_part().size() - 8.0);
        *estimate =
            Estimate { height: estimate.height, slope: estimate.slope, ..Estimate::new(moved.rounded(floor).centre()) };
        true
    }

    /// The sum of `1 / (z - w)` over all the other estimates `w`, and a lower bound on the distance to the nearest.
    fn neighbours(&self, index: usize) -> (Wide, f64) {
        let own = &self.upper[index];
        tick(12 * self.rough.len());
        let others = self.upper.iter().enumerate().filter(|&(other, _)| other != index);
        let differences = others.map(|(_, other)| own.minus(other, false));
        let conjugates = self.upper.iter().map(|other| own.minus(other, true));
        let all = differences.chain(conjugates).chain(self.real.iter().map(|other| own.minus(other, false)));
        let add = |(sum, nearest): (Wide, f64), gap: Wide| (sum + gap.inverse(), nearest.min(gap.size() - 1.0));
        all.fold((Wide::ZERO, f64::INFINITY), add)
    }

    /// `f / f'` at an estimate, roughly, or to within `tolerance` if that is coarser. `None` at a critical point.
    fn newton(&mut self, index: usize, tolerance: f64) -> Option<Wide> {
        let [f, derivative] = self.polynomials;
        let estimate = &mut self.upper[index];
        tick(12 * f.len());
        let horner =
            |(value, slope): (Wide, Wide), &c: &Wide| (value * estimate.rough + c, slope * estimate.rough + value);
        let (mut value, mut slope) = self.rough.iter().rev().fold((Wide::ZERO, Wide::ZERO), horner);
        let size = estimate.exact.size();
        let noise = largest_term(f, size) + (f.len() as f64).log2() - 48.0;
        let is_clear = slope.size() + size > noise + 8.0 && value.size().max(tolerance + slope.size()) > noise;
        if !is_clear {
            slope = Wide::from_centre(&value_at(derivative, &estimate.exact, 24.0, estimate.slope));
            value = Wide::from_centre(&value_at(f, &estimate.exact, 24.0, estimate.height));
        }
        let known = |number: Wide| if number.is_zero() { f64::NAN } else { number.size() };
        (estimate.height, estimate.slope) = (known(value), known(slope));
        (!slope.is_zero()).then(|| value * slope.inverse())
    }
}
