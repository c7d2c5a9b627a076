//! Bringing many fractions with one denominator to lowest terms, without a long gcd for each.
//!
//! The denominator is split into powers of small primes and *rough* factors. The small primes are cancelled a word at a
//! time. A rough factor nearly always divides a numerator or is coprime to it, and one gcd with the product of many
//! numerators shows that.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::algebra::budget::tick;
use crate::algebra::number::is_prime_word;
use crate::algebra::{Integer, Rational};

/// How many numerators share a gcd with a rough factor.
const BATCH: usize = 64;

/// An odd number, with what it takes to divide by it exactly.
#[derive(Clone, Copy)]
struct Divisor {
    value: u64,
    /// Modulo 2^64.
    inverse: u64,
}

static SMALL_PRIMES: LazyLock<Vec<Divisor>> = LazyLock::new(|| {
    let inverse = |value: u64| (0..5).fold(value, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(value))));
    (3..1024).filter(|&n| is_prime_word(n)).map(|value| Divisor { value, inverse: inverse(value) }).collect()
});

impl Divisor {
    const ONE: Divisor = Divisor { value: 1, inverse: 1 };

    fn times(self, other: Divisor) -> Option<Divisor> {
        let value = self.value.checked_mul(other.value)?;
        Some(Divisor { value, inverse: self.inverse.wrapping_mul(other.inverse) })
    }

    /// One limb of Hensel's division, which works from the low end: the quotient's limb, and the carry.
    #[inline]
    fn step(self, limb: u64, carry: u64) -> (u64, u64) {
        let (rest, borrowed) = limb.overflowing_sub(carry);
        let quotient = rest.wrapping_mul(self.inverse);
        (quotient, ((u128::from(quotient) * u128::from(self.value)) >> 64) as u64 + u64::from(borrowed))
    }

    /// A word that has the same factors in common with this divisor as the number has.
    fn remainder(self, limbs: &[u64]) -> u64 {
        limbs.iter().fold(0, |carry, &limb| self.step(limb, carry).1)
    }

    fn divide_exactly(self, limbs: &mut Vec<u64>) {
        let mut carry = 0;
        limbs.iter_mut().for_each(|limb| (*limb, carry) = self.step(*limb, carry));
        limbs.pop_if(|top| *top == 0);
    }
}

/// Powers of distinct small primes, whose product fits a word.
#[derive(Clone)]
struct Word {
    product: Divisor,
    /// Each prime's index in the denominator's list, and its exponent here.
    powers: Vec<(usize, u32)>,
}

#[derive(Clone)]
pub struct Denominator {
    value: Integer,
    twos: u64,
    /// The odd small primes that divide it, with their exponents.
    small: Vec<(Divisor, u32)>,
    rough: Vec<Integer>,
}

impl Denominator {
    pub fn one() -> Denominator {
        Denominator { value: Integer::ONE, twos: 0, small: Vec::new(), rough: Vec::new() }
    }

    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// Multiplies by a positive number.
    pub fn multiply(&mut self, factor: &Integer) {
        self.value = &self.value * factor;
        let mut limbs = factor.limbs();
        let twos = trailing_zeros(&limbs);
        shift_right(&mut limbs, twos);
        self.twos += twos;
        for &prime in SMALL_PRIMES.iter() {
            while limbs != [1] && prime.remainder(&limbs) == 0 {
                tick(limbs.len());
                prime.divide_exactly(&mut limbs);
                match self.small.iter_mut().find(|(known, _)| known.value == prime.value) {
                    Some((_, exponent)) => *exponent += 1,
                    None => self.small.push((prime, 1)),
                }
            }
        }
        self.rough.extend((limbs != [1]).then(|| Integer::from_limbs(&limbs)));
    }

