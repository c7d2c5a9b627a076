//! The edits that record results. None is offered before the statement that it would make has been checked, and holds.

use super::Snapshot;
use super::hints::is_bare_query;
use crate::check::{Unit, UnitKind};
use crate::eval::{Outcome, Report, Shown, recording_edit};
use crate::syntax::{Code, Edit};

/// What an action would write.
pub enum Writing {
    Ready(Vec<Edit>),
    /// It is too long to be worked out before it is chosen, or is still being checked.
    Later,
    /// Nothing, for this reason.
    Refused(String),
}

/// Which results of a whole document are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Results {
    Stale,
    Unrecorded,
}

/// The edits for a whole document, and what was left out.
pub struct Batch {
    results: Results,
    pub edits: Vec<Edit>,
    running: usize,
    /// For each value that cannot be recorded, its line and the reason.
    refused: Vec<(usize, String)>,
}

impl Snapshot<'_> {
    /// What records `value` for the query that is `unit` in `text`. That need not be the document's text yet.
    pub(super) fn writing(&self, text: &str, unit: &Unit, value: &Shown) -> Writing {
        if value.text.len() > self.most_written.get() {
            return Writing::Later;
        }
        let Some(edit) = recording_edit(text, unit, value) else { return Writing::Refused("it is no query".into()) };
        let statement = format!("{}{}", &text[unit.span.start..edit.span.start], edit.text);
        let refused = |why: &str| Writing::Refused(format!("the value's text would not check here: {why}"));
        let [query, comparison] = match self.analysis.program.probe_recorded(unit.view, &statement) {
            Ok(jobs) => jobs,
            Err(why) => return refused(&why),
        };
        match self.ask_after(&query, &comparison).as_deref() {
            Some(Outcome::Done(_)) => Writing::Ready(vec![edit]),
            Some(Outcome::Failed(problem)) => refused(&problem.failure.message),
            Some(Outcome::Skipped) => refused("it depends on something that has no value"),
            None => Writing::Later,
        }
    }

    /// What records the value of one of the document's queries, once it has one.
    pub fn recording(&self, unit: &Unit) -> Option<Writing> {
        Some(self.writing(self.analysis.code(), unit, self.answered(unit)?.shown()))
    }

    /// The statements with a stale result.
    pub(super) fn stale(&self, report: &Report) -> Vec<&Unit> {
        let stale = report.diagnostics.iter().filter(|diagnostic| diagnostic.code == Code::StaleResult);
        let results = stale.filter_map(|diagnostic| report.value_at(&self.analysis.program, diagnostic));
        results.map(|result| &self.analysis.root().units[result.statement]).collect()
    }

    pub fn batch(&self, results: Results) -> Batch {
        let queries = self.analysis.root().units.iter().filter(|unit| matches!(unit.kind, UnitKind::Query { .. }));
        let concerned = queries.filter(|unit| is_bare_query(unit) == (results == Results::Unrecorded));
        let (ended, running): (Vec<&Unit>, Vec<&Unit>) = concerned.partition(|unit| self.ask_unit(unit));
        let mut batch = Batch { results, edits: Vec::new(), running: running.len(), refused: Vec::new() };
        for unit in if results == Results::Stale { self.stale(&self.problems()) } else { ended } {
            match self.recording(unit) {
                Some(Writing::Ready(edits)) => batch.edits.extend(edits),
                Some(Writing::Later) => batch.running += 1,
                Some(Writing::Refused(why)) => batch.refused.push((self.analysis.lines.line(unit.span.start), why)),
                None => {}
            }
        }
        batch
    }
}

impl Batch {
    /// What the user should be told, unless everything was written.
    pub fn remark(&self) -> Option<String> {
        let mut sentences = Vec::new();
        match self.running {
            0 => {}
            1 => sentences.push("One statement is still running, and was left out.".to_owned()),
            count => sentences.push(format!("{count} statements are still running, and were left out.")),
        }
        sentences.extend(self.refused.iter().take(3).map(|(line, why)| format!("Line {line} was left out: {why}.")));
        if sentences.is_empty() && self.edits.is_empty() {
            return Some(match self.results {
                Results::Stale => "No recorded result is stale.".to_owned(),
                Results::Unrecorded => "There is no value to record.".to_owned(),
            });
        }
        Some(sentences.join(" ")).filter(|remark| !remark.is_empty())
    }
}
