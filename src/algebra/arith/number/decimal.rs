//! The decimal digits of integers, which a printed basis has by the hundred thousand.

use super::{Integer, large};
use crate::algebra::arith::limbs::{Column, Reciprocal, trim};
use crate::algebra::runtime::tick;

/// Up to this many limbs, repeated division is quicker than a table.
const SHORT_LIMBS: usize = 8;
/// Up to this many limbs, repeated division is quicker than the library.
const DIVISION_LIMBS: usize = 192;
/// The most limbs for which a table is made. It takes four bytes times their square.
const TABLE_LIMBS: usize = 768;

/// The largest power of ten in a word. Its top bit is set, as a [`Reciprocal`] needs.
const BASE: u64 = 10u64.pow(19);
const BY_BASE: Reciprocal = Reciprocal::new(BASE);

/// The eight digits of a number below 10^8, found side by side in one word.
#[inline]
fn eight_digits(number: u64) -> [u8; 8] {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    ((tens | (twos - 10 * tens) << 8) | 0x3030_3030_3030_3030).to_le_bytes()
}

/// Buffers and a table for writing many numbers in decimal, one after another.
#[derive(Default)]
pub struct DecimalWriter {
    limbs: Vec<u64>,
    /// The number in base 10^19, least significant first.
    words: Vec<u64>,
    digits: Vec<u8>,
    table: Table,
    /// How many of the numbers so far had more than [`SHORT_LIMBS`] limbs.
    long_ones: usize,
}

impl DecimalWriter {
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
        trim(&mut self.words);
        let DecimalWriter { words, digits, .. } = self;
        let Some(top) = words.last() else { return text.push('0') };
        digits.resize(5 + 19 * words.len(), 0);
        for (place, &word) in (0..words.len()).rev().zip(&*words) {
            digits[19 * place..][..24].copy_from_slice(padded(word).as_flattened());
        }
        text.push_str(str::from_utf8(&digits[23 - top.ilog10() as usize..]).expect("digits are ASCII"));
    }

    fn by_division(&mut self, number: &[u64]) {
        tick(6 + number.len() * (6 + number.len() / 2));
        let DecimalWriter { limbs, words, .. } = self;
        number.clone_into(limbs);
        while limbs.len() > 1 {
            // Two divisions go down the number together, so that neither waits on its own remainders.
            let mut remainders = [0; 2];
            for limb in limbs.iter_mut().rev() {
                remainders.iter_mut().for_each(|remainder| (*limb, *remainder) = BY_BASE.divide(*remainder, *limb));
            }
            trim(limbs);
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
            let (upper, rest) = BY_BASE.divide(high, middle);
            let (lower, word) = BY_BASE.divide(rest, low);
            column = Column::of([lower, upper]);
            self.words.push(word);
        }
        let [low, high, _] = column.words();
        let (top, word) = BY_BASE.divide(high, low);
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
    /// Extends the table to at least this many powers, and returns its places.
    fn reach(&mut self, powers: usize) -> &[(usize, Vec<u64>)] {
        while self.powers < powers {
            tick(2 * self.powers);
            let mut carry = u64::from(self.powers == 0);
            for (_, words) in &mut self.places {
                let word;
                (carry, word) = BY_BASE.divide(words[words.len() - 1], carry);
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
