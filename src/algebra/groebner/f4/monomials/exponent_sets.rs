//! A list of leading monomials as bit sets: for each variable and exponent, those whose exponent is no larger.
//!
//! So a question of divisibility is asked of 64 monomials at a time. Large exponents, such as those that stand for a
//! position in a module of high rank, are told apart only roughly: a *level* is a range of them.

use super::Monomials;
use crate::algebra::groebner::f4::bits::ones;
use crate::algebra::runtime::{reserve, tick};

/// Each exponent below this one has a level of its own.
const FINE_LEVELS: u32 = 32;
/// The larger exponents of a variable are spread over no more levels than this.
const COARSE_LEVELS: u32 = 64;

/// A set of candidates, with a bit for each place in their list.
pub type Set = [u64];

pub struct ExponentSets<'a> {
    pub(super) leads: &'a Monomials,
    /// The numbers of the leading monomials in the list.
    pub(super) candidates: &'a [u32],
    /// The sets of variable `v` have the numbers from `starts[v]` to `starts[v + 1]`, one for each level from 0.
    starts: Vec<usize>,
    /// For each variable, the logarithm of how many exponents share a coarse level.
    shifts: Vec<u32>,
    /// The number of words in a set.
    pub(super) length: usize,
    /// One set after another.
    pub(super) words: Vec<u64>,
}

#[inline]
fn level(exponent: u32, shift: u32) -> usize {
    (exponent.min(FINE_LEVELS) + (exponent.saturating_sub(FINE_LEVELS) >> shift)) as usize
}

impl<'a> ExponentSets<'a> {
    pub fn new(leads: &'a Monomials, candidates: &'a [u32]) -> ExponentSets<'a> {
        let packing = leads.packing();
        let mut lcm = vec![0; packing.words()];
        for &candidate in candidates {
            lcm.iter_mut().zip(&leads[candidate]).for_each(|(lcm, &word)| *lcm += packing.excess(word, *lcm));
        }
        let (mut starts, mut shifts) = (vec![0], Vec::new());
        for (variable, exponent) in packing.exponents(&lcm).into_iter().enumerate() {
            shifts.push(u32::BITS - (exponent.saturating_sub(FINE_LEVELS) / COARSE_LEVELS).leading_zeros());
            starts.push(starts[variable] + level(exponent, shifts[variable]));
        }
        let (count, length) = (starts[packing.variables()], candidates.len().div_ceil(64));
        reserve(size_of::<u64>() * count * length);
        let mut words = vec![u64::MAX; count * length];
        for (place, &candidate) in candidates.iter().enumerate() {
            tick(2 + packing.variables() / 2);
            for (variable, exponent) in packing.factors(&leads[candidate]) {
                let set = starts[variable] + level(exponent, shifts[variable]) - 1;
                words[set * length + place / 64] &= !(1 << (place % 64));
            }
        }
        // A candidate that is too large for one level is too large for all the lower ones.
        for ends in starts.windows(2) {
            for index in (ends[0] * length..ends[1] * length).rev().skip(length) {
                words[index] &= words[index + length];
            }
        }
        ExponentSets { leads, candidates, starts, shifts, length, words }
    }

    /// The number of the set of candidates whose exponent has at most the level of this one. There is none if all
    /// candidates would be in it.
    #[inline]
    pub(super) fn at_most(&self, variable: usize, exponent: u32) -> Option<usize> {
        Some(self.number(variable, exponent)).filter(|&number| number < self.starts[variable + 1])
    }

    /// The same without a branch, and with another number in place of none.
    #[inline]
    pub(super) fn at_most_or(&self, variable: usize, exponent: u32, otherwise: usize) -> usize {
        let number = self.number(variable, exponent);
        std::hint::select_unpredictable(number < self.starts[variable + 1], number, otherwise)
    }

    #[inline]
    fn number(&self, variable: usize, exponent: u32) -> usize {
        self.starts[variable] + level(exponent, self.shifts[variable])
    }

    #[inline]
    pub(super) fn set(&self, number: usize) -> &Set {
        &self.words[number * self.length..][..self.length]
    }

    /// Removes the multiples of `monomial` from a set, which may be cut short. The monomial must divide a candidate.
    pub fn remove_multiples(&self, set: &mut Set, monomial: &[u64], scratch: &mut Vec<u64>) {
        let (packing, mut is_exact) = (self.leads.packing(), true);
        let multiples = scratch;
        multiples.clear();
        multiples.extend_from_slice(set);
        for (variable, exponent) in packing.factors(monomial) {
            tick(4 + set.len() / 8);
            is_exact &= exponent <= FINE_LEVELS || self.shifts[variable] == 0;
            let smaller = self.set(self.number(variable, exponent) - 1);
            multiples.iter_mut().zip(smaller).for_each(|(word, smaller)| *word &= !smaller);
        }
        if !is_exact {
            for (word, candidates) in multiples.iter_mut().zip(self.candidates.chunks(64)) {
                for place in ones(*word) {
                    tick(monomial.len());
                    *word ^= u64::from(!packing.divides(monomial, &self.leads[candidates[place]])) << place;
                }
            }
        }
        set.iter_mut().zip(&*multiples).for_each(|(word, multiples)| *word ^= multiples);
    }

    /// The members of a set that have a variable in common with `monomial`, which must divide a candidate.
    pub fn not_coprime(&self, set: &Set, monomial: &[u64]) -> Vec<u64> {
        let mut coprime = set.to_vec();
        for (variable, _) in self.leads.packing().factors(monomial) {
            tick(1 + set.len() / 8);
            coprime.iter_mut().zip(self.set(self.number(variable, 0))).for_each(|(word, without)| *word &= without);
        }
        set.iter().zip(coprime).map(|(word, coprime)| word ^ coprime).collect()
    }

    /// The members of a set that exceed `monomial` in at most one variable, and those that do in at most two, by level.
    pub fn near(&self, set: &Set, monomial: &[u64]) -> [Vec<u64>; 2] {
        let [mut in_none, mut in_one, mut in_two] = [set.to_vec(), set.to_vec(), set.to_vec()];
        for (variable, exponent) in self.leads.packing().exponents(monomial).into_iter().enumerate() {
            tick(1 + set.len() / 4);
            let Some(number) = self.at_most(variable, exponent) else { continue };
            for (((none, one), two), within) in
                in_none.iter_mut().zip(&mut in_one).zip(&mut in_two).zip(self.set(number))
            {
                *two &= *one | within;
                *one &= *none | within;
                *none &= within;
            }
        }
        [in_one, in_two]
    }
}
