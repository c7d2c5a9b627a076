//! Solving in a field itself or, when a finite one runs short of good points, in an extension of it.

use super::finite;
use super::interpolation::Draw;
use super::modular::{Images, solve_in};
use crate::algebra::field::Sample;
use crate::algebra::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Random, Scalar};

/// The monic answer. Polynomials that are conjugate over the field of `ring` come multiplied together.
pub fn solve(ring: &PolyRing, inputs: &[&Poly], problem: &impl Images, draw: &mut Draw) -> Option<Vec<Poly>> {
    let field = ring.field();
    let wanted_bits = if ring.width() == 1 { 0.0 } else { 4.0 + 2.0 * f64::from(draw.round) };
    match (field, field.size()) {
        (_, Some(size)) if size.log2() < wanted_bits => {
            let degree = (wanted_bits / size.log2()).ceil() as usize;
            let larger = ring.with_field(extension(field, degree, draw.random));
            let found = solve_in(&larger, inputs, problem, &|c| Some(larger.field().embed(c.clone())), draw)?;
            let conjugate = |c: &Scalar| finite::power(larger.field(), c, &size);
            let restrict = |f: &Poly| ring.try_map_coefficients(f, |c| larger.field().restrict(c));
            orbit_products(&larger, found, conjugate)?.iter().map(restrict).collect()
        }
        (Coefficients::Word(word), _) => {
            let found = solve_in(&ring.with_field(*word), inputs, problem, &|c| Some(*c.word()), draw)?;
            Some(found.iter().map(|f| ring.map_coefficients(f, |&c| Scalar::Word(c))).collect())
        }
        _ => solve_in(ring, inputs, problem, &|c| Some(c.clone()), draw),
    }
}

/// An extension of a finite field of the given degree.
pub fn extension(field: &Coefficients, degree: usize, random: &mut Random) -> Coefficients {
    let line = Univariate(field.clone());
    loop {
        let modulus: Vec<Scalar> = (0..degree).map(|_| field.sample(random, 0)).chain([field.one()]).collect();
        if finite::is_irreducible(&line, &modulus) {
            return field.with_root(String::new(), modulus);
        }
    }
}

/// The product of each orbit of monic polynomials; `None` if an orbit is not complete.
fn orbit_products<F: Sample>(
    ring: &PolyRing<F>,
    mut polynomials: Vec<Poly<F::Element>>,
    conjugate: impl Fn(&F::Element) -> F::Element,
) -> Option<Vec<Poly<F::Element>>> {
    let mut products = Vec::new();
    while let Some(first) = polynomials.pop() {
        let (mut product, mut next) = (first.clone(), ring.map_coefficients(&first, &conjugate));
        while next != first {
            let member = polynomials.swap_remove(polynomials.iter().position(|f| *f == next)?);
            (product, next) = (ring.mul(&product, &member), ring.map_coefficients(&member, &conjugate));
        }
        products.push(product);
    }
    Some(products)
}
