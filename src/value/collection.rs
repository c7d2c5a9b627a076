//! Lists, tuples and sets.

use std::borrow::Cow;
use std::ops::Deref;
use std::sync::Arc;

use super::sparse_vector::SparseVector;
use super::{Failure, Fallible, Ring, Value, canonical};
use crate::algebra::runtime::{self, tick};
use crate::algebra::{Integer, Matrix, Rational};

pub const MAX_ENTRIES: usize = 10_000_000;
const MAX_DEPTH: usize = 200;

/// Stops with a `limit` error if a collection may not have `count` entries.
pub fn require_entries(count: impl Into<Integer>) -> usize {
    match count.into().to_i64().map(|count| count.max(0) as usize) {
        Some(count) if count <= MAX_ENTRIES => count,
        _ => runtime::exceed("a collection would have more than the limit of 10^7 entries"),
    }
}

/// Values that share a ring. They can be borrowed as a slice, but a sparse vector is then written out for good. The
/// collection's own methods avoid that.
#[derive(Clone)]
pub struct Collection(Arc<Items>);

struct Items {
    values: Storage,
    ring: Option<Ring>,
    depth: usize,
    approximate: bool,
}

enum Storage {
    Dense(Vec<Value>),
    Sparse(Box<SparseVector>),
}

impl Deref for Collection {
    type Target = [Value];
    fn deref(&self) -> &[Value] {
        match &self.0.values {
            Storage::Dense(values) => values,
            Storage::Sparse(vector) => vector.written(),
        }
    }
}

impl Collection {
    pub fn new(values: Vec<Value>) -> Fallible<Collection> {
        tick(require_entries(values.len()));
        let depth = 1 + values.iter().filter_map(Value::collection).map(|inner| inner.0.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            runtime::exceed("collections would be nested deeper than the limit of 200");
        }
        let (ring, approximate) = (Ring::common(&values)?, values.iter().any(Value::is_approximate));
        Ok(Collection(Arc::new(Items { values: Storage::Dense(values), ring, depth, approximate })))
    }

    pub(super) fn of_sparse(vector: SparseVector) -> Collection {
        let ring = Some(vector.ring.clone());
        Collection(Arc::new(Items { values: Storage::Sparse(vector.into()), ring, depth: 1, approximate: false }))
    }

    pub(super) fn sparse(&self) -> Option<&SparseVector> {
        if let Storage::Sparse(vector) = &self.0.values { Some(vector) } else { None }
    }

    pub fn len(&self) -> usize {
        self.sparse().map_or_else(|| self.deref().len(), |vector| vector.length)
    }

    /// The entries, for as long as the caller needs them.
    pub fn entries(&self) -> Cow<'_, [Value]> {
        self.sparse().map_or_else(|| Cow::Borrowed(&**self), |vector| Cow::Owned(vector.write_out()))
    }

    fn any(&self, test: &dyn Fn(&Value) -> bool) -> bool {
        match self.sparse() {
            Some(vector) => vector.distinct_entries().any(|entry| test(&entry)),
            None => self.iter().any(test),
        }
    }

    pub fn ring(&self) -> Option<&Ring> {
        self.0.ring.as_ref()
    }
}

impl Value {
    pub fn list(values: Vec<Value>) -> Fallible<Value> {
        match SparseVector::of(&values) {
            Some(vector) => Ok(Value::List(Collection::of_sparse(vector))),
            None => Collection::new(values).map(Value::List),
        }
    }

    pub fn tuple(values: Vec<Value>) -> Fallible<Value> {
        Collection::new(values).map(Value::Tuple)
    }

    /// Approximations are kept as written: two that look alike may stand for different numbers.
    pub fn set(values: Vec<Value>) -> Fallible<Value> {
        let exact = !values.iter().any(Value::is_approximate);
        Collection::new(if exact { canonical::distinct(values)? } else { values }).map(Value::Set)
    }

    /// The list `low..high`, both included.
    pub fn range(low: &Integer, high: &Integer) -> Fallible<Value> {
        let count = require_entries((high - low + Integer::ONE).max(Integer::ZERO));
        runtime::reserve(count * size_of::<Value>());
        Value::list((0..count).map(|offset| Value::Number(Rational::from(low + &offset.into()))).collect())
    }

    fn collection(&self) -> Option<&Collection> {
        match self {
            Value::List(items) | Value::Tuple(items) | Value::Set(items) | Value::Equation(items) => Some(items),
            _ => None,
        }
    }

    /// Whether an approximation such as `~1.414` occurs in the value.
    pub fn is_approximate(&self) -> bool {
        match self {
            Value::Algebraic(number) => number.is_approximate(),
            Value::NumberMatrix(matrix) => matrix.entries.entries().iter().any(Value::is_approximate),
            _ => self.collection().is_some_and(|items| items.0.approximate),
        }
    }

