//! Writing a whole script, statement by statement.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Names;
use super::script::{Binding, Code, Script};
use super::trace::{Frame, Scope};
use super::traced::{Form, Traced, is_collection};
use super::{Obstacle, Traceable, limited, obstacle};
use crate::algebra::runtime::{Limits, Memo};
use crate::check::{Job, Key, Op, Program, Task, Unit, UnitKind};
use crate::exchange::{Peer, SIGNATURE};
use crate::syntax::{LineIndex, excerpt};
use crate::value::{Answer, Type, Value, matching};

/// A definition that has been written.
struct Defined {
    answer: Answer,
    traced: Traceable<Traced>,
    /// The peer's verdict on all that the trace relied on, unless there is nothing.
    premise: Option<String>,
}

struct Exporter<'a> {
    program: &'a Program,
    limits: Limits,
    memo: Arc<Memo>,
    script: Script,
    defined: FxHashMap<Key, Traceable<Defined>>,
    /// The script's names for each definition of a single value.
    names: FxHashMap<Key, Vec<String>>,
}

/// The script in which `peer` checks the document called `title`.
pub fn export(program: &Program, title: &str, peer: Peer, limits: Limits) -> String {
    let variables = program.rings.iter().flat_map(|ring| &ring.names).map(|variable| variable.name.as_str());
    let mut script = Script::new(peer, Names::new(peer, variables));
    let mut names: FxHashMap<Key, Vec<String>> = FxHashMap::default();
    // The last definition of a name keeps it.
    for definition in program.definitions.iter().rev().filter(|definition| definition.fact.ty != Type::Ring) {
        let name = script.names.fresh(&definition.name);
        definition.key.into_iter().for_each(|key| names.entry(key).or_default().insert(0, name.clone()));
    }
    let memo = Memo::new(limits.memory / 8);
    let mut exporter = Exporter { program, limits, memo, script, defined: FxHashMap::default(), names };
    exporter.statements();
    let Script { lines, library, .. } = exporter.script;
    let body = lines.join("\n");
    let about = format!("{SIGNATURE} from {title}. Each check prints a line that starts ok, FAILED or skipped.");
    format!("{}\n\n{}\n{body}\n\n{}\n", peer.comment(&about), library.preamble(&body), peer.end())
}

