//! Polynomial rings, and the ways to make their elements.

use super::{Grading, Poly, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Order};

/// Coefficients, an order and a grading. Variables are numbered, not named. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PolyRing<D> {
    field: D,
    order: Order,
    grading: Grading,
    position_slots: usize,
    degree_bound: u64,
}

impl<D: Domain> PolyRing<D> {
    /// The ring in the order's variables, each of degree 1.
    pub fn new(field: D, order: Order) -> PolyRing<D> {
        let grading = Grading::by_weights(vec![1; order.variables()]);
        PolyRing { field, grading, order, position_slots: 0, degree_bound: u64::MAX }
    }

    pub fn with_order(&self, order: Order) -> PolyRing<D> {
        debug_assert_eq!(order.variables(), self.width());
        PolyRing { order, degree_bound: u64::MAX, ..self.clone() }
    }

    pub fn with_field<E: Domain>(&self, field: E) -> PolyRing<E> {
        PolyRing {
            field,
            order: self.order.clone(),
            grading: self.grading.clone(),
            position_slots: self.position_slots,
            degree_bound: self.degree_bound,
        }
    }

    pub fn with_grading(&self, weights: Vec<u32>) -> PolyRing<D> {
        self.with_multigrading(Grading::by_weights(weights))
    }

    pub fn with_multigrading(&self, grading: Grading) -> PolyRing<D> {
        PolyRing { grading, degree_bound: u64::MAX, ..self.clone() }
    }

    /// See [`degree_bound`](Self::degree_bound). A change of the order or of the grading lifts the bound again.
    pub fn with_degree_bound(&self, degree_bound: u64) -> PolyRing<D> {
        PolyRing { degree_bound, ..self.clone() }
    }

    /// See [`position_slots`](Self::position_slots).
    pub fn with_position_slots(&self, position_slots: usize) -> PolyRing<D> {
        PolyRing { position_slots, ..self.clone() }
    }

    /// The domain of the coefficients.
    pub fn field(&self) -> &D {
        &self.field
    }

    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The number of exponents in a monomial: the variables, then the position slots.
    pub fn width(&self) -> usize {
        self.order.variables()
    }

    /// The weight of each variable and position slot.
    pub fn grading(&self) -> &[u32] {
        self.grading.weights()
    }

    /// The whole grading, whose degrees are signed vectors.
    pub fn multigrading(&self) -> &Grading {
        &self.grading
    }

    /// The weight above which a Gröbner engine may leave pairs alone. Only a ring whose order starts with its weights
    /// has a bound below `u64::MAX`, and only for homogeneous input.
    pub fn degree_bound(&self) -> u64 {
        self.degree_bound
    }

    /// How many of the last exponents are not variables but the label of a position in a free module; 0 for ideals.
    ///
    /// No label divides another, so division and comparison need no special case. A Gröbner engine has only to skip
    /// the pairs whose leading monomials have different labels.
    pub fn position_slots(&self) -> usize {
        self.position_slots
    }

    /// Whether two monomials carry the same label.
    pub fn same_position(&self, a: &[u32], b: &[u32]) -> bool {
        let start = self.width() - self.position_slots;
        a[start..] == b[start..]
    }

    /// The degree under the ring's weights.
    pub fn weighted_degree(&self, monomial: &[u32]) -> u128 {
        monomial::weighted_degree(monomial, self.grading())
    }

    /// Whether all terms have one degree under the ring's weights.
    pub fn is_homogeneous(&self, f: &Poly<D::Element>) -> bool {
        let mut degrees = f.monomials().map(|monomial| self.weighted_degree(monomial));
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    pub fn term(&self, coefficient: D::Element, monomial: &[u32]) -> Poly<D::Element> {
        let mut term = Poly::with_capacity(self.width(), 1);
        if !self.field.is_zero(&coefficient) {
            term.push(coefficient, monomial);
        }
        term
    }

    pub fn monomial(&self, monomial: &[u32]) -> Poly<D::Element> {
        self.term(self.field.one(), monomial)
    }

    pub fn constant(&self, value: D::Element) -> Poly<D::Element> {
        self.term(value, &vec![0; self.width()])
    }

    pub fn variable(&self, index: usize) -> Poly<D::Element> {
        self.monomial(&monomial::power(self.width(), index, 1))
    }

    /// The coefficient of a monomial, which may be zero.
    pub fn coefficient(&self, f: &Poly<D::Element>, monomial: &[u32]) -> D::Element {
        f.terms().find(|(_, m)| *m == monomial).map_or_else(|| self.field.zero(), |(c, _)| c.clone())
    }

    /// The sum of terms in any order, with repeats and zeros allowed.
    pub fn from_terms<M: AsRef<[u32]>>(&self, terms: impl IntoIterator<Item = (D::Element, M)>) -> Poly<D::Element> {
        let mut unsorted = Poly::with_capacity(self.width(), 0);
        for (coefficient, monomial) in terms {
            tick(1 + self.width() / 4);
            unsorted.push(coefficient, monomial.as_ref());
        }
        self.normalise(unsorted)
    }

    /// Sorts terms, adds like ones and drops zeros.
    pub(super) fn normalise(&self, unsorted: Poly<D::Element>) -> Poly<D::Element> {
        let larger = |a: usize, b: usize| self.order.compare(unsorted.monomial(b), unsorted.monomial(a));
        let sorted = (1..unsorted.len()).all(|index| larger(index - 1, index).is_lt());
        if sorted && !unsorted.coefficients.iter().any(|c| self.field.is_zero(c)) {
            return unsorted;
        }
        let indices = descending(&self.order, &unsorted.monomials().collect::<Vec<_>>());
        let mut result = Poly::with_capacity(self.width(), unsorted.len());
        for like in indices.chunk_by(|&a, &b| unsorted.monomial(a) == unsorted.monomial(b)) {
            let first = unsorted.coefficients[like[0]].clone();
            let sum = like[1..].iter().fold(first, |sum, &index| self.field.add(&sum, &unsorted.coefficients[index]));
            if !self.field.is_zero(&sum) {
                result.push(sum, unsorted.monomial(like[0]));
            }
        }
        result
    }
}

/// The indices of some monomials, largest first. It is not generic, so that its sort is compiled once.
fn descending(order: &Order, monomials: &[&[u32]]) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..monomials.len());
    indices.sort_by(|&a, &b| {
        tick(2);
        order.compare(monomials[b], monomials[a])
    });
    indices
}
