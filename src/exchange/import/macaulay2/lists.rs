//! Macaulay2's functions on lists, and on whatever else is known entry by entry.

use crate::exchange::import::Translated;
use crate::exchange::import::document::Document;
use crate::exchange::import::expressions::MAX_RANGE;
use crate::exchange::import::lists::{counted, known_integers, spliced};
use crate::exchange::import::matrices::subsets;
use crate::exchange::import::term::{Sort, Term};

impl Document {
    pub(super) fn on_lists(&mut self, name: &str, arguments: &[Term]) -> Translated<Option<Term>> {
        use Sort::*;
        let alike =
            |document: &mut Self, entries| Ok(Some(Term { sort: arguments[0].sort, ..document.list(entries)? }));
        let (whole, rest) = match (name, arguments) {
            (":", [Term { sort: Integer(Some(count @ 0..MAX_RANGE)), .. }, entry]) => {
                return self.sequence(vec![entry.clone(); *count as usize]).map(Some);
            }
            ("prepend", [entry, whole]) if whole.is_list() => (whole, std::slice::from_ref(entry)),
            ("subsets", [Term { sort: Integer(Some(count)), .. }, size]) => {
                let all = self.list(counted(0, count.saturating_sub(1))?)?;
                return self.on_lists(name, &[all, size.clone()]);
            }
            (_, [whole, rest @ ..]) => (whole, rest),
            _ => return Ok(None),
        };
        let Some(mut items) = whole.parts().filter(|_| whole.is_list() || whole.is_ideal() || whole.sort == Vector)
        else {
            return Ok(None);
        };
        let inner = |item: Term| if item.sort == whole.sort { item.items.unwrap_or_default() } else { vec![item] };
        let count = rest.first().and_then(Term::known_integer);
        let cut = count.map(|count| (count.unsigned_abs() as usize).min(items.len()));
        Ok(Some(match (name, whole.is_list(), rest) {
            ("_*", false, []) | ("toList", true, []) | ("entries", false, []) => self.list(items)?,
            ("numgens", false, []) | ("#" | "length", true, []) => Term::count(items.len()),
            ("_" | "#", _, [Term { sort: Integer(Some(index)), .. }]) => self.entry(whole, *index)?,
            (_, false, _) => return Ok(None),
            ("_", _, [indices @ Term { sort: List, .. }]) => {
                let chosen = known_integers(indices)?.into_iter().map(|index| self.entry(whole, index));
                return chosen.collect::<Translated<_>>().and_then(|chosen| alike(self, chosen));
            }
            ("toSequence", _, []) => self.sequence(items)?,
            ("splice", _, []) => return alike(self, spliced(items)),
            ("flatten", _, []) if items.iter().all(|item| item.sort == whole.sort || item.is_scalar()) => {
                return alike(self, items.into_iter().flat_map(inner).collect());
            }
            ("flatten", _, [])
                if items.len() == 1 && matches!(items[0].sort, Listed(_) | Several(_) | Unordered(_)) =>
            {
                items.remove(0)
            }
            ("reverse", _, []) => return alike(self, items.into_iter().rev().collect()),
            ("first", _, []) => self.entry(whole, 0)?,
            ("last", _, []) => self.entry(whole, -1)?,
            ("append", _, [entry]) => return alike(self, [items, vec![entry.clone()]].concat()),
            ("prepend", _, [entry]) => Term { sort: whole.sort, ..self.list([vec![entry.clone()], items].concat())? },
            ("|" | "join", _, [_, ..]) if rest.iter().all(|other| other.sort == whole.sort) => {
                return alike(self, arguments.iter().flat_map(|own| own.items.clone().unwrap_or_default()).collect());
            }
            ("take" | "drop", _, [Term { sort: Integer(Some(count)), .. }]) => {
                let cut = cut.unwrap_or_default();
                let back = items.split_off(if *count >= 0 { cut } else { items.len() - cut });
                return alike(self, if (name == "take") == (*count >= 0) { items } else { back });
            }
            ("subsets", _, [Term { sort: Integer(Some(size @ 0..)), .. }]) => {
                let subset = |places: Vec<usize>| self.list(places.into_iter().map(|at| items[at].clone()).collect());
                subsets(items.len(), *size as usize)?
                    .into_iter()
                    .map(subset)
                    .collect::<Translated<_>>()
                    .and_then(|all| self.list(all))?
            }
            ("sum" | "plus", _, []) => self.folded(&items, "+")?,
            ("product" | "times", _, []) => self.folded(&items, "*")?,
            ("+" | "-", _, [other])
                if other.sort == whole.sort && other.items.as_ref().map(Vec::len) == Some(items.len()) =>
            {
                let pairs = items.into_iter().zip(other.items.clone().unwrap_or_default());
                return pairs
                    .map(|(a, b)| self.operate(a, name, b))
                    .collect::<Translated<_>>()
                    .and_then(|all| alike(self, all));
            }
            ("==" | "===", _, [other]) if other.sort == whole.sort => {
                let others = other.items.clone().unwrap_or_default();
                let same_length = Term::truth(items.len() == others.len());
                let pairs = items.into_iter().zip(others).map(|(a, b)| self.operate(a, name, b));
                pairs
                    .collect::<Translated<Vec<_>>>()
                    .and_then(|all| self.folded(&[vec![same_length], all].concat(), "and"))?
            }
            ("-", _, []) => {
                return items
                    .into_iter()
                    .map(|own| self.negated(own))
                    .collect::<Translated<_>>()
                    .and_then(|all| alike(self, all));
            }
            ("max" | "min", _, []) if known_integers(whole).is_ok_and(|all| !all.is_empty()) => {
                let all = known_integers(whole)?.into_iter();
                Term::integer(if name == "max" { all.max() } else { all.min() }.unwrap_or_default())
            }
            ("intersect" | "directSum" | "gcd" | "lcm" | "chainComplex", _, []) => self.function(name, &items)?,
            _ => return Ok(None),
        }))
    }
}
