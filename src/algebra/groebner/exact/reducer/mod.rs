//! Fraction-free reduction by a growing list of polynomials.
//!
//! As in F4, each reducible monomial gets one multiple of a divisor, whose monomials are looked up once and kept. The
//! polynomial under reduction is an array indexed by monomial, with a heap of the entries in use. So a step costs one
//! multiplication and addition for each term of the divisor, and nothing else.

mod reduction;

use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::masks::Masks;
use crate::algebra::poly::{MonomialHeap, MonomialId, MonomialTable, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Poly, PolyRing};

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
    /// About how many words its coefficients take. The cheapest divisor that fits is the one that is used.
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
    /// The monomials of the multiples of divisors, one multiple after another.
    kept: Vec<MonomialId>,
    /// The work of filling the recipes, which depends on earlier reductions and so is counted apart.
    search_work: usize,
    /// The polynomial under reduction: the coefficient of each monomial, and whether it is `queued` in the `heap`.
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

    /// The number of a divisor's current row, among all the rows that have ever been added or put in place of another.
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

    /// Adds monic polynomials over the run-time field to the divisors.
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
}
