//! Finding and reading imported files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::UnitKind;
use super::program::FileId;
use super::statements::Checker;
use crate::syntax::encoding;
use crate::syntax::{Code, Diagnostic, LineIndex, Severity, Span};

const MAX_DEPTH: usize = 200;

/// A document's text. Imports are relative to its path, or to the working folder if it has none.
#[derive(Clone)]
pub struct Source {
    pub path: Option<PathBuf>,
    pub text: Arc<str>,
}

/// Where imported text comes from.
pub trait Loader {
    /// The text at a path that has no symbolic link or `..` left in it, or why there is none.
    fn load(&mut self, path: &Path) -> Result<Arc<str>, String>;
}

/// Reads imports from the disk.
pub struct Disk;

impl Loader for Disk {
    fn load(&mut self, path: &Path) -> Result<Arc<str>, String> {
        if std::fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err("it is not a file".to_owned());
        }
        let file = std::fs::File::open(path).map_err(|error| error.to_string())?;
        let decoded = encoding::read(file).map_err(|error| error.to_string())?;
        decoded.map(|decoded| decoded.text.into()).map_err(|diagnostic| diagnostic.message)
    }
}

/// The one name of a file, which need not exist yet.
pub fn real_path(path: &Path) -> PathBuf {
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}

/// Whether the name ends in `.ideal`, in any letter case.
pub fn is_ideal_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ideal"))
}

impl Checker<'_> {
    /// Checks the file that `written` names from `importer`, unless that is done already.
    pub(super) fn import(&mut self, importer: FileId, written: &str, span: Span) -> Result<FileId, Box<Diagnostic>> {
        let refusal =
            |why: &str| Box::new(Diagnostic::error(Code::Import, span, format!("cannot import `{written}`: {why}")));
        let here = self.program.files[importer].source.path.as_deref().map(real_path);
        let named = here.as_deref().and_then(Path::parent).unwrap_or(Path::new(".")).join(written);
        let path = real_path(&named);
        self.program.resolved.push((named, path.clone()));
        if !is_ideal_file(Path::new(written)) || !is_ideal_file(&path) {
            return Err(refusal("only `.ideal` files can be imported"));
        }
        if let Some(&file) = self.loaded.get(&path) {
            return if self.open.contains(&file) { Err(refusal("the imports form a cycle")) } else { Ok(file) };
        }
        if self.open.len() > MAX_DEPTH {
            return Err(Box::new(Diagnostic::error(
                Code::Limit,
                span,
                "imports are nested deeper than the limit of 200",
            )));
        }
        self.program.imported.push(path.clone());
        let text = self.loader.load(&path).map_err(|why| refusal(&why))?;
        Ok(self.file(Source { path: Some(path), text }))
    }

    /// The first mistake of an imported file that spoils what it defines. Its queries and assertions are its own affair.
    pub(super) fn import_problem(&self, file: FileId, written: &str, span: Span) -> Option<Diagnostic> {
        let file = &self.program.files[file];
        let is_claim = |error: &Diagnostic| {
            let unit = file.units[..file.units.partition_point(|unit| unit.span.start <= error.span.start)].last();
            unit.is_some_and(|unit| matches!(unit.kind, UnitKind::Assertion | UnitKind::Query { .. }))
        };
        let errors = file.diagnostics.iter().filter(|error| error.severity == Severity::Error && !is_claim(error));
        let first = errors.min_by_key(|error| error.span)?;
        let line = LineIndex::new(&file.source.text).line(first.span.start);
        Some(Diagnostic::error(
            Code::Import,
            span,
            format!("`{written}` has an error on line {line}: {}", first.message),
        ))
    }
}
