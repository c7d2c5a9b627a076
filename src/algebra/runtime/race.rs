//! Several ways to one result, of which the one that needs least work for its share is taken.
//!
//! A race goes in rounds. In each, every runner in turn is granted more work, in proportion to its share, and the first
//! whose whole work fits in what it has been granted wins. So the winner depends on counted work alone, and a race costs
//! the winner's work over its share.
//!
//! A runner has a thread, which sleeps when it has used its grant. Where cores are free, the later runners of a round
//! take their turns early, beside the current one. Where no thread can be started, a runner is restarted with twice the
//! allowance whenever its grant outgrows the last one. The referee is the same in all three cases.

use std::panic::resume_unwind;
use std::sync::{Arc, Mutex};
use std::thread::{self, Scope};

use super::context::{Context, Finished};
use super::lane::Lane;
use super::stack::spawn;
use super::work::{count, within};
use super::{Interrupt, lock, pool};

/// The work granted for each share in the first round. Each later round grants an eighth more than the one before.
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

/// The result of the first runner to give one. A runner that meets the memory limit or a fixed limit drops out, and
/// stops the statement only if no other arrives.
pub fn race<T: Send>(runners: &[Runner<T>]) -> Option<T> {
    if runners.len() < 2 {
        return runners.iter().find_map(|runner| (runner.work)());
    }
    let results: Vec<Mutex<Option<T>>> = runners.iter().map(|_| Mutex::new(None)).collect();
    let shares: Vec<u64> = runners.iter().map(|runner| runner.share).collect();
    let run = |index: usize| {
        let result = (runners[index].work)();
        let has_arrived = result.is_some();
        *lock(&results[index]) = result;
        has_arrived
    };
    let winner = referee(&shares, &run)?;
    lock(&results[winner]).take()
}

/// Runs the runner with an index from its start, and says whether it gave a result.
type Run<'a> = &'a (dyn Fn(usize) -> bool + Sync);

/// The index of the winner.
fn referee(shares: &[u64], run: Run) -> Option<usize> {
    thread::scope(|scope| {
        let entrant = |(index, &share)| Entrant { index, share, run, granted: 0, charged: 0, state: State::Unstarted };
        let mut entrants: Vec<Entrant> = shares.iter().enumerate().map(entrant).collect();
        let (mut grant, mut level, mut failure) = (FIRST_GRANT, 0_u64, None);
        while !entrants.is_empty() {
            level = level.saturating_add(grant);
            grant = grant.saturating_add(grant / 8);
            let mut turn = 0;
            while turn < entrants.len() {
                // The referee's own core goes to the runner whose turn it is. The first round is too short to share.
                let early = if level == FIRST_GRANT { 0 } else { pool::free_cores() };
                for entrant in entrants[turn..].iter_mut().take(1 + early) {
                    entrant.grant(scope, level);
                }
                let Some(finished) = entrants[turn].take_turn() else {
                    turn += 1;
                    continue;
                };
                let index = entrants.remove(turn).index;
                match finished.outcome {
                    Ok(false) => {}
                    Err(payload)
                        if matches!(payload.downcast_ref(), Some(Interrupt::Memory(_) | Interrupt::Limit(_))) =>
                    {
                        failure = Some(payload);
                    }
                    outcome => {
                        Finished { outcome, work: 0, randomised: finished.randomised }.adopt();
                        return Some(index);
                    }
                }
            }
        }
        failure.map(|payload| resume_unwind(payload))
    })
}

/// A runner, as the referee sees it.
struct Entrant<'scope> {
    index: usize,
    share: u64,
    run: Run<'scope>,
    granted: u64,
    /// How much of its work has been counted for the referee.
    charged: u64,
    state: State<'scope>,
}

enum State<'scope> {
    Unstarted,
    OnThread(RunnerThread<'scope>),
    /// It has no thread, and is known to need more work than this.
    Restarting(u64),
    /// It has ended, perhaps with more work than it has been granted so far.
    Ended(Finished<bool>),
}

struct RunnerThread<'scope> {
    lane: AbandonOnDrop,
    handle: thread::ScopedJoinHandle<'scope, Finished<bool>>,
}

/// Wakes a runner, to unwind, however the race ends.
struct AbandonOnDrop(Arc<Lane>);

impl Drop for AbandonOnDrop {
    fn drop(&mut self) {
        self.0.abandon();
    }
}

impl<'scope> Entrant<'scope> {
    /// Grants `level` units of work for each share, in all. A runner that has a thread sets off at once.
    fn grant(&mut self, scope: &'scope Scope<'scope, '_>, level: u64) {
        self.granted = level.saturating_mul(self.share);
        match &self.state {
            State::Unstarted => self.state = self.start(scope).map_or(State::Restarting(0), State::OnThread),
            State::OnThread(thread) => thread.lane.0.grant(self.granted),
            State::Restarting(_) | State::Ended(_) => {}
        }
    }

    fn start(&self, scope: &'scope Scope<'scope, '_>) -> Option<RunnerThread<'scope>> {
        let outer = Context::current().uncounted();
        let lane = Lane::new(outer.lane.clone());
        lane.grant(self.granted);
        let context = Context { lane: Some(lane.clone()), is_paced: true, may_wait: false, start: 0, ..outer };
        let (run, index, own_lane) = (self.run, self.index, lane.clone());
        let handle = spawn(scope, move || {
            let budget = context.budget.clone();
            let core = budget.as_ref().map(|budget| budget.pool().occupy());
            let finished = context.run(|| run(index));
            drop(core);
            own_lane.end();
            finished
        })?;
        Some(RunnerThread { lane: AbandonOnDrop(lane), handle })
    }

    /// How the runner ended, if its whole work fits in what it has been granted. Counts the work of the turn.
    fn take_turn(&mut self) -> Option<Finished<bool>> {
        let state = match std::mem::replace(&mut self.state, State::Unstarted) {
            State::OnThread(thread) if thread.lane.0.wait(self.granted) => {
                State::Ended(thread.handle.join().unwrap_or_else(|payload| resume_unwind(payload)))
            }
            State::Restarting(too_little) if too_little < self.granted => {
                let allowance = self.granted.saturating_mul(2);
                let finished = within(Context::current().uncounted(), allowance, || (self.run)(self.index));
                finished.map_or(State::Restarting(allowance), State::Ended)
            }
            state => state,
        };
        match state {
            State::Ended(finished) if finished.work <= self.granted => {
                count(finished.work.saturating_sub(self.charged));
                Some(finished)
            }
            state => {
                self.state = state;
                count(self.granted - std::mem::replace(&mut self.charged, self.granted));
                None
            }
        }
    }
}
