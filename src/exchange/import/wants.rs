//! What a rule takes, and how each system converts a value to that.

use super::Dialect;
use super::document::Document;
use super::rings::RingId;
use super::term::{COMPUTED, Entry, Graded, Listing, Sort, Term, texts};

#[derive(Clone, Copy)]
pub enum Want {
    Is(Sort),
    Truth,
    Integer,
    /// An integer that is known not to be below this one.
    AtLeast(i64),
    Exactly(i64),
    /// An integer or a rational number, of no ring.
    Number,
    /// A polynomial, or a number as one.
    Scalar,
    /// Likewise, or one that is known up to a constant factor.
    Factor,
    Variable,
    /// A number times powers of variables, written out.
    Monomial,
    /// The flags of Singular's `simplify` that keep the ideal.
    Simplification,
    /// A variable, a list of them, or Singular's product of them; as a list.
    Variables,
    /// A list of polynomials in the source's order.
    Polys,
    /// A list whose order does not matter.
    Collection,
    /// Likewise, of integers.
    Counts,
    Matrix,
    /// Likewise, in the source's order.
    OrderedCounts,
    Square,
    /// A matrix, or a polynomial as one.
    Entries,
    /// A matrix of one row.
    Row,
    /// A matrix whose rows and columns have the same degrees here as in the source.
    PlainMatrix,
    TrueIdeal,
    /// An ideal, or in Singular a polynomial as one.
    Ideal,
    /// A row of the generators that Macaulay2 chose for an ideal.
    Chosen,
    /// An ideal, or a row or list of its generators, which the source lists in this way.
    Listed(Listing),
    /// An ideal, or what generates one.
    Divisor,
    /// An ideal whose generators are the source's.
    Written,
    /// An ideal that the source gives by a standard basis.
    Basis,
    TrueSubmodule,
    /// A submodule, or what the source converts to one.
    Submodule,
    WrittenSubmodule,
    /// A submodule of the ring itself.
    RankOne,
    /// A submodule, or a matrix that stands for its image.
    Span,
    /// An ideal or a submodule that the source gives by a standard basis.
    StandardSpan,
    /// Macaulay2's module, as a presented module.
    TrueModule,
    /// Likewise, or an ideal or a ring as a module.
    Module,
    /// A free module whose generators have degree 0.
    PlainFree,
    /// An ideal, for its quotient, or a presented module whose generators have degree 0.
    FromDegreeZero,
    /// Macaulay2's module; or an ideal or a ring, which stands for the quotient.
    Quotient,
    /// A submodule or what spans one, as the presented module that is its quotient.
    Cokernel,
}

