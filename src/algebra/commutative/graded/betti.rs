//! Graded Betti numbers, from a Schreyer resolution that is never minimised.
//!
//! They are the homology of any graded resolution with all variables set to zero. So each is a count of generators in
//! the frame, less the ranks of two blocks of constants, and maps that hold no such block need not be computed.

use std::collections::BTreeMap;

use super::frame::{Frame, Ranking};
use super::monomials::ONE;
use super::resolution::{by_syzygies, longest_finite, never_ends, resolution};
use super::schreyer::{Image, first_map, next_map};
use crate::algebra::arith::{OrderBy, WordField};
use crate::algebra::commutative::module::{ModuleBasis, Submodule};
use crate::algebra::commutative::separation::summands;
use crate::algebra::groebner::local;
use crate::algebra::lifting::{random_primes, semicontinuity::at_random_primes};
use crate::algebra::linalg::sparse::{Echelon, Row};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{Runner, attempt, exceed, must_certify, race, tick};
use crate::algebra::{Coefficients, Field, MathError, MathResult, Poly, Random, Scalar};

/// The work that rational arithmetic gets before primes take over.
const EXACT_WORK: u64 = 1 << 23;

/// Over a polynomial ring, kernels are tried only when no more steps than this are wanted.
const KERNEL_STEPS: usize = 2;

const MAX_ENTRIES: i128 = 10_000_000;

/// Nonzero numbers by level and degree.
type Counts = BTreeMap<(usize, i128), usize>;

/// The number of generators of each degree in each module of the minimal free resolution.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Betti(Counts);

impl Betti {
    /// The last level, unless the module is zero.
    pub fn length(&self) -> Option<usize> {
        self.0.keys().map(|&(level, _)| level).max()
    }

    fn row_numbers(&self) -> impl Iterator<Item = i128> {
        self.0.keys().map(|&(level, degree)| degree - level as i128)
    }

    /// The rank of the last module.
    pub fn last_rank(&self) -> usize {
        self.0.iter().filter(|((level, _), _)| Some(*level) == self.length()).map(|(_, count)| count).sum()
    }

    /// The first row that is not zero; 0 for the zero module.
    pub fn first_row(&self) -> i128 {
        self.row_numbers().min().unwrap_or(0)
    }

    /// The rows from number `first` on. Row `r` has in column `i` the number of generators of degree `r + i` at level `i`.
    pub fn rows_from(&self, first: i128) -> Vec<Vec<usize>> {
        let (Some(length), Some(last)) = (self.length(), self.row_numbers().max()) else { return Vec::new() };
        if (last - first + 1) * (length as i128 + 1) > MAX_ENTRIES {
            exceed("the Betti table is above the limit of 10^7 entries for a collection");
        }
        let entry = |row: i128, level: usize| self.0.get(&(level, row + level as i128)).copied().unwrap_or(0);
        (first..=last).map(|row| (0..=length).map(|level| entry(row, level)).collect()).collect()
    }
}

/// The Betti numbers of the quotient by weight, up to level `length`.
pub fn betti(module: &Submodule, length: Option<usize>) -> MathResult<Betti> {
    let module = module.graded_by_weight()?;
    let last = length.unwrap_or_else(|| longest_finite(&module, true).saturating_add(1));
    let by_frame = || from_frame(&module, last.saturating_add(1));
    let mut counts = if let Some(parts) = in_separate_variables(&module) {
        let tables: Vec<Betti> = parts.iter().map(|part| betti(part, length)).collect::<MathResult<_>>()?;
        tensor(module.weights(module.degrees())[0], &tables, last)
    } else if module.relations().is_empty() && last > KERNEL_STEPS {
        by_frame()
    } else {
        // The frame needs the whole basis. Over a quotient ring it may also grow faster than the minimal resolution.
        let runners = [Runner::new(4, || Some(by_frame())), Runner::new(1, || Some(from_kernels(&module, last)))];
        attempt(EXACT_WORK, by_frame).or_else(|| race(&runners)).expect("both ways arrive")
    };
    counts.retain(|&(level, _), count| *count > 0 && level <= last);
    if length.is_none() && counts.keys().any(|&(level, _)| level == last) {
        return Err(never_ends(true));
    }
    Ok(Betti(counts))
}

