//! Showing that two presentations have isomorphic cokernels.
//!
//! Finitely generated modules that each map onto the other are isomorphic (Vasconcelos, 1969). The maps are sought
//! among random combinations of generators of the module of homomorphisms, and each one is checked exactly.

use super::{Submodule, Vector, placed};
use crate::algebra::{Domain, Poly, Random, local};

/// Combinations tried. Over `GF(2)` more than a quarter of all square matrices are invertible.
const TRIES: usize = 256;

impl Submodule {
    /// Whether an isomorphism between the two quotients was found. For graded and local modules the search fails only
    /// by bad luck; for others there is no known way to be sure.
    pub fn has_quotient_like(&self, other: &Submodule) -> bool {
        if self.equals(other) {
            return true;
        }
        let (first, second) = (self.pruned(), other.pruned());
        // Graded modules are isomorphic if they are so near the origin.
        let at_origin = local::is_local(&self.ring) || (first.graded().is_ok() && second.graded().is_ok());
        first.equals(&second) || (first.maps_onto(&second, at_origin) && second.maps_onto(&first, at_origin))
    }

    /// The matrices, row after row, that carry this module into `target`.
    fn homomorphisms(&self, target: &Submodule) -> Vec<Vector> {
        let (rows, count) = (target.rank(), self.generators.len());
        let matrix = self.matrix();
        let unit_times_matrix = |index: usize| {
            let (row, column) = (index / self.rank(), index % self.rank());
            let of_row = |i| if i == row { matrix.row(column).to_vec() } else { vec![self.ring.zero(); count] };
            (0..rows).flat_map(of_row).collect()
        };
        let targets = target.repeated(count);
        targets
            .spanned_by((0..rows * self.rank()).map(unit_times_matrix).collect())
            .syzygies_modulo(&targets)
            .generators
    }

    fn maps_onto(&self, target: &Submodule, at_origin: bool) -> bool {
        let (ring, size) = (&self.ring, target.rank() * self.rank());
        let maps = Submodule::new(ring, &self.relations, size, self.homomorphisms(target));
        let is_onto = |coefficients: Vec<Poly>| {
            let map = maps.combination(&coefficients);
            let column = |j: usize| map.iter().skip(j).step_by(self.rank()).cloned().collect();
            let image = target.sum(&target.spanned_by((0..self.rank()).map(column).collect()));
            if at_origin { image.rank_at_origin() == image.rank() } else { image.dimension() < 0 }
        };
        let count = maps.generators.len();
        let mut random = Random::from_input(&maps);
        // The generators come by degree, and a map of low degree is the likeliest to be onto everywhere.
        let combination = |round: usize| {
            let used = if at_origin { count } else { 1 + round % count.max(1) };
            (0..count).map(|j| ring.integer(&if j < used { random.between(-9, 10) } else { 0 }.into())).collect()
        };
        (0..count).map(|j| placed(ring, count, j, &ring.one())).chain((0..TRIES).map(combination)).any(is_onto)
    }
}
