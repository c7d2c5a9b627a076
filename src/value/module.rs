//! Submodules of a free module.

use std::sync::Arc;

use super::arithmetic::Operator;
use super::matching::{Comparison, Difference};
use super::print::Printer;
use super::{Basis, Data, Failure, Fallible, Object, OrderSpec, Ring, Value};
use crate::algebra::commutative::module::{Column, Submodule, Vector};
use crate::algebra::{FreeModule, Poly};

pub struct Module {
    pub ring: Ring,
    pub span: Submodule,
    /// Whether it was given by generators. Otherwise it prints its reduced basis.
    pub written: bool,
}

pub fn require_same_length(first: usize, second: usize) -> Fallible<()> {
    if first == second {
        return Ok(());
    }
    Err(Failure::math(format!("vectors of different lengths: {first} and {second}")))
}

impl Ring {
    /// A module that a function computed: it prints its reduced basis.
    pub fn computed_module(&self, span: Submodule) -> Value {
        Value::Module(Module::computed(self, span))
    }

    pub fn written_module(&self, span: Submodule) -> Value {
        Value::Module(Module::written(self, span))
    }

    /// The entries of a collection, each a vector.
    pub fn vectors(&self, value: &Value) -> Fallible<Vec<Vector>> {
        value.items()?.iter().map(|vector| self.polys(vector)).collect()
    }

    /// The span of a collection of vectors of one length.
    pub fn span(&self, value: &Value) -> Fallible<Submodule> {
        self.span_of(&value.items()?)
    }

    pub fn span_of(&self, vectors: &[Value]) -> Fallible<Submodule> {
        let read: Vec<(usize, Column)> = vectors.iter().map(|vector| self.column(vector)).collect::<Fallible<_>>()?;
        let rank = read.first().map_or(0, |(length, _)| *length);
        read.iter().try_for_each(|(length, _)| require_same_length(rank, *length))?;
        Ok(self.spanned(rank, read.into_iter().map(|(_, column)| column).collect()))
    }

    /// A module, or an ideal as a module of rank 1. A list or a basis serves for either.
    pub fn submodule(&self, value: &Value) -> Fallible<Submodule> {
        match self.adopt(value)? {
            module @ (Value::Module(_) | Value::Presented(_)) => Ok(module.to_submodule()?.span.clone()),
            Value::Basis(basis) if basis.free.is_some() => {
                Ok(self.spanned(basis.of_vectors().free.rank(), self.span(value)?.columns().to_vec()))
            }
            _ if value.holds_vectors() => self.span(value),
            _ => Ok(Submodule::ideal(&self.poly, &self.relations, &self.ideal(value)?.generators)),
        }
    }

    /// As [`submodule`](Self::submodule), spanned by the generators that `gens` lists.
    pub fn listed_submodule(&self, value: &Value) -> Fallible<Submodule> {
        match self.adopt(value)? {
            Value::Module(module) => module.listed(),
            Value::Ideal(ideal) => Ok(Submodule::ideal(&self.poly, &self.relations, &ideal.listed()?)),
            _ => self.submodule(value),
        }
    }

    /// The free module of this rank under `order`, or the ring's.
    pub fn free_module(&self, rank: usize, order: Option<&OrderSpec>) -> Fallible<FreeModule> {
        let position_order = order.and_then(OrderSpec::position_order).unwrap_or(self.position_order);
        Ok(FreeModule::new(&self.ordered(order)?, rank, position_order))
    }

    /// An encoded vector as a value.
    pub fn decoded(&self, free: &FreeModule, encoded: &Poly) -> Fallible<Value> {
        self.vector(free.rank(), &self.decoded_column(free, encoded))
    }

    fn decoded_column(&self, free: &FreeModule, encoded: &Poly) -> Column {
        free.decode_entries(encoded).into_iter().map(|(position, f)| (position, self.poly.reorder(&f))).collect()
    }
}

impl Value {
    /// Whether this is a module, a basis of one, or a collection of vectors.
    pub fn holds_vectors(&self) -> bool {
        match self {
            Value::Module(_) => true,
            Value::Presented(module) => module.image().is_some(),
            Value::Basis(basis) => basis.free.is_some(),
            Value::List(items) | Value::Tuple(items) | Value::Set(items) if items.sparse().is_none() => {
                matches!(items.first(), Some(Value::List(_) | Value::Tuple(_)))
            }
            _ => false,
        }
    }
}

impl Module {
    /// A module that a function computed: it prints its reduced basis.
    pub fn computed(ring: &Ring, span: Submodule) -> Arc<Module> {
        Arc::new(Module { ring: ring.clone(), span, written: false })
    }

