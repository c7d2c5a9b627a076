//! The monomials of a list of monic polynomials, apart from their coefficients.
//!
//! Polynomials that come from one matrix have nearly the same monomials, so they share a *support*: a list of
//! monomials, smallest first, of which each one's tail takes a prefix, some coefficients being zero. Among those that
//! share a support, a larger leading monomial never has a shorter prefix.

use std::ops::Range;

use super::monomials::{Monomials, Packing, unrolled};
use super::pattern::Pattern;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Poly};

/// The first `length` monomials of a support.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tail {
    pub support: u32,
    pub length: u32,
}

#[derive(Clone, Debug)]
pub struct Shapes {
    pub leads: Monomials,
    pub tails: Vec<Tail>,
    pub supports: Vec<Monomials>,
}

impl Shapes {
    /// The shapes of nonzero polynomials, each with a support of its own.
    pub fn of<C>(variables: usize, polynomials: &[&Poly<C>]) -> Shapes {
        let largest = polynomials.iter().flat_map(|f| f.degrees()).max().unwrap_or(0);
        let packing = Packing::new(variables, largest);
        let mut shapes = Shapes { leads: Monomials::new(packing), tails: Vec::new(), supports: Vec::new() };
        for f in polynomials {
            tick(f.len() * variables / 2);
            let mut support = Monomials::new(packing);
            f.monomials().skip(1).rev().for_each(|monomial| support.push(packing.pack(monomial)));
            shapes.leads.push(packing.pack(f.leading_monomial()));
            shapes.tails.push(Tail { support: shapes.supports.len() as u32, length: support.len() as u32 });
            shapes.supports.push(support);
        }
        shapes
    }

    pub fn len(&self) -> u32 {
        self.tails.len() as u32
    }

    pub fn packing(&self) -> Packing {
        self.leads.packing()
    }

    pub fn tail(&self, polynomial: u32) -> Tail {
        self.tails[polynomial as usize]
    }

    /// The monomials that a polynomial's tail is a prefix of.
    pub fn support(&self, polynomial: u32) -> &Monomials {
        &self.supports[self.tail(polynomial).support as usize]
    }

    /// Appends the words of the monomials at some `places` in the tail of a multiple of a polynomial. That multiple has
    /// the leading monomial `lead`.
    #[inline]
    pub fn push_multiples(&self, polynomial: u32, lead: &[u64], places: Range<usize>, words: &mut Vec<u64>) {
        let (length, start) = (lead.len(), words.len());
        words.extend_from_slice(&self.support(polynomial).words()[places.start * length..places.end * length]);
        let own_lead = &self.leads[polynomial];
        unrolled!(length => for product in words[start..].chunks_exact_mut(length) {
            for ((word, lead), own_lead) in product.iter_mut().zip(&lead[..length]).zip(&own_lead[..length]) {
                *word += lead - own_lead;
            }
        });
    }

    /// Sorts polynomials with distinct leading monomials into the order in which they are tried as reducers.
    ///
    /// Far shorter ones come first, and otherwise those whose leading monomials have the least of the last variables.
    /// The multipliers are then in those variables, which keeps the rows of a group together and brings in few new
    /// monomials.
    pub fn by_preference(&self, polynomials: &[u32]) -> Vec<u32> {
        tick(8 * polynomials.len());
        let size = |f: u32| self.support(f).len().checked_ilog2().map(|log| log / 3);
        let backwards = |f: u32| self.leads[f].iter().rev();
        let mut sorted = Vec::from_iter(polynomials.iter().map(|&f| (size(f), f)));
        sorted.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| backwards(a.1).cmp(backwards(b.1))));
        sorted.into_iter().map(|(_, f)| f).collect()
    }

    /// The rows of a `pattern`, whose columns stand for `monomials`, under these `leads`.
    pub fn of_rows(leads: Monomials, pattern: &Pattern, monomials: &Monomials) -> Shapes {
        let supports = pattern.supports.iter().map(|columns| monomials.select(columns)).collect();
        Shapes { leads, tails: pattern.tails.clone(), supports }
    }

    /// Appends other shapes, whose packing may differ.
    pub fn join(&mut self, mut other: Shapes) {
        let packing = self.packing().max(other.packing());
        self.repack(packing);
        other.repack(packing);
        other.leads.iter().for_each(|lead| self.leads.push(lead.iter().copied()));
        let offset = self.supports.len() as u32;
        self.tails.extend(other.tails.iter().map(|tail| Tail { support: offset + tail.support, ..*tail }));
        self.supports.extend(other.supports);
    }

    /// A copy of the polynomials in a range.
    pub fn part(&self, range: Range<u32>) -> Shapes {
        self.clone().select(&Vec::from_iter(range))
    }

    /// Makes room for larger exponents.
    pub fn widen(&mut self) {
        self.repack(self.packing().widened());
    }

    pub fn repack(&mut self, packing: Packing) {
        if packing != self.packing() {
            self.supports.iter_mut().chain([&mut self.leads]).for_each(|monomials| monomials.repack(packing));
        }
    }

    /// Keeps these polynomials alone, in this order.
    pub fn select(mut self, polynomials: &[u32]) -> Shapes {
        let tails: Vec<Tail> = polynomials.iter().map(|&polynomial| self.tail(polynomial)).collect();
        let mut used = vec![false; self.supports.len()];
        tails.iter().for_each(|tail| used[tail.support as usize] = true);
        for (support, _) in self.supports.iter_mut().zip(used).filter(|(_, used)| !used) {
            *support = Monomials::new(support.packing());
        }
        Shapes { leads: self.leads.select(polynomials), tails, supports: self.supports }
    }

    /// Writes a polynomial out, given its leading coefficient and those of its tail, largest term first.
    pub fn polynomial<D: Domain>(
        &self,
        field: &D,
        index: u32,
        leading: D::Element,
        tail: Vec<D::Element>,
    ) -> Poly<D::Element> {
        let (packing, width) = (self.packing(), self.packing().variables());
        let terms = 1 + tail.iter().filter(|c| !field.is_zero(c)).count();
        tick(tail.len() + terms * (2 + width / 2));
        let (mut f, mut exponents) = (Poly::with_capacity(width, terms), vec![0; width]);
        let support = self.support(index);
        let monomials = (0..tail.len() as u32).rev().map(|place| &support[place]);
        let terms = std::iter::once((leading, &self.leads[index])).chain(tail.into_iter().zip(monomials));
        for (c, monomial) in terms.filter(|(c, _)| !field.is_zero(c)) {
            packing.unpack(monomial, &mut exponents);
            f.push(c, &exponents);
        }
        f
    }
}
