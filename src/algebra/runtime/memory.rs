//! The memory that the process holds, and which computation stops when that is too much.
//!
//! An allocator may not unwind. So whenever a thread's holdings have grown by a batch, its next tick checks the limits.

use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

pub use super::allocator::CountingAllocator;
use super::context::METER;
use super::lock;

/// A thread publishes its count once it has moved by this many bytes.
pub(super) const BATCH: usize = 1 << 16;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
/// The accounts of the computations that are running.
static RUNNING: Mutex<Vec<Arc<Account>>> = Mutex::new(Vec::new());

thread_local! {
    /// Bytes that this thread has allocated, and that are not yet in `IN_USE`.
    static UNPUBLISHED: Cell<isize> = const { Cell::new(0) };
    /// Bytes that are in `IN_USE`, and not yet in any account.
    static UNSETTLED: Cell<isize> = const { Cell::new(0) };
}

/// Records that this thread has allocated `bytes`, or freed them if that is negative.
#[inline]
pub(super) fn count(bytes: isize) {
    let pending = UNPUBLISHED.get() + bytes;
    UNPUBLISHED.set(pending);
    if pending.unsigned_abs() >= BATCH {
        publish();
    }
}

fn publish() {
    let pending = UNPUBLISHED.replace(0);
    IN_USE.fetch_add(pending, Relaxed);
    UNSETTLED.set(UNSETTLED.get() + pending);
    if pending > 0 {
        METER.with(|meter| meter.next_check.set(0));
    }
}

/// The bytes that the whole process holds.
pub fn in_use() -> usize {
    usize::try_from(IN_USE.load(Relaxed)).unwrap_or(0)
}

/// Charges to `account` what this thread has allocated, less what it has freed, since the last call.
pub(super) fn settle(account: Option<&Account>) {
    publish();
    let bytes = UNSETTLED.replace(0);
    if let Some(account) = account {
        account.0.fetch_add(bytes, Relaxed);
    }
}

/// Runs `free`, which frees what others allocated, without crediting that to this thread's computation.
pub(super) fn off_account(free: impl FnOnce()) {
    publish();
    let unsettled = UNSETTLED.get();
    free();
    publish();
    UNSETTLED.set(unsettled);
}

/// The bytes that one computation has allocated, less those that it has freed.
#[derive(Default)]
pub(super) struct Account(AtomicIsize);

/// Keeps an account on the list of those that are running.
pub(super) struct Listed<'a>(&'a Arc<Account>);

impl Drop for Listed<'_> {
    fn drop(&mut self) {
        lock(&RUNNING).retain(|account| !Arc::ptr_eq(account, self.0));
    }
}

impl Account {
    pub fn list(self: &Arc<Self>) -> Listed<'_> {
        lock(&RUNNING).push(self.clone());
        Listed(self)
    }

    /// The balance, brought up to date by a thread that works for this account.
    pub fn balance(&self) -> isize {
        settle(Some(self));
        self.0.load(Relaxed)
    }

    /// Whether the computation has to stop in place of allocating `extra` more bytes.
    pub fn must_stop(&self, extra: usize, limit: usize) -> bool {
        let own = usize::try_from(self.balance()).unwrap_or(0).saturating_add(extra);
        let total = in_use().saturating_add(extra);
        if total <= limit {
            return false;
        }
        let running = lock(&RUNNING);
        let others = running.iter().filter(|account| !std::ptr::eq(&***account, self));
        let holdings = others.filter_map(|account| usize::try_from(account.0.load(Relaxed)).ok());
        is_to_blame(own, holdings.filter(|&held| held > own).sum(), total, limit)
    }
}

/// Whether a computation that holds `own` bytes stops, when the process holds `total`, which is above `limit`, and the
/// running computations that hold more than this one have `greedier` bytes in all.
///
/// The greedier ones stop first, so this one goes on if that will be enough. But they may be slow to notice, so past a
/// ceiling every computation of some size stops. One that holds next to nothing is spared up to the ceiling.
pub(super) fn is_to_blame(own: usize, greedier: usize, total: usize, limit: usize) -> bool {
    let ceiling = limit.saturating_add(limit / 2);
    let without_greedier = total.saturating_sub(greedier);
    without_greedier > (if own < BATCH { ceiling } else { limit }) || (total > ceiling && own > limit / 64)
}
