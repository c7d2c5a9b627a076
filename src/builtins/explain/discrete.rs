//! Mixed areas, and integer programmes by a Gröbner basis.

use super::Query;
use super::steps::{Steps, counted, if_quick, listed};
use crate::algebra::discrete::polytope::Polytope;
use crate::algebra::{Integer, Rational};
use crate::builtins::discrete::arguments::{Supports, integer_matrix, programme};
use crate::value::{Fallible, Value};

pub fn mixed_volume(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let Supports(supports) = Supports::of(&query.ring, &query.operands[0])?;
    let [first, second] = &supports[..] else {
        steps.say("The mixed volume is the alternating sum of the volumes of the sums of some of the polytopes.");
        steps.say("Those are shown in the plane only.");
        return Ok(());
    };
    if first.is_empty() || second.is_empty() {
        steps.say("One polygon is empty, so the mixed volume is `0`.");
        return Ok(());
    }
    let polygons = || {
        let (p, q) = (Polytope::hull(2, first.clone()), Polytope::hull(2, second.clone()));
        let sum = p.sum(&q);
        [p, q, sum].map(|polygon| (polygon.volume(), polygon))
    };
    let Some(polygons) = if_quick(polygons) else {
        steps.say("The polygons have too many vertices to show.");
        return Ok(());
    };
    steps.say("In the plane, the mixed volume is the area that the sum of two polygons has beyond their own.");
    for (name, (area, polygon)) in ["P", "Q", "P + Q"].into_iter().zip(&polygons) {
        let corner = |vertex: &Vec<Rational>| Ok(Value::point(vertex.clone())?.brief());
        let corners = polygon.boundary().into_iter().map(corner).collect::<Fallible<Vec<_>>>()?;
        steps.say(format!("`{name}` is the hull of {}, and has area `{area}`.", listed(corners.into_iter())));
    }
    let [p, q, sum] = polygons.map(|(area, _)| area);
    steps.say(format!("So the mixed volume is `{sum} - {p} - {q} = {}`.", query.value.brief()));
    Ok(())
}

pub fn integer_program(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let programme = programme(integer_matrix(&query.operands[0])?, &query.operands[1], &query.operands[2])?;
    steps.say("Two solutions differ by a vector `u` with `A*u = 0`, which stands for a binomial of the toric ideal.");
    let Some(descent) = if_quick(|| programme.descent()).transpose()? else {
        steps.say("The Gröbner basis of that ideal is too large to show.");
        return Ok(());
    };
    let text = |vector: &[Integer]| format!("{vector:?}");
    steps.say(format!(
        "With monomials ordered by their cost, its Gröbner basis has {}: {}.",
        counted(descent.moves.len(), "move"),
        listed(descent.moves.iter().map(|vector| text(vector)))
    ));
    let start = format!("`{}`, which costs `{}`", text(&descent.start), programme.cost_of(&descent.start));
    steps.say(format!("Start from any solution, such as {start}, and subtract moves while no entry becomes negative."));
    let row = |(vector, times, point): &(Vec<Integer>, Integer, Vec<Integer>)| {
        [text(vector), times.to_string(), text(point), programme.cost_of(point).to_string()]
    };
    steps.cut_table(["move", "times", "solution", "cost"], &Vec::from_iter(descent.steps.iter().map(row)));
    let end = descent.steps.last().map_or(&descent.start, |(_, _, point)| point);
    steps.say(format!(
        "No move can be taken from `{}`. It is a normal form, so its cost `{}` is the least.",
        text(end),
        programme.cost_of(end)
    ));
    if text(end) != query.value.text()? {
        steps.say(format!("`{}` costs the same.", query.value.brief()));
    }
    Ok(())
}
