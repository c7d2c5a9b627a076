//! A matrix of polynomials. A large one that is mostly zero, such as a map of a resolution, is stored by its columns.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::arithmetic::Operator;
use super::{Fallible, Ring, Value, require_entries};
use crate::algebra::commutative::module::{Column, Submodule, transpose};
use crate::algebra::runtime::uncounted;
use crate::algebra::{Domain, Matrix, Poly};

/// A matrix with fewer entries is stored with its zeros.
const LEAST_ENTRIES: usize = 4096;

/// It can be borrowed as a [`Matrix`], but a sparse one is then written out for good. Its own methods avoid that.
pub struct StoredMatrix {
    storage: Storage,
    /// The degree of each row, if this is the first map of a graded resolution.
    row_degrees: Option<Vec<i64>>,
}

#[derive(Clone)]
enum Storage {
    Dense(Arc<Matrix>),
    Sparse { map: Arc<Submodule>, written: OnceLock<Matrix> },
}

impl Deref for StoredMatrix {
    type Target = Matrix;
    fn deref(&self) -> &Matrix {
        match &self.storage {
            Storage::Dense(matrix) => matrix,
            Storage::Sparse { map, written } => written.get().unwrap_or_else(|| {
                let matrix = uncounted(|| map.matrix());
                written.get_or_init(|| matrix)
            }),
        }
    }
}

impl StoredMatrix {
    fn new(storage: Storage) -> Arc<StoredMatrix> {
        Arc::new(StoredMatrix { storage, row_degrees: None })
    }

    pub fn with_row_degrees(&self, degrees: Vec<i64>) -> Arc<StoredMatrix> {
        Arc::new(StoredMatrix { storage: self.storage.clone(), row_degrees: Some(degrees) })
    }

    pub fn row_degrees(&self) -> Option<&[i64]> {
        self.row_degrees.as_deref()
    }

    pub fn rows(&self) -> usize {
        self.sparse().map_or_else(|| Matrix::rows(self), Submodule::rank)
    }

    pub fn columns(&self) -> usize {
        self.sparse().map_or_else(|| Matrix::columns(self), |map| map.columns().len())
    }

    pub fn entry(&self, row: usize, column: usize) -> Poly {
        match &self.storage {
            Storage::Dense(matrix) => matrix[(row, column)].clone(),
            Storage::Sparse { map, .. } => map.columns()[column].at(row).cloned().unwrap_or_else(|| map.ring().zero()),
        }
    }

    /// The matrix with its zeros, for as long as the caller needs it.
    pub fn dense(&self) -> Arc<Matrix> {
        match &self.storage {
            Storage::Dense(matrix) => matrix.clone(),
            Storage::Sparse { map, .. } => Arc::new(map.matrix()),
        }
    }

    pub(super) fn sparse(&self) -> Option<&Submodule> {
        if let Storage::Sparse { map, .. } = &self.storage { Some(map) } else { None }
    }
}

impl Ring {
    pub fn matrix(&self, matrix: Matrix) -> Value {
        let entries = matrix.entries();
        if self.is_sparse_matrix(|| entries.iter().filter(|f| !f.is_zero()).count(), entries.len()) {
            return self.matrix_of_columns(&Submodule::image(&self.poly, &self.relations, &matrix));
        }
        let matrix = if self.is_quotient() { matrix.map(|f| self.normal_form(f.clone())) } else { matrix };
        Value::Matrix(self.clone(), StoredMatrix::new(Storage::Dense(Arc::new(matrix))))
    }

    /// The matrix whose columns are the generators.
    pub fn matrix_of_columns(&self, span: &Submodule) -> Value {
        let (rows, columns) = (span.rank(), span.columns());
        let nonzero = || columns.iter().map(|column| column.entries().len()).sum();
        if !self.is_sparse_matrix(nonzero, rows.saturating_mul(columns.len())) {
            return self.matrix(span.matrix());
        }
        let map = self.spanned(rows, columns.iter().map(|column| self.normal_column(column)).collect());
        Value::Matrix(self.clone(), StoredMatrix::new(Storage::Sparse { map: Arc::new(map), written: OnceLock::new() }))
    }

