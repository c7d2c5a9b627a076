//! Signatures, and how well a type fits a parameter.

use crate::value::Type;

/// What a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Any,
    Integer,
    Number,
    Poly,
    /// A polynomial or a fraction.
    Fraction,
    Variable,
    /// A variable, or a collection of them.
    Variables,
    /// A variable of the ring, or a new name.
    Symbol,
    /// A variable that an order ranks. It need not be in scope.
    Ranked,
    /// A list of polynomials in a fixed order; written `vector` where it is one.
    Polys,
    /// A list of vectors.
    Vectors,
    /// A list, tuple or basis.
    List,
    /// A list, tuple, basis or set.
    Collection,
    /// A tuple or list of coordinates, or a number in a ring of one variable.
    Point,
    /// A list or a basis serves too.
    Ideal,
    Basis,
    Module,
    Matrix,
    Ring,
    Order,
    Map,
    Function,
    Equation,
}

/// Each kind's word in a signature, and its noun in a message.
const KINDS: &[(&str, Kind, &str)] = &[
    ("any", Kind::Any, "a value"),
    ("integer", Kind::Integer, "an integer"),
    ("number", Kind::Number, "a number"),
    ("poly", Kind::Poly, "a polynomial"),
    ("fraction", Kind::Fraction, "a polynomial or fraction"),
    ("variable", Kind::Variable, "a variable"),
    ("variables", Kind::Variables, "a list of variables"),
    ("symbol", Kind::Symbol, "a variable or a new name"),
    ("ranked", Kind::Ranked, "a variable"),
    ("polys", Kind::Polys, "a list of polynomials"),
    ("vector", Kind::Polys, "a vector"),
    ("vectors", Kind::Vectors, "a list of vectors"),
    ("list", Kind::List, "a list"),
    ("collection", Kind::Collection, "a collection"),
    ("point", Kind::Point, "a point"),
    ("ideal", Kind::Ideal, "an ideal"),
    ("basis", Kind::Basis, "a basis"),
    ("module", Kind::Module, "a module"),
    ("matrix", Kind::Matrix, "a matrix"),
    ("ring", Kind::Ring, "a ring"),
    ("order", Kind::Order, "an order"),
    ("map", Kind::Map, "a map"),
    ("function", Kind::Function, "a function"),
    ("equation", Kind::Equation, "an equation such as `x = 1`"),
];

/// The cost of a type that is what the parameter names, of one that serves as it, and of one that only might.
const EXACT: Option<u32> = Some(0);
const SERVES: Option<u32> = Some(1);
const MIGHT: Option<u32> = Some(3);

impl Kind {
    /// How badly the type fits; `None` if it cannot.
    fn cost(self, actual: &Type) -> Option<u32> {
        use Kind::*;
        let of_vectors = || actual.element().is_some_and(|entry| matches!(entry, Type::List(_) | Type::Tuple(_)));
        let of_scalars = || actual.element().is_some_and(|entry| entry.is_scalar());
        match (self, actual) {
            (_, Type::Any) | (Any, _) => SERVES,
            (Integer | Number, Type::Number) | (Poly | Variable | Symbol | Ranked, Type::Poly) => EXACT,
            (Fraction, Type::Fraction) | (Ideal, Type::Ideal) | (Basis, Type::Basis) | (Module, Type::Module) => EXACT,
            (Matrix, Type::Matrix) | (Ring, Type::Ring) | (Order, Type::Order) | (Map, Type::Map) => EXACT,
            (Function, Type::Function(..) | Type::Map | Type::Ring) | (Equation, Type::Equation) => EXACT,
            (Point, Type::Tuple(_)) | (List, Type::List(_)) | (Collection, Type::List(_) | Type::Set(_)) => EXACT,
            (Poly, Type::Number | Type::Factorisation) | (Variables, Type::Poly) => SERVES,
            (Fraction | Point, scalar) if scalar.is_scalar() => SERVES,
            (Integer | Number | Poly | Variable | Variables, Type::Poly | Type::Fraction) | (Ideal, Type::Ring) => {
                MIGHT
            }
            (List | Collection, Type::Tuple(_) | Type::Basis) | (Point, Type::List(_)) => SERVES,
            (Polys, Type::List(_) | Type::Tuple(_) | Type::Basis) if !of_vectors() => {
                if of_scalars() {
                    EXACT
                } else {
                    SERVES
                }
            }
            (Vectors, Type::List(_) | Type::Tuple(_) | Type::Basis) if !of_scalars() => {
                if of_vectors() {
                    EXACT
                } else {
                    MIGHT
                }
            }
            (Variables | Ranked | Ideal, Type::List(_) | Type::Tuple(_) | Type::Set(_) | Type::Basis) => Some(2),
            (Matrix, Type::List(_)) if !of_scalars() => MIGHT,
            _ => None,
        }
    }

    /// Whether an argument of this kind needs a ring even when it is written with numbers alone.
    pub fn needs_ring(self) -> bool {
        use Kind::*;
        matches!(self, Poly | Fraction | Polys | Vectors | Point | Ideal | Module | Matrix)
    }
}

