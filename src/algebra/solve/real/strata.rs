//! The real solutions of a system over `QQ` whose complex solutions may have any dimension.
//!
//! A real solution on an irreducible component is a smooth point that meets all the conditions strictly, or it lies on a
//! smaller variety: the singular part, or the zeros of a condition that is not strict. Those are searched in turn, down
//! to finitely many points. One smooth real point on a component of positive dimension shows that there are infinitely many.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::component::Component;
use super::guess::guess;
use super::race_with;
use crate::algebra::commutative::decompose::Decomposer;
use crate::algebra::commutative::ideal;
use crate::algebra::solve::{Algebraic, Condition, Point, Relation, System, real_points};
use crate::algebra::{Coefficients, MathError, MathResult, Order, Poly, PolyRing, groebner};

/// The work that the search gets for each unit that guessing gets.
const SEARCH_SHARE: u64 = 4;

/// What the search comes upon.
enum Finding {
    /// Some solutions of one system with finitely many.
    Isolated(Vec<Point>),
    /// A solution on a component of positive dimension.
    Sample(Vec<Algebraic>),
}

/// Finitely many real solutions.
pub enum RealPoints {
    /// Of one system with finitely many complex solutions, in which they have their multiplicities.
    WithMultiplicities(Vec<Point>),
    /// Of several, none in more than one.
    Scattered(Vec<Vec<Point>>),
}

impl RealPoints {
    pub fn count(&self) -> usize {
        match self {
            RealPoints::WithMultiplicities(points) => points.len(),
            RealPoints::Scattered(groups) => groups.iter().map(Vec::len).sum(),
        }
    }
}

impl System {
    /// A real solution that meets the conditions, if there is one.
    pub fn real_point(&self) -> Option<Vec<Algebraic>> {
        let first = |points: Vec<Point>| points.first().map(Point::coordinates);
        if let Some(points) = self.real_points_of(&self.equations) {
            return first(points);
        }
        let stop_at_once = |finding| match finding {
            Finding::Isolated(points) => first(points).map_or(ControlFlow::Continue(()), ControlFlow::Break),
            Finding::Sample(point) => ControlFlow::Break(point),
        };
        race_with(SEARCH_SHARE, || self.search(false, stop_at_once), || guess(self).map(Some))
    }

    /// The real solutions that meet the conditions, or the error that there are infinitely many.
    pub fn real_points(&self) -> MathResult<RealPoints> {
        if let Some(points) = self.real_points_if_finite() {
            return Ok(RealPoints::WithMultiplicities(points));
        }
        let mut groups = Vec::new();
        let infinite = self.search(true, |finding| match finding {
            Finding::Isolated(points) => {
                groups.push(points);
                ControlFlow::Continue(())
            }
            Finding::Sample(_) => ControlFlow::Break(()),
        });
        match infinite {
            Some(()) => Err(MathError::new("there are infinitely many real solutions").with_hint(
                "`real_point` gives one of them, and `minimal_primes(I)` splits the complex ones into components",
            )),
            None => Ok(RealPoints::Scattered(groups)),
        }
    }

    /// The real solutions that meet the conditions, if finitely many complex ones annul no strict condition.
    pub(super) fn real_points_if_finite(&self) -> Option<Vec<Point>> {
        self.real_points_of(&self.equations).or_else(|| self.real_points_of(&self.saturated()))
    }

    /// The real zeros of `equations` that meet the conditions, if they have finitely many complex ones.
    fn real_points_of(&self, equations: &[Poly]) -> Option<Vec<Point>> {
        // Fewer equations than variables have no solution or infinitely many.
        if equations.len() < self.ring.width() && !equations.iter().any(|f| f.is_constant() && !f.is_zero()) {
            return None;
        }
        Some(self.admitted(real_points(&self.ring, equations).ok()?))
    }

    /// Reports findings until `visit` breaks off. If `smooth`, a sample is a smooth point of its component.
    fn search<T>(&self, smooth: bool, mut visit: impl FnMut(Finding) -> ControlFlow<T>) -> Option<T> {
        let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(self.ring.width()));
        let system = self.map(&ring, |f| ring.reorder(f));
        let mut pending = vec![system.equations.clone()];
        let mut seen: FxHashSet<Vec<Poly>> = FxHashSet::default();
        while let Some(equations) = pending.pop() {
            for prime in Decomposer::new(&ring, &equations).minimal_primes() {
                let basis = groebner::basis(&ring, &prime);
                if !seen.insert(basis.elements().to_vec()) || system.nonzero().any(|f| basis.contains(f)) {
                    continue;
                }
                let finding = if ideal::dimension_of(&basis) == 0 {
                    system.real_points_of(&prime).map(Finding::Isolated)
                } else {
                    let open = system.conditions.iter().filter(|condition| !basis.contains(&condition.polynomial));
                    let strict: Vec<Condition> = open.clone().map(strictly).collect();
                    let component = Component::new(basis.clone(), &equations, &strict);
                    let sample = component.point(&strict, smooth);
                    if sample.is_none() {
                        let walls = open.filter(|condition| condition.relation == Relation::NonNegative);
                        let cuts = walls.map(|wall| vec![wall.polynomial.clone()]).chain([component.singular_part()]);
                        pending.extend(cuts.map(|cut| [&equations[..], &prime, &cut].concat()));
                    }
                    sample.map(Finding::Sample)
                };
                if let Some(ControlFlow::Break(result)) = finding.map(&mut visit) {
                    return Some(result);
                }
            }
        }
        None
    }
}

fn strictly(condition: &Condition) -> Condition {
    let relation = if condition.relation == Relation::NonZero { Relation::NonZero } else { Relation::Positive };
    Condition::new(condition.polynomial.clone(), relation)
}
