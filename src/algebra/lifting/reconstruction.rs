//! Rationals from their residues, with a running denominator.
//!
//! A fraction `n/d` is accepted only when `|n| d` is shorter than the modulus by some spare bits (Monagan's maximal
//! quotient reconstruction, 2004). It is then determined without the last few primes, which confirm it. A prime with
//! wrong residues only puts itself into both `n` and `d` (Böhm, Decker, Fieker and Pfister, 2015).

use super::crt::{Crt, Multiplier, Signed};
use super::denominator::Denominator;
use super::lattice::Lattice;
use super::lifted::Lifted;
use crate::algebra::Integer;
use crate::algebra::arith::WordField;
use crate::algebra::arith::number::Euclid;
use crate::algebra::runtime::{available_threads, map_ahead};

/// Euclid's algorithm takes its steps a word at a time, and may pass over a quotient with fewer bits than this.
const SMALLEST_GAP: u64 = 64;
/// A thread combines at least so many residues at a time, and at most so many.
const PIECE: [usize; 2] = [1 << 13, 1 << 18];

/// A list of rationals, found in order as primes arrive.
#[derive(Default)]
pub struct Reconstruction {
    fields: Vec<WordField>,
    /// At each prime, the residues of the values that are still missing, with the next value last.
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
    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    pub fn has(&self, field: WordField) -> bool {
        self.fields.contains(&field)
    }

    pub fn found(&self) -> &Lifted {
        &self.found
    }

    /// How many values are still to be found.
    pub fn missing(&self) -> usize {
        self.images.first().map_or(0, Vec::len)
    }

    /// Adds the image at a prime below 2^31, which took so much `work`. After the first prime, the `residues` may leave
    /// out some of the values that have been found.
    pub fn push(&mut self, field: WordField, residues: Vec<u32>, work: usize) {
        self.image_work = work;
        self.fields.push(field);
        self.push_image(residues);
    }

    /// Adds the image at a prime of 62 bits. The two sizes of prime cannot be mixed.
    pub fn push_wide(&mut self, field: WordField, residues: &[u64]) {
        self.fields.push(field);
        for shift in [0, 32] {
            self.push_image(residues.iter().map(|residue| (residue >> shift) as u32).collect());
        }
    }

    fn push_image(&mut self, mut residues: Vec<u32>) {
        residues.reverse();
        residues.truncate(self.images.first().map_or(usize::MAX, Vec::len));
        residues.shrink_to_fit();
        self.images.push(residues);
    }

    /// Finds as many values as the primes so far allow with `spare` bits left over, and returns whether all are known.
    pub fn advance(&mut self, spare: u64) -> bool {
        let crt = Crt::new(&self.fields);
        let Some(room) = crt.modulus().bits().checked_sub(spare) else { return false };
        let mut multiplier = crt.multiplier(self.found.denominator().value());
        let (total, mut numerator) = (self.found.len() + self.missing(), Signed::default());
        // How many values the running denominator has served, which is a guess at how many more it will.
        let mut served = 0;
        while let Some(index) = (total - self.found.len()).checked_sub(1) {
            crt.combine(&multiplier, &self.images, index, &mut numerator);
            if numerator.bits() >= room {
                // The new denominator is a multiple of the running one, if the modulus is long enough for that.
                if let Some(factor) = denominator_of(&numerator, crt.modulus(), spare) {
                    multiplier = crt.multiple(&multiplier, &factor);
                    self.found.set_denominator(self.found.denominator().clone().times(&factor));
                } else {
                    let Some(denominator) = self.fresh_denominator(&crt, index, spare) else { break };
                    multiplier = crt.multiplier(&denominator);
                    self.found.set_denominator(Denominator::one().times(&denominator));
                }
                served = 0;
                crt.combine(&multiplier, &self.images, index, &mut numerator);
            }
            self.found.push(&numerator);
            served += 1;
            if served * self.images.len() >= PIECE[0] {
                served += self.take_short_numerators(&crt, &multiplier, room, index, served);
            }
        }
        for image in &mut self.images {
            image.truncate(total - self.found.len());
            image.shrink_to_fit();
        }
        self.images[0].is_empty()
    }

