//! Real solutions beside QEPCAD and Z3, and Gröbner systems beside Singular's `grobcov.lib`.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::time::Duration;

use crate::case::{Case, Peer, Suite};
use crate::formula::Formula;
use crate::systems::{System, eco, random};

const PEER_LIMIT: Duration = Duration::from_secs(30);

/// The peer that is likely to be faster. It runs first, and the other is stopped once it has lost.
enum Favourite {
    Qepcad,
    Z3,
}

fn existence(name: String, formula: Formula, favourite: Favourite) -> Case {
    // "For infinitely many" lets QEPCAD, too, keep to the open cells.
    let quantifier = if formula.atoms.iter().all(|(_, relation)| *relation == ">") { "F" } else { "E" };
    let peers = formula.qepcad(|_| quantifier.to_owned()).into_iter().chain([formula.z3()]);
    let mut peers: Vec<Peer> = peers.map(|peer| peer.within(PEER_LIMIT)).collect();
    if let Favourite::Z3 = favourite {
        peers.reverse();
    }
    Case {
        name,
        document: format!("ring R = QQ[{}]\nhas_real_solution({})", formula.variables.join(", "), formula.arguments()),
        threads: 1,
        peers,
        agree: says_the_same,
    }
}

/// Whether Z3 or QEPCAD printed our truth value.
fn says_the_same(ours: &str, theirs: &str) -> bool {
    let verdicts = if ours == "true" { ["sat", "TRUE"] } else { ["unsat", "FALSE"] };
    theirs.lines().any(|line| verdicts.contains(&line.trim()))
}

fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|k| format!("x{k}")).collect()
}

/// One less the square of the distance from the origin.
fn depth(variables: &[String]) -> String {
    variables.iter().fold("1".to_owned(), |sum, v| format!("{sum}-{v}^2"))
}

/// Hong's family: in the unit ball, the product of the coordinates is never over 1.
fn hong(n: usize) -> Case {
    let variables = numbered(n);
    let atoms = vec![(depth(&variables), ">"), (format!("{}-1", variables.join("*")), ">")];
    existence(format!("Hong's problem in {n} variables (none)"), Formula { variables, atoms }, Favourite::Qepcad)
}

/// For positive numbers, the cyclic sum of `x^k (x - y) (x - z)` is never negative.
fn schur(k: usize) -> Case {
    let variables = numbered(3);
    let negated = |first: usize| {
        let [x, y, z] = [0, 1, 2].map(|offset| &variables[(first + offset) % 3]);
        format!("-{x}^{}+{x}^{e}*{y}+{x}^{e}*{z}-{x}^{k}*{y}*{z}", k + 2, e = k + 1)
    };
    let atoms = variables.iter().cloned().chain([(0..3).map(negated).collect()]).map(|f| (f, ">")).collect();
    existence(
        format!("against Schur's inequality with exponent {k} (none)"),
        Formula { variables, atoms },
        Favourite::Z3,
    )
}

/// A discrete form of Wirtinger's inequality: on the unit sphere, the products of neighbours add up to less than 1.
fn wirtinger(n: usize) -> Case {
    let variables = numbered(n);
    let products: Vec<String> = variables.windows(2).map(|pair| pair.join("*")).collect();
    let atoms = vec![(depth(&variables), "="), (format!("{}-1", products.join("+")), ">=")];
    let name = format!("against Wirtinger's inequality in {n} variables (none)");
    existence(name, Formula { variables, atoms }, Favourite::Qepcad)
}

/// A point on the positive side of each of some dense quadrics, whose coefficients have either sign.
fn quadrics(variables: usize, count: usize) -> Case {
    let System { variables, polynomials, .. } = random(variables, 2 * count, 2, 10);
    let difference = |k: usize| (format!("{}-{}", polynomials[k], polynomials[k + count].replace('+', "-")), ">");
    let name = format!("{count} quadratic inequalities in {} variables (some)", variables.len());
    existence(name, Formula { variables, atoms: (0..count).map(difference).collect() }, Favourite::Z3)
}

fn equations(System { name, variables, polynomials }: System) -> Case {
    let atoms = polynomials.into_iter().map(|f| (f, "=")).collect();
    existence(format!("{name} (some)"), Formula { variables, atoms }, Favourite::Z3)
}

/// We find every count. QEPCAD has no such command, and only says whether `count` is one of them. It counts the values of
/// the first unknown, which in these systems tell the solutions apart.
fn root_counts(
    name: &str,
    [parameters, unknowns]: [&str; 2],
    equations: &[&str],
    positive: &[&str],
    count: u32,
) -> Case {
    let variables: Vec<String> = parameters.split(", ").chain(unknowns.split(", ")).map(str::to_owned).collect();
    let atoms = equations.iter().map(|&f| (f.to_owned(), "=")).chain(positive.iter().map(|&f| (f.to_owned(), ">")));
    let formula = Formula { variables, atoms: atoms.collect() };
    let quantifier = |k: usize| match k.cmp(&parameters.split(", ").count()) {
        Ordering::Less => "F".to_owned(),
        Ordering::Equal => format!("X{count}"),
        Ordering::Greater => "E".to_owned(),
    };
    Case {
        name: name.to_owned(),
        document: format!(
            "ring R = QQ({parameters})[{unknowns}]\n{count} in real_root_counts({})",
            formula.arguments()
        ),
        threads: 1,
        peers: formula.qepcad(quantifier).into_iter().map(|peer| peer.within(PEER_LIMIT)).collect(),
        agree: says_the_same,
    }
}

