//! The points of a system with coordinates in its field, which over a finite field may have any dimension.

mod boolean;
mod search;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use super::{System, points_in_field};
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::factor;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{Runner, attempt, exceed, race};
use crate::algebra::{Domain, Integer, MathResult, Order, Poly, Random, Scalar, groebner};

/// The most points in an answer.
const MAX_POINTS: usize = 10_000_000;
/// Up to this size, trying every element of a field is as quick as algebra.
const SMALL_FIELD: u32 = 64;
/// So little work is not worth a race.
const SMALL_WORK: u64 = 1 << 22;

type Points = Vec<Vec<Scalar>>;

/// There are more than [`MAX_POINTS`].
struct TooMany;

/// Solutions with coordinates in the field.
pub struct FieldPoints {
    pub points: Points,
    /// One for each point, if the method that found them tells.
    pub multiplicities: Option<Vec<usize>>,
}

impl From<Points> for FieldPoints {
    fn from(points: Points) -> FieldPoints {
        FieldPoints { points, multiplicities: None }
    }
}

impl System {
    /// The solutions in the field itself, where every condition is a `!=`. Unless the field is finite, it is an error if
    /// there are infinitely many over its closure.
    pub fn points_in_field(&self) -> MathResult<FieldPoints> {
        let Some(size) = self.ring.field().size() else { return self.by_algebra(&self.saturated()) };
        let ring = self.ring.with_order(Order::grevlex(self.ring.width()));
        let system = self.map(&ring, |f| ring.reorder(f));
        let found = if size <= SMALL_FIELD.into() {
            self.over_small_field(&system, &size)
        } else {
            self.by_algebra(&self.equations).or_else(|_| system.by_components(&size).map(Into::into))
        };
        Ok(found.unwrap_or_else(|TooMany| exceed("the solutions are above the limit of 10^7 entries in a collection")))
    }

    /// The zeros of `equations` that meet the conditions, if there are finitely many over the closure.
    fn by_algebra(&self, equations: &[Poly]) -> MathResult<FieldPoints> {
        let found = points_in_field(&self.ring, equations)?;
        let (points, multiplicities) = found.into_iter().filter(|(point, _)| self.is_solved_by(point)).unzip();
        Ok(FieldPoints { points, multiplicities: Some(multiplicities) })
    }

    fn is_solved_by(&self, point: &[Scalar]) -> bool {
        let field = self.ring.field();
        let vanishes = |f: &Poly| field.is_zero(&f.evaluate(field, point, Scalar::clone));
        self.equations.iter().all(vanishes) && !self.nonzero().any(vanishes)
    }

    /// Algebra races against trying the points. `graded` is the same system under `grevlex`.
    fn over_small_field(&self, graded: &System, size: &Integer) -> Result<FieldPoints, TooMany> {
        let by_algebra = || self.by_algebra(&self.equations).ok().map(Ok);
        let with_field_equations = || {
            let (ring, exponent) = (&graded.ring, size.to_i64()? as u32);
            let power = |v: usize| ring.monomial(&monomial::power(ring.width(), v, exponent));
            let field_equations = (0..ring.width()).map(|v| ring.sub(&power(v), &ring.variable(v)));
            let missing: Vec<Poly> = field_equations.filter(|f| !graded.equations.contains(f)).collect();
            if missing.is_empty() {
                return None;
            }
            Some(Ok(graded.by_algebra(&[&graded.equations[..], &missing].concat()).ok()?.points.into()))
        };
        let by_trial = || Some(search::solve(graded).map(Into::into));
        let runners = [Runner::new(2, by_algebra), Runner::new(1, with_field_equations), Runner::new(1, by_trial)];
        let by_race = || race(&runners).expect("trying the points always arrives");
        if let Some(found) = attempt(SMALL_WORK, by_algebra).flatten() {
            return found;
        }
        // What enumeration costs is known beforehand, so the others get a small part of that.
        match boolean::Quadrics::among(graded) {
            Some(quadrics) => {
                attempt(quadrics.cost() / 16, by_race).unwrap_or_else(|| quadrics.solve(graded).map(Into::into))
            }
            None => by_race(),
        }
    }

    /// Over a large field a component of positive dimension has very many points, unless it splits over an extension.
    /// Then a point lies on all the conjugate parts, so it is singular.
    fn by_components(&self, size: &Integer) -> Result<Points, TooMany> {
        let ring = &self.ring;
        let (mut pending, mut seen, mut points) = (vec![self.equations.clone()], FxHashSet::default(), Points::new());
        while let Some(equations) = pending.pop() {
            for prime in Decomposer::new(ring, &equations).minimal_primes() {
                let basis = groebner::basis(ring, &prime);
                if self.nonzero().any(|f| basis.contains(f)) {
                    continue;
                }
                let (dimension, degree) = (ideal::dimension_of(&basis) as usize, ideal::degree_of(&basis, &prime));
                if dimension > 0 && self.splits_over_extension(&prime, &degree) {
                    pending.push(ideal::singular_locus(ring, &prime, ring.width() - dimension));
                    continue;
                }
                // From this size on there are over half as many points as in a linear space (Cafure and Matera, 2006).
                let removed: Integer =
                    self.nonzero().fold(Integer::ZERO, |sum, f| sum + Integer::from(f.degree().unwrap_or(0)));
                let is_large =
                    *size > Integer::from(32 * (dimension + 1)) * degree.pow(5) + Integer::from(8) * &degree * &removed;
                if is_large && size.pow(dimension as u64) > (2 * MAX_POINTS).into() {
                    return Err(TooMany);
                }
                let found = search::solve(&System { equations: prime, ..self.clone() })?;
                points.extend(found.into_iter().filter(|point| seen.insert(point.clone())));
            }
        }
        if points.len() > MAX_POINTS { Err(TooMany) } else { Ok(points) }
    }

    /// Whether a prime of this degree has several components over the closure. Their number divides the degree, and the
    /// prime splits over the extension whose degree is any prime factor of that number.
    fn splits_over_extension(&self, prime: &[Poly], degree: &Integer) -> bool {
        let mut random = Random::from_input(&prime);
        let candidates = (2..).take_while(|&k: &u64| *degree >= k.into());
        candidates.filter(|&k| degree.modulo_word(k) == 0 && Integer::from(k).is_prime()).any(|k| {
            let larger = self.ring.with_field(factor::extension(self.ring.field(), k as usize, &mut random));
            let carry = |f| larger.map_coefficients(f, |c: &Scalar| larger.field().embed(c.clone()));
            Decomposer::new(&larger, &prime.iter().map(carry).collect::<Vec<_>>()).minimal_primes().len() > 1
        })
    }
}
