//! Positions, edits, bad messages and the end of the conversation.

use std::process::{Command, Stdio};

use serde_json::json;

use super::{Client, URI, codes};

#[test]
fn hover_calls_a_basis_reduced_only_under_a_global_order() {
    for (order, title) in
        [("local", "A standard basis"), ("block(lex(x), neglex(y))", "A standard"), ("lex", "Reduced")]
    {
        let mut client =
            Client::with(&format!("let local = neggrlex\nring R = QQ[x, y] order {order}\nideal I = <x - x^2>\n"));
        assert!(client.hover("I =").contains(title), "{order}");
    }
}

#[test]
fn positions_count_utf16_units() {
    let mut client = Client::with("ring R = QQ[λ, 𝔶] # é\r\nideal 𝔪 = ⟨λ², 𝔶⟩; degree(𝔪); nope\n");
    let problems = client.settle(URI);
    assert_eq!(
        problems[0]["range"],
        json!({"start": {"line": 1, "character": 33}, "end": {"line": 1, "character": 37}})
    );
    assert!(client.hover("𝔪)").contains("{𝔶, λ^2}"));

    client.replace(URI, "𝔶⟩", "𝔶³⟩");
    assert_eq!(client.results(URI), ["=> 6"]);
    let edit = &client.action("degree", "Record result")["edit"]["changes"][URI][0];
    assert_eq!((&edit["range"]["start"]["character"], &edit["newText"]), (&json!(32), &json!(" => 6")));
    let tokens = client.ask("semanticTokens/full", URI, "ring", json!({}));
    assert_eq!(tokens["data"].as_array().unwrap()[15..20], [0, 3, 2, 5, 0]);
}

#[test]
fn every_request_is_answered() {
    let mut client = Client::with("let  p(k)=[k,\nk]\nlen(p(1))\n");
    let mut ask = |method: &str, marker: &str, params| client.ask(method, URI, marker, params);
    assert_eq!(ask("definition", "p(1", json!({}))["range"]["start"]["character"], 5);
    assert_eq!(ask("references", "k]", json!({"context": {"includeDeclaration": false}})).as_array().unwrap().len(), 2);
    assert_eq!(ask("documentHighlight", "k]", json!({})).as_array().unwrap().len(), 3);
    assert_eq!(ask("prepareRename", "p(1", json!({}))["end"]["character"], 5);
    assert_eq!(ask("rename", "p(1", json!({"newName": "q"}))["changes"][URI][1]["newText"], "q");
    assert_eq!(ask("signatureHelp", "1)", json!({}))["signatures"][0]["label"], "p(k)");
    assert_eq!(ask("completion", "p(1", json!({}))[0]["textEdit"]["newText"], "p");
    assert_eq!(ask("documentSymbol", "let", json!({}))[0]["name"], "p");
    assert_eq!(ask("foldingRange", "let", json!({}))[0]["endLine"], 1);
    assert_eq!(ask("documentLink", "let", json!({})), json!([]));
    let formatting = ask("formatting", "let", json!({"options": {"tabSize": 4, "insertSpaces": true}}));
    assert_eq!(
        (&formatting[0]["newText"], &formatting[0]["range"]["end"]["line"]),
        (&json!("let p(k) = [k,\n    k]\n"), &json!(2))
    );
}

#[test]
fn the_blocks_of_markdown_are_one_document() {
    let mut client = Client::start(json!({}));
    let text = "# é\n```ideal\nring R = QQ[x]\nideal I = <x - 2>\n```\nnot code\n> ```ideal\n> x^2\n> ```\n";
    let document = "untitled:notes.md";
    client.open(document, text);
    assert_eq!((client.settle(document), client.results(document)), (vec![], vec!["=> x^2".to_owned()]));
    assert!(client.ask("completion", document, "code", json!({})).is_null());
    let page = client.request("ideal/preview", json!({"textDocument": {"uri": document}}));
    assert!(page["html"].as_str().unwrap().contains("<p>not code</p>"));
    let actions = client.ask("codeAction", document, "x^2", json!({"context": {"diagnostics": []}}));
    assert_eq!(actions[1]["edit"]["changes"][document][0]["newText"], "\n> reduce(x^2, I) => 4");
}

#[test]
fn a_long_value_opens_whole() {
    let mut client = Client::with("[k^2 for k in 1..500]");
    client.settle(URI);
    let command = client.action("[", "Open the whole value")["command"].take();
    client.send(
        &json!({"jsonrpc": "2.0", "id": "open", "method": "workspace/executeCommand", "params": command}).to_string(),
    );
    let shown = client.receive_until(|message| message["method"] == "window/showDocument");
    let path = lsp_types::Url::parse(shown["params"]["uri"].as_str().unwrap()).unwrap().to_file_path().unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().ends_with("249001, 250000\n]\n"));
    drop(client.process.stdin.take());
    client.process.wait().unwrap();
    assert!(!path.exists());
}

