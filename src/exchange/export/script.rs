//! A script being written: its lines, its rings and its intermediate values.

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::Library;
use super::names::Names;
use super::rings::Field;
use super::{Traceable, obstacle};
use crate::algebra::{Coefficients, Domain, Integer};
use crate::exchange::Peer;

pub type PlaceId = usize;

/// A polynomial ring of the peer's.
pub struct Place {
    pub key: u128,
    pub name: String,
    /// The statements that make it current.
    pub entry: String,
    pub field: Coefficients,
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Sum,
    Product,
    Atom,
    /// The name of a value that the script has defined.
    Name,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A polynomial, or something made of them.
    Element,
    /// A number or coefficient as written, which the peer does not yet take for a polynomial.
    Bare,
    /// Integers and truths, and lists of them. Once named they serve in every ring.
    Portable,
}

/// An expression in the peer's language.
#[derive(Clone)]
pub struct Code {
    pub text: String,
    /// The ring that must be current.
    pub place: PlaceId,
    pub binding: Binding,
    pub sort: Sort,
}

impl Code {
    pub fn element(text: String, place: PlaceId) -> Code {
        Code { text, place, binding: Binding::Atom, sort: Sort::Element }
    }

    pub fn portable(self) -> Code {
        Code { sort: Sort::Portable, ..self }
    }

    /// A polynomial as we print it.
    pub fn written(text: String, is_constant: bool, place: PlaceId) -> Code {
        let binding = match text.contains([' ', '-']) {
            true => Binding::Sum,
            false if text.contains(['*', '/', '^']) => Binding::Product,
            false => Binding::Atom,
        };
        Code { text, place, binding, sort: if is_constant { Sort::Bare } else { Sort::Element } }
    }

    /// The text, in brackets if it binds more loosely than `binding`.
    pub fn at_least(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }
}

pub struct Script {
    pub peer: Peer,
    pub names: Names,
    pub library: Library,
    pub lines: Vec<String>,
    pub places: Vec<Place>,
    pub current: Option<PlaceId>,
    pub fields: Vec<(Coefficients, Field)>,
    pub has_quotients: bool,
    /// What the statement in hand has asked the peer to confirm.
    pub expected: FxHashSet<(String, PlaceId)>,
    /// The name of each intermediate value, and the line that defines it.
    temporaries: FxHashMap<(String, PlaceId), (String, usize)>,
    count: usize,
}

/// A point that the script can go back to.
pub struct Mark {
    lines: usize,
    places: usize,
    fields: usize,
    current: Option<PlaceId>,
}

impl Script {
    pub fn new(peer: Peer, names: Names) -> Script {
        let (lines, places, fields, expected, temporaries) = Default::default();
        let library = Library::of(peer);
        Script {
            peer,
            names,
            library,
            lines,
            places,
            current: None,
            fields,
            has_quotients: false,
            expected,
            temporaries,
            count: 0,
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { lines: self.lines.len(), places: self.places.len(), fields: self.fields.len(), current: self.current }
    }

    pub fn go_back(&mut self, mark: &Mark) {
        if self.lines.len() > mark.lines {
            self.temporaries.retain(|_, (_, line)| *line < mark.lines);
        }
        self.lines.truncate(mark.lines);
        self.places.truncate(mark.places);
        self.fields.truncate(mark.fields);
        self.current = mark.current;
        self.expected.clear();
    }

    pub fn temporary_name(&mut self) -> String {
        self.count += 1;
        format!("doc{}", self.count)
    }

    pub fn enter(&mut self, place: PlaceId) {
        if self.current.replace(place) != Some(place) {
            self.lines.push(self.places[place].entry.clone());
        }
    }

    /// Adds a statement that runs in `place`.
    pub fn emit(&mut self, place: PlaceId, statement: String) {
        self.enter(place);
        self.lines.push(statement);
    }

    /// A call of one of the library's procedures.
    pub fn call(&self, procedure: &str, arguments: &[Code], at: PlaceId) -> Traceable<Code> {
        let name = format!("doc{procedure}");
        let is_large = self.places[at].field.characteristic() >= Integer::from(1 << 29);
        if self.peer == Peer::Singular && is_large && self.library.needs_factoring(&name) {
            return obstacle("Singular factors only in characteristic 0 or below 2^29");
        }
        let texts: Vec<&str> = arguments.iter().map(|code| code.text.as_str()).collect();
        Ok(Code::element(format!("{name}({})", texts.join(", ")), at))
    }

    pub fn list(&self, items: Vec<Code>, at: PlaceId) -> Code {
        Code::element(self.peer.list(&items.into_iter().map(|code| code.text).collect::<Vec<_>>()), at)
    }

    /// A bare number or coefficient as a polynomial.
    pub fn typed(&self, code: Code, at: PlaceId) -> Code {
        if code.sort == Sort::Bare { self.cast(&code, at) } else { code }
    }

    pub fn cast(&self, code: &Code, at: PlaceId) -> Code {
        Code::element(self.peer.element(&code.text, &self.places[at].name), at)
    }

    /// The value under a name, so that the peer computes it once.
    pub fn named(&mut self, code: Code) -> Code {
        if code.binding == Binding::Name {
            return code;
        }
        let Code { text, place, sort, .. } = self.typed(code.clone(), code.place);
        let key = (text, place);
        if !self.temporaries.contains_key(&key) {
            let name = self.temporary_name();
            self.emit(place, self.peer.bind(&name, &key.0));
            self.temporaries.insert(key.clone(), (name, self.lines.len() - 1));
        }
        Code { text: self.temporaries[&key].0.clone(), place, binding: Binding::Name, sort }
    }

    /// The value in another ring, by variable name.
    pub fn moved(&mut self, code: Code, to: PlaceId) -> Code {
        if code.place == to {
            return code;
        }
        let code = self.named(code);
        match code.sort {
            Sort::Portable => Code { place: to, ..code },
            _ => self.named(Code::element(self.peer.carried(&code.text, &self.places[code.place].name), to)),
        }
    }

    /// Makes the statement in hand depend on a condition.
    pub fn expect(&mut self, condition: Code) {
        if self.expected.insert((condition.text.clone(), condition.place)) {
            self.emit(condition.place, self.peer.expect(&condition.text));
        }
    }
}
