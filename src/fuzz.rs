//! What must hold for any input at all. `.fuzz/` drives these with coverage, and the tests with seeded mutations.

use std::path::Path;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use crate::algebra::runtime::Limits;
use crate::check::{self, Detail, Loader, Program, Source};
use crate::eval::{self, Pace, Report, Session};
use crate::syntax::{self, Code, encoding};
use crate::{exchange, lsp};

struct NoFiles;

impl Loader for NoFiles {
    fn load(&mut self, _: &Path) -> Result<Arc<str>, String> {
        Err("there are no files here".into())
    }
}

/// Builds the tables that would otherwise count as the first input's coverage.
pub fn prepare() {
    document(b"len([1]) => 1");
}

fn checked(text: &str) -> Program {
    check::check(Source { path: None, text: text.into() }, &mut NoFiles, Detail::Names)
}

fn evaluated(program: &Program) -> Report {
    static SESSION: LazyLock<Session> = LazyLock::new(|| {
        let limits = Limits { time: Some(Duration::from_millis(100)), memory: 256 << 20, ..Limits::default() };
        Session::new(limits, Pace::Batch, || {})
    });
    SESSION.want(0, program.jobs());
    while !SESSION.wait(Duration::from_millis(100)) {}
    eval::report(program, &|key| SESSION.outcome(key))
}

/// Nothing panics, every span and fix lies on characters, and every value reads back.
pub fn document(bytes: &[u8]) {
    let Ok(encoding::Decoded { text, .. }) = encoding::decode(bytes.to_vec()) else { return };
    let program = checked(&text);
    let report = evaluated(&program);
    for diagnostic in &report.diagnostics {
        assert!(diagnostic.code != Code::Internal && text.get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
        diagnostic.fixes.iter().for_each(|fix| drop(syntax::apply_edits(&text, &fix.edits)));
    }
    assert!(program.root().occurrences().all(|name| text.get(name.span.range()).is_some()));
    let record =
        |result: &eval::Answered| eval::recording_edit(&text, &program.root().units[result.statement], result.shown());
    let recorded = syntax::apply_edits(&text, &report.results.iter().filter_map(record).collect::<Vec<_>>());
    // Where the text does not parse, a longer line may change how far the damage reaches.
    if syntax::parse(&text).diagnostics.is_empty() {
        let again = checked(&recorded);
        let wrong = evaluated(&again).diagnostics.into_iter().find(|diagnostic| {
            let is_inside =
                |result: &eval::Answered| again.root().units[result.statement].span.touches(diagnostic.span.start);
            diagnostic.severity == syntax::Severity::Error
                && diagnostic.code != Code::Limit
                && report.results.iter().any(is_inside)
        });
        assert!(wrong.is_none(), "{wrong:?} in\n{recorded}");
    }
}

/// Formatting settles at once and changes no job, in a document and in Markdown.
pub fn format(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let keys = |text: &str| checked(text).jobs().iter().map(|job| job.key).collect::<Vec<_>>();
    let formatted = syntax::format(text);
    assert_eq!(syntax::format(&formatted), formatted);
    assert_eq!(keys(&formatted), keys(text));
    let page = syntax::markdown::format(text);
    assert_eq!(keys(&syntax::markdown::mask(&page)), keys(&syntax::markdown::mask(text)));
}

/// Whatever an importer writes is a document that parses.
pub fn import(bytes: &[u8]) {
    let Ok(encoding::Decoded { text, .. }) = encoding::decode(bytes.to_vec()) else { return };
    for extension in [Some("sing"), Some("m2"), Some("ms"), Some("sage"), Some("mag"), None] {
        if let Ok(document) = exchange::import(&text, extension).map(|imported| imported.text) {
            let diagnostics = syntax::parse(&document).diagnostics;
            assert!(diagnostics.is_empty(), "{diagnostics:?} in\n{document}");
        }
    }
}

/// Reading never panics, and a refusal is itself a sound message.
pub fn messages(bytes: &[u8]) {
    let read_again = |refusal: String| {
        let (framed, mut passed) = (format!("Content-Length: {}\r\n\r\n{refusal}", refusal.len()), 0);
        lsp::relay(framed.as_bytes(), |_| panic!("{refusal} is refused"), |_| passed += 1);
        assert_eq!(passed, 1);
    };
    lsp::relay(bytes, |refusal| read_again(refusal.to_string()), drop);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    /// Runs `harness` on each file of a folder, and on seeded mutations: pieces cut, moved and replaced.
    fn shake(folder: &str, rounds: usize, harness: fn(&[u8])) {
        let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
        let mut seeds: Vec<Vec<u8>> = entries.filter_map(|entry| std::fs::read(entry.unwrap().path()).ok()).collect();
        seeds.sort();
        seeds.iter().for_each(|seed| harness(seed));
        let mut random = Random::new(11);
        for round in 0..rounds {
            let mut bytes = seeds[round % seeds.len()].clone();
            for _ in 0..1 + bytes.len() / 200 {
                let [from, to] = [0; 2].map(|_| random.below(bytes.len().saturating_sub(8) as u64) as usize);
                let [taken, cut] = [0; 2].map(|_| random.below(4) as usize);
                let piece = bytes[from..from + taken].to_vec();
                bytes.splice(to..to + cut, piece);
            }
            assert!(std::panic::catch_unwind(|| harness(&bytes)).is_ok(), "on\n{}", String::from_utf8_lossy(&bytes));
        }
    }

    #[test]
    fn damaged_documents_are_survived() {
        prepare();
        shake("tests/documents/core", 100, document);
        shake("tests/documents/language", 50, document);
    }

    #[test]
    fn damaged_documents_are_formatted_safely() {
        shake("tests/documents/language", 200, format);
        shake(".fuzz/seeds/format", 200, format);
    }

    #[test]
    fn damaged_scripts_import_as_documents() {
        shake(".fuzz/seeds/import", 1000, import);
    }

    #[test]
    fn damaged_conversations_are_relayed_soundly() {
        shake(".fuzz/seeds/messages", 1000, messages);
    }
}
