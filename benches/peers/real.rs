//! Real solutions beside QEPCAD and Z3, and Gröbner systems beside Singular's `grobcov.lib`.

use std::time::Duration;

use crate::case::{Case, Peer, Suite};
use crate::systems::{System, random};

const PEER_LIMIT: Duration = Duration::from_secs(30);

/// Expanded polynomials with integer coefficients, each followed by `=` or `>` for its relation to zero.
struct Formula {
    variables: Vec<String>,
    atoms: Vec<(String, char)>,
}

impl Formula {
    /// The arguments of a query.
    fn arguments(&self) -> String {
        let listed = |wanted: char| {
            let atoms = self.atoms.iter().filter(|(_, relation)| *relation == wanted);
            atoms.map(|(f, relation)| format!("{f} {relation} 0,")).collect::<String>()
        };
        format!("[0 = 0, {}], where = [{}]", listed('='), listed('>'))
    }

    /// QEPCAD, with a quantifier for each variable. It reads standard input alone.
    fn qepcad(&self, quantifier: impl Fn(usize) -> String) -> Option<Peer> {
        let quantified: String =
            self.variables.iter().enumerate().map(|(k, v)| format!("({} {v})", quantifier(k))).collect();
        let atoms: Vec<String> =
            self.atoms.iter().map(|(f, relation)| format!("{} {relation} 0", f.replace('*', " "))).collect();
        let script = format!("[]\n({})\n0\n{quantified}[{}].\nfinish\n", self.variables.join(","), atoms.join(" /\\ "));
        let is_installed =
            std::env::split_paths(&std::env::var_os("PATH")?).any(|folder| folder.join("qepcad").is_file());
        // The first standard input tells when the program ends, so it stays open under another number.
        let peer = Peer::new("sh", &["-c", "exec qepcad +N50000000 3>&0 < \"$0\""], script);
        is_installed.then(|| peer.less_start_up("[]\n(x)\n0\n(E x)[x > 0].\nfinish\n").within(PEER_LIMIT))
    }

    fn z3(&self) -> Peer {
        let declared = self.variables.iter().map(|v| format!("(declare-const {v} Real)"));
        let asserted = self.atoms.iter().map(|(f, relation)| format!("(assert ({relation} {} 0))", in_prefix_form(f)));
        let script = format!("(set-logic QF_NRA){}(check-sat)", declared.chain(asserted).collect::<String>());
        Peer::new("z3", &["-smt2"], script).within(PEER_LIMIT)
    }
}

fn in_prefix_form(f: &str) -> String {
    let factor = |factor: &str| match (factor.trim().split_once('^'), factor.trim()) {
        (Some((base, exponent)), _) => format!(" {base}").repeat(exponent.parse().expect("an exponent is a number")),
        (None, "-1") => " (- 1)".to_owned(),
        (None, other) => format!(" {other}"),
    };
    let signed = f.replace('-', "+-1*");
    let terms = signed.split('+').filter(|term| !term.is_empty());
    format!(
        "(+ 0 {})",
        terms.map(|term| format!("(* 1{})", term.split('*').map(factor).collect::<String>())).collect::<String>()
    )
}

fn existence(name: String, formula: Formula) -> Case {
    // "For infinitely many" lets QEPCAD, too, keep to the open cells.
    let quantifier = if formula.atoms.iter().all(|(_, relation)| *relation == '>') { "F" } else { "E" };
    Case {
        name,
        document: format!("ring R = QQ[{}]\nhas_real_solution({})", formula.variables.join(", "), formula.arguments()),
        threads: 1,
        peers: formula.qepcad(|_| quantifier.to_owned()).into_iter().chain([formula.z3()]).collect(),
        agree: |ours, theirs| (ours == "false") == (theirs.contains("unsat") || theirs.contains("FALSE")),
    }
}

/// The arithmetic mean is no less than the geometric one.
fn means(n: usize) -> Case {
    let variables: Vec<String> = (0..n).map(|k| format!("x{k}")).collect();
    let powers: String = variables.iter().map(|v| format!("-{v}^{n}")).collect();
    let atoms =
        variables.iter().cloned().chain([format!("{n}*{}{powers}", variables.join("*"))]).map(|f| (f, '>')).collect();
    existence(format!("the means of {n} numbers"), Formula { variables, atoms })
}

