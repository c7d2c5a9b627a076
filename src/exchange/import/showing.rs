//! Showing and asserting values. Where ours may differ from the source's by a choice, a comment on the line says so.

use super::document::Document;
use super::term::{Binding, Entry, Graded, Listing, Sort, Term};
use super::{Translated, refuse};

/// The names under which each system keeps the last values that it showed, the latest first.
pub const MACAULAY2_OUTPUTS: &[&str] = &["oo", "ooo", "oooo"];
pub const SINGULAR_OUTPUTS: &[&str] = &["_"];

const OTHER_GENERATORS: &str = "  # The source may choose other generators.";

/// The comment that ends the line of a value which is the source's only up to a choice.
pub fn caveat(term: &Term) -> &'static str {
    match term.sort {
        Sort::Generators(_) | Sort::Listed(_) | Sort::Columns(_) | Sort::Transposed => OTHER_GENERATORS,
        Sort::Associate => "  # The source may scale it otherwise.",
        // A decomposition is a set already.
        Sort::Unordered(Entry::Ideal | Entry::Component) if !term.text.starts_with('[') => "",
        Sort::Shuffled | Sort::Unordered(_) => "  # The source may order it otherwise.",
        Sort::Presentation => "  # The source may choose other bases.",
        Sort::Presented | Sort::Free if term.graded == Graded::Otherwise => {
            "  # The source may present or grade it otherwise."
        }
        _ => term.items.iter().flatten().map(caveat).find(|own| !own.is_empty()).unwrap_or_default(),
    }
}

impl Document {
    /// Writes a query for the value.
    pub fn show(&mut self, value: &Term) -> Translated<()> {
        let has_our_basis = value.ring.is_some_and(|ring| self.rings[ring].has_our_positions);
        let query = match value.sort {
            Sort::Nothing => return Ok(()),
            Sort::Text => {
                self.comment(&value.text);
                return Ok(());
            }
            Sort::Ring | Sort::Field => {
                let name = if value.sort == Sort::Field {
                    value.text.clone()
                } else {
                    self.ring_name(value.ring.unwrap_or_default())
                };
                self.comment(&format!("The source shows the ring `{name}`."));
                return Ok(());
            }
            Sort::Ideal(Listing::Basis) | Sort::Generators(Listing::Basis) | Sort::Listed(Listing::Basis) => {
                format!("groebner({}){OTHER_GENERATORS}", value.text)
            }
            Sort::Submodule(Listing::Basis) | Sort::Columns(Listing::Basis) if has_our_basis => {
                format!("groebner({}){OTHER_GENERATORS}", value.text)
            }
            Sort::Generators(Listing::Minimal) | Sort::Listed(Listing::Minimal) | Sort::Columns(Listing::Minimal) => {
                let own = &value.text;
                format!("if is_homogeneous({own}) then minimal_generators({own}) else gens({own}){}", caveat(value))
            }
            _ => {
                let shown = match value.ring.filter(|_| value.sort == Sort::Constant) {
                    Some(ring) => self.element(value, ring),
                    None => value.clone(),
                };
                // A sign at the start of a line could go on with the line before.
                format!("{}{}", shown.at_least(Binding::Logic), caveat(value))
            }
        };
        let ring = self.ring_for(value);
        self.write(ring, query);
        Ok(())
    }

    /// Shows a statement's value, which gets the first of the `outputs` as its name if a later statement wants it.
    pub fn show_as_output(&mut self, value: Term, outputs: &[&str]) -> Translated<()> {
        if value.sort == Sort::Nothing {
            return Ok(());
        }
        self.shift_outputs(outputs);
        if !self.is_output_wanted {
            return self.show(&value);
        }
        self.bind(outputs[0], value);
        let named = self.name(outputs[0]).ok_or("its value cannot be named")?;
        self.show(&named)
    }

    /// Makes room for a new last value.
    pub fn shift_outputs(&mut self, outputs: &[&str]) {
        let mut newer = None;
        for name in outputs {
            let older = self.scope.extract_if(|(_, own), _| own == name).next();
            if let Some(((home, _), entry)) = std::mem::replace(&mut newer, older) {
                self.scope.insert((home, (*name).to_owned()), entry);
            }
        }
    }

    pub fn assert(&mut self, claim: &Term) -> Translated<Term> {
        if !claim.is_value() {
            return refuse("what it asserts is not a comparison");
        }
        let claim = self.condition(claim)?;
        self.write(claim.ring, format!("assert {}", claim.text));
        Ok(Term::nothing())
    }
}
