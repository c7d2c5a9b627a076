//! Finding which leading monomials divide a given one.
//!
//! For each variable and exponent a bit set holds the candidates whose exponent is no larger. The divisors of a
//! monomial lie in the intersection of one such set for each variable.

use super::Monomials;
use crate::algebra::runtime::{reserve, tick};

/// Larger exponents are not told apart by the sets.
const LARGEST: u32 = 63;

type Bits = [u64; 4];
const CANDIDATES_PER_PAGE: usize = 256;

pub struct Divisors<'a> {
    leads: &'a Monomials,
    candidates: &'a [u32],
    /// For each variable, where its sets start in a page and how many there are. From that exponent on, all pass.
    ranges: Vec<(u32, u32)>,
    page_length: usize,
    /// A page of sets for each 256 candidates. It starts with the set of them all.
    pages: Vec<Bits>,
    exponents: Vec<u32>,
    chosen: Vec<u32>,
}

impl<'a> Divisors<'a> {
    /// An index of the `leads` whose numbers are listed, most preferred first.
    pub fn new(leads: &'a Monomials, candidates: &'a [u32]) -> Divisors<'a> {
        let packing = leads.packing();
        let mut lcm = vec![0; packing.words()];
        for &candidate in candidates {
            lcm.iter_mut().zip(&leads[candidate]).for_each(|(lcm, &word)| *lcm += packing.excess(word, *lcm));
        }
        let exponents = packing.exponents(&lcm);
        let mut page_length = 1;
        let allot = |exponent: &u32| {
            let range = (page_length as u32, LARGEST.min(*exponent));
            page_length += range.1 as usize;
            range
        };
        let ranges = exponents.iter().map(allot).collect();
        let chosen = vec![0; exponents.len()];
        let mut index = Divisors { leads, candidates, ranges, page_length, pages: Vec::new(), exponents, chosen };
        reserve(size_of::<Bits>() * page_length * candidates.len().div_ceil(CANDIDATES_PER_PAGE));
        candidates.chunks(CANDIDATES_PER_PAGE).for_each(|page| index.add_page(page));
        index
    }

    fn add_page(&mut self, candidates: &[u32]) {
        tick(self.page_length + candidates.len() * self.ranges.len() / 2);
        let mut page = vec![Bits::default(); self.page_length];
        for (place, &candidate) in candidates.iter().enumerate() {
            let mut insert = |set: u32| page[set as usize][place / 64] |= 1 << (place % 64);
            insert(0);
            self.leads.packing().unpack(&self.leads[candidate], &mut self.exponents);
            for (&(start, count), &exponent) in self.ranges.iter().zip(&self.exponents) {
                insert(if exponent < count { start + exponent } else { 0 });
            }
        }
        for set in self.ranges.iter().flat_map(|&(start, count)| start as usize + 1..(start + count) as usize) {
            page[set] = std::array::from_fn(|word| page[set][word] | page[set - 1][word]);
        }
        self.pages.append(&mut page);
    }

    /// The most preferred candidate that divides `monomial` and is accepted.
    #[inline]
    pub fn find(&mut self, monomial: &[u64], mut accept: impl FnMut(u32) -> bool) -> Option<u32> {
        let packing = self.leads.packing();
        packing.unpack(monomial, &mut self.exponents);
        for ((set, &(start, count)), &exponent) in self.chosen.iter_mut().zip(&self.ranges).zip(&self.exponents) {
            *set = if exponent < count { start + exponent } else { 0 };
        }
        for (number, candidates) in self.candidates.chunks(CANDIDATES_PER_PAGE).enumerate() {
            tick(1 + self.chosen.len() / 2);
            let page = &self.pages[number * self.page_length..][..self.page_length];
            let meet = |bits: Bits, &set: &u32| std::array::from_fn(|word| bits[word] & page[set as usize][word]);
            for (word, mut bits) in self.chosen.iter().fold(page[0], meet).into_iter().enumerate() {
                while bits != 0 {
                    let candidate = candidates[64 * word + bits.trailing_zeros() as usize];
                    if packing.divides(&self.leads[candidate], monomial) && accept(candidate) {
                        return Some(candidate);
                    }
                    bits &= bits - 1;
                }
            }
        }
        None
    }
}
