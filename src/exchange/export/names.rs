//! The names that a script gives to variables and definitions.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::exchange::{Peer, is_scaffolding};
use crate::value::names::{canonical, split};

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma \
                     sigma tau upsilon phi chi psi omega";

pub struct Names {
    peer: Peer,
    /// The peer's own words, and the names given so far.
    taken: FxHashSet<String>,
    variables: FxHashMap<String, String>,
    /// The stems of Macaulay2's variables with several indices, such as `a_(1,2)`.
    stems: FxHashMap<String, String>,
    /// How many times each name has had to be numbered.
    clashes: FxHashMap<String, usize>,
}

impl Names {
    pub fn new<'a>(peer: Peer, variables: impl Iterator<Item = &'a str>) -> Names {
        let reserved = match peer {
            Peer::Singular => include_str!("peers/singular/reserved.txt"),
            Peer::Macaulay2 => include_str!("peers/macaulay2/reserved.txt"),
        };
        Names::avoiding(reserved, peer, variables)
    }

    /// Names spelt as the peer spells them, for a file that has no words of its own.
    pub fn unreserved<'a>(peer: Peer, variables: impl Iterator<Item = &'a str>) -> Names {
        Names::avoiding("", peer, variables)
    }

    /// Variables choose first, and those that need no change before the others.
    fn avoiding<'a>(reserved: &str, peer: Peer, variables: impl Iterator<Item = &'a str>) -> Names {
        let taken = reserved.split_whitespace().map(str::to_owned).collect();
        let (variables_named, stems, clashes) = Default::default();
        let mut names = Names { peer, taken, variables: variables_named, stems, clashes };
        let (kept, changed): (Vec<_>, Vec<_>) =
            variables.partition(|name| names.is_free(name) && spelt(peer, name) == *name);
        kept.into_iter().chain(changed).for_each(|name| _ = names.variable(name));
        names
    }

    fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name) && !is_scaffolding(name)
    }

    /// A name that nothing else has, as near to `wanted` as may be.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let spelling = spelt(self.peer, wanted);
        let base = if is_scaffolding(&format!("{spelling}0")) { format!("my{spelling}") } else { spelling };
        let mut name = base.clone();
        while !self.is_free(&name) {
            let count = self.clashes.entry(base.clone()).or_insert(1);
            *count += 1;
            name = format!("{base}v{count}");
        }
        self.taken.insert(name.clone());
        name
    }

    /// The one name of a variable, parameter or root in all rings, so that values carry over by name.
    pub fn variable(&mut self, name: &str) -> String {
        let key = canonical(name).into_owned();
        if let Some(known) = self.variables.get(&key) {
            return known.clone();
        }
        let given = match split(name) {
            (stem, indices) if self.peer == Peer::Macaulay2 && indices.len() > 1 => {
                let stem_name = self.stems.get(stem).cloned().unwrap_or_else(|| self.fresh(stem));
                self.stems.insert(stem.to_owned(), stem_name.clone());
                format!("{stem_name}_({})", indices.iter().map(u64::to_string).collect::<Vec<_>>().join(","))
            }
            _ if spelt(self.peer, name) == name => self.fresh(name),
            _ => self.fresh(&key),
        };
        self.variables.insert(key, given.clone());
        given
    }
}

/// The name in the letters that the peer allows.
fn spelt(peer: Peer, name: &str) -> String {
    let mut text = String::new();
    for c in name.chars() {
        let greek = c.to_lowercase().next().and_then(|small| (small as usize).checked_sub('α' as usize));
        match greek.and_then(|index| GREEK.split_whitespace().nth(index)) {
            Some(letter) if c.is_uppercase() => text.extend([&letter[..1].to_uppercase(), &letter[1..]]),
            Some(letter) => text.push_str(letter),
            None if c.is_ascii_alphanumeric() || (c == '_' && peer == Peer::Singular) => text.push(c),
            None => {}
        }
    }
    if text.starts_with(|c: char| c.is_ascii_alphabetic()) { text } else { format!("v{text}") }
}
