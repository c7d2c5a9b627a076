//! What the editor draws over the text, and what it offers to complete.

use std::time::Duration;

use serde_json::{Value, json};

use super::offsets::Offsets;
use super::{Document, HexKey};
use crate::ide::colours::{Colour, colours};
use crate::ide::{completion, hints};
use crate::syntax::{Diagnostic, Edit, Fix, Span};

/// A statement is marked as running once it has run this long, so that a quick one does not flicker.
const PATIENCE: Duration = Duration::from_millis(300);

pub fn of(document: &Document) -> Value {
    let (snapshot, offsets) = (document.snapshot(), &document.offsets);
    let (analysis, report) = (snapshot.analysis, snapshot.report());
    let whole = Span::new(0, analysis.code().len());

    let comments = analysis.root().comments().iter().map(|&span| (span, Colour::Comment));
    let words = colours(analysis, whole).into_iter().chain(comments);
    let word = |(span, colour): (Span, Colour)| json!([offsets.unit(span.start), offsets.unit(span.end), colour]);
    let hint = |hint: hints::Hint| json!({"offset": offsets.unit(hint.offset), "label": hint.label});
    let running = snapshot
        .running(PATIENCE)
        .into_iter()
        .map(|(unit, _, note)| json!({"offset": offsets.unit(analysis.line_at(unit.span.end).end), "label": note}));
    json!({
        "words": Value::from_iter(words.map(word)),
        "hints": Value::from_iter(hints::hints(&snapshot, whole).into_iter().map(hint)),
        "running": Value::from_iter(running),
        "problems": Value::from_iter(report.diagnostics.iter().map(|found| problem(found, offsets))),
        "results": report.results.len(),
        "unproved": report.results.iter().filter(|result| !result.is_proved()).count(),
        "pending": report.pending.len(),
        "delegated": Vec::from_iter(document.session().running().into_iter().map(|(key, ..)| HexKey(key))),
    })
}

fn problem(found: &Diagnostic, offsets: &Offsets) -> Value {
    let fix = |fix: &Fix| json!({"title": fix.title, "changes": changes(&fix.edits, offsets)});
    json!({
        "range": offsets.range(found.span),
        "severity": found.severity,
        "message": found.message,
        "hint": found.hint,
        "fixes": Value::from_iter(found.fixes.iter().map(fix)),
    })
}

pub fn changes(edits: &[Edit], offsets: &Offsets) -> Value {
    let change = |edit: &Edit| json!({"from": offsets.unit(edit.span.start), "to": offsets.unit(edit.span.end), "insert": edit.text});
    edits.iter().map(change).collect()
}

pub fn completions(document: &Document, offset: usize) -> Value {
    let found = completion::complete(document.snapshot().analysis, document.offsets.byte(offset));
    json!(found.map(|found| json!({"range": document.offsets.range(found.span), "items": found.items})))
}
