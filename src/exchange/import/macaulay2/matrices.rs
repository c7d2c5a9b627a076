//! Macaulay2's functions that build a matrix entry by entry, or take one apart.

use crate::exchange::import::document::Document;
use crate::exchange::import::expressions::MAX_RANGE;
use crate::exchange::import::lists::{known_integers, spliced};
use crate::exchange::import::matrices::{entries_of, matrix, mirrored, submatrix, subsets, transposed, vector};
use crate::exchange::import::rings::RingId;
use crate::exchange::import::term::{Entry, Graded, Sort, Term};
use crate::exchange::import::{Translated, refuse};

impl Document {
    pub(super) fn on_matrices(&mut self, name: &str, arguments: &[Term]) -> Translated<Option<Term>> {
        use Sort::*;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let (Some(first), ring) = (arguments.first(), arguments.iter().find_map(|argument| argument.ring)) else {
            return Ok(None);
        };
        let indices =
            |at: usize| if sorts[at] == Nothing { Ok(None) } else { known_integers(&arguments[at]).map(Some) };
        Ok(Some(match (name, &sorts[..], ring) {
            ("matrix", [List], _) => self.matrix_of(first, None)?,
            ("matrix", [Ring, List], _) => self.matrix_of(&arguments[1], ring)?,
            ("matrix", [Matrix], _) => first.clone(),
            ("matrix", [Poly], _) => matrix(vec![vec![first.clone()]], ring)?,
            ("vector", [List], Some(_)) => vector(spliced(first.items.clone().unwrap_or_default()), ring)?,
            ("vars", [Ring], Some(ring)) => matrix(vec![self.variables_of(ring)], Some(ring))?,
            ("gens" | "generators" | "matrix", [Ideal(_) | Submodule(_) | Vector], _) => {
                return Ok(self.as_matrix(first, ring));
            }
            ("genericMatrix" | "genericSymmetricMatrix" | "genericSkewMatrix", [Ring, _, ..], Some(ring)) => {
                self.generic_matrix(name, ring, &arguments[1..])?
            }
            ("|", [Matrix, Matrix], _) => self.block_matrix(vec![arguments.to_vec()])?,
            ("||", [Matrix, Matrix], _) => {
                self.block_matrix(arguments.iter().map(|own| vec![own.clone()]).collect())?
            }
            ("++", [Matrix, Matrix], _) => {
                let zero = Term::integer(0);
                let sum =
                    self.block_matrix(vec![vec![first.clone(), zero.clone()], vec![zero, arguments[1].clone()]])?;
                Term { graded: first.graded.min(arguments[1].graded), ..sum }
            }
            ("numrows" | "numRows", [Matrix | Columns(_)], _) if first.rows.is_some() => {
                Term::count(first.rows.unwrap_or(0))
            }
            ("numcols" | "numColumns", [Matrix], _) if first.columns.is_some() => {
                Term::count(first.columns.unwrap_or(0))
            }
            ("entries", [Matrix], _) => self.rows_as_lists(first)?,
            ("entries", [Generators(listing)], _) => {
                Term::list(vec![Term { sort: Listed(*listing), ..first.clone() }], ring)
            }
            ("entries", [Shuffled], _) => {
                Term::list(vec![Term { sort: Unordered(Entry::Poly), ..first.clone() }], ring)
            }
            ("flatten", [Matrix], _) => {
                with_other_columns(matrix(vec![transposed(&entries_of(first)?).concat()], ring)?)
            }
            ("_", [Matrix, Sequence], _) => match known_integers(&arguments[1])?[..] {
                [row, column] => self.matrix_entry(first, row, column)?,
                _ => return refuse("this index has no counterpart"),
            },
            ("_", [Matrix, Integer(Some(column @ 0..))], Some(_)) => {
                let entries = transposed(&entries_of(first)?).into_iter().nth(*column as usize);
                let column = vector(entries.ok_or("there is no such column")?, ring)?;
                Term { graded: column.graded.min(first.graded), ..column }
            }
            ("_" | "submatrix", [Matrix, List], _) => submatrix(first, None, indices(1)?)?,
            ("^", [Matrix, List], _) => submatrix(first, indices(1)?, None)?,
            ("submatrix", [Matrix, List | Nothing, List | Nothing], _) => submatrix(first, indices(1)?, indices(2)?)?,
            ("submatrix'", [Matrix, List], _) => submatrix(first, None, others(first.columns, &arguments[1])?)?,
            ("submatrix'", [Matrix, List | Nothing, List | Nothing], _) => {
                submatrix(first, others(first.rows, &arguments[1])?, others(first.columns, &arguments[2])?)?
            }
            ("diagonalMatrix", [List] | [Ring, List] | [Matrix], _) => {
                let entries = match &arguments[sorts.len() - 1] {
                    whole if whole.sort == Matrix => transposed(&entries_of(whole)?).concat(),
                    list => spliced(list.items.clone().unwrap_or_default()),
                };
                let side = entries.len().min(MAX_RANGE.isqrt() as usize + 1);
                let mut rows = mirrored(&vec![Term::integer(0); side * side], side, false)?;
                entries.into_iter().enumerate().for_each(|(at, entry)| rows[at][at] = entry);
                with_other_columns(matrix(rows, self.common_ring(arguments)?)?)
            }
            ("exteriorPower", [Integer(Some(size @ 1..)), Matrix], _) => {
                self.exterior_power(*size as usize, &arguments[1])?
            }
            ("symmetricPower", [Integer(Some(degree @ 1..)), Matrix], _) if arguments[1].rows == Some(1) => {
                with_other_columns(self.symmetric_power(*degree as usize, &arguments[1])?)
            }
            ("koszul", [Integer(Some(index @ 1..)), Matrix], _) if arguments[1].rows == Some(1) => {
                self.koszul_map(*index as usize, &entries_of(&arguments[1])?[0], ring)?
            }
            ("koszul", [Matrix], Some(_)) if first.rows == Some(1) => {
                let row = entries_of(first)?.remove(0);
                let maps =
                    (1..=row.len()).map(|index| self.koszul_map(index, &row, ring)).collect::<Translated<_>>()?;
                Term { sort: Complex, graded: first.graded, ..Term::list(maps, ring) }
            }
            ("chainComplex", [Matrix, ..], Some(_)) if sorts.iter().all(|sort| *sort == Matrix) => {
                Term { sort: Complex, ..self.list(arguments.to_vec())? }
            }
            _ => return Ok(None),
        }))
    }

