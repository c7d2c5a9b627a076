//! The matrix type.

use std::ops::{Index, IndexMut};

use crate::algebra::Domain;
use crate::algebra::runtime::{reserve, tick};

/// A dense matrix, stored row by row. Either dimension may be zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    rows: usize,
    columns: usize,
    entries: Vec<T>,
}

impl<T: Clone> Matrix<T> {
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Matrix<T> {
        let count = rows.saturating_mul(columns);
        if count > 1 << 16 {
            reserve(count.saturating_mul(size_of::<T>()));
        }
        let entries = (0..count).inspect(|_| tick(1)).map(|index| entry(index / columns, index % columns)).collect();
        Matrix { rows, columns, entries }
    }

    /// The matrix with these rows, which have equal lengths.
    pub fn from_rows(rows: Vec<Vec<T>>) -> Matrix<T> {
        let columns = rows.first().map_or(0, Vec::len);
        assert!(rows.iter().all(|row| row.len() == columns), "rows of different lengths");
        Matrix { rows: rows.len(), columns, entries: rows.into_iter().flatten().collect() }
    }

    /// The matrix with these columns, each of which has `rows` entries.
    pub fn from_columns(rows: usize, columns: &[Vec<T>]) -> Matrix<T> {
        Matrix::from_fn(rows, columns.len(), |i, j| columns[j][i].clone())
    }

    pub fn identity<D: Domain<Element = T>>(domain: &D, size: usize) -> Matrix<T> {
        Matrix::from_fn(size, size, |i, j| if i == j { domain.one() } else { domain.zero() })
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    /// Two different rows, borrowed at once.
    pub fn row_pair(&mut self, target: usize, source: usize) -> (&mut [T], &mut [T]) {
        let span = |i: usize| i * self.columns..(i + 1) * self.columns;
        self.entries.get_disjoint_mut([span(target), span(source)]).expect("two different rows").into()
    }

    pub fn swap_rows(&mut self, a: usize, b: usize) {
        if a != b {
            let (first, second) = self.row_pair(a, b);
            first.swap_with_slice(second);
        }
    }

    pub fn column(&self, j: usize) -> Vec<T> {
        (0..self.rows).map(|i| self[(i, j)].clone()).collect()
    }

    pub fn transpose(&self) -> Matrix<T> {
        Matrix::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The entries at these rows and columns.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Matrix<T> {
        Matrix::from_fn(rows.len(), columns.len(), |i, j| self[(rows[i], columns[j])].clone())
    }

    pub fn map<U>(&self, map: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix { rows: self.rows, columns: self.columns, entries: self.entries.iter().map(map).collect() }
    }

    pub fn try_map<U, E>(&self, map: impl FnMut(&T) -> Result<U, E>) -> Result<Matrix<U>, E> {
        let entries = self.entries.iter().map(map).collect::<Result<_, _>>()?;
        Ok(Matrix { rows: self.rows, columns: self.columns, entries })
    }

    /// The product with a vector that has an entry for each column.
    pub fn apply<D: Domain<Element = T>>(&self, domain: &D, vector: &[T]) -> Vec<T> {
        self.product(domain, &Matrix { rows: vector.len(), columns: 1, entries: vector.to_vec() }).entries
    }

    /// The product with a matrix that has a row for each column of this one.
    pub fn product<D: Domain<Element = T>>(&self, domain: &D, other: &Matrix<T>) -> Matrix<T> {
        assert_eq!(self.columns, other.rows, "matrices that cannot be multiplied");
        Matrix::from_fn(self.rows, other.columns, |i, j| {
            tick(self.columns);
            let mut sum = domain.zero();
            for (k, entry) in self.row(i).iter().enumerate().filter(|(_, entry)| !domain.is_zero(entry)) {
                domain.add_product(&mut sum, entry, &other[(k, j)]);
            }
            sum
        })
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.entries[i * self.columns + j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.entries[i * self.columns + j]
    }
}