    fn is_sparse_matrix(&self, nonzero: impl FnOnce() -> usize, entries: usize) -> bool {
        entries >= LEAST_ENTRIES && self.stores_sparsely(nonzero(), entries)
    }

    /// The span of vectors of this length, every position of which has degree 0.
    pub fn spanned(&self, rank: usize, columns: Vec<Column>) -> Submodule {
        Submodule::new(&self.poly, &self.relations, rank, Vec::new()).with_columns(columns)
    }

    /// The columns of a matrix, or of the list of its rows.
    pub fn columns(&self, value: &Value) -> Fallible<Submodule> {
        if let Some(map) = self.sparse_matrix(value) {
            return Ok(map.clone());
        }
        if value.holds_sparse_vectors()
            && let Ok(rows) = self.span(value)
        {
            return Ok(self.transposed(&rows));
        }
        let matrix = self.to_matrix(value)?;
        // A matrix with no entry may have any number of rows or columns.
        require_entries(matrix.rows().max(matrix.columns()));
        Ok(Submodule::image(&self.poly, &self.relations, &matrix))
    }

    pub fn transposed(&self, map: &Submodule) -> Submodule {
        self.spanned(map.columns().len(), transpose(map.columns(), map.rank()))
    }

    /// The columns of a matrix of this ring that is stored by them.
    pub fn sparse_matrix<'v>(&self, value: &'v Value) -> Option<&'v Submodule> {
        match value {
            Value::Matrix(ring, matrix) if ring == self => matrix.sparse(),
            _ => None,
        }
    }
}

impl Value {
    /// Whether this is a list that starts with a sparse vector.
    pub fn holds_sparse_vectors(&self) -> bool {
        let Value::List(items) = self else { return false };
        items.sparse().is_none() && items.first().is_some_and(|first| first.sparse_vector().is_some())
    }
}

/// An operator with a sparse matrix on one side, if the sizes fit and the other side is made of polynomials.
pub(super) fn operate(operator: Operator, ring: &Ring, a: &Value, b: &Value) -> Fallible<Option<Value>> {
    let (poly, is_plain) = (&ring.poly, |side: &Value| matches!(side, Value::Number(_) | Value::Poly(..)));
    if ring.sparse_matrix(a).is_none() && ring.sparse_matrix(b).is_none() {
        return Ok(None);
    }
    let times = |map: &Submodule, vector: &Value| match ring.column(vector)? {
        (length, column) if length == map.columns().len() => ring.vector(map.rank(), &map.apply(&column)).map(Some),
        _ => Ok(None),
    };
    let map = match (operator, a, b) {
        (Operator::Multiply, factor, matrix) | (Operator::Multiply, matrix, factor) if is_plain(factor) => {
            ring.columns(matrix)?.times(&[ring.poly(factor)?])
        }
        (Operator::Multiply, matrix, vector @ Value::List(_)) => return times(&ring.columns(matrix)?, vector),
        (Operator::Multiply, vector @ Value::List(_), matrix) => {
            return times(&ring.transposed(&ring.columns(matrix)?), vector);
        }
        (Operator::Multiply, Value::Matrix(_, left), Value::Matrix(_, right)) if left.columns() == right.rows() => {
            product(&ring.columns(a)?, &ring.columns(b)?)
        }
        (Operator::Add | Operator::Subtract, Value::Matrix(_, left), Value::Matrix(_, right))
            if (left.rows(), left.columns()) == (right.rows(), right.columns()) =>
        {
            let (left, right) = (ring.columns(a)?, ring.columns(b)?);
            let right = if operator == Operator::Add { right } else { right.times(&[poly.neg(&poly.one())]) };
            let sum = |(v, w): (&Column, &Column)| {
                Column::sum_of(poly, v.entries().chain(w.entries()).map(|(position, f)| (position, f.clone())))
            };
            left.with_columns(left.columns().iter().zip(right.columns()).map(sum).collect())
        }
        _ => return Ok(None),
    };
    Ok(Some(ring.matrix_of_columns(&map)))
}

/// The product of two maps whose sizes fit.
pub(super) fn product(left: &Submodule, right: &Submodule) -> Submodule {
    left.with_columns(right.columns().iter().map(|column| left.apply(column)).collect())
}
