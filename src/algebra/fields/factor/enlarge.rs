//! Solving in a field itself or, when a finite one runs short of good points, in an extension of it.

use rustc_hash::FxHashMap;

use super::finite;
use super::interpolation::Draw;
use super::logarithms::{self, LogField};
use super::modular::{Images, solve_in};
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Random, Scalar};

/// A field of at most this many bits may be embedded in a [`LogField`], which then has at least this many.
const TABLE_BITS: f64 = 11.0;

/// The monic polynomials that `problem` asks for. Those that are conjugate over the field of `ring` are multiplied
/// together.
pub fn solve(ring: &PolyRing, inputs: &[&Poly], problem: &impl Images, draw: &mut Draw) -> Option<Vec<Poly>> {
    let field = ring.field();
    // The more terms there are, the more values are unlucky.
    let first_bits = (inputs[0].len() as f64).log2().min(10.0) + 3.0;
    let wanted_bits = if ring.width() == 1 { 0.0 } else { first_bits + 1.5 * f64::from(draw.round) };
    if let Some(bits) = field.size().map(|size| size.log2()).filter(|&bits| bits <= TABLE_BITS && wanted_bits > 0.0) {
        let degree = (wanted_bits.max(TABLE_BITS) / bits).ceil();
        if degree * bits <= logarithms::MAX_BITS && (bits < wanted_bits || field.base().is_some()) {
            return solve_with_tables(ring, degree * bits, inputs, problem, draw);
        }
    }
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

/// As [`solve`], in an extension of this many `bits` whose arithmetic is by tables.
fn solve_with_tables(
    ring: &PolyRing,
    bits: f64,
    inputs: &[&Poly],
    problem: &impl Images,
    draw: &mut Draw,
) -> Option<Vec<Poly>> {
    let prime = ring.characteristic();
    let larger = ring.with_field(LogField::new(prime.to_i64()? as u64, (bits / prime.log2()).round() as u32));
    let images: FxHashMap<Scalar, u64> = larger.field().embedding(ring.field()).into_iter().collect();
    let found = solve_in(&larger, inputs, problem, &|c| images.get(c).copied(), draw)?;
    let originals: FxHashMap<u64, &Scalar> = images.iter().map(|(element, &image)| (image, element)).collect();
    let restrict = |f: &Poly<u64>| ring.try_map_coefficients(f, |c| originals.get(c).copied().cloned());
    orbit_products(&larger, found, |c| larger.field().pow(c, images.len() as u64))?.iter().map(restrict).collect()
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
