//! Intervals of a line that are dealt with, and what must stay true for them to cover it as the line moves.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::line::Root;
use super::projection::{Factor, Projection};
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::tick;

/// A root on the line, with the factor that it belongs to.
#[derive(Clone)]
pub struct Section {
    pub root: Root,
    pub factor: Factor,
}

/// The stretch around a sample in which no factor of a reason vanishes.
pub struct Interval {
    /// The nearest root of each factor on either side, nearest first.
    below: Vec<Section>,
    above: Vec<Section>,
    /// The factors, of this level and lower ones.
    reason: BTreeSet<Factor>,
}

impl Interval {
    pub fn new(mut below: Vec<Section>, mut above: Vec<Section>, reason: BTreeSet<Factor>) -> Interval {
        below.order_by(|a, b| b.root.compare(&a.root));
        above.order_by(|a, b| a.root.compare(&b.root));
        Interval { below, above, reason }
    }

    fn start(&self) -> Option<&Root> {
        self.below.first().map(|section| &section.root)
    }

    fn end(&self) -> Option<&Root> {
        self.above.first().map(|section| &section.root)
    }

    /// Whether it leaves no gap after a point, or after the start of the line.
    fn starts_by(&self, point: Option<&Root>) -> bool {
        match (self.start(), point) {
            (None, _) => true,
            (Some(_), None) => false,
            (Some(start), Some(point)) => start.compare(point).is_le(),
        }
    }

    fn compare_ends(&self, other: &Interval) -> Ordering {
        match (self.end(), other.end()) {
            (Some(own), Some(theirs)) => own.compare(theirs),
            (own, theirs) => own.is_none().cmp(&theirs.is_none()),
        }
    }
}

/// Intervals in the order of their starts.
#[derive(Default)]
pub struct Cover(Vec<Interval>);

/// What is left of a line.
pub enum Progress<'a> {
    /// The first stretch that no interval meets.
    Gap(Option<&'a Root>, Option<&'a Root>),
    /// As few intervals as cover all of it but their ends, from left to right.
    Covered(Vec<&'a Interval>),
}

impl Cover {
    pub fn insert(&mut self, interval: Interval) {
        let place = self.0.partition_point(|other| other.starts_by(interval.start()));
        self.0.insert(place, interval);
    }

    pub fn progress(&self) -> Progress<'_> {
        tick(self.0.len());
        let (mut chain, mut rest): (Vec<&Interval>, _) = (Vec::new(), &self.0[..]);
        loop {
            let reached = chain.last().and_then(|last| last.end());
            let (joining, later) = rest.split_at(rest.iter().take_while(|next| next.starts_by(reached)).count());
            let longest = joining.iter().max_by(|a, b| a.compare_ends(b));
            let Some(next) = longest.filter(|next| chain.last().is_none_or(|last| next.compare_ends(last).is_gt()))
            else {
                return Progress::Gap(reached, later.first().and_then(Interval::start));
            };
            chain.push(next);
            if next.end().is_none() {
                return Progress::Covered(chain);
            }
            rest = later;
        }
    }
}

/// The factors below `level` such that, while none vanishes, the `chain` goes on covering its line and each of its
/// intervals stays free of its reason's roots.
pub fn reason_below(projection: &mut Projection, level: usize, chain: &[&Interval]) -> BTreeSet<Factor> {
    let factors: BTreeSet<Factor> = chain.iter().flat_map(|interval| &interval.reason).copied().collect();
    let mut reason = BTreeSet::new();
    for factor in factors {
        if factor.level < level {
            reason.insert(factor);
        } else {
            reason.extend(projection.leading_factors(factor).iter());
            reason.extend(projection.discriminant(factor).iter());
        }
    }
    let cost = |pairs: &BTreeSet<[Factor; 2]>| {
        pairs
            .iter()
            .map(|&[f, g]| projection.weight(f).saturating_mul(projection.weight(g)))
            .fold(0, u64::saturating_add)
    };
    for pair in std::cmp::min_by_key(pairs_at_ends(chain), pairs_in_order(chain), cost) {
        reason.extend(projection.resultant(pair).iter());
    }
    reason
}

/// The factors of sections that must not cross, other than two of one factor.
fn distinct<'a>(pairs: impl Iterator<Item = (&'a Section, &'a Section)>) -> BTreeSet<[Factor; 2]> {
    let pairs = pairs.map(|(a, b)| [a.factor.min(b.factor), a.factor.max(b.factor)]);
    pairs.filter(|[f, g]| f != g).collect()
}

/// It is enough that no root passes an end of its interval, and that neighbouring intervals go on overlapping.
fn pairs_at_ends(chain: &[&Interval]) -> BTreeSet<[Factor; 2]> {
    let sides = chain.iter().flat_map(|interval| [&interval.below, &interval.above]);
    let outside = sides.flat_map(|side| side.iter().skip(1).map(|further| (&side[0], further)));
    let across = chain.iter().filter_map(|interval| interval.below.first().zip(interval.above.first()));
    let overlaps = chain.windows(2).filter_map(|pair| pair[0].above.first().zip(pair[1].below.first()));
    distinct(outside.chain(across).chain(overlaps))
}

/// It is also enough that all these roots keep their order, which asks less when the intervals share their factors.
fn pairs_in_order(chain: &[&Interval]) -> BTreeSet<[Factor; 2]> {
    let mut sections: Vec<&Section> =
        chain.iter().flat_map(|interval| interval.below.iter().chain(&interval.above)).collect();
    sections.order_by(|a, b| a.root.compare(&b.root));
    distinct(sections.windows(2).map(|pair| (pair[0], pair[1])))
}
