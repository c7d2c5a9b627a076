//! Quadratic equations over `GF(2)`, by enumeration in Gray code with an equation in each bit of a word (Bouillaguet and
//! others, 2010).
//!
//! Some combinations of the equations have no product of two *inner* variables. Once the outer variables have values
//! these are linear, and they are seldom consistent, so the inner variables are seldom enumerated (Bouillaguet, Delaplace
//! and Trimoska, 2022).

use super::{MAX_POINTS, Points, TooMany};
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::solve::System;
use crate::algebra::{Domain, Integer};

/// More than this cannot be enumerated.
const MAX_VARIABLES: usize = 52;
/// The linear equations outnumber the inner variables by so many, each of which halves the chance of consistency.
const SURPLUS: usize = 3;
/// The work for one setting of the outer variables.
const STEP_WORK: usize = 16;

/// Up to 64 quadratic polynomials. Each coefficient is a word, with a bit for each polynomial.
pub struct Quadrics {
    constant: u64,
    linear: Vec<u64>,
    /// Symmetric, with zeros on the diagonal.
    products: Vec<Vec<u64>>,
    count: usize,
}

impl Quadrics {
    /// The first equations that are quadratic, and not zero, as functions. `None` unless the field is `GF(2)`, the
    /// variables are few, and there are enough such equations.
    pub fn among(system: &System) -> Option<Quadrics> {
        let width = system.ring.width();
        if system.ring.field().size()? != Integer::from(2) || width > MAX_VARIABLES {
            return None;
        }
        let mut all = Quadrics { constant: 0, linear: vec![0; width], products: vec![vec![0; width]; width], count: 0 };
        for f in system.equations.iter().filter(|f| f.monomials().all(|m| monomial::support(m).count() <= 2)) {
            let Some(bit) = 1u64.checked_shl(all.count as u32) else { break };
            for m in f.monomials() {
                match monomial::support(m).collect::<Vec<_>>()[..] {
                    [i, j] => {
                        all.products[i][j] ^= bit;
                        all.products[j][i] ^= bit;
                    }
                    [i] => all.linear[i] ^= bit,
                    _ => all.constant ^= bit,
                }
            }
            let is_used = all.words().any(|word| *word & bit != 0);
            all.count += usize::from(is_used);
        }
        if 2 * all.count < width { None } else { Some(all) }
    }

    /// The solutions of the system that these come from.
    pub fn solve(self, system: &System) -> Result<Points, TooMany> {
        let (field, width) = (system.ring.field(), system.ring.width());
        let mut points = Points::new();
        let finished = self.for_each_zero(|bits| {
            let point: Vec<_> = (0..width).map(|v| field.integer(&(bits >> v & 1).into())).collect();
            tick(system.equations.iter().map(|f| f.len()).sum());
            if system.is_solved_by(&point) {
                points.push(point);
            }
            points.len() <= MAX_POINTS
        });
        if finished { Ok(points) } else { Err(TooMany) }
    }

    /// The number of inner variables.
    fn inner(&self) -> usize {
        (0..=self.linear.len()).take_while(|v| v * (v + 1) / 2 + SURPLUS <= self.count).last().unwrap_or(0)
    }

    /// The work that enumeration takes, if there are few solutions.
    pub fn cost(&self) -> u64 {
        (STEP_WORK as u64) << (self.linear.len() - self.inner())
    }

    fn words(&mut self) -> impl Iterator<Item = &mut u64> {
        self.products.iter_mut().flatten().chain(&mut self.linear).chain([&mut self.constant])
    }

    /// Combines the polynomials so that most have no product of two of the first `inner` variables, and gives their bits.
    fn linearise(&mut self, inner: usize) -> u64 {
        let mut linear = u64::MAX;
        for (i, j) in (0..inner).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let holders = self.products[i][j] & linear;
            let pivot = holders & holders.wrapping_neg();
            self.words().filter(|word| **word & pivot != 0).for_each(|word| *word ^= holders ^ pivot);
            linear ^= pivot;
        }
        linear
    }

    /// Shows `visit` each common zero, with a bit for each variable, while it returns true. Returns whether it always did.
    fn for_each_zero(mut self, mut visit: impl FnMut(u64) -> bool) -> bool {
        let inner = self.inner();
        let mask = self.linearise(inner);
        let mut columns = self.linear[..inner].to_vec();
        let mut outer = Walk::new(&self.products, inner, self.constant, &self.linear[inner..]);
        loop {
            if outer.steps.is_multiple_of(256) {
                tick(256 * STEP_WORK);
            }
            if is_in_span(outer.value & mask, &columns, mask) {
                let mut walk = Walk::new(&self.products, 0, outer.value, &columns);
                loop {
                    if walk.value == 0 && !visit(outer.point() | walk.point()) {
                        return false;
                    }
                    if walk.advance().is_none() {
                        break;
                    }
                }
            }
            let Some(flipped) = outer.advance() else { return true };
            columns.iter_mut().zip(&self.products[flipped]).for_each(|(column, product)| *column ^= product);
        }
    }
}

/// The values of quadrics at each setting of some consecutive variables, changing one at a time.
struct Walk<'a> {
    products: &'a [Vec<u64>],
    first: usize,
    /// What flipping each variable added to the value the last time, or will the first time.
    differences: Vec<u64>,
    steps: u64,
    value: u64,
}

impl<'a> Walk<'a> {
    fn new(products: &'a [Vec<u64>], first: usize, constant: u64, linear: &[u64]) -> Walk<'a> {
        let mut differences = linear.to_vec();
        for k in 1..linear.len() {
            differences[k] ^= products[first + k][first + k - 1];
        }
        Walk { products, first, differences, steps: 0, value: constant }
    }

    fn point(&self) -> u64 {
        (self.steps ^ self.steps >> 1) << self.first
    }

    /// Gives the variable that changed, unless the walk is over.
    #[inline]
    fn advance(&mut self) -> Option<usize> {
        self.steps += 1;
        let flipped = self.steps.trailing_zeros() as usize;
        let difference = self.differences.get_mut(flipped)?;
        // Since this variable last changed, just one other has changed an odd number of times.
        let higher = self.steps & (self.steps - 1);
        if higher != 0 {
            *difference ^= self.products[self.first + flipped][self.first + higher.trailing_zeros() as usize];
        }
        self.value ^= *difference;
        Some(self.first + flipped)
    }
}

/// Whether `target` is a sum of some columns, in the bits of the mask.
#[inline]
fn is_in_span(mut target: u64, columns: &[u64], mask: u64) -> bool {
    // With 64 equations there are 10 inner variables.
    let mut reduced = [0; 10];
    reduced.iter_mut().zip(columns).for_each(|(slot, column)| *slot = column & mask);
    for k in 0..columns.len() {
        let column = reduced[k];
        let pivot = column & column.wrapping_neg();
        for word in reduced[k + 1..columns.len()].iter_mut().chain([&mut target]) {
            *word ^= if *word & pivot != 0 { column } else { 0 };
        }
    }
    target == 0
}
