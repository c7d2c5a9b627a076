//! One call of a built-in: its arguments, read in the ring where it is computed.

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::Arc;

use super::{Kind, Overload, RingRule};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::{Domain, Integer, Matrix, Poly, PolyRing};
use crate::value::arithmetic::{self, Operator};
use crate::value::{Answer, Failure, Fallible, Ideal, Module, Notes, OrderSpec, Ring, Value};

pub struct Call {
    pub ring: Ring,
    pub arguments: Vec<Value>,
    name: &'static str,
    notes: RefCell<Option<Notes>>,
}

impl Call {
    pub(super) fn new(overload: &Overload, arguments: Vec<Value>, current: Option<&Ring>) -> Fallible<Call> {
        let is_name =
            |index| overload.signature.parameter(index).is_some_and(|p| p.takes(Kind::Symbol) || p.takes(Kind::Ranked));
        let operands = || arguments.iter().enumerate().filter(|(index, _)| !is_name(*index)).map(|(_, value)| value);
        let named = operands().find_map(|value| match value {
            Value::Ring(ring) => Some(ring.clone()),
            Value::Map(map) => Some(map.target.clone()),
            _ => None,
        });
        let ring = match overload.builtin.rule {
            RingRule::Shared | RingRule::Rational => Ring::common(operands())?.or(named),
            RingRule::Of(_) => arguments.first().and_then(Value::ring).cloned().or(named),
            RingRule::Source => named,
        };
        let ring = ring.or_else(|| current.cloned()).unwrap_or_else(Ring::rationals);
        Ok(Call { ring, arguments, name: overload.signature.name, notes: RefCell::default() })
    }

    pub(super) fn answer(self, value: Value) -> Answer {
        Answer { value, notes: self.notes.into_inner().map(Arc::new) }
    }

    /// Adds to the notes that go with the result.
    pub fn note(&self, write: impl FnOnce(&mut Notes)) {
        write(self.notes.borrow_mut().get_or_insert_default());
    }

    /// Says that the result is one of many. `check` passes any right answer, and fails on another with the reason.
    pub fn defined_by(&self, check: impl Fn(&Value) -> Fallible<()> + Send + Sync + 'static) {
        self.note(|notes| notes.definition = Some(Arc::new(check)));
    }

    /// Whether an optional argument was given.
    pub fn has(&self, index: usize) -> bool {
        index < self.arguments.len()
    }

    pub fn value(&self, index: usize) -> &Value {
        &self.arguments[index]
    }

    pub fn integer(&self, index: usize) -> Fallible<Integer> {
        self.value(index).to_integer()
    }

    pub fn count(&self, index: usize) -> Fallible<usize> {
        self.value(index).to_count()
    }

    pub fn poly(&self, index: usize) -> Fallible<Poly> {
        self.ring.poly(self.value(index))
    }

    pub fn nonzero_poly(&self, index: usize) -> Fallible<Poly> {
        let f = self.poly(index)?;
        if f.is_zero() { Err(self.refuse("is not defined for the zero polynomial")) } else { Ok(f) }
    }

    pub fn polys(&self, index: usize) -> Fallible<Vec<Poly>> {
        self.ring.polys(self.value(index))
    }

    pub fn variable(&self, index: usize) -> Fallible<usize> {
        self.ring.variable_index(self.value(index))
    }

    pub fn variables(&self, index: usize) -> Fallible<Vec<usize>> {
        self.ring.variable_indices(self.value(index))
    }

    pub fn ideal(&self, index: usize) -> Fallible<Arc<Ideal>> {
        self.ring.ideal(self.value(index))
    }

    pub fn matrix(&self, index: usize) -> Fallible<Arc<Matrix>> {
        self.ring.to_matrix(self.value(index))
    }

    /// A module; a list of vectors or a module's basis serves too.
    pub fn module(&self, index: usize) -> Fallible<Arc<Module>> {
        match self.ring.adopt(self.value(index))? {
            Value::Module(module) => Ok(module),
            other if other.holds_vectors() => {
                Ok(Arc::new(Module { ring: self.ring.clone(), span: self.submodule(index)?, written: true }))
            }
            other => Err(Failure::expected("a module", &other)),
        }
    }

    /// A module, or an ideal as a module of rank 1.
    pub fn submodule(&self, index: usize) -> Fallible<Submodule> {
        self.ring.submodule(self.value(index))
    }

    /// The arguments from `index` on, or the entries of the one collection that stands in their place.
    pub fn spread(&self, index: usize) -> Fallible<Cow<'_, [Value]>> {
        match &self.arguments[index..] {
            [only @ (Value::List(_) | Value::Tuple(_) | Value::Set(_) | Value::Basis(_))] => only.items(),
            several => Ok(Cow::Borrowed(several)),
        }
    }

    /// An optional order.
    pub fn order(&self, index: usize) -> Fallible<Option<&OrderSpec>> {
        match self.arguments.get(index) {
            None => Ok(None),
            Some(Value::Order(order)) => Ok(Some(order)),
            Some(other) => Err(Failure::expected("an order", other)),
        }
    }

    /// The polynomial ring under an optional order. Polynomials go there and back by `reorder`.
    pub fn ordered(&self, index: usize) -> Fallible<PolyRing> {
        self.ring.ordered(self.order(index)?)
    }

    /// The sum of `coefficient * t^exponent`, where `t` is the `symbol` argument at `index`. Plain numbers give a
    /// polynomial over `QQ` in a new name, whatever the ring.
    pub fn in_symbol(&self, index: usize, terms: impl IntoIterator<Item = (u64, Value)>) -> Fallible<Value> {
        let symbol = self.value(index);
        let home = symbol.ring().ok_or_else(|| Failure::expected("a variable or a new name", symbol))?;
        home.variable_index(symbol)?;
        let term = |(exponent, coefficient): (u64, Value)| {
            arithmetic::operate(
                Operator::Multiply,
                &coefficient,
                &home.element(home.poly.pow(&home.poly(symbol)?, exponent)),
            )
        };
        arithmetic::sum(&terms.into_iter().map(term).collect::<Fallible<Vec<_>>>()?)
    }

    /// A `math` error that starts with the function's name.
    pub fn refuse(&self, why: &str) -> Failure {
        Failure::math(format!("`{}` {why}", self.name))
    }

    pub fn require_no_quotient(&self) -> Fallible<()> {
        if self.ring.is_quotient() { Err(self.refuse("is not defined in a quotient ring")) } else { Ok(()) }
    }

    pub fn require_global(&self) -> Fallible<()> {
        if self.ring.is_local() { Err(self.refuse("needs a ring with a global order")) } else { Ok(()) }
    }
}
