//! How the number of real solutions depends on the parameters.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::branch::{evaluate, specialise};
use super::cells::OpenSet;
use super::family::{Family, Fibre};
use super::line::{self, Root};
use super::race_with;
use crate::algebra::arith::OrderBy;
use crate::algebra::fields::factor;
use crate::algebra::runtime::tick;
use crate::algebra::solve::{Algebraic, Condition, Relation, System, real_points};
use crate::algebra::{Coefficients, Domain, Integer, MathResult, Poly, PolyRing, Random, Rational};

/// The work that the search through all cells gets for each unit that random samples get.
const CELLS_SHARE: u64 = 7;
/// The most random samples that are drawn.
const SAMPLES: u64 = 20_000;

/// Counts, each with a value of the parameters near which it holds.
type Witnesses = BTreeMap<usize, Vec<Rational>>;

/// The real solutions of a system over `QQ(parameters)`, as the parameters move.
pub struct RootCounts {
    system: System,
    family: Family,
}

/// A line cut into intervals, with one more count than there are breaks.
pub struct Regions {
    pub breaks: Vec<Algebraic>,
    pub counts: Vec<usize>,
}

impl RootCounts {
    /// An error unless, for general parameters, finitely many complex solutions annul no strict condition.
    pub fn new(system: &System) -> MathResult<RootCounts> {
        let family = Family::new(system)
            .or_else(|_| Family::new(&System { equations: system.saturated(), ..system.clone() }))?;
        Ok(RootCounts { system: system.clone(), family })
    }

    /// The polynomials in the parameters.
    pub fn parameters(&self) -> &PolyRing {
        self.family.parameters()
    }

    /// Distinct irreducible polynomials in the parameters, off whose zeros the count is locally constant.
    pub fn border(&self) -> Vec<Poly> {
        let mut border = Vec::new();
        for (f, _) in self.family.border().into_iter().flat_map(|f| factor::factor(self.parameters(), f).factors) {
            if !border.contains(&f) {
                border.push(f);
            }
        }
        border
    }

    /// The count around a point that is off the [`border`](Self::border).
    pub fn count_near(&self, point: &[Rational]) -> usize {
        if self.family.admits(point) { self.family.fibre(point).count } else { 0 }
    }

    /// The intervals of a single parameter. Neighbours have different counts.
    pub fn regions(&self) -> Regions {
        let (ring, border) = (self.parameters(), self.border());
        let mut cuts: Vec<(Root, &Poly, usize)> = Vec::new();
        for f in &border {
            let (dense, _) = ring.field().to_integers(ring.to_dense(f, 0).iter()).expect("the field is QQ");
            cuts.extend(line::roots(&dense).into_iter().enumerate().map(|(place, root)| (root, f, place)));
        }
        cuts.order_by(|a, b| a.0.compare(&b.0));
        let cut = |place: usize| cuts.get(place).map(|(root, ..)| root);
        let count_before =
            |place: usize| self.count_near(&[line::between(place.checked_sub(1).and_then(cut), cut(place), |_| true)]);
        let mut regions = Regions { breaks: Vec::new(), counts: vec![count_before(0)] };
        for (before, &(_, f, place)) in cuts.iter().enumerate() {
            let count = count_before(before + 1);
            if regions.counts.last() != Some(&count) {
                let roots = real_points(ring, std::slice::from_ref(f)).expect("the polynomial is not zero");
                regions.breaks.extend(roots[place].coordinates());
                regions.counts.push(count);
            }
        }
        regions
    }

    /// Each count that holds on an open set, with a point of that set at which it holds.
    pub fn counts(&self) -> Witnesses {
        let mut found = race_with(CELLS_SHARE, || self.by_cells(), || self.by_sampling());
        if !found.contains_key(&0) {
            found.extend(self.excluded_point().map(|point| (0, point)));
        }
        found.into_iter().map(|(count, point)| (count, self.witness_near(&point, count))).collect()
    }

    fn by_cells(&self) -> Witnesses {
        let mut found = Witnesses::new();
        self.family.explore(|sample, fibre| self.record(&mut found, sample, fibre));
        found
    }

    /// Random points, with coordinates of very different sizes, settle the question if they show every conceivable count.
    fn by_sampling(&self) -> Option<Witnesses> {
        let (mut found, mut random) = (Witnesses::new(), Random::from_input(&self.system.equations));
        for round in 0..SAMPLES {
            tick(100 * self.parameters().width());
            let coordinate = |_| {
                let [above, below] = [(); 2].map(|()| 2 << random.below(1 + round % 12));
                Rational::new(random.between(-above, above).into(), random.between(1, below).into())
            };
            let sample: Vec<Rational> = (0..self.parameters().width()).map(coordinate).collect();
            if self.family.admits(&sample) && self.record(&mut found, &sample, &self.family.fibre(&sample)).is_break() {
                return Some(found);
            }
        }
        None
    }

    /// Keeps the simplest witness of each count, and breaks off once no other count is conceivable.
    fn record(&self, found: &mut Witnesses, sample: &[Rational], fibre: &Fibre) -> ControlFlow<()> {
        let is_simpler = found.get(&fibre.count).is_none_or(|known| height(sample) < height(known));
        if is_simpler && self.family.is_general(sample, fibre) {
            found.insert(fibre.count, sample.to_vec());
        }
        let is_complete = self.family.conceivable_counts().all(|count| found.contains_key(&count));
        if is_complete { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// A point around which a condition on the parameters alone fails.
    fn excluded_point(&self) -> Option<Vec<Rational>> {
        let ring = self.parameters();
        let mut inequalities = self.family.restrictions().iter().filter(|it| it.relation != Relation::NonZero);
        inequalities.find_map(|condition| {
            let conditions = [Condition::new(ring.neg(&condition.polynomial), Relation::Positive)];
            OpenSet { variables: ring.width(), conditions: &conditions, expected: &[] }.point()
        })
    }

    /// The count holds almost everywhere near `point`. This is a point where the system itself, specialised, has it.
    fn witness_near(&self, point: &[Rational], count: usize) -> Vec<Rational> {
        let (mut candidate, mut random) = (point.to_vec(), Random::from_input(&point));
        let mut scale = Integer::ONE;
        while self.count_exactly_at(&candidate) != Some(count) {
            scale = scale * Integer::from(10);
            let step = |x: &Rational| x + &Rational::new(random.between(-9, 9).into(), scale.clone());
            candidate = point.iter().map(step).collect();
        }
        candidate
    }

    fn count_exactly_at(&self, point: &[Rational]) -> Option<usize> {
        let System { ring, equations, conditions } = &self.system;
        let coefficients =
            equations.iter().chain(conditions.iter().map(|it| &it.polynomial)).flat_map(Poly::coefficients);
        if coefficients.into_iter().any(|c| evaluate(&c.fraction().denominator, point).is_zero()) {
            return None;
        }
        let ring = ring.with_field(Coefficients::Rationals);
        let special = self.system.map(&ring, |f| specialise(&ring, f, point).expect("the point is no pole"));
        special.real_points_if_finite().map(|points| points.len())
    }
}

fn height(point: &[Rational]) -> u64 {
    point.iter().map(|x| x.numerator().bits() + x.denominator().bits()).sum()
}
