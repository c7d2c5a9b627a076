//! A largest independent set of variables, as the complement of a smallest set that meets every monomial.
//!
//! Branch and bound: a branch is cut when the variables taken, plus one for each of some disjoint monomials that are
//! left, are no fewer than the best cover so far.

use super::generators::Generators;
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;

/// A largest set of variables, ascending, in which none of `monomials` can be written; `None` if 1 is among them.
pub fn independent_set(variables: usize, monomials: &[Vec<u32>]) -> Option<Vec<usize>> {
    let radical: Vec<Vec<u32>> = monomials.iter().map(|m| m.iter().map(|&e| e.min(1)).collect()).collect();
    let radical = Generators::minimal(variables, radical.iter().map(Vec::as_slice));
    let mut is_free = vec![true; variables];
    smallest_cover(radical, variables + 1)?.into_iter().for_each(|v| is_free[v] = false);
    Some((0..variables).filter(|&v| is_free[v]).collect())
}

/// A smallest set of variables that meets each square-free generator, if it has fewer than `bound`.
fn smallest_cover(mut generators: Generators, bound: usize) -> Option<Vec<usize>> {
    let mut cover = Vec::new();
    loop {
        let counts = generators.occurrences();
        let forced = forced_variables(&generators, &counts)?;
        if forced.is_empty() {
            cover.extend(by_branching(generators, &counts, bound.checked_sub(cover.len())?)?);
            return Some(cover);
        }
        generators = generators.filter(|m| forced.iter().all(|&v| m[v] == 0));
        cover.extend(forced);
    }
}

/// Variables that some smallest cover contains. If a generator shares at most one of its variables with the others,
/// that variable covers it best. `None` if a generator is 1, which nothing covers.
fn forced_variables(generators: &Generators, counts: &[u32]) -> Option<Vec<usize>> {
    tick(generators.len() * generators.width());
    let mut forced = Vec::new();
    for m in generators.iter() {
        let commonest = monomial::support(m).max_by_key(|&v| counts[v])?;
        if monomial::support(m).all(|v| v == commonest || counts[v] == 1) {
            forced.push(commonest);
        }
    }
    forced.sort_unstable();
    forced.dedup();
    Some(forced)
}

/// As [`smallest_cover`], by trying the commonest variable in the cover and then out of it.
fn by_branching(generators: Generators, counts: &[u32], bound: usize) -> Option<Vec<usize>> {
    if count_disjoint(&generators) >= bound {
        return None;
    }
    if generators.len() == 0 {
        return Some(Vec::new());
    }
    if let Some((first, second)) = generators.split() {
        let first = smallest_cover(first, bound - count_disjoint(&second).min(bound))?;
        return Some([smallest_cover(second, bound - first.len())?, first].concat());
    }
    let variable = (0..counts.len()).max_by_key(|&v| counts[v])?;
    let with = smallest_cover(generators.filter(|m| m[variable] == 0), bound - 1);
    let with = with.map(|rest| [rest, vec![variable]].concat());
    smallest_cover(generators.quotient_by_power(variable, 1), with.as_ref().map_or(bound, Vec::len)).or(with)
}

/// The size of some set of pairwise coprime generators.
fn count_disjoint(generators: &Generators) -> usize {
    tick(generators.len() * generators.width());
    let mut by_degree: Vec<&[u32]> = generators.iter().collect();
    by_degree.order_by_key(|m| monomial::degree(m));
    let (mut used, mut count) = (vec![0; generators.width()], 0);
    for m in by_degree {
        if monomial::are_coprime(m, &used) {
            monomial::multiply(&mut used, m);
            count += 1;
        }
    }
    count
}
