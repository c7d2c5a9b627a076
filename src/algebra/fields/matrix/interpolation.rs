//! A formula's value at polynomials, from its values at points modulo primes.
//!
//! The monomials within the degree bounds form a set closed under division, and their exponents serve as the points.
//! On such a set Newton's interpolation works one variable at a time (Werner, 1980). The coefficients are bounded by
//! the formula's size on the unit torus, so nothing is left to chance.

use super::formula::{Formula, map_groups};
use crate::algebra::arith::{OrderBy, WordField};
use crate::algebra::lifting::lift_bounded;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Coefficients, Domain, Field, Integer, Poly, PolyRing, Scalar};

/// The bits that each prime contributes.
const PRIME_BITS: f64 = 30.0;

pub(super) struct Interpolation<'a, F> {
    formula: &'a F,
    ring: &'a PolyRing,
    groups: &'a [Vec<Poly>],
    /// The variables to interpolate, each with a bound on its degree.
    axes: Vec<(usize, u64)>,
    total_degree: u64,
    /// If the value is homogeneous, the variable that is set to 1 and restored at the end.
    dropped: Option<usize>,
}

impl<'a, F: Formula> Interpolation<'a, F> {
    /// For polynomials over a prime field, with integer coefficients if that is `QQ`.
    pub fn plan(formula: &'a F, ring: &'a PolyRing, groups: &'a [Vec<Poly>]) -> Self {
        let terms: usize = groups.iter().flatten().map(|f| 1 + f.len()).sum();
        let bound = |weight: &dyn Fn(&[u32]) -> i128| {
            tick(terms);
            formula.degree_bound(&map_groups(groups, |f| f.monomials().map(weight).max()))
        };
        let natural = |degree: i128| degree.clamp(0, 1 << 62) as u64;
        let highest = bound(&|m| monomial::degree(m).into());
        let lowest = -bound(&|m| -i128::from(monomial::degree(m)));
        let degrees = groups.iter().flatten().fold(vec![0; ring.width()], |all, f| monomial::lcm(&all, &f.degrees()));
        let axis = |v: usize| (v, natural(bound(&|m| m[v].into()).min(highest)));
        let mut axes: Vec<_> = monomial::support(&degrees).map(axis).collect();
        axes.order_by_key(|&(_, degree)| degree);
        let dropped = axes.pop_if(|_| lowest == highest).map(|(variable, _)| variable);
        Interpolation { formula, ring, groups, axes, total_degree: natural(highest), dropped }
    }

    /// The ring's own field, if it has enough points. Otherwise the coefficients are read as integers.
    fn own_field(&self) -> Option<WordField> {
        let Coefficients::Word(field) = self.ring.field() else { return None };
        self.axes.iter().all(|&(_, degree)| degree < field.prime()).then_some(*field)
    }

    fn integer(&self, coefficient: &Scalar) -> Integer {
        self.ring.field().as_rational(coefficient).expect("a prime field").numerator().clone()
    }

    /// A bound on the length of the value's coefficients.
    fn bits(&self) -> f64 {
        let size = |f: &Poly| f.coefficients().iter().fold(Integer::ZERO, |sum, c| sum + self.integer(c).abs());
        let norm = |group: &Vec<Poly>| {
            group.iter().fold(Integer::ONE, |sum, f| sum + size(f).pow(F::NORM as u64)).log2() / F::NORM
        };
        self.groups.iter().zip(self.formula.multidegree()).map(|(group, degree)| norm(group) * degree as f64).sum()
    }

    pub fn cost(&self) -> f64 {
        let in_box: f64 = self.axes.iter().map(|&(_, degree)| degree as f64 + 1.0).product();
        let in_simplex: f64 = (1..=self.axes.len()).map(|k| 1.0 + self.total_degree as f64 / k as f64).product();
        let primes = if self.own_field().is_some() { 1.0 } else { (self.bits() / PRIME_BITS).ceil() };
        let arguments: usize = self.groups.iter().flatten().map(|f| 4 + f.len().min(16)).sum();
        let newton: f64 = self.axes.iter().map(|&(_, degree)| 2.0 * degree as f64).sum();
        in_box.min(in_simplex) * primes * (self.formula.cost() + arguments as f64 + newton + primes)
    }

    pub fn run(&self) -> Poly {
        let grid = Grid::new(&self.axes, self.total_degree);
        let terms = self.terms();
        let image = |field| grid.interpolate(field, self.values(field, &terms));
        let field = self.ring.field();
        let coefficients: Vec<Scalar> = match self.own_field() {
            Some(own) => image(own).into_iter().map(Scalar::Word).collect(),
            None => lift_bounded(self.bits(), |prime| Some(image(prime))).iter().map(|c| field.integer(c)).collect(),
        };
        let terms = coefficients.into_iter().zip(&grid.points).filter(|(c, _)| !field.is_zero(c));
        self.ring.from_terms(terms.map(|(coefficient, point)| {
            let mut exponents = vec![0; self.ring.width()];
            self.axes.iter().zip(point).for_each(|(&(variable, _), &exponent)| exponents[variable] = exponent);
            if let Some(variable) = self.dropped {
                exponents[variable] = monomial::exponent(self.total_degree - monomial::degree(point));
            }
            (coefficient, exponents)
        }))
    }

