//! Hilbert series, functions and polynomials of graded quotients, which are those of their leading terms (Macaulay).

use std::collections::BTreeMap;

use crate::algebra::commutative::module::Submodule;
use crate::algebra::groebner::Basis;
use crate::algebra::poly::hilbert::{self, Numerator};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{exceed, reserve, tick};
use crate::algebra::{Coefficients, Domain, Integer, MathError, MathResult, Order, Poly, PolyRing, Rational, Scalar};

const MAX_MONOMIALS: usize = 10_000_000;

/// `numerator / ∏ (1 - t^weight)`
pub struct HilbertSeries {
    numerator: Numerator,
    weights: Vec<u32>,
}

/// `QQ[t]`
fn series_ring() -> PolyRing {
    PolyRing::new(Coefficients::Rationals, Order::grevlex(1))
}

fn one_minus_power(ring: &PolyRing, exponent: u32) -> Poly {
    ring.sub(&ring.one(), &ring.monomial(&[exponent]))
}

impl HilbertSeries {
    pub fn of(module: &Submodule) -> MathResult<HilbertSeries> {
        let module = module.without_relations().graded()?;
        let weights = module.ring().grading().to_vec();
        let mut sum: BTreeMap<u128, Integer> = BTreeMap::new();
        for (leading, &shift) in module.leading_ideals().iter().zip(module.degrees()) {
            for (degree, c) in hilbert::numerator(&weights, leading) {
                *sum.entry(degree + u128::from(shift)).or_default() += &c;
            }
        }
        Ok(HilbertSeries { numerator: sum.into_iter().filter(|(_, c)| !c.is_zero()).collect(), weights })
    }

    /// The dimension in one degree.
    pub fn coefficient(&self, degree: &Integer) -> Integer {
        if degree.is_negative() {
            return Integer::ZERO;
        }
        let monomials = MonomialCounts::new(&self.weights, degree);
        let term =
            |sum: Integer, (shift, c): &(u128, Integer)| sum + c * &monomials.of_degree(&(degree - &(*shift).into()));
        self.numerator.iter().fold(Integer::ZERO, term)
    }

    /// A numerator and a denominator in `QQ[t]`, with each `1 - t^weight` and `1 - t` that they share cancelled.
    pub fn fraction(&self) -> (Poly, Poly) {
        let ring = series_ring();
        let term = |(degree, c): &(u128, Integer)| {
            (ring.field().integer(c), [monomial::exponent((*degree).try_into().unwrap_or(u64::MAX))])
        };
        let mut numerator = ring.from_terms(self.numerator.iter().map(term));
        let mut denominator = ring.one();
        for &weight in &self.weights {
            match divide_by_one_minus_power(&ring, &numerator, weight) {
                Some(quotient) => numerator = quotient,
                None => denominator = ring.mul(&denominator, &one_minus_power(&ring, weight)),
            }
        }
        (numerator, denominator)
    }

    /// The polynomial in `QQ[t]` that the function equals in all large degrees.
    pub fn polynomial(&self) -> MathResult<Poly> {
        let ring = series_ring();
        let (numerator, poles) = self.over_powers_of_one_minus_t()?;
        // Written in powers of 1 - t, the series is a sum of e/(1 - t)^k, which adds e * binomial(t + k - 1, k - 1).
        let (mut sum, mut binomial) = (ring.zero(), ring.one());
        for k in 1..=poles as u64 {
            let power = poles as u64 - k;
            let taylor = |sum, (degree, c): &(u128, Integer)| sum + c * &Integer::binomial(&(*degree).into(), power);
            let e: Integer = numerator.iter().inspect(|_| tick(16)).fold(Integer::ZERO, taylor);
            sum = ring.add(&sum, &ring.mul(&ring.integer(&if power.is_multiple_of(2) { e } else { -e }), &binomial));
            let step = ring.term(Scalar::Rational(Rational::new(Integer::ONE, k.into())), &[1]);
            binomial = ring.mul(&binomial, &ring.add(&step, &ring.one()));
        }
        Ok(sum)
    }

