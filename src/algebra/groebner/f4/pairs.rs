//! The critical pairs, thinned by the criteria of Gebauer and Möller (1988) and selected a degree at a time.
//!
//! A new polynomial needs one pair for each minimal generator of the ideal `(old leads) : (new lead)`, and none where
//! the two leads are coprime. The chain criterion on old pairs is applied only when a pair's turn comes, which drops
//! the same pairs without a scan for every new polynomial.

use std::collections::BTreeMap;
use std::ops::Range;

use super::bits::{members, ones};
use super::monomials::{Divisors, ExponentSets, Monomials, Packing, Set, Table};
use super::shapes::Shapes;
use crate::algebra::poly::PolyRing;
use crate::algebra::runtime::{parallel_map, tick};
use crate::algebra::{Domain, Step};

/// How many pairs a thread tests for the chain criterion at a time.
const PIECE: usize = 256;
/// For how many new polynomials a thread finds the pairs at a time.
const NEW_PIECE: usize = 32;

/// The pairs and generators of one degree, which one matrix reduces. Polynomials are named by their numbers.
#[derive(Default)]
pub struct Batch {
    pub degree: u64,
    /// Each pair has its older polynomial first.
    pub pairs: Vec<[u32; 2]>,
    pub generators: Vec<u32>,
    /// The most polynomials that it can give, if a forecast has told that.
    pub most: Option<usize>,
}

pub struct Pairs {
    /// The polynomials whose leading monomials no other one divides, in the order of [`Shapes::by_preference`].
    minimal: Vec<u32>,
    /// What is still to be reduced, by degree.
    pending: BTreeMap<u64, Batch>,
    /// The degree of each variable.
    weights: Vec<u64>,
    /// Whether the order disregards degrees, so that pairs go by their sugar (Giovini and others, 1991).
    uses_sugar: bool,
    /// For each polynomial, by how much its sugar exceeds the degree of its leading monomial.
    surplus: Vec<u64>,
    /// How many of the last exponents stand for a position in a free module.
    position_slots: usize,
    /// No batch of a higher degree is selected.
    degree_bound: u64,
    /// Whether the generators are homogeneous, so that no two batches meet the same monomial.
    pub is_homogeneous: bool,
}

/// The weights that the order compares first, if every variable has a positive one.
fn leading_weights<D: Domain>(ring: &PolyRing<D>) -> Option<Vec<u64>> {
    let Some(Step::Weight(row)) = ring.order().steps().first() else { return None };
    let mut weights = vec![0; ring.width()];
    row.iter().for_each(|&(variable, weight)| weights[variable] = weight.max(0) as u64);
    weights[..ring.width() - ring.position_slots()].iter().all(|&weight| weight > 0).then_some(weights)
}

impl Pairs {
    /// No pair yet. Every polynomial in `shapes` waits, as a generator, for its degree to come.
    pub fn new<D: Domain>(ring: &PolyRing<D>, shapes: &Shapes) -> Pairs {
        let graded = leading_weights(ring);
        let mut pairs = Pairs {
            minimal: Vec::new(),
            pending: BTreeMap::new(),
            uses_sugar: graded.is_none(),
            weights: graded.unwrap_or_else(|| ring.grading().iter().map(|&weight| weight.into()).collect()),
            surplus: vec![0; shapes.len() as usize],
            position_slots: ring.position_slots(),
            degree_bound: ring.degree_bound(),
            is_homogeneous: true,
        };
        for generator in 0..shapes.len() {
            let monomials = shapes.support(generator).iter().chain([&shapes.leads[generator]]);
            let degrees = Vec::from_iter(monomials.map(|monomial| pairs.degree(shapes.packing(), monomial)));
            let degree = degrees.iter().copied().max().unwrap_or(0);
            pairs.is_homogeneous &= degrees.iter().all(|&own| own == degree);
            pairs.batch(degree).generators.push(generator);
        }
        pairs
    }

    /// The polynomials with minimal leading monomials, in the order in which they are tried as reducers.
    pub fn minimal(&self) -> &[u32] {
        &self.minimal
    }

    /// Whether a batch can give no leading monomial of a higher degree than its own.
    pub fn is_graded(&self) -> bool {
        !self.uses_sugar
    }

