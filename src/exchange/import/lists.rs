//! Lists, loops over them, and Macaulay2's functions. A loop is unrolled and a call is written out, so that each
//! index is known and each variable can be named.

use super::document::Document;
use super::expressions::MAX_RANGE;
use super::parser::{Expr, parse};
use super::term::{Listing, Sort, Term};
use super::tokens::significant;
use super::{Dialect, Translated, refuse};

/// How deeply calls may nest, and how long the text of one result may be.
const MOST_CALLS_WITHIN: usize = 8;
const LONGEST_TEXT: usize = 100_000;

impl Document {
    pub fn list(&self, entries: Vec<Term>) -> Translated<Term> {
        if entries.iter().any(|entry| matches!(entry.sort, Sort::Ring | Sort::Field | Sort::Generators(_))) {
            return refuse("such a list has no counterpart");
        }
        let ring = self.common_ring(&entries)?;
        Ok(Term::list(entries, ring))
    }

    /// The integers from `low` to `high`, or the variables.
    pub fn range(&mut self, whole: &Expr, low: &Expr, high: &Expr) -> Translated<Term> {
        if let (Ok(low), Ok(high)) = (self.integer(low), self.integer(high)) {
            return self.list(counted(low, high)?);
        }
        let names = self.variables(whole)?;
        let variables = names.iter().map(|name| self.name(name).ok_or_else(|| format!("`{name}` is not known")));
        variables.collect::<Translated<_>>().and_then(|variables| self.list(variables))
    }

    /// What a loop runs through. A number `n` stands for 0 to `n - 1`.
    fn passes(&mut self, collection: &Expr) -> Translated<Vec<Term>> {
        match self.term(collection)? {
            Term { sort: Sort::Integer(Some(count)), .. } => counted(0, count.saturating_sub(1)),
            Term { sort: Sort::List, items: Some(items), .. } => Ok(items),
            _ => refuse("what its loop runs through is not known"),
        }
    }

    /// `apply(collection, function)`.
    pub fn applied_to_each(&mut self, collection: &Expr, function: &Expr) -> Translated<Term> {
        let values = self.passes(collection)?.into_iter().map(|item| self.called(function, vec![item]));
        values.collect::<Translated<_>>().and_then(|values| self.list(values))
    }

    /// The value of `parameters -> body`, or of a function by its name, on the arguments.
    pub fn called(&mut self, function: &Expr, arguments: Vec<Term>) -> Translated<Term> {
        self.calls_left = self.calls_left.checked_sub(1).ok_or("it makes too many calls")?;
        match (function, function.split("->")) {
            (Expr::Group('(', inner), _) if inner.len() == 1 => self.called(&inner[0], arguments),
            (Expr::Word(name), _) if self.functions.contains_key(*name) && self.calls_within < MOST_CALLS_WITHIN => {
                let source = self.functions[*name].clone();
                let parsed = parse(&significant(&source, Dialect::Macaulay2), Dialect::Macaulay2)?;
                // The function sees its own parameters, and not those of its caller.
                let callers = std::mem::take(&mut self.locals);
                self.calls_within += 1;
                let value = self.called(&parsed[0], arguments);
                (self.locals, self.calls_within) = (callers, self.calls_within - 1);
                value
            }
            (Expr::Word(name), _) if self.is_built_in(name) => self.function(name, &arguments),
            (_, Some((parameters, body))) if parameters.entries().len() == arguments.len() => {
                let outer = self.locals.len();
                for (parameter, argument) in parameters.entries().iter().zip(arguments) {
                    let Expr::Word(name) = parameter else { return refuse("a parameter is not a name") };
                    self.locals.push(((*name).to_owned(), argument));
                }
                let value = self.term(body);
                self.locals.truncate(outer);
                value.and_then(|value| {
                    if value.text.len() > LONGEST_TEXT { refuse("it is too long when written out") } else { Ok(value) }
                })
            }
            _ => refuse("this call has no counterpart"),
        }
    }

    /// An entry, counted from 0; or from the end if `index` is negative.
    pub fn entry(&mut self, whole: &Term, index: i64) -> Translated<Term> {
        let items = match (whole.sort, whole.ring, &whole.items) {
            (Sort::Ring, Some(ring), _) => self.variables_of(ring),
            (Sort::List | Sort::Ideal(Listing::Written), _, Some(items)) => items.clone(),
            (Sort::Ideal(Listing::Written), _, None) if index >= 0 => {
                return Ok(Term::new(format!("gens({})[{}]", whole.text, index + 1), Sort::Poly, whole.ring));
            }
            _ => return refuse("the entry depends on how the source lists its values"),
        };
        let counts_back = index < 0 && self.dialect == Dialect::Macaulay2 && whole.sort == Sort::List;
        let place = usize::try_from(if counts_back { index + items.len() as i64 } else { index });
        place.ok().and_then(|place| items.into_iter().nth(place)).ok_or_else(|| "there is no such entry".to_owned())
    }