/// An ideal of a polynomial ring as a sum of ideals that share no variable, if it is a sum of several.
fn in_separate_variables(module: &Submodule) -> Option<Vec<Submodule>> {
    if module.rank() != 1 || !module.relations().is_empty() {
        return None;
    }
    let generators = module.entries();
    if generators.iter().any(Poly::is_constant) {
        return None;
    }
    let occupied = summands(module.ring().width(), &generators).into_iter().filter(|own| !own.polynomials.is_empty());
    let parts = Vec::from_iter(occupied.map(|own| module.ideal_of(&own.polynomials)));
    Some(parts).filter(|parts| parts.len() > 1)
}

/// The numbers, up to the level `last`, of the tensor product of minimal resolutions, which resolves the quotient by a
/// sum in separate variables. Its generator has this `degree`.
fn tensor(degree: i128, tables: &[Betti], last: usize) -> Counts {
    let mut product = Counts::from([((0, degree), 1)]);
    for Betti(table) in tables {
        for ((level, degree), count) in std::mem::take(&mut product) {
            tick(16 * table.len());
            for (&(more, higher), factor) in table.iter().filter(|((more, _), _)| level + more <= last) {
                let sum = product.entry((level + more, degree + higher)).or_default();
                let added = count.checked_mul(*factor).and_then(|term| sum.checked_add(term));
                *sum = added.unwrap_or_else(|| exceed("a Betti number is too large to be counted"));
            }
        }
    }
    product
}

fn from_kernels(module: &Submodule, length: usize) -> Counts {
    let pruned = module.pruned();
    let later = by_syzygies(&pruned, length, true).into_iter().map(|map| map.column_degrees());
    let mut counts = Counts::new();
    for (level, degrees) in std::iter::once(pruned.degrees().to_vec()).chain(later).enumerate() {
        module.weights(&degrees).into_iter().for_each(|weight| *counts.entry((level, weight)).or_default() += 1);
    }
    counts
}

/// The counts are right at every level below `length`.
fn from_frame(module: &Submodule, length: usize) -> Counts {
    let basis = module.global_basis();
    let frame = Frame::new(module, &basis, Ranking::Compact, length);
    let mut sizes = Counts::new();
    for (level, generators) in frame.levels.iter().enumerate() {
        generators.iter().for_each(|generator| *sizes.entry((level, generator.degree)).or_default() += 1);
    }
    if blocks(&sizes).next().is_none() {
        return sizes;
    }
    let problem = Problem { basis, frame, sizes };
    match module.ring().field() {
        Coefficients::Word(field) => problem.homology(field, |c| *c.word()),
        Coefficients::Rationals => problem.rational_homology(),
        field => problem.homology(field, Scalar::clone),
    }
}

/// The levels and degrees in which a map can have constant entries.
fn blocks(counts: &Counts) -> impl Iterator<Item = (usize, i128)> {
    let is_present = |key: &(usize, i128)| counts.get(key).is_some_and(|&count| count > 0);
    counts
        .keys()
        .copied()
        .filter(move |&key @ (level, degree)| level > 0 && is_present(&key) && is_present(&(level - 1, degree)))
}

struct Problem {
    basis: ModuleBasis,
    frame: Frame,
    sizes: Counts,
}

impl Problem {
    /// A rank that falls modulo a prime raises two neighbouring numbers of one degree. So a table with no such
    /// neighbours is proved by one prime.
    fn rational_homology(&self) -> Counts {
        let elements = [self.basis.basis.elements(), self.frame.relations.elements()];
        let modulo = |field: WordField| {
            let image = |c: &Scalar| field.rational(c.rational());
            let is_defined = elements.into_iter().flatten().flat_map(Poly::coefficients).all(|c| image(c).is_some());
            is_defined.then(|| self.homology(&field, |c| image(c).unwrap_or(0)))
        };
        let first = random_primes(Random::from_input(&elements), 31).find_map(modulo).expect("primes never run out");
        if blocks(&first).next().is_none() {
            return first;
        }
        let exact = || self.homology(&Coefficients::Rationals, Scalar::clone);
        if must_certify() {
            return exact();
        }
        attempt(EXACT_WORK, exact).unwrap_or_else(|| {
            let tables = at_random_primes(&elements, modulo).into_iter();
            tables.min_by_key(|counts| counts.values().sum::<usize>()).expect("there are two")
        })
    }

