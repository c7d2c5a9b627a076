//! Whether a system has a real solution, against Z3.

use crate::support::{Draw, peer, run, values};

const VARIABLES: [&str; 3] = ["x", "y", "z"];

/// One expression as a document writes it, and as SMT-LIB does.
#[derive(Clone)]
struct Text {
    ours: String,
    theirs: String,
}

fn atom(text: &str) -> Text {
    let theirs = text.strip_prefix('-').map_or_else(|| text.to_owned(), |size| format!("(- {size})"));
    Text { ours: format!("({text})"), theirs }
}

fn joined(operator: &str, operands: Vec<Text>) -> Text {
    let (ours, theirs): (Vec<_>, Vec<_>) = operands.into_iter().map(|text| (text.ours, text.theirs)).unzip();
    Text { ours: format!("({})", ours.join(operator)), theirs: format!("({operator} {})", theirs.join(" ")) }
}

/// Few terms and small numbers make for singular points, tangencies and shared borders.
fn polynomial(draw: &mut Draw, variables: usize) -> Text {
    let mut term = |_| {
        let mut factors = vec![atom(["-2", "-1", "1", "2"][draw.below(4) as usize]), atom("1")];
        factors.extend((0..draw.below(4)).map(|_| atom(VARIABLES[draw.below(variables as u64) as usize])));
        joined("*", factors)
    };
    joined("+", (0..3).map(&mut term).collect())
}

/// A polynomial, or a sum of two squares, whose real zeros have a lower dimension than its complex ones.
fn side(draw: &mut Draw, variables: usize) -> Text {
    if variables > 2 || draw.below(4) > 0 {
        return polynomial(draw, variables);
    }
    let mut square = |_| joined("*", vec![polynomial(draw, variables); 2]);
    joined("+", (0..2).map(&mut square).collect())
}

#[test]
fn real_solutions_exist_when_z3_finds_them() {
    let Some(mut z3) = peer("z3") else { return };
    let (mut draw, mut document, mut script) = (Draw(0), "ring R = QQ[x, y, z]\n".to_owned(), String::new());
    for round in 0..150 {
        let variables = 2 + round % 2;
        script += "(reset) (set-logic QF_NRA) (set-option :timeout 2000)";
        script.extend(VARIABLES.map(|name| format!("(declare-const {name} Real)")));
        let mut compared = |relation: &str| {
            let Text { ours, theirs } = side(&mut draw, variables);
            script += &format!("(assert ({} {theirs} 0))", relation.replace("!=", "distinct"));
            format!("{ours} {relation} 0")
        };
        let equations: Vec<String> = (0..round % 3).map(|_| compared("=")).collect();
        let relations = ["<", "<=", ">", ">=", "!=", "<=", ">"].into_iter().cycle().skip(round);
        let conditions: Vec<String> = relations.take(4 - round % 3).map(compared).collect();
        document +=
            &format!("has_real_solution([x - x, {}], where = [{}])\n", equations.join(", "), conditions.join(", "));
        script += "(check-sat)\n";
    }
    let (ours, theirs) = (values(&document), run(z3.arg("-in"), script).stdout);
    let mut decided = [0, 0];
    for ((query, ours), theirs) in document.lines().skip(1).zip(ours).zip(theirs.lines()) {
        if theirs != "unknown" {
            assert_eq!(if ours == "true" { "sat" } else { "unsat" }, theirs, "{query}");
            decided[usize::from(ours == "true")] += 1;
        }
    }
    assert!(decided.iter().all(|&count| count >= 30), "{decided:?}");
}
