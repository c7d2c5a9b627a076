//! Collections and integers.

use std::cmp::Ordering;

use super::prelude::*;
use crate::algebra::Integer;
use crate::algebra::runtime::{reserve, tick};
use crate::value::arithmetic::{self, Operator};
use crate::value::{relation, require_entries};

pub const BUILTINS: &[Builtin] = &[
    builtin("len(L: collection) -> integer", "The number of entries.", "len([x, y, x]) => 3", len),
    builtin(
        "sum(L: collection) -> entry",
        "The sum of the entries; 0 for none.",
        "sum([x^k for k in 0..2]) => x^2 + x + 1",
        |call| arithmetic::sum(&call.value(0).items()?),
    ),
    builtin(
        "product(L: collection) -> entry",
        "The product of the entries, in order; 1 for none.",
        "product([x - k for k in 1..2]) => x^2 - 3x + 2",
        |call| product(&call.value(0).items()?),
    ),
    builtin(
        "concat(L: list, more…: list) -> [any]",
        "The lists, one after another. Given one list of lists, it joins those.",
        "concat([x], [y, z]) => [x, y, z]",
        concat,
    ),
    builtin(
        "all(L: collection) -> bool",
        "Whether every entry is true.",
        "all([x^k in <x> for k in 1..3]) => true",
        |call| Ok((!truths(call)?.contains(&false)).into()),
    ),
    builtin(
        "any(L: collection) -> bool",
        "Whether some entry is true.",
        "any([x^k in <x^4> for k in 1..3]) => false",
        |call| Ok(truths(call)?.contains(&true).into()),
    ),
    builtin(
        "max(a: number | collection, more…: number) -> number",
        "The largest of some real numbers, or of a collection of them.",
        "max(1/2, 2/3) => 2/3",
        |call| extreme(call, Ordering::Greater),
    ),
    builtin(
        "min(a: number | collection, more…: number) -> number",
        "The smallest of some real numbers, or of a collection of them.",
        "min([k for k in 1..9 if x^k in <x^4>]) => 4",
        |call| extreme(call, Ordering::Less),
    ),
    builtin(
        "subsets(L: collection, k: integer) -> [[any]]",
        "The lists of `k` entries of `L`, each in the order of `L`.",
        "subsets([x, y, z], 2) => [[x, y], [x, z], [y, z]]",
        subsets,
    ),
    builtin(
        "iterate(g: function, a: any, n: integer) -> any",
        "The result of applying `g` to `a`, `n` times over.",
        "let g(f) = f^2 + 1\niterate(g, x, 2) => x^4 + 2x^2 + 2",
        iterate,
    ),
    builtin("sign(a: number) -> integer", "The sign of a real number: -1, 0 or 1.", "sign(-2/3) => -1", |call| {
        Ok(Value::integer(relation::compare(call.value(0), &Value::integer(0))? as i32))
    }),
    builtin(
        "binomial(n: integer, k: integer) -> integer",
        "The coefficient of `x^k` in `(1 + x)^n`; 0 for negative `k`.",
        "binomial(6, 2) => 15",
        binomial,
    ),
    builtin("factorial(n: integer) -> integer", "The product of `1..n`.", "factorial(5) => 120", |call| {
        Ok(Value::integer(Integer::falling(&call.integer(0)?, call.count(0)? as u64)))
    }),
    builtin(
        "mod(a: integer, n: integer) -> integer",
        "The remainder of `a`, in `0..|n| - 1`.",
        "mod(-1, 5) => 4",
        modulo,
    ),
    builtin(
        "vars(R?: ring) -> [poly]",
        "The variables of `R`, or of the current ring.",
        "vars() => [x, y, z]",
        |call| {
            let count = call.ring.variables.len();
            reserve(4 * count * count);
            Value::list((0..count).map(|index| call.ring.variable(index)).collect())
        },
    ),
];

fn len(call: &Call) -> Fallible<Value> {
    Ok(Value::integer(match call.value(0) {
        Value::Basis(basis) => basis.len(),
        other => other.items()?.len(),
    }))
}

/// A balanced tree of products keeps numbers and dense polynomials short for longest.
fn product(factors: &[Value]) -> Fallible<Value> {
    let in_several_variables =
        |value: &Value| matches!(value, Value::Poly(_, f) if f.len() > 1 && f.support().len() > 1);
    match factors {
        [] => Ok(Value::integer(1)),
        [first, rest @ ..] if rest.is_empty() || factors.iter().all(in_several_variables) => {
            rest.iter().try_fold(first.clone(), |product, next| arithmetic::operate(Operator::Multiply, &product, next))
        }
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            arithmetic::operate(Operator::Multiply, &product(left)?, &product(right)?)
        }
    }
}

fn concat(call: &Call) -> Fallible<Value> {
    let is_nested = !call.has(1) && call.value(0).items()?.iter().all(|item| item.items().is_ok());
    let lists = if is_nested { call.value(0).sequence()? } else { call.arguments[..].into() };
    let lists = lists.iter().map(Value::sequence).collect::<Fallible<Vec<_>>>()?;
    reserve(require_entries(lists.iter().map(|list| list.len()).sum::<usize>()) * size_of::<Value>());
    Value::list(lists.concat())
}

fn truths(call: &Call) -> Fallible<Vec<bool>> {
    call.value(0).items()?.iter().map(Value::to_bool).collect()
}

fn extreme(call: &Call, wanted: Ordering) -> Fallible<Value> {
    let numbers = call.spread(0)?;
    let mut best = numbers.first().ok_or_else(|| call.refuse("of an empty collection does not exist"))?;
    for number in numbers.iter() {
        if relation::compare(number, best)? == wanted {
            best = number;
        }
    }
    Ok(best.as_rational().map_or_else(|| best.clone(), Value::Number))
}

fn subsets(call: &Call) -> Fallible<Value> {
    let (items, size) = (call.value(0).items()?, call.count(1)?);
    if size > items.len() {
        return Value::list(Vec::new());
    }
    // The count only grows up to the middle, and passes the limit by the 32nd step if the middle is that far.
    let count = require_entries(Integer::binomial(&items.len().into(), size.min(items.len() - size).min(32) as u64));
    reserve(count.saturating_mul((size + 3) * size_of::<Value>()));
    let mut chosen: Vec<usize> = (0..size).collect();
    let mut lists = Vec::with_capacity(count);
    loop {
        lists.push(Value::list(chosen.iter().map(|&index| items[index].clone()).collect())?);
        let Some(moved) = (0..size).rfind(|&place| chosen[place] < items.len() - size + place) else {
            return Value::list(lists);
        };
        let next = chosen[moved] + 1;
        chosen[moved..].iter_mut().zip(next..).for_each(|(place, index)| *place = index);
    }
}

fn iterate(call: &Call) -> Fallible<Value> {
    (0..call.count(2)?).try_fold(call.value(1).clone(), |value, _| {
        tick(16);
        Ok(call.value(0).apply(vec![value])?.value)
    })
}

fn binomial(call: &Call) -> Fallible<Value> {
    let (n, k) = (call.integer(0)?, call.integer(1)?);
    let k = if n.is_negative() { k } else { (&n - &k).min(k) };
    let steps = k.to_i64().map_or(u64::MAX, i64::unsigned_abs);
    Ok(Value::integer(if k.is_negative() { Integer::ZERO } else { Integer::binomial(&n, steps) }))
}

fn modulo(call: &Call) -> Fallible<Value> {
    let modulus = call.integer(1)?;
    if modulus.is_zero() {
        return Err(Failure::math("division by zero"));
    }
    Ok(Value::integer(call.integer(0)?.modulo(&modulus)))
}
