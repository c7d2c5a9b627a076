//! A search through the open cells of a cylindrical decomposition, which projects only what it must.
//!
//! Coordinates are chosen one by one. Whatever is learned at a full sample comes with a *reason*: polynomials such that
//! the same holds throughout the connected set around the sample where none of them vanishes. A reason disposes of an
//! interval of the last coordinate. Once intervals cover that line, their discriminants and resultants are a reason one
//! level down (Ábrahám, Davenport, England and Kremer, 2021).
//!
//! Only open sets are sought, so the ends of the intervals need no samples, and every sample is rational. A reason that
//! vanishes at its own sample says nothing. That coordinate is then chosen again, and from then on avoids the factor.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cover::{Cover, Interval, Progress, Section, reason_below};
use super::line::{self, Root};
use super::projection::{Factor, Projection};
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{exceed, tick};
use crate::algebra::solve::{Condition, Relation};
use crate::algebra::{Integer, Poly, Rational};

/// The search recurses once for each variable.
const MAX_VARIABLES: usize = 1000;

/// An open subset of real space, given by polynomials over `QQ`.
pub struct OpenSet<'a> {
    pub variables: usize,
    /// Each is taken to be strict. None has the zero polynomial.
    pub conditions: &'a [Condition],
    /// Polynomials like those that reasons will hold. They guide the order of the variables.
    pub expected: &'a [Poly],
}

/// A condition, as the factors that can change its sign.
struct Constraint {
    factors: BTreeSet<Factor>,
    /// The sign that their product must have.
    sign: i32,
}

/// What is known of the factors of one level, at the present values of the coordinates below it.
#[derive(Default)]
struct Line {
    polynomials: FxHashMap<Factor, Rc<[Integer]>>,
    roots: FxHashMap<Factor, Vec<Root>>,
    /// Their signs at the present value of this level's coordinate.
    signs: FxHashMap<Factor, i32>,
}

struct Search<F> {
    projection: Projection,
    /// The level of each of the caller's variables.
    levels: Vec<usize>,
    /// By level, cheapest first.
    constraints: Vec<Rc<[Constraint]>>,
    /// By level, the factors that no sample may annul.
    avoided: Vec<BTreeSet<Factor>>,
    sample: Vec<Rational>,
    lines: Vec<Line>,
    /// The factors of the caller's polynomials.
    factored: FxHashMap<Poly, Vec<(Factor, u32)>>,
    visit: F,
}

impl OpenSet<'_> {
    /// Shows `visit` rational points of the set until it breaks off, or until the reasons that it gives, which are
    /// nonzero polynomials, have dealt with a dense part of the set.
    pub fn explore<'r, T>(&self, visit: impl FnMut(&[Rational]) -> ControlFlow<T, Vec<&'r Poly>>) -> Option<T> {
        if self.variables > MAX_VARIABLES {
            exceed(format!("a real set would have more than the limit of {MAX_VARIABLES} dimensions"));
        }
        let mut search = Search {
            projection: Projection::new(self.variables),
            levels: self.levels(),
            constraints: Vec::new(),
            avoided: vec![BTreeSet::new(); self.variables],
            sample: Vec::new(),
            lines: Vec::new(),
            factored: FxHashMap::default(),
            visit,
        };
        let mut by_level: Vec<Vec<Constraint>> = (0..self.variables).map(|_| Vec::new()).collect();
        for condition in self.conditions {
            let Some(constraint) = search.constraint(condition) else { continue };
            match constraint.factors.last() {
                Some(last) => by_level[last.level].push(constraint),
                None if constraint.sign < 0 => return None,
                None => {}
            }
        }
        for mut constraints in by_level {
            constraints.order_by_key(|it| it.factors.iter().map(|&f| search.projection.weight(f)).sum::<u64>());
            search.constraints.push(constraints.into());
        }
        search.extend().break_value()
    }

    /// A rational point of the set, unless it is empty.
    pub fn point(&self) -> Option<Vec<Rational>> {
        self.explore(|sample| ControlFlow::Break(sample.to_vec()))
    }

    /// The variable of least degree is projected first (del Río and England, 2022), and ties are broken by the terms in
    /// which it occurs (Brown, 2004).
    fn levels(&self) -> Vec<usize> {
        let polynomials = || self.conditions.iter().map(|condition| &condition.polynomial).chain(self.expected);
        let difficulty = |&variable: &usize| {
            let degrees: u64 = polynomials().map(|f| u64::from(f.degree_in(variable))).sum();
            let terms = polynomials().flat_map(Poly::monomials).filter(|m| m[variable] > 0);
            let highest = terms.clone().map(monomial::degree).max();
            tick(polynomials().map(Poly::len).sum());
            Reverse((degrees, highest, terms.count()))
        };
        let mut ranked = Vec::from_iter(0..self.variables);
        ranked.order_by_key(difficulty);
        let mut levels = vec![0; self.variables];
        ranked.into_iter().enumerate().for_each(|(level, variable)| levels[variable] = level);
        levels
    }
}

impl<'r, T, F: FnMut(&[Rational]) -> ControlFlow<T, Vec<&'r Poly>>> Search<F> {
    fn in_levels(&self, f: &Poly) -> Poly {
        self.projection.ring().rename(f, |variable| Some(self.levels[variable]))
    }