    /// The series as a numerator over a power of `1 - t`.
    fn over_powers_of_one_minus_t(&self) -> MathResult<(Numerator, usize)> {
        if self.weights.iter().all(|&weight| weight == 1) {
            return Ok((self.numerator.clone(), self.weights.len()));
        }
        let ring = series_ring();
        let (numerator, denominator) = self.fraction();
        let raised = ring.mul(&numerator, &ring.pow(&one_minus_power(&ring, 1), self.weights.len() as u64));
        let quotient = ring.divide_exact(&raised, &denominator).ok_or_else(|| {
            MathError::new("with these weights the Hilbert function is a quasi-polynomial, and no polynomial fits it")
                .with_hint("use `hilbert_series` or `hilbert_function`")
        })?;
        let terms = quotient.terms().rev().map(|(c, m)| (m[0].into(), c.rational().numerator().clone()));
        Ok((terms.collect(), self.weights.len()))
    }
}

/// `1 - t^w` divides a polynomial when its coefficients add up to zero in each class of exponents modulo `w`. Asking
/// first saves a long division that would fail.
fn divide_by_one_minus_power(ring: &PolyRing, f: &Poly, weight: u32) -> Option<Poly> {
    let wrapped = ring.from_terms(f.terms().map(|(c, m)| (c.clone(), [m[0] % weight])));
    wrapped.is_zero().then(|| ring.divide_exact(f, &one_minus_power(ring, weight))).flatten()
}

/// The number of monomials of each degree. With `L` the least common multiple of the `n` weights, their series is a
/// polynomial of degree below `nL` over `(1 - t^L)^n`.
struct MonomialCounts {
    variables: usize,
    period: Integer,
    numerator: Vec<Integer>,
}

impl MonomialCounts {
    /// The counts up to degree `highest`.
    fn new(weights: &[u32], highest: &Integer) -> MonomialCounts {
        let period = weights.iter().fold(Integer::ONE, |lcm, &weight| lcm.lcm(&weight.into()));
        let degree = weights.iter().fold(Integer::ZERO, |sum, &weight| sum + (&period - &weight.into()));
        let as_size = |n: &Integer| n.to_i64().map_or(usize::MAX, |n| n as usize);
        let size = as_size(highest.min(&degree)).saturating_add(1);
        reserve(size.saturating_mul(size_of::<Integer>()));
        let mut numerator = vec![Integer::ZERO; size];
        numerator[0] = Integer::ONE;
        for weight in weights.iter().map(|&weight| weight as usize) {
            tick(size);
            (as_size(&period)..size)
                .rev()
                .for_each(|i| numerator[i] = &numerator[i] - &numerator[i - as_size(&period)]);
            (weight..size).for_each(|i| numerator[i] = &numerator[i] + &numerator[i - weight]);
        }
        MonomialCounts { variables: weights.len(), period, numerator }
    }

    fn of_degree(&self, degree: &Integer) -> Integer {
        let Some(others) = self.variables.checked_sub(1) else { return i64::from(degree.is_zero()).into() };
        let (mut periods, mut index) = degree.div_rem(&self.period);
        let mut count = Integer::ZERO;
        while !degree.is_negative()
            && !periods.is_negative()
            && let Some(c) = index.to_i64().and_then(|index| self.numerator.get(index as usize))
        {
            tick(16 + others);
            count += &(c * &Integer::binomial(&(&periods + &others.into()), others as u64));
            (periods, index) = (&periods - &Integer::ONE, &index + &self.period);
        }
        count
    }
}

/// The monomials of one degree outside the leading ideal, ascending.
pub fn standard_monomials_of_degree(basis: &Basis, degree: u64) -> Vec<Vec<u32>> {
    let ring = basis.ring();
    let leading = basis.leading_monomials();
    let is_standard = |m: &[u32]| !leading.iter().any(|divisor| monomial::divides(divisor, m));
    let mut standard = Vec::new();
    // Each entry is a standard monomial, the first variable that may still be raised, and the degree that is missing.
    let mut pending = vec![(vec![0; ring.width()], 0, degree)];
    while let Some((m, first, missing)) = pending.pop() {
        tick(8 + leading.len());
        if !is_standard(&m) || (missing > 0 && first == ring.width()) {
            continue;
        }
        if missing == 0 {
            standard.push(m);
            if standard.len() > MAX_MONOMIALS {
                exceed("the standard monomials are above the limit of 10^7 entries for a collection");
            }
            continue;
        }
        let weight = u64::from(ring.grading()[first]);
        let power = if first + 1 == ring.width() { missing / weight } else { 1 };
        if weight <= missing {
            let raised = monomial::product(&m, &monomial::power(ring.width(), first, monomial::exponent(power)));
            pending.push((raised, first, missing - power * weight));
        }
        pending.push((m, first + 1, missing));
    }
    standard.sort_by(|a, b| ring.order().compare(a, b));
    standard
}