impl Document {
    /// The term as `want` says, unless the source would not take it so. `ring` is that of the call.
    pub fn taken(&mut self, want: Want, term: &Term, ring: Option<RingId>) -> Option<Term> {
        let is_singular = self.dialect == Dialect::Singular;
        let same = |fits: bool| fits.then(|| term.clone());
        match (want, term.sort) {
            (Want::Is(sort), own) => same(sort == own),
            (Want::Truth, own) => same(matches!(own, Sort::Truth(_))),
            (Want::Counts, Sort::Several(entry) | Sort::Unordered(entry)) => same(entry == Entry::Integer),
            (Want::Counts, _) => {
                same(term.is_list() && term.items.iter().flatten().all(|it| matches!(it.sort, Sort::Integer(_))))
            }
            (Want::OrderedCounts, own) => {
                self.taken(Want::Counts, term, ring).filter(|_| !matches!(own, Sort::Unordered(_)))
            }
            (Want::Entries, Sort::Matrix | Sort::Poly) => self.as_matrix(term, ring),
            (Want::Row, own) => same(own == Sort::Matrix && term.rows == Some(1)),
            (Want::PlainMatrix, own) => same(own == Sort::Matrix && term.graded == Graded::Plainly),
            (Want::Chosen, own) => same(matches!(own, Sort::Generators(_))),
            (Want::Listed(listing), Sort::Ideal(own) | Sort::Generators(own) | Sort::Listed(own)) if own == listing => {
                Some(Term { sort: COMPUTED, ..term.clone() })
            }
            (Want::RankOne, own) => same(matches!(own, Sort::Submodule(_)) && term.rows == Some(1)),
            (Want::Span, Sort::Columns(listing)) => Some(Term { sort: Sort::Submodule(listing), ..term.clone() }),
            (Want::Span, Sort::Matrix) => {
                Some(term.recast(format!("image({})", term.text), Sort::Submodule(Listing::Written)))
            }
            (Want::TrueModule, _) => as_module(term).filter(|_| term.is_module()),
            (Want::Integer, own) => same(matches!(own, Sort::Integer(_))),
            (Want::AtLeast(least), _) => same(term.known_integer() >= Some(least)),
            (Want::Exactly(value), _) => same(term.known_integer() == Some(value)),
            (Want::Number, own) => {
                same(matches!(own, Sort::Integer(_)) || own == Sort::Constant && term.ring.is_none())
            }
            (Want::Factor, Sort::Associate) => same(true),
            (Want::Scalar | Want::Factor, _) if term.is_scalar() => Some(self.element(term, ring?)),
            (Want::Variable, _) => same(self.is_variable(term)),
            (Want::Monomial, Sort::Poly) => {
                let base =
                    |factor: &str| Term::new(factor.split('^').next().unwrap_or_default().to_owned(), Sort::Poly, ring);
                same(
                    !term.text.contains([' ', '(', '/'])
                        && term.text.split('*').all(|own| own.parse::<u64>().is_ok() || self.is_variable(&base(own))),
                )
            }
            (Want::Simplification, Sort::Integer(Some(flags))) => same((1..16).contains(&flags)),
            (Want::Square, own) => same(own == Sort::Matrix && term.rows.is_some() && term.rows == term.columns),
            (Want::TrueSubmodule, own) => same(matches!(own, Sort::Submodule(_))),
            (Want::Variables, _) => self.listed_variables(term),
            (Want::Polys, Sort::Several(Entry::Poly)) => same(true),
            (Want::Polys, _) => same(term.is_list() && term.items.iter().flatten().all(Term::is_scalar)),
            (Want::Collection, own) => same(term.is_list() || matches!(own, Sort::Several(_) | Sort::Unordered(_))),
            (Want::Matrix, _) if is_singular || term.sort == Sort::Matrix => self.as_matrix(term, ring),
            (Want::Ideal, Sort::Ideal(_)) => same(true),
            (Want::Ideal, _) if is_singular && term.is_scalar() => self.principal(term, ring),
            (Want::Divisor, Sort::Generators(_)) => self.ideal(std::slice::from_ref(term)).ok(),
            (Want::Divisor, _) if term.is_scalar() || term.sort == Sort::Associate => self.principal(term, ring),
            (Want::Divisor, Sort::Matrix) if term.rows == Some(1) => self.ideal(std::slice::from_ref(term)).ok(),
            (Want::Divisor, _) => same(term.is_ideal()),
            (Want::Written, own) => same(own == Sort::Ideal(Listing::Written)),
            (Want::TrueIdeal, _) => same(term.is_ideal()),
            (Want::FromDegreeZero, Sort::Presented) => same(term.rows.is_some()),
            (Want::FromDegreeZero, _) => same(term.is_ideal()),
            (Want::PlainFree, own) => same(own == Sort::Free && term.graded == Graded::Plainly),
            (Want::Basis, _) => {
                let is_principal =
                    |it: &Term| it.columns == Some(1) && ring.is_some_and(|at| !self.rings[at].is_quotient);
                let is_basis = term.sort == Sort::Ideal(Listing::Basis) || term.is_ideal() && is_principal(term);
                same(is_basis)
            }
            (Want::StandardSpan, Sort::Submodule(listing)) => same(listing == Listing::Basis),
            (Want::StandardSpan, _) => self.taken(Want::Basis, term, ring),
            (Want::Submodule | Want::Span, _) => self.as_submodule(term, ring),
            (Want::WrittenSubmodule, _) => {
                self.as_submodule(term, ring).filter(|it| it.sort == Sort::Submodule(Listing::Written))
            }
            (Want::Quotient, Sort::Ideal(_)) => same(true),
            (Want::Quotient, Sort::Ring) => Some(Term::new("<0>".into(), COMPUTED, ring)),
            (Want::Module | Want::Quotient, _) => as_module(term),
            (Want::Cokernel, Sort::Presented) => same(is_singular),
            (Want::Cokernel, _) => self.taken(Want::Span, term, ring).map(|relations| self.cokernel(&relations)),
            _ => None,
        }
    }

