//! The solutions of a system, listed or counted.

use super::system::{Conditions, Equations, Problem};
use super::{significant, table};
use crate::algebra::runtime::{parallel_map, tick};
use crate::algebra::solve::{self, Factor, FieldPoints, Point, RealPoints, System};
use crate::algebra::{Coefficients, MathResult};
use crate::builtins::prelude::*;
use crate::syntax::Code;
use crate::value::{Cell, Warning, algebraic, require_entries};

/// The most digits in a number of a table.
const TABLE_DIGITS: u64 = 40;

const OVER_RATIONALS: &[Trait] = &[Unordered, AlsoQuotient, OnlyRationals, OnlyFinite];
const OVER_ANY_FIELD: &[Trait] = &[Unordered, AlsoQuotient, OnlyPerfect, OnlyFinite];
pub const REAL: &[Trait] = &[Unordered, AlsoQuotient, OnlyRationals, OnlyMacaulay2];
const COMPLEX: &[Trait] = &[Unordered, AlsoQuotient, OnlyPerfect, OnlyMacaulay2];

/// The rule that has a peer judge a set of points.
fn judge(procedure: &'static str, traits: &'static [Trait]) -> Rule {
    peer(procedure, traits).sends("digits", Shape::Unsent).judges(Shape::Solutions)
}

/// The rule that sends a system to Macaulay2 with its unknowns and conditions. The procedure gives up unless there are
/// finitely many complex solutions, or it has only a point to check.
pub fn with_conditions(procedure: &'static str, traits: &'static [Trait]) -> Rule {
    peer(procedure, traits)
        .sends("X", Shape::Variables)
        .sends("where", Shape::Conditions)
        .sends("digits", Shape::Unsent)
}

