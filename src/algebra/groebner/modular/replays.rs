//! The cheapest way to the residues that a lift still lacks, given the elements of the basis that it has.
//!
//! Those elements can stand in for the steps that made them, or start a [`Shortcut`]. Which are known when an image is
//! made depends on the number of threads, so an estimate of its work is counted instead.

use super::Images;
use crate::algebra::arith::WordField;
use crate::algebra::groebner::f4::Shortcut;
use crate::algebra::lifting::{Image, Lifted, Source};
use crate::algebra::runtime;

pub struct Replays<'a> {
    images: &'a Images<'a>,
    shortcut: Option<Shortcut>,
    /// How many elements were known when a shortcut was last looked for.
    tried: usize,
}

#[derive(Clone, Copy, Default)]
struct Way {
    /// How many elements it starts from.
    known: usize,
    is_short: bool,
    work: usize,
}

impl Source<()> for Replays<'_> {
    fn wave(&mut self, fields: &[WordField], found: &Lifted) -> Vec<Image<()>> {
        runtime::uncounted(|| {
            let way = self.choose(fields[0], found);
            let image = |&field: &WordField| runtime::speculate(|| Some(((), self.image(field, found, way)?)));
            let images = runtime::parallel_map(fields, image);
            // The prime at which the shortcut was learnt may have been the unlucky one.
            self.shortcut.take_if(|_| way.is_short && images.iter().any(|(image, _)| image.is_none()));
            images
        })
    }

    fn price(&self, work: usize, found: &Lifted) -> usize {
        let Some(way) = self.plain_way(found) else { return work };
        way.work - self.spared(way, found).unwrap_or(0)
    }
}

impl<'a> Replays<'a> {
    pub fn new(images: &'a Images<'a>) -> Replays<'a> {
        Replays { images, shortcut: None, tried: 0 }
    }

    fn image(&self, field: WordField, found: &Lifted, way: Way) -> Option<Vec<u32>> {
        let (generators, known) = (self.images.generators(field)?, self.tails(field, found, way.known)?);
        match self.shortcut.as_ref().filter(|_| way.is_short) {
            Some(shortcut) => shortcut.replay(field, &generators, &known),
            None => self.images.trace.replay_after(field, &generators, &known),
        }
    }

    /// How many elements have all their values.
    fn known(&self, found: &Lifted) -> usize {
        self.images.trace.starts().partition_point(|&start| start <= found.len()) - 1
    }

    /// Those of the first `count` elements, modulo a prime.
    fn tails(&self, field: WordField, found: &Lifted, count: usize) -> Option<Vec<Vec<u32>>> {
        found.residues(field, &self.images.trace.starts()[..=count])
    }

    fn tails_work(&self, found: &Lifted, count: usize) -> usize {
        found.residue_work(self.images.trace.starts()[count])
    }

    /// The cheapest way along the first trace, once its work has been measured. Long numbers are dearer to reduce than to
    /// compute afresh, so it may not use all that are known.
    fn plain_way(&self, found: &Lifted) -> Option<Way> {
        let (works, most) = (self.images.trace.uses.works()?, self.known(found));
        let way = |(known, work)| Way { known, is_short: false, work: work + self.tails_work(found, known) };
        works.take_while(|&(known, _)| known <= most).map(way).min_by_key(|way| way.work)
    }

    fn short_way(&self, found: &Lifted) -> Option<Way> {
        let shortcut = self.shortcut.as_ref()?;
        let work = shortcut.uses().works()?.next()?.1 + self.tails_work(found, shortcut.known);
        Some(Way { known: shortcut.known, is_short: true, work })
    }

    /// How much of a way's work a new shortcut should spare, if that is most of it.
    fn spared(&self, way: Way, found: &Lifted) -> Option<usize> {
        let known = self.known(found);
        let detour = match self.shortcut.as_ref().filter(|_| way.is_short) {
            Some(shortcut) => shortcut.uses().detour(known - way.known),
            None => self.images.trace.uses.detour(known),
        };
        let spared = detour.checked_sub(self.tails_work(found, known))?.min(way.work);
        (3 * spared > 2 * way.work).then_some(spared)
    }

    /// A look for a shortcut may cost two replays, and the next one waits for twice as many elements.
    fn choose(&mut self, field: WordField, found: &Lifted) -> Way {
        let ways = [self.plain_way(found), self.short_way(found)].into_iter().flatten();
        let (way, known) = (ways.min_by_key(|way| way.work).unwrap_or_default(), self.known(found));
        if known <= 2 * self.tried || self.spared(way, found).is_none() {
            return way;
        }
        self.tried = known;
        let Images { ring, trace, .. } = self.images;
        let learn = || {
            let (generators, tails) = (self.images.generators(field)?, self.tails(field, found, known)?);
            Shortcut::learn(trace, &ring.with_field(field), &generators, &tails)
        };
        let Some(shortcut) = runtime::attempt(2 * way.work as u64, learn).flatten() else { return way };
        self.shortcut = Some(shortcut);
        Way { known, is_short: true, work: 0 }
    }
}
