//! Betti tables, Hilbert series and Milnor numbers, beside the faster of Singular and Macaulay2.
//!
//! Each peer uses its quickest way: `fres` in Singular, and `minimalBetti` in Macaulay2.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::case::{Case, Peer, Suite};
use crate::systems::{System, field_name};

const QQ: u64 = 0;
const PRIME: u64 = 32003;

fn seeds() -> impl Iterator<Item = u64> {
    (0u64..).map(|index| xxhash_rust::xxh3::xxh3_64(&index.to_le_bytes()))
}

fn variables(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("x{index}")).collect()
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |i| (i + 1..count).map(move |j| (i, j)))
}

/// The 2 by 2 minors of the matrix whose entry `(i, j)` is the variable `i * stride + j`.
fn minors(name: String, rows: usize, columns: usize, stride: usize) -> System {
    let minor = |(a, b): (usize, usize), (i, j): (usize, usize)| {
        format!("x{}*x{}-x{}*x{}", a * stride + i, b * stride + j, a * stride + j, b * stride + i)
    };
    let polynomials = pairs(rows).flat_map(|rows| pairs(columns).map(move |columns| minor(rows, columns))).collect();
    System { name, variables: variables((rows - 1) * stride + columns), polynomials }
}

fn normal_curve(degree: usize) -> System {
    minors(format!("rational normal curve of degree {degree}"), 2, degree, 1)
}

fn generic_minors(rows: usize, columns: usize) -> System {
    minors(format!("2 by 2 minors of a {rows} by {columns} matrix"), rows, columns, columns)
}

/// The ideal of random points in projective space. `ideal` finds its generators beforehand, for all three programs.
fn points(count: usize, dimension: usize) -> System {
    let mut coordinates = seeds().map(|seed| (seed % PRIME).to_string());
    let mut point = || format!("({})", coordinates.by_ref().take(dimension).collect::<Vec<_>>().join(", "));
    let points = (0..count).map(|_| point()).collect::<Vec<_>>().join(", ");
    let document = format!(
        "ring A = GF({PRIME})[x0..x{}]\nideal I = vanishing_ideal([{points}])\n\
         ring R = GF({PRIME})[x0..x{dimension}]\ngens(homogenize(R(I), x{dimension}))",
        dimension - 1
    );
    let polynomials = evaluate(&document).trim_matches(['[', ']']).split(", ").map(str::to_owned).collect();
    System { name: format!("{count} points in P^{dimension}"), variables: variables(dimension + 1), polynomials }
}

