//! A hash table that numbers monomials from 0 up, and that several threads can fill at once.
//!
//! Which monomial gets which number then varies from run to run, so no result may depend on it. Only the monomials that
//! are looked up count as work.
//!
//! A search is mostly waiting for memory. So monomials are sought a batch at a time, in short loops where those waits
//! overlap. Those loops have no branch that depends on what is found, since a wrong guess would end the overlap.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize};
use std::sync::{PoisonError, RwLock, RwLockReadGuard};

use super::packing::unrolled;
use super::{Monomials, Packing};
use crate::algebra::runtime::{exceed, reserve, tick};

/// Fills a slot that holds no number.
const EMPTY: u32 = u32::MAX;
/// Fills a slot for which a thread is about to store a monomial.
const CLAIMED: u32 = u32::MAX - 1;
/// The fewest slots for each monomial that there is room for.
const SPREAD: usize = 2;
/// How many monomials are sought together.
const BATCH: usize = 512;

pub struct Table {
    packing: Packing,
    /// It is locked for writing only to grow.
    storage: RwLock<Storage>,
}

#[derive(Default)]
struct Storage {
    /// Open addressing with linear probing. The length is a power of two.
    slots: Vec<AtomicU32>,
    /// The words of one monomial after another, and room for more.
    words: Vec<AtomicU64>,
    count: AtomicUsize,
    /// For how many more monomials there is room that no batch has been promised.
    room: AtomicUsize,
    /// The union of the bits of all the words.
    bits: AtomicU64,
}

/// A monomial's place in its batch, and the slot that its search has come to.
#[derive(Clone, Copy, Default)]
struct Search {
    place: u32,
    slot: u32,
}

/// A list of searches, no longer than a batch.
struct Searches {
    list: Vec<Search>,
    count: usize,
}

impl Searches {
    /// The search is written in any case, and counted only if it `is_wanted`. That needs no branch.
    #[inline(always)]
    fn push_if(&mut self, is_wanted: bool, search: Search) {
        self.list[self.count] = search;
        self.count += usize::from(is_wanted);
    }

    /// Empties the list, and gives what it held.
    #[inline(always)]
    fn take(&mut self) -> &mut [Search] {
        &mut self.list[..std::mem::take(&mut self.count)]
    }
}

#[inline(always)]
fn first_slot(words: impl Iterator<Item = u64>, slots: usize) -> usize {
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (words.fold(0, mix) >> (64 - slots.trailing_zeros())) as usize
}

impl Table {
    /// A table that need not grow before it holds the `expected` number of monomials.
    pub fn new(packing: Packing, expected: usize) -> Table {
        let mut storage = Storage::default();
        storage.grow(packing.words(), expected);
        Table { packing, storage: RwLock::new(storage) }
    }

    /// The same, in which some distinct `monomials` have the first numbers, in order.
    pub fn starting_with(monomials: Monomials, expected: usize) -> Table {
        let (packing, count) = (monomials.packing(), monomials.len());
        tick(monomials.words().len());
        let words = monomials.into_words().into_iter().map(AtomicU64::new).collect();
        let mut storage = Storage { words, count: count.into(), ..Storage::default() };
        storage.grow(packing.words(), expected);
        Table { packing, storage: RwLock::new(storage) }
    }

    fn storage(&self) -> RwLockReadGuard<'_, Storage> {
        self.storage.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn packing(&self) -> Packing {
        self.packing
    }

    pub fn len(&self) -> usize {
        self.storage().count.load(Relaxed)
    }

    /// Whether some exponent has outgrown the packing.
    pub fn has_overflowed(&self) -> bool {
        self.packing.has_overflowed(self.storage().bits.load(Relaxed))
    }

    /// The numbers of some monomials, whose words follow one another. Those that are new are added.
    pub fn number(&self, monomials: &[u64]) -> Vec<u32> {
        tick(monomials.len());
        let length = self.packing.words();
        let mut numbers = vec![0; monomials.len() / length];
        let mut searches =
            [(); 3].map(|()| Searches { list: vec![Search::default(); BATCH.min(numbers.len()) + 1], count: 0 });
        for (batch, numbers) in monomials.chunks(BATCH * length).zip(numbers.chunks_mut(BATCH)) {
            let storage = self.with_room(numbers.len());
            let added = unrolled!(length => storage.number(length, batch, numbers, &mut searches));
            storage.room.fetch_add(numbers.len() - added, Relaxed);
        }
        numbers
    }

    /// The storage, once it has promised room for `extra` more monomials.
    fn with_room(&self, extra: usize) -> RwLockReadGuard<'_, Storage> {
        loop {
            let storage = self.storage();
            if storage.room.fetch_update(Relaxed, Relaxed, |room| room.checked_sub(extra)).is_ok() {
                return storage;
            }
            drop(storage);
            let mut storage = self.storage.write().unwrap_or_else(PoisonError::into_inner);
            if *storage.room.get_mut() < 4 * extra {
                let count = *storage.count.get_mut();
                storage.grow(self.packing.words(), count + count / 4 + 4 * extra);
            }
        }
    }

    /// The monomials with these numbers.
    pub fn select(&self, numbers: impl ExactSizeIterator<Item = u32>) -> Monomials {
        let (storage, length) = (self.storage(), self.packing.words());
        let mut words = Vec::with_capacity(numbers.len() * length);
        unrolled!(length => for number in numbers {
            words.extend(load(&storage.words, number as usize, length));
        });
        Monomials::from_words(self.packing, words)
    }

    pub fn into_monomials(self) -> Monomials {
        let Storage { mut words, count, .. } = self.storage.into_inner().unwrap_or_else(PoisonError::into_inner);
        words.truncate(count.into_inner() * self.packing.words());
        Monomials::from_words(self.packing, words.into_iter().map(AtomicU64::into_inner).collect())
    }
}

