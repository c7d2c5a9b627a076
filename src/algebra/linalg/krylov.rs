//! The powers of one element of a finite algebra modulo a prime below 2^31, seen through a linear functional
//! (Wiedemann, 1986; Faugère and Mou, 2017).
//!
//! For a functional `l`, the series of `l(v t^i) / T^(i+1)` is a fraction whose denominator divides the minimal
//! polynomial of `t`. Berlekamp and Massey's algorithm finds it.

use super::{Operator, Sparse};
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::dot;
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Domain, Field, Random};

/// The terms beyond twice its length that a recurrence must predict before it is believed, under a random functional.
const CONFIRMING_TERMS: usize = 2;

/// Vectors are padded to a multiple of this, which the dot product takes at a time.
const DOT_BLOCK: usize = 16;

/// An element of the algebra, laid out for functionals to be applied to it.
pub enum Element {
    Standard(usize),
    Sparse(Sparse<u64>),
    Dense(Vec<u32>),
}

impl Element {
    pub fn new(coordinates: &Sparse<u64>, dimension: usize) -> Element {
        match coordinates[..] {
            [(place, 1)] => Element::Standard(place),
            _ => Element::from_terms(coordinates.iter().copied(), dimension),
        }
    }

    /// The element with these coordinates, each after its place.
    pub fn from_terms(terms: impl ExactSizeIterator<Item = (usize, u64)>, dimension: usize) -> Element {
        if 16 * terms.len() < dimension {
            return Element::Sparse(terms.collect());
        }
        reserve(4 * dimension);
        let mut dense = vec![0; dimension.next_multiple_of(DOT_BLOCK)];
        terms.for_each(|(place, c)| dense[place] = c as u32);
        dense.truncate(dense.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1).next_multiple_of(DOT_BLOCK));
        Element::Dense(dense)
    }

    /// The value of a functional at this element.
    #[inline]
    fn under(&self, field: WordField, functional: &[u32]) -> u32 {
        match self {
            Element::Standard(place) => functional[*place],
            Element::Sparse(terms) => {
                tick(terms.len());
                terms.iter().fold(0, |sum, &(place, c)| field.reduce(sum + c * u64::from(functional[place]))) as u32
            }
            Element::Dense(coordinates) => dot(field, coordinates, functional) as u32,
        }
    }
}

/// Multiplication by `t`: the image of each member of a basis that starts with 1.
pub struct Multiplication {
    pub field: WordField,
    pub images: Vec<Element>,
}

impl Multiplication {
    pub fn new(field: WordField, operator: &Operator<u64>) -> Multiplication {
        Multiplication { field, images: operator.0.iter().map(|image| Element::new(image, operator.0.len())).collect() }
    }

    /// Replaces a functional by the one that multiplies by `t` first. `spare` is scratch space.
    fn pull(&self, functional: &mut Vec<u32>, spare: &mut Vec<u32>) {
        tick(self.images.len() / 2);
        functional.resize(self.images.len().next_multiple_of(DOT_BLOCK), 0);
        spare.resize(functional.len(), 0);
        for (value, image) in spare.iter_mut().zip(&self.images) {
            *value = image.under(self.field, functional);
        }
        std::mem::swap(functional, spare);
    }

    /// A functional that misses no factor of the minimal polynomial, except with a chance of about `dimension / p`.
    fn random_functional(&self) -> Vec<u32> {
        let mut random = Random::new(self.field.prime());
        self.images.iter().map(|_| random.below(self.field.prime()) as u32).collect()
    }
}

/// The series of 1 and of some other elements, as fractions. Polynomials list their constant term first.
pub struct SeriesFractions {
    /// Monic.
    pub denominator: Vec<u64>,
    /// The numerator for 1, and then one for each other element. Each has as many coefficients as the denominator's
    /// degree.
    pub numerators: Vec<Vec<u64>>,
}

impl SeriesFractions {
    fn new(field: WordField, denominator: &[u32], series_of_one: &[u32], others: &[Vec<u32>]) -> SeriesFractions {
        let numerator = |terms: &[u32]| (1..denominator.len()).map(|k| dot(field, &denominator[k..], terms)).collect();
        SeriesFractions {
            numerators: std::iter::once(series_of_one).chain(others.iter().map(Vec::as_slice)).map(numerator).collect(),
            denominator: denominator.iter().map(|&c| c.into()).collect(),
        }
    }
}

/// A functional `l`, and then those that multiply by `t`, `t^2` and so on before `l` is applied.
#[derive(Default)]
pub struct Orbit(Vec<Vec<u32>>);

impl Orbit {
    /// The functional that multiplies by a `polynomial` in `t` first. Its degree is below that of the minimal one.
    pub fn combination(&self, field: WordField, polynomial: &[u64]) -> Vec<u32> {
        let mut sum = vec![0; self.0.first().map_or(0, Vec::len)];
        for (functional, c) in self.0.iter().zip(polynomial) {
            field.add_multiple(&mut sum, c, &Vec::from_iter(functional.iter().map(|&value| value.into())));
        }
        sum.into_iter().map(|value| value as u32).collect()
    }
}

