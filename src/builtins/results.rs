//! The Rust types of results. Each says what the checker knows of the value, and how it becomes one.

use std::sync::Arc;

use super::arguments::Columns;
use super::{Returns, ValueOf, Vector};
use crate::algebra::Matrix;
use crate::algebra::fields::Fraction;
use crate::algebra::{Integer, Poly, Rational};
use crate::value::{Fallible, Listed, Ring, Type, Value};

pub trait Output {
    fn returns() -> Returns;

    /// Polynomials and matrices belong to `ring`, where the call was computed.
    fn into_value(self, ring: &Ring) -> Fallible<Value>;
}

/// A set, which drops repeats and sorts the rest.
pub struct Set<T>(pub Vec<T>);

/// A value of the first argument's type.
pub struct Same(pub Value);

/// An ideal, matrix or module if the first argument is one.
pub struct Alike(pub Value);

/// A value of the type of the first argument's entries.
pub struct Entry(pub Value);

/// A list of values of the type of the first argument's entries.
pub struct Entries(pub Vec<Value>);

macro_rules! outputs {
    ($($type:ty: $returns:expr, $convert:expr;)*) => {
        $(impl Output for $type {
            fn returns() -> Returns {
                $returns
            }

            fn into_value(self, ring: &Ring) -> Fallible<Value> {
                let convert: fn(Self, &Ring) -> Fallible<Value> = $convert;
                convert(self, ring)
            }
        })*
    };
}

fn known(ty: Type, word: &str) -> Returns {
    Returns::Type(ty, word.to_owned())
}

outputs! {
    Value: known(Type::Any, "any"), |value, _| Ok(value);
    bool: known(Type::Bool, "bool"), |truth, _| Ok(truth.into());
    Integer: known(Type::Number, "integer"), |number, _| Ok(Value::integer(number));
    i64: known(Type::Number, "integer"), |number, _| Ok(Value::integer(number));
    usize: known(Type::Number, "integer"), |number, _| Ok(Value::integer(number));
    Rational: known(Type::Number, "number"), |number, _| Ok(Value::Number(number));
    Poly: known(Type::Poly, "poly"), |f, ring| Ok(ring.element(f));
    Fraction: known(Type::Fraction, "fraction"), |f, ring| Ok(ring.quotient(f));
    Vector: known(Type::list(Type::Poly), "vector"), |vector, ring| ring.list(vector.0);
    Matrix: known(Type::Matrix, "matrix"), |matrix, ring| Ok(ring.matrix(matrix));
    Columns: known(Type::Matrix, "matrix"), |columns, ring| Ok(ring.matrix_of_columns(&columns.0));
    Same: Returns::Same, |same, _| Ok(same.0);
    Alike: Returns::Alike, |alike, _| Ok(alike.0);
    Entry: Returns::Entry, |entry, _| Ok(entry.0);
    Entries: Returns::Entries, |entries, _| Value::list(entries.0);
}

impl<T: Listed> Output for Arc<T> {
    fn returns() -> Returns {
        known(T::TYPE, T::TYPE.name())
    }

    fn into_value(self, _: &Ring) -> Fallible<Value> {
        Ok(Listed::into_value(self))
    }
}

impl<T: Output> Output for ValueOf<T> {
    fn returns() -> Returns {
        T::returns()
    }

    fn into_value(self, _: &Ring) -> Fallible<Value> {
        Ok(self.0)
    }
}

/// The type of an entry of a collection, and its word.
fn entry<T: Output>() -> (Type, String) {
    let returns = T::returns();
    (returns.given(&[]), returns.word().to_owned())
}

fn values<T: Output>(entries: Vec<T>, ring: &Ring) -> Fallible<Vec<Value>> {
    entries.into_iter().map(|entry| entry.into_value(ring)).collect()
}

impl<T: Output> Output for Vec<T> {
    fn returns() -> Returns {
        let (ty, word) = entry::<T>();
        Returns::Type(Type::list(ty), format!("[{word}]"))
    }

    fn into_value(self, ring: &Ring) -> Fallible<Value> {
        Value::list(values(self, ring)?)
    }
}

impl<T: Output> Output for Set<T> {
    fn returns() -> Returns {
        let (ty, word) = entry::<T>();
        Returns::Type(Type::set(ty), format!("{{{word}}}"))
    }

    fn into_value(self, ring: &Ring) -> Fallible<Value> {
        Value::set(values(self.0, ring)?)
    }
}

macro_rules! tuple_output {
    ($($part:ident $index:tt),*) => {
        impl<$($part: Output),*> Output for ($($part),*) {
            fn returns() -> Returns {
                let (types, words): (Vec<Type>, Vec<String>) = [$(entry::<$part>()),*].into_iter().unzip();
                Returns::Type(Type::tuple(types), format!("({})", words.join(", ")))
            }

            fn into_value(self, ring: &Ring) -> Fallible<Value> {
                Value::tuple(vec![$(self.$index.into_value(ring)?),*])
            }
        }
    };
}

tuple_output!(A 0, B 1);
tuple_output!(A 0, B 1, C 2);
