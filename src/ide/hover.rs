//! What to say about the thing under the pointer.

use std::sync::Arc;

use super::documentation::{self, code, fenced, literal};
use super::subject::Subject;
use super::{Analysis, Snapshot};
use crate::check::{Definition, Job, Key, Node, Occurrence, Op, RingInfo, Target, Task, Unit, UnitKind};
use crate::eval::{Cause, Computed, Outcome, Shown, pieces};
use crate::picture::{Picture, staircase};
use crate::syntax::{Span, excerpt};
use crate::value::{Type, Value};

/// A value of more bytes than this has a line for each entry.
const ONE_LINE: usize = 80;
const MOST_LINES: usize = 24;
const MOST_COLUMNS: usize = 240;

pub struct Hover {
    pub span: Span,
    pub parts: Vec<Part>,
}

pub enum Part {
    Markdown(String),
    Picture(Picture),
    /// The value above was cut; this is the key of its job.
    Whole(Key),
    Rule,
}

pub fn hover(snapshot: &Snapshot, offset: usize) -> Option<Hover> {
    let analysis = snapshot.analysis;
    let unit = analysis.unit_at(offset).filter(|_| analysis.is_code(offset))?;
    let (occurrence, subject) =
        (analysis.occurrence_at(offset), analysis.subject_at(offset).map(|it| snapshot.typed(it)));
    let mut page = Page { snapshot, place: Span::at(offset), parts: Vec::new() };
    let definition = occurrence.and_then(|occurrence| match occurrence.target {
        Target::Definition(id) => Some(&analysis.program.definitions[id]),
        _ => None,
    });
    match (definition, &subject) {
        (Some(definition), _) => page.definition(definition, analysis.name_at(offset).map(|it| snapshot.typed(it))),
        (None, Some(subject)) => page.subject(subject),
        (None, None) => {}
    }
    if definition.is_some()
        || subject.as_ref().is_none_or(|subject| unit.jobs.iter().all(|job| job.key != subject.job.key))
    {
        page.statement(unit, subject.as_ref());
    }
    if let Some(about) = occurrence.and_then(|occurrence| about_name(analysis, occurrence)) {
        page.rule();
        page.text(about);
    }
    let span = occurrence.map(|name| name.span).or(subject.map(|subject| subject.span)).unwrap_or(unit.span);
    (!page.parts.is_empty()).then(|| Hover { span: span.to(Span::at(offset)), parts: page.parts })
}

/// Whether hover would cut this value.
pub(super) fn is_cut(value: &str) -> bool {
    lines_of(value).1.is_some()
}

/// Markdown for an inline result, which has no room for all of a long value.
pub(super) fn tooltip(shown: &Shown) -> String {
    let (lines, size) = lines_of(&shown.text);
    size.map(|size| cut_short(&size) + "\n\n").unwrap_or_default() + &fenced("ideal", &lines)
}

fn cut_short(size: &str) -> String {
    format!("Cut short: the value has {size}.")
}

/// The lines that show a value, and its size if they are not all of it.
fn lines_of(value: &str) -> (String, Option<String>) {
    let parts = if value.len() > ONE_LINE { pieces(value) } else { Vec::new() };
    let size = format!("{} characters", value.chars().count());
    let [opening, entries @ .., closing] = &parts[..] else {
        let most = MOST_COLUMNS * 8;
        return (excerpt(value, most), value.chars().nth(most).map(|_| size));
    };
    let shown = entries.iter().take(MOST_LINES).map(|entry| format!("  {}\n", excerpt(entry, MOST_COLUMNS)));
    let more = if entries.len() > MOST_LINES { "  …\n" } else { "" };
    let lines = format!("{opening}\n{}{more}{closing}", shown.collect::<String>());
    let size = lines.contains('…').then(|| format!("{} entries, {size}", entries.len()));
    (lines, size)
}

