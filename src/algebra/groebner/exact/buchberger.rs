//! Buchberger's algorithm.
//!
//! The invariant: the divisors and the waiting inputs generate the ideal, and the S-polynomial of every pair that is
//! no longer waiting has a standard representation.

use super::arithmetic::Arithmetic;
use super::queue::{Pairs, Selection};
use super::reducer::{Addition, Reducer, Row, Source};
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::poly::{MonomialId, monomial};
use crate::algebra::runtime::report;
use crate::algebra::{Poly, PolyRing};

/// How one version of a divisor came about: it is the sum of the `additions`, over `content`.
pub struct Origin<C> {
    pub additions: Vec<Addition<C>>,
    pub content: C,
}

struct Input<C> {
    row: Row<C>,
    /// The multiple of a generator that this row is, when origins are kept.
    origin: Option<Addition<C>>,
}

pub struct Buchberger<A: Arithmetic> {
    pub reducer: Reducer<A>,
    /// The origin of each version of a divisor. Its additions are left empty unless the inputs have origins.
    pub origins: Vec<Origin<A::Element>>,
    pairs: Pairs,
    selection: Selection,
    /// The generators that are still to be reduced. The next one stands last.
    inputs: Vec<Input<A::Element>>,
    gap: Option<Gap>,
    is_unit: bool,
}

impl<A: Arithmetic> Buchberger<A> {
    /// A run with no generators yet. With a `gap`, they must be homogeneous and the selection must be by sugar.
    pub fn new(ring: &PolyRing<A>, selection: Selection, gap: Option<Gap>) -> Self {
        let (reducer, pairs) = (Reducer::new(ring), Pairs::new(selection));
        Buchberger { reducer, origins: Vec::new(), pairs, selection, inputs: Vec::new(), gap, is_unit: false }
    }

    /// Adds generators. Give every one an origin, or none.
    pub fn add_inputs(&mut self, inputs: impl IntoIterator<Item = (Row<A::Element>, Option<Addition<A::Element>>)>) {
        let nonzero = inputs.into_iter().filter(|(row, _)| !row.monomials.is_empty());
        self.inputs.extend(nonzero.map(|(row, origin)| Input { row, origin }));
        let (selection, monomials) = (self.selection, &self.reducer.monomials);
        self.inputs.order_by(|Input { row: a, .. }, Input { row: b, .. }| {
            let by_monomial = || monomials.compare(b.monomials[0], a.monomials[0]);
            let by_length = || b.monomials.len().cmp(&a.monomials.len());
            selection.priority(b.sugar).cmp(&selection.priority(a.sugar)).then_with(by_monomial).then_with(by_length)
        });
    }

    /// The priority and leading monomial of what comes next, and whether it is an input.
    fn next(&self) -> Option<(u64, MonomialId, bool)> {
        let input =
            self.inputs.last().map(|input| (self.selection.priority(input.row.sugar), input.row.monomials[0], true));
        let pair = self.pairs.waiting().last().map(|pair| (pair.priority, pair.lcm, false));
        let is_complete = self.is_unit || self.gap.as_ref().is_some_and(Gap::is_closed);
        let both = input.into_iter().chain(pair).filter(|_| !is_complete);
        both.min_by(|a, b| a.0.cmp(&b.0).then_with(|| self.reducer.monomials.compare(a.1, b.1)))
    }

    /// Does all the work of the least priority. Returns false if the basis was complete already.
    pub fn advance(&mut self) -> bool {
        let Some((priority, ..)) = self.next() else { return false };
        report(|| format!("degree {priority}, {} pairs to go", self.pairs.waiting().len()));
        let mut added = Vec::new();
        while let Some((_, _, is_input)) = self.next().filter(|next| next.0 <= priority) {
            let is_needed = self.gap.as_ref().is_none_or(|gap| gap.lacks(priority));
            self.load_next(is_input, is_needed);
            let row = self.reducer.finish(Vec::new(), Vec::new());
            self.reducer.count_search_work();
            added.extend(self.insert(row));
        }
        // Within one degree this is the back-substitution of a Macaulay matrix, which keeps coefficients small.
        if self.selection == Selection::Sugar && !self.is_unit {
            self.reduce_tails(added);
        }
        true
    }

