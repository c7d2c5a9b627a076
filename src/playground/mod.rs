//! The engine of the page in `web/`: one document, and requests about it in JSON. `web/src/protocol.ts` has their types.
//!
//! A browser gives it no threads, and can stop a computation only by ending its worker. So the page runs it in several.
//! The one at the front answers the editor, and runs the jobs that turn out to be cheap. Each costly job goes
//! to a helper, which may be ended at any time.

mod front;
mod helper;
mod offsets;
mod question;
#[cfg(test)]
mod tests;
mod view;

use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::json;

use front::Front;
use helper::Task;
use question::Question;

use crate::algebra::runtime::Limits;
use crate::check::Key;
use crate::eval::{Pace, Session};
use crate::ide::actions::Command;
use crate::ide::{Input, Snapshot, Workspace};
use crate::render::Page;

/// A worker's memory ends at 2 GiB, and the allocator needs room to spare.
const LIMITS: Limits =
    Limits { time: Some(Duration::from_secs(600)), memory: 1 << 30, threads: 1, certify: false, seed: 0 };

/// The page is typeset from a value's tree, which is kept if its text has at most this many bytes.
const LONGEST_TYPESET: usize = 20_000;

/// What one worker of the playground holds. Its requests are the affair of `web/`, and may change in any release.
#[derive(Default)]
pub struct Playground {
    front: Front,
    /// The document of the last task.
    helped: Document,
}

/// Offsets count UTF-16 code units, as JavaScript does.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Request {
    Edit { text: String },
    Work { may_try: bool },
    View,
    Page,
    Complete { offset: usize },
    Markdown { text: String },
    Pose { question: Question },
    WithdrawHover,
    Command { command: Command, key: HexKey },
    StopAll,
    Delegate,
    Compute { task: Task },
    Deliver { key: HexKey, outcome: Option<String> },
}

impl Playground {
    /// The answer to a request, or why it is none.
    pub fn respond(&mut self, request: &str) -> Result<String, String> {
        let front = &mut self.front;
        let answer = match serde_json::from_str(request).map_err(|error| error.to_string())? {
            Request::Edit { text } => json!(front.edit(&text)),
            Request::Work { may_try } => json!(front.work(may_try)),
            Request::View => view::of(&front.document),
            Request::Page => json!(front.document.snapshot().page().html_content()),
            Request::Complete { offset } => view::completions(&front.document, offset),
            Request::Markdown { text } => json!(Page::of_prose(&text).html_content()),
            Request::Pose { question } => front.pose(question),
            Request::WithdrawHover => json!(front.withdraw_hover()),
            Request::Command { command, key } => json!(front.command(command, key.0)),
            Request::StopAll => json!(front.stop_all()),
            Request::Delegate => json!(front.delegate()),
            Request::Compute { task } => json!(helper::compute(&mut self.helped, &task)),
            Request::Deliver { key, outcome } => json!(front.deliver(key.0, outcome.as_deref())),
        };
        Ok(answer.to_string())
    }
}

/// A job's key as text, since JavaScript's numbers are too short for it.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
struct HexKey(Key);

impl From<HexKey> for String {
    fn from(key: HexKey) -> String {
        format!("{:032x}", key.0)
    }
}

impl TryFrom<String> for HexKey {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<HexKey, Self::Error> {
        Key::from_str_radix(&text, 16).map(HexKey)
    }
}

/// The one document of a worker, always checked.
struct Document {
    workspace: Workspace,
    offsets: offsets::Offsets,
}

impl Default for Document {
    /// No job of its session starts by itself.
    fn default() -> Document {
        let workspace = Workspace::new(Session::new(LIMITS, Pace::Delegating, || {}));
        workspace.session.keep_data(LONGEST_TYPESET);
        let mut document = Document { workspace, offsets: offsets::Offsets::new("") };
        document.set("");
        document
    }
}

impl Document {
    const NAME: &str = "playground";

    fn set(&mut self, text: &str) {
        self.workspace.set(Self::NAME, Input { path: None, is_copy: false, text: text.into(), is_markdown: false });
        self.workspace.refresh();
        self.offsets = offsets::Offsets::new(text);
    }

    fn session(&self) -> &Session {
        &self.workspace.session
    }

    fn snapshot(&self) -> Snapshot<'_> {
        self.workspace.snapshot(Self::NAME).expect("the document is checked whenever it is set")
    }
}
