//! The maps of a Schreyer resolution, filled into its frame (Eröcal, Motsak, Schreyer and Steenpaß, 2016).
//!
//! A syzygy records how a multiple of an image reduces to zero. Terms that no leading term divides must cancel among
//! themselves, so they are left out. Every other term has one fixed reducer, which brings in only smaller terms: the
//! reducers form a triangular system, and a topological sort solves it with no comparison of monomials. Over a
//! quotient ring its relations are reducers too, which the syzygy does not record.

use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::monomials::Monomial;
use crate::algebra::commutative::module::ModuleBasis;
use crate::algebra::linalg::sparse::{Row, Sweep};
use crate::algebra::runtime::{parallel_map, report, threads, tick};
use crate::algebra::{Field, Poly, Scalar};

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

/// The images of level 1, and the ring's relations as images at position 0. Both have just the terms for which
/// `convert` gives a coefficient.
pub fn first_map<E>(
    frame: &mut Frame,
    basis: &ModuleBasis,
    convert: impl Fn(&Scalar, &[u32]) -> Option<E>,
) -> (Vec<Image<E>>, Vec<Image<E>>) {
    let Frame { monomials, basis_indices, relations, .. } = frame;
    let width = basis.free.base().width();
    let mut image = |f: &Poly| {
        let term = |(c, m): (&Scalar, &[u32])| {
            let coefficient = convert(c, &m[..width])?;
            Some(Term {
                coefficient,
                monomial: monomials.number(&m[..width]),
                generator: basis.free.position(m) as u32,
            })
        };
        f.terms().filter_map(term).collect()
    };
    let images = basis_indices.iter().map(|&index| image(&basis.basis.elements()[index])).collect();
    (images, relations.elements().iter().map(image).collect())
}

/// The images of a `level` above 1, from those of the level `below`. Generators above `max_degree` get none.
pub fn next_map<F: Field>(
    field: &F,
    frame: &mut Frame,
    level: usize,
    below: &[Image<F::Element>],
    relations: &[Image<F::Element>],
    max_degree: i128,
) -> Vec<Image<F::Element>> {
    let mut images = vec![Vec::new(); frame.levels[level].len()];
    for (degree, indices) in frame.by_degree(level).range(..=max_degree) {
        report(|| format!("resolution, level {level}, degree {degree}, {} syzygies", indices.len()));
        let mut system = System { frame, level, below, relations, columns: FxHashMap::default(), reducers: Vec::new() };
        for (index, image) in indices.iter().zip(system.solve(field, indices)) {
            images[*index] = image;
        }
    }
    images
}

#[derive(Clone, Copy)]
enum Source {
    /// A generator of the level below.
    Generator(u32),
    /// A relation of the ring, at a position two levels down.
    Relation { index: u32, position: u32 },
}

/// A monomial times a source, and the columns of its image after the leading one.
struct Reducer<E> {
    shift: Monomial,
    source: Source,
    tail: Row<E>,
}

/// The reductions that some syzygies of one level need. A column is a reducible term two levels down.
struct System<'a, E> {
    frame: &'a mut Frame,
    level: usize,
    below: &'a [Image<E>],
    relations: &'a [Image<E>],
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
        let mut rows: Vec<Row<E>> =
            leading.iter().map(|term| self.row(term.monomial, Source::Generator(term.generator), 0)).collect();
        let mut next = 0;
        while let Some(&Reducer { shift, source, .. }) = self.reducers.get(next) {
            self.reducers[next].tail = self.row(shift, source, 1);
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

    /// The reducible terms of `shift` times the image of a source, after the first `skip` of its terms.
    fn row(&mut self, shift: Monomial, source: Source, skip: usize) -> Row<E> {
        let (terms, offset) = match source {
            Source::Generator(generator) => (&self.below[generator as usize][skip..], 0),
            Source::Relation { index, position } => (&self.relations[index as usize][skip..], position),
        };
        tick(6 * terms.len());
        let entry = |term: &Term<E>| {
            let position = offset + term.generator;
            if self.frame.levels[self.level - 2][position as usize].children.is_empty() {
                return None;
            }
            let monomial = self.frame.monomials.product(shift, term.monomial);
            Some((self.column(monomial, position)?, term.coefficient.clone()))
        };
        terms.iter().filter_map(entry).collect()
    }

    fn column(&mut self, monomial: Monomial, position: u32) -> Option<u32> {
        if let Some(&column) = self.columns.get(&(monomial, position)) {
            return column;
        }
        let column = self.reducer(monomial, position).map(|(shift, source)| {
            self.reducers.push(Reducer { shift, source, tail: Vec::new() });
            self.reducers.len() as u32 - 1
        });
        self.columns.insert((monomial, position), column);
        column
    }

    /// The first reducer that fits, so that a syzygy's leading term is reduced by an earlier generator than its own. A
    /// relation comes before them all, and if it is a monomial the term is simply zero.
    fn reducer(&mut self, monomial: Monomial, position: u32) -> Option<(Monomial, Source)> {
        let relation = self.frame.relation_dividing(self.frame.monomials.exponents(monomial));
        let Frame { monomials, levels, .. } = &mut *self.frame;
        if let Some(index) = relation {
            let [leading, _, ..] = &self.relations[index][..] else { return None };
            let source = Source::Relation { index: index as u32, position };
            return Some((monomials.quotient(monomial, leading.monomial)?, source));
        }
        let mut candidates = levels[self.level - 2][position as usize].children.clone();
        tick(candidates.len());
        let shift = |i: usize| monomials.quotient(monomial, levels[self.level - 1][i].monomial).map(|shift| (shift, i));
        candidates.find_map(shift).map(|(shift, i)| (shift, Source::Generator(i as u32)))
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
        if let Source::Generator(generator) = reducer.source {
            image.push(Term { coefficient, monomial: reducer.shift, generator });
        }
    }
    image
}
