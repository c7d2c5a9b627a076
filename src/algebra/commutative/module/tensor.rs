//! Tensor products with a quotient `N = G/B` of a free module.
//!
//! For a free module `F`, the product `F ⊗ N` is a quotient of `F ⊗ G`. There the position `a * rank(G) + b` belongs
//! to the basis vectors `a` of `F` and `b` of `G`.

use rustc_hash::FxHashMap;

use super::{Column, Submodule, transpose};
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Degree, Poly};

impl Submodule {
    /// The relations of `F ⊗ N`, where this is `B` and the basis of `F` has these `degrees`.
    pub fn repeated(&self, degrees: &[Degree]) -> Submodule {
        let count = degrees.len().saturating_mul(self.rank() + self.columns.len());
        reserve(count.saturating_mul(64));
        tick(8 * count);
        let sums = degrees.iter().flat_map(|outer| self.degrees.iter().map(move |inner| outer + inner));
        let copy = |a: usize| self.columns.iter().map(move |column| column.moved(|b| a * self.rank() + b));
        self.sibling(sums.collect(), (0..degrees.len()).flat_map(copy).collect())
    }

    /// The columns of `map ⊗ N`, where this is `B`. They are reduced modulo `B`, which leaves many of them zero.
    pub fn tensor_columns(&self, map: &[Column]) -> Vec<Column> {
        let rank = self.rank();
        let (mut numbers, mut singles) = (FxHashMap::<&Poly, usize>::default(), Vec::new());
        for (_, f) in map.iter().flat_map(Column::entries) {
            numbers.entry(f).or_insert_with(|| {
                singles.extend((0..rank).map(|b| Column::single(b, f.clone())));
                singles.len() - rank
            });
        }
        let basis = self.global_basis();
        let sorted = |remainder: &Poly| basis.column(remainder).map(|f| self.ring.reorder(f));
        let reduced: Vec<Column> = basis.remainders(&singles).iter().map(sorted).collect();
        let mut columns = Vec::new();
        for (column, b) in map.iter().flat_map(|column| (0..rank).map(move |b| (column, b))) {
            let blocks = column.entries().map(|(a, f)| (a * rank, &reduced[numbers[f] + b]));
            let entries = blocks.flat_map(|(start, block)| block.entries().map(move |(i, f)| (start + i, f.clone())));
            columns.push(entries.collect());
        }
        columns
    }

    /// The homomorphisms from the quotient by this module to that by `target`, each as the images of the basis vectors
    /// one after another. A `bound` is as for [`preimage`](Self::preimage).
    pub(super) fn homomorphisms(&self, target: &Submodule, bound: Option<i128>) -> Submodule {
        let dual = |degrees: &[Degree]| target.repeated(&degrees.iter().map(|degree| -degree).collect::<Vec<_>>());
        let (maps, on_relations) = (dual(&self.degrees), dual(&self.column_degrees()));
        let restriction = on_relations.with_columns(target.tensor_columns(&transpose(&self.columns, self.rank())));
        restriction.preimage(&on_relations, maps.degrees.to_vec(), bound)
    }
}
