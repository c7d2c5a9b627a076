//! Long vectors that are mostly zero. A module of high rank has thousands of them, with a few entries each.
//!
//! Such a vector is a list like any other to a document. Only its storage differs.

use std::sync::{Arc, OnceLock};

use super::arithmetic::{Operator, operate};
use super::{Collection, Fallible, Ring, Value};
use crate::algebra::commutative::module::{Column, Submodule};
use crate::algebra::runtime::{reserve, tick, uncounted};
use crate::algebra::{Domain, Poly};

/// A shorter vector is stored with its zeros.
const LEAST_LENGTH: usize = 32;

pub struct SparseVector {
    pub ring: Ring,
    pub length: usize,
    /// Normal forms.
    pub column: Column,
    /// All the entries, once something has asked to borrow them.
    written: OnceLock<Vec<Value>>,
}

impl Ring {
    /// Whether so few nonzero entries among so many are better stored alone. In a ring with new names they never are,
    /// since an entry may then be a value of a smaller ring.
    pub(super) fn stores_sparsely(&self, nonzero: usize, all: usize) -> bool {
        nonzero <= all / 4 && self.declared() == Some(self)
    }

    /// The list of this length with these entries, and zero elsewhere.
    pub fn vector(&self, length: usize, column: &Column) -> Fallible<Value> {
        if length < LEAST_LENGTH || !self.stores_sparsely(column.entries().len(), length) {
            return self.list(column.dense(&self.poly, length));
        }
        let vector = SparseVector::new(self, length, self.normal_column(column));
        Ok(Value::List(Collection::of_sparse(vector)))
    }

    /// The list of the generators.
    pub fn vector_list(&self, span: &Submodule) -> Fallible<Value> {
        Value::list(span.columns().iter().map(|column| self.vector(span.rank(), column)).collect::<Fallible<_>>()?)
    }

    pub(super) fn normal_column(&self, column: &Column) -> Column {
        column.map(|f| self.normal_form(f.clone()))
    }

    /// The length of a list, tuple or basis, and its nonzero entries.
    pub fn column(&self, value: &Value) -> Fallible<(usize, Column)> {
        if let Some(vector) = value.sparse_vector().filter(|vector| vector.ring == *self) {
            return Ok((vector.length, vector.column.clone()));
        }
        let entries = self.polys(value)?;
        Ok((entries.len(), entries.into_iter().enumerate().collect()))
    }
}

impl Value {
    pub(super) fn sparse_vector(&self) -> Option<&SparseVector> {
        if let Value::List(items) = self { items.sparse() } else { None }
    }
}

impl SparseVector {
    fn new(ring: &Ring, length: usize, column: Column) -> SparseVector {
        SparseVector { ring: ring.clone(), length, column, written: OnceLock::new() }
    }

    /// These values, if they are polynomials of one ring that are better stored so.
    pub(super) fn of(values: &[Value]) -> Option<SparseVector> {
        let Some(Value::Poly(ring, _)) = values.first().filter(|_| values.len() >= LEAST_LENGTH) else { return None };
        let mut nonzero: Vec<(usize, &Poly)> = Vec::new();
        for (position, value) in values.iter().enumerate() {
            match value {
                Value::Poly(own, f) if own == ring && f.is_zero() => {}
                Value::Poly(own, f) if own == ring && ring.stores_sparsely(nonzero.len() + 1, values.len()) => {
                    nonzero.push((position, f));
                }
                _ => return None,
            }
        }
        if !ring.stores_sparsely(nonzero.len(), values.len()) {
            return None;
        }
        let column = nonzero.into_iter().map(|(position, f)| (position, f.clone())).collect();
        Some(SparseVector::new(ring, values.len(), column))
    }

    fn value_of(&self, f: Poly) -> Value {
        Value::Poly(self.ring.clone(), Arc::new(f))
    }

    pub(super) fn zero(&self) -> Value {
        self.value_of(self.ring.poly.zero())
    }

    pub(super) fn entry(&self, position: usize) -> Value {
        self.column.at(position).map_or_else(|| self.zero(), |f| self.value_of(f.clone()))
    }

    /// Zero, and then each other entry.
    pub(super) fn distinct_entries(&self) -> impl Iterator<Item = Value> {
        std::iter::once(self.zero()).chain(self.column.entries().map(|(_, f)| self.value_of(f.clone())))
    }

    pub(super) fn write_out(&self) -> Vec<Value> {
        tick(self.length);
        reserve(self.length * size_of::<Value>());
        let mut values = vec![self.zero(); self.length];
        self.column.entries().for_each(|(position, f)| values[position] = self.value_of(f.clone()));
        values
    }

    /// The same, kept for as long as the vector is.
    pub(super) fn written(&self) -> &[Value] {
        if let Some(values) = self.written.get() {
            return values;
        }
        let values = uncounted(|| self.write_out());
        self.written.get_or_init(|| values)
    }
}

/// An operator on two sparse vectors of one length, or on one and a scalar, if it leaves their zeros zero and gives
/// polynomials elsewhere.
pub(super) fn entrywise(operator: Operator, a: &Value, b: &Value) -> Fallible<Option<Value>> {
    let vectors: Vec<&SparseVector> = [a, b].into_iter().filter_map(Value::sparse_vector).collect();
    let Some(&SparseVector { ref ring, length, .. }) = vectors.first().copied() else { return Ok(None) };
    let fits = |side: &Value| side.sparse_vector().map_or(side.is_scalar(), |vector| vector.length == length);
    if !fits(a) || !fits(b) {
        return Ok(None);
    }
    // The position after the last stands for all those at which the vectors are zero.
    let mut positions: Vec<usize> = vectors.iter().flat_map(|it| it.column.entries().map(|(at, _)| at)).collect();
    positions.push(length);
    positions.sort_unstable();
    positions.dedup();
    let mut entries = Vec::new();
    for position in positions {
        let operand = |side: &Value| side.sparse_vector().map_or_else(|| side.clone(), |it| it.entry(position));
        match operate(operator, &operand(a), &operand(b))? {
            Value::Poly(own, f) if own == *ring && (position < length || f.is_zero()) => {
                entries.push((position, Arc::unwrap_or_clone(f)));
            }
            _ => return Ok(None),
        }
    }
    ring.vector(length, &entries.into_iter().collect()).map(Some)
}
