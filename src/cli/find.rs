//! Finding the documents that the paths on the command line name.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::arguments::Paths;
use super::document::Document;
use super::{Exit, complain};
use crate::check::{is_ideal_file, real_path};
use crate::syntax::markdown;

/// Whether a search takes this file: a `.ideal` file, or Markdown with an `ideal` block. Markdown that cannot be read
/// may have one, so it is taken and then reported.
pub fn is_document(path: &Path) -> bool {
    is_ideal_file(path) || markdown::is_markdown(path) && !path.is_dir() && !is_prose(path)
}

fn is_prose(path: &Path) -> bool {
    markdown::is_markdown(path) && path.is_file() && Document::read(path).is_ok_and(|document| document.is_prose())
}

/// Calls `visit` on each document, once and in a fixed order. A path that cannot be read is reported and passed over.
pub fn for_each(paths: &Paths, mut visit: impl FnMut(Document) -> std::io::Result<Exit>) -> std::io::Result<Exit> {
    let mut exit = Exit::Success;
    let mut found = Vec::new();
    for path in &paths.paths {
        exit = exit.max(search(path, &mut found));
    }
    let mut seen = FxHashSet::default();
    found.retain(|path| seen.insert(real_path(path)));
    if paths.allow_empty {
        found.retain(|path| !is_prose(path));
    } else if exit == Exit::Success && found.iter().all(|path| is_prose(path)) {
        let places: Vec<_> = paths.paths.iter().map(|path| format!("`{}`", path.display())).collect();
        let why = if found.is_empty() { "" } else { ": Markdown needs a fenced block marked `ideal`" };
        return Ok(complain(format_args!("no document found in {}{why}", places.join(", "))));
    }
    if let Some((part, parts)) = paths.shard {
        found.sort();
        found = found.into_iter().skip(part - 1).step_by(parts).collect();
    }
    for path in found {
        exit = exit.max(Document::read(&path).map_or_else(|error| Ok(complain(error)), &mut visit)?);
    }
    Ok(exit)
}

/// A folder is searched as git would: what is hidden, or what git ignores, is left out.
fn search(path: &Path, found: &mut Vec<PathBuf>) -> Exit {
    if !path.is_dir() {
        found.push(path.to_owned());
        return Exit::Success;
    }
    let mut exit = Exit::Success;
    let mut walk = ignore::WalkBuilder::new(path);
    for entry in walk.follow_links(true).ignore(false).git_global(false).sort_by_file_name(Ord::cmp).build() {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) && is_document(entry.path()) => {
                found.push(entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned());
            }
            Err(error) if hides_documents(&error) => exit = complain(format_args!("cannot read {error}")),
            _ => {}
        }
    }
    exit
}

/// A loop of links hides nothing, and neither does a dangling link that is not named as a document.
fn hides_documents(error: &ignore::Error) -> bool {
    match error {
        ignore::Error::WithDepth { err, .. } => hides_documents(err),
        ignore::Error::WithPath { path, err } => err.is_io() && (is_document(path) || path.is_dir()),
        other => other.is_io(),
    }
}
