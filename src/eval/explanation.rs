//! `explain(QUERY)`, which needs the operands of the query as well as its value.

use super::interpreter::{Evaluated, Interpreter, at};
use crate::builtins::Explanation;
use crate::check::{Node, Op};
use crate::value::arithmetic::{self, Operator};
use crate::value::{Answer, Fallible, Value, relation};

impl Interpreter<'_> {
    pub fn explain(&mut self, explanation: &Explanation, query: &Node) -> Evaluated<Answer> {
        let operands = self.values(&query.args)?;
        let (answer, current) = match &query.op {
            Op::Call { family, labels, ring } => {
                (family.call(operands.clone(), labels, self.ring(*ring)), self.ring(*ring))
            }
            Op::Compare(relations) => {
                (relation::holds(relations[0], &operands[0], &operands[1]).map(|truth| Value::from(truth).into()), None)
            }
            Op::Chain(operators) => (chain(operators[0], &operands).map(Answer::from), None),
            _ => unreachable!("the checker refuses other queries"),
        };
        Ok(explanation.add_steps(&operands, current, at(query, answer)?))
    }
}

fn chain(operator: Operator, parts: &[Value]) -> Fallible<Value> {
    parts[1..].iter().try_fold(parts[0].clone(), |common, part| arithmetic::operate(operator, &common, part))
}
