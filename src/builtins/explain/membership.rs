//! Why an element lies in an ideal or module, or does not: its remainder, and the cofactors that prove it.

use super::notation::unused;
use super::steps::{if_quick, listed};
use super::{Notation, Query, Steps, division};
use crate::algebra::Domain;
use crate::syntax::tree::Relation;
use crate::value::{Fallible, Value, arithmetic, relation};

pub fn membership(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let (ring, whole) = (&query.ring, &query.operands[1]);
    let element = match &query.operands[0] {
        Value::Equation(sides) if matches!(whole, Value::Ideal(_)) => arithmetic::subtract(&sides[0], &sides[1])?,
        other => other.clone(),
    };
    let noun = match whole {
        Value::Ideal(_) => "ideal",
        Value::Module(_) | Value::Presented(_) => "module",
        _ => {
            steps.say(format!("Compare it with each entry: {}.", relation::evidence(Relation::In, &element, whole)?));
            return Ok(());
        }
    };
    match if_quick(|| division::reduced_basis(ring, whole)).transpose()? {
        Some(basis) => division::reduction(steps, &basis, &element, query)?,
        None => steps.say("The Gröbner basis, and the division by it, are too long to show."),
    }
    if !relation::is_in(&element, whole)? {
        steps.say(format!("The remainder is not zero, so it is not in the {noun}."));
        return Ok(());
    }
    steps.say(format!("The remainder is zero, so it is in the {noun}."));
    let proof = if_quick(|| cofactors(query, &element)).transpose()?.flatten();
    steps.say(proof.unwrap_or_else(|| "The cofactors that prove it take long to find; `lift` gives them.".to_owned()));
    Ok(())
}

/// The sentence that writes a member in terms of the generators.
fn cofactors(query: &Query, member: &Value) -> Fallible<Option<String>> {
    let (ring, given) = (&query.ring, query.entry_names(1));
    let notation = Notation::like(ring, member, None)?.with_names(query.name(0), given);
    let span = ring.listed_submodule(&query.operands[1])?;
    let Some((unit, cofactors)) = span.lift(&notation.free.decode(&notation.encode(ring, member)?)) else {
        return Ok(None);
    };
    let stem = unused(&["f", "p", "F"], &ring.variables);
    let is_named = !given.is_empty() && given.iter().all(Option::is_some);
    let name = |index: usize| if is_named { notation.name(index) } else { format!("{stem}{}", index + 1) };
    let generators = span.generators().into_iter().enumerate();
    let generators =
        generators.map(|(index, g)| format!("{} = {}", name(index), notation.element(&notation.free.encode(&g))));
    let (left, right) =
        (notation.multiple(&unit, &notation.dividend), notation.combination(&cofactors, name, &notation.zero()));
    let in_ring = if ring.is_quotient() { " in the quotient ring" } else { "" };
    let up_to = if ring.poly.is_one(&unit) { "" } else { ", where the factor on the left is a unit" };
    Ok(Some(format!(
        "In terms of the generators {}, the proof is `{left} = {right}`{in_ring}{up_to}.",
        listed(generators)
    )))
}
