//! Buchberger's algorithm with his two criteria (Cox, Little and O'Shea, chapter 2, sections 7 and 10), told pair by pair.
//!
//! Every pair that is no longer waiting has an S-polynomial with a standard representation, so when none waits the
//! elements are a Gröbner basis.

use std::collections::BTreeMap;

use super::steps::{counted, if_quick, listed};
use super::{Notation, Query, Steps};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Poly};
use crate::value::{Basis, Fallible, Value};

/// How many pairs, and how many changes to the finished basis, are told one by one.
const MAX_PAIRS: usize = 60;
const MAX_CHANGES: usize = 12;
/// No more pairs are told after this much text.
const MAX_TEXT: usize = 9000;

pub fn spoly(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let notation = Notation::like(&query.ring, &query.operands[0], query.order(2))?;
    let pair = [notation.encode(&query.ring, &query.operands[0])?, notation.encode(&query.ring, &query.operands[1])?];
    let (ring, [f, g]) = (notation.ring(), &pair);
    let (both, leading) = (notation.definitions(&pair), listed(pair.iter().map(|f| notation.leading_term(f))));
    steps.say(format!("The leading terms of {both} are {leading}, {}.", notation.under));
    if !ring.same_position(f.leading_monomial(), g.leading_monomial()) {
        steps.say("They stand at different positions and cannot cancel, so the S-vector is zero.");
        return Ok(());
    }
    let lcm = monomial::lcm(f.leading_monomial(), g.leading_monomial());
    steps.say(format!("The lcm of the leading monomials is `{}`. Raise each to it:", notation.monomial(&lcm)));
    for (index, h) in pair.iter().enumerate() {
        let factor = raising(&notation, h, &lcm);
        let product = ring.mul_term(h, factor.leading_coefficient(), factor.leading_monomial());
        steps.say(format!("`{} = {}`", notation.multiple(&factor, &notation.name(index)), notation.element(&product)));
    }
    steps.say(format!("The leading terms cancel in the difference: `{}`.", s_equation(&notation, &pair, (0, 1))));
    Ok(())
}

/// The term that makes `lcm` the leading term of `f`.
fn raising(notation: &Notation, f: &Poly, lcm: &[u32]) -> Poly {
    let ring = notation.ring();
    ring.term(ring.field().inverse(f.leading_coefficient()), &monomial::quotient(lcm, f.leading_monomial()))
}

fn s_name(notation: &Notation, (i, j): Pair) -> String {
    format!("S({}, {})", notation.name(i), notation.name(j))
}

/// `S(g1, g2) = y*g1 - x*g2 = …`
fn s_equation(notation: &Notation, elements: &[Poly], (i, j): Pair) -> String {
    let (ring, f, g) = (notation.ring(), &elements[i], &elements[j]);
    let lcm = monomial::lcm(f.leading_monomial(), g.leading_monomial());
    let factors = [raising(notation, f, &lcm), ring.neg(&raising(notation, g, &lcm))];
    let difference = notation.combination(&factors, |side| notation.name([i, j][side]), &notation.zero());
    format!("{} = {difference} = {}", s_name(notation, (i, j)), notation.element(&ring.s_polynomial(f, g)))
}

pub fn groebner(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let Value::Basis(basis) = query.value else { return Ok(()) };
    let notation = Notation::of(&query.ring, basis.free.as_ref().map(|free| free.rank()), query.order(1))?;
    if !notation.free.base().order().is_global() {
        standard_basis(steps, &notation, basis);
        return Ok(());
    }
    let Some(span) = if_quick(|| query.ring.listed_submodule(&query.operands[0])).transpose()? else {
        steps.say("The generators take too long to list.");
        return Ok(());
    };
    if query.ring.is_quotient() {
        steps.say("The relations of the ring join the generators, and what they lead is left out of the value.");
    }
    if run(steps, &notation, notation.generators(&span)).is_none() {
        steps.say(format!("A faster algorithm finds the reduced basis, of {}.", counted(basis.len(), "element")));
    }
    Ok(())
}

