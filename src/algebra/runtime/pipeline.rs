//! A parallel map whose results are taken in order while later ones are still being made.
//!
//! So a step that only one thread can do, such as writing to a file, runs beside the map instead of after it.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, PoisonError};

use super::{lock, parallel_map, pool, threads};

/// For each thread, how many results may be made before the earliest of them is taken.
const LEAD: usize = 4;

/// Maps `items`, in parallel if the work `is_large`, and gives each result to `take`, in order and one at a time. Only a
/// few results are held at once. The counted work and the provenance are those of a plain loop.
pub fn pipeline<I, T>(is_large: bool, items: I, map: impl Fn(I::Item) -> T + Sync, mut take: impl FnMut(T) + Send)
where
    I: IntoIterator<IntoIter: ExactSizeIterator + Send>,
    T: Send,
{
    let mut items = items.into_iter();
    if is_large && items.len() > 1 && threads() > 1 {
        return on_threads(&mut items, &map, &mut take);
    }
    for item in items {
        take(map(item));
    }
}

struct Queue<'a, T> {
    /// How many results have been taken.
    taken: usize,
    ready: BTreeMap<usize, T>,
    /// It is absent while a thread is using it.
    take: Option<&'a mut (dyn FnMut(T) + Send)>,
    /// Whether a thread has been interrupted, so that its result will never come.
    is_broken: bool,
}

/// One thread's work on one item. If it is dropped unfinished, the waiting threads are told.
struct Turn<'a, 'b, T> {
    queue: &'a Mutex<Queue<'b, T>>,
    moved: &'a Condvar,
    is_finished: bool,
}

impl<T> Drop for Turn<'_, '_, T> {
    fn drop(&mut self) {
        if !self.is_finished {
            lock(self.queue).is_broken = true;
            self.moved.notify_all();
        }
    }
}

/// This is compiled only once for each type of item and result.
fn on_threads<S, T: Send>(
    items: &mut (dyn ExactSizeIterator<Item = S> + Send),
    map: &(dyn Fn(S) -> T + Sync),
    take: &mut (dyn FnMut(T) + Send),
) {
    let queue = Mutex::new(Queue { taken: 0, ready: BTreeMap::new(), take: Some(take), is_broken: false });
    let (moved, window) = (Condvar::new(), LEAD * threads());
    parallel_map(items.enumerate(), |(index, item)| {
        let is_early = |queue: &mut Queue<T>| !queue.is_broken && index >= queue.taken + window;
        if is_early(&mut lock(&queue)) {
            pool::while_idle(|| drop(moved.wait_while(lock(&queue), is_early).unwrap_or_else(PoisonError::into_inner)));
        }
        if lock(&queue).is_broken {
            return;
        }
        let mut turn = Turn { queue: &queue, moved: &moved, is_finished: false };
        turn.deliver(index, map(item));
    });
}

impl<T> Turn<'_, '_, T> {
    /// Adds a result, and takes all those whose turn has come, unless another thread is doing that.
    fn deliver(&mut self, index: usize, result: T) {
        let mut queue = lock(self.queue);
        queue.ready.insert(index, result);
        if let Some(take) = queue.take.take() {
            let mut next = queue.taken;
            while let Some(result) = queue.ready.remove(&next) {
                drop(queue);
                take(result);
                next += 1;
                queue = lock(self.queue);
                queue.taken = next;
                self.moved.notify_all();
            }
            queue.take = Some(take);
        }
        self.is_finished = true;
    }
}
