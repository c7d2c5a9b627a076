//! The thread that owns the documents. It takes messages in order, and between them tells the editor what is new.

use std::collections::BTreeMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use lsp_types::{DidChangeTextDocumentParams, MessageType, ShowMessageParams, TextDocumentItem, Url};

use super::buffer::Buffer;
use super::message::{Incoming, Reply};
use super::publish::{Published, Publisher};
use super::routing::Stage;
use super::settings::{Abilities, Settings};
use super::transport::Outbox;
use super::waiting::Waiting;
use crate::algebra::runtime::STACK_SIZE;
use crate::check::{Job, Key};
use crate::eval::{Pace, Session};
use crate::ide::{Input, Workspace};
use crate::syntax::markdown;

/// The longest value, in bytes, that the preview typesets from its tree. A longer one is not worth the memory.
const LONGEST_TYPESET: usize = 20_000;

/// How often the server looks at the clock and at new results while anything runs.
const BUSY_TICK: Duration = Duration::from_millis(20);
const DISK_POLL: Duration = Duration::from_millis(300);
/// How long after an edit proofs may start in the background.
const PAUSE_IN_TYPING: Duration = Duration::from_millis(500);

enum Message {
    Editor(Incoming, Option<Reply>),
    /// Some job has ended.
    News,
    Finish(mpsc::Sender<()>),
}

/// The way to the server's thread.
#[derive(Clone)]
pub struct Handle(mpsc::Sender<Message>);

impl Handle {
    pub fn start(outbox: Outbox) -> io::Result<Handle> {
        let (sender, messages) = mpsc::channel();
        let (has_news, waker) = (Arc::new(AtomicBool::new(false)), sender.clone());
        let (settings, flag) = (Settings::default(), has_news.clone());
        let session = Session::new(settings.limits.clone(), Pace::Interactive, move || {
            if !flag.swap(true, SeqCst) {
                waker.send(Message::News).ok();
            }
        });
        session.keep_data(LONGEST_TYPESET);
        let run = move || Server::new(outbox, settings, session).run(&messages, &has_news);
        std::thread::Builder::new().name("documents".into()).stack_size(STACK_SIZE).spawn(run)?;
        Ok(Handle(sender))
    }

    pub fn pass_on(&self, message: Incoming, reply: Option<Reply>) {
        self.0.send(Message::Editor(message, reply)).ok();
    }

    /// Ends the thread, and hears when it has cleaned up.
    pub fn finish(&self) -> mpsc::Receiver<()> {
        let (done, heard) = mpsc::channel();
        self.0.send(Message::Finish(done)).ok();
        heard
    }
}

pub struct Document {
    pub buffer: Buffer,
    pub version: i32,
    is_markdown: bool,
    /// Whether the workspace has yet to hear of the latest edits.
    is_edited: bool,
    pub published: Published,
    /// The queries to record as soon as they have a value.
    pub to_record: Vec<Key>,
    /// The jobs that check what would be recorded for them.
    pub checks: Vec<Arc<Job>>,
}

pub struct Server {
    pub outbox: Outbox,
    pub stage: Stage,
    pub settings: Settings,
    pub abilities: Abilities,
    pub workspace: Workspace,
    pub documents: BTreeMap<Url, Document>,
    pub publisher: Publisher,
    /// Where whole values are written for the editor to open.
    pub scratch: Option<tempfile::TempDir>,
    pub waiting: Waiting,
    disk_seen: Instant,
    last_edit: Instant,
}

impl Server {
    fn new(outbox: Outbox, settings: Settings, session: Session) -> Server {
        let (abilities, documents, publisher, scratch, waiting, stage) = Default::default();
        let (workspace, disk_seen, last_edit) = (Workspace::new(session), Instant::now(), Instant::now());
        Server {
            outbox,
            stage,
            settings,
            abilities,
            workspace,
            documents,
            publisher,
            scratch,
            waiting,
            disk_seen,
            last_edit,
        }
    }

    fn run(mut self, messages: &mpsc::Receiver<Message>, has_news: &AtomicBool) {
        loop {
            let first = messages.recv_timeout(self.next_look()).ok();
            for message in first.into_iter().chain(messages.try_iter()) {
                match message {
                    Message::Editor(message, reply) => self.guarded(|server| server.receive(message, reply)),
                    Message::News => self.publisher.note_news(),
                    Message::Finish(done) => return drop((self, done)),
                }
            }
            // The flag stays up while messages are taken, so a stream of results cannot keep this loop from going on.
            if has_news.swap(false, SeqCst) {
                self.publisher.note_news();
            }
            self.guarded(Server::catch_up);
        }
    }

