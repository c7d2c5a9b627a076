//! The plane of two parameters, coloured by the number of real solutions.

use std::collections::BTreeMap;

use super::{Axis, Caption, Picture, Series, chart};
use crate::algebra::solve::plane::{Patch, Trace};

/// A count is written in its roomiest patch, and in any other with this share of the window around its centre.
const ROOM: f64 = 0.15;

/// The kind of each patch is its count.
pub fn count_map(axes: [Axis; 2], patches: Vec<Patch>) -> Picture {
    let mut by_count: BTreeMap<usize, Vec<Patch>> = BTreeMap::new();
    for patch in patches {
        by_count.entry(patch.kind).or_default().push(patch);
    }
    let series = |(count, patches): (usize, Vec<Patch>)| {
        let enough = patches.iter().map(|patch| patch.centre.1).fold(0.0, f64::max).min(ROOM);
        let roomy = patches.iter().filter(|patch| patch.centre.1 >= enough);
        let words = if count == 1 { " real solution" } else { " real solutions" };
        Series {
            label: Caption { formula: count.to_string(), words: words.to_owned() },
            marks: roomy.map(|patch| (patch.centre.0, count.to_string())).collect(),
            trace: Trace { patches, ..Trace::default() },
        }
    };
    chart(axes, by_count.into_iter().map(series).collect())
}
