//! The critical pairs, thinned by the criteria of Gebauer and Möller (1988) and taken a degree at a time.
//!
//! The criteria among new pairs ask for the minimal generators of the ideal `(old leads) : new lead`. Most of those are
//! variables, which strike out the other candidates with one mask. The criterion on old pairs is applied only when a
//! pair's turn comes, which drops the same pairs without a scan for every new element.

use std::collections::BTreeMap;

use super::monomials::{Divisors, Packing};
use super::shapes::Shapes;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, PolyRing, Step};

/// What one matrix has to reduce.
#[derive(Default)]
pub struct Batch {
    pub degree: u64,
    /// Each has the older polynomial first.
    pub pairs: Vec<[u32; 2]>,
    pub generators: Vec<u32>,
}

pub struct Pairs {
    /// The polynomials whose leading monomials are minimal, oldest first.
    minimal: Vec<u32>,
    pending: BTreeMap<u64, Batch>,
    weights: Vec<u64>,
    /// Whether the order disregards degrees, so that pairs go by their sugar (Giovini and others, 1991).
    uses_sugar: bool,
    /// For each polynomial, by how much its sugar exceeds the degree of its leading monomial.
    surplus: Vec<u64>,
    position_slots: usize,
    degree_bound: u64,
}

/// The weights that the order compares first, if every variable has one.
fn leading_weights<D: Domain>(ring: &PolyRing<D>) -> Option<Vec<u64>> {
    let Some(Step::Weight(row)) = ring.order().steps().first() else { return None };
    let mut weights = vec![0; ring.width()];
    row.iter().for_each(|&(variable, weight)| weights[variable] = weight.max(0) as u64);
    weights[..ring.width() - ring.position_slots()].iter().all(|&weight| weight > 0).then_some(weights)
}

