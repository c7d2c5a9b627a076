//! The echelon form without reducing most of the targets, which would reduce to zero.
//!
//! A target is *useful* if it is outside the span of the reducers and the earlier targets. In order of their leads, the
//! useful targets come in runs with long gaps. A run is simply reduced. In a gap, [`Probe`]s pick the next targets with
//! independent sketches, which are certainly useful, and pass over the others.
//!
//! The sketch of a useful target is uniformly random. So with `k` forms and `j` picks so far, it is passed over with a
//! chance of `p^-(k - j)`. The sum of those exponents is the *evidence* against a target, which is dropped only once
//! there is enough.
//!
//! Unless the degree falls, the terms of the highest degree tell which targets are useful, and those terms are few. So
//! a first pass probes them alone. It drops nothing. What is left is then found by reducing random [`Combinations`] of
//! the targets that it passed over, until enough of those give nothing new. A run that records needs the useful targets
//! themselves, so it probes a second time instead.

use super::combination::{COMBINATION, Combinations};
use super::echelon::Layer;
use super::probe::{Floor, Probe};
use super::{Echelon, LinearAlgebra, Method, PARALLEL_ENTRIES};
use crate::algebra::arith::kernel::Lane;
use crate::algebra::groebner::f4::matrix::Matrix;
use crate::algebra::linalg::IncrementalEchelon;
use crate::algebra::{Random, runtime};

/// A useful target is dropped with a chance under 2^-80. The two further bits are for combinations, where the chance that
/// `k` of them have a rank of `r` and yet do not span is under `4 p^-(k - r)`.
const SAFETY_BITS: u32 = 82;
/// A run that records takes two blocks at a time in a matrix with this many entries.
const LARGE_RECORD: usize = 1 << 18;
/// The most blocks of forms that are used together.
const MOST_PROBES: usize = 8;

impl<L: Lane> LinearAlgebra<L> {
    /// The evidence that is enough to drop a target.
    fn enough_evidence(&self) -> usize {
        SAFETY_BITS.div_ceil(self.modulus.field().prime().ilog2()) as usize
    }

    /// The echelon form of all the targets, which has no more rows than `most`. If it finds fewer, it may have missed some.
    ///
    /// Which targets are listed as useful depends on how many blocks are taken at a time, so in a run that records them
    /// this is not left to the number of threads.
    pub fn sieved_echelon(&self, matrix: &Matrix, most: usize, method: &mut Method) -> Echelon<L::Entry> {
        let (records, combined_rows) = (method.records, &mut method.combined_rows);
        let (random, row_work) = (Random::new(method.random.word()), row_work::<L>(matrix));
        runtime::tick(row_work * 2 * L::PER_LINE);
        let wave = match records {
            true => (1 + matrix.targets.len() / 1500).max(if matrix.entries < LARGE_RECORD { 1 } else { 2 }),
            false if matrix.entries < PARALLEL_ENTRIES => 1,
            false => runtime::threads(),
        };
        let (layers, useful, pending, block_work) = Default::default();
        let mut sieve = Sieve {
            algebra: self,
            matrix,
            most,
            random,
            records,
            combined_rows,
            layers,
            useful,
            pending,
            wave,
            row_work,
            block_work,
        };
        sieve.pending.extend(matrix.targets_by_lead().into_iter().rev().map(|target| (target, 0)));
        let has_lower_degrees = matrix.top != [0, matrix.free];
        let floors = &[Floor::lowest, Floor::highest][..1 + usize::from(has_lower_degrees)];
        let is_large = matrix.entries >= PARALLEL_ENTRIES;
        match &runtime::parallel_map_if(is_large, floors, |floor| floor(matrix).measured(matrix))[..] {
            [lowest, highest] if 2 * highest.work_to(matrix.width()) < lowest.work_to(matrix.width()) => {
                let passed = sieve.pass(highest, f64::INFINITY);
                if records {
                    sieve.pending = passed.into_iter().rev().map(|target| (target, 0)).collect();
                    sieve.pass(lowest, f64::INFINITY);
                }
            }
            floors => drop(sieve.pass(&floors[0], 1.0)),
        }
        let Sieve { layers, useful, .. } = sieve;
        runtime::tick(useful.len().pow(2) * (1 + matrix.free / L::PER_LINE / 6));
        runtime::uncounted(|| self.finish(matrix.free, layers, useful))
    }

