//! Systems of equations with conditions, and those of their solutions over the algebraic closure that meet `!=`.

use std::collections::BTreeSet;

use super::{Algebraic, Point, complex_points};
use crate::algebra::commutative::ideal;
use crate::algebra::{Domain, MathResult, Order, Poly, PolyRing};

/// How a polynomial is to compare with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Positive,
    NonNegative,
    NonZero,
}

impl Relation {
    /// Whether a real number of this sign stands in the relation to zero.
    pub fn admits(self, sign: i32) -> bool {
        match self {
            Relation::Positive => sign > 0,
            Relation::NonNegative => sign >= 0,
            Relation::NonZero => sign != 0,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub polynomial: Poly,
    pub relation: Relation,
}

impl Condition {
    pub fn new(polynomial: Poly, relation: Relation) -> Condition {
        Condition { polynomial, relation }
    }

    /// The same relation for an image of the polynomial.
    pub fn map(&self, image: impl FnOnce(&Poly) -> Poly) -> Condition {
        Condition::new(image(&self.polynomial), self.relation)
    }

    /// Whether a condition over `QQ` holds at a point, which must be real unless the relation is `!=`.
    pub fn holds_at(&self, point: &[Algebraic]) -> bool {
        let value = value_at(&self.polynomial, point);
        match self.relation {
            Relation::NonZero => !value.is_zero(),
            relation => relation.admits(value.signum()),
        }
    }
}

/// The value at a point of a polynomial over `QQ`.
pub(super) fn value_at(f: &Poly, point: &[Algebraic]) -> Algebraic {
    Algebraic::evaluate(&f.clone().with_coefficients(|c| c.rational().clone()), point)
}

/// Equations and conditions, in a ring with a global order.
#[derive(Clone, Debug)]
pub struct System {
    pub ring: PolyRing,
    pub equations: Vec<Poly>,
    pub conditions: Vec<Condition>,
}

impl System {
    /// The same equations and conditions, with each polynomial replaced by its image in another ring.
    pub fn map(&self, ring: &PolyRing, image: impl Fn(&Poly) -> Poly) -> System {
        System {
            ring: ring.clone(),
            equations: self.equations.iter().map(&image).collect(),
            conditions: self.conditions.iter().map(|condition| condition.map(&image)).collect(),
        }
    }

    /// The polynomials that a solution may not annul.
    pub(super) fn nonzero(&self) -> impl Iterator<Item = &Poly> {
        let strict = self.conditions.iter().filter(|condition| condition.relation != Relation::NonNegative);
        strict.map(|condition| &condition.polynomial)
    }

    /// Equations for those components on which no strict condition's polynomial vanishes throughout. The solutions that
    /// meet the conditions keep their multiplicities.
    pub fn saturated(&self) -> Vec<Poly> {
        let saturate =
            |equations: Vec<Poly>, f: &Poly| ideal::saturate(&self.ring, &equations, std::slice::from_ref(f));
        self.nonzero().fold(self.equations.clone(), saturate)
    }

    /// The complex solutions of a system over `QQ`, where every condition is a `!=`.
    pub fn complex_points(&self) -> MathResult<Vec<Point>> {
        // Testing finitely many points costs less than saturating.
        match complex_points(&self.ring, &self.equations) {
            Ok(points) => Ok(self.admitted(points)),
            Err(_) => complex_points(&self.ring, &self.saturated()),
        }
    }

    /// For each variable, the system whose solutions are the points of projective space with that as their last nonzero
    /// coordinate, scaled to make it 1. `None` unless the ideal and the conditions are homogeneous.
    pub fn projective_charts(&self) -> Option<Vec<System>> {
        let ring = PolyRing::new(self.ring.field().clone(), Order::grevlex(self.ring.width()));
        let system = self.map(&ring, |f| ring.reorder(f));
        if !system.nonzero().all(|f| ring.is_homogeneous(f)) || !ideal::is_homogeneous(&ring, &system.equations) {
            return None;
        }
        let chart = |variable: usize| {
            let later = (variable + 1..ring.width()).map(|v| ring.variable(v));
            let fixed = later.chain([ring.sub(&ring.variable(variable), &ring.one())]);
            System { equations: system.equations.iter().cloned().chain(fixed).collect(), ..system.clone() }
        };
        Some((0..ring.width()).map(chart).collect())
    }

    /// The equations, and the polynomials of the conditions.
    pub(super) fn polynomials(&self) -> impl Iterator<Item = &Poly> {
        self.equations.iter().chain(self.conditions.iter().map(|condition| &condition.polynomial))
    }

    /// The variables that occur, ascending.
    pub fn support(&self) -> Vec<usize> {
        Vec::from_iter(BTreeSet::from_iter(self.polynomials().flat_map(Poly::support)))
    }

    /// Whether the equations of a system over `QQ` hold at a point.
    pub fn vanishes_at(&self, point: &[Algebraic]) -> bool {
        self.equations.iter().all(|f| value_at(f, point).is_zero())
    }

    /// Those of the points that meet the conditions.
    pub(super) fn admitted(&self, mut points: Vec<Point>) -> Vec<Point> {
        if !self.conditions.is_empty() {
            points.retain(|point| {
                let coordinates = point.coordinates();
                self.conditions.iter().all(|condition| condition.holds_at(&coordinates))
            });
        }
        points
    }
}
