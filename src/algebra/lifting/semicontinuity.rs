//! Ranks over the rationals, from ranks modulo primes.
//!
//! Modulo a prime a rank can only fall, and it falls only if the prime divides a certain nonzero minor. A minor of
//! fewer than 2^40 bits has under 2^35 prime factors of 63 bits, out of more than 2^56 such primes. So two random
//! primes both lower the rank with a chance under 2^-40.

use std::hash::Hash;

use super::random_primes;
use crate::algebra::Random;
use crate::algebra::arith::WordField;
use crate::algebra::runtime::{note_randomised, parallel_map};

/// The images at two random primes, of which the more generic is the rational one. An `image` is `None` where the
/// prime divides a denominator.
pub fn at_random_primes<T: Send>(input: &impl Hash, image: impl Fn(WordField) -> Option<T> + Sync) -> Vec<T> {
    note_randomised();
    let mut random = Random::for_trial(input);
    let seeds = [random.word(), random.word()];
    parallel_map(seeds, |seed| random_primes(Random::new(seed), 63).find_map(&image).expect("primes never run out"))
}
