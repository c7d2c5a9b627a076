//! Lifted rationals, kept as numerators over a few common denominators until they are wanted in lowest terms.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::crt::Signed;
use super::denominator::{Denominator, Fraction};
use crate::algebra::arith::WordField;
use crate::algebra::arith::limbs::OddDivisor;
use crate::algebra::arith::number::DecimalWriter;
use crate::algebra::lifting::Values;
use crate::algebra::{Domain, Field, Integer, Rational, runtime};

/// How many values a thread brings to lowest terms at a time.
const PIECE: usize = 2048;
/// The most limbs in a chunk that has several numerators.
const CHUNK: usize = 4096;

/// A list of rationals.
pub struct Lifted {
    /// Each denominator, after the index of the first value that is over it.
    denominators: Vec<(usize, Denominator)>,
    is_negative: Vec<bool>,
    /// Where each numerator's limbs start, and where the last one's end.
    starts: Vec<usize>,
    /// The limbs of whole numerators, each chunk after the index of its first one. Short chunks fit the holes that the
    /// residues leave in the heap as they are used up, which saves a third of the memory on katsura-10.
    chunks: Vec<(usize, Vec<u64>)>,
}

impl Default for Lifted {
    fn default() -> Lifted {
        Lifted {
            denominators: vec![(0, Denominator::one())],
            is_negative: Vec::new(),
            starts: vec![0],
            chunks: Vec::new(),
        }
    }
}

impl Lifted {
    pub fn len(&self) -> usize {
        self.is_negative.len()
    }

    /// The denominator of the values to come.
    pub(super) fn denominator(&self) -> &Denominator {
        &self.denominators[self.denominators.len() - 1].1
    }

    pub(super) fn set_denominator(&mut self, denominator: Denominator) {
        self.denominators.push((self.len(), denominator));
    }

    pub(super) fn push(&mut self, numerator: &Signed) {
        match self.chunks.last_mut() {
            Some((_, limbs)) if limbs.len() + numerator.limbs.len() <= CHUNK => limbs.extend(&numerator.limbs),
            _ => self.chunks.push((self.is_negative.len(), numerator.limbs.clone())),
        }
        self.starts.push(self.starts[self.len()] + numerator.limbs.len());
        self.is_negative.push(numerator.is_negative);
    }

    /// Appends the numerators of some `later` values, which are over the present denominator.
    pub(super) fn append(&mut self, later: Lifted) {
        let (count, offset) = (self.len(), self.starts[self.len()]);
        self.is_negative.extend(later.is_negative);
        self.chunks.extend(later.chunks.into_iter().map(|(first, limbs)| (count + first, limbs)));
        self.starts.extend(later.starts[1..].iter().map(|start| offset + start));
    }

    /// Whether each numerator in a range is negative, and its limbs.
    fn numerators(&self, range: Range<usize>) -> impl ExactSizeIterator<Item = (bool, &[u64])> {
        let mut next = self.chunks.partition_point(|(first, _)| *first <= range.start);
        range.map(move |index| {
            next += usize::from(self.chunks.get(next).is_some_and(|(first, _)| *first == index));
            let (first, limbs) = &self.chunks[next - 1];
            let offset = self.starts[*first];
            (self.is_negative[index], &limbs[self.starts[index] - offset..self.starts[index + 1] - offset])
        })
    }

    /// Shows `take` each value in a range, in lowest terms.
    fn fractions(&self, mut range: Range<usize>, mut take: impl FnMut(&mut Fraction)) {
        while !range.is_empty() {
            let next = self.denominators.partition_point(|(first, _)| *first <= range.start);
            let to = self.denominators.get(next).map_or(range.end, |(first, _)| range.end.min(*first));
            self.denominators[next - 1].1.fractions(self.numerators(range.start..to), &mut take);
            range.start = to;
        }
    }

    /// The work of finding the [`residues`](Self::residues) of the values before `end`.
    pub fn residue_work(&self, end: usize) -> usize {
        end + self.starts[end] / 4
    }

    /// The residues of the values between each of the `bounds` and the next, unless a denominator has the prime in it.
    pub fn residues(&self, field: WordField, bounds: &[usize]) -> Option<Vec<Vec<u32>>> {
        let (prime, radix) = (OddDivisor::new(field.prime()), field.reduce_wide(1 << 64));
        // Each limb's weight, over the denominator and times the radix.
        let (mut weights, mut next) = (Vec::new(), 0);
        let mut residue = |index: usize, (is_negative, limbs): (bool, &[u64])| {
            while let Some((_, denominator)) = self.denominators.get(next).filter(|(first, _)| *first <= index) {
                let denominator = Some(field.integer(denominator.value())).filter(|&residue| residue != 0)?;
                (weights, next) = (vec![field.div(&radix, &denominator)], next + 1);
            }
            while weights.len() < limbs.len() {
                weights.push(field.mul(&weights[weights.len() - 1], &radix));
            }
            let sum = limbs.iter().zip(&weights).map(|(&limb, &weight)| u128::from(limb) * u128::from(weight)).sum();
            let size = prime.over_radix(sum);
            Some(field.reduce(if is_negative { (prime.value << 32) - size } else { size }) as u32)
        };
        let piece = |ends: &[usize]| {
            runtime::tick(self.residue_work(ends[1]) - self.residue_work(ends[0]));
            let mut residues = Vec::with_capacity(ends[1] - ends[0]);
            for (index, numerator) in (ends[0]..).zip(self.numerators(ends[0]..ends[1])) {
                residues.push(residue(index, numerator)?);
            }
            Some(residues)
        };
        bounds.windows(2).map(piece).collect()
    }

    pub fn all(&self) -> Vec<Rational> {
        let count = self.len();
        let piece = |from: usize| self.values(from..count.min(from + PIECE));
        runtime::parallel_map((0..count).step_by(PIECE), piece).into_iter().flatten().collect()
    }
}

impl Values<Rational> for Lifted {
    fn values(&self, range: Range<usize>) -> Vec<Rational> {
        let mut values = Vec::with_capacity(range.len());
        self.fractions(range, |Fraction { is_negative, above, below }| {
            let numerator = Integer::from_signed_limbs(*is_negative, above);
            values.push(Rational::from_coprime(numerator, Integer::from_limbs(below)));
        });
        values
    }

    fn texts(&self, range: Range<usize>, take: &mut dyn FnMut(&str)) -> bool {
        let (mut text, mut decimal) = (String::new(), DecimalWriter::default());
        // Long denominators are few and dear to write.
        let mut known = FxHashMap::<Vec<u64>, String>::default();
        self.fractions(range, |Fraction { is_negative, above, below }| {
            text.clear();
            text.extend(is_negative.then_some('-'));
            decimal.write(above, &mut text);
            text.extend((*below != [1]).then_some('/'));
            match known.get(below) {
                Some(known) => text.push_str(known),
                None if *below == [1] => {}
                None => {
                    let start = text.len();
                    decimal.write(below, &mut text);
                    if below.len() > 1 && known.len() < below.len() * 8 {
                        known.insert(below.clone(), text[start..].to_owned());
                    }
                }
            }
            take(&text);
        });
        true
    }
}
