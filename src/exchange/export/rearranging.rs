//! The built-ins that rearrange a collection or a matrix. Where the new order depends on the entries, the peer confirms
//! each comparison that it rests on.

use super::script::Script;
use super::traced::{MAX_UNROLLED, Traced, is_collection};
use super::{Traceable, obstacle};
use crate::algebra::arith::combinatorics;
use crate::syntax::tree::{Relation, Sign};
use crate::value::{Ring, Value, matching};

/// Lists as collections of the kinds that the entries of `value` have.
fn nested(value: Value, rows: Vec<Vec<Traced>>) -> Traceable<Traced> {
    let parts = value.items()?.iter().cloned().zip(rows).map(|(entry, row)| Traced::collection(entry, row)).collect();
    Ok(Traced::collection(value, parts))
}

/// The lists of the entries that stand at the same place.
fn transposed(rows: &[Vec<Traced>]) -> Vec<Vec<Traced>> {
    (0..rows.first().map_or(0, Vec::len)).map(|place| rows.iter().map(|row| row[place].clone()).collect()).collect()
}

impl Script {
    pub fn rearranged(
        &mut self,
        name: &str,
        value: Value,
        arguments: &[Traced],
        ring: &Ring,
    ) -> Traceable<Option<Traced>> {
        let is_empty = |value: &Value| matches!(value, Value::Matrix(_, matrix) if matrix.entries().is_empty());
        if is_empty(&value) || arguments.iter().any(|argument| is_empty(&argument.value)) {
            return obstacle("no check is written for an empty matrix");
        }
        Ok(Some(match (name, arguments) {
            ("reverse", [list]) => Traced::collection(value, self.items(list)?.into_iter().rev().collect()),
            ("set", [list]) => Traced::collection(value, self.items(list)?),
            ("flatten" | "union", _) => {
                let mut flat = Vec::new();
                for part in self.spread(arguments)? {
                    flat.extend(if is_collection(&part.value) { self.items(&part)? } else { vec![part] });
                }
                Traced::collection(value, flat)
            }
            ("zip", lists) => nested(value, transposed(&self.items_of_each(lists)?))?,
            ("permutations", [list]) if value.items()?.len() <= MAX_UNROLLED => {
                let items = self.shared_items(list)?;
                let arranged = |places: Vec<usize>| places.into_iter().map(|place| items[place].clone()).collect();
                nested(value, combinatorics::permutations(items.len()).map(arranged).collect())?
            }
            ("unique", [list]) => self.unmatched(value, list, None)?,
            ("difference", [set, removed]) => self.unmatched(value, set, Some(removed))?,
            ("position", [list, wanted]) => {
                let items = self.items(list)?;
                self.find(&items, wanted)?;
                Traced::literal(value)
            }
            ("sort", [list, by @ ..]) => self.sorted(value, list, by.first(), ring)?,
            ("size", [matrix]) => self.confirm(matrix).map(|()| Traced::literal(value))?,
            ("rows", [matrix]) => nested(value, self.matrix_entries(matrix)?)?,
            ("columns", [matrix]) => nested(value, transposed(&self.matrix_entries(matrix)?))?,
            ("entries", [matrix]) => Traced::collection(value, self.matrix_entries(matrix)?.concat()),
            ("matrix", [list, rows, columns]) => {
                self.confirm(rows).and_then(|()| self.confirm(columns))?;
                let rows = self.items(list)?.chunks(columns.value.to_count()?).map(<[Traced]>::to_vec).collect();
                self.matrix_of_entries(value, rows)?
            }
            ("block_matrix", [blocks]) => self.blocks(value, blocks)?,
            _ => return Ok(None),
        }))
    }

    fn items_of_each(&mut self, collections: &[Traced]) -> Traceable<Vec<Vec<Traced>>> {
        collections.iter().map(|collection| self.items(collection)).collect()
    }

    fn shared_items(&mut self, collection: &Traced) -> Traceable<Vec<Traced>> {
        Ok(self.items(collection)?.into_iter().map(|item| self.shared(item)).collect())
    }

    /// The rows of a matrix.
    fn matrix_entries(&mut self, matrix: &Traced) -> Traceable<Vec<Vec<Traced>>> {
        let rows = self.rows(matrix).and_then(|rows| self.items(&rows))?;
        self.items_of_each(&rows)
    }

    fn matrix_of_entries(&mut self, value: Value, rows: Vec<Vec<Traced>>) -> Traceable<Traced> {
        self.matrix_of_rows(value, &Traced::list(rows.into_iter().map(Traced::list).collect::<Traceable<_>>()?)?)
    }

