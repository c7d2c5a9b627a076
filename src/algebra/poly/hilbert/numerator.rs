//! The numerator of a Hilbert series, by pivoting (Bigatti, 1997).
//!
//! For a monomial `p`, the sequence `0 → R/(I : p) → R/I → R/(I + p) → 0` is exact, so
//! `N(I) = t^deg(p) N(I : p) + N(I + p)`. The pivot is a power of the commonest variable, with its median exponent.
//! Ideals in disjoint variables multiply.

use rustc_hash::FxHashMap;

use super::generators::Generators;
use crate::algebra::Integer;
use crate::algebra::poly::{Degree, Grading, monomial};
use crate::algebra::runtime::tick;

/// A polynomial in `t`: the nonzero coefficients, by increasing degree.
pub type Numerator<D = u128> = Vec<(D, Integer)>;

/// An exponent of `t`: a weight or a [`Degree`]. Adding one to two others keeps their order.
pub trait Exponent: Clone + Ord {
    fn plus(&self, other: &Self) -> Self;
}

impl Exponent for u128 {
    fn plus(&self, other: &u128) -> u128 {
        self + other
    }
}

impl Exponent for Degree {
    fn plus(&self, other: &Degree) -> Degree {
        self + other
    }
}

/// Up to this many generators, the numerator is found by inclusion and exclusion.
const FEW: usize = 5;
/// The same ideals come up again and again, so their numerators are remembered, up to about this many exponents.
const REMEMBERED: usize = 1 << 21;

/// The `N` for which `N / ∏ (1 - t^weight)` is the Hilbert series of the quotient by `monomials`.
pub fn numerator(weights: &[u32], monomials: &[Vec<u32>]) -> Numerator {
    by_pivoting(weights.len(), monomials, |m| monomial::weighted_degree(m, weights))
}

/// The same under any grading, with a `t` for each row. It is also called the K-polynomial.
pub fn graded_numerator(grading: &Grading, monomials: &[Vec<u32>]) -> Numerator<Degree> {
    if grading.is_by_weights() {
        let terms = numerator(grading.weights(), monomials).into_iter();
        return terms.map(|(weight, c)| (Degree::from(weight as i128), c)).collect();
    }
    by_pivoting(grading.weights().len(), monomials, |m| grading.of_monomial(m))
}

fn by_pivoting<D: Exponent>(width: usize, monomials: &[Vec<u32>], degree: impl Fn(&[u32]) -> D) -> Numerator<D> {
    let generators = Generators::minimal(width, monomials.iter().map(Vec::as_slice));
    Pivoting { degree, known: FxHashMap::default(), remembered: 0 }.numerator(generators)
}

/// `sum + factor * t^shift * other`
pub fn add_multiple<D: Exponent>(sum: Numerator<D>, factor: &Integer, shift: D, other: &Numerator<D>) -> Numerator<D> {
    tick(6 * (sum.len() + other.len()));
    let mut result = Vec::with_capacity(sum.len() + other.len());
    let mut rest = sum.into_iter().peekable();
    for (degree, c) in other {
        let (degree, mut c) = (degree.plus(&shift), c * factor);
        result.extend(std::iter::from_fn(|| rest.next_if(|term| term.0 < degree)));
        if let Some((_, like)) = rest.next_if(|term| term.0 == degree) {
            c += &like;
        }
        if !c.is_zero() {
            result.push((degree, c));
        }
    }
    result.extend(rest);
    result
}

fn product<D: Exponent>(a: &Numerator<D>, b: &Numerator<D>) -> Numerator<D> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    short.iter().fold(Vec::new(), |sum, (shift, factor)| add_multiple(sum, factor, shift.clone(), long))
}

struct Pivoting<D, F> {
    /// Gives the degree of a monomial.
    degree: F,
    known: FxHashMap<Generators, Numerator<D>>,
    remembered: usize,
}

impl<D: Exponent, F: Fn(&[u32]) -> D> Pivoting<D, F> {
    fn degree(&self, m: &[u32]) -> D {
        (self.degree)(m)
    }

    fn numerator(&mut self, generators: Generators) -> Numerator<D> {
        if generators.len() <= FEW {
            return self.by_subsets(&generators);
        }
        if let Some(known) = self.known.get(&generators) {
            return known.clone();
        }
        let numerator = self.by_splitting(generators.clone());
        self.remembered += generators.len() * generators.width() + 8 * numerator.len();
        if self.remembered > REMEMBERED {
            (self.known, self.remembered) = Default::default();
        }
        self.known.insert(generators, numerator.clone());
        numerator
    }

    fn by_splitting(&mut self, mut generators: Generators) -> Numerator<D> {
        let counts = generators.occurrences();
        let is_alone = |m: &[u32]| m.iter().zip(&counts).all(|(&e, &count)| e == 0 || count == 1);
        let alone: Vec<D> = generators.iter().filter(|m| is_alone(m)).map(|m| self.degree(m)).collect();
        if !alone.is_empty() {
            generators = generators.filter(|m| !is_alone(m));
        }
        let rest = if generators.len() <= FEW {
            self.by_subsets(&generators)
        } else if let Some((first, second)) = generators.split() {
            product(&self.numerator(first), &self.numerator(second))
        } else {
            self.by_pivot(generators, &counts)
        };
        alone.into_iter().fold(rest, |rest, degree| add_multiple(rest.clone(), &(-1).into(), degree, &rest))
    }

    fn by_pivot(&mut self, generators: Generators, counts: &[u32]) -> Numerator<D> {
        let variable = (0..counts.len()).max_by_key(|&v| counts[v]).expect("the generators share a variable");
        let mut exponents: Vec<u32> = generators.iter().map(|m| m[variable]).filter(|&e| e > 0).collect();
        // The lower median, which is never the exponent of a generator that is a pure power: that one is the largest.
        let middle = (exponents.len() - 1) / 2;
        let exponent = *exponents.select_nth_unstable(middle).1;
        let pivot = monomial::power(generators.width(), variable, exponent);
        let quotient = generators.quotient_by_power(variable, exponent);
        let sum = generators.filter(|m| m[variable] < exponent).with(&pivot);
        drop(generators);
        add_multiple(self.numerator(sum), &Integer::ONE, self.degree(&pivot), &self.numerator(quotient))
    }

    /// The signed sum of `t` to the degree of each subset's lcm.
    fn by_subsets(&self, generators: &Generators) -> Numerator<D> {
        let (width, subsets) = (generators.width(), 1usize << generators.len());
        tick(subsets * (8 + width));
        let mut lcms = vec![0; width * subsets];
        let mut terms = vec![(self.degree(&lcms[..width]), 1i64)];
        for subset in 1..subsets {
            let (earlier, own) = lcms.split_at_mut(subset * width);
            let others = &earlier[(subset & (subset - 1)) * width..];
            let member = generators.get(subset.trailing_zeros() as usize);
            own.iter_mut().zip(others).zip(member).for_each(|((lcm, &a), &b)| *lcm = a.max(b));
            terms.push((self.degree(&own[..width]), if subset.count_ones() % 2 == 0 { 1 } else { -1 }));
        }
        terms.sort_unstable();
        let sums =
            terms.chunk_by(|a, b| a.0 == b.0).map(|like| (like[0].0.clone(), like.iter().map(|term| term.1).sum()));
        sums.filter(|&(_, c): &(D, i64)| c != 0).map(|(degree, c)| (degree, c.into())).collect()
    }
}
