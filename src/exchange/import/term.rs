//! An expression of ours, with what is known of its value.

use super::rings::RingId;

/// How long the text of one value may grow.
pub const LONGEST_TEXT: usize = 200_000;

/// What is known of the generators by which the source gives an ideal or a submodule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    /// Our `gens` gives the same ones, in the same order.
    Written,
    /// They are a standard basis.
    Basis,
    /// They are as few as possible, if the ideal or module is graded.
    Minimal,
    Unknown,
}

/// What a list holds whose entries are not known one by one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Integer,
    Truth,
    Poly,
    Ideal,
    /// A primary component, which the source may choose otherwise.
    Component,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// With its value, if that is small and known.
    Integer(Option<i64>),
    Truth(Option<bool>),
    /// An element of the field.
    Constant,
    Poly,
    /// A polynomial that the source may scale otherwise.
    Associate,
    Fraction,
    Vector,
    Matrix,
    Ideal(Listing),
    /// A submodule of a free module.
    Submodule(Listing),
    /// Macaulay2's row of the generators that it chose for an ideal. The text is that of the ideal.
    Generators(Listing),
    /// The same generators as a list.
    Listed(Listing),
    /// A matrix of the generators that the source chose for a submodule. The text is that of the submodule.
    Columns(Listing),
    /// The same generators as a column, which can only be shown. The text is that of a list or an ideal.
    Transposed,
    /// Macaulay2's row of polynomials in an order of its own. The text is that of a list.
    Shuffled,
    Free,
    /// A module up to isomorphism.
    Presented,
    /// A matrix that the source may write in other bases.
    Presentation,
    /// A complex whose matrices are the source's.
    Complex,
    /// A resolution, whose bases the source chooses in its own way.
    Resolution,
    /// A list whose entries are known one by one.
    List,
    /// Likewise, Macaulay2's sequence or Singular's `intvec`.
    Sequence,
    /// A list of unknown length, in the source's order.
    Several(Entry),
    /// A list or set that the source may order otherwise.
    Unordered(Entry),
    /// A set of integers.
    Set,
    /// A Hilbert series, in a name of its own.
    Series,
    Ring,
    /// Coefficients for a ring. Their parameters are the variables of the term's ring, if it has one.
    Field,
    /// A ring map from this ring to the term's.
    Map(RingId),
    /// A string. The text is what stands between its quotes.
    Text,
    /// What a statement gives that has no value.
    Nothing,
    /// A value that the source arranges in its own way, so that it can be shown and named but not taken apart.
    Answer,
}

pub const COMPUTED: Sort = Sort::Ideal(Listing::Unknown);
pub const SPANNED: Sort = Sort::Submodule(Listing::Unknown);
pub const COUNT: Sort = Sort::Integer(None);
pub const TRUTH: Sort = Sort::Truth(None);

/// How tightly the text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Logic,
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

/// How far the degrees that we give a matrix or a module are known to be the source's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Graded {
    Otherwise,
    /// Those of a module are. The rows of a matrix have degree 0 in both.
    Alike,
    /// Also, each column of a matrix has the degree of its entries, and a free module's generators have degree 0.
    Plainly,
}

#[derive(Clone)]
pub struct Term {
    pub text: String,
    pub binding: Binding,
    pub sort: Sort,
    pub ring: Option<RingId>,
    /// The entries of a list or vector, the rows of a matrix, or the generators of an ideal or submodule.
    pub items: Option<Vec<Term>>,
    /// The rows of a matrix, the length of a vector, or the rank of the free module that a module is or lies in. A
    /// presented module has the number of its generators here, if they are known to have degree 0.
    pub rows: Option<usize>,
    /// The columns of a matrix, or the generators of an ideal or submodule.
    pub columns: Option<usize>,
    /// A polynomial that is known to be zero or a form of this degree has it.
    pub degree: Option<i64>,
    pub graded: Graded,
}

impl Term {
    pub fn new(text: String, sort: Sort, ring: Option<RingId>) -> Term {
        let degree = matches!(sort, Sort::Integer(_) | Sort::Constant).then_some(0);
        let (rows, columns, graded) = (None, None, Graded::Otherwise);
        Term { text, binding: Binding::Atom, sort, ring, items: None, rows, columns, degree, graded }
    }

    pub fn integer(value: i64) -> Term {
        Term::new(value.to_string(), Sort::Integer(Some(value)), None)
    }

    pub fn count(count: usize) -> Term {
        Term::integer(count as i64)
    }

    pub fn truth(value: bool) -> Term {
        Term::new(value.to_string(), Sort::Truth(Some(value)), None)
    }

    pub fn ring(ring: RingId) -> Term {
        Term::new(String::new(), Sort::Ring, Some(ring))
    }

    pub fn nothing() -> Term {
        Term::new(String::new(), Sort::Nothing, None)
    }

    pub fn list(entries: Vec<Term>, ring: Option<RingId>) -> Term {
        let text = format!("[{}]", texts(&entries));
        Term { items: Some(entries), ..Term::new(text, Sort::List, ring) }
    }

