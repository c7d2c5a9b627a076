//! An echelon form that grows by one dense vector at a time. It is kept as an LU factorisation, so that a vector in
//! the span can be written in terms of the vectors that were inserted.

use crate::algebra::Field;
use crate::algebra::runtime::tick;

pub struct IncrementalEchelon<'a, F: Field> {
    field: &'a F,
    /// The coordinate that stands in each place. They are permuted so that row `k` has its pivot in place `k`.
    places: Vec<usize>,
    rows: Vec<Row<F>>,
}

/// An inserted vector, less `multipliers` times the earlier rows, times `inverse`, is 1 at its pivot and then `rest`.
struct Row<F: Field> {
    multipliers: Vec<F::Element>,
    inverse: F::Element,
    rest: Vec<F::Element>,
}

impl<'a, F: Field> IncrementalEchelon<'a, F> {
    /// An empty form, for vectors of this length.
    pub fn new(field: &'a F, length: usize) -> Self {
        IncrementalEchelon { field, places: (0..length).collect(), rows: Vec::new() }
    }

    /// Inserts a vector if it is independent of those inserted so far, and returns whether it was.
    pub fn insert(&mut self, vector: &[F::Element]) -> bool {
        self.reduce_or_insert(vector).is_none()
    }

    /// The coefficients of a vector on those inserted so far. If it is independent of them, it is inserted instead.
    pub fn express_or_insert(&mut self, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let (field, mut coefficients) = (self.field, self.reduce_or_insert(vector)?);
        for (k, row) in self.rows.iter().enumerate().rev() {
            coefficients[k] = field.mul(&coefficients[k], &row.inverse);
            if !field.is_zero(&coefficients[k]) {
                let factor = field.neg(&coefficients[k]);
                field.add_multiple(&mut coefficients[..k], &factor, &row.multipliers);
            }
        }
        Some(coefficients)
    }

    /// The coefficients of a vector on the rows. If it is independent of them, it makes a new row instead.
    fn reduce_or_insert(&mut self, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let (field, rank) = (self.field, self.rows.len());
        tick(6 * vector.len());
        let mut sums: Vec<F::Element> = self.places.iter().map(|&place| vector[place].clone()).collect();
        for (k, row) in self.rows.iter().enumerate() {
            if !field.is_zero(&sums[k]) {
                let factor = field.neg(&sums[k]);
                field.add_multiple(&mut sums[k + 1..], &factor, &row.rest);
            }
        }
        let Some(offset) = sums[rank..].iter().position(|entry| !field.is_zero(entry)) else {
            sums.truncate(rank);
            return Some(sums);
        };
        sums.swap(rank, rank + offset);
        self.places.swap(rank, rank + offset);
        for (k, row) in self.rows.iter_mut().enumerate() {
            row.rest.swap(rank - k - 1, rank + offset - k - 1);
        }
        let inverse = field.inverse(&sums[rank]);
        let rest = sums[rank + 1..].iter().map(|entry| field.mul(entry, &inverse)).collect();
        sums.truncate(rank);
        sums.shrink_to_fit();
        self.rows.push(Row { multipliers: sums, inverse, rest });
        None
    }
}

/// The monic polynomial `m` of least degree with `m(step)(start) = 0`, constant term first, for a linear map `step`.
pub fn first_relation<F: Field>(
    field: &F,
    start: Vec<F::Element>,
    mut step: impl FnMut(&[F::Element]) -> Vec<F::Element>,
) -> Vec<F::Element> {
    let mut echelon = IncrementalEchelon::new(field, start.len());
    let mut iterate = start;
    loop {
        if let Some(coefficients) = echelon.express_or_insert(&iterate) {
            return coefficients.iter().map(|c| field.neg(c)).chain([field.one()]).collect();
        }
        iterate = step(&iterate);
    }
}
