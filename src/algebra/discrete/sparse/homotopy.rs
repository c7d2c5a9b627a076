//! Mixed cells by tropical homotopy (Jensen, "Tropical homotopy continuation", 2016).
//!
//! Every point has a random lift. A *mixed cell* is an edge from each support, such that one linear function added to
//! the lifts makes each edge the lowest of its support. The determinants of the cells add up to the mixed volume.
//!
//! At first every support is the unit simplex, and there is one cell. Stage `k` enlarges the `k`-th simplex until it
//! holds the `k`-th true support, and then raises its lifts without end. Whenever a third point becomes as low as an
//! edge, the cell changes as in the simplex method. It may split in two, or merge with another, and then just one of the
//! two goes on. So the paths form a tree, and a cell that is rid of the simplex passes to the next stage.

use std::cmp::Ordering;
use std::ops::Range;

use crate::algebra::discrete::entry::{Entry, negate, overflow, unless_overflow, widening};
use crate::algebra::linalg::integral::{Vector, unit_vector};
use crate::algebra::runtime::{parallel_map, tick};
use crate::algebra::{Integer, Random};

/// The length of the lifts. Longer ones tie less often, and leave less of a machine word to the determinants.
const LIFT_BITS: u64 = 38;
/// How many cells are found before they are handed to threads.
const SUBTREES: usize = 256;
/// How many of the points before it are tried as the one that a point is computed from.
const NEIGHBOURS: usize = 64;

/// The mixed volume of `n` sets of lattice points in the positive orthant of dimension `n`, with at least two in each.
pub fn mixed_volume(supports: &[Vec<Vector>]) -> Integer {
    let with_lifts = |round: u64| {
        let (random, bits) = (Random::from_input(&(supports, round)), LIFT_BITS + 4 * round);
        widening(
            || Homotopy::<i64>::new(supports, random.clone(), bits).volume(),
            || Homotopy::<Integer>::new(supports, random.clone(), bits).volume(),
        )
    };
    (0..).find_map(|round| with_lifts(round).ok()).expect("some lifts are general")
}

/// Two points became lowest at once, so the lifts are not general.
struct Tie;

struct LiftedPoint<T> {
    /// The nonzero coordinates.
    coordinates: Vec<(usize, T)>,
    lift: T,
    /// An earlier point of the same support, or this one for the origin, and the nonzero coordinates of the step from
    /// there. Monomials have close neighbours, so a linear function is quickly evaluated at all of them this way.
    neighbour: usize,
    step: Vec<(usize, T)>,
}

/// The lifted points of one stage.
struct Stage<T> {
    points: Vec<LiftedPoint<T>>,
    /// The points of each support. Those of the stage's own are the true ones, followed by the enlarged simplex.
    supports: Vec<Range<usize>>,
    /// The points whose lifts rise.
    rising: Range<usize>,
    /// The side of the enlarged simplex.
    degree: T,
}

#[derive(Clone)]
struct Cell<T> {
    stage: usize,
    /// The two ends of each edge, by their places in its support.
    edges: Vec<[usize; 2]>,
    /// The determinant of the edges, made positive. Everything in `functions` is multiplied by it.
    volume: T,
    /// For each edge, the linear function that is 1 on it and 0 on the others. Then the function that levels all edges
    /// before the simplex has risen.
    functions: Vec<T>,
}

struct Homotopy<T> {
    dimension: usize,
    stages: Vec<Stage<T>>,
}

impl<T: Entry> Homotopy<T> {
    fn new(supports: &[Vec<Vector>], mut random: Random, bits: u64) -> Homotopy<T> {
        let dimension = supports.len();
        let mut lift = || {
            let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
            (&Integer::from_limbs(&words) >> (64 * words.len() as u64 - bits)) + Integer::ONE
        };
        let mut corner = |k: usize, j: usize| match j.checked_sub(1) {
            None => (vec![Integer::ZERO; dimension], Integer::ZERO),
            Some(axis) => (unit_vector(dimension, axis), if axis == k { Integer::ZERO } else { lift() }),
        };
        let simplices: Vec<Vec<_>> = (0..dimension).map(|k| (0..=dimension).map(|j| corner(k, j)).collect()).collect();
        let lifted: Vec<Vec<_>> =
            supports.iter().map(|set| set.iter().map(|p| (p.clone(), lift())).collect()).collect();
        let stages = (0..dimension).map(|k| Stage::new(&lifted[..=k], &simplices[k..])).collect();
        Homotopy { dimension, stages }
    }

