//! What is known of a ring of the source, and what the systems' declarations of rings share.

use super::document::{DefinitionId, Document};
use super::expressions::MAX_RANGE;
use super::parser::Expr;
use super::{Dialect, Translated, refuse};
use crate::algebra::Integer;

pub type RingId = usize;

/// How the source grades a ring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grading {
    /// Each variable has degree 1, there and here.
    Standard,
    /// By the same weights, or rows of them, as we do.
    Weighted,
    Other,
}

#[derive(Clone)]
pub struct Ring {
    pub definition: DefinitionId,
    /// As the source spells them.
    pub variables: Vec<String>,
    /// The parameters and roots of its field, likewise.
    pub constants: Vec<String>,
    /// How we write its field.
    pub field: String,
    /// In digits.
    pub characteristic: String,
    pub is_quotient: bool,
    /// The ring that it is a quotient of, if our document names that.
    pub base: Option<RingId>,
    pub grading: Grading,
    /// The rows of the source's grading, unless that is `Grading::Other`.
    pub degrees: Vec<Vec<i64>>,
    /// Whether its order is known to put every variable above 1.
    pub is_global: bool,
    /// Whether its order is known to put every variable below 1.
    pub is_local: bool,
    /// Whether the source orders the terms of a vector as we do.
    pub has_our_positions: bool,
    /// Whether its order is known to compare total degrees first.
    pub is_by_degree: bool,
    /// How many of the first variables each of the first parts of its order eliminates, as far as that is known.
    pub eliminated: Vec<usize>,
}

impl Ring {
    /// A polynomial ring with the standard grading and a global order.
    pub fn new(field: String, variables: Vec<String>) -> Ring {
        let characteristic =
            field.strip_prefix("GF(").and_then(|rest| rest.split(')').next()).unwrap_or("0").to_owned();
        Ring {
            definition: 0,
            degrees: vec![vec![1; variables.len()]],
            variables,
            constants: Vec::new(),
            field,
            characteristic,
            is_quotient: false,
            base: None,
            grading: Grading::Standard,
            is_global: true,
            is_local: false,
            has_our_positions: false,
            is_by_degree: false,
            eliminated: Vec::new(),
        }
    }

    /// The degree of a variable, if that is one number, and the same here as in the source.
    pub fn degree_of(&self, variable: usize) -> Option<i64> {
        match &self.degrees[..] {
            [row] if self.grading != Grading::Other => row.get(variable).copied(),
            _ => None,
        }
    }
}

/// `QQ` or `GF(p)`.
pub fn prime_field(characteristic: &str) -> Translated<String> {
    if characteristic.is_empty() || characteristic.len() > 2000 || !characteristic.bytes().all(|c| c.is_ascii_digit()) {
        return refuse("its coefficients are not a field that we have");
    }
    match Integer::from_digits(characteristic) {
        zero if zero.is_zero() => Ok("QQ".into()),
        prime if prime.is_prime() => Ok(format!("GF({prime})")),
        other => refuse(format!("{other} is not a prime")),
    }
}

/// Each stem with each index from `low` to `high`, which may count down.
pub fn indexed(stems: &[String], low: i64, high: i64) -> Translated<Vec<String>> {
    if low.min(high) < 0 || (low.abs_diff(high) + 1).saturating_mul(stems.len() as u64) > MAX_RANGE as u64 {
        return refuse("its indices are negative, or too many");
    }
    let indices = || (0..=(high - low).abs()).map(|step| low + step * (high - low).signum());
    Ok(stems.iter().flat_map(|stem| indices().map(move |index| format!("{stem}({index})"))).collect())
}

impl Document {
    /// `field(a, b)`. We would take a parameter `i` for a square root of -1.
    pub fn with_parameters(&mut self, field: &str, parameters: &[String]) -> String {
        parameters.iter().filter(|name| *name == "i").for_each(|name| self.respell(name));
        format!("{field}({})", self.spellings(parameters))
    }

    pub fn all_variables(&mut self, entries: &[Expr]) -> Translated<Vec<String>> {
        let names = entries.iter().map(|entry| self.variables(entry)).collect::<Translated<Vec<_>>>()?.concat();
        let distinct: rustc_hash::FxHashSet<_> = names.iter().collect();
        if distinct.len() < names.len() { refuse("a variable is named twice") } else { Ok(names) }
    }

    /// The names that one entry of a list of variables stands for.
    pub fn variables(&mut self, entry: &Expr) -> Translated<Vec<String>> {
        match (entry, self.dialect) {
            (Expr::Group('(' | '{', entries), _) => self.all_variables(entries),
            (_, Dialect::Macaulay2) => self.macaulay2_variables(entry),
            (Expr::Word(name), _) => Ok(vec![(*name).to_owned()]),
            (Expr::Apply(stem, indices), _) => {
                let stems = self.variables(stem)?;
                indices.entries().iter().try_fold(stems, |stems, index| {
                    let (low, high) = index.split("..").unwrap_or((index, index));
                    indexed(&stems, self.integer(low)?, self.integer(high)?)
                })
            }
            _ => refuse("a variable is not understood"),
        }
    }
}
