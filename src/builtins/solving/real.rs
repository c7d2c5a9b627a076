//! Real solutions in any dimension, and their number as parameters move.

use std::collections::BTreeMap;

use super::points::point;
use super::points::{REAL, with_conditions};
use super::system::{Conditions, Equations, Problem, real_parameters};
use super::{significant, table};
use crate::algebra::Coefficients;
use crate::algebra::runtime::{attempt, track_randomised, work_done};
use crate::algebra::solve::plane::{self, Window};
use crate::algebra::solve::{Algebraic, Regions, RootCounts, System};
use crate::builtins::prelude::*;
use crate::picture::{self, Axis, Picture};
use crate::value::matching::{self, Rule};
use crate::value::{Cell, algebraic};

const NO_REAL_SETS: &str = "the peer has no real solving under conditions or parameters";

/// The work that a picture may take, beyond as much again as the counts took.
const PICTURE_WORK: u64 = 50_000_000;

builtins!(
    /// Whether a system over `QQ`, of any dimension, has a real solution that meets the conditions.
    #[example(
        "has_real_solution(x^2 + y^2 + 1) => false",
        "has_real_solution(<0>, where = [x^2 + y^2 < 2x*y]) => false"
    )]
    #[export(with_conditions("HasRealSolution", REAL))]
    fn has_real_solution(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
    ) -> Fallible<bool> {
        Ok(Problem::real(call, I, X, r#where)?.system.has_real_solution())
    }

    /// A real solution of a system over `QQ`, of any dimension, that meets the conditions.
    #[example("real_point(x^2 + y^2 = 25, [x, y], where = [0 < x < y]) => (3, 4)")]
    #[export(with_conditions("IsRealPoint", REAL).judges(Shape::Point))]
    #[not_unique]
    #[irrational]
    #[elsewhere(&["FindInstance", "SamplePoints"])]
    fn real_point(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
        digits: Named<Integer>,
    ) -> Fallible<Value> {
        let (Problem { system, .. }, digits) = (Problem::real(call, I, X, r#where)?, significant(call, digits)?);
        let Some(found) = system.real_point() else {
            let which = if system.conditions.is_empty() { "" } else { " that meets the conditions" };
            return Err(Failure::math(format!("there is no real solution{which}"))
                .with_hint("`has_real_solution` asks whether there is one"));
        };
        let answer = point(found.into_iter().map(|number| algebraic::value(number, digits)).collect())?;
        let computed = answer.clone();
        call.defined_by(move |recorded| judge_point(&system, &computed, recorded));
        Ok(answer)
    }

    /// Over `QQ(a)`, the pair of the ascending values of `a` at which the number of distinct real solutions changes, and
    /// that number on each interval that they cut, but for finitely many values. Conditions may use `a`.
    #[example(
        "ring P = QQ(a)[x]",
        "real_root_regions(x^3 - 3x + a) => ([-2, 2], [1, 3, 1])",
        "real_root_regions(x^2 = a, where = [x > 1]) => ([1], [0, 1])"
    )]
    #[export(Skipped(NO_REAL_SETS))]
    #[irrational]
    fn real_root_regions(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
        digits: Named<Integer>,
    ) -> Fallible<(Vec<Real>, Vec<usize>)> {
        let Some([name]) = real_parameters(call.ring.field()) else {
            return Err(call
                .refuse("needs a field of one real parameter, such as `QQ(a)`")
                .with_hint("`real_root_counts` takes any number of parameters"));
        };
        let (problem, digits) = (Problem::new(call, I, X, r#where)?, significant(call, digits)?);
        let Regions { breaks, counts } =
            RootCounts::new(&problem.system).map_err(|error| problem.explain(error))?.regions();
        let breaks: Vec<Value> = breaks.into_iter().map(|number| algebraic::value(number, digits)).collect();
        let end = |place: Option<usize>, endless: &str| {
            place.and_then(|k| breaks.get(k)).map_or_else(|| Cell::formula(endless.to_owned()), Cell::of)
        };
        let row = |(k, count): (usize, &usize)| {
            vec![end(k.checked_sub(1), "-∞"), end(Some(k), "∞"), Cell::of(&Value::integer(*count))]
        };
        table::note(
            call,
            vec![format!("{name} from"), "to".into(), "real solutions".into()],
            counts.iter().enumerate().map(row),
        );
        Ok((breaks.into_iter().map(Real::from).collect(), counts))
    }

    /// The numbers of distinct real solutions that hold on some open set of the parameters. Hover gives a rational point for
    /// each, and for two parameters a picture.
    #[example("ring P = QQ(p, q)[x]", "real_root_counts(x^3 + p*x + q, where = [x > 0]) => {0, 1, 2}")]
    #[export(Skipped(NO_REAL_SETS))]
    #[elsewhere(&["RealRootClassification"])]
    fn real_root_counts(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
    ) -> Fallible<Set<usize>> {
        let problem = Problem::new(call, I, X, r#where)?;
        if *call.ring.field() == Coefficients::Rationals {
            return Ok(Set(vec![problem.system.real_points().map_err(|error| problem.explain(error))?.count()]));
        }
        let Some(names) = real_parameters(call.ring.field()) else {
            return Err(call.refuse("needs real parameters, as in `QQ(a, b)`: this field has no order"));
        };
        let start = work_done();
        let counts = RootCounts::new(&problem.system).map_err(|error| problem.explain(error))?;
        let witnesses = counts.counts();
        let row = |(count, point): (&usize, &Vec<Rational>)| {
            [Cell::of(&Value::integer(*count))]
                .into_iter()
                .chain(point.iter().map(|x| Cell::of(&Value::Number(x.clone()))))
                .collect()
        };
        table::note(call, [&["real solutions".to_owned()], names].concat(), witnesses.iter().map(row));
        if let [across, up] = names {
            // The value does not rest on the picture.
            let draw = || track_randomised(|| count_map(&counts, [across, up], &witnesses)).0;
            let picture = attempt(PICTURE_WORK + (work_done() - start), draw);
            call.note(|notes| notes.picture = picture);
        }
        Ok(Set(witnesses.into_keys().collect()))
    }
);

/// Passes any real solution, or an approximation to the computed one.
fn judge_point(system: &System, computed: &Value, recorded: &Value) -> Fallible<()> {
    if recorded.is_approximate() {
        let difference = matching::difference(computed, recorded, Rule::Recorded)?;
        return difference.map_or(Ok(()), |_| Err(Failure::stale("a point written with `~` must be the computed one")));
    }
    let coordinates = if recorded.is_scalar() { vec![recorded.clone()] } else { recorded.sequence()?.into_owned() };
    let point: Vec<Algebraic> = coordinates.iter().map(algebraic::exact).collect::<Fallible<_>>()?;
    let objection = if point.len() != system.ring.width() {
        format!("a point has {} coordinates here", system.ring.width())
    } else if !point.iter().all(Algebraic::is_real) {
        "the point is not real".to_owned()
    } else if !system.vanishes_at(&point) {
        "the point does not solve the equations".to_owned()
    } else if !system.conditions.iter().all(|condition| condition.holds_at(&point)) {
        "the point does not meet the conditions".to_owned()
    } else {
        return Ok(());
    };
    Err(Failure::stale(objection))
}

/// The plane of two parameters around the witnesses, coloured by the count.
fn count_map(counts: &RootCounts, names: [&str; 2], witnesses: &BTreeMap<usize, Vec<Rational>>) -> Picture {
    let window: Window = [0, 1].map(|axis| {
        let values = || witnesses.values().map(|point| point[axis].clone());
        let (low, high) = (values().min().unwrap_or(Rational::ZERO), values().max().unwrap_or(Rational::ZERO));
        let margin = ((&high - &low) / Rational::from(2)).max(2.into());
        [low - &margin, high + &margin]
    });
    let patches = plane::patches(&counts.border(), &window, &|point| Some(counts.count_near(point)));
    picture::count_map([0, 1].map(|axis| Axis { name: names[axis], ends: &window[axis] }), patches)
}
