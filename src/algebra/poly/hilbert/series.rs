//! Hilbert series, and what is read from them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::numerator::{Numerator, add_multiple, graded_numerator};
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::pieces::WeightedCounts;
use crate::algebra::poly::{Degree, Grading, Pieces, monomial};
use crate::algebra::runtime::{MemoKey, reserve, shared, tick};
use crate::algebra::{Integer, MathError, MathResult, Rational};

/// A Laurent polynomial over the product of `1 - t^degree` for the degrees of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    grading: Grading,
    numerator: Numerator<Degree>,
}

impl Series {
    /// Of a direct sum of quotients by monomial ideals, each with the degree of its generator.
    pub fn of_quotients<'a>(grading: &Grading, parts: impl Iterator<Item = (&'a Vec<Vec<u32>>, &'a Degree)>) -> Series {
        static NUMERATOR: MemoKey<Numerator<Degree>> = MemoKey::new();
        let numerator = |monomials| shared(&NUMERATOR, &(grading, monomials), || graded_numerator(grading, monomials));
        let mut numerators: BTreeMap<&[Vec<u32>], Arc<Numerator<Degree>>> = BTreeMap::new();
        let mut sum: BTreeMap<Degree, Integer> = BTreeMap::new();
        for (monomials, shift) in parts {
            for (degree, c) in numerators.entry(monomials).or_insert_with(|| numerator(monomials)).iter() {
                tick(32);
                *sum.entry(degree + shift).or_default() += c;
            }
        }
        Series { grading: grading.clone(), numerator: sum.into_iter().filter(|(_, c)| !c.is_zero()).collect() }
    }

    /// `self + sign * other`
    pub fn plus(self, sign: i64, other: &Series) -> Series {
        let numerator = add_multiple(self.numerator, &sign.into(), self.grading.zero(), &other.numerator);
        Series { numerator, grading: self.grading }
    }

    /// The dimension in one degree.
    pub fn coefficient(&self, degree: &Degree) -> Integer {
        if self.grading.is_by_weights() {
            return self.coefficient_of_weight(&degree[0].into());
        }
        Pieces::new(&self.grading).count(self.numerator.iter().map(|(shift, c)| (degree - shift, c.clone())).collect())
    }

    /// The same under a grading by weights, where the degree may have any size.
    pub fn coefficient_of_weight(&self, weight: &Integer) -> Integer {
        let above = |shift: &Degree| weight - &Integer::from(shift[0]);
        let highest = self.numerator.first().map(|(least, _)| above(least)).unwrap_or_default().max(Integer::ZERO);
        let counts = WeightedCounts::new(self.grading.weights(), &highest);
        self.numerator.iter().fold(Integer::ZERO, |sum, (shift, c)| sum + c * &counts.of_degree(&above(shift)))
    }

    /// A numerator, and the degrees `d` of the factors `1 - t^d` of the denominator that do not cancel.
    pub fn fraction(&self) -> (Numerator<Degree>, Vec<Degree>) {
        let (mut numerator, mut factors) = (self.numerator.clone(), Vec::new());
        let mut degrees = self.grading.of_variables();
        degrees.order_by_key(|degree| std::cmp::Reverse(self.grading.weight(degree)));
        for degree in degrees {
            match divide_by_one_minus_power(&numerator, &degree) {
                Some(quotient) => numerator = quotient,
                None => factors.push(degree),
            }
        }
        (numerator, factors)
    }

    /// The polynomial that the Hilbert function equals in all large degrees, constant term first.
    pub fn polynomial(&self) -> MathResult<Vec<Rational>> {
        let (numerator, poles) = (self.over_powers_of_one_minus_t()?, self.grading.weights().len());
        // Written in powers of 1 - t, the series is a sum of e/(1 - t)^k, which adds e * binomial(t + k - 1, k - 1).
        let (mut sum, mut binomial) = (vec![Rational::from(0); poles], vec![Rational::from(1)]);
        for k in 1..=poles {
            tick(64 * k);
            let e = Rational::from(taylor_coefficient(&numerator, poles - k));
            sum.iter_mut().zip(&binomial).for_each(|(sum, c)| *sum = &*sum + &(&e * c));
            binomial.push(Rational::from(0));
            for power in (1..=k).rev() {
                binomial[power] = &binomial[power] + &(&binomial[power - 1] / &Rational::from(k));
            }
        }
        Ok(sum)
    }

    /// The numerator when each factor of the denominator is `1 - t`.
    fn over_powers_of_one_minus_t(&self) -> MathResult<Numerator<Degree>> {
        let no_polynomial = |why: &str| MathError::new(why).with_hint("use `hilbert_series` or `hilbert_function`");
        if !self.grading.is_by_weights() {
            return Err(no_polynomial("a Hilbert polynomial needs a grading with one row, which is positive"));
        }
        let heavy = || self.grading.weights().iter().filter(|&&weight| weight > 1);
        let times_one_minus_t = |f: Numerator<Degree>| add_multiple(f.clone(), &(-1).into(), Degree::from(1), &f);
        let raised = heavy().fold(self.numerator.clone(), |f, _| times_one_minus_t(f));
        heavy().try_fold(raised, |f, &weight| divide_by_one_minus_power(&f, &i128::from(weight).into())).ok_or_else(
            || {
                no_polynomial(
                    "with these weights the Hilbert function is a quasi-polynomial, and no polynomial fits it",
                )
            },
        )
    }

    /// The first nonzero coefficient of the numerator in powers of `1 - t`, after its power, when `t` counts weights.
    fn lowest_term_at_one(&self) -> Option<(usize, Integer)> {
        let by_weight = |(degree, c): &(Degree, Integer)| (Degree::from(self.grading.weight(degree)), c.clone());
        let terms: Numerator<Degree> = self.numerator.iter().map(by_weight).collect();
        (0..=self.grading.weights().len()).map(|k| (k, taylor_coefficient(&terms, k))).find(|(_, c)| !c.is_zero())
    }

    /// The greatest weight of a term of the numerator, unless that is zero.
    pub fn highest_weight(&self) -> Option<i128> {
        self.numerator.iter().map(|(degree, _)| self.grading.weight(degree)).max()
    }

    /// The Krull dimension of the module; -1 if that is zero.
    pub fn dimension(&self) -> i64 {
        self.lowest_term_at_one().map_or(-1, |(codimension, _)| (self.grading.weights().len() - codimension) as i64)
    }

    /// The degree of the module with each variable of degree 1, if the series tells it: under such a grading, or when
    /// it is a dimension over the field.
    pub fn degree(&self) -> Option<Integer> {
        let Some((codimension, c)) = self.lowest_term_at_one() else { return Some(Integer::ZERO) };
        let weights = self.grading.weights();
        if codimension < weights.len() && weights.iter().any(|&weight| weight != 1) {
            return None;
        }
        Some(weights.iter().fold(c, |c, &weight| c / Integer::from(weight)))
    }

    /// The terms of the multidegree: the lowest part of the numerator with `1 - t` in place of each `t` (Miller and
    /// Sturmfels, definition 8.45). With `exp(-t)` in its place the lowest part is the same, and easier to expand.
    pub fn multidegree(&self) -> Vec<(Vec<u32>, Integer)> {
        let Some((codimension, _)) = self.lowest_term_at_one() else { return Vec::new() };
        let mut terms = Vec::new();
        monomial::for_each_of_degree(&vec![1; self.grading.rows()], codimension as u32, |m| {
            tick(32 * m.len() * self.numerator.len());
            let power = |(degree, c): &(Degree, Integer)| {
                monomial::support(m).fold(c.clone(), |c, row| c * Integer::from(-degree[row]).pow(m[row].into()))
            };
            let sum = self.numerator.iter().map(power).fold(Integer::ZERO, |sum, term| sum + term);
            let coefficient = m.iter().fold(sum, |sum, &e| sum / Integer::falling(&e.into(), e.into()));
            if !coefficient.is_zero() {
                terms.push((m.to_vec(), coefficient));
            }
        });
        terms
    }
}

