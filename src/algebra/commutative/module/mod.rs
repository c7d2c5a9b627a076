//! Submodules of free modules (Greuel and Pfister, chapter 2).
//!
//! Vectors are encoded by [`FreeModule`], so their bases come from the engine that serves ideals. Localisation is
//! exact, so whatever yields generators is computed under a global order, and only tests use the ring's own.

mod generators;
mod grading;
mod isomorphism;
mod operations;
mod prune;
#[cfg(test)]
pub mod tests;
pub mod verify;

use std::sync::Arc;

pub use operations::fitting_ideal;
pub use prune::{SparseMap, cancel_constants, to_matrix};

use crate::algebra::commutative::ideal;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::poly::hilbert;
use crate::algebra::{
    Domain, FreeModule, Integer, MathError, MathResult, Matrix, Order, Poly, PolyRing, PositionOrder,
};

pub type Vector = Vec<Poly>;

/// A submodule of a free module over `ring` modulo `relations`. An ideal is one of rank 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Submodule {
    ring: PolyRing,
    relations: Arc<[Poly]>,
    /// The degree of each position.
    degrees: Vec<u32>,
    generators: Vec<Vector>,
}

/// A basis of encoded vectors, with the encoding.
pub struct ModuleBasis {
    pub free: FreeModule,
    pub basis: Arc<Basis>,
}

impl ModuleBasis {
    pub fn vectors(&self) -> Vec<Vector> {
        self.basis.elements().iter().map(|g| self.free.decode(g)).collect()
    }

    /// The encoded normal forms.
    fn remainders(&self, vectors: &[Vector]) -> Vec<Poly> {
        self.basis.reduce_all(&vectors.iter().map(|v| self.free.encode(v)).collect::<Vec<_>>())
    }

    /// For each position, the leading monomials that lie there.
    pub fn leading_ideals(&self) -> Vec<Vec<Vec<u32>>> {
        let mut ideals = vec![Vec::new(); self.free.rank()];
        for m in self.basis.leading_monomials() {
            ideals[self.free.position(&m)].push(m[..self.free.base().width()].to_vec());
        }
        ideals
    }

    /// The encoded monomials outside the leading module, ascending.
    pub fn standard_monomials(&self) -> MathResult<Vec<Poly>> {
        let (base, ring) = (self.free.base(), self.free.ring());
        let mut standard = Vec::new();
        for (position, leading) in self.leading_ideals().iter().enumerate() {
            let leading = Basis::new(base, leading.iter().map(|m| base.monomial(m)).collect());
            let outside = ideal::standard_monomials(&leading)
                .map_err(|_| MathError::new("the quotient has infinite dimension over the field"))?;
            standard.extend(outside.iter().map(|m| self.free.at(m, position)));
        }
        standard.sort_by(|a, b| ring.order().compare(a, b));
        Ok(standard.iter().map(|m| ring.monomial(m)).collect())
    }
}

pub fn is_zero(vector: &[Poly]) -> bool {
    vector.iter().all(Poly::is_zero)
}

pub fn scale(ring: &PolyRing, factor: &Poly, vector: &[Poly]) -> Vector {
    vector.iter().map(|entry| ring.mul(factor, entry)).collect()
}

/// The vector with `entry` at one position and zero elsewhere.
fn placed(ring: &PolyRing, rank: usize, position: usize, entry: &Poly) -> Vector {
    (0..rank).map(|i| if i == position { entry.clone() } else { ring.zero() }).collect()
}

impl Submodule {
    /// The span of vectors with `rank` entries each. Every position has degree 0.
    pub fn new(ring: &PolyRing, relations: &[Poly], rank: usize, generators: Vec<Vector>) -> Submodule {
        debug_assert!(generators.iter().all(|vector| vector.len() == rank));
        Submodule { ring: ring.clone(), relations: relations.into(), degrees: vec![0; rank], generators }
    }

    pub fn ideal(ring: &PolyRing, relations: &[Poly], generators: &[Poly]) -> Submodule {
        Submodule::new(ring, relations, 1, generators.iter().map(|f| vec![f.clone()]).collect())
    }

    pub fn image(ring: &PolyRing, relations: &[Poly], matrix: &Matrix) -> Submodule {
        Submodule::new(ring, relations, matrix.rows(), (0..matrix.columns()).map(|j| matrix.column(j)).collect())
    }

    /// Another submodule of the same free module.
    pub fn spanned_by(&self, generators: Vec<Vector>) -> Submodule {
        let Submodule { ring, relations, degrees, .. } = self;
        Submodule { ring: ring.clone(), relations: relations.clone(), degrees: degrees.clone(), generators }
    }

    pub fn with_degrees(self, degrees: Vec<u32>) -> Submodule {
        debug_assert_eq!(degrees.len(), self.rank());
        Submodule { degrees, ..self }
    }

    /// The free module that this one lies in.
    pub fn ambient(&self) -> Submodule {
        self.spanned_by((0..self.rank()).map(|i| placed(&self.ring, self.rank(), i, &self.ring.one())).collect())
    }

    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    pub fn relations(&self) -> &[Poly] {
        &self.relations
    }

    /// The number of entries in a vector.
    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    pub fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    pub fn generators(&self) -> &[Vector] {
        &self.generators
    }

