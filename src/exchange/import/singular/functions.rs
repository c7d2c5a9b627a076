//! Singular's functions that need more than a line of its table.

use super::tables::TABLES;
use super::types::TYPES;
use crate::exchange::import::document::Document;
use crate::exchange::import::expressions::MAX_RANGE;
use crate::exchange::import::lists::known_integers;
use crate::exchange::import::matrices::{entries_of, matrix, mirrored, padded, submatrix, vector};
use crate::exchange::import::parser::Expr;
use crate::exchange::import::rings::RingId;
use crate::exchange::import::term::{COMPUTED, Listing, Sort, Term};
use crate::exchange::import::wants::Want;
use crate::exchange::import::{Translated, refuse};

/// The functions whose last arguments may be strings that choose an algorithm.
const NAME_THEIR_METHOD: &[&str] =
    &["groebner", "stdhilb", "stdfglm", "intersect", "syz", "modulo", "minor", "primdecMon"];

impl Document {
    pub(in crate::exchange::import) fn singular_function(
        &mut self,
        name: &str,
        arguments: &[Term],
    ) -> Translated<Term> {
        if let ([values @ .., Term { sort: Sort::Text, .. }], true) = (arguments, NAME_THEIR_METHOD.contains(&name)) {
            return self.function(name, values);
        }
        if let Some(value) = self.on_integers_and_lists(name, arguments)? {
            return Ok(value);
        }
        if let Some(value) = self.current().map(|ring| self.in_basering(name, arguments, ring)).transpose()?.flatten() {
            return Ok(value);
        }
        if TYPES.contains(&name) && name != "string" {
            return self.converted(name, arguments);
        }
        self.by_rules(TABLES, name, arguments)
    }

    /// The functions that need no ring.
    fn on_integers_and_lists(&mut self, name: &str, arguments: &[Term]) -> Translated<Option<Term>> {
        use Sort::*;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let Some(first) = arguments.first() else { return Ok(None) };
        let (items, ring) = (first.items.clone().unwrap_or_default(), first.ring.map(|ring| self.rings[ring].clone()));
        Ok(Some(match (name, &sorts[..], ring) {
            ("not", [_], _) => self.negation(first)?,
            ("ASSUME", [Integer(Some(0)), _], _) => self.assert(&arguments[1])?,
            ("nvars", [Ring], Some(ring)) => Term::count(ring.variables.len()),
            ("npars", [Ring], Some(ring)) => Term::count(ring.constants.len()),
            ("char", [Ring], Some(ring)) => self.word(&ring.characteristic)?,
            ("size" | "nrows", [List | Sequence], _) => Term::count(items.len()),
            ("nrows", [Matrix | Submodule(Listing::Written)], _) if first.rows.is_some() => {
                Term::count(first.rows.unwrap_or(0))
            }
            ("ncols", [Matrix | Ideal(Listing::Written) | Submodule(Listing::Written)], _)
                if first.columns.is_some() =>
            {
                Term::count(first.columns.unwrap_or(0))
            }
            (":", [Integer(_), Integer(Some(count @ 1..MAX_RANGE))], _) => {
                self.sequence(vec![first.clone(); *count as usize])?
            }
            ("+", [List, List], _) => self.list([items, arguments[1].items.clone().unwrap_or_default()].concat())?,
            ("insert", [List, _] | [List, _, Integer(Some(0..))], _) => {
                let place = arguments.get(2).and_then(Term::known_integer).unwrap_or(0) as usize;
                let (before, after) = items.split_at_checked(place).ok_or("there is no such entry")?;
                self.list([before, &arguments[1..2], after].concat())?
            }
            ("delete", [List | Sequence, Integer(Some(place @ 1..))], _) if *place as usize <= items.len() => {
                let place = *place as usize;
                Term { sort: first.sort, ..self.list([&items[..place - 1], &items[place..]].concat())? }
            }
            ("+" | "-" | "*" | "div" | "mod" | "%", [Sequence, Integer(_)], _) => {
                let entries = items.into_iter().map(|item| self.operate(item, name, arguments[1].clone()));
                entries.collect::<Translated<_>>().and_then(|entries| self.sequence(entries))?
            }
            ("*", [Integer(_), Sequence], _) => self.function(name, &[arguments[1].clone(), first.clone()])?,
            ("-", [Sequence], _) => self.function("*", &[first.clone(), Term::integer(-1)])?,
            ("+" | "-", [Sequence, Sequence], _) => {
                let others = arguments[1].items.clone().unwrap_or_default();
                let entry = |own: &[Term], at: usize| own.get(at).cloned().unwrap_or(Term::integer(0));
                let entries = (0..items.len().max(others.len()))
                    .map(|at| self.operate(entry(&items, at), name, entry(&others, at)));
                entries.collect::<Translated<_>>().and_then(|entries| self.sequence(entries))?
            }
            ("sum" | "product", [Sequence | Ideal(Listing::Written) | Vector | Matrix], _)
            | ("sum" | "product", [Sequence | Ideal(Listing::Written) | Vector | Matrix, Sequence], _) => {
                let entries =
                    if first.sort == Matrix { entries_of(first).ok().map(|rows| rows.concat()) } else { first.parts() };
                let mut whole = Term::list(entries.ok_or("its entries are not known")?, first.ring);
                if let Some(places) = arguments.get(1) {
                    let chosen =
                        known_integers(places)?.into_iter().map(|place| self.entry(&whole, place.saturating_sub(1)));
                    whole.items = Some(chosen.collect::<Translated<_>>()?);
                }
                // A vector's last zeros are no entries there.
                if name == "product" && first.sort == Vector {
                    return refuse("the length of a vector is not known");
                }
                self.folded(&whole.items.unwrap_or_default(), if name == "sum" { "+" } else { "*" })?
            }
            ("lcm", [Sequence], _) => self.pairwise(name, &items)?,
            ("sat", [_, _], _) => {
                let both =
                    vec![self.function("saturation", arguments)?, self.function("saturation exponent", arguments)?];
                self.list(both)?
            }
            ("intmat", [Sequence, Integer(Some(rows @ 1..)), Integer(Some(columns @ 1..))], _) => {
                self.filled_matrix((*rows as usize, *columns as usize), &arguments[..1], true)?
            }
            ("intersect" | "lcm", [_, _, _, ..], _) => self.pairwise(name, arguments)?,
            _ => return Ok(None),
        }))
    }