/// The coefficient of `(1 - t)^power` in a Laurent polynomial in one `t`.
fn taylor_coefficient(terms: &Numerator<Degree>, power: usize) -> Integer {
    tick(16 * terms.len());
    let term = |(degree, c): &(Degree, Integer)| c * &Integer::binomial(&degree[0].into(), power as u64);
    let sum = terms.iter().map(term).fold(Integer::ZERO, |sum, term| sum + term);
    if power.is_multiple_of(2) { sum } else { -sum }
}

/// `1 - t^step` divides a Laurent polynomial when the coefficients add up to zero along each line in that direction.
/// Those of the quotient are then the partial sums.
fn divide_by_one_minus_power(f: &Numerator<Degree>, step: &Degree) -> Option<Numerator<Degree>> {
    tick(48 * f.len());
    let row = step.iter().position(|&entry| entry != 0)?;
    let mut lines: BTreeMap<Degree, BTreeMap<i128, &Integer>> = BTreeMap::new();
    for (degree, c) in f {
        let steps = degree[row].div_euclid(step[row]);
        lines.entry(degree - &step.times(steps)).or_default().insert(steps, c);
    }
    if lines.values().any(|line| !line.values().fold(Integer::ZERO, |sum, &c| sum + c).is_zero()) {
        return None;
    }
    let mut quotient = Vec::new();
    for (origin, line) in &lines {
        let mut sum = Integer::ZERO;
        for ((&from, &c), &to) in line.iter().zip(line.keys().skip(1)) {
            sum += c;
            if !sum.is_zero() {
                reserve(usize::try_from(to - from).unwrap_or(usize::MAX).saturating_mul(64));
                quotient.extend((from..to).inspect(|_| tick(16)).map(|k| (origin + &step.times(k), sum.clone())));
            }
        }
    }
    quotient.order_by(|a, b| a.0.cmp(&b.0));
    Some(quotient)
}