    /// Whether the new leading monomials of a batch all have one degree, in which none can divide another. They may then
    /// come in any order.
    pub fn gives_incomparable_leads(&self) -> bool {
        self.is_homogeneous && !self.weights[..self.weights.len() - self.position_slots].contains(&0)
    }

    /// Whether this is an ideal, under an order that starts with the sum of the exponents.
    pub fn goes_by_total_degree(&self) -> bool {
        self.is_graded() && self.position_slots == 0 && self.weights.iter().all(|&weight| weight == 1)
    }

    fn batch(&mut self, degree: u64) -> &mut Batch {
        self.pending.entry(degree).or_insert_with(|| Batch { degree, ..Batch::default() })
    }

    pub fn degree(&self, packing: Packing, monomial: &[u64]) -> u64 {
        tick(4 + self.weights.len() / 2);
        let term = |(variable, exponent): (usize, u32)| self.weights[variable].saturating_mul(exponent.into());
        packing.factors(monomial).map(term).fold(0, u64::saturating_add)
    }

    /// Removes the batch of the least degree that the chain criterion does not leave empty.
    pub fn select(&mut self, shapes: &Shapes) -> Option<Batch> {
        let divisors = Divisors::new(&shapes.leads, &self.minimal);
        while let Some((_, mut batch)) = self.pending.pop_first().filter(|(degree, _)| *degree <= self.degree_bound) {
            let pieces = batch.pairs.chunks(PIECE);
            batch.pairs = parallel_map(pieces, |pairs| without_chains(&shapes.leads, &divisors, pairs)).concat();
            if !batch.pairs.is_empty() || !batch.generators.is_empty() {
                return Some(batch);
            }
        }
        None
    }

    /// Adds the pairs of the `new` polynomials, which a batch of this `degree` gave. No leading monomial of an earlier
    /// polynomial may divide that of a new one.
    pub fn update(&mut self, shapes: &Shapes, new: Range<u32>, degree: u64) {
        if new.is_empty() {
            return;
        }
        for polynomial in new.clone() {
            let own_degree =
                if self.uses_sugar { self.degree(shapes.packing(), &shapes.leads[polynomial]) } else { degree };
            self.surplus.push(degree.saturating_sub(own_degree));
        }
        let polynomials = Vec::from_iter(self.minimal.iter().copied().chain(new.clone()));
        let mut minimal = Vec::new();
        for same_position in self.by_position(&shapes.leads, &polynomials) {
            minimal.extend(self.update_position(&shapes.leads, same_position, new.start));
        }
        self.minimal = shapes.by_preference(&minimal);
        let is_constant = |polynomial: u32| shapes.leads[polynomial].iter().all(|&word| word == 0);
        if new.into_iter().any(is_constant) {
            self.pending.clear();
        }
    }

    /// Splits polynomials by the position of their leading terms. Each part has the oldest first.
    fn by_position(&self, leads: &Monomials, polynomials: &[u32]) -> Vec<Vec<u32>> {
        let packing = leads.packing();
        let mask = packing.mask(packing.variables() - self.position_slots..packing.variables());
        let mut positions = Monomials::new(packing);
        tick(4 * polynomials.len());
        for &polynomial in polynomials {
            positions.push(leads[polynomial].iter().zip(&mask).map(|(word, mask)| word & mask));
        }
        let table = Table::new(packing, 0);
        let numbers = table.number(positions.words());
        let mut parts = vec![Vec::new(); table.len()];
        for (&polynomial, number) in polynomials.iter().zip(numbers) {
            parts[number as usize].push(polynomial);
        }
        parts.iter_mut().for_each(|part| part.sort_unstable());
        parts
    }

