//! The procedures that scripts call, written in the peers' own languages under `peers/`.
//!
//! Blank lines divide each file into blocks. The first of `base` is in every script; each other defines one procedure, and is
//! included when something uses it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::exchange::{Peer, is_scaffolding};

/// Marks a block that Singular runs only in characteristic 0 or below `2^29`.
const NEEDS_FACTORING: &str = "Needs factoring.";

macro_rules! files {
    ($folder:literal, $extension:literal) => {
        files!($folder, $extension, "base", "polynomials", "ideals", "factors", "matrices", "solutions", "modules", "discrete", "everyday")
    };
    ($folder:literal, $extension:literal, $($name:literal),*) => {
        [$(include_str!(concat!($folder, $name, $extension))),*]
    };
}

pub struct Library {
    blocks: Vec<&'static str>,
    by_name: FxHashMap<&'static str, usize>,
}

fn mentions(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| is_scaffolding(word))
}

/// The name that a block defines: the first one after its comments.
fn defined_by(block: &str) -> Option<&str> {
    block.lines().filter(|line| !line.starts_with("--") && !line.starts_with("//")).flat_map(mentions).next()
}

impl Library {
    pub fn of(peer: Peer) -> Library {
        let files = match peer {
            Peer::Singular => files!("peers/singular/", ".sing").to_vec(),
            Peer::Macaulay2 => {
                [&files!("peers/macaulay2/", ".m2")[..], &files!("peers/macaulay2/", ".m2", "presented", "systems")]
                    .concat()
            }
        };
        let blocks_of =
            |file: &'static str| file.trim_end().split(if file.contains('\r') { "\r\n\r\n" } else { "\n\n" });
        let blocks: Vec<_> = files.into_iter().flat_map(blocks_of).collect();
        let named = blocks.iter().enumerate().filter_map(|(index, block)| Some((defined_by(block)?, index)));
        Library { by_name: named.collect(), blocks }
    }

    /// The blocks that `text` calls, directly or not.
    fn used_by(&self, text: &str) -> BTreeSet<usize> {
        let (mut used, mut pending) = (BTreeSet::from([0]), vec![text]);
        while let Some(text) = pending.pop() {
            let called = mentions(text).filter_map(|name| self.by_name.get(name).copied());
            pending.extend(called.filter(|&index| used.insert(index)).map(|index| self.blocks[index]));
        }
        used
    }

    pub fn needs_factoring(&self, procedure: &str) -> bool {
        self.used_by(procedure).into_iter().any(|index| self.blocks[index].contains(NEEDS_FACTORING))
    }

    /// The definitions that must stand before `body`.
    pub fn preamble(&self, body: &str) -> String {
        self.used_by(body).into_iter().map(|index| self.blocks[index]).collect::<Vec<_>>().join("\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::builtins::{Export, Rule, Trait, families};

    #[test]
    fn both_peers_have_every_procedure_that_a_rule_names() {
        for peer in [Peer::Singular, Peer::Macaulay2] {
            let library = Library::of(peer);
            let serves = |rule: &&Rule| peer == Peer::Macaulay2 || !rule.has(Trait::OnlyMacaulay2);
            let procedures = families().flat_map(|family| &family.forms).flat_map(|form| match &form.export {
                Export::Rules(rules) => rules.iter().filter(serves).map(|rule| rule.procedure).collect(),
                Export::OnNumbers(procedure) => vec![*procedure],
                _ => Vec::new(),
            });
            for name in procedures.map(|procedure| format!("doc{procedure}")) {
                assert!(library.by_name.contains_key(name.as_str()), "{name}");
            }
        }
    }

    #[test]
    fn every_name_that_a_procedure_uses_is_defined_once() {
        for library in [Peer::Singular, Peer::Macaulay2].map(Library::of) {
            assert_eq!(library.by_name.len(), library.blocks.len());
            for name in library.blocks.iter().flat_map(|block| mentions(block)) {
                assert!(library.by_name.contains_key(name) || library.blocks[0].contains(name), "{name}");
            }
        }
    }
}
