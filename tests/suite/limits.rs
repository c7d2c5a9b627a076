//! A limit ends one statement, in every family of algorithms, and the next still runs.

use crate::support::{column, evaluate};

/// Definitions, then a query far beyond any limit used here.
const HEAVY: &[&str] = &[
    "ring R = GF(32003)[x1..x14]\ngroebner(cyclic(vars()))",
    "ring R = QQ[x1..x14]\ngroebner(cyclic(vars()), lex)",
    "ring R = GF(2^127 - 1)[x1..x12]\ndim(cyclic(vars()))",
    "ring R = QQ(a)[x1..x10]\ngroebner(<cyclic(vars()), x1 - a*x2>)",
    "ring R = QQ[x1..x12]\nsolve_real(cyclic(vars()))",
    "ring R = QQ[x1..x12]\nprimary_decomposition(cyclic(vars()))",
    "ring R = QQ[x1..x12]\nlift(1, <cyclic(vars()), x1>^2)",
    "ring R = QQ[x]\nsolve(<x^20000 + 3x^7 + 1>, digits = 1000)",
    "ring R = QQ[x]\nfactor(x^3000000 + 3x^7 + 2x + 1)",
    "ring R = QQ[x, y, z]\n(x + y + z + x*y*z + 1)^150",
    "ring R = QQ[a[1..14, 1..14]]\ndet(matrix([a[i, 1..14] for i in 1..14]))",
    "ring R = QQ[x, a[0..16]]\ndiscriminant(sum([a[i]*x^i for i in 0..16]), x)",
    "ring R = QQ[x1..x40]\nresolution(<vars()>)",
    "ring R = QQ[x1..x9]\nmilnor(sum(vars())^9 + sum([v^12 for v in vars()]) + product(vars()))",
    "3^(6 * 10^8)",
    "[[i, j] for i in 1..3000 for j in 1..3000]",
];

const CYCLIC: &str = "let cyclic(X) = <[sum([product([X[mod(i + j, len(X)) + 1] for j in 1..k]) for i in 1..len(X)]) \
                      for k in 1..len(X) - 1], product(X) - 1>";

#[test]
fn the_time_limit_stops_every_family() {
    for heavy in HEAVY {
        let report = evaluate(&format!("{CYCLIC}\n{heavy}\n6 * 7"), &["--timeout", "0.3"]);
        // A thread that does not return in time is given up, which the message then says.
        assert_eq!(column(&report["diagnostics"], "message"), ["the time limit of 0.3 seconds was reached"], "{heavy}");
        assert_eq!(column(&report["results"], "value"), ["42"], "{heavy}");
    }
}

#[test]
fn a_field_may_have_thousands_of_parameters() {
    let report = evaluate("ring R = QQ(a1..a2000)[x]\nlen([a[i] for i in 1..2000])", &["--timeout", "60"]);
    assert_eq!(column(&report["results"], "value"), ["2000"]);
}

#[test]
fn the_memory_limit_names_itself() {
    // These two fill memory too slowly for a test.
    let is_slow = |heavy: &str| heavy.contains("GF(2^127 - 1)") || heavy.contains("factor(");
    for heavy in HEAVY.iter().filter(|heavy| !is_slow(heavy)) {
        let report = evaluate(&format!("{CYCLIC}\n{heavy}\n6 * 7"), &["--memory", "16"]);
        assert!(
            column(&report["diagnostics"], "message").concat().contains("memory limit of 16 MiB"),
            "{heavy}: {report}"
        );
        assert_eq!(column(&report["results"], "value"), ["42"]);
    }
}

#[test]
fn deep_text_is_a_limit_error() {
    for deep in ["(".repeat(100_000), "-".repeat(100_000) + "1", "not ".repeat(100_000) + "true"] {
        let report = evaluate(&format!("{deep}\n\nlet n = 6\nn * 7"), &[]);
        assert_eq!(column(&report["diagnostics"], "code"), ["limit"]);
        assert_eq!(column(&report["results"], "value"), ["42"]);
    }
}

#[test]
fn long_sums_and_chains_need_no_recursion() {
    let sum: Vec<String> = (1..=50_000).map(|k| format!("{k}*x^{k}")).collect();
    let chain: String = (1..=50_000).map(|k| format!("let a{k} = a{} + 1\n", k - 1)).collect();
    let document = format!("ring R = QQ[x]\nsubst({}, x = 1)\nlet a0 = 0\n{chain}a50000", sum.join(" + "));
    assert_eq!(column(&evaluate(&document, &[])["results"], "value"), ["1250025000", "50000"]);
}

#[test]
fn a_chain_of_functions_may_be_as_long_as_the_document() {
    let chain: String = (1..=50_000).map(|k| format!("let f{k}(a) = f{}(a) + 1\n", k - 1)).collect();
    let report = evaluate(&format!("let f0(a) = 1/a\n{chain}f50000(1)\nf50000(0)"), &[]);
    assert_eq!(column(&report["results"], "value"), ["50001"]);
    assert_eq!(column(&report["diagnostics"], "code"), ["math"]);
}
