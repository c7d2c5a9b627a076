//! Buchberger's algorithm on the vectors of a lattice (Hemmecke and Malkin, 2009).
//!
//! The generators must generate the lattice's whole ideal. That ideal is saturated, so a binomial may always be divided
//! by a monomial, as writing it as a vector does. If that lowers its degree in some grading, it can even be dropped: by
//! induction on the degree, it reduces to zero in the end. This disposes of most pairs without any arithmetic.

use std::collections::BTreeMap;

use super::divisors::{Divisors, Signs, signs};
use crate::algebra::arith::OrderBy;
use crate::algebra::discrete::entry::{Entry, from_integers, negate, widening};
use crate::algebra::linalg::integral::Vector;
use crate::algebra::runtime::{report, tick};
use crate::algebra::{Integer, Step};

/// The sets of points that a lattice's moves connect.
#[derive(Clone)]
pub struct Fibres {
    /// The coordinates that may not be negative. They determine a vector of the lattice; the others only follow along.
    pub constrained: Vec<usize>,
    /// Weights for all coordinates, under which each vector of the lattice has degree 0. None is negative, and only
    /// constrained coordinates have positive ones.
    pub grading: Vector,
}

/// Runs `$body` with `$completion` on machine words, or on integers of any size if it has to.
macro_rules! with_completion {
    ($fibres:expr, $order:expr, |$completion:ident| $body:expr) => {
        widening(
            || {
                let mut $completion = Completion::<i32>::new($fibres, $order);
                $body
            },
            || {
                let mut $completion = Completion::<Integer>::new($fibres, $order);
                $body
            },
        )
    };
}

impl Fibres {
    /// The reduced Gröbner basis, each vector with its leading term positive. The `order` may look at any coordinate,
    /// but must amount to a global order on the constrained ones.
    pub fn groebner_basis(&self, generators: &[Vector], order: &[Step]) -> Vec<Vector> {
        with_completion!(self, order, |completion| {
            completion.add_generators(generators);
            completion.treat_pairs(None);
            completion.reduced_basis()
        })
    }

    /// The places of a minimal set among the generators, with earlier ones preferred. The grading must be positive.
    pub fn minimal_generators(&self, generators: &[Vector]) -> Vec<usize> {
        with_completion!(self, &Step::grevlex(&self.constrained), |completion| completion.add_generators(generators))
    }

    /// The first move of a Gröbner basis that can be taken from `point`, and the most times that it can.
    pub fn next_move<'a>(&self, basis: &'a [Vector], point: &[Integer]) -> Option<(&'a Vector, Integer)> {
        basis.iter().find_map(|vector| {
            tick(2 * self.constrained.len());
            let leading = self.constrained.iter().filter(|&&j| vector[j].signum() > 0);
            let times = leading.map(|&j| &point[j] / &vector[j]).min()?;
            (!times.is_zero()).then_some((vector, times))
        })
    }
}

/// The degree of a monomial in the grading, and then its total degree in the variables of weight 0.
type Degree<T> = (T, T);

/// What a pair is first judged by.
#[derive(Clone, Copy)]
struct Summary {
    index: usize,
    /// The variables of the leading term.
    lead: Signs,
    /// Those of the trailing term that have a positive weight, among the first 128.
    trail: Signs,
}

struct Completion<T> {
    /// The caller's coordinate in each place. The first `width` are the constrained ones.
    columns: Vec<usize>,
    width: usize,
    order: Vec<Vec<(usize, T)>>,
    grading: Vec<T>,
    vectors: Vec<Vec<T>>,
    summaries: Vec<Summary>,
    /// The vectors whose leading terms no later one divides, which are also those in `leads`.
    minimal: Vec<Summary>,
    leads: Divisors<T>,
    pairs: BTreeMap<Degree<T>, Vec<[u32; 2]>>,
}

