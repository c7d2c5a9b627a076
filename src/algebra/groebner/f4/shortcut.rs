//! A second trace, which starts from the first elements of the basis as well as from the generators.
//!
//! Where degrees fall, F4 spends most of its work on the way to a few small elements. Those are the first to be lifted,
//! and the others are then a few steps away. A shortcut needs no confirming: what it gives lies in the ideal and has the
//! basis's leading monomials and supports, and only the reduced basis does that.
//!
//! It makes cyclic-8 over `QQ` 2.5 times quicker, and cyclic-7 1.3 times.

use rustc_hash::FxHashMap;

use super::forecast::Forecast;
use super::linear::LinearAlgebra;
use super::monomials::Table;
use super::nonzero;
use super::run::{Options, Run};
use super::shapes::Shapes;
use super::trace::Trace;
use super::uses::Uses;
use crate::algebra::arith::WordField;
use crate::algebra::arith::kernel::Kernel;
use crate::algebra::runtime::tick;
use crate::algebra::{Poly, PolyRing};

const NOWHERE: u32 = u32::MAX;

pub struct Shortcut {
    trace: Trace,
    /// How many elements it starts from.
    pub known: usize,
    /// For each residue that the trace gives, its place among those of the whole trace's later elements.
    places: Vec<u32>,
    /// How many residues those later elements have.
    length: usize,
}

impl Shortcut {
    /// Runs F4 from the generators and the first elements of the `whole` trace's basis, whose tail coefficients are
    /// `known`. Fails if the prime is seen to be unlucky.
    pub fn learn(
        whole: &Trace,
        ring: &PolyRing<WordField>,
        generators: &[Poly<u64>],
        known: &[Vec<u32>],
    ) -> Option<Shortcut> {
        let mut run = Run::<i64>::new(ring, &nonzero(generators), Options::recording(None));
        // The forecast holds only for a run that takes every step from the generators.
        run.forecast = Forecast::Unknown;
        let first = run.shapes.len();
        run.shapes.join(whole.shapes.part(0..known.len() as u32));
        known.iter().for_each(|tail| run.algebra.coefficients.push(run.algebra.tail(tail)));
        run.pairs.update(&run.shapes, first..run.shapes.len(), 0);
        let (packing, later) = (whole.shapes.packing(), whole.shapes.leads.iter().skip(known.len()));
        // The leading monomials that are still to be found, with their degrees.
        let mut missing =
            FxHashMap::from_iter(later.map(|lead| (packing.exponents(lead), run.pairs.degree(packing, lead))));
        while let Some(&least) = missing.values().min() {
            tick(missing.len());
            let batch = run.select_pairs()?;
            // The basis is complete below that degree, so whatever lies there reduces to zero.
            if batch.degree >= least || !run.pairs.is_graded() {
                for new in run.step(&batch) {
                    missing.remove(&run.shapes.packing().exponents(&run.shapes.leads[new]));
                }
            }
        }
        let basis = run.interreduce();
        if basis.len() != whole.shapes.tails.len() {
            return None;
        }
        let (trace, _) = Trace::of(run, basis[known.len()..].to_vec());
        let places = places(&trace.shapes, &whole.shapes, known.len())?;
        let length = whole.starts()[whole.shapes.tails.len()] - whole.starts()[known.len()];
        Some(Shortcut { trace, known: known.len(), places, length })
    }

    /// What [`Trace::replay_after`] gives for the same elements.
    pub fn replay(&self, field: WordField, generators: &[Poly<u64>], known: &[Vec<u32>]) -> Option<Vec<u32>> {
        let mut algebra = LinearAlgebra::new(field, Kernel::chosen(), &nonzero(generators));
        known.iter().for_each(|tail| algebra.coefficients.push(algebra.tail(tail)));
        let mut residues = vec![0; self.length];
        tick(self.places.len() / 2);
        for (&place, residue) in self.places.iter().zip(self.trace.follow(algebra, None, &[])?) {
            match residues.get_mut(place as usize) {
                Some(slot) => *slot = residue,
                None if residue == 0 => {}
                None => return None,
            }
        }
        Some(residues)
    }

    /// The uses of its steps. They number the basis elements from the first that it does not start from.
    pub fn uses(&self) -> &Uses {
        &self.trace.uses
    }
}

/// Where the terms of the `found` tails stand among those of the `whole` basis from the `first` on, if the leads agree.
fn places(found: &Shapes, whole: &Shapes, first: usize) -> Option<Vec<u32>> {
    let mut whole = whole.part(first as u32..whole.len());
    whole.repack(found.packing());
    if whole.leads.words() != found.leads.words() {
        return None;
    }
    let (mut maps, mut places, mut end) = (FxHashMap::<[u32; 2], Vec<u32>>::default(), Vec::new(), 0u32);
    for (from, to) in found.tails.iter().zip(&whole.tails) {
        let map = maps.entry([from.support, to.support]).or_insert_with(|| {
            let (table, support) = (Table::new(found.packing(), 0), &whole.supports[to.support as usize]);
            let mut place_of = vec![NOWHERE; support.len()];
            table
                .number(support.words())
                .into_iter()
                .zip(0..)
                .for_each(|(number, place)| place_of[number as usize] = place);
            let place = |number: u32| place_of.get(number as usize).copied().unwrap_or(NOWHERE);
            table.number(found.supports[from.support as usize].words()).into_iter().map(place).collect()
        });
        tick(from.length as usize);
        end = end.checked_add(to.length).filter(|&end| end < NOWHERE)?;
        let place = |&index: &u32| if index < to.length { end - 1 - index } else { NOWHERE };
        places.extend(map[..from.length as usize].iter().rev().map(place));
    }
    Some(places)
}
