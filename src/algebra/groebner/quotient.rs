//! A quotient ring of finite dimension, as a vector space on its standard monomials.

use rustc_hash::FxHashMap;

use crate::algebra::groebner::Basis;
use crate::algebra::linalg::{Operator, Sparse};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Field, MathResult, Poly, PolyRing};

/// Gives the normal forms of a batch of polynomials.
type Reducer<'a, C> = Box<dyn Fn(&[Poly<C>]) -> Vec<Poly<C>> + 'a>;

/// A quotient ring with the standard monomials for its basis, and a way to find normal forms in it.
pub struct Quotient<'a, F: Field> {
    pub ring: &'a PolyRing<F>,
    /// The standard monomials in ascending order, so that 1 comes first and every monomial after its divisors.
    pub monomials: Vec<Vec<u32>>,
    places: FxHashMap<Vec<u32>, usize>,
    reduce: Reducer<'a, F::Element>,
}

impl<'a> Quotient<'a, Coefficients> {
    /// The quotient by the ideal of a basis, or the error that says how large its set of solutions is.
    pub fn of(basis: &'a Basis) -> MathResult<Self> {
        Ok(Quotient::new(basis.ring(), super::finite_staircase(basis)?, Box::new(|batch| basis.reduce_all(batch))))
    }
}

impl<'a, F: Field> Quotient<'a, F> {
    pub fn new(ring: &'a PolyRing<F>, monomials: Vec<Vec<u32>>, reduce: Reducer<'a, F::Element>) -> Self {
        Quotient { ring, places: monomials.iter().cloned().zip(0..).collect(), monomials, reduce }
    }

    pub fn dimension(&self) -> usize {
        self.monomials.len()
    }

    /// The coordinates of `f`, if it is a normal form.
    fn read(&self, f: &Poly<F::Element>) -> Option<Sparse<F::Element>> {
        tick(8 * f.len());
        // In a dense polynomial each monomial is the one below the last, and needs no look-up.
        let mut place = 0usize;
        let locate = |(c, m): (&F::Element, &[u32])| {
            let below = place.checked_sub(1).filter(|&below| self.monomials[below] == m);
            place = below.or_else(|| self.places.get(m).copied())?;
            Some((place, c.clone()))
        };
        let mut coordinates = Vec::with_capacity(f.len());
        coordinates.extend(f.terms().map_while(locate));
        (coordinates.len() == f.len()).then_some(coordinates)
    }

    /// The coordinates of each polynomial. Those that are not normal forms already are reduced in one batch.
    pub fn vectors(&self, polynomials: &[Poly<F::Element>]) -> Vec<Sparse<F::Element>> {
        let known: Vec<_> = polynomials.iter().map(|f| self.read(f)).collect();
        let unknown = polynomials.iter().zip(&known).filter(|(_, vector)| vector.is_none());
        let mut reduced = (self.reduce)(&unknown.map(|(f, _)| f.clone()).collect::<Vec<_>>()).into_iter();
        let complete = |vector: Option<_>| vector.or_else(|| self.read(&reduced.next()?)).expect("a normal form");
        known.into_iter().map(complete).collect()
    }

    /// Multiplication by a polynomial sorted in any order.
    pub fn operator(&self, f: &Poly<F::Element>) -> Operator<F::Element> {
        let f = (self.reduce)(&[self.ring.reorder(f)]).swap_remove(0);
        self.multiples(&f)
    }

    /// Multiplication by a variable. Most of its multiples are standard or leading monomials, unlike its normal form's.
    pub fn variable(&self, index: usize) -> Operator<F::Element> {
        self.multiples(&self.ring.variable(index))
    }

    fn multiples(&self, f: &Poly<F::Element>) -> Operator<F::Element> {
        let one = self.ring.field().one();
        Operator(self.vectors(&self.monomials.iter().map(|m| self.ring.mul_term(f, &one, m)).collect::<Vec<_>>()))
    }

    pub fn variables(&self) -> Vec<Operator<F::Element>> {
        (0..self.ring.width()).map(|index| self.variable(index)).collect()
    }

    /// Writes a standard monomial other than 1 as another, given by its place, times a variable.
    pub fn parent(&self, place: usize) -> (usize, usize) {
        let mut divisor = self.monomials[place].clone();
        let variable = monomial::support(&divisor).last().expect("not the monomial 1");
        divisor[variable] -= 1;
        (self.places[&divisor], variable)
    }

    /// The trace of multiplication by each standard monomial.
    ///
    /// The trace of `f` is the sum over the standard `b` of the coordinate at `b` of `b f`. Horner's rule on the tree of
    /// divisors sums these functionals with one product for each.
    pub fn traces(&self, variables: &[Operator<F::Element>]) -> Vec<F::Element> {
        let field = self.ring.field();
        let mut sums: Vec<Vec<F::Element>> = vec![Vec::new(); self.dimension()];
        while let Some(mut sum) = sums.pop() {
            let place = sums.len();
            sum.resize(self.dimension(), field.zero());
            sum[place] = field.add(&sum[place], &field.one());
            if place == 0 {
                return sum;
            }
            let (parent, variable) = self.parent(place);
            sums[parent].resize(self.dimension(), field.zero());
            let pulled = variables[variable].pull(field, &sum);
            sums[parent].iter_mut().zip(pulled).for_each(|(total, c)| *total = field.add(total, &c));
        }
        Vec::new()
    }
}