/// Under a local order division need not end, so the steps confirm the basis instead of finding it.
fn standard_basis(steps: &mut Steps, notation: &Notation, basis: &Basis) {
    let elements = basis.engine.elements();
    let (under, all) = (&notation.under, notation.definitions(elements));
    steps.say(format!("Division need not end {under}, so Mora's weak normal form takes its place. It gives {all}."));
    let leading = |index: usize| elements[index].leading_monomial();
    let pairs = (0..elements.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let mut pairs = pairs.filter(|&(i, j)| notation.ring().same_position(leading(i), leading(j)));
    for pair in pairs.by_ref().take(MAX_PAIRS) {
        steps.say(format!("`{}` has the weak normal form `0`.", s_equation(notation, elements, pair)));
    }
    if let hidden @ 1.. = pairs.count() {
        steps.say(format!("… and likewise for {}.", counted(hidden, "more pair")));
    }
    let monomials = listed((0..elements.len()).map(|index| notation.monomial(leading(index))));
    steps.say(format!("So this is a standard basis. It is minimal: its leading monomials are {monomials}."));
}

/// Tells the algorithm on these generators, and gives the reduced basis unless that takes too long.
pub fn run(steps: &mut Steps, notation: &Notation, mut generators: Vec<Poly>) -> Option<Vec<Poly>> {
    generators.retain(|f| !f.is_zero());
    if generators.is_empty() {
        steps.say("No generator is nonzero, so the basis is empty.");
        return Some(generators);
    }
    steps.say(format!("Start from {}, {}.", notation.definitions(&generators), notation.under));
    let mut run = Run { notation, elements: Vec::new(), waiting: BTreeMap::new(), told: Told::default(), untold: 0 };
    let finished = if_quick(|| {
        generators.into_iter().for_each(|f| run.add(f));
        run.complete(steps);
    });
    if run.untold > 0 {
        let (pairs, added) = (run.untold, run.elements.len() - run.told.elements);
        steps.say(format!("… and {}, adding {}.", counted(pairs, "more pair"), counted(added, "element")));
    }
    let reduced = finished.and_then(|()| if_quick(|| run.interreduce(steps)));
    if reduced.is_none() {
        steps.say(format!("… The steps are cut here, with {} still waiting.", counted(run.waiting.len(), "pair")));
    }
    reduced
}

/// The places of two elements, the smaller first.
type Pair = (usize, usize);

fn pair_of(a: usize, b: usize) -> Pair {
    (a.min(b), a.max(b))
}

struct Run<'a> {
    notation: &'a Notation,
    elements: Vec<Poly>,
    /// Each pair with the lcm of its leading monomials.
    waiting: BTreeMap<Pair, Vec<u32>>,
    told: Told,
    /// How many pairs were taken after the last that was told.
    untold: usize,
}

/// How much has been told, and how many elements there were by then.
#[derive(Default)]
struct Told {
    pairs: usize,
    text: usize,
    elements: usize,
}

/// What came of a pair.
enum Fate {
    Coprime,
    /// The chain criterion applies, through this element.
    Linked(usize),
    Divided {
        s_polynomial: Poly,
        quotients: Vec<Poly>,
        remainder: Poly,
    },
}

