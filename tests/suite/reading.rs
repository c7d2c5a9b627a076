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
        "is_groebner([x^2 - y, x^3 - z])",
        "syzygies([xy - z, x^2 - y, 2y^2 + z])",
        "<x^2y, xz - 1> : <xy>",
        "saturate(<x^2y, xz^2 - x>, x)",
        "in_radical(x + y, <x^2, y^2 + x>)",
        "gcd(x^2y - y^3, 2x^2 + 2xy)",
        "resultant(x^2y - 1, 2x^3 + z, x)",
    ];
    for ring in ["ring R = QQ[x, y, z] order grlex", "ring R = GF(7)[x, y, z] order lex"] {
        for query in queries {
            let steps = steps(&format!("{ring}\nexplain({query})"));
            // The steps may bring in a variable `t`, which ranks first.
            let has_tag = steps.iter().any(|step| step.contains("`t`"));
            let tagged = ring.replace('[', "[t, ").replace("order ", "order block(lex(t), ") + ")";
            let mut document = format!("{}\nlet S(a, b) = spoly(a, b)\n", if has_tag { &tagged } else { ring });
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
fn the_steps_keep_the_documents_names_and_can_do_without_the_chain_criterion() {
    let generators =
        "ring R = QQ[x, y] order grlex\npoly f1 = x^3 - 2xy\npoly f2 = x^2y - 2y^2 + x\nideal I = <f1, f2>";
    let plain = steps(&format!("{generators}\nexplain(groebner(I), plain = true)")).join("\n");
    assert!(plain.contains("`S(f1, f2) = y*f1 - x*f2 = -x^2`") && !plain.contains("chain"), "{plain}");
    assert!(plain.contains("Divide it by `-1` to make it monic, and add `f3 = x^2`."), "{plain}");
    let named = steps("ring R = QQ[x, y]\npoly g = xy - 1\npoly h = x^2\nexplain(groebner(<0, g, x, h>))");
    assert_eq!(formulas(&named[..1]).take(3).collect::<Vec<_>>(), ["g = x*y - 1", "G2 = x", "h = x^2"]);
}

/// The formulas of the last step, which are found by the textbook's algorithm, stand for `…` in each condition.
#[test]
fn the_steps_end_at_the_value() {
    let cases = [
        ("groebner(groebner(<x^2 + y^2 - z, xy - 1, z^2 - x>), lex)", "{…} == QUERY"),
        ("syzygies([xy - z, 0, x^2 - y, 2y^2 + z])", "module(…) == QUERY"),
        ("syzygies([[x, 1], [y, z], [z, x]])", "module(…) == QUERY"),
        ("<x^2y, xz^2> : <xy, z>", "<[…][2..len([…])]> == QUERY"),
        ("saturate(<x^2y, xz^2 - x>, x)", "<[…][2..len([…])]> == QUERY"),
        ("gcd(x^5 - x, 2x^3 + 2x^2, x^2 - 1)", "[…][2] == QUERY"),
        ("gcd(x^2y - y^3, 2x^2 + 2xy)", "[…][1] == QUERY"),
        ("gcd(84, -18)", "[…][1] == QUERY"),
    ];
    for ring in ["ring R = QQ[x, y, z]", "ring R = GF(7)[x, y, z] order grlex"] {
        for (query, condition) in cases {
            let steps = steps(&format!("{ring}\nexplain({query})"));
            let last = formulas(&steps[steps.len() - 1..]).map(|f| if f == "t" { "0" } else { f }).collect::<Vec<_>>();
            let condition = condition.replace('…', &last.join(", ")).replace("QUERY", &format!("({query})"));
            assert_eq!(values(&format!("{ring}\n{condition}")), ["true"], "{steps:#?}");
        }
    }
}

#[test]
fn moras_division_shows_its_ecarts_and_its_unit() {
    let ring = "ring R = QQ[x, y] order neggrevlex";
    let steps = steps(&format!("{ring}\nexplain(reduce(x + y^2, <x - x^2 - x*y^2 - y^5>))"));
    let rows: Vec<&String> = steps.iter().filter(|step| step.starts_with('|')).collect();
    assert!(rows[0].contains("écart") && rows[1].replace(' ', "") == "|x+y^2|1|g1|4|1|g2|", "{steps:#?}");
    let equations: Vec<&str> = formulas(&steps).filter(|formula| formula.contains(" = ")).collect();
    let [divisor, dividend, identity] = equations[..] else { panic!("{steps:#?}") };
    assert_eq!(
        values(&format!("{ring}\nlet {divisor}\nlet {dividend}\n{}", identity.replace(" = ", " == "))),
        ["true"]
    );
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