    fn factors(&mut self, f: &Poly) -> Vec<(Factor, u32)> {
        tick(f.len());
        if let Some(known) = self.factored.get(f) {
            return known.clone();
        }
        let factors = self.projection.factorise(&self.in_levels(f));
        self.factored.insert(f.clone(), factors.clone());
        factors
    }

    /// Has the samples avoid the zeros of a condition, and gives what more it asks.
    fn constraint(&mut self, condition: &Condition) -> Option<Constraint> {
        let factors = self.factors(&condition.polynomial);
        for &(factor, _) in &factors {
            self.avoided[factor.level].insert(factor);
        }
        if condition.relation == Relation::NonZero {
            return None;
        }
        let odd = factors.iter().filter(|(_, exponent)| exponent % 2 == 1).map(|&(factor, _)| factor);
        let sign = self.in_levels(&condition.polynomial).leading_coefficient().rational().signum();
        Some(Constraint { factors: odd.collect(), sign })
    }

    /// Goes through all ways to complete the sample, and gives the reason that no other need be tried nearby.
    fn extend(&mut self) -> ControlFlow<T, BTreeSet<Factor>> {
        let level = self.sample.len();
        if level == self.levels.len() {
            let point: Vec<Rational> = self.levels.iter().map(|&level| self.sample[level].clone()).collect();
            let reason = (self.visit)(&point)?;
            return ControlFlow::Continue(reason.into_iter().flat_map(|f| self.factors(f)).map(|(f, _)| f).collect());
        }
        self.lines.push(Line::default());
        let reason = self.cover_line(level);
        self.lines.pop();
        reason
    }

    fn cover_line(&mut self, level: usize) -> ControlFlow<T, BTreeSet<Factor>> {
        let mut cover = Cover::default();
        loop {
            tick(100);
            let (low, high) = match cover.progress() {
                Progress::Gap(low, high) => (low, high),
                Progress::Covered(_) if level == 0 => return ControlFlow::Continue(BTreeSet::new()),
                Progress::Covered(chain) => {
                    return ControlFlow::Continue(reason_below(&mut self.projection, level, &chain));
                }
            };
            let avoided = Vec::from_iter(self.avoided[level].iter().copied());
            let on_line: Vec<Rc<[Integer]>> = avoided.iter().map(|&factor| self.on_line(factor)).collect();
            if let Some(place) = on_line.iter().position(|f| f.is_empty()) {
                // The factor vanishes on the whole line, and so does its leading coefficient.
                return ControlFlow::Continue(
                    self.projection.leading_factors(avoided[place]).iter().copied().collect(),
                );
            }
            self.sample.push(line::between(low, high, |x| on_line.iter().all(|f| line::sign_at(f, x) != 0)));
            self.lines[level].signs.clear();
            let reason = match self.violated(level) {
                Some(reason) => reason,
                None => self.extend()?,
            };
            let vanishing = reason.iter().copied().find(|&factor| self.sign(factor) == 0);
            let x = self.sample.pop().expect("a coordinate was chosen");
            match vanishing {
                Some(factor) if factor.level < level => return ControlFlow::Continue(BTreeSet::from([factor])),
                Some(factor) => drop(self.avoided[level].insert(factor)),
                None => cover.insert(self.interval_around(&x, reason)),
            }
        }
    }

    /// The factors of a constraint of this level that the sample violates.
    fn violated(&mut self, level: usize) -> Option<BTreeSet<Factor>> {
        let constraints = self.constraints[level].clone();
        let is_violated = |constraint: &&Constraint| {
            constraint.factors.iter().map(|&factor| self.sign(factor)).product::<i32>() != constraint.sign
        };
        constraints.iter().find(is_violated).map(|constraint| constraint.factors.clone())
    }

    fn on_line(&mut self, factor: Factor) -> Rc<[Integer]> {
        let known = self.lines[factor.level].polynomials.entry(factor);
        known.or_insert_with(|| self.projection.specialise(factor, &self.sample).into()).clone()
    }

    /// The sign of a factor at the sample.
    fn sign(&mut self, factor: Factor) -> i32 {
        let f = self.on_line(factor);
        *self.lines[factor.level].signs.entry(factor).or_insert_with(|| line::sign_at(&f, &self.sample[factor.level]))
    }

    /// The interval around `x`, on the line above the sample, that a reason deals with.
    fn interval_around(&mut self, x: &Rational, reason: BTreeSet<Factor>) -> Interval {
        let level = self.sample.len();
        let (mut below, mut above) = (Vec::new(), Vec::new());
        for &factor in reason.iter().filter(|factor| factor.level == level) {
            let f = self.on_line(factor);
            let roots = self.lines[level].roots.entry(factor).or_insert_with(|| line::roots(&f));
            let (lower, higher) = roots.split_at(roots.partition_point(|root| root.is_below(x)));
            let section = |root: &Root| Section { root: root.clone(), factor };
            below.extend(lower.last().map(section));
            above.extend(higher.first().map(section));
        }
        Interval::new(below, above, reason)
    }
}