/// The words of the monomial with this number, where each monomial has `length` words.
#[inline(always)]
fn load(words: &[AtomicU64], number: usize, length: usize) -> impl Iterator<Item = u64> {
    words[number * length..][..length].iter().map(|word| word.load(Relaxed))
}

/// Whether a slot that holds this `number` stands for the monomial that is `sought`.
#[inline(always)]
fn is_stored(words: &[AtomicU64], number: u32, sought: &[u64]) -> bool {
    let is_filled = number < CLAIMED;
    let stored = load(words, number as usize * usize::from(is_filled), sought.len());
    is_filled & (stored.zip(sought).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0)
}

impl Storage {
    /// Writes the numbers of a batch of monomials, each of `length` words, and returns how many were new. Most are found
    /// in their first slots. The three lists are scratch space.
    #[inline(always)]
    fn number(
        &self,
        length: usize,
        batch: &[u64],
        numbers: &mut [u32],
        [open, vacant, onward]: &mut [Searches; 3],
    ) -> usize {
        let (slots, words) = (&self.slots[..], &self.words[..]);
        let start = |monomial: &[u64]| first_slot(monomial.iter().copied(), slots.len());
        for (number, monomial) in numbers.iter_mut().zip(batch.chunks_exact(length)) {
            *number = slots[start(monomial)].load(Acquire);
        }
        for ((&number, monomial), place) in numbers.iter().zip(batch.chunks_exact(length)).zip(0..) {
            open.push_if(!is_stored(words, number, monomial), Search { place, slot: start(monomial) as u32 });
        }
        let mut added = 0;
        while open.count > 0 {
            // Each open search has met another monomial, an empty slot, or a slot that is being filled.
            for &mut Search { place, slot } in open.take() {
                let number = numbers[place as usize];
                vacant.push_if(number == EMPTY, Search { place, slot });
                let slot = (slot + u32::from(number < CLAIMED)) & (slots.len() - 1) as u32;
                onward.push_if(number != EMPTY, Search { place, slot });
            }
            for &mut search in vacant.take() {
                let is_claimed = slots[search.slot as usize].compare_exchange(EMPTY, CLAIMED, Relaxed, Relaxed).is_ok();
                open.push_if(is_claimed, search);
                onward.push_if(!is_claimed, search);
            }
            if open.count > 0 {
                added += open.count;
                self.store(length, batch, numbers, open.take());
            }
            let onward = onward.take();
            for search in onward.iter() {
                numbers[search.place as usize] = slots[search.slot as usize].load(Acquire);
            }
            for &mut search in onward {
                let sought = &batch[search.place as usize * length..][..length];
                open.push_if(!is_stored(words, numbers[search.place as usize], sought), search);
            }
        }
        added
    }

    /// Stores the monomials that have claimed slots. Other threads wait for those slots, so this must not tick.
    #[inline(always)]
    fn store(&self, length: usize, batch: &[u64], numbers: &mut [u32], claims: &[Search]) {
        let (first, mut bits) = (self.count.fetch_add(claims.len(), Relaxed), 0);
        for (&Search { place, slot }, number) in claims.iter().zip(first..) {
            let monomial = &batch[place as usize * length..][..length];
            for (stored, &word) in self.words[number * length..][..length].iter().zip(monomial) {
                stored.store(word, Relaxed);
                bits |= word;
            }
            self.slots[slot as usize].store(number as u32, Release);
            numbers[place as usize] = number as u32;
        }
        self.bits.fetch_or(bits, Relaxed);
    }

    /// Makes room for `capacity` monomials in all. If it is interrupted, the table stays whole.
    fn grow(&mut self, length: usize, capacity: usize) {
        if capacity >= 1 << 30 {
            exceed("a matrix has more than 2^30 columns");
        }
        let (count, capacity) = (*self.count.get_mut(), capacity.max(self.words.len() / length).max(8));
        reserve(size_of::<u64>() * (capacity * length - self.words.len()));
        self.words.reserve_exact(capacity * length - self.words.len());
        self.words.resize_with(capacity * length, AtomicU64::default);
        if SPREAD * capacity > self.slots.len() {
            let size = (SPREAD * capacity).next_power_of_two();
            reserve(size_of::<u32>() * size);
            let mut slots = vec![EMPTY; size];
            for number in 0..count {
                if number % (1 << 16) == 0 {
                    tick(0);
                }
                let mut slot = first_slot(load(&self.words, number, length), size);
                while slots[slot] != EMPTY {
                    slot = (slot + 1) & (size - 1);
                }
                slots[slot] = number as u32;
            }
            self.slots = slots.into_iter().map(AtomicU32::new).collect();
        }
        *self.room.get_mut() = capacity - count;
    }
}
