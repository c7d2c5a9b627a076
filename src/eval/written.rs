//! Reading what is written beside a value in that value's terms: a product factor by factor, as a recorded
//! factorisation must be, and braces as a list of generators.

use std::sync::Arc;

use super::interpreter::{Evaluated, Interpreter, at};
use crate::check::{Node, OnScalar, Op};
use crate::syntax::Code;
use crate::value::arithmetic::{self, Operator};
use crate::value::{Collection, Factorisation, Ring, Value, require_entries};

impl Interpreter<'_> {
    /// The value, to be compared with `model`. Wherever that has a factorisation, a product keeps its factors apart;
    /// wherever it has an ideal, a module or a basis, braces hold generators.
    pub fn like(&mut self, node: &Node, model: &Value) -> Evaluated<Value> {
        if !shapes_reading(model) {
            return self.value(node);
        }
        let value = match (&node.op, model) {
            (Op::If, _) => {
                let branch = if self.truth(&node.args[0])? { 1 } else { 2 };
                return self.like(&node.args[branch], model);
            }
            (_, Value::Factorisation(factorisation)) => return self.as_factors(node, &factorisation.ring),
            (Op::Set, Value::Ideal(_) | Value::Module(_) | Value::Presented(_) | Value::Basis(_)) => {
                return self.value(&node.args[0]);
            }
            (Op::Set, Value::Set(models)) => {
                let model = models.iter().find(|model| shapes_reading(model));
                // Repeats stay, since two products may be one polynomial and only one of them be right.
                Collection::new(self.entries_like(&node.args[0], &|_| model)?).map(Value::Set)
            }
            (Op::List | Op::Comprehension, Value::List(models)) => {
                Value::list(self.entries_like(node, &|index| models.get(index))?)
            }
            (Op::Tuple | Op::Equation, Value::Tuple(models) | Value::Equation(models)) => {
                let entries = self.entries_like(node, &|index| models.get(index))?;
                self.strict(&node.op, entries)
            }
            _ => return self.value(node),
        };
        at(node, value)
    }

    /// A collection in which `element` is looked for, with each entry read like it.
    pub fn among(&mut self, node: &Node, element: &Value) -> Evaluated<Value> {
        match node.op {
            Op::Set if shapes_reading(element) => self.among(&node.args[0], element),
            Op::List | Op::Tuple | Op::Comprehension if shapes_reading(element) => {
                at(node, Value::list(self.entries_like(node, &|_| Some(element))?))
            }
            _ => self.value(node),
        }
    }

    /// The entries of a collection that is written out, or by comprehension, each read like its model if it has one.
    fn entries_like<'m>(&mut self, node: &Node, models: &dyn Fn(usize) -> Option<&'m Value>) -> Evaluated<Vec<Value>> {
        let mut entries = Vec::new();
        let mut read = |this: &mut Self, entry: &Node| {
            let value = match models(require_entries(entries.len() + 1) - 1) {
                Some(model) => this.like(entry, model)?,
                None => this.value(entry)?,
            };
            entries.push(value);
            Ok(())
        };
        match node.op {
            Op::Comprehension => self.for_each(&node.args, &mut read)?,
            _ => node.args.iter().try_for_each(|entry| read(self, entry))?,
        }
        Ok(entries)
    }

    /// A product of polynomials as a factorisation, and anything else as it is.
    fn as_factors(&mut self, node: &Node, ring: &Ring) -> Evaluated<Value> {
        let mut powers = Vec::new();
        self.written_factors(node, 1, &mut powers)?;
        match Factorisation::written(ring, &powers) {
            Err(failure) if failure.code == Code::Type => self.value(node),
            written => at(node, written.map(|written| Value::Factorisation(Arc::new(written)))),
        }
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
            Op::Apply(OnScalar::MultiplyAndWarn) | Op::ApplyPower(OnScalar::MultiplyAndWarn)
                if self.value(&node.args[0])?.is_scalar() =>
            {
                let exponent = node.args.get(2).map_or(Ok(Value::integer(1)), |exponent| self.value(exponent))?;
                let exponent = u32::try_from(exponent.to_count()?).unwrap_or(u32::MAX);
                self.written_factors(&node.args[0], times, powers)?;
                self.written_factors(&node.args[1], times.saturating_mul(exponent), powers)?;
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

/// Whether what is written beside this value may be read differently for it.
pub fn shapes_reading(value: &Value) -> bool {
    value.holds(&|part| {
        matches!(
            part,
            Value::Factorisation(_) | Value::Ideal(_) | Value::Module(_) | Value::Presented(_) | Value::Basis(_)
        )
    })
}

pub fn holds_factorisation(value: &Value) -> bool {
    value.holds(&|part| matches!(part, Value::Factorisation(_)))
}
