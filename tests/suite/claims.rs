//! However values are nested, a right result passes, and one with any part changed into something else fails.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const RING: &str = "ring R = QQ[x, y]\nideal I = <x^2 - y, x*y - 1>\n";

/// For each kind of value: a query, its right results, and wrong ones that look like them.
const KINDS: &[(&str, &[&str], &[&str])] = &[
    ("dim(I)", &["0"], &["1", "[0]", "<0>", "false", "{0}"]),
    ("x in I", &["false"], &["true", "0"]),
    ("(x + 1)^2", &["x^2 + 2x + 1", "(1 + x)(1 + x)"], &["2(x + 1)^2", "<(x + 1)^2>", "[(x + 1)^2]"]),
    ("x/y", &["x^2/(x*y)"], &["y/x", "x"]),
    ("factor(x^2 - 1)", &["(x - 1)(x + 1)", "(1 - x)(-1 - x)"], &["x^2 - 1", "(x - 1)(x - 1)", "<x^2 - 1>"]),
    ("gens(<x, y>)", &["[x, y]"], &["<x, y>", "[y, x]", "{x, y}", "groebner(<x, y>)", "(x, y)"]),
    ("<x, y>", &["<y, x + y>", "[x, y]", "{x, y}"], &["<x>", "{<x>, <y>}", "[<x, y>]", "[x, [y]]", "x"]),
    ("<x, x + 1>", &["<1>", "{1}"], &["solve(<x, y>)", "minimal_primes(I)", "1"]),
    ("groebner(<x, y>)", &["{2y, x}", "[x, y]"], &["<x, y>", "{x + y, y}", "{x}"]),
    ("minimal_primes(<x*y>)", &["{<y>, <x>}"], &["<x, y>", "<x*y>", "{<x, y>}", "[<x>, <y>]"]),
    ("solve(<x^2 - 1, y>)", &["{(1, 0), (-1, 0)}"], &["<1>", "module([1, 0])", "{(1, 0)}", "{[1, 0], [-1, 0]}"]),
    ("matrix([[1, 2]])", &["[[1, 2]]", "matrix([[1, 2]])"], &["[<1>]", "module([1, 2])", "[[1], [2]]", "[1, 2]"]),
    ("module([x, y])", &["module([2x, 2y])", "[[x, y]]"], &["<x, y>", "module([y, x])", "matrix([[x, y]])"]),
    ("[[x, y]]", &["[[x, y]]"], &["module([x, y])", "[<x, y>]"]),
];

/// Ways to put `$` inside something else.
const NESTS: &[&str] = &["[$]", "($, 1)", "{$}", "[y, $]", "[$ for k in 1..2]", "{$ for k in 1..1}", "{(2, $)}"];

fn verdict(query: &str, recorded: &str, nests: &[&str]) -> Vec<ideal::Code> {
    let nested = |inner: &str| nests.iter().fold(inner.to_owned(), |inner, nest| nest.replace('$', &inner));
    let text = format!("{RING}{} => {}", nested(query), nested(recorded));
    let diagnostics = ideal::evaluate(&text, &ideal::Options::default()).diagnostics.into_iter();
    diagnostics.filter(|found| found.severity == ideal::Severity::Error).map(|found| found.code).collect()
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..Config::default() })]

    #[test]
    fn only_a_right_result_passes(
        (query, right, wrong) in prop::sample::select(KINDS.to_vec()),
        choice: prop::sample::Index,
        nests in prop::collection::vec(prop::sample::select(NESTS), 0..4),
    ) {
        let (right, wrong) = (right[choice.index(right.len())], wrong[choice.index(wrong.len())]);
        prop_assert_eq!(verdict(query, right, &nests), [], "{} is right", right);
        prop_assert_eq!(verdict(query, wrong, &nests), [ideal::Code::StaleResult], "{} is wrong", wrong);
    }
}
