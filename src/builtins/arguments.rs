//! The Rust types of parameters. Each says what a document may pass for it, and how that is read.

use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

use super::Fit::{self, Exact, Gathers, Might, Serves};
use super::call::order_for;
use super::{Arity, Call, Kind, Parameter, Reading, Shape};
use crate::algebra::Matrix;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::fields::Fraction;
use crate::algebra::{Integer, Poly, Rational, Scalar};
use crate::value::{Basis, Failure, Fallible, Ideal, Listed, Module, OrderSpec, Ring, RingMap, Type, Value};

/// What one argument can be read as.
pub trait Argument: Sized {
    fn kinds() -> Vec<Kind>;

    /// Reads the value in the call's ring. The checker may not have known its type.
    fn read(call: &Call, value: &Value) -> Fallible<Self>;
}

/// The type of a parameter: an [`Argument`], or an `Option`, [`Named`] or [`Rest`] of one.
pub trait Takes: Sized {
    fn parameter(name: &'static str) -> Parameter;

    fn take(call: &Call, given: &[Value]) -> Fallible<Self>;
}

/// An optional argument that may be given as `name = value`, in any place.
pub struct Named<T>(pub Option<T>);

/// An argument that must be given, as `name = value`.
pub struct Keyword<T>(pub T);

/// Any number of arguments.
pub struct Rest<T>(pub Vec<T>);

impl<T: Argument> Takes for T {
    fn parameter(name: &'static str) -> Parameter {
        Parameter::new(name, T::kinds(), Arity::Required)
    }

    fn take(call: &Call, given: &[Value]) -> Fallible<T> {
        T::read(call, &given[0])
    }
}

impl<T: Argument> Takes for Option<T> {
    fn parameter(name: &'static str) -> Parameter {
        Parameter::new(name, T::kinds(), Arity::Optional)
    }

    fn take(call: &Call, given: &[Value]) -> Fallible<Self> {
        given.first().map(|value| T::read(call, value)).transpose()
    }
}

impl<T: Argument> Takes for Named<T> {
    fn parameter(name: &'static str) -> Parameter {
        Parameter::new(name, T::kinds(), Arity::Named)
    }

    fn take(call: &Call, given: &[Value]) -> Fallible<Self> {
        Takes::take(call, given).map(Named)
    }
}

impl<T: Argument> Takes for Keyword<T> {
    fn parameter(name: &'static str) -> Parameter {
        Parameter::new(name, T::kinds(), Arity::Keyword)
    }

    fn take(call: &Call, given: &[Value]) -> Fallible<Self> {
        T::take(call, given).map(Keyword)
    }
}

impl<T: Argument> Takes for Rest<T> {
    fn parameter(name: &'static str) -> Parameter {
        Parameter::new(name, T::kinds(), Arity::Rest)
    }

    fn take(call: &Call, given: &[Value]) -> Fallible<Self> {
        given.iter().map(|value| T::read(call, value)).collect::<Fallible<_>>().map(Rest)
    }
}

/// A value that has the signature's type `T`, but is not unpacked into it.
pub struct ValueOf<T>(pub Value, PhantomData<T>);

impl<T> From<Value> for ValueOf<T> {
    fn from(value: Value) -> Self {
        ValueOf(value, PhantomData)
    }
}

impl<T> Deref for ValueOf<T> {
    type Target = Value;
    fn deref(&self) -> &Value {
        &self.0
    }
}

impl<T: Argument> ValueOf<T> {
    pub fn unpack(&self, call: &Call) -> Fallible<T> {
        T::read(call, &self.0)
    }
}

impl<T: Argument> Argument for ValueOf<T> {
    fn kinds() -> Vec<Kind> {
        T::kinds()
    }

