//! The maps of a Schreyer resolution, filled into its frame (Eröcal, Motsak, Schreyer and Steenpaß, 2016).
//!
//! A syzygy records how a multiple of an image reduces to zero. Terms that no leading term divides must cancel among
//! themselves, so they are left out. Every other term has one fixed reducer, which brings in only smaller terms: the
//! reducers form a triangular system, and a topological sort solves it with no comparison of monomials.

use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::monomials::Monomial;
use crate::algebra::commutative::module::ModuleBasis;
use crate::algebra::linalg::sparse::{Row, Sweep};
use crate::algebra::runtime::{parallel_map, report, threads, tick};
use crate::algebra::{Field, Scalar};

/// With fewer entries than this, a system is not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 14;

#[derive(Clone)]
pub struct Term<E> {
    pub coefficient: E,
    pub monomial: Monomial,
    /// A generator of the level below.
    pub generator: u32,
}

/// The image of a generator: its leading term, which is monic, and then the others in no order.
pub type Image<E> = Vec<Term<E>>;

/// The images of level 1, with the terms for which `convert` gives a coefficient.
pub fn first_map<E>(
    frame: &mut Frame,
    basis: &ModuleBasis,
    mut convert: impl FnMut(&Scalar, &[u32]) -> Option<E>,
) -> Vec<Image<E>> {
    let width = basis.free.base().width();
    let mut term = |(c, m): (&Scalar, &[u32])| {
        let coefficient = convert(c, &m[..width])?;
        Some(Term {
            coefficient,
            monomial: frame.monomials.number(&m[..width]),
            generator: basis.free.position(m) as u32,
        })
    };
    frame.basis_indices.iter().map(|&i| basis.basis.elements()[i].terms().filter_map(&mut term).collect()).collect()
}

/// The images of a `level` above 1, from those of the level `below`. Generators above `max_degree` get none.
pub fn next_map<F: Field>(
    field: &F,
    frame: &mut Frame,
    level: usize,
    below: &[Image<F::Element>],
    max_degree: u128,
) -> Vec<Image<F::Element>> {
    let mut images = vec![Vec::new(); frame.levels[level].len()];
    for (degree, indices) in frame.by_degree(level).range(..=max_degree) {
        report(|| format!("resolution, level {level}, degree {degree}, {} syzygies", indices.len()));
        let mut system = System { frame, level, below, columns: FxHashMap::default(), reducers: Vec::new() };
        for (index, image) in indices.iter().zip(system.solve(field, indices)) {
            images[*index] = image;
        }
    }
    images
}

/// A monomial times a generator of the level below, and the columns of its image after the leading one.
struct Reducer<E> {
    shift: Monomial,
    generator: u32,
    tail: Row<E>,
}

/// The reductions that some syzygies of one level need. A column is a reducible term two levels down.
struct System<'a, E> {
    frame: &'a mut Frame,
    level: usize,
    below: &'a [Image<E>],
    columns: FxHashMap<(Monomial, u32), Option<u32>>,
    /// One for each column.
    reducers: Vec<Reducer<E>>,
}

