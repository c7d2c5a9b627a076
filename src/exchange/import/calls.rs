//! Calls of the source's own functions, which are written out, and the way to each system's built-in ones.

use super::document::Document;
use super::term::{LONGEST_TEXT, Term};
use super::{Dialect, Translated, refuse};

/// How deeply calls may nest.
const MOST_CALLS_WITHIN: usize = 8;

/// A local value whose text is longer than this gets a definition of its own.
const LONGEST_LOCAL: usize = 100;

/// Why the rest of a body is passed over.
#[derive(Clone)]
pub enum Jump {
    Break,
    Return(Term),
}

impl Document {
    /// A built-in function or operator, on values. Those of Sage and Magma go by Macaulay2's names.
    pub fn function(&mut self, name: &str, arguments: &[Term]) -> Translated<Term> {
        let value = match self.dialect {
            Dialect::Singular => self.singular_function(name, arguments),
            _ => self.macaulay2_function(name, arguments),
        };
        value.and_then(bounded)
    }

    /// Counts one call or one pass of a loop against what a statement may write out.
    pub fn step(&mut self) -> Translated<()> {
        self.calls_left = self.calls_left.checked_sub(1).ok_or("it makes too many calls or passes")?;
        Ok(())
    }

    /// Runs the body of a function, which sees its own local names and not those of its caller.
    pub fn in_function(&mut self, body: impl FnOnce(&mut Self) -> Translated<Term>) -> Translated<Term> {
        if self.calls_within == MOST_CALLS_WITHIN {
            return refuse("its calls nest too deeply");
        }
        let callers = std::mem::take(&mut self.locals);
        self.calls_within += 1;
        let value = body(self);
        (self.locals, self.calls_within) = (callers, self.calls_within - 1);
        value.and_then(bounded)
    }

    /// The value of a body that has just run, which may have left by `return`.
    pub fn returned(&mut self, last: Term) -> Translated<Term> {
        match self.jump.take() {
            Some(Jump::Return(value)) => Ok(value),
            Some(Jump::Break) => refuse("its `break` is outside a loop"),
            None => Ok(last),
        }
    }

    /// A value as a local name holds it.
    pub fn held(&mut self, value: Term) -> Translated<Term> {
        match value.known_integer() {
            Some(known) => Ok(Term::integer(known)),
            None if value.text.len() > LONGEST_LOCAL && value.is_value() && value.ring.is_some() => self.named(value),
            None => bounded(value),
        }
    }

    /// Gives a name a value: the local one if there is one, and else the global one.
    pub fn assign(&mut self, name: &str, value: Term) -> Translated<()> {
        self.effects += 1;
        match self.locals.iter().rposition(|(own, _)| own == name) {
            Some(place) => self.locals[place].1 = self.held(value)?,
            None => self.bind(name, bounded(value)?),
        }
        Ok(())
    }

    /// The value of something that the source may not evaluate at all, so that it must change and assert nothing.
    pub fn without_effects(&mut self, evaluate: impl FnOnce(&mut Self) -> Translated<Term>) -> Translated<Term> {
        let before = self.effects;
        let value = evaluate(self)?;
        if self.effects == before && self.jump.is_none() {
            Ok(value)
        } else {
            refuse("what it does depends on a computed value")
        }
    }
}

pub fn bounded(value: Term) -> Translated<Term> {
    if value.text.len() > LONGEST_TEXT && value.items.is_none() || value.text.len() > 100 * LONGEST_TEXT {
        return refuse("it is too long when written out");
    }
    Ok(value)
}
