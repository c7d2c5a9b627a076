use serde_json::{Value, json};

use super::Playground;
use super::offsets::Offsets;

const SAME: &str = "let same(a) = a\n";

fn ask(worker: &mut Playground, request: Value) -> Value {
    serde_json::from_str(&worker.respond(&request.to_string()).unwrap()).unwrap()
}

fn opened(text: &str) -> Playground {
    let mut front = Playground::default();
    ask(&mut front, json!({"ask": "edit", "text": text}));
    front
}

fn work(front: &mut Playground, may_try: bool) {
    while ask(front, json!({"ask": "work", "mayTry": may_try})) == true {}
}

/// Leaves every job to a helper of its own.
fn delegate_all(front: &mut Playground) {
    loop {
        work(front, false);
        let task = ask(front, json!({"ask": "delegate"}));
        if task.is_null() {
            return;
        }
        let finished = ask(&mut Playground::default(), json!({"ask": "compute", "task": task}));
        ask(front, json!({"ask": "deliver", "key": task["key"], "outcome": finished["outcome"]}));
    }
}

/// A field of each entry in one of the view's lists.
fn seen(front: &mut Playground, list: &str, field: &str) -> Vec<Value> {
    ask(front, json!({"ask": "view"}))[list].as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
}

#[test]
fn offsets_count_as_javascript_does() {
    let text = "aé𝔽 b∈";
    let offsets = Offsets::new(text);
    for byte in (0..=text.len()).filter(|&byte| text.is_char_boundary(byte)) {
        let unit = text[..byte].encode_utf16().count();
        assert_eq!((offsets.unit(byte), offsets.byte(unit)), (unit, byte));
    }
    assert_eq!((offsets.byte(3), offsets.byte(99)), (3, text.len()));
}

#[test]
fn cheap_statements_pass_a_costly_one_which_can_be_stopped() {
    let mut front = opened(&format!("{SAME}let n = iterate(same, 1, 10^15)\nn + 1\n6 * 7"));
    work(&mut front, true);
    assert_eq!(seen(&mut front, "hints", "label"), ["=> 42"]);
    ask(&mut front, json!({"ask": "stopAll"}));
    work(&mut front, true);
    assert_eq!(seen(&mut front, "problems", "message"), ["the computation was stopped"]);
    assert_eq!(ask(&mut front, json!({"ask": "view"}))["pending"], 0);
}

#[test]
fn helpers_give_the_page_that_the_front_would() {
    let text = "ring R = QQ[x, y]\npoly f = x^2 + y^2 - 1\nplot(f)\nexplain(reduce(x^3, <f>)) => 0\nlet n = 1/0\nn";
    let (mut alone, mut helped) = (opened(text), opened(text));
    while ask(&mut alone, json!({"ask": "view"}))["pending"] != 0 {
        alone.front.document.session().try_next(u64::MAX);
    }
    delegate_all(&mut helped);
    let page = ask(&mut helped, json!({"ask": "page"}));
    assert!(page.as_str().unwrap().contains("<svg"));
    assert_eq!(page, ask(&mut alone, json!({"ask": "page"})));
}

#[test]
fn a_helper_finds_the_jobs_of_a_hover() {
    let text = "ring R = QQ[x, y]\nideal I = <x^2 - y, x*y - 1>";
    let (mut front, request) = (opened(text), json!({"ask": "pose", "question": {"hover": text.find('I')}}));
    while ask(&mut front, request.clone())["isFinal"] == false {
        delegate_all(&mut front);
    }
    assert!(ask(&mut front, request)["answer"]["html"].as_str().unwrap().contains("degree 3"));
}
