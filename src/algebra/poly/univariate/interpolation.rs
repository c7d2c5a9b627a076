//! Polynomials and rational functions in one variable, from their values at some nodes.
//!
//! [`Newton`] takes one node at a time, for when the degree is not known. [`Lagrange`] is for many polynomials on the
//! same nodes. A rational function is found from the polynomial that has the same values (Cauchy, 1821).

use super::{Dense, Univariate};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field};

impl<F: Field> Univariate<F> {
    /// `x - root`
    pub fn linear(&self, root: &F::Element) -> [F::Element; 2] {
        [self.0.neg(root), self.0.one()]
    }

    /// The product of `x - root` over the roots.
    pub fn from_roots(&self, roots: &[F::Element]) -> Dense<F> {
        roots.iter().fold(self.one(), |product, root| self.product(&product, &self.linear(root)))
    }

    /// The first numerator and denominator in Euclid's algorithm whose quotient is `f` modulo `modulus`, and whose
    /// degrees are lower than chance explains: they would be determined by a modulus of one degree less.
    pub fn rational_function(&self, f: &[F::Element], modulus: &[F::Element]) -> Option<[Dense<F>; 2]> {
        if f.is_empty() {
            return Some([self.zero(), self.one()]);
        }
        self.euclid_until(f.to_vec(), modulus, |previous, remainder| previous.len() > remainder.len() + 1)
    }
}

/// The polynomials of least degree that have the values given so far.
pub struct Newton<'a, F: Field> {
    line: &'a Univariate<F>,
    pub polynomials: Vec<Dense<F>>,
    /// The product of `x - node` over the nodes so far.
    pub vanishing: Dense<F>,
}

impl<'a, F: Field> Newton<'a, F> {
    pub fn new(line: &'a Univariate<F>) -> Self {
        Newton { line, polynomials: Vec::new(), vanishing: line.one() }
    }

    /// The number of nodes so far.
    pub fn len(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// Whether a node is not among those so far.
    pub fn is_fresh(&self, node: &F::Element) -> bool {
        !self.line.0.is_zero(&self.line.evaluate(&self.vanishing, node))
    }

    /// Takes in the value of each polynomial at a fresh node, and returns whether any of them changed. Values beyond
    /// the polynomials so far belong to new ones, which were zero at the earlier nodes.
    pub fn add(&mut self, node: &F::Element, values: &[F::Element]) -> bool {
        let (line, field) = (self.line, &self.line.0);
        self.polynomials.resize(values.len(), Vec::new());
        let (inverse, mut has_changed) = (field.inverse(&line.evaluate(&self.vanishing, node)), false);
        for (f, value) in self.polynomials.iter_mut().zip(values) {
            let error = field.sub(value, &line.evaluate(f, node));
            if !field.is_zero(&error) {
                tick(self.vanishing.len());
                f.resize(self.vanishing.len(), field.zero());
                field.add_multiple(f, &field.mul(&error, &inverse), &self.vanishing);
                has_changed = true;
            }
        }
        self.vanishing = line.product(&self.vanishing, &line.linear(node));
        has_changed
    }
}

/// For each of some distinct nodes, the polynomial of least degree that is 1 there and 0 at the others.
pub struct Lagrange<'a, F: Field> {
    line: &'a Univariate<F>,
    /// The product of `x - node` over the nodes.
    pub vanishing: Dense<F>,
    basis: Vec<Dense<F>>,
}

impl<'a, F: Field> Lagrange<'a, F> {
    pub fn new(line: &'a Univariate<F>, nodes: &[F::Element]) -> Self {
        let vanishing = line.from_roots(nodes);
        let for_node = |node: &F::Element| {
            let others = line.div_rem(&vanishing, &line.linear(node)).0;
            line.scale(&others, &line.0.inverse(&line.evaluate(&others, node)))
        };
        Lagrange { line, basis: nodes.iter().map(for_node).collect(), vanishing }
    }

    /// The polynomial of least degree that has these values at the nodes.
    pub fn interpolate(&self, values: impl Iterator<Item = F::Element>) -> Dense<F> {
        self.line.trim(self.combination(values, &self.basis))
    }

    /// The coefficient of `x^power` in each of some polynomials, whose values at node `i` are `scales[i] * values[i]`.
    pub fn coefficients(&self, power: usize, scales: &[F::Element], values: &[Vec<F::Element>]) -> Vec<F::Element> {
        self.combination(self.basis.iter().zip(scales).map(|(f, scale)| self.line.0.mul(&f[power], scale)), values)
    }

    fn combination(&self, factors: impl Iterator<Item = F::Element>, rows: &[Vec<F::Element>]) -> Vec<F::Element> {
        let mut sums = vec![self.line.0.zero(); rows.first().map_or(0, Vec::len)];
        factors.zip(rows).for_each(|(factor, row)| self.line.0.add_multiple(&mut sums, &factor, row));
        sums
    }
}
