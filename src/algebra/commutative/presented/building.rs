//! Twists, sums, tensor products and powers, each written down from presentations (Eisenbud, *Commutative Algebra*,
//! appendix A2).

use super::{Origin, Presented};
use crate::algebra::arith::combinatorics::subsets;
use crate::algebra::commutative::module::{Column, Submodule};
use crate::algebra::runtime::{exceed, tick};
use crate::algebra::{Degree, Domain, Integer, MathResult};

const MAX_GENERATORS: u32 = 10_000_000;

impl Presented {
    /// `M(shift)`, whose piece of degree `d` is that of `M` of degree `shift + d`.
    pub fn twisted(&self, shift: &Degree) -> MathResult<Presented> {
        self.require_graded()?;
        let lowered = |part: &Submodule| part.clone().with_degrees(part.degrees().iter().map(|d| d - shift).collect());
        let inner = lowered(self.inner());
        let origin = match &self.origin {
            Origin::Cokernel { .. } => Origin::Cokernel { inner },
            Origin::Image { outer, .. } => Origin::Image { inner, outer: lowered(outer) },
            Origin::Homology { map, target, .. } => {
                Origin::Homology { inner, map: lowered(map), target: lowered(target) }
            }
        };
        Ok(Presented { origin, is_graded: true })
    }

    pub fn direct_sum(&self, others: &[&Presented]) -> Presented {
        let (mut degrees, mut columns) = (Vec::new(), Vec::new());
        let mut is_graded = true;
        for summand in std::iter::once(self).chain(others.iter().copied()) {
            let relations = summand.relations();
            columns.extend(relations.columns().iter().map(|column| column.moved(|i| degrees.len() + i)));
            degrees.extend_from_slice(relations.degrees());
            is_graded &= summand.is_graded;
        }
        Presented::quotient_by(self.inner().sibling(degrees, columns), is_graded)
    }

    pub fn tensor(&self, other: &Presented) -> Presented {
        let (first, second) = (self.fewest_relations(), other.fewest_relations());
        let copies = second.repeated(first.degrees());
        let inner = copies.sum(&copies.with_columns(second.tensor_columns(first.columns())));
        Presented::quotient_by(inner, self.is_graded && other.is_graded)
    }

    /// Its generators are the subsets of the module's, and its relations the products of the module's with those.
    pub fn exterior_power(&self, power: usize) -> Presented {
        let relations = self.fewest_relations();
        let rank = relations.rank();
        require_few(&Integer::binomial(&rank.into(), power as u64));
        self.power(&relations, power, |size| subsets(rank, size).collect(), true)
    }

    /// The same with monomials in the generators.
    pub fn symmetric_power(&self, power: usize) -> Presented {
        let relations = self.fewest_relations();
        let rank = relations.rank();
        // Powers of a cyclic module are twists of it.
        if rank <= 1 && power > 1 {
            let degrees = relations.degrees().iter().map(|degree| degree.times(power as i128)).collect();
            return Presented::quotient_by(Submodule::clone(&relations).with_degrees(degrees), self.is_graded);
        }
        require_few(&Integer::binomial(&(Integer::from(rank) + Integer::from(power) - Integer::ONE), power as u64));
        // Lowering each entry of a subset by its place gives every multiset once.
        let lowered = |subset: Vec<usize>| subset.iter().enumerate().map(|(place, i)| i - place).collect();
        self.power(
            &relations,
            power,
            |size| subsets((rank + size).saturating_sub(1), size).map(lowered).collect(),
            false,
        )
    }

    /// `words` lists the products of so many generators, each ascending, in lexicographic order.
    fn power(
        &self,
        relations: &Submodule,
        power: usize,
        words: impl Fn(usize) -> Vec<Vec<usize>>,
        is_alternating: bool,
    ) -> Presented {
        let (ring, generators) = (relations.ring(), words(power));
        let degree =
            |word: &Vec<usize>| word.iter().fold(ring.multigrading().zero(), |sum, &i| &sum + &relations.degrees()[i]);
        let shorter = if power == 0 || generators.is_empty() { Vec::new() } else { words(power - 1) };
        let mut columns = Vec::new();
        for (word, relation) in shorter.iter().flat_map(|word| relations.columns().iter().map(move |v| (word, v))) {
            tick(8 + power * relation.entries().len());
            let product = relation.entries().filter_map(|(i, f)| {
                let place = word.partition_point(|&other| other < i);
                let position = generators.binary_search(&[&word[..place], &[i], &word[place..]].concat()).ok()?;
                Some((position, if is_alternating && place % 2 == 1 { ring.neg(f) } else { f.clone() }))
            });
            columns.push(product.collect::<Column>());
        }
        columns.retain(|column| !column.is_zero());
        Presented::quotient_by(relations.sibling(generators.iter().map(degree).collect(), columns), self.is_graded)
    }
}

fn require_few(generators: &Integer) {
    if *generators > MAX_GENERATORS.into() {
        exceed("the generators of this power are above the limit of 10^7 entries for a collection");
    }
}
