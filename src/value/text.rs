//! Long texts. Their parts are printed on several threads, and a basis may be left for the caller to write out as it
//! is printed, so that its text, which is often larger than the basis, is never held whole.

use std::io;
use std::ops::Range;
use std::sync::Arc;

use super::print::Printer;
use super::{Basis, Fallible, Value};
use crate::algebra::runtime;

/// Fewer terms than this are printed at once, on one thread.
const MANY_TERMS: usize = 20_000;
/// About how many bytes each thread prints before the texts are joined.
const WAVE_BYTES: usize = 1 << 20;
/// Nothing is postponed before the text is this long, so that a message can quote its start.
const QUOTED_BYTES: usize = 1 << 12;

/// Prints the entry with some index.
type Entry<'a> = &'a (dyn Fn(&mut Printer, usize) + Sync);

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
    pub fn fill_in(text: &str, parts: &[Postponed], write: &mut dyn FnMut(&str) -> io::Result<()>) -> io::Result<()> {
        let mut done = 0;
        for Postponed { offset, basis, elements } in parts {
            write(&text[std::mem::replace(&mut done, *offset)..*offset])?;
            let leads = basis.leading_monomials();
            for piece in in_waves(elements.clone(), &|printer, index| printer.basis_element(basis, index, &leads)) {
                write(&piece)?;
            }
        }
        write(&text[done..])
    }
}

/// The text of each entry, after a comma unless it is the first of all. A few are made at a time, on all threads.
fn in_waves(mut indices: Range<usize>, entry: Entry) -> impl Iterator<Item = String> {
    let text = move |index: usize| {
        Printer::whole().apart(|printer| {
            printer.write(if index > 0 { ", " } else { "" });
            entry(printer, index);
        })
    };
    let threads = runtime::threads();
    let mut share = 1;
    let wave = move || {
        let wave = indices.start..indices.end.min(indices.start + share * threads);
        if wave.is_empty() {
            return None;
        }
        indices.start = wave.end;
        let texts = runtime::parallel_map(wave, text);
        // The entries to come are likely to be as long as these. Each thread gets a few, to even out their times.
        let length = texts.iter().map(String::len).sum::<usize>().div_ceil(texts.len()).max(1);
        share = (WAVE_BYTES / length).clamp(threads.min(4), 4 * share);
        Some(texts)
    };
    std::iter::from_fn(wave).flatten()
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
        in_waves(0..count, entry).for_each(|piece| self.write(&piece));
        self.write(brackets[1]);
        Ok(())
    }

    pub(super) fn basis(&mut self, brackets: [&str; 2], basis: &Basis) -> Fallible<()> {
        let (leads, terms) = (basis.leading_monomials(), basis.engine.terms());
        let entry = |printer: &mut Printer, index: usize| printer.basis_element(basis, index, &leads);
        let size = terms + basis.len() * basis.free.as_ref().map_or(0, |free| free.rank());
        if size < MANY_TERMS || self.postponed.is_none() || !self.is_plain() {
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
