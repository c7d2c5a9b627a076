//! The resultant of two polynomials in one variable.
//!
//! At numbers it is Euclid's algorithm. At polynomials it is interpolated from that, or is the last subresultant
//! (Collins, 1967), or the expanded determinant of Cayley's matrix, whichever is cheapest.

use super::matrices::{hybrid_matrix, sylvester_matrix};
use crate::algebra::fields::matrix::formula::{Formula, Method, evaluate};
use crate::algebra::fields::matrix::{determinant, expand};
use crate::algebra::poly::monomial;
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, MathError, MathResult, Poly, PolyRing};

/// Expansion is tried for degrees up to this.
const EXPANSION_LIMIT: usize = 64;

/// The resultant for degrees `m >= n >= 1`, as a function of the two lists of coefficients, constant term first.
pub(super) struct Sylvester {
    pub m: usize,
    pub n: usize,
}

impl Formula for Sylvester {
    const NORM: f64 = 2.0;

    fn multidegree(&self) -> Vec<u64> {
        vec![self.n as u64, self.m as u64]
    }

    /// In every term the coefficients' indices add up to `m n`, so the variable itself may be given any weight.
    fn degree_bound(&self, degrees: &[Vec<Option<i128>>]) -> i128 {
        let (m, n) = (self.m as i128, self.n as i128);
        let bound = |weight: i128| {
            let top = |f: &[Option<i128>]| f.iter().zip(0..).filter_map(|(&d, k)| Some(d? + weight * k)).max();
            n * top(&degrees[0]).unwrap_or(0) + m * top(&degrees[1]).unwrap_or(0) - weight * m * n
        };
        (-3..=3).map(bound).min().unwrap_or(0)
    }

    fn value<F: Field>(&self, field: &F, groups: Vec<Vec<F::Element>>) -> F::Element {
        let ring = Univariate(field.clone());
        let (mut f, mut g) = (ring.trim(groups[0].clone()), ring.trim(groups[1].clone()));
        let (mut m, mut n, mut product) = (self.m, self.n, field.one());
        // The resultant is `product` times that of `f` and `g`, taken as having the degrees `m` and `n`.
        while n > 0 {
            if g.len() > n && m >= n {
                f = ring.div_rem(&f, &g).1;
                let leading = if n % 2 == 1 { field.neg(&g[n]) } else { g[n].clone() };
                product = field.mul(&product, &field.pow(&leading, (m + 1 - n) as u64));
                m = n - 1;
            } else if g.len() <= n {
                product = field.mul(&product, f.get(m).unwrap_or(&field.zero()));
                n -= 1;
                continue;
            }
            if m * n % 2 == 1 {
                product = field.neg(&product);
            }
            (f, g, m, n) = (g, f, n, m);
        }
        field.mul(&product, &field.pow(g.first().unwrap_or(&field.zero()), m as u64))
    }

    fn cost(&self) -> f64 {
        (self.m as f64 + 100.0) * self.n as f64
    }

    fn methods(&self) -> Vec<Method<Self>> {
        let by_expansion: Method<Self> = |formula, ring, groups| {
            let value = expand(ring, &hybrid_matrix(ring, &groups[0], &groups[1]));
            negate_if(ring, formula.n % 4 >= 2, value)
        };
        let by_remainders: Method<Self> = |_, ring, groups| last_subresultant(ring, &groups[0], &groups[1]);
        if self.m <= EXPANSION_LIMIT { vec![by_expansion, by_remainders] } else { vec![by_remainders] }
    }
}

fn negate_if(ring: &PolyRing, negate: bool, value: Poly) -> Poly {
    if negate { ring.neg(&value) } else { value }
}

/// The remainder of `lc(g)^(deg f - deg g + 1) f` by `g`.
fn pseudo_remainder(ring: &PolyRing, f: &[Poly], g: &[Poly]) -> Vec<Poly> {
    let (leading, tail) = g.split_last().expect("a nonzero divisor");
    let mut remainder = f.to_vec();
    // Entries below the window that `g` covers are scaled only when they enter it.
    let mut owed = ring.one();
    for offset in (0..=f.len() - g.len()).rev() {
        tick(g.len());
        remainder[offset] = ring.mul(&remainder[offset], &owed);
        let factor = ring.neg(&remainder.pop().expect("at least the divisor's length"));
        for (entry, c) in remainder[offset..].iter_mut().zip(tail) {
            *entry = ring.add(&ring.mul(entry, leading), &ring.mul(&factor, c));
        }
        owed = ring.mul(&owed, leading);
    }
    Univariate(ring.clone()).trim(remainder)
}

