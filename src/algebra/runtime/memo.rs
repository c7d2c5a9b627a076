//! Results shared between statements, even while they are being computed.

use std::any::{Any, TypeId};
use std::hash::{Hash, Hasher};
use std::sync::Condvar;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::Xxh3Default;

use super::*;

/// Lengths hash as 64 bits whatever the machine.
struct Fingerprinter(Xxh3Default);

impl Hasher for Fingerprinter {
    fn finish(&self) -> u64 {
        self.0.digest()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }
}

/// A 128-bit hash that is the same on every run.
pub fn fingerprint(value: &(impl Hash + ?Sized)) -> u128 {
    let mut hasher = Fingerprinter(Xxh3Default::new());
    value.hash(&mut hasher);
    hasher.0.digest128()
}

type Key = (u128, TypeId, bool);

/// A result that took less work than this, about a millisecond, is cheap.
const CHEAP_WORK: u64 = 500_000;
/// Every edit in an editor may leave a few cheap results, so these are bounded in number.
const MOST_CHEAP: usize = 2048;

#[derive(Clone)]
struct Entry {
    value: Arc<dyn Any + Send + Sync>,
    randomised: bool,
    work: u64,
    bytes: usize,
    last_used: u64,
}

#[derive(Default)]
struct Table {
    /// `None` while some thread computes the value.
    entries: FxHashMap<Key, Option<Entry>>,
    bytes: usize,
    cheap: usize,
    clock: u64,
}

/// A cache of bounded size, which forgets what was used longest ago.
pub struct Memo {
    capacity: usize,
    table: Mutex<Table>,
    changed: Condvar,
}

impl Memo {
    pub fn new(capacity: usize) -> Arc<Memo> {
        Arc::new(Memo { capacity, table: Mutex::default(), changed: Condvar::new() })
    }

    /// The entry; or, if there is none, whether it now falls to this thread.
    fn find_or_claim(&self, key: Key) -> Result<Entry, bool> {
        loop {
            let mut table = lock(&self.table);
            table.clock += 1;
            let now = table.clock;
            match table.entries.get_mut(&key) {
                Some(Some(entry)) => {
                    entry.last_used = now;
                    return Ok(entry.clone());
                }
                // An attempt must end after its allowance, however long the other thread takes.
                Some(None) if ALLOWANCE.get() != u64::MAX => return Err(false),
                Some(None) => drop(self.changed.wait_timeout(table, Duration::from_millis(10))),
                None => {
                    table.entries.insert(key, None);
                    return Err(true);
                }
            }
            reserve(0);
        }
    }

    fn settle(&self, key: Key, entry: Option<Entry>) {
        let mut table = lock(&self.table);
        table.entries.remove(&key);
        if let Some(entry) = entry {
            table.bytes += entry.bytes;
            table.cheap += usize::from(entry.work < CHEAP_WORK);
            let last_used = table.clock;
            table.entries.insert(key, Some(Entry { last_used, ..entry }));
        }
        if table.bytes > self.capacity || table.cheap > MOST_CHEAP {
            let bytes = if table.bytes > self.capacity { self.capacity / 2 } else { self.capacity };
            table.shrink_to(bytes, key);
        }
        self.changed.notify_all();
    }
}

impl Table {
    /// Also halves the room for cheap results.
    fn shrink_to(&mut self, bytes: usize, spared: Key) {
        let described = |(key, entry): (&Key, &Option<Entry>)| {
            entry.as_ref().map(|entry| (entry.last_used, entry.bytes, entry.work < CHEAP_WORK, *key))
        };
        let mut finished: Vec<_> = self.entries.iter().filter_map(described).collect();
        finished.sort_unstable_by_key(|&(last_used, ..)| last_used);
        for (_, size, is_cheap, key) in finished {
            if (self.bytes > bytes || is_cheap && self.cheap > MOST_CHEAP / 2) && key != spared {
                self.entries.remove(&key);
                self.bytes -= size;
                self.cheap -= usize::from(is_cheap);
            }
        }
    }
}

/// Publishes the entry, or on an interrupt hands the work to whoever waits for it.
struct Claim<'a>(&'a Memo, Key, Option<Entry>);

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        self.0.settle(self.1, self.2.take());
    }
}

/// `compute()`, done once for each `input` and result type. A remembered result is charged its original work and
/// provenance, so nothing downstream can tell whether it was remembered. `compute` must not ask for its own `input`.
pub fn shared<T: Any + Send + Sync>(input: &impl Hash, compute: impl FnOnce() -> T) -> Arc<T> {
    let Some(budget) = with_current(Arc::clone) else { return Arc::new(compute()) };
    let key = (fingerprint(input), TypeId::of::<T>(), budget.limits.certify);
    let entry = match budget.memo.find_or_claim(key) {
        Ok(entry) => {
            tick(entry.work as usize);
            entry
        }
        Err(false) => return Arc::new(compute()),
        Err(true) => {
            let mut claim = Claim(&budget.memo, key, None);
            let work = WORK.get();
            let ((value, randomised), bytes) = measure_retained(|| track_randomised(|| Arc::new(compute())));
            claim.2.insert(Entry { value, randomised, work: WORK.get() - work, bytes, last_used: 0 }).clone()
        }
    };
    if entry.randomised {
        note_randomised();
    }
    entry.value.downcast().expect("the type is part of the key")
}

/// Runs `work`, and gives the bytes that it left allocated, plus some for the bookkeeping of a cache entry.
pub fn measure_retained<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let allocated = || {
        let fresh = memory::take_allocated();
        with_current(|budget| budget.allocated.fetch_add(fresh, Relaxed) + fresh).unwrap_or(0)
    };
    let before = allocated();
    let value = work();
    (value, usize::try_from(allocated() - before).unwrap_or(0) + 256)
}