    /// Takes the next input or pair off its queue, and loads it if it `is_needed`.
    fn load_next(&mut self, is_input: bool, is_needed: bool) {
        self.reducer.additions.iter_mut().for_each(Vec::clear);
        if !is_input {
            if let Some(pair) = self.pairs.pop().filter(|_| is_needed) {
                self.reducer.load_pair(pair.first, pair.second, pair.lcm);
            }
        } else if let Some(input) = self.inputs.pop().filter(|_| is_needed) {
            self.reducer.additions = input.origin.map(|origin| vec![origin]);
            self.reducer.load(&input.row, 0);
        }
    }

    fn make_primitive(&mut self, row: &mut Row<A::Element>) {
        let content = self.reducer.ring.field().make_primitive(&mut row.coefficients);
        let additions = self.reducer.additions.as_mut().map(std::mem::take).unwrap_or_default();
        self.origins.push(Origin { additions, content });
    }

    /// Makes a remainder a divisor, unless it is zero.
    fn insert(&mut self, mut row: Row<A::Element>) -> Option<usize> {
        let leading = self.reducer.monomials.exponents(*row.monomials.first()?).to_vec();
        self.make_primitive(&mut row);
        let index = self.reducer.add_divisor(row);
        self.pairs.update(&mut self.reducer, index);
        self.gap.iter_mut().for_each(|gap| gap.add(leading.clone()));
        self.is_unit = monomial::is_one(&leading);
        Some(index)
    }

    /// Reduces the tails of these divisors, from the smallest leading monomial up, and returns them in that order.
    fn reduce_tails(&mut self, mut indices: Vec<usize>) -> Vec<usize> {
        let reducer = &self.reducer;
        indices.order_by(|&a, &b| {
            reducer.monomials.compare(reducer.divisor(a).monomials[0], reducer.divisor(b).monomials[0])
        });
        for &index in &indices {
            let row = self.reducer.divisor(index).clone();
            if row.monomials[1..].iter().all(|&id| self.reducer.find_divisor(id).is_none()) {
                continue;
            }
            let (factor, shift) = (self.reducer.ring.field().one(), vec![0; self.reducer.ring.width()]);
            let itself = Addition { factor, shift, source: Source::Version(self.reducer.version(index)) };
            self.reducer.additions.iter_mut().for_each(|additions| *additions = vec![itself.clone()]);
            self.reducer.load(&row, 1);
            let mut row = self.reducer.finish(row.coefficients[..1].to_vec(), row.monomials[..1].to_vec());
            self.reducer.count_search_work();
            self.make_primitive(&mut row);
            self.reducer.replace_divisor(index, row);
        }
        indices
    }

    /// Completes the basis. Returns the indices of the divisors that make up the reduced basis, in ascending order,
    /// leaving out those whose leading monomials are not `wanted`.
    pub fn complete(&mut self, wanted: impl Fn(&[u32]) -> bool) -> Vec<usize> {
        while self.advance() {}
        self.reduce_tails(self.pairs.minimal().filter(|&index| wanted(self.reducer.leading(index))).collect())
    }

    /// Reduces `basis`, which is already a Gröbner basis. Returns the indices of its divisors, in ascending order.
    pub fn interreduce<C>(&mut self, basis: &[Poly<C>], import: impl Fn(&[C]) -> Vec<A::Element>) -> Vec<usize> {
        let mut ascending: Vec<&Poly<C>> = basis.iter().collect();
        let order = self.reducer.ring.order();
        ascending
            .order_by(|f, g| order.compare(f.leading_monomial(), g.leading_monomial()).then(f.len().cmp(&g.len())));
        let mut minimal = Vec::new();
        for f in ascending {
            let leading = self.reducer.monomials.intern(f.leading_monomial());
            if self.reducer.find_divisor(leading).is_none() {
                let mut row = self.reducer.row(f, import(f.coefficients()));
                self.make_primitive(&mut row);
                minimal.push(self.reducer.add_divisor(row));
            }
        }
        self.reduce_tails(minimal)
    }
}
