//! Singular's declarations and assignments, which convert a value to the type of its name.

use crate::exchange::import::document::Document;
use crate::exchange::import::expressions::MAX_RANGE;
use crate::exchange::import::lists::{known_integers, spliced};
use crate::exchange::import::matrices::{entries_of, matrix, padded, vector};
use crate::exchange::import::parser::{Expr, parse};
use crate::exchange::import::term::{Entry, Graded, Listing, Sort, Term, texts};
use crate::exchange::import::tokens::Token;
use crate::exchange::import::wants::Want;
use crate::exchange::import::{Dialect, Translated, refuse};

pub const TYPES: &[&str] = &[
    "int",
    "bigint",
    "number",
    "poly",
    "vector",
    "ideal",
    "module",
    "matrix",
    "intvec",
    "intmat",
    "bigintmat",
    "list",
    "map",
    "resolution",
    "string",
    "def",
];

/// The type that a name of this value has.
fn type_of(value: &Term) -> Option<&'static str> {
    Some(match value.sort {
        Sort::Integer(_) => "int",
        Sort::Constant => "number",
        Sort::Poly | Sort::Associate => "poly",
        Sort::Vector => "vector",
        Sort::Ideal(_) => "ideal",
        Sort::Submodule(_) => "module",
        Sort::Matrix if value.ring.is_none() => "intmat",
        Sort::Matrix | Sort::Columns(_) => "matrix",
        Sort::Sequence | Sort::Several(Entry::Integer) => "intvec",
        Sort::List | Sort::Unordered(Entry::Ideal | Entry::Component) => "list",
        Sort::Map(_) => "map",
        Sort::Resolution => "resolution",
        Sort::Text => "string",
        _ => return None,
    })
}

/// The matrix with other entries at these rows and columns, counted from 1.
fn with_entries(old: &Term, rows: &[i64], columns: &[i64], values: &[Term]) -> Translated<Term> {
    if values.len() != rows.len() * columns.len()
        || values.iter().any(|value| value.ring.is_some() && value.ring != old.ring)
    {
        return refuse("its places and values do not pair up");
    }
    let (mut entries, place) = (entries_of(old)?, |index: &i64| usize::try_from(*index).unwrap_or(0).wrapping_sub(1));
    for ((row, column), value) in rows.iter().flat_map(|row| columns.iter().map(move |own| (row, own))).zip(values) {
        let entry = entries.get_mut(place(row)).and_then(|own| own.get_mut(place(column)));
        *entry.ok_or("there is no such entry")? = value.clone();
    }
    matrix(entries, old.ring)
}

impl Document {
    pub(super) fn singular_definition(
        &mut self,
        keyword: Option<&str>,
        head: &[Token],
        body: &[Token],
    ) -> Translated<()> {
        let targets = parse(head, Dialect::Singular).map_err(|_| "what it defines is not understood")?;
        let values = self.singular_values(&parse(body, Dialect::Singular)?)?;
        let mut names = Vec::new();
        for target in &targets {
            match (keyword, target) {
                (Some(keyword), Expr::Apply(left, columns))
                    if matches!(**columns, Expr::Group('[', _)) && targets.len() == 1 =>
                {
                    return self.sized_definition(keyword, left, columns, &values);
                }
                (None, Expr::Apply(whole, indices))
                    if matches!(**indices, Expr::Group('[', _)) && targets.len() == 1 =>
                {
                    return self.part_assigned(whole, indices.entries(), &values);
                }
                (_, Expr::Apply(_, indices)) if matches!(**indices, Expr::Group('[', _)) => {
                    return refuse("it has several sizes");
                }
                _ => names.extend(self.variables(target)?),
            }
        }
        let share = if names.len() == 1 { values.len() } else { usize::from(!values.is_empty()) };
        if values.len() != share * names.len() || values.is_empty() && keyword.is_none() {
            return refuse("its names and values do not pair up");
        }
        let mut converted = Vec::new();
        for (at, name) in names.iter().enumerate() {
            let own = &values[at * share..(at + 1) * share];
            converted.push(match (keyword, self.name(name)) {
                (Some(keyword), _) => self.converted(keyword, own)?,
                (None, Some(old)) if old.sort == Sort::Matrix && own.iter().all(|value| value.is_scalar()) => self
                    .filled_matrix(
                        old.rows.zip(old.columns).ok_or("its size is not known")?,
                        own,
                        old.ring.is_none(),
                    )?,
                (None, old) => {
                    self.converted(old.as_ref().and_then(type_of).ok_or(format!("`{name}` is not known"))?, own)?
                }
            });
        }
        names.iter().zip(converted).try_for_each(|(name, value)| match keyword {
            Some(_) => self.declare_name(name, value),
            None => self.reassign(name, value),
        })
    }

