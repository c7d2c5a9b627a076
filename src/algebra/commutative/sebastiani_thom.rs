//! The Tjurina number of a sum of functions in separate variables (Sebastiani and Thom, 1971).
//!
//! The Milnor algebra of the sum is the tensor product of those of the summands, and the Tjurina number counts the Jordan
//! blocks of multiplication by the sum on it. Blocks of sizes `a` and `b` give blocks of sizes `a + b - 1`, `a + b - 3`, …,
//! `|a - b| + 1` (Clebsch and Gordan), provided that the characteristic is 0 or at least `a + b - 1`.

use std::collections::BTreeMap;

use super::separation::separate_variables;
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Integer, Poly, PolyRing};

/// The number of Jordan blocks of each size.
type Blocks = BTreeMap<usize, Integer>;

/// The Tjurina number at the origin of `f`, which vanishes there, if it is such a sum with isolated critical points.
/// `colength` gives the dimension of the local algebra of some polynomials in some of the variables.
pub fn tjurina(ring: &PolyRing, f: &Poly, colength: impl Fn(&[usize], &[Poly]) -> Option<Integer>) -> Option<Integer> {
    let sets = separate_variables(ring.width(), f.monomials());
    if sets.len() < 2 || f.monomials().any(monomial::is_one) {
        return None;
    }
    let mut blocks = Blocks::from([(1, Integer::ONE)]);
    for variables in &sets {
        let summand = f.filter(|m| variables.iter().any(|&v| m[v] > 0));
        let gradient: Vec<Poly> = variables.iter().map(|&v| ring.derivative(&summand, v)).collect();
        let milnor = colength(variables, &gradient)?;
        // The colength of the `k`-th power counts each block as often as its size, but at most `k` times.
        let mut colengths = vec![Integer::ZERO];
        while colengths.last() != Some(&milnor) {
            let power = ring.pow(&summand, colengths.len() as u64);
            colengths.push(colength(variables, &[&gradient[..], &[power]].concat())?);
        }
        colengths.push(milnor);
        let own = (1..).zip(colengths.windows(3)).map(|(size, c)| (size, &c[1] + &c[1] - &c[0] - &c[2]));
        blocks = tensor(&blocks, &own.collect(), &ring.characteristic())?;
    }
    Some(blocks.values().fold(Integer::ZERO, |sum, count| sum + count))
}

fn tensor(first: &Blocks, second: &Blocks, characteristic: &Integer) -> Option<Blocks> {
    let mut product = Blocks::new();
    for ((&a, m), (&b, n)) in first.iter().flat_map(|left| second.iter().map(move |right| (left, right))) {
        if a.min(b) > 1 && !characteristic.is_zero() && *characteristic < (a + b - 1).into() {
            return None;
        }
        (a.abs_diff(b) + 1..a + b).step_by(2).for_each(|size| *product.entry(size).or_default() += &(m * n));
    }
    Some(product)
}
