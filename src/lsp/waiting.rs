//! Requests that lack values. Such a request is parked while those are computed, and is then answered afresh, so the
//! server's thread never waits.

use std::sync::Arc;
use std::time::{Duration, Instant};

use lsp_types::Url;
use serde_json::Value;

use super::message::{Answer, Error, Reply};
use super::requests::Context;
use super::server::Server;
use crate::check::{Job, Task};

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
    /// Until every value is there, and the diagnostics have been published.
    Endless,
}

/// How long a request waits, however brief, when all it lacks is the check of a result that it would write.
const CHECKING: Duration = Duration::from_secs(10);

/// Answers a request about a document with the values that there are so far.
pub type Question = Box<dyn Fn(&Context) -> Answer>;

/// A request that waits for values.
struct Parked {
    uri: Url,
    patience: Patience,
    since: Instant,
    question: Question,
    reply: Reply,
    lacked: Vec<Arc<Job>>,
}

/// The work that the latest persistent request began.
struct Persisting {
    uri: Url,
    jobs: Vec<Arc<Job>>,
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
    /// A persistent request was about one of the document's jobs, so its work ends once any has gone.
    pub fn note_change(&mut self, name: &str, has_lost_work: bool) {
        self.parked
            .iter_mut()
            .filter(|request| request.uri.as_str() == name)
            .for_each(|request| request.lacked.clear());
        self.probes_changed |= self.persisting.is_some() || self.has_requests();
        self.persisting.take_if(|work| has_lost_work && work.uri.as_str() == name);
    }

    /// Gives up the request with this id, if it is waiting.
    pub fn withdraw(&mut self, id: &Value) {
        for request in self.parked.extract_if(.., |request| request.reply.is_for(id)) {
            request.reply.send(Err(Error::CANCELLED));
            self.probes_changed = true;
        }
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
    /// The answer is `null` if the document is not open.
    pub fn take_request(&mut self, uri: Url, patience: Patience, question: Question, reply: Reply) {
        self.refresh();
        let request = Parked { uri, patience, since: Instant::now(), question, reply, lacked: Vec::new() };
        self.attempt(request, patience != Patience::None);
    }

    /// Answers the request, unless it `may_wait` and values are lacking.
    fn attempt(&mut self, mut request: Parked, may_wait: bool) {
        let (answer, lacked) = match Context::new(self, &request.uri) {
            Some(context) => ((request.question)(&context), context.snapshot.into_lacked()),
            None => (Ok(Value::Null), Vec::new()),
        };
        if matches!(request.patience, Patience::Persistent(_)) && !lacked.is_empty() {
            self.waiting.persisting = Some(Persisting { uri: request.uri.clone(), jobs: lacked.clone() });
        }
        self.waiting.probes_changed |= !lacked.is_empty() || !request.lacked.is_empty();
        request.lacked = lacked;
        if may_wait && !request.lacked.is_empty() {
            return self.waiting.parked.push(request);
        }
        if request.patience == Patience::Endless {
            self.publish();
        }
        request.reply.send(answer);
    }

    fn lacks_nothing(&self, request: &Parked) -> bool {
        request.lacked.iter().rev().all(|job| self.workspace.session.outcome(job.key).is_some())
    }

    fn lacks_only_checks(&self, request: &Parked) -> bool {
        request.lacked.iter().all(|job| match job.task {
            Task::Compare => !self.workspace.has_job(request.uri.as_str(), job.key),
            _ => self.workspace.session.outcome(job.key).is_some(),
        })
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
            if !may_wait || self.lacks_nothing(&request) {
                self.attempt(request, may_wait);
            } else {
                self.waiting.parked.push(request);
            }
        }
    }

    fn update_probes(&mut self) {
        if std::mem::take(&mut self.waiting.probes_changed) {
            let brief = self.waiting.parked.iter().filter(|request| request.patience != Patience::Endless);
            let lists = brief
                .map(|request| (&request.uri, &request.lacked))
                .chain(self.waiting.persisting.iter().map(|work| (&work.uri, &work.jobs)))
                .chain(self.documents.iter().map(|(uri, document)| (uri, &document.checks)));
            self.workspace.want_probes(lists.map(|(uri, jobs)| (uri.as_str(), jobs.as_slice())));
        }
    }
}
