//! Showing that two presentations have isomorphic cokernels.
//!
//! Maps are sought among random combinations of generators of the module of homomorphisms, and each one is checked
//! exactly. For graded and local modules nearly every combination is as good as any. For others only special ones
//! serve, and no method is known that always finds them.

use super::{Submodule, Vector, fitting_ideal};
use crate::algebra::fields::Sample;
use crate::algebra::groebner::local;
use crate::algebra::{Domain, FreeModule, Poly, PositionOrder, Random};

/// The combinations tried at the origin. Over `GF(2)` each summand leaves a chance of about a half.
const TRIES_AT_ORIGIN: usize = 4096;
/// The combinations tried for each bound on the degree, where each costs a Gröbner basis.
const TRIES: usize = 48;

impl Submodule {
    /// Whether an isomorphism between the two quotients was found.
    pub fn has_quotient_like(&self, other: &Submodule) -> bool {
        if self.equals(other) {
            return true;
        }
        let (first, second) = (self.pruned(), other.pruned());
        if first.equals(&second) {
            return true;
        }
        // Graded modules are isomorphic if they are so near the origin, and so are any that each map onto the other
        // (Vasconcelos, 1969).
        if local::is_local(&self.ring) || (first.graded().is_ok() && second.graded().is_ok()) {
            return first.maps_onto_at_origin(&second) && second.maps_onto_at_origin(&first);
        }
        let (first, second) = (first.simplest(), second.simplest());
        let pairs = [(&first, &second), (&second, &first), (self, other), (other, self)];
        first.other_fitting_ideal(&second).is_none()
            && (first.is_known_by_fitting_ideals() || pairs.iter().any(|(source, target)| source.maps_as(target)))
    }

    fn fitting(&self, index: usize) -> Submodule {
        Submodule::ideal(&self.ring, &self.relations, &fitting_ideal(&self.ring, &self.matrix(), index))
    }

    /// The number of a Fitting ideal in which the two quotients differ.
    pub(super) fn other_fitting_ideal(&self, other: &Submodule) -> Option<usize> {
        (0..self.rank().max(other.rank())).rev().find(|&index| !self.fitting(index).equals(&other.fitting(index)))
    }

    /// Over a principal ideal domain the Fitting ideals give the invariant factors. Where each is zero or the whole
    /// ring the quotient is projective, and so free (Quillen and Suslin, 1976).
    fn is_known_by_fitting_ideals(&self) -> bool {
        let is_trivial = |ideal: Submodule| ideal.is_zero() || ideal.dimension() < 0;
        self.relations.is_empty() && (self.ring.width() == 1 || (0..self.rank()).all(|i| is_trivial(self.fitting(i))))
    }

    /// Without the positions that constants in a basis make needless.
    fn simplest(self) -> Submodule {
        let smaller = self.tidied(self.global_basis().vectors()).pruned();
        if smaller.rank() < self.rank() { smaller.simplest() } else { self }
    }

    /// The matrices, row after row, that carry this module into `target`.
    fn homomorphisms(&self, target: &Submodule) -> Submodule {
        let (rows, count) = (target.rank(), self.generators.len());
        let matrix = self.matrix();
        let unit_times_matrix = |index: usize| {
            let (row, column) = (index / self.rank(), index % self.rank());
            let of_row = |i| if i == row { matrix.row(column).to_vec() } else { vec![self.ring.zero(); count] };
            (0..rows).flat_map(of_row).collect()
        };
        let targets = target.repeated(count);
        targets.spanned_by((0..rows * self.rank()).map(unit_times_matrix).collect()).syzygies_modulo(&targets)
    }

    /// The span of the columns of one of the homomorphisms to `target`.
    fn columns(&self, target: &Submodule, map: &[Poly]) -> Submodule {
        let column = |j: usize| map.iter().skip(j).step_by(self.rank()).cloned().collect();
        target.spanned_by((0..self.rank()).map(column).collect())
    }

    fn random_member(&self, random: &mut Random) -> Vector {
        let constant = |_| self.ring.constant(self.ring.field().sample(random, 19));
        self.combination(&self.generators.iter().map(constant).collect::<Vec<_>>())
    }

    /// The values of the generators at the origin, where they are not zero.
    fn at_origin(&self) -> Submodule {
        let origin = vec![0; self.ring.width()];
        let value = |vector: &Vector| vector.iter().map(|f| f.filter(|m| *m == origin)).collect();
        self.spanned_by(self.generators.iter().map(value).filter(|v: &Vector| !super::is_zero(v)).collect())
    }

    fn maps_onto_at_origin(&self, target: &Submodule) -> bool {
        let (maps, relations) = (self.homomorphisms(target).at_origin(), target.at_origin());
        let mut random = Random::from_input(&maps);
        let image = |map: Vector| relations.sum(&self.columns(target, &map));
        (0..TRIES_AT_ORIGIN).any(|_| image(maps.random_member(&mut random)).rank_at_origin() == target.rank())
    }

    /// Whether an isomorphism to the quotient by `target` was found. Maps of low degree are the likeliest.
    fn maps_as(&self, target: &Submodule) -> bool {
        let maps = self.homomorphisms(target);
        let basis = maps.basis_in(FreeModule::new(&maps.global_ring(), maps.rank(), PositionOrder::Top));
        let maps = maps.tidied(basis.vectors()).with_degrees(vec![0; maps.rank()]);
        let is_isomorphism = |map: &Vector| {
            let columns = self.columns(target, map);
            target.sum(&columns).dimension() < 0 && columns.syzygies_modulo(target).is_subset(self)
        };
        let degree = |map: &Vector| maps.top_degree(map, maps.degrees());
        let (mut random, mut low) = (Random::from_input(&maps), Vec::new());
        maps.generators.iter().any(is_isomorphism)
            || maps.generators.chunk_by(|a, b| degree(a) == degree(b)).any(|next| {
                low.extend_from_slice(next);
                (0..TRIES).any(|round| {
                    let some = low.iter().filter(|_| round % 2 == 0 || random.below(low.len() as u64) < 3).cloned();
                    is_isomorphism(&maps.spanned_by(some.collect()).random_member(&mut random))
                })
            })
    }
}
