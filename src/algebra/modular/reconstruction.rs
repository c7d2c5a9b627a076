//! Rationals from their residues, with a running denominator.
//!
//! A fraction `n/d` is accepted only when `|n| d` is shorter than the modulus by `SPARE_BITS` (Monagan's maximal
//! quotient reconstruction, 2004). It is then determined without the last four primes, which confirm it. A prime with
//! wrong residues only puts itself into both `n` and `d` (Böhm, Decker, Fieker and Pfister, 2015).

use super::crt::{Crt, Multiplier};
use crate::algebra::field::WordField;
use crate::algebra::number::Euclid;
use crate::algebra::{Integer, Rational};

const SPARE_BITS: u64 = 4 * 31 + 2;

/// A list of rationals, found in order as primes arrive.
pub struct Reconstruction {
    fields: Vec<WordField>,
    images: Vec<Vec<u32>>,
    values: Vec<Rational>,
    /// A multiple of the latest denominators.
    denominator: Integer,
}

impl Reconstruction {
    pub fn new() -> Reconstruction {
        Reconstruction { fields: Vec::new(), images: Vec::new(), values: Vec::new(), denominator: Integer::ONE }
    }

    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    pub fn push(&mut self, field: WordField, residues: Vec<u32>) {
        self.fields.push(field);
        self.images.push(residues);
    }

    /// Finds as many values as the primes so far allow, and gives them once all are known.
    pub fn advance(&mut self) -> Option<Vec<Rational>> {
        let crt = Crt::new(&self.fields);
        if crt.modulus().bits() <= SPARE_BITS {
            return None;
        }
        let mut multiplier = crt.multiplier(&self.denominator);
        for index in self.values.len()..self.images[0].len() {
            let numerator = self.numerator(&crt, &mut multiplier, index)?;
            self.values.push(Rational::new(numerator, self.denominator.clone()));
        }
        Some(std::mem::take(&mut self.values))
    }

    /// A value times the running denominator, which grows or starts again if it does not serve.
    fn numerator(&mut self, crt: &Crt, multiplier: &mut Multiplier, index: usize) -> Option<Integer> {
        let residues = || self.images.iter().map(|image| image[index]);
        let scaled = crt.combine(multiplier, residues());
        if scaled.bits() + SPARE_BITS < crt.modulus().bits() {
            return Some(scaled);
        }
        let grown = fraction(&scaled, crt.modulus()).map(|(n, d)| (n, d * &self.denominator));
        let afresh = || fraction(&crt.combine(&crt.multiplier(&Integer::ONE), residues()), crt.modulus());
        let (numerator, denominator) = grown.or_else(afresh)?;
        *multiplier = crt.multiplier(&denominator);
        self.denominator = denominator;
        Some(numerator)
    }
}

/// The numerator and positive denominator of a fraction with this residue and bits to spare.
fn fraction(residue: &Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    let Euclid { remainders: [_, n], cofactors: [_, d] } =
        Euclid::until_gap(modulus, &residue.modulo(modulus), SPARE_BITS)?;
    Some(if d.is_negative() { (-n, -d) } else { (n, d) })
}
