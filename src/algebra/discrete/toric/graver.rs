//! Graver and Hilbert bases by project-and-lift (Hemmecke, 2002 and 2003).
//!
//! Both are the vectors of a lattice that no other divides: all of them, or those with no negative entry. Given the
//! minimal vectors for the first coordinates, the new ones for one more are sums of two that have opposite signs there
//! and nowhere before. Norms add in such a sum. So when sums are taken by increasing norm, each is either minimal or has
//! a divisor of at most half its norm, and nothing is ever reduced.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use rustc_hash::FxHashSet;

use super::completion::inverse_permutation;
use super::divisors::{Divisors, Signs, signs};
use super::{easy_columns, triangular_basis};
use crate::algebra::Integer;
use crate::algebra::discrete::entry::{Entry, from_integers, negate, to_integers, widening};
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::{self, Vector};
use crate::algebra::runtime::{report, tick};

/// The minimal nonzero vectors of the kernel, up to sign: each has its first nonzero entry positive. They are sorted.
pub fn graver_basis(matrix: &Matrix<Integer>) -> Vec<Vector> {
    let mut vectors = minimal_vectors(matrix, Orthants::All);
    vectors.retain(|vector| vector.iter().find(|entry| !entry.is_zero()).is_some_and(|lead| !lead.is_negative()));
    vectors
}

/// The minimal nonzero vectors of the kernel with no negative entry, sorted.
pub fn hilbert_basis(matrix: &Matrix<Integer>) -> Vec<Vector> {
    minimal_vectors(matrix, Orthants::Positive)
}

#[derive(Clone, Copy, PartialEq)]
enum Orthants {
    All,
    Positive,
}

fn minimal_vectors(matrix: &Matrix<Integer>, orthants: Orthants) -> Vec<Vector> {
    let lattice = integral::integer_kernel(matrix);
    let mut columns = easy_columns(&lattice);
    let basis = triangular_basis(&lattice, &columns);
    columns.extend(Vec::from_iter((0..matrix.columns()).filter(|j| !columns.contains(j))));
    let mut vectors = widening(
        || lift_all::<i32>(&basis, columns.clone(), orthants),
        || lift_all::<Integer>(&basis, columns.clone(), orthants),
    );
    tick(64 * vectors.len());
    vectors.sort_unstable();
    vectors
}

/// The minimal vectors of a lattice whose `basis` is triangular on the first of the `columns`.
fn lift_all<T: Entry>(basis: &[Vector], mut columns: Vec<usize>, orthants: Orthants) -> Vec<Vector> {
    let mut vectors: Vec<Vec<T>> = Vec::new();
    for place in 0..columns.len() {
        report(|| format!("{place} of {} coordinates, {} vectors", columns.len(), vectors.len()));
        if let Some(row) = basis.get(place) {
            let row = from_integers(&Vector::from_iter(columns.iter().map(|&j| row[j].clone())));
            vectors = with_pivot(vectors, row, place);
        } else {
            let cheapest = (place..columns.len()).min_by_key(|&j| count_pairs(&vectors, j)).expect("a column is left");
            columns.swap(place, cheapest);
            vectors.iter_mut().for_each(|vector| vector.swap(place, cheapest));
        }
        vectors = Lift::new(vectors, place, orthants).run();
    }
    let places = inverse_permutation(&columns);
    let restore = |vector: Vec<T>| to_integers(&Vec::from_iter(places.iter().map(|&place| vector[place].clone())));
    vectors.into_iter().inspect(|vector| tick(vector.len())).map(restore).collect()
}

fn count_pairs<T: Entry>(vectors: &[Vec<T>], column: usize) -> usize {
    tick(vectors.len());
    let positive = vectors.iter().filter(|vector| vector[column] > T::ZERO).count();
    positive * vectors.iter().filter(|vector| vector[column] < T::ZERO).count()
}

/// Takes in a `row` of the basis, whose first nonzero entry is at `place`. Each vector gives way to those that differ
/// from it by a multiple of the row and are nearest to 0 there, on either side.
fn with_pivot<T: Entry>(vectors: Vec<Vec<T>>, row: Vec<T>, place: usize) -> Vec<Vec<T>> {
    let shifted =
        |vector: &[T], times: &T| Vec::from_iter(vector.iter().zip(&row).map(|(x, y)| x.minus(&y.times(times))));
    let mut nearest = vec![row.clone(), shifted(&vec![T::ZERO; row.len()], &T::ONE)];
    for vector in vectors {
        tick(4 * row.len());
        let near = shifted(&vector, &vector[place].over(&row[place]));
        if near[place] != T::ZERO {
            nearest.push(shifted(&near, &near[place].over(&near[place].magnitude())));
        }
        nearest.push(near);
    }
    nearest
}

