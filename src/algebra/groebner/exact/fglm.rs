//! Change of order for an ideal with finitely many solutions (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! The ideal is the kernel of the normal form, a linear map. Nearly every monomial that is visited is the smallest
//! variable times an earlier one, so that variable alone gets a multiplication table. When its powers span the whole
//! quotient, the ideal is in shape position, and Wiedemann's method needs no elimination (Faugère and Mou, 2017).

use super::arithmetic::Arithmetic;
use super::reducer::{Reducer, Row};
use crate::algebra::budget::{report, tick};
use crate::algebra::field::WordField;
use crate::algebra::groebner::dependence::kernel_basis;
use crate::algebra::poly::monomial;
use crate::algebra::solve::krylov::{self, Element, Fractions, Multiplication};
use crate::algebra::univariate::{Modulus, Univariate};
use crate::algebra::{Coefficients, Domain, Field, Poly, PolyRing, Scalar};

/// The reduced basis under the order of `target` of the ideal's polynomials in `variables`. `basis` is a reduced
/// basis in `source`, and `standard` lists its standard monomials, 1 first.
pub fn fglm(
    source: &PolyRing,
    basis: &[Poly],
    standard: &[Vec<u32>],
    target: &PolyRing,
    variables: &[usize],
) -> Vec<Poly> {
    report(|| format!("changing the order, {} solutions", standard.len()));
    let power = |variable: usize| monomial::power(target.width(), variable, 1);
    let mut ascending = variables.to_vec();
    ascending.sort_by(|&a, &b| target.order().compare(&power(a), &power(b)));
    let Coefficients::Word(field) = source.field() else {
        return Quotient::new(source, basis, standard).by_elimination(target, &ascending);
    };
    let (mut quotient, target) =
        (Quotient::new(&source.with_field(*field), basis, standard), target.with_field(*field));
    let converted =
        quotient.in_shape_position(&target, &ascending).unwrap_or_else(|| quotient.by_elimination(&target, &ascending));
    converted.into_iter().map(|f| f.with_coefficients(Scalar::Word)).collect()
}

/// The nonzero coordinates of an element, each with its place among the standard monomials.
type Sparse<C> = Vec<(usize, C)>;

/// A variable times a standard monomial.
#[derive(Clone)]
enum Product<C> {
    Sparse(Sparse<C>),
    Dense(Vec<C>),
}

/// The quotient ring, on its standard monomials. Their ids in the reducer are their places.
struct Quotient<F: Field + Arithmetic> {
    reducer: Reducer<F>,
    dimension: usize,
    /// The smallest variable times each standard monomial, found as they are needed.
    table: Vec<Option<Sparse<F::Element>>>,
}

impl<F: Field + Arithmetic> Quotient<F> {
    fn new(ring: &PolyRing<F>, basis: &[Poly], standard: &[Vec<u32>]) -> Self {
        let mut reducer = Reducer::new(ring);
        tick(standard.len() * (30 + ring.width()));
        for m in standard {
            reducer.monomials.intern(m);
        }
        reducer.add_monic(basis);
        Quotient { reducer, dimension: standard.len(), table: vec![None; standard.len()] }
    }

    /// The normal form of a variable times an element.
    fn times(&mut self, variable: usize, element: Sparse<F::Element>) -> Sparse<F::Element> {
        let (ids, coefficients): (Vec<u32>, _) = element.into_iter().map(|(place, c)| (place as u32, c)).unzip();
        let mut product = Row { coefficients, monomials: Vec::new(), sugar: 0 };
        let shift = monomial::power(self.reducer.ring.width(), variable, 1);
        self.reducer.monomials.multiply(&shift, &ids, &mut product.monomials);
        self.reducer.load(&product, 0);
        let remainder = self.reducer.finish(Vec::new(), Vec::new());
        self.reducer.count_search_work();
        remainder.monomials.into_iter().map(|id| id as usize).zip(remainder.coefficients).collect()
    }

    fn times_standard(&mut self, variable: usize, place: usize) -> Sparse<F::Element> {
        self.times(variable, vec![(place, self.reducer.ring.field().one())])
    }

    fn dense(&self, element: Sparse<F::Element>) -> Vec<F::Element> {
        tick(self.dimension);
        let mut dense = vec![self.reducer.ring.field().zero(); self.dimension];
        element.into_iter().for_each(|(place, c)| dense[place] = c);
        dense
    }

    fn product(&mut self, variable: usize, place: usize) -> Product<F::Element> {
        let product = self.table[place].take().unwrap_or_else(|| self.times_standard(variable, place));
        if 8 * product.len() < self.dimension { Product::Sparse(product) } else { Product::Dense(self.dense(product)) }
    }

    fn by_elimination(&mut self, target: &PolyRing<F>, ascending: &[usize]) -> Vec<Poly<F::Element>> {
        let field = target.field();
        let one = self.dense(vec![(0, field.one())]);
        let mut products = vec![None; self.dimension];
        kernel_basis(target, ascending, one, |variable, vector| {
            let terms = vector.iter().enumerate().filter(|(_, c)| !field.is_zero(c));
            if variable != ascending[0] {
                let product = self.times(variable, terms.map(|(place, c)| (place, c.clone())).collect());
                return self.dense(product);
            }
            let mut sums = self.dense(Vec::new());
            for (place, c) in terms {
                match products[place].get_or_insert_with(|| self.product(variable, place)) {
                    Product::Dense(row) => field.add_multiple(&mut sums, c, row),
                    Product::Sparse(row) => {
                        tick(2 * row.len() * field.product_work());
                        row.iter().for_each(|(place, entry)| field.add_product(&mut sums[*place], c, entry));
                    }
                }
            }
            sums
        })
    }
}

impl Quotient<WordField> {
    /// The minimal polynomial of the smallest variable, and each other variable as a polynomial in that one. It is
    /// certain once that polynomial is seen to have the quotient's dimension for its degree.
    fn in_shape_position(&mut self, target: &PolyRing<WordField>, ascending: &[usize]) -> Option<Vec<Poly<u64>>> {
        let (field, dimension, (&last, others)) = (*target.field(), self.dimension, ascending.split_first()?);
        let highest = monomial::power(target.width(), last, dimension as u32);
        let outranks =
            |&other: &usize| target.order().compare(&monomial::power(target.width(), other, 1), &highest).is_gt();
        if field.prime() >> 31 != 0 || !others.iter().all(outranks) {
            return None;
        }
        self.table = (0..dimension).map(|place| Some(self.times_standard(last, place))).collect();
        let images = self.table.iter().flatten().map(|image| Element::new(image, dimension)).collect();
        let times = Multiplication { field, images };
        let variables: Vec<Element> =
            others.iter().map(|&v| Element::new(&self.times_standard(v, 0), dimension)).collect();
        let Fractions { denominator, numerators } = krylov::fractions(&times, times.random_functional(), &variables);
        if denominator.len() <= dimension {
            return None;
        }
        let line = Univariate(field);
        let modulus = Modulus::new(&line, &denominator);
        let inverse = line.inverse_modulo(&line.trim(numerators[0].clone()), &denominator)?;
        let solved = |(&variable, numerator): (&usize, &Vec<u64>)| {
            target.sub(
                &target.variable(variable),
                &target.from_dense(&modulus.mul(&line.trim(numerator.clone()), &inverse), last),
            )
        };
        Some(
            std::iter::once(target.from_dense(&denominator, last))
                .chain(others.iter().zip(&numerators[1..]).map(solved))
                .collect(),
        )
    }
}
