//! What a walk through the faces gives: their numbers, and the volume.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::incidence::{Face, Incidence};
use super::{Point, Polytope, factorial};
use crate::algebra::arith::Rationals;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer, Rational};

impl Polytope {
    /// The number of faces of each dimension, from the vertices to the facets.
    pub fn f_vector(&self) -> Vec<Integer> {
        let dimension = self.dimension().max(0) as usize;
        if self.vertices.len() == dimension + 1 {
            return (1..=dimension).map(|size| Integer::binomial(&self.vertices.len().into(), size as u64)).collect();
        }
        let mut incidence = Incidence::of(&self.facets);
        let mut faces = BTreeSet::from([Face::from_iter(0..self.vertices.len())]);
        let mut counts = vec![Integer::ZERO; dimension];
        for above in (1..=dimension).rev() {
            let mut below = BTreeSet::new();
            for face in &faces {
                below.extend(incidence.facets_of(face, above).into_iter().map(|(_, points)| points));
            }
            counts[above - 1] = below.len().into();
            faces = below;
        }
        counts
    }

    /// The Euclidean volume in the whole space.
    pub fn volume(&self) -> Rational {
        if !self.is_full_dimensional() {
            return Rational::ZERO;
        }
        let incidence = Incidence::of(&self.facets);
        let mut pyramids = Pyramids { vertices: &self.vertices, incidence, known: FxHashMap::default() };
        let whole = pyramids.measure((0..self.vertices.len()).collect(), self.ambient);
        &whole.volume / &factorial(self.ambient).into()
    }
}

/// A face is a union of pyramids over some of its facets. Each face is measured once, however many others it lies in
/// (Büeler, Enge and Fukuda, 2000).
struct Pyramids<'a> {
    vertices: &'a [Point],
    incidence: Incidence,
    known: FxHashMap<Face, Rc<Measure>>,
}

struct Measure {
    /// An echelon basis of the face's directions: each pivot with its row, which starts with 1 there.
    directions: Vec<(usize, Rc<[Rational]>)>,
    /// The volume of the face's projection to the pivot coordinates, times the factorial of its dimension.
    volume: Rational,
}

impl Pyramids<'_> {
    fn measure(&mut self, face: Face, dimension: usize) -> Rc<Measure> {
        if dimension == 0 {
            return Rc::new(Measure { directions: Vec::new(), volume: Rational::ONE });
        }
        if let Some(known) = self.known.get(&face) {
            return known.clone();
        }
        let mut whole = Measure { directions: Vec::new(), volume: Rational::ZERO };
        for base in self.incidence.bases_of(&face, dimension) {
            let (apex, corner) = (&self.vertices[face[0]], &self.vertices[base[0]]);
            let base = self.measure(base, dimension - 1);
            let mut rise: Vec<Rational> = apex.iter().zip(corner).map(|(a, b)| a - b).collect();
            for (pivot, row) in &base.directions {
                tick(8 * row.len());
                let factor = -&rise[*pivot];
                Rationals.add_multiple(&mut rise, &factor, row);
            }
            let pivot = rise.iter().position(|x| !x.is_zero()).expect("the apex is not in the span of the base");
            whole.volume = whole.volume + &base.volume * &rise[pivot].abs();
            if whole.directions.is_empty() {
                whole.directions = base.directions.clone();
                whole.directions.push((pivot, rise.iter().map(|x| x / &rise[pivot]).collect()));
            }
        }
        self.known.entry(face).or_insert(Rc::new(whole)).clone()
    }
}