    /// The fractions with these numerators, each given by whether it is negative and its limbs.
    pub fn fractions<'a>(&self, numerators: impl Iterator<Item = (bool, &'a [u64])>) -> Vec<Rational> {
        let (words, whole) = (self.words(), self.value.limbs());
        let (mut above, mut below) = (Vec::new(), Vec::new());
        let mut shared = FxHashMap::<Vec<u64>, Integer>::default();
        let without_small_primes = |(is_negative, limbs): (bool, &[u64])| {
            if limbs.is_empty() {
                return [Integer::ZERO, Integer::ONE];
            }
            tick(60 + (2 + words.len()) * 3 * limbs.len());
            limbs.clone_into(&mut above);
            below.clone_from(&whole);
            self.cancel_small_primes(&words, &mut above, &mut below);
            let denominator = match shared.get(&below) {
                Some(known) => known.clone(),
                None => shared.entry(below.clone()).or_insert(Integer::from_limbs(&below)).clone(),
            };
            [Integer::from_signed_limbs(is_negative, &above), denominator]
        };
        let mut fractions: Vec<[Integer; 2]> = numerators.map(without_small_primes).collect();
        for factor in &self.rough {
            fractions.chunks_mut(BATCH).for_each(|batch| cancel_rough(factor, batch));
        }
        fractions.into_iter().map(|[above, below]| Rational::from_coprime(above, below)).collect()
    }

    /// A first few factors of each small prime, gathered in words.
    fn words(&self) -> Vec<Word> {
        let mut words: Vec<Word> = Vec::new();
        for (index, &(prime, exponent)) in self.small.iter().enumerate() {
            let (power, taken) = largest_power(prime, exponent.min(1 + 12 / prime.value.ilog2()));
            match words.last_mut().and_then(|word| Some((word.product.times(power)?, word))) {
                Some((product, word)) => {
                    word.product = product;
                    word.powers.push((index, taken));
                }
                None => words.push(Word { product: power, powers: vec![(index, taken)] }),
            }
        }
        words
    }

    fn cancel_small_primes(&self, words: &[Word], above: &mut Vec<u64>, below: &mut Vec<u64>) {
        let twos = trailing_zeros(above).min(self.twos);
        shift_right(above, twos);
        shift_right(below, twos);
        let mut cancel = |common: Divisor, above: &mut Vec<u64>| {
            if common.value > 1 {
                common.divide_exactly(above);
                common.divide_exactly(below);
            }
        };
        for word in words {
            let (remainder, mut common) = (word.product.remainder(above), Divisor::ONE);
            let mut exhausted = 0u64;
            for (place, &(index, taken)) in word.powers.iter().enumerate() {
                let found = valuation(remainder, self.small[index].0, taken, &mut common);
                exhausted |= u64::from(found == taken) << place;
            }
            cancel(common, above);
            for (_, &(index, taken)) in word.powers.iter().enumerate().filter(|(place, _)| exhausted >> place & 1 == 1)
            {
                let (prime, mut left) = (self.small[index].0, self.small[index].1 - taken);
                while left > 0 {
                    let ((power, taken), mut common) = (largest_power(prime, left), Divisor::ONE);
                    let found = valuation(power.remainder(above), prime, taken, &mut common);
                    cancel(common, above);
                    left = if found == taken { left - taken } else { 0 };
                }
            }
        }
    }
}

/// The largest power up to `exponent` that fits a word, and its exponent.
fn largest_power(prime: Divisor, exponent: u32) -> (Divisor, u32) {
    let powers = std::iter::successors(Some(prime), |power| power.times(prime));
    powers.zip(1..=exponent).last().unwrap_or((Divisor::ONE, 0))
}

/// How often, up to `limit`, a prime divides a word. Multiplies `common` by that power.
#[inline]
fn valuation(mut word: u64, prime: Divisor, limit: u32, common: &mut Divisor) -> u32 {
    for found in 0..limit {
        let (quotient, carry) = prime.step(word, 0);
        if carry != 0 {
            return found;
        }
        word = quotient;
        *common = Divisor { value: common.value * prime.value, inverse: common.inverse.wrapping_mul(prime.inverse) };
    }
    limit
}

/// Of a nonzero number.
fn trailing_zeros(limbs: &[u64]) -> u64 {
    let whole = limbs.iter().take_while(|&&limb| limb == 0).count();
    64 * whole as u64 + u64::from(limbs[whole].trailing_zeros())
}

fn shift_right(limbs: &mut Vec<u64>, bits: u64) {
    limbs.drain(..bits as usize / 64);
    let mut higher = 0u64;
    for limb in limbs.iter_mut().rev() {
        (*limb, higher) = (((u128::from(higher) << 64 | u128::from(*limb)) >> (bits % 64)) as u64, *limb);
    }
    limbs.pop_if(|top| *top == 0);
}

/// Cancels what each numerator has in common with one factor of its denominator.
fn cancel_rough(factor: &Integer, fractions: &mut [[Integer; 2]]) {
    let cancel = |fraction: &mut [Integer; 2], common: &Integer| *fraction = fraction.each_ref().map(|n| n / common);
    let (mut product, mut undecided) = (Integer::ONE, Vec::new());
    for fraction in fractions.iter_mut().filter(|[above, _]| !above.is_zero()) {
        let next = &product * &fraction[0] % factor;
        if next.is_zero() {
            cancel(fraction, &fraction[0].gcd(factor));
        } else {
            product = next;
            undecided.push(fraction);
        }
    }
    let suspect = product.gcd(factor);
    if !suspect.is_one() {
        undecided.into_iter().for_each(|fraction| cancel(fraction, &fraction[0].gcd(&suspect)));
    }
}