    fn in_basering(&mut self, name: &str, arguments: &[Term], ring: RingId) -> Translated<Option<Term>> {
        use Sort::*;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let size = |at: usize| arguments[at].known_integer().unwrap_or_default() as usize;
        Ok(Some(match (name, &sorts[..]) {
            ("var", [Integer(Some(index @ 1..))]) => self.entry(&Term::ring(ring), index - 1)?,
            ("par", [Integer(Some(1..))]) => {
                let own = self.rings[ring].constants.get(size(0) - 1).cloned();
                own.and_then(|own| self.name(&own)).ok_or("there is no such parameter")?
            }
            ("maxideal", [Integer(Some(1))]) => {
                let variables = self.variables_of(ring);
                self.ideal(&variables)?
            }
            ("gen", [Integer(Some(index @ 1..MAX_RANGE))]) => {
                vector((1..=*index).map(|at| Term::integer(i64::from(at == *index))).collect(), Some(ring))?
            }
            ("monomial", [Sequence]) if known_integers(&arguments[0])?.len() <= self.rings[ring].variables.len() => {
                let powers = self.variables_of(ring).into_iter().zip(arguments[0].items.clone().unwrap_or_default());
                let powers = powers.map(|(variable, exponent)| self.operate(variable, "^", exponent));
                powers.collect::<Translated<Vec<_>>>().and_then(|powers| self.folded(&powers, "*"))?
            }
            ("+" | "-" | "==", [Vector, Vector]) if arguments[0].rows != arguments[1].rows => {
                let length = arguments[0].rows.max(arguments[1].rows).ok_or("the length of a vector is not known")?;
                self.function(name, &[padded(&arguments[0], length)?, padded(&arguments[1], length)?])?
            }
            ("reduce" | "NF", [Vector, Submodule(_)]) if arguments[0].rows < arguments[1].rows => {
                self.function(name, &[padded(&arguments[0], arguments[1].rows.unwrap_or(0))?, arguments[1].clone()])?
            }
            ("+" | "-", [Matrix, Matrix])
                if (arguments[0].rows, arguments[0].columns) != (arguments[1].rows, arguments[1].columns) =>
            {
                return refuse("its matrices may differ in size");
            }
            // Singular replaces one variable after the other.
            ("subst", [_, _, _, ..]) if arguments.len() % 2 == 1 => {
                let replace =
                    |value: Term, pair: &[Term]| self.substituted(&value, &[(pair[0].clone(), pair[1].clone())]);
                arguments[1..].chunks(2).try_fold(arguments[0].clone(), replace)?
            }
            ("matrix", [Ideal(_), Integer(Some(1..)), Integer(Some(1..))]) => {
                self.filled_matrix((size(1), size(2)), &arguments[..1], false)?
            }
            ("matrix", [Matrix | Submodule(_), Integer(Some(1..)), Integer(Some(1..))])
                if size(1).saturating_mul(size(2)) <= MAX_RANGE as usize =>
            {
                let mut rows = entries_of(&self.converted("matrix", &arguments[..1])?)?;
                rows.resize(size(1), Vec::new());
                rows.iter_mut().for_each(|row| row.resize(size(2), Term::integer(0)));
                matrix(rows, Some(ring))?
            }
            ("koszul", [Integer(Some(1..)), Integer(Some(1..)) | Ideal(Listing::Written)]) => {
                let first_variables = || self.variables_of(ring).get(..size(1)).map(<[Term]>::to_vec);
                let elements = arguments[1].parts().or_else(first_variables).ok_or("its elements are not known")?;
                self.koszul_map(size(0), &elements, Some(ring))?
            }
            ("submat", [Matrix, Sequence | Integer(_), Sequence | Integer(_)]) => {
                let places = |at: usize| {
                    known_integers(&arguments[at]).map(|own| Some(own.iter().map(|it| it.saturating_sub(1)).collect()))
                };
                submatrix(&arguments[0], places(1)?, places(2)?)?
            }
            ("concat" | "dsum", [_, ..]) => {
                let blocks =
                    arguments.iter().map(|own| self.taken(Want::Matrix, own, Some(ring))).collect::<Option<Vec<_>>>();
                let blocks = blocks
                    .filter(|own| name == "dsum" || own.iter().all(|it| it.rows.is_some() && it.rows == own[0].rows));
                let blocks = blocks.ok_or("its blocks are not known to fit")?;
                let row = |at: usize| {
                    (0..blocks.len()).map(|own| if own == at { blocks[at].clone() } else { Term::integer(0) }).collect()
                };
                self.block_matrix(if name == "dsum" {
                    (0..blocks.len()).map(row).collect()
                } else {
                    vec![blocks.clone()]
                })?
            }
            (
                "genericmat",
                [Integer(Some(1..)), Integer(Some(1..))] | [Integer(Some(1..)), Integer(Some(1..)), Ideal(_)],
            ) => {
                let entries = arguments.get(2).map_or_else(|| self.variables_of(ring), |own| vec![own.clone()]);
                self.filled_matrix((size(0), size(1)), &entries, false)?
            }
            ("symmat" | "skewmat", [Integer(Some(1..))] | [Integer(Some(1..)), Ideal(_)]) => {
                let entries = arguments.get(1).map_or_else(|| Some(self.variables_of(ring)), Term::parts);
                let mut entries = entries.ok_or("its entries are not known")?;
                entries.resize(entries.len().max(size(0).saturating_pow(2).min(MAX_RANGE as usize)), Term::integer(0));
                matrix(mirrored(&entries, size(0), name == "skewmat")?, Some(ring))?
            }
            _ => return Ok(None),
        }))
    }

