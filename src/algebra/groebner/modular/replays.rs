//! Replays of a trace that start from the basis elements that have already been lifted.
//!
//! The smallest elements have the shortest coefficients, so they are lifted first. At later primes they can be reduced
//! in place of repeating the steps that made them, or they can start a [`Shortcut`]. Which elements are known when an
//! image is made depends on the number of threads, so an estimate of its work is counted in place of the work itself.
//!
//! Shortcuts make cyclic-8 over `QQ` twice as fast. Passing over steps spares an eighth of the work on katsura-10.

use super::Traced;
use crate::algebra::arith::WordField;
use crate::algebra::groebner::f4::Shortcut;
use crate::algebra::lifting::{Confirmation, Image, Lifted, Method};
use crate::algebra::runtime::{attempt, uncounted};

pub struct Replays<'a> {
    pub traced: Traced<'a>,
    /// The plan for the present wave of primes.
    plan: Plan,
    shortcut: Option<Shortcut>,
    /// How many elements were known when a shortcut was last looked for.
    tried: usize,
}

/// How to make an image.
#[derive(Clone, Copy, Default)]
struct Plan {
    /// How many lifted elements it starts from.
    known: usize,
    takes_shortcut: bool,
    work: usize,
}

impl Method for Replays<'_> {
    type Shape = ();

    fn image(&self, field: WordField, found: &Lifted) -> Option<Image<()>> {
        uncounted(|| {
            let (generators, known) = (self.traced.generators(field)?, self.tails(field, found, self.plan.known)?);
            // If the shortcut fails, the prime at which it was learnt may have been the unlucky one.
            let shortcut = self.shortcut.as_ref().filter(|_| self.plan.takes_shortcut);
            let residues = shortcut.and_then(|shortcut| shortcut.replay(field, &generators, &known));
            Some(((), residues.or_else(|| self.traced.trace.replay_after(field, &generators, &known))?))
        })
    }

    fn confirm(&self, field: WordField) -> Confirmation<()> {
        self.traced.confirm(field, |residues| Some(((), residues)))
    }

    fn prepare(&mut self, field: WordField, found: &Lifted) {
        self.plan = uncounted(|| self.choose(field, found));
    }

    fn estimate(&self, found: &Lifted) -> usize {
        self.along_trace(found).map_or(0, |plan| plan.work - self.spared(plan, found).unwrap_or(0))
    }
}

impl<'a> Replays<'a> {
    pub fn new(traced: Traced<'a>) -> Replays<'a> {
        Replays { traced, plan: Plan::default(), shortcut: None, tried: 0 }
    }

    /// How many basis elements have been lifted in full.
    fn known(&self, found: &Lifted) -> usize {
        self.traced.trace.starts().partition_point(|&start| start <= found.len()) - 1
    }

    /// The tail coefficients of the first `count` basis elements, reduced modulo a prime.
    fn tails(&self, field: WordField, found: &Lifted, count: usize) -> Option<Vec<Vec<u32>>> {
        found.residues(field, &self.traced.trace.starts()[..=count])
    }

    fn tails_work(&self, found: &Lifted, count: usize) -> usize {
        found.residue_work(self.traced.trace.starts()[count])
    }

    /// The cheapest plan along the first trace, once its work has been measured. Long numbers are dearer to reduce than to
    /// compute afresh, so it may not use all that are known.
    fn along_trace(&self, found: &Lifted) -> Option<Plan> {
        let (works, most) = (self.traced.trace.uses.works()?, self.known(found));
        let plan = |(known, work)| Plan { known, takes_shortcut: false, work: work + self.tails_work(found, known) };
        works.take_while(|&(known, _)| known <= most).map(plan).min_by_key(|plan| plan.work)
    }

    fn along_shortcut(&self, found: &Lifted) -> Option<Plan> {
        let shortcut = self.shortcut.as_ref()?;
        let work = shortcut.uses().works()?.next()?.1 + self.tails_work(found, shortcut.known);
        Some(Plan { known: shortcut.known, takes_shortcut: true, work })
    }

    /// How much of a plan's work a new shortcut should spare, if that is most of it.
    fn spared(&self, plan: Plan, found: &Lifted) -> Option<usize> {
        let known = self.known(found);
        let detour = match self.shortcut.as_ref().filter(|_| plan.takes_shortcut) {
            Some(shortcut) => shortcut.uses().detour(known - plan.known),
            None => self.traced.trace.uses.detour(known),
        };
        let spared = detour.checked_sub(self.tails_work(found, known))?.min(plan.work);
        (3 * spared > 2 * plan.work).then_some(spared)
    }

    /// A look for a shortcut may cost two replays, and the next one waits for twice as many elements.
    fn choose(&mut self, field: WordField, found: &Lifted) -> Plan {
        let plans = [self.along_trace(found), self.along_shortcut(found)].into_iter().flatten();
        let (plan, known) = (plans.min_by_key(|plan| plan.work).unwrap_or_default(), self.known(found));
        if known <= 2 * self.tried || self.spared(plan, found).is_none() {
            return plan;
        }
        self.tried = known;
        let Traced { ring, trace, .. } = &self.traced;
        let learn = || {
            let (generators, tails) = (self.traced.generators(field)?, self.tails(field, found, known)?);
            Shortcut::learn(trace, &ring.with_field(field), &generators, &tails)
        };
        let Some(shortcut) = attempt(2 * plan.work as u64, learn).flatten() else { return plan };
        self.shortcut = Some(shortcut);
        Plan { known, takes_shortcut: true, work: 0 }
    }
}
