//! The real server process, driven over standard input and output.

mod client;
mod clients;
mod protocol;
mod random_edits;
mod scheduling;

use client::Client;
use serde_json::{Value, json};

const URI: &str = "untitled:notebook";

fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

impl Client {
    fn with(text: &str) -> Client {
        let mut client = Client::start(json!({}));
        client.open(URI, text);
        client
    }

    /// The inline results once every statement has ended.
    fn results(&mut self, uri: &str) -> Vec<String> {
        self.settle(uri);
        self.hints(uri, 0..1_000_000)
    }

    fn action(&mut self, marker: &str, title: &str) -> Value {
        let actions = self.ask("codeAction", URI, marker, json!({"context": {"diagnostics": []}}));
        let found = actions.as_array().unwrap().iter().find(|action| action["title"] == title);
        found.unwrap_or_else(|| panic!("no {title} among {actions}")).clone()
    }

    /// The methods of the requests and notifications that the server has sent.
    fn methods_heard(&self) -> Vec<&str> {
        self.latest.keys().map(|(method, _)| method.as_str()).collect()
    }

    fn run_action(&mut self, marker: &str, title: &str) {
        let command = self.action(marker, title)["command"].take();
        self.request("workspace/executeCommand", command);
    }

    /// Hovers until the answer is final.
    fn hover(&mut self, marker: &str) -> String {
        let mut texts =
            std::iter::repeat_with(|| self.ask("hover", URI, marker, json!({}))["contents"]["value"].to_string());
        texts.find(|text| !text.contains("running")).unwrap()
    }
}
