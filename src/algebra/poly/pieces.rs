//! The monomials of one degree: how many there are, and which.
//!
//! Variables of the same degree form a group. A monomial is a choice of a total exponent for each group, and then of a
//! way to share each total among the group's variables.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Degree, Grading, monomial};
use crate::algebra::Integer;
use crate::algebra::runtime::{reserve, tick};

pub struct Pieces<'a> {
    grading: &'a Grading,
    /// Each degree that a variable has, with those variables.
    groups: Vec<(Degree, Vec<usize>)>,
}

impl<'a> Pieces<'a> {
    pub fn new(grading: &'a Grading) -> Pieces<'a> {
        Pieces::among(grading, &Vec::from_iter(0..grading.weights().len()))
    }

    /// Those of the monomials in some of the variables.
    pub fn among(grading: &'a Grading, variables: &[usize]) -> Pieces<'a> {
        let mut groups: BTreeMap<Degree, Vec<usize>> = BTreeMap::new();
        for &variable in variables {
            groups.entry(grading.of_variable(variable)).or_default().push(variable);
        }
        Pieces { grading, groups: groups.into_iter().rev().collect() }
    }

    /// The total exponents that a group may take, if it and the later groups are to make up the `missing` degree.
    fn totals(&self, group: usize, missing: &Degree) -> RangeInclusive<i128> {
        let (own, later) = (&self.groups[group].0, &self.groups[group + 1..]);
        tick(8 + own.len() * later.len());
        let (mut least, mut most) = (0, self.grading.weight(missing).div_euclid(self.grading.weight(own)));
        for (row, sign) in (0..own.len()).flat_map(|row| [(row, 1), (row, -1)]) {
            // Where no later group has a negative entry, what is left for them cannot be negative.
            if later.iter().all(|(degree, _)| sign * degree[row] >= 0) {
                let (step, room) = (sign * own[row], sign * missing[row]);
                match step.signum() {
                    1 => most = most.min(room.div_euclid(step)),
                    -1 => least = least.max(-room.div_euclid(-step)),
                    _ if room < 0 => most = -1,
                    _ => {}
                }
            }
        }
        least..=most
    }

    /// The number of monomials in a sum of pieces, each degree with its multiplicity.
    pub fn count(&self, mut degrees: BTreeMap<Degree, Integer>) -> Integer {
        for (group, (own, variables)) in self.groups.iter().enumerate() {
            let others = variables.len() - 1;
            for (missing, ways) in std::mem::take(&mut degrees) {
                for total in self.totals(group, &missing) {
                    tick(64 + others);
                    let shares = Integer::binomial(&(total as u128 + others as u128).into(), others as u64);
                    *degrees.entry(&missing - &own.times(total)).or_default() += &(&ways * &shares);
                }
            }
        }
        degrees.remove(&self.grading.zero()).unwrap_or_default()
    }

    /// Visits every monomial of a degree.
    pub fn for_each(&self, degree: &Degree, mut visit: impl FnMut(&[u32])) {
        let mut pending = vec![(Vec::new(), degree.clone())];
        while let Some((totals, missing)) = pending.pop() {
            let Some((own, _)) = self.groups.get(totals.len()) else {
                if missing.is_zero() {
                    self.share(&totals, &mut vec![0; self.grading.weights().len()], &mut visit);
                }
                continue;
            };
            for total in self.totals(totals.len(), &missing) {
                tick(32 + totals.len());
                let exponent = monomial::exponent(total.try_into().unwrap_or(u64::MAX));
                pending.push(([&totals[..], &[exponent]].concat(), &missing - &own.times(total)));
            }
        }
    }

    /// Visits the monomials in which the first groups have these `totals`, and the others their exponents in `m`.
    fn share(&self, totals: &[u32], m: &mut [u32], visit: &mut dyn FnMut(&[u32])) {
        let Some(group) = totals.iter().rposition(|&total| total > 0) else { return visit(m) };
        let variables = &self.groups[group].1;
        monomial::for_each_of_degree(&vec![1; variables.len()], totals[group], |shares| {
            variables.iter().zip(shares).for_each(|(&variable, &share)| m[variable] = share);
            self.share(&totals[..group], m, visit);
        });
    }
}

/// The number of monomials of each weight, however large. With `L` the least common multiple of the `n` weights, their
/// series is a polynomial of degree below `nL` over `(1 - t^L)^n`.
pub struct WeightedCounts {
    variables: usize,
    period: Integer,
    numerator: Vec<Integer>,
}

impl WeightedCounts {
    /// The counts up to the weight `highest`, which is not negative.
    pub fn new(weights: &[u32], highest: &Integer) -> WeightedCounts {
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
        WeightedCounts { variables: weights.len(), period, numerator }
    }

    pub fn of_degree(&self, degree: &Integer) -> Integer {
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
