//! The gcd: the cases that need no interpolation, cheapest first.
//!
//! Most pairs that arise from fractions are coprime. One image modulo a prime shows that: as long as a leading
//! coefficient survives, the gcd of the images has at least the degree of the gcd.

use super::content::{UsedVariables, coefficients_of, common_monomial, deflate, inflate, quotient, strides};
use super::{function_field, image_gcd, modular, remainders, specialise};
use crate::algebra::arith::{OrderBy, WordField};
use crate::algebra::fields::Flattening;
use crate::algebra::poly::monomial;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::{attempt, tick};
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Random, Scalar};

/// Above this degree a dense image may cost more than a sparse method, so one is made only when those have failed.
const DENSE_DEGREE: u32 = 512;

/// The gcd of two polynomials, and each of them divided by it.
pub struct CommonDivisor {
    pub gcd: Poly,
    pub cofactors: [Poly; 2],
}

impl CommonDivisor {
    /// The `candidate` with its cofactors, if it divides both polynomials.
    pub(super) fn tried(ring: &PolyRing, [f, g]: [&Poly; 2], candidate: Poly) -> Option<CommonDivisor> {
        Some(CommonDivisor {
            cofactors: [ring.divide_exact(f, &candidate)?, ring.divide_exact(g, &candidate)?],
            gcd: candidate,
        })
    }

    /// A known gcd with its cofactors, unless it is constant.
    fn known(ring: &PolyRing, pair: [&Poly; 2], gcd: Poly) -> Option<CommonDivisor> {
        (!gcd.is_constant()).then(|| CommonDivisor { cofactors: pair.map(|f| quotient(ring, f, &gcd)), gcd })
    }

    fn map(&self, map: impl Fn(&Poly) -> Poly) -> CommonDivisor {
        CommonDivisor { gcd: map(&self.gcd), cofactors: self.cofactors.each_ref().map(map) }
    }
}

/// The monic gcd; zero for two zeros.
pub fn gcd(ring: &PolyRing, f: &Poly, g: &Poly) -> Poly {
    // In one variable the cofactors of a sparse gcd can be far too long to write down.
    let degrees = monomial::lcm(&f.degrees(), &g.degrees());
    let is_stripped = |h: &Poly| h.len() > 1 && h.monomials().any(monomial::is_one);
    let is_univariate = monomial::support(&degrees).count() == 1 && is_stripped(f) && is_stripped(g);
    if is_univariate && let Some(gcd) = by_remainders(ring, [f, g], &degrees) {
        return ring.monic(&gcd);
    }
    common_divisor(ring, f, g).map_or_else(|| ring.one(), |divisor| divisor.gcd)
}

/// The monic gcd of any number of polynomials.
pub fn gcd_of_all(ring: &PolyRing, mut polynomials: Vec<Poly>) -> Poly {
    polynomials.order_by_key(Poly::len);
    let mut common = ring.zero();
    for f in &polynomials {
        common = gcd(ring, &common, f);
        if ring.is_one(&common) {
            break;
        }
    }
    common
}

/// The monic gcd with its cofactors, unless it is 1.
pub fn common_divisor(ring: &PolyRing, f: &Poly, g: &Poly) -> Option<CommonDivisor> {
    let is_unit = |h: &Poly| !h.is_zero() && h.is_constant();
    if is_unit(f) || is_unit(g) {
        return None;
    }
    if f.is_zero() || g.is_zero() || f == g {
        let leading = |h: &Poly| h.coefficients().first().map_or_else(|| ring.zero(), |c| ring.constant(c.clone()));
        return Some(CommonDivisor {
            gcd: ring.monic(if f.is_zero() { g } else { f }),
            cofactors: [f, g].map(leading),
        });
    }
    let mut divisor = with_monomials(ring, [f, g])?;
    let leading = divisor.gcd.leading_coefficient().clone();
    if !ring.field().is_one(&leading) {
        divisor = CommonDivisor {
            gcd: ring.monic(&divisor.gcd),
            cofactors: divisor.cofactors.map(|h| ring.scale(&h, &leading)),
        };
    }
    Some(divisor)
}