    /// A module that prints the generators that it was given.
    pub fn written(ring: &Ring, span: Submodule) -> Arc<Module> {
        Arc::new(Module { ring: ring.clone(), span, written: true })
    }

    pub fn rank(&self) -> usize {
        self.span.rank()
    }

    /// The reduced basis under `order`, or the ring's.
    pub fn reduced(&self, order: Option<&OrderSpec>) -> Fallible<Arc<Basis>> {
        Basis::of_module(self, order)
    }

    /// `gens(M)`: the generators as written, or else the reduced basis.
    pub fn listed(&self) -> Fallible<Submodule> {
        if self.written {
            return Ok(self.span.clone());
        }
        let basis = self.reduced(None)?;
        let free = basis.of_vectors().free;
        let column = |element| self.ring.normal_column(&self.ring.decoded_column(&free, element));
        Ok(self.span.with_columns(basis.elements().map(column).collect()))
    }

    pub fn contains(&self, vector: &[Poly]) -> Fallible<bool> {
        require_same_length(vector.len(), self.rank())?;
        Ok(self.span.contains(vector))
    }

    /// A generator that is not in `other`, if there is one.
    pub fn outside(&self, other: &Module) -> Fallible<Option<Vector>> {
        require_same_length(self.rank(), other.rank())?;
        let columns = self.span.columns();
        Ok(other.span.first_column_outside(columns).map(|index| columns[index].dense(&self.ring.poly, self.rank())))
    }
}

impl Object for Module {
    fn ring(&self) -> Option<&Ring> {
        Some(&self.ring)
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        let (listed, zero) = (self.listed()?, [Column::default()]);
        let vectors = if listed.columns().is_empty() { &zero } else { listed.columns() };
        printer.vectors(["module(", ")"], &self.ring, self.rank(), vectors)
    }

    fn data(&self) -> Fallible<Data> {
        let generators = self.listed()?.generators().iter().map(|vector| self.ring.data(vector)).collect();
        Ok(Data::Module { rank: self.rank(), generators })
    }

    fn difference(&self, other: &Value, Comparison { ring, .. }: &Comparison) -> Fallible<Option<Difference>> {
        if !other.holds_vectors() || matches!(other, Value::Tuple(_)) || other.is_set_of_constants() {
            return Ok(None);
        }
        let own = Module::written(ring, ring.submodule(&self.ring.written_module(self.span.clone()))?);
        let other = Module::written(ring, ring.submodule(other)?);
        if own.rank() != other.rank() {
            return Ok(Some(Some(format!("the vectors have lengths {} and {}", own.rank(), other.rank()))));
        }
        let stray = other.outside(&own)?.map_or_else(|| own.outside(&other), |vector| Ok(Some(vector)))?;
        let stray = stray.map(|vector| ring.list(vector)).transpose()?;
        Ok(Some(stray.map(|vector| format!("`{}` lies in only one of the two modules", vector.brief()))))
    }

    fn sort_key(&self) -> Fallible<Option<Vec<Value>>> {
        self.reduced(None)?.sort_key()
    }
}

/// An operator with a module on at least one side.
pub(super) fn operate(operator: Operator, ring: &Ring, a: &Value, b: &Value) -> Fallible<Value> {
    let operand = |value: &Value| match ring.adopt(value)? {
        module @ Value::Presented(_) => module.to_submodule().map(Value::Module),
        other => Ok(other),
    };
    let span = match (operator, operand(a)?, operand(b)?) {
        (_, Value::Module(m), Value::Module(n)) => {
            require_same_length(m.rank(), n.rank())?;
            match operator {
                Operator::Add => m.span.sum(&n.span),
                Operator::Intersect => m.span.intersect(&n.span),
                Operator::Quotient => return Ok(ring.computed_ideal(m.span.quotient(&n.span))),
                _ => return Err(operator.refusal(&a.shape(), &b.shape())),
            }
        }
        (Operator::Multiply, matrix @ Value::Matrix(..), Value::Module(module)) => {
            let map = ring.columns(&matrix)?;
            require_same_length(map.columns().len(), module.rank())?;
            super::matrix::product(&map, &module.span)
        }
        (Operator::Multiply, Value::Module(module), factor) | (Operator::Multiply, factor, Value::Module(module)) => {
            module.span.times(&ring.ideal_or_principal(&factor)?.generators)
        }
        (Operator::Quotient, Value::Module(module), divisor) => {
            module.span.colon(&ring.ideal_or_principal(&divisor)?.generators)
        }
        _ => return Err(operator.refusal(&a.shape(), &b.shape())),
    };
    Ok(ring.computed_module(span))
}
