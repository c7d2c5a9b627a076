//! Reading a product factor by factor, as a recorded factorisation must be.

use super::interpreter::{Evaluated, Interpreter, at};
use crate::check::{Node, Op};
use crate::value::arithmetic::{self, Operator};
use crate::value::{Factorisation, Value};

impl Interpreter<'_> {
    /// The value, to be compared with `model`: where that has a factorisation, a product keeps its factors apart.
    pub fn like(&mut self, node: &Node, model: &Value) -> Evaluated<Value> {
        let value = match (&node.op, model) {
            (_, Value::Factorisation(factorisation)) => {
                let mut powers = Vec::new();
                self.written_factors(node, 1, &mut powers)?;
                Factorisation::written(&factorisation.ring, &powers)
            }
            (Op::List | Op::Tuple, Value::List(models) | Value::Tuple(models)) if models.len() == node.args.len() => {
                let items = node
                    .args
                    .iter()
                    .zip(models.iter())
                    .map(|(item, model)| self.like(item, model))
                    .collect::<Evaluated<_>>()?;
                self.strict(&node.op, items)
            }
            _ => return self.value(node),
        };
        at(node, value)
    }

    fn written_factors(&mut self, node: &Node, times: u32, powers: &mut Vec<(Value, u32)>) -> Evaluated<()> {
        match &node.op {
            Op::Negate => {
                powers.push((Value::integer(-1), times));
                self.written_factors(&node.args[0], times, powers)?;
            }
            Op::Term(term) => {
                let ring = self.declared(term.ring);
                powers.push((Value::Number(term.coefficient.clone()), times));
                powers.extend(
                    term.powers.iter().map(|&(v, exponent)| (ring.variable(v), exponent.saturating_mul(times))),
                );
            }
            Op::Power => match u32::try_from(arithmetic::exponent(&self.value(&node.args[1])?)?) {
                Ok(exponent) => self.written_factors(&node.args[0], times.saturating_mul(exponent), powers)?,
                Err(_) => powers.push((self.value(node)?, times)),
            },
            Op::Chain(operators) if self.divides_by_constants(operators, &node.args[1..])? => {
                for (operator, operand) in [Operator::Multiply].iter().chain(operators).zip(&node.args) {
                    match operator {
                        Operator::Multiply => self.written_factors(operand, times, powers)?,
                        _ => powers.push((arithmetic::power(&self.value(operand)?, -1)?, times)),
                    }
                }
            }
            _ => match self.value(node)? {
                Value::Factorisation(known) => {
                    powers.push((known.ring.constant(known.unit.clone()), times));
                    powers.extend(
                        known.factors.iter().map(|(f, e)| (known.ring.element(f.clone()), e.saturating_mul(times))),
                    );
                }
                other => powers.push((other, times)),
            },
        }
        Ok(())
    }

    fn divides_by_constants(&mut self, operators: &[Operator], operands: &[Node]) -> Evaluated<bool> {
        for (_, divisor) in operators.iter().zip(operands).filter(|(operator, _)| **operator != Operator::Multiply) {
            match self.value(divisor)? {
                Value::Number(_) => {}
                Value::Poly(_, f) if f.is_constant() => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}

pub fn holds_factorisation(value: &Value) -> bool {
    match value {
        Value::List(items) | Value::Tuple(items) => items.iter().any(holds_factorisation),
        other => matches!(other, Value::Factorisation(_)),
    }
}
