//! A polynomial under construction, to which multiples are added and from which leading terms are taken.
//!
//! Each distinct monomial is stored once, under a hash that is linear in the exponents. Only distinct monomials enter
//! the heap, so a reduction costs one hash probe for each product of terms.

use super::{Poly, PolyRing, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Random};

const EMPTY: u32 = u32::MAX;

pub struct Accumulator<'a, D: Domain> {
    ring: &'a PolyRing<D>,
    /// One entry for each monomial met so far, with its current coefficient.
    terms: Poly<D::Element>,
    hashes: Vec<u64>,
    slots: Vec<u32>,
    multipliers: Vec<u64>,
    /// Entries that may be nonzero, as a binary heap. `arrived` holds those not yet sifted in.
    heap: Vec<u32>,
    arrived: Vec<u32>,
    pending: Vec<bool>,
}

impl<'a, D: Domain> Accumulator<'a, D> {
    /// Starts at zero.
    pub fn new(ring: &'a PolyRing<D>) -> Self {
        let mut random = Random::new(0);
        Accumulator {
            ring,
            terms: ring.zero(),
            hashes: Vec::new(),
            slots: vec![EMPTY; 16],
            multipliers: (0..ring.width()).map(|_| random.word() | 1).collect(),
            heap: Vec::new(),
            arrived: Vec::new(),
            pending: Vec::new(),
        }
    }

    pub fn add(&mut self, f: &Poly<D::Element>) {
        self.add_multiple(&self.ring.field().one(), &vec![0; self.ring.width()], f, 0);
    }

    /// Adds `coefficient * shift * f`, leaving out the first `skip` terms of `f`.
    pub fn add_multiple(&mut self, coefficient: &D::Element, shift: &[u32], f: &Poly<D::Element>, skip: usize) {
        tick(f.len() * (3 + shift.len() / 4));
        let field = self.ring.field();
        let mut product = shift.to_vec();
        for (c, m) in f.terms().skip(skip) {
            product.copy_from_slice(shift);
            monomial::multiply(&mut product, m);
            let entry = self.entry(&product);
            if std::mem::replace(&mut self.pending[entry], true) {
                field.add_product(&mut self.terms.coefficients[entry], coefficient, c);
            } else {
                self.terms.coefficients[entry] = field.mul(coefficient, c);
                self.arrived.push(entry as u32);
            }
        }
    }

    /// Removes the leading term, and returns it unless the sum is zero.
    pub fn pop(&mut self) -> Option<(D::Element, Vec<u32>)> {
        while let Some(entry) = self.arrived.pop() {
            self.heap.push(entry);
            self.sift_up(self.heap.len() - 1);
        }
        while !self.heap.is_empty() {
            let entry = self.remove_top();
            self.pending[entry] = false;
            let field = self.ring.field();
            if !field.is_zero(&self.terms.coefficients[entry]) {
                let coefficient = std::mem::replace(&mut self.terms.coefficients[entry], field.zero());
                return Some((coefficient, self.terms.monomial(entry).to_vec()));
            }
        }
        None
    }

    pub fn finish(self) -> Poly<D::Element> {
        self.ring.normalise(self.terms)
    }

    fn entry(&mut self, monomial: &[u32]) -> usize {
        let weigh = |sum: u64, (&e, m): (&u32, &u64)| sum.wrapping_add(m.wrapping_mul(e.into()));
        let hash = monomial.iter().zip(&self.multipliers).fold(0, weigh);
        let mut slot = self.home(hash);
        while self.slots[slot] != EMPTY {
            let entry = self.slots[slot] as usize;
            if self.hashes[entry] == hash && self.terms.monomial(entry) == monomial {
                return entry;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = self.hashes.len() as u32;
        self.hashes.push(hash);
        self.pending.push(false);
        self.terms.push(self.ring.field().zero(), monomial);
        if self.hashes.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.hashes.len() - 1
    }

    fn home(&self, hash: u64) -> usize {
        (hash >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; self.slots.len() * 4];
        for (entry, &hash) in self.hashes.iter().enumerate() {
            let mut slot = self.home(hash);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = entry as u32;
        }
    }

    fn is_larger(&self, a: usize, b: usize) -> bool {
        let monomial = |place: usize| self.terms.monomial(self.heap[place] as usize);
        self.ring.order().compare(monomial(a), monomial(b)).is_gt()
    }

    fn sift_up(&mut self, mut place: usize) {
        while place > 0 && self.is_larger(place, (place - 1) / 2) {
            self.heap.swap(place, (place - 1) / 2);
            place = (place - 1) / 2;
        }
    }

    /// Moves the hole at the top down to a leaf, and fills it with the last entry.
    fn remove_top(&mut self) -> usize {
        tick(16);
        let (top, mut hole) = (self.heap[0], 0);
        while 2 * hole + 2 < self.heap.len() {
            let child = 2 * hole + if self.is_larger(2 * hole + 1, 2 * hole + 2) { 1 } else { 2 };
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        self.heap.swap_remove(hole);
        if hole < self.heap.len() {
            self.sift_up(hole);
        }
        top as usize
    }
}
