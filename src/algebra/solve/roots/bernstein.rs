//! A polynomial's Bernstein coefficients on an interval, in fixed point, and de Casteljau's subdivision.
//!
//! Subdivision takes averages, so errors only add up: they stay within the lowest digit, and a coefficient with any
//! other digit has a certain sign. Digits are half a word long and stored plane by plane, so that 31 rows of averages
//! are plain vector additions with no carries.

use crate::algebra::Integer;
use crate::algebra::arith::kernel::Kernel;
use crate::algebra::runtime::{reserve, tick};

pub(super) const DIGIT_BITS: u64 = 31;
const HALF: i64 = 1 << (DIGIT_BITS - 1);

/// Plane `k` holds digit `k` of every coefficient, between `-HALF` and `HALF`. There is at least one plane.
pub(super) struct Bernstein {
    planes: Vec<Vec<i64>>,
    /// A bound on every coefficient's error, in units of the last place.
    error: u64,
}

/// Brings the digits back into their range, and drops planes of leading zeros.
fn carry(planes: &mut Vec<Vec<i64>>) {
    let mut carries = vec![0; planes[0].len()];
    let mut level = 0;
    while level < planes.len() || carries.iter().any(|&carry| carry != 0) {
        if level == planes.len() {
            planes.push(vec![0; carries.len()]);
        }
        for (digit, carry) in planes[level].iter_mut().zip(&mut carries) {
            let sum = *digit + *carry;
            *carry = (sum + HALF) >> DIGIT_BITS;
            *digit = sum - (*carry << DIGIT_BITS);
        }
        level += 1;
    }
    while planes.len() > 2 && planes.pop_if(|top| top.iter().all(|&digit| digit == 0)).is_some() {}
}

/// Divides by the base, with an error under one unit.
fn drop_digit(planes: &mut Vec<Vec<i64>>) {
    planes.push(vec![0; planes[0].len()]);
    carry(planes);
    planes.remove(0);
}

/// Takes one plane through the rows of de Casteljau's triangle from row `done` on, as far as its digits have room. The ends of
/// each row go to the `left` and `right` halves, scaled as if every row had been summed.
#[inline(always)]
fn add_rows(plane: &mut Vec<i64>, done: usize, left: &mut [i64], right: &mut [i64]) {
    for (row, lift) in (done..left.len()).zip((1..=DIGIT_BITS).rev()) {
        let last = plane.len() - 1;
        (left[row], right[last]) = (plane[0] << lift, plane[last] << lift);
        for k in 0..last {
            plane[k] += plane[k + 1];
        }
        plane.pop();
    }
}

impl Bernstein {
    /// `f(2^scale x)` on the unit interval, with `margin` bits below its smallest term. The constant term is not zero.
    pub fn new(f: &[Integer], scale: i64, margin: u64) -> Bernstein {
        let degree = f.len() - 1;
        let next = |(k, binomial): &(usize, Integer)| {
            (*k < degree).then(|| (k + 1, binomial * &Integer::from(degree - k) / Integer::from(k + 1)))
        };
        let binomials: Vec<Integer> = std::iter::successors(Some((0, Integer::ONE)), next).map(|(_, b)| b).collect();
        let size = |k: usize| f[k].bits() as i64 + scale * k as i64 - binomials[k].bits() as i64;
        let smallest = (0..=degree).filter(|&k| !f[k].is_zero()).map(size).min().unwrap_or(0);
        // Pascal's triangle multiplies the rounding errors by at most 2^degree.
        let guard = degree as u64 + 1;
        let unit = smallest - (margin + guard) as i64;
        let scaled = |k: usize| super::ball::shift(&f[k], scale * k as i64 - unit) / &binomials[k];
        let mut sums: Vec<Integer> = (0..=degree).map(scaled).collect();
        for row in 0..degree {
            tick((degree - row) * (8 + sums[degree].bits() as usize / 128));
            for k in (row..degree).rev() {
                let (lower, upper) = sums.split_at_mut(k + 1);
                upper[0] += &lower[k];
            }
        }
        Bernstein::from_integers(&sums.iter().map(|sum| sum >> guard).collect::<Vec<_>>())
    }

    fn from_integers(values: &[Integer]) -> Bernstein {
        let levels = (values.iter().map(Integer::bits).max().unwrap_or(0) / DIGIT_BITS) as usize + 1;
        reserve(32 * levels * values.len());
        let mut planes = vec![vec![0; values.len()]; levels];
        for (index, value) in values.iter().enumerate() {
            let mut digits = Vec::with_capacity(levels);
            value.push_digits(levels, DIGIT_BITS, &mut digits);
            planes.iter_mut().zip(digits).for_each(|(plane, digit)| plane[index] = digit);
        }
        carry(&mut planes);
        Bernstein { planes, error: 2 }
    }

    /// The place of a coefficient's leading digit, unless its sign is in doubt.
    fn leading_place(&self, index: usize) -> Option<usize> {
        let trusted = self.error < HALF as u64 / 2;
        self.planes.iter().rposition(|plane| plane[index] != 0).filter(|&place| trusted && place > 0)
    }

    /// The sign of each coefficient, or `None` where it is in doubt.
    pub fn signs(&self) -> Vec<Option<i32>> {
        let sign = |index: usize| self.leading_place(index).map(|place| self.planes[place][index].signum() as i32);
        (0..self.planes[0].len()).map(sign).collect()
    }

    /// Keeps `margin` bits below the smallest coefficient whose sign is certain.
    pub fn truncate(&mut self, margin: u64) {
        let smallest = (0..self.planes[0].len()).filter_map(|index| self.leading_place(index)).min().unwrap_or(0);
        let dropped = smallest.saturating_sub((margin / DIGIT_BITS) as usize);
        if dropped > 0 {
            self.planes.drain(..dropped);
            self.error = 2;
        }
    }

    /// The coefficients on the two halves of the interval.
    pub fn split(mut self) -> [Bernstein; 2] {
        let count = self.planes[0].len();
        let mut halves = [Vec::new(), Vec::new()];
        for done in (0..count).step_by(DIGIT_BITS as usize) {
            halves.iter_mut().for_each(|half| half.resize(half.len().max(self.planes.len()), vec![0; count]));
            let [left, right] = &mut halves;
            for ((plane, left), right) in self.planes.iter_mut().zip(left).zip(right) {
                tick(16 + plane.len() * 4);
                Kernel::chosen().vectorised(
                    #[inline(always)]
                    || add_rows(plane, done, left, right),
                );
            }
            drop_digit(&mut self.planes);
        }
        halves.map(|mut planes| {
            drop_digit(&mut planes);
            Bernstein { planes, error: self.error + count as u64 / DIGIT_BITS + 2 }
        })
    }
}