    /// Whether `wanted` is among the items, by comparisons that the peer confirms.
    fn find(&mut self, items: &[Traced], wanted: &Traced) -> Traceable<bool> {
        let is_alike = |item: &&Traced| {
            item.value.noun() == wanted.value.noun() || item.value.is_scalar() && wanted.value.is_scalar()
        };
        for item in items.iter().filter(is_alike) {
            let is_equal = self.relation(Relation::Equal, item, wanted)?;
            self.confirm(&is_equal)?;
            if is_equal.value.to_bool()? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The entries that are not in `removed`; or without that, those that no earlier one equals.
    fn unmatched(&mut self, value: Value, collection: &Traced, removed: Option<&Traced>) -> Traceable<Traced> {
        let (items, removed) = (self.shared_items(collection)?, removed.map(|set| self.shared_items(set)).transpose()?);
        if items.len() * removed.as_ref().map_or(value.items()?.len(), Vec::len) > MAX_UNROLLED {
            return obstacle("a collection is too long to unroll");
        }
        let mut kept = Vec::new();
        for item in items {
            if !self.find(removed.as_ref().unwrap_or(&kept), &item)? {
                kept.push(item);
            }
        }
        Ok(Traced::collection(value, kept))
    }

    /// `S ∩ T`, for sets.
    pub fn common_elements(&mut self, value: Value, first: &Traced, second: &Traced) -> Traceable<Traced> {
        let (items, others, mut common) = (self.shared_items(first)?, self.shared_items(second)?, Vec::new());
        if items.len() * others.len() > MAX_UNROLLED {
            return obstacle("a collection is too long to unroll");
        }
        for item in items {
            if self.find(&others, &item)? {
                common.push(item);
            }
        }
        Ok(Traced::collection(value, common))
    }

    /// The entries in our order, in which the peer confirms that no key is above the next.
    fn sorted(&mut self, value: Value, list: &Traced, by: Option<&Traced>, ring: &Ring) -> Traceable<Traced> {
        let (mut rest, mut sorted, mut keys) = (self.shared_items(list)?, Vec::new(), Vec::new());
        let (order, function) =
            if by.is_some_and(|by| matches!(by.value, Value::Order(_))) { (by, None) } else { (None, by) };
        for entry in value.items()?.iter() {
            let place = rest.iter().position(|item| matching::is_same(&item.value, entry) == Ok(true));
            let item = rest.remove(place.map_or_else(|| obstacle("its entries cannot be told apart"), Ok)?);
            keys.push(function.map_or_else(|| Ok(item.clone()), |g| self.apply(g, vec![item.clone()]))?);
            sorted.push(item);
        }
        if !keys.iter().all(|key| matches!(key.value, Value::Number(_) | Value::Poly(..))) {
            return obstacle("no check is written for sorting by anything but rational numbers and polynomials");
        }
        let by_size = order.is_none() && keys.iter().all(|key| key.value.as_rational().is_some());
        for pair in keys.windows(2) {
            let ascends = if by_size {
                self.relation(Relation::LessOrEqual, &pair[0], &pair[1])?
            } else {
                self.leads_no_higher(pair, order, ring)?
            };
            self.confirm(&ascends)?;
        }
        Ok(Traced::collection(value, sorted))
    }

    /// That the first of two polynomials is zero, or its leading monomial is not above the second's.
    fn leads_no_higher(&mut self, pair: &[Traced], order: Option<&Traced>, ring: &Ring) -> Traceable<Traced> {
        let is_zero = self.relation(Relation::Equal, &pair[0], &Traced::literal(Value::integer(0)))?;
        if is_zero.value.to_bool()? {
            return Ok(is_zero);
        }
        let leading = |script: &mut Script, f: &Traced| {
            script.builtin_named("lm", [f].into_iter().chain(order).cloned().collect(), ring)
        };
        let monomials = [leading(self, &pair[0])?, leading(self, &pair[1])?];
        let is_tie = self.relation(Relation::Equal, &monomials[0], &monomials[1])?;
        if is_tie.value.to_bool()? {
            return Ok(is_tie);
        }
        let larger = self.sum(&[Sign::Plus; 2], &monomials).and_then(|sum| leading(self, &sum))?;
        self.relation(Relation::Equal, &larger, &monomials[1])
    }

    /// The blocks that are matrices come from the peer. The others are confirmed, and then taken from our value.
    fn blocks(&mut self, value: Value, blocks: &Traced) -> Traceable<Traced> {
        let rows = self.items(blocks).and_then(|rows| self.items_of_each(&rows))?;
        let size = |block: &Traced| {
            if let Value::Matrix(_, matrix) = &block.value { Some([matrix.rows(), matrix.columns()]) } else { None }
        };
        let sizes = |lines: &[Vec<Traced>], side: usize| -> Option<Vec<usize>> {
            lines.iter().map(|line| Some(line.iter().find_map(size)?[side])).collect()
        };
        let mut entries = self.matrix_entries(&Traced::literal(value.clone()))?;
        let places = sizes(&rows, 0).zip(sizes(&transposed(&rows), 1));
        for (i, j, block) in
            rows.iter().zip(0..).flat_map(|(row, i)| row.iter().zip(0..).map(move |(block, j)| (i, j, block)))
        {
            match &places {
                Some((heights, widths)) if size(block).is_some() => {
                    let (top, left): (usize, usize) = (heights[..i].iter().sum(), widths[..j].iter().sum());
                    for (row, own) in entries[top..].iter_mut().zip(self.matrix_entries(block)?) {
                        row[left..left + own.len()].clone_from_slice(&own);
                    }
                }
                _ => self.confirm(block)?,
            }
        }
        self.matrix_of_entries(value, entries)
    }
}