    /// The echelon form of the `useful` targets, unless probes show that they do not span the others.
    pub fn spanning_echelon(&self, matrix: &Matrix, useful: &[u32], random: &mut Random) -> Option<Echelon<L::Entry>> {
        let (layers, useful) = self.layers(matrix, useful);
        let mut is_other = vec![true; matrix.targets.len()];
        useful.iter().for_each(|&target| is_other[target as usize] = false);
        let others = Vec::from_iter((0..).zip(is_other).filter_map(|(target, other)| other.then_some(target)));
        let rounds = if others.is_empty() { 0 } else { self.enough_evidence().div_ceil(L::PER_LINE) };
        let spans = (0..rounds).all(|_| {
            let (block, random) = (self.take_block(), Random::new(random.word()));
            let floor = Floor::lowest(matrix);
            let mut probe = Probe::new(block, matrix, &self.coefficients, &layers, &floor, L::PER_LINE, random);
            let sketches = probe.sketches(&others);
            self.return_block(probe.finish());
            sketches.iter().all(|&value| value == 0)
        });
        spans.then(|| self.finish(matrix.free, layers, useful))
    }
}

struct Sieve<'a, L: Lane> {
    algebra: &'a LinearAlgebra<L>,
    matrix: &'a Matrix,
    /// The most rows that there can be.
    most: usize,
    random: Random,
    records: bool,
    /// See [`Method::combined_rows`].
    combined_rows: &'a mut usize,
    layers: Vec<Layer<L::Entry>>,
    useful: Vec<u32>,
    /// The targets that are still in question, last first, each with the evidence against it.
    pending: Vec<(u32, usize)>,
    /// How many blocks are taken at a time.
    wave: usize,
    /// The work that is counted for each useful target.
    row_work: usize,
    /// The work that the last block took.
    block_work: usize,
}