#[test]
fn bad_messages_leave_the_server_running() {
    let mut client = Client::with("1 + 1\n");
    for (body, code) in
        [("{\"jsonrpc\": ", -32700), ("", -32700), ("[1, 2]", -32600), ("{\"id\": 7, \"method\": \"x\"}", -32600)]
    {
        client.send(body);
        assert_eq!(client.receive_until(|message| !message["error"].is_null())["error"]["code"], code, "{body}");
    }
    for (method, code) in [
        ("no/such", -32601),
        ("$/noSuch", -32601),
        ("textDocument/hover", -32602),
        ("workspace/executeCommand", -32602),
    ] {
        assert_eq!(client.call(method, json!({"command": "ideal.prove"}))["error"]["code"], code, "{method}");
    }
    client.send(r#"{"jsonrpc": "2.0", "id": 99, "error": "no"}"#);

    let far = json!({"line": 1e12, "character": 4_000_000_000u64});
    for uri in [URI, "file:///never/opened.ideal"] {
        assert!(client.request("textDocument/hover", json!({"textDocument": {"uri": uri}, "position": far})).is_null());
    }
    let change = json!({"range": {"start": far, "end": far}, "text": "# HALF\n3"});
    let params = json!({"textDocument": {"uri": URI, "version": 1}, "contentChanges": [change]});
    client.send(
        &json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params})
            .to_string()
            .replace("HALF", "\\ud835"),
    );
    assert_eq!(client.results(URI), ["=> 2", "=> 3"]);

    client.open(URI, &format!("{}\nx^(2^32)\n5", "(".repeat(100_000)));
    assert_eq!(codes(&client.settle(URI)), ["limit", "unknown-name"]);
    assert_eq!(client.results(URI), ["=> 5"]);
}

#[test]
fn any_bytes_on_the_wire_leave_the_server_running() {
    let mut client = Client::with("1 + 1");
    let position = json!({"line": 0, "character": 1});
    let params = json!({"textDocument": {"uri": URI}, "position": position, "newName": "\\u00e9"});
    let sound = json!({"jsonrpc": "2.0", "id": "fuzz", "method": "textDocument/rename", "params": params}).to_string();
    let mut choices = super::random_edits::Choices::new(7);
    for _ in 0..2000 {
        let mut body = sound.clone();
        let at = choices.below(body.len() - 2);
        body.replace_range(
            at..at + choices.below(3),
            choices.pick(&["", "\"", "{", "]", "\\", "\\ud800", "-1", "null", "é", "\r\n"]),
        );
        client.send(&body);
    }
    assert_eq!(client.results(URI), ["=> 2"]);
}

#[test]
fn a_request_can_be_withdrawn_and_none_is_taken_out_of_turn() {
    let mut client = Client::with(super::client::CYCLIC_11);
    let params = json!({"textDocument": {"uri": URI}});
    client
        .send(&json!({"jsonrpc": "2.0", "id": "held", "method": "ideal/waitForResults", "params": params}).to_string());
    client.notify("$/cancelRequest", json!({"id": "held"}));
    assert_eq!(client.receive_until(|message| message["id"] == "held")["error"]["code"], -32800);
    assert_eq!(client.call("initialize", json!({"capabilities": {}}))["error"]["code"], -32600);
    client.request("shutdown", json!(null));
    assert_eq!(client.call("ideal/preview", params)["error"]["code"], -32600);
}

#[test]
fn settings_are_fetched_from_an_editor_that_offers_them() {
    let mut client = Client::initialized(json!({"capabilities": {"workspace": {"configuration": true}}}));
    let request = client.receive_until(|message| message["method"] == "workspace/configuration");
    assert_eq!(request["params"]["items"][0]["section"], "ideal");
    client.send(&json!({"jsonrpc": "2.0", "id": request["id"], "result": [{"timeout": 0.1}]}).to_string());
    client.open(URI, super::client::CYCLIC_11);
    assert!(client.settle(URI)[0]["message"].as_str().unwrap().contains("0.1 seconds"));
}

#[test]
fn the_server_exits_when_told_or_left() {
    let mut told = Client::with(super::client::CYCLIC_11);
    told.request("shutdown", json!({}));
    told.notify("exit", json!(null));
    let _pipe = told.process.stdin.take();
    assert_eq!(told.process.wait().unwrap().code(), Some(0));

    let mut left = Client::with(super::client::CYCLIC_11);
    drop(left.process.stdin.take());
    assert_eq!(left.process.wait().unwrap().code(), Some(1));
}

#[test]
fn the_server_exits_when_the_editor_dies_with_the_pipe_still_open() {
    let mut editor = Command::new(env!("CARGO_BIN_EXE_ideal")).arg("lsp").stdin(Stdio::piped()).spawn().unwrap();
    let mut client = Client::initialized(json!({"processId": editor.id(), "capabilities": {}}));
    editor.kill().and_then(|()| editor.wait()).unwrap();
    let _pipe = client.process.stdin.take();
    assert_eq!(client.process.wait().unwrap().code(), Some(1));
}

/// Only a build with debug assertions can be asked to panic.
#[cfg(debug_assertions)]
#[test]
fn a_panic_costs_one_statement() {
    let mut client = Client::served_by(
        crate::support::ideal().env("IDEAL_PANIC_ON", "13").env_remove("RUST_BACKTRACE"),
        json!({"capabilities": {}}),
    );
    client.open(URI, "6 + 7\n6 * 7\n");
    assert_eq!(codes(&client.settle(URI)), ["internal"]);
    assert_eq!(client.results(URI), ["=> 42"]);
    client.replace(URI, "+", "-");
    assert_eq!(client.results(URI), ["=> -1", "=> 42"]);
    assert!(client.settle(URI).is_empty());
}