    /// Whether the value, or an entry of it at any depth, is `wanted`.
    pub fn holds(&self, wanted: &dyn Fn(&Value) -> bool) -> bool {
        tick(1);
        wanted(self) || self.collection().is_some_and(|items| items.any(&|item| item.holds(wanted)))
    }

    /// Whether this is a set in which no variable occurs, such as one of solutions. It is never read as generators.
    pub fn is_set_of_constants(&self) -> bool {
        matches!(self, Value::Set(_)) && self.is_constant()
    }

    fn is_constant(&self) -> bool {
        match self.undecorated() {
            Value::Number(_) | Value::Algebraic(_) => true,
            Value::Poly(_, f) => f.is_constant(),
            _ => self.collection().is_some_and(|items| !items.any(&|item| !item.is_constant())),
        }
    }

    /// The entries of a list, tuple, set or basis.
    pub fn items(&self) -> Fallible<Cow<'_, [Value]>> {
        match self {
            Value::List(items) | Value::Tuple(items) | Value::Set(items) => Ok(items.entries()),
            Value::Basis(basis) => Ok(Cow::Borrowed(basis.values()?)),
            Value::Ideal(_) | Value::Module(_) => {
                Err(Failure::expected("a collection", self).with_hint("`gens(I)` lists the generators"))
            }
            _ => Err(Failure::expected("a collection", self)),
        }
    }

    /// The entries, where their order matters.
    pub fn sequence(&self) -> Fallible<Cow<'_, [Value]>> {
        match self {
            Value::Set(_) => Err(Failure::mistyped("the order of the entries matters here, and a set has none")
                .with_hint("write a list, in `[ ]`")),
            _ => self.items(),
        }
    }

    /// `value[indices]`, counted from 1. A list of indices selects several entries, rows or columns.
    pub fn index(&self, indices: &[Value]) -> Fallible<Value> {
        match (self.undecorated(), indices) {
            (Value::Matrix(ring, matrix), [i, j]) => {
                select(ring, [matrix.rows(), matrix.columns()], [i, j], &|i, j| ring.element(matrix.entry(i, j)))
            }
            (Value::NumberMatrix(matrix), [i, j]) => {
                let entries = &matrix.entries;
                select(&matrix.ring, [entries.rows(), entries.columns()], [i, j], &|i, j| entries[(i, j)].clone())
            }
            (Value::Matrix(..) | Value::NumberMatrix(_), _) => {
                Err(Failure::mistyped("a matrix takes two indices, as in `A[i, j]`"))
            }
            (_, [index]) => {
                let mut chosen: Vec<Value> = if let Some(vector) = self.sparse_vector() {
                    places(index, vector.length, "entry")?.into_iter().map(|i| vector.entry(i)).collect()
                } else {
                    let items = self.sequence()?;
                    places(index, items.len(), "entry")?.into_iter().map(|i| items[i].clone()).collect()
                };
                match self {
                    _ if index.is_scalar() => Ok(chosen.remove(0)),
                    Value::Tuple(_) => Value::tuple(chosen),
                    _ => Value::list(chosen),
                }
            }
            _ => Err(Failure::mistyped(format!("{} takes one index", self.noun())).with_hint("write `L[i][j]`")),
        }
    }
}

/// An entry of a matrix, a part of a row or column, or a submatrix.
fn select(
    ring: &Ring,
    [rows, columns]: [usize; 2],
    [i, j]: [&Value; 2],
    entry: &dyn Fn(usize, usize) -> Value,
) -> Fallible<Value> {
    let (rows, columns) = (places(i, rows, "row")?, places(j, columns, "column")?);
    let part = Matrix::from_fn(rows.len(), columns.len(), |i, j| entry(rows[i], columns[j]));
    match (i.is_scalar(), j.is_scalar()) {
        (true, true) => Ok(part[(0, 0)].clone()),
        (false, false) => ring.matrix_of(part),
        _ => Value::list(part.entries().to_vec()),
    }
}

/// The places, counted from 0, that one index or a list of them names among `count`.
fn places(index: &Value, count: usize, what: &str) -> Fallible<Vec<usize>> {
    let place = |index: &Value| {
        let number = index.to_integer()?;
        let place = number.to_i64().filter(|&n| n >= 1 && n as usize <= count).map(|n| n as usize - 1);
        place.ok_or_else(|| match count {
            0 => Failure::math(format!("there is no {what} {number}: there are none")),
            _ => Failure::math(format!("there is no {what} {number}: they are numbered from 1 to {count}")),
        })
    };
    if index.is_scalar() { Ok(vec![place(index)?]) } else { index.sequence()?.iter().map(place).collect() }
}
