//! Determinants, resultants and solutions, against Singular's.

use crate::support::{Draw, evaluate, singular, values};

impl Draw {
    /// A sum of terms, each a one-digit number times `degree` of the `factors`.
    fn poly(&mut self, factors: &[&str], terms: usize, degree: usize) -> String {
        let term = |_| {
            let product: String =
                (0..degree).map(|_| format!("*{}", factors[self.below(factors.len() as u64) as usize])).collect();
            format!("({}){product}", self.below(19) as i64 - 9)
        };
        (0..terms).map(term).collect::<Vec<_>>().join(" + ")
    }
}

/// Asks each question of both, and records Singular's answer, one line long, as the result of ours.
fn agree([our_ring, their_ring]: [&str; 2], questions: &[[String; 2]]) {
    let script: String = questions.iter().map(|[_, theirs]| format!("{theirs}\n")).collect();
    let Some(answers) = singular(&format!("{their_ring}; short = 0;\n{script}")) else { return };
    assert_eq!(answers.lines().count(), questions.len(), "{answers}");
    let checks = questions.iter().zip(answers.lines()).map(|([ours, _], answer)| format!("({ours}) => {answer}\n"));
    values(&format!("{our_ring}\n{}", checks.collect::<String>()));
}

#[test]
fn determinants_and_resultants_are_singulars() {
    let rings = [
        (["ring R = QQ[x, y, z]", "ring R = 0, (x, y, z), dp"], "1"),
        (["ring R = GF(3)[x, y, z]", "ring R = 3, (x, y, z), dp"], "1"),
        (["ring R = GF(32003)[x, y, z]", "ring R = 32003, (x, y, z), dp"], "1"),
        (["ring R = QQ(a)[x, y, z]", "ring R = (0, a), (x, y, z), dp"], "a"),
        (["ring K = QQ[a] / <a^2 - 3>; ring R = K[x, y, z]", "ring R = (0, a), (x, y, z), dp; minpoly = a^2 - 3"], "a"),
    ];
    let mut draw = Draw(0);
    for (ring, constant) in rings {
        let factors = ["x", "y", "z", "1", constant];
        let mut questions = Vec::new();
        for size in 2..6 {
            let mut row = |_| (0..size).map(|_| draw.poly(&factors, 2, 1)).collect::<Vec<_>>().join(", ");
            let rows: Vec<String> = (0..size).map(&mut row).collect();
            let theirs = format!("matrix M{size}[{size}][{size}] = {}; string(det(M{size}));", rows.join(", "));
            questions.push([format!("det(matrix([[{}]]))", rows.join("], [")), theirs]);
            let [f, g] = [size, 3].map(|degree| format!("x^{degree} + {}", draw.poly(&factors, 4, degree - 1)));
            questions.push([format!("resultant({f}, {g}, x)"), format!("string(resultant({f}, {g}, x));")]);
        }
        agree(ring, &questions);
    }
}

/// A system with finitely many solutions, some of them multiple if `squared`.
fn system(draw: &mut Draw, squared: bool) -> String {
    let [f, g, h] = ["x^3", "y^2", "z^2"].map(|power| format!("{power} + {}", draw.poly(&["x", "y", "z", "1"], 3, 1)));
    if squared { format!("{f}, ({g})*(y - 1)^2, ({h})*z^2") } else { format!("{f}, {g}, {h}") }
}

#[test]
fn the_counts_of_solutions_are_singulars() {
    let mut draw = Draw(1000);
    let mut questions = Vec::new();
    for round in 0..8 {
        let ideal = system(&mut draw, round % 4 == 0);
        let radical = format!("std(radical(ideal({ideal})))");
        questions.push([format!("len(solve(<{ideal}>))"), format!("vdim({radical});")]);
        let real = format!("ideal J = {radical}; symsignature(matbil(1, qbase(J), J)); kill J;");
        if round % 4 != 0 {
            questions.push([format!("len(solve_real(<{ideal}>))"), real]);
        }
    }
    let libraries = r#"LIB "primdec.lib"; LIB "rootsmr.lib"; ring R = 0, (x, y, z), dp"#;
    agree(["ring R = QQ[x, y, z]", libraries], &questions);
}

#[test]
fn the_points_in_a_small_field_are_those_of_the_field_equations() {
    let mut draw = Draw(2000);
    let question = |round| {
        let ideal = system(&mut draw, round % 2 == 0);
        [format!("len(solve(<{ideal}>))"), format!("vdim(std(ideal({ideal}, x^5 - x, y^5 - y, z^5 - z)));")]
    };
    agree(["ring R = GF(5)[x, y, z]", "ring R = 5, (x, y, z), dp"], &(0..12).map(question).collect::<Vec<_>>());
}

#[test]
fn printed_solutions_read_back_and_small_ones_are_proved() {
    let mut draw = Draw(3000);
    for digits in [1, 10, 60] {
        let query = format!("ring R = QQ[x, y, z]\nsolve(<{}>, digits = {digits})", system(&mut draw, false));
        let report = evaluate(&format!("{query} => {}", values(&query)[0]), &[]);
        assert_eq!(report["diagnostics"], serde_json::json!([]));
        assert_eq!(report["results"][0]["proved"], true);
    }
}
