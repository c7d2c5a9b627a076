//! The decimal digits of integers, which a printed basis has by the hundred thousand.

use super::{Column, Integer, large};
use crate::algebra::runtime::tick;

/// The most limbs for which repeated division is quicker than a table, and than the library.
const SHORT_LIMBS: usize = 8;
const DIVISION_LIMBS: usize = 192;
/// The most for which a table is made. Its size is four bytes times their square.
const TABLE_LIMBS: usize = 768;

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
    /// The number in base 10^19, least significant first.
    words: Vec<u64>,
    digits: Vec<u8>,
    table: Table,
    /// How many numbers have been too long to be short.
    long_ones: usize,
}

impl Decimal {
    /// Appends the natural number that has these limbs, least significant first.
    pub fn write(&mut self, number: &[u64], text: &mut String) {
        if let &[small @ 1..100_000_000] = number {
            tick(4);
            return text
                .extend(eight_digits(small)[7 - small.ilog10() as usize..].iter().map(|&digit| char::from(digit)));
        }
        self.words.clear();
        self.long_ones += usize::from(number.len() > SHORT_LIMBS);
        // A table costs as much to make as two or three numbers do to divide.
        if (SHORT_LIMBS + 1..=TABLE_LIMBS).contains(&number.len()) && self.long_ones > 2 {
            self.by_table(number);
        } else if number.len() <= DIVISION_LIMBS {
            self.by_division(number);
        } else {
            return text.push_str(&large::print(&Integer::from_limbs(number).large()));
        }
        while self.words.pop_if(|top| *top == 0).is_some() {}
        let Decimal { words, digits, .. } = self;
        let Some(top) = words.last() else { return text.push('0') };
        digits.resize(5 + 19 * words.len(), 0);
        for (place, &word) in (0..words.len()).rev().zip(&*words) {
            digits[19 * place..][..24].copy_from_slice(padded(word).as_flattened());
        }
        text.push_str(str::from_utf8(&digits[23 - top.ilog10() as usize..]).expect("digits are ASCII"));
    }

    fn by_division(&mut self, number: &[u64]) {
        tick(6 + number.len() * (6 + number.len() / 2));
        let Decimal { limbs, words, .. } = self;
        number.clone_into(limbs);
        while limbs.len() > 1 {
            // Two divisions go down the number together, so that neither waits on its own remainders.
            let mut remainders = [0; 2];
            for limb in limbs.iter_mut().rev() {
                remainders.iter_mut().for_each(|remainder| (*limb, *remainder) = divide(*remainder, *limb));
            }
            while limbs.pop_if(|top| *top == 0).is_some() {}
            words.extend(remainders);
        }
        words.extend(limbs.iter().flat_map(|top| [top % BASE, top / BASE]));
    }

    /// Sums each limb times the words of its weight, which takes products in place of divisions.
    fn by_table(&mut self, number: &[u64]) {
        tick(6 + number.len() * (8 + number.len() / 16));
        let mut column = Column::default();
        for (first, weights) in self.table.reach(number.len()).iter().take_while(|(first, _)| *first < number.len()) {
            column.add_products(&number[*first..], weights);
            let [low, middle, high] = column.words();
            let (upper, rest) = divide(high, middle);
            let (lower, word) = divide(rest, low);
            column = Column::of([lower, upper]);
            self.words.push(word);
        }
        let [low, high, _] = column.words();
        let (top, word) = divide(high, low);
        self.words.extend([word, top % BASE, top / BASE]);
    }
}

/// The powers of 2^64 in base 10^19.
#[derive(Default)]
struct Table {
    /// For each place, the first power that reaches it, and the word that each has there from that one on.
    places: Vec<(usize, Vec<u64>)>,
    powers: usize,
}

impl Table {
    /// The places, for at least so many powers.
    fn reach(&mut self, powers: usize) -> &[(usize, Vec<u64>)] {
        while self.powers < powers {
            tick(2 * self.powers);
            let mut carry = u64::from(self.powers == 0);
            for (_, words) in &mut self.places {
                let word;
                (carry, word) = divide(words[words.len() - 1], carry);
                words.push(word);
            }
            while carry > 0 {
                self.places.push((self.powers, vec![carry % BASE]));
                carry /= BASE;
            }
            self.powers += 1;
        }
        &self.places
    }
}

/// The digits of a word, after enough zeros to make 24.
#[inline]
fn padded(word: u64) -> [[u8; 8]; 3] {
    [word / 10u64.pow(16), word / 10u64.pow(8) % 10u64.pow(8), word % 10u64.pow(8)].map(eight_digits)
}