    /// Other text for a value of the same ring, size and grading, whose items are not known.
    pub fn recast(&self, text: String, sort: Sort) -> Term {
        Term { rows: self.rows, columns: self.columns, graded: self.graded, ..Term::new(text, sort, self.ring) }
    }

    /// The same value under other text. Its items are then reached through that text, unless they are numbers.
    pub fn written(self, text: String) -> Term {
        let items = self.items.map(|items| {
            let reached = |(index, item): (usize, Term)| match self.sort {
                Sort::Matrix => {
                    let entries = item.items.unwrap_or_default().into_iter().enumerate();
                    let entry = |(column, entry): (usize, Term)| {
                        entry.reached(format!("{text}[{}, {}]", index + 1, column + 1))
                    };
                    Term::list(entries.map(entry).collect(), self.ring)
                }
                Sort::Ideal(_) | Sort::Submodule(_) => item.reached(format!("gens({text})[{}]", index + 1)),
                _ => item.reached(format!("{text}[{}]", index + 1)),
            };
            items.into_iter().enumerate().map(reached).collect()
        });
        Term { text, binding: Binding::Atom, items, ..self }
    }

    fn reached(self, text: String) -> Term {
        match self.sort {
            Sort::Integer(Some(value)) => Term::integer(value),
            _ if self.text == "0" => self,
            _ => self.written(text),
        }
    }

    /// Its items, which for a value of known size can be reached by their indices.
    pub fn parts(&self) -> Option<Vec<Term>> {
        if self.items.is_some() {
            return self.items.clone();
        }
        let size = self.rows.unwrap_or(1).saturating_mul(self.columns.unwrap_or(1));
        if size.saturating_mul(self.text.len()) > LONGEST_TEXT {
            return None;
        }
        let (whole, poly) = (self.atom(), |text| Term::new(text, Sort::Poly, self.ring));
        let generator = |index: usize| format!("gens({})[{index}]", self.text);
        Some(match self.sort {
            Sort::Vector => (1..=self.rows?).map(|index| poly(format!("{whole}[{index}]"))).collect(),
            Sort::Ideal(Listing::Written) => (1..=self.columns?).map(|index| poly(generator(index))).collect(),
            Sort::Submodule(Listing::Written) => {
                let vector = |index| Term { columns: None, ..self.recast(generator(index), Sort::Vector) };
                (1..=self.columns?).map(vector).collect()
            }
            Sort::Matrix => {
                let columns = self.columns?;
                let row = |row| (1..=columns).map(|column| poly(format!("{whole}[{row}, {column}]"))).collect();
                (1..=self.rows?).map(|index| Term::list(row(index), self.ring)).collect()
            }
            _ => return None,
        })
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

    pub fn is_list(&self) -> bool {
        matches!(self.sort, Sort::List | Sort::Sequence)
    }

    pub fn is_module(&self) -> bool {
        matches!(self.sort, Sort::Submodule(_) | Sort::Free | Sort::Presented)
    }

    /// Whether our document can hold it under a name.
    pub fn is_value(&self) -> bool {
        !matches!(self.sort, Sort::Ring | Sort::Field | Sort::Text | Sort::Nothing)
    }

    /// Whether it is made of integers and truths, which belong to no ring once they have a name.
    pub fn is_plain(&self) -> bool {
        match self.sort {
            Sort::Integer(_) | Sort::Truth(_) | Sort::Several(Entry::Integer) => true,
            _ => self.is_list() && self.items.iter().flatten().all(Term::is_plain),
        }
    }

    /// The term and its items, as values of no ring.
    pub fn without_ring(self) -> Term {
        Term { ring: None, items: self.items.map(|items| items.into_iter().map(Term::without_ring).collect()), ..self }
    }

    pub fn known_integer(&self) -> Option<i64> {
        if let Sort::Integer(value) = self.sort { value } else { None }
    }
}

impl Entry {
    pub fn of(sort: Sort) -> Option<Entry> {
        match sort {
            Sort::Integer(_) => Some(Entry::Integer),
            Sort::Truth(_) => Some(Entry::Truth),
            Sort::Poly => Some(Entry::Poly),
            Sort::Ideal(_) => Some(Entry::Ideal),
            _ => None,
        }
    }

    /// `None` for entries that may not be looked at alone.
    pub fn sort(self) -> Option<Sort> {
        match self {
            Entry::Integer => Some(COUNT),
            Entry::Truth => Some(TRUTH),
            Entry::Poly => Some(Sort::Poly),
            Entry::Ideal => Some(COMPUTED),
            Entry::Component => None,
        }
    }
}

pub fn texts(terms: &[Term]) -> String {
    terms.iter().map(|term| term.text.as_str()).collect::<Vec<_>>().join(", ")
}

/// The degree that the polynomials are known to share. A written 0 fits any.
pub fn common_degree<'t>(polynomials: impl IntoIterator<Item = &'t Term>) -> Option<i64> {
    let mut degrees = polynomials.into_iter().filter(|term| term.text != "0").map(|term| term.degree);
    let first = degrees.next().unwrap_or(Some(0));
    first.filter(|_| degrees.all(|degree| degree == first))
}
