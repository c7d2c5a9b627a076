//! The primes of finitely many solutions, by adjoining one coordinate after another to the field.
//!
//! This needs no primitive element, so it serves small fields and inseparable extensions. Each polynomial of the
//! resulting triangular set is irreducible over the field that those before it define.

use super::generic::{Fractional, Generic};
use crate::algebra::fields::factor;
use crate::algebra::{Domain, Order, Poly, PolyRing, Scalar, groebner};

pub fn primes(ideal: &Generic) -> Vec<Generic> {
    let fractional = Fractional::new(ideal, Order::lex(ideal.unknowns.len()));
    let generators: Vec<Poly> = ideal.elements.iter().map(|f| fractional.enter(f)).collect();
    let prime =
        |set: &Vec<Poly>| Generic::new(&ideal.ring, &ideal.unknowns, set.iter().map(|f| fractional.leave(f)).collect());
    triangular_sets(&fractional.ring, &generators, ideal.unknowns.len()).iter().map(prime).collect()
}

/// The maximal ideals over `generators`, which have finitely many solutions in the first `count` variables.
fn triangular_sets(ring: &PolyRing, generators: &[Poly], count: usize) -> Vec<Vec<Poly>> {
    let basis = groebner::basis(ring, generators);
    let (Some(last), Some(univariate)) = (count.checked_sub(1), basis.elements().first()) else {
        return if basis.is_unit() { Vec::new() } else { vec![Vec::new()] };
    };
    let mut sets = Vec::new();
    for (modulus, _) in factor::factor(ring, univariate).factors {
        let above = if last == 0 { vec![Vec::new()] } else { over_root(ring, basis.elements(), &modulus, last) };
        sets.extend(above.into_iter().map(|set| [set, vec![modulus.clone()]].concat()));
    }
    sets
}

/// The triangular sets in the variables before `variable`, once that is a root of `modulus`.
fn over_root(ring: &PolyRing, generators: &[Poly], modulus: &Poly, variable: usize) -> Vec<Vec<Poly>> {
    let dense = ring.to_dense(modulus, variable);
    let set_to = |ring: &PolyRing, root: Scalar, generators: &[Poly]| {
        let mut images: Vec<Poly> = (0..ring.width()).map(|v| ring.variable(v)).collect();
        images[variable] = ring.constant(root);
        triangular_sets(ring, &generators.iter().map(|f| ring.substitute(f, &images)).collect::<Vec<_>>(), variable)
    };
    if dense.len() == 2 {
        return set_to(ring, ring.field().neg(&dense[0]), generators);
    }
    let larger = ring.with_field(ring.field().with_root(String::new(), dense));
    let embed = |f: &Poly| larger.map_coefficients(f, |c| larger.field().embed(c.clone()));
    let spread = |f: &Poly| {
        let terms = f.terms().map(|(c, m)| ring.mul(&ring.from_dense(c.algebraic(), variable), &ring.monomial(m)));
        ring.sum(&terms.collect::<Vec<_>>())
    };
    let sets =
        set_to(&larger, larger.field().generators()[0].1.clone(), &generators.iter().map(embed).collect::<Vec<_>>());
    sets.iter().map(|set| set.iter().map(spread).collect()).collect()
}
