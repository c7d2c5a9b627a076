//! Finding a leading monomial that divides a given one.
//!
//! The divisors of a monomial lie in the intersection of one of the [`ExponentSets`] for each variable. Where the
//! variables are many, most are absent from the monomial, so the intersections for absent variables are tabled, eight
//! variables at a time. Each set also has a *summary*, with a bit for each word that is not zero. Neighbouring
//! candidates are alike, so the summaries rule out most words. In fifty variables, the two make a search five to
//! ten times quicker.

use std::ops::Range;

use super::{ExponentSets, Monomials};
use crate::algebra::groebner::f4::bits::ones;
use crate::algebra::runtime::{parallel_map, reserve, tick};

/// How many variables share a table.
const BUNDLE: usize = 8;
/// With no more variables than this, it is quicker to intersect a set for each than to find those that occur.
const FEW_VARIABLES: usize = 16;
/// How many words of those sets are intersected at a time.
const STRIDE: usize = 8;
/// How many monomials a thread tests at a time.
const PIECE: usize = 1024;

pub struct Divisors<'a> {
    /// After the sets for single variables come those for bundles. A bundle has one for each choice of its variables:
    /// the candidates in which none of the others occurs.
    sets: ExponentSets<'a>,
    /// The number of the first set of the first bundle.
    first_bundle: usize,
    /// The summary of one set after another. A search in few variables needs none.
    summaries: Vec<u64>,
}

impl<'a> Divisors<'a> {
    /// An index of the `leads` whose numbers are listed in `candidates`, most preferred first.
    pub fn new(leads: &'a Monomials, candidates: &'a [u32]) -> Divisors<'a> {
        let mut sets = ExponentSets::new(leads, candidates);
        let (length, variables) = (sets.length, leads.packing().variables());
        let first_bundle = sets.words.len().checked_div(length).unwrap_or(0);
        // With few variables, the only bundle has none of them. Its one set holds every candidate.
        let bundled = if variables > FEW_VARIABLES { variables } else { 0 };
        for first in (0..bundled.max(1)).step_by(BUNDLE) {
            let table = bundle_table(&sets, first..bundled.min(first + BUNDLE));
            sets.words.extend(table);
        }
        let summary = |words: &[u64]| words.iter().rfold(0, |summary, &word| summary << 1 | u64::from(word != 0));
        let mut summaries = Vec::new();
        if bundled > 0 {
            for set in sets.words.chunks_exact(length.max(1)) {
                summaries.extend(set.chunks(64).map(summary));
            }
        }
        sets.words.extend([0; STRIDE]);
        Divisors { sets, first_bundle, summaries }
    }

    fn has_few_variables(&self) -> bool {
        self.sets.leads.packing().variables() <= FEW_VARIABLES
    }

    /// The `monomials` that no candidate divides.
    pub fn standard(&self, monomials: &Monomials) -> Monomials {
        let places = (0..).zip(self.are_standard(monomials)).filter(|&(_, is_standard)| is_standard);
        monomials.select(&Vec::from_iter(places.map(|(place, _)| place)))
    }

    /// For each of the `monomials`, whether no candidate divides it.
    pub fn are_standard(&self, monomials: &Monomials) -> Vec<bool> {
        let length = monomials.packing().words();
        let test = |words: &[u64]| {
            let mut search = self.search();
            Vec::from_iter(words.chunks_exact(length).map(|monomial| search.find(monomial, |_| true).is_none()))
        };
        parallel_map(monomials.words().chunks(PIECE * length), test).concat()
    }

    /// Scratch space for searches. Each thread needs its own.
    pub fn search(&self) -> Search<'_> {
        let variables = self.sets.leads.packing().variables();
        let bundles = vec![0; variables.div_ceil(BUNDLE)];
        Search { divisors: self, bundles, singles: vec![0; variables], chosen: 0 }
    }
}

/// The sets of one bundle of variables. A set's index has a bit for each variable that may occur.
fn bundle_table(sets: &ExponentSets, variables: Range<usize>) -> Vec<u64> {
    let size = sets.length << variables.len();
    reserve(2 * size_of::<u64>() * size);
    tick(size / 2);
    let mut table = vec![0; size];
    for (word, candidates) in table[size - sets.length..].iter_mut().zip(sets.candidates.chunks(64)) {
        *word = u64::MAX >> (64 - candidates.len());
    }
    for (bit, variable) in variables.enumerate() {
        // The sets that allow this variable and all the later ones are known. They are the last in the table.
        let known = sets.length << bit;
        let (without, with) = table[size - 2 * known..].split_at_mut(known);
        without.copy_from_slice(with);
        if let Some(absent) = sets.at_most(variable, 0) {
            for set in without.chunks_exact_mut(sets.length) {
                set.iter_mut().zip(sets.set(absent)).for_each(|(word, absent)| *word &= absent);
            }
        }
    }
    table
}

