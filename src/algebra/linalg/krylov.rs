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

/// The terms beyond twice its length that a recurrence must predict before it is believed.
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
            _ if 16 * coordinates.len() < dimension => Element::Sparse(coordinates.clone()),
            _ => {
                reserve(4 * dimension);
                let length = coordinates.iter().map(|&(place, _)| place + 1).max().unwrap_or(0);
                let mut dense = vec![0; length.next_multiple_of(DOT_BLOCK)];
                coordinates.iter().for_each(|&(place, c)| dense[place] = c as u32);
                Element::Dense(dense)
            }
        }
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

    /// A functional that misses no factor of the minimal polynomial, except with a chance of about `dimension / p`.
    pub fn random_functional(&self) -> Vec<u32> {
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

/// The series of 1 and of the `elements` under a functional. The denominator is found from the series of 1 alone, so
/// the other numerators are right only if it serves them too.
pub fn fractions(t: &Multiplication, mut functional: Vec<u32>, elements: &[Element]) -> SeriesFractions {
    let (field, dimension) = (t.field, t.images.len());
    let mut recurrence = Recurrence::new(field);
    let mut next = Vec::new();
    let mut series = vec![Vec::new(); elements.len()];
    while recurrence.terms.len() < (2 * dimension).min(2 * recurrence.length + CONFIRMING_TERMS) {
        tick(dimension);
        functional.resize(dimension.next_multiple_of(DOT_BLOCK), 0);
        if recurrence.terms.len() < dimension {
            series.iter_mut().zip(elements).for_each(|(terms, element)| terms.push(element.under(field, &functional)));
        }
        recurrence.push(functional[0]);
        next.clear();
        next.extend(t.images.iter().map(|image| image.under(field, &functional)));
        std::mem::swap(&mut functional, &mut next);
    }
    let denominator = recurrence.polynomial();
    let numerator = |terms: &Vec<u32>| (1..denominator.len()).map(|k| dot(field, &denominator[k..], terms)).collect();
    SeriesFractions {
        numerators: std::iter::once(&recurrence.terms).chain(&series).map(numerator).collect(),
        denominator: denominator.iter().map(|&c| c.into()).collect(),
    }
}

/// The minimal polynomial of `t`, or with a small chance a divisor of it.
pub fn minimal_polynomial(t: &Multiplication) -> Vec<u64> {
    fractions(t, t.random_functional(), &[]).denominator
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
