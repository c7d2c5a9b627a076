//! Free resolutions.
//!
//! There are two ways: Schreyer's resolution with its constants cancelled, and one kernel after another. The first is
//! quick where its frame is close to minimal. Only the second is minimal over a local ring, where units are not
//! constants. A map is given as a [`Submodule`]: its image, spanned by its columns.

use std::collections::BTreeMap;

use super::frame::{Frame, Ranking};
use super::koszul::{MAX_ELEMENTS, koszul};
use super::minimise::minimal_maps;
use super::schreyer::{Image, first_map, next_map};
use crate::algebra::commutative::module::verify::{Verdict, require};
use crate::algebra::commutative::module::{Column, SparseMap, Submodule, cancel_constants, columns_over};
use crate::algebra::groebner::local;
use crate::algebra::runtime::{Runner, attempt, race};
use crate::algebra::{MathError, MathResult, Matrix, PolyRing, Scalar};

/// The work that kernels get alone. Their answer is the one to show, as it starts from the generators as given.
const HEAD_START: u64 = 1 << 20;

/// The first `length` maps, or all. The columns of the first generate the module. Minimal when graded or local.
pub fn resolution(module: &Submodule, length: Option<usize>) -> MathResult<Vec<Submodule>> {
    let graded = module.graded_by_weight().ok();
    let is_minimal = graded.is_some() || local::is_local(module.ring());
    if module.relations().is_empty() {
        let limit = length.unwrap_or(usize::MAX);
        let Ok(minimal) = module.minimal() else { return Ok(by_cancelling(module, limit)) };
        // The test for a complete intersection takes the whole basis, which the first map does not need.
        let koszul =
            if limit > 1 { by_koszul(&minimal) } else { attempt(HEAD_START, || by_koszul(&minimal)).flatten() };
        if let Some(maps) = koszul {
            let columns = |map: &Matrix| Submodule::image(module.ring(), &[], map).columns().to_vec();
            return Ok(chain(&minimal, maps.iter().take(limit).map(columns)));
        }
    }
    // A resolution over a quotient ring that is to end must do so within one more step.
    let steps = length.unwrap_or_else(|| longest_finite(module, is_minimal).saturating_add(1));
    let by_kernels = || by_syzygies(graded.as_ref().unwrap_or(module), steps, is_minimal);
    let by_frame = || match &graded {
        Some(graded) => Some(by_schreyer(graded, steps)),
        None if !is_minimal && length.is_some() => Some(by_cancelling(module, steps)),
        None => None,
    };
    let runners = [Runner::new(1, || Some(by_kernels())), Runner::new(3, by_frame)];
    let maps = attempt(HEAD_START, by_kernels).or_else(|| race(&runners)).expect("kernels always arrive");
    if length.is_none() && maps.len() == steps {
        return Err(never_ends(is_minimal));
    }
    Ok(maps)
}

/// A bound on the length of a finite resolution. A minimal one is no longer than the ring's dimension (Auslander and
/// Buchsbaum).
pub(super) fn longest_finite(module: &Submodule, is_minimal: bool) -> usize {
    if module.relations().is_empty() {
        return usize::MAX;
    }
    let dimension = module.ideal_of(&[]).dimension().max(1) as usize;
    if is_minimal { dimension } else { dimension + 2 }
}

/// The maps with these columns, the first of which goes to the free module that holds `module`.
fn chain(module: &Submodule, maps: impl IntoIterator<Item = Vec<Column>>) -> Vec<Submodule> {
    let mut degrees = module.degrees().to_vec();
    let map = |columns: Vec<Column>| {
        let map = module.sibling(std::mem::take(&mut degrees), columns);
        degrees = map.column_degrees();
        map
    };
    maps.into_iter().map(map).collect()
}

/// The Koszul complex, for minimal generators of a complete intersection.
fn by_koszul(minimal: &Submodule) -> Option<Vec<Matrix>> {
    let (ring, count) = (minimal.ring(), minimal.columns().len());
    let is_complete_intersection = minimal.rank() == 1
        && count <= ring.width().min(MAX_ELEMENTS)
        && minimal.dimension() == (ring.width() - count) as i64;
    is_complete_intersection.then(|| koszul(ring, &minimal.entries()))
}

/// For a graded module. One more map than `length` is computed, because its constants cancel columns of the last.
pub fn by_schreyer(module: &Submodule, length: usize) -> Vec<Submodule> {
    let basis = module.global_basis();
    let frame = Frame::new(module, &basis, Ranking::Compact, length.saturating_add(1));
    let maps = chain(module, minimal_maps(module.ring(), &basis, frame, length));
    if module.relations().is_empty() { maps } else { maps.iter().map(|map| map.tidied(map.columns())).collect() }
}

/// Without a grading, cancelling one constant may make another, so they are taken one at a time.
fn by_cancelling(module: &Submodule, length: usize) -> Vec<Submodule> {
    let maps = cancelled_maps(module, length.saturating_add(1));
    let mut rows = Vec::from_iter(0..module.rank());
    let columns = |map: &SparseMap| columns_over(map, &std::mem::replace(&mut rows, map.keys().copied().collect()));
    chain(module, maps.iter().take(length).take_while(|map| !map.is_empty()).map(columns))
}

