//! Gröbner bases under `grevlex`, beside msolve at the better of its two kinds of linear algebra.
//!
//! Both compute the reduced basis. Over `QQ` both print it, and over a prime field both print its leading monomials.

use std::path::Path;

use crate::answers::same_polynomials;
use crate::case::{Case, IDEAL, Peer, Suite, first_result};
use crate::systems::{System, chandrasekhar, cyclic, eco, field_name, katsura, noon, random, reimer};

const QQ: u64 = 0;
const LARGE: u64 = (1 << 31) - 1;

fn case((system, characteristic): (System, u64), threads: usize) -> Case {
    let (query, printed) = if characteristic == QQ { ("groebner(I)", "2") } else { ("leading_ideal(I)", "1") };
    // msolve's random combinations are slow in small fields, and unsound in the smallest.
    let algebras: &[&str] = match characteristic {
        1..256 => &["2"],
        QQ | 256..65536 => &["2", "44"],
        _ => &["44", "2"],
    };
    let msolve = |algebra: &&str| {
        let arguments = ["-g", printed, "-l", algebra, "-t", &threads.to_string(), "-f"];
        Peer::new("msolve", &arguments, system.msolve(characteristic))
    };
    Case {
        name: format!("{} over {}", system.name, field_name(characteristic)),
        document: system.document(characteristic) + query,
        threads,
        peers: algebras.iter().map(msolve).collect(),
        agree: same_polynomials,
    }
}

/// The same case on two threads, whose peer is `ideal` on one.
fn scaled(system: (System, u64)) -> Case {
    let case = case(system, 2);
    let peers = vec![Peer::new(IDEAL, &["eval", "--format", "json", "--threads", "1"], case.document.clone())];
    Case { peers, agree: |ours, theirs| first_result(theirs)["value"] == ours, ..case }
}

/// The system in an input file of msolve's, with its characteristic.
fn read(path: &Path) -> Option<(System, u64)> {
    let name = path.file_name()?.to_str()?.strip_suffix(".ms")?.to_owned();
    let text = std::fs::read_to_string(path).ok()?;
    let list = |text: &str| {
        let entries = text.split(',').map(|entry| entry.split_whitespace().collect::<String>());
        entries.filter(|entry| !entry.is_empty()).collect::<Vec<_>>()
    };
    let [variables, characteristic, polynomials] = text.splitn(3, '\n').collect::<Vec<_>>()[..] else { return None };
    let system = System { name, variables: list(variables), polynomials: list(polynomials) };
    Some((system, list(characteristic).first()?.parse().ok()?))
}

/// The systems in the folder that `IDEAL_SYSTEMS` names.
fn outside_systems() -> Vec<(System, u64)> {
    let folder = std::env::var_os("IDEAL_SYSTEMS").and_then(|folder| std::fs::read_dir(folder).ok());
    let mut systems = Vec::from_iter(folder.into_iter().flatten().filter_map(|entry| read(&entry.ok()?.path())));
    systems.sort_by(|a, b| a.0.name.cmp(&b.0.name));
    systems
}

fn suite(name: &'static str, about: &'static str, threads: usize, systems: Vec<(System, u64)>) -> Suite {
    Suite { name, about, cases: systems.into_iter().map(|system| case(system, threads)).collect() }
}

pub fn suites() -> Vec<Suite> {
    let medium = || vec![(cyclic(8), LARGE), (katsura(11), LARGE), (eco(12), LARGE), (katsura(9), QQ)];
    let large = [cyclic(9), katsura(12), eco(13), noon(9), reimer(7)].map(|system| (system, LARGE));
    let large = large.into_iter().chain([(katsura(11), 32003)]).collect();
    let rational = [cyclic(7), cyclic(8), katsura(10), eco(11), noon(7)].map(|system| (system, QQ));
    let families = vec![
        (random(11, 11, 2, LARGE), LARGE),
        (random(7, 7, 3, 65521), 65521),
        (random(15, 30, 2, 31), 31),
        (random(11, 12, 2, 2), 2),
        (random(8, 8, 2, 100), QQ),
        (chandrasekhar(11, LARGE), LARGE),
        (reimer(7), QQ),
    ];
    let boolean =
        [(18, 18), (20, 20), (22, 44)].map(|(variables, count)| (random(variables, count, 2, 2).boolean(), 2));
    let scaling = [(katsura(12), LARGE), (eco(13), LARGE), (noon(9), LARGE), (katsura(10), QQ), (cyclic(8), QQ)];
    vec![
        suite("boolean", "Quadratic systems over GF(2) beside msolve, on one thread.", 1, boolean.into()),
        suite(
            "sparse",
            "The msolve files in the folder IDEAL_SYSTEMS beside msolve, on one thread.",
            1,
            outside_systems(),
        ),
        Suite {
            name: "scaling",
            about: "Two threads. The peer is `ideal` on one. The serial share is twice the seconds over the CPU time, less 1.",
            cases: scaling.map(scaled).into(),
        },
        suite("medium", "Bases under grevlex beside msolve, on one thread.", 1, medium()),
        suite("prime", "Large bases over prime fields beside msolve, on one thread.", 1, large),
        suite("rational", "Bases over QQ, printed, beside msolve, on one thread.", 1, rational.into()),
        suite("threads", "Bases under grevlex beside msolve, on two threads each.", 2, medium()),
        suite("families", "Dense, overdetermined and applied systems beside msolve, on one thread.", 1, families),
    ]
}
