//! Sums of products of long numbers, cut off below a given place, in buffers that are used again.
//!
//! A place counts 64-bit limbs from the binary point. The products of limbs that fall below the last place are never
//! formed, which saves about half of them.

use super::{compare, trim};
use crate::algebra::Integer;
use crate::algebra::runtime::tick;

/// From this many limbs in each factor, the integers' own multiplication is quicker.
const LONG: usize = 128;

/// A signed number whose first limb stands at `place`.
#[derive(Default)]
pub struct Limbs {
    magnitude: Vec<u64>,
    negative: bool,
    place: i64,
}

impl Limbs {
    pub fn set(&mut self, mantissa: &Integer, place: i64) {
        self.set_from(mantissa, place, 0);
    }

    /// The same without the `dropped` lowest limbs.
    pub fn set_from(&mut self, mantissa: &Integer, place: i64, dropped: usize) {
        self.magnitude.clear();
        mantissa.push_limbs(dropped, &mut self.magnitude);
        (self.negative, self.place) = (mantissa.is_negative(), place + dropped as i64);
    }

    pub fn place(&self) -> i64 {
        self.place
    }

    pub fn mantissa(&self) -> Integer {
        let magnitude = Integer::from_limbs(&self.magnitude);
        if self.negative { -magnitude } else { magnitude }
    }
}

/// A sum in which nothing below the last place is kept.
#[derive(Default)]
pub struct Sum {
    /// The total of the positive terms, and that of the negative ones.
    totals: [Vec<u64>; 2],
    place: i64,
}

impl Sum {
    /// What is dropped from a few terms is under this many bits above the last place: a product loses less than 2^65
    /// units for each limb of its shorter factor.
    pub const LOST_BITS: f64 = 76.0;

    /// Starts again at zero.
    pub fn start(&mut self, last_place: i64) {
        self.totals.iter_mut().for_each(Vec::clear);
        self.place = last_place;
    }

    pub fn add(&mut self, term: &Limbs) {
        let (total, offset) = (&mut self.totals[usize::from(term.negative)], term.place - self.place);
        if total.is_empty() && offset >= 0 && !term.magnitude.is_empty() {
            tick(4 + term.magnitude.len() / 8);
            total.resize(offset as usize, 0);
            total.extend(&term.magnitude);
        } else {
            accumulate(total, offset, &[1], &term.magnitude);
        }
    }

    /// Adds `a * b`, or subtracts it.
    pub fn add_product(&mut self, a: &Limbs, b: &Limbs, subtract: bool) {
        let (short, long) = if a.magnitude.len() <= b.magnitude.len() { (a, b) } else { (b, a) };
        let total = &mut self.totals[usize::from(a.negative ^ b.negative ^ subtract)];
        let offset = a.place + b.place - self.place;
        if short.magnitude.len() < LONG {
            accumulate(total, offset, &short.magnitude, &long.magnitude);
        } else {
            accumulate(total, offset, &[1], &(a.mantissa() * b.mantissa()).limbs());
        }
    }

    /// Writes the sum into `result`, and takes over its buffer.
    pub fn finish(&mut self, result: &mut Limbs) {
        let [positive, negative] = &mut self.totals;
        trim(positive);
        trim(negative);
        result.negative = compare(positive, negative).is_lt();
        let (larger, smaller) = if result.negative { (negative, positive) } else { (positive, negative) };
        let (overlap, above) = larger.split_at_mut(smaller.len());
        let mut borrow = false;
        for (limb, &other) in overlap.iter_mut().zip(&*smaller) {
            (*limb, borrow) = limb.borrowing_sub(other, borrow);
        }
        for limb in above {
            (*limb, borrow) = limb.overflowing_sub(borrow.into());
        }
        trim(larger);
        std::mem::swap(&mut result.magnitude, larger);
        result.place = self.place;
    }
}

/// Adds the products of limbs `i` and `j` to limb `offset + i + j` of `total`, where there is such a limb.
fn accumulate(total: &mut Vec<u64>, offset: i64, short: &[u64], long: &[u64]) {
    let top = offset + (short.len() + long.len()) as i64;
    if short.is_empty() || long.is_empty() || top <= 1 {
        return;
    }
    tick(8 + short.len() * long.len() / 4);
    total.resize(total.len().max(top as usize) + 1, 0);
    for (&factor, start) in short.iter().zip(offset..) {
        let Some(row) = long.get((-start).max(0) as usize..) else { continue };
        let (window, above) = total[start.max(0) as usize..].split_at_mut(row.len());
        let mut carry = 0;
        for (limb, &other) in window.iter_mut().zip(row) {
            let sum = u128::from(factor) * u128::from(other) + u128::from(*limb) + carry;
            (*limb, carry) = (sum as u64, sum >> 64);
        }
        let mut above = above.iter_mut();
        while carry != 0
            && let Some(limb) = above.next()
        {
            let sum = u128::from(*limb) + carry;
            (*limb, carry) = (sum as u64, sum >> 64);
        }
    }
}
