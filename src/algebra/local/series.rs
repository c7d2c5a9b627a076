//! Standard bases of ideals of finite codimension, in power series that are expanded one degree at a time.
//!
//! Each generator and S-polynomial is kept as a sum of multiples of basis elements, and its form of degree `d` is
//! worked out from their forms of degree at most `d`. After degree `d` the leading ideal is known up to degree `d`.
//! Once the highest corner lies there, all higher forms are in the ideal, so none of them is ever computed.

use std::collections::BTreeMap;

use super::corner::{Corner, degree_weights};
use super::pairs::Pair;
use crate::algebra::budget::{report, tick};
use crate::algebra::poly::{Accumulator, monomial};
use crate::algebra::{Domain, Field, Poly, PolyRing, Scalar};

/// A term times a basis element.
struct Multiple {
    coefficient: Scalar,
    shift: Vec<u32>,
    shift_degree: u128,
    element: usize,
}

/// A member of the ideal: a generator, or nothing, plus multiples.
#[derive(Default)]
struct Recipe {
    generator: BTreeMap<u128, Poly>,
    multiples: Vec<Multiple>,
}

struct Element {
    recipe: Recipe,
    leading: Vec<u32>,
    /// The factor that makes the recipe's sum monic.
    scale: Scalar,
    /// The degree of the leading monomial, and the forms from there on.
    order: u128,
    forms: Vec<Poly>,
}

/// A recipe whose forms have all been zero so far.
struct Candidate {
    recipe: Recipe,
    pair: Option<Pair>,
    /// The least degree in which it may have a form.
    start: u128,
}

struct Series<'a> {
    ring: &'a PolyRing,
    weights: Vec<u64>,
    elements: Vec<Element>,
    candidates: Vec<Candidate>,
    /// The next degree to expand.
    degree: u128,
    corner: Option<Corner<'a>>,
}

/// A standard basis, under an order that starts with a degree. If the codimension is infinite this gives `None` or
/// runs for ever.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Option<Vec<Poly>> {
    let weights = degree_weights(ring).filter(|_| generators.len() >= ring.width())?;
    let mut series = Series { ring, weights, elements: Vec::new(), candidates: Vec::new(), degree: 0, corner: None };
    generators.iter().for_each(|f| series.add_generator(f));
    series.degree = series.candidates.iter().map(|candidate| candidate.start).min()?;
    while series.corner.is_some() || !series.candidates.is_empty() {
        report(|| format!("standard basis, degree {}, {} elements", series.degree, series.elements.len()));
        series.expand_degree();
        if series.corner.as_ref().is_some_and(|corner| series.degree_of(corner.monomial()) <= series.degree) {
            return Some(series.elements.iter().map(|element| ring.sum(&element.forms)).collect());
        }
        series.degree += 1;
    }
    None
}

impl Series<'_> {
    fn add_generator(&mut self, f: &Poly) {
        let mut recipe = Recipe::default();
        for (c, m) in f.terms() {
            recipe.generator.entry(self.degree_of(m)).or_insert_with(|| self.ring.zero()).push(c.clone(), m);
        }
        self.candidates.push(Candidate { recipe, pair: None, start: self.degree_of(f.leading_monomial()) });
    }

    fn degree_of(&self, monomial: &[u32]) -> u128 {
        monomial.iter().zip(&self.weights).map(|(&e, &weight)| u128::from(e) * u128::from(weight)).sum()
    }

    /// A recipe names an element without a shift only if that element is older, so the oldest go first.
    fn expand_degree(&mut self) {
        tick(32);
        let known = self.elements.len();
        for index in 0..known {
            let mut recipe = std::mem::take(&mut self.elements[index].recipe);
            let form = self.next_form(&mut recipe);
            let element = &mut self.elements[index];
            element.forms.push(self.ring.scale(&form, &element.scale));
            element.recipe = recipe;
        }
        let mut next = 0;
        while next < self.candidates.len() {
            let mut recipe = std::mem::take(&mut self.candidates[next].recipe);
            let is_due = self.candidates[next].start <= self.degree;
            let form = if is_due { self.next_form(&mut recipe) } else { self.ring.zero() };
            if form.is_zero() {
                self.candidates[next].recipe = recipe;
                next += 1;
            } else {
                self.candidates.remove(next);
                next = self.insert(recipe, &form, next);
            }
        }
        if self.elements.len() > known {
            self.corner = Corner::of_monomials(self.ring, &self.leading());
        }
    }

    /// The recipe's form of the current degree, after adding to it the multiples that leave only standard monomials.
    fn next_form(&self, recipe: &mut Recipe) -> Poly {
        let mut sum = Accumulator::new(self.ring);
        tick(64 + recipe.multiples.len());
        recipe.generator.remove(&self.degree).iter().for_each(|form| sum.add(form));
        for multiple in &recipe.multiples {
            let element = &self.elements[multiple.element];
            let form = &element.forms[(self.degree - multiple.shift_degree - element.order) as usize];
            if !form.is_zero() {
                sum.add_multiple(&multiple.coefficient, &multiple.shift, form, 0);
            }
        }
        let mut form = self.ring.zero();
        while let Some((c, m)) = sum.pop() {
            tick(self.elements.len());
            match self.elements.iter().rposition(|element| monomial::divides(&element.leading, &m)) {
                Some(index) => {
                    let multiple = self.multiple(self.ring.field().neg(&c), &m, index);
                    sum.add_multiple(&multiple.coefficient, &multiple.shift, &self.elements[index].forms[0], 1);
                    recipe.multiples.push(multiple);
                }
                None => form.push(c, &m),
            }
        }
        form
    }

    /// The multiple of an element with this leading term.
    fn multiple(&self, coefficient: Scalar, leading: &[u32], element: usize) -> Multiple {
        let shift = monomial::quotient(leading, &self.elements[element].leading);
        Multiple { coefficient, shift_degree: self.degree_of(&shift), shift, element }
    }

    fn leading(&self) -> Vec<&[u32]> {
        self.elements.iter().map(|element| element.leading.as_slice()).collect()
    }

    /// Adds an element with this first form, and its pairs. Returns how many of the first `seen` candidates remain.
    fn insert(&mut self, recipe: Recipe, form: &Poly, seen: usize) -> usize {
        let field = self.ring.field();
        let (leading, scale) = (form.leading_monomial().to_vec(), field.inverse(form.leading_coefficient()));
        let forms = vec![self.ring.scale(form, &scale)];
        self.elements.push(Element { recipe, leading, scale, order: self.degree, forms });

        let mut candidates = std::mem::take(&mut self.candidates);
        let leading = self.leading();
        let is_needed = |candidate: &Candidate| !candidate.pair.as_ref().is_some_and(|p| p.is_superseded(&leading));
        let remaining = candidates[..seen].iter().filter(|candidate| is_needed(candidate)).count();
        candidates.retain(is_needed);
        for pair in Pair::with_last(self.ring, &leading) {
            let signs = [field.one(), field.neg(&field.one())].into_iter().zip(pair.members);
            let multiples = signs.map(|(sign, member)| self.multiple(sign, &pair.lcm, member)).collect();
            let recipe = Recipe { multiples, ..Recipe::default() };
            candidates.push(Candidate { recipe, start: self.degree_of(&pair.lcm), pair: Some(pair) });
        }
        self.candidates = candidates;
        remaining
    }
}
