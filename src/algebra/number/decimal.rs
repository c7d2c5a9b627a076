//! The decimal digits of integers, which a printed basis has by the hundred thousand.

use super::{Integer, large};
use crate::algebra::budget::tick;

/// The most limbs for which repeated division is the quickest way.
const SHORT_LIMBS: usize = 192;

/// The largest power of ten in a word. Its top bit is set, as the division below needs.
const BASE: u64 = 10u64.pow(19);
const RECIPROCAL: u64 = (u128::MAX / BASE as u128) as u64;

/// The quotient and remainder by `BASE` of two words, the `high` one below it (Möller and Granlund, 2011).
#[inline]
fn divide(high: u64, low: u64) -> (u64, u64) {
    let estimate = (u128::from(RECIPROCAL) * u128::from(high)).wrapping_add(u128::from(high) << 64 | u128::from(low));
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let remainder = low.wrapping_sub(quotient.wrapping_mul(BASE));
    let too_large = u64::from(remainder > estimate as u64).wrapping_neg();
    let (quotient, remainder) = (quotient.wrapping_add(too_large), remainder.wrapping_add(too_large & BASE));
    if remainder >= BASE { (quotient + 1, remainder - BASE) } else { (quotient, remainder) }
}

/// The eight digits of a number below 10^8, found side by side in one word.
#[inline]
fn eight_digits(number: u64) -> [u8; 8] {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    ((tens | (twos - 10 * tens) << 8) | 0x3030_3030_3030_3030).to_le_bytes()
}

/// Room to write many numbers in, one after another.
#[derive(Default)]
pub struct Decimal {
    limbs: Vec<u64>,
    digits: Vec<u8>,
}

impl Decimal {
    /// Appends the natural number that has these limbs, least significant first.
    pub fn write(&mut self, number: &[u64], text: &mut String) {
        if let &[small @ 1..100_000_000] = number {
            tick(4);
            return text
                .extend(eight_digits(small)[7 - small.ilog10() as usize..].iter().map(|&digit| char::from(digit)));
        }
        if number.len() > SHORT_LIMBS {
            return text.push_str(&large::print(&Integer::from_limbs(number).large()));
        }
        tick(6 + number.len() * (6 + number.len() / 2));
        let Decimal { limbs, digits } = self;
        number.clone_into(limbs);
        digits.resize(20 * limbs.len() + 48, 0);
        let mut end = digits.len();
        while limbs.len() > 1 {
            // Two divisions go down the number together, so that neither waits on its own remainders.
            let mut remainders = [0; 2];
            for limb in limbs.iter_mut().rev() {
                remainders.iter_mut().for_each(|remainder| (*limb, *remainder) = divide(*remainder, *limb));
            }
            while limbs.pop_if(|top| *top == 0).is_some() {}
            for remainder in remainders {
                digits[end - 24..end].copy_from_slice(padded(remainder).as_flattened());
                end -= 19;
            }
        }
        let top = limbs.first().copied().unwrap_or(0);
        digits[end - 24..end].copy_from_slice(padded(top).as_flattened());
        let start = match top.checked_ilog10() {
            Some(log) => end - 1 - log as usize,
            None => (end + digits[end..].iter().take_while(|&&digit| digit == b'0').count()).min(digits.len() - 1),
        };
        text.push_str(str::from_utf8(&digits[start..]).expect("digits are ASCII"));
    }
}

/// The digits of a word, after enough zeros to make 24.
#[inline]
fn padded(word: u64) -> [[u8; 8]; 3] {
    [word / 10u64.pow(16), word / 10u64.pow(8) % 10u64.pow(8), word % 10u64.pow(8)].map(eight_digits)
}
