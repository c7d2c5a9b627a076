//! Standard bases of ideals of finite codimension, in power series that are expanded one degree at a time.
//!
//! Each generator and S-polynomial is kept as a sum of multiples of basis elements, and its form of degree `d` is
//! worked out from their forms of degree at most `d`. After degree `d` the leading ideal is known up to degree `d`.
//! Once the highest corner lies there, all higher forms are in the ideal, so none of them is ever computed.

use std::collections::BTreeMap;

use super::corner::{Corner, degree_weights};
use super::layer::{Key, Layer, Packing};
use crate::algebra::groebner::pairs::Pair;
use crate::algebra::linalg::sparse::{Row, Sweep};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{report, tick};
use crate::algebra::{Coefficients, Field, Poly, PolyRing, Scalar};

/// A generator's form with no more terms than this is a cheaper reducer as it stands than with its tail reduced.
const SPARSE_FORM: usize = 24;

/// The terms of one degree in a series, largest first.
type HomogeneousPart<E> = Vec<(Key, E)>;

/// A member of the ideal: a generator, or nothing, plus multiples of some products.
struct Recipe<E> {
    generator: BTreeMap<u64, HomogeneousPart<E>>,
    multiples: Row<E>,
}

impl<E> Default for Recipe<E> {
    fn default() -> Self {
        Recipe { generator: BTreeMap::new(), multiples: Vec::new() }
    }
}

/// A monomial times a basis element.
struct Product<E> {
    element: usize,
    shift: Key,
    /// The degree of its leading monomial.
    order: u64,
    /// Its form of the current degree, once a recipe has needed it.
    row: Option<Row<E>>,
}

struct Element<E> {
    recipe: Recipe<E>,
    /// The factor that makes the recipe's sum monic.
    scale: E,
    /// Its forms so far, from the degree of the leading monomial on.
    forms: Vec<HomogeneousPart<E>>,
    terms: usize,
}

/// A recipe whose forms have all been zero so far.
struct Candidate<E> {
    recipe: Recipe<E>,
    pair: Option<Pair>,
    /// The least degree in which it may have a form.
    start: u64,
}

/// What cancels a monomial of the current degree.
#[derive(Clone, Copy)]
enum Reducer {
    Unknown,
    Nothing,
    Product(u32),
}

struct Series<'a, F: Field> {
    ring: &'a PolyRing,
    field: &'a F,
    packing: Packing,
    elements: Vec<Element<F::Element>>,
    /// The leading monomial of each element.
    leading: Vec<Vec<u32>>,
    candidates: Vec<Candidate<F::Element>>,
    products: Vec<Product<F::Element>>,
    layer: Layer,
    reducers: Vec<Reducer>,
}

/// A standard basis, under an order that starts with a degree. If the codimension is infinite this gives `None` or
/// runs for ever.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Option<Vec<Poly>> {
    match ring.field() {
        Coefficients::Word(field) => basis_over(ring, generators, field, |c| *c.word(), |&c| Scalar::Word(c)),
        field => basis_over(ring, generators, field, Scalar::clone, Scalar::clone),
    }
}

fn basis_over<F: Field>(
    ring: &PolyRing,
    generators: &[Poly],
    field: &F,
    read: fn(&Scalar) -> F::Element,
    write: fn(&F::Element) -> Scalar,
) -> Option<Vec<Poly>> {
    let packing = Packing::new(&degree_weights(ring).filter(|_| generators.len() >= ring.width())?)?;
    let candidates = generators.iter().map(|f| Candidate::of_generator(&packing, f, read)).collect();
    let (elements, leading, products, reducers) = Default::default();
    let mut series =
        Series { ring, field, packing, elements, leading, candidates, products, layer: Layer::default(), reducers };
    series.expand_to_corner()?;
    let whole = |element: &Element<F::Element>| {
        ring.from_terms(element.forms.iter().flatten().map(|(key, c)| (write(c), series.packing.unpack(*key))))
    };
    Some(series.elements.iter().map(whole).collect())
}

impl<E> Candidate<E> {
    fn of_generator(packing: &Packing, f: &Poly, read: fn(&Scalar) -> E) -> Candidate<E> {
        let mut recipe = Recipe::default();
        for (c, m) in f.terms().filter(|(_, m)| packing.degree(m) <= packing.max_degree()) {
            recipe.generator.entry(packing.degree(m)).or_default().push((packing.pack(m), read(c)));
        }
        Candidate { recipe, pair: None, start: packing.degree(f.leading_monomial()) }
    }
}

