//! Everyday work on ideals beside Singular: a corpus of systems, the operations, other fields, and the cost of a proof.
//!
//! Both programs compute a reduced basis and print its length, or print the degree of each normal form.

use std::path::Path;
use std::time::Duration;

use crate::case::{Case, IDEAL, Peer, Suite, first_result};
use crate::systems::{System, cyclic, eco, katsura, random};

/// The folder of the SymbolicData systems, as documents. Without it that suite is empty.
const CORPUS: &str = "IDEAL_SYMBOLICDATA";
const PEER_LIMIT: Duration = Duration::from_secs(30);

/// A field, as a document declares it and as Singular does.
#[derive(Clone, Copy)]
struct Field {
    name: &'static str,
    preamble: &'static str,
    characteristic: &'static str,
    minimal_polynomial: &'static str,
}

const fn field(name: &'static str, characteristic: &'static str) -> Field {
    Field { name, preamble: "", characteristic, minimal_polynomial: "" }
}

const QQ: Field = field("QQ", "0");
const PRIME: Field = field("GF(32003)", "32003");
const PARAMETERS: Field = field("QQ(a, b)", "(0, a, b)");
const CUBIC: Field = Field {
    preamble: "ring K = QQ[a] / <a^3 - a - 1>\n",
    minimal_polynomial: "minpoly = a^3 - a - 1;",
    ..field("K", "(0, a)")
};

/// A question about the ideal `I` of a system, in each language.
fn case(name: &str, (system, field, order): (&System, Field, &str), ours: &str, theirs: &str) -> Case {
    let (variables, generators) = (system.variables.join(", "), system.polynomials.join(",\n"));
    let Field { name: coefficients, preamble, characteristic, minimal_polynomial } = field;
    let ordering = if order == "lex" { "lp" } else { "dp" };
    let script = format!(
        "ring RR = {characteristic}, ({variables}), {ordering}; {minimal_polynomial} option(redSB);\n\
         ideal II = {generators};\n{theirs}\nquit;\n"
    );
    Case {
        name: format!("{name} over {coefficients}"),
        document: format!(
            "{preamble}ring R = {coefficients}[{variables}] order {order}\nideal I = <{generators}>\n{ours}\n"
        ),
        threads: 1,
        peers: vec![Peer::new("Singular", &["-q"], script).within(PEER_LIMIT)],
        agree: |ours, theirs| ours.split_whitespace().eq(theirs.split_whitespace()),
    }
}

fn basis(system: &System, field: Field, order: &str) -> Case {
    case(&format!("{}, {order},", system.name), (system, field, order), "len(groebner(I))", "size(groebner(II));")
}

/// Each ring of a document, with the ideal that follows it.
fn corpus_cases(path: &Path) -> Vec<Case> {
    let text = std::fs::read_to_string(path).unwrap_or_default();
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let list = |text: &str| text.split(',').map(str::trim).filter(|item| !item.is_empty()).map(str::to_owned).collect();
    let block = |block: &str| {
        let (coefficients, rest) = block.split_once('[')?;
        let (variables, rest) = rest.split_once("] order ")?;
        let (order, rest) = rest.split_once("\nideal I = <")?;
        let system =
            System { name: name.to_string(), variables: list(variables), polynomials: list(rest.split_once('>')?.0) };
        Some(basis(&system, [QQ, PRIME].into_iter().find(|field| field.name == coefficients)?, order))
    };
    text.split("ring R = ").filter_map(block).collect()
}

fn corpus() -> Vec<Case> {
    let entries = std::env::var_os(CORPUS).and_then(|folder| std::fs::read_dir(folder).ok());
    let mut paths: Vec<_> = entries.into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().flat_map(|path| corpus_cases(path)).collect()
}

fn eliminate(system: &System, field: Field, count: usize) -> Case {
    let variables = &system.variables[..count];
    let ours = format!("len(groebner(eliminate(I, [{}])))", variables.join(", "));
    let theirs = format!("size(std(eliminate(II, {})));", variables.join("*"));
    case(&format!("eliminate {count} from {}", system.name), (system, field, "grevlex"), &ours, &theirs)
}

/// An operation on the system's ideal and another, by its name here and in Singular.
fn binary([ours, theirs]: [&str; 2], system: &System, field: Field, other: &[String]) -> Case {
    let other = other.join(", ");
    let script = format!("LIB \"elim.lib\"; ideal JJ = {other}; list LL = {theirs}(II, JJ); size(std(LL[1]));");
    let query = format!("len(groebner({ours}(I, <{other}>)))");
    case(&format!("{ours} {}", system.name), (system, field, "grevlex"), &query, &script)
}

/// One statement for each of `count` products of powers.
fn reductions(system: &System, field: Field, count: usize) -> Case {
    let names = &system.variables;
    let power = |k: usize, step: usize| format!("({} + {k})^{}", names[k * step % names.len()], 2 + k / step % 2);
    let dividends = || (0..count).map(|k| [1, 2, 3].map(|step| power(k + step, step)).join("*"));
    let ours: String = dividends().map(|f| format!("degree(reduce({f}, I))\n")).collect();
    let theirs: String = dividends().map(|f| format!("deg(reduce({f}, GG));\n")).collect();
    let name = format!("{count} normal forms by {}", system.name);
    case(&name, (system, field, "grevlex"), &ours, &format!("ideal GG = groebner(II);\n{theirs}"))
}

