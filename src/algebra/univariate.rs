//! Dense polynomials in one variable.

use super::budget::tick;
use super::{Domain, Field, Integer};

/// The ring of polynomials over a domain. An element lists its coefficients, constant term first, with no trailing zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Univariate<D>(pub D);

type Dense<D> = Vec<<D as Domain>::Element>;

impl<D: Domain> Univariate<D> {
    /// Drops trailing zeros.
    pub fn trim(&self, mut coefficients: Dense<D>) -> Dense<D> {
        while coefficients.pop_if(|last| self.0.is_zero(last)).is_some() {}
        coefficients
    }

    pub fn constant(&self, value: D::Element) -> Dense<D> {
        self.trim(vec![value])
    }

    pub fn scale(&self, f: &[D::Element], factor: &D::Element) -> Dense<D> {
        tick(f.len());
        self.trim(f.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    pub fn derivative(&self, f: &[D::Element]) -> Dense<D> {
        self.trim(f.iter().enumerate().skip(1).map(|(k, c)| self.0.mul(c, &self.0.integer(&k.into()))).collect())
    }

    pub fn evaluate(&self, f: &[D::Element], point: &D::Element) -> D::Element {
        tick(f.len());
        f.iter().rev().fold(self.0.zero(), |value, c| self.0.add(&self.0.mul(&value, point), c))
    }

    /// Long division by a nonzero `g`; `step` divides a coefficient by the leading one of `g`, or gives up.
    fn long_division(
        &self,
        f: &[D::Element],
        g: &[D::Element],
        step: impl Fn(&D::Element) -> Option<D::Element>,
    ) -> Option<(Dense<D>, Dense<D>)> {
        let mut remainder = f.to_vec();
        let mut quotient = Vec::new();
        while remainder.len() >= g.len() {
            tick(g.len());
            let factor = step(&remainder.pop()?)?;
            if !self.0.is_zero(&factor) {
                let (negated, offset) = (self.0.neg(&factor), remainder.len() + 1 - g.len());
                remainder[offset..].iter_mut().zip(g).for_each(|(r, c)| self.0.add_product(r, &negated, c));
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Some((self.trim(quotient), self.trim(remainder)))
    }
}

impl<F: Field> Univariate<F> {
    pub fn monic(&self, f: &[F::Element]) -> Dense<F> {
        f.last().map_or_else(Vec::new, |leading| self.scale(f, &self.0.inverse(leading)))
    }

    /// The quotient and remainder by a nonzero `g`.
    pub fn div_rem(&self, f: &[F::Element], g: &[F::Element]) -> (Dense<F>, Dense<F>) {
        let leading = &g[g.len() - 1];
        let inverse = (!self.0.is_one(leading)).then(|| self.0.inverse(leading));
        let step = |c: &F::Element| Some(inverse.as_ref().map_or_else(|| c.clone(), |inverse| self.0.mul(c, inverse)));
        self.long_division(f, g, step).expect("a field always divides")
    }

    /// The monic gcd, by Euclid's algorithm.
    pub fn gcd(&self, f: &[F::Element], g: &[F::Element]) -> Dense<F> {
        let (mut f, mut g) = (self.monic(f), self.monic(g));
        while !g.is_empty() {
            let remainder = self.monic(&self.div_rem(&f, &g).1);
            f = std::mem::replace(&mut g, remainder);
        }
        f
    }

    /// The inverse of `f` modulo a `modulus` of positive degree, if they are coprime.
    pub fn inverse_modulo(&self, f: &[F::Element], modulus: &[F::Element]) -> Option<Dense<F>> {
        let (mut r0, mut r1, mut t0, mut t1) = (modulus.to_vec(), self.div_rem(f, modulus).1, Vec::new(), self.one());
        loop {
            let inverse = self.0.inverse(r1.last()?);
            (r1, t1) = (self.scale(&r1, &inverse), self.scale(&t1, &inverse));
            if r1.len() == 1 {
                return Some(t1);
            }
            let (quotient, r2) = self.div_rem(&r0, &r1);
            let t2 = self.sub(&t0, &self.mul(&quotient, &t1));
            (r0, r1, t0, t1) = (r1, r2, t1, t2);
        }
    }
}

impl<D: Domain> Domain for Univariate<D> {
    type Element = Dense<D>;

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn zero(&self) -> Dense<D> {
        Vec::new()
    }

    fn integer(&self, value: &Integer) -> Dense<D> {
        self.constant(self.0.integer(value))
    }

    fn is_zero(&self, f: &Dense<D>) -> bool {
        f.is_empty()
    }

    fn add(&self, f: &Dense<D>, g: &Dense<D>) -> Dense<D> {
        let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        tick(long.len());
        let sums = long.iter().zip(short).map(|(a, b)| self.0.add(a, b));
        self.trim(sums.chain(long[short.len()..].iter().cloned()).collect())
    }

    fn neg(&self, f: &Dense<D>) -> Dense<D> {
        f.iter().map(|c| self.0.neg(c)).collect()
    }

    fn mul(&self, f: &Dense<D>, g: &Dense<D>) -> Dense<D> {
        let mut product = vec![self.0.zero(); (f.len() + g.len()).saturating_sub(1)];
        for (offset, a) in f.iter().enumerate().filter(|(_, a)| !self.0.is_zero(a)) {
            tick(g.len());
            product[offset..].iter_mut().zip(g).for_each(|(sum, b)| self.0.add_product(sum, a, b));
        }
        self.trim(product)
    }

    fn divide_exact(&self, f: &Dense<D>, g: &Dense<D>) -> Option<Dense<D>> {
        let leading = g.last()?;
        let (quotient, remainder) = self.long_division(f, g, |c| self.0.divide_exact(c, leading))?;
        remainder.is_empty().then_some(quotient)
    }
}
