//! Polygons with their lattice points, and the cells of a spline.

use super::{Axis, Caption, Picture, Series, chart};
use crate::algebra::Rational;
use crate::algebra::discrete::polytope::{Point, Polytope};
use crate::algebra::linalg::integral::to_rationals;
use crate::algebra::runtime::attempt;
use crate::algebra::solve::plane::{Patch, Spot, Trace, Window, share};

/// More lattice points than this would run together, so none is drawn. Nor are they if finding them takes more work.
const MAX_DOTS: usize = 1500;
const DOT_WORK: u64 = 1 << 23;
/// More cells than this leave no room for their numbers.
const MAX_NUMBERED: usize = 60;

/// A polytope with its lattice points, if it lies in the plane.
pub fn polygon(polytope: &Polytope) -> Option<Picture> {
    let window = window_about(&[polytope])?;
    let trace = polygon_trace(&[polytope], &window);
    let label = match trace.dots.len() {
        0 => counted(polytope.vertices().len(), "corner"),
        count => counted(count, "lattice point"),
    };
    Some(in_window(&window, Series { label, trace, marks: Vec::new() }))
}

/// Polytopes with their numbers, if they lie in the plane.
pub fn cells(polytopes: &[&Polytope]) -> Option<Picture> {
    let (window, mut trace) = (window_about(polytopes)?, Trace::default());
    polytopes.iter().for_each(|cell| add_outline(&mut trace, cell, &window));
    let mark = |(number, cell): (usize, &&Polytope)| (spot(&cell.centre(), &window), number.to_string());
    let marks = if polytopes.len() > MAX_NUMBERED { Vec::new() } else { (1..).zip(polytopes).map(mark).collect() };
    Some(in_window(&window, Series { label: counted(polytopes.len(), "cell"), trace, marks }))
}

fn counted(count: usize, noun: &str) -> Caption {
    Caption { formula: count.to_string(), words: format!(" {noun}{}", if count == 1 { "" } else { "s" }) }
}

fn in_window(window: &Window, series: Series) -> Picture {
    chart([0, 1].map(|axis| Axis { name: ["x", "y"][axis], ends: &window[axis] }), vec![series])
}

/// A window that holds the polytopes with a margin, if there are some and all lie in the plane.
pub fn window_about(polytopes: &[&Polytope]) -> Option<Window> {
    if polytopes.iter().any(|polytope| polytope.ambient() != 2 || polytope.is_empty()) {
        return None;
    }
    let values =
        |axis: usize| polytopes.iter().flat_map(|polytope| polytope.vertices()).map(move |vertex| &vertex[axis]);
    let ends = |axis: usize| {
        let (low, high) = (values(axis).min()?, values(axis).max()?);
        let margin = if low == high { Rational::ONE } else { (high - low) / Rational::from(10) };
        Some([low - &margin, high + &margin])
    };
    Some([ends(0)?, ends(1)?])
}

/// What a window shows of polytopes in the plane, and of the lattice points of one that is alone.
pub fn polygon_trace(polytopes: &[&Polytope], window: &Window) -> Trace {
    let visible: Vec<Polytope> = polytopes.iter().map(|polytope| clipped(polytope, window)).collect();
    let mut trace = Trace::default();
    visible.iter().for_each(|polytope| add_outline(&mut trace, polytope, window));
    if let [only] = &visible[..] {
        let points = attempt(DOT_WORK, || only.lattice_points(MAX_DOTS)).flatten();
        trace.dots = points.iter().flatten().map(|point| spot(&to_rationals(point), window)).collect();
    }
    trace
}

fn spot(point: &[Rational], window: &Window) -> Spot {
    [0, 1].map(|axis| share(&point[axis], &window[axis]))
}

fn add_outline(trace: &mut Trace, polytope: &Polytope, window: &Window) {
    let outline: Vec<Spot> = polytope.boundary().into_iter().map(|vertex| spot(vertex, window)).collect();
    if let Some(&first) = outline.first() {
        trace.lines.push([&outline[..], &[first]].concat());
    }
    if outline.len() > 2 {
        trace.patches.push(Patch { kind: 0, outline, centre: (spot(&polytope.centre(), window), 0.0) });
    }
}

/// The part of a polytope that lies in the window (Sutherland and Hodgman, 1974).
fn clipped(polytope: &Polytope, window: &Window) -> Polytope {
    let mut corners: Vec<Point> = polytope.boundary().into_iter().cloned().collect();
    for (axis, end) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let depth = |point: &Point| (&point[axis] - &window[axis][end]) * Rational::from([1, -1][end]);
        let mut kept = Vec::new();
        for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if depth(from).signum() >= 0 {
                kept.push(from.clone());
            }
            if depth(from).signum() * depth(to).signum() < 0 {
                let part = depth(from) / (depth(from) - depth(to));
                kept.push(from.iter().zip(to).map(|(a, b)| (b - a) * &part + a).collect());
            }
        }
        corners = kept;
    }
    Polytope::hull(2, corners)
}
