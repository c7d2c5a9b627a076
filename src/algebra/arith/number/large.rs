//! Operations on long integers, cut into pieces short enough that the budget can stop them.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::require_bits;
use crate::algebra::runtime::tick;

/// Operands up to this many bits take the library some milliseconds.
const PIECE: u64 = 1 << 20;

/// Counts the work of a product of numbers of these lengths.
fn charge(a: u64, b: u64) {
    let (short, long) = (a.min(b) / 64 + 1, a.max(b) / 64 + 1);
    let rows = if short > 32 { (short * 32).isqrt() } else { short };
    tick(8 + (rows * long / 4) as usize);
}

/// `(high, low)` with `value = high * 2^bits + low`.
fn split(value: &BigInt, bits: u64) -> (BigInt, BigInt) {
    let high = value >> bits;
    let low = value - (&high << bits);
    (high, low)
}

pub fn multiply(a: &BigInt, b: &BigInt) -> BigInt {
    let longest = a.bits().max(b.bits());
    if longest <= PIECE || a.bits().min(b.bits()) < 4096 {
        charge(a.bits(), b.bits());
        return a * b;
    }
    require_bits((a.bits() + b.bits()) as f64);
    let half = longest / 2;
    let ((a1, a0), (b1, b0)) = (split(a, half), split(b, half));
    let (high, low) = (multiply(&a1, &b1), multiply(&a0, &b0));
    let middle = multiply(&(a1 + a0), &(b1 + b0)) - &high - &low;
    (((high << half) + middle) << half) + low
}

/// Division rounded towards zero.
pub fn divide(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let quotient_bits = a.bits().saturating_sub(b.bits());
    if quotient_bits.min(b.bits()) <= 4096 || a.bits() <= PIECE / 4 {
        charge(2 * quotient_bits, b.bits());
        return a.div_rem(b);
    }
    let (quotient, remainder) = divide_naturals(&a.abs(), &b.abs(), quotient_bits);
    (if a.sign() == b.sign() { quotient } else { -quotient }, if a.is_negative() { -remainder } else { remainder })
}

/// Recursive division (Burnikel and Ziegler, 1998): a short quotient is estimated from the leading bits, and a long
/// one is found in two halves.
fn divide_naturals(a: &BigInt, b: &BigInt, quotient_bits: u64) -> (BigInt, BigInt) {
    if b.bits() > quotient_bits + 128 {
        let dropped = b.bits() - quotient_bits - 64;
        let (mut quotient, _) = divide(&(a >> dropped), &(b >> dropped));
        let mut remainder = a - multiply(&quotient, b);
        while remainder.is_negative() {
            quotient -= 1;
            remainder += b;
        }
        return (quotient, remainder);
    }
    let half = quotient_bits / 2;
    let (high, low) = split(a, half);
    let (upper, carried) = divide(&high, b);
    let (lower, remainder) = divide(&((carried << half) + low), b);
    ((upper << half) + lower, remainder)
}

/// Blocks of this many decimal digits are converted by the library.
const BLOCK: usize = 1024;

/// `10^(BLOCK * 2^k)` for each `k` with `BLOCK * 2^k < digits`.
fn powers_of_ten(digits: usize) -> Vec<BigInt> {
    let mut powers: Vec<BigInt> = Vec::new();
    while BLOCK << powers.len() < digits {
        powers.push(powers.last().map_or_else(|| BigInt::from(10).pow(BLOCK as u32), |last| multiply(last, last)));
    }
    powers
}

pub fn parse(digits: &[u8]) -> BigInt {
    fn join(digits: &[u8], powers: &[BigInt]) -> BigInt {
        match powers.split_last() {
            None => BigInt::parse_bytes(digits, 10).unwrap_or_default(),
            Some((power, smaller)) => {
                let (high, low) = digits.split_at(digits.len().saturating_sub(BLOCK << smaller.len()));
                let low = join(low, smaller);
                if high.is_empty() { low } else { multiply(&join(high, smaller), power) + low }
            }
        }
    }
    join(digits, &powers_of_ten(digits.len()))
}

pub fn print(value: &BigInt) -> String {
    fn write_padded(value: &BigInt, powers: &[BigInt], text: &mut String) {
        match powers.split_last() {
            Some((power, smaller)) if !value.is_zero() => {
                let (high, low) = divide(value, power);
                write_padded(&high, smaller, text);
                write_padded(&low, smaller, text);
            }
            _ => {
                let digits = value.to_string();
                text.extend(std::iter::repeat_n('0', (BLOCK << powers.len()) - digits.len()));
                text.push_str(&digits);
            }
        }
    }
    if value.bits() <= PIECE / 16 {
        charge(value.bits(), value.bits());
        return value.to_string();
    }
    let mut padded = String::new();
    write_padded(&value.abs(), &powers_of_ten(value.bits() as usize * 302 / 1000 + 1), &mut padded);
    format!("{}{}", if value.is_negative() { "-" } else { "" }, padded.trim_start_matches('0'))
}
