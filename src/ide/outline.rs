//! The shape of a document: its definitions, what can be folded, and what it imports.

use std::path::{Path, PathBuf};

use super::Analysis;
use crate::check::{UnitKind, real_path};
use crate::syntax::tree::StatementKind;
use crate::syntax::{Span, excerpt};
use crate::value::Type;

pub struct Entry<'a> {
    pub name: &'a str,
    pub ty: &'a Type,
    /// What stands after the `=`.
    pub detail: String,
    pub name_span: Span,
    pub span: Span,
}

/// Lines from 1, both included.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    pub first: usize,
    pub last: usize,
    pub is_comment: bool,
}

pub fn entries(analysis: &Analysis) -> Vec<Entry<'_>> {
    let own = analysis.program.definitions.iter().filter(|definition| definition.file == 0);
    let entries = own.map(|definition| {
        let span = analysis.source_of(definition).0.span;
        let detail = span.of(analysis.code()).split_once('=').map_or(String::new(), |(_, value)| excerpt(value, 60));
        Entry { name: &definition.name, ty: &definition.fact.ty, detail, name_span: definition.span, span }
    });
    entries.collect()
}

/// The statements of several lines, and the runs of comment lines.
pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let (root, lines) = (analysis.root(), &analysis.lines);
    let is_alone =
        |comment: &&Span| analysis.code()[analysis.line_at(comment.start).start..comment.start].trim().is_empty();
    let commented: Vec<usize> = root.comments().iter().filter(is_alone).map(|it| lines.line(it.start)).collect();
    let runs = commented.chunk_by(|line, next| line + 1 == *next);
    let comments = runs.map(|run| Fold { first: run[0], last: run[run.len() - 1], is_comment: true });
    let statements = root.units.iter().map(|unit| Fold {
        first: lines.line(unit.span.start),
        last: lines.line(unit.span.end),
        is_comment: false,
    });
    let mut folds: Vec<Fold> = comments.chain(statements).filter(|fold| fold.first < fold.last).collect();
    folds.sort();
    folds
}

/// Each import's path, without its quotes, and the file that it names.
pub fn links(analysis: &Analysis) -> Vec<(Span, PathBuf)> {
    let here = analysis.input.path.as_deref().map(real_path);
    let folder = here.as_deref().and_then(Path::parent).unwrap_or(Path::new("."));
    let imports = analysis.root().units.iter().filter(|unit| matches!(unit.kind, UnitKind::Import(_)));
    let links = imports.filter_map(|unit| {
        let statement = analysis.statement(unit);
        let StatementKind::Import { path, span } = &statement.kind else { return None };
        Some((Span::new(span.start + 1, span.end - 1), real_path(&folder.join(path))))
    });
    links.collect()
}
