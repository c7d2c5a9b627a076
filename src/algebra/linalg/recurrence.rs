//! The shortest linear recurrence of a growing sequence modulo a prime below 2^31, by Berlekamp and Massey's algorithm.

use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::dot;
use crate::algebra::{Domain, Field};

/// Polynomials list their constant term first.
pub struct Recurrence {
    field: WordField,
    pub terms: Vec<u32>,
    /// The monic characteristic polynomial of the recurrence.
    pub polynomial: Vec<u32>,
    /// The same in whole words, which is how it is corrected.
    current: Vec<u64>,
    /// The polynomial as it was before its degree last grew.
    previous: Vec<u64>,
    /// The inverse of the error that made the degree grow.
    previous_inverse: u64,
}

impl Recurrence {
    pub fn new(field: WordField) -> Recurrence {
        let (terms, previous) = Default::default();
        Recurrence { field, terms, polynomial: vec![1], current: vec![1], previous, previous_inverse: 0 }
    }

    pub fn length(&self) -> usize {
        self.current.len() - 1
    }

    pub fn push(&mut self, term: u32) {
        let (field, length) = (self.field, self.length());
        self.terms.push(term);
        let count = self.terms.len();
        let error = dot(field, &self.polynomial, &self.terms[count - 1 - length..]);
        if error == 0 {
            return;
        }
        // The previous polynomial made its error at a known term, and is shifted to make it at this one.
        let factor = field.neg(&field.mul(&error, &self.previous_inverse));
        if 2 * length >= count {
            field.add_multiple(&mut self.current[2 * length - count..], &factor, &self.previous);
        } else {
            let mut longer = vec![0; count - length + 1];
            longer[count - 2 * length..].copy_from_slice(&self.current);
            field.add_multiple(&mut longer, &factor, &self.previous);
            self.previous = std::mem::replace(&mut self.current, longer);
            self.previous_inverse = field.inverse(&error);
        }
        self.polynomial.clear();
        self.polynomial.extend(self.current.iter().map(|&c| c as u32));
    }

    /// The inverse, modulo the polynomial, of the numerator of the sequence's series.
    ///
    /// The last two polynomials are the denominators of successive convergents to that series. So each numerator times
    /// the other's denominator differs by a constant, which is the error between them.
    pub fn inverse(&self) -> Vec<u64> {
        self.previous.iter().map(|c| self.field.mul(c, &self.previous_inverse)).collect()
    }
}
