//! An editor in miniature, which speaks to the real server process. The benchmarks use it too.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

const PATIENCE: Duration = Duration::from_secs(120);
const INTERNAL_ERROR: i32 = -32603;

/// Three lines whose last runs for minutes.
pub const CYCLIC_11: &str = "ring C = GF(32003)[c[0..10]]
let cycle(k) = sum([product([c[mod(i + j, 11)] for j in 1..k]) for i in 0..10])
dim(<[cycle(k) for k in 1..10], product(vars()) - 1>)
";

pub struct Client {
    pub process: Child,
    incoming: Receiver<Value>,
    last_id: u64,
    /// The text and version of each open document.
    documents: HashMap<String, (String, u64)>,
    /// The parameters of the latest message of each method, for each document.
    pub latest: HashMap<(String, String), Value>,
}

impl Client {
    pub fn start(settings: Value) -> Client {
        let capabilities = json!({
            "experimental": {"idealStatus": true},
            "workspace": {"applyEdit": true},
            "window": {"showDocument": {"support": true}},
            "textDocument": {"completion": {"completionItem": {"snippetSupport": true}}},
        });
        Client::initialized(json!({"capabilities": capabilities, "initializationOptions": settings}))
    }

    pub fn initialized(params: Value) -> Client {
        Client::served_by(&mut Command::new(env!("CARGO_BIN_EXE_ideal")), params)
    }

    pub fn served_by(command: &mut Command, params: Value) -> Client {
        let mut process =
            command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, incoming) = channel();
        std::thread::spawn(move || std::iter::from_fn(|| read_message(&mut output)).try_for_each(|m| sender.send(m)));
        let mut client = Client { process, incoming, last_id: 0, documents: HashMap::new(), latest: HashMap::new() };
        client.request("initialize", params);
        client.notify("initialized", json!({}));
        client
    }

    pub fn send(&mut self, body: &str) {
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.process.stdin.as_mut().unwrap().write_all(message.as_bytes()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// The whole response, with its `result` or its `error`.
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string());
        self.receive_until(|message| message["id"] == id && message["method"].is_null())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.call(method, params);
        assert!(response["error"].is_null(), "{method} failed: {response}");
        response["result"].take()
    }

    pub fn receive_until(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.incoming.recv_timeout(PATIENCE).expect("the server fell silent");
            assert_ne!(message["error"]["code"], INTERNAL_ERROR, "the server panicked");
            if let Some(method) = message["method"].as_str() {
                let uri = message["params"]["uri"].as_str().unwrap_or_default();
                self.latest.insert((method.into(), uri.into()), message["params"].clone());
                if !message["id"].is_null() {
                    self.send(&json!({"jsonrpc": "2.0", "id": message["id"], "result": null}).to_string());
                }
            }
            if wanted(&message) {
                return message;
            }
        }
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        self.documents.insert(uri.into(), (text.into(), 0));
        let language = if uri.ends_with(".md") { "markdown" } else { "ideal" };
        let document = json!({"uri": uri, "languageId": language, "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn text(&self, uri: &str) -> &str {
        &self.documents[uri].0
    }

    pub fn position(&self, uri: &str, offset: usize) -> Value {
        let before = &self.text(uri)[..offset];
        let line = before.rsplit('\n').next().unwrap();
        json!({"line": before.matches('\n').count(), "character": line.encode_utf16().count()})
    }

    /// Replaces a range of bytes, as an incremental change.
    pub fn edit(&mut self, uri: &str, bytes: std::ops::Range<usize>, new: &str) {
        let change = self.change(uri, bytes, new);
        self.notify("textDocument/didChange", change);
    }

    /// Edits the client's own copy, and gives the parameters of the notification that says so.
    pub fn change(&mut self, uri: &str, bytes: std::ops::Range<usize>, new: &str) -> Value {
        let range = json!({"start": self.position(uri, bytes.start), "end": self.position(uri, bytes.end)});
        let (text, version) = self.documents.get_mut(uri).unwrap();
        text.replace_range(bytes, new);
        *version += 1;
        let document = json!({"uri": uri, "version": version});
        json!({"textDocument": document, "contentChanges": [{"range": range, "text": new}]})
    }

    pub fn replace(&mut self, uri: &str, old: &str, new: &str) {
        let start = self.text(uri).find(old).unwrap();
        self.edit(uri, start..start + old.len(), new);
    }

    /// Asks about the place where `marker` first stands, in whichever parameter the method wants it.
    pub fn ask(&mut self, method: &str, uri: &str, marker: &str, mut params: Value) -> Value {
        let position = self.position(uri, self.text(uri).find(marker).unwrap());
        params["textDocument"] = json!({"uri": uri});
        params["range"] = json!({"start": position, "end": position});
        params["position"] = position;
        self.request(&format!("textDocument/{method}"), params)
    }

    /// The inline results on these lines, as they are now.
    pub fn hints(&mut self, uri: &str, lines: std::ops::Range<usize>) -> Vec<String> {
        let range = json!({"start": {"line": lines.start, "character": 0}, "end": {"line": lines.end, "character": 0}});
        let hints = self.request("textDocument/inlayHint", json!({"textDocument": {"uri": uri}, "range": range}));
        hints.as_array().unwrap().iter().map(|hint| hint["label"].as_str().unwrap().to_owned()).collect()
    }

    /// The diagnostics once every statement has ended.
    pub fn settle(&mut self, uri: &str) -> Vec<Value> {
        self.request("ideal/waitForResults", json!({"textDocument": {"uri": uri}}));
        self.latest[&("textDocument/publishDiagnostics".into(), uri.into())]["diagnostics"].as_array().unwrap().clone()
    }

    pub fn wait_until_running(&mut self, count: usize) -> Value {
        let running = |message: &Value| message["params"]["running"].as_array().map(Vec::len);
        self.receive_until(|message| running(message) == Some(count))["params"]["running"].take()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).ok();
    }
}

fn read_message(output: &mut BufReader<impl Read>) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let mut body = vec![0; header.trim().strip_prefix("Content-Length: ")?.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
