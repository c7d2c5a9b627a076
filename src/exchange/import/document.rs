//! The document being written, and what the source's names stand for in it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::term::{Listing, Sort, Term};
use super::{Dialect, Translated, refuse};
use crate::syntax::{is_letter, is_word_part};
use crate::value::names::canonical;

/// Our keywords, and the names that translations use.
const RESERVED: &str = "ring use poly ideal let assert import for in if then else and or not true false order QQ GF \
                        lex grlex grevlex neglex neggrlex neggrevlex block weights matrix_order pot groebner gens vars lt \
                        intersect quotient saturate eliminate radical diff subst homogenize matrix minors det transpose \
                        lm lc len terms dim codim degree reduce map kernel jacobian factor rank trace resultant betti \
                        resolution leading_ideal hilbert_function is_prime is_primary is_homogeneous minimal_primes \
                        primary_decomposition associated_primes";

/// The name of a ring that the source makes only to build another.
pub const UNNAMED_BASE: &str = "Base@";

pub type RingId = usize;
pub type DefinitionId = usize;

/// How the source grades a ring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grading {
    /// Each variable has degree 1, there and here.
    Standard,
    /// By the same weights as we do.
    Weighted,
    Other,
}

#[derive(Clone)]
pub struct Ring {
    pub definition: DefinitionId,
    /// As the source spells them.
    pub variables: Vec<String>,
    /// The parameters and roots of its field, likewise.
    pub constants: Vec<String>,
    /// How we write its field.
    pub field: String,
    pub is_quotient: bool,
    pub grading: Grading,
    /// Whether its order is known to put every variable above 1.
    pub is_global: bool,
    /// Whether its order is known to compare total degrees first.
    pub is_by_degree: bool,
}

impl Ring {
    /// A polynomial ring with the standard grading and a global order.
    pub fn new(field: String, variables: Vec<String>) -> Ring {
        let (constants, grading) = (Vec::new(), Grading::Standard);
        Ring {
            definition: 0,
            variables,
            constants,
            field,
            is_quotient: false,
            grading,
            is_global: true,
            is_by_degree: false,
        }
    }
}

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
    spellings: FxHashMap<String, String>,
    owners: FxHashMap<String, String>,
    /// Every word of the source, which no new name may be.
    pub words: FxHashSet<String>,
    /// The definitions that need a name of their own.
    pub hidden: FxHashSet<DefinitionId>,
    /// The names that an untranslated statement may have assigned. Such a name is no variable and no monomial.
    pub unknown: FxHashSet<String>,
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
}

pub struct Mark {
    lines: usize,
    used: Vec<RingId>,
    written_ring: Option<RingId>,
}

impl Document {
    pub fn new(dialect: Dialect, hidden: FxHashSet<DefinitionId>) -> Document {
        Document { dialect, knows_ring: true, hidden, ..Document::default() }
    }

    pub fn text(&self) -> String {
        self.lines.iter().flat_map(|line| [line, "\n"]).collect()
    }

    pub fn mark(&self) -> Mark {
        Mark { lines: self.lines.len(), used: self.used.clone(), written_ring: self.written_ring }
    }