    /// The entry of a matrix, counted from 0.
    pub fn matrix_entry(&mut self, matrix: &Term, row: i64, column: i64) -> Translated<Term> {
        if matrix.ring.is_none() || row < 0 || column < 0 {
            return refuse("there is no such entry");
        }
        Ok(Term::new(format!("{}[{}, {}]", matrix.atom(), row + 1, column + 1), Sort::Poly, matrix.ring))
    }

    /// Macaulay2's functions on what is known entry by entry. `None` if `name` is none of them.
    pub fn on_items(&mut self, name: &str, whole: &Term) -> Option<Translated<Term>> {
        let whole = whole.clone().with_generators_as_matrix();
        let items = whole.items.clone()?;
        let inner = |item: &Term| item.items.clone().filter(|_| item.sort == Sort::List);
        let count = |count: usize| Ok(Term::integer(count as i64));
        Some(match (name, whole.sort) {
            ("toList" | "entries", Sort::List | Sort::Matrix) | ("_*", Sort::Ideal(_)) => self.list(items),
            ("flatten", Sort::List) => {
                self.list(items.iter().flat_map(|item| inner(item).unwrap_or(vec![item.clone()])).collect())
            }
            ("reverse", Sort::List) => self.list(items.into_iter().rev().collect()),
            ("first", Sort::List) => self.entry(&whole, 0),
            ("last", Sort::List) => self.entry(&whole, -1),
            ("#" | "length", Sort::List) | ("numgens", Sort::Ideal(_)) | ("numrows" | "numRows", Sort::Matrix) => {
                count(items.len())
            }
            ("numcols" | "numColumns", Sort::Matrix) => count(inner(items.first()?)?.len()),
            ("sum" | "product", Sort::List) => {
                let (operator, neutral) = if name == "sum" { ("+", 0) } else { ("*", 1) };
                let first = items.first().cloned().unwrap_or(Term::integer(neutral));
                items.iter().skip(1).try_fold(first, |total, item| self.operate(total, operator, item.clone()))
            }
            ("intersect", Sort::List) => self.function(name, &items),
            _ => return None,
        })
    }

    /// The matrix with these rows, each of polynomials or of matrices that stand side by side.
    pub fn matrix(&self, rows: &Term) -> Translated<Term> {
        let unknown = || "the matrix is not written entry by entry".to_owned();
        let mut plain: Vec<Vec<Term>> = Vec::new();
        for row in rows.items.as_ref().ok_or_else(unknown)? {
            let blocks = row.items.as_ref().filter(|_| row.sort == Sort::List).ok_or_else(unknown)?;
            if blocks.iter().all(Term::is_scalar) {
                plain.push(blocks.clone());
                continue;
            }
            let rows_of = |block: &Term| block.items.clone().filter(|_| block.sort == Sort::Matrix);
            let blocks: Vec<Vec<Term>> = blocks.iter().map(rows_of).collect::<Option<_>>().ok_or_else(unknown)?;
            if blocks.iter().any(|block| block.len() != blocks[0].len()) {
                return refuse("its blocks do not fit together");
            }
            let joined =
                |index: usize| blocks.iter().flat_map(|block| block[index].items.clone().unwrap_or_default()).collect();
            plain.extend((0..blocks[0].len()).map(joined));
        }
        if plain.is_empty() || plain.iter().any(|row| row.is_empty() || row.len() != plain[0].len()) {
            return refuse("its rows are empty, or differ in length");
        }
        let ring = rows.ring;
        let in_ring = |entry: Term| if ring.is_some() { Term { sort: Sort::Poly, ring, ..entry } } else { entry };
        let rows = plain.into_iter().map(|row| Term::list(row.into_iter().map(in_ring).collect(), ring));
        let rows = Term::list(rows.collect(), ring);
        Ok(Term { text: format!("matrix({})", rows.text), sort: Sort::Matrix, ..rows })
    }
}

fn counted(low: i64, high: i64) -> Translated<Vec<Term>> {
    if high.saturating_sub(low) >= MAX_RANGE {
        return refuse("its range is too long");
    }
    Ok((low..=high).map(Term::integer).collect())
}
