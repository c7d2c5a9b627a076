//! The critical pairs that are still to be reduced, pruned as by Gebauer and Möller (1988).
//!
//! The invariant: the syzygies of the pairs that are waiting or done generate all syzygies of the leading monomials.

use super::arithmetic::Arithmetic;
use super::monomials::Id;
use super::reducer::Reducer;
use crate::algebra::poly::hilbert;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;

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
    /// For each position, the divisors whose leading monomials no later one divides, each after that monomial's mask.
    minimal: Vec<Vec<(u64, usize)>>,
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
        self.minimal.iter().flatten().map(|&(_, index)| index)
    }

    /// Takes in a new divisor. Of its pairs, only those with a minimal lcm can be needed.
    pub fn update<A: Arithmetic>(&mut self, reducer: &mut Reducer<A>, new: usize) {
        let position = reducer.position(reducer.divisor(new).monomials[0]);
        self.minimal.resize(self.minimal.len().max(position + 1), Vec::new());
        let leading = reducer.leading(new).to_vec();
        let mask = reducer.monomials.mask(&leading);
        self.drop_chained(reducer, &leading, mask);
        let earlier = self.minimal[position].iter().map(|&(mask, index)| (mask, reducer.leading(index)));
        let cofactors = hilbert::quotient(earlier, &leading, |m| reducer.monomials.mask(m));
        let before = self.waiting.len();
        for (place, cofactor) in cofactors {
            let first = self.minimal[position][place].1;
            let are_monomials = [first, new].iter().all(|&index| reducer.divisor(index).monomials.len() == 1);
            let lcm = monomial::product(&cofactor, &leading);
            let is_within_bound = reducer.degree(&lcm) <= reducer.ring.degree_bound();
            if !are_monomials && is_within_bound && cofactor != reducer.leading(first) {
                let sugar = reducer.degree(&lcm).saturating_add(reducer.excess(first).max(reducer.excess(new)));
                let (mask, lcm) = (reducer.monomials.mask(&lcm), reducer.monomials.intern(&lcm));
                self.waiting.push(Pair { first, second: new, lcm, priority: self.selection.priority(sugar), mask });
            }
        }
        self.merge_from(reducer, before);
        self.minimal[position]
            .retain(|&(own, old)| mask & !own != 0 || !monomial::divides(&leading, reducer.leading(old)));
        self.minimal[position].push((mask, new));
    }

    /// Drops the pairs whose lcm is a proper multiple of both their lcms with `leading`.
    fn drop_chained<A: Arithmetic>(&mut self, reducer: &Reducer<A>, leading: &[u32], mask: u64) {
        tick(self.waiting.len());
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
