//! `ideal render`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::arguments::{Engine, Medium};
use super::document::Document;
use super::evaluator::Evaluator;
use super::{Exit, replace, report};
use crate::check::real_path;
use crate::picture::{self, Picture};
use crate::render::{self, Page, Results};
use crate::syntax::Severity;

/// What a file's name cannot hold as it is, in an address.
const RESERVED: &AsciiSet = &CONTROLS.add(b'%').add(b'#').add(b'?').add(b':');

/// Writes the page, errors and all, and reports those errors too.
pub fn render(
    file: &Path,
    medium: Medium,
    output: Option<&Path>,
    hides_results: bool,
    engine: &Engine,
) -> io::Result<Exit> {
    let (document, output) = (Document::read(file)?, output.filter(|path| *path != Path::new("-")));
    output.map_or(Ok(()), |output| refuse_source(output, document.path.as_deref()))?;
    let evaluation = Evaluator::new(engine, true)?.evaluate(&document, &mut ())?;
    let (program, problems) = (&evaluation.program, &evaluation.report.diagnostics);
    report::print_diagnostics(&mut anstream::stderr(), &document, problems)?;
    if !document.is_text() {
        return Ok(Exit::Errors);
    }
    let results = if hides_results { Results::Hidden } else { Results::Shown };
    let page = Page::new(program, &evaluation.report, document.is_markdown().then_some(&document.text), results);
    let mut pictures = Vec::new();
    let text = match (medium, output) {
        (Medium::Html, _) => page.html(),
        (Medium::Latex, _) => page.latex(),
        (Medium::Markdown, None) => page.markdown(&mut render::inline_address),
        (Medium::Markdown, Some(output)) => page.markdown(&mut |picture| beside(output, picture, &mut pictures)),
    };
    match output {
        Some(output) => save(output, &text, &pictures)?,
        None => io::stdout().write_all(text.as_bytes())?,
    }
    Ok(if problems.iter().any(|problem| problem.severity == Severity::Error) { Exit::Errors } else { Exit::Success })
}

/// Adds a picture to those that will be saved beside the page, and gives its address from there.
fn beside(page: &Path, picture: &Picture, pictures: &mut Vec<(PathBuf, String)>) -> String {
    let name = format!("{}-figure-{}.svg", page.file_stem().unwrap_or_default().display(), pictures.len() + 1);
    pictures.push((page.with_file_name(&name), picture.svg()));
    utf8_percent_encode(&name, RESERVED).to_string()
}

fn refusal(path: &Path, why: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("cannot write `{}`: {why}", path.display()))
}

fn refuse_source(output: &Path, source: Option<&Path>) -> io::Result<()> {
    let real = real_path(output);
    if source.is_some_and(|source| real_path(source) == real) {
        return Err(refusal(output, "it is the source of the page"));
    }
    if real.extension().is_some_and(|extension| extension == "ideal") {
        return Err(refusal(output, "a `.ideal` file is a document, not a page"));
    }
    Ok(())
}

fn save(output: &Path, page: &str, pictures: &[(PathBuf, String)]) -> io::Result<()> {
    for (path, _) in pictures {
        if std::fs::read(path).is_ok_and(|old| !old.starts_with(picture::SIGNATURE.as_bytes())) {
            return Err(refusal(
                path,
                "a file of that name is there already, and is not one of this command's figures",
            ));
        }
    }
    let mut files = pictures.iter().map(|(path, svg)| (path.as_path(), svg.as_str())).chain([(output, page)]);
    files.try_for_each(|(path, text)| replace::write(path, text.as_bytes()).map_err(|error| refusal(path, error)))
}
