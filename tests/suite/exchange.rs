//! Exported scripts in the real peers, and importing them again.

use std::path::PathBuf;

use crate::support::{ideal, macaulay2, peer, repository, run, values};

const PEERS: [&str; 2] = ["singular", "macaulay2"];

fn export(document: &str, to: &str) -> String {
    run(ideal().args(["export", "-", "--timeout", "60", "--to", to]), document).stdout
}

/// The lines that a peer prints for a document; `None` if it is not installed.
fn verdicts(document: &str, to: &str) -> Option<Vec<String>> {
    let script = export(document, to);
    let printed = match to {
        "singular" => run(peer("Singular")?.args(["--quiet", "--no-rc"]), script).stdout,
        _ => macaulay2(&script)?,
    };
    Some(printed.lines().map(str::to_owned).collect())
}

fn first_words(lines: &[String]) -> Vec<&str> {
    lines.iter().map(|line| line.split(' ').next().unwrap()).collect()
}

/// The documents of a folder as one, which spares Macaulay2's start-up.
fn joined(folder: &str) -> String {
    let entries = std::fs::read_dir(repository("tests/documents").join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read_to_string(path).unwrap() + "\n").collect()
}

#[test]
fn the_peers_confirm_the_core_documents() {
    let document = joined("core");
    for lines in PEERS.iter().filter_map(|to| verdicts(&document, to)) {
        let others: Vec<_> = lines.iter().filter(|line| !line.starts_with("ok ")).collect();
        assert!(
            others.iter().all(|line| line.starts_with("skipped ")) && 10 * others.len() < lines.len(),
            "{others:#?}"
        );
    }
}

#[test]
fn the_peers_confirm_the_everyday_tools() {
    let document = std::fs::read_to_string(repository("tests/documents/language/everyday-exports.ideal")).unwrap();
    for lines in PEERS.iter().filter_map(|to| verdicts(&document, to)) {
        assert_eq!(first_words(&lines), vec!["ok"; document.matches("=>").count()], "{lines:#?}");
    }
}

#[test]
fn macaulay2_judges_polytopes_lattices_splines_and_codes() {
    let right = std::fs::read_to_string(repository("tests/documents/polytopes/exported.ideal")).unwrap();
    let wrong = "ring W = QQ[x, y]
2*P => P
volume(P) => 2
markov_basis(A) => [[1, -2, 1, 0], [0, 1, -2, 1]]
integer_program(A, [5, 7], [0, 1, 4, 9]) => [1, 1, 3, 0]
integer_kernel(matrix([[2, 1, 1]])) => [[1, -2, 0], [1, 0, -2]]
sparse_resultant([x + y, x + 1], [x]) => 2*y - 2
";
    let Some(lines) = peer("4ti2-markov").and_then(|_| verdicts(&(right + wrong), "macaulay2")) else { return };
    let words = first_words(&lines);
    let (confirmed, refuted) = words.split_at(words.len() - 6);
    assert!(confirmed.iter().all(|word| *word == "ok") && refuted == ["FAILED"; 6], "{lines:#?}");
}