impl<L: Lane> Sieve<'_, L> {
    /// Goes through the pending targets, and returns those that it has passed over. One in `rarity` is expected to be
    /// useful at first.
    fn pass(&mut self, floor: &Floor, mut rarity: f64) -> Vec<u32> {
        let (matrix, mut passed) = (self.matrix, Vec::new());
        let (wave, rows) = (self.wave, self.algebra.block_rows(matrix));
        while let Some(&(next, _)) = self.pending.last().filter(|_| self.useful.len() < self.most) {
            let (known, waiting) = (self.useful.len(), self.pending.len());
            // One line of forms is enough to confirm what a first pass has found, or to find the last few rows.
            let confirms = rarity.is_infinite() && floor.is_lowest() && known > 0;
            let wanted = if confirms { 1 } else { self.most - known };
            let forms = wanted + if floor.is_lowest() { self.algebra.enough_evidence() } else { 0 };
            let lanes = if forms <= L::PER_LINE { L::PER_LINE } else { rows };
            // A probe pays if it costs less than the blocks that would reduce to zero without it.
            let probe_work = floor.work_to(matrix.reach(&matrix.targets[next as usize])) * lanes / L::PER_LINE;
            let wasted_blocks = f64::min(rarity - 1.0, waiting as f64 / rows as f64);
            let is_probed = rarity.is_infinite() || self.block_work as f64 * wasted_blocks > probe_work as f64;
            let blocks = if confirms { 1 } else { wave.min(MOST_PROBES).min(forms.div_ceil(lanes)) };
            runtime::uncounted(|| {
                let targets = if is_probed {
                    self.pick(floor, blocks, lanes, &mut passed)
                } else {
                    self.pending.drain(waiting.saturating_sub(wave * rows)..).rev().map(|(target, _)| target).collect()
                };
                if self.pending.is_empty() && !floor.is_lowest() && !self.records {
                    self.reduce_with_combinations(targets, &passed);
                } else {
                    self.reduce(&targets, &Combinations::default());
                }
            });
            let (gained, met) = (self.useful.len() - known, waiting - self.pending.len());
            rarity = match gained {
                // The probe ran out of targets before it had its fill.
                _ if is_probed && gained < blocks * lanes => f64::INFINITY,
                0 => f64::max(2.0 * rarity, rows as f64),
                // A short run after a gap is soon over.
                _ if is_probed && rarity.is_finite() => rarity.sqrt().max(met as f64 / gained as f64),
                _ => met as f64 / gained as f64,
            };
            runtime::tick(self.row_work * gained);
        }
        passed
    }

    /// Reduces the last `picks` of a first pass, and with them combinations of the targets that it `passed` over.
    fn reduce_with_combinations(&mut self, mut picks: Vec<u32>, passed: &[u32]) {
        let (enough, mut expected) = (self.algebra.enough_evidence(), *self.combined_rows);
        if self.useful.len() + picks.len() >= self.most || passed.is_empty() {
            self.reduce(&std::mem::take(&mut picks), &Combinations::default());
        }
        *self.combined_rows = 0;
        while self.useful.len() < self.most && !passed.is_empty() {
            // Lanes that would stay empty take combinations too.
            let widest = self.wave * self.algebra.block_rows(self.matrix) + 2 * enough;
            let lanes = (picks.len() + widest.min(expected + enough)).next_multiple_of(L::PER_LINE);
            let (count, known) = (lanes - picks.len(), self.useful.len());
            if passed.len() <= count {
                return self.reduce(&[&picks, passed].concat(), &Combinations::default());
            }
            picks.resize(lanes, COMBINATION);
            let combinations = Combinations::new(self.matrix, passed, &mut self.random);
            self.reduce(&std::mem::take(&mut picks), &combinations);
            let gained = self.useful[known..].iter().filter(|&&target| target == COMBINATION).count();
            *self.combined_rows += gained;
            if count - gained >= enough {
                return;
            }
            expected = *self.combined_rows;
        }
    }

    /// Reduces some targets, and adds what is left of them to the echelon form.
    fn reduce(&mut self, targets: &[u32], combinations: &Combinations) {
        if targets.is_empty() {
            return;
        }
        let rows = self.algebra.block_rows(self.matrix);
        // Narrow blocks cost more in all, but they keep the threads busy when the targets are few.
        let are_few = !self.records && targets.len() <= self.wave * L::PER_LINE;
        let blocks = LinearAlgebra::<L>::cut(targets, if are_few { L::PER_LINE } else { rows });
        let start = runtime::work_done();
        self.algebra.absorb(self.matrix, &blocks, combinations, &mut self.layers, &mut self.useful);
        self.block_work = (runtime::work_done() - start) as usize / targets.len().div_ceil(rows);
    }

    /// Probes with so many `blocks` of so many `lanes`, and picks the next targets with independent sketches, up to one
    /// for each form. The targets in between go to `passed`, or stay pending if the evidence against them is not enough.
    fn pick(&mut self, floor: &Floor, blocks: usize, lanes: usize, passed: &mut Vec<u32>) -> Vec<u32> {
        let Sieve { algebra, matrix, random, layers, pending, .. } = self;
        let (forms, enough) = (blocks * lanes, if floor.is_lowest() { algebra.enough_evidence() } else { 0 });
        let field = *algebra.modulus.field();
        let mut picks = IncrementalEchelon::new(&field, forms);
        let mut probes = runtime::parallel_map(Vec::from_iter((0..blocks).map(|_| random.word())), |seed| {
            Probe::new(algebra.take_block(), matrix, &algebra.coefficients, layers, floor, lanes, Random::new(seed))
        });
        let (mut picked, mut doubted, mut sketch) = (Vec::new(), Vec::new(), Vec::new());
        let mut met = 0;
        while picked.len() < forms && !pending.is_empty() {
            let count = (2 * forms).max(met / 2);
            let targets = Vec::from_iter(pending.iter().rev().take(count).map(|&(target, _)| target));
            let parts = runtime::parallel_map(&mut probes, |probe| probe.sketches(&targets));
            for place in 0..targets.len() {
                let Some((target, evidence)) = pending.pop_if(|_| picked.len() < forms) else { break };
                sketch.clear();
                parts.iter().for_each(|part| sketch.extend(&part[place * lanes..][..lanes]));
                if picks.insert(&sketch) {
                    picked.push(target);
                } else if evidence + forms - picked.len() < enough {
                    doubted.push((target, evidence + forms - picked.len()));
                } else {
                    passed.push(target);
                }
            }
            met += count;
        }
        runtime::parallel_map(probes, |probe| algebra.return_block(probe.finish()));
        pending.extend(doubted.into_iter().rev());
        picked
    }
}

/// An estimate of the work for each useful target, which unlike the true work does not depend on the threads. Sparse
/// targets meet few of the reducers.
fn row_work<L: Lane>(matrix: &Matrix) -> usize {
    let entries: usize = matrix.targets.iter().map(|row| 1 + row.length as usize).sum();
    let share = (4.0 * entries as f64 / (1 + matrix.targets.len() * matrix.free) as f64).clamp(0.1, 1.0);
    1 + (matrix.entries as f64 * share) as usize / L::PER_LINE / 6
}
