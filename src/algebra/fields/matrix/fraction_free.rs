//! Elimination without fractions (Bareiss, 1968).
//!
//! After each step every entry is a minor of the input, so the division by the pivot before is exact.

use super::constants;
use crate::algebra::arith::{Integers, WordField, integer_multiple};
use crate::algebra::linalg::rref;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Matrix, Poly, PolyRing, Random, Scalar};

/// The reduced row echelon form over the field of fractions, as `numerators / denominator`.
pub struct Echelon<T = Poly> {
    pub numerators: Matrix<T>,
    pub denominator: T,
    /// The column of each nonzero row's first nonzero entry.
    pub pivots: Vec<usize>,
}

impl<T: Clone> Echelon<T> {
    /// A basis of the nullspace over the field of fractions, with entries in the domain.
    pub fn kernel<D: Domain<Element = T>>(&self, domain: &D) -> Vec<Vec<T>> {
        let (reduced, pivots) = (&self.numerators, &self.pivots);
        let vector = |free: usize| {
            tick(reduced.columns());
            let mut vector = vec![domain.zero(); reduced.columns()];
            vector[free] = self.denominator.clone();
            pivots.iter().enumerate().for_each(|(row, &column)| vector[column] = domain.neg(&reduced[(row, free)]));
            vector
        };
        (0..reduced.columns()).filter(|column| pivots.binary_search(column).is_err()).map(vector).collect()
    }

    fn map<U>(self, map: impl Fn(&T) -> U) -> Echelon<U> {
        Echelon { numerators: self.numerators.map(&map), denominator: map(&self.denominator), pivots: self.pivots }
    }
}

/// Eliminates below each pivot, and above it too if `upwards`. `cost` ranks the candidates for pivot, and gives `None`
/// for those that count as zero. Also tells whether the rows were swapped an odd number of times.
fn eliminate<D: Domain>(
    domain: &D,
    mut matrix: Matrix<D::Element>,
    upwards: bool,
    cost: &dyn Fn(&D::Element) -> Option<usize>,
) -> (Echelon<D::Element>, bool) {
    let (mut previous, mut pivots, mut odd) = (domain.one(), Vec::new(), false);
    for column in 0..matrix.columns() {
        let row = pivots.len();
        let candidates = (row..matrix.rows()).filter_map(|i| Some((cost(&matrix[(i, column)])?, i)));
        let Some((_, found)) = candidates.min() else { continue };
        matrix.swap_rows(row, found);
        odd ^= found != row;
        let (first_row, first_column) = if upwards { (0, 0) } else { (row, column) };
        for other in (first_row..matrix.rows()).filter(|&other| other != row) {
            let (target, source) = matrix.row_pair(other, row);
            let factor = domain.neg(&target[column]);
            tick(source.len());
            for (entry, above) in target.iter_mut().zip(&*source).skip(first_column) {
                let mut minor = domain.mul(entry, &source[column]);
                domain.add_product(&mut minor, &factor, above);
                *entry = domain.divide_exact(&minor, &previous).expect("Sylvester's identity makes this exact");
            }
        }
        previous = matrix[(row, column)].clone();
        pivots.push(column);
    }
    (Echelon { numerators: matrix, denominator: previous, pivots }, odd)
}

fn length(f: &Poly) -> Option<usize> {
    (!f.is_zero()).then(|| f.len())
}

pub(super) fn determinant(ring: &PolyRing, matrix: &Matrix) -> Poly {
    match eliminate(ring, matrix.clone(), false, &length) {
        (echelon, _) if echelon.pivots.len() < matrix.rows() => ring.zero(),
        (echelon, true) => ring.neg(&echelon.denominator),
        (echelon, false) => echelon.denominator,
    }
}

/// The echelon form modulo the ideal of polynomials for which `vanishes` holds. It is the form over the quotient's ring
/// of fractions provided that the denominator is no zero divisor there. The entries are not reduced.
pub fn echelon(ring: &PolyRing, matrix: &Matrix, vanishes: &dyn Fn(&Poly) -> bool) -> Echelon {
    match constants(ring, matrix) {
        Some(numbers) => constant_echelon(ring.field(), &numbers, true).map(|c| ring.constant(c.clone())),
        None => eliminate(ring, matrix.clone(), true, &|f| length(f).filter(|_| !vanishes(f))).0,
    }
}

/// The echelon form of numbers. Unless `upwards`, only its pivots are meant.
fn constant_echelon(field: &Coefficients, matrix: &Matrix<Scalar>, upwards: bool) -> Echelon<Scalar> {
    let (numerators, pivots) = match field {
        Coefficients::Rationals => {
            let rows = (0..matrix.rows()).map(|i| integer_multiple(matrix.row(i).iter().map(Scalar::rational)).0);
            let rows: Vec<_> = rows.collect();
            let integers = Matrix::from_fn(matrix.rows(), matrix.columns(), |i, j| rows[i][j].clone());
            let (echelon, _) = eliminate(&Integers, integers, upwards, &|n| (!n.is_zero()).then(|| n.bits() as usize));
            return echelon.map(|n| field.integer(n));
        }
        Coefficients::Word(word) => {
            let (reduced, pivots) = rref(word, &matrix.map(|c| *c.word()));
            (reduced.map(|&c| Scalar::Word(c)), pivots)
        }
        _ => rref(field, matrix),
    };
    Echelon { numerators, denominator: field.one(), pivots }
}

/// The rank over the field of fractions.
pub fn rank(ring: &PolyRing, matrix: &Matrix) -> usize {
    independent_columns(ring, matrix).len()
}

/// Columns that form a basis of the span of all over the field of fractions, ascending.
pub fn independent_columns(ring: &PolyRing, matrix: &Matrix) -> Vec<usize> {
    let full = matrix.rows().min(matrix.columns());
    if let Some(pivots) = pivots_of_an_image(ring, matrix).filter(|pivots| pivots.len() == full) {
        return pivots;
    }
    match constants(ring, matrix) {
        Some(numbers) => constant_echelon(ring.field(), &numbers, false).pivots,
        None => eliminate(ring, matrix.clone(), false, &length).0.pivots,
    }
}

/// The pivot columns at one point modulo one prime. They are truly independent.
fn pivots_of_an_image(ring: &PolyRing, matrix: &Matrix) -> Option<Vec<usize>> {
    let field = if let Coefficients::Word(field) = ring.field() { *field } else { WordField::new((1 << 31) - 1) };
    let residue = |c: &Scalar| match c {
        Scalar::Word(word) => Some(*word),
        Scalar::Rational(rational) => field.rational(rational),
        _ => None,
    };
    let mut random = Random::new(0);
    let point: Vec<u64> = (0..ring.width()).map(|_| random.below(field.prime())).collect();
    let modular = ring.with_field(field);
    let image = |f: &Poly| Some(modular.try_map_coefficients(f, residue)?.evaluate(&field, &point, |&c| c));
    Some(rref(&field, &matrix.try_map(|f| image(f).ok_or(())).ok()?).1)
}
