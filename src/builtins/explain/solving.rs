//! Solving by elimination and back-substitution (Cox, Little and O'Shea, chapter 3, section 1).

use super::steps::{counted, if_quick, listed};
use super::{Notation, Query, Steps, buchberger};
use crate::algebra::Poly;
use crate::builtins::solving::without_fractions;
use crate::value::{Fallible, Ideal, NamedOrder, OrderSpec, Ring, Value, matching, substitute};

/// The solutions are grouped by comparing their coordinates exactly, which for more of them would take long.
const MAX_SOLUTIONS: usize = 40;

pub fn solve(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let ring = &query.ring;
    let lex = OrderSpec::Named(NamedOrder::Lex, Vec::new());
    let notation = Notation::of(ring, None, Some(&lex))?.with_names(None, query.entry_names(0));
    let mut denominators = Vec::new();
    let system = Value::Ideal(Ideal::written(ring, &[without_fractions(&query.operands[0], &mut denominators)?])?);
    if !denominators.is_empty() {
        let texts = listed(Value::set(denominators.clone())?.items()?.iter().map(Value::brief));
        steps.say(format!("Keep each numerator, and leave out any solution at which a denominator vanishes: {texts}."));
    }
    steps.say("Under `lex` a Gröbner basis eliminates the variables one after another, so find one.");
    let Some(basis) = buchberger::run(steps, &notation, notation.generators(&ring.listed_submodule(&system)?)) else {
        steps.say("A faster algorithm finds the solutions.");
        return Ok(());
    };
    if basis.iter().any(Poly::is_constant) {
        steps.say("The basis holds a nonzero constant, so there is no solution.");
        return Ok(());
    }
    let points: Vec<Vec<Value>> = query.value.items()?.iter().map(coordinates).collect();
    // A list of unknowns, or of conditions, changes what a point is.
    let is_plain = query.operands[1..].iter().all(Value::is_scalar);
    // The numerators alone may have infinitely many solutions, and then leave a variable with no equation.
    let has_equation = |variable: usize| basis.iter().any(|f| f.support().first() == Some(&variable));
    let is_told = is_plain
        && (denominators.is_empty() || (0..ring.variables.len()).all(has_equation))
        && points.len() <= MAX_SOLUTIONS
        && if_quick(|| substitute_back(steps, ring, &notation, &basis, &points)).transpose()?.is_some();
    let how = if is_told { "That leaves" } else { "Solving for the last variable and substituting back gives" };
    steps.say(format!("{how} {} of the kind asked for.", counted(points.len(), "solution")));
    Ok(())
}

/// In a ring of one variable, a solution is a bare number.
fn coordinates(point: &Value) -> Vec<Value> {
    if let Value::Tuple(coordinates) = point { coordinates.to_vec() } else { vec![point.clone()] }
}

/// Tells, from the last variable to the first, how each partial solution extends.
fn substitute_back(
    steps: &mut Steps,
    ring: &Ring,
    notation: &Notation,
    basis: &[Poly],
    points: &[Vec<Value>],
) -> Fallible<()> {
    let mut groups: Vec<Vec<&[Value]>> = vec![points.iter().map(Vec::as_slice).collect()];
    for variable in (0..ring.variables.len()).rev() {
        let name = &ring.variables[variable];
        let equations: Vec<&Poly> = basis.iter().filter(|f| f.support().first() == Some(&variable)).collect();
        let texts = listed(equations.iter().map(|f| notation.element(f)));
        let is_last = variable + 1 == ring.variables.len();
        let mut rows = Vec::new();
        for group in std::mem::take(&mut groups).into_iter().filter(|group| !group.is_empty()) {
            let parts = grouped_by(&group, variable)?;
            let values = Value::set(parts.iter().map(|part| part[0][variable].clone()).collect())?;
            let known = &group[0][variable + 1..];
            let so_far = if let [only] = known { only.clone() } else { Value::tuple(known.to_vec())? };
            rows.push([so_far.brief(), specialised(ring, &equations, known)?, values.brief()]);
            groups.extend(parts);
        }
        match &rows[..] {
            [] if is_last => steps.say(format!("In `{name}` alone the basis has {texts}.")),
            [] => {}
            [[.., values]] if is_last => {
                steps.say(format!(
                    "In `{name}` alone the basis has {texts}. Its roots that lead to a solution are `{values}`."
                ));
            }
            _ => {
                steps.say(format!("Substitute each partial solution into {texts}, and solve for `{name}`."));
                steps.cut_table([&ring.variables[variable + 1..].join(", "), "equations left", name], &rows);
            }
        }
    }
    Ok(())
}

/// The points, with those that agree in one coordinate together.
fn grouped_by<'a>(points: &[&'a [Value]], coordinate: usize) -> Fallible<Vec<Vec<&'a [Value]>>> {
    let mut groups: Vec<Vec<&[Value]>> = Vec::new();
    'points: for &point in points {
        for group in &mut groups {
            if matching::equal(&group[0][coordinate], &point[coordinate])? {
                group.push(point);
                continue 'points;
            }
        }
        groups.push(vec![point]);
    }
    Ok(groups)
}

/// The equations with the `known` values for the last variables; nothing if one of those is irrational.
fn specialised(ring: &Ring, equations: &[&Poly], known: &[Value]) -> Fallible<String> {
    if ring.is_quotient() || known.iter().any(|value| matches!(value, Value::Algebraic(_))) {
        return Ok(String::new());
    }
    let first = ring.variables.len() - known.len();
    let replacements: Vec<_> =
        known.iter().zip(first..).map(|(value, at)| (ring.variable(at), value.clone())).collect();
    let equations = ring.list(equations.iter().map(|f| ring.poly.reorder(f)))?;
    Ok(substitute(ring, &equations, &replacements)?.brief())
}
