//! Submodules of free modules (Greuel and Pfister, chapter 2).
//!
//! Vectors are encoded by [`FreeModule`](crate::algebra::FreeModule), so their bases come from the engine that serves
//! ideals. Localisation is exact, so whatever yields generators is computed under a global order, and only tests use
//! the ring's own.

mod bases;
mod colon;
mod column;
mod generators;
mod grading;
mod isomorphism;
mod operations;
mod projection;
mod prune;
mod size;
mod tensor;
#[cfg(test)]
pub mod tests;
pub mod verify;

use std::sync::Arc;

pub use bases::ModuleBasis;
pub use column::{Column, transpose};
pub use grading::Links;
pub use operations::fitting_ideal;
pub use prune::{SparseMap, cancel_constants, columns_over};

use crate::algebra::{Degree, Domain, Matrix, Poly, PolyRing};

pub type Vector = Vec<Poly>;

/// A submodule of a free module over `ring` modulo `relations`. An ideal is one of rank 1. With its generators as
/// listed, it is also the map to that free module which has them as columns.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Submodule {
    ring: PolyRing,
    relations: Arc<[Poly]>,
    /// The degree of each position.
    degrees: Arc<[Degree]>,
    columns: Vec<Column>,
}

pub fn scale(ring: &PolyRing, factor: &Poly, vector: &[Poly]) -> Vector {
    vector.iter().map(|entry| ring.mul(factor, entry)).collect()
}

impl Submodule {
    /// The span of vectors with `rank` entries each. Every position has degree 0.
    pub fn new(ring: &PolyRing, relations: &[Poly], rank: usize, generators: Vec<Vector>) -> Submodule {
        let degrees = vec![ring.multigrading().zero(); rank].into();
        Submodule { ring: ring.clone(), relations: relations.into(), degrees, columns: Vec::new() }
            .spanned_by(generators)
    }

    pub fn ideal(ring: &PolyRing, relations: &[Poly], generators: &[Poly]) -> Submodule {
        let columns = generators.iter().map(|f| Column::single(0, f.clone())).collect();
        Submodule::new(ring, relations, 1, Vec::new()).with_columns(columns)
    }

    pub fn image(ring: &PolyRing, relations: &[Poly], matrix: &Matrix) -> Submodule {
        let columns = (0..matrix.columns()).map(|j| Column::from_dense(&matrix.column(j))).collect();
        Submodule::new(ring, relations, matrix.rows(), Vec::new()).with_columns(columns)
    }

    /// Another submodule of the same free module.
    pub fn spanned_by(&self, generators: Vec<Vector>) -> Submodule {
        debug_assert!(generators.iter().all(|vector| vector.len() == self.rank()));
        self.with_columns(generators.iter().map(|vector| Column::from_dense(vector)).collect())
    }

    /// The same, from sparse vectors.
    pub fn with_columns(&self, columns: Vec<Column>) -> Submodule {
        let Submodule { ring, relations, degrees, .. } = self;
        Submodule { ring: ring.clone(), relations: relations.clone(), degrees: degrees.clone(), columns }
    }

    /// A submodule of another free module over the same ring, whose positions have these `degrees`.
    pub fn sibling(&self, degrees: Vec<Degree>, columns: Vec<Column>) -> Submodule {
        Submodule { ring: self.ring.clone(), relations: self.relations.clone(), degrees: degrees.into(), columns }
    }

    pub fn with_degrees(self, degrees: Vec<Degree>) -> Submodule {
        debug_assert_eq!(degrees.len(), self.rank());
        Submodule { degrees: degrees.into(), ..self }
    }

    /// The same generators over the quotient by other relations.
    pub fn with_relations(self, relations: &[Poly]) -> Submodule {
        Submodule { relations: relations.into(), ..self }
    }

    /// The free module that this one lies in.
    pub fn ambient(&self) -> Submodule {
        self.with_columns((0..self.rank()).map(|i| Column::single(i, self.ring.one())).collect())
    }

    /// The zero submodule of the same free module.
    pub fn zero(&self) -> Submodule {
        self.with_columns(Vec::new())
    }

    /// An ideal of the same ring.
    pub fn ideal_of(&self, generators: &[Poly]) -> Submodule {
        Submodule::ideal(&self.ring, &self.relations, generators)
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

    pub fn degrees(&self) -> &[Degree] {
        &self.degrees
    }

    /// The generators.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The generators, written out with their zeros.
    pub fn generators(&self) -> Vec<Vector> {
        self.columns.iter().map(|column| column.dense(&self.ring, self.rank())).collect()
    }

    /// The nonzero entries of the generators. For an ideal, they generate it.
    pub fn entries(&self) -> Vec<Poly> {
        self.columns.iter().flat_map(Column::entries).map(|(_, f)| f.clone()).collect()
    }

    /// The generators as columns.
    pub fn matrix(&self) -> Matrix {
        let mut matrix = Matrix::from_fn(self.rank(), self.columns.len(), |_, _| self.ring.zero());
        for (j, column) in self.columns.iter().enumerate() {
            column.entries().for_each(|(i, f)| matrix[(i, j)] = f.clone());
        }
        matrix
    }

    /// Each relation of the ring at each position.
    pub fn relation_vectors(&self) -> Vec<Vector> {
        self.with_columns(self.relation_columns().collect()).generators()
    }

    fn relation_columns(&self) -> impl Iterator<Item = Column> {
        (0..self.rank()).flat_map(|i| self.relations.iter().map(move |f| Column::single(i, f.clone())))
    }

    /// The preimage in the free module over the ring without relations, which has the same quotient.
    pub fn without_relations(&self) -> Submodule {
        self.with_columns(self.columns.iter().cloned().chain(self.relation_columns()).collect()).with_relations(&[])
    }
}
