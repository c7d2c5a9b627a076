//! The minimal resolution inside a graded Schreyer resolution.
//!
//! An invertible block of constants in a map splits off a trivial complex (Eisenbud, *Commutative Algebra*, theorem
//! 20.2). Its columns are relations that express its rows by the other generators, and the map before loses those rows
//! as columns. The blocks depend on the constants alone, so all are found first, and no lost column is ever reduced.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::monomials::{Monomial, ONE};
use super::schreyer::{Image, Term, first_map, next_map};
use crate::algebra::arith::OrderBy;
use crate::algebra::commutative::module::{Column, ModuleBasis};
use crate::algebra::linalg::sparse::{Echelon, Row, Sweep};
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Field, PolyRing, Scalar};

/// What becomes of a generator.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Stays,
    /// It is a column of a block.
    Relation,
    /// It is a row of a block.
    Replaced,
}

/// The columns of the first `length` maps. The frame reaches one level further, if there is one.
pub fn minimal_maps(ring: &PolyRing, basis: &ModuleBasis, frame: Frame, length: usize) -> Vec<Vec<Column>> {
    match ring.field() {
        Coefficients::Word(field) => over(field, (|c| *c.word(), |&c| Scalar::Word(c)), ring, basis, frame, length),
        field => over(field, (Scalar::clone, Scalar::clone), ring, basis, frame, length),
    }
}

/// The ways from a scalar to an element of the field, and back.
type Conversions<E> = (fn(&Scalar) -> E, fn(&E) -> Scalar);

fn over<F: Field>(
    field: &F,
    (read, write): Conversions<F::Element>,
    ring: &PolyRing,
    basis: &ModuleBasis,
    mut frame: Frame,
    length: usize,
) -> Vec<Vec<Column>> {
    let (first, relations) = first_map(&mut frame, basis, |c, _| Some(read(c)));
    let mut maps = vec![Vec::new(), first];
    let mut fates: Vec<Vec<Fate>> = frame.levels.iter().map(|level| vec![Fate::Stays; level.len()]).collect();
    for level in 2..frame.levels.len() {
        maps.push(next_map(field, &mut frame, level, &maps[level - 1], &relations, i128::MAX));
        let (below, above) = fates.split_at_mut(level);
        find_block(field, &maps[level], &mut below[level - 1], &mut above[0]);
    }
    let levels = (1..frame.levels.len()).take(length).take_while(|&level| fates[level].contains(&Fate::Stays));
    let matrix = |level: usize| {
        let rows = &fates[level - 1];
        let mut reduction = Reduction { field, frame: &mut frame, rows, replacements: FxHashMap::default() };
        let images = reduction.staying_images(level, &maps[level], &fates[level]);
        let staying: Vec<usize> = (0..rows.len()).filter(|&row| rows[row] == Fate::Stays).collect();
        let column = |image: Image<F::Element>| {
            let mut entries: BTreeMap<usize, Vec<_>> = BTreeMap::new();
            for term in &image {
                let row = staying.binary_search(&(term.generator as usize)).expect("the others were replaced");
                entries
                    .entry(row)
                    .or_default()
                    .push((write(&term.coefficient), frame.monomials.exponents(term.monomial)));
            }
            entries.into_iter().map(|(row, terms)| (row, ring.from_terms(terms))).collect()
        };
        images.into_iter().map(column).collect()
    };
    levels.map(matrix).collect()
}

/// Marks a largest invertible block of constants. Short columns are preferred.
fn find_block<F: Field>(field: &F, map: &[Image<F::Element>], rows: &mut [Fate], columns: &mut [Fate]) {
    let mut echelon = Echelon::new(field, rows.len());
    let mut shortest_first = Vec::from_iter(0..map.len());
    shortest_first.order_by_key(|&index| map[index].len());
    for index in shortest_first {
        tick(map[index].len());
        let constants = map[index].iter().filter(|t| t.monomial == ONE && rows[t.generator as usize] == Fate::Stays);
        if echelon.insert(&constants.map(|term| (term.generator, term.coefficient.clone())).collect::<Vec<_>>()) {
            columns[index] = Fate::Relation;
        }
    }
    echelon.pivots().for_each(|row| rows[row] = Fate::Replaced);
}