    /// The generators as columns.
    pub fn matrix(&self) -> Matrix {
        Matrix::from_columns(self.rank(), &self.generators)
    }

    /// Each relation of the ring at each position.
    pub fn relation_vectors(&self) -> Vec<Vector> {
        let at = |i| self.relations.iter().map(move |f| placed(&self.ring, self.rank(), i, f));
        (0..self.rank()).flat_map(at).collect()
    }

    fn spanning(&self) -> Vec<Vector> {
        [self.generators.clone(), self.relation_vectors()].concat()
    }

    /// The preimage in the free module over the ring without relations, which has the same quotient.
    pub fn without_relations(&self) -> Submodule {
        Submodule { relations: Arc::new([]), ..self.spanned_by(self.spanning()) }
    }

    /// The ring under a global order that starts with its degree.
    fn global_ring(&self) -> PolyRing {
        self.ring.with_order(Order::weighted(&self.ring.grading().iter().map(|&w| w.into()).collect::<Vec<_>>()))
    }

    /// The basis under the order of `free`. It includes what the relations contribute.
    pub fn basis_in(&self, free: FreeModule) -> ModuleBasis {
        let encoded: Vec<Poly> = self.spanning().iter().map(|vector| free.encode(vector)).collect();
        ModuleBasis { basis: groebner::basis(free.ring(), &encoded), free }
    }

    /// The basis under the ring's order, and then by position.
    pub fn top_basis(&self) -> ModuleBasis {
        self.basis_in(FreeModule::new(&self.ring, self.rank(), PositionOrder::Top))
    }

    /// For each position, monomials that generate its leading ideal over the polynomial ring.
    pub fn leading_ideals(&self) -> Vec<Vec<Vec<u32>>> {
        if self.rank() == 1 && self.relations.is_empty() && self.generators.iter().all(|v| v[0].len() <= 1) {
            return vec![self.generators.iter().flat_map(|v| v[0].monomials()).map(<[u32]>::to_vec).collect()];
        }
        self.global_basis().leading_ideals()
    }

    fn basis_over(&self, base: &PolyRing) -> ModuleBasis {
        self.basis_in(match self.rank() {
            1 => FreeModule::unlabelled(base),
            _ => FreeModule::graded(base, self.working_degrees(), 0, PositionOrder::Top),
        })
    }

    /// A basis over the polynomial ring, whatever the ring's order.
    pub fn global_basis(&self) -> ModuleBasis {
        self.basis_over(&self.global_ring())
    }

    /// A basis that decides membership.
    fn any_basis(&self) -> ModuleBasis {
        if self.ring.order().is_global() { self.global_basis() } else { self.basis_over(&self.ring) }
    }

    /// The index of the first of `vectors` that lies outside.
    pub fn first_outside(&self, vectors: &[Vector]) -> Option<usize> {
        if vectors.iter().all(|vector| is_zero(vector)) || vectors == self.generators {
            return None;
        }
        self.any_basis().remainders(vectors).iter().position(|remainder| !remainder.is_zero())
    }

    pub fn contains(&self, vector: &[Poly]) -> bool {
        self.first_outside(&[vector.to_vec()]).is_none()
    }

    pub fn is_subset(&self, other: &Submodule) -> bool {
        other.first_outside(&self.generators).is_none()
    }

    pub fn equals(&self, other: &Submodule) -> bool {
        self.rank() == other.rank() && self.is_subset(other) && other.is_subset(self)
    }

    pub fn is_zero(&self) -> bool {
        self.is_subset(&self.spanned_by(Vec::new()))
    }

    /// The Krull dimension of the quotient; -1 if that is zero.
    pub fn dimension(&self) -> i64 {
        let dimension = |leading: &Vec<_>| hilbert::independent_set(self.ring.width(), leading).map(|free| free.len());
        self.any_basis().leading_ideals().iter().filter_map(dimension).max().map_or(-1, |dimension| dimension as i64)
    }

    /// The degree of the quotient, each variable of degree 1: the sum over the positions of full dimension.
    pub fn degree(&self) -> Integer {
        let plain =
            Submodule::new(&self.ring.with_grading(vec![1; self.ring.width()]), &[], self.rank(), self.spanning());
        let width = self.ring.width();
        let ideals = plain.any_basis().leading_ideals();
        let dimension = |leading: &Vec<_>| hilbert::independent_set(width, leading).map(|free| free.len());
        let highest = ideals.iter().filter_map(dimension).max();
        let largest = ideals.iter().filter(|leading| dimension(leading) == highest);
        largest.fold(Integer::ZERO, |sum, leading| sum + hilbert::degree(width, leading))
    }

    /// The same free module, spanned by `vectors` in any order, with entries reduced by the relations and no zeros.
    fn tidied(&self, vectors: impl IntoIterator<Item = Vector>) -> Submodule {
        let relations =
            (!self.relations.is_empty()).then(|| groebner::basis_under(&self.global_ring(), &self.relations));
        let tidy = |vector: Vector| {
            let reduced = relations.as_ref().map(|relations| relations.reduce_all(&vector)).unwrap_or(vector);
            reduced.iter().map(|entry| self.ring.reorder(entry)).collect::<Vector>()
        };
        self.spanned_by(vectors.into_iter().map(tidy).filter(|vector| !is_zero(vector)).collect())
    }
}