    /// `imap`, which goes by name, and `fetch`, which goes by position.
    pub(super) fn imported(&mut self, function: &str, source: &Expr, name: &str) -> Translated<Term> {
        let (source, target) = (self.term(source)?.ring.ok_or("its ring is not known")?, self.require_ring()?);
        let value = self.lookup(name, Some(source)).ok_or_else(|| format!("`{name}` is not known"))?;
        let (from, to) = (&self.rings[source], &self.rings[target]);
        if function == "fetch" && !to.constants.starts_with(&from.constants) {
            return refuse("`fetch` renames parameters");
        }
        if function == "imap" || to.variables.starts_with(&from.variables) {
            return self.carried(value, target);
        }
        let images = self.variables_of(target);
        let map = self.singular_map(source, images)?;
        self.mapped(&map, value)
    }

    /// A map to the current ring. Singular ignores surplus images, and takes missing ones as 0.
    pub(super) fn singular_map(&mut self, source: RingId, mut images: Vec<Term>) -> Translated<Term> {
        images.resize(self.rings[source].variables.len(), Term::integer(0));
        self.ring_map(source, self.require_ring()?, images)
    }

    /// `preimage(S, phi, J)` and `kernel(S, phi)`, whose names are those of the ring `S`.
    pub(super) fn preimage(&mut self, target: &Expr, map: &str, rest: &[Expr]) -> Translated<Term> {
        let (target, source) = (self.term(target)?.ring, self.require_ring()?);
        let map = self.lookup(map, target).filter(|own| own.sort == Sort::Map(source)).ok_or("its map is not known")?;
        if [Some(source), target].into_iter().flatten().any(|ring| !self.rings[ring].is_global) {
            return refuse("a preimage has no counterpart under such an order");
        }
        let text = match rest {
            [] => format!("kernel({})", map.text),
            [Expr::Word(name)] => {
                let ideal = self.lookup(name, target).filter(Term::is_ideal).ok_or("its ideal is not known")?;
                format!("preimage({}, {})", map.text, ideal.text)
            }
            _ => return refuse("its ideal is not known"),
        };
        Ok(Term::new(text, COMPUTED, Some(source)))
    }
}