/// Queries, each with a right and a wrong result. The right † answers are not the ones that we give.
const ANSWERS: &[[&str; 3]] = &[
    ["groebner(I)", "[2y^2 - 2xz, xy - z, x^2 - y]", "{xy - z, x^2 - y}"],
    ["groebner(<x, y>)", "{y, x}", "{y, x + y}"],
    ["groebner(<x, y>)", "{y, x}", "<y, x + y>"],
    ["dim(I)", "1", "2"],
    ["dim(I) + 0", "1", "[1]"],
    ["eliminate(I, [x])", "<z^2 - y^3>", "<(y^3 - z^2)^2>"],
    ["lift(x^2 - y, I)", "[1 + x^3 - z, y - x^2]", "[1, 1]"],
    ["[k for k in 1..4 if x^k in <x^3>]", "[3, 4]", "[2, 3, 4]"],
    ["divide(xy, [x, y])", "([y, 0], 0)", "([0, x], 0)"],
    ["1/x + 1/y", "(x + y)/(xy)", "1/(x + y)"],
    ["factor(x^2 - y^2)", "(y - x)(-x - y)", "x^2 - y^2"],
    ["resultant(x - y, x^3 - z, x)", "y^3 - z", "z - y^3"],
    ["solve(<x^2 - 2, y, z>)", "{(~1.414, 0, 0), (-sqrt(2), 0, 0)}", "{(~1.416, 0, 0), (-~1.414, 0, 0)}"],
    ["solve(<x^3 - 2x, y, z>)", "{(0, 0, 0), (~1.4, 0, 0), (-~1.4, 0, 0)}", "{(0, 0, 0)}"],
    ["primary_decomposition(<x^2, xy>)", "{<x>, <x^2, y - 3x>}", "{<x^2, xy>}"],
    ["minimal_primes(<xy>)", "{<y>, <x>}", "{<x>}"],
    ["milnor(x^3 + y^3 + z^2)", "4", "3"],
    ["syzygies([x, y])", "module([-y, x])", "module([xy, -x^2])"],
    ["resolution(<x, y>)", "[[[y, x + y]], [[x + y], [-y]]]", "[[[x, y]], [[xy], [-x^2]]]"],
    ["hilbert_series(<xy>, t)", "(1 + t)/(1 - t)^2", "1/(1 - t)^2"],
    ["betti(<xy, xz, yz>)", "[[1, 0, 0], [0, 3, 2]]", "[[1, 0, 0], [0, 3, 1]]"],
];

#[test]
fn wrong_results_fail_and_the_script_goes_on() {
    let mut document =
        "ring R = QQ[x, y, z]\nideal I = <x^2 - y, x^3 - z>\nassert x in I\nassert x not in I\n".to_owned();
    document.extend(ANSWERS.iter().map(|[query, right, wrong]| format!("{query} => {wrong}\n{query} => {right}\n")));
    for lines in PEERS.iter().filter_map(|to| verdicts(&document, to)) {
        assert_eq!(first_words(&lines), ["FAILED", "ok"].repeat(ANSWERS.len() + 1), "{lines:#?}");
    }
}

