//! Presented modules of random matrices: they read back with their degrees, and Macaulay2 confirms what is recorded.

use crate::support::{ideal, macaulay2, run, values};

const QUERIES: &[&str] = &[
    "M",
    "tensor(M, N)",
    "hom(M, N)",
    "ext(1, M, N)",
    "tor(1, M, N)",
    "exterior_power(M, 2)",
    "symmetric_power(M, 2)",
    "subquotient(image(A), image(x*A))",
    "degrees(ext(2, N, twist(M, 1)))",
    "hilbert_series(direct_sum(M, tor(2, M, N)), t)",
    "annihilator(ext(1, M, free_module(1)))",
    "[dim(hom(N, M)), dim(tor(1, N, N))]",
    "[cohomology(i, M, d) for i in 0..2 for d in -3..1]",
    "[local_cohomology(i, N, d) for i in 0..2 for d in -1..2]",
    "associated_primes(M)",
    "is_regular_sequence([x + y + z], M)",
    "is_projective(M)",
];

/// A ring, a matrix `A`, and modules `M` and `N`. Every third ring is a quotient.
fn definitions(seed: u64) -> String {
    let mut dice = (0u64..).map(|index| xxhash_rust::xxh3::xxh3_64_with_seed(&index.to_le_bytes(), seed) as usize);
    let mut form = |degree: usize| {
        let mut pick = |choices: &[&'static str]| choices[dice.next().unwrap() % choices.len()];
        let mut term = || (0..degree).fold(pick(&["1", "2", "-3"]).to_owned(), |t, _| t + "*" + pick(&["x", "y", "z"]));
        format!("{} + {}", term(), term())
    };
    let field = ["GF(32003)", "QQ"][seed as usize % 2];
    let relations = if seed % 3 == 2 { format!(" / <{}>", form(3)) } else { String::new() };
    let rows = format!("[{}, {}, 0], [{}, {}, {}]", form(2), form(2), form(1), form(1), form(2));
    let lowest = seed as i64 % 3 - 1;
    format!(
        "ring R = {field}[x, y, z]{relations}\nlet A = matrix([{rows}])\nlet N = R/<{}, {}>\n\
         let M = coker(A, degrees = [{lowest}, {}])\n",
        form(1),
        form(2),
        lowest + 1
    )
}

/// The document with our answers recorded.
fn recorded(seed: u64) -> String {
    let definitions = definitions(seed);
    let answers = values(&format!("{definitions}{}\n", QUERIES.join("\n")));
    let lines = QUERIES.iter().zip(answers).map(|(query, answer)| format!("{query} => {answer}\n"));
    definitions + &lines.collect::<String>()
}

#[test]
fn modules_read_back_and_macaulay2_confirms_them() {
    let document: String = (0..6).map(recorded).collect();
    let checks = values(&document).len();
    let script = run(ideal().args(["export", "-", "--to", "macaulay2"]), &document).stdout;
    let Some(verdicts) = macaulay2(&script) else { return };
    assert!(!verdicts.contains("FAILED"), "{verdicts}\nfor\n{document}");
    assert!(10 * verdicts.lines().filter(|line| line.starts_with("ok ")).count() > 9 * checks, "{verdicts}");
}

#[test]
fn modules_and_series_print_in_their_usual_forms() {
    let document = "ring R = QQ[a, b, c, d]\nideal I = minors(matrix([[a, b, c], [b, c, d]]), 2)\n\
                    hilbert_series(I, t)\nhilbert_series(twist(R/<a, b, c, d>^2, 1), t)\ntwist(R/<a>, -2)\nR/<a - 1>\n\
                    ring P = QQ[s, t] grading [[1, 0], [0, 2]]\nhilbert_series(<0>, [s, t])\nfree_module([(1, -1)])";
    let expected = [
        "(1 + 2*t)/(1 - t)^2",
        "t^-1 + 4",
        "coker(matrix([[a]]), degrees = [2])",
        "coker(matrix([[a - 1]]))",
        "1/((1 - s)*(1 - t^2))",
        "coker(matrix([[0]]), degrees = [(1, -1)])",
    ];
    assert_eq!(values(document), expected);
}
