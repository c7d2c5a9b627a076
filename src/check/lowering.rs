//! The state of checking one expression.
//!
//! A mistake does not stop the pass, so that the editor still learns the rest of the statement's names. Only the first
//! is reported, and none if the statement depends on something broken.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::job::Slot;
use super::program::{DefinitionId, RingId, Traces};
use super::scope::{NameHash, hash_of};
use super::{Detail, Fact, Home, Job, Key, Node, Occurrence, Op, Program, RingInfo, Target, Task, View};
use crate::algebra::runtime::tick;
use crate::syntax::{Code, Diagnostic, Span};
use crate::value::{Failure, Type};

const MOST_ADVISED: usize = 1000;
/// What a statement looks up when it searches the rings that are not current. It is a keyword, and so nobody's name.
pub const ALL_RINGS: &str = "ring";

pub struct Typed {
    pub node: Node,
    pub fact: Fact,
}

impl Typed {
    pub fn new(op: Op, args: Vec<Typed>, span: Span, fact: Fact) -> Typed {
        tick(8);
        Typed { node: Node::new(op, args.into_iter().map(|arg| arg.node).collect(), span), fact }
    }

    pub fn leaf(op: Op, span: Span, fact: Fact) -> Typed {
        Typed::new(op, Vec::new(), span, fact)
    }
}

#[derive(Clone)]
pub struct Local {
    pub name: Box<str>,
    pub span: Span,
    pub fact: Fact,
}

/// What a pass learnt besides its tree.
#[derive(Default)]
pub struct Findings {
    pub error: Option<Diagnostic>,
    pub skipped: bool,
    pub occurrences: Vec<Occurrence>,
    pub looked_up: RefCell<Vec<NameHash>>,
    pub traces: Traces,
}

