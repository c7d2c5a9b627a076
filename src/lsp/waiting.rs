//! Requests that lack values. Such a request is parked while those are computed, and is then answered afresh, so the
//! server's thread never waits.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;
use tokio::sync::oneshot;
use tower_lsp::lsp_types::Url;

use super::requests::Context;
use super::server::Server;
use crate::check::{Job, Key, Task};

/// How long a request may wait for values that it lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    None,
    /// At most this long, and not at all for work that has already taken this long.
    Brief(Duration),
    /// The same, and the work then goes on, so that the next such request finds it done.
    Persistent(Duration),
    /// Until every value is there, or the text changes.
    UntilEdit,
    /// Until every value is there.
    Endless,
}

/// How long a request waits, however brief, when all it lacks is the check of a result that it would write.
const CHECKING: Duration = Duration::from_secs(10);

/// A request, whatever the type of its answer.
pub trait Question: Send {
    /// Answers, unless `may_wait` and values are lacking. Gives the jobs that were.
    fn attempt(&mut self, context: Option<Context>, may_wait: bool) -> Vec<Arc<Job>>;
    /// Whether it was answered, or the editor withdrew it.
    fn is_over(&self) -> bool;
}

pub fn question<T: Send + 'static>(
    answer: impl Fn(&Context) -> Option<T> + Send + 'static,
    sender: oneshot::Sender<Option<T>>,
) -> Box<dyn Question> {
    Box::new(Typed { answer, sender: Some(sender) })
}

struct Typed<T, A> {
    answer: A,
    sender: Option<oneshot::Sender<Option<T>>>,
}

impl<T: Send, A: Fn(&Context) -> Option<T> + Send> Question for Typed<T, A> {
    fn attempt(&mut self, context: Option<Context>, may_wait: bool) -> Vec<Arc<Job>> {
        let answer = context.as_ref().and_then(&self.answer);
        let lacked = context.map_or(Vec::new(), |context| context.snapshot.into_lacked());
        if let Some(sender) = self.sender.take_if(|_| lacked.is_empty() || !may_wait) {
            sender.send(answer).ok();
        }
        lacked
    }

    fn is_over(&self) -> bool {
        self.sender.as_ref().is_none_or(oneshot::Sender::is_closed)
    }
}

/// A request that waits for values.
struct Parked {
    uri: Url,
    patience: Patience,
    since: Instant,
    question: Box<dyn Question>,
    lacked: Vec<Arc<Job>>,
}

/// The work that the latest persistent request began.
struct Persisting {
    uri: Url,
    jobs: Vec<Arc<Job>>,
    /// The document's jobs at the time. The request was about one of them, so the work ends once any has gone.
    statements: FxHashSet<Key>,
}

#[derive(Default)]
pub struct Waiting {
    parked: Vec<Parked>,
    persisting: Option<Persisting>,
    /// Whether the session has yet to hear which extra jobs are wanted now.
    probes_changed: bool,
}

impl Waiting {
    pub fn has_requests(&self) -> bool {
        !self.parked.is_empty()
    }

    /// What was lacked in a document that has changed may no longer be wanted, so each request gets another attempt.
    pub fn note_change(&mut self, name: &str) {
        self.parked
            .iter_mut()
            .filter(|request| request.uri.as_str() == name)
            .for_each(|request| request.lacked.clear());
        self.probes_changed |= self.persisting.is_some() || self.has_requests();
    }

    /// Says that the checks which some document waits for have changed.
    pub fn note_checks(&mut self) {
        self.probes_changed = true;
    }

    pub fn forget_persisting(&mut self) {
        self.probes_changed |= self.persisting.take().is_some();
    }
}

impl Server {
    pub fn take_request(&mut self, uri: Url, patience: Patience, question: Box<dyn Question>) {
        self.refresh();
        let request = Parked { uri, patience, since: Instant::now(), question, lacked: Vec::new() };
        self.attempt(request, patience != Patience::None);
    }

