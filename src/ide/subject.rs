//! The value that a cursor points at, as a query that can be computed.

use std::sync::Arc;

use super::Analysis;
use crate::builtins;
use crate::check::{Definition, Fact, Job, Node, Op, Target, Task, Unit, UnitKind, View};
use crate::syntax::Span;
use crate::syntax::tree::{Expr, ExprKind, StatementKind};
use crate::value::Type;

/// Only this many of the expressions around a cursor are tried, since each is checked afresh.
const MOST_TRIED: usize = 12;

pub struct Subject {
    /// Where it stands in the document.
    pub span: Span,
    /// A query that gives it, in the scope of `view`.
    pub query: String,
    pub view: View,
    pub job: Arc<Job>,
    pub fact: Fact,
}

impl Subject {
    /// The job that applies a built-in to it, even where the document shadows that built-in's name.
    pub fn applied(&self, analysis: &Analysis, builtin: &str) -> Option<Arc<Job>> {
        self.applied_with(analysis, builtin, Vec::new())
    }

    /// The same with further arguments, which depend on nothing.
    pub fn applied_with(&self, analysis: &Analysis, builtin: &str, further: Vec<Node>) -> Option<Arc<Job>> {
        let (argument, _) = analysis.program.probe(self.view, &format!("({})", self.query))?;
        let Job { node, dependencies, .. } = Arc::into_inner(argument)?;
        let call = Op::Call { family: builtins::find(builtin)?, labels: [].into(), ring: None };
        Some(Job::new(
            Task::Query,
            Node::new(call, std::iter::once(node).chain(further).collect(), self.span),
            dependencies,
        ))
    }

    /// The job whose value stands for it: for an ideal, its reduced basis.
    pub fn shown_job(&self, analysis: &Analysis) -> Arc<Job> {
        let basis = (self.fact.ty == Type::Ideal).then(|| self.applied(analysis, "groebner"));
        basis.flatten().unwrap_or_else(|| self.job.clone())
    }
}

impl Analysis {
    /// The defined name under a cursor; or else the smallest expression there that has a value of its own and is more
    /// than a number or a variable; or else the statement.
    pub(super) fn subject_at(&self, offset: usize) -> Option<Subject> {
        let unit = self.unit_at(offset)?;
        self.name_at(offset)
            .or_else(|| self.expressions_at(unit, Span::at(offset)).next())
            .or_else(|| self.subject_of(unit))
    }

    pub(super) fn name_at(&self, offset: usize) -> Option<Subject> {
        let occurrence = self.occurrence_at(offset)?;
        let Target::Definition(id) = occurrence.target else { return None };
        self.defined(&self.program.definitions[id], occurrence.span)
    }

    /// A query's value, or the one name that a statement defines.
    pub(super) fn subject_of(&self, unit: &Unit) -> Option<Subject> {
        if let UnitKind::Query { source, fact, .. } = &unit.kind {
            let (query, job) = (source.of(self.code()).into(), unit.job(Task::Query)?.clone());
            return Some(Subject { span: *source, query, view: unit.view, job, fact: fact.clone() });
        }
        let mut definitions = self.program.definitions[unit.definitions.clone()].iter();
        let definition = definitions.find(|it| (it.file, it.statement) == (unit.view.file, unit.view.statement))?;
        self.defined(definition, unit.span)
    }

    fn defined(&self, definition: &Definition, span: Span) -> Option<Subject> {
        let view = self.view_after(self.source_of(definition).0);
        let (job, fact) = self.program.probe(view, &definition.name)?;
        Some(Subject { span, query: definition.name.clone(), view, job, fact })
    }

    /// The proper parts of a statement's expression that hold `span` and can be computed alone, smallest first.
    pub(super) fn expressions_at(&self, unit: &Unit, span: Span) -> impl Iterator<Item = Subject> {
        let statement = self.statement(unit);
        let whole = match &statement.kind {
            StatementKind::Define { value, .. } | StatementKind::Query { value, .. } => Some(value),
            StatementKind::Assert(value) | StatementKind::Function { body: value, .. } => Some(value),
            _ => None,
        };
        let holds = move |expr: &&Expr| expr.span.start <= span.start && span.end <= expr.span.end;
        let path: Vec<&Expr> = std::iter::successors(whole, |expr| expr.children().into_iter().rfind(holds)).collect();
        let is_leaf =
            |expr: &&Expr| matches!(expr.kind, ExprKind::Number(_) | ExprKind::Name(_) | ExprKind::Equation(..));
        let parts = path.into_iter().skip(1).rev().filter(move |expr| !is_leaf(expr)).take(MOST_TRIED);
        let view = unit.view;
        let spans: Vec<Span> = parts.map(|expr| expr.span).filter(|&span| stands_alone(unit, span)).collect();
        spans.into_iter().filter_map(move |span| {
            let query = span.of(self.code());
            let (job, fact) = self.program.probe(view, &format!("({query})"))?;
            Some(Subject { span, query: query.into(), view, job, fact })
        })
    }
}

/// Whether a part of a statement uses no parameter or `for` name that is bound outside it.
fn stands_alone(unit: &Unit, span: Span) -> bool {
    let inside = |inner: Span| span.to(inner) == span;
    let mut used = unit.occurrences.iter().filter(|occurrence| inside(occurrence.span));
    used.all(|occurrence| !matches!(occurrence.target, Target::Local(binder) if !inside(binder)))
}
