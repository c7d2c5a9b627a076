//! How many new leading monomials a degree can give at most. Once that many are found, every other target is known to
//! reduce to zero, and a degree that can give none needs no matrix (Traverso, 1996).
//!
//! The Hilbert series tells this, if it is known. Otherwise Fröberg's inequality (1985) does, for a while. Homogenise
//! generators of degrees `d_i` in `n` variables. Where their Hilbert series first differs from that of a regular sequence,
//! `∏ (1 - t^d_i) / (1 - t)^(n + 1)`, it is the larger. So that series is a lower bound in each degree, as long as it has
//! been met in all the lower ones. Until a degree falls, a run is the run on the homogenised generators.
//!
//! Generic systems and katsura meet the bound to the end, which saves up to a fifth of the time and proves the result.

use std::ops::Range;

use super::monomials::{Divisors, Monomials};
use super::pairs::Pairs;
use super::shapes::Shapes;
use crate::algebra::poly::hilbert::Gap;
use crate::algebra::runtime::tick;

/// The degree up to which Fröberg's series is expanded.
const HIGHEST_DEGREE: usize = 64;
/// How many monomials may be listed for each term of the generators, and for each column of a matrix.
const MONOMIALS_PER_COLUMN: usize = 4;

pub enum Forecast {
    Unknown,
    Exact(Gap),
    Regular(Regular),
}

/// The state of a run that has so far behaved like one on a regular sequence.
pub struct Regular {
    /// For each degree, how many standard monomials a regular sequence would leave.
    series: Vec<i64>,
    degree: usize,
    /// The monomials of that degree which no leading monomial of a lower degree divides.
    monomials: Monomials,
    /// How many more monomials may be listed. A sparse system has far more standard monomials than its matrices show.
    allowance: usize,
}

impl Forecast {
    /// The forecast for a run on the generators in `shapes`.
    pub fn new(shapes: &Shapes, pairs: &Pairs, gap: Option<&Gap>) -> Forecast {
        if let Some(gap) = gap {
            return Forecast::Exact(gap.clone());
        }
        if !pairs.goes_by_total_degree() {
            return Forecast::Unknown;
        }
        let packing = shapes.packing();
        let degrees = shapes.leads.iter().map(|lead| pairs.degree(packing, lead));
        let terms: usize = shapes.tails.iter().map(|tail| tail.length as usize).sum();
        Forecast::Regular(Regular {
            series: regular_series(packing.variables(), degrees),
            degree: 0,
            monomials: Monomials::from_words(packing, vec![0; packing.words()]),
            allowance: MONOMIALS_PER_COLUMN * (256 + terms),
        })
    }

    /// The most new polynomials that the batch of this `degree` can give, if that is known.
    pub fn most(&mut self, degree: u64, shapes: &Shapes, minimal: &[u32]) -> Option<usize> {
        match self {
            Forecast::Unknown => None,
            Forecast::Exact(gap) => gap.missing(degree),
            Forecast::Regular(regular) => {
                let most = regular.most(degree, shapes, minimal);
                if most.is_none() {
                    *self = Forecast::Unknown;
                }
                most
            }
        }
    }

    /// Allows more monomials to be listed, since a matrix of this `width` has been built.
    pub fn allow_for(&mut self, width: usize) {
        if let Forecast::Regular(regular) = self {
            regular.allowance += MONOMIALS_PER_COLUMN * width;
        }
    }

    /// Takes in the `new` polynomials.
    pub fn add(&mut self, new: Range<u32>, shapes: &Shapes, pairs: &Pairs) {
        let mut leads = new.map(|polynomial| &shapes.leads[polynomial]);
        match self {
            Forecast::Unknown => {}
            Forecast::Exact(gap) => leads.for_each(|lead| gap.add(shapes.packing().exponents(lead))),
            Forecast::Regular(regular) => {
                if leads.any(|lead| pairs.degree(shapes.packing(), lead) != regular.degree as u64) {
                    *self = Forecast::Unknown;
                }
            }
        }
    }
}

impl Regular {
    fn most(&mut self, degree: u64, shapes: &Shapes, minimal: &[u32]) -> Option<usize> {
        let degree =
            usize::try_from(degree).ok().filter(|&degree| self.degree < degree && degree < self.series.len())?;
        let divisors = Divisors::new(&shapes.leads, minimal);
        self.monomials.repack(shapes.packing());
        while self.degree < degree {
            let standard = divisors.standard(&self.monomials);
            if standard.len() as i64 != self.series[self.degree] {
                return None;
            }
            self.monomials = divisors.standard(&self.next_degree(&standard)?);
            self.degree += 1;
        }
        usize::try_from((self.monomials.len() as i64).checked_sub(self.series[degree])?).ok()
    }

    /// Each monomial times its last variable and the later ones, which gives no product twice.
    fn next_degree(&mut self, monomials: &Monomials) -> Option<Monomials> {
        let (packing, mut products) = (monomials.packing(), Monomials::new(monomials.packing()));
        for monomial in monomials.iter() {
            let variables = packing.factors(monomial).last().map_or(0, |(last, _)| last)..packing.variables();
            self.allowance = self.allowance.checked_sub(variables.len())?;
            for (word, bit) in variables.map(|variable| packing.field(variable)) {
                if packing.has_overflowed(monomial[word] + (1 << bit)) {
                    return None;
                }
                products.push(monomial.iter().enumerate().map(|(index, own)| own + (u64::from(index == word) << bit)));
            }
        }
        Some(products)
    }
}

/// The first coefficients of `∏ (1 - t^d) / (1 - t)^variables`, as far as they fit a word.
fn regular_series(variables: usize, degrees: impl ExactSizeIterator<Item = u64>) -> Vec<i64> {
    tick((variables + degrees.len()) * HIGHEST_DEGREE / 2);
    let mut series = vec![0_i64; HIGHEST_DEGREE + 1];
    series[0] = 1;
    for degree in degrees {
        let shift = degree.min(series.len() as u64) as usize;
        let differences = series[shift..].iter().zip(&series).map_while(|(a, b)| a.checked_sub(*b));
        series = series[..shift].iter().copied().chain(differences).collect();
    }
    for _ in 0..variables {
        let add = |sum: &mut i64, term: &i64| sum.checked_add(*term).inspect(|&total| *sum = total);
        series = series.iter().scan(0, add).collect();
    }
    series
}