fn about_name(analysis: &Analysis, occurrence: &Occurrence) -> Option<String> {
    let name = excerpt(occurrence.span.of(analysis.code()), 40);
    let rings = &analysis.program.rings;
    Some(match occurrence.target {
        Target::Definition(_) => return None,
        Target::Builtin(family) => documentation::of_builtin(family),
        Target::Variable(ring, index) if index < rings[ring].variable_count => {
            format!("`{name}` is variable {} of {} in `{}`.", index + 1, rings[ring].variable_count, rings[ring].name)
        }
        Target::Variable(ring, _) => format!("`{name}` belongs to the coefficients of `{}`.", rings[ring].name),
        Target::Stem(ring) => format!("`{name}[…]` is a variable of `{}`.", rings[ring].name),
        Target::Local(_) => format!("`{name}` is a parameter or a `for` name."),
        Target::Symbol => format!("`{name}` is a new name, for this statement alone."),
    })
}

struct Page<'a> {
    snapshot: &'a Snapshot<'a>,
    place: Span,
    parts: Vec<Part>,
}

impl Page<'_> {
    fn text(&mut self, markdown: impl Into<String>) {
        self.parts.push(Part::Markdown(markdown.into()));
    }

    fn rule(&mut self) {
        self.parts.extend((!self.parts.is_empty()).then_some(Part::Rule));
    }

    fn definition(&mut self, definition: &Definition, subject: Option<Subject>) {
        let analysis = self.snapshot.analysis;
        match subject {
            Some(subject) if !matches!(subject.fact.ty, Type::Function(..) | Type::Ring) => self.subject(&subject),
            _ => self.text(fenced("ideal", &documentation::declaration(analysis, definition))),
        }
        if let Some(ring) = definition.fact.ring().filter(|_| definition.fact.ty == Type::Ring) {
            self.text(describe_ring(&analysis.program.rings[ring]));
        }
        self.parts.extend(documentation::comment_above(analysis, definition).map(Part::Markdown));
    }

    fn subject(&mut self, subject: &Subject) {
        let label = code(&excerpt(&subject.query, 60));
        match subject.fact.ty {
            Type::Function(..) | Type::Ring => {}
            Type::Ideal => self.ideal(subject, &label),
            Type::Presented => {
                self.value(&label, &subject.job);
                self.graded_facts(subject);
            }
            _ => self.value(&label, &subject.job),
        }
        let ring = subject.fact.ring().map(|ring| &self.snapshot.analysis.program.rings[ring]);
        if matches!(subject.fact.ty, Type::Ideal | Type::Basis)
            && ring.is_some_and(|it| it.names.len() > it.variable_count)
        {
            self.conditions(subject);
        }
    }

    /// The degrees, Hilbert series and Betti table of a presented module. One with no grading has none of them.
    fn graded_facts(&mut self, module: &Subject) {
        let leaf = |op: Op| Node::new(op, Vec::new(), module.span);
        let names = |names: &[&str]| {
            vec![Node::new(Op::List, names.iter().map(|&name| leaf(Op::Symbol(name.into()))).collect(), module.span)]
        };
        // Each is asked for in several ways, and the first that has an answer is shown.
        let facts = [
            ("Degrees of minimal generators", "degrees", vec![Vec::new()]),
            ("Hilbert series", "hilbert_series", vec![names(&["t"]), names(&["s", "t"]), names(&["s", "t", "u"])]),
            ("Betti table", "betti", vec![Vec::new()]),
        ];
        for (title, builtin, ways) in facts {
            for job in
                ways.into_iter().filter_map(|further| module.applied_with(self.snapshot.analysis, builtin, further))
            {
                match self.snapshot.ask(&job).as_deref().map(Outcome::computed) {
                    Some(None) => continue,
                    Some(Some(computed)) => {
                        self.text(if computed.proved { title.to_owned() } else { format!("{title} · {NOT_PROVED}") });
                        computed.shown.iter().for_each(|shown| self.shown(job.key, shown));
                    }
                    None => self.text(format!("*{title}: still running*")),
                }
                break;
            }
        }
    }

    /// The values of the parameters for which a basis may not be one.
    fn conditions(&mut self, subject: &Subject) {
        let Some(job) = subject.applied(self.snapshot.analysis, "conditions") else { return };
        if self.is_held(&job) {
            return;
        }
        let Some(outcome) = self.snapshot.ask(&job) else {
            return self.text("*The search for conditions on the parameters is still running*");
        };
        match outcome.computed().and_then(|computed| computed.shown.as_ref()) {
            Some(shown) if shown.text == "[]" => {}
            Some(shown) => {
                self.text("The basis may fail for values of the parameters at which one of these vanishes:");
                self.shown(job.key, shown);
            }
            None => self.text("The basis may fail for special values of the parameters."),
        }
    }

    /// The verdict of an assertion, or the value of the query that a part belongs to.
    fn statement(&mut self, unit: &Unit, shown: Option<&Subject>) {
        match (&unit.kind, unit.jobs.first()) {
            (UnitKind::Query { source, .. }, Some(job)) if shown.is_none_or(|shown| shown.job.key != job.key) => {
                self.rule();
                self.value(&code(&excerpt(source.of(self.snapshot.analysis.code()), 60)), job);
            }
            (UnitKind::Assertion, Some(job)) => {
                self.rule();
                self.when_computed(job, |page, computed| {
                    page.text(format!("The assertion holds · {}", proof(computed)))
                });
            }
            _ => {}
        }
    }

    /// Whether the job has no outcome, and must not be started because a statement with the same work was stopped.
    fn is_held(&self, job: &Job) -> bool {
        self.snapshot.peek(job.key).is_none() && self.snapshot.is_stopped(job, self.place)
    }

    /// Shows the outcome with `show`, or says why there is none.
    fn when_computed(&mut self, job: &Arc<Job>, show: impl FnOnce(&mut Self, &Computed)) {
        if self.is_held(job) {
            return self.text(STOPPED);
        }
        match self.snapshot.ask(job).as_deref() {
            Some(Outcome::Done(computed)) => show(self, computed),
            Some(Outcome::Failed(problem)) if problem.cause == Cause::Cancelled => self.text(STOPPED),
            Some(Outcome::Failed(problem)) if job.task == Task::Assert => self.text(literal(&problem.failure.message)),
            Some(Outcome::Failed(problem)) => self.text(format!("No value: {}", literal(&problem.failure.message))),
            Some(Outcome::Skipped) => self.text("No value: something that it depends on has none"),
            None => self.text(self.snapshot.activity(job)),
        }
    }

    fn value(&mut self, title: &str, job: &Arc<Job>) {
        self.illustrations(job);
        self.text(title);
        self.when_computed(job, |page, computed| {
            let Some(shown) = &computed.shown else { return };
            page.shown(job.key, shown);
            let ring =
                computed.answer.as_ref().and_then(|answer| answer.value.ring()).filter(|ring| !ring.name.is_empty());
            let home = ring.map_or(String::new(), |ring| format!(" in `{}`", ring.name));
            page.text(format!("{}{home} · {}", shown.type_name, proof(computed)));
        });
    }

    /// A query's own picture and steps, which are what it was written for.
    fn illustrations(&mut self, job: &Arc<Job>) {
        let outcome = if self.is_held(job) { None } else { self.snapshot.ask(job) };
        let Some(shown) = outcome.as_deref().and_then(|outcome| outcome.computed()?.shown.as_ref()) else { return };
        let steps: Vec<String> = shown.steps.iter().map(|step| step.replace('`', "")).collect();
        if !steps.is_empty() {
            self.text(fenced("text", &first_lines(steps.iter().flat_map(|step| step.lines()))));
        }
        self.parts.extend(shown.picture.clone().map(Part::Picture));
    }

    /// The way to the whole of a long value comes first, where it is in sight.
    fn shown(&mut self, key: Key, shown: &Shown) {
        let (lines, size) = lines_of(&shown.text);
        if let Some(size) = size {
            self.text(cut_short(&size));
            self.parts.push(Part::Whole(key));
        }
        self.text(fenced("ideal", &lines));
        self.parts.extend(
            shown.layout.iter().map(|layout| Part::Markdown(fenced("text", &first_lines(layout.text().lines())))),
        );
    }

    fn ideal(&mut self, ideal: &Subject, label: &str) {
        let analysis = self.snapshot.analysis;
        let ring = ideal.fact.ring();
        let mut is_local = ring.is_some_and(|ring| analysis.program.rings[ring].is_local);
        self.illustrations(&ideal.job);
        let title_place = self.parts.len();
        let mut facts: Vec<String> =
            ring.map(|ring| format!("ring {}", code(&declared(analysis, ring)))).into_iter().collect();
        let (basis, mut verdict, mut picture) = (ideal.shown_job(analysis), None, None);
        self.when_computed(&basis, |page, computed| {
            computed.shown.iter().for_each(|shown| page.shown(basis.key, shown));
            if let Some(Value::Basis(basis)) = computed.answer.as_ref().map(|answer| &answer.value) {
                is_local = basis.ring.is_local();
                facts.push(format!("order `{}`", excerpt(&basis.ring.order.to_string(), 60)));
                picture = staircase(&basis.ring.variables, &basis.engine.leading_monomials());
            }
            verdict = Some(proof(computed));
        });
        let title = format!("{} of {label}", if is_local { "A standard basis" } else { "Reduced Gröbner basis" });
        self.parts.insert(title_place, Part::Markdown(title));
        let mut is_unproved = false;
        for (name, builtin) in [("dimension", "dim"), ("degree", "degree")] {
            let Some(job) = ideal.applied(analysis, builtin).filter(|job| !self.is_held(job)) else { continue };
            match self.snapshot.ask(&job).as_deref().map(Outcome::computed) {
                Some(Some(Computed { shown: Some(shown), proved, .. })) => {
                    facts.push(format!("{name} {}", shown.text));
                    is_unproved |= !proved;
                }
                None if verdict.is_some() => facts.push(format!("{name} still running")),
                _ => {}
            }
        }
        facts.extend(verdict.map(|verdict| if is_unproved { NOT_PROVED } else { verdict }.into()));
        self.text(facts.join(" · "));
        if verdict.is_some() {
            self.text("The dimension and degree are those of the quotient by the ideal.");
        }
        if let Some(picture) = picture {
            self.text("The staircase of the leading monomials: those in the shaded part lead a member of the ideal.");
            self.parts.push(Part::Picture(picture));
        }
    }
}

