//! Monomial orders.

use std::sync::Arc;

use super::prelude::*;
use crate::algebra::PositionOrder;
use crate::algebra::poly::monomial::MAX_EXPONENT;
use crate::value::{NamedOrder, OrderSpec};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "lex(x…: ranked) -> order",
        "Lexicographic order, with the variables ranked as listed or as declared. Also `plex`.",
        "lm(x + y^2, lex) => x\nlm(x^2 + y, lex(z, y, x)) => y",
        |call| named(call, NamedOrder::Lex),
    ),
    builtin(
        "grlex(x…: ranked) -> order",
        "Total degree, then `lex`. Also `deglex`.",
        "lm(xz + y^2, grlex) => xz",
        |call| named(call, NamedOrder::Grlex),
    ),
    builtin(
        "grevlex(x…: ranked) -> order",
        "Total degree, then the smaller exponent of the last variable. The default; also `degrevlex`.",
        "lm(xz + y^2, grevlex) => y^2",
        |call| named(call, NamedOrder::Grevlex),
    ),
    builtin(
        "neglex(x…: ranked) -> order",
        "The local order in which the smaller exponent of the first variable wins; Singular's `ls`.",
        "lm(x + y^2, neglex) => y^2",
        |call| named(call, NamedOrder::NegLex),
    ),
    builtin(
        "neggrlex(x…: ranked) -> order",
        "The local order by smaller total degree, then `lex`; Singular's `Ds`.",
        "lm(x^3 + xz + y^2, neggrlex) => xz",
        |call| named(call, NamedOrder::NegGrlex),
    ),
    builtin(
        "neggrevlex(x…: ranked) -> order",
        "The local order by smaller total degree, then reverse lex; Singular's `ds`.",
        "lm(x^3 + xz + y^2, neggrevlex) => y^2",
        |call| named(call, NamedOrder::NegGrevlex),
    ),
    builtin(
        "block(first: order, more…: order) -> order",
        "The product order. A part that names no variables takes the next ones that no part names.",
        "lm(x + y^2 + z^3, block(lex(x), grevlex(y, z))) => x",
        |call| {
            Ok(order(OrderSpec::Block(
                (0..call.arguments.len()).map(|index| part(call, index)).collect::<Fallible<_>>()?,
            )))
        },
    ),
    builtin(
        "weights(w: integer | list, more…: integer) -> order",
        "Weighted degree, then reverse lex. As a ring's order, these positive weights also grade the ring.",
        "lm(x^2 + y + z^2, weights(2, 5, 1)) => y",
        weights,
    ),
    builtin(
        "matrix_order(rows: list | matrix) -> order",
        "Compares the products of the exponents with each row in turn. The columns must be independent.",
        "lm(x + z, matrix_order([[0, 0, 1], [0, 1, 0], [1, 0, 0]])) => z",
        matrix_order,
    ),
    builtin(
        "top(order: order) -> order",
        "For modules: term over position, with `e1 > e2 > …`. The default.",
        "lm(x + y^2, top(lex)) => x",
        |call| Ok(order(OrderSpec::Position(PositionOrder::Top, part(call, 0)?.into()))),
    ),
    builtin("pot(order: order) -> order", "For modules: position over term.", "lm(x + y^2, pot(lex)) => x", |call| {
        Ok(order(OrderSpec::Position(PositionOrder::Pot, part(call, 0)?.into())))
    }),
];

fn order(spec: OrderSpec) -> Value {
    Value::Order(Arc::new(spec))
}

/// An order inside another. Nested blocks are flattened, which keeps every order shallow.
fn part(call: &Call, index: usize) -> Fallible<OrderSpec> {
    match call.order(index)?.cloned().unwrap_or_default() {
        OrderSpec::Position(..) => Err(call.refuse("takes no `top` or `pot`: they go outermost")),
        OrderSpec::Block(parts) => {
            let flat = |part| if let OrderSpec::Block(inner) = part { inner } else { vec![part] };
            Ok(OrderSpec::Block(parts.into_iter().flat_map(flat).collect()))
        }
        other => Ok(other),
    }
}

fn named(call: &Call, kind: NamedOrder) -> Fallible<Value> {
    let mut names = Vec::new();
    for argument in &call.arguments {
        for variable in
            if argument.is_scalar() { std::slice::from_ref(argument).into() } else { argument.sequence()? }.iter()
        {
            let ring = variable.ring().ok_or_else(|| Failure::expected("a variable", variable))?;
            names.push(ring.variables[ring.variable_index(variable)?].clone());
        }
    }
    Ok(order(OrderSpec::Named(kind, names)))
}

fn weight(value: &Value) -> Fallible<i64> {
    let weight = value.to_integer()?.to_i64().filter(|weight| weight.unsigned_abs() <= MAX_EXPONENT.into());
    weight.ok_or_else(|| Failure::new(crate::syntax::Code::Limit, "a weight is above the limit of 2^31 - 1"))
}

fn weights(call: &Call) -> Fallible<Value> {
    let positive = |value| {
        let hint = "`matrix_order` takes weights of any sign";
        u32::try_from(weight(value)?)
            .ok()
            .filter(|&w| w > 0)
            .ok_or_else(|| call.refuse("must be positive").with_hint(hint))
    };
    Ok(order(OrderSpec::Weights(call.spread(0)?.iter().map(positive).collect::<Fallible<_>>()?)))
}

fn matrix_order(call: &Call) -> Fallible<Value> {
    let rows: Vec<Value> = match call.value(0) {
        Value::Matrix(ring, matrix) => {
            (0..matrix.rows()).map(|i| ring.list(matrix.row(i).to_vec())).collect::<Fallible<_>>()?
        }
        other => other.sequence()?.into_owned(),
    };
    let rows: Vec<Vec<i64>> =
        rows.iter().map(|row| row.sequence()?.iter().map(weight).collect()).collect::<Fallible<_>>()?;
    if rows.is_empty() || rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(call.refuse("needs rows of equal length"));
    }
    Ok(order(OrderSpec::Matrix(rows)))
}
