//! The ideal of the polynomials that a linear map sends to zero, by linear algebra on monomials in ascending order.
//!
//! This is the loop that FGLM shares with the algorithm of Buchberger and Möller (1982). The invariant: the monomials
//! kept so far have independent images, so one whose image depends on theirs leads an element of the reduced basis,
//! with the dependence as its tail.

use crate::algebra::arith::OrderBy;
use crate::algebra::linalg::IncrementalEchelon;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Field, Poly, PolyRing};

/// The reduced basis, ascending, of the polynomials in `variables` whose image is zero. The image of 1 is `one`, and
/// `times` gives the image of a variable times a monomial from the monomial's. The kernel must be an ideal.
pub fn kernel_basis<F: Field>(
    ring: &PolyRing<F>,
    variables: &[usize],
    one: Vec<F::Element>,
    mut times: impl FnMut(usize, &[F::Element]) -> Vec<F::Element>,
) -> Vec<Poly<F::Element>> {
    let field = ring.field();
    let mut echelon = IncrementalEchelon::new(field, one.len());
    let mut kept: Vec<(Vec<u32>, Vec<F::Element>)> = Vec::new();
    let mut basis: Vec<Poly<F::Element>> = Vec::new();
    let mut frontier = Frontier::new(ring, variables);
    let mut next = Some((vec![0; ring.width()], one));
    while let Some((m, image)) = next {
        match echelon.express_or_insert(&image) {
            None => kept.push((m, image)),
            Some(dependence) => {
                let mut element = ring.monomial(&m);
                let tail = dependence.iter().zip(&kept).rev().filter(|(c, _)| !field.is_zero(c));
                tail.for_each(|(c, (m, _))| element.push(field.neg(c), m));
                basis.push(element);
            }
        }
        let is_covered = |m: &[u32]| basis.iter().any(|g| monomial::divides(g.leading_monomial(), m));
        next = None;
        while next.is_none()
            && let Some((m, variable, index)) = frontier.next(&kept)
        {
            tick(basis.len());
            if !is_covered(&m) {
                next = Some((m, times(variable, &kept[index].1)));
            }
        }
    }
    basis
}

/// The products of the kept monomials with each variable, merged in ascending order.
struct Frontier<'a, F> {
    ring: &'a PolyRing<F>,
    /// Each variable, smallest first, with the first kept monomial that it has not yet multiplied.
    cursors: Vec<(usize, usize)>,
}

impl<'a, F: Field> Frontier<'a, F> {
    fn new(ring: &'a PolyRing<F>, variables: &[usize]) -> Self {
        let mut cursors: Vec<(usize, usize)> = variables.iter().map(|&variable| (variable, 0)).collect();
        let power = |variable| monomial::power(ring.width(), variable, 1);
        cursors.order_by(|a, b| ring.order().compare(&power(a.0), &power(b.0)));
        Frontier { ring, cursors }
    }

    /// The next product, as its smallest variable times a kept monomial.
    fn next<T>(&mut self, kept: &[(Vec<u32>, T)]) -> Option<(Vec<u32>, usize, usize)> {
        tick(self.cursors.len() * (12 + self.ring.width() / 2));
        let product = |&(variable, index): &(usize, usize)| {
            let mut m = kept.get(index)?.0.clone();
            m[variable] += 1;
            Some((m, variable, index))
        };
        let products: Vec<_> = self.cursors.iter().map(product).collect();
        let least = products.iter().flatten().min_by(|a, b| self.ring.order().compare(&a.0, &b.0))?;
        for (cursor, product) in self.cursors.iter_mut().zip(&products) {
            cursor.1 += usize::from(product.as_ref().is_some_and(|product| product.0 == least.0));
        }
        Some(least.clone())
    }
}
