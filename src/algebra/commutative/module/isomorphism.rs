//! Showing that two presentations have isomorphic cokernels.
//!
//! Maps are sought among random combinations of generators of the module of homomorphisms, and each one is checked
//! exactly. For graded and local modules nearly every combination is as good as any. For others only special ones
//! serve, and no method is known that always finds them.

use super::{Column, Submodule, fitting_ideal};
use crate::algebra::fields::Sample;
use crate::algebra::groebner::local;
use crate::algebra::linalg::sparse::{Echelon, Row};
use crate::algebra::{Degree, Domain, FreeModule, PositionOrder, Random, Scalar};

/// The combinations tried at the origin over a large field, where nearly each one serves if any does.
const GENERAL_TRIES: usize = 16;
/// Over a field with fewer elements than this each summand may spoil a combination, and the search takes small steps.
const SMALL_FIELD: u32 = 1000;
const SMALL_STEPS: usize = 4096;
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
            let maps_onto = |a: &Submodule, b: &Submodule| a.homomorphisms(b, None).holds_map_onto(b.rank());
            return maps_onto(&first, &second) && maps_onto(&second, &first);
        }
        let (first, second) = (first.simplest(), second.simplest());
        let pairs = [(&first, &second), (&second, &first), (self, other), (other, self)];
        first.other_fitting_ideal(&second).is_none()
            && (first.is_known_by_fitting_ideals() || pairs.iter().any(|(source, target)| source.maps_as(target)))
    }

    fn fitting(&self, index: usize) -> Submodule {
        self.ideal_of(&fitting_ideal(&self.ring, &self.matrix(), index))
    }

    /// The number of a Fitting ideal in which the two quotients differ.
    pub fn other_fitting_ideal(&self, other: &Submodule) -> Option<usize> {
        (0..self.rank().max(other.rank())).rev().find(|&index| !self.fitting(index).equals(&other.fitting(index)))
    }

    /// Over a principal ideal domain the Fitting ideals give the invariant factors. Where each is zero or the whole
    /// ring the quotient is projective, and so free (Quillen and Suslin, 1976).
    fn is_known_by_fitting_ideals(&self) -> bool {
        let is_trivial = |ideal: Submodule| ideal.is_zero() || ideal.dimension() < 0;
        self.relations.is_empty() && (self.ring.width() == 1 || (0..self.rank()).all(|i| is_trivial(self.fitting(i))))
    }

    /// Whether a map of degree 0 onto the quotient by `target` was found. Both are graded and pruned. Generators of
    /// lower degree give maps of degree 0 only with entries that vanish at the origin.
    pub fn maps_onto_in_degree_zero(&self, target: &Submodule) -> bool {
        let maps = self.homomorphisms(target, Some(0));
        let graded = maps.columns.iter().zip(maps.column_degrees()).filter(|(_, degree)| degree.is_zero());
        maps.with_columns(graded.map(|(map, _)| map.clone()).collect()).holds_map_onto(target.rank())
    }

    /// Whether a combination of these homomorphisms was found that has full `rank` at the origin.
    fn holds_map_onto(&self, rank: usize) -> bool {
        let field = self.ring.field();
        let maps: Vec<Row<Scalar>> = self.values_at_origin().into_iter().filter(|map| !map.is_empty()).collect();
        let rank_of = |entries: &[Scalar]| {
            let mut echelon = Echelon::new(field, rank);
            entries.chunks(rank).filter(|image| echelon.insert(&Row::from_iter((0..).zip(image.to_vec())))).count()
        };
        if rank == 0 || maps.is_empty() {
            return rank == 0;
        }
        let is_small = field.cardinality().is_some_and(|size| size < SMALL_FIELD.into());
        let mut random = Random::from_input(&maps);
        let mut best = (0, vec![field.zero(); self.rank()]);
        (0..GENERAL_TRIES + if is_small { SMALL_STEPS } else { 0 }).any(|round| {
            let one = random.below(maps.len() as u64) as usize;
            let mut entries = best.1.clone();
            for map in if round < GENERAL_TRIES || round % 2 == 0 { &maps[..] } else { &maps[one..=one] } {
                let factor = field.sample(&mut random, SMALL_FIELD.into());
                map.iter().for_each(|(place, c)| field.add_product(&mut entries[*place as usize], &factor, c));
            }
            let found = rank_of(&entries);
            if found >= best.0 {
                best = (found, entries);
            }
            found == rank
        })
    }

    /// One of the homomorphisms to `target`, as a map between the free modules.
    fn as_map(&self, target: &Submodule, map: &Column) -> Submodule {
        let images = map.dense(&self.ring, self.rank() * target.rank());
        target.spanned_by((0..self.rank()).map(|j| images[j * target.rank()..][..target.rank()].to_vec()).collect())
    }

    fn random_member(&self, random: &mut Random) -> Column {
        let constant = |j| (j, self.ring.constant(self.ring.field().sample(random, 19)));
        self.apply(&(0..self.columns.len()).map(constant).collect())
    }

    /// Whether an isomorphism to the quotient by `target` was found. Maps of low degree are the likeliest.
    fn maps_as(&self, target: &Submodule) -> bool {
        let maps = self.homomorphisms(target, None);
        let basis = maps.basis_in(FreeModule::new(&maps.global_ring(), maps.rank(), PositionOrder::Top));
        let zeros: Vec<Degree> = vec![self.ring.multigrading().zero(); maps.rank()];
        let maps = maps.tidied(&basis.columns()).with_degrees(zeros);
        let is_isomorphism = |map: &Column| {
            let map = self.as_map(target, map);
            target.sum(&map).dimension() < 0 && map.syzygies_modulo(target).is_subset(self)
        };
        let by_weight: Vec<(i128, &Column)> =
            maps.weights(&maps.column_degrees()).into_iter().zip(&maps.columns).collect();
        let (mut random, mut low) = (Random::from_input(&maps), Vec::new());
        maps.columns.iter().any(is_isomorphism)
            || by_weight.chunk_by(|a, b| a.0 == b.0).any(|next| {
                low.extend(next.iter().map(|(_, map)| Column::clone(map)));
                (0..TRIES).any(|round| {
                    let some = low.iter().filter(|_| round % 2 == 0 || random.below(low.len() as u64) < 3).cloned();
                    is_isomorphism(&maps.with_columns(some.collect()).random_member(&mut random))
                })
            })
    }
}
