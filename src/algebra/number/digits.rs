//! An integer as a row of signed bit fields: the value at `2^width` of a polynomial, and the way back.

use super::{Integer, require_bits};
use crate::algebra::budget::tick;

/// Sets the bits of `word`, from position `offset` on.
fn write(limbs: &mut [u64], offset: u64, word: u64) {
    let (index, shifted) = ((offset / 64) as usize, u128::from(word) << (offset % 64));
    limbs[index] |= shifted as u64;
    limbs[index + 1] |= (shifted >> 64) as u64;
}

/// The `count <= 64` bits from position `offset` on.
fn read(limbs: &[u64], offset: u64, count: u64) -> u64 {
    let limb = |index: u64| u128::from(limbs.get(index as usize).copied().unwrap_or(0));
    ((limb(offset / 64 + 1) << 64 | limb(offset / 64)) >> (offset % 64)) as u64 & (u64::MAX >> (64 - count))
}

impl Integer {
    /// The length of the longest value.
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
                Some(word) => write(limbs, offset, word.unsigned_abs()),
                None => (offset..).step_by(64).zip(field.limbs()).for_each(|(at, word)| write(limbs, at, word)),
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
            let word = |at: u64| read(&limbs, offset + at, (width - at).min(64));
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
        digits.extend((0..count as u64).map(|index| sign * read(&limbs, index * width, width) as i64));
    }

    /// The sum of `sums[i] * 2^(i * width)`, for `width < 64` and sums of at most 126 bits.
    pub fn from_digit_sums(sums: &[i128], width: u64) -> Integer {
        if let [only] = sums {
            return (*only).into();
        }
        let negative = sums.iter().fold(0, |carry, sum| (carry + sum) >> width) < 0;
        let mut limbs = vec![0; sums.len() + 4];
        let (mut carry, mut offset) = (0, 0);
        for &sum in sums {
            carry += if negative { -sum } else { sum };
            write(&mut limbs, offset, carry as u64 & ((1 << width) - 1));
            (carry, offset) = (carry >> width, offset + width);
        }
        write(&mut limbs, offset, carry as u64);
        write(&mut limbs, offset + 64, (carry >> 64) as u64);
        let magnitude = Integer::from_limbs(&limbs);
        if negative { -magnitude } else { magnitude }
    }
}