/// The cases are not unique, but the leading ideals that occur in them are. Both sides print those, each in brackets.
fn system(name: &str, [parameters, variables]: [&str; 2], generators: &str) -> Case {
    let script = format!(
        "LIB \"grobcov.lib\"; ring R = (0, {parameters}), ({variables}), dp; short = 0;
        list L = cgsdr(ideal({generators}));
        for (int k = 1; k <= size(L); k++) {{ \"[\" + string(simplify(lead(L[k][3]), 1 + 2 + 32)) + \"]\"; }}
        quit;"
    );
    let query = format!("[[lm(f) for f in part[3]] for part in groebner_system(<{generators}>)]");
    let peer = Peer::new("Singular", &["-q"], script).less_start_up("LIB \"grobcov.lib\"; quit;");
    Case {
        name: name.to_owned(),
        document: format!("ring R = QQ({parameters})[{variables}]\n{query}"),
        threads: 1,
        peers: vec![peer.within(PEER_LIMIT)],
        agree: |ours, theirs| leading_ideals(ours) == leading_ideals(theirs),
    }
}

fn leading_ideals(printed: &str) -> BTreeSet<BTreeSet<&str>> {
    let lists = printed.split('[').filter_map(|rest| rest.split_once(']'));
    lists.map(|(list, _)| list.split(',').map(str::trim).filter(|m| !["", "0"].contains(m)).collect()).collect()
}

fn counting_problems() -> Vec<Case> {
    let plane = ["a, b", "x, y"];
    vec![
        root_counts("positive roots of a sextic", ["p, q, r, s", "x"], &["x^6+p*x^3+q*x^2+r*x+s"], &["x"], 5),
        root_counts("positive roots of a septic", ["p, q, r", "x"], &["x^7+p*x^3+q*x^2+r*x+1"], &["x"], 6),
        root_counts("roots of a septic between 0 and 1", ["p, q, r", "x"], &["x^7+p*x^3+q*x+r"], &["x", "1-x"], 4),
        root_counts("positive zeros of two trinomials", plane, &["x^2+a*y-y^3", "y^2+b*x-x^3"], &["x", "y"], 4),
        root_counts("two coupled bistable cells", plane, &["x^3-a*x+y-1", "y^3-b*y+x"], &[], 9),
        root_counts("two plane cubics", plane, &["x^3+a*x*y-y^2+2*x-1", "y^3+x^2*y-b*x+3*y-2"], &[], 5),
    ]
}

fn parametric_ideals() -> Vec<Case> {
    vec![
        system(
            "five sparse curves",
            ["a, b, c, d", "x, y"],
            "a*x^3*y + c*x*y^2, x^4*y + 3*d*y, c*x^2 + b*x*y, x^2*y^2 + a*x^2, x^5 + y^5",
        ),
        system(
            "two parabolas",
            ["a, b, c, d", "x, y, z, w"],
            "a*x^2 + b*y, c*w^2 + z, (x - z)^2 + (y - w)^2, 2*d*x*w - 2*b*y",
        ),
        system("common roots of two cubics", ["a, b, c, d, e, f", "x"], "x^3 + a*x^2 + b*x + c, x^3 + d*x^2 + e*x + f"),
        system("two conics", ["a, b, c, d, e, f", "x, y"], "a*x^2 + b*x*y + c*y - 1, d*y^2 + e*x*y + f*x - 1"),
        system(
            "the joints of the ROMIN robot",
            ["a, b, c, l, m", "s, t, u, v, w, z, d"],
            "a + d*s, b - d*v, l*w + m*z - d, l*t + m*u - c, s^2 + v^2 - 1, t^2 + w^2 - 1, u^2 + z^2 - 1",
        ),
        system(
            "a linear Toeplitz system",
            ["a, b, c, d, e", "x, y, z"],
            "a*x + b*y + c*z - 1, d*x + a*y + b*z, e*x + d*y + a*z",
        ),
    ]
}

pub fn suites() -> Vec<Suite> {
    let existence = vec![hong(8), schur(7), wirtinger(5), quadrics(3, 9), equations(eco(5))];
    vec![
        Suite { name: "existence", about: "`has_real_solution` beside the faster of QEPCAD and Z3.", cases: existence },
        Suite { name: "root-counts", about: "`real_root_counts` beside QEPCAD.", cases: counting_problems() },
        Suite {
            name: "groebner-systems",
            about: "`groebner_system` beside `cgsdr` of Singular's `grobcov.lib`.",
            cases: parametric_ideals(),
        },
    ]
}
