//! What the server tells the editor unasked: diagnostics, that results have changed, and what is running.

use std::time::{Duration, Instant};

use lsp_types::{Diagnostic, MessageType, PublishDiagnosticsParams, Url};
use serde_json::{Value, json};

use super::requests::Context;
use super::server::Server;
use crate::check::Task;
use crate::ide::hints::is_bare_query;
use crate::ide::recording::Writing;

/// After an edit, results that come within this time are published with the checker's, and so do not flicker.
const SETTLING: Duration = Duration::from_millis(15);
/// Work shorter than this shows no mark, and a mark's progress changes no more often.
const NOTICEABLE: Duration = Duration::from_millis(300);
const PROGRESS_TOKEN: &str = "ideal/running";

/// What the editor last heard about a document.
#[derive(Default)]
pub struct Published {
    version: Option<i32>,
    diagnostics: Vec<Diagnostic>,
    results_version: u64,
    running: Vec<Value>,
}

#[derive(Default)]
pub struct Publisher {
    has_news: bool,
    /// Until then news waits, unless there is no more to come soon.
    quiet_until: Option<Instant>,
    last_time: Option<Instant>,
    /// How many progress bars there have been, and whether the last is still up.
    progress: (u64, bool),
}

impl Publisher {
    pub fn note_news(&mut self) {
        self.has_news = true;
    }

    pub fn note_edit(&mut self) {
        self.note_news();
        self.quiet_until = self.quiet_until.or(Some(Instant::now() + SETTLING));
    }

    pub fn has_news(&self) -> bool {
        self.has_news || self.progress.1
    }
}

impl Server {
    pub fn publish_if_due(&mut self) {
        let session = &self.workspace.session;
        let Publisher { has_news, quiet_until, last_time, progress: (_, shows_progress) } = self.publisher;
        let is_calm = quiet_until.is_none_or(|time| time <= Instant::now()) || !session.has_work_younger_than(SETTLING);
        let has_progress = shows_progress || !session.running().is_empty();
        if has_news && is_calm || has_progress && last_time.is_none_or(|time| time.elapsed() >= NOTICEABLE) {
            self.publish();
        }
    }

    /// Sends whatever has changed.
    pub fn publish(&mut self) {
        let started = Instant::now();
        self.refresh();
        self.publisher.has_news = false;
        let uris: Vec<Url> = self.documents.keys().cloned().collect();
        uris.iter().for_each(|uri| self.record_requested(uri));
        let changed = uris.iter().filter_map(|uri| self.publish_document(uri)).filter(|&changed| changed).count();
        if changed > 0 && self.abilities.hint_refresh {
            self.outbox.request("workspace/inlayHint/refresh", None);
        }
        self.publish_progress();
        // While results stream in, publishing takes at most a fifth of the time.
        let is_streaming = self.workspace.session.has_work_younger_than(SETTLING);
        self.publisher.quiet_until = is_streaming.then(|| Instant::now() + SETTLING.max(4 * started.elapsed()));
        self.publisher.last_time = Some(started);
    }

    /// Tells whether the results have changed.
    fn publish_document(&mut self, uri: &Url) -> Option<bool> {
        let context = Context::new(self, uri)?;
        let (snapshot, version) = (&context.snapshot, context.document.version);
        // The version is read first, so that a result which comes meanwhile is news at the next look.
        let (results_version, report) = (self.workspace.results_version(uri.as_str()), snapshot.problems());
        let running = snapshot.running(NOTICEABLE).into_iter();
        let now = Published {
            version: Some(version),
            diagnostics: context.diagnostics(&report),
            results_version,
            running: running
                .map(|(unit, _, message)| json!({"range": context.range(unit.span), "message": message}))
                .collect(),
        };

        let before = &context.document.published;
        let has_new_diagnostics = now.version != before.version || now.diagnostics != before.diagnostics;
        let has_new_results = now.results_version != before.results_version;
        if has_new_diagnostics {
            let params = PublishDiagnosticsParams::new(uri.clone(), now.diagnostics.clone(), now.version);
            self.outbox.notify("textDocument/publishDiagnostics", params);
        }
        if self.abilities.status && (has_new_diagnostics || has_new_results || now.running != before.running) {
            self.outbox.notify("ideal/status", json!({"uri": uri, "version": version, "running": now.running}));
        }
        self.documents.get_mut(uri)?.published = now;
        Some(has_new_results)
    }

    /// Records the inserted queries that have now ended.
    fn record_requested(&mut self, uri: &Url) {
        let Some(context) = Context::new(self, uri).filter(|context| !context.document.to_record.is_empty()) else {
            return;
        };
        let (snapshot, mut waiting) = (&context.snapshot, context.document.to_record.clone());
        let mut edits = Vec::new();
        for unit in snapshot.analysis.root().units.iter().filter(|unit| is_bare_query(unit)) {
            let place = unit.job(Task::Query).and_then(|job| waiting.iter().position(|key| *key == job.key));
            let Some((place, writing)) = place.and_then(|place| Some((place, snapshot.recording(unit)?))) else {
                continue;
            };
            match writing {
                Writing::Later => continue,
                Writing::Ready(ready) => edits.extend(ready),
                Writing::Refused(why) => {
                    self.show_message(MessageType::WARNING, format!("Nothing is recorded: {why}."))
                }
            }
            waiting.remove(place);
        }
        if !edits.is_empty() {
            let params = json!({"label": "Record result", "edit": context.edit(&edits)});
            self.outbox.request("workspace/applyEdit", Some(params));
        }
        let checks = context.snapshot.into_lacked();
        self.documents
            .entry(uri.clone())
            .and_modify(|document| (document.to_record, document.checks) = (waiting, checks));
        self.waiting.note_checks();
        self.retry_waiting();
    }

    /// One progress bar, for the work that has run longest.
    fn publish_progress(&mut self) {
        let running = self.workspace.session.running();
        let longest = running.first().filter(|(_, elapsed, _)| *elapsed >= NOTICEABLE && self.abilities.progress);
        let (count, is_shown) = self.publisher.progress;
        let count = count + u64::from(longest.is_some() && !is_shown);
        let token = format!("{PROGRESS_TOKEN}/{count}");
        let message = longest.map(|(_, elapsed, progress)| format!("{} s  {progress}", elapsed.as_secs()));
        let value = match (message, is_shown) {
            (None, false) => return,
            (None, true) => json!({"kind": "end"}),
            (Some(message), true) => json!({"kind": "report", "message": message.trim(), "cancellable": true}),
            (Some(message), false) => {
                self.outbox.request("window/workDoneProgress/create", Some(json!({"token": token})));
                json!({"kind": "begin", "title": "Computing", "message": message.trim(), "cancellable": true})
            }
        };
        self.outbox.notify("$/progress", json!({"token": token, "value": value}));
        self.publisher.progress = (count, longest.is_some());
    }
}
