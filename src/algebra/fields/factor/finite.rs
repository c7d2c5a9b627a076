//! Factoring in one variable over a finite field of `q` elements.
//!
//! The factors of degree `d` are those of `x^(q^d) - x`. Degrees are separated by baby and giant steps (Kaltofen and
//! Shoup, 1998), and factors of one degree by the traces of random elements (Cantor and Zassenhaus, 1981). A `q`-th
//! power is a composition with `x^q`, made from a table of its powers (Brent and Kung, 1978).

use super::bivariate::reserve_dense;
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::{Dense, Modulus, Univariate};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer, Random};

/// A power whose exponent may be of any size.
pub fn power<D: Domain>(domain: &D, base: &D::Element, exponent: &Integer) -> D::Element {
    (0..exponent.bits()).rev().fold(domain.one(), |power, bit| {
        let square = domain.mul(&power, &power);
        if exponent.bit(bit) { domain.mul(&square, base) } else { square }
    })
}

fn size<F: Sample>(line: &Univariate<F>) -> Integer {
    line.0.cardinality().expect("the field is finite")
}

/// Substitutes one fixed polynomial into others, modulo a third.
struct Composer<'a, F: Sample> {
    modulus: &'a Modulus<'a, F>,
    /// `columns[k][i]` is the coefficient of `x^k` in the `i`-th power of the inner polynomial.
    columns: Vec<Dense<F>>,
    /// The first power that is not in the table.
    giant: Dense<F>,
}

impl<'a, F: Sample> Composer<'a, F> {
    /// Tabulates as many powers of `inner` as pay off over this many `uses`.
    fn new(modulus: &'a Modulus<'a, F>, inner: &[F::Element], uses: usize) -> Self {
        let degree = modulus.polynomial.len() - 1;
        let rows = (degree * uses).isqrt().clamp(1, degree);
        reserve_dense::<F>(degree, rows);
        let mut columns = vec![vec![modulus.ring.0.zero(); rows]; degree];
        let mut giant = modulus.ring.one();
        for row in 0..rows {
            columns.iter_mut().zip(&giant).for_each(|(column, c)| column[row] = c.clone());
            giant = modulus.mul(&giant, inner);
        }
        Composer { modulus, columns, giant }
    }

    fn apply(&self, outer: &[F::Element]) -> Dense<F> {
        let line = self.modulus.ring;
        outer.chunks(self.columns[0].len()).rev().fold(Vec::new(), |value, block| {
            tick(self.columns.len() * block.len() / 2);
            let sums = self.columns.iter().map(|column| line.0.sum_of_products(column.iter().zip(block))).collect();
            line.add(&self.modulus.mul(&value, &self.giant), &line.trim(sums))
        })
    }
}

/// The product of a polynomial's irreducible factors of one degree.
pub struct EqualDegree<F: Sample> {
    pub degree: usize,
    product: Dense<F>,
    /// `x^q` modulo the product.
    frobenius: Dense<F>,
}

/// The distinct-degree factorisation of a monic square-free `f` of positive degree.
pub fn distinct_degrees<F: Sample>(line: &Univariate<F>, f: &[F::Element]) -> Vec<EqualDegree<F>> {
    let modulus = Modulus::new(line, f);
    let frobenius = modulus.power_of_variable(&size(line));
    let steps = (f.len() / 2).isqrt().max(1);
    let baby = Composer::new(&modulus, &frobenius, steps);
    let mut powers = vec![modulus.power_of_variable(&Integer::ONE), frobenius.clone()];
    (1..steps).for_each(|step| powers.push(baby.apply(&powers[step])));
    let (babies, stride) = (&powers[..steps], &powers[steps]);
    let (mut parts, mut rest) = (Vec::new(), f.to_vec());
    let mut take = |rest: &mut Dense<F>, degree: usize, product: Dense<F>| {
        if product.len() > 1 {
            *rest = line.div_rem(rest, &product).0;
            parts.push(EqualDegree { degree, frobenius: line.div_rem(&frobenius, &product).1, product });
        }
    };
    // `giant` is `x^(q^(done + steps))`, and `rest` has no factor of degree up to `done`.
    let (mut giant, mut done, mut composer) = (stride.clone(), 0, None);
    while rest.len() > 2 * (done + 1) {
        if done > 0 {
            giant = composer.get_or_insert_with(|| Composer::new(&modulus, stride, steps)).apply(&giant);
        }
        let differences: Vec<Dense<F>> = babies.iter().rev().map(|baby| line.sub(&giant, baby)).collect();
        let mut found = line.gcd(&rest, &differences.iter().fold(line.one(), |product, d| modulus.mul(&product, d)));
        for (degree, difference) in (done + 1..).zip(&differences) {
            if found.len() > 1 {
                let product = line.gcd(&found, difference);
                found = line.div_rem(&found, &product).0;
                take(&mut rest, degree, product);
            }
        }
        done += steps;
    }
    take(&mut rest.clone(), rest.len() - 1, rest);
    parts
}

