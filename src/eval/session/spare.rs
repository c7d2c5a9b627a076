//! Outcomes that nobody wants now, kept because an edit may be undone.

use rustc_hash::FxHashMap;

use super::state::Known;
use crate::check::Key;
use crate::eval::Outcome;

/// How many cheap outcomes are kept, besides twice as many as are wanted.
const SPARE_CHEAP: usize = 2000;

#[derive(Default)]
pub struct Spare {
    /// The bytes that may be kept.
    capacity: usize,
    /// Each with the time at which it was put here.
    entries: FxHashMap<Key, (Known, u64)>,
    clock: u64,
    bytes: usize,
    cheap: usize,
}

impl Spare {
    pub fn new(capacity: usize) -> Spare {
        Spare { capacity, ..Spare::default() }
    }

    pub fn get(&self, key: Key) -> Option<&Known> {
        self.entries.get(&key).map(|(known, _)| known)
    }

    pub fn put(&mut self, key: Key, known: Known) {
        // A skipped job must not outlive the failure that it was skipped for.
        if !matches!(*known.outcome, Outcome::Skipped) {
            self.clock += 1;
            self.bytes += known.bytes;
            self.cheap += usize::from(known.is_cheap);
            self.entries.insert(key, (known, self.clock));
        }
    }

    pub fn take(&mut self, key: Key) -> Option<Known> {
        let (known, _) = self.entries.remove(&key)?;
        self.bytes -= known.bytes;
        self.cheap -= usize::from(known.is_cheap);
        Some(known)
    }

    pub fn forget_if(&mut self, is_useless: &dyn Fn(&Outcome) -> bool) {
        let useless = self.entries.iter().filter(|(_, (known, _))| is_useless(&known.outcome));
        for key in useless.map(|(key, _)| *key).collect::<Vec<_>>() {
            self.take(key);
        }
    }

    /// Forgets the oldest outcomes if there are too many beside the `wanted` ones. Every edit leaves some, so the cheap
    /// ones are bounded in number, and cannot crowd out one that took long.
    pub fn trim(&mut self, wanted: usize) {
        let most_cheap = SPARE_CHEAP + 2 * wanted;
        if self.bytes <= self.capacity && self.cheap <= most_cheap {
            return;
        }
        let room = if self.bytes > self.capacity { self.capacity / 2 } else { self.capacity };
        let mut oldest: Vec<_> =
            self.entries.iter().map(|(key, (known, time))| (*time, *key, known.is_cheap)).collect();
        oldest.sort_unstable();
        for (_, key, is_cheap) in oldest {
            if self.bytes > room || is_cheap && self.cheap > most_cheap / 2 {
                self.take(key);
            }
        }
    }
}
