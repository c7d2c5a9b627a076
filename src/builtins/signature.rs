//! Signatures, and how well arguments fit one.

use std::fmt;

use super::Shape;
use crate::value::Type;

/// How well a type fits a parameter. The form whose arguments have the least sum is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It is what the parameter names.
    Exact,
    /// It serves as that.
    Serves,
    /// It is a collection that stands for that.
    Gathers,
    /// Some values of the type serve.
    Might,
}

/// How the checker reads the text of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Expression,
    /// An order's name wins over a product of variables that spells it.
    Order,
    /// A variable of the ring, or a new name.
    Symbol,
    /// A variable that an order ranks. It need not be in scope.
    Ranked,
    /// `R/I` stands for `I`.
    Quotient,
    /// `R/I` is the presented module, whatever another form would make of it.
    Presented,
    /// Comparisons are kept as they are written.
    Conditions,
}

/// One kind of thing that a parameter takes.
#[derive(Clone, Copy)]
pub struct Kind {
    /// Its word in a signature.
    pub word: &'static str,
    /// Its name in a message, with the article.
    pub noun: &'static str,
    fit: fn(&Type) -> Option<Fit>,
    /// Whether it needs a ring even when it is written with numbers alone.
    pub needs_ring: bool,
    pub reading: Reading,
    /// How a script gives it to another system, unless the export rule says otherwise.
    pub shape: Option<Shape>,
}

impl Kind {
    pub fn new(word: &'static str, noun: &'static str, fit: fn(&Type) -> Option<Fit>) -> Kind {
        Kind { word, noun, fit, needs_ring: false, reading: Reading::Expression, shape: None }
    }

    pub fn in_ring(self) -> Kind {
        Kind { needs_ring: true, ..self }
    }

    pub fn read_as(self, reading: Reading) -> Kind {
        Kind { reading, ..self }
    }

    pub fn sent_as(self, shape: Shape) -> Kind {
        Kind { shape: Some(shape), ..self }
    }

    pub fn fit(&self, actual: &Type) -> Option<Fit> {
        if *actual == Type::Any { Some(Fit::Serves) } else { (self.fit)(actual) }
    }
}

/// How many arguments a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    Required,
    Optional,
    /// Optional, and may be given as `name = value`.
    Named,
    /// Required, and given as `name = value`.
    Keyword,
    /// All the remaining arguments.
    Rest,
}

pub struct Parameter {
    pub name: &'static str,
    /// Any of these will do.
    pub kinds: Vec<Kind>,
    pub arity: Arity,
}

