//! The thread that owns the documents. It takes messages in order, and between them tells the editor what is new.

use std::collections::BTreeMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, MessageType, ShowMessageParams, TextDocumentItem, Url};

use super::buffer::Buffer;
use super::publish::{Published, Publisher};
use super::requests::Context;
use super::settings::{Abilities, Settings};
use super::transport::Outbox;
use crate::algebra::budget::STACK_SIZE;
use crate::check::{Job, Key};
use crate::eval::{Pace, Session};
use crate::ide::{Input, Workspace};
use crate::syntax::markdown;

/// How often the server looks at the clock and at new results while anything runs.
const BUSY_TICK: Duration = Duration::from_millis(20);
const DISK_POLL: Duration = Duration::from_millis(300);

enum Message {
    Run(Box<dyn FnOnce(&mut Server) + Send>),
    /// Some job has ended.
    News,
    Finish(mpsc::Sender<()>),
}

/// How long a request may wait for values that it lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    None,
    /// At most this long, and not at all for work that has already taken this long.
    Brief(Duration),
    /// The same, and the work then goes on, so that the next such request finds it done.
    Persistent(Duration),
    /// Until every value is there.
    Endless,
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
        let run = move || Server::new(outbox, settings, session).run(&messages, &has_news);
        std::thread::Builder::new().name("documents".into()).stack_size(STACK_SIZE).spawn(run)?;
        Ok(Handle(sender))
    }

    pub fn tell(&self, task: impl FnOnce(&mut Server) + Send + 'static) {
        self.0.send(Message::Run(Box::new(task))).ok();
    }

    /// Like `tell`, with the task's result.
    pub async fn run<T: Send + 'static>(&self, task: impl FnOnce(&mut Server) -> T + Send + 'static) -> Result<T> {
        let (sender, done) = oneshot::channel();
        self.tell(|server| drop(sender.send(task(server))));
        done.await.map_err(|_| Error::internal_error())
    }

    /// Answers a request about a document, or gives `None` if that is not open. It is queued before this returns.
    pub fn ask<T, A>(
        &self,
        uri: Url,
        patience: Patience,
        answer: A,
    ) -> impl Future<Output = Result<Option<T>>> + use<T, A>
    where
        T: Send + 'static,
        A: Fn(&Context) -> Option<T> + Send + 'static,
    {
        let (sender, reply) = oneshot::channel();
        let question = Box::new(Typed { answer, sender: Some(sender) });
        self.tell(move |server| server.take_request(uri, patience, question));
        async { reply.await.map_err(|_| Error::internal_error()) }
    }

    /// Ends the thread, and hears when it has cleaned up.
    pub fn finish(&self) -> mpsc::Receiver<()> {
        let (done, heard) = mpsc::channel();
        self.0.send(Message::Finish(done)).ok();
        heard
    }
}

/// A request, whatever the type of its answer.
trait Question: Send {
    /// Answers, unless `may_wait` and values are lacking. Gives the jobs that were.
    fn attempt(&mut self, context: Option<Context>, may_wait: bool) -> Vec<Arc<Job>>;
    /// Whether it was answered, or the editor withdrew it.
    fn is_over(&self) -> bool;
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

pub struct Document {
    pub buffer: Buffer,
    pub version: i32,
    is_markdown: bool,
    /// Whether the workspace has yet to hear of the latest edits.
    is_edited: bool,
    pub published: Published,
    /// The queries to record as soon as they have a value.
    pub to_record: Vec<Key>,
}

pub struct Server {
    pub outbox: Outbox,
    pub settings: Settings,
    pub abilities: Abilities,
    pub workspace: Workspace,
    pub documents: BTreeMap<Url, Document>,
    pub publisher: Publisher,
    /// Where whole values are written for the editor to open.
    pub scratch: Option<tempfile::TempDir>,
    parked: Vec<Parked>,
    /// The work that the latest persistent request began.
    persisting: Option<(Url, Vec<Arc<Job>>)>,
    /// Whether the session has yet to hear which extra jobs are wanted now.
    probes_changed: bool,
    disk_seen: Instant,
}

impl Server {
    fn new(outbox: Outbox, settings: Settings, session: Session) -> Server {
        let (abilities, documents, publisher, scratch, parked, persisting, probes_changed) = Default::default();
        let (workspace, disk_seen) = (Workspace::new(session), Instant::now());
        Server {
            outbox,
            settings,
            abilities,
            workspace,
            documents,
            publisher,
            scratch,
            parked,
            persisting,
            probes_changed,
            disk_seen,
        }
    }

