//! A document as read from a file or from standard input.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::check::Source;
use crate::syntax::encoding::{self, Encoding};
use crate::syntax::{self, Diagnostic, Edit, Severity, markdown};

pub struct Document {
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    /// Empty if the bytes are not text.
    pub text: Arc<str>,
    pub encoding: Encoding,
    /// What there is to say about the bytes.
    pub problem: Option<Diagnostic>,
}

impl Document {
    /// Reads a file, or for `-` standard input. An error names the path.
    pub fn read(path: &Path) -> io::Result<Document> {
        let is_piped = path == Path::new("-");
        let read = if is_piped {
            encoding::read(io::stdin().lock())
        } else {
            std::fs::File::open(path).and_then(encoding::read)
        };
        let read = read.map_err(|error| io::Error::other(format!("cannot read `{}`: {error}", path.display())))?;
        let path = (!is_piped).then(|| path.to_owned());
        Ok(match read {
            Ok(decoded) => {
                Document { path, text: decoded.text.into(), encoding: decoded.encoding, problem: decoded.warning }
            }
            Err(error) => Document { path, text: "".into(), encoding: Encoding::Utf8, problem: Some(*error) },
        })
    }

    /// The same file with other text.
    pub fn with_text(&self, text: &str) -> Document {
        let problem = self.encoding.encode(text).and_then(|bytes| encoding::decode(bytes).ok()?.warning);
        Document { path: self.path.clone(), text: text.into(), encoding: self.encoding, problem }
    }

    /// The path as reports give it.
    pub fn name(&self) -> String {
        self.path.as_ref().map_or_else(|| "-".to_owned(), |path| path.display().to_string())
    }

    pub fn is_text(&self) -> bool {
        self.problem.as_ref().is_none_or(|problem| problem.severity != Severity::Error)
    }

    /// What the checker reads. Its offsets are those of `text`.
    pub fn source(&self) -> Source {
        let text = if self.is_markdown() { markdown::mask(&self.text).into() } else { self.text.clone() };
        Source { path: self.path.clone(), text }
    }

    pub fn is_markdown(&self) -> bool {
        self.path.as_deref().is_some_and(markdown::is_markdown)
    }

    /// The text after edits of its source.
    pub fn edited(&self, edits: &[Edit]) -> String {
        let blocks = if self.is_markdown() { markdown::blocks(&self.text) } else { Vec::new() };
        let adapted: Vec<Edit> = edits.iter().map(|edit| markdown::adapt(&self.text, &blocks, edit)).collect();
        syntax::apply_edits(&self.text, &adapted)
    }

    /// Whether this is Markdown in which there is nothing to check.
    pub fn is_prose(&self) -> bool {
        self.is_markdown() && self.is_text() && markdown::blocks(&self.text).is_empty()
    }

    pub fn formatted(&self) -> String {
        if self.is_markdown() { markdown::format(&self.text) } else { syntax::format(&self.text) }
    }
}