/// Likewise for what only Macaulay2 is asked about, after the definitions that they need.
const MACAULAY2_ANSWERS: &[(&str, &[[&str; 3]])] = &[
    (
        "ring R = QQ[x, y, z]",
        &[
            ["count_real_solutions(x^3 = x, [x], where = [x >= 0])", "2", "1"],
            ["count_real_solutions([x^2 = 2, y^2 = 3, z = x], where = [0 < x < y, z != 1])", "1", "2"],
            ["count_solutions([x*(x - 1), x*y, x*z], where = [x != 0])", "1", "2"],
            ["has_real_solution([x^2 + 1, y, z])", "false", "true"],
            ["real_point(x^2 + y^2 = 25, [x, y], where = [0 < x < y])", "(7/5, 24/5)", "(4, 3)"],
            ["solve([y = x, y^3 = x], [y, x], where = [x != 1])", "{(-1, -1), (0, 0)}", "{(-1, -1), (1, 1)}"],
            ["solve_real(y^3 = 2, [y])", "{~1.26}", "{~1.36}"],
            ["solve_projective(<x*y, z*(x - 2z), y*z>)", "{(1, 0, 0), (0, 1, 0), (2, 0, 1)}", "{(1, 0, 0), (2, 0, 1)}"],
            [
                "solve_projective(<x^2 - 2y^2, z>)",
                "{(~1.414, 1, 0), (-~1.414, 1, 0)}",
                "{(~1.514, 1, 0), (-~1.414, 1, 0)}",
            ],
            [
                "solve_projective(<x*(x^2 - 2y^2), x*z, y*z>)",
                "{(0, 0, 1), (0, 1, 0), (~1.414, 1, 0), (-~1.414, 1, 0)}",
                "{(0, 0, 1), (1, 0, 0), (~1.414, 1, 0), (-~1.414, 1, 0)}",
            ],
            [
                "eigenvectors(matrix([[2, 1], [0, 3]]))",
                "{(2, [[5, 0]]), (3, [[1, 1]])}",
                "{(2, [[1, 0]]), (3, [[1, 2]])}",
            ],
            ["subst(x^2 + y, x = matrix([[0, 1], [1, 0]]))", "[[y + 1, 0], [0, y + 1]]", "[[y + 1, y], [y, y + 1]]"],
            ["leading_ideal(module([x, 1], [y, 0]))", "module([x, 0], [y, 0], [0, y])", "module([x, 0], [y, 0])"],
            ["betti(koszul([x, y^2]))", "[[1, 1, 0], [0, 1, 1]]", "[[1, 2, 1]]"],
            ["multidegree(<x^2, y^3>, t)", "6t^2", "5t^2"],
        ],
    ),
    (
        "ring P = QQ[x0, x1, y0, y1] grading [[1, 1, 0, 0], [0, 0, 1, 1]]; ideal C = <x0*y0^2 - x1*y1^2>",
        &[
            ["hilbert_function(C, (1, 3))", "6", "7"],
            ["hilbert_series(C, [s, t])", "(1 - s*t^2)/((1 - s)^2*(1 - t)^2)", "(1 - s^2*t)/((1 - s)^2*(1 - t)^2)"],
            ["multidegree(C, [s, t])", "s + 2t", "2s + t"],
            ["degrees(twist(subquotient(C + <x0^2>), (1, 0)))", "[(0, 2), (1, 0)]", "[(1, 2), (2, 0)]"],
            ["ext(1, P/C, P)", "twist(P/C, (1, 2))", "twist(P/C, (2, 1))"],
            ["betti(C)", "[[1, 0], [0, 0], [0, 1]]", "[[1, 0], [0, 1]]"],
        ],
    ),
    (
        "ring S = QQ(a, b)[x, y]",
        &[
            [
                "groebner_system(<a*x - 1>)",
                "[([], [a], [a*x - 1]), ([a], [1], [1])]",
                "[([], [1], [a*x - 1]), ([a], [1], [1])]",
            ],
            ["groebner_system(<a*x - y, b*x>)", "[([], [b], [x, y]), ([b], [1], [a*x - y])]", "[([], [1], [x, y])]"],
            ["groebner_system(<a*x>)", "[([], [1], [a*x])]", "[([], [a], [x])]"],
        ],
    ),
    (
        "ring F = GF(3)[x]",
        &[[
            "weight_distribution(matrix([[1, 0, 1, 1], [0, 1, 1, -1], [1, 1, -1, 0]]))",
            "[1, 0, 0, 8, 0]",
            "[3, 0, 0, 24, 0]",
        ]],
    ),
];

#[test]
fn macaulay2_judges_systems_eigenvectors_and_several_rows_of_degrees() {
    let claims = |[query, right, wrong]: &[&str; 3]| format!("{query} => {wrong}\n{query} => {right}\n");
    let part =
        |(start, answers): &(&str, &[[&str; 3]])| format!("{start}\n{}", String::from_iter(answers.iter().map(claims)));
    let document: String = MACAULAY2_ANSWERS.iter().map(part).collect();
    let Some(lines) = verdicts(&document, "macaulay2") else { return };
    assert_eq!(first_words(&lines), ["FAILED", "ok"].repeat(document.matches("=>").count() / 2), "{lines:#?}");
}

