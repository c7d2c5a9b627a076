//! The irreducible polynomials of a cylindrical decomposition, and their projections, each computed once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::arith::Integers;
use crate::algebra::fields::{factor, resultant};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Rational, Step};

/// An irreducible polynomial in a [`Projection`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Factor {
    /// Its last variable.
    pub level: usize,
    index: usize,
}

/// How some factors came about.
#[derive(PartialEq, Eq, Hash)]
enum Origin {
    LeadingCoefficient(Factor),
    Discriminant(Factor),
    Resultant([Factor; 2]),
}

pub struct Projection {
    /// Under `lex` with the last variable largest, so that terms which differ only in the first are neighbours.
    ring: PolyRing,
    /// Each factor, monic and with integer coefficients.
    polynomials: Vec<(Poly, Poly<Integer>)>,
    by_polynomial: FxHashMap<Poly, Factor>,
    by_origin: FxHashMap<Origin, Rc<[Factor]>>,
}

impl Projection {
    pub fn new(variables: usize) -> Projection {
        let order = Order::new(variables, Step::lex(&Vec::from_iter((0..variables).rev())));
        let (polynomials, by_polynomial, by_origin) = Default::default();
        Projection { ring: PolyRing::new(Coefficients::Rationals, order), polynomials, by_polynomial, by_origin }
    }

    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    /// The factors of a polynomial of the ring, with their exponents. Each has a positive leading coefficient.
    pub fn factorise(&mut self, f: &Poly) -> Vec<(Factor, u32)> {
        if let Some(&known) = self.by_polynomial.get(f) {
            return vec![(known, 1)];
        }
        factor::factor(&self.ring, f).factors.into_iter().map(|(f, exponent)| (self.intern(f), exponent)).collect()
    }

    fn intern(&mut self, f: Poly) -> Factor {
        if let Some(&known) = self.by_polynomial.get(&f) {
            return known;
        }
        let factor =
            Factor { level: *f.support().last().expect("a factor is not constant"), index: self.polynomials.len() };
        let (integers, _) = self.ring.field().to_integers(f.coefficients().iter()).expect("the field is QQ");
        let integral = self.ring.with_field(Integers).from_terms(integers.into_iter().zip(f.monomials()));
        self.by_polynomial.insert(f.clone(), factor);
        self.polynomials.push((f, integral));
        factor
    }

    /// A measure of what projecting the factor costs.
    pub fn weight(&self, factor: Factor) -> u64 {
        let f = &self.polynomials[factor.index].0;
        u64::from(f.degree_in(factor.level)) * f.degree().unwrap_or(0)
    }

    /// The factors of the leading coefficient in the last variable.
    pub fn leading_factors(&mut self, factor: Factor) -> Rc<[Factor]> {
        self.projected(Origin::LeadingCoefficient(factor), |this| {
            let coefficients = this.ring.coefficients_in(&this.polynomials[factor.index].0, factor.level);
            Vec::from_iter(coefficients.into_iter().next_back())
        })
    }

    /// The factors of the discriminant, but perhaps for those of the leading coefficient. On a connected set where
    /// neither vanishes, the real roots in the last variable are continuous functions that do not meet.
    pub fn discriminant(&mut self, factor: Factor) -> Rc<[Factor]> {
        self.projected(Origin::Discriminant(factor), |this| {
            let ([f], stride) = this.deflated([factor]);
            let discriminant = resultant::discriminant(&this.ring, &f, factor.level).expect("the variable occurs");
            // The roots of `x^k = c` meet where `c` is zero.
            let constant_term = (stride > 1).then(|| f.filter(|m| m[factor.level] == 0));
            constant_term.into_iter().chain([discriminant]).collect()
        })
    }

    /// The factors of the resultant of two different factors of one level. Where none vanishes, they share no root.
    pub fn resultant(&mut self, pair: [Factor; 2]) -> Rc<[Factor]> {
        self.projected(Origin::Resultant(pair), |this| {
            let ([f, g], _) = this.deflated(pair);
            vec![resultant::resultant(&this.ring, &f, &g, pair[0].level)]
        })
    }

    /// Factors of one level as polynomials in the highest possible power of their last variable, and its exponent.
    /// Projecting the factors themselves would only give the same polynomials to that power.
    fn deflated<const N: usize>(&self, factors: [Factor; N]) -> ([Poly; N], u32) {
        let (level, polynomials) = (factors[0].level, factors.map(|factor| &self.polynomials[factor.index].0));
        let stride = polynomials.iter().flat_map(|f| f.monomials()).fold(0, |all, m| num_integer::gcd(all, m[level]));
        let lowered = |m: &[u32]| [&m[..level], &[m[level] / stride], &m[level + 1..]].concat();
        (polynomials.map(|f| self.ring.from_terms(f.terms().map(|(c, m)| (c.clone(), lowered(m))))), stride)
    }

    fn projected(&mut self, origin: Origin, compute: impl FnOnce(&Projection) -> Vec<Poly>) -> Rc<[Factor]> {
        if let Some(known) = self.by_origin.get(&origin) {
            return known.clone();
        }
        let factors: Rc<[Factor]> = compute(self).iter().flat_map(|f| self.factorise(f)).map(|(f, _)| f).collect();
        self.by_origin.insert(origin, factors.clone());
        factors
    }

    /// A positive multiple of the factor with the variables below its level at `point`, constant term first.
    pub fn specialise(&self, factor: Factor, point: &[Rational]) -> Vec<Integer> {
        let f = &self.polynomials[factor.index].1;
        let mut terms: Vec<(Integer, &[u32])> = f.terms().map(|(c, m)| (c.clone(), m)).collect();
        for (variable, x) in point.iter().enumerate().take(factor.level) {
            let degree = f.degree_in(variable);
            if degree == 0 {
                continue;
            }
            tick(4 * terms.len());
            let power = |k: u32| x.numerator().pow(k.into()) * x.denominator().pow((degree - k).into());
            let powers: Vec<Integer> = (0..=degree).map(power).collect();
            let like_terms = terms.chunk_by(|(_, m), (_, n)| m[variable + 1..] == n[variable + 1..]);
            let sum = |like: &[(Integer, &[u32])]| {
                Integers.sum_of_products(like.iter().map(|(c, m)| (c, &powers[m[variable] as usize])))
            };
            terms = like_terms.map(|like| (sum(like), like[0].1)).collect();
        }
        let mut dense = vec![Integer::ZERO; f.degree_in(factor.level) as usize + 1];
        terms.into_iter().for_each(|(c, m)| dense[m[factor.level] as usize] = c);
        Univariate(Integers).trim(dense)
    }
}
