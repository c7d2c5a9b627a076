//! What a basis is asked for, and the traits of the input that the choice of an algorithm looks at.

use std::borrow::Cow;

use super::{Basis, graded_ring, sorted};
use crate::algebra::arith::WordField;
use crate::algebra::groebner::f4::Compact;
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::{Coefficients, Poly, PolyRing, Scalar, Step};

/// An exponent from which it may pay to square and multiply.
pub const HUGE_EXPONENT: u32 = 256;

#[derive(Clone, Debug, Hash)]
pub struct Problem<'a> {
    /// Its order is global.
    pub ring: PolyRing,
    pub generators: Cow<'a, [Poly]>,
    /// Variables that the order eliminates. The elements in which they occur are left out of the answer.
    pub dropped: Vec<usize>,
    /// Whether the generators are known to be the reduced basis in their [`graded_ring`](super::graded_ring).
    pub has_graded_basis: bool,
    /// For homogeneous generators under an order that starts with their degree: their Hilbert series, if it is known.
    pub gap: Option<Gap>,
}

impl<'a> Problem<'a> {
    pub fn new(ring: &PolyRing, generators: impl Into<Cow<'a, [Poly]>>, dropped: &[usize]) -> Problem<'a> {
        Problem {
            ring: ring.clone(),
            generators: generators.into(),
            dropped: dropped.to_vec(),
            has_graded_basis: false,
            gap: None,
        }
    }

    /// The same problem with no variable dropped.
    pub fn whole(&self) -> Problem<'_> {
        Problem { has_graded_basis: self.has_graded_basis, ..Problem::new(&self.ring, &*self.generators, &[]) }
    }

    /// The same question about the images of the generators in a ring over another field.
    pub fn image(&self, ring: &PolyRing, generators: Vec<Poly>) -> Problem<'static> {
        Problem { has_graded_basis: self.has_graded_basis, ..Problem::new(ring, generators, &self.dropped) }
    }

    /// The whole basis of the same generators, under a degree and reverse lex.
    pub fn graded(&self) -> Problem<'static> {
        let ring = graded_ring(&self.ring, &self.generators);
        Problem::new(&ring, sorted(&ring, &self.generators), &[])
    }

    /// The ring and the generators, if it [has a word field](Self::has_word_field).
    pub fn over_words(&self) -> (PolyRing<WordField>, Vec<Poly<u64>>) {
        let Coefficients::Word(field) = self.ring.field() else { unreachable!("the field is not a word-size prime's") };
        (
            self.ring.with_field(*field),
            self.generators.iter().map(|f| f.clone().with_coefficients(|c| *c.word())).collect(),
        )
    }

    /// The answer, from the elements of the whole reduced basis.
    pub fn answer(&self, elements: impl IntoIterator<Item = Poly>) -> Basis {
        Basis::new(&self.ring, elements.into_iter().filter(|f| self.wants(f.leading_monomial())).collect())
    }

    /// The answer, from a whole basis in compact form, which is written out only as far as it is needed.
    pub fn answer_from(&self, basis: Compact<Scalar>) -> Basis {
        if self.dropped.is_empty() {
            return Basis::from_compact(&self.ring, basis);
        }
        let wanted = basis.leading_monomials().into_iter().enumerate().filter(|(_, leading)| self.wants(leading));
        Basis::new(&self.ring, wanted.map(|(index, _)| basis.polynomial(self.ring.field(), index)).collect())
    }

    /// Whether the element with this leading monomial belongs in the answer.
    pub fn wants(&self, leading: &[u32]) -> bool {
        self.dropped.iter().all(|&variable| leading[variable] == 0)
    }

    /// The variables that are not dropped.
    pub fn kept(&self) -> Vec<usize> {
        (0..self.variables()).filter(|variable| !self.dropped.contains(variable)).collect()
    }

    /// The number of variables, without a module's position slots.
    pub fn variables(&self) -> usize {
        self.ring.width() - self.ring.position_slots()
    }

    pub fn terms(&self) -> usize {
        self.generators.iter().map(Poly::len).sum()
    }

    pub fn is_homogeneous(&self) -> bool {
        !self.ring.grading()[..self.variables()].contains(&0)
            && self.generators.iter().all(|f| self.ring.is_homogeneous(f))
    }

    /// Whether a run can go degree by degree, so that no other order is a better way there.
    pub fn is_graded(&self) -> bool {
        let starts_with_degree = match self.ring.order().steps().first() {
            Some(Step::Weight(weights)) => {
                weights.iter().filter(|(v, _)| *v < self.variables()).count() == self.variables()
            }
            _ => self.variables() <= 1,
        };
        starts_with_degree || (self.ring.position_slots() > 0 && self.is_homogeneous())
    }

    /// Whether the generators have about two terms each, as those of a toric ideal do.
    pub fn is_very_sparse(&self) -> bool {
        2 * self.terms() <= 5 * self.generators.len()
    }

    pub fn has_huge_exponent(&self) -> bool {
        self.generators.iter().any(|f| largest_exponent(&self.ring, f) >= HUGE_EXPONENT)
    }

    /// Whether F4 can work over the field itself.
    pub fn has_word_field(&self) -> bool {
        matches!(self.ring.field(), Coefficients::Word(_))
    }
}

/// The largest exponent of a variable.
pub fn largest_exponent(ring: &PolyRing, f: &Poly) -> u32 {
    f.degrees()[..ring.width() - ring.position_slots()].iter().copied().max().unwrap_or(0)
}
