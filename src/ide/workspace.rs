//! The open documents, the files they import, and the one evaluator that they share.

use std::collections::BTreeMap;
use std::mem::take;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use rustc_hash::FxHashSet;

use super::{Analysis, Input, Snapshot};
use crate::check::{Disk, File, Job, Loader, Source, real_path};
use crate::eval::Session;
use crate::syntax::{Earlier, reparse, tree};

/// The session's owner of the jobs that no statement asks for.
const PROBES: u64 = 0;
const LARGE_BYTES: usize = 20_000;

/// Where a text lives.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// In the editor, under this name.
    Open(String),
    Disk(PathBuf),
}

/// When a file was last written and how long it is; `None` if there is no such file.
type Stamp = Option<(SystemTime, u64)>;

struct Document {
    owner: u64,
    input: Input,
    real_path: Option<PathBuf>,
    /// `None` from a change until the next refresh, which makes use of the outdated one.
    analysis: Option<Analysis>,
    outdated: Option<Analysis>,
    /// The imports that came from the disk, as they were then.
    stamps: Vec<(PathBuf, Stamp)>,
}

impl Document {
    fn outdate_if(&mut self, is_outdated: impl FnOnce(&Analysis, &[(PathBuf, Stamp)]) -> bool) {
        if let Some(analysis) = self.analysis.take_if(|analysis| is_outdated(analysis, &self.stamps)) {
            self.outdated = Some(analysis);
        }
    }
}

pub struct Workspace {
    pub session: Session,
    /// Where to look for unopened files that import an open one.
    pub folders: Vec<PathBuf>,
    documents: BTreeMap<String, Document>,
    last_owner: u64,
}

impl Workspace {
    pub fn new(session: Session) -> Workspace {
        Workspace { session, folders: Vec::new(), documents: BTreeMap::new(), last_owner: PROBES }
    }

    /// Opens or changes a document. Nothing is checked until [`refresh`](Self::refresh).
    pub fn set(&mut self, name: &str, input: Input) {
        self.last_owner += 1;
        let before = self.documents.remove(name);
        let (owner, outdated) = before.map_or((self.last_owner, None), |it| (it.owner, it.analysis.or(it.outdated)));
        let real_path = input.path.as_deref().filter(|_| !input.is_copy).map(real_path);
        self.outdate_importers(real_path.as_deref());
        self.documents
            .insert(name.into(), Document { owner, input, real_path, analysis: None, outdated, stamps: Vec::new() });
    }

    pub fn close(&mut self, name: &str) {
        if let Some(document) = self.documents.remove(name) {
            self.outdate_importers(document.real_path.as_deref());
            self.session.want(document.owner, Vec::new());
        }
    }

    fn outdate_importers(&mut self, path: Option<&Path>) {
        for document in self.documents.values_mut() {
            document.outdate_if(|analysis, _| analysis.program.imported.iter().any(|import| Some(&**import) == path));
        }
    }

    /// Whether any document imports a file. Even one that is open is found through the disk.
    pub fn reads_disk(&self) -> bool {
        self.documents
            .values()
            .any(|document| document.analysis.as_ref().is_some_and(|it| !it.program.resolved.is_empty()))
    }

    /// Outdates the documents whose imports have changed on the disk, or now lead elsewhere.
    pub fn look_at_disk(&mut self) {
        for document in self.documents.values_mut() {
            document.outdate_if(|analysis, stamps| {
                stamps.iter().any(|(path, then)| stamp(path) != *then)
                    || analysis.program.resolved.iter().any(|(named, then)| real_path(named) != *then)
            });
        }
    }

    /// Checks the outdated documents, starts what they need, and gives their names.
    pub fn refresh(&mut self) -> Vec<String> {
        let outdated = self.documents.iter().filter(|(_, document)| document.analysis.is_none());
        let names: Vec<String> = outdated.map(|(name, _)| name.clone()).collect();
        for name in &names {
            let mut loader = self.loader();
            let Some(document) = self.documents.get_mut(name) else { continue };
            let mut outdated = document.outdated.take();
            let files = outdated.iter_mut().flat_map(|analysis| &mut analysis.program.files);
            let tree_of = |file: &mut File| Some((file.source.clone(), Arc::into_inner(take(&mut file.document))?));
            loader.trees = files.filter_map(tree_of).collect();
            let analysis = Analysis::new(document.input.clone(), &mut loader, &self.session);
            self.session.want(document.owner, analysis.program.jobs());
            (document.analysis, document.stamps) = (Some(analysis), loader.stamps);
            // Freeing a large program takes a good part of the time that checking it does. If no thread can be
            // started, it is freed here.
            if let Some(large) = outdated.filter(|analysis| analysis.input.text.len() > LARGE_BYTES) {
                std::thread::Builder::new().spawn(|| drop(large)).ok();
            }
        }
        names
    }

    /// Replaces the extra jobs that are wanted, each list asked about some document. Those whose inputs an edit has
    /// since removed are left out.
    pub fn want_probes<'a>(&self, lists: impl Iterator<Item = (&'a str, &'a [Arc<Job>])>) {
        let with_inputs =
            |(name, probes): (&str, &[Arc<Job>])| Some(self.analysis(name)?.program.jobs_for(probes.to_vec()));
        let mut present = FxHashSet::default();
        let jobs = lists.filter_map(with_inputs).flatten();
        let whole =
            jobs.filter(|job| job.dependencies.iter().all(|key| present.contains(key)) && present.insert(job.key));
        self.session.want(PROBES, whole.collect());
    }

    pub fn analysis(&self, name: &str) -> Option<&Analysis> {
        self.documents.get(name)?.analysis.as_ref()
    }

    pub fn snapshot(&self, name: &str) -> Option<Snapshot<'_>> {
        Some(Snapshot::new(self.analysis(name)?, &self.session))
    }

    pub(super) fn analyses(&self) -> impl Iterator<Item = (&str, &Analysis)> {
        self.documents.iter().filter_map(|(name, document)| Some((name.as_str(), document.analysis.as_ref()?)))
    }

    /// An open buffer wins over the disk.
    pub fn origin(&self, real_path: &Path) -> Origin {
        let open = self.documents.iter().find(|(_, document)| document.real_path.as_deref() == Some(real_path));
        open.map_or_else(|| Origin::Disk(real_path.into()), |(name, _)| Origin::Open(name.clone()))
    }

    pub(super) fn loader(&self) -> Overlay {
        let saved = self.documents.values().filter_map(|open| Some((open.real_path.clone()?, open.input.text.clone())));
        Overlay { texts: saved.collect(), trees: Vec::new(), stamps: Vec::new() }
    }
}

/// Reads imports from the given texts, or else from the disk.
pub(super) struct Overlay {
    pub texts: BTreeMap<PathBuf, Arc<str>>,
    /// The files as they were at the last check.
    trees: Vec<(Source, tree::Document)>,
    stamps: Vec<(PathBuf, Stamp)>,
}

impl Loader for Overlay {
    fn load(&mut self, path: &Path) -> Result<Arc<str>, String> {
        if let Some(text) = self.texts.get(path) {
            return Ok(text.clone());
        }
        // The stamp is taken first, so that a write during the read is noticed.
        self.stamps.push((path.into(), stamp(path)));
        Disk.load(path)
    }

    fn parse(&mut self, source: &Source) -> tree::Document {
        let known = self.trees.iter().position(|(old, _)| old.path == source.path).map(|at| self.trees.swap_remove(at));
        let earlier = known.map(|(old, tree)| Earlier::new(tree, &old.text, &source.text));
        reparse(&source.text, earlier.unwrap_or_default())
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
