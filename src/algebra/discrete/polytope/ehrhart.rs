//! The polynomial that counts the lattice points in the dilates of a lattice polytope (Ehrhart, 1962).
//!
//! Counting a few dilates suits a small polytope in any dimension, and Barvinok's method a large one in few dimensions.
//! The two race.

use std::ops::ControlFlow;

use super::lattice::{Chart, Projections};
use super::{Polytope, barvinok};
use crate::algebra::arith::Rationals;
use crate::algebra::poly::univariate::{Lagrange, Univariate};
use crate::algebra::runtime::{Runner, race};
use crate::algebra::{Integer, Rational};

impl Polytope {
    /// The coefficients, constant term first, for a polytope whose vertices are lattice points.
    pub fn ehrhart_polynomial(&self) -> Vec<Rational> {
        let Some(chart) = Chart::of(self) else { return Vec::new() };
        if chart.dimension() == 0 {
            return vec![Rational::ONE];
        }
        let runners =
            [Runner::new(1, || Some(by_counting(&chart))), Runner::new(1, || Some(barvinok::ehrhart(&chart)))];
        race(&runners).expect("both runners arrive")
    }
}

/// By reciprocity the value at `-t` counts, up to sign, the inner points of the dilate by `t`. That halves the dilations.
pub(super) fn by_counting(chart: &Chart) -> Vec<Rational> {
    let (projections, dimension) = (Projections::of(chart), chart.dimension() as i64);
    let value = |t: i64| {
        let mut count = Integer::ZERO;
        let _ = projections.for_each_row(&t.abs().into(), t < 0, &mut |_, length| {
            count += length;
            ControlFlow::Continue(())
        });
        Rational::from(if t < 0 && dimension % 2 == 1 { -count } else { count })
    };
    let dilations = dimension / 2 - dimension..=dimension / 2;
    let nodes: Vec<Rational> = dilations.clone().map(Rational::from).collect();
    Lagrange::new(&Univariate(Rationals), &nodes).interpolate(dilations.map(value))
}