    fn homology<F: Field>(&self, field: &F, convert: impl Fn(&Scalar) -> F::Element) -> Counts {
        // A variable in no leading monomial is no zero divisor, so setting it to zero keeps the Betti numbers.
        let mut is_leading = vec![false; self.basis.free.base().width()];
        for m in self.basis.leading_ideals().iter().flatten().chain(&self.frame.relation_leads) {
            monomial::support(m).for_each(|variable| is_leading[variable] = true);
        }
        let mut frame = self.frame.clone();
        let (mut map, relations) = first_map(&mut frame, &self.basis, |c, m| {
            monomial::support(m).all(|variable| is_leading[variable]).then(|| convert(c))
        });
        let mut counts = self.sizes.clone();
        for level in 1..frame.levels.len() {
            let needed = || blocks(&self.sizes).filter(|&(later, _)| later >= level);
            let Some(max_degree) = needed().map(|(_, degree)| degree).max() else { break };
            if level > 1 {
                map = next_map(field, &mut frame, level, &map, &relations, max_degree);
            }
            let groups = frame.by_degree(level);
            for (_, degree) in needed().filter(|&(later, _)| later == level) {
                let images = groups[&degree].iter().map(|&index| &map[index]);
                let rank = constant_rank(field, images, frame.levels[level - 1].len());
                [level - 1, level].iter().for_each(|&side| *counts.entry((side, degree)).or_default() -= rank);
            }
        }
        counts
    }
}

fn constant_rank<'a, F: Field<Element: 'a>>(
    field: &F,
    images: impl Iterator<Item = &'a Image<F::Element>>,
    columns: usize,
) -> usize {
    let constants = |image: &Image<F::Element>| {
        let terms = image.iter().filter(|term| term.monomial == ONE);
        terms.map(|term| (term.generator, term.coefficient.clone())).collect()
    };
    let mut rows: Vec<Row<F::Element>> = images.map(constants).collect();
    rows.order_by_key(Vec::len);
    let mut echelon = Echelon::new(field, columns);
    rows.iter().filter(|row| echelon.insert(row)).count()
}

fn zero_module(invariant: &str) -> MathError {
    MathError::new(format!("the quotient is the zero module, which has no {invariant}"))
}

/// The last row of the Betti table. Like the depth, it is that of the quotient as a module over the polynomial ring.
pub fn regularity(module: &Submodule) -> MathResult<i128> {
    let module = module.without_relations().graded_by_weight()?;
    if module.dimension() == 0 {
        // The last module of the resolution is the socle, shifted by the weights of all the variables.
        let highest = module.hilbert_series(None).highest_weight().expect("the module is not zero");
        return Ok(highest - module.ring().width() as i128);
    }
    betti(&module, None)?.row_numbers().max().ok_or_else(|| zero_module("regularity"))
}

/// The length of the minimal resolution of a quotient that is graded or local, and the rank of its last module; `None`
/// for the zero module.
pub fn last_module(module: &Submodule) -> MathResult<Option<(usize, usize)>> {
    if module.graded_by_weight().is_ok() || !local::is_local(module.ring()) {
        let table = betti(module, None)?;
        return Ok(table.length().map(|length| (length, table.last_rank())));
    }
    if module.dimension() < 0 {
        return Ok(None);
    }
    let pruned = module.pruned();
    let maps = resolution(&pruned, None)?;
    Ok(Some((maps.len(), maps.last().map_or(pruned.rank(), |last| last.columns().len()))))
}

fn minimal_length(module: &Submodule) -> MathResult<Option<usize>> {
    if module.relations().is_empty() && module.graded_by_weight().is_ok() && module.dimension() == 0 {
        return Ok(Some(module.ring().width()));
    }
    Ok(last_module(module)?.map(|(length, _)| length))
}

pub fn projective_dimension(module: &Submodule) -> MathResult<usize> {
    minimal_length(module)?.ok_or_else(|| zero_module("projective dimension"))
}

/// By the formula of Auslander and Buchsbaum, over the ring without relations.
pub fn depth(module: &Submodule) -> MathResult<usize> {
    let length = minimal_length(&module.without_relations())?.ok_or_else(|| zero_module("depth"))?;
    Ok(module.ring().width() - length)
}
