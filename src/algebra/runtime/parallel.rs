//! Work spread over threads, under the caller's budget.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::context::{Context, Finished, with_context};
use super::{Budget, lock, pool};

/// The most threads that [`parallel_map`] would use here. Inside another parallel map, that is this one and the cores
/// that the other leaves free, as it does near its end.
pub fn threads() -> usize {
    let (most, in_parallel) = with_context(|context| {
        (context.budget.as_ref().map_or(1, |budget| budget.limits.threads.max(1)), context.in_parallel)
    });
    if in_parallel { most.min(1 + pool::free_cores()) } else { most }
}

/// How many threads could work here right now. It varies from run to run, so use it only to size a [`map_ahead`].
pub fn available_threads() -> usize {
    threads().min(1 + pool::free_cores())
}

/// Maps `items` in order, on this thread and on as many others as there are free cores. The counted work and the
/// provenance are those of a plain loop. Waking a thread costs some tens of microseconds, so each item should be worth more.
///
/// The items are started in order, so one may wait for what an earlier one gives.
pub fn parallel_map<I, T>(items: I, map: impl Fn(I::Item) -> T + Sync) -> Vec<T>
where
    I: IntoIterator<IntoIter: ExactSizeIterator + Send>,
    T: Send,
{
    parallel_map_if(true, items, map)
}

/// A [`parallel_map`] if the work `is_large`, and otherwise a plain loop.
pub fn parallel_map_if<I, T>(is_large: bool, items: I, map: impl Fn(I::Item) -> T + Sync) -> Vec<T>
where
    I: IntoIterator<IntoIter: ExactSizeIterator + Send>,
    T: Send,
{
    let mut items = items.into_iter();
    if is_large && items.len() > 1 && threads() > 1 {
        return map_on_threads(&mut items, &map);
    }
    let mut results = Vec::with_capacity(items.len());
    for item in items {
        results.push(map(item));
    }
    results
}

/// This is compiled only once for each type of item and result.
fn map_on_threads<S, T: Send>(
    items: &mut (dyn ExactSizeIterator<Item = S> + Send),
    map: &(dyn Fn(S) -> T + Sync),
) -> Vec<T> {
    let count = items.len();
    let (queue, results) = (Mutex::new(items.enumerate()), Mutex::new(Vec::from_iter((0..count).map(|_| None))));
    share_out(count, &|taken| {
        let next = lock(&queue).next();
        if let Some((index, item)) = next {
            *taken = Some(index);
            let result = map(item);
            lock(&results)[index] = Some(result);
        }
    });
    let results = std::mem::take(&mut *lock(&results));
    results.into_iter().map(|result| result.expect("every item was mapped")).collect()
}

/// Does two things at once if the work `is_large`, and otherwise one after the other. The core of the one that ends first
/// goes to the other's parallel maps.
pub fn join<A: Send, B: Send>(
    is_large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    do_both(is_large, [&mut || a = first.take().map(|task| task()), &mut || b = second.take().map(|task| task())]);
    a.zip(b).expect("both have been done")
}

fn do_both(is_large: bool, tasks: [&mut (dyn FnMut() + Send); 2]) {
    let in_parallel = with_context(|context| context.in_parallel);
    parallel_map_if(is_large, tasks, |task| Context { in_parallel, ..Context::current() }.run(task).adopt());
}

/// A result that was computed before it was known to be needed.
pub struct Ahead<T>(Finished<T>);

impl<T> Ahead<T> {
    /// The result. Only now does its work count, or a limit that it met stop the computation.
    pub fn take(self) -> T {
        self.0.adopt()
    }
}

/// Maps `items` in parallel, when only the first is sure to be needed. The caller takes that one, and then as many more in
/// order as it needs. The counted work and the provenance are then those of a plain loop that stopped there.
pub fn map_ahead<I: Sync, T: Send>(items: &[I], map: impl Fn(&I) -> T + Sync) -> Vec<Ahead<T>> {
    parallel_map(items.iter().enumerate(), |(index, item)| {
        let context = Context::current();
        Ahead(Context { is_paced: context.is_paced && index == 0, ..context }.run(|| map(item)))
    })
}

/// Does the next item, if there is one, having first set its argument to that item's index.
type Step<'a> = &'a (dyn Fn(&mut Option<usize>) + Sync);

/// The threads that work on one parallel map.
struct Crew<'a> {
    step: Step<'a>,
    context: Context,
    budget: &'a Budget,
    /// Raised when no item is left, or one has failed.
    dismissed: AtomicBool,
    finished: Mutex<Vec<(usize, Finished<()>)>>,
}

/// Calls `step` until no item is left, on up to `most` threads.
fn share_out(most: usize, step: Step) {
    let helpers = threads().min(most) - 1;
    if helpers == 0 {
        let mut taken = Some(0);
        while taken.take().is_some() {
            step(&mut taken);
        }
        return;
    }
    let context = Context { in_parallel: true, ..Context::current() };
    let budget = context.budget.clone().expect("only a budget allows threads");
    let crew = Crew { step, context, budget: &budget, dismissed: AtomicBool::new(false), finished: Mutex::default() };
    let idle = budget.helpers.beside(&|| crew.help(helpers - 1), || {
        let mut own_work = 0;
        while !crew.dismissed.load(Relaxed) {
            crew.do_item(&mut own_work);
        }
        budget.pool().idle()
    });
    drop(idle);
    // Items are taken in order, so all those before the first that failed were finished, as in a plain loop.
    let mut finished = std::mem::take(&mut *lock(&crew.finished));
    finished.sort_unstable_by_key(|(index, _)| *index);
    for (_, item) in finished {
        item.adopt();
    }
}

impl Crew<'_> {
    /// Does items whenever a core is free. Once it has found one it starts the next of `further` helpers, so at most one
    /// thread waits in vain. A thread that cannot be started leaves its share to the others.
    fn help(&self, further: usize) {
        let wait_for_core = || self.budget.pool().wait_for_core(self.budget.limits.threads, &self.dismissed);
        let Some(first_core) = wait_for_core() else { return };
        let work = || {
            let mut own_work = 0;
            for _core in std::iter::once(first_core).chain(std::iter::from_fn(wait_for_core)) {
                self.do_item(&mut own_work);
            }
        };
        match further.checked_sub(1) {
            Some(rest) => self.budget.helpers.beside(&|| self.help(rest), work),
            None => work(),
        }
    }

    /// `own_work` is that of this thread's earlier items. A plain loop would have counted at least as much by now.
    fn do_item(&self, own_work: &mut u64) {
        let mut taken = None;
        let context = Context { start: self.context.start + *own_work, ..self.context.clone() };
        let finished = context.run(|| (self.step)(&mut taken));
        *own_work += finished.work;
        if taken.is_none() || finished.outcome.is_err() {
            self.budget.pool().dismiss(&self.dismissed);
        }
        lock(&self.finished).push((taken.unwrap_or(usize::MAX), finished));
    }
}