impl Run<'_> {
    fn add(&mut self, f: Poly) {
        for (index, g) in self.elements.iter().enumerate() {
            tick(100 + f.leading_monomial().len());
            if self.notation.ring().same_position(f.leading_monomial(), g.leading_monomial()) {
                self.waiting
                    .insert((index, self.elements.len()), monomial::lcm(f.leading_monomial(), g.leading_monomial()));
            }
        }
        self.elements.push(f);
    }

    fn complete(&mut self, steps: &mut Steps) {
        if !self.waiting.is_empty() {
            steps.say("Take each pair in turn, the one with the smallest lcm of leading monomials first.");
        }
        while let Some((pair, lcm)) = self.next_pair() {
            if let Some(unit) = self.elements.iter().position(Poly::is_constant) {
                self.waiting.clear();
                return steps.say(format!("`{}` is a constant, so no other pair matters.", self.notation.name(unit)));
            }
            let fate = self.fate(pair, &lcm);
            if let Fate::Divided { remainder, .. } = &fate
                && !remainder.is_zero()
            {
                self.add(self.notation.ring().monic(remainder));
            }
            if self.told.pairs < MAX_PAIRS && self.told.text < MAX_TEXT {
                let sentence = self.sentence(pair, &lcm, &fate);
                let Told { pairs, text, .. } = self.told;
                self.told = Told { pairs: pairs + 1, text: text + sentence.len(), elements: self.elements.len() };
                steps.say(sentence);
            } else {
                self.untold += 1;
            }
        }
    }

    fn next_pair(&mut self) -> Option<(Pair, Vec<u32>)> {
        let order = self.notation.ring().order();
        tick(self.waiting.len() * (8 + order.variables()));
        let (&pair, _) = self.waiting.iter().min_by(|a, b| order.compare(a.1, b.1))?;
        self.waiting.remove_entry(&pair)
    }

    fn leading(&self, index: usize) -> &[u32] {
        self.elements[index].leading_monomial()
    }

    fn fate(&self, (i, j): Pair, lcm: &[u32]) -> Fate {
        if monomial::are_coprime(self.leading(i), self.leading(j)) {
            return Fate::Coprime;
        }
        let is_done = |a: usize, b: usize| a != b && !self.waiting.contains_key(&pair_of(a, b));
        let links = |&k: &usize| monomial::divides(self.leading(k), lcm) && is_done(i, k) && is_done(j, k);
        (0..self.elements.len()).find(links).map(Fate::Linked).unwrap_or_else(|| {
            let ring = self.notation.ring();
            let s_polynomial = ring.s_polynomial(&self.elements[i], &self.elements[j]);
            let (quotients, remainder) = ring.divide(&s_polynomial, &self.elements);
            Fate::Divided { s_polynomial, quotients, remainder }
        })
    }

    /// Tells the fate of a pair, whose remainder has been added.
    fn sentence(&self, (i, j): Pair, lcm: &[u32], fate: &Fate) -> String {
        let (notation, name) = (self.notation, s_name(self.notation, (i, j)));
        match fate {
            Fate::Coprime => {
                let both = listed([i, j].into_iter().map(|index| notation.monomial(self.leading(index))));
                format!("Skip `{name}`: the leading monomials {both} are coprime.")
            }
            Fate::Linked(k) => {
                let (link, lcm) = (notation.name(*k), notation.monomial(lcm));
                let done = listed([i, j].into_iter().map(|end| s_name(notation, pair_of(end, *k))));
                format!(
                    "Skip `{name}` by the chain criterion: `lm({link})` divides the lcm `{lcm}`, and {done} are done."
                )
            }
            Fate::Divided { s_polynomial, quotients, remainder } => {
                let mut equation = s_equation(notation, &self.elements, (i, j));
                if remainder != s_polynomial {
                    equation +=
                        &format!(" = {}", notation.combination(quotients, |index| notation.name(index), remainder));
                }
                let added = self.elements.get(quotients.len());
                let addition = added.map(|f| format!(" Add `{}`.", notation.definition(quotients.len(), f)));
                format!(
                    "`{equation}`, with remainder `{}`.{}",
                    notation.element(remainder),
                    addition.unwrap_or_default()
                )
            }
        }
    }

    /// Drops the elements that others make needless, and reduces each of the rest by the others.
    fn interreduce(&self, steps: &mut Steps) -> Vec<Poly> {
        let (notation, ring) = (self.notation, self.notation.ring());
        let leading = |index: usize| self.leading(index);
        let mut ascending = Vec::from_iter(0..self.elements.len());
        ascending.sort_by(|&a, &b| ring.order().compare(leading(a), leading(b)));
        let (mut kept, mut reduced, mut changes) = (Vec::new(), Vec::new(), Vec::new());
        for index in ascending {
            let (name, f) = (notation.name(index), &self.elements[index]);
            if let Some(&other) = kept.iter().find(|&&other| monomial::divides(leading(other), leading(index))) {
                let [own, divisor] = [index, other].map(|index| notation.monomial(leading(index)));
                let other = notation.name(other);
                changes
                    .push(format!("Drop `{name}`: `lm({name}) = {own}` is a multiple of `lm({other}) = {divisor}`."));
                continue;
            }
            let remainder = ring.divide(f, &reduced).1;
            if remainder != *f {
                changes
                    .push(format!("Divide `{name}` by the others, which leaves `{}`.", notation.element(&remainder)));
            }
            kept.push(index);
            reduced.push(ring.monic(&remainder));
        }
        steps.say(format!(
            "No pair is left, so this is a Gröbner basis, of {}.",
            counted(self.elements.len(), "element")
        ));
        let hidden = changes.len().saturating_sub(MAX_CHANGES);
        changes.into_iter().take(MAX_CHANGES).for_each(|change| steps.say(change));
        if hidden > 0 {
            steps.say(format!("… and {}.", counted(hidden, "more such change")));
        }
        let elements = listed(reduced.iter().map(|f| notation.element(f)));
        steps.say(format!("The reduced basis, with each element monic, consists of {elements}."));
        reduced
    }
}