impl<F: Sample> EqualDegree<F> {
    /// The number of irreducible factors.
    pub fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }

    /// The monic irreducible factors.
    pub fn split(self, line: &Univariate<F>, random: &mut Random) -> Vec<Dense<F>> {
        let (mut factors, mut pending) = (Vec::new(), vec![self]);
        while let Some(part) = pending.pop() {
            if part.count() == 1 {
                factors.push(part.product);
                continue;
            }
            let divisor = line.gcd(&part.product, &part.splitter(line, random));
            let halves = [line.div_rem(&part.product, &divisor).0, divisor].into_iter().filter(|half| half.len() > 1);
            pending.extend(halves.map(|product| EqualDegree {
                degree: part.degree,
                frobenius: line.div_rem(&part.frobenius, &product).1,
                product,
            }));
        }
        factors
    }

    /// A polynomial that vanishes modulo about half of the factors.
    fn splitter(&self, line: &Univariate<F>, random: &mut Random) -> Dense<F> {
        let modulus = Modulus::new(line, &self.product);
        let element = line.trim((1..self.product.len()).map(|_| line.0.sample(random, 0)).collect());
        let (trace, size) = (self.trace(&modulus, &element), size(line));
        if size.is_even() {
            (2..size.bits()).fold(trace.clone(), |sum, _| line.add(&modulus.mul(&sum, &sum), &trace))
        } else {
            line.sub(&modulus.pow(&trace, &(&size >> 1)), &line.one())
        }
    }

    /// The sum of the first `degree` conjugates of `element`, by doubling their number.
    fn trace(&self, modulus: &Modulus<F>, element: &Dense<F>) -> Dense<F> {
        let (mut sum, mut power) = (element.clone(), self.frobenius.clone());
        for bit in (0..self.degree.ilog2()).rev() {
            let doubling = Composer::new(modulus, &power, 2);
            (sum, power) = (modulus.ring.add(&sum, &doubling.apply(&sum)), doubling.apply(&power));
            if self.degree >> bit & 1 == 1 {
                let step = Composer::new(modulus, &self.frobenius, 2);
                (sum, power) = (modulus.ring.add(element, &step.apply(&sum)), step.apply(&power));
            }
        }
        sum
    }
}

/// The monic irreducible factors of a square-free `f` of positive degree.
pub fn irreducible_factors<F: Sample>(line: &Univariate<F>, f: &[F::Element], random: &mut Random) -> Vec<Dense<F>> {
    distinct_degrees(line, &line.monic(f)).into_iter().flat_map(|part| part.split(line, random)).collect()
}

pub fn is_squarefree<F: Sample>(line: &Univariate<F>, f: &[F::Element]) -> bool {
    line.gcd(f, &line.derivative(f)).len() == 1
}

/// Whether a monic `f` of positive degree is irreducible.
pub fn is_irreducible<F: Sample>(line: &Univariate<F>, f: &[F::Element]) -> bool {
    is_squarefree(line, f) && distinct_degrees(line, f)[0].degree == f.len() - 1
}
