//! A system with finitely many solutions for general values of its parameters, and the search through those values.
//!
//! For almost all values, different irreducible parts share no solution. So their counts add up, and where the parts
//! meet is of no concern.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::sync::Arc;

use super::branch::{self, Branch, evaluate, fractions_of};
use super::cells::OpenSet;
use crate::algebra::commutative::ideal;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::solve::{Algebraic, Condition, Relation, System};
use crate::algebra::{Domain, MathError, MathResult, Order, Poly, PolyRing, Rational, Scalar};

pub struct Family {
    parameters: PolyRing,
    branches: Vec<Branch>,
    /// Conditions in the parameters alone.
    restrictions: Vec<Condition>,
    /// Polynomials in the parameters at whose zeros a basis or a condition is not defined.
    poles: Vec<Poly>,
}

/// The place of a branch, and that of one of its conditions.
type Wall = (usize, usize);

/// The real solutions at one value of the parameters.
#[derive(Default)]
pub struct Fibre {
    /// How many meet the conditions strictly.
    pub count: usize,
    /// Whether some other solution fails only by annulling a condition's polynomial.
    touches_a_wall: bool,
    /// The count stands as long as one condition from each of these lists keeps its sign.
    decisive: Vec<Vec<Wall>>,
}

impl Family {
    /// For a system over `QQ(parameters)`. An error if its equations have infinitely many solutions.
    pub fn new(system: &System) -> MathResult<Family> {
        let basis = graded_basis(system);
        if ideal::dimension_of(&basis) > 0 {
            return Err(MathError::new(
                "for general values of the parameters there are infinitely many complex solutions",
            )
            .with_hint("add an equation, make a variable a parameter, or remove a component with `where = [f != 0]`"));
        }
        Ok(Family::with_primes(&basis, branch::primes(&basis), &system.conditions))
    }

    /// For a system whose equations generate a prime ideal with finitely many solutions.
    pub fn irreducible(system: &System) -> Family {
        let basis = graded_basis(system);
        Family::with_primes(&basis, vec![basis.clone()], &system.conditions)
    }

    fn with_primes(basis: &Basis, primes: Vec<Arc<Basis>>, given: &[Condition]) -> Family {
        let parameters = fractions_of(basis.ring()).ring.clone();
        let (mut restrictions, mut conditions) = (Vec::new(), Vec::new());
        for condition in given {
            match basis.reduce(&condition.polynomial) {
                f if f.is_constant() && !f.is_zero() => {
                    let value = f.leading_coefficient().fraction();
                    let same_sign = parameters.mul(&value.numerator, &value.denominator);
                    restrictions.push(Condition::new(same_sign, condition.relation));
                }
                _ => conditions.push(condition.clone()),
            }
        }
        let branches: Vec<Branch> = primes.into_iter().filter_map(|prime| Branch::new(prime, &conditions)).collect();
        let equations = branches.iter().flat_map(|branch| branch.basis.elements());
        let mut poles: Vec<Poly> = Vec::new();
        for c in equations.chain(given.iter().map(|it| &it.polynomial)).flat_map(Poly::coefficients) {
            let denominator = &c.fraction().denominator;
            if !denominator.is_constant() && !poles.contains(denominator) {
                poles.push(denominator.clone());
            }
        }
        Family { parameters, branches, restrictions, poles }
    }

    /// The polynomials in the parameters.
    pub fn parameters(&self) -> &PolyRing {
        &self.parameters
    }

    /// The conditions in the parameters alone.
    pub fn restrictions(&self) -> &[Condition] {
        &self.restrictions
    }

    /// The counts that the number of complex solutions allows. Without inequalities, real solutions leave in pairs.
    pub fn conceivable_counts(&self) -> impl Iterator<Item = usize> {
        let mut conditions = self.branches.iter().flat_map(|branch| &branch.conditions);
        let step = if conditions.all(|condition| condition.relation == Relation::NonZero) { 2 } else { 1 };
        (0..=self.branches.iter().map(|branch| branch.degree).sum()).rev().step_by(step)
    }

