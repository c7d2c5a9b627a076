//! Standard input and output, between the editor and tower-lsp.
//!
//! tower-lsp stops at the first message it cannot decode, and outlives `exit`. So messages are read here first: a bad
//! one is answered and dropped, a nearly good one is mended, and the end of the conversation is noticed.

use std::io::{self, BufRead, Read, Write};
use std::pin::Pin;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc;
use std::task::{Context, Poll};
use std::thread;

use serde::Serialize;
use serde_json::{Value, json};
use tokio::io::AsyncWrite;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

/// Whole messages on their way to standard output. Sending never waits for the editor to read.
#[derive(Clone)]
pub struct Outbox(mpsc::Sender<Parcel>);

enum Parcel {
    Bytes(Vec<u8>),
    Receipt(mpsc::Sender<()>),
}

impl Outbox {
    pub fn open() -> Outbox {
        let (sender, parcels) = mpsc::channel();
        thread::spawn(move || {
            let mut stdout = io::stdout();
            // A failure means that the editor has gone, which the reader finds out too.
            parcels.into_iter().for_each(|parcel| match parcel {
                Parcel::Bytes(bytes) => drop(stdout.write_all(&bytes).and_then(|()| stdout.flush())),
                Parcel::Receipt(receipt) => drop(receipt.send(())),
            });
        });
        Outbox(sender)
    }

    /// Hears once everything sent so far has been written.
    pub fn receipt(&self) -> mpsc::Receiver<()> {
        let (receipt, heard) = mpsc::channel();
        self.0.send(Parcel::Receipt(receipt)).ok();
        heard
    }

    pub fn notify(&self, method: &str, params: impl Serialize) {
        self.send(frame(&json!({"jsonrpc": "2.0", "method": method, "params": params})));
    }

    /// Sends a request whose answer does not matter. Its id is a string, and so none that tower-lsp waits for.
    pub fn request(&self, method: &str, params: Option<Value>) {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let mut message =
            json!({"jsonrpc": "2.0", "id": format!("ideal-{}", COUNT.fetch_add(1, Relaxed)), "method": method});
        params.into_iter().for_each(|params| message["params"] = params);
        self.send(frame(&message));
    }

    pub fn send(&self, bytes: Vec<u8>) {
        self.0.send(Parcel::Bytes(bytes)).ok();
    }
}

/// Every write is taken whole, so tower-lsp's messages are never cut by the server's own.
impl AsyncWrite for Outbox {
    fn poll_write(self: Pin<&mut Self>, _: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.send(bytes.to_vec());
        Poll::Ready(Ok(bytes.len()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}

/// Passes on the sound messages of `input` until it ends or says `exit`. Tells whether `shutdown` came first.
pub fn relay(mut input: impl BufRead, mut refuse: impl FnMut(Vec<u8>), mut pass_on: impl FnMut(Vec<u8>)) -> bool {
    let mut was_shut_down = false;
    while let Some(body) = read_body(&mut input) {
        match decode(&body) {
            Ok(message) if message["method"] == "exit" => break,
            Ok(message) => {
                was_shut_down |= message["method"] == "shutdown";
                pass_on(frame(&message));
            }
            Err((id, error)) => refuse(frame(&json!(Response::from_error(id, error)))),
        }
    }
    was_shut_down
}

fn frame(message: &Value) -> Vec<u8> {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

/// Skips whatever comes before the next header that gives a length, even on the same line.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse::<u64>().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            let read = input.take(length).read_to_end(&mut body).ok()?;
            return (read as u64 == length).then_some(body);
        }
    }
}

fn decode(body: &[u8]) -> Result<Value, (Id, Error)> {
    let text = String::from_utf8_lossy(body);
    let parsed = serde_json::from_str(&text).or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)));
    let mut message: Value = parsed.map_err(|_| (Id::Null, Error::parse_error()))?;
    let id = serde_json::from_value(message["id"].clone()).unwrap_or(Id::Null);
    let Some(method) = message["method"].as_str().map(String::from) else {
        let is_response = message.get("result").or(message.get("error")).is_some();
        // A refusal counts as an empty answer, whatever its form.
        return if is_response {
            Ok(json!(Response::from_ok(id, message["result"].take())))
        } else {
            Err((id, Error::invalid_request()))
        };
    };
    if method.starts_with("$/") && id != Id::Null {
        return Err((id, Error::method_not_found()));
    }
    if message["params"].is_null() || method == "shutdown" {
        message.as_object_mut().map(|fields| fields.remove("params"));
    }
    if let Some(params) = message.get_mut("params").and_then(Value::as_object_mut).filter(|_| method == "initialize") {
        loosen_greeting(params);
    }
    clamp_positions(&mut message);
    serde_json::from_value::<Request>(message).map(|request| json!(request)).map_err(|_| (id, Error::invalid_request()))
}

/// tower-lsp refuses an `initialize` with any value that it does not know, such as a `trace` of `compact`. So it gets
/// only the fields that the server uses, and the capabilities pass through it unread, as the `experimental` ones.
fn loosen_greeting(params: &mut serde_json::Map<String, Value>) {
    let capabilities = params.remove("capabilities");
    params.retain(|name, _| ["processId", "rootUri", "workspaceFolders", "initializationOptions"].contains(&&**name));
    params.insert("capabilities".into(), json!({"experimental": capabilities}));
}

/// An edit whose position is too large for the protocol's integers still means the end.
fn clamp_positions(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(clamp_positions),
        Value::Object(fields) => {
            for (name, field) in fields {
                match (name.as_str(), field.as_f64()) {
                    ("line" | "character", Some(number)) => *field = json!(number as u32),
                    _ => clamp_positions(field),
                }
            }
        }
        _ => {}
    }
}

/// Writes U+FFFD, which is as long in UTF-16, for each escape of half a surrogate pair that stands alone.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(at) = rest.find('\\') {
        let (before, escape) = rest.split_at(at);
        let (length, replacement) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, None),
            (Some(0xD800..0xE000), _) => (6, Some("\\ufffd")),
            _ => (if escape.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        mended.push_str(before);
        mended.push_str(replacement.unwrap_or(&escape[..length]));
        rest = &escape[length..];
    }
    mended + rest
}