    /// A name that a procedure declares is its own.
    fn declare_name(&mut self, name: &str, value: Term) -> Translated<()> {
        if self.calls_within > 0 {
            self.locals.push((name.to_owned(), Term::nothing()));
        }
        self.assign(name, value)
    }

    pub(super) fn reassign(&mut self, name: &str, value: Term) -> Translated<()> {
        let old = self.name(name).ok_or("its name is not known")?;
        if self.is_variable(&old) && self.locals.iter().all(|(own, _)| own != name) {
            return refuse("it assigns to a variable");
        }
        self.assign(name, value)
    }

    /// `matrix A[m][n] = …`.
    fn sized_definition(&mut self, keyword: &str, left: &Expr, columns: &Expr, values: &[Term]) -> Translated<()> {
        let Expr::Apply(name, rows) = left else { return refuse("its size is not understood") };
        let (Some(name), [rows], [columns]) = (self.indexed_name(name), rows.entries(), columns.entries()) else {
            return refuse("its size is not understood");
        };
        let size = [self.integer(rows)?, self.integer(columns)?].map(|side| side.clamp(0, MAX_RANGE + 1) as usize);
        let value = match (keyword, values) {
            ("matrix" | "intmat" | "bigintmat", [only @ Term { sort: Sort::Matrix | Sort::Submodule(_), .. }]) => {
                self.converted(keyword, std::slice::from_ref(only))?
            }
            ("matrix" | "intmat" | "bigintmat", _) => self.filled_matrix(size.into(), values, keyword != "matrix")?,
            _ => return refuse("its size is not understood"),
        };
        self.declare_name(&name, value)
    }

    /// The values fill one row after the other, and zeros the rest.
    pub(super) fn filled_matrix(
        &mut self,
        (rows, columns): (usize, usize),
        values: &[Term],
        is_integral: bool,
    ) -> Translated<Term> {
        if !(1..=MAX_RANGE as usize).contains(&rows.saturating_mul(columns)) {
            return refuse("the matrix is empty, or too large");
        }
        let (mut entries, ring) = match (is_integral, values) {
            (true, _) => {
                (self.converted("intvec", values)?.items.filter(|_| !values.is_empty()).unwrap_or_default(), None)
            }
            (false, []) => (Vec::new(), Some(self.require_ring()?)),
            (false, [only]) if only.is_scalar() => (vec![only.clone()], Some(self.require_ring()?)),
            (false, _) => {
                let ideal = self.ideal(values)?;
                let entries = if values.iter().all(Term::is_scalar) { Some(values.to_vec()) } else { ideal.parts() };
                (entries.ok_or("the matrix is not written entry by entry")?, ideal.ring)
            }
        };
        if entries.iter().any(|entry| entry.ring.is_some() && entry.ring != ring) {
            return refuse("its entries are computed in another ring");
        }
        entries.resize(rows * columns, Term::integer(0));
        matrix(entries.chunks(columns).map(<[Term]>::to_vec).collect(), ring)
    }

