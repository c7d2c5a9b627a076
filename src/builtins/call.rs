//! One call of a built-in: the ring where it is computed, and what it has to say besides its result.

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::Arc;

use super::{Function, Symbol};
use crate::algebra::{Domain, Matrix, Poly, Scalar};
use crate::value::arithmetic::{self, Operator};
use crate::value::{Answer, Failure, Fallible, Notes, OrderSpec, Ring, Value, Warning};

pub struct Call {
    pub ring: Ring,
    name: &'static str,
    notes: RefCell<Option<Notes>>,
    warnings: RefCell<Vec<Warning>>,
}

impl Call {
    pub(super) fn new(name: &'static str, ring: Ring) -> Call {
        Call { ring, name, notes: RefCell::default(), warnings: RefCell::default() }
    }

    pub(super) fn answer(self, value: Value) -> Answer {
        Answer { value, notes: self.notes.into_inner().map(Arc::new), warnings: self.warnings.into_inner() }
    }

    /// Adds to the notes that go with the result.
    pub fn note(&self, write: impl FnOnce(&mut Notes)) {
        write(self.notes.borrow_mut().get_or_insert_default());
    }

    /// Says that the result is one of many. `check` passes any right answer, and fails on another with the reason.
    pub fn defined_by(&self, check: impl Fn(&Value) -> Fallible<()> + Send + Sync + 'static) {
        self.note(|notes| notes.definition = Some(Arc::new(check)));
    }

    /// Says that a reader could well have meant something else. The operands of its rewrites are the call's arguments.
    pub fn warn(&self, warning: Warning) {
        let mut warnings = self.warnings.borrow_mut();
        if !warnings.iter().any(|earlier| earlier.code == warning.code) {
            warnings.push(warning);
        }
    }

    /// Calls a function that was passed in, and passes on its warnings.
    pub fn apply(&self, Function(function): &Function, arguments: Vec<Value>) -> Fallible<Value> {
        let answer = function.apply(arguments)?;
        answer.warnings.into_iter().for_each(|warning| self.warn(warning));
        Ok(answer.value)
    }

    /// The sum of `coefficient * t^exponent`. Plain numbers give a polynomial over `QQ` in a new name, whatever the ring.
    pub fn in_symbol(&self, Symbol(t): &Symbol, terms: impl IntoIterator<Item = (u64, Value)>) -> Fallible<Value> {
        let home = t.ring().ok_or_else(|| Failure::expected("a variable or a new name", t))?;
        home.variable_index(t)?;
        let term = |(exponent, coefficient): (u64, Value)| {
            let power = home.element(home.poly.pow(&home.poly(t)?, exponent));
            arithmetic::operate(Operator::Multiply, &coefficient, &power)
        };
        arithmetic::sum(&terms.into_iter().map(term).collect::<Fallible<Vec<_>>>()?)
    }

    /// The coordinates of a point, one for each variable.
    pub fn point(&self, point: &Value) -> Fallible<Vec<Value>> {
        let coordinates = if point.is_scalar() { vec![point.clone()] } else { point.sequence()?.into_owned() };
        match (self.ring.poly.width(), coordinates.len()) {
            (width, count) if width == count => Ok(coordinates),
            (width, count) => {
                Err(self.refuse(&format!("needs a point with {width} coordinates, and this has {count}")))
            }
        }
    }

    /// The coordinates of a point, in the ring's field.
    pub fn coordinates(&self, point: &Value) -> Fallible<Vec<Scalar>> {
        let (ring, width, coordinates) = (&self.ring, self.ring.poly.width(), self.point(point)?);
        let coordinate = |value: &Value| {
            let constant = if matches!(value, Value::Algebraic(_)) { None } else { Some(ring.poly(value)?) };
            let constant = constant.filter(|f| f.is_constant()).ok_or_else(|| {
                self.refuse(&format!("needs coordinates in the ring's field, and `{}` is not there", value.brief()))
                    .with_hint("adjoin it first, as in `ring K = QQ[r] / <r^2 - 2>` and `ring S = K[x, y]`")
            })?;
            Ok(ring.poly.coefficient(&constant, &vec![0; width]))
        };
        coordinates.iter().map(coordinate).collect()
    }

    /// A `math` error that starts with the function's name.
    pub fn refuse(&self, why: &str) -> Failure {
        Failure::math(format!("`{}` {why}", self.name))
    }

    pub fn require_nonzero(&self, f: &Poly) -> Fallible<()> {
        if f.is_zero() { Err(self.refuse("is not defined for the zero polynomial")) } else { Ok(()) }
    }

    pub fn require_square<T: Clone>(&self, matrix: &Matrix<T>) -> Fallible<()> {
        match (matrix.rows(), matrix.columns()) {
            (rows, columns) if rows == columns => Ok(()),
            (rows, columns) => Err(self.refuse(&format!("needs a square matrix, but this one is {rows} by {columns}"))),
        }
    }

    pub fn require_no_quotient(&self) -> Fallible<()> {
        if self.ring.is_quotient() { Err(self.refuse("is not defined in a quotient ring")) } else { Ok(()) }
    }

    pub fn require_global(&self) -> Fallible<()> {
        if self.ring.is_local() { Err(self.refuse("needs a ring with a global order")) } else { Ok(()) }
    }
}

/// The arguments, or the entries of the one collection that stands in their place.
pub fn spread(arguments: &[Value]) -> Fallible<Cow<'_, [Value]>> {
    match arguments {
        [only @ (Value::List(_) | Value::Tuple(_) | Value::Set(_) | Value::Basis(_))] => only.items(),
        several => Ok(Cow::Borrowed(several)),
    }
}

/// The order that was asked for, or else the one that `generators` remember if they are a basis.
pub fn order_for(generators: &Value, asked: Option<Arc<OrderSpec>>) -> Option<Arc<OrderSpec>> {
    match generators {
        Value::Basis(basis) if asked.is_none() => basis.order.clone(),
        _ => asked,
    }
}