    /// A request that panics is dropped, which answers it with an internal error.
    fn guarded(&mut self, task: impl FnOnce(&mut Server)) {
        if catch_unwind(AssertUnwindSafe(|| task(self))).is_err() {
            self.outbox.notify(
                "window/logMessage",
                serde_json::json!({"type": 1, "message": "internal error: a request failed"}),
            );
        }
    }

    fn next_look(&self) -> Duration {
        let is_busy =
            !self.workspace.session.wait(Duration::ZERO) || self.waiting.has_requests() || self.publisher.has_news();
        match (is_busy, self.workspace.reads_disk()) {
            (true, _) => BUSY_TICK,
            _ if self.wants_proofs() => BUSY_TICK,
            (false, true) => DISK_POLL,
            (false, false) => Duration::MAX,
        }
    }

    fn catch_up(&mut self) {
        if self.disk_seen.elapsed() >= DISK_POLL {
            self.look_at_disk();
        }
        self.refresh();
        self.retry_waiting();
        self.publish_if_due();
        if self.last_edit.elapsed() >= PAUSE_IN_TYPING && self.wants_proofs() {
            self.workspace.session.prove();
        }
    }

    fn wants_proofs(&self) -> bool {
        self.settings.background_proofs && self.stage == Stage::Running && self.workspace.session.can_prove()
    }

    pub fn look_at_disk(&mut self) {
        self.workspace.look_at_disk();
        self.disk_seen = Instant::now();
    }

    /// Checks what was edited. A burst of edits costs one check, since this waits until something needs it.
    pub fn refresh(&mut self) {
        let mut edited = Vec::new();
        for (uri, document) in self.documents.iter_mut().filter(|(_, document)| document.is_edited) {
            // Another scheme, such as `git`, names a version of the file at its path. An unsaved buffer has no path.
            let is_copy = uri.scheme() != "file";
            let path = Url::parse(&format!("file://{}", uri.path())).ok().filter(|_| uri.path().starts_with('/'));
            let path = if is_copy { path.as_ref() } else { Some(uri) }.and_then(|file| file.to_file_path().ok());
            let (text, is_markdown) = (document.buffer.text().into(), document.is_markdown);
            self.workspace.set(uri.as_str(), Input { is_copy: is_copy && path.is_some(), path, text, is_markdown });
            document.is_edited = false;
            edited.push(uri.to_string());
        }
        let checked = self.workspace.refresh();
        checked.iter().for_each(|name| self.waiting.note_change(name, self.workspace.has_lost_work(name)));
        if !checked.is_empty() {
            self.publisher.note_edit();
        }
        if self.abilities.token_refresh && checked.iter().any(|name| !edited.contains(name)) {
            self.outbox.request("workspace/semanticTokens/refresh", None);
        }
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        // A value that was opened whole is written in the language, but is not a document.
        let path = item.uri.to_file_path().unwrap_or_default();
        if self.scratch.as_ref().is_some_and(|scratch| path.starts_with(scratch.path())) {
            return;
        }
        let is_markdown = item.language_id == "markdown"
            || item.language_id != "ideal" && markdown::is_markdown(Path::new(item.uri.path()));
        let (buffer, (published, to_record, checks)) = (Buffer::new(&item.text), Default::default());
        self.note_edit();
        self.answer_parked(&item.uri);
        self.documents.insert(
            item.uri,
            Document { buffer, version: item.version, is_markdown, is_edited: true, published, to_record, checks },
        );
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        self.note_edit();
        self.answer_parked(&params.text_document.uri);
        if let Some(document) = self.documents.get_mut(&params.text_document.uri) {
            params.content_changes.iter().for_each(|change| document.buffer.apply(change));
            (document.version, document.is_edited) = (params.text_document.version, true);
        }
    }

    fn note_edit(&mut self) {
        self.last_edit = Instant::now();
        self.workspace.session.pause_proofs();
    }

    pub fn close(&mut self, uri: &Url) {
        self.answer_parked(uri);
        self.waiting.note_change(uri.as_str(), true);
        self.documents.remove(uri);
        self.workspace.close(uri.as_str());
        self.outbox.notify("textDocument/publishDiagnostics", serde_json::json!({"uri": uri, "diagnostics": []}));
    }

    pub fn show_message(&self, typ: MessageType, message: String) {
        self.outbox.notify("window/showMessage", ShowMessageParams { typ, message });
    }

    pub fn configure(&mut self, given: &serde_json::Value) {
        for message in self.settings.update(given) {
            self.show_message(MessageType::WARNING, message);
        }
        self.workspace.session.configure(self.settings.limits.clone());
        if !self.settings.background_proofs {
            self.workspace.session.pause_proofs();
        }
        self.publisher.note_news();
    }
}
