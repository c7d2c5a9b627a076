//! `explain`, and documents in Markdown files.

use std::fs;

use crate::support::{column, evaluate, ideal, run, values};

fn steps(document: &str) -> Vec<String> {
    let report = evaluate(document, &["--timeout", "60"]);
    assert_eq!(report["diagnostics"], serde_json::json!([]), "{document}");
    serde_json::from_value(report["results"][0]["steps"].clone()).unwrap()
}

/// The formulas of the steps, in order.
fn formulas(steps: &[String]) -> impl Iterator<Item = &str> {
    steps.iter().flat_map(|step| step.split('`').skip(1).step_by(2))
}

#[test]
fn every_equation_in_the_steps_is_true() {
    let queries = [
        "divide(x^2y + 3xy^2 + y^2 - z, [2xy - 1, -y^2 - 1])",
        "spoly(3x^2y - z, -xz^2 + y)",
        "groebner(<x^3 - 2xy, x^2y - 2y^2 + x>)",
        "groebner(<x^2 + y + z - 1, x + 2y^2 + z, xyz - 3>)",
        "x^4z - y^2z in <x^2 - y, 2x^3 - z>",
        "eliminate(<x^2 - y, x^3 - z>, [x])",
        "groebner(module([x, 1], [y, z], [z, x]))",
    ];
    for ring in ["ring R = QQ[x, y, z] order grlex", "ring R = GF(7)[x, y, z] order lex"] {
        for query in queries {
            let steps = steps(&format!("{ring}\nexplain({query})"));
            let mut document = format!("{ring}\nlet S(a, b) = spoly(a, b)\n");
            for formula in formulas(&steps).filter(|formula| formula.contains(" = ") && !formula.contains('…')) {
                let name = formula.split(" = ").next().unwrap();
                let is_new = name.chars().all(char::is_alphanumeric) && !document.contains(&format!("let {name} "));
                document += &if is_new {
                    format!("let {formula}\n")
                } else {
                    format!("assert {}\n", formula.replace(" = ", " == "))
                };
            }
            assert!(document.contains("assert"), "{steps:#?}");
            assert_eq!(values(&document), [""; 0]);
        }
    }
}

#[test]
fn the_steps_say_why_a_pair_is_skipped_and_end_at_the_value() {
    let steps = steps("ring R = QQ[x, y] order grlex\nexplain(groebner(<x^3 - 2xy, x^2y - 2y^2 + x>))");
    assert!(
        ["coprime", "chain criterion", "remainder `0`"]
            .iter()
            .all(|words| steps.iter().any(|step| step.contains(words)))
    );
    assert_eq!(formulas(&steps[steps.len() - 1..]).collect::<Vec<_>>(), ["y^2 - 1/2*x", "x*y", "x^2"]);
}

#[test]
fn long_steps_are_cut_with_a_count() {
    let division = steps("ring R = QQ[x]\nexplain(divide(x^1000, [x - 1]))");
    assert!(division.len() < 50 && division.contains(&"… and 961 more rows.".to_owned()), "{division:#?}");
    let cyclic = "ring R = GF(32003)[x[0..5]]\nexplain(groebner(<[sum([product([x[mod(i + j, 6)] for j in 1..k]) \
                  for i in 0..5]) for k in 1..5], product(vars()) - 1>))";
    let basis = steps(cyclic);
    assert!(basis.len() < 90 && basis.iter().any(|step| step.contains("more pairs")), "{basis:#?}");
}

#[test]
fn a_markdown_file_is_found_checked_and_updated_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.md");
    fs::write(folder.path().join("prose.md"), "No block.\n").unwrap();
    fs::write(folder.path().join("ring.ideal"), "ring R = QQ[x]\n").unwrap();
    let before = "é => 1\r\n\r\n```ideal\r\nimport \"ring.ideal\"\r\n```\r\n\r\n- > ~~~ideal\r\n  > x + x => x\r\n  > [x^k for k in 1..30]\r\n  > ~~~\r\n";
    fs::write(&path, before).unwrap();
    let report = run(ideal().args(["check", "--format", "json"]).arg(folder.path()), "").json();
    assert_eq!(report["files"].as_array().unwrap().len(), 2);
    let problems = &report["files"][0]["diagnostics"];
    assert_eq!([column(problems, "line"), column(problems, "column")], [["8"], ["14"]]);
    assert_eq!(run(ideal().args(["update", "--all"]).arg(&path), "").status, 0);
    let after = fs::read_to_string(&path).unwrap();
    assert!(after.starts_with(&before[..before.find("=> x\r").unwrap()]) && after.contains("x + x => 2*x\r\n"));
    assert!(after.lines().count() > 11 && after.lines().skip(7).all(|line| line.starts_with("  > ")), "{after}");
}
