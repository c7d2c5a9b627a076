//! Koszul complexes and regular sequences (Eisenbud, *Commutative Algebra*, chapter 17).

use std::collections::BTreeMap;

use crate::algebra::commutative::ideal;
use crate::algebra::commutative::module::Submodule;
use crate::algebra::commutative::module::verify::{Verdict, require};
use crate::algebra::linalg::sparse::{Echelon, Row};
use crate::algebra::runtime::{exceed, tick};
use crate::algebra::{Coefficients, Domain, Matrix, Poly, PolyRing, Random, Scalar, groebner};

/// With one more, the middle matrix has over 10^7 entries.
pub const MAX_ELEMENTS: usize = 13;

/// Random changes of basis that are tried. More than one is needed only where the elements are linearly dependent.
const TRIES: usize = 4096;

/// Whether each element is no zero divisor modulo those before it, and together they generate a proper ideal.
pub fn is_regular_sequence(ring: &PolyRing, relations: &[Poly], sequence: &[Poly]) -> bool {
    let first = |count: usize| [relations, &sequence[..count]].concat();
    if groebner::any_basis(ring, &first(sequence.len())).is_unit() {
        return false;
    }
    if !relations.is_empty() || !ring.order().is_global() {
        let is_regular = |i| ideal::is_subset(ring, &ideal::quotient(ring, &first(i), &sequence[i..=i]), &first(i));
        return (0..sequence.len()).all(is_regular);
    }
    // A polynomial ring is Cohen-Macaulay, so it is enough that each element lowers the dimension.
    let lowers = |count: usize| ideal::dimension(ring, &first(count)) == ring.width() as i64 - count as i64;
    if sequence.iter().all(|f| ring.is_homogeneous(f)) {
        lowers(sequence.len())
    } else {
        (1..=sequence.len()).all(lowers)
    }
}

/// The maps of the complex. Basis vectors are subsets, in lexicographic order.
pub fn koszul(ring: &PolyRing, elements: &[Poly]) -> Vec<Matrix> {
    if elements.len() > MAX_ELEMENTS {
        exceed("a map of this Koszul complex is above the limit of 10^7 entries for a collection");
    }
    let mut maps = Vec::new();
    let mut faces: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in elements {
        let extensions = |face: &Vec<usize>| {
            (face.last().map_or(0, |last| last + 1)..elements.len())
                .map(|i| [&face[..], &[i]].concat())
                .collect::<Vec<_>>()
        };
        let subsets: Vec<Vec<usize>> = faces.iter().flat_map(extensions).collect();
        let mut map = Matrix::from_fn(faces.len(), subsets.len(), |_, _| ring.zero());
        for (column, subset) in subsets.iter().enumerate() {
            for (place, f) in subset.iter().map(|&i| &elements[i]).enumerate() {
                let row =
                    faces.binary_search(&[&subset[..place], &subset[place + 1..]].concat()).expect("it is a face");
                map[(row, column)] = if place % 2 == 0 { f.clone() } else { ring.neg(f) };
            }
        }
        maps.push(map);
        faces = subsets;
    }
    maps
}

/// Whether `maps` are the `computed` Koszul complex after a constant change of basis in each module, which covers
/// every convention of signs and of the order of subsets. Entries are normal forms modulo the relations.
pub fn verify_koszul(ring: &PolyRing, relations: &[Poly], computed: &[Matrix], maps: &[Matrix]) -> Verdict {
    require(maps.len() == computed.len(), || format!("it has {} maps, and needs {}", maps.len(), computed.len()))?;
    for (number, (map, model)) in (1..).zip(maps.iter().zip(computed)) {
        let (rows, columns) = (model.rows(), model.columns());
        require((map.rows(), map.columns()) == (rows, columns), || {
            format!("map {number} must be {rows} by {columns}")
        })?;
    }
    if maps == computed {
        return Ok(());
    }
    for (number, pair) in (1..).zip(maps.windows(2)) {
        require(Submodule::image(ring, relations, &pair[0].product(ring, &pair[1])).is_zero(), || {
            format!("it is not a complex: map {number} times map {} is not zero", number + 1)
        })?;
    }
    require(are_isomorphic(ring.field(), maps, computed), || {
        "it is a complex, but no change of bases makes it the Koszul complex of these elements".into()
    })
}

/// Solves `P[i] * first[i] = second[i] * P[i + 1]` for constant matrices, and looks for an invertible solution.
fn are_isomorphic(field: &Coefficients, first: &[Matrix], second: &[Matrix]) -> bool {
    let ranks: Vec<usize> = first.iter().take(1).map(Matrix::rows).chain(first.iter().map(Matrix::columns)).collect();
    // The later matrices come first among the unknowns, so that each is solved in terms of the one before.
    let start = |level: usize| ranks[level + 1..].iter().map(|rank| rank * rank).sum::<usize>();
    let starts: Vec<usize> = (0..ranks.len()).map(start).collect();
    let unknown = |level: usize, i: usize, j: usize| starts[level] + i * ranks[level] + j;
    let mut equations = Echelon::new(field, starts[0] + 1);
    for (level, (left, right)) in first.iter().zip(second).enumerate() {
        for (i, j) in (0..left.rows()).flat_map(|i| (0..left.columns()).map(move |j| (i, j))) {
            tick(left.rows() + left.columns());
            let mut by_monomial: BTreeMap<&[u32], Row<_>> = BTreeMap::new();
            let mut add = |m, unknown: usize, c| by_monomial.entry(m).or_default().push((unknown as u32, c));
            for k in 0..left.rows() {
                left[(k, j)].terms().for_each(|(c, m)| add(m, unknown(level, i, k), c.clone()));
            }
            for k in 0..right.columns() {
                right[(i, k)].terms().for_each(|(c, m)| add(m, unknown(level + 1, k, j), field.neg(c)));
            }
            by_monomial.values().for_each(|row| _ = equations.insert(row));
        }
    }
    let is_invertible = |solution: &[Scalar], level: usize| {
        let mut rows = Echelon::new(field, ranks[level]);
        let row = |i| (0..).zip(solution[unknown(level, i, 0)..][..ranks[level]].iter().cloned()).collect::<Row<_>>();
        (0..ranks[level]).all(|i| rows.insert(&row(i)))
    };
    let mut random = Random::from_input(&first);
    (0..TRIES).any(|_| {
        let solution = equations.solution(|| field.integer(&random.below(1 << 10).into()));
        (0..ranks.len()).all(|level| is_invertible(&solution, level))
    })
}
