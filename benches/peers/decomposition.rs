//! Minimal primes and primary decompositions beside Singular's `minAssGTZ` and `primdecGTZ`.
//!
//! The systems are the first ideals over `QQ` of the documents in the folder that `IDEAL_SYMBOLICDATA` names, as far as
//! Singular finishes them in ten seconds. Both programs print the reduced bases of the primes.

use std::path::Path;
use std::time::Duration;

use crate::answers::same_polynomials;
use crate::case::{Case, Peer, Suite};
use crate::systems::System;

const ENTRY_LIMIT: Duration = Duration::from_secs(10);
const LIBRARY: &str = "LIB \"primdec.lib\";";

fn read(path: &Path) -> Option<System> {
    let text = std::fs::read_to_string(path).ok()?;
    let (variables, rest) = text.split_once("ring R = QQ[")?.1.split_once(']')?;
    let (polynomials, _) = rest.split_once('<')?.1.split_once('>')?;
    let list =
        |text: &str| text.split(',').map(str::trim).filter(|entry| !entry.is_empty()).map(str::to_owned).collect();
    let name = path.file_name()?.to_str()?.strip_suffix(".ideal")?.to_owned();
    Some(System { name, variables: list(variables), polynomials: list(polynomials) })
}

fn systems() -> Vec<System> {
    let folder = std::env::var_os("IDEAL_SYMBOLICDATA").and_then(|folder| std::fs::read_dir(folder).ok());
    let mut systems: Vec<System> = folder.into_iter().flatten().filter_map(|entry| read(&entry.ok()?.path())).collect();
    systems.sort_by(|a, b| a.name.cmp(&b.name));
    systems
}

fn ideals(text: &str) -> Vec<&str> {
    let all = text.split('<').skip(1).filter_map(|rest| Some(rest.split_once('>')?.0));
    // Singular lists the unit ideal as its own component.
    all.filter(|generators| *generators != "1").collect()
}

/// Whether our last answer and Singular list the same ideals.
fn same_ideals(ours: &str, theirs: &str) -> bool {
    let (ours, theirs) = (ideals(ours.lines().last().unwrap_or("")), ideals(theirs));
    ours.len() == theirs.len() && ours.iter().all(|a| theirs.iter().any(|b| same_polynomials(a, b)))
}

fn suite(name: &'static str, about: &'static str, queries: &str, procedure: &str, prime: &str) -> Suite {
    let case = |system: System| {
        let script = format!(
            "{LIBRARY} ring @R = 0, ({}), dp; short = 0; ideal @I = {};\nlist @L = {procedure}(@I); option(redSB);\n\
             for (int @i = 1; @i <= size(@L); @i++) {{ print(\"<\" + string(std({prime})) + \">\"); }} quit;",
            system.variables.join(", "),
            system.polynomials.join(", ")
        );
        let peer = Peer::new("Singular", &["-q"], script).less_start_up(&format!("{LIBRARY} quit;"));
        let document = system.document(0) + queries;
        Case { name: system.name, document, threads: 1, peers: vec![peer.only_within(ENTRY_LIMIT)], agree: same_ideals }
    };
    Suite { name, about, cases: systems().into_iter().map(case).collect() }
}

pub fn suites() -> Vec<Suite> {
    let both = "primary_decomposition(I)\nassociated_primes(I)";
    vec![
        suite("minimal-primes", "Minimal primes over QQ beside Singular.", "minimal_primes(I)", "minAssGTZ", "@L[@i]"),
        suite("primary", "Primary decomposition over QQ beside Singular.", both, "primdecGTZ", "@L[@i][2]"),
    ]
}
