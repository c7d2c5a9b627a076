//! Vectors written as polynomials, so that modules use the same Gröbner engine as ideals.
//!
//! The position `i` of `m` is labelled by four extra exponents: `m - 1 - i`, `i`, the position's weight, and its block.
//! The first two keep any label from dividing another.

use std::collections::BTreeMap;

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
    /// The least weight of a position. It is taken from them all, which changes no comparison.
    lowest: i128,
    /// By how much each position's weight exceeds the least.
    shifts: Vec<u32>,
    dominant: usize,
}

impl<D: Domain> FreeModule<D> {
    /// `base^rank`, with every basis vector of degree 0.
    pub fn new(base: &PolyRing<D>, rank: usize, order: PositionOrder) -> Self {
        FreeModule::graded(base, vec![0; rank], 0, order)
    }

    /// The free module whose basis vectors have these `weights`, of either sign. Any term in the first `dominant` positions is larger
    /// than any in the rest, which eliminates those positions. Where the base order starts with the ring's degree, the
    /// position's weight counts in it.
    pub fn graded(base: &PolyRing<D>, weights: Vec<i128>, dominant: usize, order: PositionOrder) -> Self {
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
        let lowest = weights.iter().copied().min().unwrap_or(0);
        let shift = |weight: &i128| monomial::exponent(u64::try_from(weight - lowest).unwrap_or(u64::MAX));
        FreeModule {
            base: base.clone(),
            ring: ring.with_grading(grading).with_position_slots(SLOTS),
            lowest,
            shifts: weights.iter().map(shift).collect(),
            dominant,
        }
    }

    /// The ring as a module over itself. Its vectors need no label, so their bases are those of ideals.
    pub fn unlabelled(base: &PolyRing<D>) -> Self {
        FreeModule { base: base.clone(), ring: base.clone(), lowest: 0, shifts: vec![0], dominant: 0 }
    }

    /// The same with `weight` added to that of every position.
    pub fn raised(self, weight: i128) -> Self {
        FreeModule { lowest: self.lowest + weight, ..self }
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
        self.shifts.len()
    }

    /// The weight in [`ring`](Self::ring) of a vector of this weight, or 0 if no vector is that low.
    pub fn encoded_weight(&self, weight: i128) -> u64 {
        u64::try_from((weight - self.lowest).max(0)).unwrap_or(u64::MAX)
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
            [self.rank() - 1 - position, position, self.shifts[position] as usize, (position < self.dominant).into()];
        let slots = label[..self.ring.position_slots()].iter().map(|&slot| monomial::exponent(slot as u64));
        monomial.iter().copied().chain(slots).collect()
    }

    pub fn encode(&self, vector: &[Poly<D::Element>]) -> Poly<D::Element> {
        self.encode_entries(vector.iter().enumerate())
    }

    /// The vector with these entries, each after its position.
    pub fn encode_entries<'a>(&self, entries: impl Iterator<Item = (usize, &'a Poly<D::Element>)>) -> Poly<D::Element>
    where
        D::Element: 'a,
    {
        let placed = entries.flat_map(|(position, entry)| {
            entry.terms().map(move |(c, monomial)| (c.clone(), self.at(monomial, position)))
        });
        self.ring.from_terms(placed)
    }

    pub fn decode(&self, encoded: &Poly<D::Element>) -> Vec<Poly<D::Element>> {
        reserve(self.rank() * size_of::<Poly<D::Element>>());
        let mut vector = vec![self.base.zero(); self.rank()];
        self.decode_entries(encoded).into_iter().for_each(|(position, entry)| vector[position] = entry);
        vector
    }

    /// The nonzero entries, by position.
    pub fn decode_entries(&self, encoded: &Poly<D::Element>) -> BTreeMap<usize, Poly<D::Element>> {
        let mut entries = BTreeMap::new();
        for (c, monomial) in encoded.terms() {
            let entry = entries.entry(self.position(monomial)).or_insert_with(|| self.base.zero());
            entry.push(c.clone(), &monomial[..self.base.width()]);
        }
        entries
    }
}