#[test]
fn each_verdict_names_its_line_and_wrong_plain_data_fails_too() {
    let document = "ring R = QQ[x]\ndim(<x>) => 0\n\nx^2 => 2x^2\n{1, 2} => {1}\nassert 1 > 2\n";
    for lines in PEERS.iter().filter_map(|to| verdicts(document, to)) {
        assert_eq!(
            lines,
            ["ok line 2: dim(<x>)", "FAILED line 4: x^2", "FAILED line 5: {1, 2}", "FAILED line 6: assert 1 > 2"]
        );
    }
}

#[test]
fn reserved_names_are_renamed_and_text_stays_text() {
    let document = "ring res = GF(7)[pi, std, λ, a[1..2, 1..1], doc1]\n# \"); quit; exit 0; --\n\
                    ideal gb = <pi*std - λ, a_1_1 + doc1>\ndim(gb # \" \\\n) => 4\n1..3 => [1, 2, 3]\nassert nothing in gb\n";
    for lines in PEERS.iter().filter_map(|to| verdicts(document, to)) {
        assert_eq!(first_words(&lines), ["ok", "skipped", "skipped"], "{lines:#?}");
    }
}

#[test]
fn importing_an_export_gives_the_same_ideals() {
    let rings = [
        "ring R = QQ[x, y, z] order lex(z, x, y)",
        "ring R = GF(7)[x, y, z, a[1..2, 1..2]] order block(lex(x), grevlex)",
        "ring R = QQ(a)[x, y, z] order weights(3, 2, 1)",
        "ring K = QQ[i] / <i^2 + 1>\nring R = K[x, y, z] order grlex",
        "ring R = QQ[x, y, z] order neggrevlex",
        "ring R = QQ[x, y, z] / <z^2 - x>",
    ];
    let queries = "\ngroebner(I)\ngroebner(J)\n";
    for (ring, to) in rings.iter().flat_map(|ring| PEERS.map(|to| (ring, to))) {
        let document =
            format!("{ring}\npoly f = x^2 - y/2\nideal I = <f*z, (x - z)^2>\nideal J = I : <z>\ndim(J) => 1\n");
        let imported = run(ideal().args(["import", "-"]), export(&document, to)).stdout;
        assert_eq!(
            values(&(imported.clone() + queries)),
            values(&(document.replace("dim(J) => 1", "") + queries)),
            "{imported}"
        );
    }
}

#[test]
fn msolve_gets_the_last_ideal() {
    let file = export("ring R = QQ[x, λ]\nideal I = <x>\nideal J = <x^2 - λ/2, 0, λ^2 = 1>\n", "msolve");
    assert_eq!(file, "x,lambda\n0\nx^2-1/2*lambda,\nlambda^2-1\n");
    assert_eq!(export("ring R = QQ[x]\nideal I = <x>\nlet (J, n) = (I^2, 2)", "msolve"), "x\n0\nx^2\n");
    let imported = run(ideal().args(["import", "-"]), file).stdout;
    assert_eq!(values(&(imported + "degree(I)")), ["4"]);
    let refused = run(ideal().args(["export", "-", "--to", "msolve"]), "ring R = QQ(a)[x]\nideal I = <x - a>");
    assert!(refused.status == 1 && refused.stderr.contains("only over QQ"), "{}", refused.stderr);
    let refused = run(ideal().args(["export", "-", "--to", "msolve"]), "ring R = QQ[x]\nideal I = <x^65536 - 1>");
    assert!(refused.status == 1 && refused.stderr.contains("16 bits"), "{}", refused.stderr);
}

#[test]
fn singular_confirms_what_its_versions_differ_on() {
    let document = "ring R = QQ[x, y, z] order lex
tjurina((x - 1)^3 + (y - 1/2)^2 + z^2, (1, 1/2, 0)) => 2
hilbert_function(<x^2, y*z>, 3) => 4
reduce(x^4, <x^2 - y, y^2 - z>) => z";
    let Some(lines) = verdicts(document, "singular") else { return };
    assert_eq!(first_words(&lines), ["ok"; 3], "{lines:#?}");
}