impl<E: Clone + Send + Sync> System<'_, E> {
    fn solve<F: Field<Element = E>>(&mut self, field: &F, indices: &[usize]) -> Vec<Image<E>> {
        let leading = |&index: &usize| {
            let generator = &self.frame.levels[self.level][index];
            Term { coefficient: field.one(), monomial: generator.monomial, generator: generator.parent as u32 }
        };
        let leading: Vec<Term<E>> = indices.iter().map(leading).collect();
        let mut rows: Vec<Row<E>> = leading.iter().map(|term| self.row(term.monomial, term.generator, 0)).collect();
        let mut next = 0;
        while let Some(&Reducer { shift, generator, .. }) = self.reducers.get(next) {
            self.reducers[next].tail = self.row(shift, generator, 1);
            next += 1;
        }
        self.sort_columns(&mut rows);

        let reducers = &self.reducers;
        let is_large = reducers.iter().map(|reducer| reducer.tail.len()).sum::<usize>() > PARALLEL_ENTRIES;
        let share = rows.len().div_ceil(if is_large { 4 * threads() } else { 1 });
        let solve_share = |(rows, leading): (&[Row<E>], &[Term<E>])| {
            let mut sweep = Sweep::new(field, reducers.len());
            rows.iter()
                .zip(leading)
                .map(|(row, term)| syzygy(field, &mut sweep, reducers, row, term))
                .collect::<Vec<_>>()
        };
        parallel_map(rows.chunks(share).zip(leading.chunks(share)), solve_share).into_iter().flatten().collect()
    }

    /// The reducible terms of `shift` times the image of a generator, after the first `skip` of its terms.
    fn row(&mut self, shift: Monomial, generator: u32, skip: usize) -> Row<E> {
        let terms = &self.below[generator as usize][skip..];
        tick(6 * terms.len());
        let entry = |term: &Term<E>| {
            if self.frame.levels[self.level - 2][term.generator as usize].children.is_empty() {
                return None;
            }
            let monomial = self.frame.monomials.product(shift, term.monomial);
            Some((self.column(monomial, term.generator)?, term.coefficient.clone()))
        };
        terms.iter().filter_map(entry).collect()
    }

    /// The reducer is the first that fits, so a syzygy's leading term is reduced by an earlier generator than its own.
    fn column(&mut self, monomial: Monomial, position: u32) -> Option<u32> {
        *self.columns.entry((monomial, position)).or_insert_with(|| {
            let Frame { monomials, levels, .. } = &mut *self.frame;
            let mut candidates = levels[self.level - 2][position as usize].children.clone();
            tick(candidates.len());
            let (generator, shift) = candidates
                .find_map(|i| Some((i, monomials.quotient(monomial, levels[self.level - 1][i].monomial)?)))?;
            self.reducers.push(Reducer { shift, generator: generator as u32, tail: Vec::new() });
            Some(self.reducers.len() as u32 - 1)
        })
    }

    /// Renumbers the columns so that each reducer's tail lies to the right of its own column (Kahn, 1962).
    fn sort_columns(&mut self, rows: &mut [Row<E>]) {
        let mut waiting = vec![0u32; self.reducers.len()];
        self.reducers.iter().flat_map(|reducer| &reducer.tail).for_each(|(column, _)| waiting[*column as usize] += 1);
        let mut ready: Vec<usize> = (0..waiting.len()).filter(|&column| waiting[column] == 0).collect();
        let mut places = vec![0; waiting.len()];
        let mut sorted = Vec::with_capacity(waiting.len());
        while let Some(column) = ready.pop() {
            let reducer = &mut self.reducers[column];
            tick(1 + reducer.tail.len());
            for &(later, _) in &reducer.tail {
                waiting[later as usize] -= 1;
                ready.extend((waiting[later as usize] == 0).then_some(later as usize));
            }
            places[column] = sorted.len() as u32;
            sorted.push(Reducer { tail: std::mem::take(&mut reducer.tail), ..*reducer });
        }
        let entries = sorted.iter_mut().map(|reducer| &mut reducer.tail).chain(rows).flatten();
        entries.for_each(|(column, _)| *column = places[*column as usize]);
        self.reducers = sorted;
    }
}

/// The syzygy with this leading term, whose image is `row`.
fn syzygy<F: Field>(
    field: &F,
    sweep: &mut Sweep<F>,
    reducers: &[Reducer<F::Element>],
    row: &Row<F::Element>,
    leading: &Term<F::Element>,
) -> Image<F::Element> {
    let mut image = vec![leading.clone()];
    sweep.add(&field.one(), row);
    while let Some((column, entry)) = sweep.pop() {
        let (reducer, coefficient) = (&reducers[column as usize], field.neg(&entry));
        sweep.add(&coefficient, &reducer.tail);
        image.push(Term { coefficient, monomial: reducer.shift, generator: reducer.generator });
    }
    image
}
