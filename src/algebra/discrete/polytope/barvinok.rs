//! Ehrhart polynomials in time that grows with the digits of the vertices, not with the volume (Barvinok, 1994).
//!
//! The sum of `z^p` over the lattice points is the sum of the rational functions of the cones at the vertices (Brion,
//! 1988). Each normal cone is written as a signed sum of unimodular ones. Cones of lower dimension may be ignored there,
//! since their duals hold a line and so contribute 0. A unimodular cone at `v` with edges `u` gives
//! `z^(t v) / ∏ (1 - z^u)`, and the count is the constant term in `s` at `z = exp(s c)`, for any `c` with no `c·u = 0`.

use super::factorial;
use super::incidence::Incidence;
use super::lattice::Chart;
use crate::algebra::arith::{Integers, Rationals, WordField, integer_multiple};
use crate::algebra::lifting::lift_bounded;
use crate::algebra::linalg::integral::{self, Vector, unit_vector};
use crate::algebra::linalg::{Matrix, rref};
use crate::algebra::poly::univariate::Univariate;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Field, Integer, Random, Rational};

/// A unimodular cone at a vertex, to be added or subtracted.
struct Cone {
    vertex: usize,
    sign: i32,
    /// The edges, as columns.
    edges: Matrix<Integer>,
}

/// The coefficients, constant term first, for a lattice polytope of positive dimension.
pub fn ehrhart(chart: &Chart) -> Vec<Rational> {
    let (dimension, cones) = (chart.dimension(), unimodular_cones(chart));
    let vertices: Vec<Vector> = chart.vertices.iter().map(|vertex| integer_multiple(vertex.iter()).0).collect();
    // `d!` times the polynomial is a sum of products of `d` factors `t + k` with `|k| <= d`, and there are `d!` times
    // the volume of them.
    let side = vertices.iter().flatten().map(Integer::bits).max().unwrap_or(0) as f64 + 1.0;
    let bits = dimension as f64 * (side + 2.0 * (dimension as f64 + 1.0).log2());
    let scaled = lift_bounded(bits, |field| scaled_polynomial(field, &vertices, &cones));
    scaled.into_iter().map(|coefficient| Rational::new(coefficient, factorial(dimension))).collect()
}

fn unimodular_cones(chart: &Chart) -> Vec<Cone> {
    let normals: Vec<Vector> = chart.facets.iter().map(|facet| facet.normal_and_offset().0).collect();
    let incidence = Incidence::of(&chart.facets);
    // In the polar polytope the facets are the points, and each vertex is a facet.
    let around: Vec<Vec<usize>> =
        (0..chart.vertices.len()).map(|vertex| incidence.facets_at(vertex).to_vec()).collect();
    let (mut polar, mut cones) = (Incidence::from_faces(&around), Vec::new());
    for (vertex, facets) in around.iter().enumerate() {
        polar.triangulate(facets, chart.dimension() - 1, &[], &mut |simplex| {
            decompose(vertex, simplex.iter().map(|&facet| normals[facet].clone()).collect(), &mut cones);
        });
    }
    cones
}

/// Splits the simplicial cone of `normals` until each part is unimodular, and adds the duals of the parts to `cones`.
fn decompose(vertex: usize, normals: Vec<Vector>, cones: &mut Vec<Cone>) {
    let mut pending = vec![(1, normals)];
    while let Some((sign, normals)) = pending.pop() {
        let (inverse, denominator) = inverse(&normals);
        if denominator.is_one() {
            cones.push(Cone { vertex, sign, edges: Matrix::from_rows(inverse) });
            continue;
        }
        // A lattice vector with small coefficients on the normals takes the place of each in turn.
        let coefficients = short_coefficients(&inverse, &denominator);
        let multiple = Matrix::from_columns(normals.len(), &normals).apply(&Integers, &coefficients);
        let vector = integral::primitive(multiple);
        for (place, coefficient) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let mut part = normals.clone();
            part[place] = vector.clone();
            pending.push((sign * coefficient.signum(), part));
        }
    }
}

/// The rows of the inverse matrix times their least common denominator, and that denominator.
fn inverse(rows: &[Vector]) -> (Vec<Vector>, Integer) {
    let size = rows.len();
    tick(16 * size.pow(3));
    let beside = rows.iter().enumerate().map(|(i, row)| [row.clone(), unit_vector(size, i)].concat());
    let (reduced, _) = rref(&Rationals, &Matrix::from_rows(beside.map(|row| integral::to_rationals(&row)).collect()));
    let (entries, denominator) = integer_multiple((0..size).flat_map(|i| &reduced.row(i)[size..]));
    (entries.chunks(size).map(<[Integer]>::to_vec).collect(), denominator)
}

/// A short nonzero vector in the lattice of `rows`, with a positive entry and with none beyond half the `denominator`.
/// The lattice holds the multiples of the unit vectors by the denominator, and more.
fn short_coefficients(rows: &[Vector], denominator: &Integer) -> Vector {
    let reduce = |row: Vector| Vector::from_iter(row.iter().map(|entry| entry.symmetric_modulo(denominator)));
    let length = |row: &Vector| row.iter().fold(Integer::ZERO, |sum, entry| sum + entry.abs());
    let candidates = integral::reduced_basis(rows).into_iter().map(reduce).filter(|row| !length(row).is_zero());
    integral::with_positive_lead(candidates.min_by_key(length).expect("the cone is not unimodular"))
}

/// `d!` times the polynomial, modulo a prime. `None` if the direction `c` is orthogonal to an edge there.
fn scaled_polynomial(field: WordField, vertices: &[Vector], cones: &[Cone]) -> Option<Vec<u64>> {
    let (dimension, line, mut random) = (vertices[0].len(), Univariate(field), Random::new(field.prime()));
    let direction: Vector = (0..dimension).map(|_| random.below(field.prime()).into()).collect();
    let pairing = |vector: &[Integer]| field.integer(&integral::dot(vector, &direction));
    let exponential: Vec<u64> = (0..=dimension + 1).map(|k| field.inverse(&field.integer(&factorial(k)))).collect();
    let modulus = [vec![0; dimension + 1], vec![1]].concat();
    let mut bernoulli = line.inverse_modulo(&exponential[1..], &modulus)?;
    bernoulli.resize(dimension + 1, 0);
    let at_multiple = |series: &[u64], factor: u64| {
        let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &factor)));
        Vec::from_iter(series.iter().zip(powers).map(|(c, power)| field.mul(c, &power)))
    };
    let mut sum = vec![0; dimension + 1];
    for cone in cones {
        // `1 / (1 - exp(a s))` is `-1 / (a s)` times Bernoulli's series at `a s`.
        let (mut series, mut denominator) = (vec![1], field.integer(&cone.sign.into()));
        for rate in (0..dimension).map(|k| pairing(&cone.edges.column(k))) {
            series = line.product(&series, &at_multiple(&bernoulli, rate));
            series.resize(dimension + 1, 0);
            denominator = field.mul(&denominator, &field.neg(&rate));
        }
        if denominator == 0 {
            return None;
        }
        let shift = at_multiple(&exponential, pairing(&vertices[cone.vertex]));
        let terms: Vec<u64> = series.iter().rev().zip(&shift).map(|(a, b)| field.mul(a, b)).collect();
        field.add_multiple(&mut sum, &field.inverse(&field.mul(&denominator, &exponential[dimension])), &terms);
    }
    Some(sum)
}
