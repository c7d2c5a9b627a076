//! Several ways to one result, run by turns until one of them arrives.
//!
//! Each runner has a thread, which serves as a coroutine: it sleeps whenever its counted work passes what it has been
//! granted. Nothing is restarted, so a race costs the winner's work over its share. The clock plays no part, and the
//! winner is the same on every machine.

use std::sync::Condvar;
use std::thread;

use super::*;

/// The work granted for each share in the first round.
const FIRST_GRANT: u64 = 1 << 15;

/// One way to the result. It gives `None` if it finds that it does not apply.
pub struct Runner<'a, T> {
    share: u64,
    work: Box<dyn Fn() -> Option<T> + Send + Sync + 'a>,
}

impl<'a, T> Runner<'a, T> {
    /// A runner that gets work in proportion to its `share`, a small number.
    pub fn new(share: u64, work: impl Fn() -> Option<T> + Send + Sync + 'a) -> Self {
        Runner { share, work: Box::new(work) }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Waiting,
    Running,
    Ended,
    Abandoned,
}

/// Where a runner and the thread that started the race meet.
#[derive(Default)]
pub(super) struct Lane {
    /// With the work granted so far.
    state: Mutex<(Status, u64)>,
    changed: Condvar,
}

thread_local! {
    pub(super) static LANE: RefCell<Option<Arc<Lane>>> = const { RefCell::new(None) };
}

/// In a race, sleeps until `work` has been granted.
pub(super) fn keep_pace(work: u64) {
    let Some(lane) = LANE.with_borrow(Option::clone) else { return };
    let mut state = lock(&lane.state);
    while work >= state.1 && state.0 != Status::Abandoned {
        if std::mem::replace(&mut state.0, Status::Waiting) == Status::Running {
            lane.changed.notify_all();
        }
        state = lane.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
    }
    if state.0 == Status::Abandoned {
        drop(state);
        resume_unwind(Box::new(Interrupt::Cancelled));
    }
}

impl Lane {
    /// Lets the runner do `work` more, and returns whether it has ended.
    fn grant(&self, work: u64) -> bool {
        let mut state = lock(&self.state);
        *state = (Status::Running, state.1.saturating_add(work));
        self.changed.notify_all();
        let running = |state: &mut (Status, u64)| state.0 == Status::Running;
        self.changed.wait_while(state, running).unwrap_or_else(PoisonError::into_inner).0 == Status::Ended
    }

    fn close(&self, status: Status) {
        lock(&self.state).0 = status;
        self.changed.notify_all();
    }
}

/// Wakes the runner, to unwind, however the race ends.
struct Entry(Arc<Lane>);

impl Drop for Entry {
    fn drop(&mut self) {
        self.0.close(Status::Abandoned);
    }
}

/// A runner's result, and whether it took a randomised step.
type Outcome<T> = thread::Result<(Option<T>, bool)>;

fn start<'scope, T: Send>(
    scope: &'scope thread::Scope<'scope, '_>,
    runner: &'scope Runner<T>,
) -> Option<(Entry, thread::ScopedJoinHandle<'scope, Outcome<T>>)> {
    let (budget, in_parallel) = (with_current(Arc::clone), parallel::IN_PARALLEL.get());
    let entry = Entry(Arc::default());
    let lane = entry.0.clone();
    let run = move || {
        CURRENT.set(budget);
        LANE.set(Some(lane.clone()));
        parallel::IN_PARALLEL.set(in_parallel);
        // Like an attempt, a runner must not wait for a shared result, which a sleeping rival may have claimed.
        ALLOWANCE.set(u64::MAX - 1);
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            keep_pace(0);
            let result = track_randomised(&runner.work);
            keep_pace(WORK.get());
            result
        }));
        with_current(|budget| budget.allocated.fetch_add(memory::take_allocated(), Relaxed));
        lane.close(Status::Ended);
        outcome
    };
    Some((entry, thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run).ok()?))
}

/// The result of the first runner to give one. A runner that meets the memory limit or a fixed limit drops out, and
/// stops the statement only if no other arrives.
pub fn race<T: Send>(runners: &[Runner<T>]) -> Option<T> {
    let in_sequence = || runners.iter().find_map(|runner| (runner.work)());
    if runners.len() < 2 {
        return in_sequence();
    }
    thread::scope(|scope| {
        let started = runners.iter().map(|runner| Some((runner.share, start(scope, runner)?)));
        let Some(mut running) = started.collect::<Option<std::collections::VecDeque<_>>>() else {
            return in_sequence();
        };
        let (mut grant, mut failure) = (FIRST_GRANT, None);
        while let Some((share, (entry, handle))) = running.pop_front() {
            let ended = entry.0.grant(share * grant);
            tick((share * grant) as usize);
            if !ended {
                running.push_back((share, (entry, handle)));
                grant += grant / (8 * running.len() as u64);
                continue;
            }
            match handle.join().and_then(|outcome| outcome) {
                Ok((None, _)) => {}
                Ok((result, randomised)) => {
                    RANDOMISED.set(RANDOMISED.get() || randomised);
                    return result;
                }
                Err(payload) if matches!(payload.downcast_ref(), Some(Interrupt::Memory(_) | Interrupt::Limit(_))) => {
                    failure = Some(payload);
                }
                Err(payload) => resume_unwind(payload),
            }
        }
        failure.map(|payload| resume_unwind(payload))
    })
}
