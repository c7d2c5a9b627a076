//! The steps that a textbook would show for a query.
//!
//! The value never comes from here: the query is answered as usual, and the steps retrace it by the textbook's
//! algorithms, for as long as a fixed amount of work allows.

mod buchberger;
mod division;
mod elimination;
mod membership;
mod notation;
mod steps;

use std::sync::Arc;

use crate::algebra::runtime;
use crate::picture;
use crate::value::{Answer, Fallible, OrderSpec, Ring, Value};
use notation::Notation;
use steps::Steps;

/// A kind of query that can be explained.
#[derive(Clone, Copy)]
pub enum Topic {
    Divide,
    Reduce,
    Spoly,
    Groebner,
    Membership,
    Eliminate,
    Intersect,
}

impl Topic {
    pub fn of_function(name: &str) -> Option<Topic> {
        Some(match name {
            "divide" => Topic::Divide,
            "reduce" => Topic::Reduce,
            "spoly" => Topic::Spoly,
            "groebner" => Topic::Groebner,
            "eliminate" => Topic::Eliminate,
            "intersect" => Topic::Intersect,
            _ => return None,
        })
    }
}

/// A query that has been answered.
struct Query<'a> {
    ring: Ring,
    operands: &'a [Value],
    value: &'a Value,
}

impl Query<'_> {
    fn order(&self, index: usize) -> Option<&OrderSpec> {
        if let Value::Order(order) = self.operands.get(index)? { Some(order) } else { None }
    }
}

/// The `answer` to a query on these operands, with its steps. Numbers alone are read in the `current` ring.
pub fn explained(topic: Topic, operands: &[Value], current: Option<&Ring>, answer: Answer) -> Answer {
    let ring = Ring::common(operands).ok().flatten().or(current.cloned()).unwrap_or_else(Ring::rationals);
    let (query, mut steps) = (Query { ring, operands, value: &answer.value }, Steps::default());
    let write: fn(&mut Steps, &Query) -> Fallible<()> = match topic {
        Topic::Divide => division::divide,
        Topic::Reduce => division::reduce,
        Topic::Spoly => buchberger::spoly,
        Topic::Groebner => buchberger::groebner,
        Topic::Membership => membership::membership,
        Topic::Eliminate => elimination::eliminate,
        Topic::Intersect => elimination::intersect,
    };
    // The value rests on nothing that is computed for the steps, so it stays as proved as it was.
    if let (Err(failure), _) = runtime::track_randomised(|| write(&mut steps, &query)) {
        steps.say(format!("The steps cannot be shown: {}.", failure.message));
    }
    let mut notes = answer.notes.as_deref().cloned().unwrap_or_default();
    notes.steps = steps.into_lines();
    if let Value::Basis(basis) = &answer.value
        && basis.free.is_none()
    {
        notes.picture = picture::staircase(&basis.ring.variables, &basis.engine.leading_monomials());
    }
    Answer { notes: Some(Arc::new(notes)), ..answer }
}
