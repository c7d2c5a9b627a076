//! Editors differ in what they can do, and the server uses only what each declares.

use lsp_types::Url;
use serde_json::{Value, json};

use super::client::CYCLIC_11;
use super::{Client, URI, codes};

fn plain_client(text: &str) -> Client {
    let mut client = Client::initialized(json!({"capabilities": {}, "trace": "compact"}));
    client.open(URI, text);
    client
}

#[test]
fn a_client_with_no_capabilities_gets_hints_late_results_and_no_requests() {
    let slow = "let next(n) = n + 1\niterate(next, 0, 2000000)\n";
    let mut client = plain_client(&format!("ring R = QQ[x, y]\nx/2y\n{slow}1..2000\n"));
    assert_eq!(client.hints(URI, 3..4), ["=> 2000000"]);
    let problem = &client.settle(URI)[0];
    assert!(problem["message"].as_str().unwrap().contains("x/(2y)") && problem["relatedInformation"].is_null());
    assert!(client.ask("documentSymbol", URI, "ring", json!({}))[0]["location"].is_object());
    assert!(client.action("1..2000", "Record result")["edit"].is_object());
    client.run_action("1..2000", "Open the whole value");
    client.settle(URI);
    let mut methods: Vec<_> = client.methods_heard();
    methods.sort();
    assert_eq!(methods, ["textDocument/publishDiagnostics", "window/showMessage"]);
}

#[test]
fn a_held_request_for_hints_is_answered_when_the_text_changes() {
    let mut client = plain_client(CYCLIC_11);
    let range = json!({"start": {"line": 0, "character": 0}, "end": {"line": 9, "character": 0}});
    let params = json!({"textDocument": {"uri": URI}, "range": range});
    client.send(
        &json!({"jsonrpc": "2.0", "id": "held", "method": "textDocument/inlayHint", "params": params}).to_string(),
    );
    client.replace(URI, "dim(", "# dim(");
    assert_eq!(client.receive_until(|message| message["id"] == "held")["result"], json!([]));
}

#[test]
fn no_automatic_request_changes_a_claim() {
    let mut client = Client::with("1 + 1 => 3\n");
    client.settle(URI);
    let mut kinds = |only: &str, trigger: u8| {
        let context = json!({"diagnostics": [], "only": [only], "triggerKind": trigger});
        let actions = client.ask("codeAction", URI, "1", json!({"context": context}));
        actions.as_array().unwrap().iter().map(|action| action["kind"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    for only in ["source", "source.fixAll", "source.fixAll.ideal", "source.updateAll", "quickfix"] {
        assert_eq!(kinds(only, 2), [""; 0], "{only}");
    }
    // Scripts that run on saving often leave the trigger at its default, which says that a person asked.
    assert_eq!(kinds("source.fixAll", 1), [""; 0]);
    assert_eq!(kinds("source.fixAll.ideal", 1), ["source.fixAll.ideal"]);
    assert_eq!(kinds("source.updateAll", 1), ["source.updateAll.ideal"]);
}

#[test]
fn a_long_value_is_sent_only_when_its_action_is_chosen() {
    let actions = json!({"dataSupport": true, "resolveSupport": {"properties": ["edit"]}});
    let mut client = Client::initialized(json!({"capabilities": {"textDocument": {"codeAction": actions}}}));
    client.open(URI, "1..20000\n");
    client.settle(URI);
    let action = client.action("1", "Record result");
    assert!(action.to_string().len() < 1000, "{action}");
    let edit = client.request("codeAction/resolve", action.clone())["edit"]["changes"][URI][0]["newText"].take();
    assert!(edit.as_str().unwrap().ends_with("20000\n]"));
    client.replace(URI, "1..", "2..");
    assert_eq!(client.call("codeAction/resolve", action)["error"]["code"], -32801);
}

#[test]
fn writing_every_result_says_what_was_left_out() {
    let mut client = Client::with(&format!("6 * 7\n{CYCLIC_11}"));
    client.wait_until_running(1);
    let document = json!({"textDocument": {"uri": URI}});
    let written = client.request("ideal/recordAll", document.clone());
    assert_eq!(written["edit"]["changes"][URI][0]["newText"], " => 42");
    assert_eq!(written["message"], "One statement is still running, and was left out.");
    assert_eq!(
        client.request("ideal/updateAll", document),
        json!({"edit": null, "message": "No recorded result is stale."})
    );
}

#[test]
fn hover_leaves_a_stopped_statement_stopped() {
    let text = CYCLIC_11.replace("dim(<", "ideal I = <").replace(">)", ">\ndim(I)");
    let mut client = Client::with(&text);
    client.wait_until_running(1);
    client.run_action("dim", "Stop this computation");
    for marker in ["I =", "I)", "dim"] {
        let hover = client.ask("hover", URI, marker, json!({})).to_string();
        assert!(hover.contains("Stopped") && !hover.contains("running") && !hover.contains("No value"), "{hover}");
    }
    client.run_action("dim", "Run again");
    client.wait_until_running(1);
}

#[cfg(unix)]
#[test]
fn an_imported_link_is_followed_when_it_changes() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).with_extension("ideal");
    std::fs::write(path("one"), "let n = 1").unwrap();
    std::fs::write(path("two"), "let n = 2").unwrap();
    std::os::unix::fs::symlink(path("one"), path("link")).unwrap();
    let (mut client, uri) = (Client::start(json!({})), Url::from_file_path(path("main")).unwrap().to_string());
    client.open(&uri, "import \"link.ideal\"\nassert n == 1\n");
    assert!(client.settle(&uri).is_empty());
    let has = |code: &'static str| move |message: &Value| message["params"]["diagnostics"][0]["code"] == code;
    std::fs::remove_file(path("link")).unwrap();
    client.receive_until(has("import"));
    std::os::unix::fs::symlink(path("two"), path("link")).unwrap();
    client.receive_until(has("assertion"));
}

#[test]
fn another_version_of_a_file_imports_from_that_file_s_folder() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("base.ideal"), "let n = 1").unwrap();
    let uri = |name: &str| Url::from_file_path(folder.path().join(name)).unwrap().to_string();
    let [main, old_main, old_base] =
        [uri("main.ideal"), uri("main.ideal").replace("file://", "git:"), uri("base.ideal").replace("file://", "git:")];
    let mut client = Client::start(json!({}));
    client.open(&old_base, "let n = 5");
    client.open(&old_main, "import \"base.ideal\"\nimport \"since-deleted.ideal\"\nn\n");
    client.open(&main, "import \"base.ideal\"\nn\n");
    assert_eq!(codes(&client.settle(&old_main)), [""; 0]);
    assert_eq!([client.results(&old_main), client.results(&main)], [["=> 1"], ["=> 1"]]);
}
