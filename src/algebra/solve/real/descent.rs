//! Approximate solutions of equations and strict inequalities, by the method of Levenberg and Marquardt.
//!
//! Nothing here is certified. Only the four operations are used, so every machine finds the same numbers.

use crate::algebra::poly::monomial;
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::solve::{Relation, System};
use crate::algebra::{Poly, Rational};

const STEPS: usize = 80;
/// An equation holds if it is out by less than this, with its largest coefficient scaled to 1.
const TOLERANCE: f64 = 1e-11;
/// A smaller entry of the Jacobian matrix counts as zero.
const SMALLEST_PIVOT: f64 = 1e-5;

/// A coefficient, and the variables that occur with their exponents.
type Term = (f64, Vec<(usize, u32)>);

/// A positive multiple of a polynomial, in floats.
struct Function(Vec<Term>);

impl Function {
    fn new(f: &Poly) -> Function {
        let largest = f.coefficients().iter().map(|c| c.rational().abs()).max().unwrap_or(Rational::ONE);
        let powers = |m: &[u32]| monomial::support(m).map(|v| (v, m[v])).collect();
        Function(f.terms().map(|(c, m)| (to_float(&(c.rational() / &largest)), powers(m))).collect())
    }

    fn value(&self, x: &[f64]) -> f64 {
        tick(8 * self.0.len());
        self.0.iter().map(|(c, powers)| powers.iter().fold(*c, |product, &(v, e)| product * power(x[v], e))).sum()
    }

    fn gradient(&self, x: &[f64]) -> Vec<f64> {
        let mut gradient = vec![0.0; x.len()];
        for (c, powers) in &self.0 {
            tick(4 * powers.len() * powers.len());
            for &(variable, exponent) in powers {
                let lowered = powers.iter().map(|&(v, e)| power(x[v], e - u32::from(v == variable)));
                gradient[variable] += c * f64::from(exponent) * lowered.product::<f64>();
            }
        }
        gradient
    }
}

/// Unlike `powi`, this rounds in the same way everywhere.
fn power(x: f64, exponent: u32) -> f64 {
    match exponent {
        0 => 1.0,
        1 => x,
        _ => power(x * x, exponent / 2) * power(x, exponent % 2),
    }
}

pub fn to_float(x: &Rational) -> f64 {
    x.numerator().to_f64() / x.denominator().to_f64()
}

/// The equations and inequalities of a system over `QQ`.
pub struct Landscape {
    equations: Vec<Function>,
    positive: Vec<Function>,
}

impl Landscape {
    pub fn new(system: &System) -> Landscape {
        let inequalities = system.conditions.iter().filter(|it| it.relation != Relation::NonZero);
        Landscape {
            equations: system.equations.iter().map(Function::new).collect(),
            positive: inequalities
                .filter(|it| !it.polynomial.is_zero())
                .map(|it| Function::new(&it.polynomial))
                .collect(),
        }
    }

    /// The equations, and the inequalities that fall short of the `margin`, each with the amount by which it is out.
    fn residuals(&self, x: &[f64], margin: f64) -> Vec<(&Function, f64)> {
        let short = self.positive.iter().map(|g| (g, g.value(x) - margin)).filter(|&(_, excess)| excess < 0.0);
        self.equations.iter().map(|f| (f, f.value(x))).chain(short).collect()
    }

    fn is_solved(&self, x: &[f64]) -> bool {
        self.equations.iter().all(|f| f.value(x).abs() < TOLERANCE)
            && self.positive.iter().all(|g| g.value(x) > TOLERANCE)
    }

    /// A solution that differs from `x` in the `moving` variables alone, if one is downhill from there. It aims for the
    /// inequalities to hold by the `margin`.
    pub fn descend(&self, mut x: Vec<f64>, moving: &[usize], margin: f64) -> Option<Vec<f64>> {
        let cost = |x: &[f64]| self.residuals(x, margin).iter().map(|(_, residual)| residual * residual).sum::<f64>();
        let (mut damping, mut lowest) = (1.0, cost(&x));
        for _ in 0..STEPS {
            if self.is_solved(&x) {
                return Some(x);
            }
            let mut next = x.clone();
            moving.iter().zip(self.step(&x, moving, margin, damping)).for_each(|(&v, change)| next[v] += change);
            match cost(&next) {
                lower if lower < lowest => (x, lowest, damping) = (next, lower, damping / 4.0),
                _ => damping *= 8.0,
            }
        }
        None
    }

    /// Solves the damped normal equations. Their matrix is positive definite, so no pivots need choosing.
    fn step(&self, x: &[f64], moving: &[usize], margin: f64, damping: f64) -> Vec<f64> {
        let size = moving.len();
        reserve(8 * size * size);
        let mut rows = vec![vec![0.0; size + 1]; size];
        for (f, residual) in self.residuals(x, margin) {
            let gradient = f.gradient(x);
            let equation: Vec<f64> = moving.iter().map(|&v| gradient[v]).chain([-residual]).collect();
            rows.iter_mut().zip(&equation).for_each(|(row, &factor)| add_multiple(row, factor, &equation));
        }
        rows.iter_mut().enumerate().for_each(|(k, row)| row[k] += damping);
        (0..size).for_each(|k| clear_column(&mut rows, k, k));
        rows.iter().enumerate().map(|(k, row)| row[size] / row[k]).collect()
    }

    /// As many variables as the equations determine near `x` once the others are fixed, by Gaussian elimination on the
    /// Jacobian matrix with the largest pivots.
    pub fn unknowns(&self, x: &[f64]) -> Vec<usize> {
        let mut rows: Vec<Vec<f64>> = self.equations.iter().map(|f| f.gradient(x)).collect();
        let mut unknowns = Vec::new();
        loop {
            let entries = (0..rows.len()).flat_map(|i| (0..x.len()).map(move |j| (i, j)));
            let size = |&(i, j): &(usize, usize)| rows[i][j].abs();
            let largest =
                entries.filter(|entry| size(entry) > SMALLEST_PIVOT).max_by(|a, b| size(a).total_cmp(&size(b)));
            let Some((row, column)) = largest else { return unknowns };
            clear_column(&mut rows, row, column);
            rows.remove(row);
            unknowns.push(column);
        }
    }
}

fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    if factor != 0.0 {
        tick(source.len());
        target.iter_mut().zip(source).for_each(|(entry, c)| *entry += factor * c);
    }
}

/// Uses one row to make the other entries of a column zero.
fn clear_column(rows: &mut [Vec<f64>], pivot: usize, column: usize) {
    let source = rows[pivot].clone();
    for (_, row) in rows.iter_mut().enumerate().filter(|&(place, _)| place != pivot) {
        let factor = -row[column] / source[column];
        add_multiple(row, factor, &source);
        row[column] = 0.0;
    }
}
