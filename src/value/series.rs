//! Hilbert series as values. One is a fraction like any other, but prints in rising powers over its factored
//! denominator, as in `(1 + 2*t)/(1 - t)^2`.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::arithmetic::{Operator, operate};
use super::print::Printer;
use super::{Failure, Fallible, Ring, Value};
use crate::algebra::arith::OrderBy;
use crate::algebra::fields::Fraction;
use crate::algebra::poly::hilbert::Series;
use crate::algebra::poly::monomial;
use crate::algebra::{Degree, Domain, Integer, Poly};

/// The powers of a ring's variables in a Laurent monomial.
type Powers = Vec<i64>;

/// For each factor `1 - m` of a denominator, the monomial `m` and how often it occurs.
pub type SeriesFactors = Vec<(Powers, u32)>;

/// The variables in which a series is written, one for each row of a grading.
pub struct Symbols {
    ring: Ring,
    places: Vec<usize>,
}

impl Symbols {
    pub fn new(names: &[Value], rows: usize) -> Fallible<Symbols> {
        if names.len() != rows {
            let message = format!("the grading has {rows} rows, and each needs a name, but {} are given", names.len());
            return Err(Failure::math(message).with_hint("with two rows, write `[s, t]`"));
        }
        let ring = Ring::common(names)?.ok_or_else(|| Failure::expected("a variable or a new name", &names[0]))?;
        let places = names.iter().map(|name| ring.variable_index(name)).collect::<Fallible<_>>()?;
        Ok(Symbols { ring, places })
    }

    fn powers(&self, degree: &Degree) -> Powers {
        let mut powers = vec![0; self.ring.poly.width()];
        for (&place, &entry) in self.places.iter().zip(degree.iter()) {
            let size = monomial::exponent(u64::try_from(entry.abs()).unwrap_or(u64::MAX));
            powers[place] += entry.signum() as i64 * i64::from(size);
        }
        powers
    }

    /// The value of a Laurent polynomial.
    pub fn laurent(&self, terms: &[(Degree, Integer)]) -> Fallible<Value> {
        let terms: Vec<(Powers, &Integer)> = terms.iter().map(|(degree, c)| (self.powers(degree), c)).collect();
        let poly = &self.ring.poly;
        let lowest: Powers = (0..poly.width()).map(|v| terms.iter().map(|(m, _)| m[v]).fold(0, i64::min)).collect();
        let above = |m: &[i64]| Vec::from_iter(m.iter().zip(&lowest).map(|(a, b)| monomial::exponent((a - b) as u64)));
        let numerator = poly.from_terms(terms.iter().map(|(m, c)| (poly.field().integer(c), above(m))));
        let denominator = poly.monomial(&above(&vec![0; poly.width()]));
        operate(Operator::Divide, &self.ring.element(numerator), &self.ring.element(denominator))
    }

    pub fn series(&self, series: &Series) -> Fallible<Value> {
        let (numerator, degrees) = series.fraction();
        let mut counts: BTreeMap<&Degree, u32> = BTreeMap::new();
        degrees.iter().for_each(|degree| *counts.entry(degree).or_default() += 1);
        let mut denominator = Value::integer(1);
        for (&degree, &count) in &counts {
            let factor = self.laurent(&[(degree.times(0), Integer::ONE), (degree.clone(), (-1).into())])?;
            denominator = operate(Operator::Multiply, &denominator, &super::arithmetic::power(&factor, count.into())?)?;
        }
        let mut factors: SeriesFactors = counts.iter().map(|(degree, &count)| (self.powers(degree), count)).collect();
        factors.order_by_key(|(powers, _)| rising(powers));
        Ok(match operate(Operator::Divide, &self.laurent(&numerator)?, &denominator)? {
            Value::Fraction(ring, f) if ring == self.ring => Value::Fraction(ring.with_series_factors(factors), f),
            polynomial => polynomial,
        })
    }
}

/// Sorts monomials by degree, and then the first variable first.
fn rising(powers: &[i64]) -> (i64, Powers) {
    (powers.iter().sum(), powers.iter().map(|power| -power).collect())
}

/// The Laurent polynomial that a fraction is over these factors, in rising powers, if there is one.
fn numerator_over(ring: &Ring, f: &Fraction, factors: &SeriesFactors) -> Option<Vec<(Powers, Poly)>> {
    let (poly, fractions) = (&ring.poly, ring.fractions());
    let mut product = f.clone();
    for (powers, count) in factors {
        let part = |sign: i64| poly.monomial(&Vec::from_iter(powers.iter().map(|power| (sign * power).max(0) as u32)));
        let factor = Fraction { numerator: poly.sub(&part(-1), &part(1)), denominator: part(-1) };
        product = fractions.mul(&product, &fractions.pow(&factor, (*count).into()));
    }
    if product.denominator.len() != 1 {
        return None;
    }
    let below = product.denominator.leading_monomial();
    let lowered = |m: &[u32]| m.iter().zip(below).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect::<Powers>();
    let mut terms = Vec::from_iter(product.numerator.terms().map(|(c, m)| (lowered(m), poly.constant(c.clone()))));
    terms.order_by_key(|(powers, _)| rising(powers));
    Some(terms)
}

fn monomial_text(ring: &Ring, powers: &[i64]) -> String {
    let power = |(name, &power): (&String, &i64)| if power == 1 { name.clone() } else { format!("{name}^{power}") };
    ring.variables.iter().zip(powers).filter(|(_, power)| **power != 0).map(power).collect::<Vec<_>>().join("*")
}

impl Printer {
    /// Writes the fraction as a series, and tells whether it is one with the factors that its ring carries.
    pub(super) fn series(&mut self, ring: &Ring, f: &Arc<Fraction>) -> bool {
        let Some(factors) = &ring.series_factors else { return false };
        let Some(terms) = numerator_over(ring, f, factors) else { return false };
        let Some(numbers) = terms.iter().map(|(_, c)| ring.as_number(c)).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let is_sum = !factors.is_empty() && (terms.len() > 1 || numbers[0].as_integer().is_none());
        self.write(if is_sum { "(" } else { "" });
        for (index, ((powers, _), number)) in terms.iter().zip(&numbers).enumerate() {
            self.write([[" + ", " - "], ["", "-"]][usize::from(index == 0)][usize::from(number.signum() < 0)]);
            self.write(&match (monomial_text(ring, powers), number.abs()) {
                (monomial, size) if monomial.is_empty() => size.to_string(),
                (monomial, size) if size.is_one() => monomial,
                (monomial, size) => format!("{size}*{monomial}"),
            });
        }
        self.write(if is_sum { ")" } else { "" });
        let factor = |(powers, count): &(Powers, u32)| match count {
            1 => format!("(1 - {})", monomial_text(ring, powers)),
            _ => format!("(1 - {})^{count}", monomial_text(ring, powers)),
        };
        match &factors.iter().map(factor).collect::<Vec<_>>()[..] {
            [] => {}
            [only] => self.write(&format!("/{only}")),
            several => self.write(&format!("/({})", several.join("*"))),
        }
        true
    }
}