builtins!(
    /// The distinct solutions, as tuples: over `QQ` the complex ones, and otherwise those in the field itself. `X` names
    /// the unknowns, and `where` lists conditions with `!=`. The values are exact, and `digits` only says how many
    /// significant digits to print.
    #[example(
        "solve(<x^2 = 2, y = x^2, z>) => {(-~1.414, 2, 0), (~1.414, 2, 0)}",
        "solve(x^2 + x + 1, [x]) => {-1/2 - ~0.8660i, -1/2 + ~0.8660i}",
        "solve([y/x = 1, y^3 = x], [x, y], where = [x != 1]) => {(-1, -1)}"
    )]
    #[export([
        judge("AreAllPoints", OVER_RATIONALS),
        judge("AreFieldPoints", OVER_ANY_FIELD),
        with_conditions("AreAllPointsWhere", REAL).judges(Shape::Solutions),
        with_conditions("AreFieldPointsWhere", COMPLEX).judges(Shape::Solutions),
    ])]
    #[irrational]
    #[elsewhere(&["variety", "solve_poly_system", "NSolve"])]
    fn solve(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
        digits: Named<Integer>,
    ) -> Fallible<ValueOf<Set<Value>>> {
        solve(call, &Problem::complex(call, I, X, r#where)?, significant(call, digits)?)
    }

    /// The same, with the digits second.
    #[example("solve(<x^2 = 2, y, z>, 3) => {(-~1.41, 0, 0), (~1.41, 0, 0)}")]
    #[export([judge("AreAllPoints", OVER_RATIONALS), judge("AreFieldPoints", OVER_ANY_FIELD)])]
    #[irrational]
    fn solve(call: &Call, I: Equations, digits: Integer) -> Fallible<ValueOf<Set<Value>>> {
        solve(call, &Problem::complex(call, I, None, Named(None))?, significant(call, Named(Some(digits)))?)
    }

    /// The distinct real solutions of a system over `QQ` that meet the conditions, of which there must be finitely many.
    /// They can be substituted, and compared exactly.
    #[example(
        "solve_real(<x^3 = 2, y = 1/2, z>) => {(~1.259921, 1/2, 0)}",
        "solve_real((x^2 - 1)^2 + y^2, [x, y], where = [x > 0]) => {(1, 0)}"
    )]
    #[export([
        judge("AreRealPoints", OVER_RATIONALS),
        with_conditions("AreRealPointsWhere", REAL).judges(Shape::Solutions),
    ])]
    #[irrational]
    #[elsewhere(&["real_roots", "realroot", "Isolate"])]
    fn solve_real(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
        digits: Named<Integer>,
    ) -> Fallible<ValueOf<Set<Value>>> {
        solve_real(call, &Problem::real(call, I, X, r#where)?, significant(call, digits)?)
    }

    /// The same, with the digits second.
    #[example("solve_real(<x^3 = 2, y, z>, 3) => {(~1.26, 0, 0)}")]
    #[export(judge("AreRealPoints", OVER_RATIONALS))]
    #[irrational]
    fn solve_real(call: &Call, I: Equations, digits: Integer) -> Fallible<ValueOf<Set<Value>>> {
        solve_real(call, &Problem::real(call, I, None, Named(None))?, significant(call, Named(Some(digits)))?)
    }

    /// The number of distinct solutions over the algebraic closure that meet the `!=` conditions. `degree` counts
    /// solutions with multiplicity.
    #[example(
        "count_solutions(<x^2 + 1, y^2, z>) => 2",
        "count_solutions([x*(x - 1), x*y, x*z], where = [x != 0]) => 1"
    )]
    #[export([peer("CountSolutions", OVER_ANY_FIELD), with_conditions("CountWhere", COMPLEX)])]
    #[elsewhere(&["NumberOfSolutions"])]
    fn count_solutions(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
    ) -> Fallible<Integer> {
        let problem = Problem::complex(call, I, X, r#where)?;
        problem.system.count_solutions().map_err(|error| problem.explain(error))
    }

    /// The number of distinct real solutions of a system over `QQ` that meet the conditions.
    #[example(
        "count_real_solutions(<x^3 - 2, y^2 - x, z>) => 2",
        "count_real_solutions(x^3 = x, [x], where = [x >= 0]) => 2"
    )]
    #[export([peer("CountRealSolutions", OVER_RATIONALS), with_conditions("CountRealWhere", REAL)])]
    #[elsewhere(&["nrroots", "count_roots", "CountRoots"])]
    fn count_real_solutions(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
    ) -> Fallible<Integer> {
        let problem = Problem::real(call, I, X, r#where)?;
        problem.system.count_real_solutions().map_err(|error| problem.explain(error))
    }

    /// The points in projective space of a homogeneous ideal, each with its last nonzero coordinate 1. They range over the
    /// same field as those of `solve`.
    #[example("solve_projective(<x^2 + y^2, z>) => {(-i, 1, 0), (i, 1, 0)}")]
    #[export(judge("AreProjectivePoints", COMPLEX))]
    #[irrational]
    fn solve_projective(
        call: &Call,
        I: Equations,
        X: Option<Coordinates>,
        r#where: Named<Conditions>,
        digits: Named<Integer>,
    ) -> Fallible<ValueOf<Set<Value>>> {
        solve_projective(call, &Problem::complex(call, I, X, r#where)?, significant(call, digits)?)
    }
);

/// A solution's coordinates, and its multiplicity if that is known.
pub(super) type Solution = (Vec<Value>, Option<Integer>);

fn of_points(points: &[Point], digits: u64) -> Vec<Solution> {
    let solution = |(coordinates, point): (Vec<solve::Algebraic>, &Point)| {
        (coordinates.into_iter().map(|number| algebraic::settled(number, digits)).collect(), Some(point.multiplicity()))
    };
    parallel_map(solve::coordinates(points).into_iter().zip(points), solution)
}

/// The complex solutions of a system over `QQ`, and otherwise those in the field.
pub(super) fn solutions(call: &Call, system: &System, digits: u64) -> MathResult<Vec<Solution>> {
    if *system.ring.field() == Coefficients::Rationals {
        return Ok(of_points(&system.complex_points()?, digits));
    }
    let FieldPoints { points, multiplicities } = system.points_in_field()?;
    let solution = |(place, point): (usize, Vec<_>)| {
        let multiplicity = multiplicities.as_ref().map(|all| all[place].into());
        (point.into_iter().map(|c| call.ring.constant(c)).collect(), multiplicity)
    };
    Ok(points.into_iter().enumerate().map(solution).collect())
}

/// Warns if the `systems` have more solutions than were `found`, in a field where a reader may expect them all.
pub(super) fn warn_of_missing(call: &Call, systems: &[System], found: usize, noun: &str) -> Fallible<()> {
    let field = call.ring.field();
    if *field == Coefficients::Rationals || field.size().is_some() {
        return Ok(());
    }
    let mut total = Integer::ZERO;
    for system in systems {
        total += &system.count_solutions()?;
    }
    let missing = &total - &Integer::from(found);
    let message = match missing.to_i64() {
        Some(0) => return Ok(()),
        Some(1) => format!("1 {noun} of {total} lies outside the field, and is left out"),
        _ => format!("{missing} {noun}s of {total} lie outside the field, and are left out"),
    };
    let hint = "`count_solutions` counts them all; to list them, adjoin a root to the field, as in `K[r] / <r^2 - a>`";
    call.warn(Warning::new(Code::Math, message).with_hint(hint));
    Ok(())
}

/// The solutions that `list` gives. A large system in separate variables is solved one group at a time.
fn by_factors(problem: &Problem, list: &dyn Fn(&System) -> MathResult<Vec<Solution>>) -> Fallible<Vec<Solution>> {
    let list = |system: &System| list(system).map_err(|error| problem.explain(error));
    let Some(factors) = problem.system.large_product() else { return list(&problem.system) };
    let lists = factors.iter().map(|factor| list(&factor.system)).collect::<Fallible<Vec<_>>>()?;
    let count = lists.iter().map(Vec::len).fold(1, usize::saturating_mul);
    require_entries(count);
    // The digits of a solution's index, in the lengths of the lists as bases, choose one solution from each list.
    let solution = |mut index: usize| {
        tick(8 * problem.system.ring.width());
        let (mut coordinates, mut multiplicity) = (vec![None; problem.system.ring.width()], Some(Integer::ONE));
        for (Factor { variables, .. }, list) in factors.iter().zip(&lists) {
            let (own, factor) = &list[index % list.len()];
            index /= list.len();
            variables.iter().zip(own).for_each(|(&variable, value)| coordinates[variable] = Some(value.clone()));
            multiplicity = multiplicity.zip(factor.as_ref()).map(|(product, factor)| product * factor);
        }
        (coordinates.into_iter().flatten().collect(), multiplicity)
    };
    Ok((0..count).map(solution).collect())
}

fn solve(call: &Call, problem: &Problem, digits: u64) -> Fallible<ValueOf<Set<Value>>> {
    let found = by_factors(problem, &|system| solutions(call, system, digits))?;
    warn_of_missing(call, std::slice::from_ref(&problem.system), found.len(), "solution")?;
    point_set(call, problem, found, digits)
}

fn solve_real(call: &Call, problem: &Problem, digits: u64) -> Fallible<ValueOf<Set<Value>>> {
    let real_solutions = |system: &System| {
        Ok(match system.real_points()? {
            RealPoints::WithMultiplicities(points) => of_points(&points, digits),
            RealPoints::Scattered(groups) => {
                groups.iter().flat_map(|points| of_points(points, digits)).map(|(point, _)| (point, None)).collect()
            }
        })
    };
    let found = by_factors(problem, &real_solutions)?;
    point_set(call, problem, found, digits)
}

fn solve_projective(call: &Call, problem: &Problem, digits: u64) -> Fallible<ValueOf<Set<Value>>> {
    let Some(charts) = problem.system.projective_charts() else {
        return Err(call
            .refuse("needs equations and conditions that are homogeneous, with each variable of degree 1")
            .with_hint("`homogenize(I, h)` gives the projective closure"));
    };
    let mut found = Vec::new();
    for chart in &charts {
        found.extend(solutions(call, chart, digits).map_err(|_| {
            Failure::math("there are infinitely many points in projective space")
                .with_hint("`minimal_primes(I)` splits them into components")
        })?);
        require_entries(found.len());
    }
    warn_of_missing(call, &charts, found.len(), "point")?;
    // A chart cuts a point at infinity with a hyperplane, which changes its multiplicity.
    point_set(call, problem, found.into_iter().map(|(point, _)| (point, None)).collect(), digits)
}

/// A point as a value. In one variable it is its coordinate.
pub(super) fn point(mut coordinates: Vec<Value>) -> Fallible<Value> {
    if coordinates.len() == 1 { Ok(coordinates.remove(0)) } else { Value::tuple(coordinates) }
}

/// The set of the solutions, with their table.
fn point_set(call: &Call, problem: &Problem, found: Vec<Solution>, digits: u64) -> Fallible<ValueOf<Set<Value>>> {
    let rows = sorted_rows(call, &problem.unknowns, found, digits)?;
    let points = rows
        .items()?
        .iter()
        .map(|row| point(row.items()?[..problem.unknowns.len()].to_vec()))
        .collect::<Fallible<_>>()?;
    Value::set(points).map(ValueOf::from)
}

/// The set of the tuples of coordinates followed by multiplicities, which is also shown as a table.
pub(super) fn sorted_rows(call: &Call, names: &[String], found: Vec<Solution>, digits: u64) -> Fallible<Value> {
    let multiplicity = found.iter().any(|(_, multiplicity)| multiplicity.is_some()).then(|| "multiplicity".to_owned());
    let row = |(coordinates, multiplicity): Solution| {
        Value::tuple(coordinates.into_iter().chain(multiplicity.map(Value::integer)).collect())
    };
    let rows = Value::set(found.into_iter().map(row).collect::<Fallible<_>>()?)?;
    let listed = rows.items()?;
    if !listed.is_empty() && digits <= TABLE_DIGITS {
        let cells = |row: &Value| row.items().iter().flat_map(|cells| cells.iter().map(Cell::of)).collect();
        table::note(call, names.iter().cloned().chain(multiplicity).collect(), listed.iter().map(cells));
    }
    drop(listed);
    Ok(rows)
}
