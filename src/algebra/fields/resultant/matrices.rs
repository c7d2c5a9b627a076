//! The matrices of Sylvester and Bézout. Coefficient lists start with the constant term.

use crate::algebra::{Domain, Matrix, Poly, PolyRing};

/// The coefficients of `f`, leading first, run down the first `degree(g)` columns, and those of `g` down the others.
/// Zero counts as having degree 0.
pub fn sylvester_matrix(ring: &PolyRing, f: &Poly, g: &Poly, variable: usize) -> Matrix {
    let (m, n) = (f.degree_in(variable) as usize, g.degree_in(variable) as usize);
    let (f, g) = (ring.coefficients_in(f, variable), ring.coefficients_in(g, variable));
    Matrix::from_fn(m + n, m + n, |i, j| {
        let (source, top) = if j < n { (&f, m + j) } else { (&g, j) };
        top.checked_sub(i).and_then(|power| source.get(power)).cloned().unwrap_or_else(|| ring.zero())
    })
}

/// The coefficients of `(f(x) g(y) - f(y) g(x)) / (x - y)`, with the powers of `x` ascending down the rows.
pub fn bezout_matrix(ring: &PolyRing, f: &Poly, g: &Poly, variable: usize) -> Matrix {
    bezoutian(ring, &ring.coefficients_in(f, variable), &ring.coefficients_in(g, variable))
}

fn bezoutian(ring: &PolyRing, f: &[Poly], g: &[Poly]) -> Matrix {
    let size = f.len().max(g.len()).saturating_sub(1);
    let product = |i: usize, j: usize| f.get(i).zip(g.get(j)).map_or_else(|| ring.zero(), |(a, b)| ring.mul(a, b));
    let mut matrix = Matrix::from_fn(size, size, |i, j| ring.sub(&product(i + 1, j), &product(j, i + 1)));
    for i in (1..size).rev() {
        for j in 1..size {
            matrix[(i - 1, j)] = ring.add(&matrix[(i - 1, j)], &matrix[(i, j - 1)]);
        }
    }
    matrix
}

/// Cayley's matrix of size `m` for degrees `m >= n`, whose determinant is the resultant times `(-1)^(n(n-1)/2)`: the
/// shifts of `g`, then the last `n` rows of the Bézout matrix of `f` and `x^(m-n) g`.
pub(super) fn hybrid_matrix(ring: &PolyRing, f: &[Poly], g: &[Poly]) -> Matrix {
    let (m, n) = (f.len() - 1, g.len() - 1);
    let bezout = bezoutian(ring, f, &[&vec![ring.zero(); m - n], g].concat());
    let shifted = |shift, j: usize| j.checked_sub(shift).and_then(|power| g.get(power)).cloned();
    Matrix::from_fn(
        m,
        m,
        |i, j| if i < m - n { shifted(i, j).unwrap_or_else(|| ring.zero()) } else { bezout[(i, j)].clone() },
    )
}
