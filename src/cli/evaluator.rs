//! Evaluating one document after another, with progress on a terminal.

use std::io;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::{Engine, Options};
use super::document::Document;
use super::report::printable;
use crate::check::{self, Detail, Disk, Key, Program};
use crate::eval::{self, Answered, Cause, DiskCache, Outcome, Pace, Report, Session};
use crate::syntax::{Code, Diagnostic, LineIndex, Span, excerpt};

const REFRESH: Duration = Duration::from_millis(100);
/// Shorter work shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

static PROGRESS: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style =
        ProgressStyle::with_template("{spinner} {wide_msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::new_spinner().with_style(style)
});

pub fn clear_progress() {
    if PROGRESS.position() > 0 {
        PROGRESS.finish_and_clear();
        PROGRESS.reset();
    }
}

pub struct Evaluator {
    session: Session,
    cache: Option<DiskCache>,
    with_data: bool,
}

/// Is told how an evaluation goes. An error from any method ends it.
pub trait Observer {
    /// The document has been checked, and is about to be evaluated.
    fn checked(&mut self, _: &Program) {}

    /// Each result, in order, as soon as it is known.
    fn answered(&mut self, _: &Answered) -> io::Result<()> {
        Ok(())
    }

    /// Called several times a second while statements run.
    fn waiting(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Observer for () {}

pub struct Evaluation {
    pub program: Program,
    pub report: Report,
}

impl Evaluator {
    /// With `with_data` each result holds its value as a tree too.
    pub fn new(engine: &Engine, with_data: bool) -> io::Result<Evaluator> {
        let open = |folder: &std::path::PathBuf| {
            DiskCache::open(folder, engine.certify, engine.seed)
                .map_err(|error| io::Error::other(format!("cannot use `{}` as a cache: {error}", folder.display())))
        };
        let session = Session::new(engine.limits(), Pace::Batch, || {});
        if with_data {
            session.keep_data(usize::MAX);
        }
        Ok(Evaluator { session, cache: engine.cache.as_ref().map(open).transpose()?, with_data })
    }

    /// For a report, which prints each value once at most. Long texts are left for it to write as they are made,
    /// unless they are to be stored.
    pub fn for_report(options: &Options) -> io::Result<Evaluator> {
        let evaluator = Evaluator::new(&options.engine, options.data)?;
        if !options.data && evaluator.cache.is_none() {
            evaluator.session.postpone_long_texts();
        }
        Ok(evaluator)
    }

    pub fn evaluate(&self, document: &Document, observer: &mut dyn Observer) -> io::Result<Evaluation> {
        let program = check::check_within(&self.session.reading_budget(), document.source(), &mut Disk, Detail::Jobs);
        observer.checked(&program);
        let mut jobs = program.jobs();
        let stored = self.cache.as_ref().map(|cache| cache.take_known(&mut jobs, self.with_data)).unwrap_or_default();
        let outcomes = |key: Key| stored.get(&key).cloned().or_else(|| self.session.outcome(key));
        let mut unsaved: Vec<Key> = jobs.iter().map(|job| job.key).collect();
        self.session.want(0, jobs);
        let mut units = program.root().units.iter().peekable();
        loop {
            let finished = self.session.wait(REFRESH);
            while let Some(unit) = units.next_if(|unit| unit.jobs.iter().all(|job| outcomes(job.key).is_some())) {
                clear_progress();
                eval::answered(unit, &outcomes).as_ref().map_or(Ok(()), |answer| observer.answered(answer))?;
            }
            self.save(&mut unsaved);
            if finished {
                break;
            }
            observer.waiting().inspect_err(|_| clear_progress())?;
            self.show_progress(document, &program);
        }
        clear_progress();
        let mut report = eval::report(&program, &outcomes);
        for &(index, _, cause) in &report.stopped {
            let option = if cause == Cause::Time {
                "`--timeout SECONDS` changes the limit; 0 lifts it"
            } else {
                "`--memory MIB` changes the limit"
            };
            report.diagnostics[index].hint = Some(option.to_owned());
        }
        let unchecked = document.is_prose().then(|| {
            Diagnostic::warning(Code::Syntax, Span::at(0), "nothing is checked here: no fenced block is marked `ideal`")
        });
        report.diagnostics.splice(..0, document.problem.iter().cloned().chain(unchecked));
        Ok(Evaluation { program, report })
    }

    /// Stores what has finished, so that a run that is stopped loses little. The cache is a convenience: a failure to
    /// write to it changes no result.
    fn save(&self, unsaved: &mut Vec<Key>) {
        let Some(cache) = &self.cache else { return };
        unsaved.retain(|&key| {
            let outcome: Option<Arc<Outcome>> = self.session.outcome(key);
            if let Some(computed) = outcome.as_deref().and_then(Outcome::computed) {
                let _ = cache.store(key, computed);
            }
            outcome.is_none()
        });
    }

    fn show_progress(&self, document: &Document, program: &Program) {
        let running = self.session.running().into_iter().next().filter(|(_, elapsed, _)| *elapsed > PATIENCE);
        let Some((key, elapsed, progress)) = running.filter(|_| !PROGRESS.is_hidden()) else { return };
        let place = program.root().units.iter().find(|unit| unit.jobs.iter().any(|job| job.key == key)).map(|unit| {
            let line = LineIndex::new(&document.text).line(unit.span.start);
            format!(":{line}  {}", excerpt(unit.span.of(&document.text), 30))
        });
        let message = format!("{}{}  {} s  {progress}", document.name(), place.unwrap_or_default(), elapsed.as_secs());
        PROGRESS.set_message(printable(&message));
        PROGRESS.inc(1);
    }
}
