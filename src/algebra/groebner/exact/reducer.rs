//! Fraction-free reduction by a growing list of polynomials.
//!
//! As in F4, each reducible monomial gets one multiple of a divisor, whose monomials are looked up once and kept. The
//! polynomial under reduction is an array indexed by monomial, with a heap of the entries in use. So a step costs one
//! multiplication and addition for each term of the divisor, and nothing else.

use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::masks::Masks;
use crate::algebra::poly::{MonomialHeap, MonomialId, MonomialTable, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Poly, PolyRing};

/// The kept multiples are forgotten once they have this many terms.
const KEPT_TERMS: usize = 1 << 22;
/// A binomial that divides a monomial this many times over is applied that often in one step.
const LEAP: u32 = 8;
const NONE: u32 = u32::MAX;

/// A polynomial on interned monomials, largest first.
#[derive(Clone, Debug)]
pub struct Row<C> {
    pub coefficients: Vec<C>,
    pub monomials: Vec<MonomialId>,
    /// The degree that it would have if the whole computation were homogenised.
    pub sugar: u64,
}

#[derive(Clone, Copy)]
pub enum Source {
    Generator(usize),
    /// A divisor, by its [`version`](Reducer::version).
    Version(usize),
}

/// One step of a reduction: `factor * shift * source` was added.
#[derive(Clone)]
pub struct Addition<C> {
    pub factor: C,
    pub shift: Vec<u32>,
    pub source: Source,
}

#[derive(Clone)]
struct Divisor<C> {
    row: Row<C>,
    cost: usize,
    /// The sugar less the degree of the leading monomial.
    excess: u64,
    version: u32,
}

/// What is known about reducing one monomial.
#[derive(Clone, Copy)]
struct Recipe {
    position: u32,
    /// How many divisors of that position have been tried, and the cheapest that fits.
    tried: u32,
    divisor: u32,
    /// Where the multiple's monomials are kept, and for which version of the divisor.
    start: u32,
    version: u32,
    mask: u64,
    degree: u64,
}

#[derive(Clone)]
pub struct Reducer<A: Arithmetic> {
    pub ring: PolyRing<A>,
    pub monomials: MonomialTable,
    pub masks: Masks,
    /// The steps of the current reduction, if they are wanted, scaled along with it.
    pub additions: Option<Vec<Addition<A::Element>>>,
    divisors: Vec<Divisor<A::Element>>,
    versions: u32,
    positions: FxHashMap<Vec<u32>, u32>,
    /// The mask and index of the divisors in each position.
    leading_masks: Vec<Vec<(u64, u32)>>,
    recipes: Vec<Recipe>,
    kept: Vec<MonomialId>,
    /// The work of filling those caches, which depends on earlier reductions and so is counted apart.
    search_work: usize,
    sums: Vec<A::Element>,
    queued: Vec<bool>,
    heap: MonomialHeap,
    sugar: u64,
}

impl<A: Arithmetic> Reducer<A> {
    pub fn new(ring: &PolyRing<A>) -> Self {
        Reducer {
            ring: ring.clone(),
            monomials: MonomialTable::new(ring.order()),
            masks: Masks::new(ring.width() - ring.position_slots()),
            additions: None,
            divisors: Vec::new(),
            versions: 0,
            positions: FxHashMap::default(),
            leading_masks: vec![Vec::new()],
            recipes: Vec::new(),
            kept: Vec::new(),
            search_work: 0,
            sums: Vec::new(),
            queued: Vec::new(),
            heap: MonomialHeap::default(),
            sugar: 0,
        }
    }

    pub fn degree(&self, exponents: &[u32]) -> u64 {
        u64::try_from(self.ring.weighted_degree(exponents)).unwrap_or(u64::MAX)
    }

    /// The row with these coefficients in place of the polynomial's own.
    pub fn row<C>(&mut self, f: &Poly<C>, coefficients: Vec<A::Element>) -> Row<A::Element> {
        tick(f.len() * (8 + self.ring.width()));
        let monomials = f.monomials().map(|m| self.monomials.intern(m)).collect();
        Row { coefficients, monomials, sugar: f.monomials().map(|m| self.degree(m)).max().unwrap_or(0) }
    }

    /// The row of `f` times the common denominator of its coefficients, and that denominator.
    pub fn import(&mut self, f: &Poly) -> (Row<A::Element>, A::Element) {
        let (numerators, denominator) = self.ring.field().import(f.coefficients());
        (self.row(f, numerators), denominator)
    }

    /// The remainder of `row / denominator`, as a row and its denominator.
    pub fn reduce(&mut self, row: &Row<A::Element>, denominator: A::Element) -> (Row<A::Element>, A::Element) {
        self.load(row, 0);
        let mut remainder = self.finish(vec![denominator], Vec::new());
        let denominator = remainder.coefficients.remove(0);
        (remainder, denominator)
    }

