//! Seeded scripts run in their own systems, and every value that an import keeps must be the source's.

use crate::support::{Draw, column, evaluate, ideal, macaulay2, run, singular, values};

/// In a template, `P` stands for a random polynomial.
struct Language {
    extension: &'static str,
    opening: &'static str,
    /// Each of these may change the current ring, so `fresh` follows.
    rings: &'static [&'static str],
    fresh: &'static str,
    /// Some of these cannot be translated.
    steps: &'static [&'static str],
    /// Polynomials and integers.
    questions: &'static [&'static str],
    shown: fn(usize, &str) -> String,
}

const MACAULAY2: Language = Language {
    extension: "m2",
    opening: "printWidth = 0; R = QQ[x, y, z]; A = R/ideal(x^2 - y); L = QQ[x, y, z, MonomialOrder => Lex]
        bump = () -> (f = f + 1); twice = p -> 2*p + x",
    rings: &[
        "use R",
        "use A",
        "T = R",
        "T = L",
        "use R; R/ideal(y^2)",
        "use R; B := R/ideal(z^2)",
        "use R; C = R/ideal(z^2 - x)",
        "use R; C = R/annihilator coker matrix{{y^2}}",
        "use R; T = first {A}",
    ],
    fresh: "f = P; g = P; I = ideal(x*(P), y*(P)); J = ideal(x*y, P)",
    steps: &[
        "f = f*g - P",
        "time g = twice g",
        "f = lift(3/1, ZZ)*f",
        "bump()",
        "scan({1}, k -> g = g + k)",
        "(f, g) = (g, f)",
        "I = I : ideal(x*y) : ideal(y)",
        "I = intersect(I, ideal(z))",
        "J = ideal(x*y, P); I = ideal(gens J + gens ideal(z, P))",
        "I = ideal apply(2, k -> x^(k + 1)*f)",
        "J = ideal for k from 1 to 2 list y^k - z",
        "J = saturate(J, x)",
        "f = sum flatten entries matrix{{f, g}, {x, 1}}",
        "f = det matrix{{matrix{{f}, {g}}, matrix{{x}, {y}}}}",
        "g = sub(g, {x => y, y => x + 1})",
        "g = diff(x, g*f)",
        "J = ideal jacobian ideal(f*x, y)",
        "f = first (ideal(f + z, g))_*",
        "g = -f % ideal(x*y - 1)",
        "f = leadTerm(f*x + z^3)",
    ],
    questions: &["f", "g", "(x^3*y + z^2) % I", "(x*y^2*z + x) % J", "dim I"],
    shown: |label, question| format!("print \"{label}\"\nprint toString({question})\n"),
};

const SINGULAR: Language = Language {
    extension: "sing",
    opening: "ring R = 0, (x, y, z), dp; short = 0; poly f, g; ideal I, J;
        qring A = std(ideal(x2 - y)); short = 0; poly f, g; ideal I, J;
        ring L = 0, (z, y, x), lp; short = 0; poly f, g; ideal I, J;
        ring W = 0, (x, y, z), Wp(2, 3, 1); short = 0; poly f, g; ideal I, J;
        proc bump() { f = f + 1; } int n = 1;",
    rings: &["setring R;", "setring A;", "setring L;", "setring W;", "if (1) { setring R; }"],
    fresh: "poly f = P; poly g = P; ideal I = x*(P), y*(P); ideal J = xy, P;",
    steps: &[
        "f = f*g - 2x^2;",
        "bump();",
        "g = jet(g, 1);",
        "for (n = 1; n < 3; n++) { g = g + n; }",
        "I[1] = z;",
        "f = imap(R, g);",
        "f = imap(A, f);",
        "g = fetch(L, f);",
        "I = imap(W, J);",
        "f = diff(x2*f, x);",
        "g = subst(g*x2, x, y, y, z + 1);",
        "g = homog(x2 + y, z);",
        "f = resultant(x2 - y, x3 - z + xy, x);",
        "I = quotient(I, ideal(x));",
        "J = jacob(f*x);",
        "f = lead(x2 + yz3 + f);",
        "g = size(f*x) + vdim(std(I + ideal(x3, y2, z2)));",
        "map phi = R, y, x + z; f = phi(g); kill phi;",
    ],
    questions: &["reduce(f, std(ideal(0)))", "reduce(g, std(ideal(0)))", "reduce(x3y + z2, std(I))", "dim(std(J))"],
    shown: |label, question| format!("print(\"{label}\");\nstring({question});\n"),
};

fn script(language: &Language, draw: &mut Draw) -> String {
    let (mut text, mut label) = (format!("{}\n", language.opening), 0);
    for _ in 0..30 {
        let mut pick = |choices: &[&'static str]| choices[draw.below(choices.len() as u64) as usize];
        let mut lines = vec![pick(language.rings), language.fresh];
        lines.extend([0; 3].map(|_| pick(language.steps)));
        for (index, part) in lines.join("\n").split('P').enumerate() {
            if index > 0 {
                text += &format!(
                    "{}*{} - {}",
                    pick(&["1", "2", "3"]),
                    pick(&["x^2", "x*y", "z^2"]),
                    pick(&["y", "z", "x"])
                );
            }
            text += part;
        }
        text += "\n";
        for question in language.questions {
            label += 1;
            text += &(language.shown)(label, question);
        }
    }
    text
}

fn compare(language: &Language, peer: fn(&str) -> Option<String>) {
    let source = script(language, &mut Draw(21));
    let Some(printed) = peer(&source) else { return };
    let printed: Vec<&str> =
        printed.lines().filter(|line| !line.starts_with("//") && !line.contains("-- used")).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(format!("script.{}", language.extension));
    std::fs::write(&path, &source).unwrap();
    let document = run(ideal().arg("import").arg(&path), "").stdout;
    let (report, lines) = (evaluate(&document, &[]), document.lines().collect::<Vec<_>>());
    assert!(
        report["diagnostics"].as_array().unwrap().iter().all(|it| it["severity"] != "error"),
        "{report}\n{document}"
    );

    let (mut claims, mut labels) = (String::from("ring R = QQ[x, y, z]\n"), Vec::new());
    for (result, value) in report["results"].as_array().unwrap().iter().zip(column(&report["results"], "value")) {
        let before = lines[..result["line"].as_u64().unwrap() as usize].iter().rev();
        let label: usize = before.filter_map(|line| line.strip_prefix("# ")?.parse().ok()).next().unwrap();
        claims += &format!("({value}) == {}\n", printed[2 * label - 1]);
        labels.push(label);
    }
    for (label, verdict) in labels.iter().zip(values(&claims)) {
        assert_eq!(verdict, "true", "answer {label} differs\n{source}\n{document}");
    }
    let asked = printed.len() / 2;
    assert!(labels.len() > asked / 3 && labels.len() < asked, "{} of {asked} answers were translated", labels.len());
}

#[test]
fn what_is_kept_of_macaulay2_has_its_value() {
    compare(&MACAULAY2, macaulay2);
}

#[test]
fn what_is_kept_of_singular_has_its_value() {
    compare(&SINGULAR, singular);
}

#[test]
fn the_statements_are_counted() {
    let output = run(ideal().args(["import", "-"]), "R = QQ[x]\nI = ideal x\nM = sheaf I\n");
    assert_eq!(output.stderr, "Translated 2 of 3 statements; 1 left as comments.\n");
}
