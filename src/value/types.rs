//! Types, as far as they are known without computing.

use super::{Type, Value};

/// Nesting beyond this is left unknown, so that types stay small.
const MAX_SIZE: usize = 24;

impl Type {
    pub fn list(element: Type) -> Type {
        Type::List(element.bounded().into())
    }

    pub fn set(element: Type) -> Type {
        Type::Set(element.bounded().into())
    }

    pub fn tuple(parts: impl IntoIterator<Item = Type>) -> Type {
        Type::Tuple(parts.into_iter().map(Type::bounded).collect())
    }

    pub fn function(parameters: Option<usize>, result: Type) -> Type {
        Type::Function(parameters, result.bounded().into())
    }

    fn parts(&self) -> &[Type] {
        match self {
            Type::List(inner) | Type::Set(inner) | Type::Function(_, inner) => std::slice::from_ref(inner),
            Type::Tuple(parts) => parts,
            _ => &[],
        }
    }

    fn size(&self) -> usize {
        1 + self.parts().iter().map(Type::size).sum::<usize>()
    }

    fn bounded(self) -> Type {
        if self.size() > MAX_SIZE { Type::Any } else { self }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Type::Number | Type::Poly | Type::Fraction | Type::Factorisation)
    }

    /// Whether no part is unknown.
    pub fn is_known(&self) -> bool {
        *self != Type::Any && self.parts().iter().all(Type::is_known)
    }

    /// Whether values of this type belong to no ring.
    pub fn is_plain(&self) -> bool {
        match self {
            Type::Bool | Type::Number | Type::Order | Type::Polytope => true,
            Type::List(_) | Type::Set(_) | Type::Tuple(_) | Type::Function(..) => {
                self.parts().iter().all(Type::is_plain)
            }
            _ => false,
        }
    }

    /// The type of the elements, if this may be a collection.
    pub fn element(&self) -> Option<Type> {
        match self {
            Type::List(_) | Type::Set(_) | Type::Tuple(_) => Some(Type::common(self.parts().iter().cloned())),
            Type::Basis | Type::Any => Some(Type::Any),
            _ => None,
        }
    }

    /// A type that covers both.
    pub fn or(self, other: Type) -> Type {
        match (&self, &other) {
            _ if self == other => self,
            (Type::Fraction, scalar) | (scalar, Type::Fraction) if scalar.is_scalar() => Type::Fraction,
            (Type::Number, Type::Poly) | (Type::Poly, Type::Number) => Type::Poly,
            (Type::List(a), Type::List(b)) => Type::list(Type::clone(a).or(Type::clone(b))),
            (Type::Set(a), Type::Set(b)) => Type::set(Type::clone(a).or(Type::clone(b))),
            (Type::Tuple(a), Type::Tuple(b)) if a.len() == b.len() => {
                Type::tuple(a.iter().zip(b.iter()).map(|(a, b)| a.clone().or(b.clone())))
            }
            _ => Type::Any,
        }
    }

    pub fn common(types: impl IntoIterator<Item = Type>) -> Type {
        types.into_iter().reduce(Type::or).unwrap_or(Type::Any)
    }

    /// The name in JSON reports.
    pub fn name(&self) -> &'static str {
        self.noun().split_once(' ').map_or("value", |(_, name)| name)
    }
}

impl Value {
    /// The type, judged from the first few entries of a collection.
    pub fn shape(&self) -> Type {
        self.shape_within(3)
    }

    /// The type by which a form of a function is chosen. A basis of a module counts as a list of vectors there.
    pub fn argument_type(&self) -> Type {
        match self {
            Value::Basis(basis) if basis.free.is_some() => Type::list(Type::list(Type::Poly)),
            _ => self.shape(),
        }
    }

    fn shape_within(&self, depth: usize) -> Type {
        let inner = |item: &Value| if depth == 0 { Type::Any } else { item.shape_within(depth - 1) };
        let element = |items: &super::Collection| match Type::common(items.iter().take(4).map(inner)) {
            Type::Number if items.ring().is_some() => Type::Poly,
            other => other,
        };
        match self {
            Value::Bool(_) => Type::Bool,
            Value::Number(_) | Value::Algebraic(_) => Type::Number,
            Value::Poly(..) => Type::Poly,
            Value::Fraction(..) => Type::Fraction,
            Value::List(items) if items.sparse().is_some() => {
                Type::list(if depth == 0 { Type::Any } else { Type::Poly })
            }
            Value::List(items) => Type::list(element(items)),
            Value::Set(items) => Type::set(element(items)),
            Value::Tuple(items) => Type::tuple(items.iter().take(MAX_SIZE).map(inner)),
            Value::Equation(_) => Type::Equation,
            Value::Matrix(..) | Value::NumberMatrix(_) => Type::Matrix,
            Value::Decimals(decimals) => decimals.0.shape_within(depth),
            Value::Ring(_) => Type::Ring,
            Value::Function(_) => Type::function(None, Type::Any),
            other => other.object().map_or(Type::Any, |(_, ty)| ty),
        }
    }

    /// What kind of value this is, with its article.
    pub fn noun(&self) -> &'static str {
        self.shape_within(0).noun()
    }
}
