//! Moving polynomials between rings, substituting, differentiating and splitting by a variable.
//!
//! In the methods that take a polynomial from elsewhere, `self` is the ring of the result.

use std::collections::BTreeMap;

use super::{Poly, PolyRing, monomial};
use crate::algebra::Domain;
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::{reserve, tick};

impl<D: Domain> PolyRing<D> {
    /// A polynomial from a ring that differs only in its order.
    pub fn reorder(&self, f: &Poly<D::Element>) -> Poly<D::Element> {
        self.normalise(f.clone())
    }

    /// A polynomial from a ring that differs only in its coefficients.
    pub fn map_coefficients<C>(&self, f: &Poly<C>, mut map: impl FnMut(&C) -> D::Element) -> Poly<D::Element> {
        self.try_map_coefficients(f, |c| Some(map(c))).expect("every coefficient has an image")
    }

    pub fn try_map_coefficients<C>(
        &self,
        f: &Poly<C>,
        mut map: impl FnMut(&C) -> Option<D::Element>,
    ) -> Option<Poly<D::Element>> {
        tick(f.len());
        let mut image = Poly::with_capacity(f.width, f.len());
        for (c, monomial) in f.terms() {
            let c = map(c)?;
            if !self.field().is_zero(&c) {
                image.push(c, monomial);
            }
        }
        Some(image)
    }

    /// A polynomial from a ring over the same field, each of whose variables becomes `place(variable)`, or 1 if that
    /// is `None`.
    pub fn rename(&self, f: &Poly<D::Element>, place: impl Fn(usize) -> Option<usize>) -> Poly<D::Element> {
        let places: Vec<(usize, usize)> = f.support().into_iter().filter_map(|v| Some((v, place(v)?))).collect();
        self.from_terms(f.terms().map(|(c, old)| {
            let mut new = vec![0u32; self.width()];
            for &(from, to) in &places {
                new[to] = monomial::exponent(u64::from(new[to]) + u64::from(old[from]));
            }
            (c.clone(), new)
        }))
    }

    /// The image of `f`, from a ring over the same field, when its variables become `images`.
    pub fn substitute(&self, f: &Poly<D::Element>, images: &[Poly<D::Element>]) -> Poly<D::Element> {
        // Variables that become terms are handled term by term, and Horner's rule does the others.
        let long: Vec<usize> = f.support().into_iter().filter(|&v| images[v].len() != 1).collect();
        let mut groups: BTreeMap<Vec<u32>, Poly<D::Element>> = BTreeMap::new();
        for (c, old) in f.terms() {
            let (mut coefficient, mut new) = (c.clone(), vec![0u32; self.width()]);
            for v in monomial::support(old).filter(|&v| images[v].len() == 1) {
                let power = self.pow(&images[v], old[v].into());
                coefficient = self.field().mul(&coefficient, power.leading_coefficient());
                monomial::multiply(&mut new, power.leading_monomial());
                tick(16 + self.width());
            }
            let group = groups.entry(long.iter().map(|&v| old[v]).collect());
            group.or_insert_with(|| self.zero()).push(coefficient, &new);
        }
        let mut outer = Poly::with_capacity(long.len(), groups.len());
        groups.into_iter().rev().for_each(|(monomial, inner)| outer.push(self.normalise(inner), &monomial));
        outer.evaluate(self, &long.iter().map(|&v| images[v].clone()).collect::<Vec<_>>(), Poly::clone)
    }

    pub fn derivative(&self, f: &Poly<D::Element>, variable: usize) -> Poly<D::Element> {
        self.from_terms(f.terms().filter(|(_, m)| m[variable] > 0).map(|(c, m)| {
            let mut lowered = m.to_vec();
            lowered[variable] -= 1;
            (self.field().mul(c, &self.field().integer(&m[variable].into())), lowered)
        }))
    }

    /// The coefficients of the powers of a variable, constant term first; none for zero.
    pub fn coefficients_in(&self, f: &Poly<D::Element>, variable: usize) -> Vec<Poly<D::Element>> {
        let count = if f.is_zero() { 0 } else { f.degree_in(variable) as usize + 1 };
        reserve_entries::<Poly<D::Element>>(count);
        tick(count + f.len());
        let mut coefficients = vec![self.zero(); count];
        let mut rest = vec![0; self.width()];
        for (c, monomial) in f.terms() {
            rest.copy_from_slice(monomial);
            rest[variable] = 0;
            coefficients[monomial[variable] as usize].push(c.clone(), &rest);
        }
        coefficients
    }