/// A gcd, not yet monic, found apart for the monomial factors and the rest.
fn with_monomials(ring: &PolyRing, pair: [&Poly; 2]) -> Option<CommonDivisor> {
    let monomials = pair.map(common_monomial);
    let is_monomial = pair.iter().any(|f| f.len() == 1);
    if !is_monomial && monomials.iter().all(|m| monomial::is_one(m)) {
        return without_monomials(ring, pair);
    }
    let common = monomial::gcd(&monomials[0], &monomials[1]);
    let stripped = |side: usize| quotient(ring, pair[side], &ring.monomial(&monomials[side]));
    let rest = if is_monomial { None } else { without_monomials(ring, [&stripped(0), &stripped(1)]) };
    let Some(rest) = rest else {
        return CommonDivisor::known(ring, pair, ring.monomial(&common));
    };
    let times = |f: &Poly, shift: &[u32]| ring.mul_term(f, &ring.field().one(), shift);
    let cofactors = [0, 1].map(|side| times(&rest.cofactors[side], &monomial::quotient(&monomials[side], &common)));
    Some(CommonDivisor { gcd: times(&rest.gcd, &common), cofactors })
}

/// A gcd of polynomials that no variable divides.
fn without_monomials(ring: &PolyRing, pair: [&Poly; 2]) -> Option<CommonDivisor> {
    if let Some(flattening) = Flattening::of_parameters(ring) {
        let [f, g] = pair.map(|f| flattening.flatten(f));
        return CommonDivisor::known(ring, pair, flattening.restore(&common_divisor(&flattening.flat, &f, &g)?.gcd));
    }
    let degrees = pair.map(Poly::degrees);
    let bounds = degree_bounds(ring, pair, &degrees);
    if monomial::is_one(&bounds) {
        return None;
    }
    let mut whole = (0..2).filter(|&side| degrees[side] == bounds && is_division_cheap(&degrees, side));
    if let Some(divisor) = whole.find_map(|side| CommonDivisor::tried(ring, pair, pair[side].clone())) {
        return Some(divisor);
    }
    let highest = monomial::lcm(&degrees[0], &degrees[1]);
    let absent: Vec<usize> = monomial::support(&highest).filter(|&v| bounds[v] == 0).collect();
    if !absent.is_empty() {
        return free_of(ring, pair, &absent);
    }
    let strides = strides(ring.width(), &pair);
    if strides.iter().any(|&stride| stride > 1) {
        let [f, g] = pair.map(|f| deflate(ring, f, &strides));
        return Some(without_monomials(ring, [&f, &g])?.map(|h| inflate(ring, h, &strides)));
    }
    if let Some(gcd) = by_remainders(ring, pair, &highest) {
        return CommonDivisor::known(ring, pair, gcd);
    }
    if let Some(divisor) = function_field::common_divisor(ring, pair) {
        return (!divisor.gcd.is_constant()).then_some(divisor);
    }
    by_images(ring, pair, &bounds, &highest)
}

/// Whether the quotient by one side is sure to be of moderate length.
fn is_division_cheap(degrees: &[Vec<u32>; 2], side: usize) -> bool {
    degrees[1 - side].iter().zip(&degrees[side]).all(|(outer, inner)| outer - inner <= DENSE_DEGREE)
}

/// The gcd, given that it is free of some variables.
fn free_of(ring: &PolyRing, pair: [&Poly; 2], variables: &[usize]) -> Option<CommonDivisor> {
    let coefficients = pair.iter().flat_map(|f| coefficients_of(ring, f, variables)).collect();
    CommonDivisor::known(ring, pair, gcd_of_all(ring, coefficients))
}

/// The gcd of sparse polynomials of high degree, if it comes for less work than their dense images would take.
fn by_remainders(ring: &PolyRing, [f, g]: [&Poly; 2], degrees: &[u32]) -> Option<Poly> {
    let highest = u64::from(*degrees.iter().max()?);
    if highest <= u64::from(DENSE_DEGREE) || highest < 4 * (f.len() + g.len()) as u64 {
        return None;
    }
    let variable = monomial::support(degrees).min_by_key(|&v| degrees[v])?;
    attempt(highest * highest, || remainders::sparse_gcd(ring, f, g, variable))
}