    /// Takes the values before the index `end` for as long as their numerators have `room`, on as many threads as are
    /// free. Each thread takes no more than have been `served` so far. Returns how many were taken.
    fn take_short_numerators(
        &mut self,
        crt: &Crt,
        multiplier: &Multiplier,
        room: u64,
        end: usize,
        served: usize,
    ) -> usize {
        let (known, mut numerator_fits) = (self.found.len(), true);
        while numerator_fits && self.found.len() - known < end {
            let taken = self.found.len() - known;
            let length = (served + taken).min(PIECE[1].div_ceil(self.images.len()));
            let ends = (1..=end - taken).rev().step_by(length).take(available_threads());
            let ranges = Vec::from_iter(ends.map(|end| end.saturating_sub(length)..end));
            let pieces = map_ahead(&ranges, |range| {
                let (mut piece, mut numerator) = (Lifted::default(), Signed::default());
                for index in range.clone().rev() {
                    crt.combine(multiplier, &self.images, index, &mut numerator);
                    if numerator.bits() >= room {
                        break;
                    }
                    piece.push(&numerator);
                }
                piece
            });
            for (range, piece) in ranges.iter().zip(pieces) {
                if numerator_fits {
                    let piece = piece.take();
                    numerator_fits = piece.len() == range.len();
                    self.found.append(piece);
                }
            }
        }
        self.found.len() - known
    }

    /// A denominator that serves the value at `index`, found without the running one.
    fn fresh_denominator(&mut self, crt: &Crt, index: usize, spare: u64) -> Option<Integer> {
        let mut plain = Signed::default();
        crt.combine(&crt.multiplier(&Integer::ONE), &self.images, index, &mut plain);
        denominator_of(&plain, crt.modulus(), spare).or_else(|| self.common_denominator(index, spare))
    }

    /// The common denominator of the value at `index` and the next few, if images are dear enough for a lattice to pay.
    /// More values need fewer primes, but cost more and are more often related.
    fn common_denominator(&mut self, index: usize, spare: u64) -> Option<Integer> {
        let Reconstruction { fields, images, image_work, found, wait } = self;
        wait.take_if(|wait| wait.index != found.len());
        let fresh = || Wait { index: found.len(), since: fields.len(), wide: Lattice::new(), narrow: Lattice::new() };
        let Wait { since, wide, narrow, .. } = wait.get_or_insert_with(fresh);
        // Where the numbers grow gradually, the next prime or two are enough.
        if fields.len() < *since + 2 || *image_work == 0 {
            return None;
        }
        // Values that are zero, or equal up to sign, would tell the lattice nothing.
        let size = |other: usize| images[0][other].min(fields[0].prime() as u32 - images[0][other]);
        let mut indices = Vec::new();
        for other in (0..=index).rev().take(1000).filter(|&other| size(other) != 0) {
            if indices.len() < 7 && indices.iter().all(|&known| size(known) != size(other)) {
                indices.push(other);
            }
        }
        let spare_primes = spare as usize / 31;
        if catch_up(wide, fields, images, &indices, *image_work) {
            wide.denominator(spare_primes)
        } else if catch_up(narrow, fields, images, &indices, *image_work) {
            narrow.denominator(spare_primes)
        } else {
            None
        }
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

/// The denominator of a fraction that has this residue, and is shorter than the modulus by `spare` bits.
fn denominator_of(residue: &Signed, modulus: &Integer, spare: u64) -> Option<Integer> {
    let residue = residue.integer().modulo(modulus);
    if spare >= SMALLEST_GAP {
        return Some(Euclid::until_gap(modulus, &residue, spare)?.cofactors[1].abs());
    }
    // Otherwise the numerator and the denominator get half of the room each (Wang, 1981).
    let bound = &Integer::ONE << ((modulus.bits() - spare) / 2);
    Some(Euclid::until(modulus, &residue, &bound).cofactors[1].abs()).filter(|denominator| *denominator <= bound)
}
