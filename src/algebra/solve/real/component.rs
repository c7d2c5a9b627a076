//! An irreducible variety of positive dimension, and the search for a real point of it that meets strict conditions.
//!
//! Two methods race, and if neither finds a point, then either there is none or there is one in the
//! [`singular_part`](Component::singular_part).
//!
//! - **Cells.** Around a smooth real point, the real points have the full dimension, so they lie over an open set of
//!   values of the independent variables. A search through the open cells of those finds one.
//! - **Critical points.** On each connected part of the set, the product of the conditions' polynomials times
//!   `exp(-|x - c|^2 / 2)` has an extremum, which is a singular point or solves Lagrange's equations (after Hong, Rohal,
//!   Safey El Din and Schost, 2020). For almost every centre `c` those have finitely many solutions, which is checked.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::cells::OpenSet;
use super::family::Family;
use super::race_with;
use crate::algebra::arith::OrderBy;
use crate::algebra::commutative::ideal;
use crate::algebra::fields::matrix;
use crate::algebra::fields::{Flattening, factor};
use crate::algebra::groebner::Basis;
use crate::algebra::linalg::Matrix;
use crate::algebra::solve::{Algebraic, Condition, Relation, System, real_points};
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random};

/// The work that the cells get for each unit that the critical points get.
const CELLS_SHARE: u64 = 3;

pub struct Component {
    /// Of a prime ideal.
    basis: Arc<Basis>,
    /// As many members of the ideal as its codimension, whose gradients are independent at a general point.
    equations: Vec<Poly>,
    /// As many variables, by which their Jacobian determinant is not in the ideal. The others are independent.
    unknowns: Vec<usize>,
}

impl Component {
    /// From the basis of a prime ideal over `QQ`, and other members of it that may be simpler.
    pub fn new(basis: Arc<Basis>, members: &[Poly], conditions: &[Condition]) -> Component {
        let ring = basis.ring();
        let codimension = ring.width() - ideal::dimension_of(&basis) as usize;
        let mut candidates: Vec<&Poly> = members.iter().chain(basis.elements()).collect();
        candidates.order_by_key(|f| (f.degree(), f.len()));
        let (mut equations, mut unknowns, mut rows) = (Vec::new(), Vec::new(), Vec::<Vec<Poly>>::new());
        // Gaussian elimination on the gradients, in the domain of the functions on the variety.
        for f in candidates {
            if equations.len() == codimension {
                break;
            }
            let mut row = basis.reduce_all(&gradient(ring, f));
            for (earlier, &pivot) in rows.iter().zip(&unknowns) {
                let (above, own): (&Poly, Poly) = (&earlier[pivot], Poly::clone(&row[pivot]));
                if !own.is_zero() {
                    let cross = |(a, b)| ring.sub(&ring.mul(a, above), &ring.mul(b, &own));
                    row = basis.reduce_all(&row.iter().zip(earlier).map(cross).collect::<Vec<_>>());
                }
            }
            let cost = |&v: &usize| {
                let in_conditions: u64 = conditions.iter().map(|it| u64::from(it.polynomial.degree_in(v))).sum();
                (f.degree_in(v) == 0, f.degree_in(v), row[v].degree(), in_conditions)
            };
            if let Some(pivot) = (0..ring.width()).rev().filter(|&v| !row[v].is_zero()).min_by_key(cost) {
                equations.push(f.clone());
                unknowns.push(pivot);
                rows.push(row);
            }
        }
        unknowns.sort_unstable();
        Component { basis, equations, unknowns }
    }

    fn ring(&self) -> &PolyRing {
        self.basis.ring()
    }

    fn jacobian(&self) -> Matrix<Poly> {
        let columns: Vec<Vec<Poly>> = self.equations.iter().map(|f| gradient(self.ring(), f)).collect();
        Matrix::from_columns(self.ring().width(), &columns).transpose()
    }

    /// Further equations, for a smaller variety that holds all the singular points.
    pub fn singular_part(&self) -> Vec<Poly> {
        if self.equations.is_empty() {
            return vec![self.ring().one()];
        }
        self.basis.reduce_all(&matrix::minors(self.ring(), &self.jacobian(), self.equations.len()))
    }

