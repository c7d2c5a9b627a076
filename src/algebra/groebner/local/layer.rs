//! The monomials of one degree, as the columns of a matrix.

use rustc_hash::FxHashMap;

use crate::algebra::Order;
use crate::algebra::arith::OrderBy;
use crate::algebra::linalg::sparse::Row;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;

/// Exponents side by side in a word, so that the key of a product is a sum.
pub type Key = u64;

/// Packs the monomials of low weighted degree into keys.
pub struct Packing {
    weights: Vec<u32>,
    bits: usize,
}

impl Packing {
    /// `None` if there is no variable, or a weight is too large.
    pub fn new(weights: &[u64]) -> Option<Packing> {
        let weights: Vec<u32> = weights.iter().map(|&weight| weight.try_into().ok()).collect::<Option<_>>()?;
        Some(Packing { bits: (Key::BITS as usize).checked_div(weights.len())?.min(31), weights })
    }

    /// Up to this degree every monomial has a key of its own.
    pub fn max_degree(&self) -> u64 {
        (1 << self.bits) - 1
    }

    pub fn degree(&self, monomial: &[u32]) -> u64 {
        let weighted = monomial.iter().zip(&self.weights).map(|(&e, &weight)| u64::from(e) * u64::from(weight));
        weighted.fold(0, u64::saturating_add)
    }

    pub fn pack(&self, monomial: &[u32]) -> Key {
        monomial.iter().rev().fold(0, |key, &exponent| key << self.bits | Key::from(exponent))
    }

    pub fn unpack(&self, key: Key) -> Vec<u32> {
        (0..self.weights.len()).map(|v| (key >> (v * self.bits) & self.max_degree()) as u32).collect()
    }
}

/// All the monomials of one degree, each with its column.
#[derive(Default)]
pub struct Layer {
    pub degree: u64,
    /// Largest monomial first.
    keys: Vec<Key>,
    columns: FxHashMap<Key, u32>,
}

impl Layer {
    pub fn new(packing: &Packing, order: &Order, degree: u64) -> Layer {
        let mut monomials = Vec::new();
        monomial::for_each_of_degree(&packing.weights, degree as u32, |m| {
            tick(64);
            monomials.push(m.to_vec());
        });
        monomials.order_by(|a, b| {
            tick(8);
            order.compare(b, a)
        });
        let keys: Vec<Key> = monomials.iter().map(|m| packing.pack(m)).collect();
        Layer { degree, columns: keys.iter().copied().zip(0..).collect(), keys }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn key(&self, column: u32) -> Key {
        self.keys[column as usize]
    }

    pub fn column(&self, key: Key) -> u32 {
        self.columns[&key]
    }

    /// Some terms times the monomial `shift`, which brings them to this degree.
    pub fn row<E: Clone>(&self, terms: &[(Key, E)], shift: Key) -> Row<E> {
        tick(8 + 3 * terms.len());
        terms.iter().map(|(key, c)| (self.column(key + shift), c.clone())).collect()
    }
}
