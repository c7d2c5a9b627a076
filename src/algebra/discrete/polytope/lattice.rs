//! The lattice points of a polytope, one coordinate at a time.
//!
//! The polytope is first written in coordinates of the lattice in its affine span, chosen so that it is thin in the
//! first ones. The facets of its projections to the leading coordinates then bound each coordinate, given those before.

use std::ops::ControlFlow;

use super::incidence::Incidence;
use super::{Facet, Point, Polytope};
use crate::algebra::arith::{Integers, Rationals, integer_multiple};
use crate::algebra::linalg::Matrix;
use crate::algebra::linalg::integral::{self, Vector, combination, dot, floor_quotient, primitive, to_rationals};
use crate::algebra::runtime::{reserve, tick};
use crate::algebra::{Domain, Integer, Rational};

impl Polytope {
    /// The lattice points in lexicographic order, or `None` if there are more than `limit`.
    pub fn lattice_points(&self, limit: usize) -> Option<Vec<Vector>> {
        let Some(chart) = Chart::of(self) else { return Some(Vec::new()) };
        if chart.facets.is_empty() {
            return (limit > 0).then(|| vec![chart.basis[0][1..].to_vec()]);
        }
        let (projections, mut count) = (Projections::of(&chart), Integer::ZERO);
        let counting = projections.for_each_row(&Integer::ONE, false, &mut |_, length| {
            count += length;
            if count > limit.into() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        counting.continue_value()?;
        reserve((count.to_f64() as usize).saturating_mul((2 + self.ambient) * size_of::<Integer>()));
        let (step, mut points) = (&chart.basis[chart.dimension()][1..], Vec::new());
        let _ = projections.for_each_row(&Integer::ONE, false, &mut |start, length| {
            let mut point = chart.point(start);
            for _ in 0..length.to_i64().expect("the points were counted") {
                points.push(point.clone());
                Integers.add_multiple(&mut point, &Integer::ONE, step);
            }
            ControlFlow::Continue(())
        });
        tick(64 * points.len());
        points.sort_unstable();
        Some(points)
    }
}

/// A polytope in coordinates of the lattice in its affine span, where it has full dimension.
pub struct Chart {
    /// A lattice point after a 1, and then a basis of the lattice's directions, each after a 0.
    basis: Vec<Vector>,
    pub vertices: Vec<Point>,
    pub facets: Vec<Facet>,
}

impl Chart {
    /// `None` if the span has no lattice point.
    pub fn of(polytope: &Polytope) -> Option<Chart> {
        let equations = &polytope.equations;
        let equations = Matrix::from_fn(equations.len(), polytope.ambient + 1, |i, j| equations[i][j].clone());
        let basis = integral::hermite_form(integral::integer_kernel(&equations));
        if !basis.first()?[0].is_one() {
            return None;
        }
        let vertices = polytope.vertices.iter().map(|vertex| coordinates(&basis, vertex)).collect();
        let mut chart = Chart { basis, vertices, facets: polytope.facets.clone() };
        chart.make_thin();
        for facet in &mut chart.facets {
            facet.inequality = primitive(chart.basis.iter().map(|vector| dot(vector, &facet.inequality)).collect());
        }
        Some(chart)
    }

    pub fn dimension(&self) -> usize {
        self.basis.len() - 1
    }

    /// Changes to coordinates that vary little over the vertices, by reducing the lattice of linear functions.
    fn make_thin(&mut self) {
        let dimension = self.dimension();
        let (entries, _) = integer_multiple(self.vertices.iter().flatten());
        let spread = |k: usize| Vector::from_iter(entries[k..].iter().step_by(dimension).map(|x| x - &entries[k]));
        let change =
            integral::reducing_transformation(&integral::gram_matrix(&Vec::from_iter((0..dimension).map(spread))));
        let change = Matrix::from_rows(change);
        let rational = change.map(|entry| Rational::from(entry.clone()));
        self.vertices.iter_mut().for_each(|vertex| *vertex = rational.apply(&Rationals, vertex));
        // The directions change by the inverse transpose. A unimodular matrix has the identity as its Hermite form.
        let beside = (0..dimension).map(|k| [change.column(k), self.basis[k + 1].clone()].concat());
        let form = integral::hermite_form(beside);
        for (vector, row) in self.basis[1..].iter_mut().zip(form) {
            *vector = row[dimension..].to_vec();
        }
    }

    /// The lattice point whose coordinates in the chart follow a 1.
    fn point(&self, coordinates: &[Integer]) -> Vector {
        let mut point = vec![Integer::ZERO; self.basis[0].len() - 1];
        coordinates.iter().zip(&self.basis).for_each(|(x, vector)| Integers.add_multiple(&mut point, x, &vector[1..]));
        point
    }
}

/// The coefficients of `(1, point)` on an echelon basis, without the first, which is 1.
fn coordinates(basis: &[Vector], point: &[Rational]) -> Point {
    let mut rest = [&[Rational::ONE], point].concat();
    let take = |vector: &Vector| {
        let pivot = vector.iter().position(|x| !x.is_zero()).expect("a basis has no zero vector");
        let coefficient = &rest[pivot] / &vector[pivot].clone().into();
        Rationals.add_multiple(&mut rest, &-&coefficient, &to_rationals(vector));
        coefficient
    };
    basis.iter().map(take).collect::<Point>().split_off(1)
}

/// For each coordinate, the inequalities that bound it in the projection that forgets the later ones.
pub struct Projections(Vec<Vec<Vector>>);

/// Is given a lattice point, after the factor of dilation, and how many follow on in the last coordinate, itself included.
type RowVisitor<'a> = dyn FnMut(&[Integer], &Integer) -> ControlFlow<()> + 'a;

impl Projections {
    /// By the elimination of Fourier and Motzkin, for a chart of positive dimension.
    pub fn of(chart: &Chart) -> Projections {
        let (mut facets, mut bounds) = (chart.facets.clone(), Vec::new());
        for last in (1..=chart.dimension()).rev() {
            let bounding = facets.iter().filter(|facet| !facet.inequality[last].is_zero());
            bounds.push(bounding.map(|facet| facet.inequality[..=last].to_vec()).collect());
            if last > 1 {
                facets = project(&facets, last);
            }
        }
        bounds.reverse();
        Projections(bounds)
    }

    /// Visits the lattice points of a dilate of the polytope, or of its `interior`, a row at a time.
    pub fn for_each_row(&self, dilation: &Integer, interior: bool, visit: &mut RowVisitor) -> ControlFlow<()> {
        self.extend(&mut vec![dilation.clone()], &u32::from(interior).into(), visit)
    }

    fn extend(&self, start: &mut Vector, margin: &Integer, visit: &mut RowVisitor) -> ControlFlow<()> {
        let place = start.len();
        let (mut below, mut above) = (None, None);
        for inequality in &self.0[place - 1] {
            let reach = floor_quotient(&(dot(inequality, start) - margin), &inequality[place].abs());
            let side = if inequality[place].is_negative() { &mut above } else { &mut below };
            if side.as_ref().is_none_or(|least| reach < *least) {
                *side = Some(reach);
            }
        }
        let (low, high) = below.map(|reach| -reach).zip(above).expect("a polytope is bounded on both sides");
        start.push(low);
        if place < self.0.len() {
            while start[place] <= high {
                self.extend(start, margin, visit)?;
                start[place] += &Integer::ONE;
            }
        } else if start[place] <= high {
            visit(start, &(&high - &start[place] + Integer::ONE))?;
        }
        start.pop();
        ControlFlow::Continue(())
    }
}

/// The facets of the projection that forgets the last of `dimension` coordinates. They are the upright facets, and the
/// ridges at which a lower facet meets an upper one.
fn project(facets: &[Facet], dimension: usize) -> Vec<Facet> {
    let mut incidence = Incidence::of(facets);
    let slope = |facet: &Facet| facet.inequality[dimension].clone();
    let mut projected: Vec<Facet> = facets.iter().filter(|facet| slope(facet).is_zero()).cloned().collect();
    for upper in facets.iter().filter(|facet| slope(facet).is_negative()) {
        for (other, vertices) in incidence.facets_of(&upper.vertices, dimension - 1) {
            let lower = &facets[other];
            if slope(lower).signum() > 0 {
                let inequality = combination(&slope(lower), &upper.inequality, &-slope(upper), &lower.inequality);
                projected.push(Facet { inequality: primitive(inequality), vertices });
            }
        }
    }
    projected
}
