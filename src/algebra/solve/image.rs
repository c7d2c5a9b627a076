//! The solutions modulo one prime, as rational functions of a linear form `t` (Rouillier, 1999).
//!
//! Where a functional weighs each solution `a` by `w(a)`, the series of an element `v` is the sum of
//! `w(a) v(a) / (T - t(a))`. So if `t` separates the solutions, the quotient of two numerators gives a coordinate at
//! each root of the denominator. In an algebra without nilpotents every functional is of that kind, and `t` can be made
//! the last variable, whose matrix is nearly read off the basis. Otherwise the trace is one, with the multiplicities as
//! weights.
//!
//! The trace has far shorter numbers than the answer, so it is lifted first, and a later prime then needs half as many
//! powers of `t`. Often the matrix is short too, and a later prime needs no basis either. This makes katsura-9 and eco-11
//! about twice as quick.

use std::ops::RangeInclusive;

use super::table::{Layout, quotient};
use crate::algebra::arith::{Rationals, WordField};
use crate::algebra::groebner::modular::Traced;
use crate::algebra::groebner::{Basis, Quotient, standard_monomials};
use crate::algebra::lifting::{self, Aside, Confirmation, Lifted, Method, Primes, lift_along, narrow};
use crate::algebra::linalg::krylov::{self, Multiplication, Orbit, SeriesFractions};
use crate::algebra::linalg::{Operator, Sparse};
use crate::algebra::poly::univariate::{Modulus, Univariate};
use crate::algebra::runtime::{tick, uncounted, work_done};
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Random, Rational};

/// With fewer solutions, the answer needs too few primes for the table to be worth lifting. With more, the orbit from which
/// the trace is found takes over 100 MB.
const TABLE_IS_LIFTED: RangeInclusive<usize> = 48..=5000;

/// What a prime says about the system and the form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Infinite,
    /// The form is not seen to tell the solutions apart.
    Merges,
    /// There are multiple solutions, so the trace is needed.
    Nilpotent,
    Separates {
        distinct: usize,
        with_multiplicity: usize,
    },
}

/// A verdict and, if the form separates, the coefficients of its monic polynomial `f`, of each coordinate times `f'`,
/// and, if the trace was used, of the multiplicity times `f'`. Each comes highest first, where denominators are least.
pub(super) type Image = lifting::Image<Verdict>;

/// A system with a linear form.
pub(super) struct Projection {
    form: Vec<i64>,
    by_trace: bool,
    /// Under `grevlex`. Unless `by_trace`, the form is its last variable, which is a new one if need be.
    ring: PolyRing<Rationals>,
    generators: Vec<Poly<Rational>>,
}

/// The variable that a form consists of, if it is the last.
pub(super) fn last_variable(form: &[i64]) -> Option<usize> {
    let (&last, others) = form.split_last()?;
    (last == 1 && others.iter().all(|&c| c == 0)).then_some(others.len())
}

impl Projection {
    pub fn new(generators: &[Poly<Integer>], form: &[i64], by_trace: bool) -> Projection {
        let extended = !by_trace && last_variable(form).is_none();
        let ring = PolyRing::new(Rationals, Order::grevlex(form.len() + usize::from(extended)));
        let carry = |f: &Poly<Integer>| ring.rename(&ring.map_coefficients(f, |c| c.clone().into()), Some);
        let mut generators: Vec<_> = generators.iter().map(carry).collect();
        if extended {
            let terms = form.iter().chain(&[-1]).enumerate().map(|(v, &c)| ring.scale(&ring.variable(v), &c.into()));
            generators.push(ring.sum(&terms.collect::<Vec<_>>()));
        }
        Projection { form: form.to_vec(), by_trace, ring, generators }
    }

    /// What most primes say, and the values of their images as rationals. If the form does not separate at the first
    /// prime, that is the verdict. The step counts as randomised.
    pub fn lift(&self, mut primes: Primes) -> (Verdict, Vec<Rational>) {
        let height = primes.input_height();
        let (first, (verdict, _)) = primes.first(|field| Replayed::learn(self, field, height));
        if !matches!(verdict, Verdict::Separates { .. }) {
            return (verdict, Vec::new());
        }
        let mut first = Some(first);
        let mut learn = |field| match first.take() {
            Some(first) => Some((first, None)),
            None => Replayed::learn(self, field, height).map(|(replayed, image)| (replayed, Some(image))),
        };
        let (_, verdict, lifted) = lift_along(primes, &mut learn);
        (verdict, lifted.all())
    }

    fn by_trace(&self, quotient: &Quotient<WordField>) -> Image {
        let coordinates = quotient.vectors(&Vec::from_iter((0..self.form.len()).map(|v| quotient.ring.variable(v))));
        let (field, variables) = (*quotient.ring.field(), quotient.variables());
        let traces: Vec<u32> = quotient.traces(&variables).iter().map(|&c| c as u32).collect();
        let project = |form: Vec<u64>, elements| {
            krylov::fractions_under(&combination(field, &variables, &form, elements), &traces)
        };
        let fractions = project(self.form.iter().map(|&c| field.integer(&c.into())).collect(), coordinates);
        let mut random = Random::new(field.prime());
        let generic = project(self.form.iter().map(|_| random.below(field.prime())).collect(), Vec::new());
        if fractions.denominator.len() < generic.denominator.len() {
            return (Verdict::Merges, Vec::new());
        }
        let (distinct, multiplicity) = (fractions.denominator.len() - 1, fractions.numerators[0].clone());
        let (mut fractions, _) = with_equal_weights(field, fractions);
        fractions.numerators.push(multiplicity);
        (Verdict::Separates { distinct, with_multiplicity: quotient.dimension() }, residues(&fractions))
    }
}