    /// The nonzero coefficients of `f` as a polynomial in `variables`, each under its exponents in those variables.
    pub fn coefficients_by_monomial(
        &self,
        f: &Poly<D::Element>,
        variables: &[usize],
    ) -> BTreeMap<Vec<u32>, Poly<D::Element>> {
        tick(f.len() * (8 + self.width() / 4));
        let mut coefficients: BTreeMap<Vec<u32>, Poly<D::Element>> = BTreeMap::new();
        let (mut outer, mut inner) = (vec![0; variables.len()], vec![0; self.width()]);
        for (c, monomial) in f.terms() {
            inner.copy_from_slice(monomial);
            outer.iter_mut().zip(variables).for_each(|(exponent, &v)| *exponent = std::mem::take(&mut inner[v]));
            if let Some(coefficient) = coefficients.get_mut(&outer) {
                coefficient.push(c.clone(), &inner);
            } else {
                coefficients.insert(outer.clone(), self.term(c.clone(), &inner));
            }
        }
        coefficients
    }

    /// The inverse of [`coefficients_in`](Self::coefficients_in).
    pub fn from_coefficients(&self, coefficients: &[Poly<D::Element>], variable: usize) -> Poly<D::Element> {
        self.from_terms(coefficients.iter().enumerate().rev().flat_map(|(degree, coefficient)| {
            let shift = monomial::power(self.width(), variable, monomial::exponent(degree as u64));
            coefficient.terms().map(move |(c, m)| (c.clone(), monomial::product(m, &shift)))
        }))
    }

    /// The coefficients of a polynomial in `variable` alone, constant term first.
    pub fn to_dense(&self, f: &Poly<D::Element>, variable: usize) -> Vec<D::Element> {
        let count = if f.is_zero() { 0 } else { f.degree_in(variable) as usize + 1 };
        reserve_entries::<D::Element>(count);
        let mut dense = vec![self.field().zero(); count];
        f.terms().for_each(|(c, monomial)| dense[monomial[variable] as usize] = c.clone());
        dense
    }

    /// The inverse of [`to_dense`](Self::to_dense).
    pub fn from_dense(&self, dense: &[D::Element], variable: usize) -> Poly<D::Element> {
        let terms = dense.iter().enumerate().rev().filter(|(_, c)| !self.field().is_zero(c));
        self.from_terms(terms.map(|(degree, c)| (c.clone(), monomial::power(self.width(), variable, degree as u32))))
    }
}

fn reserve_entries<T>(count: usize) {
    if count > 1 << 16 {
        reserve(count * size_of::<T>());
    }
}

impl<C> Poly<C> {
    /// The value at a `point` of any domain, into which `embed` carries the coefficients. By Horner's rule.
    pub fn evaluate<D: Domain>(
        &self,
        domain: &D,
        point: &[D::Element],
        embed: impl Fn(&C) -> D::Element,
    ) -> D::Element {
        let mut terms: Vec<(&C, &[u32])> = self.terms().collect();
        terms.order_by(|a, b| b.1.cmp(a.1));
        if terms.is_empty() { domain.zero() } else { horner(domain, &terms, 0, point, &embed) }
    }
}

/// The value of terms in descending lex order, leaving out the variables before `from`.
fn horner<C, D: Domain>(
    domain: &D,
    terms: &[(&C, &[u32])],
    from: usize,
    point: &[D::Element],
    embed: &impl Fn(&C) -> D::Element,
) -> D::Element {
    tick(4 + point.len() / 4);
    let (coefficient, largest) = terms[0];
    let Some(variable) = (from..point.len()).find(|&v| largest[v] > 0) else { return embed(coefficient) };
    let raise = |value: D::Element, by: u32| {
        if by == 0 { value } else { domain.mul(&value, &domain.pow(&point[variable], by.into())) }
    };
    let (mut value, mut degree) = (domain.zero(), largest[variable]);
    for run in terms.chunk_by(|a, b| a.1[variable] == b.1[variable]) {
        let exponent = run[0].1[variable];
        value = domain.add(&raise(value, degree - exponent), &horner(domain, run, variable + 1, point, embed));
        degree = exponent;
    }
    raise(value, degree)
}