    /// `I[2] = f` or `A[1, 2] = f`. An ideal or an `intvec` grows as far as it must.
    fn part_assigned(&mut self, whole: &Expr, indices: &[Expr], values: &[Term]) -> Translated<()> {
        let name = self.indexed_name(whole).ok_or("it changes a part of a part of a value")?;
        let old = self.name(&name).ok_or(format!("`{name}` is not known"))?;
        let indices = self.terms(indices)?;
        if let (Sort::Matrix, [rows, columns]) = (old.sort, &indices[..]) {
            let new = with_entries(&old, &known_integers(rows)?, &known_integers(columns)?, values)?;
            return self.reassign(&name, new);
        }
        let place = |index: i64| usize::try_from(index - 1).ok().filter(|_| index <= MAX_RANGE);
        let places: Option<Vec<usize>> =
            indices.iter().map(|own| own.known_integer().filter(|&at| at > 0).and_then(place)).collect();
        let new = match (old.sort, places.as_deref(), values) {
            (Sort::List, Some(&[place]), [value]) if old.items.as_ref().is_some_and(|own| place <= own.len()) => {
                let mut entries = old.items.unwrap_or_default();
                entries.splice(place..(place + 1).min(entries.len()), [value.clone()]);
                self.list(entries)?
            }
            (Sort::Ideal(Listing::Written) | Sort::Sequence, Some(&[place]), [value]) if value.is_scalar() => {
                let mut entries = old.parts().ok_or("its entries are not known")?;
                entries.resize(entries.len().max(place + 1), Term::integer(0));
                entries[place] = value.clone();
                self.converted(type_of(&old).unwrap_or_default(), &entries)?
            }
            _ => return refuse("it changes a part of a value whose parts are not known"),
        };
        self.reassign(&name, new)
    }

    /// The value that a name of this type takes.
    pub(super) fn converted(&mut self, keyword: &str, values: &[Term]) -> Translated<Term> {
        let zero = [Term::integer(0)];
        let is_bare = values.is_empty();
        let values = if is_bare && !["list", "def", "string", "map"].contains(&keyword) { &zero } else { values };
        match (keyword, values) {
            ("def", [only]) => Ok(only.clone()),
            // These have no use here but to be shown, so their type does not matter.
            ("list" | "intmat" | "intvec" | "ideal", [only @ Term { sort: Sort::Answer, .. }])
            | ("ideal", [only @ Term { sort: Sort::Unordered(Entry::Poly), .. }])
            | ("list", [only @ Term { sort: Sort::Resolution, .. }])
            | ("module" | "matrix", [only @ Term { sort: Sort::Presentation | Sort::Presented, .. }]) => {
                Ok(only.clone())
            }
            (_, [only]) if type_of(only) == Some(keyword) => Ok(only.clone()),
            ("bigint", [only @ Term { sort: Sort::Integer(_), .. }]) => Ok(only.clone()),
            ("int", [Term { sort: Sort::Truth(Some(holds)), .. }]) => Ok(Term::integer(i64::from(*holds))),
            ("int", [claim @ Term { sort: Sort::Truth(None), .. }]) => {
                Ok(claim.recast(format!("(if {} then 1 else 0)", claim.text), Sort::Integer(None)))
            }
            ("poly" | "number", [only]) if only.is_scalar() && (keyword == "poly" || only.sort != Sort::Poly) => {
                let element = self.require_ring().and_then(|ring| self.carried(only.clone(), ring))?;
                Ok(Term { sort: if keyword == "poly" { Sort::Poly } else { Sort::Constant }, ..element })
            }
            // Since Singular 4.3.2 `sat` gives the ideal alone, where it gave a list with an exponent too.
            ("ideal", [Term { sort: Sort::List, items: Some(pair), text, .. }]) if text.starts_with("[saturate(") => {
                Ok(pair[0].clone())
            }
            ("ideal", _) => self.ideal(values),
            ("vector", [only]) if only.is_scalar() => vector(values.to_vec(), Some(self.require_ring()?)),
            ("module", _) => self.singular_module(values),
            ("matrix", [only @ Term { sort: Sort::Ideal(listing), .. }]) if *listing != Listing::Written => {
                Ok(Term { sort: Sort::Generators(*listing), ..only.clone() })
            }
            ("matrix", [only @ Term { sort: Sort::Submodule(listing), .. }]) if *listing != Listing::Written => {
                Ok(Term { sort: Sort::Columns(*listing), ..only.clone() })
            }
            ("matrix", [only]) => {
                let ring = self.require_ring()?;
                self.as_matrix(only, Some(ring)).ok_or_else(|| "this `matrix` has no counterpart".to_owned())
            }
            ("intmat" | "bigintmat", [only @ Term { sort: Sort::Matrix, ring: None, .. }]) => Ok(only.clone()),
            ("intvec", _) => {
                let entries = spliced(values.to_vec());
                let are_integers = entries.iter().all(|entry| matches!(entry.sort, Sort::Integer(_)));
                if are_integers { self.sequence(entries) } else { refuse("an entry is not an integer") }
            }
            ("list", _) => self.list(values.to_vec()),
            ("string", []) => Ok(Term::new(String::new(), Sort::Text, None)),
            ("map", [Term { sort: Sort::Ring, ring: Some(source), .. }, images @ ..]) => {
                let images = self.ideal(images)?.parts().ok_or("the images of the map are not known")?;
                self.singular_map(*source, images)
            }
            _ => refuse(format!("this `{keyword}` has no counterpart")),
        }
    }