    pub fn go_back(&mut self, mark: Mark) {
        self.lines.truncate(mark.lines);
        (self.used, self.written_ring) = (mark.used, mark.written_ring);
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

    pub fn require_ring(&self) -> Translated<RingId> {
        self.current().ok_or_else(|| "its ring is not known".to_owned())
    }

    /// Our spelling of a name: the same, unless it is taken or would be read as something else.
    pub fn spelling(&mut self, name: &str) -> String {
        if let Some(known) = self.spellings.get(name) {
            return known.clone();
        }
        let subscript = if name.contains(")(") { "_" } else { "" };
        let plain = name.replace('(', subscript).replace('\'', "p").replace([')', '@'], "");
        let plain: String = plain.chars().map(|c| if is_word_part(c) { c } else { '_' }).collect();
        let plain = if plain.starts_with(|c| c != '_' && is_letter(c)) { plain } else { format!("v{plain}") };
        let own = self.unused(&plain, name);
        self.owners.insert(canonical(&own).into_owned(), name.to_owned());
        self.spellings.insert(name.to_owned(), own.clone());
        own
    }

    fn unused(&self, wanted: &str, source: &str) -> String {
        let is_free = |name: &String| {
            (name == source || !self.words.contains(name))
                && !self.owners.contains_key(canonical(name).as_ref())
                && !RESERVED.split_whitespace().any(|word| word == name)
        };
        let numbered = (2..).map(|n| format!("{wanted}_v{n}"));
        [wanted.to_owned(), format!("{wanted}_")].into_iter().chain(numbered).find(is_free).unwrap_or_default()
    }

    /// Gives a name of the source another spelling than its own, unless it has one already.
    pub fn respell(&mut self, name: &str) {
        if !self.spellings.contains_key(name) {
            let own = self.spelling(&format!("{name}_"));
            self.spellings.insert(name.to_owned(), own);
        }
    }

    pub fn spellings(&mut self, names: &[String]) -> String {
        names.iter().map(|name| self.spelling(name)).collect::<Vec<_>>().join(", ")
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
        let own = self.definitions[id].clone();
        if self.latest.get(&own) != Some(&id) || self.is_variable_here(&own) {
            self.hidden.insert(id);
        }
        own
    }

    pub fn ring_name(&mut self, ring: RingId) -> String {
        self.refer(self.rings[ring].definition)
    }

    /// The value of a name of the source, as seen from `ring`.
    pub fn lookup(&mut self, name: &str, ring: Option<RingId>) -> Option<Term> {
        let found = [ring, None].into_iter().find_map(|ring| self.scope.get(&(ring, name.to_owned())));
        let (id, term) = found?.clone();
        Some(id.map_or(term.clone(), |id| term.written(self.refer(id))))
    }

    /// Lets a name of the source stand for a ring or field, for which our document needs no statement.
    pub fn alias(&mut self, name: &str, term: Term) {
        self.functions.remove(name);
        self.scope.insert((None, name.to_owned()), (None, term));
    }

    pub fn undefine(&mut self, name: &str) {
        self.scope.remove(&(None, name.to_owned()));
        self.functions.remove(name);
        self.unknown.remove(super::distrust::stem(name));
    }

    pub fn define(&mut self, name: &str, term: Term) {
        if term.sort == Sort::Matrix && term.ring.is_none() {
            // A matrix of numbers would take the current ring here, and in the source it joins any.
            self.comment(&format!("`{name}` is {}, and is written out where it is used.", term.text));
            return self.alias(name, term);
        }
        self.functions.remove(name);
        let ring = term.ring.or(self.current());
        ring.into_iter().for_each(|ring| self.write_in(ring));
        let id = self.new_definition(name);
        let keyword = match term.sort {
            Sort::Generators(Listing::Basis) => "let",
            Sort::Ideal(_) | Sort::Generators(_) => "ideal",
            Sort::Poly | Sort::Constant if term.ring.is_some() => "poly",
            _ => "let",
        };
        let text = if term.sort == Sort::Generators(Listing::Basis) {
            format!("groebner({})", term.text)
        } else {
            term.text.clone()
        };
        self.lines.push(format!("{keyword} {} = {text}", self.definitions[id]));
        self.current().into_iter().for_each(|ring| self.write_in(ring));
        let home = term.ring.filter(|_| self.dialect == Dialect::Singular && !matches!(term.sort, Sort::Integer(_)));
        self.scope.insert((home, name.to_owned()), (Some(id), term));
    }

    /// Writes `ring name = declaration`, and makes it current.
    pub fn declare(&mut self, name: &str, declaration: &str, ring: Ring) -> RingId {
        let id = self.rings.len();
        self.rings.push(ring);
        self.written_ring = Some(id);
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
        let declaration = format!("{} / {}", self.take_declaration(base), ideal.atom());
        Ok(self.declare(name, &declaration, Ring { is_quotient: true, ..self.rings[base].clone() }))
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
            self.written_ring = Some(ring);
        }
    }

    /// Writes a statement that is to be read in `ring`.
    pub fn write(&mut self, ring: Option<RingId>, statement: String) {
        ring.into_iter().for_each(|ring| self.write_in(ring));
        self.lines.push(statement);
    }

    pub fn is_definition(&self, own: &str) -> bool {
        self.latest.contains_key(own) && !self.is_variable_here(own)
    }

    /// Whether the source has left this name its own system's meaning.
    pub fn is_built_in(&mut self, name: &str) -> bool {
        !self.unknown.contains(name) && !self.functions.contains_key(name) && self.name(name).is_none()
    }
}
