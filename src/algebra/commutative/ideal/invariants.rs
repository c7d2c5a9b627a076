//! What the leading monomials of a basis say about an ideal.

use std::collections::BTreeSet;

use crate::algebra::groebner::{Basis, any_basis, basis_under};
use crate::algebra::poly::hilbert;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{exceed, tick};
use crate::algebra::{Integer, MathError, MathResult, Order, Poly, PolyRing, Step};

const MOST_STANDARD_MONOMIALS: u32 = 10_000_000;

/// The Krull dimension of the quotient; -1 for the unit ideal.
pub fn dimension(ring: &PolyRing, generators: &[Poly]) -> i64 {
    dimension_of(&any_basis(ring, generators))
}

/// [`dimension`], from a basis under any order.
pub fn dimension_of(basis: &Basis) -> i64 {
    hilbert::independent_set(basis.ring().width(), &basis.leading_monomials()).map_or(-1, |free| free.len() as i64)
}

/// The number of solutions with multiplicity if that is finite, and otherwise the degree of the projective closure.
/// Under a local order the latter is that of the ideal that the generators span in the polynomial ring.
/// The `basis` is one of the `generators` under any order.
pub fn degree_of(basis: &Basis, generators: &[Poly]) -> Integer {
    let width = basis.ring().width();
    if basis.ring().order().steps().first() == Some(&Step::row(vec![1; width])) {
        return hilbert::degree(width, &basis.leading_monomials());
    }
    count_standard_monomials(basis).unwrap_or_else(|| {
        let standard = PolyRing::new(basis.ring().field().clone(), Order::grevlex(width));
        hilbert::degree(width, &basis_under(&standard, generators).leading_monomials())
    })
}

/// Whether `a` lies in `b`.
pub fn is_subset(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> bool {
    let basis = any_basis(ring, b);
    a.iter().all(|f| basis.contains(f))
}

/// Whether the ideal has generators that are homogeneous under the ring's grading: whether it holds every form of its
/// own generators.
pub fn is_homogeneous(ring: &PolyRing, generators: &[Poly]) -> bool {
    let mixed: Vec<&Poly> = generators.iter().filter(|f| !ring.is_homogeneous(f)).collect();
    mixed.is_empty() || {
        let basis = any_basis(ring, generators);
        let holds_forms = |f: &&Poly| {
            let degrees: BTreeSet<u128> = f.monomials().map(|m| ring.weighted_degree(m)).collect();
            degrees.into_iter().all(|degree| basis.contains(&f.filter(|m| ring.weighted_degree(m) == degree)))
        };
        mixed.iter().all(holds_forms)
    }
}

/// How many monomials lie outside the leading ideal, if finitely many do.
pub fn count_standard_monomials(basis: &Basis) -> Option<Integer> {
    let (width, leading) = (basis.ring().width(), basis.leading_monomials());
    let mut is_bounded = vec![basis.is_unit(); width];
    for m in leading.iter().filter(|m| monomial::support(m).count() == 1) {
        monomial::support(m).for_each(|variable| is_bounded[variable] = true);
    }
    (!is_bounded.contains(&false)).then(|| hilbert::degree(width, &leading))
}

/// The monomials outside the leading ideal, ascending.
pub fn standard_monomials(basis: &Basis) -> MathResult<Vec<Vec<u32>>> {
    let Some(count) = count_standard_monomials(basis) else {
        let message =
            format!("the ideal has dimension {}, so there are infinitely many solutions", dimension_of(basis));
        return Err(MathError::new(message));
    };
    if count > MOST_STANDARD_MONOMIALS.into() {
        exceed(format!("{count} standard monomials are above the limit of 10^7 entries in a collection"));
    }
    let (ring, leading) = (basis.ring(), basis.leading_monomials());
    let mut standard = if basis.is_unit() { Vec::new() } else { vec![vec![0; ring.width()]] };
    for variable in 0..ring.width() {
        // Only a leading monomial whose last variable is this one can stop its powers.
        let stops: Vec<&Vec<u32>> = leading.iter().filter(|m| monomial::support(m).last() == Some(variable)).collect();
        for index in 0..standard.len() {
            tick(stops.len() * (1 + variable / 4));
            let below = stops.iter().filter(|stop| monomial::divides(&stop[..variable], &standard[index]));
            for exponent in 1..below.map(|stop| stop[variable]).min().unwrap_or(0) {
                tick(16 + ring.width());
                let mut m = standard[index].clone();
                m[variable] = exponent;
                standard.push(m);
            }
        }
    }
    standard.sort_by(|a, b| {
        tick(4);
        ring.order().compare(a, b)
    });
    Ok(standard)
}
