//! Macaulay2's free modules, and its functions of any number of arguments.

use crate::exchange::import::Translated;
use crate::exchange::import::document::Document;
use crate::exchange::import::expressions::MAX_RANGE;
use crate::exchange::import::lists::{known_integers, spliced};
use crate::exchange::import::matrices::{matrix, vector};
use crate::exchange::import::rings::{Grading, RingId};
use crate::exchange::import::term::{Graded, Listing, Sort, Term};
use crate::exchange::import::wants::ideal_as_submodule;

impl Document {
    pub(super) fn on_modules(&mut self, name: &str, arguments: &[Term]) -> Translated<Option<Term>> {
        use Sort::*;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let Some((first, ring)) = arguments.first().and_then(|first| Some((first, first.ring?))) else {
            return Ok(None);
        };
        Ok(Some(match (name, &sorts[..]) {
            ("^", [Ring, Integer(Some(rank @ 0..MAX_RANGE))]) => {
                let free = Term::new(format!("free_module({rank})"), Free, Some(ring));
                Term { rows: Some(*rank as usize), graded: Graded::Plainly, ..free }
            }
            ("^", [Ring, List]) => self.twisted_free_module(ring, &arguments[1])?,
            ("module", [Ring]) => self.function("^", &[first.clone(), Term::integer(1)])?,
            ("module", [Ideal(listing)]) => ideal_as_submodule(first, *listing),
            ("module", [Submodule(_) | Free | Presented]) => first.clone(),
            ("image", [Generators(listing)]) => ideal_as_submodule(first, *listing),
            ("numgens" | "rank", [Free]) | ("numgens", [Presented]) if first.rows.is_some() => {
                Term::count(first.rows.unwrap_or(0))
            }
            ("numgens", [Submodule(Listing::Written)]) if first.columns.is_some() => {
                Term::count(first.columns.unwrap_or(0))
            }
            ("target" | "source", [Matrix]) => {
                let rank = if name == "target" { first.rows } else { first.columns }.ok_or("its size is not known")?;
                let graded = if name == "target" && first.graded > Graded::Otherwise {
                    Graded::Plainly
                } else {
                    Graded::Otherwise
                };
                Term { graded, ..self.function("^", &[Term::ring(ring), Term::count(rank)])? }
            }
            ("_", [Free, Integer(Some(index))]) => {
                let rank =
                    first.rows.filter(|&rank| (0..rank as i64).contains(index)).ok_or("there is no such generator")?;
                let unit =
                    vector((0..rank as i64).map(|at| Term::integer(i64::from(at == *index))).collect(), Some(ring))?;
                Term { graded: if first.graded == Graded::Plainly { first.graded } else { Graded::Otherwise }, ..unit }
            }
            ("_", [Submodule(_), Integer(Some(index))]) => self.entry(first, *index)?,
            ("map", [Free, Free | Integer(_), List | Matrix]) => {
                let entries = self.function("matrix", &arguments[2..]).and_then(|own| self.carried(own, ring))?;
                Term { graded: Graded::Otherwise, ..entries }
            }
            ("map", [Free, Free, Integer(Some(0))]) => {
                let (rows, columns) = first
                    .rows
                    .zip(arguments[1].rows)
                    .filter(|(a, b)| a * b <= MAX_RANGE as usize)
                    .ok_or("its size is not known")?;
                Term { graded: Graded::Otherwise, ..matrix(vec![vec![Term::integer(0); columns]; rows], Some(ring))? }
            }
            ("/", [Free | Submodule(_) | Presented, Poly | List | Sequence]) => {
                let ideal = self.ideal(&arguments[1..])?;
                self.function(name, &[first.clone(), ideal])?
            }
            ("**" | "tensor", [Ring, Ring]) => return Err("a tensor product of rings has no counterpart".into()),
            ("directSum", [_, ..]) => self.folded(arguments, "++")?,
            ("intersect", [Ideal(_)]) => {
                Term { sort: Ideal(Listing::Unknown), items: None, columns: None, ..first.clone() }
            }
            _ => return Ok(None),
        }))
    }

    /// `R^{a, b}`, whose generators have the degrees `-a` and `-b`.
    fn twisted_free_module(&mut self, ring: RingId, twists: &Term) -> Translated<Term> {
        let twists = spliced(twists.items.clone().unwrap_or_default());
        let degree = |twist: &Term| {
            let entries: Vec<String> =
                known_integers(twist)?.iter().map(|own| (-i128::from(*own)).to_string()).collect();
            Ok(if let [only] = &entries[..] { only.clone() } else { format!("({})", entries.join(", ")) })
        };
        if self.rings[ring].grading == Grading::Other {
            return Err("the source grades this ring otherwise than we do".into());
        }
        let text = format!("free_module([{}])", twists.iter().map(degree).collect::<Translated<Vec<_>>>()?.join(", "));
        Ok(Term { rows: Some(twists.len()), graded: Graded::Alike, ..Term::new(text, Sort::Free, Some(ring)) })
    }
}
