//! Which definition a name means at each point of a file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::DefinitionId;
use super::{Program, View};
use crate::value::names;

/// Stands for a name where comparing its letters would be too slow.
pub type NameHash = u64;

pub fn hash_of(name: &str) -> NameHash {
    xxhash_rust::xxh3::xxh3_64(name.as_bytes())
}

/// The definitions that a file's statements have made or imported, in order.
#[derive(Default)]
pub struct Scope {
    entries: Vec<Entry>,
    /// The last entry with each hash.
    latest: FxHashMap<NameHash, usize>,
}

struct Entry {
    hash: NameHash,
    statement: usize,
    definition: DefinitionId,
    /// The entry before it with the same hash.
    shadowed: Option<usize>,
}

impl Scope {
    pub fn add(&mut self, hash: NameHash, statement: usize, definition: DefinitionId) {
        let shadowed = self.latest.insert(hash, self.entries.len());
        self.entries.push(Entry { hash, statement, definition, shadowed });
    }

    /// Takes back what this statement and the later ones brought in.
    pub fn rewind(&mut self, statement: usize) {
        while let Some(entry) = self.entries.pop_if(|entry| entry.statement >= statement) {
            match entry.shadowed {
                Some(earlier) => self.latest.insert(entry.hash, earlier),
                None => self.latest.remove(&entry.hash),
            };
        }
    }

    /// The entries with this hash, latest first.
    fn history(&self, hash: NameHash) -> impl Iterator<Item = &Entry> {
        let latest = self.latest.get(&hash).map(|&index| &self.entries[index]);
        std::iter::successors(latest, |entry| entry.shadowed.map(|index| &self.entries[index]))
    }
}

impl Program {
    /// The definition that `name` means at `view`, and the statement that brought it in. A name with a subscript is
    /// found under its other spellings too, unless one of those is defined itself.
    pub fn lookup(&self, view: &View, name: &str) -> Option<(usize, DefinitionId)> {
        self.lookup_noting(view, name, &|_| {})
    }

    /// The same, and `note` hears of each spelling that is tried.
    pub(super) fn lookup_noting(
        &self,
        view: &View,
        name: &str,
        note: &dyn Fn(NameHash),
    ) -> Option<(usize, DefinitionId)> {
        let latest = |name: &str| {
            let hash = hash_of(name);
            note(hash);
            let mut history = self.files[view.file].scope.history(hash);
            let entry =
                history.find(|it| it.statement < view.statement && self.definitions[it.definition].name == name);
            entry.map(|entry| (entry.statement, entry.definition))
        };
        let underscored = || {
            let (stem, indices) = names::split(name);
            indices.iter().fold(stem.to_owned(), |name, index| format!("{name}_{index}"))
        };
        latest(name).or_else(|| latest(&names::canonical(name))).or_else(|| latest(&underscored()))
    }

    /// The definitions in scope at `view`, oldest first.
    pub fn visible(&self, view: &View) -> Vec<DefinitionId> {
        let entries = &self.files[view.file].scope.entries;
        let earlier = &entries[..entries.partition_point(|entry| entry.statement < view.statement)];
        let mut names = FxHashSet::default();
        let unshadowed = earlier.iter().rev().filter(|entry| names.insert(&self.definitions[entry.definition].name));
        let mut found: Vec<_> = unshadowed.map(|entry| (entry.statement, entry.definition)).collect();
        found.sort_unstable();
        found.into_iter().map(|(_, definition)| definition).collect()
    }
}
