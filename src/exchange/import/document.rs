//! The document being written, and what the source's names stand for in it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::Jump;
use super::rings::{Ring, RingId};
use super::showing::caveat;
use super::term::{Listing, Sort, Term};
use super::{Dialect, Translated, refuse};
use crate::value::names::canonical;

/// The name of a ring that the source makes only to build another.
pub const UNNAMED_BASE: &str = "Base@";

pub type DefinitionId = usize;

#[derive(Default)]
pub struct Document {
    pub dialect: Dialect,
    lines: Vec<String>,
    pub rings: Vec<Ring>,
    /// The source's rings in the order in which they were last made current.
    pub used: Vec<RingId>,
    /// False when a statement that was not translated may have changed the current ring.
    pub knows_ring: bool,
    /// The current ring of our document.
    written_ring: Option<RingId>,
    /// Our name for each definition.
    pub definitions: Vec<String>,
    /// The value of each name of the source. In Singular most names belong to one ring.
    pub scope: FxHashMap<(Option<RingId>, String), (Option<DefinitionId>, Term)>,
    /// The definition that each of our names now means.
    latest: FxHashMap<String, DefinitionId>,
    /// Our spelling of each name of the source, and the source's for each of ours.
    pub spellings: FxHashMap<String, String>,
    pub owners: FxHashMap<String, String>,
    /// Every word of the source, which no new name may be.
    pub words: FxHashSet<String>,
    /// The definitions that need a name of their own.
    pub hidden: FxHashSet<DefinitionId>,
    /// The names that an untranslated statement may have assigned. Such a name is no variable and no monomial.
    pub unknown: FxHashSet<String>,
    /// Those of them that it may have given a value by `=`, rather than made variables.
    pub assigned: FxHashSet<String>,
    /// Those of them that hold no ring.
    pub other_than_rings: FxHashSet<String>,
    /// The text of each function that is written out where it is called.
    pub functions: FxHashMap<String, String>,
    /// The text of every procedure or function, which says what a call may change.
    pub procedures: FxHashMap<String, String>,
    /// The parameters of the loops and the function being written out, innermost last.
    pub locals: Vec<(String, Term)>,
    pub calls_within: usize,
    /// How many more calls the statement may make.
    pub calls_left: usize,
    /// Whether a ring that the source makes only to take its quotient stays current, and so needs its own line.
    pub keeps_base: bool,
    /// How many loops and functions the translation is inside.
    pub nesting: usize,
    pub jump: Option<Jump>,
    /// A count of the lines written and the names assigned.
    pub effects: usize,
    /// The definitions whose names stand in text that is yet to be written.
    pub referred: FxHashSet<DefinitionId>,
    /// Whether one of the next statements asks for the value of this one.
    pub is_output_wanted: bool,
    /// The condition of Singular's last `if`, while an `else` may follow.
    pub last_condition: Option<bool>,
    /// The ring in which matrices of integers are computed.
    pub numbers: Option<RingId>,
}

pub struct Mark {
    lines: usize,
    used: Vec<RingId>,
    written_ring: Option<RingId>,
    numbers: Option<RingId>,
}

impl Document {
    pub fn new(dialect: Dialect, hidden: FxHashSet<DefinitionId>) -> Document {
        Document { dialect, knows_ring: true, hidden, ..Document::default() }
    }

    pub fn text(&self) -> String {
        self.lines.iter().flat_map(|line| [line, "\n"]).collect()
    }

    pub fn mark(&self) -> Mark {
        Mark {
            lines: self.lines.len(),
            used: self.used.clone(),
            written_ring: self.written_ring,
            numbers: self.numbers,
        }
    }

    pub fn go_back(&mut self, mark: Mark) {
        self.lines.truncate(mark.lines);
        (self.used, self.written_ring, self.numbers) = (mark.used, mark.written_ring, mark.numbers);
    }

    pub fn gap(&mut self) {
        self.lines.extend(self.lines.last().is_some_and(|last| !last.is_empty()).then(String::new));
    }