const STOPPED: &str = "*Stopped.* A code action on the stopped statement runs it again.";
const NOT_PROVED: &str = "not proved: a randomised step, wrong with a chance under 2^-40, stands behind it";

fn proof(computed: &Computed) -> &'static str {
    if computed.proved { "proved" } else { NOT_PROVED }
}

fn first_lines<'t>(mut lines: impl Iterator<Item = &'t str>) -> String {
    let cut = |line: &str| if line.len() > MOST_COLUMNS { excerpt(line, MOST_COLUMNS) } else { line.into() };
    let shown: Vec<String> = lines.by_ref().take(2 * MOST_LINES).map(cut).collect();
    match lines.count() {
        0 => shown.join("\n"),
        more => format!("{}\n… and {more} more lines, which `ideal eval` prints", shown.join("\n")),
    }
}

/// `R = QQ[x, y]`: a ring's declaration up to its order.
fn declared(analysis: &Analysis, ring: usize) -> String {
    let mut definitions = analysis.program.definitions.iter();
    let definition = definitions.find(|it| it.fact.ty == Type::Ring && it.fact.ring() == Some(ring));
    let statement = definition.map(|definition| documentation::declaration(analysis, definition)).unwrap_or_default();
    match statement.strip_prefix("ring ") {
        Some(rest) => {
            rest.rsplit_once(" order ").filter(|(_, order)| !order.contains('/')).map_or(rest, |(ring, _)| ring).into()
        }
        None => analysis.program.rings[ring].name.clone(),
    }
}

fn describe_ring(ring: &RingInfo) -> String {
    let names: Vec<&str> = ring.names[..ring.variable_count].iter().map(|variable| variable.name.as_str()).collect();
    match names[..] {
        [] => "A field".into(),
        [only] => format!("One variable, `{only}`"),
        _ => format!("{} variables: `{}`", names.len(), excerpt(&names.join(", "), MOST_COLUMNS)),
    }
}
