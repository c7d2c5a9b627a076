//! Building ideals, vectors, submodules and matrices from their entries, and taking them apart.

use super::document::Document;
use super::expressions::MAX_RANGE;
use super::lists::spliced;
use super::rings::RingId;
use super::term::{Binding, Entry, Graded, Listing, Sort, Term, common_degree, texts};
use super::{Dialect, Translated, refuse};

/// A polynomial or a number as an entry, which belongs to the ring of the whole.
fn as_entry(scalar: Term, ring: Option<RingId>) -> Term {
    match scalar.sort {
        Sort::Integer(_) if ring.is_some() => Term { sort: Sort::Constant, ring, ..scalar },
        _ => Term { ring, ..scalar },
    }
}

/// The entries of each row of a matrix, if its size is known.
pub fn entries_of(matrix: &Term) -> Translated<Vec<Vec<Term>>> {
    let rows = matrix.parts().filter(|_| matrix.sort == Sort::Matrix).ok_or("the size of the matrix is not known")?;
    Ok(rows.into_iter().map(|row| row.items.unwrap_or_default()).collect())
}

pub fn transposed(rows: &[Vec<Term>]) -> Vec<Vec<Term>> {
    let width = rows.first().map_or(0, Vec::len);
    (0..width).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// The matrix with these rows of polynomials.
pub fn matrix(rows: Vec<Vec<Term>>, ring: Option<RingId>) -> Translated<Term> {
    let width = rows.first().map_or(0, Vec::len);
    if width == 0 || rows.iter().any(|row| row.len() != width) {
        return refuse("its rows are empty, or differ in length");
    }
    if !rows.iter().flatten().all(Term::is_scalar) {
        return refuse("an entry is not a polynomial");
    }
    let is_homogeneous = (0..width).all(|column| common_degree(rows.iter().map(|row| &row[column])).is_some());
    let graded = match (is_homogeneous, rows.len()) {
        (true, _) => Graded::Plainly,
        (false, 1) => Graded::Alike,
        (false, _) => Graded::Otherwise,
    };
    let (height, row) = (rows.len(), |row: Vec<Term>| row.into_iter().map(|entry| as_entry(entry, ring)).collect());
    let rows = Term::list(rows.into_iter().map(|own| Term::list(row(own), ring)).collect(), ring);
    let text = format!("matrix({})", rows.text);
    Ok(Term { text, sort: Sort::Matrix, rows: Some(height), columns: Some(width), graded, ..rows })
}

pub fn vector(entries: Vec<Term>, ring: Option<RingId>) -> Translated<Term> {
    if entries.is_empty() || !entries.iter().all(Term::is_scalar) {
        return refuse("an entry is not a polynomial");
    }
    let graded = if common_degree(&entries).is_some() { Graded::Plainly } else { Graded::Otherwise };
    let (rows, entries) = (Some(entries.len()), entries.into_iter().map(|entry| as_entry(entry, ring)).collect());
    Ok(Term { sort: Sort::Vector, rows, graded, ..Term::list(entries, ring) })
}

/// A vector with zeros after its entries, up to this length.
pub fn padded(short: &Term, length: usize) -> Translated<Term> {
    if short.rows == Some(length) {
        return Ok(short.clone());
    }
    let mut entries = short.parts().ok_or("the length of a vector is not known")?;
    entries.resize(length, Term::integer(0));
    vector(entries, short.ring)
}

impl Document {
    /// The ideal that polynomials, lists, matrices and ideals generate.
    pub fn ideal(&mut self, generators: &[Term]) -> Translated<Term> {
        let (generators, ring) = self.in_one_ring(generators)?;
        let ring = ring.map_or_else(|| self.require_ring(), Ok)?;
        let parts = match &generators[..] {
            [only] if only.is_ideal() => return Ok(only.clone()),
            [only @ Term { sort: Sort::Generators(listing) | Sort::Listed(listing), .. }] => {
                let text = if *listing == Listing::Basis { format!("<{}>", only.text) } else { only.text.clone() };
                return Ok(Term { text, sort: Sort::Ideal(*listing), ..only.clone() });
            }
            [list] if list.is_list() && list.text.starts_with('[') => spliced(list.items.clone().unwrap_or_default()),
            _ => generators,
        };
        let parts = parts.into_iter().map(|part| self.generating(part)).collect::<Translated<Vec<_>>>()?;
        let is_written = |term: &Term| match term.sort {
            Sort::Ideal(listing) => listing == Listing::Written,
            Sort::Associate | Sort::Unordered(_) => false,
            _ => term.items.iter().flatten().all(Term::is_scalar),
        };
        let listing =
            if parts.iter().all(is_written) && !parts.is_empty() { Listing::Written } else { Listing::Unknown };
        let spread = |term: &Term| if term.is_scalar() { Some(vec![term.clone()]) } else { term.parts() };
        let items = parts.iter().map(spread).collect::<Option<Vec<_>>>().filter(|_| listing == Listing::Written);
        let items: Option<Vec<Term>> =
            items.map(|items| items.concat().into_iter().map(|item| as_entry(item, Some(ring))).collect());
        let text = format!("<{}>", if parts.is_empty() { "0".into() } else { texts(&parts) });
        // An ideal has a degree if each generator has one.
        let degree = items.as_ref().and_then(|items| items.iter().try_fold(0, |_, item| item.degree));
        let columns = items.as_ref().map(Vec::len);
        Ok(Term { items, columns, degree, ..Term::new(text, Sort::Ideal(listing), Some(ring)) })
    }

    /// A term as it may stand among an ideal's generators.
    fn generating(&self, term: Term) -> Translated<Term> {
        let is_generator = |term: &Term| term.is_scalar() || term.is_ideal() || term.sort == Sort::Associate;
        match term.sort {
            _ if is_generator(&term) => Ok(term),
            _ if term.is_list() && term.items.iter().flatten().all(is_generator) => Ok(term),
            Sort::Several(Entry::Poly) | Sort::Unordered(Entry::Poly) => Ok(term),
            Sort::Shuffled => Ok(Term { sort: Sort::Unordered(Entry::Poly), ..term }),
            Sort::Generators(_) | Sort::Listed(_) => Ok(Term { sort: Sort::Ideal(Listing::Unknown), ..term }),
            // Singular reads a matrix row by row, and Macaulay2 column by column.
            Sort::Matrix => {
                let is_by_rows = self.dialect == Dialect::Singular || term.rows == Some(1);
                let read = if is_by_rows { term.text.clone() } else { format!("transpose({})", term.text) };
                let rows = entries_of(&term).ok();
                let items = rows.map(|rows| if is_by_rows { rows.concat() } else { transposed(&rows).concat() });
                Ok(Term { items, ..Term::new(format!("entries({read})"), Sort::Several(Entry::Poly), term.ring) })
            }
            _ => refuse("a generator is not a polynomial"),
        }
    }

    /// Singular's matrix of a value's generators, if they are ours.
    pub fn as_matrix(&mut self, term: &Term, ring: Option<RingId>) -> Option<Term> {
        match term.sort {
            Sort::Matrix => Some(Term { ring: term.ring.or(ring), ..term.clone() }),
            _ if term.is_scalar() => matrix(vec![vec![term.clone()]], ring).ok(),
            Sort::Ideal(Listing::Written) => {
                let graded = if term.degree.is_some() { Graded::Plainly } else { Graded::Alike };
                let items = term.items.clone().map(|row| vec![Term::list(row, term.ring)]);
                let row = term.recast(format!("matrix([gens({})])", term.text), Sort::Matrix);
                Some(Term { items, rows: Some(1), graded, ..row })
            }
            // The length of Singular's vector depends on which entries vanish.
            Sort::Vector if self.dialect != Dialect::Singular => Some(Term {
                columns: Some(1),
                ..term.recast(format!("transpose(matrix([{}]))", term.text), Sort::Matrix)
            }),
            Sort::Submodule(Listing::Written) => {
                Some(term.recast(format!("transpose(matrix(gens({})))", term.text), Sort::Matrix))
            }
            _ => None,
        }
    }

    /// The matrix whose rows of blocks are these. Each block is a matrix, or a number that fits in among them.
    pub fn block_matrix(&mut self, blocks: Vec<Vec<Term>>) -> Translated<Term> {
        let width = blocks.first().map_or(0, Vec::len);
        let (all, ring) = self.in_one_ring(&blocks.concat())?;
        let is_block = |term: &Term| term.sort == Sort::Matrix || term.known_integer() == Some(0);
        if all.is_empty() || !all.iter().all(is_block) {
            return refuse("a block is not a matrix whose entries are known");
        }
        let (mut rest, mut rows) = (&all[..], Vec::new());
        for row in &blocks {
            rows.push(rest.split_off(..row.len()).unwrap_or_default().to_vec());
        }
        let height_of = |row: &Vec<Term>| row.iter().find_map(|block| block.rows);
        let is_grid = rows.iter().all(|row| row.len() == width);
        let width_of = |column: usize| rows.iter().find_map(|row| row[column].columns);
        let graded = all.iter().filter(|block| block.sort == Sort::Matrix).map(|block| block.graded).min();
        let graded = graded.filter(|_| rows.len() == 1).unwrap_or(Graded::Otherwise);
        let lists: Vec<String> = rows.iter().map(|row| format!("[{}]", texts(row))).collect();
        let (text, columns) = if is_grid {
            (lists.join(", "), (0..width).map(width_of).sum())
        } else {
            let joined: Vec<String> = lists.iter().map(|row| format!("[block_matrix([{row}])]")).collect();
            (joined.join(", "), rows[0].iter().map(|block| block.columns).sum())
        };
        let whole = Term::new(format!("block_matrix([{text}])"), Sort::Matrix, ring);
        Ok(Term { rows: rows.iter().map(height_of).sum(), columns, graded, ..whole })
    }

    /// The Koszul map from the subsets of `index` elements to those of one fewer, each in the source's order.
    pub fn koszul_map(&mut self, index: usize, elements: &[Term], ring: Option<RingId>) -> Translated<Term> {
        let (mut sources, mut targets) = (subsets(elements.len(), index)?, subsets(elements.len(), index - 1)?);
        if self.dialect == Dialect::Singular {
            sources.sort();
            targets.sort();
        }
        if sources.len() * targets.len() > MAX_RANGE as usize {
            return refuse("the matrix is too large");
        }
        let mut rows = vec![vec![Term::integer(0); sources.len()]; targets.len()];
        for (column, source) in sources.iter().enumerate() {
            for (place, &left_out) in source.iter().enumerate() {
                let rest: Vec<usize> = source.iter().copied().filter(|&own| own != left_out).collect();
                let (row, element) =
                    (targets.iter().position(|own| *own == rest).unwrap_or_default(), elements[left_out].clone());
                rows[row][column] = if place % 2 == 0 { element } else { self.negated(element)? };
            }
        }
        let map = matrix(rows, ring)?;
        Ok(Term { graded: if index == 1 { map.graded } else { Graded::Otherwise }, ..map })
    }

    /// The entry of a matrix, counted from 0.
    pub fn matrix_entry(&mut self, whole: &Term, row: i64, column: i64) -> Translated<Term> {
        if row < 0 || column < 0 {
            return refuse("there is no such entry");
        }
        let known = || whole.items.as_ref()?.get(row as usize)?.items.as_ref()?.get(column as usize).cloned();
        match (known(), whole.ring) {
            (Some(entry), _) => Ok(entry),
            (None, None) => refuse("its ring is not known"),
            (None, ring) => Ok(Term::new(format!("{}[{}, {}]", whole.atom(), row + 1, column + 1), Sort::Poly, ring)),
        }
    }
}

/// The rows and columns with these indices, counted from 0. `None` stands for all.
pub fn submatrix(whole: &Term, rows: Option<Vec<i64>>, columns: Option<Vec<i64>>) -> Translated<Term> {
    let listed = |chosen: &Option<Vec<i64>>, count: Option<usize>, side: usize| match (chosen, count) {
        (Some(chosen), _) => format!("{:?}", chosen.iter().map(|index| index.saturating_add(1)).collect::<Vec<_>>()),
        (None, Some(count)) => format!("1..{count}"),
        (None, None) => format!("1..size({})[{side}]", whole.text),
    };
    if whole.sort != Sort::Matrix || rows.iter().chain(&columns).flatten().any(|&index| index < 0) {
        return refuse("the entries depend on how the source lists its values");
    }
    let text = format!("{}[{}, {}]", whole.atom(), listed(&rows, whole.rows, 1), listed(&columns, whole.columns, 2));
    // A column may lose all the entries that gave it its degree.
    let graded = if rows.is_some() { whole.graded.min(Graded::Alike) } else { whole.graded };
    let [rows, columns] =
        [(rows, whole.rows), (columns, whole.columns)].map(|(own, all)| own.map(|it| it.len()).or(all));
    Ok(Term { rows, columns, graded, ..whole.recast(text, Sort::Matrix) })
}

/// The subsets of `0..count` of one size, ordered by their last elements, as Macaulay2 lists them.
pub fn subsets(count: usize, size: usize) -> Translated<Vec<Vec<usize>>> {
    let mut found = vec![Vec::new()];
    for _ in 0..size.min(count + 1) {
        let below =
            |last: usize| found.iter().filter(move |own: &&Vec<usize>| own.last().is_none_or(|&end| end < last));
        let longer = (0..count).flat_map(|last| below(last).map(move |own| [own, &[last][..]].concat()));
        found = longer.take(MAX_RANGE as usize).collect();
        if found.len() == MAX_RANGE as usize {
            return refuse("it has too many subsets");
        }
    }
    Ok(found)
}

/// The square matrix whose upper triangle has these entries, row by row. A skew one has zeros on its diagonal.
pub fn mirrored(entries: &[Term], side: usize, is_skew: bool) -> Translated<Vec<Vec<Term>>> {
    if side.saturating_mul(side) > MAX_RANGE as usize {
        return refuse("the matrix is too large");
    }
    let (mut rows, mut entries) = (vec![vec![Term::integer(0); side]; side], entries.iter());
    for (row, column) in (0..side).flat_map(|row| (row + usize::from(is_skew)..side).map(move |column| (row, column))) {
        let entry = entries.next().ok_or("it has too few entries")?;
        let negated = Term { text: format!("-{}", entry.atom()), binding: Binding::Product, ..entry.clone() };
        rows[column][row] = if is_skew { negated } else { entry.clone() };
        rows[row][column] = entry.clone();
    }
    Ok(rows)
}