    /// A number as an element of a ring, in which it may be another number.
    pub fn element(&mut self, scalar: &Term, ring: RingId) -> Term {
        let own = &self.rings[ring];
        let is_faithful = own.characteristic == "0" && !own.is_quotient;
        match scalar.sort {
            Sort::Poly => scalar.clone(),
            _ if is_faithful || self.is_definition(&scalar.text) && scalar.ring.is_some() => {
                Term { sort: Sort::Constant, ring: Some(ring), ..scalar.clone() }
            }
            _ => Term::new(format!("{}({})", self.ring_name(ring), scalar.text), Sort::Constant, Some(ring)),
        }
    }

    fn principal(&mut self, generator: &Term, ring: Option<RingId>) -> Option<Term> {
        self.ideal(&[Term { ring, ..generator.clone() }]).ok()
    }

    fn listed_variables(&mut self, term: &Term) -> Option<Term> {
        let variables = match term.sort {
            Sort::Poly => {
                let factor = |text: &str| Term::new(text.to_owned(), Sort::Poly, term.ring);
                term.text.split('*').map(factor).collect()
            }
            _ if term.is_list() => super::lists::spliced(term.items.clone()?),
            _ => return None,
        };
        let is_product = term.sort == Sort::Poly && variables.len() > 1;
        let fits =
            variables.iter().all(|it| self.is_variable(it)) && (!is_product || self.dialect == Dialect::Singular);
        fits.then(|| Term::new(format!("[{}]", texts(&variables)), Sort::List, term.ring))
    }

    /// Singular converts any column or columns. Macaulay2 has only its free modules besides.
    fn as_submodule(&mut self, term: &Term, ring: Option<RingId>) -> Option<Term> {
        let is_singular = self.dialect == Dialect::Singular;
        let written = Sort::Submodule(Listing::Written);
        match term.sort {
            Sort::Submodule(_) => Some(term.clone()),
            Sort::Free => {
                let whole = term.recast(format!("image(identity({}))", term.rows.filter(|&rank| rank > 0)?), written);
                let graded = if term.graded == Graded::Plainly { term.graded } else { Graded::Otherwise };
                Some(Term { columns: term.rows, graded, ..whole })
            }
            Sort::Ideal(listing) if is_singular => Some(ideal_as_submodule(term, listing)),
            _ if is_singular => {
                let matrix = self.as_matrix(term, ring)?;
                Some(matrix.recast(format!("image({})", matrix.text), written))
            }
            _ => None,
        }
    }

    /// The quotient of the free module by a submodule.
    pub fn cokernel(&mut self, submodule: &Term) -> Term {
        let text = match submodule.rows {
            Some(rank) => format!("subquotient(image(identity({rank})), {})", submodule.text),
            None => format!("coker(transpose(matrix(gens({}))))", submodule.text),
        };
        submodule.recast(text, Sort::Presented)
    }
}

pub fn ideal_as_submodule(ideal: &Term, listing: Listing) -> Term {
    let text = format!("image(matrix([gens({})]))", ideal.text);
    Term { rows: Some(1), graded: Graded::Alike, ..ideal.recast(text, Sort::Submodule(listing)) }
}

fn as_module(term: &Term) -> Option<Term> {
    let own = |text: String, graded| Term { graded, ..Term::new(text, Sort::Presented, term.ring) };
    match term.sort {
        Sort::Free | Sort::Presented => Some(term.clone()),
        Sort::Submodule(_) => Some(own(format!("subquotient({})", term.text), term.graded)),
        Sort::Ideal(_) => Some(own(format!("subquotient({})", term.text), Graded::Alike)),
        Sort::Ring => Some(Term { sort: Sort::Free, rows: Some(1), ..own("free_module(1)".into(), Graded::Plainly) }),
        _ => None,
    }
}
