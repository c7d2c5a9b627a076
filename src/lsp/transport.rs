//! Standard input and output. A bad message is answered and dropped, and a nearly good one is mended.

use std::io::{self, BufRead, Read, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;

use serde::Serialize;
use serde_json::{Value, json};

use super::message::{Error, Incoming, response};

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
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}));
    }

    /// Sends a request, with an id that starts with its method.
    pub fn request(&self, method: &str, params: Option<Value>) {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let id = format!("{method} {}", COUNT.fetch_add(1, Relaxed));
        let mut message = json!({"jsonrpc": "2.0", "id": id, "method": method});
        params.into_iter().for_each(|params| message["params"] = params);
        self.send(&message);
    }

    /// Whether a response with this id answers a [`request`](Self::request) for the method.
    pub fn is_answer_to(method: &str, id: &Value) -> bool {
        id.as_str().and_then(|id| id.split_once(' ')).is_some_and(|(asked, _)| asked == method)
    }

    pub fn send(&self, message: &Value) {
        let body = message.to_string();
        self.0.send(Parcel::Bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes())).ok();
    }
}

/// Passes on the sound messages of `input` until it ends or says `exit`, and gives `refuse` the response to each of the
/// others. Tells whether `shutdown` came first.
pub fn relay(mut input: impl BufRead, mut refuse: impl FnMut(Value), mut pass_on: impl FnMut(Incoming)) -> bool {
    let mut was_shut_down = false;
    while let Some(body) = read_body(&mut input) {
        match decode(&body) {
            Ok(Incoming::Call { method, .. }) if method == "exit" => break,
            Ok(message) => {
                was_shut_down |= matches!(&message, Incoming::Call { method, .. } if method == "shutdown");
                pass_on(message);
            }
            Err((id, error)) => refuse(response(id, Err(error))),
        }
    }
    was_shut_down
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

fn decode(body: &[u8]) -> Result<Incoming, (Value, Error)> {
    let text = String::from_utf8_lossy(body);
    let parsed = serde_json::from_str(&text).or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)));
    let Value::Object(mut fields) = parsed.map_err(|_| (Value::Null, Error::PARSE))? else {
        return Err((Value::Null, Error::INVALID_REQUEST));
    };
    let id = fields.remove("id");
    if id.as_ref().is_some_and(|id| !(id.is_i64() || id.is_string() || id.is_null())) {
        return Err((Value::Null, Error::INVALID_REQUEST));
    }
    match fields.remove("method") {
        Some(Value::String(method)) if fields.get("jsonrpc").is_some_and(|version| version == "2.0") => {
            let mut params = fields.remove("params").unwrap_or_default();
            clamp_positions(&mut params);
            Ok(Incoming::Call { id, method, params })
        }
        None if fields.contains_key("result") || fields.contains_key("error") => {
            Ok(Incoming::Response { id: id.unwrap_or_default(), result: fields.remove("result").unwrap_or_default() })
        }
        _ => Err((id.unwrap_or_default(), Error::INVALID_REQUEST)),
    }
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
