//! Computing over the rationals through their images modulo primes.

mod crt;
mod denominator;
mod lattice;
mod lift;
mod lifted;
mod reconstruction;
pub mod semicontinuity;
#[cfg(test)]
mod tests;
mod values;

use rustc_hash::FxHashSet;

pub use lift::{Image, Source, lift, lift_from, lift_in_waves};
pub use lifted::Lifted;
pub use values::Values;

use crate::algebra::Random;
use crate::algebra::arith::{WordField, is_prime_word};

/// Distinct primes, drawn uniformly from the 50 million between 2^30 and 2^31.
pub fn primes(seed: &mut Random) -> impl Iterator<Item = WordField> + use<> {
    let mut random = Random::new(seed.word());
    let mut seen = FxHashSet::default();
    std::iter::repeat_with(move || 1 << 30 | random.below(1 << 30) | 1)
        .filter(move |&n| is_prime_word(n) && seen.insert(n))
        .map(WordField::new)
}