    fn commented(&mut self, prefix: &str, text: &str) {
        let clean = |line: &str| line.replace(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c), " ");
        self.lines.extend(text.lines().map(|line| format!("{prefix}{}", clean(line)).trim_end().to_owned()));
    }

    pub fn comment(&mut self, text: &str) {
        self.commented("# ", text.trim_matches(['/', '-', '*']).trim());
    }

    /// Keeps a statement as a marked comment.
    pub fn leave(&mut self, statement: &str, reason: &str) {
        self.commented("# ", &format!("Not translated: {reason}."));
        self.commented("#     ", statement);
    }

    pub fn current(&self) -> Option<RingId> {
        self.used.last().copied().filter(|_| self.knows_ring)
    }

    /// The ring of a value that is made of numbers alone. Only Singular takes the current one.
    pub fn implied_ring(&self) -> Option<RingId> {
        self.current().filter(|_| self.dialect == Dialect::Singular)
    }

    pub fn require_ring(&self) -> Translated<RingId> {
        self.current().ok_or_else(|| "its ring is not known".to_owned())
    }

    fn is_variable_here(&self, own: &str) -> bool {
        let (Some(ring), Some(name)) = (self.written_ring, self.owners.get(canonical(own).as_ref())) else {
            return false;
        };
        self.rings[ring].variables.contains(name) || self.rings[ring].constants.contains(name)
    }

    fn new_definition(&mut self, name: &str) -> DefinitionId {
        let (id, mut own) = (self.definitions.len(), self.spelling(name));
        if self.hidden.contains(&id) {
            own = self.unused(&own, name);
            self.owners.insert(canonical(&own).into_owned(), own.clone());
        } else if self.is_variable_here(&own) {
            self.hidden.insert(id);
        }
        self.latest.insert(own.clone(), id);
        self.definitions.push(own);
        id
    }

    fn refer(&mut self, id: DefinitionId) -> String {
        self.referred.insert(id);
        self.keep_in_sight(id);
        self.definitions[id].clone()
    }

    /// Marks a definition that its name no longer means, so that the next pass names it apart.
    fn keep_in_sight(&mut self, id: DefinitionId) {
        let own = &self.definitions[id];
        if self.latest.get(own) != Some(&id) || self.is_variable_here(own) {
            self.hidden.insert(id);
        }
    }

    /// Starts a statement, at which no text is pending unless a loop or a function holds it.
    pub fn start_statement(&mut self) {
        if self.locals.is_empty() && self.calls_within == 0 {
            self.referred.clear();
        }
    }

    /// Comes before each line that is written, whose names must still mean what they did when they were looked up.
    fn check_references(&mut self) {
        self.referred.clone().into_iter().for_each(|id| self.keep_in_sight(id));
        self.effects += 1;
    }

    /// Makes a ring our document's current one. Its variables hide the definitions of those names for good.
    fn enter(&mut self, ring: RingId) {
        self.written_ring = Some(ring);
        for name in self.rings[ring].variables.iter().chain(&self.rings[ring].constants) {
            self.spellings.get(name).and_then(|own| self.latest.remove(own));
        }
    }

    pub fn ring_name(&mut self, ring: RingId) -> String {
        self.refer(self.rings[ring].definition)
    }

    /// The value of a global name of the source that no local one hides, as seen from `ring`.
    pub fn lookup(&mut self, name: &str, ring: Option<RingId>) -> Option<Term> {
        if self.locals.iter().any(|(own, _)| own == name) {
            return None;
        }
        let found = [ring, None].into_iter().find_map(|ring| self.scope.get(&(ring, name.to_owned())));
        let (id, term) = found?.clone();
        Some(id.map_or(term.clone(), |id| term.written(self.refer(id))))
    }

    /// Lets a name of the source stand for a value, for which our document needs no statement.
    pub fn alias(&mut self, name: &str, term: Term) {
        self.functions.remove(name);
        self.scope.remove(&(self.current(), name.to_owned()));
        self.scope.insert((None, name.to_owned()), (None, term));
    }

    pub fn undefine(&mut self, name: &str) {
        self.scope.remove(&(None, name.to_owned()));
        self.functions.remove(name);
        self.assigned.remove(name);
        self.unknown.remove(super::distrust::stem(name));
    }

    /// Gives a global name of the source a value.
    pub fn bind(&mut self, name: &str, term: Term) {
        match term.known_integer().filter(|_| self.nesting > 0) {
            Some(counter) => self.alias(name, Term::integer(counter)),
            None if !term.is_value() => self.alias(name, term),
            None if term.ring.is_none() && term.text.contains("matrix(") => {
                // A matrix of numbers would take the current ring here, and in the source it joins any.
                self.comment(&format!("`{name}` is {}, and is written out where it is used.", term.text));
                self.alias(name, term);
            }
            None => self.define(name, term),
        }
    }

    pub fn define(&mut self, name: &str, term: Term) {
        let ring = term.ring.or(self.current());
        ring.into_iter().for_each(|ring| self.write_in(ring));
        let keyword = match term.sort {
            Sort::Generators(Listing::Basis) | Sort::Listed(Listing::Basis) => "let",
            Sort::Ideal(_) | Sort::Generators(_) | Sort::Listed(_) => "ideal",
            Sort::Poly | Sort::Constant if term.ring.is_some() => "poly",
            _ => "let",
        };
        let is_basis = matches!(term.sort, Sort::Generators(Listing::Basis) | Sort::Listed(Listing::Basis));
        let text = if is_basis { format!("groebner({})", term.text) } else { term.text.clone() };
        self.check_references();
        let id = self.new_definition(name);
        self.lines.push(format!("{keyword} {} = {text}{}", self.definitions[id], caveat(&term)));
        self.current().into_iter().for_each(|ring| self.write_in(ring));
        let term = if term.is_plain() { term.without_ring() } else { term };
        let home = term.ring.filter(|&ring| self.dialect == Dialect::Singular && Some(ring) != self.numbers);
        self.functions.remove(name);
        self.scope.remove(&(self.current(), name.to_owned()));
        self.scope.insert((home, name.to_owned()), (Some(id), term));
    }

    /// Writes `ring name = declaration`, and makes it current.
    pub fn declare(&mut self, name: &str, declaration: &str, ring: Ring) -> RingId {
        let id = self.rings.len();
        self.rings.push(ring);
        self.check_references();
        self.enter(id);
        let definition = self.new_definition(name);
        self.rings[id].definition = definition;
        self.lines.push(format!("ring {} = {declaration}", self.definitions[definition]));
        self.alias(name, Term::ring(id));
        self.make_current(id);
        id
    }

    /// `ring name = base / ideal`.
    pub fn declare_quotient(&mut self, name: &str, base: RingId, ideal: &Term) -> Translated<RingId> {
        if ideal.ring.is_some_and(|ring| ring != base) {
            return refuse("the ideal belongs to another ring");
        }
        let lines = self.lines.len();
        let declaration = format!("{} / {}", self.take_declaration(base), ideal.atom());
        let named_base = Some(base).filter(|_| self.lines.len() == lines);
        Ok(self.declare(name, &declaration, Ring { is_quotient: true, base: named_base, ..self.rings[base].clone() }))
    }

    /// The name of a ring; or if the source gave it none and it is the last line, what that line declared.
    fn take_declaration(&mut self, ring: RingId) -> String {
        let name = self.ring_name(ring);
        let is_unnamed = !self.keeps_base && self.spellings.get(UNNAMED_BASE) == Some(&name);
        let start = format!("ring {name} = ");
        let last = self.lines.pop_if(|last| is_unnamed && last.starts_with(&start));
        last.map_or(name, |line| line[start.len()..].to_owned())
    }

    pub fn make_current(&mut self, ring: RingId) {
        self.used.retain(|&other| other != ring);
        self.used.push(ring);
        self.knows_ring = true;
        self.write_in(ring);
    }

    fn write_in(&mut self, ring: RingId) {
        if self.written_ring != Some(ring) {
            let line = format!("use {}", self.ring_name(ring));
            let is_unneeded = self.lines.last().is_some_and(|last| last.starts_with("use "));
            self.lines.truncate(self.lines.len() - usize::from(is_unneeded));
            self.lines.push(line);
            self.enter(ring);
        }
    }

    /// Writes a statement that is to be read in `ring`.
    pub fn write(&mut self, ring: Option<RingId>, statement: String) {
        ring.into_iter().for_each(|ring| self.write_in(ring));
        self.check_references();
        self.lines.push(statement);
    }

    /// The ring in which a value is shown. That of a matrix of integers has no variables.
    pub fn ring_for(&mut self, value: &Term) -> Option<RingId> {
        let needs_numbers = value.ring.is_none() && value.text.contains("matrix(");
        if needs_numbers { Some(self.ring_of_numbers()) } else { value.ring }
    }

    pub fn ring_of_numbers(&mut self) -> RingId {
        if let Some(ring) = self.numbers {
            return ring;
        }
        let before = (self.used.clone(), self.knows_ring);
        let ring = self.declare("Numbers@", "QQ[]", Ring::new("QQ".into(), Vec::new()));
        (self.used, self.knows_ring, self.numbers) = (before.0, before.1, Some(ring));
        ring
    }

    pub fn is_definition(&self, own: &str) -> bool {
        self.latest.contains_key(own) && !self.is_variable_here(own)
    }

    /// Whether the source has left this name its own system's meaning.
    pub fn is_built_in(&mut self, name: &str) -> bool {
        !self.unknown.contains(name) && !self.functions.contains_key(name) && self.name(name).is_none()
    }
}