pub struct Lowering<'a> {
    pub program: &'a Program,
    pub text: &'a str,
    pub view: View,
    detail: Detail,
    pub locals: Vec<Local>,
    /// The new names of this statement.
    pub symbols: Vec<Box<str>>,
    /// Whether the new names in `found.traces` are in scope, and if so whether they come before the ring's variables.
    pub inherits_symbols: Option<bool>,
    /// In a recorded result: whether `i` is the square root of -1 even if the name is taken.
    pub recorded: Option<bool>,
    /// The ring whose order is being read.
    pub declaring: Option<RingInfo>,
    /// Whether this only tries out a fix, and so gives no advice of its own.
    pub is_trial: bool,
    pub found: Findings,
    dependencies: Vec<Key>,
    slots: FxHashMap<Key, Slot>,
    /// The values of those dependencies that are integer constants.
    pub constants: FxHashMap<Slot, crate::algebra::Integer>,
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a Program, text: &'a str, view: View, detail: Detail) -> Lowering<'a> {
        Lowering {
            program,
            text,
            view,
            detail,
            locals: Vec::new(),
            symbols: Vec::new(),
            inherits_symbols: None,
            recorded: None,
            declaring: None,
            is_trial: false,
            found: Findings::default(),
            dependencies: Vec::new(),
            slots: FxHashMap::default(),
            constants: FxHashMap::default(),
        }
    }

    /// The job, unless something went wrong.
    pub fn finish(self, task: Task, node: Node) -> (Option<Arc<Job>>, Findings) {
        let mut found = self.found;
        found.error = found.error.filter(|_| !found.skipped);
        let sound = found.error.is_none() && !found.skipped;
        (sound.then(|| Job::new(task, node, self.dependencies)), found)
    }

    pub fn slot(&mut self, key: Key) -> Slot {
        *self.slots.entry(key).or_insert_with(|| {
            self.dependencies.push(key);
            self.dependencies.len() - 1
        })
    }

    /// The definition that a name means here, and the statement that brought it in. A sound statement must learn of
    /// definitions in no other way, or it would not be checked again when they change.
    pub fn lookup(&self, name: &str) -> Option<(usize, DefinitionId)> {
        self.program.lookup_noting(&self.view, name, &|hash| self.note(hash))
    }

    /// The numbers of all the rings so far. The same holds of this as of [`lookup`](Self::lookup).
    pub fn all_rings(&self) -> std::ops::Range<RingId> {
        self.note(hash_of(ALL_RINGS));
        0..self.program.rings.len()
    }

    fn note(&self, looked_up: NameHash) {
        if self.detail == Detail::Names {
            self.found.looked_up.borrow_mut().push(looked_up);
        }
    }

    pub fn ring(&self, ring: RingId) -> &'a RingInfo {
        &self.program.rings[ring]
    }

    pub fn ring_slot(&mut self, ring: RingId) -> Slot {
        self.slot(self.ring(ring).key)
    }

    pub fn mention(&mut self, span: Span, target: Target) {
        if self.detail == Detail::Names {
            self.found.occurrences.push(Occurrence { span, target });
        }
    }

    /// Whether an error found now would go unreported, so that advice need not be worked out.
    pub fn has_failed(&self) -> bool {
        self.found.error.is_some() || self.found.skipped
    }

    /// Whether advice that takes a search is worth working out. Nobody reads it after hundreds of mistakes.
    pub fn wants_advice(&self) -> bool {
        !self.has_failed() && self.program.files[self.view.file].diagnostics.len() < MOST_ADVISED
    }

    /// Reports a mistake, and gives a tree that stands in for the expression.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Typed {
        let span = diagnostic.span;
        self.found.error.get_or_insert(diagnostic);
        Typed::leaf(Op::Bool(false), span, Fact::unknown())
    }

    pub fn fail_with(&mut self, span: Span, failure: Failure) -> Typed {
        self.fail(Diagnostic { hint: failure.hint, ..Diagnostic::error(failure.code, span, failure.message) })
    }

    /// Gives up on a statement that depends on a broken one.
    pub fn skip(&mut self, span: Span) -> Typed {
        self.found.skipped = true;
        Typed::leaf(Op::Bool(false), span, Fact::unknown())
    }

    /// Reports a `type` error unless the type is unknown or `fits`.
    pub fn expect(&mut self, typed: &Typed, wanted: &str, fits: impl Fn(&Type) -> bool) {
        if typed.fact.ty != Type::Any && !fits(&typed.fact.ty) {
            let message = format!("expected {wanted}, but this is {}", typed.fact.ty.noun());
            let listed = matches!(typed.fact.ty, Type::Ideal | Type::Module) && wanted == "a collection";
            let hint = listed.then(|| "`gens(I)` lists the generators".to_owned());
            self.fail(Diagnostic { hint, ..Diagnostic::error(Code::Type, typed.node.span, message) });
        }
    }

    /// The ring that the operands share.
    pub fn join<'t>(&mut self, operands: impl IntoIterator<Item = &'t Typed>) -> Home {
        let (mut sure, mut home): (Option<(RingId, Span)>, Home) = (None, Home::Plain);
        for operand in operands {
            match (sure, operand.fact.sure_ring(), operand.fact.home) {
                (Some(first), Some(ring), _) if first.0 != ring && !self.ring(first.0).is_like(self.ring(ring)) => {
                    self.mismatch(first, (ring, operand.node.span));
                }
                (None, Some(ring), _) => (sure, home) = (Some((ring, operand.node.span)), Home::Ring(ring)),
                (None, None, Home::Ring(ring)) => home = Home::Ring(ring),
                (None, None, open) if home == Home::Plain => home = open,
                _ => {}
            }
        }
        home
    }

    /// Blames whichever operand is not of the current ring.
    pub fn mismatch(&mut self, first: (RingId, Span), second: (RingId, Span)) {
        let is_current = |ring| self.view.ring.is_some_and(|current| self.ring(current).is_like(self.ring(ring)));
        let (stray, home) = if is_current(second.0) { (first, second) } else { (second, first) };
        self.misplaced(stray, home.0);
    }

    /// Reports that the value at a span, which lives in one ring, is wanted in another.
    pub fn misplaced(&mut self, (ring, span): (RingId, Span), wanted: RingId) {
        if self.has_failed() {
            return;
        }
        let (from, to) = (&self.ring(ring).name, &self.ring(wanted).name);
        let place = if from == to { "another ring named" } else { "the ring" };
        let message = format!("this belongs to {place} `{from}`, and is used in `{to}`");
        let mut diagnostic = Diagnostic::error(Code::RingMismatch, span, message);
        let named = self.lookup(to).map(|(_, id)| &self.program.definitions[id].fact);
        if named.is_some_and(|fact| {
            fact.ty == Type::Ring && fact.ring().is_some_and(|r| self.ring(r).is_like(self.ring(wanted)))
        }) {
            diagnostic = diagnostic
                .with_hint(format!("`{to}(f)` carries `f` over by variable name"))
                .with_rewrite(span, format!("{to}({})", span.of(self.text)));
        }
        self.fail(diagnostic);
    }

    /// For a value that needs a ring: its home, and the ring to use if the operands supply none, as an empty
    /// collection or its sum does not.
    pub fn house<'t>(&mut self, operands: impl IntoIterator<Item = &'t Typed>) -> (Home, Option<Slot>) {
        let home = self.join(operands);
        self.found.skipped |= self.view.ring_broken && home == Home::Plain;
        let ring = if let Home::Ring(ring) = home { Some(ring) } else { self.view.ring };
        let slot = ring.map(|ring| self.ring_slot(ring));
        (if home == Home::Plain { ring.map_or(Home::Plain, Home::Ring) } else { home }, slot)
    }
}
