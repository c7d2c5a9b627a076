//! A checked document with its imports.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::{NameHash, Scope};
use super::{Fact, Job, Key, Node, Source, Task};
use crate::algebra::Integer;
use crate::builtins::Family;
use crate::syntax::tree::{Document, Statement};
use crate::syntax::{Diagnostic, Shift, Span};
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
    /// The trees in it may not be settled.
    pub(super) document: Arc<Document>,
    /// One for each statement of the document.
    pub units: Vec<Unit>,
    /// The parser's and the checker's.
    pub diagnostics: Vec<Diagnostic>,
    /// What is in scope after the last statement checked.
    pub end: View,
    pub(super) scope: Scope,
}

impl File {
    /// The tree of the statement with this index.
    pub fn statement(&self, index: usize) -> Cow<'_, Statement> {
        let mut statement = Cow::Borrowed(&self.document.statements[index]);
        if !statement.is_settled() {
            statement.to_mut().settle();
        }
        statement
    }

    /// Each comment, from its `#` to the end of its line, in order.
    pub fn comments(&self) -> &[Span] {
        &self.document.comments
    }

    /// The names of all the statements.
    pub fn occurrences(&self) -> impl Iterator<Item = &Occurrence> {
        self.units.iter().flat_map(|unit| &unit.occurrences)
    }
}

/// A point in a file, and with it a scope.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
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

/// A statement, checked.
#[derive(Default)]
pub struct Unit {
    pub span: Span,
    pub kind: UnitKind,
    /// The scope in which the statement is read.
    pub view: View,
    /// What it asks to compute, in order; none if it is broken or depends on something broken.
    pub jobs: Vec<Arc<Job>>,
    /// Every name in it, where the checker was asked for detail. Not in order.
    pub occurrences: Vec<Occurrence>,
    /// The numbers of the definitions and rings that it added to the program.
    pub definitions: Range<DefinitionId>,
    pub(super) rings: Range<RingId>,
    /// Each name that was looked for among the definitions, found or not, where the checker was asked for detail.
    pub(super) looked_up: Vec<NameHash>,
    /// Whether the checker gave it a diagnostic.
    pub has_problem: bool,
    /// How many bytes it has moved since its jobs were made.
    pub(super) moved: isize,
}

#[derive(Debug, Default)]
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
    #[default]
    Other,
}

impl Unit {
    /// A statement that is not in the text yet.
    pub fn unchecked(span: Span, kind: UnitKind, view: View) -> Unit {
        Unit { span, kind, view, ..Unit::default() }
    }

    /// The last job with this task.
    pub fn job(&self, task: Task) -> Option<&Arc<Job>> {
        self.jobs.iter().rfind(|job| job.task == task)
    }

    pub fn declares_ring(&self) -> bool {
        matches!(self.kind, UnitKind::Definition) && !self.rings.is_empty()
    }

    /// Where a node of one of its jobs stands in the text.
    pub fn span_of(&self, node: &Node) -> Span {
        let mut span = node.span;
        Shift { from: 0, by: self.moved }.span(&mut span);
        span
    }
}

pub struct Definition {
    pub name: String,
    pub(super) hash: NameHash,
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

impl Definition {
    /// Whether the two differ at most in their places.
    pub(super) fn means_the_same(&self, other: &Definition) -> bool {
        let Definition { name, fact, key, path, constant, traces, hash: _, file: _, statement: _, span: _ } = self;
        (name, fact, key) == (&other.name, &other.fact, &other.key)
            && (path, constant, traces) == (&other.path, &other.constant, &other.traces)
    }
}

/// What a value may carry from the statements behind it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Traces {
    pub symbols: BTreeSet<Box<str>>,
    pub irrational: bool,
    /// Whether something was drawn, so that the value may hold conditions.
    pub drawing: bool,
    pub local_order: bool,
}

#[derive(Clone, PartialEq)]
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

#[derive(Clone, PartialEq)]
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

    /// The document's own jobs, and those of its imports that they need. Each comes after its dependencies.
    pub fn jobs(&self) -> Vec<Arc<Job>> {
        self.jobs_for(self.root().units.iter().flat_map(|unit| unit.jobs.iter().cloned()).collect())
    }

    /// `wanted`, with every job that they need. Each comes once, after its dependencies.
    pub fn jobs_for(&self, wanted: Vec<Arc<Job>>) -> Vec<Arc<Job>> {
        with_dependencies(&wanted, &self.files)
    }

    /// The jobs of the imports that `jobs` need directly or through one another. Each comes after its dependencies.
    pub fn imported_for(&self, jobs: &[Arc<Job>]) -> Vec<Arc<Job>> {
        if self.files.len() == 1 {
            return Vec::new();
        }
        let by_key = index(&self.files[1..]);
        let named = jobs.iter().flat_map(|job| &job.dependencies).filter_map(|key| by_key.get(key).copied());
        with_dependencies(&named.cloned().collect::<Vec<_>>(), &self.files[1..])
    }
}

/// The jobs that others can depend on, by their keys.
fn index(files: &[File]) -> FxHashMap<Key, &Arc<Job>> {
    let jobs = files.iter().flat_map(|file| &file.units).flat_map(|unit| &unit.jobs);
    jobs.filter(|job| matches!(job.task, Task::Define | Task::Query)).map(|job| (job.key, job)).collect()
}

/// `wanted`, with the jobs of these files that they need. Each comes once, after its dependencies.
fn with_dependencies(wanted: &[Arc<Job>], files: &[File]) -> Vec<Arc<Job>> {
    // A whole document comes in order, and needs the index only for what it imports.
    let by_key = LazyCell::new(|| index(files));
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
