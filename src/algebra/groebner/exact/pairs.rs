//! The critical pairs that are still to be reduced, pruned as by Gebauer and Möller (1988).
//!
//! The invariant: the syzygies of the pairs that are waiting or done generate all syzygies of the leading monomials.

use super::arithmetic::Arithmetic;
use super::monomials::Id;
use super::reducer::Reducer;
use crate::algebra::budget::tick;
use crate::algebra::poly::monomial;

/// Which pair comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// The least sugar, then the least lcm (Giovini, Mora, Niesi, Robbiano and Traverso, 1991).
    Sugar,
    /// The least lcm: Buchberger's normal strategy.
    Normal,
}

impl Selection {
    pub fn priority(self, sugar: u64) -> u64 {
        if self == Selection::Sugar { sugar } else { 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub lcm: Id,
    pub priority: u64,
    mask: u64,
}

pub struct Pairs {
    selection: Selection,
    /// The next pair stands last.
    waiting: Vec<Pair>,
    /// For each position, the divisors whose leading monomials no later one divides.
    minimal: Vec<Vec<usize>>,
}

/// A partner of the new divisor, with their lcm over the new leading monomial.
struct Candidate<'a> {
    partner: usize,
    cofactor: &'a [u32],
    degree: u64,
    /// Whether their S-polynomial is known to reduce to zero.
    is_trivial: bool,
}

impl Pairs {
    pub fn new(selection: Selection) -> Pairs {
        Pairs { selection, waiting: Vec::new(), minimal: Vec::new() }
    }

    /// The next pair stands last.
    pub fn waiting(&self) -> &[Pair] {
        &self.waiting
    }

    pub fn pop(&mut self) -> Option<Pair> {
        self.waiting.pop()
    }

    /// The divisors whose leading monomials no later one divides.
    pub fn minimal(&self) -> impl Iterator<Item = usize> {
        self.minimal.iter().flatten().copied()
    }

    /// Takes in a new divisor. Returns the minimal generators of the earlier leading monomials' quotient by its own.
    pub fn update<A: Arithmetic>(&mut self, reducer: &mut Reducer<A>, new: usize) -> Vec<Vec<u32>> {
        let position = reducer.position(reducer.divisor(new).monomials[0]);
        self.minimal.resize(self.minimal.len().max(position + 1), Vec::new());
        let leading = reducer.leading(new).to_vec();
        self.drop_chained(reducer, &leading);
        let mut cofactors = Vec::with_capacity(self.minimal[position].len() * leading.len());
        for &partner in &self.minimal[position] {
            cofactors.extend(reducer.leading(partner).iter().zip(&leading).map(|(a, b)| a.saturating_sub(*b)));
        }
        let is_monomial = |index: usize| reducer.divisor(index).monomials.len() == 1;
        let candidates =
            self.minimal[position].iter().zip(cofactors.chunks(leading.len().max(1))).map(|(&partner, cofactor)| {
                let is_trivial = cofactor == reducer.leading(partner) || (is_monomial(new) && is_monomial(partner));
                Candidate { partner, cofactor, degree: monomial::degree(cofactor), is_trivial }
            });
        let survivors = minimal_candidates(candidates.collect());
        let before = self.waiting.len();
        for candidate in survivors.iter().filter(|candidate| !candidate.is_trivial) {
            let (first, lcm) = (candidate.partner, monomial::product(candidate.cofactor, &leading));
            let sugar = reducer.degree(&lcm).saturating_add(reducer.excess(first).max(reducer.excess(new)));
            let (mask, lcm) = (reducer.monomials.mask(&lcm), reducer.monomials.intern(&lcm));
            self.waiting.push(Pair { first, second: new, lcm, priority: self.selection.priority(sugar), mask });
        }
        self.merge_from(reducer, before);
        self.minimal[position].retain(|&old| !monomial::divides(&leading, reducer.leading(old)));
        self.minimal[position].push(new);
        survivors.iter().map(|candidate| candidate.cofactor.to_vec()).collect()
    }

    /// Drops the pairs whose lcm is a proper multiple of both their lcms with `leading`.
    fn drop_chained<A: Arithmetic>(&mut self, reducer: &Reducer<A>, leading: &[u32]) {
        tick(self.waiting.len());
        let mask = reducer.monomials.mask(leading);
        self.waiting.retain(|pair| {
            let lcm = || reducer.monomials.exponents(pair.lcm);
            let has_same_lcm = |end| reducer.leading(end).iter().zip(leading).map(|(a, b)| a.max(b)).eq(lcm());
            mask & !pair.mask != 0
                || !monomial::divides(leading, lcm())
                || has_same_lcm(pair.first)
                || has_same_lcm(pair.second)
        });
    }

    /// Sorts the pairs from `start` on into those before them.
    fn merge_from<A: Arithmetic>(&mut self, reducer: &Reducer<A>, start: usize) {
        let compare =
            |a: &Pair, b: &Pair| a.priority.cmp(&b.priority).then_with(|| reducer.monomials.compare(a.lcm, b.lcm));
        let mut fresh = self.waiting[start..].to_vec();
        tick(100 * fresh.len() + start / 2);
        fresh.sort_by(compare);
        let mut unmoved = start;
        for (taken, pair) in fresh.iter().enumerate() {
            let place = self.waiting[..unmoved].partition_point(|old| compare(old, pair).is_gt());
            let gap = fresh.len() - taken;
            self.waiting.copy_within(place..unmoved, place + gap);
            self.waiting[place + gap - 1] = *pair;
            unmoved = place;
        }
    }
}

/// Those whose cofactors no other divides. Of equals one is kept, a trivial one if there is any.
fn minimal_candidates(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    candidates.sort_unstable_by_key(|candidate| (candidate.degree, !candidate.is_trivial, candidate.partner));
    let mut minimal: Vec<Candidate> = Vec::new();
    let mut masks: Vec<u64> = Vec::new();
    for candidate in candidates {
        tick(20 + candidate.cofactor.len() + masks.len() / 8);
        let mask = monomial::support_mask(candidate.cofactor);
        let divides = |(other, kept): (&u64, &Candidate)| {
            other & !mask == 0 && monomial::divides(kept.cofactor, candidate.cofactor)
        };
        if !masks.iter().zip(&minimal).any(divides) {
            masks.push(mask);
            minimal.push(candidate);
        }
    }
    minimal
}
