//! The steps that a textbook would show for a query.
//!
//! The value never comes from here: the query is answered as usual, and the steps retrace it by the textbook's
//! algorithms, for as long as a fixed amount of work allows.

mod buchberger;
mod colon;
mod discrete;
mod division;
mod elimination;
mod euclid;
mod fglm;
mod membership;
mod mora;
mod notation;
mod pairs;
mod resultant;
mod schreyer;
mod solving;
mod steps;

use std::sync::Arc;

use crate::algebra::runtime;
use crate::picture;
use crate::value::{Answer, Fallible, OrderSpec, Ring, Value};
use notation::Notation;
use steps::{Criteria, Steps};

type Teller = fn(&mut Steps, &Query) -> Fallible<()>;

/// The functions and operators that have steps.
const TOPICS: &[(&str, Teller)] = &[
    ("divide", division::divide),
    ("reduce", division::reduce),
    ("spoly", pairs::spoly),
    ("groebner", buchberger::groebner),
    ("is_groebner", pairs::is_groebner),
    ("in", membership::membership),
    ("eliminate", elimination::eliminate),
    ("intersect", elimination::intersect),
    ("quotient", colon::quotient),
    ("saturate", colon::saturate),
    ("in_radical", colon::in_radical),
    ("gcd", euclid::gcd),
    ("resultant", resultant::resultant),
    ("syzygies", schreyer::syzygies),
    ("mixed_volume", discrete::mixed_volume),
    ("integer_program", discrete::integer_program),
    ("solve", solving::solve),
    ("solve_real", solving::solve),
];

/// A kind of query that can be explained.
#[derive(Clone, Copy, Hash)]
pub struct Topic(usize);

impl Topic {
    pub fn named(name: &str) -> Option<Topic> {
        TOPICS.iter().position(|(own, _)| *own == name).map(Topic)
    }

    /// All their names, for a message.
    pub fn listed() -> String {
        TOPICS.iter().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>().join(", ")
    }
}

/// What the document calls an operand, and each of its generators or entries.
#[derive(Default, Hash)]
pub struct Names {
    pub whole: Option<String>,
    pub entries: Vec<Option<String>>,
}

/// What a call of `explain` asks for.
#[derive(Hash)]
pub struct Explanation {
    pub topic: Topic,
    /// One for each operand of the query.
    pub names: Vec<Names>,
    /// Whether Buchberger's algorithm does without the chain criterion.
    pub is_plain: bool,
}

/// A query that has been answered.
struct Query<'a> {
    ring: Ring,
    operands: &'a [Value],
    names: &'a [Names],
    value: &'a Value,
}

impl Query<'_> {
    fn order(&self, index: usize) -> Option<&OrderSpec> {
        if let Value::Order(order) = self.operands.get(index)? { Some(order) } else { None }
    }

    fn name(&self, index: usize) -> Option<&String> {
        self.names.get(index)?.whole.as_ref()
    }

    fn entry_names(&self, index: usize) -> &[Option<String>] {
        self.names.get(index).map_or(&[], |names| &names.entries)
    }
}

impl Explanation {
    /// The `answer` to a query on these operands, with its steps. Numbers alone are read in the `current` ring.
    pub fn add_steps(&self, operands: &[Value], current: Option<&Ring>, answer: Answer) -> Answer {
        let ring = Ring::common(operands).ok().flatten().or(current.cloned()).unwrap_or_else(Ring::rationals);
        let query = Query { ring, operands, names: &self.names, value: &answer.value };
        let mut steps = Steps::new(if self.is_plain { Criteria::Coprime } else { Criteria::Both });
        let (_, tell) = TOPICS[self.topic.0];
        // The value rests on nothing that is computed for the steps, so it stays as proved as it was.
        if let (Err(failure), _) = runtime::track_randomised(|| tell(&mut steps, &query)) {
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
}
