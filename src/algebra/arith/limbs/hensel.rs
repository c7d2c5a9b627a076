//! Division by odd numbers from the low end (Hensel), which takes products in place of divisions.

use super::Column;

/// An odd word, with its inverse modulo 2^64.
#[derive(Clone, Copy)]
pub struct OddDivisor {
    pub value: u64,
    pub inverse: u64,
}

impl OddDivisor {
    pub const ONE: OddDivisor = OddDivisor { value: 1, inverse: 1 };

    pub fn new(value: u64) -> OddDivisor {
        OddDivisor {
            value,
            inverse: (0..5).fold(value, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(value)))),
        }
    }

    /// The product of two divisors, if it fits a word.
    #[inline]
    pub fn times(self, other: OddDivisor) -> Option<OddDivisor> {
        let value = self.value.checked_mul(other.value)?;
        Some(OddDivisor { value, inverse: self.inverse.wrapping_mul(other.inverse) })
    }

    /// One limb of the division: the quotient's limb, and the carry. The last carry has the same factors in common
    /// with the divisor as the whole number has.
    #[inline]
    pub fn step(self, limb: u64, carry: u64) -> (u64, u64) {
        let (rest, borrowed) = limb.overflowing_sub(carry);
        let quotient = rest.wrapping_mul(self.inverse);
        (quotient, ((u128::from(quotient) * u128::from(self.value)) >> 64) as u64 + u64::from(borrowed))
    }

    /// A word that has the same factors in common with the divisor as the number has. It is not the true remainder.
    pub fn remainder(self, limbs: &[u64]) -> u64 {
        limbs.iter().fold(0, |carry, &limb| self.step(limb, carry).1)
    }

    /// Divides a multiple of the divisor in place.
    #[inline]
    pub fn divide_exactly(self, limbs: &mut Vec<u64>) {
        let mut carry = 0;
        limbs.iter_mut().for_each(|limb| (*limb, carry) = self.step(*limb, carry));
        limbs.pop_if(|top| *top == 0);
    }

    /// A number that is congruent to `value / 2^64`, and exceeds it by the divisor at most.
    #[inline]
    pub fn over_radix(self, value: u128) -> u64 {
        (value >> 64) as u64 + self.value - self.step(value as u64, 0).1
    }
}

/// An odd number of any length.
#[derive(Clone)]
pub struct LongDivisor {
    pub limbs: Vec<u64>,
    /// The inverse of the lowest limb modulo 2^64.
    inverse: u64,
}

impl LongDivisor {
    pub fn new(limbs: Vec<u64>) -> LongDivisor {
        LongDivisor { inverse: OddDivisor::new(limbs[0]).inverse, limbs }
    }

    /// Writes the quotient of a nonzero number, and returns whether the division is exact.
    pub fn divide(&self, number: &[u64], quotient: &mut Vec<u64>) -> bool {
        let Some(last) = number.len().checked_sub(self.limbs.len()) else { return false };
        number.clone_into(quotient);
        let mut is_negative = false;
        for place in 0..=last {
            let digit = quotient[place].wrapping_mul(self.inverse);
            let (reached, above) = quotient[place..].split_at_mut(self.limbs.len());
            let mut borrow = 0;
            for (limb, &factor) in reached.iter_mut().zip(&self.limbs) {
                let product = u128::from(digit) * u128::from(factor) + u128::from(borrow);
                let (rest, borrowed) = limb.overflowing_sub(product as u64);
                (*limb, borrow) = (rest, (product >> 64) as u64 + u64::from(borrowed));
            }
            for limb in above {
                let (rest, borrowed) = limb.overflowing_sub(borrow);
                (*limb, borrow) = (rest, u64::from(borrowed));
                if !borrowed {
                    break;
                }
            }
            is_negative |= borrow != 0;
            quotient[place] = digit;
        }
        let is_exact = !is_negative && quotient.drain(last + 1..).all(|limb| limb == 0);
        quotient.pop_if(|top| *top == 0);
        is_exact
    }

    /// Replaces `residue`, which has one limb more than the divisor and is below twice it, by such a number that is
    /// congruent to `residue * number` over a power of two (Montgomery, 1985).
    pub fn multiply(&self, residue: &mut [u64], number: &[u64], scratch: &mut Vec<u64>) {
        // One more round than the number has limbs brings the result back into range.
        let (length, rounds) = (self.limbs.len(), number.len() + 1);
        // Both are backwards, so that a column's products run forwards.
        scratch.clear();
        scratch.resize(2 * rounds, 0);
        let (factors, digits) = scratch.split_at_mut(rounds);
        factors.iter_mut().rev().zip(number).for_each(|(factor, &limb)| *factor = limb);
        let mut column = Column::default();
        for place in 0..rounds {
            let from = rounds - 1 - place;
            column.add_products(&factors[from..], residue);
            column.add_products(&digits[from + 1..], &self.limbs[1..]);
            digits[from] = column.words()[0].wrapping_mul(self.inverse).wrapping_neg();
            column.add(digits[from], self.limbs[0]);
            column.shift();
        }
        for place in 0..length {
            column.add_products(factors, &residue[place + 1..]);
            column.add_products(digits, &self.limbs[place + 1..]);
            residue[place] = column.shift();
        }
        residue[length] = column.shift();
    }

    /// Whether a residue, as [`multiply`](Self::multiply) leaves it, stands for zero.
    pub fn divides_residue(&self, residue: &[u64]) -> bool {
        residue.iter().all(|&limb| limb == 0) || residue.split_last() == Some((&0, &self.limbs))
    }
}
