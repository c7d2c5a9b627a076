//! What runs when: incremental evaluation, limits, cancellation and imports.

use lsp_types::Url;
use serde_json::{Value, json};

use super::client::CYCLIC_11;
use super::{Client, URI, codes};

fn seconds_running(running: &Value) -> u64 {
    running[0]["message"].as_str().unwrap().split(' ').nth(2).unwrap().parse().unwrap()
}

#[test]
fn a_long_statement_holds_up_nothing_and_survives_edits_around_it() {
    let mut client = Client::with(&format!("1 + 1\n{CYCLIC_11}"));
    while seconds_running(&client.wait_until_running(1)) < 2 {}
    assert!(client.ask("hover", URI, "dim", json!({})).to_string().contains("Still running"));

    client.replace(URI, "1 + 1\n", "# a comment\n\n2 + 2\n");
    client.replace(URI, "dim(", "dim( ");
    let status =
        client.receive_until(|message| message["method"] == "ideal/status" && message["params"]["version"] == 2);
    assert!(seconds_running(&status["params"]["running"]) >= 2, "it started again: {status}");
    while client.hints(URI, 0..9) != ["=> 4"] {}

    client.replace(URI, "dim(", "# dim(");
    assert_eq!(client.results(URI), ["=> 4"]);
}

#[test]
fn work_begun_by_a_hover_stops_with_its_statement() {
    let mut client = Client::initialized(json!({"capabilities": {"window": {"workDoneProgress": true}}}));
    let progress = |kind| move |message: &Value| message["params"]["value"]["kind"] == kind;
    client.open(URI, CYCLIC_11);
    client.receive_until(progress("begin"));
    assert!(client.ask("hover", URI, "<[", json!({})).to_string().contains("Still running"));
    client.receive_until(progress("report"));
    client.receive_until(progress("report"));
    client.replace(URI, "dim(", "# dim(");
    // The bar stays up for as long as any work does.
    client.receive_until(progress("end"));
    assert!(client.results(URI).is_empty());
}

#[test]
fn the_time_limit_is_information_and_can_be_lifted() {
    let mut client = Client::start(json!({"timeout": 0.5}));
    client.open(URI, CYCLIC_11);
    let problems = client.settle(URI);
    assert_eq!((codes(&problems), &problems[0]["severity"]), (vec!["limit"], &json!(3)));

    client.run_action("dim", "Run without a time limit");
    while seconds_running(&client.wait_until_running(1)) < 2 {}
    client.run_action("dim", "Stop this computation");
    assert!(client.settle(URI)[0]["message"].as_str().unwrap().contains("stopped"));

    client.notify("workspace/didChangeConfiguration", json!({"settings": {"ideal": {"timeout": 0.25}}}));
    assert!(client.settle(URI)[0]["message"].as_str().unwrap().contains("0.25 seconds"));
}

/// Three lines whose last is not proved at first.
fn rational_cyclic(n: usize) -> String {
    CYCLIC_11.replace("GF(32003)", "QQ").replace("11", &n.to_string()).replace("10", &(n - 1).to_string())
}

#[test]
fn results_are_proved_in_the_background_once_nothing_else_runs() {
    let named = rational_cyclic(6).replace("dim(", "let d = dim(");
    let mut client = Client::with(&format!("{named}let f(k) = d + k\nf(1) => 1\nf(2)\n{CYCLIC_11}"));
    while seconds_running(&client.wait_until_running(1)) < 2 {}
    assert!(client.hover("f(2)").contains("not proved"));

    client.replace(URI, "\ndim(", "\n# dim(");
    while client.hover("f(2)").contains("not proved") {
        client.receive_until(|message| message["method"] == "ideal/status");
    }
    assert_eq!((client.settle(URI), client.results(URI)), (vec![], vec!["=> 2".to_owned()]));
}

#[test]
fn background_proofs_wait_for_their_setting() {
    let mut client = Client::start(json!({"backgroundProofs": false}));
    client.open(URI, &rational_cyclic(6));
    client.settle(URI);
    std::thread::sleep(std::time::Duration::from_secs(2));
    assert!(client.hover("dim").contains("not proved"));

    client.notify("workspace/didChangeConfiguration", json!({"settings": {"ideal": {"backgroundProofs": true}}}));
    while client.hover("dim").contains("not proved") {
        client.receive_until(|message| message["method"] == "ideal/status");
    }
}

#[test]
fn a_result_is_proved_on_request_or_by_the_setting() {
    let text = rational_cyclic(6);
    let mut client = Client::start(json!({"backgroundProofs": false}));
    client.open(URI, &text);
    assert!(client.hover("dim").contains("not proved"));
    client.run_action("dim", "Prove this result");
    assert!(client.hover("dim").contains("· proved"));

    let mut client = Client::start(json!({"ideal": {"certify": true}}));
    client.open(URI, &text);
    assert!(client.hover("dim").contains("· proved"));
}

#[test]
fn a_query_inserted_before_its_value_is_known_is_recorded_later() {
    // Only the normal forms modulo the latest few ideals are computed beforehand.
    let ideals: String = (1..10).map(|k| format!("ideal I{k} = <x - {k}>\n")).collect();
    let mut client = Client::with(&format!("ring R = QQ[x]\n{ideals}poly f = x + 4"));
    let action = client.action("poly", "Insert normal form modulo I1");
    let added = action["edit"]["changes"][URI][0]["newText"].as_str().unwrap();
    assert_eq!(added, "\nreduce(f, I1)");
    client.request("workspace/executeCommand", action["command"].clone());
    client.replace(URI, "x + 4", &format!("x + 4{added}"));
    let request = client.receive_until(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(request["params"]["edit"]["changes"][URI][0]["newText"], " => 5");
}

#[test]
fn an_open_import_wins_over_the_disk_and_a_change_on_disk_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let [main, base] = ["main", "bäse 1"].map(|name| folder.path().join(name).with_extension("ideal"));
    let [main_uri, base_uri] = [&main, &base].map(|path| Url::from_file_path(path).unwrap().to_string());
    let mut client = Client::start(json!({}));
    client.open(&main_uri, "import \"bäse 1.ideal\"\nn + 1\n");
    assert_eq!(codes(&client.settle(&main_uri)), ["import"]);

    std::fs::write(&base, "let n = 1").unwrap();
    client.receive_until(|message| message["params"]["diagnostics"] == json!([]));
    assert_eq!(client.results(&main_uri), ["=> 2"]);

    client.open(&base_uri, "let n = 10");
    assert_eq!(client.results(&main_uri), ["=> 11"]);
    client.replace(&base_uri, "10", "20");
    assert_eq!(client.results(&main_uri), ["=> 21"]);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": base_uri}}));
    assert_eq!(client.results(&main_uri), ["=> 2"]);
}
