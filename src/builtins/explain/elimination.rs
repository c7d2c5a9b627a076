//! Elimination, and intersection by way of it (Cox, Little and O'Shea, chapter 3, section 1, and chapter 4, section 3).

use super::notation::unused;
use super::steps::{counted, if_quick, listed};
use super::{Notation, Query, Steps, buchberger};
use crate::algebra::commutative::module::{Submodule, Vector};
use crate::algebra::{Domain, FreeModule, Order, Poly, PolyRing, PositionOrder, Step};
use crate::value::{Fallible, Ring, Value};

/// An intersection of many is taken two at a time, and this many rounds are told.
pub const MAX_ROUNDS: usize = 3;

pub fn eliminate(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let ring = query.operands[0].ring().unwrap_or(&query.ring);
    let variables = match &query.operands[1] {
        Value::Ring(target) => {
            (0..ring.poly.width()).filter(|&v| target.lookup(&ring.variables[v]).is_none()).collect()
        }
        listed => ring.variable_indices(listed)?,
    };
    let names = listed(variables.iter().map(|&v| ring.variables[v].clone()));
    let notation = if !ring.is_local() && ring.poly.order().eliminates(&variables) {
        Notation::of(ring, None, None)?
    } else {
        let ordered = ring.poly.with_order(Order::elimination(ring.poly.width(), &variables));
        let under = format!("under `grevlex` on {names} and then `grevlex` on the other variables");
        Notation::new(FreeModule::unlabelled(&ordered), ring.variables.clone(), under)
    };
    steps.say(format!(
        "To eliminate {names}, find a Gröbner basis under an order that ranks the other variables lower."
    ));
    let span = generators_of(ring, &query.operands[0])?;
    let notation = notation.with_names(None, query.entry_names(0));
    eliminated(steps, &notation, notation.generators(&span), &variables);
    Ok(())
}

/// The generators as the user knows them, unless those take long to find.
pub fn generators_of(ring: &Ring, value: &Value) -> Fallible<Submodule> {
    if_quick(|| ring.listed_submodule(value)).unwrap_or_else(|| ring.submodule(value))
}

/// Tells the basis and picks the elements that are free of the variables. `None` if that takes too long.
pub fn eliminated(
    steps: &mut Steps,
    notation: &Notation,
    generators: Vec<Poly>,
    variables: &[usize],
) -> Option<Vec<Poly>> {
    let names = listed(variables.iter().map(|&v| notation.variables[v].clone()));
    let rule = format!("By the elimination theorem, the elements of the basis without {names} generate the answer");
    let Some(mut basis) = buchberger::run(steps, notation, generators) else {
        steps.say(format!("{rule}. A faster algorithm finds them."));
        return None;
    };
    basis.retain(|f| variables.iter().all(|&v| f.degree_in(v) == 0));
    steps.say(match basis.len() {
        0 => format!("{rule}. There are none, so it is zero."),
        _ => format!("{rule}: {}.", listed(basis.iter().map(|f| notation.element(f)))),
    });
    Some(basis)
}

pub fn intersect(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let ring = &query.ring;
    let parts = if let [collection] = query.operands { collection.items()? } else { query.operands.into() };
    if matches!(query.value, Value::Set(_)) {
        steps.say("Keep the elements of the first set that lie in each of the others.");
        return Ok(());
    }
    let spans: Vec<Submodule> = parts.iter().map(|part| generators_of(ring, part)).collect::<Fallible<_>>()?;
    match spans.len() {
        0 => steps.say("The intersection of no ideals is the whole ring."),
        1 => steps.say("There is only one, which is the intersection."),
        _ => intersect_all(steps, &with_tag(ring, parts[0].holds_vectors().then_some(spans[0].rank())), &spans),
    }
    Ok(())
}

/// Tells the intersection of two or more. The notation is [`with_tag`]'s.
pub fn intersect_all(steps: &mut Steps, notation: &Notation, spans: &[Submodule]) {
    let (mut so_far, others) = (spans[0].clone(), &spans[1..]);
    if others.len() > 1 {
        steps.say(format!("Intersect the {} two at a time.", spans.len()));
    }
    for (round, next) in others.iter().enumerate() {
        let common = (round < MAX_ROUNDS).then(|| intersect_two(steps, notation, &so_far, next));
        let Some(Some(common)) = common else {
            if let hidden @ 1.. = others.len() - round - usize::from(common.is_some()) {
                steps.say(format!("… and {}.", counted(hidden, "more intersection")));
            }
            break;
        };
        so_far = so_far.spanned_by(common);
    }
}

/// The notation of the ring with one more variable, which comes first and which the order eliminates.
pub fn with_tag(ring: &Ring, rank: Option<usize>) -> Notation {
    let (tag, width) = (unused(&["t", "s", "u", "w"], &ring.variables), ring.poly.width());
    let (order, spec) = match ring.is_local() {
        true => (Order::grevlex(width), Default::default()),
        false => (ring.poly.order().clone(), ring.order.clone()),
    };
    let moved = order.steps().iter().filter_map(|step| step.moved(|v| Some(v + 1)));
    let order = Order::new(width + 1, std::iter::once(Step::Larger(0)).chain(moved).collect());
    let larger = PolyRing::new(ring.field().clone(), order);
    let free =
        rank.map_or_else(|| FreeModule::unlabelled(&larger), |rank| FreeModule::new(&larger, rank, PositionOrder::Top));
    let under = format!("with `{tag}` ranked first and then `{spec}`");
    Notation::new(free, [vec![tag], ring.variables.clone()].concat(), under)
}

pub fn intersect_two(steps: &mut Steps, notation: &Notation, a: &Submodule, b: &Submodule) -> Option<Vec<Vector>> {
    let (larger, tag) = (notation.free.base(), &notation.variables[0]);
    steps.say(format!(
        "Multiply the first by a new variable `{tag}` and the second by `1 - {tag}`, and eliminate `{tag}`."
    ));
    let factors = [larger.variable(0), larger.sub(&larger.one(), &larger.variable(0))];
    let mut generators = Vec::new();
    for (span, factor) in [a, b].into_iter().zip(&factors) {
        let times = |f: &Poly| larger.mul(factor, &larger.rename(f, |v| Some(v + 1)));
        let encoded = |vector: &Vector| notation.free.encode(&vector.iter().map(times).collect::<Vector>());
        generators.extend(span.generators().iter().chain(&span.relation_vectors()).map(encoded));
    }
    let untagged = |f: &Poly| a.ring().rename(f, |v| v.checked_sub(1));
    let common = eliminated(steps, notation, generators, &[0])?;
    Some(common.iter().map(|f| notation.free.decode(f).iter().map(untagged).collect()).collect())
}
