//! Buchberger's algorithm with his two criteria (Cox, Little and O'Shea, chapter 2, sections 7 and 10), told pair by pair.
//!
//! Every pair that is no longer waiting has an S-polynomial with a standard representation, so when none waits the
//! elements are a Gröbner basis.

use std::collections::BTreeMap;

use super::pairs::{Division, MAX_PAIRS, Pair, coprime_sentence, pairs_of, s_equation, s_name};
use super::steps::{counted, if_quick, listed};
use super::{Criteria, Notation, Query, Steps, fglm};
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Poly};
use crate::value::{Basis, Fallible, Value};

/// How many changes to the finished basis are told one by one.
const MAX_CHANGES: usize = 12;
/// No more pairs are told after this much text.
const MAX_TEXT: usize = 9000;

pub fn groebner(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let Value::Basis(basis) = query.value else { return Ok(()) };
    let notation = Notation::of(&query.ring, basis.free.as_ref().map(|free| free.rank()), query.order(1))?;
    if !notation.free.base().order().is_global() {
        standard_basis(steps, &notation, basis);
        return Ok(());
    }
    if let Value::Basis(start) = &query.operands[0]
        && fglm::applies(start, basis)
    {
        fglm::change_order(steps, start, &notation);
        return Ok(());
    }
    let notation = notation.with_names(None, query.entry_names(0));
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
    let mut pairs = pairs_of(notation, elements);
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
    let notation = &notation.without_zeros(&mut generators);
    if generators.is_empty() {
        steps.say("No generator is nonzero, so the basis is empty.");
        return Some(generators);
    }
    steps.say(format!("Start from {}, {}.", notation.definitions(&generators), notation.under));
    let mut run = Run {
        notation,
        criteria: steps.criteria,
        elements: Vec::new(),
        waiting: BTreeMap::new(),
        told: Told::default(),
        untold: 0,
    };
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

fn pair_of(a: usize, b: usize) -> Pair {
    (a.min(b), a.max(b))
}

struct Run<'a> {
    notation: &'a Notation,
    criteria: Criteria,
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
    Divided(Division),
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
            if let Fate::Divided(Division { remainder, .. }) = &fate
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
        if self.criteria == Criteria::Both
            && let Some(link) = (0..self.elements.len()).find(links)
        {
            return Fate::Linked(link);
        }
        Fate::Divided(Division::new(self.notation, &self.elements, (i, j)))
    }

    /// Tells the fate of a pair, whose remainder has been added.
    fn sentence(&self, (i, j): Pair, lcm: &[u32], fate: &Fate) -> String {
        let (notation, name) = (self.notation, s_name(self.notation, (i, j)));
        match fate {
            Fate::Coprime => coprime_sentence(notation, &self.elements, (i, j)),
            Fate::Linked(k) => {
                let (link, lcm) = (notation.name(*k), notation.monomial(lcm));
                let done = listed([i, j].into_iter().map(|end| s_name(notation, pair_of(end, *k))));
                format!(
                    "Skip `{name}` by the chain criterion: `lm({link})` divides the lcm `{lcm}`, and {done} are done."
                )
            }
            Fate::Divided(division) => {
                let sentence = division.sentence(notation, &self.elements, (i, j));
                if division.remainder.is_zero() {
                    return sentence;
                }
                let (place, leading) = (division.quotients.len(), division.remainder.leading_coefficient());
                let added = notation.definition(place, &self.elements[place]);
                if notation.ring().field().is_one(leading) {
                    return format!("{sentence} Add `{added}`.");
                }
                format!(
                    "{sentence} Divide it by `{}` to make it monic, and add `{added}`.",
                    notation.coefficient(leading)
                )
            }
        }
    }

    /// Drops the elements that others make needless, and reduces each of the rest by the others.
    fn interreduce(&self, steps: &mut Steps) -> Vec<Poly> {
        let (notation, ring) = (self.notation, self.notation.ring());
        let leading = |index: usize| self.leading(index);
        let mut ascending = Vec::from_iter(0..self.elements.len());
        ascending.order_by(|&a, &b| ring.order().compare(leading(a), leading(b)));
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
