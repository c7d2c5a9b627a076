//! How many primes a vote needs, so that it is wrong with a chance under 2^-40. `docs/proofs.md` has the argument.
//!
//! A prime misleads only if it divides a certain nonzero integer, which is never computed. Its length is assumed to be at
//! most 2^14 bits plus 16 times the height of the input and of the modulus. That bounds its prime factors in the pool.

use crate::algebra::runtime::exceed;

/// How many primes lie between 2^30 and 2^31.
const POOL: f64 = 50_697_537.0;
/// The chance allowed for each of the three ways to go wrong: a course, a shape and a fraction.
const ALLOWED: f64 = 1.0 / (1_u64 << 42) as f64;
/// However long the numbers, no more than this share of the pool is assumed to mislead.
const LARGEST_SHARE: f64 = 1.0 / 16.0;

/// What the chance of an error depends on, as far as the lift has come.
#[derive(Clone, Debug, Default)]
pub(super) struct Odds {
    pub input_height: u64,
    /// How many primes have served so far, and how many could not be used.
    pub used: usize,
    pub refused: usize,
    /// How many courses have been learnt, the present one included.
    pub courses: usize,
}

impl Odds {
    /// The chance that a usable prime divides a given nonzero integer of so many `bits`.
    fn chance_to_divide(&self, bits: f64) -> f64 {
        // The share of usable primes is estimated from those drawn, with a factor of two for safety.
        let scarcity = 1.0 + 2.0 * self.refused as f64 / self.used.max(1) as f64;
        (bits / 30.0 * scarcity / POOL).min(LARGEST_SHARE)
    }

    /// The chance that a prime misleads, when the answer has needed so many `primes`.
    fn chance_to_mislead(&self, primes: usize) -> f64 {
        self.chance_to_divide(16_384.0 + 16.0 * (self.input_height as f64 + 31.0 * primes as f64))
    }

    /// The least `k` for which `cases * chance^k` is within the present course's part of what is allowed.
    fn repeats(&self, cases: f64, chance: f64) -> usize {
        let mut risk = cases * (self.courses * (self.courses + 1)) as f64;
        let mut repeats = 0;
        while risk > ALLOWED {
            (risk, repeats) = (risk * chance, repeats + 1);
        }
        repeats
    }

    /// How many primes must take the learnt course in full runs of their own.
    pub fn to_confirm_course(&self, primes: usize) -> usize {
        self.repeats(1.0, self.chance_to_mislead(primes))
    }

    /// How many images a shape must have, in a majority, if each may also have it by error with a chance of `doubt`.
    pub fn to_confirm_shape(&self, primes: usize, doubt: f64) -> usize {
        // There are under 4^(c - 1) ways to choose `c` images that form a majority.
        let chance = 4.0 * (self.chance_to_mislead(primes) + doubt);
        if chance > 0.9 {
            exceed("the answer is too large for its chance of an error to be bounded");
        }
        1 + self.repeats(1.0 / (1.0 - chance), chance)
    }

    /// The same as [`to_confirm_fractions`](Self::to_confirm_fractions), in bits of the modulus.
    pub fn spare_bits(&self, primes: usize, values: usize) -> u64 {
        31 * self.to_confirm_fractions(primes, values) as u64 + 2
    }

    /// How many of the `primes` must be left over after each of so many `values` is determined.
    pub fn to_confirm_fractions(&self, primes: usize, values: usize) -> usize {
        // Each prime adds up to 45 convergents to Euclid's algorithm, which is run twice. The tries share what is allowed
        // in proportion to 1 / primes^2.
        let primes_so_far = primes as f64;
        let candidates = 2.0 * 90.0 * primes_so_far * primes_so_far * primes_so_far / 4.0;
        // Only the first value that is too long for the modulus has an unknown height.
        let too_long = self.repeats(candidates, self.chance_to_mislead(primes));
        too_long.max(self.repeats(candidates * values as f64, self.chance_to_divide(62.0 * primes_so_far)))
    }
}