/// The resultant for `deg f >= deg g >= 1` (Cohen, 1993, algorithm 3.3.7).
fn last_subresultant(ring: &PolyRing, f: &[Poly], g: &[Poly]) -> Poly {
    let divide = |a: &Poly, b: &Poly| ring.divide_exact(a, b).expect("subresultants are polynomials");
    // `x^gap / y^(gap - 1)`, every partial product of which is a polynomial.
    let advance = |x: &Poly, y: &Poly, gap: usize| (1..gap).fold(x.clone(), |z, _| divide(&ring.mul(&z, x), y));
    let (mut f, mut g) = (f.to_vec(), g.to_vec());
    let (mut leading, mut principal, mut odd) = (ring.one(), ring.one(), false);
    while g.len() > 1 {
        let gap = f.len() - g.len();
        odd ^= f.len().is_multiple_of(2) && g.len().is_multiple_of(2);
        let divisor = ring.mul(&leading, &ring.pow(&principal, gap as u64));
        let next = pseudo_remainder(ring, &f, &g).iter().map(|c| divide(c, &divisor)).collect();
        f = std::mem::replace(&mut g, next);
        leading = f[f.len() - 1].clone();
        if gap > 0 {
            principal = advance(&leading, &principal, gap);
        }
    }
    g.first().map_or_else(|| ring.zero(), |last| negate_if(ring, odd, advance(last, &principal, f.len() - 1)))
}

/// The determinant of Sylvester's matrix on these coefficients, whose leading ones may be zero.
pub(super) fn formal_resultant(ring: &PolyRing, mut f: Vec<Poly>, mut g: Vec<Poly>) -> Poly {
    let (m, n) = (f.len() - 1, g.len() - 1);
    if n == 0 {
        ring.pow(&g[0], m as u64)
    } else if m == 0 {
        ring.pow(&f[0], n as u64)
    } else if g[n].is_zero() {
        let degree = g.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        g.truncate(degree + 1);
        ring.mul(&ring.pow(&f[m], (n - degree) as u64), &formal_resultant(ring, f, g))
    } else if m < n || f[m].is_zero() {
        std::mem::swap(&mut f, &mut g);
        negate_if(ring, m * n % 2 == 1, formal_resultant(ring, f, g))
    } else {
        evaluate(&Sylvester { m, n }, ring, vec![f, g])
    }
}

/// The determinant of [`sylvester_matrix`].
pub fn resultant(ring: &PolyRing, f: &Poly, g: &Poly, variable: usize) -> Poly {
    let coefficients = |f: &Poly| if f.is_zero() { vec![ring.zero()] } else { ring.coefficients_in(f, variable) };
    formal_resultant(ring, coefficients(f), coefficients(g))
}

/// `lc(f)^(2n - 2)` times the product of the squared differences of the `n` roots.
pub fn discriminant(ring: &PolyRing, f: &Poly, variable: usize) -> MathResult<Poly> {
    let n = f.degree_in(variable) as usize;
    if n == 0 {
        return Err(MathError::new("a discriminant needs a polynomial of degree at least 1 in the variable"));
    }
    let f = ring.coefficients_in(f, variable);
    let times = |k: usize, c: &Poly| ring.mul(c, &ring.integer(&k.into()));
    let derivative: Vec<Poly> = (1..=n).map(|k| times(k, &f[k])).collect();
    let degree = ring.integer(&n.into());
    // The two partial derivatives of the form make a smaller resultant, where the degree is invertible.
    let (multiple, divisor) = if n == 1 || degree.is_zero() {
        (formal_resultant(ring, f.clone(), derivative), f[n].clone())
    } else {
        let other = (0..n).map(|k| times(n - k, &f[k])).collect();
        (formal_resultant(ring, derivative, other), ring.pow(&degree, n as u64 - 2))
    };
    Ok(negate_if(ring, n % 4 >= 2, ring.divide_exact(&multiple, &divisor).expect("the discriminant is a polynomial")))
}

/// The `(a, b)` of least degree with `a f + b g` the resultant.
pub fn cofactors(ring: &PolyRing, f: &Poly, g: &Poly, variable: usize) -> MathResult<(Poly, Poly)> {
    let (m, n) = (f.degree_in(variable) as usize, g.degree_in(variable) as usize);
    if m + n == 0 {
        return Err(MathError::new("cofactors need the variable to occur in one of the polynomials"));
    }
    let value = resultant(ring, f, g, variable);
    if value.is_zero() {
        return Ok((ring.zero(), ring.zero()));
    }
    let a = if n == 0 {
        ring.zero()
    } else if [f, g].iter().all(|h| h.support().iter().all(|&v| v == variable)) {
        let (f, g) = (ring.to_dense(f, variable), ring.to_dense(g, variable));
        let inverse = Univariate(ring.field().clone()).inverse_modulo(&f, &g).expect("the resultant is not zero");
        ring.mul(&ring.from_dense(&inverse, variable), &value)
    } else {
        // Cramer's rule, for all the coefficients of `a` at once.
        let mut matrix = sylvester_matrix(ring, f, g, variable);
        for (j, entry) in matrix.row_mut(m + n - 1).iter_mut().enumerate() {
            let power = |exponent: usize| ring.monomial(&monomial::power(ring.width(), variable, exponent as u32));
            *entry = n.checked_sub(j + 1).map_or_else(|| ring.zero(), power);
        }
        determinant(ring, &matrix)
    };
    let b = ring.divide_exact(&ring.sub(&value, &ring.mul(&a, f)), g).expect("the resultant is a combination");
    Ok((a, b))
}
