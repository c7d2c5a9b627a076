//! A basis as the engine leaves it, in a fraction of the memory of its polynomials.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::shapes::Shapes;
use crate::algebra::lifting::Values;
use crate::algebra::{Domain, Poly, runtime};

/// With fewer terms than this, writing a basis out is not worth a thread.
const PARALLEL_TERMS: usize = 20_000;

struct Mapped<C, T>(Box<dyn Values<C>>, fn(C) -> T);

impl<C: 'static, T: 'static> Values<T> for Mapped<C, T> {
    fn values(&self, range: Range<usize>) -> Vec<T> {
        self.0.values(range).into_iter().map(self.1).collect()
    }

    fn texts(&self, range: Range<usize>, take: &mut dyn FnMut(&str)) -> bool {
        self.0.texts(range, take)
    }
}

/// Monic polynomials, each written out when it is asked for. A basis has its smallest leading monomial first.
pub struct Compact<C> {
    shapes: Arc<Shapes>,
    /// Where each tail starts among the values, and where the last one ends.
    starts: Vec<usize>,
    values: Box<dyn Values<C>>,
}

impl<C: 'static> Compact<C> {
    pub(super) fn new(shapes: Arc<Shapes>, values: impl Values<C>) -> Compact<C> {
        let starts = starts_of(shapes.tails.iter().map(|tail| tail.length as usize));
        Compact { shapes, starts, values: Box::new(values) }
    }

    /// The same basis, with each coefficient passed through `carry`.
    pub fn map<T: 'static>(self, carry: fn(C) -> T) -> Compact<T> {
        Compact::new(self.shapes, Mapped(self.values, carry))
    }

    pub fn len(&self) -> usize {
        self.shapes.tails.len()
    }

    /// About how many terms there are in all.
    pub fn terms(&self) -> usize {
        self.len() + self.starts[self.len()]
    }

    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        self.shapes.leads.iter().map(|lead| self.shapes.packing().exponents(lead)).collect()
    }

    pub fn polynomial<D: Domain<Element = C>>(&self, field: &D, index: usize) -> Poly<C> {
        self.shapes.polynomial(field, index as u32, field.one(), self.values.values(self.range(index)))
    }

    /// Calls `take` with the printed coefficient and the monomial of each term in a polynomial's tail, if the values have
    /// [texts](Values::texts). Returns whether they have.
    ///
    /// Printing without first making the polynomial saves 15% to 20% of the whole time on katsura-10 and eco-11 over `QQ`.
    pub fn tail_texts(&self, index: usize, mut take: impl FnMut(&str, &[u32])) -> bool {
        let (packing, range) = (self.shapes.packing(), self.range(index));
        let support = &self.shapes.supports[self.shapes.tails[index].support as usize];
        let (mut place, mut exponents) = (range.len() as u32, vec![0; packing.variables()]);
        self.values.texts(range, &mut |text| {
            place -= 1;
            if text != "0" {
                packing.unpack(&support[place], &mut exponents);
                take(text, &exponents);
            }
        })
    }

    fn range(&self, index: usize) -> Range<usize> {
        self.starts[index]..self.starts[index + 1]
    }

    pub fn polynomials<D: Domain<Element = C>>(&self, field: &D) -> Vec<Poly<C>>
    where
        C: Send,
    {
        runtime::parallel_map_if(self.terms() >= PARALLEL_TERMS, 0..self.len(), |index| self.polynomial(field, index))
    }
}

/// Where pieces of these lengths start when they are joined, and where the last one ends.
pub(super) fn starts_of(lengths: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut starts = vec![0];
    lengths.for_each(|length| starts.push(starts[starts.len() - 1] + length));
    starts
}

impl<C> fmt::Debug for Compact<C> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Compact").field("shapes", &self.shapes).finish_non_exhaustive()
    }
}
