//! The degrees of positions that make a submodule graded.

use super::{Column, Submodule};
use crate::algebra::runtime::tick;
use crate::algebra::{Degree, MathError, MathResult};

/// The basis vectors of the free modules in a chain of maps, numbered from the first map's target on. A nonzero entry
/// links its row to its column, whose degree is higher by that of the entry.
pub struct Links {
    /// For each basis vector, those that it is linked to, each with how much higher its degree is.
    neighbours: Vec<Vec<(usize, Degree)>>,
}

impl Links {
    /// Each map has a row for each column of the one before.
    pub fn of(maps: &[&Submodule]) -> Links {
        let mut neighbours = vec![Vec::new(); maps.first().map_or(0, |first| first.rank())];
        for map in maps {
            let first_row = neighbours.len() - map.rank();
            for column in map.columns() {
                let (node, mut rows) = (neighbours.len(), Vec::new());
                for (row, f) in column.entries() {
                    tick(16);
                    let degree = map.ring.multigrading().top_degree(f).expect("an entry is not zero");
                    rows.push((first_row + row, -&degree));
                    neighbours[first_row + row].push((node, degree));
                }
                neighbours.push(rows);
            }
        }
        Links { neighbours }
    }

    /// The sets of basis vectors that links join, each ascending.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.neighbours.len()];
        let mut components = Vec::new();
        for root in 0..is_seen.len() {
            let (mut component, mut pending) = (Vec::new(), vec![root]);
            while let Some(node) = pending.pop() {
                if !std::mem::replace(&mut is_seen[node], true) {
                    component.push(node);
                    pending.extend(self.neighbours[node].iter().map(|(other, _)| other));
                }
            }
            if !component.is_empty() {
                component.sort_unstable();
                components.push(component);
            }
        }
        components
    }

    /// The degrees that the links force, when the first of each component has degree `zero`. Links that contradict
    /// them are ignored.
    pub fn forced_degrees(&self, zero: &Degree) -> Vec<Degree> {
        let mut found: Vec<Option<Degree>> = vec![None; self.neighbours.len()];
        for root in 0..found.len() {
            let mut pending = vec![(root, zero.clone())];
            while let Some((node, degree)) = pending.pop() {
                if found[node].is_none() {
                    tick(8 * self.neighbours[node].len());
                    pending.extend(self.neighbours[node].iter().map(|(other, step)| (*other, &degree + step)));
                    found[node] = Some(degree);
                }
            }
        }
        found.into_iter().flatten().collect()
    }
}

impl Submodule {
    /// The weight of each of these degrees.
    pub fn weights(&self, degrees: &[Degree]) -> Vec<i128> {
        degrees.iter().map(|degree| self.ring.multigrading().weight(degree)).collect()
    }

    /// For each generator, the degree of a term of the greatest weight; 0 for the zero vector.
    pub fn column_degrees(&self) -> Vec<Degree> {
        let grading = self.ring.multigrading();
        let top = |column: &Column| {
            let degrees = column.entries().filter_map(|(i, f)| Some(&grading.top_degree(f)? + &self.degrees[i]));
            degrees.max_by_key(|degree| grading.weight(degree)).unwrap_or_else(|| grading.zero())
        };
        self.columns.iter().map(top).collect()
    }

    /// Whether all terms of a vector have one degree.
    pub fn is_homogeneous(&self, column: &Column) -> bool {
        let grading = self.ring.multigrading();
        let mut degrees = column.entries().map(|(i, f)| &grading.of_monomial(f.leading_monomial()) + &self.degrees[i]);
        column.entries().all(|(_, f)| grading.is_homogeneous(f))
            && degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    fn has_homogeneous_generators(&self) -> bool {
        self.columns.iter().all(|column| self.is_homogeneous(column))
    }

    fn has_homogeneous_relations(&self) -> bool {
        self.relations.iter().all(|f| self.ring.multigrading().is_homogeneous(f))
    }

    /// Whether the generators and the ring's relations are homogeneous as they stand, under the positions' degrees.
    pub fn is_homogeneous_as_given(&self) -> bool {
        self.has_homogeneous_relations() && self.has_homogeneous_generators()
    }

    /// Degrees that make the generators homogeneous: the given ones if they do. Otherwise the lowest degree is 0 among
    /// any positions that the generators link.
    fn fitting_degrees(&self) -> Option<Vec<Degree>> {
        if self.has_homogeneous_generators() {
            return Some(self.degrees.to_vec());
        }
        let (links, grading) = (Links::of(&[self]), self.ring.multigrading());
        let mut degrees = links.forced_degrees(&grading.zero());
        degrees.truncate(self.rank());
        for mut linked in links.components() {
            linked.retain(|&node| node < self.rank());
            if let Some(lowest) = linked.iter().map(|&i| degrees[i].clone()).min_by_key(|d| grading.weight(d)) {
                linked.iter().for_each(|&i| degrees[i] = &degrees[i] - &lowest);
            }
        }
        self.clone().with_degrees(degrees.clone()).has_homogeneous_generators().then_some(degrees)
    }

    /// The degrees to compute with: homogeneous input keeps a Gröbner basis computation small.
    pub(super) fn working_degrees(&self) -> Vec<Degree> {
        self.fitting_degrees().unwrap_or_else(|| self.degrees.to_vec())
    }

    /// The same module with homogeneous generators and relations, and degrees to match. The generators and the degrees
    /// stay as they are if they can.
    pub fn graded(&self) -> MathResult<Submodule> {
        if !self.has_homogeneous_relations() {
            let relations = Submodule::ideal(&self.ring, &[], &self.relations).graded().map_err(|_| {
                MathError::new("the ring's relations are not homogeneous, so it has no grading")
                    .with_hint("`homogenize` the ideal of relations")
            })?;
            return self.clone().with_relations(&relations.entries()).graded();
        }
        if self.has_homogeneous_generators() {
            return Ok(self.clone());
        }
        // The reduced basis of a graded module is homogeneous, and it does not depend on the generators.
        let reduced = self.tidied(&self.any_basis().columns());
        let degrees = reduced.fitting_degrees().or_else(|| self.fitting_degrees()).ok_or_else(|| self.not_graded())?;
        let given = self.clone().with_degrees(degrees.clone());
        Ok(if given.has_homogeneous_generators() { given } else { reduced.with_degrees(degrees) })
    }

    /// As [`graded`](Self::graded), if the positions can keep their degrees.
    pub fn graded_as_given(&self) -> Option<Submodule> {
        self.graded().ok().filter(|graded| graded.degrees == self.degrees)
    }

    /// As [`graded`](Self::graded), but where the whole grading does not fit, over the ring graded by its weights alone.
    pub fn graded_by_weight(&self) -> MathResult<Submodule> {
        match self.graded() {
            Err(_) if !self.ring.multigrading().is_by_weights() => {
                let degrees = self.weights(&self.degrees).into_iter().map(Degree::from).collect();
                Submodule { ring: self.ring.with_grading(self.ring.grading().to_vec()), degrees, ..self.clone() }
                    .graded()
            }
            graded => graded,
        }
    }

    fn not_graded(&self) -> MathError {
        match self.rank() {
            1 => MathError::new("the ideal is not homogeneous, and this needs a grading")
                .with_hint("use `homogenize(I, h)` with a new variable h, or an order with `weights` that fit"),
            _ => MathError::new("the module is not homogeneous, whatever degrees its positions are given")
                .with_hint("`homogenize` the entries, or use an order with `weights` that fit"),
        }
    }
}
