//! Exterior powers and Pfaffians.

use rustc_hash::FxHashMap;

use super::determinant;
use crate::algebra::arith::combinatorics::subsets;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Matrix, Poly, PolyRing};

/// Expansion passes through about `1.6^size` smaller Pfaffians, which beyond this size are too many.
const MAX_EXPANDED: usize = 20;

/// The matrix of the minors of a size, with their rows and their columns in lex order.
pub fn exterior_power(ring: &PolyRing, matrix: &Matrix, size: usize) -> Matrix {
    let [rows, columns] = [matrix.rows(), matrix.columns()].map(|count| Vec::from_iter(subsets(count, size)));
    Matrix::from_fn(rows.len(), columns.len(), |i, j| determinant(ring, &matrix.select(&rows[i], &columns[j])))
}

/// The Pfaffians of the principal submatrices of a size, in lex order. Only the entries above the diagonal are read.
pub fn pfaffians(ring: &PolyRing, matrix: &Matrix, size: usize) -> Vec<Poly> {
    if size % 2 == 1 {
        return Vec::from_iter(subsets(matrix.rows(), size).map(|_| ring.zero()));
    }
    // Expansion multiplies only by entries, which suits polynomials. Elimination takes far fewer steps.
    let expands = size <= MAX_EXPANDED && (size <= 6 || !matrix.entries().iter().all(Poly::is_constant));
    let mut known = FxHashMap::default();
    let pfaffian = |chosen: Vec<usize>| match expands {
        true => by_expansion(ring, matrix, &chosen, &mut known),
        false => by_elimination(ring, &matrix.select(&chosen, &chosen)),
    };
    subsets(matrix.rows(), size).map(pfaffian).collect()
}

/// Along the first of the `chosen` rows. Each smaller Pfaffian is computed once.
fn by_expansion(ring: &PolyRing, matrix: &Matrix, chosen: &[usize], known: &mut FxHashMap<Vec<usize>, Poly>) -> Poly {
    let Some((&first, others)) = chosen.split_first() else { return ring.one() };
    let mut terms = Vec::new();
    for (place, &partner) in others.iter().enumerate().filter(|(_, partner)| !matrix[(first, **partner)].is_zero()) {
        tick(16 + others.len());
        let rest = [&others[..place], &others[place + 1..]].concat();
        if !known.contains_key(&rest) {
            let smaller = by_expansion(ring, matrix, &rest, known);
            known.insert(rest.clone(), smaller);
        }
        let product = ring.mul(&matrix[(first, partner)], &known[&rest]);
        terms.push(if place % 2 == 0 { product } else { ring.neg(&product) });
    }
    ring.sum(&terms)
}

/// Without fractions (Galbiati and Maffioli, 1994). After `k` steps, the entry `(i, j)` is the Pfaffian on the first
/// `2k` rows and on `i` and `j`, so each division is exact.
fn by_elimination(ring: &PolyRing, upper: &Matrix) -> Poly {
    let mut matrix = Matrix::from_fn(upper.rows(), upper.rows(), |i, j| match i.cmp(&j) {
        std::cmp::Ordering::Less => upper[(i, j)].clone(),
        std::cmp::Ordering::Equal => ring.zero(),
        std::cmp::Ordering::Greater => ring.neg(&upper[(j, i)]),
    });
    let (mut previous, mut is_negated) = (ring.one(), false);
    while matrix.rows() > 0 {
        let Some(partner) = (1..matrix.rows()).find(|&j| !matrix[(0, j)].is_zero()) else { return ring.zero() };
        is_negated ^= partner % 2 == 0;
        let rest = Vec::from_iter((1..matrix.rows()).filter(|&j| j != partner));
        let pivot = matrix[(0, partner)].clone();
        matrix = Matrix::from_fn(rest.len(), rest.len(), |i, j| {
            let (i, j) = (rest[i], rest[j]);
            let crossed = |a: usize, b: usize| ring.mul(&matrix[(0, a)], &matrix[(partner, b)]);
            let four = ring.add(&ring.mul(&pivot, &matrix[(i, j)]), &ring.sub(&crossed(j, i), &crossed(i, j)));
            ring.divide_exact(&four, &previous).expect("the quotient is a Pfaffian")
        });
        previous = pivot;
    }
    if is_negated { ring.neg(&previous) } else { previous }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{fields, random_poly};
    use crate::algebra::{Order, Random};

    #[test]
    fn both_ways_agree_on_a_square_root_of_the_determinant() {
        let mut random = Random::new(15);
        for (field, size) in fields().iter().flat_map(|field| [0, 2, 4, 6, 8].map(|size| (field, size))) {
            let ring = PolyRing::new(field.clone(), Order::grevlex(1));
            // About a third of the entries are zero, so that pivots have to be searched for.
            let half = Matrix::from_fn(size, size, |i, j| {
                let terms = if i < j { random.below(3) as usize } else { 0 };
                random_poly(&ring, &mut random, terms, 1)
            });
            let matrix = Matrix::from_fn(size, size, |i, j| ring.sub(&half[(i, j)], &half[(j, i)]));
            let pfaffian = by_expansion(&ring, &matrix, &Vec::from_iter(0..size), &mut FxHashMap::default());
            assert_eq!(pfaffian, by_elimination(&ring, &matrix));
            assert_eq!(ring.mul(&pfaffian, &pfaffian), determinant(&ring, &matrix));
        }
    }
}
