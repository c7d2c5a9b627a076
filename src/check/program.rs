//! A checked document with its imports.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fact, Job, Key, Source, Task};
use crate::algebra::Integer;
use crate::builtins::Family;
use crate::syntax::tree::Document;
use crate::syntax::{Diagnostic, Span};
use crate::value::names;

pub type FileId = usize;
pub type RingId = usize;
pub type DefinitionId = usize;

#[derive(Default)]
pub struct Program {
    /// The document itself comes first.
    pub files: Vec<File>,
    pub definitions: Vec<Definition>,
    pub rings: Vec<RingInfo>,
    /// Every file that an import asked for, whether or not it could be read.
    pub imported: Vec<PathBuf>,
    /// Each import's path as it is written, and where that led. A symbolic link on the way may be changed later.
    pub resolved: Vec<(PathBuf, PathBuf)>,
}

pub struct File {
    pub source: Source,
    pub document: Arc<Document>,
    /// One for each statement of the document.
    pub units: Vec<Unit>,
    /// The parser's and the checker's.
    pub diagnostics: Vec<Diagnostic>,
    /// Every name, where the checker was asked for detail. Not in order.
    pub occurrences: Vec<Occurrence>,
    /// What is in scope after the last statement checked.
    pub end: View,
    /// Each name's definitions, oldest first, with the statement that brought each in.
    pub(super) scope: FxHashMap<String, Vec<(usize, DefinitionId)>>,
}

/// A point in a file, and with it a scope.
#[derive(Clone, Copy, Debug, Default)]
pub struct View {
    pub file: FileId,
    /// Statements before this one are in scope.
    pub statement: usize,
    pub ring: Option<RingId>,
    /// The statement that made the ring current.
    pub(super) ring_since: usize,
    /// The last `ring` or `use` was broken, so any unknown name may be one of its variables.
    pub(super) ring_broken: bool,
    /// What is known of the variables of that broken ring, which shadow older definitions all the same.
    pub(super) unmade_ring: Option<RingId>,
    /// An import was broken, so any unknown name may be one of its definitions.
    pub(super) import_broken: bool,
}

impl View {
    /// Whether a name that means nothing here may be one that a broken statement was to bring in.
    pub(super) fn may_lack_names(&self) -> bool {
        self.ring_broken || self.import_broken
    }
}

pub struct Unit {
    pub span: Span,
    pub kind: UnitKind,
    /// The scope in which the statement is read.
    pub view: View,
    /// What it asks to compute, in order; none if it is broken or depends on something broken.
    pub jobs: Vec<Arc<Job>>,
}

pub enum UnitKind {
    /// `ring`, `poly`, `ideal` or `let`.
    Definition,
    Assertion,
    Query {
        source: Span,
        recorded: Option<Span>,
        fact: Fact,
    },
    Import(Option<FileId>),
    /// `use`, or a statement that did not parse.
    Other,
}

impl Unit {
    /// The last job with this task.
    pub fn job(&self, task: Task) -> Option<&Arc<Job>> {
        self.jobs.iter().rfind(|job| job.task == task)
    }
}

pub struct Definition {
    pub name: String,
    pub file: FileId,
    pub statement: usize,
    /// The span of the name.
    pub span: Span,
    pub fact: Fact,
    /// `None` if the definition is broken.
    pub key: Option<Key>,
    /// Which part of the job's value this is, for an unpacked tuple.
    pub path: Vec<usize>,
    /// The value, if it is a small integer written with numbers alone.
    pub(super) constant: Option<Integer>,
    pub(super) traces: Traces,
}

/// What a value may carry from the statements behind it.
#[derive(Clone, Default)]
pub struct Traces {
    pub symbols: BTreeSet<Box<str>>,
    pub irrational: bool,
    /// Whether something was drawn, so that the value may hold conditions.
    pub drawing: bool,
    pub local_order: bool,
}

