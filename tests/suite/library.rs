//! The Rust interface, and the JSON that has the same structure.

use std::time::Duration;

use ideal::{Cancel, Code, Options, Session};
use serde_json::json;

use crate::support::evaluate;

#[test]
fn a_value_comes_as_the_same_tree_from_the_library_and_the_command() {
    let text = "ring R = QQ(a)[x, y]\n(x^2*y/2 + a, matrix([[1]]))\nx +";
    let number = |top: &str, bottom: &str| json!({"type": "number", "numerator": top, "denominator": bottom});
    let polynomial = |names: &[&str], terms| json!({"type": "polynomial", "variables": names, "characteristic": "0", "terms": terms});
    let parameter = polynomial(&["a"], json!([{"coefficient": number("1", "1"), "exponents": [1]}]));
    let terms = json!([{"coefficient": number("1", "2"), "exponents": [2, 1]}, {"coefficient": parameter, "exponents": [0, 0]}]);
    let one = polynomial(&["x", "y"], json!([{"coefficient": number("1", "1"), "exponents": [0, 0]}]));
    let matrix = json!({"type": "matrix", "columns": 1, "rows": [[one]]});
    let expected = json!({"type": "tuple", "items": [polynomial(&["x", "y"], terms), matrix]});

    let (library, command) = (ideal::evaluate(text, &Options::default()), evaluate(text, &["--data"]));
    assert_eq!(json!(library.results[0].data), expected);
    assert_eq!(command["results"][0]["data"], expected);
    assert_eq!(json!(library.diagnostics), command["diagnostics"]);
    assert!(!library.is_true() && evaluate(text, &[])["results"][0]["data"].is_null());
}

const ENDLESS: &str = "let same(a) = a\n6 * 7\niterate(same, 1, 10^15)";

#[test]
fn a_cancelled_session_goes_on_with_the_next_text() {
    let (mut session, cancel) = (Session::new(&Options::default()), Cancel::default());
    let stopper = cancel.clone();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(100));
        stopper.cancel();
    });
    let report = session.evaluate_until(ENDLESS, &cancel);
    assert!(!report.complete && !report.is_true());
    let report = session.evaluate("6 * 7 => 42");
    assert!(report.is_true() && report.results[0].value == "42");
}

#[test]
fn a_limit_is_a_diagnostic() {
    let mut options = Options::default();
    options.timeout = Some(Duration::from_millis(200));
    let report = ideal::evaluate(ENDLESS, &options);
    assert_eq!((report.diagnostics[0].code, report.diagnostics[0].place.line), (Code::Limit, 3));
}
