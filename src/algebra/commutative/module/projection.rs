//! A graded quotient as a module over fewer variables, over which it is still finite.
//!
//! If some variables have powers among the leading monomials at every position, then the standard monomials in those
//! variables are finitely many, and generate the quotient over the others. Each least multiple of one that is not
//! standard, less its normal form, is a relation, and these are a Gröbner basis.

use std::collections::BTreeMap;

use super::{Column, Submodule};
use crate::algebra::groebner::{self, Basis};
use crate::algebra::poly::{hilbert, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Degree, Domain, Integer, Order, PolyRing};

impl Submodule {
    /// The relations of the same quotient over some of the variables, if it needs at most so many `generators` there.
    /// The generators are homogeneous, in the standard grading.
    pub fn projected(&self, generators: usize) -> Option<Submodule> {
        let (basis, width) = (self.global_basis(), self.ring.width());
        let (base, ideals) = (basis.free.base(), basis.leading_ideals());
        let has_power =
            |ideal: &Vec<Vec<u32>>, v: usize| ideal.iter().any(|m| monomial::support(m).all(|own| own == v));
        let (bounded, kept): (Vec<usize>, Vec<usize>) =
            (0..width).partition(|&v| v + 1 < width && ideals.iter().all(|ideal| has_power(ideal, v)));
        let part = |m: &[u32], variables: &[usize]| variables.iter().map(|&v| m[v]).collect::<Vec<u32>>();

        let fibre = |ideal: &Vec<Vec<u32>>| {
            let axes = kept.iter().map(|&v| monomial::power(width, v, 1));
            let leading = hilbert::minimal_generators(&ideal.iter().cloned().chain(axes).collect::<Vec<_>>());
            Basis::new(base, leading.iter().map(|m| base.monomial(m)).collect())
        };
        let fibres: Vec<Basis> = ideals.iter().map(fibre).collect();
        let count =
            fibres.iter().try_fold(Integer::ZERO, |sum, it| Some(sum + groebner::count_standard_monomials(it)?))?;
        if bounded.is_empty() || count > generators.into() {
            return None;
        }

        let (mut numbers, mut degrees, mut multiples) = (BTreeMap::new(), Vec::new(), Vec::new());
        for (position, fibre) in fibres.iter().enumerate() {
            for m in groebner::standard_monomials(fibre).ok()? {
                tick(width * ideals[position].len());
                let own = part(&m, &bounded);
                let below = ideals[position].iter().filter(|lead| monomial::divides(&part(lead, &bounded), &own));
                let least = hilbert::minimal_generators(&below.map(|lead| monomial::lcm(lead, &m)).collect::<Vec<_>>());
                multiples.extend(
                    least.iter().map(|multiple| basis.free.ring().monomial(&basis.free.at(multiple, position))),
                );
                numbers.insert((position, own), degrees.len());
                degrees.push(&self.degrees[position] + &Degree::from(i128::from(monomial::degree(&m))));
            }
        }

        let ring = PolyRing::new(self.ring.field().clone(), Order::grevlex(kept.len()));
        let relation = |(multiple, remainder)| {
            let difference = basis.free.ring().sub(multiple, &remainder);
            let entry = |(c, m): (&_, &[u32])| {
                (numbers[&(basis.free.position(m), part(m, &bounded))], ring.term(Clone::clone(c), &part(m, &kept)))
            };
            Column::sum_of(&ring, difference.terms().map(entry))
        };
        let columns = multiples.iter().zip(basis.basis.reduce_all(&multiples)).map(relation).collect();
        Some(Submodule::new(&ring, &[], degrees.len(), Vec::new()).with_degrees(degrees).with_columns(columns))
    }
}