#[derive(Clone)]
pub struct RingInfo {
    pub name: String,
    /// The variables, then the parameters and roots of the field.
    pub names: Vec<Variable>,
    pub variable_count: usize,
    pub is_quotient: bool,
    /// Whether the order names a local one.
    pub is_local: bool,
    pub(super) key: Key,
    /// 0 for `QQ`; `None` if it takes a computation to tell.
    pub(super) characteristic: Option<Integer>,
    /// A hash of the order; `None` if it names a definition, whose value is not known here.
    pub(super) order: Option<u128>,
    /// Each name's index, under its canonical spelling.
    pub(super) places: FxHashMap<String, usize>,
    pub(super) stems: FxHashSet<String>,
    /// A hash of the canonical spellings.
    pub(super) spelling: u128,
    /// The length of the longest.
    pub(super) longest: usize,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub file: FileId,
    /// The entry of the declaration: a whole range, for one of a range.
    pub span: Span,
}

impl RingInfo {
    /// The index of a variable, parameter or root, under any of its spellings.
    pub fn place(&self, name: &str) -> Option<usize> {
        self.places.get(names::canonical(name).as_ref()).copied()
    }

    /// False only for rings that certainly differ. Relations are left for the evaluator to compare.
    pub fn is_like(&self, other: &RingInfo) -> bool {
        let characteristics = self.characteristic.as_ref().zip(other.characteristic.as_ref());
        (self.spelling, self.is_quotient) == (other.spelling, other.is_quotient)
            && self.order.zip(other.order).is_none_or(|(a, b)| a == b)
            && characteristics.is_none_or(|(a, b)| a == b)
    }
}

/// A name in the text. Each letter of `xy` is one.
#[derive(Clone)]
pub struct Occurrence {
    pub span: Span,
    pub target: Target,
}

#[derive(Clone, Copy)]
pub enum Target {
    Definition(DefinitionId),
    /// An index into the ring's `names`.
    Variable(RingId, usize),
    /// The `x` of `x[i]`.
    Stem(RingId),
    /// A parameter or `for` name, by the span that binds it.
    Local(Span),
    Symbol,
    Builtin(&'static Family),
}

impl Program {
    pub fn root(&self) -> &File {
        &self.files[0]
    }

    /// The definition that `name` means at `view`, and the statement that brought it in. A name with a subscript is
    /// found under its other spellings too, unless one of those is defined itself.
    pub fn lookup(&self, view: &View, name: &str) -> Option<(usize, DefinitionId)> {
        let latest = |name: &str| {
            let history = self.files[view.file].scope.get(name)?;
            history[..history.partition_point(|&(statement, _)| statement < view.statement)].last().copied()
        };
        let (stem, indices) = names::split(name);
        let underscored = || indices.iter().fold(stem.to_owned(), |name, index| format!("{name}_{index}"));
        latest(name).or_else(|| latest(&names::canonical(name))).or_else(|| latest(&underscored()))
    }

    /// The definitions in scope at `view`, oldest first.
    pub fn visible(&self, view: &View) -> Vec<DefinitionId> {
        let mut found: Vec<_> = self.files[view.file].scope.keys().filter_map(|name| self.lookup(view, name)).collect();
        found.sort_unstable();
        found.dedup();
        found.into_iter().map(|(_, definition)| definition).collect()
    }

    /// The document's own jobs, and those of its imports that they need. Each comes after its dependencies.
    pub fn jobs(&self) -> Vec<Arc<Job>> {
        self.jobs_for(self.root().units.iter().flat_map(|unit| unit.jobs.iter().cloned()).collect())
    }

    /// `wanted`, with every job that they need. Each comes once, after its dependencies.
    pub fn jobs_for(&self, wanted: Vec<Arc<Job>>) -> Vec<Arc<Job>> {
        let all = self.files.iter().flat_map(|file| &file.units).flat_map(|unit| &unit.jobs);
        // A whole document comes in order, and needs the index only for what it imports.
        let by_key = LazyCell::new(|| all.map(|job| (job.key, job)).collect::<FxHashMap<Key, &Arc<Job>>>());
        let (mut ordered, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending: Vec<(&Arc<Job>, bool)> = wanted.iter().rev().map(|job| (job, false)).collect();
        while let Some((job, expanded)) = pending.pop() {
            if expanded {
                ordered.push(job.clone());
            } else if seen.insert(job.key) {
                pending.push((job, true));
                let unseen = job.dependencies.iter().filter(|&key| !seen.contains(key));
                pending.extend(unseen.filter_map(|key| Some((*by_key.get(key)?, false))));
            }
        }
        ordered
    }
}