    /// Shows `visit` fibres over the parameters that meet the restrictions, until it breaks off or has seen a general
    /// one for every number of solutions that holds on an open set.
    pub fn explore<T>(&self, mut visit: impl FnMut(&[Rational], &Fibre) -> ControlFlow<T>) -> Option<T> {
        let defined = self.poles.iter().map(|pole| Condition::new(pole.clone(), Relation::NonZero));
        let conditions: Vec<Condition> = self.restrictions.iter().cloned().chain(defined).collect();
        let space = OpenSet { variables: self.parameters.width(), conditions: &conditions, expected: &self.shapes() };
        let (ramification, mut norms) = (OnceCell::new(), BTreeMap::<Wall, &Poly>::new());
        space.explore(|sample| {
            let fibre = self.fibre(sample);
            visit(sample, &fibre)?;
            let mut walls = BTreeSet::new();
            for choices in &fibre.decisive {
                let novelty = |wall: &Wall| (!walls.contains(wall), !norms.contains_key(wall));
                walls.extend(choices.iter().copied().min_by_key(novelty));
            }
            let norm = |wall: Wall| *norms.entry(wall).or_insert_with(|| self.branches[wall.0].norm(wall.1));
            let always = ramification.get_or_init(|| self.ramification()).iter().copied();
            ControlFlow::Continue(always.chain(walls.into_iter().map(norm)).collect())
        })
    }

    /// For each equation and condition, a polynomial with the monomials that occur in its coefficients.
    fn shapes(&self) -> Vec<Poly> {
        let shape = |f: &Poly| {
            let monomials = f.coefficients().iter().flat_map(|c| c.fraction().numerator.monomials());
            self.parameters.from_terms(monomials.map(|m| (Scalar::Rational(Rational::ONE), m)))
        };
        let equations = self.branches.iter().flat_map(|branch| branch.basis.elements());
        let conditions = self.branches.iter().flat_map(|branch| &branch.conditions);
        equations.chain(conditions.map(|it| &it.polynomial)).map(shape).collect()
    }

    /// Polynomials in the parameters, off whose zeros the solutions of each branch stay finite and apart.
    fn ramification(&self) -> Vec<&Poly> {
        self.poles.iter().chain(self.branches.iter().map(Branch::discriminant)).collect()
    }

    /// Polynomials in the parameters, such that the count can change only where one of them vanishes.
    pub fn border(&self) -> Vec<&Poly> {
        let norms = self.branches.iter().flat_map(|branch| (0..branch.conditions.len()).map(|it| branch.norm(it)));
        self.ramification().into_iter().chain(norms).chain(self.restrictions.iter().map(|it| &it.polynomial)).collect()
    }

    /// Whether a point is no pole, and meets the restrictions strictly.
    pub fn admits(&self, sample: &[Rational]) -> bool {
        let is_met = |it: &Condition| {
            let sign = evaluate(&it.polynomial, sample).signum();
            sign != 0 && it.relation.admits(sign)
        };
        self.restrictions.iter().all(is_met) && self.poles.iter().all(|pole| !evaluate(pole, sample).is_zero())
    }

    /// Whether the fibre is seen to have as many points as almost all around it.
    pub fn is_general(&self, sample: &[Rational], fibre: &Fibre) -> bool {
        !fibre.touches_a_wall && self.branches.iter().all(|branch| branch.is_unramified_at(sample))
    }

    /// The fibre over a point that is no pole.
    pub fn fibre(&self, sample: &[Rational]) -> Fibre {
        let mut fibre = Fibre::default();
        for (place, branch) in self.branches.iter().enumerate() {
            for signs in branch.signs(sample) {
                let walls_where = |test: fn(Relation, i32) -> bool| {
                    let chosen = (0..signs.len()).filter(|&k| test(branch.conditions[k].relation, signs[k]));
                    Vec::from_iter(chosen.map(|k| (place, k)))
                };
                let violated = walls_where(|relation, sign| sign != 0 && !relation.admits(sign));
                let touched = walls_where(|_, sign| sign == 0);
                if !violated.is_empty() {
                    fibre.decisive.push(violated);
                } else if !touched.is_empty() {
                    fibre.touches_a_wall = true;
                    fibre.decisive.push(touched);
                } else {
                    // A `!=` that holds here holds almost everywhere on the branch.
                    let inequalities = walls_where(|relation, _| relation != Relation::NonZero);
                    fibre.decisive.extend(inequalities.into_iter().map(|wall| vec![wall]));
                    fibre.count += 1;
                }
            }
        }
        fibre
    }

    /// A real solution that meets the conditions, over a point that is no pole.
    pub fn point_over(&self, sample: &[Rational]) -> Option<Vec<Algebraic>> {
        self.branches.iter().find_map(|branch| {
            let conditions = branch.conditions_at(sample);
            branch.points(sample).into_iter().find(|point| conditions.iter().all(|it| it.holds_at(point)))
        })
    }
}

fn graded_basis(system: &System) -> Arc<Basis> {
    let ring = PolyRing::new(system.ring.field().clone(), Order::grevlex(system.ring.width()));
    groebner::basis_under(&ring, &system.equations)
}