    fn read(_: &Call, value: &Value) -> Fallible<Self> {
        Ok(value.clone().into())
    }
}

impl<T> Rest<ValueOf<T>> {
    /// These arguments after the `first` ones.
    pub fn after(self, first: impl IntoIterator<Item = Value>) -> Vec<Value> {
        first.into_iter().chain(self.0.into_iter().map(|value| value.0)).collect()
    }
}

/// Whichever of two types the value fits better; the first, if it fits them alike.
pub enum Either<A, B> {
    First(A),
    Second(B),
}

impl<A: Argument, B: Argument> Argument for Either<A, B> {
    fn kinds() -> Vec<Kind> {
        [A::kinds(), B::kinds()].concat()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        let shape = value.argument_type();
        let best = |kinds: Vec<Kind>| kinds.iter().filter_map(|kind| kind.fit(&shape)).min();
        match (best(A::kinds()), best(B::kinds())) {
            (first, Some(second)) if first.is_none_or(|first| second < first) => {
                B::read(call, value).map(Either::Second)
            }
            _ => A::read(call, value).map(Either::First),
        }
    }
}

/// Declares arguments: each type with its kind, and the function that reads it.
macro_rules! arguments {
    ($($type:ty: $kind:expr, $read:expr;)*) => {
        $(impl Argument for $type {
            fn kinds() -> Vec<Kind> {
                vec![$kind]
            }

            fn read(call: &Call, value: &Value) -> Fallible<Self> {
                let read: fn(&Call, &Value) -> Fallible<Self> = $read;
                read(call, value)
            }
        })*
    };
}

/// A number that may be irrational.
pub type Real = ValueOf<Rational>;

/// The index of one of the ring's variables.
#[derive(Clone, Copy)]
pub struct Variable(pub usize);

/// The indices of one variable, or of a collection of distinct ones.
pub struct Variables(pub Vec<usize>);

/// A variable of the ring, or a new name.
pub struct Symbol(pub Value);

/// The names of a variable that an order ranks, or of a list of them.
pub struct Ranked(pub Vec<String>);

/// A list of polynomials that is meant as a vector.
pub struct Vector(pub Vec<Poly>);

/// The entries of a list, tuple or basis.
pub struct List(pub Vec<Value>);

/// The entries of a list, tuple, basis or set.
pub struct Collection(pub Vec<Value>);

/// A tuple or list of coordinates in the ring's field, or one of them in a ring of one variable.
pub struct Point(pub Vec<Scalar>);

/// A function, a map or a ring, for [`Call::apply`].
pub struct Function(pub Value);

/// The elements of a set, and of nothing else.
pub struct Elements(pub Vec<Value>);

/// A list of matrices.
pub struct Maps {
    pub maps: Vec<Submodule>,
    /// The degrees of the first one's rows, if it came from a resolution.
    pub first_degrees: Option<Vec<i64>>,
}

/// The two sides.
pub struct Equation(pub Value, pub Value);

fn integer_fit(ty: &Type) -> Option<Fit> {
    match ty {
        Type::Number => Some(Exact),
        Type::Poly | Type::Fraction => Some(Might),
        _ => None,
    }
}

fn is_collection(ty: &Type) -> bool {
    matches!(ty, Type::List(_) | Type::Tuple(_) | Type::Set(_) | Type::Basis)
}

fn is_sequence(ty: &Type) -> bool {
    matches!(ty, Type::List(_) | Type::Tuple(_) | Type::Basis)
}

fn holds_vectors(ty: &Type) -> bool {
    ty.element().is_some_and(|entry| matches!(entry, Type::List(_) | Type::Tuple(_)))
}

fn holds_scalars(ty: &Type) -> bool {
    ty.element().is_some_and(|entry| entry.is_scalar())
}

fn polys_fit(ty: &Type) -> Option<Fit> {
    (is_sequence(ty) && !holds_vectors(ty)).then_some(if holds_scalars(ty) { Exact } else { Serves })
}

/// The kind that takes the objects of one type and nothing else.
pub fn object_kind<T: Listed>() -> Kind {
    Kind::new(T::TYPE.name(), T::TYPE.noun(), |ty| (*ty == T::TYPE).then_some(Exact))
}

/// The object of one type that a value is.
pub fn read_object<T: Listed>(_: &Call, value: &Value) -> Fallible<Arc<T>> {
    T::from_value(value).cloned().ok_or_else(|| Failure::expected(T::TYPE.noun(), value))
}

arguments! {
    Value: Kind::new("any", "a value", |_| Some(Serves)), |_, value| Ok(value.clone());

    bool: Kind::new("bool", "`true` or `false`", |ty| (*ty == Type::Bool).then_some(Exact)), |_, value| value.to_bool();

    Integer: Kind::new("integer", "an integer", integer_fit).sent_as(Shape::Integer), |_, value| value.to_integer();

    // A natural number. One too large for the machine becomes the largest there is.
    usize: Kind::new("integer", "an integer", integer_fit).sent_as(Shape::Integer), |_, value| value.to_count();

    Rational: Kind::new("number", "a number", integer_fit), |_, value| value.to_rational();

    Poly: Kind::new("poly", "a polynomial", |ty| match ty {
        Type::Poly => Some(Exact),
        Type::Number | Type::Factorisation => Some(Serves),
        Type::Fraction => Some(Might),
        _ => None,
    }).in_ring().sent_as(Shape::Poly), |call, value| call.ring.poly(value);

    Fraction: Kind::new("fraction", "a polynomial or fraction", |ty| match ty {
        Type::Fraction => Some(Exact),
        _ => ty.is_scalar().then_some(Serves),
    }).in_ring().sent_as(Shape::Ratio), |call, value| call.ring.fraction(value);

    Variable: Kind::new("variable", "a variable", |ty| match ty {
        Type::Poly => Some(Exact),
        Type::Fraction => Some(Might),
        _ => None,
    }).sent_as(Shape::Poly), |call, value| call.ring.variable_index(value).map(Variable);

    Variables: Kind::new("variables", "a list of variables", |ty| match ty {
        Type::Poly => Some(Serves),
        Type::Fraction => Some(Might),
        _ => is_collection(ty).then_some(Gathers),
    }).sent_as(Shape::Variables), |call, value| call.ring.variable_indices(value).map(Variables);

    Symbol: Kind::new("symbol", "a variable or a new name", |ty| (*ty == Type::Poly).then_some(Exact))
        .read_as(Reading::Symbol).sent_as(Shape::Symbol("InSymbol")), |_, value| Ok(Symbol(value.clone()));

    Ranked: Kind::new("ranked", "a variable", |ty| match ty {
        Type::Poly => Some(Exact),
        _ => is_collection(ty).then_some(Gathers),
    }).read_as(Reading::Ranked), |_, value| ranked_names(value).map(Ranked);

    Vec<Poly>: Kind::new("polys", "a list of polynomials", polys_fit).in_ring().sent_as(Shape::Polys),
        |call, value| call.ring.polys(value);

    Vector: Kind::new("vector", "a vector", polys_fit).in_ring().sent_as(Shape::Polys),
        |call, value| call.ring.polys(value).map(Vector);

    Vec<Vector>: Kind::new("vectors", "a list of vectors", |ty| {
        (is_sequence(ty) && !holds_scalars(ty)).then_some(if holds_vectors(ty) { Exact } else { Might })
    }).in_ring().sent_as(Shape::Vectors), |call, value| Ok(call.ring.vectors(value)?.into_iter().map(Vector).collect());

    List: Kind::new("list", "a list", |ty| match ty {
        Type::List(_) => Some(Exact),
        _ => is_sequence(ty).then_some(Serves),
    }), |_, value| Ok(List(value.sequence()?.into_owned()));

    Collection: Kind::new("collection", "a collection", |ty| match ty {
        Type::List(_) | Type::Set(_) => Some(Exact),
        _ => is_collection(ty).then_some(Serves),
    }), |_, value| Ok(Collection(value.items()?.into_owned()));

    Elements: Kind::new("set", "a set", |ty| matches!(ty, Type::Set(_)).then_some(Exact)), |_, value| match value {
        Value::Set(elements) => Ok(Elements(elements.to_vec())),
        other => Err(Failure::expected("a set", other).with_hint("`set(L)` is the set of a list's entries")),
    };

    Maps: Kind::new("matrices", "a list of matrices", |ty| (*ty == Type::list(Type::Matrix)).then_some(Exact)), |call, value| {
        let matrices = value.sequence()?;
        let first_degrees = match matrices.first() {
            Some(Value::Matrix(ring, first)) if *ring == call.ring => first.row_degrees().map(<[i64]>::to_vec),
            _ => None,
        };
        Ok(Maps { maps: matrices.iter().map(|map| call.ring.columns(map)).collect::<Fallible<_>>()?, first_degrees })
    };

    Point: Kind::new("point", "a point", |ty| match ty {
        Type::Tuple(_) => Some(Exact),
        Type::List(_) => Some(Serves),
        _ => ty.is_scalar().then_some(Serves),
    }).in_ring().sent_as(Shape::Point), |call, value| call.coordinates(value).map(Point);

    // A list or a basis serves too, and a ring stands for its zero ideal.
    Arc<Ideal>: Kind::new("ideal", "an ideal", |ty| match ty {
        Type::Ideal => Some(Exact),
        Type::Ring => Some(Might),
        _ => is_collection(ty).then_some(Gathers),
    }).in_ring().read_as(Reading::Quotient).sent_as(Shape::Ideal), |call, value| call.ring.ideal(value);

    // A cokernel serves as its image.
    Arc<Module>: Kind::new("module", "a module", |ty| match ty {
        Type::Module => Some(Exact),
        Type::Presented => Some(Serves),
        _ => None,
    }).in_ring().read_as(Reading::Quotient).sent_as(Shape::Submodule), |call, value| call.ring.adopt(value)?.to_submodule();

    Arc<Matrix>: Kind::new("matrix", "a matrix", |ty| match ty {
        Type::Matrix => Some(Exact),
        Type::List(_) if !holds_scalars(ty) => Some(Might),
        _ => None,
    }).in_ring().sent_as(Shape::Matrix), |call, value| call.ring.to_matrix(value);

    Arc<Basis>: object_kind::<Basis>(), read_object;

    Arc<OrderSpec>: object_kind::<OrderSpec>().read_as(Reading::Order), read_object;

    Arc<RingMap>: object_kind::<RingMap>(), read_object;

    Ring: Kind::new("ring", "a ring", |ty| (*ty == Type::Ring).then_some(Exact)), |_, value| match value {
        Value::Ring(ring) => Ok(ring.clone()),
        other => Err(Failure::expected("a ring", other)),
    };

    Function: Kind::new("function", "a function", |ty| {
        matches!(ty, Type::Function(..) | Type::Map | Type::Ring).then_some(Exact)
    }), |_, value| Ok(Function(value.clone()));

    Equation: Kind::new("equation", "an equation such as `x = 1`", |ty| (*ty == Type::Equation).then_some(Exact)),
        |_, value| match value {
            Value::Equation(sides) => Ok(Equation(sides[0].clone(), sides[1].clone())),
            other => Err(Failure::expected("an equation such as `x = 1`", other)),
        };
}

fn ranked_names(value: &Value) -> Fallible<Vec<String>> {
    let name = |variable: &Value| {
        let ring = variable.ring().ok_or_else(|| Failure::expected("a variable", variable))?;
        Ok(ring.variables[ring.variable_index(variable)?].clone())
    };
    if value.is_scalar() { Ok(vec![name(value)?]) } else { value.sequence()?.iter().map(name).collect() }
}

/// A module, or an ideal as a module of rank 1.
impl Argument for Submodule {
    fn kinds() -> Vec<Kind> {
        let kinds = Either::<Arc<Ideal>, Arc<Module>>::kinds();
        kinds.into_iter().map(|kind| kind.sent_as(Shape::Module)).collect()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        call.ring.submodule(value)
    }
}

/// A module, or a list of vectors or a basis that generates one.
pub struct Spanned(pub Arc<Module>);

impl Argument for Spanned {
    fn kinds() -> Vec<Kind> {
        Either::<Arc<Module>, Vec<Vector>>::kinds()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        match value {
            Value::Module(_) | Value::Presented(_) => Argument::read(call, value).map(Spanned),
            _ if value.holds_vectors() => Ok(Spanned(Module::written(&call.ring, call.ring.submodule(value)?))),
            _ => Err(Failure::expected("a module", value)),
        }
    }
}

/// An ideal, or a polynomial that stands for the ideal of its multiples.
pub struct Divisor(pub Arc<Ideal>);

impl Argument for Divisor {
    fn kinds() -> Vec<Kind> {
        Either::<Arc<Ideal>, Poly>::kinds()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        call.ring.ideal_or_principal(value).map(Divisor)
    }
}

/// An ideal, with the order of the basis that it was given by, if it was.
pub struct Ordered(Arc<Ideal>, Value);

impl Argument for Ordered {
    fn kinds() -> Vec<Kind> {
        Arc::<Ideal>::kinds()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        Ok(Ordered(call.ring.ideal(value)?, value.clone()))
    }
}

impl Ordered {
    /// A basis under its own order that is complete at least up to a weight.
    pub fn basis_reaching(&self, weight: u64) -> Fallible<Arc<Basis>> {
        match &self.1 {
            Value::Basis(_) => self.basis(None),
            _ => Basis::reaching(&self.0, weight.into()),
        }
    }

