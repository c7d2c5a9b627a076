//! The language server. It knows the protocol, and no mathematics.
//!
//! `transport` reads messages and queues them, in order, for the one thread that owns the documents, `server`. There
//! `routing` picks the code for each. No handler blocks, edits cannot overtake each other, and a panic costs one request.

mod actions;
mod buffer;
mod capabilities;
mod commands;
mod convert;
mod message;
mod publish;
mod requests;
mod routing;
mod server;
mod settings;
mod transport;
mod waiting;

use std::io;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use message::{Incoming, Reply};
use server::Handle;
use transport::Outbox;
pub use transport::relay;

/// How long the requests that came before the end of the input get to be answered.
const GRACE: Duration = Duration::from_secs(1);
const EDITOR_POLL: Duration = Duration::from_secs(1);

/// Serves on standard input and output until the editor says `exit` or goes away. Tells whether it said
/// `shutdown` first.
pub fn serve() -> io::Result<bool> {
    let outbox = Outbox::open();
    let server = Handle::start(outbox.clone())?;
    let ((ending, ended), (unanswered, all_answered)) = (mpsc::channel(), mpsc::channel());

    let (answers, documents) = (outbox.clone(), server.clone());
    thread::spawn(move || {
        let pass_on = |message: Incoming| {
            let mut reply = None;
            if let Incoming::Call { id: Some(id), method, params } = &message {
                reply = Some(Reply::new(id.clone(), answers.clone(), unanswered.clone()));
                if let ("initialize", Some(editor)) = (method.as_str(), params["processId"].as_u64()) {
                    watch_editor(editor as u32, ending.clone());
                }
            }
            documents.pass_on(message, reply);
        };
        ending.send(relay(io::stdin().lock(), |refusal| answers.send(&refusal), pass_on)).ok();
    });

    let was_shut_down = ended.recv().unwrap_or(false);
    all_answered.recv_timeout(GRACE).ok();
    server.finish().recv_timeout(GRACE).ok();
    outbox.receipt().recv_timeout(GRACE).ok();
    Ok(was_shut_down)
}

/// An editor that is killed may leave its end of the pipe open in another of its children.
fn watch_editor(process: u32, ending: mpsc::Sender<bool>) {
    use sysinfo::{Pid, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};
    let (mut system, process) = (System::new(), Pid::from_u32(process));
    let mut is_alive = move || {
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[process]), true, ProcessRefreshKind::nothing());
        system.process(process).is_some_and(|found| found.status() != ProcessStatus::Zombie)
    };
    // An editor on another machine, or outside this container, cannot be seen at all.
    if is_alive() {
        thread::spawn(move || {
            while is_alive() {
                thread::sleep(EDITOR_POLL);
            }
            ending.send(false).ok();
        });
    }
}
