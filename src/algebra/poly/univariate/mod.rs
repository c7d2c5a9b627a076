//! Dense polynomials in one variable.

mod fast;
mod interpolation;
mod transform;

pub use fast::Modulus;
pub use interpolation::{Lagrange, Newton};

use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Integer};

/// The ring of polynomials over a domain. An element lists its coefficients, constant term first, with no trailing zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Univariate<D>(pub D);

/// An element of `Univariate<D>`.
pub type Dense<D> = Vec<<D as Domain>::Element>;

/// The pairs of coefficients whose degrees add up to `degree`.
#[inline]
pub fn diagonal<'a, T>(f: &'a [T], g: &'a [T], degree: usize) -> impl ExactSizeIterator<Item = (&'a T, &'a T)> {
    let (first, last) = ((degree + 1).saturating_sub(g.len()).min(f.len()), g.len().min(degree + 1));
    f[first..].iter().zip(g[..last].iter().rev())
}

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

    /// `f(x + offset)`
    pub fn shift(&self, f: &[D::Element], offset: &D::Element) -> Dense<D> {
        let mut shifted = f.to_vec();
        for start in (1..f.len()).rev().filter(|_| !self.0.is_zero(offset)) {
            tick(f.len() - start);
            for index in start..f.len() {
                let (lower, upper) = shifted.split_at_mut(index);
                self.0.add_product(&mut lower[index - 1], &upper[0], offset);
            }
        }
        shifted
    }

    /// The product of two slices, which may end in zeros.
    pub fn product(&self, f: &[D::Element], g: &[D::Element]) -> Dense<D> {
        let length = (f.len() + g.len()).saturating_sub(1);
        let schoolbook = || {
            let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
            if !self.suits_rows(long) {
                return (0..length).map(|k| self.convolution(f, g, k)).collect();
            }
            let mut product = vec![self.0.zero(); length];
            short.iter().enumerate().for_each(|(offset, c)| self.0.add_multiple(&mut product[offset..], c, long));
            product
        };
        self.trim(self.long_product(f, g, length).unwrap_or_else(schoolbook))
    }

    /// Whether adding whole multiples of `f` is quicker than computing one coefficient at a time.
    fn suits_rows(&self, f: &[D::Element]) -> bool {
        self.0.has_fast_rows() && f.len() >= 24
    }

    /// The coefficient of `x^degree` in the product.
    #[inline]
    fn convolution(&self, f: &[D::Element], g: &[D::Element], degree: usize) -> D::Element {
        let pairs = diagonal(f, g, degree);
        tick(2 + pairs.len() / 2);
        if pairs.len() == 0 { self.0.zero() } else { self.0.sum_of_products(pairs) }
    }

    /// Long division by a nonzero `g`; `step` divides a coefficient by the leading one of `g`, or gives up.
    fn long_division(
        &self,
        f: &[D::Element],
        g: &[D::Element],
        step: impl Fn(&D::Element) -> Option<D::Element>,
    ) -> Option<(Dense<D>, Dense<D>)> {
        let (degree, tail) = (g.len() - 1, &g[..g.len() - 1]);
        let mut quotient = vec![self.0.zero(); f.len().saturating_sub(degree)];
        if self.suits_rows(tail) {
            let mut remainder = f.to_vec();
            for index in (0..quotient.len()).rev() {
                quotient[index] = step(&remainder.pop()?)?;
                self.0.add_multiple(&mut remainder[index..], &self.0.neg(&quotient[index]), tail);
            }
            return Some((self.trim(quotient), self.trim(remainder)));
        }
        let rest = |quotient: &[D::Element], k: usize| self.0.sub(&f[k], &self.convolution(quotient, tail, k));
        for index in (0..quotient.len()).rev() {
            quotient[index] = step(&rest(&quotient, index + degree))?;
        }
        let remainder = (0..degree.min(f.len())).map(|k| rest(&quotient, k)).collect();
        Some((self.trim(quotient), self.trim(remainder)))
    }
}

impl<F: Field> Univariate<F> {
    pub fn monic(&self, f: &[F::Element]) -> Dense<F> {
        f.last().map_or_else(Vec::new, |leading| self.scale(f, &self.0.inverse(leading)))
    }