/// A dense polynomial stays under 100 in the unit ball (`>`), or on its sphere (`=`).
fn bounded(variables: usize, degree: usize, relation: char) -> Case {
    let System { variables, polynomials, .. } = random(variables, 1, degree, 10);
    let norm: String = variables.iter().map(|v| format!("-{v}^2")).collect();
    let place = if relation == '>' { "ball" } else { "sphere" };
    let name = format!("degree {degree} on a {place} in {} variables", variables.len());
    let atoms = vec![(format!("1{norm}"), relation), (format!("{}-100", polynomials[0]), '>')];
    existence(name, Formula { variables, atoms })
}

/// We find every count of the positive roots. QEPCAD only shows that 9 is none of them.
fn root_counts(parameters: &str, f: &str) -> Case {
    let variables: Vec<String> = parameters.split(", ").chain(["x"]).map(str::to_owned).collect();
    let formula = Formula { variables, atoms: vec![(f.to_owned(), '='), ("x".to_owned(), '>')] };
    let quantifier = |k: usize| if k + 1 < formula.variables.len() { "F" } else { "X9" }.to_owned();
    Case {
        name: format!("positive roots of {}", f.replace('*', " ")),
        document: format!("ring R = QQ({parameters})[x]\nreal_root_counts({})", formula.arguments()),
        threads: 1,
        peers: formula.qepcad(quantifier).into_iter().collect(),
        agree: |ours, theirs| !ours.contains('9') && theirs.contains("FALSE"),
    }
}

/// The cases are not unique, so both sides only count them.
fn system(name: &str, parameters: &str, variables: &str, generators: &str) -> Case {
    let script = format!(
        "LIB \"grobcov.lib\"; ring R = (0, {parameters}), ({variables}), dp; size(cgsdr(ideal({generators}))); quit;"
    );
    Case {
        name: name.to_owned(),
        document: format!("ring R = QQ({parameters})[{variables}]\nlen(groebner_system(<{generators}>))"),
        threads: 1,
        peers: vec![
            Peer::new("Singular", &["-q"], script).less_start_up("LIB \"grobcov.lib\"; quit;").within(PEER_LIMIT),
        ],
        agree: |ours, theirs| [ours, theirs].iter().all(|count| count.trim().parse::<u32>().is_ok()),
    }
}

pub fn suites() -> Vec<Suite> {
    let existence = vec![
        means(6),
        bounded(4, 2, '>'),
        bounded(5, 2, '>'),
        bounded(3, 4, '>'),
        bounded(3, 4, '='),
        bounded(4, 2, '='),
    ];
    let counts = vec![
        root_counts("p, q, r, s", "x^5+s*x^3+p*x^2+q*x+r"),
        root_counts("p, q, r, s", "x^6+s*x^3+p*x^2+q*x+r"),
        root_counts("p, q, r", "x^6+p*x^4+q*x^2+r*x+1"),
        root_counts("p, q, r", "x^6+p*x^3+q*x^2+r*x+1"),
        root_counts("p, q, r", "x^7+p*x^3+q*x^2+r*x+1"),
        root_counts("p, q, r", "x^5+p*x^4+q*x^3+r*x+1"),
    ];
    let systems = vec![
        system(
            "five sparse curves",
            "a, b, c, d",
            "x, y",
            "a*x^3*y + c*x*y^2, x^4*y + 3*d*y, c*x^2 + b*x*y, x^2*y^2 + a*x^2, x^5 + y^5",
        ),
        system(
            "double roots of a quartic",
            "a, b, c, d",
            "x",
            "x^4 + a*x^3 + b*x^2 + c*x + d, 4*x^3 + 3*a*x^2 + 2*b*x + c",
        ),
        system(
            "double roots of a quintic",
            "a, b, c, d",
            "x",
            "x^5 + a*x^3 + b*x^2 + c*x + d, 5*x^4 + 3*a*x^2 + 2*b*x + c",
        ),
        system(
            "two parabolas",
            "a, b, c, d",
            "x, y, z, w",
            "a*x^2 + b*y, c*w^2 + z, (x - z)^2 + (y - w)^2, 2*d*x*w - 2*b*y",
        ),
        system("common roots of a cubic and a quadratic", "a, b, c, d, e", "x", "x^3 + a*x^2 + b*x + c, x^2 + d*x + e"),
    ];
    vec![
        Suite { name: "existence", about: "`has_real_solution` beside the faster of QEPCAD and Z3.", cases: existence },
        Suite { name: "root-counts", about: "`real_root_counts` beside QEPCAD.", cases: counts },
        Suite {
            name: "groebner-systems",
            about: "`groebner_system` beside `cgsdr` of Singular's `grobcov.lib`.",
            cases: systems,
        },
    ]
}
