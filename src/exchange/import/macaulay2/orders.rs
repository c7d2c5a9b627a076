//! The orders and gradings of Macaulay2's rings.

use crate::exchange::import::document::Document;
use crate::exchange::import::lists::{known_integers, spliced};
use crate::exchange::import::orders::{self, Part, Tie};
use crate::exchange::import::parser::Expr;
use crate::exchange::import::rings::{Grading, Ring};
use crate::exchange::import::{Translated, refuse};

/// What a ring's brackets hold besides its variables.
#[derive(Default)]
pub struct Options<'e, 'a> {
    pub order: Option<&'e Expr<'a>>,
    pub weights: Option<&'e Expr<'a>>,
    pub degrees: Option<&'e Expr<'a>>,
    pub heft: Option<&'e Expr<'a>>,
}

impl Document {
    /// A list of integers, in which `3:1` repeats and `1..3` counts.
    fn integers(&mut self, list: &Expr) -> Translated<Vec<i64>> {
        known_integers(&self.term(list)?)
    }

    /// The rows of a ring's grading, and the weights that Macaulay2 takes from them for `GRevLex`.
    fn macaulay2_degrees(&mut self, options: &Options, count: usize) -> Translated<(Vec<Vec<i64>>, Vec<i64>)> {
        let columns = match options.degrees.map(|degrees| self.term(degrees)).transpose()? {
            Some(listed) => {
                spliced(listed.items.unwrap_or_default()).iter().map(known_integers).collect::<Translated<_>>()?
            }
            None => vec![vec![1]; count],
        };
        let rank = columns.first().map_or(0, Vec::len);
        if columns.len() != count || rank == 0 || columns.iter().any(|degree| degree.len() != rank) {
            return refuse("we have no such grading");
        }
        let has_one_entry = |degree: &Vec<i64>| degree.iter().filter(|&&entry| entry != 0).count() == 1;
        let heft = match options.heft {
            Some(heft) => self.integers(heft)?,
            None if columns.iter().all(|degree| degree[0] > 0) => vec![1],
            None if columns.iter().all(has_one_entry) => vec![1; rank],
            None => return refuse("its order rests on a heft vector that Macaulay2 chooses"),
        };
        let weigh = |degree: &Vec<i64>| {
            degree.iter().zip(&heft).try_fold(0i64, |sum, (a, b)| sum.checked_add(a.checked_mul(*b)?))
        };
        let weights = columns.iter().map(|degree| weigh(degree).filter(|&weight| weight > 0)).collect::<Option<_>>();
        let rows = (0..rank).map(|row| columns.iter().map(|degree| degree[row]).collect()).collect();
        Ok((rows, weights.ok_or("we have no such grading")?))
    }

    /// `GRevLex`, which is also what the last variables get, goes by the ring's degrees.
    pub(super) fn macaulay2_order(
        &mut self,
        options: &Options,
        variables: &[String],
        ring: &mut Ring,
    ) -> Translated<String> {
        let (rows, degrees) = self.macaulay2_degrees(options, variables.len())?;
        let mut parts =
            Vec::from_iter(options.weights.map(|weights| self.integers(weights)).transpose()?.map(Part::Row));
        let mut entries = options.order.map_or(&[][..], Expr::entries);
        if let Some(("ProductOrder", [sizes])) = options.order.and_then(Expr::call) {
            entries = sizes.entries();
        }
        let rest = |parts: &[Part]| degrees.get(parts.iter().map(Part::size).sum::<usize>()..).unwrap_or_default();
        for entry in entries {
            let (times, entry) = match entry.split(":") {
                Some((times, entry)) => (self.integer(times)?.min(variables.len() as i64), entry),
                None => (1, entry),
            };
            for _ in 0..times {
                let next = self.macaulay2_parts(entry, rest(&parts))?;
                parts.extend(next);
            }
        }
        parts.push(Part::graded(rest(&parts).to_vec(), Tie::Revlex));
        ring.eliminated = eliminated(&parts);
        let is_position =
            |entry: &Expr| matches!(entry.split("=>"), Some((Expr::Word("Position"), Expr::Word("Down"))));
        orders::describe(&parts, ring);
        let clause = orders::clause(parts, variables, entries.len() > 1 && is_position(&entries[0]))?;
        let clause = orders::graded(clause, rows, ring);
        if ring.grading == Grading::Other {
            self.comment("The next ring is not graded as the source's is, since no sum of those degrees is positive.");
        }
        Ok(clause)
    }

    /// One entry of a `MonomialOrder`, where `degrees` are those of the variables that are left.
    fn macaulay2_parts(&mut self, entry: &Expr, degrees: &[i64]) -> Translated<Vec<Part>> {
        let (name, argument) = match (entry, entry.split("=>"), entry.call()) {
            (Expr::Word(name), ..) if name.ends_with("Lex") => (*name, None),
            (_, Some((Expr::Word(name), argument)), _) => (*name, Some(argument)),
            (.., Some((name @ "Eliminate", [count]))) => (name, Some(count)),
            _ => ("GRevLex", Some(entry)),
        };
        let size = match (name, argument) {
            ("Position" | "MonomialSize", _) => return Ok(Vec::new()),
            ("Weights", Some(row)) => return Ok(vec![Part::Row(self.integers(row)?)]),
            ("GRevLex", Some(row @ Expr::Group('{', _))) => {
                return Ok(vec![Part::graded(self.integers(row)?, Tie::Revlex)]);
            }
            (_, Some(size)) => (self.integer(size)?.max(0) as usize).min(degrees.len()),
            _ => degrees.len(),
        };
        Ok(vec![match name {
            "Lex" => Part::plain(Tie::Lex, size),
            "RevLex" => Part::plain(Tie::NegLex, size),
            "GRevLex" => Part::graded(degrees[..size].to_vec(), Tie::Revlex),
            "GLex" => Part::graded(vec![1; size], Tie::Lex),
            "Eliminate" => Part::Row(vec![1; size]),
            _ => return refuse(format!("the order `{name}` has no counterpart")),
        }])
    }
}

/// How many variables the first part of an order eliminates, the first two, and so on.
fn eliminated(parts: &[Part]) -> Vec<usize> {
    let mut counts = Vec::new();
    for part in parts {
        let before = counts.last().copied().unwrap_or(0);
        match part {
            Part::Row(row) if counts.is_empty() && row.iter().all(|&weight| weight > 0) => return vec![row.len()],
            Part::Block { weights, tie: Tie::Lex, size } if weights.is_empty() => counts.push(before + size),
            Part::Block { tie: Tie::Revlex, size, .. } => counts.push(before + size),
            _ => break,
        }
    }
    counts
}
