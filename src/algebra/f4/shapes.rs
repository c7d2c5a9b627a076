//! The monomials of a list of monic polynomials, apart from their coefficients.
//!
//! Polynomials that come from one matrix have nearly the same monomials, so they share a *support*: a list of
//! monomials, smallest first, of which each one's tail takes a prefix, some coefficients being zero. Among those that
//! share a support, a larger leading monomial never has a shorter prefix.

use super::monomials::{Monomials, Packing};
use super::pattern::Pattern;
use crate::algebra::budget::{reserve, tick};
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

    /// Appends the rows of a `pattern`, whose columns stand for `monomials`, under these `leads`.
    pub fn append(&mut self, leads: &Monomials, pattern: &Pattern, monomials: &Monomials) {
        leads.iter().for_each(|lead| self.leads.push(lead.iter().copied()));
        let offset = self.supports.len() as u32;
        self.tails.extend(pattern.tails.iter().map(|tail| Tail { support: offset + tail.support, ..*tail }));
        self.supports.extend(pattern.supports.iter().map(|columns| monomials.select(columns)));
    }

    /// Makes room for larger exponents.
    pub fn widen(&mut self) {
        let packing = self.packing().widened();
        self.supports.iter_mut().chain([&mut self.leads]).for_each(|monomials| monomials.repack(packing));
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

    /// The polynomials whose tails have these coefficients, smallest term first. Each gets the leading coefficient 1
    /// if `with_leads`, and is its tail alone if not.
    pub fn expand<D: Domain>(
        &self,
        field: &D,
        with_leads: bool,
        mut coefficients: impl FnMut(usize) -> Vec<D::Element>,
    ) -> Vec<Poly<D::Element>> {
        let (packing, width) = (self.packing(), self.packing().variables());
        let mut unpacked: (Option<u32>, Vec<u32>) = (None, Vec::new());
        let polynomial = |(index, tail): (usize, &Tail)| {
            let support = &self.supports[tail.support as usize];
            if unpacked.0 != Some(tail.support) {
                unpacked =
                    (Some(tail.support), support.iter().flat_map(|monomial| packing.exponents(monomial)).collect());
            }
            let coefficients = coefficients(index);
            let terms = 1 + coefficients.iter().filter(|c| !field.is_zero(c)).count();
            tick(coefficients.len() * (1 + width / 4));
            reserve(terms * (4 * width + size_of::<D::Element>()));
            let mut f = Poly::with_capacity(width, terms);
            if with_leads {
                f.push(field.one(), &packing.exponents(&self.leads[index as u32]));
            }
            for (place, c) in coefficients.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
                f.push(c, &unpacked.1[place * width..][..width]);
            }
            f
        };
        self.tails.iter().enumerate().map(polynomial).collect()
    }
}