/// A projection whose bases come from replaying one trace.
struct Replayed<'a> {
    projection: &'a Projection,
    traced: Traced<'a>,
    way: Way,
    /// The work that is counted for an image. What it really takes depends on when the table is lifted.
    work: usize,
}

/// How an image is made from a basis.
enum Way {
    Infinite,
    /// By the trace, in the quotient that has these standard monomials.
    ByTrace(Vec<Vec<u32>>),
    /// By any functional. The trace and then the table are lifted aside.
    ByTable(Layout, Box<Aside>),
}

impl<'a> Replayed<'a> {
    /// Also gives the image at this prime. `height` is that of the input.
    fn learn(projection: &'a Projection, field: WordField, height: u64) -> Option<(Replayed<'a>, Image)> {
        let start = work_done();
        let (traced, residues) = Traced::learn(&projection.ring, &projection.generators, field)?;
        let learnt = work_done();
        let ring = projection.ring.with_field(Coefficients::Word(field));
        let leading = Basis::new(&ring, traced.leading_monomials().iter().map(|m| ring.monomial(m)).collect());
        let way = match standard_monomials(&leading) {
            Err(_) => Way::Infinite,
            Ok(standard) if projection.by_trace => Way::ByTrace(standard),
            Ok(standard) => {
                let (dimension, variables) = (standard.len(), projection.form.len());
                let layout = Layout::learn(&traced, field, &residues, &standard, variables);
                // The answer seldom needs fewer primes than a third of the dimension, and their residues are all stored.
                let most_primes = if TABLE_IS_LIFTED.contains(&dimension) { 12 + dimension / 8 } else { 0 };
                let most_residues = (variables * dimension).saturating_mul(dimension / 3).saturating_add(1 << 23);
                Way::ByTable(layout, Box::new(Aside::new(height, most_primes, most_residues)))
            }
        };
        let (replayed, projecting) = (Replayed { projection, traced, way, work: 0 }, work_done());
        let image = replayed.project(field, residues)?;
        let work = (learnt - start) / 8 + (work_done() - projecting) / 2;
        Some((Replayed { work: work.try_into().unwrap_or(usize::MAX), ..replayed }, image))
    }

    /// The image for the basis that has these residues, unless it is seen to take another course.
    fn project(&self, field: WordField, residues: Vec<u32>) -> Option<Image> {
        match &self.way {
            Way::Infinite => Some((Verdict::Infinite, Vec::new())),
            Way::ByTrace(standard) => {
                let (ring, basis) = (self.projection.ring.with_field(field), self.traced.basis(field, residues));
                Some(self.projection.by_trace(&quotient(&ring, &basis, standard.clone())))
            }
            Way::ByTable(layout, aside) => {
                let table = layout.table(&self.traced, field, residues)?;
                if let Some(trace) = aside.residues(field, 0..layout.dimension()) {
                    let image = image_by_trace(field, layout, &table, &trace);
                    if aside.is_open() {
                        aside.push(field, [trace, table].concat());
                    }
                    return Some(image);
                }
                let mut orbit = aside.is_open().then(Orbit::default);
                let fractions = krylov::fractions(&layout.read(field, &table), orbit.as_mut());
                let (fractions, weight) = match separated(field, fractions, layout.dimension()) {
                    Ok(found) => found,
                    Err(verdict) => return Some((verdict, Vec::new())),
                };
                if let Some(orbit) = orbit {
                    aside.push(field, [orbit.combination(field, &weight), table].concat());
                }
                Some(simple_image(&fractions))
            }
        }
    }

    /// The image from the lifted table and trace, if they are known.
    fn project_lifted(&self, field: WordField) -> Option<Image> {
        let Way::ByTable(layout, aside) = &self.way else { return None };
        let residues = aside.residues(field, 0..layout.dimension() + layout.len())?;
        let (trace, table) = residues.split_at(layout.dimension());
        Some(image_by_trace(field, layout, table, trace))
    }
}

impl Method for Replayed<'_> {
    type Shape = Verdict;

    fn image(&self, field: WordField, _: &Lifted) -> Option<Image> {
        uncounted(|| self.project_lifted(field).or_else(|| self.project(field, self.traced.replay(field)?)))
    }

    fn confirm(&self, field: WordField) -> Confirmation<Verdict> {
        self.traced.confirm(field, |residues| uncounted(|| self.project(field, residues)))
    }

    fn prepare(&mut self, _: WordField, _: &Lifted) {
        if let Way::ByTable(_, aside) = &mut self.way {
            uncounted(|| aside.advance());
        }
    }

    fn estimate(&self, _: &Lifted) -> usize {
        self.work
    }

    /// With the trace, the form is believed to separate if a random form takes no more values. If there are more
    /// solutions than values, the random form must then agree on two of any `distinct + 1` of them.
    fn doubt(&self, verdict: &Verdict) -> f64 {
        match *verdict {
            Verdict::Separates { distinct, .. } if self.projection.by_trace => {
                let pairs = distinct as f64 * (distinct as f64 + 1.0) / 2.0;
                pairs / f64::from(1 << 30)
            }
            _ => 0.0,
        }
    }
}

