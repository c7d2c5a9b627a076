//! Faces as sets of points, from the facets that each point lies on.
//!
//! The facets of a face are the largest of its proper intersections with the polytope's facets. That needs no
//! arithmetic, and looks only at the facets that touch the face.

use super::Facet;
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::tick;

/// The indices of the points on a face, ascending.
pub type Face = Vec<usize>;

#[derive(Default)]
pub struct Incidence {
    /// For each point, the facets that it lies on.
    facets_at: Vec<Vec<usize>>,
    /// For each facet, how many points it shares with the face in hand. All are 0 between calls.
    shared: Vec<usize>,
}

impl Incidence {
    pub fn of(facets: &[Facet]) -> Incidence {
        Incidence::from_faces(facets.iter().map(|facet| &facet.vertices))
    }

    pub fn from_faces<'a>(facets: impl IntoIterator<Item = &'a Face>) -> Incidence {
        let mut incidence = Incidence::default();
        for (facet, points) in facets.into_iter().enumerate() {
            points.iter().for_each(|&point| incidence.add(point, facet));
        }
        incidence
    }

    pub fn add(&mut self, point: usize, facet: usize) {
        tick(2);
        self.facets_at.resize(self.facets_at.len().max(point + 1), Vec::new());
        self.shared.resize(self.shared.len().max(facet + 1), 0);
        self.facets_at[point].push(facet);
    }

    pub fn remove(&mut self, point: usize, facet: usize) {
        tick(self.facets_at[point].len());
        self.facets_at[point].retain(|&other| other != facet);
    }

    pub fn facets_at(&self, point: usize) -> &[usize] {
        self.facets_at.get(point).map_or(&[], Vec::as_slice)
    }

    /// The facets of a face of positive `dimension`, each with a facet of the polytope that cuts it out.
    pub fn facets_of(&mut self, face: &[usize], dimension: usize) -> Vec<(usize, Face)> {
        let mut touching = Vec::new();
        for &facet in face.iter().flat_map(|&point| &self.facets_at[point]) {
            if self.shared[facet] == 0 {
                touching.push(facet);
            }
            self.shared[facet] += 1;
        }
        let mut cuts: Vec<(usize, Face)> = Vec::new();
        // From here on `shared` holds 1 more than a facet's place among the cuts, or 0 if it is not worth one.
        for &facet in &touching {
            let count = std::mem::take(&mut self.shared[facet]);
            tick(4 * count);
            if (dimension..face.len()).contains(&count) {
                cuts.push((facet, Vec::with_capacity(count)));
                self.shared[facet] = cuts.len();
            }
        }
        for &point in face {
            for place in self.facets_at[point].iter().filter_map(|&facet| self.shared[facet].checked_sub(1)) {
                cuts[place].1.push(point);
            }
        }
        cuts.iter().for_each(|(facet, _)| self.shared[*facet] = 0);
        cuts.order_by_key(|(_, points)| std::cmp::Reverse(points.len()));
        let mut largest: Vec<(usize, Face)> = Vec::new();
        for (facet, points) in cuts {
            tick(4 * largest.len());
            if !largest.iter().any(|(_, larger)| is_subset(&points, larger)) {
                largest.push((facet, points));
            }
        }
        largest
    }

    /// The facets of a face that do not hold its first point. The pyramids over them, with that point as the apex,
    /// fill the face.
    pub fn bases_of(&mut self, face: &[usize], dimension: usize) -> Vec<Face> {
        let facets = self.facets_of(face, dimension).into_iter().map(|(_, points)| points);
        facets.filter(|points| points[0] != face[0]).collect()
    }

    /// Visits the simplices of a triangulation of a face, each joined to the `apexes`.
    pub fn triangulate(
        &mut self,
        face: &[usize],
        dimension: usize,
        apexes: &[usize],
        visit: &mut impl FnMut(&[usize]),
    ) {
        if face.len() == dimension + 1 {
            return visit(&[apexes, face].concat());
        }
        let apexes = [apexes, &face[..1]].concat();
        for base in self.bases_of(face, dimension) {
            self.triangulate(&base, dimension - 1, &apexes, visit);
        }
    }
}

fn is_subset(small: &[usize], large: &[usize]) -> bool {
    small.iter().all(|point| large.binary_search(point).is_ok())
}
