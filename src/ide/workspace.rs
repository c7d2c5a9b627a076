//! The open documents, the files they import, and the one evaluator that they share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use rustc_hash::FxHashSet;

use super::{Analysis, Input, Snapshot};
use crate::check::{Disk, Job, Key, Loader, Program, Revision, Task, real_path};
use crate::eval::Session;

/// The session's owner of the jobs that no statement asks for.
const PROBES: u64 = 0;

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
    /// Whether the latest check found that some definition, query or assertion had gone.
    has_lost_work: bool,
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
        let (analysis, stamps, has_lost_work) = Default::default();
        self.documents
            .insert(name.into(), Document { owner, input, real_path, analysis, outdated, stamps, has_lost_work });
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
            let (outdated, input) = (document.outdated.take(), document.input.clone());
            let (analysis, revision) = Analysis::revised(outdated, input, &mut loader, &self.session);
            document.has_lost_work = tell(&self.session, document.owner, &analysis.program, revision);
            (document.analysis, document.stamps) = (Some(analysis), loader.stamps);
        }
        names
    }

    /// Whether the document's latest check found that a definition, query or assertion had gone, or it is closed.
    pub fn has_lost_work(&self, name: &str) -> bool {
        self.documents.get(name).is_none_or(|document| document.has_lost_work)
    }

    /// Whether a statement of the document has this job.
    pub fn has_job(&self, name: &str, key: Key) -> bool {
        self.documents.get(name).is_some_and(|document| self.session.is_wanted_by(document.owner, key))
    }

    /// A number that changes whenever the document's results do.
    pub fn results_version(&self, name: &str) -> u64 {
        self.documents.get(name).map_or(0, |document| self.session.results_version(document.owner))
    }

    /// Replaces the extra jobs that are wanted, each list asked about some document. Those whose inputs an edit has
    /// since removed are left out.
    pub fn want_probes<'a>(&self, lists: impl Iterator<Item = (&'a str, &'a [Arc<Job>])>) {
        let (mut whole, mut present) = (Vec::new(), FxHashSet::default());
        for (name, probes) in lists.filter(|(_, probes)| !probes.is_empty()) {
            let Some(analysis) = self.analysis(name) else { continue };
            for job in analysis.program.imported_for(probes).iter().chain(probes) {
                let has_inputs = job.dependencies.iter().all(|key| present.contains(key) || self.has_job(name, *key));
                if has_inputs && present.insert(job.key) {
                    whole.push(job.clone());
                }
            }
        }
        self.session.want(PROBES, whole);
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
        Overlay { texts: saved.collect(), stamps: Vec::new() }
    }
}

/// Tells the session how the jobs of a document have changed. Says whether any has gone, other than the check of a
/// recorded result.
fn tell(session: &Session, owner: u64, program: &Program, revision: Option<Revision>) -> bool {
    let Some(Revision { added, dropped }) = revision else {
        session.want(owner, Vec::new());
        return true;
    };
    // The imports' jobs are added and dropped at once, so they last as long as the document's jobs need them.
    let imported = program.imported_for(&added);
    let keys: Vec<Key> = dropped.iter().chain(&imported).map(|job| job.key).collect();
    session.amend(owner, &[imported, added].concat(), &keys);
    dropped.iter().any(|job| job.task != Task::Compare && !session.is_wanted_by(owner, job.key))
}

/// Reads imports from the given texts, or else from the disk.
pub(super) struct Overlay {
    pub texts: BTreeMap<PathBuf, Arc<str>>,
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
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
