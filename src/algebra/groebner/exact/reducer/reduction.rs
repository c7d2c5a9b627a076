//! The reduction of one polynomial: it is loaded, and then its terms are taken from the largest down.

use super::{Addition, Arithmetic, NONE, Recipe, Reducer, Row, Source};
use crate::algebra::poly::{MonomialId, monomial};
use crate::algebra::runtime::tick;

/// The kept multiples are forgotten once they have this many terms.
const KEPT_TERMS: usize = 1 << 22;
/// A binomial that divides a monomial this many times over is applied that often in one step.
const LEAP: u32 = 8;

impl<A: Arithmetic> Reducer<A> {
    /// Starts a reduction of the terms of `row` after the first `skip`.
    pub fn load(&mut self, row: &Row<A::Element>, skip: usize) {
        self.sugar = row.sugar;
        self.make_room();
        for (c, &id) in row.coefficients.iter().zip(&row.monomials).skip(skip) {
            self.sums[id as usize] = c.clone();
            self.queued[id as usize] = true;
            self.heap.push(&self.monomials, id);
        }
    }

    /// Starts a reduction of the S-polynomial of two divisors.
    pub fn load_pair(&mut self, first: usize, second: usize, lcm: MonomialId) {
        let field = self.ring.field();
        let (scale, factor) = field.cancel(&self.divisor(first).coefficients[0], &self.divisor(second).coefficients[0]);
        let scale = scale.unwrap_or_else(|| field.one());
        self.sugar = 0;
        self.add_multiple(scale, first, lcm);
        self.add_multiple(factor, second, lcm);
    }

    /// Reduces what was loaded as far as it goes, appending to `done`. The remainder is that of `done` and the loaded
    /// terms times some scale, by which the coefficients already in `done` are multiplied.
    pub fn finish(&mut self, mut coefficients: Vec<A::Element>, mut monomials: Vec<MonomialId>) -> Row<A::Element> {
        let field = self.ring.field().clone();
        while let Some(id) = self.heap.pop(&self.monomials) {
            tick(20);
            self.queued[id as usize] = false;
            let c = field.settled(std::mem::replace(&mut self.sums[id as usize], field.zero()));
            if field.is_zero(&c) {
                continue;
            }
            let Some(index) = self.find_divisor(id) else {
                coefficients.push(c);
                monomials.push(id);
                continue;
            };
            let repeats = self.repeats(index, id);
            if repeats >= LEAP {
                self.leap(c, index, id, repeats, &mut coefficients);
                continue;
            }
            let (scale, factor) = field.cancel(&c, &self.divisor(index).coefficients[0]);
            self.rescale(scale, &mut coefficients);
            self.add_multiple(factor, index, id);
        }
        Row { coefficients, monomials, sugar: self.sugar }
    }

    /// Multiplies everything in the current reduction by `scale`, where `None` stands for 1.
    fn rescale(&mut self, scale: Option<A::Element>, done: &mut [A::Element]) {
        let (field, Some(scale)) = (self.ring.field(), scale) else { return };
        let multiply = |c: &mut A::Element| {
            tick(field.product_work());
            *c = field.mul(c, &scale);
        };
        self.heap.ids().for_each(|id| multiply(&mut self.sums[id as usize]));
        done.iter_mut().for_each(multiply);
        self.additions.iter_mut().flatten().for_each(|addition| multiply(&mut addition.factor));
    }

    /// How many times in a row a binomial divisor reduces the monomial; 1 for any other divisor.
    fn repeats(&self, index: usize, id: MonomialId) -> u32 {
        let (&[leading, trailing], None) = (&self.divisor(index).monomials[..], &self.additions) else { return 1 };
        let [m, a, b] = [id, leading, trailing].map(|id| self.monomials.exponents(id));
        (0..m.len()).filter(|&v| a[v] > b[v]).map(|v| 1 + (m[v] - a[v]) / (a[v] - b[v])).min().unwrap_or(1)
    }

    /// Reduces the term `c * id` by a binomial `repeats` times in one step, and adds back the term that is left.
    fn leap(&mut self, c: A::Element, index: usize, id: MonomialId, repeats: u32, done: &mut [A::Element]) {
        let (field, row) = (self.ring.field().clone(), self.divisor(index));
        let [m, a, b] = [id, row.monomials[0], row.monomials[1]].map(|id| self.monomials.exponents(id));
        let moved = |v: usize| i64::from(m[v]) + i64::from(repeats) * (i64::from(b[v]) - i64::from(a[v]));
        let target: Vec<u32> = (0..m.len()).map(|v| monomial::exponent(moved(v) as u64)).collect();
        let (scale, factor) = field.cancel(&c, &field.pow(&row.coefficients[0], repeats.into()));
        let ratio = field.neg(&field.pow(&field.neg(&row.coefficients[1]), repeats.into()));
        self.rescale(scale, done);
        self.sugar = self.sugar.max(self.degree(&target));
        let target = self.monomials.intern(&target);
        self.make_room();
        if !std::mem::replace(&mut self.queued[target as usize], true) {
            self.heap.push(&self.monomials, target);
        }
        field.accumulate(&mut self.sums[target as usize], &factor, &ratio);
    }

    /// Adds `factor` times the multiple of a divisor that is led by `id`, but for that leading term.
    fn add_multiple(&mut self, factor: A::Element, index: usize, id: MonomialId) {
        let start = self.multiple(index, id);
        let (field, divisor) = (self.ring.field(), &self.divisors[index]);
        let tail = &divisor.row.coefficients[1..];
        tick(10 + tail.len() * field.product_work());
        self.sugar = self.sugar.max(self.recipes[id as usize].degree.saturating_add(divisor.excess));
        let (sums, queued) = (&mut self.sums[..], &mut self.queued[..]);
        for (c, &column) in tail.iter().zip(&self.kept[start..]) {
            if !queued[column as usize] {
                queued[column as usize] = true;
                self.heap.push(&self.monomials, column);
            }
            field.accumulate(&mut sums[column as usize], &factor, c);
        }
        if let Some(additions) = &mut self.additions {
            let [multiple, leading] = [id, divisor.row.monomials[0]].map(|id| self.monomials.exponents(id));
            additions.push(Addition {
                factor,
                shift: monomial::quotient(multiple, leading),
                source: Source::Version(divisor.version as usize),
            });
        }
    }

    /// Where the tail starts in `kept` of the multiple of a divisor that is led by `id`. It is computed if need be.
    fn multiple(&mut self, index: usize, id: MonomialId) -> usize {
        let (recipe, version) = (self.recipe(id), self.divisors[index].version);
        if recipe.version == version {
            return recipe.start as usize;
        }
        if self.kept.len() > KEPT_TERMS {
            self.kept.clear();
            self.recipes.iter_mut().for_each(|recipe| recipe.version = NONE);
        }
        let (start, shift) = (self.kept.len(), monomial::quotient(self.monomials.exponents(id), self.leading(index)));
        self.monomials.multiply(&shift, &self.divisors[index].row.monomials[1..], &mut self.kept);
        self.search_work += 20 + (self.kept.len() - start) * (6 + shift.len() / 4);
        self.recipes[id as usize] = Recipe { start: start as u32, version, ..recipe };
        self.make_room();
        start
    }

    fn make_room(&mut self) {
        if self.sums.len() < self.monomials.len() {
            self.sums.resize(self.monomials.len(), self.ring.field().zero());
            self.queued.resize(self.monomials.len(), false);
        }
    }
}
