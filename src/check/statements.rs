//! Checking a file, statement by statement.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::fact::Choice;
use super::lowering::{Findings, Lowering, Typed};
use super::program::{FileId, Traces};
use super::scope::{Scope, hash_of};
use super::{
    Definition, Fact, File, Home, Job, Loader, Occurrence, Op, Program, RingInfo, Source, Target, Task, Unit, UnitKind,
    View, real_path,
};
use crate::algebra::runtime::{Budget, Interrupt, tick};
use crate::syntax::tree::{BrokenKind, Document, Expr, Keyword, Name, Pattern, RingExpr, Statement, StatementKind};
use crate::syntax::{self, Code, Diagnostic, Span};
use crate::value::Type;

/// How much the checker keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Jobs,
    /// Also what each name means.
    Names,
}

/// Checks a document and its imports. Deep trees need a stack of `runtime::STACK_SIZE`.
pub fn check(source: Source, loader: &mut dyn Loader, detail: Detail) -> Program {
    let mut checker = Checker::new(Program::default(), loader, detail);
    checker.file(source);
    checker.program
}

/// The same under a budget. A document that passes a limit gives a program with no statements and that one error.
pub fn check_within(budget: &Arc<Budget>, source: Source, loader: &mut dyn Loader, detail: Detail) -> Program {
    budget.run(|| check(source.clone(), loader, detail)).unwrap_or_else(|why| unread(source, &why))
}

/// The program of a document whose checking was stopped.
pub(super) fn unread(source: Source, why: &Interrupt) -> Program {
    let mut program = check(Source { text: "".into(), ..source.clone() }, &mut super::Disk, Detail::Jobs);
    program.files[0].source = source;
    program.files[0].diagnostics.push(syntax::unread(why));
    program
}

pub struct Checker<'a> {
    pub program: Program,
    pub loader: &'a mut dyn Loader,
    detail: Detail,
    pub loaded: FxHashMap<PathBuf, FileId>,
    /// The files being checked, each imported by the one before.
    pub open: Vec<FileId>,
    /// Earlier versions of files, with their trees.
    pub trees: Vec<(Source, Arc<Document>)>,
}

/// An expression, checked.
struct Lowered<T> {
    job: Option<Arc<Job>>,
    fact: Fact,
    found: Findings,
    extra: T,
}

impl Program {
    /// A query that is not in the text, such as `groebner(I)`, read in the scope of `view`. `None` if it is not sound.
    pub fn probe(&self, view: View, query: &str) -> Option<(Arc<Job>, Fact)> {
        let document = syntax::parse(query);
        let [Statement { kind: StatementKind::Query { value, .. }, .. }] = &document.statements[..] else {
            return None;
        };
        let lowered = self.lower(query, view, Detail::Jobs, Task::Query, |pass| (pass.expression(value), ()));
        Some((lowered.job?, lowered.fact))
    }

    /// The two jobs of `statement`, a query with a recorded result, in the scope of `view`; or why it has not.
    pub fn probe_recorded(&self, view: View, statement: &str) -> Result<[Arc<Job>; 2], String> {
        let document = syntax::parse(statement);
        let [Statement { kind: StatementKind::Query { value, recorded: Some(recorded) }, .. }] =
            &document.statements[..]
        else {
            return Err(document.diagnostics.first().map_or("it is not one statement", |it| &it.message).to_owned());
        };
        let query = self.lower(statement, view, Detail::Jobs, Task::Query, |pass| pass.query(value));
        let inside = view.of_record(&query.fact);
        let record =
            self.lower(statement, inside, Detail::Jobs, Task::Compare, |pass| pass.record(&query, &recorded.value));
        let why = || record.found.error.map(|error| error.message).unwrap_or_default();
        query.job.zip(record.job).map(Into::into).ok_or_else(why)
    }

    /// A new name holds in its whole statement, so one that is met late calls for a second pass.
    fn lower<T>(
        &self,
        text: &str,
        view: View,
        detail: Detail,
        task: Task,
        read: impl Fn(&mut Lowering) -> (Typed, T),
    ) -> Lowered<T> {
        let mut pass = Lowering::new(self, text, view, detail);
        let (mut typed, mut extra) = read(&mut pass);
        if pass.has_failed() && !pass.symbols.is_empty() {
            let (symbols, looked_up) = (pass.symbols, pass.found.looked_up);
            pass = Lowering::new(self, text, view, detail);
            (pass.symbols, pass.found.looked_up) = (symbols, looked_up);
            (typed, extra) = read(&mut pass);
        }
        let (job, found) = pass.finish(task, typed.node);
        Lowered { job, fact: typed.fact, found, extra }
    }
}