/// Rewrites the images of one map in the generators that stay, a degree at a time.
struct Reduction<'a, F: Field> {
    field: &'a F,
    frame: &'a mut Frame,
    rows: &'a [Fate],
    /// What each replaced generator of a lower degree equals.
    replacements: FxHashMap<u32, Image<F::Element>>,
}

/// Numbers the terms of one degree.
#[derive(Default)]
struct Columns {
    numbers: FxHashMap<(Monomial, u32), u32>,
    terms: Vec<(Monomial, u32)>,
}

impl Columns {
    fn number(&mut self, term: (Monomial, u32)) -> u32 {
        *self.numbers.entry(term).or_insert_with(|| {
            self.terms.push(term);
            self.terms.len() as u32 - 1
        })
    }

    fn image<E>(&self, row: Row<E>) -> Image<E> {
        let term = |(column, coefficient): (u32, E)| {
            let (monomial, generator) = self.terms[column as usize];
            Term { coefficient, monomial, generator }
        };
        row.into_iter().map(term).collect()
    }
}

impl<F: Field> Reduction<'_, F> {
    fn staying_images(&mut self, level: usize, map: &[Image<F::Element>], fates: &[Fate]) -> Vec<Image<F::Element>> {
        let (below, mut staying) = (self.frame.by_degree(level - 1), Vec::new());
        let mut groups = self.frame.by_degree(level);
        while groups.last_key_value().is_some_and(|(_, group)| group.iter().all(|&i| fates[i] != Fate::Stays)) {
            groups.pop_last();
        }
        for (degree, group) in groups {
            let with_fate = |fate: Fate| group.iter().copied().filter(move |&index| fates[index] == fate);
            let replaced = below.get(&degree).into_iter().flatten().filter(|&&row| self.rows[row] == Fate::Replaced);
            // The block's rows are the first columns, so they become the pivots.
            let mut columns = Columns::default();
            let pivots: Vec<u32> = replaced.map(|&row| columns.number((ONE, row as u32))).collect();
            let images: Vec<_> = with_fate(Fate::Relation).chain(with_fate(Fate::Stays)).map(|i| &map[i]).collect();
            let rows = self.substituted(&images, &mut columns);
            let mut echelon = Echelon::new(self.field, columns.terms.len());
            rows[..pivots.len()].iter().for_each(|row| _ = echelon.insert(row));
            staying.extend(
                with_fate(Fate::Stays).zip(rows[pivots.len()..].iter().map(|row| columns.image(echelon.reduce(row)))),
            );
            for pivot in pivots {
                let value = columns.image(echelon.reduce(&[(pivot, self.field.one())]));
                self.replacements.insert(columns.terms[pivot as usize].1, value);
            }
        }
        staying.order_by_key(|&(index, _)| index);
        staying.into_iter().map(|(_, image)| image).collect()
    }

    /// The images with the known replacements made, and without the relations of the level below.
    fn substituted(&mut self, images: &[&Image<F::Element>], columns: &mut Columns) -> Vec<Row<F::Element>> {
        let mut values: FxHashMap<(Monomial, u32), Row<F::Element>> = FxHashMap::default();
        for &Term { monomial, generator, .. } in images.iter().copied().flatten() {
            tick(4);
            values.entry((monomial, generator)).or_insert_with(|| match self.replacements.get(&generator) {
                Some(terms) => {
                    tick(8 * terms.len());
                    let mut shifted = |t: &Term<_>| (self.frame.monomials.product(monomial, t.monomial), t.generator);
                    terms.iter().map(|term| (columns.number(shifted(term)), term.coefficient.clone())).collect()
                }
                None if self.rows[generator as usize] == Fate::Relation => Vec::new(),
                None => vec![(columns.number((monomial, generator)), self.field.one())],
            });
        }
        let mut sweep = Sweep::new(self.field, columns.terms.len());
        let sum = |image: &&Image<F::Element>| {
            image.iter().for_each(|term| sweep.add(&term.coefficient, &values[&(term.monomial, term.generator)]));
            std::iter::from_fn(|| sweep.pop()).collect()
        };
        images.iter().map(sum).collect()
    }
}