fn evaluate(document: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ideal"));
    command.args(["eval", "-", "--format", "json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("ideal starts");
    child.stdin.take().expect("it is piped").write_all(document.as_bytes()).expect("ideal reads its input");
    let output = child.wait_with_output().expect("ideal ends");
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).expect("ideal prints JSON");
    report["files"][0]["results"][0]["value"].as_str().expect("the query has a value").to_owned()
}

/// Whether two texts hold the same nonzero numbers, signs apart, in the same order.
fn same_numbers(ours: &str, theirs: &str) -> bool {
    let numbers = |text: &str| {
        let words = text.split(|c: char| !c.is_ascii_digit());
        words.filter(|word| !matches!(*word, "" | "0")).map(str::to_owned).collect::<Vec<_>>()
    };
    !numbers(ours).is_empty() && numbers(ours) == numbers(theirs)
}

fn singular(system: &System, characteristic: u64, order: &str, query: &str) -> Peer {
    let (variables, generators) = (system.variables.join(","), system.polynomials.join(",\n"));
    let script =
        format!("ring R = {characteristic}, ({variables}), {order};\nideal I = {generators};\n{query}\nquit;\n");
    Peer::new("Singular", &["-q"], script).less_start_up("quit;\n")
}

fn macaulay2(system: &System, query: &str) -> Peer {
    let (variables, generators) = (system.variables.join(","), system.polynomials.join(",\n"));
    let script = format!("R = ZZ/{PRIME}[{variables}];\nI = ideal({generators});\n{query}\n");
    Peer::new("M2", &["--script"], script).less_start_up("")
}

fn case(name: String, document: String, peers: Vec<Peer>) -> Case {
    Case { name, document, threads: 1, peers, agree: same_numbers }
}

fn betti(system: System, macaulay2_first: bool) -> Case {
    let by_rows = "B = minimalBetti I; print apply(sort apply(keys B, k -> {k#2 - k#0, k#0, B#k}), last)";
    let mut peers = vec![singular(&system, PRIME, "dp", "print(betti(fres(std(I), 0)));"), macaulay2(&system, by_rows)];
    peers.rotate_left(macaulay2_first.into());
    case(format!("Betti table, {}", system.name), system.document(PRIME) + "betti(I)", peers)
}

fn random_monomials(count: usize, variable_count: u64, degree: usize) -> Vec<String> {
    let mut factors = seeds().map(|seed| format!("x{}", seed % variable_count));
    (0..count).map(|_| factors.by_ref().take(degree).collect::<Vec<_>>().join("*")).collect()
}

/// The numerators are compared by their values at 2.
fn hilbert_series(count: usize, variable_count: usize, degree: usize) -> Case {
    let name = format!("Hilbert series, {count} monomials of degree {degree} in {variable_count} variables");
    let polynomials = random_monomials(count, variable_count as u64, degree);
    let system = System { name, variables: variables(variable_count), polynomials };
    let horner = "attrib(I, \"isSB\", 1); def h = hilb(I, 1); bigint v = 0; int i;\n\
                  for (i = size(h); i > 0; i--) { v = 2*v + h[i]; } print(v);";
    let peers = vec![
        singular(&system, PRIME, "dp", horner),
        macaulay2(&system, "h = poincare monomialIdeal I; print sub(h, {(ring h)_0 => 2})"),
    ];
    case(system.name.clone(), system.document(PRIME) + "subst(hilbert_series(I, t), t = 2)", peers)
}

/// `terms` monomials of each degree in `degrees` are added to `principal`. Only Singular is asked.
fn milnor(principal: &str, degrees: std::ops::Range<usize>, terms: usize, characteristic: u64) -> Case {
    let noise = degrees.flat_map(|degree| random_monomials(terms, 3, degree)).zip(seeds());
    let f = noise.fold(principal.to_owned(), |f, (monomial, seed)| format!("{f}+{}*{monomial}", 1 + seed % 9));
    let powers = principal.split('+').take(3).collect::<Vec<_>>().join(" + ");
    let name = format!("Milnor number, {powers} + … over {}", field_name(characteristic));
    let system = System { name, variables: variables(3), polynomials: vec![f] };
    let peer = singular(&system, characteristic, "ds", "print(vdim(std(jacob(I[1]))));");
    case(system.name.clone(), system.document(characteristic) + "milnor(gens(I)[1])", vec![peer])
}

pub fn suites() -> Vec<Suite> {
    let cases = vec![
        betti(normal_curve(10), false),
        betti(normal_curve(13), false),
        betti(generic_minors(3, 4), true),
        betti(generic_minors(3, 6), false),
        betti(points(20, 6), true),
        betti(points(35, 9), true),
        hilbert_series(2000, 10, 12),
        milnor("x0^9+x1^10+x2^11", 10..14, 3, PRIME),
        milnor("x0^14+x1^15+x2^16", 14..19, 4, PRIME),
        milnor("x0^20+x1^19+x2^18+x0^3*x1^3*x2^3+x0^7*x1^2*x2", 11..17, 1, PRIME),
        milnor(
            "x0^11+x1^11+x2^11+x0^3*x1^4*x2^4+2*x0^6*x1^4*x2+3*x0*x1^2*x2^9+5*x0^6*x1*x2^5+x0^2*x1^7*x2^3",
            0..0,
            0,
            QQ,
        ),
    ];
    let about = "Beside the faster of Singular and Macaulay2, less its start-up, on one thread.";
    vec![Suite { name: "homological", about, cases }]
}