impl View {
    /// A recorded result is read in the ring of the query's value, whose variables win over every other name.
    fn of_record(self, query: &Fact) -> View {
        let Some(ring) = query.ring() else { return self };
        View { ring: Some(ring), ring_since: self.statement, ring_broken: false, ..self }
    }
}

impl Lowering<'_> {
    /// A query, with its new names.
    fn query(&mut self, value: &Expr) -> (Typed, Vec<Box<str>>) {
        (self.expression(value), self.symbols.clone())
    }

    /// The result that is recorded for a query.
    fn record(&mut self, query: &Lowered<Vec<Box<str>>>, recorded: &Expr) -> (Typed, ()) {
        let Lowered { job, fact, found, extra: symbols } = query;
        let ring = self.view.ring.map(|ring| self.ring(ring));
        let has_root_named_i = ring.is_some_and(|ring| ring.place("i") >= Some(ring.variable_count));
        self.found.skipped = job.is_none();
        self.slot(job.as_ref().map_or(0, |job| job.key));
        (self.symbols, self.found.traces) = (symbols.clone(), found.traces.clone());
        self.inherits_symbols = Some(fact.home == Home::Plain);
        self.recorded = Some(found.traces.irrational && !has_root_named_i);
        let written = self.written_as(&fact.ty, recorded);
        (if found.traces.drawing { written.with_conditions_kept() } else { written }, ())
    }
}

