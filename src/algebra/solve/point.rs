//! The solutions of a system over `QQ`, as points whose coordinates can be enclosed as tightly as anyone asks.

use std::sync::{Arc, Mutex};

use super::Algebraic;
use super::parametrisation::{Numerator, Parametrisation, parametrise};
use super::roots::{Ball, Bracket, Disc, evaluate, real_roots, steepness, upper_roots};
use crate::algebra::runtime::{MemoKey, lock, shared};
use crate::algebra::{Integer, MathResult, Poly, PolyRing};

#[derive(Clone)]
enum Enclosure {
    Real(Bracket),
    Upper(Disc),
}

/// A root of a parametrisation on or above the real line. It remembers how far it has been refined.
struct Root {
    system: Arc<Parametrisation>,
    index: usize,
    enclosure: Mutex<Enclosure>,
    /// The derivative at the root, clear of zero.
    derivative: Mutex<Option<Ball>>,
}

/// One solution. Cheap to clone.
#[derive(Clone)]
pub struct Point {
    root: Arc<Root>,
    below: bool,
}

/// The real solutions of a system over `QQ`.
pub fn real_points(ring: &PolyRing, generators: &[Poly]) -> MathResult<Vec<Point>> {
    Ok(Point::all(&parametrise(ring, generators)?, false))
}

/// All the solutions of a system over `QQ`.
pub fn complex_points(ring: &PolyRing, generators: &[Poly]) -> MathResult<Vec<Point>> {
    Ok(Point::all(&parametrise(ring, generators)?, true))
}

impl Point {
    /// The real points in ascending order of their roots and then, if `complex`, each upper one and its conjugate.
    pub(super) fn all(system: &Arc<Parametrisation>, complex: bool) -> Vec<Point> {
        static REAL_ROOTS: MemoKey<Vec<Bracket>> = MemoKey::new();
        static UPPER_ROOTS: MemoKey<Vec<Disc>> = MemoKey::new();
        let real = shared(&REAL_ROOTS, &system.identity, || real_roots(&system.polynomial));
        let upper =
            || shared(&UPPER_ROOTS, &system.identity, || upper_roots(&system.polynomial, &system.derivative, &real));
        let upper = if complex { upper() } else { Arc::default() };
        let enclosures = real.iter().cloned().map(Enclosure::Real).chain(upper.iter().cloned().map(Enclosure::Upper));
        let mut points = Vec::new();
        for (index, enclosure) in enclosures.enumerate() {
            let root =
                Root { system: system.clone(), index, enclosure: enclosure.into(), derivative: Mutex::default() };
            let point = Point { root: Arc::new(root), below: false };
            points.extend([point.clone(), point.conjugate()].into_iter().take(if index < real.len() { 1 } else { 2 }));
        }
        points
    }

    pub fn coordinates(&self) -> Vec<Algebraic> {
        (0..self.system().coordinates.len()).map(|variable| Algebraic::coordinate(self, variable)).collect()
    }

    pub fn multiplicity(&self) -> Integer {
        let Some(numerator) = &self.system().multiplicity else { return Integer::ONE };
        &(self.value(numerator, -3.0).real_in_units(-1) + Integer::ONE) >> 1
    }

    pub(super) fn system(&self) -> &Parametrisation {
        &self.root.system
    }

    /// The same for two points only if they are one.
    pub(super) fn identity(&self) -> (u128, usize, bool) {
        (self.system().identity, self.root.index, self.below)
    }

    pub(super) fn is_real(&self) -> bool {
        matches!(*lock(&self.root.enclosure), Enclosure::Real(_))
    }

    pub(super) fn conjugate(&self) -> Point {
        Point { root: self.root.clone(), below: !self.below && !self.is_real() }
    }

    /// The root, within `2^tolerance`.
    pub(super) fn root(&self, tolerance: f64) -> Ball {
        self.orient(self.root.enclose(tolerance))
    }

    /// A coordinate, within `2^tolerance`.
    pub(super) fn coordinate(&self, variable: usize, tolerance: f64) -> Ball {
        match self.system() {
            system if system.generator == Some(variable) => self.root(tolerance).rounded(tolerance - 16.0),
            system => self.value(&system.coordinates[variable], tolerance),
        }
    }

    fn value(&self, numerator: &Numerator, tolerance: f64) -> Ball {
        let mut spare = 16.0;
        loop {
            let value = self.root.quotient(numerator, tolerance, spare);
            if value.radius <= tolerance {
                return self.orient(value);
            }
            spare += value.radius - tolerance + 16.0;
        }
    }

    fn orient(&self, ball: Ball) -> Ball {
        if self.below { ball.conjugate() } else { ball }
    }
}

impl Root {
    /// The work is done on a copy, so that no lock is held while the budget may interrupt.
    fn enclose(&self, tolerance: f64) -> Ball {
        let mut enclosure = lock(&self.enclosure).clone();
        let ball = match &mut enclosure {
            Enclosure::Real(bracket) => {
                bracket.refine(&self.system.polynomial, tolerance);
                bracket.ball()
            }
            Enclosure::Upper(disc) => {
                disc.refine(&self.system.polynomial, &self.system.derivative, tolerance);
                disc.ball()
            }
        };
        *lock(&self.enclosure) = enclosure;
        ball
    }

    /// The value of `f` at the root, within about `2^tolerance`.
    fn value(&self, f: &[Integer], tolerance: f64) -> Ball {
        let mut root = self.enclose(f64::INFINITY);
        if root.radius > root.size() - 32.0 {
            root = self.enclose(root.size() - 32.0);
        }
        let needed = tolerance - steepness(f, &root) - 2.0;
        // Refining a little further than is needed spares the next coordinate another step.
        evaluate(f, &if root.radius > needed { self.enclose(needed - 32.0) } else { root }, tolerance - 2.0)
    }

    /// The derivative at the root, to `accuracy` significant bits.
    fn derivative(&self, accuracy: f64) -> Ball {
        let (derivative, mut loss) = (&self.system.derivative, 64.0);
        let mut known = lock(&self.derivative).clone();
        loop {
            let tolerance = match &known {
                Some(ball) if ball.radius + accuracy <= ball.lower() => return ball.clone(),
                Some(ball) => ball.lower() - accuracy - 32.0,
                None => steepness(&self.system.polynomial, &self.enclose(f64::INFINITY)) - loss,
            };
            known = Some(self.value(derivative, tolerance)).filter(Ball::excludes_zero);
            lock(&self.derivative).clone_from(&known);
            loss *= 2.0;
        }
    }

    /// A function of the root, within `2^tolerance` if its size is well under `2^spare`.
    fn quotient(&self, numerator: &Numerator, tolerance: f64, spare: f64) -> Ball {
        let precision = (spare - tolerance).max(16.0) as u64 + 8;
        let scale = Ball::rational(&numerator.scale, precision);
        let inverse = self.derivative(precision as f64).inverse(precision).mul(&scale);
        self.value(&numerator.coefficients, tolerance - inverse.upper() - 4.0).mul(&inverse).rounded(tolerance - 16.0)
    }
}
