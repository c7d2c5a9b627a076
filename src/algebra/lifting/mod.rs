//! Computing over the rationals through their images modulo primes.

mod basis;
mod crt;
mod denominator;
mod lattice;
mod lift;
mod lifted;
mod limbs;
mod reconstruction;
mod replays;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

pub use basis::{Images, compact_basis};
pub use lift::{lift, lift_from};

use crate::algebra::Random;
use crate::algebra::arith::number::is_prime_word;
use crate::algebra::fields::WordField;

/// Distinct primes, drawn uniformly from the 50 million between 2^30 and 2^31.
pub fn primes(seed: &mut Random) -> impl Iterator<Item = WordField> + use<> {
    let mut random = Random::new(seed.word());
    let mut seen = FxHashSet::default();
    std::iter::repeat_with(move || 1 << 30 | random.below(1 << 30) | 1)
        .filter(move |&n| is_prime_word(n) && seen.insert(n))
        .map(WordField::new)
}
