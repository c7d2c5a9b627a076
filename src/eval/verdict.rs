//! Whether an assertion or a recorded result is right, and if not, why.

use super::interpreter::{Evaluated, Interpreter, at};
use crate::builtins::Role;
use crate::check::{Node, Op};
use crate::syntax::Code;
use crate::syntax::tree::Relation;
use crate::value::matching::Rule;
use crate::value::{Failure, Value, matching, relation};

impl Interpreter<'_> {
    pub fn assert(&mut self, condition: &Node) -> Evaluated<()> {
        if matches!(condition.op, Op::And) {
            return condition.args.iter().try_for_each(|part| self.assert(part));
        }
        let Some(reason) = at(condition, self.objection(condition))? else { return Ok(()) };
        let message = if reason.is_empty() {
            "the assertion is false".to_owned()
        } else {
            format!("the assertion is false: {reason}")
        };
        at(condition, Err(Failure::new(Code::Assertion, message)))
    }

    /// Why the condition is false, if it is. The reason may be empty.
    fn objection(&mut self, condition: &Node) -> Evaluated<Option<String>> {
        let args = &condition.args;
        Ok(match &condition.op {
            Op::Compare(relations) => self
                .first_false(condition, relations)?
                .map(|(relation, left, right)| relation::evidence(relation, &left, &right))
                .transpose()?,
            Op::Call { family, .. } if family.has_role(Role::Conjunction) => self.first_objection(&args[0])?,
            _ if self.truth(condition)? => None,
            Op::Not => Some(match &args[0].op {
                Op::Compare(relations) if relations.len() == 1 => self.evidence(relations[0], &args[0].args)?,
                _ => "what follows `not` is true".to_owned(),
            }),
            Op::Or => {
                let reasons = args.iter().map(|part| self.objection(part)).collect::<Evaluated<Vec<_>>>()?;
                Some(
                    reasons
                        .into_iter()
                        .flatten()
                        .filter(|reason| !reason.is_empty())
                        .take(4)
                        .collect::<Vec<_>>()
                        .join("; "),
                )
            }
            Op::Call { family, .. } => Some(format!("`{}` gives `false`", family.name)),
            _ => Some(String::new()),
        })
    }

    /// Which of a collection of conditions is the first that is false, and if they are written out, why.
    fn first_objection(&mut self, conditions: &Node) -> Evaluated<Option<String>> {
        let (mut count, mut first) = (0, None);
        let mut examine = |this: &mut Self, condition: &Node| {
            count += 1;
            if first.is_some() {
                return this.truth(condition).map(drop);
            }
            first = at(condition, this.objection(condition))?.map(|reason| (count, reason));
            Ok(())
        };
        match conditions.op {
            Op::Comprehension => self.for_each(&conditions.args, &mut examine)?,
            Op::List => conditions.args.iter().try_for_each(|condition| examine(self, condition))?,
            _ => {
                let truths =
                    self.value(conditions)?.items()?.iter().map(Value::to_bool).collect::<Result<Vec<_>, _>>()?;
                (count, first) =
                    (truths.len(), truths.iter().position(|truth| !truth).map(|at| (at + 1, String::new())));
            }
        }
        Ok(first.map(|(entry, reason)| {
            format!("entry {entry} of {count} is false{}{reason}", if reason.is_empty() { "" } else { ": " })
        }))
    }

    fn evidence(&mut self, relation: Relation, sides: &[Node]) -> Evaluated<String> {
        let left = self.value(&sides[0])?;
        let right = self.like(&sides[1], &left)?;
        Ok(relation::evidence(relation, &left, &right).unwrap_or_default())
    }

    /// Checks a recorded result against the query, which is the first input. The message is the reason alone.
    pub fn compare(&mut self, written: &Node) -> Evaluated<()> {
        let actual = self.inputs[0].clone();
        let verdict = match self.like(written, &actual.value) {
            Err(fault) if fault.failure.code == Code::Type && fault.span == Some(written.span) => Err(fault.failure),
            Err(fault) => return Err(fault),
            Ok(recorded) => match actual.notes.as_ref().and_then(|notes| notes.definition.as_ref()) {
                Some(definition) => definition(&recorded),
                None => matching::difference(&actual.value, &recorded, Rule::Recorded)
                    .and_then(|why| why.map_or(Ok(()), |why| Err(Failure::stale(why)))),
            },
        };
        // A result that cannot even be compared is a wrong one.
        let as_stale = |failure: Failure| match failure.code {
            Code::Limit | Code::Internal | Code::RingMismatch => failure,
            _ => Failure::stale(failure.message),
        };
        at(written, verdict.map_err(as_stale))
    }
}