    /// The quotient and remainder by a nonzero `g`.
    pub fn div_rem(&self, f: &[F::Element], g: &[F::Element]) -> (Dense<F>, Dense<F>) {
        if let Some(division) = self.newton_division(f, g) {
            return division;
        }
        let leading = &g[g.len() - 1];
        let inverse = (!self.0.is_one(leading)).then(|| self.0.inverse(leading));
        let step = |c: &F::Element| Some(inverse.as_ref().map_or_else(|| c.clone(), |inverse| self.0.mul(c, inverse)));
        self.long_division(f, g, step).expect("a field always divides")
    }

    /// The monic gcd, by Euclid's algorithm.
    pub fn gcd(&self, f: &[F::Element], g: &[F::Element]) -> Dense<F> {
        let (mut f, mut g) = (self.trim(f.to_vec()), self.trim(g.to_vec()));
        // Monic remainders keep coefficients small, which matters only where they can grow.
        let can_grow = self.0.characteristic().is_zero() || self.0.to_integers([].iter()).is_none();
        while !g.is_empty() {
            if can_grow {
                g = self.monic(&g);
            }
            self.reduce_in_place(&mut f, &g);
            std::mem::swap(&mut f, &mut g);
        }
        self.monic(&f)
    }

    /// Leaves in `f` its remainder by a nonzero `g`.
    fn reduce_in_place(&self, f: &mut Dense<F>, g: &[F::Element]) {
        let Some((leading, tail)) = g.split_last().filter(|_| f.len() >= g.len()) else { return };
        let scale = self.0.neg(&if self.0.is_one(leading) { self.0.one() } else { self.0.inverse(leading) });
        for offset in (0..f.len() - tail.len()).rev() {
            tick(2 + tail.len() / 2);
            if let Some(top) = f.pop().filter(|top| !self.0.is_zero(top)) {
                self.0.add_multiple(&mut f[offset..], &self.0.mul(&top, &scale), tail);
            }
        }
        *f = self.trim(std::mem::take(f));
    }

    /// The inverse of `f` modulo a `modulus` of positive degree, if they are coprime.
    pub fn inverse_modulo(&self, f: &[F::Element], modulus: &[F::Element]) -> Option<Dense<F>> {
        let is_constant = |_: &Dense<F>, remainder: &Dense<F>| remainder.len() == 1;
        let [constant, cofactor] = self.euclid_until(self.div_rem(f, modulus).1, modulus, is_constant)?;
        Some(self.scale(&cofactor, &self.0.inverse(&constant[0])))
    }

    /// Runs the extended Euclidean algorithm on `modulus` and an `f` of lower degree, until `stop` holds of two
    /// successive nonzero remainders. Returns the later one, and the `t` for which it is `t * f` modulo `modulus`.
    fn euclid_until(
        &self,
        f: Dense<F>,
        modulus: &[F::Element],
        stop: impl Fn(&Dense<F>, &Dense<F>) -> bool,
    ) -> Option<[Dense<F>; 2]> {
        let (mut r0, mut r1, mut t0, mut t1) = (modulus.to_vec(), f, self.zero(), self.one());
        loop {
            let leading = r1.last()?;
            if stop(&r0, &r1) {
                return Some([r1, t1]);
            }
            // Monic remainders keep coefficients small, which is not worth its price in a field of short words.
            if !self.0.has_fast_rows() {
                let inverse = self.0.inverse(leading);
                (r1, t1) = (self.scale(&r1, &inverse), self.scale(&t1, &inverse));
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

    fn sub(&self, f: &Dense<D>, g: &Dense<D>) -> Dense<D> {
        tick(f.len().max(g.len()));
        let common = f.len().min(g.len());
        let differences = f.iter().zip(g).map(|(a, b)| self.0.sub(a, b));
        let rest = f[common..].iter().cloned().chain(g[common..].iter().map(|b| self.0.neg(b)));
        self.trim(differences.chain(rest).collect())
    }

    fn neg(&self, f: &Dense<D>) -> Dense<D> {
        f.iter().map(|c| self.0.neg(c)).collect()
    }

    fn mul(&self, f: &Dense<D>, g: &Dense<D>) -> Dense<D> {
        self.product(f, g)
    }

    fn divide_exact(&self, f: &Dense<D>, g: &Dense<D>) -> Option<Dense<D>> {
        let leading = g.last()?;
        let (quotient, remainder) = self.long_division(f, g, |c| self.0.divide_exact(c, leading))?;
        remainder.is_empty().then_some(quotient)
    }
}
