//! Repeatable random numbers: SplitMix64 (Steele, Lea and Flood, 2014), seeded from the input.

use std::hash::Hash;

use super::context::with_budget;
use super::fingerprint;

#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    /// A generator that depends on `input` alone, whatever the seed. It is for choices that may show in a value.
    pub fn from_input(input: &impl Hash) -> Random {
        Random(fingerprint(input) as u64)
    }

    /// A generator that depends on `input` and on the user's seed. It is for the choices on which an unproved result
    /// rests, so that a run with another seed is an independent check. No value may depend on them, short of an error.
    pub fn for_trial(input: &impl Hash) -> Random {
        match with_budget(|budget| budget.limits.seed) {
            None | Some(0) => Random::from_input(input),
            Some(seed) => Random::from_input(&(seed, input)),
        }
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// A number in `low..=high`.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.below(high.abs_diff(low) + 1) as i64
    }
}
