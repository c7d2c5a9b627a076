//! Natural numbers as bare lists of 64-bit limbs, for the loops that cannot afford to allocate an integer at each step.
//!
//! The limbs are least significant first, with no zero at the top.

mod column;
mod hensel;
mod reciprocal;
pub mod truncated;

pub use column::Column;
pub use hensel::{LongDivisor, OddDivisor};
pub use reciprocal::Reciprocal;

/// Compares two numbers.
pub fn compare(a: &[u64], b: &[u64]) -> std::cmp::Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Drops the zeros at the top.
#[inline]
pub fn trim(limbs: &mut Vec<u64>) {
    while limbs.pop_if(|top| *top == 0).is_some() {}
}

/// The number of zero bits at the low end of a nonzero number.
pub fn trailing_zeros(limbs: &[u64]) -> u64 {
    let whole = limbs.iter().take_while(|&&limb| limb == 0).count();
    64 * whole as u64 + u64::from(limbs[whole].trailing_zeros())
}

/// Writes a number, divided by `2^bits` and rounded down, into `shifted`.
pub fn shift_right(limbs: &[u64], bits: u64, shifted: &mut Vec<u64>) {
    let (limbs, bits) = (&limbs[bits as usize / 64..], bits % 64);
    shifted.clear();
    shifted.extend(limbs.windows(2).map(|pair| ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> bits) as u64));
    shifted.extend(limbs.last().map(|top| top >> bits).filter(|&top| top != 0));
}

/// Sets the bits of `word`, from position `offset` on.
#[inline]
pub fn write_bits(limbs: &mut [u64], offset: u64, word: u64) {
    let (index, shifted) = ((offset / 64) as usize, u128::from(word) << (offset % 64));
    limbs[index] |= shifted as u64;
    limbs[index + 1] |= (shifted >> 64) as u64;
}

/// The `count <= 64` bits from position `offset` on.
#[inline]
pub fn read_bits(limbs: &[u64], offset: u64, count: u64) -> u64 {
    let limb = |index: u64| u128::from(limbs.get(index as usize).copied().unwrap_or(0));
    ((limb(offset / 64 + 1) << 64 | limb(offset / 64)) >> (offset % 64)) as u64 & (u64::MAX >> (64 - count))
}
