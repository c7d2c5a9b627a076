//! Lists and their entries.

use super::document::Document;
use super::expressions::MAX_RANGE;
use super::term::{Listing, Sort, Term};
use super::{Dialect, Translated, refuse};

/// The terms, with the entries of each sequence in its place.
pub fn spliced(terms: Vec<Term>) -> Vec<Term> {
    let entries = |term: Term| if term.sort == Sort::Sequence { term.items.unwrap_or_default() } else { vec![term] };
    terms.into_iter().flat_map(entries).collect()
}

/// The integers from `low` to `high`.
pub fn counted(low: i64, high: i64) -> Translated<Vec<Term>> {
    if high.saturating_sub(low) >= MAX_RANGE {
        return refuse("its range is too long");
    }
    Ok((low..=high).map(Term::integer).collect())
}

/// The values of an integer or of a list of them, in which sequences are spliced.
pub fn known_integers(term: &Term) -> Translated<Vec<i64>> {
    let entries = term.items.clone().filter(|_| term.is_list()).map_or_else(|| vec![term.clone()], spliced);
    entries.iter().map(Term::known_integer).collect::<Option<_>>().ok_or_else(|| "an integer in it is not known".into())
}

impl Document {
    pub fn list(&mut self, entries: Vec<Term>) -> Translated<Term> {
        // The text of a chosen matrix is not the matrix, so it must not show inside a list.
        let is_stand_in =
            |sort| matches!(sort, Sort::Generators(_) | Sort::Columns(_) | Sort::Presentation | Sort::Transposed);
        if entries.iter().any(|entry| !entry.is_value() || is_stand_in(entry.sort)) {
            return refuse("such a list has no counterpart");
        }
        let ring = self.common_ring(&entries);
        let (entries, ring) = if let Ok(ring) = ring { (entries, ring) } else { self.in_one_ring(&entries)? };
        Ok(Term::list(entries, ring))
    }

    pub fn sequence(&mut self, entries: Vec<Term>) -> Translated<Term> {
        Ok(Term { sort: Sort::Sequence, ..self.list(entries)? })
    }

    /// An entry, counted from 0; or in Macaulay2 from the end, if `index` is negative.
    pub fn entry(&mut self, whole: &Term, index: i64) -> Translated<Term> {
        let items = match (whole.sort, whole.ring, whole.parts()) {
            (Sort::Ring, Some(ring), _) => self.variables_of(ring),
            (Sort::List | Sort::Sequence | Sort::Vector, _, Some(items))
            | (Sort::Ideal(Listing::Written) | Sort::Submodule(Listing::Written), _, Some(items)) => items,
            (Sort::Ideal(Listing::Written), ..) if index >= 0 => {
                return Ok(Term::new(format!("gens({})[{}]", whole.text, index + 1), Sort::Poly, whole.ring));
            }
            (Sort::Several(entry), ..) if index >= 0 => {
                let sort = entry.sort().ok_or("the source may choose this entry otherwise")?;
                return Ok(Term::new(format!("{}[{}]", whole.atom(), index + 1), sort, whole.ring));
            }
            _ => return refuse("the entry depends on how the source lists its values"),
        };
        let counts_back = index < 0 && self.dialect == Dialect::Macaulay2 && whole.is_list();
        let place = usize::try_from(if counts_back { index + items.len() as i64 } else { index });
        place.ok().and_then(|place| items.into_iter().nth(place)).ok_or_else(|| "there is no such entry".to_owned())
    }

    /// A function of two arguments on any number of them, from the left.
    pub fn pairwise(&mut self, name: &str, arguments: &[Term]) -> Translated<Term> {
        let (first, rest) = arguments.split_first().ok_or("it has no arguments")?;
        rest.iter().try_fold(first.clone(), |total, next| self.function(name, &[total, next.clone()]))
    }

    /// The items joined by an operator, from the left.
    pub fn folded(&mut self, items: &[Term], operator: &str) -> Translated<Term> {
        let first = items.first().cloned().unwrap_or(Term::integer(i64::from(operator == "*")));
        items.iter().skip(1).try_fold(first, |total, item| self.operate(total, operator, item.clone()))
    }
}
