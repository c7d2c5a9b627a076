//! Lines through spots.

use super::{PIXEL, Spot};
use crate::algebra::runtime::tick;

fn gap(a: Spot, b: Spot) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

/// The size of a line that does not turn.
pub fn extent(line: &[Spot]) -> f64 {
    gap(line[0], line[line.len() - 1])
}

fn distance_to_segment(a: Spot, b: Spot, spot: Spot) -> f64 {
    let along = (spot[0] - a[0]) * (b[0] - a[0]) + (spot[1] - a[1]) * (b[1] - a[1]);
    let share = (along / (gap(a, b) * gap(a, b)).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    gap([0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis])), spot)
}

pub fn distance(line: &[Spot], spot: Spot) -> f64 {
    tick(8 * line.len());
    line.windows(2).map(|ends| distance_to_segment(ends[0], ends[1], spot)).fold(f64::INFINITY, f64::min)
}

/// The line without the spots that make no visible difference (Douglas and Peucker, 1973).
pub fn simplified(line: &[Spot]) -> Vec<Spot> {
    let (first, last) = (line[0], line[line.len() - 1]);
    let distances = line.iter().map(|&spot| distance_to_segment(first, last, spot)).enumerate();
    match distances.max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((farthest, distance)) if distance > PIXEL / 10.0 => {
            [&simplified(&line[..=farthest])[..], &simplified(&line[farthest..])[1..]].concat()
        }
        _ => vec![first, last],
    }
}