    /// A real point that meets conditions, which are strict and not in the ideal. If `smooth`, it is a smooth point, and
    /// without one all the real points that meet them are in the singular part.
    pub fn point(&self, conditions: &[Condition], smooth: bool) -> Option<Vec<Algebraic>> {
        let mut conditions = conditions.to_vec();
        let inner = conditions.len();
        if smooth && !self.equations.is_empty() {
            let square = self.jacobian().select(&Vec::from_iter(0..self.unknowns.len()), &self.unknowns);
            conditions.push(Condition::new(matrix::determinant(self.ring(), &square), Relation::NonZero));
        }
        let by_cells = || self.by_cells(&conditions[..inner], smooth);
        race_with(CELLS_SHARE, by_cells, || Some(self.by_critical_points(&conditions)))
    }

    fn by_cells(&self, conditions: &[Condition], smooth: bool) -> Option<Vec<Algebraic>> {
        let width = self.ring().width();
        if self.unknowns.is_empty() {
            let point = OpenSet { variables: width, conditions, expected: &[] }.point()?;
            return Some(point.into_iter().map(Algebraic::from).collect());
        }
        let independent: Vec<usize> = (0..width).filter(|v| !self.unknowns.contains(v)).collect();
        let ranked = [&self.unknowns[..], &independent].concat();
        let place = |variable: usize| ranked.iter().position(|&v| v == variable);
        let field = Coefficients::Rationals.with_parameters(independent.iter().map(|v| format!("u{v}")).collect());
        let ring = PolyRing::new(field, Order::grevlex(self.unknowns.len()));
        let flattening = Flattening::of(&ring).expect("there are parameters");
        let equations = [&self.equations, self.basis.elements()].concat();
        let system = System { ring: self.ring().clone(), equations, conditions: conditions.to_vec() };
        let system = system.map(&ring, |f| flattening.restore(&flattening.flat.rename(f, place)));
        let family = Family::irreducible(&system);
        family.explore(|sample, fibre| {
            if fibre.count == 0 || (smooth && !family.is_general(sample, fibre)) {
                return ControlFlow::Continue(());
            }
            let point = family.point_over(sample).expect("one was counted");
            let coordinates: Vec<Algebraic> = point.into_iter().chain(sample.iter().cloned().map(Into::into)).collect();
            ControlFlow::Break((0..width).filter_map(place).map(|place| coordinates[place].clone()).collect())
        })
    }

    pub(super) fn by_critical_points(&self, conditions: &[Condition]) -> Option<Vec<Algebraic>> {
        let width = self.ring().width();
        let mut walls: Vec<Poly> = Vec::new();
        for (wall, _) in conditions.iter().flat_map(|it| factor::factor(self.ring(), &it.polynomial).factors) {
            if !walls.contains(&wall) {
                walls.push(wall);
            }
        }
        // First come a multiplier for each equation and the inverse of each wall, so that a coordinate comes last.
        let extra = self.equations.len() + walls.len();
        let ring = PolyRing::new(Coefficients::Rationals, Order::grevlex(extra + width));
        let carry = |f: &Poly| ring.rename(f, |v| Some(extra + v));
        let multiples =
            self.equations.iter().chain(&walls).enumerate().map(|(k, f)| ring.mul(&ring.variable(k), &carry(f)));
        let multiples: Vec<Poly> = multiples.collect();
        let inverses = multiples[self.equations.len()..].iter().map(|product| ring.sub(product, &ring.one()));
        let fixed: Vec<Poly> = self.basis.elements().iter().map(carry).chain(inverses).collect();
        let (lagrangian, mut random) = (ring.sum(&multiples), Random::from_input(&fixed));
        for round in 3.. {
            let reach = 1 << round.min(40);
            let stationary = (extra..extra + width).map(|v| {
                let offset = ring.sub(&ring.variable(v), &ring.integer(&random.between(-reach, reach).into()));
                ring.sub(&ring.derivative(&lagrangian, v), &offset)
            });
            if let Ok(points) = real_points(&ring, &fixed.iter().cloned().chain(stationary).collect::<Vec<_>>()) {
                let mut points = points.iter().map(|point| point.coordinates().split_off(extra));
                return points.find(|point| conditions.iter().all(|condition| condition.holds_at(point)));
            }
        }
        unreachable!("the rounds do not end")
    }
}

fn gradient(ring: &PolyRing, f: &Poly) -> Vec<Poly> {
    (0..ring.width()).map(|variable| ring.derivative(f, variable)).collect()
}
