//! The minimal generators of a monomial ideal, stored flat.

use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Generators {
    width: usize,
    exponents: Vec<u32>,
    masks: Vec<u64>,
}

impl Generators {
    pub fn new(width: usize) -> Generators {
        Generators { width, exponents: Vec::new(), masks: Vec::new() }
    }

    /// The monomials that no other divides, once each, by increasing degree.
    pub fn minimal<'a>(width: usize, monomials: impl Iterator<Item = &'a [u32]>) -> Generators {
        let mut sorted: Vec<(u64, &[u32])> = monomials.map(|m| (monomial::degree(m), m)).collect();
        tick(sorted.len() * (20 + width));
        sorted.sort_unstable();
        sorted.dedup();
        let mut minimal = Generators::new(width);
        for level in sorted.chunk_by(|a, b| a.0 == b.0) {
            let lower = minimal.len();
            for (_, m) in level {
                let mask = monomial::support_mask(m);
                if !minimal.has_divisor_among(lower, m, mask) {
                    minimal.push(m, mask);
                }
            }
        }
        minimal
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.masks.len()
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.width..][..self.width]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    fn push(&mut self, m: &[u32], mask: u64) {
        self.exponents.extend_from_slice(m);
        self.masks.push(mask);
    }

    pub fn has_divisor(&self, m: &[u32]) -> bool {
        self.has_divisor_among(self.len(), m, monomial::support_mask(m))
    }

    /// Whether one of the first `count` generators divides `m`, whose mask is given.
    fn has_divisor_among(&self, count: usize, m: &[u32], mask: u64) -> bool {
        let fits = |(index, own): (usize, &u64)| own & !mask == 0 && monomial::divides(self.get(index), m);
        let found = self.masks[..count].iter().enumerate().rev().position(fits);
        tick(found.unwrap_or(count));
        found.is_some()
    }

    pub fn filter(&self, keep: impl Fn(&[u32]) -> bool) -> Generators {
        let mut kept = Generators::new(self.width);
        self.iter().zip(&self.masks).filter(|(m, _)| keep(m)).for_each(|(m, &mask)| kept.push(m, mask));
        kept
    }

    /// Adds a generator that neither divides another nor is divided by one.
    pub fn with(mut self, m: &[u32]) -> Generators {
        self.push(m, monomial::support_mask(m));
        self
    }

    /// The generators of the quotient by `variable^exponent`.
    /// Only a generator that loses the variable altogether can come to divide another, which had a smaller power of it.
    pub fn quotient_by_power(&self, variable: usize, exponent: u32) -> Generators {
        let mut sorted: Vec<usize> = (0..self.len()).collect();
        tick(self.len() * (8 + self.width / 4));
        sorted.sort_by_key(|&index| exponent.wrapping_sub(self.get(index)[variable]));
        let mut quotient = Generators::new(self.width);
        let mut lowered = vec![0; self.width];
        let lost_bit = if self.width <= 64 { 1 << variable } else { 0 };
        for level in sorted.chunk_by(|&a, &b| self.get(a)[variable] == self.get(b)[variable]) {
            let higher = quotient.len();
            for &index in level {
                lowered.copy_from_slice(self.get(index));
                lowered[variable] = lowered[variable].saturating_sub(exponent);
                if lowered[variable] > 0 {
                    quotient.push(&lowered, self.masks[index]);
                    continue;
                }
                let mask = if lost_bit == 0 { monomial::support_mask(&lowered) } else { self.masks[index] & !lost_bit };
                if !quotient.has_divisor_among(higher, &lowered, mask) {
                    quotient.push(&lowered, mask);
                }
            }
        }
        quotient
    }

    /// For each variable, how many generators it occurs in.
    pub fn occurrences(&self) -> Vec<u32> {
        tick(self.exponents.len() / 4);
        let mut counts = vec![0; self.width];
        self.iter().for_each(|m| counts.iter_mut().zip(m).for_each(|(count, &e)| *count += u32::from(e > 0)));
        counts
    }

    /// The generators that are linked to the first through shared variables, and the others. `None` if all are linked.
    pub fn split(&self) -> Option<(Generators, Generators)> {
        let mut linked: Vec<bool> = self.get(0).iter().map(|&e| e > 0).collect();
        let touches = |linked: &[bool], m: &[u32]| m.iter().zip(linked).any(|(&e, &is_linked)| is_linked && e > 0);
        let mut apart: Vec<&[u32]> = self.iter().collect();
        loop {
            let before = apart.len();
            tick(before * (2 + self.width / 2));
            apart.retain(|m| {
                let joins = touches(&linked, m);
                if joins {
                    linked.iter_mut().zip(*m).for_each(|(is_linked, &e)| *is_linked |= e > 0);
                }
                !joins
            });
            if apart.is_empty() {
                return None;
            }
            if apart.len() == before {
                return Some((self.filter(|m| touches(&linked, m)), self.filter(|m| !touches(&linked, m))));
            }
        }
    }
}
