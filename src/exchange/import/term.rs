//! An expression of ours, with what is known of its value.

use super::document::RingId;

/// What is known of the generators by which the source gives an ideal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    /// Our `gens` gives the same ones, in the same order.
    Written,
    /// They are a standard basis.
    Basis,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// With its value, if that is small and known.
    Integer(Option<i64>),
    /// An element of the field.
    Constant,
    Poly,
    Fraction,
    Ideal(Listing),
    /// Macaulay2's row of an ideal's generators. The text is that of the ideal.
    Generators(Listing),
    List,
    Matrix,
    Ring,
    /// Coefficients for a ring. Their parameters are the variables of the term's ring, if it has one.
    Field,
    /// A ring map from this ring to the term's.
    Map(RingId),
    Truth,
    /// A value that the source arranges in its own way, so that it can be shown and named but not taken apart.
    Answer,
}

pub const COMPUTED: Sort = Sort::Ideal(Listing::Unknown);

/// How tightly the text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
pub struct Term {
    pub text: String,
    pub binding: Binding,
    pub sort: Sort,
    pub ring: Option<RingId>,
    /// The entries of a list, the rows of a matrix or the generators of an ideal, where each is known.
    pub items: Option<Vec<Term>>,
}

impl Term {
    pub fn new(text: String, sort: Sort, ring: Option<RingId>) -> Term {
        Term { text, binding: Binding::Atom, sort, ring, items: None }
    }

    pub fn integer(value: i64) -> Term {
        Term::new(value.to_string(), Sort::Integer(Some(value)), None)
    }

    pub fn ring(ring: RingId) -> Term {
        Term::new(String::new(), Sort::Ring, Some(ring))
    }

    /// The same value under other text. Its items are then reached through that text.
    pub fn written(self, text: String) -> Term {
        let item = |(index, item): (usize, Term)| match (self.sort, item.sort) {
            (_, Sort::Integer(Some(value))) if self.sort == Sort::List => Term::integer(value),
            (Sort::List, _) => item.written(format!("{text}[{}]", index + 1)),
            (Sort::Matrix, _) => {
                let entry =
                    |column: usize| Term::new(format!("{text}[{}, {column}]", index + 1), Sort::Poly, self.ring);
                let entries: Vec<Term> = (1..=item.items.map_or(0, |row| row.len())).map(entry).collect();
                Term::list(entries, self.ring)
            }
            _ => Term::new(format!("gens({text})[{}]", index + 1), Sort::Poly, self.ring),
        };
        let items = self.items.map(|items| items.into_iter().enumerate().map(item).collect());
        Term { items, ..Term::new(text, self.sort, self.ring) }
    }

    pub fn list(entries: Vec<Term>, ring: Option<RingId>) -> Term {
        let text = format!("[{}]", texts(&entries));
        Term { items: Some(entries), ..Term::new(text, Sort::List, ring) }
    }

    pub fn atom(&self) -> String {
        self.at_least(Binding::Atom)
    }

    pub fn at_least(&self, binding: Binding) -> String {
        if self.binding < binding || self.text.starts_with('-') {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.sort, Sort::Integer(_) | Sort::Constant | Sort::Poly)
    }

    pub fn is_ideal(&self) -> bool {
        matches!(self.sort, Sort::Ideal(_))
    }

    /// A row of generators as a matrix, if they are the source's. Anything else stays as it is.
    pub fn with_generators_as_matrix(self) -> Term {
        if self.sort != Sort::Generators(Listing::Written) {
            return self;
        }
        let rows = self.items.map(|row| vec![Term::list(row, self.ring)]);
        Term { items: rows, ..Term::new(format!("matrix([gens({})])", self.text), Sort::Matrix, self.ring) }
    }
}

pub fn texts(terms: &[Term]) -> String {
    terms.iter().map(|term| term.text.as_str()).collect::<Vec<_>>().join(", ")
}
