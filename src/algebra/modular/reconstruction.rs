//! Rationals from their residues, with a running denominator.
//!
//! A fraction `n/d` is accepted only when `|n| d` is shorter than the modulus by `SPARE_BITS` (Monagan's maximal
//! quotient reconstruction, 2004). It is then determined without the last four primes, which confirm it. A prime with
//! wrong residues only puts itself into both `n` and `d` (Böhm, Decker, Fieker and Pfister, 2015).

use super::crt::{Crt, Multiplier, Signed};
use super::denominator::Denominator;
use super::lifted::Lifted;
use crate::algebra::Integer;
use crate::algebra::field::WordField;
use crate::algebra::number::Euclid;

const SPARE_BITS: u64 = 4 * 31 + 2;

/// A list of rationals, found in order as primes arrive.
pub struct Reconstruction {
    fields: Vec<WordField>,
    /// At each prime, the residues of the values that are still missing, last first.
    images: Vec<Vec<u32>>,
    found: Lifted,
}

impl Reconstruction {
    pub fn new() -> Reconstruction {
        Reconstruction { fields: Vec::new(), images: Vec::new(), found: Lifted::new() }
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    pub fn push(&mut self, field: WordField, residues: Vec<u32>) {
        let missing = self.images.first().map_or(residues.len(), Vec::len);
        self.fields.push(field);
        self.images.push(residues.iter().rev().take(missing).copied().collect());
    }

    /// Finds as many values as the primes so far allow, and returns whether all are known.
    pub fn advance(&mut self) -> bool {
        let crt = Crt::new(&self.fields);
        let Some(room) = crt.modulus().bits().checked_sub(SPARE_BITS) else { return false };
        let mut multiplier = crt.multiplier(self.found.denominator().value());
        let (mut numerator, mut missing) = (Signed::default(), self.images[0].len());
        while let Some(index) = missing.checked_sub(1) {
            crt.combine(&multiplier, self.images.iter().map(|image| image[index]), &mut numerator);
            if numerator.bits() >= room {
                let Some(found) = self.change_denominator(&crt, &mut multiplier, index, &numerator) else { break };
                numerator.set(&found);
            }
            self.found.push(&numerator);
            missing = index;
        }
        for image in &mut self.images {
            image.truncate(missing);
            image.shrink_to_fit();
        }
        missing == 0
    }

    /// Lets the running denominator grow, or start again, so that it serves a value. Returns that one's numerator.
    fn change_denominator(
        &mut self,
        crt: &Crt,
        multiplier: &mut Multiplier,
        index: usize,
        scaled: &Signed,
    ) -> Option<Integer> {
        let grown = fraction(scaled, crt.modulus()).map(|found| (found, self.found.denominator().clone()));
        let ((numerator, factor), mut denominator) = grown.or_else(|| {
            let mut plain = Signed::default();
            crt.combine(&crt.multiplier(&Integer::ONE), self.images.iter().map(|image| image[index]), &mut plain);
            Some((fraction(&plain, crt.modulus())?, Denominator::one()))
        })?;
        denominator.multiply(&factor);
        *multiplier = crt.multiplier(denominator.value());
        self.found.set_denominator(denominator);
        Some(numerator)
    }

    /// The values, once all are known.
    pub fn finish(self) -> Lifted {
        self.found
    }
}

/// The numerator and positive denominator of a fraction with this residue and bits to spare.
fn fraction(residue: &Signed, modulus: &Integer) -> Option<(Integer, Integer)> {
    let residue = Integer::from_signed_limbs(residue.is_negative, &residue.limbs).modulo(modulus);
    let Euclid { remainders: [_, n], cofactors: [_, d] } = Euclid::until_gap(modulus, &residue, SPARE_BITS)?;
    Some(if d.is_negative() { (-n, -d) } else { (n, d) })
}
