//! Rationals from their residues, with a running denominator.
//!
//! A fraction `n/d` is accepted only when `|n| d` is shorter than the modulus by `SPARE_BITS` (Monagan's maximal
//! quotient reconstruction, 2004). It is then determined without the last four primes, which confirm it. A prime with
//! wrong residues only puts itself into both `n` and `d` (Böhm, Decker, Fieker and Pfister, 2015).

use super::crt::{Crt, Signed};
use super::denominator::Denominator;
use super::lattice::Lattice;
use super::lifted::Lifted;
use crate::algebra::Integer;
use crate::algebra::arith::WordField;
use crate::algebra::arith::number::Euclid;

const SPARE_BITS: u64 = 4 * 31 + 2;

/// A list of rationals, found in order as primes arrive.
pub struct Reconstruction {
    fields: Vec<WordField>,
    /// At each prime, the residues of the values that are still missing.
    images: Vec<Vec<u32>>,
    found: Lifted,
    /// The work of the latest image.
    image_work: usize,
    wait: Option<Wait>,
}

/// A value for which the primes have not been enough, and the lattices that start there.
struct Wait {
    index: usize,
    /// How many primes there were at first.
    since: usize,
    wide: Lattice<8>,
    narrow: Lattice<5>,
}

impl Reconstruction {
    pub fn new() -> Reconstruction {
        Reconstruction { fields: Vec::new(), images: Vec::new(), found: Lifted::new(), image_work: 0, wait: None }
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    pub fn found(&self) -> &Lifted {
        &self.found
    }

    /// After the first prime, the `residues` may leave out some of the values that have been found.
    pub fn push(&mut self, field: WordField, mut residues: Vec<u32>, work: usize) {
        self.image_work = work;
        residues.drain(..self.images.first().map_or(0, |missing| residues.len() - missing.len()));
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

    /// That of the value at `index` and the next few, if images are dear enough for this to pay. More values need fewer
    /// primes, but cost more and are more often related.
    fn common_denominator(&mut self, index: usize) -> Option<Integer> {
        let Reconstruction { fields, images, image_work, found, wait } = self;
        wait.take_if(|wait| wait.index != found.len());
        let fresh = || Wait { index: found.len(), since: fields.len(), wide: Lattice::new(), narrow: Lattice::new() };
        let Wait { since, wide, narrow, .. } = wait.get_or_insert_with(fresh);
        // Where the numbers grow gradually, the next prime or two are enough.
        if fields.len() < *since + 2 {
            return None;
        }
        let size = |other: usize| images[0][other].min(fields[0].prime() as u32 - images[0][other]);
        let mut indices = Vec::new();
        for other in (index..images[0].len()).take(1000).filter(|&other| size(other) != 0) {
            if indices.len() < 7 && indices.iter().all(|&known| size(known) != size(other)) {
                indices.push(other);
            }
        }
        if catch_up(wide, fields, images, &indices, *image_work) {
            return wide.denominator();
        }
        catch_up(narrow, fields, images, &indices, *image_work).then(|| narrow.denominator())?
    }

    /// The values, once all are known.
    pub fn finish(self) -> Lifted {
        self.found
    }
}

/// Gives a lattice the primes that it lacks, for the values at the first `indices`. Returns whether it is of any use.
fn catch_up<const RANK: usize>(
    lattice: &mut Lattice<RANK>,
    fields: &[WordField],
    images: &[Vec<u32>],
    indices: &[usize],
    image_work: usize,
) -> bool {
    if indices.len() + 1 < RANK || image_work < 8 * Lattice::<RANK>::work_per_prime(fields.len()) {
        return false;
    }
    for (&field, image) in fields.iter().zip(images).skip(lattice.primes()) {
        lattice.push(field, std::array::from_fn(|i| i.checked_sub(1).map_or(1, |i| image[indices[i]].into())));
    }
    !lattice.is_lopsided()
}

/// The denominator of a fraction with this residue and bits to spare.
fn denominator_of(residue: &Signed, modulus: &Integer) -> Option<Integer> {
    let residue = Integer::from_signed_limbs(residue.is_negative, &residue.limbs).modulo(modulus);
    Some(Euclid::until_gap(modulus, &residue, SPARE_BITS)?.cofactors[1].abs())
}