    /// Adds the pairs among the `polynomials` of one position, of which those from `first_new` on are new. Returns
    /// those whose leading monomials stay minimal.
    fn update_position(&mut self, leads: &Monomials, polynomials: Vec<u32>, first_new: u32) -> Vec<u32> {
        if polynomials.last().is_none_or(|&newest| newest < first_new) {
            return polynomials;
        }
        let (packing, sets) = (leads.packing(), ExponentSets::new(leads, &polynomials));
        // Takes a new polynomial into the set of the minimal ones before it.
        let admit = |minimal: &mut Vec<u64>, place: usize, scratch: &mut Vec<u64>| {
            minimal.resize(place / 64 + 1, 0);
            sets.remove_multiples(minimal, &leads[polynomials[place]], scratch);
            minimal[place / 64] |= 1 << (place % 64);
        };
        let old = polynomials.partition_point(|&polynomial| polynomial < first_new);
        let mut minimal = vec![u64::MAX; old / 64];
        minimal.push((1 << (old % 64)) - 1);
        // Each piece of the new polynomials starts with a copy of the set, so the pieces are independent.
        let pieces = (old..polynomials.len()).step_by(NEW_PIECE).map(|start| {
            let (places, before, scratch) =
                (start..polynomials.len().min(start + NEW_PIECE), minimal.clone(), &mut Vec::new());
            places.clone().for_each(|place| admit(&mut minimal, place, scratch));
            (places, before)
        });
        let pairs_of = |(places, mut minimal): (Range<usize>, Vec<u64>)| {
            let (mut pairs, mut lcm, scratch) = (Vec::new(), Vec::new(), &mut Vec::new());
            for place in places {
                let new = polynomials[place];
                for old in partners(leads, &sets, &polynomials, &minimal, &leads[new]) {
                    lcm.clear();
                    lcm.extend(packing.lcm(&leads[old], &leads[new]));
                    let surplus = self.surplus[old as usize].max(self.surplus[new as usize]);
                    pairs.push((self.degree(packing, &lcm).saturating_add(surplus), [old, new]));
                }
                admit(&mut minimal, place, scratch);
            }
            pairs
        };
        for (degree, pair) in parallel_map(pieces, pairs_of).into_iter().flatten() {
            self.batch(degree).pairs.push(pair);
        }
        members(&minimal).map(|place| polynomials[place]).collect()
    }
}

/// The polynomials whose pair with a new leading monomial is needed, out of the `minimal` ones among the `polynomials`.
fn partners(leads: &Monomials, sets: &ExponentSets, polynomials: &[u32], minimal: &Set, lead: &[u64]) -> Vec<u32> {
    let packing = leads.packing();
    let (mut olds, mut quotients) = (Vec::new(), Monomials::new(packing));
    // A coprime leading monomial needs no pair. Nor can it rule out another, since it would have to divide that one.
    let (mut open, mut larger_part, mut scratch) = (sets.not_coprime(minimal, lead), Vec::new(), Vec::new());
    // A polynomial rules out all whose quotient `lcm(old, lead) / lead` is a multiple of its own. Those are the
    // multiples of the part of its leading monomial that exceeds `lead`. Quotients in few variables rule out the most.
    let [nearest, near] = sets.near(minimal, lead);
    for round in [&nearest, &near, minimal] {
        for word in 0..open.len() {
            while let Some(place) = ones(open[word] & round[word]).next() {
                let old = polynomials[64 * word + place];
                let quotient = leads[old].iter().zip(lead).map(|(&a, &b)| packing.excess(a, b));
                larger_part.clear();
                larger_part
                    .extend(leads[old].iter().zip(quotient.clone()).map(|(a, excess)| a & packing.occupied(excess)));
                sets.remove_multiples(&mut open, &larger_part, &mut scratch);
                quotients.push(quotient);
                olds.push(old);
            }
        }
    }
    // Of the quotients that are left, only a later one can divide an earlier one.
    let (mut generators, mut partners) = (Vec::<&[u64]>::new(), Vec::new());
    for (quotient, old) in quotients.iter().zip(olds).rev() {
        tick(4 + generators.len());
        if !generators.iter().any(|generator| packing.divides(generator, quotient)) {
            generators.push(quotient);
            partners.push(old);
        }
    }
    partners
}

/// The pairs that pass the chain criterion. A pair fails if the leading monomial of a later polynomial divides its
/// least common multiple, and has a smaller one with each of its two polynomials.
fn without_chains(leads: &Monomials, divisors: &Divisors, pairs: &[[u32; 2]]) -> Vec<[u32; 2]> {
    let packing = leads.packing();
    let (mut search, mut lcm, mut kept) = (divisors.search(), Vec::new(), Vec::new());
    for &[older, newer] in pairs {
        lcm.clear();
        lcm.extend(packing.lcm(&leads[older], &leads[newer]));
        let is_smaller = |a: u32, b: u32| packing.lcm(&leads[a], &leads[b]).ne(lcm.iter().copied());
        let is_link = |link: u32| link > newer && is_smaller(older, link) && is_smaller(newer, link);
        if search.find(&lcm, is_link).is_none() {
            kept.push([older, newer]);
        }
    }
    kept
}