/// The graph of `count` dense polynomials in the first variables.
fn graph(parameters: usize, count: usize, degree: usize) -> System {
    let mut system = random(parameters, count, degree, 10);
    system.name = format!("the graph of {count} polynomials of degree {degree}");
    for (index, polynomial) in system.polynomials.iter_mut().enumerate() {
        system.variables.push(format!("y{index}"));
        polynomial.push_str(&format!("-y{index}"));
    }
    system
}

/// Combinations of two quadrics with coefficients of some degree, and those quadrics.
fn linked(count: usize, degree: usize) -> (System, Vec<String>) {
    let (mut system, quadrics) = (random(5, 2 * count, degree, 100), random(5, 2, 2, 7).polynomials);
    let combination = |pair: &[String]| format!("({})*({}) + ({})*({})", pair[0], quadrics[0], pair[1], quadrics[1]);
    system.polynomials = system.polynomials.chunks(2).map(combination).collect();
    system.name = format!("{count} combinations of two quadrics");
    (system, quadrics)
}

fn operations() -> Vec<Case> {
    let mut cases = vec![
        eliminate(&katsura(8), PRIME, 7),
        eliminate(&katsura(6), QQ, 5),
        eliminate(&graph(2, 3, 3), PRIME, 2),
        eliminate(&graph(1, 2, 11), QQ, 1),
        eliminate(&random(5, 4, 2, 10), QQ, 2),
        binary(["saturate", "sat"], &katsura(8), PRIME, &["x1*x8".into()]),
        binary(["saturate", "sat"], &katsura(6), QQ, &["x1*x6".into()]),
        binary(["intersect"; 2], &katsura(5), PRIME, &cyclic(6).polynomials),
        binary(["intersect"; 2], &random(5, 3, 2, 10), QQ, &random(5, 2, 2, 11).polynomials),
        reductions(&katsura(8), PRIME, 300),
        reductions(&katsura(6), QQ, 100),
    ];
    for (field, (system, quadrics)) in [(PRIME, linked(4, 2)), (QQ, linked(3, 1))] {
        cases.extend([["saturate", "sat"], ["quotient"; 2]].map(|names| binary(names, &system, field, &quadrics)));
    }
    cases
}

/// The system with a coefficient of its first equation, and one of its last, moved by these amounts.
fn deformed(mut system: System, [first, last]: [&str; 2]) -> System {
    system.polynomials[0].push_str(&format!("+{first}"));
    system.polynomials.last_mut().into_iter().for_each(|polynomial| polynomial.push_str(&format!("+{last}*x1")));
    system
}

fn fields() -> Vec<Case> {
    let parametric =
        [(katsura(4), "grevlex"), (katsura(3), "lex"), (random(4, 4, 2, 10), "grevlex"), (eco(6), "grevlex")];
    let algebraic =
        [(katsura(6), "grevlex"), (katsura(4), "lex"), (random(6, 6, 2, 10), "grevlex"), (eco(8), "grevlex")];
    let parametric = parametric.map(|(system, order)| basis(&deformed(system, ["a", "b"]), PARAMETERS, order));
    let algebraic = algebraic.map(|(system, order)| basis(&deformed(system, ["a", "a^2"]), CUBIC, order));
    parametric.into_iter().chain(algebraic).collect()
}

/// The peer is `ideal --certify`.
fn certified(plain: Case) -> Case {
    let arguments = ["eval", "--certify", "--format", "json", "--threads", "1"];
    let peers = vec![Peer::new(IDEAL, &arguments, plain.document.clone())];
    let agree = |ours: &str, theirs: &str| {
        let result = first_result(theirs);
        result["value"] == ours && result["proved"] == true
    };
    Case { peers, agree, ..plain }
}

pub fn suites() -> Vec<Suite> {
    let bases = [(katsura(8), "grevlex"), (eco(10), "grevlex"), (cyclic(7), "grevlex"), (katsura(5), "lex")];
    let count = Case {
        name: "count_real_solutions of katsura-8".into(),
        document: katsura(8).document(0) + "count_real_solutions(I)",
        ..basis(&katsura(8), QQ, "grevlex")
    };
    let proofs = bases.into_iter().map(|(system, order)| basis(&system, QQ, order)).chain([count]);
    vec![
        Suite {
            name: "symbolicdata",
            about: "The SymbolicData systems beside Singular's `groebner`.",
            cases: corpus(),
        },
        Suite { name: "operations", about: "Operations on ideals beside Singular.", cases: operations() },
        Suite {
            name: "fields",
            about: "Bases over parameters and a cubic number field beside Singular.",
            cases: fields(),
        },
        Suite {
            name: "certify",
            about: "Results over QQ. The peer is `ideal --certify`.",
            cases: proofs.map(certified).collect(),
        },
    ]
}
