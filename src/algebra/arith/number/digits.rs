//! An integer as a row of signed bit fields: the value at `2^width` of a polynomial, and the way back. Also sums of
//! products, kept as rows of digits.

use super::integer::Repr;
use super::{Integer, require_bits};
use crate::algebra::arith::limbs::{read_bits, write_bits};
use crate::algebra::runtime::tick;

impl Integer {
    /// The length in bits of the longest value.
    pub fn max_bits(values: &[Integer]) -> u64 {
        values.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The gcd of all values.
    pub fn content(values: &[Integer]) -> Integer {
        values.iter().fold(Integer::ZERO, |common, value| common.gcd(value))
    }

    /// The sum of `fields[i] * 2^(i * width)`, for fields of at most `width` bits.
    pub fn from_fields(fields: &[Integer], width: u64) -> Integer {
        require_bits(fields.len() as f64 * width as f64);
        let length = (fields.len() as u64 * width / 64 + 2) as usize;
        tick(fields.len() + length);
        let mut parts = [vec![0; length], Vec::new()];
        for (offset, field) in (0..).step_by(width as usize).zip(fields) {
            let limbs = &mut parts[usize::from(field.is_negative())];
            limbs.resize(length, 0);
            match field.to_i64() {
                Some(word) => write_bits(limbs, offset, word.unsigned_abs()),
                None => (offset..).step_by(64).zip(field.limbs()).for_each(|(at, word)| write_bits(limbs, at, word)),
            }
        }
        Integer::from_limbs(&parts[0]) - Integer::from_limbs(&parts[1])
    }

    /// The inverse of [`from_fields`](Self::from_fields), for `count` fields of fewer than `width` bits.
    pub fn to_fields(&self, count: usize, width: u64) -> Vec<Integer> {
        let (limbs, full, negative) = (self.limbs(), &Integer::ONE << width, self.is_negative());
        tick(4 * count + limbs.len());
        let mut carry = false;
        let field = |offset: u64| {
            let word = |at: u64| read_bits(&limbs, offset + at, (width - at).min(64));
            let mut value = match width {
                ..=64 => Integer::from(word(0)),
                _ => Integer::from_limbs(&(0..width).step_by(64).map(word).collect::<Vec<_>>()),
            };
            if carry {
                value += &Integer::ONE;
            }
            carry = value.bits() >= width;
            if carry {
                value -= &full;
            }
            if negative { -value } else { value }
        };
        (0..count as u64).map(|index| index * width).map(field).collect()
    }

    /// Appends `count` digits of `width < 64` bits, each with the sign of the number, which must fit them.
    pub fn push_digits(&self, count: usize, width: u64, digits: &mut Vec<i64>) {
        if let Some(word) = self.to_i64().filter(|_| count == 1) {
            return digits.push(word);
        }
        let (limbs, sign) = (self.limbs(), i64::from(self.signum()));
        digits.extend((0..count as u64).map(|index| sign * read_bits(&limbs, index * width, width) as i64));
    }

    /// The sum of `sums[i] * 2^(i * width)`, for `width <= 64` and sums of at most 126 bits.
    pub fn from_digit_sums(sums: &[i128], width: u64) -> Integer {
        if let [only] = sums {
            return (*only).into();
        }
        let negative = sums.iter().fold(0, |carry, sum| (carry + sum) >> width) < 0;
        let mut limbs = vec![0; sums.len() + 4];
        let (mut carry, mut offset) = (0, 0);
        for &sum in sums {
            carry += if negative { -sum } else { sum };
            write_bits(&mut limbs, offset, carry as u64 & (u64::MAX >> (64 - width)));
            (carry, offset) = (carry >> width, offset + width);
        }
        write_bits(&mut limbs, offset, carry as u64);
        write_bits(&mut limbs, offset + 64, (carry >> 64) as u64);
        let magnitude = Integer::from_limbs(&limbs);
        if negative { -magnitude } else { magnitude }
    }
}

/// Factors of up to this many words are multiplied in place.
const SHORT: usize = 24;

/// A sum of products of integers that allocates nothing for each product.
#[derive(Default)]
pub struct ProductSum {
    /// The sum of the products that are small enough to be added here directly.
    small: i128,
    /// The sum for each place of 64 bits, with no carry taken.
    places: Vec<i128>,
    large: Integer,
    scratch: [[u64; SHORT]; 2],
}

/// The words of the absolute value, if they fit the buffer.
fn words<'a>(value: &Integer, buffer: &'a mut [u64; SHORT]) -> Option<&'a [u64]> {
    let length = match &value.0 {
        Repr::Small(word) => {
            buffer[0] = word.unsigned_abs();
            1
        }
        Repr::Large(value) => {
            buffer.iter_mut().zip(value.iter_u64_digits()).for_each(|(slot, word)| *slot = word);
            value.iter_u64_digits().len()
        }
    };
    buffer.get(..length)
}

impl ProductSum {
    pub fn add(&mut self, a: &Integer, b: &Integer) {
        if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64())
            && let Some(sum) = self.small.checked_add(i128::from(a) * i128::from(b))
        {
            return self.small = sum;
        }
        let [first, second] = &mut self.scratch;
        let (Some(left), Some(right)) = (words(a, first), words(b, second)) else { return self.large += &(a * b) };
        tick(4 + left.len() * right.len() / 2);
        self.places.resize(self.places.len().max(left.len() + right.len()), 0);
        let is_negative = a.is_negative() != b.is_negative();
        let add = |place: &mut i128, word: u64| *place += if is_negative { -i128::from(word) } else { word.into() };
        for (offset, &x) in left.iter().enumerate() {
            let mut carry = 0;
            for (place, &y) in self.places[offset..].iter_mut().zip(right) {
                let product = u128::from(x) * u128::from(y) + (carry >> 64);
                add(place, product as u64);
                carry = product;
            }
            add(&mut self.places[offset + right.len()], (carry >> 64) as u64);
        }
    }

    pub fn finish(self) -> Integer {
        let mut sum = if self.places.is_empty() { Integer::ZERO } else { Integer::from_digit_sums(&self.places, 64) };
        sum += &self.large;
        sum += &self.small.into();
        sum
    }
}
