//! The library's interface: evaluate a text under limits, and get a report with structured values.

mod options;
mod report;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

pub use options::Options;
pub use report::{Answer, Diagnostic, Place, Report};

use crate::algebra::runtime::with_large_stack;
use crate::check::{self, Detail, Disk, Source};
use crate::eval::{self, Pace};

/// How often a waiting evaluation looks whether it has been cancelled.
const POLL: Duration = Duration::from_millis(10);

/// Evaluates a document. Its mistakes, and any limit that it reaches, are diagnostics in the report.
pub fn evaluate(text: &str, options: &Options) -> Report {
    Session::new(options).evaluate(text)
}

/// Evaluates one version of a text after another. What an earlier version computed is not computed again.
pub struct Session {
    jobs: eval::Session,
    options: Options,
    /// The text that was last evaluated, checked.
    latest: Option<check::Program>,
}

/// Stops an evaluation from another thread. Its clones are one and the same.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Stops the evaluations that were given this, now and in future.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }
}

impl Session {
    /// A session that has computed nothing yet.
    pub fn new(options: &Options) -> Session {
        let jobs = eval::Session::new(options.limits(), Pace::Batch, || {});
        jobs.keep_data(usize::MAX);
        Session { jobs, options: options.clone(), latest: None }
    }

    /// Evaluates the whole text, as [`evaluate`] does.
    pub fn evaluate(&mut self, text: &str) -> Report {
        self.evaluate_until(text, &Cancel::default())
    }

    /// The same, unless it is cancelled. The report then has the results so far, and is not [complete](Report::complete).
    pub fn evaluate_until(&mut self, text: &str, cancel: &Cancel) -> Report {
        self.evaluate_from(text, 1, cancel)
    }

    /// The same for a text that continues an earlier one at `line`. Of the lines before, only errors are reported.
    pub fn evaluate_from(&mut self, text: &str, line: usize, cancel: &Cancel) -> Report {
        let (program, report) = with_large_stack(|| {
            let program = self.program(text);
            self.jobs.want(0, program.jobs());
            while !cancel.0.load(Relaxed) && !self.jobs.wait(POLL) {}
            let report = eval::report(&program, &|key| self.jobs.outcome(key));
            if !report.pending.is_empty() {
                self.jobs.want(0, Vec::new());
            }
            let report = Report::new(&program, &report, line_start(text, line));
            (program, report)
        });
        self.latest = Some(program);
        report
    }

    /// The text from `line` on, typeset with the results that are known, as HTML to put inside a page. It computes nothing.
    #[cfg(feature = "command")]
    pub fn html(&self, text: &str, line: usize) -> String {
        let typeset = |program: &check::Program| {
            let report = eval::report(program, &|key| self.jobs.outcome(key));
            crate::render::Page::starting_at(program, &report, line_start(text, line)).html_fragment()
        };
        with_large_stack(|| match &self.latest {
            Some(program) if *program.root().source.text == *text => typeset(program),
            _ => typeset(&self.program(text)),
        })
    }

    fn program(&self, text: &str) -> check::Program {
        let source = Source { path: self.options.path.clone(), text: text.into() };
        check::check_within(&self.jobs.reading_budget(), source, &mut Disk, Detail::Jobs)
    }
}

/// The offset at which a line starts. Lines count from 1.
fn line_start(text: &str, line: usize) -> usize {
    text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum()
}