/// The vectors of one norm. Those with a positive or a negative entry in the new coordinate are listed with the signs of
/// their first 64 old coordinates.
#[derive(Default)]
struct Level {
    all: Vec<usize>,
    positive: Vec<(Signs, usize)>,
    negative: Vec<(Signs, usize)>,
}

/// The step from the coordinates before `place` to that one too.
struct Lift<T> {
    place: usize,
    orthants: Orthants,
    vectors: Vec<Vec<T>>,
    /// By the sum of the sizes of the old coordinates, if that is not 0.
    levels: BTreeMap<T, Level>,
    /// The vectors of the levels up to `divisor_norm`.
    divisors: Divisors<T>,
    divisor_norm: T,
}

impl<T: Entry> Lift<T> {
    fn new(vectors: Vec<Vec<T>>, place: usize, orthants: Orthants) -> Lift<T> {
        let (levels, divisors) = (BTreeMap::new(), Divisors::new());
        let mut lift = Lift { place, orthants, vectors: Vec::new(), levels, divisors, divisor_norm: T::ZERO };
        vectors.into_iter().for_each(|vector| lift.add(vector));
        lift
    }

    fn add(&mut self, vector: Vec<T>) {
        tick(4 * vector.len());
        let norm = vector[..self.place].iter().fold(T::ZERO, |sum, entry| sum.plus(&entry.magnitude()));
        if norm != T::ZERO {
            let (level, index) = (self.levels.entry(norm).or_default(), self.vectors.len());
            level.all.push(index);
            if vector[self.place] != T::ZERO {
                let side = if vector[self.place] > T::ZERO { &mut level.positive } else { &mut level.negative };
                side.push((signs(&vector[..self.place.min(64)]), index));
            }
        }
        self.vectors.push(vector);
    }

    fn run(mut self) -> Vec<Vec<T>> {
        let mut norm = T::ZERO;
        while let Some(next) = self.next_norm(&norm) {
            norm = next;
            self.admit_divisors(norm.over(&T::ONE.plus(&T::ONE)));
            self.minimal_sums(&norm).into_iter().for_each(|vector| self.add(vector));
        }
        if self.orthants == Orthants::Positive {
            self.vectors.retain(|vector| vector[self.place] >= T::ZERO);
        }
        self.vectors
    }

    /// The least norm above `norm` that a sum can have.
    fn next_norm(&self, norm: &T) -> Option<T> {
        tick(16 * self.levels.len());
        let with_partner = |(own, _): (&T, &Level)| {
            let mut larger = self.levels.range((Excluded(norm.minus(own)), Unbounded));
            larger.find(|(_, level)| !level.negative.is_empty()).map(|(other, _)| own.plus(other))
        };
        self.levels.iter().filter(|(_, level)| !level.positive.is_empty()).filter_map(with_partner).min()
    }

    fn admit_divisors(&mut self, norm: T) {
        let higher = self.levels.range((Excluded(&self.divisor_norm), Unbounded));
        for &index in higher.take_while(|(own, _)| **own <= norm).flat_map(|(_, level)| &level.all) {
            self.divisors.insert(index, &self.vectors[index][..=self.place]);
        }
        self.divisor_norm = norm;
    }

    /// The sums of this norm that have no divisor, once each.
    fn minimal_sums(&self, norm: &T) -> Vec<Vec<T>> {
        let (mut found, mut seen, mut sum) = (Vec::new(), FxHashSet::<Vec<T>>::default(), Vec::new());
        // Where all orthants count, half of the sums are the negatives of the others.
        let is_symmetric = self.orthants == Orthants::All;
        for (own, level) in self.levels.range(..norm) {
            let rest = norm.minus(own);
            let Some(partners) = self.levels.get(&rest).filter(|_| !is_symmetric || *own <= rest) else { continue };
            for &(first_signs, first) in &level.positive {
                tick(partners.negative.len());
                let (u, opposed) = (&self.vectors[first], first_signs.rotate_left(64));
                for &(_, second) in partners.negative.iter().filter(|(signs, _)| signs & opposed == 0) {
                    let v = &self.vectors[second];
                    if (64..self.place).any(|j| T::compare_products([&u[j], &v[j]], [&T::ZERO; 2]).is_lt()) {
                        continue;
                    }
                    sum.clear();
                    sum.extend(u[..=self.place].iter().zip(v).map(|(a, b)| a.plus(b)));
                    if self.divisors.find(&sum, signs(&sum)).is_some() || seen.contains(&sum) {
                        continue;
                    }
                    let mut whole: Vec<T> = u.iter().zip(v).map(|(a, b)| a.plus(b)).collect();
                    for _ in 0..if is_symmetric { 2 } else { 1 } {
                        seen.insert(whole[..=self.place].to_vec());
                        found.push(whole.clone());
                        negate(&mut whole);
                    }
                }
            }
        }
        found
    }
}
