//! Mora's tangent cone algorithm (1982).
//!
//! A remainder joins the reducers whenever it must be reduced by one of greater écart. Reducing by it later multiplies
//! the dividend by a unit, and Dickson's lemma on the homogenised leading monomials ends the loop.

use std::collections::BTreeMap;

use super::corner::Corner;
use crate::algebra::groebner::pairs::Pair;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Poly, PolyRing};

/// Monic polynomials, each with its écart.
struct Reducers<'a> {
    ring: &'a PolyRing,
    entries: Vec<(Poly, u128)>,
}

fn top_degree(ring: &PolyRing, f: &Poly) -> u128 {
    tick(f.len());
    f.monomials().map(|m| ring.weighted_degree(m)).max().unwrap_or(0)
}

/// How far the degree of `f` lies above that of its leading monomial.
fn ecart(ring: &PolyRing, f: &Poly) -> u128 {
    top_degree(ring, f) - ring.weighted_degree(f.leading_monomial())
}

impl<'a> Reducers<'a> {
    fn new(ring: &'a PolyRing, basis: &[Poly]) -> Reducers<'a> {
        Reducers { ring, entries: basis.iter().map(|g| (g.clone(), ecart(ring, g))).collect() }
    }

    fn add(&mut self, f: &Poly) {
        self.entries.push((self.ring.monic(f), ecart(self.ring, f)));
    }

    /// `f` with its leading term cancelled, if a reducer divides that.
    fn step(&mut self, f: &Poly, corner: Option<&Corner>) -> Option<Poly> {
        let ring = self.ring;
        tick(self.entries.len());
        let fitting =
            self.entries.iter().filter(|(g, _)| monomial::divides(g.leading_monomial(), f.leading_monomial()));
        let (g, its_ecart) = fitting.min_by_key(|(g, ecart)| (*ecart, g.len()))?;
        let shift = monomial::quotient(f.leading_monomial(), g.leading_monomial());
        let reduced = ring.sub(f, &ring.mul_term(g, f.leading_coefficient(), &shift));
        if *its_ecart > ecart(ring, f) {
            self.add(f);
        }
        Some(corner.map(|corner| corner.cut(&reduced)).unwrap_or(reduced))
    }
}

/// An `r` that is zero or has a standard leading monomial, with `u*f - r` in the ideal for a unit `u`.
pub fn normal_form(ring: &PolyRing, f: &Poly, basis: &[Poly], corner: Option<&Corner>) -> Poly {
    let mut reducers = Reducers::new(ring, basis);
    let mut remainder = f.clone();
    while !remainder.is_zero()
        && let Some(reduced) = reducers.step(&remainder, corner)
    {
        remainder = reduced;
    }
    remainder
}

enum Task {
    Pair(Pair),
    Reduce(Poly),
}

struct Run<'a> {
    ring: &'a PolyRing,
    basis: Vec<Poly>,
    reducers: Reducers<'a>,
    corner: Option<Corner<'a>>,
    /// By degree, and then by arrival.
    tasks: BTreeMap<(u128, usize), Task>,
    arrivals: usize,
}

/// A standard basis, not minimal, of nonzero generators.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    let reducers = Reducers::new(ring, &[]);
    let mut run = Run { ring, basis: Vec::new(), reducers, corner: None, tasks: BTreeMap::new(), arrivals: 0 };
    generators.iter().for_each(|f| run.schedule(top_degree(ring, f), Task::Reduce(f.clone())));
    while let Some((_, task)) = run.tasks.pop_first() {
        let f = match task {
            Task::Pair(Pair { members: [i, j], .. }) => ring.s_polynomial(&run.basis[i], &run.basis[j]),
            Task::Reduce(f) => f,
        };
        match run.reduce(f) {
            Some(g) if super::is_unit(&g) => return vec![g],
            Some(g) => run.insert(&g),
            None => {}
        }
    }
    run.basis
}

impl Run<'_> {
    fn schedule(&mut self, degree: u128, task: Task) {
        self.arrivals += 1;
        self.tasks.insert((degree, self.arrivals), task);
    }

    /// A new element, unless `f` reduces to zero or its degree rises above that of a waiting task and it waits too.
    fn reduce(&mut self, mut f: Poly) -> Option<Poly> {
        if let Some(corner) = &self.corner {
            f = if corner.bounds_division() { corner.remainder(&f, &self.basis) } else { corner.cut(&f) };
        }
        while !f.is_zero() {
            let Some(reduced) = self.reducers.step(&f, self.corner.as_ref()) else { return Some(f) };
            f = reduced;
            let degree = top_degree(self.ring, &f);
            if self.tasks.keys().next().is_some_and(|&(waiting, _)| waiting < degree) {
                self.schedule(degree, Task::Reduce(f));
                break;
            }
        }
        None
    }

    fn insert(&mut self, g: &Poly) {
        let ring = self.ring;
        let g = super::without_unit(ring, &ring.monic(g));
        self.reducers.add(&g);
        self.basis.push(g);
        self.corner = Corner::of(ring, &self.basis);
        if let Some(corner) = &self.corner {
            self.basis = self.basis.iter().map(|g| corner.cut_tail(g)).collect();
        }
        let leading: Vec<&[u32]> = self.basis.iter().map(Poly::leading_monomial).collect();
        tick(self.tasks.len());
        self.tasks.retain(|_, task| !matches!(task, Task::Pair(pair) if pair.is_superseded(&leading)));
        for pair in Pair::with_last(ring, &leading) {
            let [first, second] = pair.members.map(|member| ecart(ring, &self.basis[member]));
            self.schedule(ring.weighted_degree(&pair.lcm) + first.max(second), Task::Pair(pair));
        }
    }
}
