//! Resultants and determinants beside Singular, and real solving beside msolve.

use crate::answers::same_polynomials;
use crate::case::{Case, Peer, Suite};
use crate::systems::{System, cyclic, eco, katsura, noon, random};

/// Both print the polynomial. `theirs` is a script that ends in it.
fn beside_singular(name: String, variables: &[String], ours: &str, theirs: &str) -> Case {
    let variables = variables.join(", ");
    let script = format!("ring R = 0, ({variables}), dp; short = 0;\n{theirs};\nquit;\n");
    Case {
        name,
        document: format!("ring R = QQ[{variables}]\n{ours}"),
        threads: 1,
        peers: vec![Peer::new("Singular", &["-q"], script).less_start_up("quit;")],
        agree: same_polynomials,
    }
}

/// The polynomial in `x` whose coefficients are variables, and those variables.
fn generic(letter: char, degree: usize) -> (String, Vec<String>) {
    let coefficients: Vec<String> = (0..=degree).map(|k| format!("{letter}{k}")).collect();
    let terms: Vec<String> = coefficients.iter().enumerate().map(|(k, c)| format!("{c}*x^{k}")).collect();
    (terms.join(" + "), coefficients)
}

fn resultant(degree: usize) -> Case {
    let ((f, a), (g, b)) = (generic('a', degree), generic('b', degree));
    let query = format!("resultant({f}, {g}, x)");
    beside_singular(
        format!("resultant of generic degrees {degree}"),
        &[vec!["x".into()], a, b].concat(),
        &query,
        &query,
    )
}

fn discriminant(degree: usize) -> Case {
    let (f, a) = generic('a', degree);
    let theirs = format!("poly f = {f}; resultant(f, diff(f, x), x) / a{degree}");
    let name = format!("discriminant of generic degree {degree}");
    beside_singular(name, &[vec!["x".into()], a].concat(), &format!("discriminant({f}, x)"), &theirs)
}

fn determinant(size: usize) -> Case {
    let System { variables, polynomials, .. } = random(4, size * size, 1, 10);
    let rows: Vec<String> = polynomials.chunks(size).map(|row| row.join(", ")).collect();
    let theirs = format!("matrix M[{size}][{size}] = {}; det(M)", rows.join(",\n"));
    let name = format!("{size} by {size} determinant, linear in 4 variables");
    beside_singular(name, &variables, &format!("det(matrix([[{}]]))", rows.join("],\n[")), &theirs)
}

fn real_solutions(system: System) -> Case {
    let msolve = |algebra| Peer::new("msolve", &["-l", algebra, "-t", "1", "-f"], system.msolve(0));
    Case {
        document: system.document(0) + "solve_real(I)",
        threads: 1,
        peers: ["2", "44"].map(msolve).into(),
        agree: same_points,
        name: system.name,
    }
}

/// Whether the points agree to eight places. msolve prints `[0, [1, [[[low, high], …], …]]]`.
fn same_points(ours: &str, theirs: &str) -> bool {
    let (ours, theirs): (Vec<Vec<f64>>, _) = (ours.split("), (").map(numbers).collect(), numbers(theirs));
    let lows: Vec<f64> = theirs.into_iter().skip(2).step_by(2).collect();
    let is_ours = |point: &[f64]| {
        ours.iter().any(|own| own.iter().zip(point).all(|(a, b)| (a - b).abs() <= 1e-8 * (1.0 + b.abs())))
    };
    lows.len() == ours.concat().len() && lows.chunks(ours[0].len()).all(is_ours)
}

/// The numbers in a list of decimals, fractions and quotients by powers of 2.
fn numbers(text: &str) -> Vec<f64> {
    let bare: String = text.chars().filter(|c| c.is_ascii_digit() || "-./^e,".contains(*c)).collect();
    let plain = |text: &str| text.parse().unwrap_or(f64::NAN);
    let number = |text: &str| match text.split_once('/') {
        None => plain(text),
        Some((numerator, denominator)) => {
            // The numerator may be too long for a float.
            let (head, tail) = numerator.split_at(numerator.len().min(20));
            let bits = denominator.strip_prefix("2^").map_or_else(|| plain(denominator).log2(), plain);
            plain(head) * (tail.len() as f64 * std::f64::consts::LOG2_10 - bits).exp2()
        }
    };
    bare.split(',').map(number).collect()
}

pub fn suites() -> Vec<Suite> {
    let resultants = vec![resultant(5), discriminant(7), determinant(12), determinant(16)];
    let systems = [katsura(9), eco(11), cyclic(6), noon(5)];
    vec![
        Suite { name: "resultants", about: "Resultants and a determinant beside Singular.", cases: resultants },
        Suite {
            name: "solving",
            about: "Real solutions beside msolve, on one thread.",
            cases: systems.map(real_solutions).into(),
        },
    ]
}
