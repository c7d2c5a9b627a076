//! Change of order for an ideal with finitely many solutions (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! The ideal is the kernel of the normal form, a linear map. Nearly every monomial that is visited is the smallest
//! variable times an earlier one, so that variable alone gets a multiplication table.

use super::arithmetic::Arithmetic;
use super::reducer::Reducer;
use crate::algebra::budget::{report, tick};
use crate::algebra::field::WordField;
use crate::algebra::groebner::dependence::{Dense, kernel_basis};
use crate::algebra::poly::monomial;
use crate::algebra::{Coefficients, Poly, PolyRing};

/// The reduced basis under the order of `target` of the ideal's polynomials in `variables`. `basis` is a reduced
/// basis in `source`, and `standard` lists its standard monomials, 1 first.
pub fn fglm(
    source: &PolyRing,
    basis: &[Poly],
    standard: &[Vec<u32>],
    target: &PolyRing,
    variables: &[usize],
) -> Vec<Poly> {
    match source.field() {
        Coefficients::Word(field) if field.prime() >> 31 == 0 => {
            convert::<WordField>(&source.with_field(*field), basis, standard, target, variables)
        }
        _ => convert(source, basis, standard, target, variables),
    }
}

fn convert<F: Dense + Arithmetic>(
    source: &PolyRing<F>,
    basis: &[Poly],
    standard: &[Vec<u32>],
    target: &PolyRing,
    variables: &[usize],
) -> Vec<Poly> {
    let field = source.field();
    let power = |&variable: &usize| monomial::power(target.width(), variable, 1);
    let smallest = variables.iter().min_by(|a, b| target.order().compare(&power(a), &power(b))).copied();
    let mut quotient = Quotient::new(source, basis, standard);
    let mut one = vec![field.zero(); standard.len()];
    one[0] = field.one();
    report(|| format!("changing the order, {} solutions", standard.len()));
    let times = |variable, vector: &[F::Stored]| {
        if Some(variable) == smallest {
            quotient.by_table(variable, vector)
        } else {
            quotient.by_reduction(variable, vector)
        }
    };
    let converted = kernel_basis(&target.with_field(field.clone()), variables, one, times);
    let unit = field.one();
    converted.iter().map(|f| target.map_coefficients(f, |c| field.export(c, &unit))).collect()
}

/// A variable times a standard monomial.
#[derive(Clone)]
enum Product<S> {
    Standard(usize),
    Reduced(Vec<S>),
}

/// The quotient ring, on its standard monomials. Their ids in the reducer are their indices.
struct Quotient<F: Dense + Arithmetic> {
    reducer: Reducer<F>,
    /// The products with one variable, found as they are needed.
    table: Vec<Option<Product<F::Stored>>>,
}

impl<F: Dense + Arithmetic> Quotient<F> {
    fn new(ring: &PolyRing<F>, basis: &[Poly], standard: &[Vec<u32>]) -> Self {
        let mut reducer = Reducer::new(ring);
        tick(standard.len() * (30 + ring.width()));
        for m in standard {
            reducer.monomials.intern(m);
        }
        reducer.add_monic(basis);
        Quotient { reducer, table: vec![None; standard.len()] }
    }

    /// The normal form of a variable times the sum of `terms`.
    fn reduce(&mut self, variable: usize, (ids, coefficients): (Vec<u32>, Vec<F::Element>)) -> Vec<F::Element> {
        let shift = monomial::power(self.reducer.ring.width(), variable, 1);
        let mut monomials = Vec::new();
        self.reducer.monomials.multiply(&shift, &ids, &mut monomials);
        self.reducer.load(&super::reducer::Row { coefficients, monomials, sugar: 0 }, 0);
        let remainder = self.reducer.finish(Vec::new(), Vec::new());
        self.reducer.count_search_work();
        let mut dense = vec![self.reducer.ring.field().zero(); self.table.len()];
        remainder.monomials.into_iter().zip(remainder.coefficients).for_each(|(id, c)| dense[id as usize] = c);
        dense
    }

    fn by_reduction(&mut self, variable: usize, vector: &[F::Stored]) -> Vec<F::Element> {
        let field = self.reducer.ring.field();
        let terms = (0..).zip(vector.iter().map(F::load)).filter(|(_, c)| !field.is_zero(c)).unzip();
        self.reduce(variable, terms)
    }

    fn product(&mut self, variable: usize, index: usize) -> Product<F::Stored> {
        let mut exponents = self.reducer.monomials.exponents(index as u32).to_vec();
        exponents[variable] += 1;
        match self.reducer.monomials.intern(&exponents) as usize {
            id if id < self.table.len() => Product::Standard(id),
            _ => {
                let term = (vec![index as u32], vec![self.reducer.ring.field().one()]);
                Product::Reduced(self.reduce(variable, term).into_iter().map(F::store).collect())
            }
        }
    }

    /// Always for the same variable.
    fn by_table(&mut self, variable: usize, vector: &[F::Stored]) -> Vec<F::Element> {
        let field = self.reducer.ring.field().clone();
        let mut sums = vec![field.zero(); vector.len()];
        tick(2 * vector.len());
        for (index, c) in vector.iter().enumerate().filter(|(_, c)| !field.is_zero(&F::load(c))) {
            if self.table[index].is_none() {
                self.table[index] = Some(self.product(variable, index));
            }
            match &self.table[index] {
                Some(Product::Reduced(row)) => field.add_scaled(&mut sums, &F::load(c), row),
                Some(Product::Standard(target)) => field.add_stored(&mut sums[*target], c),
                None => {}
            }
        }
        sums.into_iter().map(|sum| field.reduced(sum)).collect()
    }
}
