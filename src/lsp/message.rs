//! The messages of JSON-RPC.

use std::borrow::Cow;
use std::sync::mpsc;

use serde::Serialize;
use serde_json::{Value, json};

use super::transport::Outbox;

/// A sound message from the editor.
pub enum Incoming {
    /// A request if it has an `id`, and otherwise a notification.
    Call { id: Option<Value>, method: String, params: Value },
    /// A refusal counts as a `result` of `null`, whatever its form.
    Response { id: Value, result: Value },
}

pub type Answer = Result<Value, Error>;

#[derive(Serialize)]
pub struct Error {
    code: i32,
    message: Cow<'static, str>,
}

impl Error {
    pub const PARSE: Error = Error::new(-32700, "Parse error");
    pub const INVALID_REQUEST: Error = Error::new(-32600, "Invalid request");
    pub const METHOD_NOT_FOUND: Error = Error::new(-32601, "Method not found");
    pub const INTERNAL: Error = Error::new(-32603, "Internal error");
    pub const NOT_INITIALIZED: Error = Error::new(-32002, "Server not initialized");
    pub const CANCELLED: Error = Error::new(-32800, "Canceled");
    pub const CONTENT_MODIFIED: Error = Error::new(-32801, "Content modified");

    const fn new(code: i32, message: &'static str) -> Error {
        Error { code, message: Cow::Borrowed(message) }
    }

    pub fn invalid_params(why: String) -> Error {
        Error { code: -32602, message: why.into() }
    }
}

pub fn response(id: Value, answer: Answer) -> Value {
    let mut message = json!({"jsonrpc": "2.0", "id": id});
    match answer {
        Ok(result) => message["result"] = result,
        Err(error) => message["error"] = json!(error),
    }
    message
}

/// The duty to answer a request. One that is dropped, as in a panic, answers with an internal error.
pub struct Reply {
    /// `None` once it is sent.
    id: Option<Value>,
    outbox: Outbox,
    /// Nothing is sent on it. Its receiver learns when no request is left unanswered.
    _unanswered: mpsc::Sender<()>,
}

impl Reply {
    pub fn new(id: Value, outbox: Outbox, unanswered: mpsc::Sender<()>) -> Reply {
        Reply { id: Some(id), outbox, _unanswered: unanswered }
    }

    pub fn is_for(&self, id: &Value) -> bool {
        self.id.as_ref() == Some(id)
    }

    pub fn send(mut self, answer: Answer) {
        self.send_once(answer);
    }

    fn send_once(&mut self, answer: Answer) {
        if let Some(id) = self.id.take() {
            self.outbox.send(&response(id, answer));
        }
    }
}

impl Drop for Reply {
    fn drop(&mut self) {
        self.send_once(Err(Error::INTERNAL));
    }
}
