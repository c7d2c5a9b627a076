//! Building the rings that a document declares.

use crate::algebra::Coefficients;
use crate::check::{Declaration, Op};
use crate::value::{Failure, Fallible, Ideal, OrderSpec, Ring, Value};

fn order(value: Option<&Value>) -> Fallible<Option<OrderSpec>> {
    match value {
        None => Ok(None),
        Some(Value::Order(order)) => Ok(Some(OrderSpec::clone(order))),
        Some(other) => Err(Failure::expected("an order", other)),
    }
}

/// The ring that `op` makes of its arguments.
pub fn ring(op: &Op, arguments: &[Value]) -> Fallible<Ring> {
    match (op, arguments) {
        (Op::PrimeField, []) => Ok(Ring::rationals()),
        (Op::PrimeField, [size]) => {
            let prime = size.to_integer()?;
            if !prime.is_prime() {
                return Err(Failure::math(format!("{} is not a prime", size.brief())));
            }
            Ring::new("GF", Coefficients::prime(&prime), Vec::new(), OrderSpec::default())
        }
        (Op::Polynomials(declaration), [Value::Ring(base), rest @ ..]) => {
            let Declaration { name, parameters, variables } = &**declaration;
            let field = base.as_field()?;
            let field = if parameters.is_empty() { field } else { field.with_parameters(parameters.clone()) };
            Ring::new(name, field, variables.clone(), order(rest.first())?.unwrap_or_default())
        }
        (Op::Derive(name), [Value::Ring(base), relations, rest @ ..]) => {
            let relations = Ideal::written(base, std::slice::from_ref(relations))?;
            base.derive(name, order(rest.first())?, &relations.generators)
        }
        (Op::Graded, [Value::Ring(base), rows]) => base.graded_by(rows),
        _ => unreachable!("the checker builds no other declaration"),
    }
}