/// A name that is a keyword of Rust is declared as `r#where`.
fn unescaped(name: &'static str) -> &'static str {
    name.trim_start_matches("r#")
}

impl Parameter {
    pub(super) fn new(name: &'static str, kinds: Vec<Kind>, arity: Arity) -> Parameter {
        Parameter { name: unescaped(name), kinds, arity }
    }

    pub fn fit(&self, actual: &Type) -> Option<Fit> {
        self.kinds.iter().filter_map(|kind| kind.fit(actual)).min()
    }

    /// Whether it may be given as `name = value`. An order may, as it is in other systems.
    pub fn has_label(&self) -> bool {
        matches!(self.arity, Arity::Named | Arity::Keyword)
            || self.arity == Arity::Optional && self.reads(Reading::Order)
    }

    pub fn reads(&self, reading: Reading) -> bool {
        self.kinds.iter().any(|kind| kind.reading == reading)
    }

    /// What it takes, for a message.
    pub fn noun(&self) -> String {
        self.kinds.iter().map(|kind| kind.noun).collect::<Vec<_>>().join(" or ")
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let joint = match self.arity {
            Arity::Required => ": ",
            Arity::Optional => "?: ",
            Arity::Named | Arity::Keyword => " = ",
            Arity::Rest => "…: ",
        };
        let words: Vec<&str> = self.kinds.iter().map(|kind| kind.word).collect();
        write!(formatter, "{}{joint}{}", self.name, words.join(" | "))
    }
}

/// The type of a result.
pub enum Returns {
    /// A type, and how a signature writes it.
    Type(Type, String),
    /// The type of the first argument.
    Same,
    /// An ideal, matrix or module if the first argument is one. Any other type may change.
    Alike,
    /// The type of the first argument's entries.
    Entry,
    /// A list of the first argument's entries.
    Entries,
}

impl Returns {
    pub fn word(&self) -> &str {
        match self {
            Returns::Type(_, word) => word,
            Returns::Same => "same",
            Returns::Alike => "alike",
            Returns::Entry => "entry",
            Returns::Entries => "[entry]",
        }
    }

    /// The type for these arguments.
    pub fn given(&self, arguments: &[Type]) -> Type {
        match (self, arguments.first()) {
            (Returns::Type(known, _), _) => known.clone(),
            (Returns::Same, Some(Type::Basis)) => Type::list(Type::Any),
            (Returns::Same, Some(Type::Factorisation)) => Type::Poly,
            (Returns::Same, Some(first)) => first.clone(),
            (Returns::Alike, Some(first @ (Type::Ideal | Type::Matrix | Type::Module | Type::Presented))) => {
                first.clone()
            }
            (Returns::Alike, _) => Type::Any,
            (Returns::Entries, _) => Type::list(Returns::Entry.given(arguments)),
            (_, first) => first.and_then(Type::element).unwrap_or(Type::Any),
        }
    }
}

/// For each argument of a call, the name that it was given under, if any. Arguments past the end have none.
pub type Labels = [Option<&'static str>];

pub struct Signature {
    pub name: &'static str,
    pub parameters: Vec<Parameter>,
    pub returns: Returns,
}

impl Signature {
    pub(super) fn new(name: &'static str, parameters: Vec<Parameter>, returns: Returns) -> Signature {
        Signature { name: unescaped(name), parameters, returns }
    }

    /// For each of `count` arguments, the index of the parameter that takes it; `None` if they do not go together.
    pub fn places(&self, count: usize, labels: &Labels) -> Option<Vec<usize>> {
        let mut is_given = vec![false; self.parameters.len()];
        let (mut places, mut next) = (Vec::with_capacity(count), 0);
        for index in 0..count {
            let label = labels.get(index).copied().flatten();
            let is_named = |parameter: &Parameter| parameter.has_label() && Some(parameter.name) == label;
            let place = if label.is_some() { self.parameters.iter().position(is_named)? } else { next };
            let repeats = self.parameters.get(place)?.arity == Arity::Rest;
            if is_given[place] && !repeats {
                return None;
            }
            is_given[place] = true;
            next += usize::from(label.is_none() && !repeats);
            places.push(place);
        }
        let is_met = |(parameter, &is_given): (&Parameter, &bool)| {
            is_given || !matches!(parameter.arity, Arity::Required | Arity::Keyword)
        };
        self.parameters.iter().zip(&is_given).all(is_met).then_some(places)
    }

    /// The parameter that takes the argument at `index`, of `count`. Without labels this does not walk the arguments.
    pub fn parameter(&self, index: usize, count: usize, labels: &Labels) -> Option<&Parameter> {
        // Past the parameters, further arguments without a label all go to the last.
        let count = if labels.is_empty() { count.min(self.parameters.len() + 1) } else { count };
        Some(&self.parameters[self.places(count, labels)?[index.min(count - 1)]])
    }

    /// The parameter that takes each of `count` arguments.
    pub fn takers(&self, count: usize, labels: &Labels) -> Option<Vec<&Parameter>> {
        Some(self.places(count, labels)?.into_iter().map(|place| &self.parameters[place]).collect())
    }

    /// How badly the arguments fit; `None` if they cannot.
    pub fn cost(&self, arguments: &[Type], labels: &Labels) -> Option<u32> {
        let takers = self.takers(arguments.len(), labels)?;
        takers.iter().zip(arguments).map(|(parameter, actual)| Some(parameter.fit(actual)? as u32)).sum()
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let parameters: Vec<String> = self.parameters.iter().map(Parameter::to_string).collect();
        write!(formatter, "{}({}) -> {}", self.name, parameters.join(", "), self.returns.word())
    }
}