    /// The module that vectors, polynomials, matrices and modules generate. Its rank is the largest of theirs.
    fn singular_module(&mut self, values: &[Term]) -> Translated<Term> {
        let ring = Some(self.require_ring()?);
        let mut parts = Vec::new();
        for value in values {
            parts.push(match value.sort {
                Sort::Vector => value.clone(),
                _ if value.is_scalar() => vector(vec![value.clone()], ring)?,
                _ => self.taken(Want::Span, value, ring).ok_or("a generator is not a vector")?,
            });
        }
        if let [only @ Term { sort: Sort::Submodule(_), .. }] = &parts[..] {
            return Ok(only.clone());
        }
        let rank = parts.iter().map(|part| part.rows).max().flatten().ok_or("its rank is not known")?;
        let reaches_rank = |part: &Term| {
            let is_nonzero = |last: Term| self.is_variable(&last) || last.text == "1";
            part.rows == Some(rank)
                && (part.sort != Sort::Vector || part.parts().and_then(|mut own| own.pop()).is_some_and(is_nonzero))
        };
        let is_rank_sure = rank == 1 || parts.iter().any(reaches_rank);
        let fitted = |part: &Term| match part.sort {
            Sort::Vector => padded(part, rank),
            _ if part.rows == Some(rank) => Ok(part.clone()),
            _ => refuse("its modules have different ranks"),
        };
        let parts = parts.iter().map(fitted).collect::<Translated<Vec<_>>>()?;
        let spread = |part: &Term| if part.sort == Sort::Vector { Some(vec![part.clone()]) } else { part.parts() };
        let items = parts.iter().map(spread).collect::<Option<Vec<_>>>().map(|items| items.concat());
        let text = format!("module({})", texts(&parts));
        if !is_rank_sure {
            self.provided(ring, &format!("any([u_[{rank}] != 0 for u_ in gens({text})])"));
        }
        let sort = Sort::Submodule(if items.is_some() { Listing::Written } else { Listing::Unknown });
        let graded = parts.iter().map(|part| part.graded).min().unwrap_or(Graded::Otherwise);
        Ok(Term {
            rows: Some(rank),
            columns: items.as_ref().map(Vec::len),
            items,
            graded,
            ..Term::new(text, sort, ring)
        })
    }
}
