//! The decimal digits of integers up to a few thousand bits, which a printed basis has by the hundred thousand.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::budget::tick;

/// The most limbs for which repeated division is the quickest way.
pub const SHORT_LIMBS: u64 = 192;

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

/// Passes the text of a nonzero number to `write`.
pub fn with_digits<T>(value: &BigInt, write: impl FnOnce(&str) -> T) -> T {
    let mut limbs = value.magnitude().to_u64_digits();
    tick(20 + limbs.len() * (8 + limbs.len() / 2));
    let mut text = vec![b'0'; 20 * limbs.len() + 48];
    let mut end = text.len();
    while !limbs.is_empty() {
        // Two divisions go down the number together, so that neither waits on its own remainders.
        let mut remainders = [0; 2];
        for limb in limbs.iter_mut().rev() {
            remainders.iter_mut().for_each(|remainder| (*limb, *remainder) = divide(*remainder, *limb));
        }
        while limbs.pop_if(|top| *top == 0).is_some() {}
        for remainder in remainders {
            let parts = [remainder / 10u64.pow(16), remainder / 10u64.pow(8) % 10u64.pow(8), remainder % 10u64.pow(8)];
            text[end - 24..end].copy_from_slice(parts.map(eight_digits).as_flattened());
            end -= 19;
        }
    }
    let first = end + text[end..].iter().take_while(|&&digit| digit == b'0').count();
    text[first - 1] = b'-';
    write(str::from_utf8(&text[first - usize::from(value.is_negative())..]).expect("digits are ASCII"))
}