impl<'a> Checker<'a> {
    pub fn new(program: Program, loader: &'a mut dyn Loader, detail: Detail) -> Checker<'a> {
        Checker { program, loader, detail, loaded: FxHashMap::default(), open: Vec::new(), trees: Vec::new() }
    }

    pub fn file(&mut self, source: Source) -> FileId {
        let id = self.program.files.len();
        self.loaded.extend(source.path.as_deref().map(|path| (real_path(path), id)));
        let document = self.parse(&source);
        let count = document.statements.len();
        self.program.files.push(File {
            source,
            units: Vec::with_capacity(count),
            diagnostics: document.diagnostics.clone(),
            document,
            end: View { file: id, ..View::default() },
            scope: Scope::default(),
        });
        self.open.push(id);
        for _ in 0..count {
            self.current().units.push(Unit::default());
            self.next_statement();
        }
        self.open.pop();
        id
    }

    fn parse(&mut self, source: &Source) -> Arc<Document> {
        let Some(place) = self.trees.iter().position(|(earlier, _)| earlier.path == source.path) else {
            return Arc::new(syntax::parse(&source.text));
        };
        let (earlier, mut document) = self.trees.swap_remove(place);
        syntax::reparse(Arc::make_mut(&mut document), &earlier.text, &source.text);
        document
    }

    /// Checks the next statement of the current file, and fills in its unit, which must be there and empty.
    pub fn next_statement(&mut self) {
        tick(64);
        let (first_definition, first_ring) = (self.program.definitions.len(), self.program.rings.len());
        let file = self.current();
        let (view, problems) = (file.end, file.diagnostics.len());
        Arc::make_mut(&mut file.document).statements[view.statement].settle();
        let document = file.document.clone();
        let statement = &document.statements[view.statement];
        let kind = self.statement(statement);

        let Program { files, definitions, rings, .. } = &mut self.program;
        let file = &mut files[view.file];
        let unit = &mut file.units[view.statement];
        (unit.span, unit.kind, unit.view) = (statement.span, kind, view);
        (unit.definitions, unit.rings) = (first_definition..definitions.len(), first_ring..rings.len());
        unit.has_problem = file.diagnostics.len() > problems;
        unit.looked_up.sort_unstable();
        unit.looked_up.dedup();
        file.end.statement += 1;
    }

    fn current(&mut self) -> &mut File {
        &mut self.program.files[self.open[self.open.len() - 1]]
    }

    /// Checks one tree of the statement in hand, and files what was found.
    fn lower<T>(&mut self, view: View, task: Task, read: impl Fn(&mut Lowering) -> (Typed, T)) -> Lowered<T> {
        let mut lowered = self.program.lower(&self.program.files[view.file].source.text, view, self.detail, task, read);
        let file = self.current();
        file.diagnostics.extend(lowered.found.error.take());
        let unit = &mut file.units[view.statement];
        unit.occurrences.append(&mut lowered.found.occurrences);
        unit.looked_up.append(lowered.found.looked_up.get_mut());
        unit.jobs.extend(lowered.job.clone());
        lowered
    }

    fn statement(&mut self, statement: &Statement) -> UnitKind {
        let view = self.current().end;
        match &statement.kind {
            StatementKind::Ring { name, ring } => self.ring(name, ring, statement.span),
            StatementKind::Define { keyword, pattern, value } => self.value(*keyword, pattern, value),
            StatementKind::Function { name, parameters, body } => self.function(name, parameters, body),
            StatementKind::Query { value, recorded } => {
                return self.query(value, recorded.as_ref().map(|recorded| &recorded.value));
            }
            StatementKind::Import { path, span } => return UnitKind::Import(self.bring_in(path, *span)),
            StatementKind::Assert(condition) => {
                self.lower(view, Task::Assert, |pass| (pass.condition(condition), ()));
                return UnitKind::Assertion;
            }
            StatementKind::Use { name } => {
                self.use_ring(name);
                return UnitKind::Other;
            }
            StatementKind::Broken { defines, kind } => {
                defines.iter().for_each(|name| _ = self.define(name, Fact::unknown(), None));
                match kind {
                    BrokenKind::Ring => {
                        let name = defines.first().map_or("", |name| &name.text);
                        let ring = RingInfo::unparsed(name, &self.current().source.text, view.file, statement.span);
                        self.program.rings.push(ring);
                        self.leave_unmade();
                    }
                    BrokenKind::Import => self.current().end.import_broken = true,
                    BrokenKind::Other => {}
                }
                return UnitKind::Other;
            }
        }
        UnitKind::Definition
    }

    fn define(&mut self, name: &Name, fact: Fact, job: Option<&Arc<Job>>) -> &mut Definition {
        let (id, detail) = (self.program.definitions.len(), self.detail);
        let file = self.current();
        let View { file: file_id, statement, .. } = file.end;
        let hash = hash_of(&name.text);
        file.scope.add(hash, statement, id);
        if detail == Detail::Names {
            file.units[statement].occurrences.push(Occurrence { span: name.span, target: Target::Definition(id) });
        }
        self.program.definitions.push(Definition {
            name: name.text.to_string(),
            hash,
            file: file_id,
            statement,
            span: name.span,
            fact,
            key: job.map(|job| job.key),
            path: Vec::new(),
            constant: None,
            traces: Traces::default(),
        });
        &mut self.program.definitions[id]
    }

    /// Makes a ring current; `None` stands for a broken one.
    fn make_current(&mut self, ring: Option<usize>) {
        let view = &mut self.current().end;
        *view = View { ring, ring_since: view.statement, ring_broken: ring.is_none(), unmade_ring: None, ..*view };
    }

    /// Makes the last ring listed, which is broken, the current one.
    fn leave_unmade(&mut self) {
        self.make_current(None);
        self.current().end.unmade_ring = Some(self.program.rings.len() - 1);
    }

    fn value(&mut self, keyword: Keyword, pattern: &Pattern, value: &Expr) {
        let view = self.current().end;
        let lowered = self.lower(view, Task::Define, |pass| {
            let typed = pass.expression(value);
            if keyword == Keyword::Ideal {
                pass.advise_angle_brackets(value);
            }
            let mut typed = pass.declared_as(keyword, typed);
            let mut bound = Vec::new();
            let shape = pass.pattern(pattern, typed.fact.clone(), &[], &mut bound);
            bound.iter().for_each(|(name, ..)| pass.require_free(name));
            let constants: Vec<_> = bound.iter().map(|(.., path)| pass.constant_part(&typed.node, path)).collect();
            if matches!(pattern, Pattern::Tuple(..)) {
                typed = Typed::new(Op::Unpack(shape), vec![typed], value.span, Fact::unknown());
            }
            (typed, (bound, constants))
        });
        let (bound, constants) = lowered.extra;
        for ((name, fact, path), constant) in bound.into_iter().zip(constants) {
            let definition = self.define(name, fact, lowered.job.as_ref());
            (definition.path, definition.constant, definition.traces) = (path, constant, lowered.found.traces.clone());
        }
    }

    fn function(&mut self, name: &Name, parameters: &[Name], body: &Expr) {
        let view = self.current().end;
        let lowered = self.lower(view, Task::Define, |pass| {
            pass.require_free(name);
            for (index, parameter) in parameters.iter().enumerate() {
                if pass.locals.iter().any(|local| local.name == parameter.text) {
                    pass.fail(Diagnostic::error(
                        Code::Syntax,
                        parameter.span,
                        format!("`{}` is named twice", parameter.text),
                    ));
                }
                pass.bind(parameter, Fact::new(Type::Any, Home::OfArgument(index)));
            }
            let result = pass.expression(body);
            let ty = Type::function(Some(parameters.len()), result.fact.ty.clone());
            let fact = Fact { source: view.ring, choice: result.fact.choice, ..Fact::new(ty, result.fact.home) };
            (Typed::new(Op::Function(parameters.len()), vec![result], body.span, fact), ())
        });
        self.define(name, lowered.fact, lowered.job.as_ref()).traces = lowered.found.traces;
    }

    fn ring(&mut self, name: &Name, written: &RingExpr, span: Span) {
        let view = self.current().end;
        let as_typed = |(node, info)| (Typed { node, fact: Fact::unknown() }, info);
        let mut ring = self.add_ring(view, |pass| as_typed(pass.free_ring(&name.text, written, span.start)));
        if let (Some((free, _)), Some(relations)) = (&ring, &written.relations) {
            let (free, inside) =
                (*free, View { ring: Some(*free), ring_since: view.statement, ring_broken: false, ..view });
            ring =
                self.add_ring(inside, |pass| as_typed(pass.quotient_ring(&name.text, free, relations, written.span)));
        }
        let (id, job) = ring.unzip();
        self.define(name, id.map_or_else(Fact::unknown, |id| Fact::new(Type::Ring, Home::Ring(id))), job.as_ref());
        if id.is_some() { self.make_current(id) } else { self.leave_unmade() }
    }

    /// A broken ring is listed too, since the names in its declaration point to it.
    fn add_ring(&mut self, view: View, read: impl Fn(&mut Lowering) -> (Typed, RingInfo)) -> Option<(usize, Arc<Job>)> {
        let Lowered { job, extra, .. } = self.lower(view, Task::Define, read);
        self.program.rings.push(RingInfo { key: job.as_ref().map_or(0, |job| job.key), ..extra });
        Some((self.program.rings.len() - 1, job?))
    }

    fn use_ring(&mut self, name: &Name) {
        let view = self.current().end;
        let lowered = self.lower(view, Task::Define, |pass| {
            let ring = match pass.lookup(&name.text) {
                Some((_, id)) => pass.definition(id, name.span),
                None => {
                    pass.view.ring_broken = false;
                    pass.unknown(name)
                }
            };
            if ring.fact.ty != Type::Ring || ring.fact.ring().is_none() {
                pass.fail(Diagnostic::error(
                    Code::Type,
                    name.span,
                    format!("expected a ring, but this is {}", ring.fact.ty.noun()),
                ));
            }
            (ring, ())
        });
        self.current().units[view.statement].jobs.clear();
        self.make_current(lowered.job.and(lowered.fact.ring()));
    }

    fn query(&mut self, value: &Expr, recorded: Option<&Expr>) -> UnitKind {
        let view = self.current().end;
        let query = self.lower(view, Task::Query, |pass| pass.query(value));
        let Lowered { job, fact, .. } = &query;
        if let Some(recorded) = recorded {
            self.lower(view.of_record(fact), Task::Compare, |pass| pass.record(&query, recorded));
            if fact.choice == Choice::Part && job.is_some() {
                let warning = Diagnostic::warning(
                    Code::Math,
                    value.span,
                    "this is part of an answer that is not unique, so it may change",
                );
                self.current()
                    .diagnostics
                    .push(warning.with_hint("record the whole answer, which is checked against its definition"));
            }
        }
        UnitKind::Query { source: value.span, recorded: recorded.map(|recorded| recorded.span), fact: query.fact }
    }

    fn bring_in(&mut self, path: &str, span: Span) -> Option<FileId> {
        let view = self.current().end;
        let imported = match self.import(view.file, path, span) {
            Ok(file) => file,
            Err(error) => {
                self.current().diagnostics.push(*error);
                self.current().end.import_broken = true;
                return None;
            }
        };
        let (problem, theirs) = (self.import_problem(imported, path, span), self.program.files[imported].end);
        self.current().diagnostics.extend(problem);
        self.current().end.import_broken |= theirs.import_broken;
        for id in self.program.visible(&theirs) {
            let hash = self.program.definitions[id].hash;
            self.current().scope.add(hash, view.statement, id);
        }
        if view.ring.is_none() && !view.ring_broken && (theirs.ring.is_some() || theirs.ring_broken) {
            self.make_current(theirs.ring);
        }
        Some(imported)
    }
}