    /// Every argument's terms, sorted for [`sweep`](Self::sweep).
    fn terms(&self) -> Vec<(usize, Vec<u32>, Integer)> {
        let mut terms = Vec::new();
        for (argument, f) in self.groups.iter().flatten().enumerate() {
            for (c, m) in f.terms() {
                tick(32);
                terms.push((argument, Vec::from_iter(self.axes.iter().map(|&(v, _)| m[v])), self.integer(c)));
            }
        }
        terms.order_by(|a, b| a.0.cmp(&b.0).then_with(|| a.1.iter().rev().cmp(b.1.iter().rev())));
        terms
    }

    /// The values at the grid's points, in its order.
    fn values(&self, field: WordField, terms: &[(usize, Vec<u32>, Integer)]) -> Vec<u64> {
        let terms: Vec<Term> = terms.iter().map(|(argument, m, c)| (*argument, &m[..], field.integer(c))).collect();
        let mut values = Vec::new();
        self.sweep(field, &terms, &self.axes, self.total_degree, &mut values);
        values
    }

    /// Substitutes each value of the first axis in turn. Terms that then become alike are neighbours.
    fn sweep(&self, field: WordField, terms: &[Term], axes: &[(usize, u64)], room: u64, values: &mut Vec<u64>) {
        tick(4 * terms.len());
        let Some((&(_, degree), rest)) = axes.split_first() else {
            let mut arguments = vec![0; self.groups.iter().map(Vec::len).sum()];
            terms.iter().for_each(|&(argument, _, c)| arguments[argument] = field.add(&arguments[argument], &c));
            let mut arguments = arguments.into_iter();
            let groups = self.groups.iter().map(|group| arguments.by_ref().take(group.len()).collect()).collect();
            return values.push(self.formula.value(&field, groups));
        };
        let runs: Vec<&[Term]> = terms.chunk_by(|a, b| a.0 == b.0 && a.1[1..] == b.1[1..]).collect();
        let highest = terms.iter().map(|term| term.1[0] as usize).max().unwrap_or(0);
        for node in 0..=degree.min(room) {
            tick(highest + terms.len());
            let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &node)));
            let powers: Vec<u64> = powers.take(highest + 1).collect();
            let add = |sum: u64, &(_, m, c): &Term| field.add(&sum, &field.mul(&c, &powers[m[0] as usize]));
            let merged: Vec<Term> =
                runs.iter().map(|run| (run[0].0, &run[0].1[1..], run.iter().fold(0, add))).collect();
            self.sweep(field, &merged, rest, room - node, values);
        }
    }
}

/// The argument that a term belongs to, its exponents on the remaining axes, and its coefficient.
type Term<'a> = (usize, &'a [u32], u64);

struct Grid {
    /// In lex order.
    points: Vec<Vec<u32>>,
    /// For each axis, the indices of the points on each line along it.
    lines: Vec<Vec<Vec<usize>>>,
}

impl Grid {
    fn new(axes: &[(usize, u64)], total_degree: u64) -> Grid {
        let mut points = vec![Vec::new()];
        for &(_, degree) in axes {
            let last = |point: &[u32]| monomial::exponent(degree.min(total_degree - monomial::degree(point)));
            reserve(points.iter().map(|point| (last(point) as usize + 1) * (64 + 12 * axes.len())).sum());
            let longer = points.iter().flat_map(|point| (0..=last(point)).map(move |e| [point, &[e][..]].concat()));
            points = longer.inspect(|_| tick(8)).collect();
        }
        let lines_along = |axis: usize| {
            let others = |&index: &usize| (&points[index][..axis], &points[index][axis + 1..]);
            let mut indices = Vec::from_iter(0..points.len());
            tick(32 * indices.len());
            indices.order_by_key(others);
            indices.chunk_by(|a, b| others(a) == others(b)).map(<[usize]>::to_vec).collect()
        };
        Grid { lines: (0..axes.len()).map(lines_along).collect(), points }
    }

    /// Turns the values at the points into the coefficients of the monomials.
    fn interpolate(&self, field: WordField, mut values: Vec<u64>) -> Vec<u64> {
        let longest = self.lines.iter().flatten().map(Vec::len).max().unwrap_or(0);
        let inverses: Vec<u64> = (1..longest as u64).map(|gap| field.inverse(&gap)).collect();
        for line in self.lines.iter().flatten() {
            for gap in 1..line.len() {
                tick(line.len());
                for pair in line[gap - 1..].windows(2).rev() {
                    values[pair[1]] = field.mul(&field.sub(&values[pair[1]], &values[pair[0]]), &inverses[gap - 1]);
                }
            }
        }
        for line in self.lines.iter().flatten() {
            for node in (1..line.len() - 1).rev() {
                tick(line.len());
                for pair in line[node..].windows(2) {
                    values[pair[0]] = field.sub(&values[pair[0]], &field.mul(&values[pair[1]], &(node as u64)));
                }
            }
        }
        values
    }
}
