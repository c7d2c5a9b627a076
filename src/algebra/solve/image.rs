//! The solutions modulo one prime, as rational functions of a linear form `t` (Rouillier, 1999).
//!
//! Where a functional weighs each solution `a` by `w(a)`, the series of an element `v` is the sum of
//! `w(a) v(a) / (T - t(a))`. So if `t` separates the solutions, the quotient of two numerators gives a coordinate at
//! each root of the denominator. In an algebra without nilpotents every functional is of that kind, and `t` can be made
//! the last variable, whose matrix is nearly read off the basis. Otherwise the trace is one, with the multiplicities as
//! weights.

use crate::algebra::arith::{Rationals, WordField};
use crate::algebra::commutative::ideal;
use crate::algebra::groebner::{Basis, Quotient, f4, modular::Traced};
use crate::algebra::lifting::{self, Confirmation, Lifted, Method, Primes, lift_along, narrow};
use crate::algebra::linalg::Operator;
use crate::algebra::linalg::krylov::{self, Element, Multiplication, SeriesFractions};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Integer, Order, Poly, PolyRing, Random, Rational};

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
pub(super) type Image = (Verdict, Vec<u64>);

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

    /// What one prime says.
    pub fn probe(&self, field: WordField) -> Verdict {
        let ring = self.ring.with_field(field);
        let reduce = |f| ring.map_coefficients(f, |c: &Rational| field.integer(c.numerator()));
        self.image(field, &f4::basis(&ring, &self.generators.iter().map(reduce).collect::<Vec<_>>())).0
    }

    /// What most primes say, and the values of their images as rationals. The step counts as randomised.
    pub fn lift(&self, primes: Primes) -> (Verdict, Vec<Rational>) {
        let mut learn = |field| {
            let (traced, residues) = Traced::learn(&self.ring, &self.generators, field)?;
            let replayed = Replayed { projection: self, traced };
            let image = replayed.project(field, residues);
            Some((replayed, Some(image)))
        };
        let (_, verdict, lifted) = lift_along(primes, &mut learn);
        (verdict, lifted.all())
    }

    fn image(&self, field: WordField, basis: &[Poly<u64>]) -> Image {
        let ring = self.ring.with_field(field);
        let shadow = ring.with_field(Coefficients::Word(field));
        let leading = Basis::new(&shadow, basis.iter().map(|f| shadow.monomial(f.leading_monomial())).collect());
        let Ok(monomials) = ideal::standard_monomials(&leading) else { return (Verdict::Infinite, Vec::new()) };
        let quotient = Quotient::new(&ring, monomials, Box::new(|batch| normal_forms(&ring, basis, batch)));
        let coordinates = quotient.vectors(&(0..self.form.len()).map(|v| ring.variable(v)).collect::<Vec<_>>());
        let coordinates: Vec<_> = coordinates.iter().map(|vector| Element::new(vector, quotient.dimension())).collect();
        if self.by_trace {
            return self.by_trace(&quotient, &coordinates);
        }
        by_any_functional(&Multiplication::new(field, &quotient.variable(ring.width() - 1)), &coordinates)
    }

    fn by_trace(&self, quotient: &Quotient<WordField>, coordinates: &[Element]) -> Image {
        let (field, variables) = (*quotient.ring.field(), quotient.variables());
        let traces: Vec<u32> = quotient.traces(&variables).iter().map(|&c| c as u32).collect();
        let project = |form: Vec<u64>, elements| {
            krylov::fractions(&combination(field, &variables, &form), traces.clone(), elements)
        };
        let fractions = project(self.form.iter().map(|&c| field.integer(&c.into())).collect(), coordinates);
        let mut random = Random::new(field.prime());
        let generic = project(self.form.iter().map(|_| random.below(field.prime())).collect(), &[]);
        match residues(field, &fractions).filter(|_| fractions.denominator.len() >= generic.denominator.len()) {
            Some(mut residues) => {
                residues.extend(fractions.numerators[0].iter().rev());
                let distinct = fractions.denominator.len() - 1;
                (Verdict::Separates { distinct, with_multiplicity: quotient.dimension() }, residues)
            }
            None => (Verdict::Merges, Vec::new()),
        }
    }
}

