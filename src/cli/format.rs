//! `ideal fmt`.

use std::io::{self, Write};
use std::time::Duration;

use super::arguments::Paths;
use super::document::Document;
use super::report::printable;
use super::{Exit, complain, find, replace, report};
use crate::algebra::runtime::{Budget, Limits, Memo};
use crate::eval;
use crate::syntax::{self, Diagnostic};

/// Formats in place, or with `check` prints the diffs. A statement that does not parse is reported and left as it is.
pub fn format(paths: &Paths, check: bool) -> io::Result<Exit> {
    let limits = Limits { memory: eval::default_memory(), ..Limits::default() };
    // Prose is formatted as it stands, so a Markdown file with no block is no mistake here.
    let paths = Paths { allow_empty: paths.paths.iter().all(|path| path.is_file()), ..paths.clone() };
    find::for_each(&paths, |document| {
        let read = || (syntax::parse(&document.source().text).diagnostics, document.formatted());
        let (broken, formatted) = Budget::new(limits.clone(), Memo::new(0))
            .run(read)
            .unwrap_or_else(|why| (vec![Diagnostic { hint: None, ..syntax::unread(&why) }], document.text.to_string()));
        let problems: Vec<_> = document.problem.iter().cloned().chain(broken.iter().cloned()).collect();
        report::print_diagnostics(&mut anstream::stderr(), &document, &problems)?;
        let exit = if document.is_text() && broken.is_empty() { Exit::Success } else { Exit::Errors };
        Ok(exit.max(match &document.path {
            None if !check => io::stdout()
                .write_all(&document.encoding.encode(&formatted).unwrap_or_default())
                .map(|()| Exit::Success)?,
            _ if formatted == *document.text => Exit::Success,
            _ if check => print_diff(&document, &formatted).map(|()| Exit::Errors)?,
            _ => replace::replace(&document, &formatted).map_or_else(complain, |()| Exit::Success),
        }))
    })
}

fn print_diff(document: &Document, formatted: &str) -> io::Result<()> {
    let diff = crate::render::diff::unified(&document.name(), &document.text, formatted, Duration::from_secs(2));
    io::stdout().write_all(printable(&diff).as_bytes())
}
