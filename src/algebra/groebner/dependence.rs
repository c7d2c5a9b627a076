//! The ideal of the polynomials that a linear map sends to zero, by linear algebra on monomials in ascending order.
//!
//! This is the loop that FGLM shares with the algorithm of Buchberger and Möller (1982). The invariant: the monomials
//! kept so far have independent images, so one whose image depends on theirs leads an element of the reduced basis,
//! with the dependence as its tail.

use crate::algebra::budget::tick;
use crate::algebra::field::WordField;
use crate::algebra::poly::monomial;
use crate::algebra::{Coefficients, Domain, Field, Poly, PolyRing, Scalar};

/// A field with dense rows, and sums that are not elements until they are [`reduced`](Self::reduced).
pub trait Dense: Field {
    type Stored: Clone;

    fn store(element: Self::Element) -> Self::Stored;
    fn load(stored: &Self::Stored) -> Self::Element;
    fn add_stored(&self, sum: &mut Self::Element, stored: &Self::Stored);
    /// `sums += factor * row`
    fn add_scaled(&self, sums: &mut [Self::Element], factor: &Self::Element, row: &[Self::Stored]);
    fn reduced(&self, sum: Self::Element) -> Self::Element;
}

/// For primes below 2^31.
impl Dense for WordField {
    type Stored = u32;

    fn store(element: u64) -> u32 {
        element as u32
    }

    fn load(stored: &u32) -> u64 {
        (*stored).into()
    }

    fn add_stored(&self, sum: &mut u64, stored: &u32) {
        *sum = self.reduce(*sum) + u64::from(*stored);
    }

    fn add_scaled(&self, sums: &mut [u64], factor: &u64, row: &[u32]) {
        tick(4 + row.len() / 4);
        let (factor, excess) = (u64::from(*factor as u32), self.prime() << self.prime().leading_zeros() >> 1);
        for (sum, &entry) in sums.iter_mut().zip(row) {
            let total = *sum + factor * u64::from(entry);
            *sum = total - (excess & (total as i64 >> 63) as u64);
        }
    }

    fn reduced(&self, sum: u64) -> u64 {
        self.reduce(sum)
    }
}

impl Dense for Coefficients {
    type Stored = Scalar;

    fn store(element: Scalar) -> Scalar {
        element
    }

    fn load(stored: &Scalar) -> Scalar {
        stored.clone()
    }

    fn add_stored(&self, sum: &mut Scalar, stored: &Scalar) {
        *sum = self.add(sum, stored);
    }

    fn add_scaled(&self, sums: &mut [Scalar], factor: &Scalar, row: &[Scalar]) {
        tick(row.len());
        for (sum, entry) in sums.iter_mut().zip(row).filter(|(_, entry)| !self.is_zero(entry)) {
            tick(30);
            self.add_product(sum, factor, entry);
        }
    }

    fn reduced(&self, sum: Scalar) -> Scalar {
        sum
    }
}

/// The reduced basis, ascending, of the polynomials in `variables` whose image is zero. The image of 1 is `one`, and
/// `times` gives the image of a variable times a monomial from the monomial's. The kernel must be an ideal.
pub fn kernel_basis<F: Dense>(
    ring: &PolyRing<F>,
    variables: &[usize],
    one: Vec<F::Element>,
    mut times: impl FnMut(usize, &[F::Stored]) -> Vec<F::Element>,
) -> Vec<Poly<F::Element>> {
    let field = ring.field();
    let mut echelon = Echelon::new(field, one.len());
    let mut kept: Vec<(Vec<u32>, Vec<F::Stored>)> = Vec::new();
    let mut basis: Vec<Poly<F::Element>> = Vec::new();
    let mut frontier = Frontier::new(ring, variables);
    let mut next = Some((vec![0; ring.width()], one));
    while let Some((m, image)) = next {
        match echelon.insert(&image) {
            None => kept.push((m, image.into_iter().map(F::store).collect())),
            Some(dependence) => {
                let mut element = ring.monomial(&m);
                let tail = dependence.iter().zip(&kept).rev().filter(|(c, _)| !field.is_zero(c));
                tail.for_each(|(c, (m, _))| element.push(field.neg(c), m));
                basis.push(element);
            }
        }
        let is_covered = |m: &[u32]| basis.iter().any(|g| monomial::divides(g.leading_monomial(), m));
        let mut candidates = std::iter::from_fn(|| frontier.next(&kept)).inspect(|_| tick(basis.len()));
        next =
            candidates.find(|(m, ..)| !is_covered(m)).map(|(m, variable, index)| (m, times(variable, &kept[index].1)));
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
        cursors.sort_by(|a, b| ring.order().compare(&power(a.0), &power(b.0)));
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

/// An LU factorisation that grows by one vector at a time.
struct Echelon<'a, F: Dense> {
    field: &'a F,
    /// The coordinate in each place. Row `k` has its pivot in place `k`.
    places: Vec<usize>,
    rows: Vec<EchelonRow<F>>,
}

/// A vector, less `multipliers` times the earlier rows, times `inverse`, is 1 at its pivot and then `rest`.
struct EchelonRow<F: Dense> {
    multipliers: Vec<F::Stored>,
    inverse: F::Element,
    rest: Vec<F::Stored>,
}

impl<'a, F: Dense> Echelon<'a, F> {
    fn new(field: &'a F, length: usize) -> Self {
        Echelon { field, places: (0..length).collect(), rows: Vec::new() }
    }

    /// The coefficients of `vector` on the vectors inserted so far; or `None`, and it joins them.
    fn insert(&mut self, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let (field, rank) = (self.field, self.rows.len());
        tick(6 * vector.len());
        let mut sums: Vec<F::Element> = self.places.iter().map(|&place| vector[place].clone()).collect();
        for (k, row) in self.rows.iter().enumerate() {
            sums[k] = field.reduced(sums[k].clone());
            if !field.is_zero(&sums[k]) {
                let factor = field.neg(&sums[k]);
                field.add_scaled(&mut sums[k + 1..], &factor, &row.rest);
            }
        }
        let mut rest: Vec<F::Element> = sums.drain(rank..).map(|sum| field.reduced(sum)).collect();
        let Some(offset) = rest.iter().position(|entry| !field.is_zero(entry)) else {
            return Some(self.substitute_back(sums));
        };
        rest.swap(0, offset);
        self.places.swap(rank, rank + offset);
        self.rows.iter_mut().enumerate().for_each(|(k, row)| row.rest.swap(rank - k - 1, rank + offset - k - 1));
        let inverse = field.inverse(&rest[0]);
        let rest = rest[1..].iter().map(|entry| F::store(field.mul(entry, &inverse))).collect();
        self.rows.push(EchelonRow { multipliers: sums.into_iter().map(F::store).collect(), inverse, rest });
        None
    }

    /// Turns coefficients on the rows into coefficients on the vectors.
    fn substitute_back(&self, mut sums: Vec<F::Element>) -> Vec<F::Element> {
        let field = self.field;
        for (k, row) in self.rows.iter().enumerate().rev() {
            sums[k] = field.mul(&field.reduced(sums[k].clone()), &row.inverse);
            if !field.is_zero(&sums[k]) {
                let factor = field.neg(&sums[k]);
                field.add_scaled(&mut sums[..k], &factor, &row.multipliers);
            }
        }
        sums
    }
}