    /// The reduced basis under the order that was `asked` for, or else its own.
    pub fn basis(&self, asked: Option<Arc<OrderSpec>>) -> Fallible<Arc<Basis>> {
        match &self.1 {
            Value::Basis(basis) if asked.is_none() && basis.ring == self.0.ring => Ok(basis.clone()),
            given => self.0.reduced(order_for(given, asked).as_deref()),
        }
    }
}

/// Variables whose order matters, so that a set will not do.
pub struct Coordinates(pub Vec<usize>);

impl Argument for Coordinates {
    fn kinds() -> Vec<Kind> {
        Variables::kinds()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        if !value.is_scalar() {
            value.sequence()?;
        }
        call.ring.variable_indices(value).map(Coordinates)
    }
}

/// A matrix, as the span of its columns. Its zeros are never written out.
pub struct Columns(pub Submodule);

impl Argument for Columns {
    fn kinds() -> Vec<Kind> {
        Arc::<Matrix>::kinds()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        call.ring.columns(value).map(Columns)
    }
}

/// A matrix with as many rows as columns.
pub struct Square(pub Arc<Matrix>);

impl Argument for Square {
    fn kinds() -> Vec<Kind> {
        Arc::<Matrix>::kinds()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        let matrix = call.ring.to_matrix(value)?;
        call.require_square(&matrix)?;
        Ok(Square(matrix))
    }
}

/// The number, unless it is negative. One too large for the machine becomes the largest there is.
pub fn natural(number: &Integer) -> Option<usize> {
    Value::integer(number.clone()).to_count().ok()
}
