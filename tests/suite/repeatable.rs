//! Neither threads nor earlier statements change a result or its `proved`, and no seed changes a value.

use crate::support::{column, evaluate, ideal, run};

const CYCLIC: &str = "let cyclic(X) = <[sum([product([X[mod(i + j, len(X)) + 1] for j in 1..k]) for i in 1..len(X)]) \
                      for k in 1..len(X) - 1], product(X) - 1>";

/// A ring, and queries in it that race, lift or share a basis.
const CASES: &[(&str, &[&str])] = &[
    (
        "QQ[a, b, c, d, e]",
        &[
            "groebner(cyclic(vars()))",
            "groebner(cyclic(vars()), lex)",
            "a^15 + 122a^10 - 122a^5 - 1 in cyclic(vars())",
            "is_groebner(gens(cyclic(vars())))",
            "solve_real(cyclic(vars()))",
        ],
    ),
    ("QQ(t)[a, b, c, d]", &["groebner(<a*b - t*c + d, a^2 + c*d - t, b^2 - a*d + 1, c^2 + t*b - a>)"]),
];

fn results(ring: &str, queries: &[&str], options: &[&str]) -> Vec<(String, String)> {
    let report = evaluate(&format!("{CYCLIC}\nring R = {ring}\n{}", queries.join("\n")), options);
    let found: Vec<_> =
        column(&report["results"], "value").into_iter().zip(column(&report["results"], "proved")).collect();
    assert_eq!(found.len(), queries.len(), "{report}");
    found
}

#[test]
fn results_depend_on_the_query_alone() {
    let mut has_unproved = false;
    for (ring, queries) in CASES {
        let together = results(ring, queries, &["--threads", "1"]);
        let alone = queries.iter().flat_map(|query| results(ring, &[query], &["--threads", "3"]));
        assert_eq!(alone.collect::<Vec<_>>(), together);
        let reseeded = results(ring, queries, &["--seed", "18446744073709551615"]);
        assert!(reseeded.iter().map(|(value, _)| value).eq(together.iter().map(|(value, _)| value)));
        has_unproved |= together.iter().any(|(_, proved)| proved == "false");
    }
    assert!(has_unproved, "the cases are too small to take a randomised step");
}

#[test]
fn a_cache_does_not_stand_in_for_a_run_with_another_seed() {
    let folder = tempfile::tempdir().unwrap();
    let entries_after = |seed: &str| {
        assert_eq!(run(ideal().args(["eval", "-", "--seed", seed, "--cache"]).arg(folder.path()), "6 * 7").status, 0);
        let build = std::fs::read_dir(folder.path()).unwrap().next().unwrap().unwrap();
        std::fs::read_dir(build.path()).unwrap().count()
    };
    let first = entries_after("0");
    assert_eq!([entries_after("0"), entries_after("1")], [first, 2 * first]);
}