fn cancelled_maps(module: &Submodule, length: usize) -> Vec<SparseMap> {
    let (ring, basis) = (module.ring(), module.global_basis());
    let mut frame = Frame::new(module, &basis, Ranking::Short, length);
    let (mut images, relations) = first_map(&mut frame, &basis, |c, _| Some(c.clone()));
    let mut maps = vec![sparse_map(ring, &frame, &images, &[])];
    let mut cancelled = Vec::new();
    for level in 2..frame.levels.len() {
        images = next_map(ring.field(), &mut frame, level, &images, &relations, i128::MAX);
        let mut map = sparse_map(ring, &frame, &images, &cancelled);
        let (rows, columns): (Vec<usize>, Vec<usize>) = cancel_constants(ring, &mut map).into_iter().unzip();
        rows.iter().for_each(|row| drop(maps[level - 2].remove(row)));
        cancelled = columns;
        cancelled.sort_unstable();
        maps.push(map);
    }
    maps
}

/// The map with these images, without the rows in the sorted list `cancelled`.
fn sparse_map(ring: &PolyRing, frame: &Frame, images: &[Image<Scalar>], cancelled: &[usize]) -> SparseMap {
    let column = |image: &Image<Scalar>| {
        let mut entries: BTreeMap<usize, Vec<(Scalar, &[u32])>> = BTreeMap::new();
        for term in image.iter().filter(|term| cancelled.binary_search(&(term.generator as usize)).is_err()) {
            let entry = entries.entry(term.generator as usize).or_default();
            entry.push((term.coefficient.clone(), frame.monomials.exponents(term.monomial)));
        }
        entries.into_iter().map(|(row, terms)| (row, ring.from_terms(terms))).collect()
    };
    images.iter().map(column).enumerate().collect()
}

/// One kernel after another, each with as few generators as can be found.
pub(super) fn by_syzygies(module: &Submodule, length: usize, is_minimal: bool) -> Vec<Submodule> {
    let mut maps: Vec<Submodule> = Vec::new();
    while maps.len() < length {
        let kernel = maps.last().map_or_else(|| module.clone(), Submodule::syzygies);
        let map = if is_minimal { kernel.minimal().expect("it is graded or local") } else { kernel.irredundant() };
        if map.columns().is_empty() {
            break;
        }
        maps.push(map);
    }
    maps
}

pub(super) fn never_ends(is_minimal: bool) -> MathError {
    let message = match is_minimal {
        true => "the resolution over this quotient ring is infinite",
        false => "the resolution over this quotient ring does not stop at its dimension, and may be infinite",
    };
    MathError::new(message).with_hint("give a length, as in `resolution(I, 4)` or `betti(I, 4)`")
}

fn has_minimal_resolution(module: &Submodule) -> bool {
    local::is_local(module.ring()) || module.graded_by_weight().is_ok()
}

/// Whether `maps` begin a free resolution as far as `length` asks, and a minimal one if `computed` is minimal.
pub fn verify_resolution(module: &Submodule, length: Option<usize>, computed: &[Matrix], maps: &[Matrix]) -> Verdict {
    if maps == computed {
        return Ok(());
    }
    require(length.is_none_or(|length| maps.len() <= length), || "it has more maps than were asked for".into())?;
    let mut kernel = module.clone();
    for (number, map) in (1..).zip(maps) {
        let image = verify_map(&kernel, number, map)?;
        if Some(number) != length {
            kernel = image.syzygies();
        }
    }
    require(Some(maps.len()) == length || kernel.is_zero(), || match maps.len() {
        0 => "it has no maps, but there are generators".into(),
        last => format!("it stops too soon: map {last} is not injective"),
    })?;
    let ranks = |maps: &[Matrix]| maps.iter().map(Matrix::columns).filter(|&rank| rank > 0).collect::<Vec<_>>();
    require(ranks(maps) == ranks(computed) || !has_minimal_resolution(module), || {
        format!("it is not minimal: its ranks are {:?}, and the least are {:?}", ranks(maps), ranks(computed))
    })
}

/// The image of a map, if that is the `kernel` of the one before.
fn verify_map(kernel: &Submodule, number: usize, map: &Matrix) -> Result<Submodule, String> {
    require(map.rows() == kernel.rank(), || {
        format!("map {number} has {} rows, and needs {}", map.rows(), kernel.rank())
    })?;
    let image = kernel.spanned_by((0..map.columns()).map(|j| map.column(j)).collect());
    if number == 1 {
        kernel.verify_generators(&image.generators()).map_err(|reason| format!("in the columns of map 1, {reason}"))?;
        return Ok(image);
    }
    let before = number - 1;
    require(image.is_subset(kernel), || format!("it is not a complex: map {before} times map {number} is not zero"))?;
    require(kernel.is_subset(&image), || {
        format!("it is not exact: the image of map {number} is smaller than the kernel of map {before}")
    })?;
    Ok(image)
}
