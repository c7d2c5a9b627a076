//! What the checker knows of a value.

use super::program::RingId;
use crate::value::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// No ring: a plain number, or a polynomial in a new name alone.
    Plain,
    Ring(RingId),
    /// In a function's body: wherever the argument with this index lives.
    OfArgument(usize),
    /// In a function's body: the source of the map that is the argument with this index.
    OfSource(usize),
    Unknown,
}

impl Home {
    /// Whether it is left to a function's arguments.
    pub(super) fn is_open(self) -> bool {
        !matches!(self, Home::Plain | Home::Ring(_))
    }
}

/// Whether other right answers exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Unique,
    /// One of many, which a recorded result is checked against by definition.
    Whole,
    /// A part of one of many.
    Part,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub ty: Type,
    /// For a ring, itself; for a map, its target; for a function, its result's.
    pub home: Home,
    /// For a map.
    pub(super) source: Option<RingId>,
    pub(super) choice: Choice,
}

impl Fact {
    pub fn new(ty: Type, home: Home) -> Fact {
        let home = if ty.is_plain() { Home::Plain } else { home };
        Fact { ty, home, source: None, choice: Choice::Unique }
    }

    pub fn plain(ty: Type) -> Fact {
        Fact::new(ty, Home::Plain)
    }

    pub fn unknown() -> Fact {
        Fact::new(Type::Any, Home::Unknown)
    }

    pub fn ring(&self) -> Option<RingId> {
        if let Home::Ring(ring) = self.home { Some(ring) } else { None }
    }

    /// The ring, unless the value might yet turn out to be plain.
    pub(super) fn sure_ring(&self) -> Option<RingId> {
        self.ring().filter(|_| self.ty.is_known())
    }

    /// Where the arguments of this map live.
    pub(super) fn source_home(&self) -> Home {
        match (self.source, self.home) {
            (Some(ring), _) => Home::Ring(ring),
            (None, Home::OfArgument(index)) => Home::OfSource(index),
            (None, _) => Home::Unknown,
        }
    }

    /// A part of this value, of the given type.
    pub(super) fn part(&self, ty: Type) -> Fact {
        let choice = if self.choice == Choice::Unique { Choice::Unique } else { Choice::Part };
        Fact { choice, source: self.source, ..Fact::new(ty, self.home) }
    }

    /// The entry at `index` of this tuple or list.
    pub(super) fn entry(&self, index: usize) -> Fact {
        match &self.ty {
            Type::Tuple(parts) => self.part(parts.get(index).cloned().unwrap_or(Type::Any)),
            other => self.part(other.element().unwrap_or(Type::Any)),
        }
    }
}