impl Exporter<'_> {
    fn statements(&mut self) {
        let (root, peer) = (self.program.root(), self.script.peer);
        let (lines, mut pending) = (LineIndex::new(&root.source.text), self.program.jobs().into_iter());
        let mut seen = FxHashSet::default();
        for unit in &root.units {
            let source = if let UnitKind::Query { source, .. } = unit.kind { source } else { unit.span };
            let line = lines.line(unit.span.start);
            let label = format!("line {line}: {}", excerpt(source.of(&root.source.text), 100));
            self.script.lines.extend([String::new(), peer.comment(&label)]);
            while unit.jobs.iter().any(|job| !seen.contains(&job.key)) {
                let Some(job) = pending.next() else { break };
                seen.insert(job.key);
                if job.task == Task::Define {
                    self.define(&job);
                }
            }
            if matches!(unit.kind, UnitKind::Assertion | UnitKind::Query { recorded: Some(_), .. })
                || self.is_broken_check(unit)
            {
                self.check(unit, &label);
            }
        }
        self.end_in_current_ring();
    }

    fn is_broken_check(&self, unit: &Unit) -> bool {
        let text = unit.span.of(&self.program.root().source.text);
        matches!(unit.kind, UnitKind::Other) && (text.starts_with("assert") || text.contains("=>"))
    }

    fn end_in_current_ring(&mut self) {
        let program = self.program;
        let is_current = |fact: &crate::check::Fact| fact.ty == Type::Ring && fact.ring() == program.root().end.ring;
        let key = program.definitions.iter().find(|definition| is_current(&definition.fact)).and_then(|ring| ring.key);
        let Some(Ok(Defined { answer, .. })) = key.and_then(|key| self.defined.get(&key)) else { return };
        let Value::Ring(ring) = &answer.value else { return };
        let place = if ring.is_quotient() { self.script.quotient_place(ring) } else { self.script.home(ring) };
        place.into_iter().for_each(|place| self.script.enter(place));
    }

    /// The job with its dependencies, of which a recorded result's first is `query`.
    fn frame(&self, job: &Arc<Job>, query: Option<&Traced>) -> Traceable<Rc<Frame>> {
        let mut frame = Frame { job: job.clone(), answers: Vec::new(), inputs: Vec::new() };
        frame.answers.extend(query.map(|query| query.value.clone().into()));
        frame.inputs.extend(query.cloned().map(Ok));
        for key in &job.dependencies[frame.inputs.len()..] {
            let defined = self.defined.get(key).ok_or_else(|| Obstacle("it depends on an error".into()))?;
            let defined = defined.as_ref().map_err(Clone::clone)?;
            frame.answers.push(defined.answer.clone());
            frame.inputs.push(defined.traced.clone());
        }
        Ok(Rc::new(frame))
    }

    fn premises<'j>(&self, jobs: impl IntoIterator<Item = &'j Arc<Job>>) -> Vec<String> {
        let keys = jobs.into_iter().flat_map(|job| &job.dependencies);
        let mut premises: Vec<_> =
            keys.filter_map(|key| self.defined.get(key)?.as_ref().ok()?.premise.clone()).collect();
        premises.sort();
        premises.dedup();
        premises
    }

    /// Adds the premises to the statement's expectations, and counts them all.
    fn conclude(&mut self, premises: &[String]) -> usize {
        let script = &mut self.script;
        script.lines.extend(premises.iter().map(|premise| script.peer.expect(premise)));
        premises.len() + std::mem::take(&mut script.expected).len()
    }

    /// Runs `work` within the limits. If it meets an obstacle, it leaves nothing in the script.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Script) -> Traceable<T>) -> Traceable<T> {
        let mark = self.script.mark();
        limited(&self.limits, &self.memo, || work(&mut self.script)).inspect_err(|_| self.script.go_back(&mark))
    }

    fn define(&mut self, job: &Arc<Job>) {
        let defined = self.frame(job, None).and_then(|frame| self.definition(&frame));
        self.defined.insert(job.key, defined);
    }

    fn definition(&mut self, frame: &Rc<Frame>) -> Traceable<Defined> {
        let job = &frame.job;
        let is_single = !matches!(job.node.op, Op::Unpack(_));
        let names = self.names.get(&job.key).filter(|_| is_single).cloned().unwrap_or_default();
        let traced = self.attempt(|script| {
            let mark = script.mark();
            let traced = script.trace(&mut Scope::new(frame), &job.node)?;
            // A ring is declared when it is first used.
            if matches!(traced.value, Value::Ring(_)) && script.expected.is_empty() {
                script.go_back(&mark);
            }
            if names.is_empty() { Ok(script.shared(traced)) } else { script.name(&names, traced) }
        });
        let answer: Answer = match &traced {
            Ok(traced) => traced.value.clone().into(),
            Err(_) => self.attempt(|_| Ok(frame.interpreter(Vec::new()).answer(&job.node)?))?,
        };
        if let (Err(Obstacle(reason)), Value::Ideal(_)) = (&traced, &answer.value) {
            self.script.lines.push(self.script.peer.comment(&format!("Not confirmed: {reason}.")));
            let _ = self.attempt(|script| script.name(&names, Traced::literal(answer.value.clone())));
        }
        let mut premises = self.premises([job]);
        if !self.script.expected.is_empty() || premises.len() > 1 {
            let (count, name) = (self.conclude(&premises), self.script.temporary_name());
            self.script.lines.push(self.script.peer.bind(&name, &format!("docOutcome({count})")));
            premises = vec![name];
        }
        Ok(Defined { answer, traced, premise: premises.pop() })
    }

    fn check(&mut self, unit: &Unit, label: &str) {
        let mark = self.script.mark();
        let premises = self.premises(&unit.jobs);
        let line = match self.verdict(unit, !premises.is_empty()) {
            Ok(verdict) => {
                self.script.expect(verdict);
                let count = self.conclude(&premises);
                self.script.peer.report(count, label)
            }
            Err(Obstacle(reason)) => {
                self.script.go_back(&mark);
                self.script.peer.print(&format!("skipped {label} ({reason})"))
            }
        };
        self.script.lines.push(line);
    }

    fn verdict(&mut self, unit: &Unit, has_premises: bool) -> Traceable<Code> {
        let is_assertion = matches!(unit.kind, UnitKind::Assertion);
        let (job, recorded) = match &unit.jobs[..] {
            [assertion] if is_assertion => (assertion, None),
            [query, recorded] => (query, Some(recorded)),
            _ => return obstacle("it has an error, or depends on one"),
        };
        let frame = self.frame(job, None)?;
        let actual = self.attempt(|script| script.trace(&mut Scope::new(&frame), &job.node))?;
        // The peer's agreeing with plain data would prove nothing, but its disagreeing is as good as ever.
        let is_plain = is_data(&actual) && !has_premises && self.script.expected.is_empty();
        let nothing_to_compute = || obstacle("it is plain data, with nothing for the peer to compute");
        let Some(recorded) = recorded else {
            return self.attempt(|script| {
                if actual.value.to_bool()? && is_plain {
                    return nothing_to_compute();
                }
                let at = script.place_of_truths(std::slice::from_ref(&actual))?;
                script.write(&actual, at)
            });
        };
        let frame = self.frame(recorded, Some(&actual))?;
        self.attempt(|script| {
            let written = script.trace_like(&mut Scope::new(&frame), &recorded.node, &actual.value)?;
            if is_plain && matching::equal(&actual.value, &written.value).unwrap_or(false) {
                return nothing_to_compute();
            }
            script.matches(&actual, &written)
        })
    }
}