/// A projection whose bases come from replaying one trace.
struct Replayed<'a> {
    projection: &'a Projection,
    traced: Traced<'a>,
}

impl Replayed<'_> {
    /// The image for the basis that has these residues.
    fn project(&self, field: WordField, residues: Vec<u32>) -> lifting::Image<Verdict> {
        let (verdict, residues) = self.projection.image(field, &self.traced.basis(field, residues));
        (verdict, narrow(residues))
    }
}

impl Method for Replayed<'_> {
    type Shape = Verdict;

    fn image(&self, field: WordField, _: &Lifted) -> Option<lifting::Image<Verdict>> {
        Some(self.project(field, self.traced.replay(field)?))
    }

    fn confirm(&self, field: WordField) -> Confirmation<Verdict> {
        self.traced.confirm(field, |residues| self.project(field, residues))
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

/// The normal forms of monomials. That of a leading monomial is read off the basis.
fn normal_forms(ring: &PolyRing<WordField>, basis: &[Poly<u64>], monomials: &[Poly<u64>]) -> Vec<Poly<u64>> {
    let led_by =
        |m: &Poly<u64>| basis.binary_search_by(|f| ring.order().compare(f.leading_monomial(), m.leading_monomial()));
    let others: Vec<_> = monomials.iter().filter(|m| led_by(m).is_err()).cloned().collect();
    let mut others = if others.is_empty() { others } else { f4::normal_forms(ring, basis, &others) }.into_iter();
    monomials
        .iter()
        .filter_map(|m| led_by(m).map_or_else(|_| others.next(), |place| Some(ring.sub(m, &basis[place]))))
        .collect()
}

/// If the minimal polynomial of `t` is square-free and as long as the algebra allows, all the solutions are simple and
/// `t` separates them.
fn by_any_functional(t: &Multiplication, coordinates: &[Element]) -> Image {
    let (ring, dimension) = (Univariate(t.field), t.images.len());
    let fractions = krylov::fractions(t, t.random_functional(), coordinates);
    let f = &fractions.denominator;
    if ring.gcd(f, &ring.derivative(f)).len() > 1 {
        return (Verdict::Nilpotent, Vec::new());
    }
    match (f.len() > dimension).then(|| residues(t.field, &fractions)).flatten() {
        Some(residues) => (Verdict::Separates { distinct: dimension, with_multiplicity: dimension }, residues),
        None => (Verdict::Merges, Vec::new()),
    }
}

/// Multiplication by a linear form.
fn combination(field: WordField, variables: &[Operator<u64>], form: &[u64]) -> Multiplication {
    let dimension = variables.first().map_or(0, |operator| operator.0.len());
    let image = |member: usize| {
        tick(dimension * variables.len());
        let mut sum = vec![0; dimension];
        for (operator, factor) in variables.iter().zip(form) {
            operator.0[member].iter().for_each(|(place, c)| field.add_product(&mut sum[*place], factor, c));
        }
        Element::new(&sum.into_iter().enumerate().filter(|&(_, c)| c != 0).collect(), dimension)
    };
    Multiplication { field, images: (0..dimension).map(image).collect() }
}

/// The coefficients of the denominator `f`, and of each coordinate times `f'`.
fn residues(field: WordField, SeriesFractions { denominator: f, numerators }: &SeriesFractions) -> Option<Vec<u64>> {
    let (ring, degree) = (Univariate(field), f.len() - 1);
    let mut residues: Vec<u64> = f.iter().rev().copied().collect();
    if degree > 0 {
        let product = |a: &Vec<u64>, b: &Vec<u64>| ring.div_rem(&ring.mul(a, b), f).1;
        let weight = product(&ring.inverse_modulo(&ring.trim(numerators[0].clone()), f)?, &ring.derivative(f));
        for numerator in &numerators[1..] {
            let mut coordinate = product(&ring.trim(numerator.clone()), &weight);
            coordinate.resize(degree, 0);
            residues.extend(coordinate.iter().rev());
        }
    }
    Some(residues)
}
