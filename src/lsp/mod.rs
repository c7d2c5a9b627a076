//! The language server. It knows the protocol, and no mathematics.
//!
//! `transport` reads messages, tower-lsp routes them to `backend`, and that queues them, in order, for the one thread
//! that owns the documents, `server`. So no handler blocks, edits cannot overtake each other, and a panic costs one
//! request.

mod actions;
mod backend;
mod buffer;
mod capabilities;
mod commands;
mod convert;
mod publish;
mod requests;
mod server;
mod settings;
mod transport;
mod waiting;

use std::io;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use tokio::io::AsyncWriteExt;

use crate::algebra::runtime::STACK_SIZE;
use backend::Backend;
use server::Handle;
use transport::Outbox;
pub use transport::relay;

/// A handler only waits for the server's thread, and one that waits for a result must hold up no other.
const CONCURRENCY: usize = 4096;
const PIPE_BYTES: usize = 1 << 16;
/// How long the requests that came before the end of the input get to be answered.
const GRACE: Duration = Duration::from_secs(1);
const EDITOR_POLL: Duration = Duration::from_secs(1);

/// Serves on standard input and output until the editor says `exit` or goes away. Tells whether it said
/// `shutdown` first.
pub fn serve() -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread().thread_stack_size(STACK_SIZE).build()?;
    let outbox = Outbox::open();
    let server = Handle::start(outbox.clone())?;
    let (ending, ended) = mpsc::channel();
    let (mut pipe, input) = tokio::io::duplex(PIPE_BYTES);

    let (answers, waiter, end) = (outbox.clone(), runtime.handle().clone(), ending.clone());
    thread::spawn(move || {
        let pass_on = |message: Vec<u8>| drop(waiter.block_on(pipe.write_all(&message)));
        end.send(relay(io::stdin().lock(), |refusal| answers.send(refusal), pass_on)).ok();
    });

    let (service, socket) = Backend::service(server.clone(), move |editor| watch_editor(editor, ending.clone()));
    let router = tower_lsp::Server::new(input, outbox.clone(), socket).concurrency_level(CONCURRENCY);
    let (routing, routed) = mpsc::channel::<()>();
    thread::spawn(move || {
        runtime.block_on(router.serve(service));
        drop(routing);
    });

    let was_shut_down = ended.recv().unwrap_or(false);
    routed.recv_timeout(GRACE).ok();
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