    pub fn polynomial<C>(&self, row: &Row<A::Element>, mut map: impl FnMut(&A::Element) -> C) -> Poly<C> {
        let mut f = Poly::with_capacity(self.ring.width(), row.monomials.len());
        for (c, &id) in row.coefficients.iter().zip(&row.monomials) {
            tick(8);
            f.push(map(c), self.monomials.exponents(id));
        }
        f
    }

    pub fn divisor(&self, index: usize) -> &Row<A::Element> {
        &self.divisors[index].row
    }

    pub fn leading(&self, index: usize) -> &[u32] {
        self.monomials.exponents(self.divisor(index).monomials[0])
    }

    pub fn excess(&self, index: usize) -> u64 {
        self.divisors[index].excess
    }

    /// A number that counts every row added or replaced.
    pub fn version(&self, index: usize) -> usize {
        self.divisors[index].version as usize
    }

    /// A small number for the position of a monomial in a free module; 0 in a ring.
    pub fn position(&mut self, id: MonomialId) -> usize {
        self.recipe(id).position as usize
    }

    /// Adds a primitive row to the divisors, and returns its index.
    pub fn add_divisor(&mut self, row: Row<A::Element>) -> usize {
        let (index, recipe) = (self.divisors.len(), self.recipe(row.monomials[0]));
        self.leading_masks[recipe.position as usize].push((recipe.mask, index as u32));
        let divisor = self.prepare(row);
        self.divisors.push(divisor);
        index
    }

    pub fn add_monic(&mut self, polynomials: &[Poly]) {
        for f in polynomials {
            let row = self.import(f).0;
            self.add_divisor(row);
        }
    }

    /// The same divisors over another field, with these coefficients. The multiples found so far still serve.
    pub fn with_coefficients(&self, field: A, coefficients: Vec<Vec<A::Element>>) -> Self {
        tick(8 * self.monomials.len() + self.kept.len() / 4);
        let mut reducer = Reducer { ring: self.ring.with_field(field), ..self.clone() };
        reducer.divisors.iter_mut().zip(coefficients).for_each(|(divisor, new)| divisor.row.coefficients = new);
        reducer
    }

    /// Replaces a divisor by a primitive row with the same leading monomial.
    pub fn replace_divisor(&mut self, index: usize, row: Row<A::Element>) {
        self.divisors[index] = self.prepare(row);
    }

    fn prepare(&mut self, row: Row<A::Element>) -> Divisor<A::Element> {
        self.versions += 1;
        let cost = row.coefficients.iter().map(|c| self.ring.field().size(c)).sum();
        let excess = row.sugar.saturating_sub(self.recipe(row.monomials[0]).degree);
        Divisor { row, cost, excess, version: self.versions - 1 }
    }

    /// Counts the work of finding divisors and their multiples since the last call.
    pub fn count_search_work(&mut self) {
        tick(std::mem::take(&mut self.search_work));
    }

    fn recipe(&mut self, id: MonomialId) -> Recipe {
        let blank = Recipe { position: NONE, tried: 0, divisor: NONE, start: 0, version: NONE, mask: 0, degree: 0 };
        if id as usize >= self.recipes.len() {
            self.recipes.resize(self.monomials.len(), blank);
        }
        if self.recipes[id as usize].position == NONE {
            let exponents = self.monomials.exponents(id);
            let label = &exponents[exponents.len() - self.ring.position_slots()..];
            if !label.is_empty() && !self.positions.contains_key(label) {
                self.positions.insert(label.to_vec(), self.leading_masks.len() as u32);
                self.leading_masks.push(Vec::new());
            }
            let position = if label.is_empty() { 0 } else { self.positions[label] };
            let (mask, degree) = (self.masks.of(exponents), self.degree(exponents));
            self.recipes[id as usize] = Recipe { position, mask, degree, ..blank };
            self.search_work += 60 + 3 * exponents.len();
        }
        self.recipes[id as usize]
    }

    /// The cheapest divisor whose leading monomial divides this one.
    pub fn find_divisor(&mut self, id: MonomialId) -> Option<usize> {
        let mut recipe = self.recipe(id);
        let candidates = &self.leading_masks[recipe.position as usize];
        let mut cost = self.divisors.get(recipe.divisor as usize).map_or(usize::MAX, |divisor| divisor.cost);
        if cost > 2 && (recipe.tried as usize) < candidates.len() {
            let untried = &candidates[recipe.tried as usize..];
            self.search_work += untried.len() / 3;
            for &(_, index) in untried.iter().filter(|(mask, _)| mask & !recipe.mask == 0) {
                self.search_work += 3;
                let candidate = self.divisors[index as usize].cost;
                if candidate < cost && monomial::divides(self.leading(index as usize), self.monomials.exponents(id)) {
                    (recipe.divisor, cost) = (index, candidate);
                    if cost <= 2 {
                        break;
                    }
                }
            }
            self.recipes[id as usize] = Recipe { tried: candidates.len() as u32, ..recipe };
        }
        (recipe.divisor != NONE).then_some(recipe.divisor as usize)
    }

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

    /// Adds back the term `c * id`, after that many steps by a binomial.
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

    /// Where the monomials of that multiple's tail are kept.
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