    fn run(mut self, messages: &mpsc::Receiver<Message>, has_news: &AtomicBool) {
        loop {
            let first = messages.recv_timeout(self.next_look()).ok();
            for message in first.into_iter().chain(messages.try_iter()) {
                match message {
                    Message::Run(task) => self.guarded(task),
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
            !self.workspace.session.wait(Duration::ZERO) || !self.parked.is_empty() || self.publisher.has_news();
        match (is_busy, self.workspace.reads_disk()) {
            (true, _) => BUSY_TICK,
            (false, true) => DISK_POLL,
            (false, false) => Duration::MAX,
        }
    }

    fn catch_up(&mut self) {
        if self.disk_seen.elapsed() >= DISK_POLL {
            self.look_at_disk();
        }
        self.refresh();
        self.retry_parked(|_| false);
        self.update_probes();
        self.publish_if_due();
    }

    pub fn look_at_disk(&mut self) {
        self.workspace.look_at_disk();
        self.disk_seen = Instant::now();
    }

    /// Checks what was edited. A burst of edits costs one check, since this waits until something needs it.
    pub fn refresh(&mut self) {
        let mut edited = Vec::new();
        for (uri, document) in self.documents.iter_mut().filter(|(_, document)| document.is_edited) {
            let path = uri.to_file_path().ok().filter(|_| uri.scheme() == "file");
            self.workspace.set(
                uri.as_str(),
                Input { path, text: document.buffer.text().into(), is_markdown: document.is_markdown },
            );
            document.is_edited = false;
            edited.push(uri.to_string());
        }
        let checked = self.workspace.refresh();
        checked.iter().for_each(|name| self.ask_again(name));
        if !checked.is_empty() {
            self.probes_changed |= self.persisting.is_some() || !self.parked.is_empty();
            self.publisher.note_edit();
        }
        if self.abilities.token_refresh && checked.iter().any(|name| !edited.contains(name)) {
            self.outbox.request("workspace/semanticTokens/refresh", None);
        }
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let is_markdown = item.language_id == "markdown"
            || item.language_id != "ideal" && markdown::is_markdown(Path::new(item.uri.path()));
        let (buffer, published, to_record) = (Buffer::new(&item.text), Published::default(), Vec::new());
        self.answer_parked(&item.uri);
        self.documents.insert(
            item.uri,
            Document { buffer, version: item.version, is_markdown, is_edited: true, published, to_record },
        );
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        self.answer_parked(&params.text_document.uri);
        if let Some(document) = self.documents.get_mut(&params.text_document.uri) {
            params.content_changes.iter().for_each(|change| document.buffer.apply(change));
            (document.version, document.is_edited) = (params.text_document.version, true);
        }
    }

    pub fn close(&mut self, uri: &Url) {
        self.answer_parked(uri);
        self.ask_again(uri.as_str());
        self.documents.remove(uri);
        self.workspace.close(uri.as_str());
        self.forget_persisting();
        self.outbox.notify("textDocument/publishDiagnostics", serde_json::json!({"uri": uri, "diagnostics": []}));
    }

    pub fn configure(&mut self, given: &serde_json::Value) {
        for message in self.settings.update(given) {
            self.outbox.notify("window/showMessage", ShowMessageParams { typ: MessageType::WARNING, message });
        }
        self.workspace.session.configure(self.settings.limits.clone());
        self.publisher.note_news();
    }

    pub fn forget_persisting(&mut self) {
        self.probes_changed |= self.persisting.take().is_some();
    }

    fn take_request(&mut self, uri: Url, patience: Patience, question: Box<dyn Question>) {
        self.refresh();
        let request = Parked { uri, patience, since: Instant::now(), question, lacked: Vec::new() };
        self.attempt(request, patience != Patience::None);
    }

    fn attempt(&mut self, mut request: Parked, may_wait: bool) {
        let lacked = request.question.attempt(Context::new(self, &request.uri), may_wait);
        if matches!(request.patience, Patience::Persistent(_)) && !lacked.is_empty() {
            self.persisting = Some((request.uri.clone(), lacked.clone()));
        }
        self.probes_changed |= !lacked.is_empty() || !request.lacked.is_empty();
        request.lacked = lacked;
        if !request.question.is_over() {
            self.parked.push(request);
        }
    }

    fn lacks_nothing(&self, request: &Parked) -> bool {
        request.lacked.iter().rev().all(|job| self.workspace.session.outcome(job.key).is_some())
    }

    /// What the parked requests about a document lacked may no longer be wanted, so each gets another attempt.
    fn ask_again(&mut self, name: &str) {
        self.parked
            .iter_mut()
            .filter(|request| request.uri.as_str() == name)
            .for_each(|request| request.lacked.clear());
    }

    /// A request is about the text as it was, so it cannot wait past an edit.
    fn answer_parked(&mut self, uri: &Url) {
        let is_concerned = |request: &Parked| request.uri == *uri && request.patience != Patience::Endless;
        if self.parked.iter().any(is_concerned) {
            self.refresh();
            self.retry_parked(is_concerned);
        }
    }

    fn retry_parked(&mut self, must_answer: impl Fn(&Parked) -> bool) {
        self.update_probes();
        for request in std::mem::take(&mut self.parked) {
            let may_wait = !must_answer(&request)
                && match request.patience {
                    Patience::Brief(limit) | Patience::Persistent(limit) => {
                        request.since.elapsed() < limit && self.workspace.session.has_work_younger_than(limit)
                    }
                    Patience::None | Patience::Endless => true,
                };
            if request.question.is_over() {
                self.probes_changed = true;
            } else if !may_wait || self.lacks_nothing(&request) {
                self.attempt(request, may_wait);
            } else {
                self.parked.push(request);
            }
        }
    }

    fn update_probes(&mut self) {
        if std::mem::take(&mut self.probes_changed) {
            let brief = self.parked.iter().filter(|request| request.patience != Patience::Endless);
            let lists = brief
                .map(|request| (&request.uri, &request.lacked))
                .chain(self.persisting.iter().map(|(uri, jobs)| (uri, jobs)));
            self.workspace.want_probes(lists.map(|(uri, jobs)| (uri.as_str(), jobs.as_slice())));
        }
    }
}
