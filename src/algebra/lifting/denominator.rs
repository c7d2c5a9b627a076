//! Bringing many fractions with one denominator to lowest terms, without a long gcd for each.
//!
//! The denominator is split into powers of small primes and *rough* factors. The small primes are cancelled a word at a
//! time. A rough factor nearly always divides a numerator or is coprime to it, and one gcd with the product of many
//! numerators shows that.

use std::sync::LazyLock;

use crate::algebra::Integer;
use crate::algebra::arith::is_prime_word;
use crate::algebra::arith::limbs::{LongDivisor, OddDivisor, shift_right, trailing_zeros};
use crate::algebra::runtime::tick;

/// How many numerators share a gcd with a rough factor.
const BATCH: usize = 128;

static SMALL_PRIMES: LazyLock<Vec<OddDivisor>> =
    LazyLock::new(|| (3..1024).filter(|&n| is_prime_word(n)).map(OddDivisor::new).collect());

/// A fraction by the limbs of its parts. Zero has none above.
#[derive(Default)]
pub struct Fraction {
    pub is_negative: bool,
    pub above: Vec<u64>,
    pub below: Vec<u64>,
}

/// An odd small prime of the denominator.
#[derive(Clone)]
struct Small {
    exponent: u32,
    /// Its powers from the zeroth on, as far as they fit a word and divide the denominator, each with the largest
    /// quotient that a word can have by it.
    powers: Vec<(OddDivisor, u64)>,
    /// Which of the denominator's words its last power is in.
    word: usize,
}

impl Small {
    /// The exponent of the last power that divides a word, found without a branch.
    #[inline]
    fn valuation(&self, word: u64) -> usize {
        let is_factor = |(power, most): &(OddDivisor, u64)| word.wrapping_mul(power.inverse) <= *most;
        self.powers.partition_point(is_factor) - 1
    }
}

#[derive(Clone)]
pub struct Denominator {
    value: Integer,
    twos: u64,
    small: Vec<Small>,
    /// Products of the small primes' last powers.
    words: Vec<OddDivisor>,
    rough: Vec<LongDivisor>,
}

impl Denominator {
    pub fn one() -> Denominator {
        Denominator { value: Integer::ONE, twos: 0, small: Vec::new(), words: Vec::new(), rough: Vec::new() }
    }

    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// The product with a positive number.
    pub fn times(mut self, factor: &Integer) -> Denominator {
        self.value = &self.value * factor;
        let (whole, mut limbs) = (factor.limbs(), Vec::new());
        let twos = trailing_zeros(&whole);
        shift_right(&whole, twos, &mut limbs);
        self.twos += twos;
        for &prime in SMALL_PRIMES.iter() {
            while limbs != [1] && prime.remainder(&limbs) == 0 {
                tick(limbs.len());
                prime.divide_exactly(&mut limbs);
                self.count(prime);
            }
        }
        self.rough.extend((limbs != [1]).then(|| LongDivisor::new(limbs)));
        self.words.clear();
        for small in &mut self.small {
            let power = small.powers[small.powers.len() - 1].0;
            let joined = self.words.iter().enumerate().find_map(|(index, word)| Some((index, word.times(power)?)));
            let (index, product) = joined.unwrap_or((self.words.len(), power));
            self.words.resize(self.words.len().max(index + 1), product);
            (self.words[index], small.word) = (product, index);
        }
        self
    }

    /// Takes note of one more factor of a small prime.
    fn count(&mut self, prime: OddDivisor) {
        let known = self.small.iter().position(|small| small.powers[1].0.value == prime.value);
        let index = known.unwrap_or_else(|| {
            self.small.push(Small { exponent: 0, powers: vec![(OddDivisor::ONE, u64::MAX)], word: 0 });
            self.small.len() - 1
        });
        let Small { exponent, powers, .. } = &mut self.small[index];
        *exponent += 1;
        let next = powers[powers.len() - 1].0.times(prime);
        powers.extend(next.map(|power| (power, u64::MAX / power.value)));
    }

