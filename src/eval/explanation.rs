//! `explain(QUERY)`, which needs the operands of the query as well as its value.

use super::interpreter::{Evaluated, Interpreter, at};
use crate::builtins::explained;
use crate::check::{Node, Op};
use crate::value::arithmetic::{self, Operator};
use crate::value::{Answer, Fallible, Value, relation};

impl Interpreter<'_> {
    pub fn explain(&mut self, query: &Node) -> Evaluated<Answer> {
        let topic = query.op.topic().expect("the checker refuses other queries");
        let operands = self.values(&query.args)?;
        let (answer, current) = match &query.op {
            Op::Call { family, labels, ring } => {
                (family.call(operands.clone(), labels, self.ring(*ring)), self.ring(*ring))
            }
            Op::Compare(relations) => {
                (relation::holds(relations[0], &operands[0], &operands[1]).map(|truth| Value::from(truth).into()), None)
            }
            _ => (intersection(&operands).map(Answer::from), None),
        };
        Ok(explained(topic, &operands, current, at(query, answer)?))
    }
}

fn intersection(parts: &[Value]) -> Fallible<Value> {
    parts[1..].iter().try_fold(parts[0].clone(), |common, part| arithmetic::operate(Operator::Intersect, &common, part))
}