/// Finds the factors of the gcd that contain a main variable by interpolation, and then the others.
fn by_images(ring: &PolyRing, pair: [&Poly; 2], bounds: &[u32], degrees: &[u32]) -> Option<CommonDivisor> {
    let main = monomial::support(degrees).min_by_key(|&v| std::cmp::Reverse(bounds[v]))?;
    let used = UsedVariables::new(ring, main, degrees);
    let [f, g] = pair.map(|f| used.enter(f));
    let Some(part) = image_gcd::primitive_gcd(&used.ring, [&f, &g], bounds[main]) else {
        return free_of(ring, pair, &[main]);
    };
    let part = part.map(|h| used.leave(h));
    let found = part.gcd.degrees();
    if monomial::support(degrees).all(|v| v == main || found[v] == bounds[v]) {
        return Some(part);
    }
    Some(match free_of(ring, part.cofactors.each_ref(), &[main]) {
        Some(content) => CommonDivisor { gcd: ring.mul(&part.gcd, &content.gcd), cofactors: content.cofactors },
        None => part,
    })
}

/// For each variable, a number that the degree of the gcd does not pass.
fn degree_bounds(ring: &PolyRing, pair: [&Poly; 2], degrees: &[Vec<u32>; 2]) -> Vec<u32> {
    let mut bounds = monomial::gcd(&degrees[0], &degrees[1]);
    let is_tested = |v: &usize| degrees[0][*v].max(degrees[1][*v]) <= DENSE_DEGREE;
    let tested: Vec<usize> = monomial::support(&bounds).filter(is_tested).collect();
    let word = match ring.field() {
        _ if tested.is_empty() => return bounds,
        Coefficients::Rationals => WordField::new((1 << 31) - 19),
        Coefficients::Word(word) => *word,
        field if field.size().is_some() || modular::applies(field) => return bounds,
        _ => return specialise::degree_bounds(ring, pair).unwrap_or(bounds),
    };
    let mut random = Random::new(0);
    let point: Vec<u64> = bounds.iter().map(|_| 1 + random.below(word.prime() - 1)).collect();
    let [Some(first), Some(second)] =
        [0, 1].map(|side| axis_images(&word, pair[side], &degrees[side], &point, &tested))
    else {
        return bounds;
    };
    for ((variable, f), g) in tested.into_iter().zip(first).zip(second) {
        if f.last() != Some(&0) || g.last() != Some(&0) {
            bounds[variable] = bounds[variable].min(gcd_degree(word, f, g));
        }
    }
    bounds
}

/// For each of `variables`, the image of `f` with that variable scaled by its coordinate and the others set to theirs.
fn axis_images(
    field: &WordField,
    f: &Poly,
    degrees: &[u32],
    point: &[u64],
    variables: &[usize],
) -> Option<Vec<Vec<u64>>> {
    tick(f.len() * (4 + 2 * point.len()));
    let mut images: Vec<Vec<u64>> = variables.iter().map(|&v| vec![0; degrees[v] as usize + 1]).collect();
    let mut last_inverse = (1, 1);
    for (c, monomial) in f.terms() {
        let mut value = match c {
            Scalar::Rational(c) => {
                let denominator = field.integer(c.denominator());
                if denominator != 1 && denominator != last_inverse.0 {
                    last_inverse = (denominator, field.divide_exact(&1, &denominator)?);
                }
                field.mul(&field.integer(c.numerator()), if denominator == 1 { &1 } else { &last_inverse.1 })
            }
            _ => *c.word(),
        };
        monomial::support(monomial).for_each(|v| value = field.mul(&value, &field.pow(&point[v], monomial[v].into())));
        for (image, &v) in images.iter_mut().zip(variables) {
            image[monomial[v] as usize] = field.add(&image[monomial[v] as usize], &value);
        }
    }
    Some(images)
}

/// The degree of the gcd of polynomials that are not both zero, by remainders that need no inverse.
fn gcd_degree(field: WordField, f: Vec<u64>, g: Vec<u64>) -> u32 {
    let (mut f, mut g) = (Univariate(field).trim(f), Univariate(field).trim(g));
    while let Some(&leading) = g.last() {
        while f.len() >= g.len() {
            tick(f.len());
            let top = field.neg(&f.pop().unwrap_or(0));
            f.iter_mut().for_each(|c| *c = field.mul(c, &leading));
            f.iter_mut().rev().zip(g.iter().rev().skip(1)).for_each(|(c, d)| field.add_product(c, &top, d));
        }
        (f, g) = (g, Univariate(field).trim(f));
    }
    f.len() as u32 - 1
}
