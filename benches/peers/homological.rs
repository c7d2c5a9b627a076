//! Betti tables, Hilbert series and Milnor numbers, beside the faster of Singular and Macaulay2.
//!
//! Each peer uses its quickest way: `fres` in Singular, and `minimalBetti` in Macaulay2.

use crate::case::{Case, Peer, Suite};
use crate::systems::{System, field_name};

const QQ: u64 = 0;
const PRIME: u64 = 32003;

pub fn seeds() -> impl Iterator<Item = u64> {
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

/// The ideal of random points in projective space, by its reduced basis. They impose independent conditions on
/// quadrics, so it ends with the cubics.
fn points(count: usize, dimension: usize) -> System {
    let mut coordinates = seeds().map(|seed| seed % PRIME);
    let points: Vec<Vec<u64>> = (0..count).map(|_| coordinates.by_ref().take(dimension + 1).collect()).collect();
    let (mut standard, mut polynomials): (Vec<Vec<usize>>, _) =
        ((0..=dimension).rev().map(|v| vec![v]).collect(), vec![]);
    for _degree in [2, 3] {
        // A monomial lists its variables, last first. These ascend under `grevlex`.
        let multiples = standard.iter().flat_map(|m| (0..=m[m.len() - 1]).rev().map(move |v| [&m[..], &[v]].concat()));
        let is_new = |m: &Vec<usize>| (0..m.len()).all(|k| standard.contains(&[&m[..k], &m[k + 1..]].concat()));
        let monomials: Vec<Vec<usize>> = multiples.filter(is_new).collect();
        let values =
            |point: &Vec<u64>| monomials.iter().map(|m| m.iter().fold(1, |c, &v| c * point[v] % PRIME)).collect();
        let rows = solved(points.iter().map(values).collect());
        let name = |j: usize| monomials[j].iter().map(|v| format!("x{v}")).collect::<Vec<_>>().join("*");
        let form = |j: usize| (0..count).rev().fold(name(j), |f, i| format!("{f}-{}*{}", rows[i][j], name(i)));
        polynomials.extend((count..monomials.len()).map(form));
        standard = monomials[..count].to_vec();
    }
    System { name: format!("{count} points in P^{dimension}"), variables: variables(dimension + 1), polynomials }
}

/// The reduced echelon form of rows whose leading minors are not zero.
fn solved(mut rows: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    for k in 0..rows.len() {
        let inverse = (1..PRIME).find(|c| c * rows[k][k] % PRIME == 1).expect("the points are general");
        let pivot: Vec<u64> = rows[k].iter().map(|c| c * inverse % PRIME).collect();
        for row in &mut rows {
            let factor = PRIME - row[k];
            row.iter_mut().zip(&pivot).for_each(|(entry, c)| *entry = (*entry + factor * c) % PRIME);
        }
        rows[k] = pivot;
    }
    rows
}

/// Whether two texts hold the same nonzero numbers, signs apart, in the same order.
pub fn same_numbers(ours: &str, theirs: &str) -> bool {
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
