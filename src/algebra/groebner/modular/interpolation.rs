//! Vectors of rational functions in a few parameters, from their values modulo a prime.
//!
//! One parameter is recovered at a time. Along a line, a random combination of a vector's entries has their common
//! denominator, which Cauchy's interpolation finds; times that, the entries are polynomials. Their coefficients make a
//! longer vector of functions of the other parameters. The invariant: each vector starts with 1, which fixes its scale.

use super::Residues;
use crate::algebra::arith::WordField;
use crate::algebra::poly::univariate::{Lagrange, Univariate};
use crate::algebra::runtime::tick;
use crate::algebra::{Poly, PolyRing, Random, Scalar};

/// The points needed grow exponentially with the parameters.
pub const MOST_PARAMETERS: usize = 4;
const DEGREE_BITS: usize = 16;
/// A prime is given up when this many points in a row have no value.
const MOST_FAILURES: usize = 4;

/// The terms of some polynomials in the parameters. The bits of a key are the index of its polynomial, followed by the
/// exponents of the term.
pub struct KeyedTerms {
    pub keys: Vec<u128>,
    pub values: Vec<u64>,
}

/// For each vector that `value` gives at a point, the coprime polynomials to which it is proportional.
pub fn in_parameters(
    field: WordField,
    count: usize,
    value: &dyn Fn(&[u64]) -> Option<Residues>,
) -> Option<Vec<KeyedTerms>> {
    let random = Random::new(field.prime());
    Sampler { field, value, random, point: vec![0; count], needed: vec![2; count] }.recover(count)
}

/// The polynomials that `keys` describe, with the next of `values` for their coefficients.
pub fn polynomials(ring: &PolyRing, keys: &[u128], values: &mut impl Iterator<Item = Scalar>) -> Vec<Poly> {
    let exponents =
        |key: u128| Vec::from_iter((0..ring.width()).rev().map(|place| (key >> (DEGREE_BITS * place)) as u16 as u32));
    let index = |key: &u128| key >> (DEGREE_BITS * ring.width());
    let polynomial =
        |keys: &[u128]| ring.from_terms(keys.iter().zip(values.by_ref()).map(|(&key, c)| (c, exponents(key))));
    keys.chunk_by(|a, b| index(a) == index(b)).map(polynomial).collect()
}

struct Sampler<'a> {
    field: WordField,
    value: &'a dyn Fn(&[u64]) -> Option<Residues>,
    random: Random,
    point: Vec<u64>,
    /// For each parameter, how many points its last line took.
    needed: Vec<usize>,
}

impl Sampler<'_> {
    /// The vectors as polynomials in the first `count` parameters, with the others at the current point.
    fn recover(&mut self, count: usize) -> Option<Vec<KeyedTerms>> {
        let Some(parameter) = count.checked_sub(1) else {
            let numbered = |values: Vec<u64>| KeyedTerms { keys: (0..values.len() as u128).collect(), values };
            return Some((self.value)(&self.point)?.into_iter().map(numbered).collect());
        };
        let mut line = Line { field: self.field, nodes: Vec::new(), keys: Vec::new(), values: Vec::new() };
        let mut failures = 0;
        loop {
            self.point[parameter] = self.random.below(self.field.prime());
            let is_added = self.recover(parameter).is_some_and(|vectors| line.add(self.point[parameter], vectors));
            failures = if is_added { 0 } else { failures + 1 };
            if failures == MOST_FAILURES || line.nodes.len() >> DEGREE_BITS > 0 {
                return None;
            }
            if is_added && line.nodes.len() >= self.needed[parameter] {
                if let Some(vectors) = line.fit(&mut self.random) {
                    return Some(vectors);
                }
                self.needed[parameter] = line.nodes.len() + 1 + line.nodes.len() / 8;
            }
        }
    }
}

/// The values of the vectors at some values of one parameter.
struct Line {
    field: WordField,
    nodes: Vec<u64>,
    keys: Vec<Vec<u128>>,
    /// By vector, then by node.
    values: Vec<Vec<Vec<u64>>>,
}

