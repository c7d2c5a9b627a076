//! Factoring in one variable over an algebraic extension of an infinite field (Trager, 1976).
//!
//! Once a shift makes the norm of a polynomial square-free, its factors are its gcds with the factors of the norm.

use std::sync::Arc;

use super::{CommonDivisor, Depth, common_divisor, gcd, irreducible, split};
use crate::algebra::arith::OrderBy;
use crate::algebra::fields::resultant::resultant;
use crate::algebra::fields::{Extension, Sample};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::{Coefficients, Domain, Order, Poly, PolyRing, Random, Scalar};

/// The irreducible factors of a separable `f` over `field`, which is `extension`.
pub fn factors(field: &Coefficients, extension: &Extension, f: &[Scalar], random: &mut Random) -> Vec<Vec<Scalar>> {
    let ring = PolyRing::new(field.clone(), Order::lex(1));
    let f = ring.monic(&ring.from_dense(f, 0));
    let below = ring.with_field(extension.base().clone());
    let factors = if extension.ring.derivative(&extension.modulus).is_empty() {
        over_inseparable(&ring, extension, &f)
    } else if let Some(restricted) = below.try_map_coefficients(&f, |c| field.restrict(c)) {
        let refine = |(g, _): &(Poly, u32)| {
            let g = ring.map_coefficients(g, |c| field.embed(c.clone()));
            // An irreducible polynomial stays so over an extension whose degree is coprime to its own.
            let stays = num_integer::gcd(g.degree_in(0) as usize, extension.degree()) == 1;
            if stays { vec![g] } else { by_norm(&ring, extension, &g, random) }
        };
        split(&below, &restricted, Depth::Irreducible).iter().flat_map(refine).collect()
    } else {
        by_norm(&ring, extension, &f, random)
    };
    factors.iter().map(|g| ring.to_dense(g, 0)).collect()
}

fn by_norm(ring: &PolyRing, extension: &Extension, f: &Poly, random: &mut Random) -> Vec<Poly> {
    let (field, line) = (ring.field(), Univariate(ring.field().clone()));
    let below = ring.with_field(extension.base().clone());
    let shift = |g: &Poly, offset: &Scalar| ring.from_dense(&line.shift(&ring.to_dense(g, 0), offset), 0);
    let mut offsets = (4..).map(|range| field.mul(&field.sample(random, range), &field.generators()[0].1));
    let (offset, mut rest, norm) = offsets
        .find_map(|offset| {
            let shifted = shift(f, &offset);
            let norm = norm(&below, extension, &shifted);
            common_divisor(&below, &norm, &below.derivative(&norm, 0)).is_none().then_some((offset, shifted, norm))
        })
        .expect("only finitely many shifts fail");
    let mut parts = split(&below, &norm, Depth::Irreducible);
    parts.order_by_key(|(part, _)| part.degree());
    parts.pop();
    let mut factors = Vec::new();
    for (part, _) in parts {
        let part = ring.map_coefficients(&part, |c| field.embed(c.clone()));
        let CommonDivisor { gcd, cofactors: [lowered, _] } =
            common_divisor(ring, &rest, &part).expect("it divides the norm");
        factors.push(gcd);
        rest = lowered;
    }
    factors.iter().chain([&rest]).map(|g| shift(g, &field.neg(&offset))).collect()
}

/// The product of the conjugates of `f`, up to a constant.
fn norm(below: &PolyRing, extension: &Extension, f: &Poly) -> Poly {
    let plane = PolyRing::new(below.field().clone(), Order::lex(2));
    let spread = f.terms().flat_map(|(c, m)| (0..).zip(c.algebraic()).map(|(k, c)| (c.clone(), [k, m[0]])));
    let norm = resultant(&plane, &plane.from_dense(&extension.modulus, 0), &plane.from_terms(spread), 0);
    below.rename(&norm, |_| Some(0))
}

/// If the modulus is `m(a^p)`, the `p`-th powers lie in the smaller field with the modulus `m`. The polynomial with the
/// `p`-th powers of the roots is defined there, and its roots are conjugate just when those of `f` are.
fn over_inseparable(ring: &PolyRing, extension: &Extension, f: &Poly) -> Vec<Poly> {
    let (field, base) = (ring.field(), extension.base());
    let p = field.characteristic().to_i64().expect("the characteristic divides the degree") as usize;
    let smaller = base.with_root(String::new(), extension.modulus.iter().step_by(p).cloned().collect());
    let power = |c: &Scalar| {
        let coordinates = extension.pow(c.algebraic(), p as u64).into_iter().step_by(p).collect();
        Scalar::Algebraic(Arc::new(coordinates))
    };
    let step = field.pow(&field.generators()[0].1, p as u64);
    let include = |c: &Scalar| {
        let coordinates: Vec<Scalar> = c.algebraic().iter().map(|c| field.embed(c.clone())).collect();
        Univariate(field.clone()).evaluate(&coordinates, &step)
    };
    let powers: Vec<Scalar> = ring.to_dense(f, 0).iter().map(power).collect();
    let raised = |g: &Vec<Scalar>| ring.from_terms((0..).step_by(p).zip(g).map(|(k, c)| (include(c), [k])));
    irreducible::univariate(&smaller, &powers).iter().map(|g| gcd(ring, f, &raised(g))).collect()
}
