//! A polynomial under construction, to which multiples are added and from which leading terms are taken.
//!
//! Only distinct monomials enter the heap, so a reduction costs one look-up in the table for each product of terms.

use super::{MonomialHeap, MonomialId, MonomialTable, Poly, PolyRing};
use crate::algebra::Domain;
use crate::algebra::runtime::tick;

pub struct Accumulator<'a, D: Domain> {
    ring: &'a PolyRing<D>,
    table: MonomialTable,
    /// For each monomial of the table, its coefficient if it is in the heap or has arrived.
    coefficients: Vec<Option<D::Element>>,
    heap: MonomialHeap,
    /// The monomials that are still to enter the heap. A sum from which no term is taken needs none.
    arrived: Vec<MonomialId>,
}

impl<'a, D: Domain> Accumulator<'a, D> {
    /// Starts at zero.
    pub fn new(ring: &'a PolyRing<D>) -> Self {
        let table = MonomialTable::new(ring.order());
        Accumulator { ring, table, coefficients: Vec::new(), heap: MonomialHeap::default(), arrived: Vec::new() }
    }

    pub fn add(&mut self, f: &Poly<D::Element>) {
        self.add_multiple(&self.ring.field().one(), &vec![0; self.ring.width()], f, 0);
    }

    /// Adds `coefficient * shift * f`, leaving out the first `skip` terms of `f`.
    pub fn add_multiple(&mut self, coefficient: &D::Element, shift: &[u32], f: &Poly<D::Element>, skip: usize) {
        tick(f.len() * (3 + shift.len() / 4));
        let field = self.ring.field();
        for (c, m) in f.terms().skip(skip) {
            let id = self.table.intern_product(shift, m);
            if id as usize == self.coefficients.len() {
                self.coefficients.push(None);
            }
            match &mut self.coefficients[id as usize] {
                Some(sum) => field.add_product(sum, coefficient, c),
                absent => {
                    *absent = Some(field.mul(coefficient, c));
                    self.arrived.push(id);
                }
            }
        }
    }

    /// Removes the leading term, and returns it unless the sum is zero.
    pub fn pop(&mut self) -> Option<(D::Element, Vec<u32>)> {
        self.table.compute_keys();
        self.arrived.drain(..).for_each(|id| self.heap.push(&self.table, id));
        while let Some(id) = self.heap.pop(&self.table) {
            tick(16);
            if let Some(coefficient) = self.coefficients[id as usize].take().filter(|c| !self.ring.field().is_zero(c)) {
                return Some((coefficient, self.table.exponents(id).to_vec()));
            }
        }
        None
    }

    /// The terms that have not been removed.
    pub fn finish(self) -> Poly<D::Element> {
        let coefficients =
            self.coefficients.into_iter().map(|c| c.unwrap_or_else(|| self.ring.field().zero())).collect();
        self.ring.normalise(Poly { width: self.ring.width(), coefficients, exponents: self.table.into_exponents() })
    }
}