impl Pairs {
    /// Every polynomial in `shapes` waits, as a generator, for its degree to come.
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
        };
        for generator in 0..shapes.len() {
            let monomials = shapes.supports[shapes.tail(generator).support as usize].iter();
            let degrees = monomials.chain([&shapes.leads[generator]]).map(|m| pairs.degree(shapes.packing(), m));
            let degree = degrees.max().unwrap_or(0);
            pairs.batch(degree).generators.push(generator);
        }
        pairs
    }

    pub fn minimal(&self) -> &[u32] {
        &self.minimal
    }

    /// Whether a batch can give no leading monomial of a higher degree than its own.
    pub fn is_graded(&self) -> bool {
        !self.uses_sugar
    }

    fn batch(&mut self, degree: u64) -> &mut Batch {
        self.pending.entry(degree).or_insert_with(|| Batch { degree, ..Batch::default() })
    }

    pub fn degree(&self, packing: Packing, monomial: &[u64]) -> u64 {
        tick(4 + self.weights.len() / 2);
        let terms = packing.exponents(monomial).into_iter().zip(&self.weights);
        terms.fold(0, |sum, (exponent, weight)| weight.saturating_mul(exponent.into()).saturating_add(sum))
    }

    /// The work of the least degree.
    pub fn next_batch(&mut self, shapes: &Shapes) -> Option<Batch> {
        let (packing, leads) = (shapes.packing(), &shapes.leads);
        let mut divisors = Divisors::new(leads, &self.minimal);
        let mut lcm = Vec::new();
        while let Some((_, mut batch)) = self.pending.pop_first().filter(|(degree, _)| *degree <= self.degree_bound) {
            batch.pairs.retain(|&[older, newer]| {
                lcm.clear();
                lcm.extend(packing.lcm(&leads[older], &leads[newer]));
                let is_smaller = |a: u32, b: u32| packing.lcm(&leads[a], &leads[b]).ne(lcm.iter().copied());
                divisors.find(&lcm, |link| link > newer && is_smaller(older, link) && is_smaller(newer, link)).is_none()
            });
            if !batch.pairs.is_empty() || !batch.generators.is_empty() {
                return Some(batch);
            }
        }
        None
    }

    /// Takes in the next polynomial, found in a batch of this `degree`. No earlier leading monomial divides its own.
    pub fn insert(&mut self, shapes: &Shapes, new: u32, degree: u64) {
        let (packing, leads) = (shapes.packing(), &shapes.leads);
        let surplus = if self.uses_sugar { degree.saturating_sub(self.degree(packing, &leads[new])) } else { 0 };
        self.surplus.push(surplus);
        for old in self.partners(shapes, new) {
            let lcm: Vec<u64> = packing.lcm(&leads[old], &leads[new]).collect();
            let sugar = self.degree(packing, &lcm).saturating_add(surplus.max(self.surplus[old as usize]));
            self.batch(sugar).pairs.push([old, new]);
        }
        let lead = &leads[new];
        self.minimal.retain(|&old| !packing.divides(lead, &leads[old]));
        self.minimal.push(new);
        if lead.iter().all(|&word| word == 0) {
            self.pending.clear();
        }
    }

    /// The polynomials whose pair with `new` is needed.
    fn partners(&self, shapes: &Shapes, new: u32) -> Vec<u32> {
        let (packing, leads, words) = (shapes.packing(), &shapes.leads, shapes.packing().words());
        tick(8 + self.minimal.len() * words);
        let olds = self.in_same_position(shapes, new);
        let mut quotients = vec![0; olds.len() * words];
        // With a constant length the loops over words unroll.
        let survivors = match words {
            1 => sift(shapes, &leads[new][..1], &olds, &mut quotients),
            2 => sift(shapes, &leads[new][..2], &olds, &mut quotients),
            _ => sift(shapes, &leads[new], &olds, &mut quotients),
        };
        let mut candidates: Vec<(&[u64], u32)> =
            survivors.into_iter().map(|place| (&quotients[place * words..][..words], olds[place])).collect();
        // A divisor has no larger word than its multiple, so it sorts first.
        candidates.sort_unstable();
        let mut generators: Vec<&[u64]> = Vec::new();
        let mut partners = Vec::new();
        for equal in candidates.chunk_by(|a, b| a.0 == b.0) {
            tick(4 + generators.len() * words);
            let (quotient, oldest) = equal[0];
            if !generators.iter().any(|generator| packing.divides(generator, quotient)) {
                generators.push(quotient);
                let has_coprime_leads = equal.iter().any(|&(_, old)| leads[old] == *quotient);
                partners.extend((!has_coprime_leads).then_some(oldest));
            }
        }
        partners
    }

    fn in_same_position(&self, shapes: &Shapes, new: u32) -> Vec<u32> {
        let mut olds = self.minimal.clone();
        if self.position_slots > 0 {
            let packing = shapes.packing();
            let is_slot = |variable| u32::from(variable + self.position_slots >= packing.variables());
            let slots: Vec<u64> = packing.pack(&Vec::from_iter((0..packing.variables()).map(is_slot))).collect();
            olds.retain(|&old| {
                let words = shapes.leads[old].iter().zip(&shapes.leads[new]).zip(&slots);
                words.into_iter().all(|((a, b), slots)| packing.radical(a ^ b) & slots == 0)
            });
        }
        olds
    }
}

/// Writes `lcm(old, lead) / lead` for each old polynomial, and returns the places of those that are not proper
/// multiples of one that is a variable.
#[inline(always)]
fn sift(shapes: &Shapes, lead: &[u64], olds: &[u32], quotients: &mut [u64]) -> Vec<usize> {
    let (packing, words) = (shapes.packing(), lead.len());
    let is_variable = |quotient: &[u64]| {
        let mut nonzero = quotient.iter().filter(|&&word| word != 0);
        nonzero.next().is_some_and(|&word| word & (word - 1) == 0 && packing.radical(word) == word)
            && nonzero.next().is_none()
    };
    let mut variables = vec![0; words];
    for (quotient, &old) in quotients.chunks_exact_mut(words).zip(olds) {
        let old = &shapes.leads.words()[old as usize * words..][..words];
        quotient.iter_mut().zip(old.iter().zip(lead)).for_each(|(word, (&a, &b))| *word = packing.excess(a, b));
        if is_variable(quotient) {
            variables.iter_mut().zip(&*quotient).for_each(|(variables, word)| *variables |= word);
        }
    }
    let survives = |quotient: &[u64]| {
        quotient.iter().zip(&variables).fold(0, |met, (&word, variables)| met | packing.radical(word) & variables) == 0
            || is_variable(quotient)
    };
    quotients
        .chunks_exact(words)
        .enumerate()
        .filter(|(_, quotient)| survives(quotient))
        .map(|(place, _)| place)
        .collect()
}
