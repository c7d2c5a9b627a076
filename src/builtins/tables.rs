//! The degrees in a list of maps between free modules, for its Betti table and its row of arrows.

use std::collections::BTreeMap;

use super::prelude::*;
use crate::algebra::PolyRing;
use crate::algebra::commutative::module::{Column, Submodule};
use crate::syntax::Code;
use crate::value::{Layout, Summand, Warning};

/// The degrees of a module's positions. `None` unless it is homogeneous.
fn position_degrees(module: &Submodule) -> Option<Vec<i64>> {
    let graded = module.graded_by_weight().ok()?;
    Some(graded.weights(graded.degrees()).into_iter().map(|weight| weight as i64).collect())
}

/// The degrees of the generators of each free module, given those of the `first`. `None` unless the maps are homogeneous.
fn degrees(ring: &PolyRing, first: Option<Vec<i64>>, maps: &[Submodule]) -> Option<Vec<Vec<i64>>> {
    let mut all = vec![first?];
    for map in maps {
        let target = all.last().filter(|target| target.len() == map.rank())?;
        let column_degree = |column: &Column| {
            let terms = column.entries().flat_map(|(i, f)| f.monomials().map(move |m| (i, m)));
            let mut degrees = terms.map(|(i, m)| ring.weighted_degree(m) as i64 + target[i]);
            let degree = degrees.next()?;
            degrees.all(|other| other == degree).then_some(degree)
        };
        all.push(map.columns().iter().map(column_degree).collect::<Option<_>>()?);
    }
    Some(all)
}

/// Notes the free modules of a resolution of the quotient by `module`.
pub fn note_resolution(call: &Call, module: &Submodule, maps: &[Submodule]) {
    let ring = &call.ring.poly;
    let ungraded = || {
        std::iter::once(module.rank())
            .chain(maps.iter().map(|map| map.columns().len()))
            .map(|rank| vec![0; rank])
            .collect()
    };
    let twists = degrees(ring, position_degrees(module), maps)
        .filter(|_| ring.multigrading().is_by_weights() && !call.ring.is_local());
    let summands = |degrees: Vec<i64>| {
        let mut ranks = BTreeMap::new();
        degrees.into_iter().for_each(|degree| *ranks.entry(degree).or_insert(0) += 1);
        ranks.into_iter().map(|(degree, rank)| Summand { degree, rank }).collect()
    };
    let modules = twists.unwrap_or_else(ungraded).into_iter().map(summands).collect();
    call.note(|notes| notes.layout = Some(Layout::Resolution { ring: call.ring.name.clone(), modules }));
}

/// The maps of a resolution of the quotient by `module`. The first keeps the degrees of its rows, for the Betti table.
pub fn resolution_matrices(call: &Call, module: &Submodule, maps: &[Submodule]) -> Vec<Value> {
    let mut matrices = Vec::from_iter(maps.iter().map(|map| call.ring.matrix_of_columns(map)));
    if let (Some(Value::Matrix(_, first)), Some(degrees)) = (matrices.first_mut(), position_degrees(module)) {
        *first = first.with_row_degrees(degrees);
    }
    matrices
}

/// The rows of the Betti table of at least one map.
pub fn betti_rows(call: &Call, Maps { maps, first_degrees }: Maps) -> Fallible<Vec<Vec<usize>>> {
    let ring = &call.ring;
    ring.poly.multigrading().require_positive_sum()?;
    let is_guessed = first_degrees.is_none() && maps[0].rank() > 1;
    let degrees = degrees(&ring.poly, first_degrees.or_else(|| position_degrees(&maps[0])), &maps)
        .ok_or_else(|| call.refuse("needs homogeneous maps that follow one another, with no zero column"))?;
    if is_guessed {
        let doubt = Warning::new(Code::Math, "matrices do not keep the degrees of their rows, so these were guessed");
        call.warn(doubt.with_hint("`betti(M)` uses the degrees that the module has"));
    }
    let mut rows: Vec<Vec<usize>> = Vec::new();
    for (level, degree) in degrees.iter().enumerate().flat_map(|(level, all)| all.iter().map(move |&d| (level, d))) {
        let row = usize::try_from(degree - level as i64)
            .map_err(|_| call.refuse("needs a minimal resolution with no row below 0"))?;
        super::blocks::require_size(row + 1, degrees.len());
        rows.resize(rows.len().max(row + 1), vec![0; degrees.len()]);
        rows[row][level] += 1;
    }
    Ok(rows)
}
