//! Outcomes kept on disk between runs.
//!
//! An entry says that a job succeeded, and for a query how its value shows. It is named by the job's key and this
//! build of the program, written under another name and renamed, and starts with a checksum of its name and content.
//! So concurrent runs need no lock, and anything damaged or foreign is simply absent. Failures are never kept.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::{Computed, Doubt, Outcome, Shown};
use crate::algebra::runtime::fingerprint;
use crate::check::{Job, Key};

/// The version, and a hash of the source that `build.rs` takes.
const BUILD: &str = concat!(env!("CARGO_PKG_VERSION"), "-", env!("IDEAL_SOURCE_HASH"));

#[derive(Serialize, Deserialize)]
struct Entry {
    proved: bool,
    shown: Option<Arc<Shown>>,
    warnings: Vec<Doubt>,
}

pub struct DiskCache {
    folder: PathBuf,
    /// Whether only proved entries will do.
    certify: bool,
    seed: u64,
}

impl DiskCache {
    /// Each seed has entries of its own, since a run with another seed is meant as an independent check.
    pub fn open(folder: &Path, certify: bool, seed: u64) -> io::Result<DiskCache> {
        let folder = folder.join(BUILD);
        std::fs::create_dir_all(&folder)?;
        Ok(DiskCache { folder, certify, seed })
    }

    fn path(&self, key: Key) -> PathBuf {
        self.folder.join(format!("{:032x}", fingerprint(&(key, self.seed))))
    }

    fn checksum(key: Key, content: &[u8]) -> String {
        format!("{:032x}\n", fingerprint(&(BUILD, key, content)))
    }

    fn load(&self, key: Key, with_data: bool) -> Option<Outcome> {
        let bytes = std::fs::read(self.path(key)).ok()?;
        let (_, content) =
            bytes.split_at_checked(33).filter(|(sum, content)| *sum == Self::checksum(key, content).as_bytes())?;
        let Entry { proved, shown, warnings } = serde_json::from_slice(content).ok()?;
        let lacks_data = with_data && shown.as_ref().is_some_and(|shown| shown.data.is_none());
        ((proved || !self.certify) && !lacks_data).then_some(Outcome::Done(Computed {
            answer: None,
            proved,
            shown,
            warnings,
        }))
    }

    pub fn store(&self, key: Key, computed: &Computed) -> io::Result<()> {
        let content = serde_json::to_vec(&Entry {
            proved: computed.proved,
            shown: computed.shown.clone(),
            warnings: computed.warnings.clone(),
        })?;
        let builder = &mut tempfile::Builder::new();
        // Others who share the cache must be able to read it.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(&self.folder)?;
        file.write_all(Self::checksum(key, &content).as_bytes())?;
        file.write_all(&content)?;
        file.persist(self.path(key)).map(drop).map_err(|error| error.error)
    }

    /// Takes out of `jobs`, which lists dependencies first, those that need not run, and gives their outcomes. An entry
    /// holds no value, so a job still runs if one that runs depends on it.
    pub fn take_known(&self, jobs: &mut Vec<Arc<Job>>, with_data: bool) -> FxHashMap<Key, Arc<Outcome>> {
        let (mut known, mut needed) = (FxHashMap::default(), FxHashSet::default());
        for job in jobs.iter().rev() {
            match (!needed.contains(&job.key)).then(|| self.load(job.key, with_data)).flatten() {
                Some(outcome) => _ = known.insert(job.key, Arc::new(outcome)),
                None => needed.extend(job.dependencies.iter().copied()),
            }
        }
        jobs.retain(|job| !known.contains_key(&job.key));
        known
    }
}