/// Whether the value is only our own arrangement of numbers and variables, which the peer would compare with itself.
fn is_data(traced: &Traced) -> bool {
    match &traced.form {
        Form::Parts(parts) if is_collection(&traced.value) => parts.iter().all(is_data),
        form => matches!(form, Form::Literal),
    }
}

impl Script {
    /// Defines a value under the document's names for it. An ideal is always written out, so that it can be read and
    /// imported; if the peer has to compute it, the two must agree.
    fn name(&mut self, names: &[String], traced: Traced) -> Traceable<Traced> {
        let (Value::Ideal(_) | Value::Poly(..), Some(ring), Some(name)) =
            (&traced.value, traced.value.ring(), names.last())
        else {
            return Ok(self.shared(traced));
        };
        let (at, is_ideal) = (self.home(ring)?, matches!(traced.value, Value::Ideal(_)));
        let is_written = traced.given && !ring.is_quotient();
        let (place, text) = match is_ideal && !is_written {
            true => {
                let place = if ring.is_quotient() { self.quotient_place(ring)? } else { at };
                (place, self.write(&Traced::literal(traced.value.clone()), place)?.text)
            }
            false if matches!(traced.form, Form::Claim(_)) => return Ok(traced),
            false => (at, self.write(&traced, at)?.text),
        };
        for name in names {
            let is_safe = is_ideal || traced.given;
            self.emit(
                place,
                if is_safe { self.peer.define(name, &traced.value, &text) } else { self.peer.bind(name, &text) },
            );
        }
        let code = Code { binding: Binding::Name, ..Code::element(name.clone(), at) };
        if place != at {
            return Ok(self.shared(traced));
        }
        if is_ideal && !is_written {
            let same = self.same(&Traced::computed(traced.value.clone(), code.clone()), &traced)?;
            self.expect(same);
        }
        let form = match traced.form {
            Form::Spanned(_, parts) => Form::Spanned(code, parts),
            _ => Form::Code(code),
        };
        Ok(Traced { value: traced.value, form, given: is_written || is_ideal })
    }
}
