//! Lifted rationals, kept as numerators over a few common denominators until they are wanted in lowest terms.

use std::ops::Range;

use super::crt::Signed;
use super::denominator::Denominator;
use crate::algebra::{Rational, budget};

/// How many values a thread brings to lowest terms at a time.
const PIECE: usize = 2048;

pub struct Lifted {
    /// Each denominator, after the index of the first value that is over it.
    denominators: Vec<(usize, Denominator)>,
    is_negative: Vec<bool>,
    /// Where each numerator's limbs start, and where the last one's end.
    starts: Vec<usize>,
    limbs: Vec<u64>,
}

impl Lifted {
    pub(super) fn new() -> Lifted {
        Lifted {
            denominators: vec![(0, Denominator::one())],
            is_negative: Vec::new(),
            starts: vec![0],
            limbs: Vec::new(),
        }
    }

    /// The denominator of the values to come.
    pub(super) fn denominator(&self) -> &Denominator {
        &self.denominators[self.denominators.len() - 1].1
    }

    pub(super) fn set_denominator(&mut self, denominator: Denominator) {
        self.denominators.push((self.is_negative.len(), denominator));
    }

    pub(super) fn push(&mut self, numerator: &Signed) {
        self.is_negative.push(numerator.is_negative);
        self.limbs.extend(&numerator.limbs);
        self.starts.push(self.limbs.len());
    }

    pub fn values(&self, range: Range<usize>) -> Vec<Rational> {
        let numerator =
            |index: usize| (self.is_negative[index], &self.limbs[self.starts[index]..self.starts[index + 1]]);
        let mut values = Vec::with_capacity(range.len());
        while values.len() < range.len() {
            let from = range.start + values.len();
            let next = self.denominators.partition_point(|(first, _)| *first <= from);
            let to = self.denominators.get(next).map_or(range.end, |(first, _)| range.end.min(*first));
            values.extend(self.denominators[next - 1].1.fractions((from..to).map(numerator)));
        }
        values
    }

    pub fn all(&self) -> Vec<Rational> {
        let count = self.is_negative.len();
        let piece = |from: usize| self.values(from..count.min(from + PIECE));
        budget::parallel_map((0..count).step_by(PIECE), piece).into_iter().flatten().collect()
    }
}