impl<T: Entry> Completion<T> {
    fn new(fibres: &Fibres, order: &[Step]) -> Completion<T> {
        let free = (0..fibres.grading.len()).filter(|j| !fibres.constrained.contains(j));
        let columns: Vec<usize> = fibres.constrained.iter().copied().chain(free).collect();
        let places = inverse_permutation(&columns);
        let row = |step: &Step| step.weights().iter().map(|&(j, w)| (places[j], T::from_integer(&w.into()))).collect();
        Completion {
            width: fibres.constrained.len(),
            order: order.iter().map(row).collect(),
            grading: fibres.constrained.iter().map(|&j| T::from_integer(&fibres.grading[j])).collect(),
            columns,
            vectors: Vec::new(),
            summaries: Vec::new(),
            minimal: Vec::new(),
            leads: Divisors::new(),
            pairs: BTreeMap::new(),
        }
    }

    /// Adds the generators by degree, each after the pairs up to its degree. Gives the places of those that were needed.
    fn add_generators(&mut self, generators: &[Vector]) -> Vec<usize> {
        let mut waiting = Vec::new();
        for (place, generator) in generators.iter().enumerate() {
            let mut vector: Vec<T> =
                from_integers(&Vector::from_iter(self.columns.iter().map(|&j| generator[j].clone())));
            self.orient(&mut vector);
            waiting.push((self.degree(&self.leading_term(&vector)), place, vector));
        }
        waiting.order_by(Ord::cmp);
        let mut needed = Vec::new();
        for (degree, place, mut vector) in waiting {
            self.treat_pairs(Some(&degree));
            if self.reduce(&mut vector, false) {
                self.insert(vector);
                needed.push(place);
            }
        }
        needed
    }

    fn treat_pairs(&mut self, limit: Option<&Degree<T>>) {
        let mut vector = Vec::new();
        while let Some(mut lowest) =
            self.pairs.first_entry().filter(|pairs| limit.is_none_or(|limit| pairs.key() <= limit))
        {
            let [a, b] = lowest.get_mut().pop().expect("no list of pairs is empty").map(|index| index as usize);
            if lowest.get().is_empty() {
                lowest.remove();
            }
            vector.clear();
            vector.extend(self.vectors[a].iter().zip(&self.vectors[b]).map(|(a, b)| a.minus(b)));
            if self.reduce(&mut vector, true) {
                self.insert(vector.clone());
            }
        }
    }

    fn degree(&self, monomial: &[T]) -> Degree<T> {
        let mut degree = (T::ZERO, T::ZERO);
        for (exponent, weight) in monomial.iter().zip(&self.grading) {
            if *weight == T::ZERO {
                degree.1 = degree.1.plus(exponent);
            } else {
                degree.0 = degree.0.plus(&exponent.times(weight));
            }
        }
        degree
    }

    fn leading_term(&self, vector: &[T]) -> Vec<T> {
        vector[..self.width].iter().map(|entry| entry.max(&T::ZERO).clone()).collect()
    }

    /// The variables among the first 128 that have a positive weight and occur in the trailing term.
    fn graded_trail(&self, vector: &[T]) -> Signs {
        let entries = vector.iter().zip(&self.grading).take(Signs::BITS as usize).rev();
        entries.fold(0, |bits, (entry, weight)| bits << 1 | Signs::from((*entry < T::ZERO) & (*weight > T::ZERO)))
    }

    /// Makes the positive part the leading term. Returns whether the vector is nonzero.
    fn orient(&self, vector: &mut [T]) -> bool {
        let weigh = |row: &Vec<(usize, T)>| row.iter().fold(T::ZERO, |sum, (j, w)| sum.plus(&vector[*j].times(w)));
        let Some(weight) = self.order.iter().map(weigh).find(|weight| *weight != T::ZERO) else { return false };
        if weight < T::ZERO {
            negate(vector);
        }
        true
    }

    /// A vector of the basis whose leading term divides the positive part of `vector`.
    fn reducer(&self, vector: &[T]) -> Option<usize> {
        let monomial = &vector[..self.width];
        self.leads.find(monomial, signs(monomial))
    }