    fn attempt(&mut self, mut request: Parked, may_wait: bool) {
        let lacked = request.question.attempt(Context::new(self, &request.uri), may_wait);
        if matches!(request.patience, Patience::Persistent(_)) && !lacked.is_empty() {
            let statements = self.statement_keys(&request.uri);
            self.waiting.persisting = Some(Persisting { uri: request.uri.clone(), jobs: lacked.clone(), statements });
        }
        self.waiting.probes_changed |= !lacked.is_empty() || !request.lacked.is_empty();
        request.lacked = lacked;
        if !request.question.is_over() {
            self.waiting.parked.push(request);
        }
    }

    fn statement_keys(&self, uri: &Url) -> FxHashSet<Key> {
        let units = self.workspace.analysis(uri.as_str()).into_iter().flat_map(|analysis| &analysis.root().units);
        units.flat_map(|unit| &unit.jobs).filter(|job| job.task != Task::Compare).map(|job| job.key).collect()
    }

    fn lacks_nothing(&self, request: &Parked) -> bool {
        request.lacked.iter().rev().all(|job| self.workspace.session.outcome(job.key).is_some())
    }

    fn lacks_only_checks(&self, request: &Parked) -> bool {
        let statements = self.workspace.analysis(request.uri.as_str()).into_iter().flat_map(|it| &it.root().units);
        let is_check = |job: &&Arc<Job>| job.task == Task::Compare;
        let (checks, others): (Vec<_>, Vec<_>) = request.lacked.iter().partition(is_check);
        let checks: FxHashSet<Key> = checks.iter().map(|job| job.key).collect();
        others.iter().all(|job| self.workspace.session.outcome(job.key).is_some())
            && !statements.flat_map(|unit| &unit.jobs).any(|job| checks.contains(&job.key))
    }

    /// A request is about the text as it was, so it cannot wait past an edit.
    pub fn answer_parked(&mut self, uri: &Url) {
        let is_concerned = |request: &Parked| request.uri == *uri && request.patience != Patience::Endless;
        if self.waiting.parked.iter().any(is_concerned) {
            self.refresh();
            self.retry_parked(is_concerned);
        }
    }

    pub fn retry_waiting(&mut self) {
        self.retry_parked(|_| false);
        self.update_probes();
    }

    fn retry_parked(&mut self, must_answer: impl Fn(&Parked) -> bool) {
        self.update_probes();
        for request in std::mem::take(&mut self.waiting.parked) {
            let may_wait = !must_answer(&request)
                && match request.patience {
                    Patience::Brief(limit) | Patience::Persistent(limit) => {
                        let limit = if self.lacks_only_checks(&request) { CHECKING } else { limit };
                        // A value that has just come may call for a check of its text, which has yet to start.
                        let is_under_way =
                            self.lacks_nothing(&request) || self.workspace.session.has_work_younger_than(limit);
                        request.since.elapsed() < limit && is_under_way
                    }
                    Patience::None | Patience::UntilEdit | Patience::Endless => true,
                };
            if request.question.is_over() {
                self.waiting.probes_changed = true;
            } else if !may_wait || self.lacks_nothing(&request) {
                self.attempt(request, may_wait);
            } else {
                self.waiting.parked.push(request);
            }
        }
    }

    fn update_probes(&mut self) {
        if std::mem::take(&mut self.waiting.probes_changed) {
            let persisting = self.waiting.persisting.take();
            self.waiting.persisting =
                persisting.filter(|work| work.statements.is_subset(&self.statement_keys(&work.uri)));
            let brief = self.waiting.parked.iter().filter(|request| request.patience != Patience::Endless);
            let lists = brief
                .map(|request| (&request.uri, &request.lacked))
                .chain(self.waiting.persisting.iter().map(|work| (&work.uri, &work.jobs)))
                .chain(self.documents.iter().map(|(uri, document)| (uri, &document.checks)));
            self.workspace.want_probes(lists.map(|(uri, jobs)| (uri.as_str(), jobs.as_slice())));
        }
    }
}