#[derive(Debug)]
pub struct Parameter {
    pub name: &'static str,
    /// Any of these will do.
    pub kinds: Vec<Kind>,
    pub optional: bool,
    /// Takes all the remaining arguments.
    pub repeats: bool,
    /// May be given as `name = value`.
    pub named: bool,
    /// The parameter as the signature writes it.
    pub text: &'static str,
    pub noun: String,
}

impl Parameter {
    /// `f: poly`, `order?: order`, `J: ideal | poly`, `digits = integer`, `more…: poly` (any number).
    fn parse(text: &'static str) -> Option<Parameter> {
        let (head, kinds) = text.split_once(": ").or(text.split_once(" = "))?;
        let kinds: Vec<_> =
            kinds.split(" | ").map(|word| KINDS.iter().find(|kind| kind.0 == word)).collect::<Option<_>>()?;
        let (name, named) = (head.trim_end_matches(['?', '…']), text.contains(" = "));
        Some(Parameter {
            name,
            optional: name != head || named,
            repeats: head.ends_with('…'),
            named,
            text,
            noun: kinds.iter().map(|kind| kind.2).collect::<Vec<_>>().join(" or "),
            kinds: kinds.iter().map(|kind| kind.1).collect(),
        })
    }

    pub fn cost(&self, actual: &Type) -> Option<u32> {
        self.kinds.iter().filter_map(|kind| kind.cost(actual)).min()
    }

    pub fn takes(&self, kind: Kind) -> bool {
        self.kinds.contains(&kind)
    }
}

/// The type of a result.
#[derive(Debug)]
pub enum Returns {
    Type(Type),
    /// `same`: the type of the first argument.
    Same,
    /// `alike`: an ideal, matrix or module if the first argument is one. Any other type may change.
    Alike,
    /// `entry`: the type of the first argument's entries.
    Entry,
}

#[derive(Debug)]
pub struct Signature {
    pub name: &'static str,
    pub parameters: Vec<Parameter>,
    pub returns: Returns,
}

impl Signature {
    /// `name(parameters) -> result`. The result is `same`, `alike`, `entry`, a type's word, `[T]`, `{T}` or `(T, U)`.
    pub fn parse(text: &'static str) -> Option<Signature> {
        let (name, rest) = text.split_once('(')?;
        let (parameters, returns) = rest.split_once(") -> ")?;
        let parameters = parameters.split_terminator(", ").map(Parameter::parse).collect::<Option<_>>()?;
        let returns = match returns {
            "same" => Returns::Same,
            "alike" => Returns::Alike,
            "entry" => Returns::Entry,
            _ => Returns::Type(parse_type(returns)?),
        };
        Some(Signature { name, parameters, returns })
    }

    /// The parameter that takes the argument at `index`.
    pub fn parameter(&self, index: usize) -> Option<&Parameter> {
        self.parameters.get(index).or(self.parameters.last().filter(|last| last.repeats))
    }

    pub fn accepts_count(&self, count: usize) -> bool {
        self.parameters.iter().skip(count).all(|rest| rest.optional)
            && (count == 0 || self.parameter(count - 1).is_some())
    }

    /// How badly the arguments fit; `None` if they cannot.
    pub fn cost(&self, arguments: &[Type]) -> Option<u32> {
        let costs = arguments.iter().enumerate().map(|(index, actual)| self.parameter(index)?.cost(actual));
        costs.sum::<Option<u32>>().filter(|_| self.accepts_count(arguments.len()))
    }

    pub fn result(&self, arguments: &[Type]) -> Type {
        match (&self.returns, arguments.first()) {
            (Returns::Type(known), _) => known.clone(),
            (Returns::Same, Some(Type::Basis)) => Type::list(Type::Any),
            (Returns::Same, Some(Type::Factorisation)) => Type::Poly,
            (Returns::Same, Some(first)) => first.clone(),
            (Returns::Alike, Some(first @ (Type::Ideal | Type::Matrix | Type::Module))) => first.clone(),
            (Returns::Alike, _) => Type::Any,
            (_, first) => first.and_then(Type::element).unwrap_or(Type::Any),
        }
    }
}

fn parse_type(text: &str) -> Option<Type> {
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    Some(match text {
        "any" => Type::Any,
        "bool" => Type::Bool,
        "integer" | "number" => Type::Number,
        "poly" => Type::Poly,
        "fraction" => Type::Fraction,
        "factorisation" => Type::Factorisation,
        "vector" => Type::list(Type::Poly),
        "ideal" => Type::Ideal,
        "basis" => Type::Basis,
        "matrix" => Type::Matrix,
        "module" => Type::Module,
        "order" => Type::Order,
        "map" => Type::Map,
        _ if text.starts_with('[') => Type::list(parse_type(inside('[', ']')?)?),
        _ if text.starts_with('{') => Type::set(parse_type(inside('{', '}')?)?),
        _ => Type::tuple(inside('(', ')')?.split(", ").map(parse_type).collect::<Option<Vec<_>>>()?),
    })
}