    fn volume(&self) -> Result<Integer, Tie> {
        let n = self.dimension;
        let functions = (0..=n).flat_map(|i| (0..n).map(move |j| if i == j { T::ONE } else { T::ZERO })).collect();
        let mut first = Cell { stage: 0, edges: (1..=n).map(|k| [0, k]).collect(), volume: T::ONE, functions };
        self.enlarge_simplex(&mut first);
        let (mut cells, mut total, mut values) = (vec![first], Integer::ZERO, Vec::new());
        while (1..SUBTREES).contains(&cells.len()) {
            for cell in std::mem::take(&mut cells) {
                self.advance(cell, &mut values, &mut cells, &mut total)?;
            }
        }
        let subtree = |cell: Cell<T>| {
            let (mut pending, mut total, mut values) = (vec![cell], Integer::ZERO, Vec::new());
            while let Some(cell) = pending.pop() {
                self.advance(cell, &mut values, &mut pending, &mut total)?;
            }
            Ok(total)
        };
        // An overflow does not stop the other subtrees, so that the work done does not depend on the threads.
        let parts = parallel_map(cells, |cell| unless_overflow(|| subtree(cell)));
        parts.into_iter().try_fold(total, |total, part| Ok(total + part.unwrap_or_else(|| overflow())?))
    }

    /// Starts the cell's stage, whose edge so far belongs to the unit simplex.
    fn enlarge_simplex(&self, cell: &mut Cell<T>) {
        let Some(stage) = self.stages.get(cell.stage) else { return };
        let offset = stage.rising.start - stage.supports[cell.stage].start;
        cell.edges[cell.stage] = cell.edges[cell.stage].map(|end| end + offset);
        cell.volume = cell.volume.times(&stage.degree);
        for (_, function) in cell.functions.chunks_mut(self.dimension).enumerate().filter(|(k, _)| *k != cell.stage) {
            function.iter_mut().for_each(|entry| *entry = entry.times(&stage.degree));
        }
    }

    /// Takes one step: adds the cell's successors to `next`, or its volume to `total` if it is past the last stage.
    fn advance(
        &self,
        mut cell: Cell<T>,
        values: &mut Vec<[T; 2]>,
        next: &mut Vec<Cell<T>>,
        total: &mut Integer,
    ) -> Result<(), Tie> {
        let Some(stage) = self.stages.get(cell.stage) else {
            *total += &cell.volume.to_integer();
            return Ok(());
        };
        if cell.edges[cell.stage].iter().all(|end| stage.supports[cell.stage].start + end < stage.rising.start) {
            cell.stage += 1;
            self.enlarge_simplex(&mut cell);
            next.push(cell);
        } else if let Some(wall) = stage.first_wall(&cell, values)? {
            stage.cross(cell, wall, next);
        }
        Ok(())
    }
}

/// A point that comes down to the level of its support's edge.
struct Wall<T> {
    support: usize,
    point: usize,
    /// How far above the edge it is before the simplex has risen, and how fast it comes down.
    gap: T,
    speed: T,
}

fn evaluate<T: Entry>(function: &[T], coordinates: &[(usize, T)]) -> T {
    coordinates.iter().fold(T::ZERO, |sum, (axis, x)| sum.plus(&function[*axis].times(x)))
}

impl<T: Entry> Stage<T> {
    /// The stage that replaces the first of the `simplices` by the last of the `supports`.
    fn new(supports: &[Vec<(Vector, Integer)>], simplices: &[Vec<(Vector, Integer)>]) -> Stage<T> {
        let (own, earlier) = supports.split_last().expect("a stage has a support");
        let degrees = own.iter().map(|(point, _)| point.iter().fold(Integer::ZERO, |sum, x| sum + x));
        let degree = degrees.max().expect("a support has points");
        let enlarge = |(point, lift): &(Vector, Integer)| (point.iter().map(|x| x * &degree).collect(), lift * &degree);
        let both: Vec<_> = own.iter().cloned().chain(simplices[0].iter().map(enlarge)).collect();
        let mut stage =
            Stage { points: Vec::new(), supports: Vec::new(), rising: 0..0, degree: T::from_integer(&degree) };
        earlier.iter().chain([&both]).chain(&simplices[1..]).for_each(|support| stage.add_support(support));
        let range = &stage.supports[earlier.len()];
        stage.rising = range.start + own.len()..range.end;
        stage
    }

    fn add_support(&mut self, support: &[(Vector, Integer)]) {
        let sparse = |vector: &[Integer]| {
            Vec::from_iter(vector.iter().map(T::from_integer).enumerate().filter(|(_, x)| *x != T::ZERO))
        };
        let start = self.points.len();
        for (place, (point, lift)) in support.iter().enumerate() {
            let (mut neighbour, mut step) = (place, sparse(point));
            for (other, (from, _)) in support[..place].iter().enumerate().rev().take(NEIGHBOURS) {
                if step.len() <= 1 {
                    break;
                }
                tick(8 * point.len());
                let difference = sparse(&Vec::from_iter(point.iter().zip(from).map(|(a, b)| a - b)));
                if difference.len() < step.len() {
                    (neighbour, step) = (other, difference);
                }
            }
            let (coordinates, lift) = (sparse(point), T::from_integer(lift));
            self.points.push(LiftedPoint { coordinates, lift, neighbour: start + neighbour, step });
        }
        self.supports.push(start..self.points.len());
    }

