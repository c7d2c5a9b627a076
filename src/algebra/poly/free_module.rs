//! Vectors written as polynomials, so that modules use the same Gröbner engine as ideals.
//!
//! The position `i` of `m` is labelled by four extra exponents: `m - 1 - i`, `i`, the position's degree, and its block.
//! The first two keep any label from dividing another.

use crate::algebra::poly::{Poly, PolyRing, monomial};
use crate::algebra::runtime::reserve;
use crate::algebra::{Domain, Order, Step};

const SLOTS: usize = 4;

/// Whether terms are compared by monomial first (`Top`) or by position first (`Pot`). Earlier positions are larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PositionOrder {
    Top,
    Pot,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FreeModule<D> {
    base: PolyRing<D>,
    ring: PolyRing<D>,
    degrees: Vec<u32>,
    dominant: usize,
}

impl<D: Domain> FreeModule<D> {
    /// `base^rank`, with every basis vector of degree 0.
    pub fn new(base: &PolyRing<D>, rank: usize, order: PositionOrder) -> Self {
        FreeModule::graded(base, vec![0; rank], 0, order)
    }

    /// The free module whose basis vectors have these `degrees`. Any term in the first `dominant` positions is larger
    /// than any in the rest, which eliminates those positions. Where the base order starts with the ring's degree, the
    /// position's degree counts in it.
    pub fn graded(base: &PolyRing<D>, degrees: Vec<u32>, dominant: usize, order: PositionOrder) -> Self {
        let width = base.width();
        let mut steps = base.order().steps().to_vec();
        for sign in [1, -1] {
            let row = || base.grading().iter().map(|&weight| sign * i64::from(weight));
            if steps.first() == Some(&Step::row(row())) {
                steps[0] = Step::row(row().chain([0, 0, sign]));
            }
        }
        steps.insert(if order == PositionOrder::Pot { 0 } else { steps.len() }, Step::Larger(width));
        if dominant > 0 {
            steps.insert(0, Step::Larger(width + 3));
        }
        let grading = base.grading().iter().copied().chain([0, 0, 1, 0]).collect();
        let ring = PolyRing::new(base.field().clone(), Order::new(width + SLOTS, steps));
        FreeModule {
            base: base.clone(),
            ring: ring.with_grading(grading).with_position_slots(SLOTS),
            degrees,
            dominant,
        }
    }

    /// The ring as a module over itself. Its vectors need no label, so their bases are those of ideals.
    pub fn unlabelled(base: &PolyRing<D>) -> Self {
        FreeModule { base: base.clone(), ring: base.clone(), degrees: vec![0], dominant: 0 }
    }

    /// The ring of the entries.
    pub fn base(&self) -> &PolyRing<D> {
        &self.base
    }

    /// The ring in which encoded vectors are sorted, added and reduced.
    pub fn ring(&self) -> &PolyRing<D> {
        &self.ring
    }

    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    pub fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// The exponent that is nonzero just at the dominant positions.
    pub fn dominant_slot(&self) -> usize {
        self.base.width() + 3
    }

    /// The position of an encoded monomial.
    pub fn position(&self, monomial: &[u32]) -> usize {
        monomial.get(self.base.width() + 1).map_or(0, |&position| position as usize)
    }

    /// A monomial of the base ring, encoded at a position.
    pub fn at(&self, monomial: &[u32], position: usize) -> Vec<u32> {
        let label =
            [self.rank() - 1 - position, position, self.degrees[position] as usize, (position < self.dominant).into()];
        let slots = label[..self.ring.position_slots()].iter().map(|&slot| monomial::exponent(slot as u64));
        monomial.iter().copied().chain(slots).collect()
    }

    pub fn encode(&self, vector: &[Poly<D::Element>]) -> Poly<D::Element> {
        let placed = vector.iter().enumerate().flat_map(|(position, entry)| {
            entry.terms().map(move |(c, monomial)| (c.clone(), self.at(monomial, position)))
        });
        self.ring.from_terms(placed)
    }

    pub fn decode(&self, encoded: &Poly<D::Element>) -> Vec<Poly<D::Element>> {
        reserve(self.rank() * size_of::<Poly<D::Element>>());
        let mut vector = vec![self.base.zero(); self.rank()];
        for (c, monomial) in encoded.terms() {
            vector[self.position(monomial)].push(c.clone(), &monomial[..self.base.width()]);
        }
        vector
    }
}
