//! `ideal export` and `ideal import`.

use std::io::{self, Write};
use std::path::Path;

use super::arguments::{Engine, System};
use super::document::Document;
use super::{Exit, complain, report};
use crate::algebra::runtime::{Budget, Memo};
use crate::check::{self, Detail, Disk};
use crate::exchange::{self, Peer};
use crate::syntax::Severity;

/// Prints the script. Whether the recorded results are right is for the peer to say, so only the checker's errors count.
pub fn export(file: &Path, to: System, engine: &Engine) -> io::Result<Exit> {
    let document = Document::read(file)?;
    let program =
        check::check_within(&Budget::new(engine.limits(), Memo::new(0)), document.source(), &mut Disk, Detail::Jobs);
    let problems: Vec<_> = document.problem.iter().chain(&program.root().diagnostics).cloned().collect();
    report::print_diagnostics(&mut anstream::stderr(), &document, &problems)?;
    if !document.is_text() {
        return Ok(Exit::Errors);
    }
    let title = file.file_name().unwrap_or_default().to_string_lossy();
    let script = match to {
        System::Singular => Ok(exchange::export(&program, &title, Peer::Singular, engine.limits())),
        System::Macaulay2 => Ok(exchange::export(&program, &title, Peer::Macaulay2, engine.limits())),
        System::Msolve => exchange::msolve(&program, engine.limits()),
    };
    let has_error = problems.iter().any(|problem| problem.severity == Severity::Error);
    print(script.map_err(|reason| format!("cannot export `{}`: {reason}", document.name())), has_error)
}

pub fn import(file: &Path) -> io::Result<Exit> {
    let source = Document::read(file)?;
    report::print_diagnostics(&mut anstream::stderr(), &source, source.problem.as_slice())?;
    if !source.is_text() {
        return Ok(Exit::Errors);
    }
    let document = exchange::import(&source.text, file.extension().and_then(|extension| extension.to_str()));
    if let Ok(imported) = &document {
        let (translated, all) = (imported.translated, imported.translated + imported.left);
        writeln!(io::stderr(), "Translated {translated} of {all} statements; {} left as comments.", imported.left)?;
    }
    print(
        document.map(|imported| imported.text).map_err(|reason| format!("cannot import `{}`: {reason}", source.name())),
        false,
    )
}

fn print(text: Result<String, String>, has_error: bool) -> io::Result<Exit> {
    match text {
        Ok(text) => {
            io::stdout().write_all(text.as_bytes()).map(|()| if has_error { Exit::Errors } else { Exit::Success })
        }
        Err(problem) => Ok(complain(problem).min(Exit::Errors)),
    }
}