impl Line {
    /// Refuses a repeated node, and vectors that have other terms than the first.
    fn add(&mut self, node: u64, vectors: Vec<KeyedTerms>) -> bool {
        tick(vectors.iter().map(|vector| vector.keys.len()).sum());
        if self.nodes.is_empty() {
            self.keys = vectors.iter().map(|vector| vector.keys.clone()).collect();
            self.values = vec![Vec::new(); vectors.len()];
        }
        let fits = !self.nodes.contains(&node) && vectors.iter().map(|vector| &vector.keys).eq(&self.keys);
        if fits {
            self.nodes.push(node);
            self.values.iter_mut().zip(vectors).for_each(|(values, vector)| values.push(vector.values));
        }
        fits
    }

    /// The vectors as polynomials in this parameter too, if there are enough nodes to determine and confirm them.
    fn fit(&self, random: &mut Random) -> Option<Vec<KeyedTerms>> {
        let line = Univariate(self.field);
        let lagrange = Lagrange::new(&line, &self.nodes);
        // The last elements of a basis tend to need the most nodes.
        let denominators = self.values.iter().rev().map(|values| self.denominator(&lagrange, values, random));
        let denominators: Vec<(Vec<u64>, usize)> = denominators.collect::<Option<_>>()?;
        let denominators = denominators.iter().rev().enumerate();
        Some(
            denominators
                .map(|(vector, (denominator, degree))| self.cleared(&lagrange, vector, denominator, *degree))
                .collect(),
        )
    }

    /// One vector times its denominator, as polynomials of at most this degree.
    fn cleared(&self, lagrange: &Lagrange<WordField>, vector: usize, denominator: &[u64], degree: usize) -> KeyedTerms {
        let (keys, values) = (&self.keys[vector], &self.values[vector]);
        let scales: Vec<u64> =
            self.nodes.iter().map(|node| Univariate(self.field).evaluate(denominator, node)).collect();
        let rows: Vec<Vec<u64>> = (0..=degree).map(|power| lagrange.coefficients(power, &scales, values)).collect();
        tick(3 * keys.len() * rows.len());
        let terms = (0..keys.len()).flat_map(|index| (0..=degree).rev().map(move |power| (index, power)));
        let term = |(index, power): (usize, usize)| (keys[index] << DEGREE_BITS | power as u128, rows[power][index]);
        let (keys, values) = terms.map(term).filter(|term| term.1 != 0).unzip();
        KeyedTerms { keys, values }
    }

    /// The monic denominator of a vector, and the degree of the vector times that. They are read from a random
    /// combination of its entries.
    fn denominator(
        &self,
        lagrange: &Lagrange<WordField>,
        values: &[Vec<u64>],
        random: &mut Random,
    ) -> Option<(Vec<u64>, usize)> {
        let (field, line) = (self.field, Univariate(self.field));
        let weights: Vec<u64> = values[0].iter().map(|_| random.below(field.prime())).collect();
        tick(2 * values.len() * weights.len());
        let combine = |vector: &Vec<u64>| vector.iter().zip(&weights).fold(0, |sum, (&c, w)| field.reduce(sum + c * w));
        let combined = lagrange.interpolate(values.iter().map(combine));
        let [numerator, denominator] = line.rational_function(&combined, &lagrange.vanishing)?;
        Some((line.monic(&denominator), numerator.len().max(denominator.len()) - 1))
    }
}

/// The coefficients, constant term first, of the vector of polynomials that has these `values` at the `nodes`.
pub fn coefficients(field: WordField, nodes: &[u64], values: &[Vec<u64>]) -> Vec<Vec<u64>> {
    let line = Univariate(field);
    let (lagrange, ones) = (Lagrange::new(&line, nodes), vec![1; nodes.len()]);
    (0..nodes.len()).map(|power| lagrange.coefficients(power, &ones, values)).collect()
}
