//! Monomials by number. A resolution has very many terms but few distinct monomials, so products are remembered.

use rustc_hash::FxHashMap;

use crate::algebra::Order;
use crate::algebra::poly::{MonomialId, MonomialTable, monomial};
use crate::algebra::runtime::tick;

pub type Monomial = MonomialId;

/// The number of the monomial 1.
pub const ONE: Monomial = 0;

#[derive(Clone)]
pub struct Monomials {
    table: MonomialTable,
    products: FxHashMap<(Monomial, Monomial), Monomial>,
}

impl Monomials {
    pub fn new(width: usize) -> Monomials {
        let mut monomials = Monomials { table: MonomialTable::new(&Order::lex(width)), products: Default::default() };
        monomials.number(&vec![0; width]);
        monomials
    }

    pub fn number(&mut self, exponents: &[u32]) -> Monomial {
        tick(4 + exponents.len());
        self.table.intern(exponents)
    }

    pub fn exponents(&self, monomial: Monomial) -> &[u32] {
        self.table.exponents(monomial)
    }

    #[inline]
    pub fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if let Some(&product) = self.products.get(&(a, b)) {
            return product;
        }
        let product = self.number(&monomial::product(self.exponents(a), self.exponents(b)));
        self.products.insert((a, b), product);
        product
    }

    /// `multiple / divisor`, if that is a monomial.
    pub fn quotient(&mut self, multiple: Monomial, divisor: Monomial) -> Option<Monomial> {
        let (multiple, divisor) = (self.exponents(multiple), self.exponents(divisor));
        let quotient = monomial::divides(divisor, multiple).then(|| monomial::quotient(multiple, divisor))?;
        Some(self.number(&quotient))
    }
}
