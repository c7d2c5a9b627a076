//! Each bare query's value, for the end of its line.

use super::{Snapshot, hover};
use crate::check::{Unit, UnitKind};
use crate::syntax::{Span, excerpt};

const MOST_CHARACTERS: usize = 120;

pub struct Hint {
    pub offset: usize,
    pub label: String,
    /// Markdown, with more of the value than the label has room for.
    pub tooltip: String,
}

pub fn is_bare_query(unit: &Unit) -> bool {
    matches!(unit.kind, UnitKind::Query { recorded: None, .. })
}

pub fn hints(snapshot: &Snapshot, span: Span) -> Vec<Hint> {
    let analysis = snapshot.analysis;
    let span = Span::new(analysis.line_at(span.start).start, span.end);
    let hint = |unit: &Unit| {
        let answer = snapshot.ask_unit(unit).then(|| snapshot.answered(unit))??;
        let line_end = analysis.line_at(unit.span.end).end;
        let next = analysis.root().units.get(unit.view.statement + 1);
        let shares_line = next.is_some_and(|next| next.span.start < line_end);
        let label = format!("=> {}", excerpt(&answer.shown().text, MOST_CHARACTERS));
        let tooltip = hover::tooltip(answer.shown());
        Some(Hint { offset: if shares_line { unit.span.end } else { line_end }, label, tooltip })
    };
    let bare = analysis
        .units_in(span)
        .iter()
        .filter(|unit| is_bare_query(unit) && unit.span.end <= analysis.line_at(span.end).end);
    bare.filter(|unit| unit.span.start < span.end || span.start == span.end).filter_map(hint).collect()
}
