//! The cheapest way to the residues that a lift still lacks, given the elements of the basis that it has.
//!
//! Those elements can stand in for the steps that made them, or start a [`Shortcut`]. Which are known at a prime depends
//! on the number of threads, so every image is counted at the price of the first.

use super::basis::Images;
use super::lifted::Lifted;
use crate::algebra::budget;
use crate::algebra::f4::Shortcut;
use crate::algebra::field::WordField;

pub struct Replays<'a> {
    images: &'a Images<'a>,
    price: Option<usize>,
    shortcut: Option<Shortcut>,
    /// How many elements were known when a shortcut was last looked for.
    tried: usize,
}

/// How many elements to start from, and whether by the shortcut.
#[derive(Clone, Copy, Default)]
struct Way {
    known: usize,
    is_short: bool,
}

impl<'a> Replays<'a> {
    pub fn new(images: &'a Images<'a>) -> Replays<'a> {
        Replays { images, price: None, shortcut: None, tried: 0 }
    }

    /// The images at these primes, each with the work to count for it.
    pub fn wave(&mut self, fields: &[WordField], found: &Lifted) -> Vec<(Option<((), Vec<u32>)>, usize)> {
        let images = budget::uncounted(|| {
            let way = self.choose(fields[0], found);
            let images = budget::parallel_map(fields, |&field| budget::speculate(|| self.image(field, found, way)));
            // The prime at which the shortcut was learnt may have been the unlucky one.
            self.shortcut.take_if(|_| way.is_short && images.iter().any(|(image, _)| image.is_none()));
            images
        });
        let priced = |(image, work): (Option<Vec<u32>>, usize)| {
            self.price = self.price.or(image.is_some().then_some(work));
            (image.map(|residues| ((), residues)), self.price.unwrap_or(work))
        };
        images.into_iter().map(priced).collect()
    }

    fn image(&self, field: WordField, found: &Lifted, way: Way) -> Option<Vec<u32>> {
        let (trace, generators) = (&self.images.trace, self.images.generators(field)?);
        let known = found.residues(field, &trace.starts()[..=way.known])?;
        match self.shortcut.as_ref().filter(|_| way.is_short) {
            Some(shortcut) => shortcut.replay(field, &generators, &known),
            None => trace.replay_after(field, &generators, &known),
        }
    }

    /// The cheapest way whose work has been measured, and that work.
    fn cheapest(&self, found: &Lifted, known: usize) -> Option<(Way, usize)> {
        let trace = &self.images.trace;
        let plain = |known| Some((Way { known, is_short: false }, trace.uses.work(known)?));
        let short = |cut: &Shortcut| Some((Way { known: cut.known, is_short: true }, cut.uses().work(0)?));
        let ways = trace.uses.horizons().chain([0]).filter(|&horizon| horizon <= known).filter_map(plain);
        let whole = |(way, work): (Way, usize)| (way, work + found.residue_work(trace.starts()[way.known]));
        ways.chain(self.shortcut.iter().filter_map(short)).map(whole).min_by_key(|&(_, work)| work)
    }

    /// Looks for a shortcut when one would spare most of the work. The next look waits for twice as many elements.
    fn choose(&mut self, field: WordField, found: &Lifted) -> Way {
        let trace = &self.images.trace;
        let known = trace.starts().partition_point(|&start| start <= found.len()) - 1;
        let Some((way, work)) = self.cheapest(found, known) else { return Way::default() };
        let detour = match self.shortcut.as_ref().filter(|_| way.is_short) {
            Some(shortcut) => shortcut.uses().detour(known - way.known),
            None => trace.uses.detour(known),
        };
        let spared = detour.saturating_sub(found.residue_work(trace.starts()[known]));
        if known <= 2 * self.tried || 3 * spared < 2 * work {
            return way;
        }
        self.tried = known;
        let Some(shortcut) = budget::attempt(2 * work as u64, || self.learn(field, found, known)).flatten() else {
            return way;
        };
        self.shortcut = Some(shortcut);
        Way { known, is_short: true }
    }

    fn learn(&self, field: WordField, found: &Lifted, known: usize) -> Option<Shortcut> {
        let Images { ring, trace, .. } = self.images;
        let known = found.residues(field, &trace.starts()[..=known])?;
        Shortcut::learn(trace, &ring.with_field(field), &self.images.generators(field)?, &known)
    }
}