    /// Subtracts a reducer as many times as its leading term divides the positive part.
    fn subtract(&self, vector: &mut [T], reducer: usize) {
        let reducer = &self.vectors[reducer];
        tick(4 * vector.len());
        let mut times = None;
        for (entry, exponent) in vector.iter().zip(&reducer[..self.width]).filter(|(_, exponent)| **exponent > T::ZERO)
        {
            let quotient = entry.over(exponent);
            if quotient == T::ONE {
                return vector.iter_mut().zip(reducer).for_each(|(entry, other)| *entry = entry.minus(other));
            }
            times = times.into_iter().chain([quotient]).min();
        }
        let times = times.expect("under a global order no leading term is 1");
        vector.iter_mut().zip(reducer).for_each(|(entry, other)| *entry = entry.minus(&other.times(&times)));
    }

    /// Reduces both terms, and returns whether something is left. What comes of a pair `may_drop` with its degree.
    fn reduce(&self, vector: &mut [T], may_drop: bool) -> bool {
        while self.orient(vector) {
            let reducer = self.reducer(vector).or_else(|| {
                negate(vector);
                self.reducer(vector)
            });
            let Some(reducer) = reducer else {
                negate(vector);
                return true;
            };
            if may_drop && self.summaries[reducer].trail & self.graded_trail(vector) != 0 {
                return false;
            }
            self.subtract(vector, reducer);
        }
        false
    }

    fn insert(&mut self, vector: Vec<T>) {
        let (index, lead) = (self.vectors.len(), self.leading_term(&vector));
        let new = Summary { index, lead: signs(&lead), trail: self.graded_trail(&vector) };
        self.add_pairs(new, &lead);
        let is_multiple = |old: &mut Summary| {
            let divides = |(exponent, entry): (&T, &T)| *exponent == T::ZERO || exponent <= entry;
            new.lead & !old.lead == 0 && lead.iter().zip(&self.vectors[old.index]).all(divides)
        };
        for old in Vec::from_iter(self.minimal.extract_if(.., is_multiple)) {
            self.leads.remove(old.index, &self.vectors[old.index]);
        }
        self.leads.insert(index, &lead);
        self.vectors.push(vector);
        self.summaries.push(new);
        self.minimal.push(new);
        if index % 1024 == 1023 {
            report(|| format!("{} of {} coordinates, {} moves", self.width, self.columns.len(), self.minimal.len()));
        }
    }

    /// Queues the pairs of a new vector, but for those with coprime leading terms, those whose trailing terms share a
    /// graded variable, and those whose least common multiple is a multiple of another's (Gebauer and Möller, 1988).
    fn add_pairs(&mut self, new: Summary, lead: &[T]) {
        tick(2 * self.minimal.len());
        let (mut excesses, mut candidates) = (Vec::new(), Vec::new());
        for old in self.minimal.iter().filter(|old| old.lead & new.lead != 0 && old.trail & new.trail == 0) {
            tick(4 * self.width);
            let start = excesses.len();
            excesses.extend(self.vectors[old.index].iter().zip(lead).map(|(entry, own)| entry.max(own).minus(own)));
            let size = excesses[start..].iter().fold(T::ZERO, |sum, entry| sum.plus(entry));
            candidates.push((size, start, old.index));
        }
        candidates.sort_unstable();
        let (mut kept, own) = (Divisors::new(), self.degree(lead));
        for (_, start, old) in candidates {
            let excess = &excesses[start..][..self.width];
            if kept.find(excess, signs(excess)).is_none() {
                kept.insert(old, excess);
                let more = self.degree(excess);
                let pairs = self.pairs.entry((own.0.plus(&more.0), own.1.plus(&more.1))).or_default();
                pairs.push([old, new.index].map(|index| index as u32));
            }
        }
    }

    fn reduced_basis(&self) -> Vec<Vector> {
        let places = inverse_permutation(&self.columns);
        let reduced = |summary: &Summary| {
            let mut opposite = self.vectors[summary.index].clone();
            negate(&mut opposite);
            while let Some(reducer) = self.reducer(&opposite) {
                self.subtract(&mut opposite, reducer);
            }
            places.iter().map(|&place| -opposite[place].to_integer()).collect()
        };
        self.minimal.iter().map(reduced).collect()
    }
}

pub fn inverse_permutation(images: &[usize]) -> Vec<usize> {
    let mut places = vec![0; images.len()];
    images.iter().enumerate().for_each(|(place, &image)| places[image] = place);
    places
}
