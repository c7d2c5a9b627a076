//! The worker that answers the editor. It never computes for long.

use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::helper::Task;
use super::{Document, HexKey, LIMITS, Question};
use crate::algebra::runtime::Limits;
use crate::check::{Job, Key};
use crate::eval::{Cause, Outcome, Problem};
use crate::ide::actions::Command;
use crate::syntax::Code;
use crate::value::Failure;

/// The work, a few milliseconds, after which a job is left to a helper.
const TRIAL: u64 = 2_000_000;
/// After this long no further job is tried until the editor's requests have been answered.
const SLICE: Duration = Duration::from_millis(25);

/// A question that the editor still has, with the jobs that its last answer lacked.
type Open = Option<(Question, Vec<Arc<Job>>)>;

#[derive(Default)]
pub struct Front {
    pub document: Document,
    hover: Open,
    actions: Open,
}

impl Front {
    pub fn edit(&mut self, text: &str) {
        (self.hover, self.actions) = (None, None);
        self.document.set(text);
        self.want_probes();
    }

    /// Tries jobs for a moment, or without `may_try` leaves them all to helpers. Says whether any may be left.
    pub fn work(&self, may_try: bool) -> bool {
        let started = Instant::now();
        while self.document.session().try_next(if may_try { TRIAL } else { 0 }) {
            if started.elapsed() > SLICE {
                return true;
            }
        }
        false
    }

    /// The answer so far. Unless it is final, the jobs that it lacks are wanted until the next question of its kind.
    pub fn pose(&mut self, question: Question) -> Value {
        let (answer, lacked) = question.answer(&self.document);
        let is_final = lacked.is_empty();
        match question {
            Question::Hover(_) => self.hover = Some((question, lacked)),
            Question::Actions(_) => self.actions = Some((question, lacked)),
        }
        self.want_probes();
        json!({"answer": answer, "isFinal": is_final})
    }

    pub fn withdraw_hover(&mut self) {
        self.hover = None;
        self.want_probes();
    }

    fn open(&self) -> impl Iterator<Item = &(Question, Vec<Arc<Job>>)> {
        self.hover.iter().chain(&self.actions)
    }

    fn want_probes(&self) {
        self.document.workspace.want_probes(self.open().map(|(_, lacked)| (Document::NAME, &lacked[..])));
    }

    /// Carries out an action's command. Only the one that shows a value gives anything.
    pub fn command(&self, command: Command, key: Key) -> Option<String> {
        let session = self.document.session();
        match command {
            Command::Stop => session.cancel(key),
            Command::RunAgain => session.rerun(key, LIMITS),
            Command::RunWithoutTimeLimit => session.rerun(key, Limits { time: None, ..LIMITS }),
            Command::Prove => session.rerun(key, Limits { time: None, certify: true, ..LIMITS }),
            Command::ShowValue => return Some(session.outcome(key)?.computed()?.shown.as_ref()?.wrapped()),
            // Only an insertion has this command, and none is offered.
            Command::Record => {}
        }
        None
    }

    /// Stops the jobs that helpers have, and those that wait for a helper.
    pub fn stop_all(&self) {
        let session = self.document.session();
        while session.delegate().is_some() {}
        for (key, ..) in session.running() {
            session.cancel(key);
        }
    }

    pub fn delegate(&self) -> Option<Task> {
        let (key, limits) = self.document.session().delegate()?;
        let lacking = self.open().find(|(_, lacked)| lacked.iter().any(|job| job.key == key));
        Some(Task {
            key: HexKey(key),
            text: self.document.snapshot().analysis.input.text.clone(),
            question: lacking.map(|(question, _)| *question),
            is_timed: limits.time.is_some(),
            certify: limits.certify,
        })
    }

    /// Takes a helper's outcome. There is none if the browser has ended the helper.
    pub fn deliver(&self, key: Key, encoded: Option<&str>) {
        let outcome = encoded.and_then(|encoded| serde_json::from_str(encoded).ok()).unwrap_or_else(|| {
            let failure = Failure::new(Code::Limit, "the browser could not finish this, for lack of memory or stack")
                .with_hint("download the document, and run it with the `ideal` command");
            Outcome::Failed(Problem { failure, site: 0, cause: Cause::Memory, warnings: Vec::new() })
        });
        self.document.session().deliver(key, outcome, encoded.map_or(0, str::len));
    }
}