/// The series of 1 and of the `elements` under a random functional. The denominator is found from the series of 1 alone,
/// so the other numerators are right only if it serves them too.
pub fn fractions(t: &Multiplication, elements: &[Element]) -> SeriesFractions {
    fractions_keeping(t, elements, None)
}

/// The same, and fills in the functional's `orbit` if one is given.
pub fn fractions_keeping(t: &Multiplication, elements: &[Element], orbit: Option<&mut Orbit>) -> SeriesFractions {
    sum_series(t, t.random_functional(), elements, CONFIRMING_TERMS, orbit)
}

/// The same under a given functional. Its series may follow a false recurrence for long, as the traces of the powers of
/// a root of unity do, so all the terms that the dimension calls for are taken.
pub fn fractions_under(t: &Multiplication, functional: Vec<u32>, elements: &[Element]) -> SeriesFractions {
    sum_series(t, functional, elements, 2 * t.images.len(), None)
}

/// Stops once a recurrence has predicted `confirming` terms beyond twice its length, or is certain.
fn sum_series(
    t: &Multiplication,
    mut functional: Vec<u32>,
    elements: &[Element],
    confirming: usize,
    mut orbit: Option<&mut Orbit>,
) -> SeriesFractions {
    let (field, dimension) = (t.field, t.images.len());
    let mut recurrence = Recurrence::new(field);
    let mut spare = Vec::new();
    let mut series = vec![Vec::new(); elements.len()];
    while recurrence.terms.len() < (2 * dimension).min(2 * recurrence.length + confirming) {
        if recurrence.terms.len() < dimension {
            series.iter_mut().zip(elements).for_each(|(terms, element)| terms.push(element.under(field, &functional)));
            if let Some(orbit) = &mut orbit {
                orbit.0.push(functional[..dimension].to_vec());
            }
        }
        recurrence.push(functional[0]);
        t.pull(&mut functional, &mut spare);
    }
    SeriesFractions::new(field, &recurrence.polynomial(), &recurrence.terms, &series)
}

/// The same series under the trace, over the characteristic polynomial of `t`. The series of 1 lists the power sums of
/// its roots, so Newton's identities give it from half as many terms. The prime must exceed the dimension.
pub fn fractions_of_trace(t: &Multiplication, mut trace: Vec<u32>, elements: &[Element]) -> SeriesFractions {
    let (field, dimension) = (t.field, t.images.len());
    let (mut series, mut spare) = (vec![Vec::new(); elements.len()], Vec::new());
    let mut power_sums = vec![dimension as u32];
    let mut polynomial = vec![1; dimension + 1];
    for step in 1..=dimension {
        series.iter_mut().zip(elements).for_each(|(terms, element)| terms.push(element.under(field, &trace)));
        t.pull(&mut trace, &mut spare);
        power_sums.push(trace[0]);
        let sum = dot(field, &polynomial[dimension - step + 1..], &power_sums[1..]);
        polynomial[dimension - step] = field.div(&field.neg(&sum), &(step as u64)) as u32;
    }
    SeriesFractions::new(field, &polynomial, &power_sums, &series)
}

/// The minimal polynomial of `t`, or with a small chance a divisor of it.
pub fn minimal_polynomial(t: &Multiplication) -> Vec<u64> {
    fractions(t, &[]).denominator
}

/// The shortest linear recurrence of a growing sequence, by Berlekamp and Massey's algorithm.
struct Recurrence {
    field: WordField,
    terms: Vec<u32>,
    length: usize,
    /// The coefficients of the latest term, the one before, and so on.
    current: Vec<u64>,
    /// The recurrence as it was before its length last grew.
    previous: Vec<u64>,
    /// The inverse of the error that made the length grow.
    previous_inverse: u64,
    /// How many terms have come since then.
    lag: usize,
}

impl Recurrence {
    fn new(field: WordField) -> Recurrence {
        Recurrence {
            field,
            terms: Vec::new(),
            length: 0,
            current: vec![1],
            previous: vec![1],
            previous_inverse: 1,
            lag: 0,
        }
    }

    /// The monic characteristic polynomial of the recurrence, constant term first.
    fn polynomial(&self) -> Vec<u32> {
        self.current[..=self.length].iter().rev().map(|&c| c as u32).collect()
    }

    fn push(&mut self, term: u32) {
        let field = self.field;
        self.terms.push(term);
        self.lag += 1;
        let error = dot(field, &self.polynomial(), &self.terms[self.terms.len() - 1 - self.length..]);
        if error == 0 {
            return;
        }
        let must_grow = 2 * self.length < self.terms.len();
        let uncorrected = if must_grow { self.current.clone() } else { Vec::new() };
        self.current.resize(self.current.len().max(self.previous.len() + self.lag), 0);
        let factor = field.neg(&field.mul(&error, &self.previous_inverse));
        field.add_multiple(&mut self.current[self.lag..], &factor, &self.previous);
        if must_grow {
            (self.previous, self.previous_inverse, self.lag) = (uncorrected, field.inverse(&error), 0);
            self.length = self.terms.len() - self.length;
        }
    }
}
