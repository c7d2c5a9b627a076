//! What each step of a trace does for the basis, and so what can be spared once the basis's first elements are known.
//!
//! Its main gain is to tell when a `shortcut` will pay. A replay can also skip the steps that only led to known elements,
//! which saves 8% of the instructions on katsura-9 and reimer-7 over `QQ`.

use std::sync::OnceLock;

use super::trace::{Outcome, Step};
use crate::algebra::runtime::tick;

pub struct Uses {
    steps: Vec<Use>,
    /// For each polynomial, its place in the basis or `usize::MAX`.
    places: Vec<usize>,
    /// The work of each step, once a replay has taken them all.
    costs: OnceLock<Vec<usize>>,
}

struct Use {
    /// Once this many basis elements are known, the other elements do not need the step.
    horizon: usize,
    /// The place of the first basis element whose leading monomial is found by this step or a later one.
    first_lead: usize,
    /// The share of the step's new polynomials whose leading monomials are not in the final basis.
    detour: f64,
}

impl Uses {
    /// The uses of `steps` that end with `count` polynomials in all, of which the `basis` lists some. They are worked out
    /// from the last step back.
    pub(super) fn of(steps: &[Step], basis: &[u32], mut count: usize) -> Uses {
        let mut places = vec![usize::MAX; count];
        basis.iter().enumerate().for_each(|(place, &element)| places[element as usize] = place);
        // Like `places`, but a polynomial whose tail is still to be reduced has the place of the element that it becomes.
        let (mut lead_places, mut first_lead) = (places.clone(), usize::MAX);
        let mut horizons = Vec::from_iter(places.iter().map(|place| place.wrapping_add(1)));
        let use_of = |Step { matrix, pattern, outcome }: &Step| {
            tick(matrix.reducers.len() / 2);
            let rows = count - pattern.tails.len()..count;
            count = rows.start;
            let targets = match outcome {
                Outcome::Echelon { useful, .. } => {
                    first_lead = lead_places[rows.clone()].iter().copied().fold(first_lead, usize::min);
                    Vec::from_iter(useful.iter().map(|&target| matrix.targets[target as usize]))
                }
                Outcome::Tails => {
                    let pairs = matrix.targets.iter().zip(&places[rows.clone()]);
                    pairs.for_each(|(stale, &place)| lead_places[stale.polynomial as usize] = place);
                    matrix.targets.clone()
                }
            };
            let horizon = horizons[rows.clone()].iter().copied().max().unwrap_or(0);
            // An element of the basis is either known or made in its turn, whatever needs it.
            let inputs = matrix.reducers.iter().chain(&targets).map(|row| row.polynomial as usize);
            for input in inputs.filter(|&input| places[input] == usize::MAX) {
                horizons[input] = horizons[input].max(horizon);
            }
            let others = lead_places[rows.clone()].iter().filter(|&&place| place == usize::MAX).count();
            Use { horizon, first_lead, detour: others as f64 / rows.len().max(1) as f64 }
        };
        let mut steps = Vec::from_iter(steps.iter().rev().map(use_of));
        steps.reverse();
        Uses { steps, places, costs: OnceLock::new() }
    }

    /// A polynomial's place in the basis, or `usize::MAX`.
    pub(super) fn place(&self, polynomial: usize) -> usize {
        self.places[polynomial]
    }

    /// Records the work that each step took in a replay, unless that is known already.
    pub(super) fn measured(&self, costs: Vec<usize>) {
        self.costs.get_or_init(|| costs);
    }

    /// For each step, the number of known elements from which on it is passed over.
    pub(super) fn horizons(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().map(|step| step.horizon)
    }

    /// The work of a replay for rising numbers of known elements, from 0 on. It is known once a replay has taken every step.
    pub fn works(&self) -> Option<impl Iterator<Item = (usize, usize)> + use<>> {
        let mut steps = Vec::from_iter(self.horizons().zip(self.costs.get()?.iter().copied()).chain([(0, 0)]));
        tick(4 * steps.len());
        steps.sort_unstable();
        let mut left: usize = steps.iter().map(|(_, work)| work).sum();
        Some(steps.into_iter().map(move |(horizon, work)| {
            left -= work;
            (horizon, left)
        }))
    }

    /// The work that goes into leading monomials outside the basis, on the way to the first `known` elements.
    pub fn detour(&self, known: usize) -> usize {
        let steps = self.steps.iter().zip(self.costs.get().into_iter().flatten());
        let needed = steps.filter(|(step, _)| step.first_lead < known && step.horizon > known);
        needed.map(|(step, &work)| step.detour * work as f64).sum::<f64>() as usize
    }
}
