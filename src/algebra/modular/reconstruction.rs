//! Rationals from their residues, with a running denominator.
//!
//! A fraction `n/d` is accepted only when `|n| d` is shorter than the modulus by `SPARE_BITS` (Monagan's maximal
//! quotient reconstruction, 2004). It is then determined without the last four primes, which confirm it. A prime with
//! wrong residues only puts itself into both `n` and `d` (Böhm, Decker, Fieker and Pfister, 2015).

use super::crt::{Crt, Signed};
use super::denominator::Denominator;
use super::lattice::{Lattice, VALUES};
use super::lifted::Lifted;
use crate::algebra::Integer;
use crate::algebra::field::WordField;
use crate::algebra::number::Euclid;

const SPARE_BITS: u64 = 4 * 31 + 2;

/// A list of rationals, found in order as primes arrive.
pub struct Reconstruction {
    fields: Vec<WordField>,
    /// At each prime, the residues of the values that are still missing.
    images: Vec<Vec<u32>>,
    found: Lifted,
    /// The most work that an image has cost.
    image_work: usize,
    /// The index of a value that was waited on, and the lattice that starts there.
    lattice: (usize, Lattice),
}

impl Reconstruction {
    pub fn new() -> Reconstruction {
        Reconstruction {
            fields: Vec::new(),
            images: Vec::new(),
            found: Lifted::new(),
            image_work: 0,
            lattice: (0, Lattice::new()),
        }
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    pub fn push(&mut self, field: WordField, mut residues: Vec<u32>, work: usize) {
        self.image_work = self.image_work.max(work);
        residues.drain(..self.found.len());
        residues.shrink_to_fit();
        self.fields.push(field);
        self.images.push(residues);
    }

    /// Finds as many values as the primes so far allow, and returns whether all are known.
    pub fn advance(&mut self) -> bool {
        let crt = Crt::new(&self.fields);
        let Some(room) = crt.modulus().bits().checked_sub(SPARE_BITS) else { return false };
        let mut multiplier = crt.multiplier(self.found.denominator().value());
        let (mut numerator, mut index) = (Signed::default(), 0);
        while index < self.images[0].len() {
            crt.combine(&multiplier, &self.images, index, &mut numerator);
            if numerator.bits() >= room {
                let Some(denominator) = self.next_denominator(&crt, index, &numerator) else { break };
                multiplier = crt.multiplier(denominator.value());
                crt.combine(&multiplier, &self.images, index, &mut numerator);
                self.found.set_denominator(denominator);
            }
            self.found.push(&numerator);
            index += 1;
        }
        for image in self.images.iter_mut().filter(|_| index > 0) {
            image.drain(..index);
            image.shrink_to_fit();
        }
        self.images[0].is_empty()
    }

    /// A denominator that serves the value at `index`, which is `scaled` over the running one.
    fn next_denominator(&mut self, crt: &Crt, index: usize, scaled: &Signed) -> Option<Denominator> {
        let grown = denominator_of(scaled, crt.modulus()).map(|factor| (self.found.denominator().clone(), factor));
        let (mut denominator, factor) = grown.or_else(|| {
            let mut plain = Signed::default();
            crt.combine(&crt.multiplier(&Integer::ONE), &self.images, index, &mut plain);
            Some((
                Denominator::one(),
                denominator_of(&plain, crt.modulus()).or_else(|| self.common_denominator(index))?,
            ))
        })?;
        denominator.multiply(&factor);
        Some(denominator)
    }

    /// That of the value at `index` and the next few, if images are dear enough for this to pay.
    fn common_denominator(&mut self, index: usize) -> Option<Integer> {
        if self.image_work < 8 * Lattice::work_per_prime(self.primes()) {
            return None;
        }
        let nonzero = (index..self.images[0].len()).filter(|&other| self.images[0][other] != 0);
        let indices: [usize; VALUES] = nonzero.take(VALUES).collect::<Vec<_>>().try_into().ok()?;
        if self.lattice.0 != self.found.len() {
            self.lattice = (self.found.len(), Lattice::new());
        }
        let lattice = &mut self.lattice.1;
        for (&field, image) in self.fields.iter().zip(&self.images).skip(lattice.primes()) {
            lattice.push(field, indices.map(|index| image[index].into()));
        }
        lattice.denominator()
    }

    /// The values, once all are known.
    pub fn finish(self) -> Lifted {
        self.found
    }
}

/// The denominator of a fraction with this residue and bits to spare.
fn denominator_of(residue: &Signed, modulus: &Integer) -> Option<Integer> {
    let residue = Integer::from_signed_limbs(residue.is_negative, &residue.limbs).modulo(modulus);
    Some(Euclid::until_gap(modulus, &residue, SPARE_BITS)?.cofactors[1].abs())
}
