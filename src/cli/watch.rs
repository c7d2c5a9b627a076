//! `ideal check --watch`. One session serves every round, so only what changed is computed again.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::{Event, RecursiveMode, Watcher};
use rustc_hash::FxHashSet;

use super::arguments::{Options, Paths};
use super::evaluator::Evaluator;
use super::{Exit, check, find};
use crate::check::real_path;

/// An editor's save is several events, which are taken together.
const SETTLE: Duration = Duration::from_millis(50);

pub fn watch(paths: &Paths, options: &Options) -> io::Result<Exit> {
    if let Some(missing) = paths.paths.iter().find(|path| !path.exists()) {
        return Err(io::Error::other(format!("cannot watch `{}`: there is no such file or folder", missing.display())));
    }
    let evaluator = Evaluator::new(&options.engine)?;
    let (sender, events) = mpsc::channel();
    let mut watcher = notify::recommended_watcher(sender).map_err(io::Error::other)?;
    let (folders, mut files): (Vec<PathBuf>, Vec<PathBuf>) =
        paths.paths.iter().map(|path| real_path(path)).partition(|path| path.is_dir());
    folders.iter().try_for_each(|folder| watcher.watch(folder, RecursiveMode::Recursive)).map_err(io::Error::other)?;
    let mut watched = FxHashSet::default();
    // Editors save by renaming, so a file is watched through its folder. That of a missing import may not exist.
    let mut watch_files = |files: &[PathBuf]| {
        for folder in files
            .iter()
            .filter_map(|file| file.parent())
            .filter(|parent| !folders.iter().any(|folder| parent.starts_with(folder)))
        {
            if !watched.contains(folder) && watcher.watch(folder, RecursiveMode::NonRecursive).is_ok() {
                watched.insert(folder.to_owned());
            }
        }
    };
    watch_files(&files);
    loop {
        check::check_with(&evaluator, paths, options.format, |evaluation| {
            files.extend(evaluation.program.imported.iter().cloned());
            files.extend(evaluation.program.root().source.path.as_deref().map(real_path));
        })?;
        files.sort();
        files.dedup();
        watch_files(&files);
        writeln!(io::stderr(), "Watching for changes. Press Ctrl-C to stop.")?;
        let is_searched = |path: &Path| folders.iter().any(|folder| path.starts_with(folder));
        let matters = |path: &PathBuf| {
            files.iter().any(|file| file.starts_with(path)) || is_searched(path) && find::is_document(path)
        };
        let is_change =
            |event: &Event| !event.kind.is_access() && (event.need_rescan() || event.paths.iter().any(matters));
        if !events.iter().flatten().any(|event| is_change(&event)) {
            return Ok(Exit::Success);
        }
        std::thread::sleep(SETTLE);
        events.try_iter().for_each(drop);
    }
}
