//! `ideal check --watch`. One session serves every round, so only what changed is computed again.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use super::arguments::{Options, Paths};
use super::evaluator::{Evaluator, Observer};
use super::{Exit, check, find};
use crate::check::{Program, real_path};

/// An editor's save is several events, which are taken together.
const SETTLE: Duration = Duration::from_millis(50);

pub fn watch(paths: &Paths, options: &Options) -> io::Result<Exit> {
    if let Some(missing) = paths.paths.iter().find(|path| !path.exists()) {
        return Err(io::Error::other(format!("cannot watch `{}`: there is no such file or folder", missing.display())));
    }
    let evaluator = Evaluator::new(&options.engine, options.data)?;
    let mut watch = Watch::start(&paths.paths).map_err(io::Error::other)?;
    loop {
        match check::check_with(&evaluator, paths, options, &mut watch) {
            // The next round cancels whatever the new text no longer needs.
            Err(error) if error.kind() == io::ErrorKind::Interrupted => writeln!(io::stderr(), "{error}")?,
            ended => {
                ended?;
                writeln!(io::stderr(), "Watching for changes. Press Ctrl-C to stop.")?;
                if !watch.events.iter().flatten().any(|event| watch.is_change(&event)) {
                    return Ok(Exit::Success);
                }
            }
        }
        std::thread::sleep(SETTLE);
        watch.events.try_iter().for_each(drop);
    }
}

struct Watch {
    watcher: RecommendedWatcher,
    events: mpsc::Receiver<notify::Result<Event>>,
    /// The folders that are searched for documents.
    folders: Vec<PathBuf>,
    /// The documents that were named or imported, and the symbolic links that lead to them.
    files: BTreeSet<PathBuf>,
}

impl Watch {
    fn start(paths: &[PathBuf]) -> notify::Result<Watch> {
        let (sender, events) = mpsc::channel();
        let mut watcher = notify::recommended_watcher(sender)?;
        let folders: Vec<PathBuf> = paths.iter().filter(|path| path.is_dir()).map(|path| real_path(path)).collect();
        folders.iter().try_for_each(|folder| watcher.watch(folder, RecursiveMode::Recursive))?;
        let mut watch = Watch { watcher, events, folders, files: BTreeSet::new() };
        paths.iter().filter(|path| !path.is_dir()).for_each(|file| watch.add(file));
        Ok(watch)
    }

    /// Editors save by renaming, so a file is watched through its folder. That of a missing import may not exist.
    fn add(&mut self, file: &Path) {
        let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
        let link = file.parent().zip(file.file_name()).map(|(folder, name)| real_path(folder).join(name));
        for path in link.into_iter().chain([real_path(&file)]) {
            let folder = path.parent().filter(|folder| !self.is_searched(folder));
            if !self.files.contains(&path)
                && folder.is_none_or(|folder| self.watcher.watch(folder, RecursiveMode::NonRecursive).is_ok())
            {
                self.files.insert(path);
            }
        }
    }

    fn is_searched(&self, path: &Path) -> bool {
        self.folders.iter().any(|folder| path.starts_with(folder))
    }

    fn is_change(&self, event: &Event) -> bool {
        let matters = |path: &PathBuf| {
            self.files.iter().any(|file| file.starts_with(path))
                || self.is_searched(path) && path.exists() && find::is_document(path)
        };
        !event.kind.is_access() && (event.need_rescan() || event.paths.iter().any(matters))
    }
}

impl Observer for Watch {
    fn checked(&mut self, program: &Program) {
        let imports = program.resolved.iter().map(|(named, _)| named);
        program.root().source.path.iter().chain(imports).for_each(|file| self.add(file));
    }

    fn waiting(&mut self) -> io::Result<()> {
        if self.events.try_iter().flatten().any(|event| self.is_change(&event)) {
            return Err(io::Error::new(io::ErrorKind::Interrupted, "A file has changed, so the check starts again."));
        }
        Ok(())
    }
}
