//! The degrees of positions that make a submodule graded.

use super::{Submodule, Vector};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{MathError, MathResult, Poly};

fn as_degree(value: i128) -> u32 {
    monomial::exponent(value.try_into().unwrap_or(u64::MAX))
}

impl Submodule {
    fn term_degrees<'a>(&'a self, vector: &'a [Poly], degrees: &'a [u32]) -> impl Iterator<Item = i128> + 'a {
        let of_entry = move |(f, &shift): (&'a Poly, &u32)| {
            tick(1 + f.len());
            f.monomials().map(move |m| self.ring.weighted_degree(m) as i128 + i128::from(shift))
        };
        vector.iter().zip(degrees).flat_map(of_entry)
    }

    /// The largest degree of a term, when the positions have these `degrees`; 0 for the zero vector.
    pub fn top_degree(&self, vector: &[Poly], degrees: &[u32]) -> u32 {
        as_degree(self.term_degrees(vector, degrees).max().unwrap_or(0))
    }

    /// Whether all terms of a vector have one degree.
    pub fn is_homogeneous(&self, vector: &[Poly]) -> bool {
        let mut degrees = self.term_degrees(vector, &self.degrees);
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    pub(super) fn has_homogeneous_generators(&self) -> bool {
        self.generators.iter().all(|vector| self.is_homogeneous(vector))
    }

    /// Degrees that make the generators homogeneous: the given ones if they do. Otherwise the least degree is 0 among
    /// any positions that the generators link.
    fn fitting_degrees(&self) -> Option<Vec<u32>> {
        if self.has_homogeneous_generators() {
            return Some(self.degrees.clone());
        }
        let mut degrees = vec![0; self.rank()];
        let mut found: Vec<Option<i128>> = vec![None; self.rank()];
        let mut unused: Vec<&Vector> = self.generators.iter().collect();
        while let Some(root) = found.iter().position(Option::is_none) {
            let linked = self.spread_degree(root, &mut found, &mut unused);
            let least = linked.iter().filter_map(|&i| found[i]).min()?;
            linked.iter().for_each(|&i| degrees[i] = as_degree(found[i].unwrap_or(least) - least));
        }
        let shifted = self.clone().with_degrees(degrees);
        shifted.has_homogeneous_generators().then_some(shifted.degrees)
    }

    /// Gives `root` degree 0, and each position that generators link to it the degree they force. Lists them all.
    fn spread_degree(&self, root: usize, found: &mut [Option<i128>], unused: &mut Vec<&Vector>) -> Vec<usize> {
        let degree = |f: &Poly| self.ring.weighted_degree(f.leading_monomial()) as i128;
        found[root] = Some(0);
        let (mut linked, mut pending) = (Vec::new(), vec![(root, 0)]);
        while let Some((position, shift)) = pending.pop() {
            linked.push(position);
            tick(unused.len());
            for vector in unused.extract_if(.., |vector| !vector[position].is_zero()) {
                for (other, entry) in vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                    if found[other].is_none() {
                        let forced = shift + degree(&vector[position]) - degree(entry);
                        found[other] = Some(forced);
                        pending.push((other, forced));
                    }
                }
            }
        }
        linked
    }

    /// The degrees to compute with: homogeneous input keeps a Gröbner basis computation small.
    pub(super) fn working_degrees(&self) -> Vec<u32> {
        self.fitting_degrees().unwrap_or_else(|| self.degrees.clone())
    }

    /// The same module with homogeneous generators and relations, and degrees to match. The generators stay as they
    /// are if they can.
    pub fn graded(&self) -> MathResult<Submodule> {
        if self.relations.iter().any(|f| !self.ring.is_homogeneous(f)) {
            let relations = Submodule::ideal(&self.ring, &[], &self.relations).graded().map_err(|_| {
                MathError::new("the ring's relations are not homogeneous, so it has no grading")
                    .with_hint("`homogenize` the ideal of relations")
            })?;
            return Submodule { relations: relations.generators.concat().into(), ..self.clone() }.graded();
        }
        if self.has_homogeneous_generators() {
            return Ok(self.clone());
        }
        // The reduced basis of a graded module is homogeneous, and it does not depend on the generators.
        let reduced = self.tidied(self.any_basis().vectors());
        let degrees = reduced.fitting_degrees().or_else(|| self.fitting_degrees()).ok_or_else(|| self.not_graded())?;
        let given = self.clone().with_degrees(degrees.clone());
        Ok(if given.has_homogeneous_generators() { given } else { reduced.with_degrees(degrees) })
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