/// The fractions [`with_equal_weights`], if the minimal polynomial of `t` is square-free and as long as the algebra allows.
/// Then all the solutions are simple and `t` separates them.
fn separated(
    field: WordField,
    fractions: SeriesFractions,
    dimension: usize,
) -> Result<(SeriesFractions, Vec<u64>), Verdict> {
    let (ring, f) = (Univariate(field), &fractions.denominator);
    if ring.gcd(f, &ring.derivative(f)).len() > 1 {
        return Err(Verdict::Nilpotent);
    }
    if f.len() <= dimension {
        return Err(Verdict::Merges);
    }
    Ok(with_equal_weights(field, fractions))
}

/// The image from a table and the lifted trace. That came from primes at which the form separates, so it does over `QQ`.
fn image_by_trace(field: WordField, layout: &Layout, table: &[u32], trace: &[u32]) -> Image {
    simple_image(&krylov::fractions_of_trace(&layout.read(field, table), trace))
}

/// The image of a system whose solutions are all simple.
fn simple_image(fractions: &SeriesFractions) -> Image {
    let distinct = fractions.denominator.len() - 1;
    (Verdict::Separates { distinct, with_multiplicity: distinct }, residues(fractions))
}

/// Multiplication by a linear form, with some `elements` whose series are wanted.
fn combination(
    field: WordField,
    variables: &[Operator<u64>],
    form: &[u64],
    elements: Vec<Sparse<u64>>,
) -> Multiplication {
    let dimension = variables.first().map_or(0, |operator| operator.0.len());
    let image = |member: usize| {
        tick(dimension * variables.len());
        let mut sum = vec![0; dimension];
        for (operator, factor) in variables.iter().zip(form) {
            operator.0[member].iter().for_each(|(place, c)| field.add_product(&mut sum[*place], factor, c));
        }
        sum.into_iter().enumerate().filter(|&(_, c)| c != 0).collect()
    };
    Multiplication::new(field, dimension, (0..dimension).map(image).chain(elements))
}

/// The same fractions under the functional that weighs each solution by 1, so that a numerator is its element times `f'`.
/// Also gives the polynomial in `t` by which that functional multiplies the given one.
fn with_equal_weights(field: WordField, mut fractions: SeriesFractions) -> (SeriesFractions, Vec<u64>) {
    let (ring, f) = (Univariate(field), &fractions.denominator);
    if f.len() == 1 {
        return (fractions, Vec::new());
    }
    let (modulus, derivative) = (Modulus::new(&ring, f), ring.derivative(f));
    let weight = modulus.mul(&fractions.inverse, &derivative);
    fractions.numerators[0] = derivative;
    for numerator in &mut fractions.numerators[1..] {
        *numerator = modulus.mul(&ring.trim(std::mem::take(numerator)), &weight);
        numerator.resize(f.len() - 1, 0);
    }
    (fractions, weight)
}

/// The coefficients of the denominator, and of the numerators after that of 1.
fn residues(SeriesFractions { denominator, numerators, .. }: &SeriesFractions) -> Vec<u32> {
    narrow(std::iter::once(denominator).chain(&numerators[1..]).flat_map(|part| part.iter().rev().copied()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::arith::Integers;
    use crate::algebra::testing::random_poly;

    /// Each system has the fourth power of each variable and lower terms, so its table has short numbers.
    #[test]
    fn the_lifted_table_gives_the_images_that_bases_give() {
        let (ring, mut random) = (PolyRing::new(Integers, Order::grevlex(3)), Random::new(1));
        let mut lifted_tables = 0;
        for form in [[0, 0, 1], [2, -1, 3]].repeat(3) {
            let mut equation =
                |v: usize| ring.add(&ring.pow(&ring.variable(v), 4), &random_poly(&ring, &mut random, 8, 3));
            let projection = Projection::new(&[0, 1, 2].map(&mut equation), &form, false);
            let mut primes = Primes::new(&form, 0);
            let (mut replayed, _) = primes.first(|field| Replayed::learn(&projection, field, 0));
            for field in primes.by_ref().take(24) {
                replayed.prepare(field, &Lifted::default());
                replayed.image(field, &Lifted::default());
            }
            let field = primes.draw();
            if let Some(image) = replayed.project_lifted(field) {
                assert_eq!(image, Replayed::learn(&projection, field, 0).unwrap().1);
                assert_eq!(Some(image), replayed.project(field, replayed.traced.replay(field).unwrap()));
                lifted_tables += 1;
            }
        }
        assert!(lifted_tables >= 2, "{lifted_tables}");
    }
}
