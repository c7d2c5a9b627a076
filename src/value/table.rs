//! The kinds of value, and their types.
//!
//! Scalars, collections and matrices are the core of the language, and each operation knows them. Every other kind is
//! an [`Object`]: it has one line in the table below, and a file of its own that says all the rest.

use std::sync::Arc;

use super::matching::{Comparison, Difference};
use super::print::Printer;
use super::{
    Algebraic, Basis, Collection, Condition, Data, Decimals, Factorisation, Fallible, Function, Ideal, Module,
    NumberMatrix, OrderSpec, PresentedModule, Ring, RingMap, StoredMatrix,
};
use crate::algebra::discrete::polytope::Polytope;
use crate::algebra::fields::Fraction;
use crate::algebra::{Poly, Rational};

/// What the language needs to know of a kind of value.
pub trait Object {
    /// The ring that the value lives in, unless it is plain.
    fn ring(&self) -> Option<&Ring>;

    /// Writes text that reads back as the value.
    fn print(&self, printer: &mut Printer) -> Fallible<()>;

    /// The value as a tree, for programs and for typesetting.
    fn data(&self) -> Fallible<Data>;

    /// How `other` differs from this value; `None` if it is of a kind that cannot be compared with it.
    fn difference(&self, other: &Value, comparison: &Comparison) -> Fallible<Option<Difference>>;

    /// Values that are the same for equal objects, and so decide the place in a set; `None` if no set may hold it.
    fn sort_key(&self) -> Fallible<Option<Vec<Value>>> {
        Ok(None)
    }
}

/// What the table says of an [`Object`].
pub trait Listed: Object + Sized {
    const TYPE: Type;

    fn into_value(self: Arc<Self>) -> Value;

    fn from_value(value: &Value) -> Option<&Arc<Self>>;
}

macro_rules! objects {
    ($($variant:ident($object:ty) is $noun:literal,)*) => {
        /// Immutable, and cheap to clone.
        #[derive(Clone)]
        pub enum Value {
            Bool(bool),
            /// A plain number, which belongs to no ring and joins any.
            Number(Rational),
            /// An irrational number, or an approximation written in a recorded result.
            Algebraic(Arc<Algebraic>),
            /// In a quotient ring, a normal form.
            Poly(Ring, Arc<Poly>),
            /// The denominator is not constant.
            Fraction(Ring, Arc<Fraction>),
            List(Collection),
            Tuple(Collection),
            /// Distinct elements, in canonical order.
            Set(Collection),
            /// `lhs = rhs`, as a collection of two.
            Equation(Collection),
            Matrix(Ring, Arc<StoredMatrix>),
            Ring(Ring),
            Function(Arc<dyn Function>),
            $($variant(Arc<$object>),)*
        }

        /// A type, as far as it is known without computing.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum Type {
            /// Known only once the value is.
            Any,
            Bool,
            Number,
            Poly,
            /// A fraction, or a quotient that may turn out to be a polynomial.
            Fraction,
            List(Arc<Type>),
            Tuple(Arc<[Type]>),
            Set(Arc<Type>),
            Equation,
            Matrix,
            Ring,
            /// The number of parameters, if it is fixed, and the type of the result.
            Function(Option<usize>, Arc<Type>),
            $($variant,)*
        }

        impl Type {
            /// The name with its article.
            pub const fn noun(&self) -> &'static str {
                match self {
                    Type::Any => "a value",
                    Type::Bool => "a boolean",
                    Type::Number => "a number",
                    Type::Poly => "a polynomial",
                    Type::Fraction => "a fraction",
                    Type::List(_) => "a list",
                    Type::Tuple(_) => "a tuple",
                    Type::Set(_) => "a set",
                    Type::Equation => "an equation",
                    Type::Matrix => "a matrix",
                    Type::Ring => "a ring",
                    Type::Function(..) => "a function",
                    $(Type::$variant => $noun,)*
                }
            }
        }

        impl Value {
            /// The value as an object, with its type, unless it belongs to the core.
            pub(super) fn object(&self) -> Option<(&dyn Object, Type)> {
                match self {
                    $(Value::$variant(object) => Some((&**object, Type::$variant)),)*
                    _ => None,
                }
            }
        }

        $(impl Listed for $object {
            const TYPE: Type = Type::$variant;

            fn into_value(self: Arc<Self>) -> Value {
                Value::$variant(self)
            }

            fn from_value(value: &Value) -> Option<&Arc<Self>> {
                if let Value::$variant(object) = value { Some(object) } else { None }
            }
        })*
    };
}

objects! {
    Factorisation(Factorisation) is "a factorisation",
    Ideal(Ideal) is "an ideal",
    Basis(Basis) is "a basis",
    Module(Module) is "a module",
    Presented(PresentedModule) is "a presented module",
    Order(OrderSpec) is "an order",
    Map(RingMap) is "a map",
    Polytope(Polytope) is "a polytope",
    Condition(Condition) is "a condition",
    NumberMatrix(NumberMatrix) is "a matrix",
    Decimals(Decimals) is "a rounded value",
}