impl<F: Field> Series<'_, F> {
    /// Expands degree by degree until the highest corner is reached. `None` if it turns out that there is none.
    fn expand_to_corner(&mut self) -> Option<()> {
        let mut corner_degree = None;
        for degree in self.candidates.iter().map(|candidate| candidate.start).min()?..=self.packing.max_degree() {
            report(|| format!("standard basis, degree {degree}, {} elements", self.elements.len()));
            let known = self.elements.len();
            self.expand(degree);
            if self.elements.len() > known {
                let corner = Corner::of_monomials(self.ring, &self.leading());
                corner_degree = corner.map(|corner| self.packing.degree(corner.monomial()));
            }
            match corner_degree {
                Some(corner_degree) if corner_degree <= degree => return Some(()),
                None if self.candidates.is_empty() => break,
                _ => {}
            }
        }
        None
    }

    fn leading(&self) -> Vec<&[u32]> {
        self.leading.iter().map(Vec::as_slice).collect()
    }

    /// Works out every form of this degree. A recipe names an element without a shift only if that element is older, so
    /// the oldest go first.
    fn expand(&mut self, degree: u64) {
        self.layer = Layer::new(&self.packing, self.ring.order(), degree);
        self.reducers = vec![Reducer::Unknown; self.layer.len()];
        self.products.iter_mut().for_each(|product| product.row = None);
        let mut sweep = Sweep::new(self.field, self.layer.len());
        for index in 0..self.elements.len() {
            let mut recipe = std::mem::take(&mut self.elements[index].recipe);
            let is_sparse = recipe.generator.get(&degree).is_none_or(|form| form.len() <= SPARSE_FORM);
            let form = if is_sparse && recipe.multiples.is_empty() {
                recipe.generator.remove(&degree).unwrap_or_default()
            } else {
                self.next_form(&mut recipe, &mut sweep)
            };
            self.elements[index].recipe = recipe;
            self.append(index, form);
        }
        let mut next = 0;
        while next < self.candidates.len() {
            let mut recipe = std::mem::take(&mut self.candidates[next].recipe);
            let is_due = self.candidates[next].start <= degree;
            let form = if is_due { self.next_form(&mut recipe, &mut sweep) } else { Vec::new() };
            if form.is_empty() {
                self.candidates[next].recipe = recipe;
                next += 1;
            } else {
                self.candidates.remove(next);
                self.insert(recipe, form);
                next = self.update_pairs(next);
            }
        }
    }

    /// The recipe's form of the current degree, after adding to it the multiples that leave only standard monomials.
    fn next_form(&mut self, recipe: &mut Recipe<F::Element>, sweep: &mut Sweep<F>) -> HomogeneousPart<F::Element> {
        if let Some(form) = recipe.generator.remove(&self.layer.degree) {
            sweep.add(&self.field.one(), &self.layer.row(&form, 0));
        }
        recipe.multiples.iter().for_each(|(product, c)| sweep.add(c, self.row(*product)));
        let mut form = Vec::new();
        while let Some((column, c)) = sweep.pop() {
            match self.reducer(column) {
                Some(product) => {
                    let factor = self.field.neg(&c);
                    sweep.add(&factor, &self.row(product)[1..]);
                    recipe.multiples.push((product, factor));
                }
                None => form.push((self.layer.key(column), c)),
            }
        }
        form
    }

    fn row(&mut self, product: u32) -> &[(u32, F::Element)] {
        let Product { element, shift, order, row } = &mut self.products[product as usize];
        let forms = &self.elements[*element].forms;
        row.get_or_insert_with(|| self.layer.row(&forms[(self.layer.degree - *order) as usize], *shift))
    }

    /// The product that has this column as its leading monomial, of the element with the shortest forms.
    fn reducer(&mut self, column: u32) -> Option<u32> {
        if let Reducer::Unknown = self.reducers[column as usize] {
            tick(16 + self.elements.len());
            let m = self.packing.unpack(self.layer.key(column));
            let divisors = (0..self.elements.len()).rev().filter(|&i| monomial::divides(&self.leading[i], &m));
            let shortest = divisors.min_by_key(|&i| self.elements[i].terms / self.elements[i].forms.len());
            self.reducers[column as usize] =
                shortest.map_or(Reducer::Nothing, |i| Reducer::Product(self.product(i, &m)));
        }
        if let Reducer::Product(product) = self.reducers[column as usize] { Some(product) } else { None }
    }

    /// Numbers the multiple of an element that has this leading monomial.
    fn product(&mut self, element: usize, leading: &[u32]) -> u32 {
        let shift = self.packing.pack(&monomial::quotient(leading, &self.leading[element]));
        self.products.push(Product { element, shift, order: self.packing.degree(leading), row: None });
        self.products.len() as u32 - 1
    }

    /// Gives an element its next form, scaled as its earlier ones were.
    fn append(&mut self, index: usize, mut form: HomogeneousPart<F::Element>) {
        let element = &mut self.elements[index];
        form.iter_mut().for_each(|(_, c)| *c = self.field.mul(c, &element.scale));
        element.terms += form.len();
        element.forms.push(form);
    }

    /// Adds an element with this first form.
    fn insert(&mut self, recipe: Recipe<F::Element>, form: HomogeneousPart<F::Element>) {
        let (index, key, scale) = (self.elements.len(), form[0].0, self.field.inverse(&form[0].1));
        self.leading.push(self.packing.unpack(key));
        self.elements.push(Element { recipe, scale, forms: Vec::new(), terms: 0 });
        self.append(index, form);
        self.reducers[self.layer.column(key) as usize] = Reducer::Unknown;
    }

    /// Makes the newest element's pairs. Returns how many of the first `seen` candidates remain.
    fn update_pairs(&mut self, seen: usize) -> usize {
        let mut candidates = std::mem::take(&mut self.candidates);
        let leading = self.leading();
        let is_needed = |candidate: &Candidate<_>| !candidate.pair.as_ref().is_some_and(|p| p.is_superseded(&leading));
        let remaining = candidates[..seen].iter().filter(|candidate| is_needed(candidate)).count();
        candidates.retain(is_needed);
        for pair in Pair::with_last(self.ring, &leading) {
            let [first, second] = pair.members.map(|member| self.product(member, &pair.lcm));
            let multiples = vec![(first, self.field.one()), (second, self.field.neg(&self.field.one()))];
            let recipe = Recipe { multiples, ..Recipe::default() };
            candidates.push(Candidate { recipe, start: self.packing.degree(&pair.lcm), pair: Some(pair) });
        }
        self.candidates = candidates;
        remaining
    }
}