    /// Shows `take` the fractions with these numerators, each given by whether it is negative and its limbs.
    pub fn fractions<'a>(
        &self,
        numerators: impl ExactSizeIterator<Item = (bool, &'a [u64])>,
        mut take: impl FnMut(&mut Fraction),
    ) {
        let (whole, mut remainders) = (self.value.limbs(), vec![0; self.words.len()]);
        let size = if self.rough.is_empty() { 1 } else { BATCH.min(numerators.len()) };
        let (mut batch, mut numerators) = (Vec::from_iter((0..size).map(|_| Fraction::default())), numerators);
        while numerators.len() > 0 {
            batch.truncate(numerators.len());
            for (fraction, (is_negative, limbs)) in batch.iter_mut().zip(&mut numerators) {
                tick(20 + (2 + self.words.len()) * limbs.len());
                fraction.is_negative = is_negative;
                if limbs.is_empty() {
                    fraction.above.clear();
                    [1][..].clone_into(&mut fraction.below);
                    continue;
                }
                let twos = trailing_zeros(limbs).min(self.twos);
                shift_right(limbs, twos, &mut fraction.above);
                shift_right(&whole, twos, &mut fraction.below);
                self.cancel_small_primes(fraction, &mut remainders);
            }
            self.rough.iter().for_each(|factor| cancel_rough(factor, &mut batch));
            batch.iter_mut().for_each(&mut take);
        }
    }

    fn cancel_small_primes(&self, fraction: &mut Fraction, remainders: &mut [u64]) {
        remainders.fill(0);
        for &limb in &fraction.above {
            remainders.iter_mut().zip(&self.words).for_each(|(carry, word)| *carry = word.step(limb, *carry).1);
        }
        let mut common = OddDivisor::ONE;
        for small in &self.small {
            let (mut found, mut left) = (small.valuation(remainders[small.word]), small.exponent as usize);
            let last = small.powers.len() - 1;
            // A prime may have more factors than a word holds.
            while found == last && left > last {
                fraction.cancel(small.powers[last].0);
                left -= last;
                found = small.valuation(small.powers[last].0.remainder(&fraction.above)).min(left);
            }
            let power = small.powers[found].0;
            common = common.times(power).unwrap_or_else(|| {
                fraction.cancel(common);
                power
            });
        }
        if common.value > 1 {
            fraction.cancel(common);
        }
    }
}

impl Fraction {
    #[inline]
    fn cancel(&mut self, common: OddDivisor) {
        common.divide_exactly(&mut self.above);
        common.divide_exactly(&mut self.below);
    }

    /// Cancels a factor of the denominator if it divides the numerator, and returns whether it does.
    fn try_cancel(&mut self, common: &LongDivisor, scratch: &mut Vec<u64>) -> bool {
        let divides = common.divide(&self.above, scratch);
        if divides {
            std::mem::swap(&mut self.above, scratch);
            common.divide(&self.below, scratch);
            std::mem::swap(&mut self.below, scratch);
        }
        divides
    }

    /// Cancels what the numerator has in common with a factor of the denominator.
    fn cancel_part(&mut self, factor: &LongDivisor, scratch: &mut Vec<u64>) {
        if !self.try_cancel(factor, scratch) {
            let common = Integer::from_limbs(&self.above).gcd(&Integer::from_limbs(&factor.limbs));
            self.try_cancel(&LongDivisor::new(common.limbs()), scratch);
        }
    }
}

/// Cancels what each numerator has in common with one factor of its denominator.
fn cancel_rough(factor: &LongDivisor, fractions: &mut [Fraction]) {
    let (mut product, mut before, mut scratch) = (vec![0; factor.limbs.len() + 1], Vec::new(), Vec::new());
    product[0] = 1;
    let (mut undecided, mut has_divided) = (Vec::new(), false);
    for fraction in fractions.iter_mut().filter(|fraction| !fraction.above.is_empty()) {
        tick(8 + fraction.above.len() * factor.limbs.len() / 2);
        has_divided = has_divided && fraction.try_cancel(factor, &mut scratch);
        if has_divided {
            continue;
        }
        before.clone_from(&product);
        factor.multiply(&mut product, &fraction.above, &mut scratch);
        has_divided = factor.divides_residue(&product);
        if has_divided {
            std::mem::swap(&mut product, &mut before);
            fraction.cancel_part(factor, &mut scratch);
        } else {
            undecided.push(fraction);
        }
    }
    let suspect = Integer::from_limbs(&product).gcd(&Integer::from_limbs(&factor.limbs));
    if !suspect.is_one() {
        let suspect = LongDivisor::new(suspect.limbs());
        undecided.into_iter().for_each(|fraction| fraction.cancel_part(&suspect, &mut scratch));
    }
}