    /// `matrix {{…}, …}`, of polynomials or of blocks; or `matrix {v, …}`, of columns.
    fn matrix_of(&mut self, rows: &Term, ring: Option<RingId>) -> Translated<Term> {
        let rows = spliced(rows.items.clone().unwrap_or_default());
        match &rows[..] {
            [only @ Term { sort: Sort::Listed(listing), .. }] => {
                return Ok(Term { sort: Sort::Generators(*listing), ..only.clone() });
            }
            [only @ Term { sort: Sort::Several(Entry::Poly), .. }] => {
                return self.function("row", std::slice::from_ref(only));
            }
            _ => {}
        }
        let are_columns = rows.iter().all(|row| row.sort == Sort::Vector);
        let entries = |row: &Term| row.parts().filter(|_| row.is_list() || are_columns).map(spliced);
        let rows: Vec<Vec<Term>> =
            rows.iter().map(entries).collect::<Option<_>>().ok_or("its rows are not known entry by entry")?;
        if rows.iter().flatten().any(|entry| !entry.is_scalar()) {
            return self.block_matrix(rows);
        }
        let own = self.common_ring(rows.iter().flatten().chain(&ring.map(Term::ring)))?;
        if are_columns && rows.iter().any(|column| column.len() != rows[0].len()) {
            return refuse("its columns differ in length");
        }
        matrix(if are_columns { transposed(&rows) } else { rows }, own)
    }

    fn rows_as_lists(&mut self, whole: &Term) -> Translated<Term> {
        match (whole.parts(), whole.rows) {
            (Some(rows), _) => self.list(rows),
            (None, Some(1)) => {
                self.function("row entries", std::slice::from_ref(whole)).and_then(|row| self.list(vec![row]))
            }
            _ => refuse("the size of the matrix is not known"),
        }
    }

    /// The ring's variables, from the first or from a given one, fill one column after the other.
    fn generic_matrix(&mut self, name: &str, ring: RingId, rest: &[Term]) -> Translated<Term> {
        let start = self.position_of(&rest[0]).filter(|_| rest[0].ring == Some(ring));
        let variables = self.variables_of(ring).split_off(start.unwrap_or(0));
        let size =
            |term: &Term| term.known_integer().and_then(|size| usize::try_from(size).ok()).filter(|&size| size > 0);
        let sizes: Option<Vec<usize>> = rest[usize::from(start.is_some())..].iter().map(size).collect();
        let rows = match (name, sizes.as_deref()) {
            ("genericMatrix", Some(&[rows, columns])) => {
                let entries = variables.get(..rows.saturating_mul(columns)).ok_or("it has too few variables")?;
                transposed(&entries.chunks(rows).map(<[Term]>::to_vec).collect::<Vec<_>>())
            }
            ("genericSymmetricMatrix" | "genericSkewMatrix", Some(&[side])) => {
                mirrored(&variables, side, name == "genericSkewMatrix")?
            }
            _ => return refuse("its size is not known"),
        };
        matrix(rows, Some(ring))
    }

    /// Macaulay2 orders the subsets by their last elements, and we by their first.
    fn exterior_power(&mut self, size: usize, whole: &Term) -> Translated<Term> {
        let places = |count: Option<usize>| -> Translated<Option<Vec<i64>>> {
            let theirs = subsets(count.ok_or("the size of the matrix is not known")?, size)?;
            let mut ours = theirs.clone();
            ours.sort();
            Ok(Some(theirs.iter().map(|own| ours.binary_search(own).unwrap_or_default() as i64).collect()))
        };
        let power = Term::new(format!("exterior_power({}, {size})", whole.text), Sort::Matrix, whole.ring);
        submatrix(&power, places(whole.rows)?, places(whole.columns)?)
    }

    /// The products of a row's entries, in lexicographic order.
    fn symmetric_power(&mut self, degree: usize, row: &Term) -> Translated<Term> {
        let entries = entries_of(row)?.remove(0);
        let mut choices = subsets((entries.len() - 1).saturating_add(degree).min(MAX_RANGE as usize), degree)?;
        choices.sort();
        let product = |choice: Vec<usize>| {
            let factors: Vec<Term> = choice.iter().enumerate().map(|(at, place)| entries[place - at].clone()).collect();
            self.folded(&factors, "*")
        };
        matrix(vec![choices.into_iter().map(product).collect::<Translated<_>>()?], row.ring)
    }
}

/// A matrix whose columns have the degrees that Macaulay2 derives from another's, rather than those of their entries.
fn with_other_columns(matrix: Term) -> Term {
    Term { graded: matrix.graded.min(Graded::Alike), ..matrix }
}

/// The indices below `count` that are not in a list.
fn others(count: Option<usize>, left_out: &Term) -> Translated<Option<Vec<i64>>> {
    if left_out.sort == Sort::Nothing {
        return Ok(None);
    }
    let (count, left_out) = (count.ok_or("the size of the matrix is not known")?, known_integers(left_out)?);
    Ok(Some((0..count as i64).filter(|index| !left_out.contains(index)).collect()))
}
