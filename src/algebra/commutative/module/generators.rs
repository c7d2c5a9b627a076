//! Minimal generators.
//!
//! By Nakayama's lemma, vectors generate a graded or local module `M` minimally when they are a basis of `M/mM`. That
//! quotient lives at the origin, so a global basis of `mM` serves in the local case too. In one degree of a graded
//! module, `mM` is what the generators of lower degrees span.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Column, ModuleBasis, Submodule};
use crate::algebra::groebner::local;
use crate::algebra::linalg::sparse::{Echelon, Row};
use crate::algebra::runtime::tick;
use crate::algebra::{MathError, MathResult, Poly, Scalar};

impl Submodule {
    /// The same module with as few generators as possible: some of the given ones, or of homogeneous ones if it is graded.
    pub fn minimal(&self) -> MathResult<Submodule> {
        match self.graded_by_weight() {
            Ok(graded) if graded.ring == self.ring => Ok(graded.minimal_modulo(&graded.zero())),
            Ok(coarse) => Ok(self.with_columns(coarse.minimal_modulo(&coarse.zero()).columns)),
            _ if local::is_local(&self.ring) => {
                let variables: Vec<Poly> = (0..self.ring.width()).map(|v| self.ring.variable(v)).collect();
                Ok(self.those(&self.times(&variables).global_basis().independent(&self.columns)))
            }
            _ => {
                Err(MathError::new("the generators are not homogeneous and the ring is not local, so none are minimal")
                    .with_hint("`homogenize` them, or localise at the origin with `order neggrevlex`"))
            }
        }
    }

    /// The fewest of the generators that span the same module together with `inner`. All are homogeneous.
    pub fn minimal_modulo(&self, inner: &Submodule) -> Submodule {
        let mut by_weight: BTreeMap<i128, Vec<usize>> = BTreeMap::new();
        for (index, weight) in self.weights(&self.column_degrees()).into_iter().enumerate() {
            by_weight.entry(weight).or_default().push(index);
        }
        let (mut known, mut is_kept) = (inner.clone(), vec![false; self.columns.len()]);
        for (weight, indices) in by_weight {
            let candidates: Vec<Column> = indices.iter().map(|&index| self.columns[index].clone()).collect();
            for (index, is_new) in indices.into_iter().zip(known.basis_up_to(weight).independent(&candidates)) {
                if is_new {
                    is_kept[index] = true;
                    known.columns.push(self.columns[index].clone());
                }
            }
        }
        self.those(&is_kept)
    }

    fn those(&self, is_kept: &[bool]) -> Submodule {
        self.with_columns(self.columns.iter().zip(is_kept).filter(|(_, kept)| **kept).map(|(v, _)| v.clone()).collect())
    }

    /// The same module, with no generator that the others generate.
    pub fn irredundant(&self) -> Submodule {
        let mut kept = self.clone();
        for index in (0..kept.columns.len()).rev() {
            let column = kept.columns.remove(index);
            if kept.first_column_outside(std::slice::from_ref(&column)).is_some() {
                kept.columns.insert(index, column);
            }
        }
        kept
    }

    /// The value of each generator at the origin.
    pub(super) fn values_at_origin(&self) -> Vec<Row<Scalar>> {
        let constant = |(i, f): (usize, &Poly)| {
            tick(f.len());
            f.terms().find(|(_, m)| m.iter().all(|&e| e == 0)).map(|(c, _)| (i as u32, c.clone()))
        };
        self.columns.iter().map(|column| column.entries().filter_map(constant).collect()).collect()
    }

    /// The rank of the generators' values at the origin.
    pub fn rank_at_origin(&self) -> usize {
        let mut echelon = Echelon::new(self.ring.field(), self.rank());
        self.values_at_origin().iter().filter(|value| echelon.insert(value)).count()
    }
}

impl ModuleBasis {
    /// For each vector, whether it is linearly independent of those before it, modulo this basis.
    fn independent(&self, columns: &[Column]) -> Vec<bool> {
        let (ring, remainders) = (self.free.ring(), self.remainders(columns));
        let mut numbers: FxHashMap<&[u32], u32> = remainders.iter().flat_map(Poly::monomials).map(|m| (m, 0)).collect();
        // With the largest monomials first, vectors whose leading monomials differ are in echelon form already.
        let mut monomials: Vec<&[u32]> = numbers.keys().copied().collect();
        tick(64 * monomials.len());
        monomials.sort_unstable_by(|a, b| ring.order().compare(b, a));
        numbers.extend(monomials.into_iter().zip(0..));
        let mut echelon = Echelon::new(ring.field(), numbers.len());
        let row = |f: &Poly| f.terms().map(|(c, m)| (numbers[m], c.clone())).collect::<Row<Scalar>>();
        remainders.iter().map(|f| echelon.insert(&row(f))).collect()
    }
}
