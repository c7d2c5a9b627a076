//! Long texts. Their parts are printed on several threads, and a basis may be left for the caller to write out as it
//! is printed, so that its text, which is often larger than the basis, is never held whole.

use std::io;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::print::Printer;
use super::{Basis, Fallible, Value};
use crate::algebra::runtime;

/// Fewer terms than this are printed at once, on one thread.
const MANY_TERMS: usize = 20_000;
/// About how many terms a thread prints at a time.
const PIECE_TERMS: usize = 2000;
/// Nothing is postponed before the text is this long, so that a message can quote its start.
const QUOTED_BYTES: usize = 1 << 12;

/// Prints the entry with some index.
type Entry<'a> = &'a (dyn Fn(&mut Printer, usize) + Sync);

/// Takes a long text piece by piece, on whichever thread has made the piece.
pub type Sink<'a> = &'a mut (dyn FnMut(&str) -> io::Result<()> + Send);

/// The last elements of a basis, which belong at an offset of a text.
#[derive(Clone)]
pub struct Postponed {
    offset: usize,
    basis: Arc<Basis>,
    elements: Range<usize>,
}

impl Value {
    /// The [`text`](Self::text) without most of each large basis in it, and what is left out. All that can fail or that
    /// rests on a randomised step has been done.
    pub fn text_postponing(&self) -> Fallible<(String, Vec<Postponed>)> {
        let mut printer = Printer::whole();
        printer.postponed = Some(Vec::new());
        printer.value(self)?;
        Ok((printer.text, printer.postponed.unwrap_or_default()))
    }
}

impl Postponed {
    /// Gives `write` the whole text, piece by piece, with the `parts` that were left out of it.
    pub fn fill_in(text: &str, parts: &[Postponed], write: Sink) -> io::Result<()> {
        let mut done = 0;
        for Postponed { offset, basis, elements } in parts {
            write(&text[std::mem::replace(&mut done, *offset)..*offset])?;
            let leads = basis.leading_monomials();
            let entry = |printer: &mut Printer, index: usize| printer.basis_element(basis, index, &leads);
            in_pieces(elements.clone(), printed_size(basis), &entry, write)?;
        }
        write(&text[done..])
    }
}

/// About how many terms and zeros a basis prints.
fn printed_size(basis: &Basis) -> usize {
    basis.engine.terms() + basis.len() * basis.free.as_ref().map_or(0, |free| free.rank())
}

/// Gives `write` the text of each entry, after a comma unless it is the first of all. They have about so many `terms`.
/// Threads print the later ones while the earlier ones are being written.
fn in_pieces(indices: Range<usize>, terms: usize, entry: Entry, write: Sink) -> io::Result<()> {
    let (count, failure) = ((PIECE_TERMS.saturating_mul(indices.len()) / terms.max(1)).max(1), OnceLock::new());
    let print = |first: usize| {
        Printer::whole().apart(|printer| {
            for index in (first..indices.end).take(if failure.get().is_none() { count } else { 0 }) {
                printer.write(if index > 0 { ", " } else { "" });
                entry(printer, index);
            }
        })
    };
    runtime::pipeline(true, indices.clone().step_by(count), print, |piece| {
        if failure.get().is_none()
            && let Err(error) = write(&piece)
        {
            failure.get_or_init(|| error);
        }
    });
    failure.into_inner().map_or(Ok(()), Err)
}

impl Printer {
    /// Writes entries between two brackets, with commas. They have about so many `terms` in all.
    pub(super) fn each(&mut self, brackets: [&str; 2], count: usize, terms: usize, entry: Entry) -> Fallible<()> {
        if terms < MANY_TERMS || runtime::threads() == 1 || !self.is_plain() {
            return self.listed(brackets, 0..count, |printer, index| {
                entry(printer, index);
                Ok(())
            });
        }
        self.write(brackets[0]);
        let append = &mut |piece: &str| {
            self.write(piece);
            Ok(())
        };
        in_pieces(0..count, terms, entry, append).expect("a string takes every piece");
        self.write(brackets[1]);
        Ok(())
    }

    pub(super) fn basis(&mut self, brackets: [&str; 2], basis: &Basis) -> Fallible<()> {
        let (leads, terms) = (basis.leading_monomials(), basis.engine.terms());
        let entry = |printer: &mut Printer, index: usize| printer.basis_element(basis, index, &leads);
        if printed_size(basis) < MANY_TERMS || self.postponed.is_none() || !self.is_plain() {
            return self.each(brackets, basis.len(), terms, &entry);
        }
        self.write(brackets[0]);
        let mut elements = 0..basis.len();
        while self.text.len() < QUOTED_BYTES
            && let Some(index) = elements.next()
        {
            self.write(if index > 0 { ", " } else { "" });
            entry(self, index);
        }
        let rest = Postponed { offset: self.text.len(), basis: Arc::new(basis.without_values()), elements };
        self.postponed.get_or_insert_default().push(rest);
        self.write(brackets[1]);
        Ok(())
    }

    /// A whole polynomial that was lifted goes straight from the engine's form to its text.
    fn basis_element(&mut self, basis: &Basis, index: usize, leads: &[Vec<u32>]) {
        if let Some(free) = &basis.free {
            let column = free.decode_entries(&basis.element(index)).into_iter().collect();
            return self.vector(&basis.ring, free.rank(), &column);
        }
        let (start, names) = (self.text.len(), &basis.ring.variables);
        self.term(true, "1", false, names, &leads[index]);
        let is_written = self.is_plain()
            && basis.tail_texts(index, |coefficient, monomial| self.term(false, coefficient, false, names, monomial));
        if !is_written {
            self.text.truncate(start);
            self.element(&basis.ring, &basis.element(index));
        }
    }
}