    /// The first point to come down as the simplex rises, if any does. `values` is room for two numbers at each point.
    fn first_wall(&self, cell: &Cell<T>, values: &mut Vec<[T; 2]>) -> Result<Option<Wall<T>>, Tie> {
        let n = cell.edges.len();
        tick(4 * self.points.len() + 2 * n * n);
        let (motion, level) = (&cell.functions[cell.stage * n..][..n], &cell.functions[n * n..]);
        // The first end of the stage's edge is on the simplex. If the second is too, the levelling function stands still.
        let is_moving = !self.rising.contains(&(self.supports[cell.stage].start + cell.edges[cell.stage][1]));
        values.clear();
        for point in &self.points {
            let [mut height, mut rate] = values.get(point.neighbour).cloned().unwrap_or([T::ZERO, T::ZERO]);
            for (axis, x) in &point.step {
                height = height.plus(&level[*axis].times(x));
                rate = rate.plus(&motion[*axis].times(x));
            }
            values.push([height, if is_moving { rate } else { T::ZERO }]);
        }
        values[self.rising.clone()].iter_mut().for_each(|[_, rate]| *rate = rate.plus(&cell.volume));
        let height = |point: usize| values[point][0].plus(&self.points[point].lift.times(&cell.volume));
        let (mut first, mut is_tied) = (None::<Wall<T>>, false);
        for (support, range) in self.supports.iter().enumerate() {
            let end = range.start + cell.edges[support][0];
            let (floor, floor_rate) = (height(end), &values[end][1]);
            for point in range.clone().filter(|&point| values[point][1] < *floor_rate) {
                let (gap, speed) = (height(point).minus(&floor), floor_rate.minus(&values[point][1]));
                let compare = |wall: &Wall<T>| T::compare_products([&gap, &wall.speed], [&wall.gap, &speed]);
                match first.as_ref().map_or(Ordering::Less, compare) {
                    Ordering::Less => (first, is_tied) = (Some(Wall { support, point, gap, speed }), false),
                    Ordering::Equal => is_tied = true,
                    Ordering::Greater => {}
                }
            }
        }
        if is_tied { Err(Tie) } else { Ok(first) }
    }

    /// Adds to `next` the cells beyond the wall that this cell answers for.
    fn cross(&self, mut cell: Cell<T>, wall: Wall<T>, next: &mut Vec<Cell<T>>) {
        let (n, k, start) = (cell.edges.len(), wall.support, self.supports[wall.support].start);
        let ([first, second], new) = (cell.edges[k], wall.point - start);
        let (to, from) = (&self.points[wall.point].coordinates, &self.points[start + first].coordinates);
        let along = |function: &[T]| evaluate(function, to).minus(&evaluate(function, from));
        let mut components: Vec<T> = cell.functions.chunks(n).take(n).map(along).chain([wall.gap]).collect();
        // The volumes of the cells in which the new point replaces the second end, or the first. One that is negative
        // is a cell on this side of the wall, which merges with this one.
        let (without_second, without_first) = (components[k].clone(), cell.volume.minus(&components[k]));
        let replaces_second = without_second > T::ZERO && (without_first >= T::ZERO || first < new);
        let replaces_first = without_first > T::ZERO && (without_second >= T::ZERO || second < new);
        if replaces_second {
            let copy = replaces_first.then(|| cell.clone());
            next.push(self.replace_second_end(cell, k, new, &components));
            let Some(copy) = copy else { return };
            cell = copy;
        }
        if replaces_first {
            cell.reverse_edge(k);
            components[k] = without_first;
            next.push(self.replace_second_end(cell, k, new, &components));
        }
    }

    /// The cell whose edge `k` ends at the point `new`. The `components` are the cell's functions on the new edge.
    fn replace_second_end(&self, mut cell: Cell<T>, k: usize, new: usize, components: &[T]) -> Cell<T> {
        let n = cell.edges.len();
        let volume = &components[k];
        let (before, rest) = cell.functions.split_at_mut(k * n);
        let (own, after) = rest.split_at_mut(n);
        let others = before.chunks_mut(n).zip(components).chain(after.chunks_mut(n).zip(&components[k + 1..]));
        for (function, component) in others.filter(|(_, component)| **component != T::ZERO || *volume != cell.volume) {
            for (entry, pivot) in function.iter_mut().zip(&*own) {
                *entry = T::cross([entry, volume], [component, pivot], &cell.volume);
            }
        }
        (cell.edges[k][1], cell.volume) = (new, volume.clone());
        if k == cell.stage && cell.edges[k][0] < new {
            cell.reverse_edge(k);
        }
        cell
    }
}

impl<T: Entry> Cell<T> {
    fn reverse_edge(&mut self, k: usize) {
        let n = self.edges.len();
        self.edges[k].reverse();
        negate(&mut self.functions[k * n..][..n]);
    }
}