pub struct Search<'a> {
    divisors: &'a Divisors<'a>,
    /// The numbers of the sets that the current monomial's divisors lie in, for each bundle and for single variables.
    bundles: Vec<usize>,
    singles: Vec<usize>,
    /// How many of the `singles` are in use.
    chosen: usize,
}

impl Search<'_> {
    /// The most preferred candidate that divides `monomial` and is accepted.
    #[inline]
    pub fn find(&mut self, monomial: &[u64], mut accept: impl FnMut(u32) -> bool) -> Option<u32> {
        if self.divisors.sets.candidates.is_empty() {
            return None;
        }
        if self.divisors.has_few_variables() {
            return self.find_in_few_variables(monomial, accept);
        }
        self.choose_sets(monomial);
        let Divisors { sets: ExponentSets { leads, candidates, length, words, .. }, summaries, .. } = self.divisors;
        let (summary_length, mut work) = (length.div_ceil(64), 8 + self.chosen);
        let found = 'search: {
            for part in 0..summary_length {
                for place in ones(self.intersection(summaries, summary_length, part)) {
                    let word = 64 * part + place;
                    work += 1 + self.bundles.len() / 2;
                    for place in ones(self.intersection(words, *length, word)) {
                        let candidate = candidates[64 * word + place];
                        work += monomial.len();
                        if leads.packing().divides(&leads[candidate], monomial) && accept(candidate) {
                            break 'search Some(candidate);
                        }
                    }
                }
            }
            None
        };
        tick(work);
        found
    }

    /// Intersects a set for every variable, a stride of words at a time. That needs few branches.
    #[inline]
    fn find_in_few_variables(&mut self, monomial: &[u64], mut accept: impl FnMut(u32) -> bool) -> Option<u32> {
        let Divisors { sets, first_bundle: everyone, .. } = self.divisors;
        let (packing, mut exponents, mut starts) = (sets.leads.packing(), [0; FEW_VARIABLES], [0; FEW_VARIABLES]);
        let (exponents, starts) = (&mut exponents[..packing.variables()], &mut starts[..packing.variables()]);
        packing.unpack(monomial, exponents);
        for (variable, (start, &exponent)) in starts.iter_mut().zip(&*exponents).enumerate() {
            *start = sets.at_most_or(variable, exponent, *everyone) * sets.length;
        }
        let stride = |start: usize| sets.words[start..].first_chunk::<STRIDE>().expect("the words are padded");
        for first in (0..sets.length).step_by(STRIDE) {
            tick(8 + starts.len());
            let mut members = *stride(everyone * sets.length + first);
            for &start in &*starts {
                members.iter_mut().zip(stride(start + first)).for_each(|(word, other)| *word &= other);
            }
            let occupied = members.iter().rfold(0, |bits, &word| bits << 1 | u64::from(word != 0));
            for word in ones(occupied) {
                for place in ones(members[word]) {
                    tick(monomial.len());
                    let candidate = sets.candidates[64 * (first + word) + place];
                    if packing.divides(&sets.leads[candidate], monomial) && accept(candidate) {
                        return Some(candidate);
                    }
                }
            }
        }
        None
    }

    fn choose_sets(&mut self, monomial: &[u64]) {
        let Divisors { sets, first_bundle, .. } = self.divisors;
        for (bundle, number) in self.bundles.iter_mut().enumerate() {
            *number = first_bundle + (bundle << BUNDLE);
        }
        // Every set is written, and the next one overwrites it if it rules out nothing. That needs no branch.
        let (bundles, singles, mut count) = (&mut self.bundles[..], &mut self.singles[..], 0);
        for (variable, exponent) in sets.leads.packing().factors(monomial) {
            bundles[variable / BUNDLE] += 1 << (variable % BUNDLE);
            singles[count] = sets.at_most_or(variable, exponent, usize::MAX);
            count += usize::from(singles[count] != usize::MAX);
        }
        self.chosen = count;
    }

    /// One word of the intersection of the chosen sets, or of their summaries. `words` lists those, each of this `length`.
    #[inline(always)]
    fn intersection(&self, words: &[u64], length: usize, index: usize) -> u64 {
        let meet = |members: u64, &number: &usize| members & words[number * length + index];
        match self.bundles.iter().fold(u64::MAX, meet) {
            0 => 0,
            members => self.singles[..self.chosen].iter().fold(members, meet),
        }
    }
}
