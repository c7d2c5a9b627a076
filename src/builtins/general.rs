//! Collections and integers.

use std::cmp::Ordering;

use super::blocks::count_subsets;
use super::prelude::*;
use crate::algebra::arith::combinatorics;
use crate::algebra::runtime::{reserve, tick};
use crate::value::arithmetic::{self, Operator};
use crate::value::{Ring, relation, require_entries};

builtins!(
    /// The number of entries.
    #[example("len([x, y, x]) => 3")]
    #[export(Unrolled)]
    #[elsewhere(&["size", "length", "nops", "numelems"])]
    fn len(_call: &Call, L: ValueOf<Collection>) -> Fallible<usize> {
        match &*L {
            Value::Basis(basis) => Ok(basis.len()),
            Value::List(items) => Ok(items.len()),
            other => Ok(other.items()?.len()),
        }
    }

    /// The sum of the entries; 0 for none.
    #[example("sum([x^k for k in 0..2]) => x^2 + x + 1")]
    #[export(Unrolled)]
    #[elsewhere(&["add", "Total", "Plus"])]
    fn sum(_call: &Call, L: Collection) -> Fallible<Entry> {
        arithmetic::sum(&L.0).map(Entry)
    }

    /// The product of the entries, in order; 1 for none.
    #[example("product([x - k for k in 1..2]) => x^2 - 3x + 2")]
    #[export(Unrolled)]
    #[elsewhere(&["prod", "mul", "Times"])]
    fn product(_call: &Call, L: Collection) -> Fallible<Entry> {
        product(&L.0).map(Entry)
    }

    /// The lists, one after another. Given one list of lists, it joins those.
    #[example("concat([x], [y, z]) => [x, y, z]")]
    #[export(Unrolled)]
    #[elsewhere(&["append", "Join", "Catenate"])]
    #[role(Role::Joining)]
    fn concat(_call: &Call, L: ValueOf<List>, more: Rest<ValueOf<List>>) -> Fallible<Vec<Value>> {
        let is_nested = more.0.is_empty() && L.items()?.iter().all(|item| item.items().is_ok());
        let lists = if is_nested { L.sequence()?.into_owned() } else { more.after([L.0]) };
        let lists = lists.iter().map(Value::sequence).collect::<Fallible<Vec<_>>>()?;
        reserve(2 * require_entries(lists.iter().map(|list| list.len()).sum::<usize>()) * size_of::<Value>());
        Ok(lists.concat())
    }

    /// Whether every entry is true.
    #[example("all([x^k in <x> for k in 1..3]) => true")]
    #[export(Unrolled)]
    #[role(Role::Conjunction)]
    #[elsewhere(&["And"])]
    fn all(_call: &Call, L: Collection) -> Fallible<bool> {
        Ok(!truths(&L)?.contains(&false))
    }

    /// Whether some entry is true.
    #[example("any([x^k in <x^4> for k in 1..3]) => false")]
    #[export(Unrolled)]
    #[elsewhere(&["Or"])]
    fn any(_call: &Call, L: Collection) -> Fallible<bool> {
        Ok(truths(&L)?.contains(&true))
    }

    /// The largest of some real numbers, or of a collection of them.
    #[example("max(1/2, 2/3) => 2/3")]
    #[export(OnNumbers("NumberMax"))]
    fn max(call: &Call, a: ValueOf<Either<Rational, Collection>>, more: Rest<Real>) -> Fallible<Real> {
        extreme(call, &more.after([a.0]), Ordering::Greater)
    }

    /// The smallest of some real numbers, or of a collection of them.
    #[example("min([k for k in 1..9 if x^k in <x^4>]) => 4")]
    #[export(OnNumbers("NumberMin"))]
    fn min(call: &Call, a: ValueOf<Either<Rational, Collection>>, more: Rest<Real>) -> Fallible<Real> {
        extreme(call, &more.after([a.0]), Ordering::Less)
    }

    /// The lists of `k` entries of `L`, each in the order of `L`.
    #[example("subsets([x, y, z], 2) => [[x, y], [x, z], [y, z]]")]
    #[export(Unrolled)]
    #[elsewhere(&["Combinations"])]
    fn subsets(_call: &Call, L: Collection, k: usize) -> Fallible<Vec<Vec<Value>>> {
        Ok(subsets(&L.0, k))
    }

    /// The result of applying `g` to `a`, `n` times over.
    #[example("let g(f) = f^2 + 1", "iterate(g, x, 2) => x^4 + 2x^2 + 2")]
    #[export(Unrolled)]
    #[elsewhere(&["Nest"])]
    fn iterate(call: &Call, g: Function, a: Value, n: usize) -> Fallible<Value> {
        (0..n).try_fold(a, |value, _| {
            tick(16);
            call.apply(&g, vec![value])
        })
    }

    /// The sign of a real number: -1, 0 or 1.
    #[example("sign(-2/3) => -1")]
    #[export(OnNumbers("NumberSign"))]
    #[elsewhere(&["sgn", "signum"])]
    fn sign(_call: &Call, a: Real) -> Fallible<i64> {
        Ok(relation::compare(&a, &Value::integer(0))? as i64)
    }

    /// The coefficient of `x^k` in `(1 + x)^n`; 0 for negative `k`.
    #[example("binomial(6, 2) => 15")]
    #[export(OnNumbers("NumberBinomial"))]
    #[elsewhere(&["choose"])]
    fn binomial(call: &Call, n: Real, k: Integer) -> Fallible<Real> {
        super::expansions::binomial(call, &n, &k).map(Real::from)
    }

    /// The product of `1..n`.
    #[example("factorial(5) => 120")]
    #[export(OnNumbers("NumberFactorial"))]
    fn factorial(_call: &Call, n: usize) -> Fallible<Integer> {
        Ok(Integer::falling(&n.into(), n as u64))
    }

    /// The remainder of `a`, in `0..|n| - 1`.
    #[example("mod(-1, 5) => 4")]
    #[export(OnNumbers("NumberMod"))]
    #[elsewhere(&["irem"])]
    fn r#mod(_call: &Call, a: Integer, n: Integer) -> Fallible<Integer> {
        if n.is_zero() { Err(Failure::math("division by zero")) } else { Ok(a.modulo(&n)) }
    }

    /// The variables of `R`, or of the current ring.
    #[example("vars() => [x, y, z]")]
    #[export(Given)]
    #[role(Role::ByPosition)]
    #[elsewhere(&["indeterminates"])]
    fn vars(call: &Call, R: Option<Ring>) -> Fallible<Vec<Poly>> {
        let poly = &R.as_ref().unwrap_or(&call.ring).poly;
        reserve(4 * poly.width() * poly.width());
        Ok((0..poly.width()).map(|index| poly.variable(index)).collect())
    }
);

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

fn truths(Collection(entries): &Collection) -> Fallible<Vec<bool>> {
    entries.iter().map(Value::to_bool).collect()
}

fn extreme(call: &Call, arguments: &[Value], wanted: Ordering) -> Fallible<Real> {
    let numbers = spread(arguments)?;
    let mut best = numbers.first().ok_or_else(|| call.refuse("of an empty collection does not exist"))?;
    for number in numbers.iter() {
        if relation::compare(number, best)? == wanted {
            best = number;
        }
    }
    Ok(best.as_rational().map_or_else(|| best.clone(), Value::Number).into())
}

fn subsets(items: &[Value], size: usize) -> Vec<Vec<Value>> {
    reserve(count_subsets(items.len(), size).saturating_mul((size.min(items.len()) + 3) * size_of::<Value>()));
    let chosen = |places: Vec<usize>| places.into_iter().map(|place| items[place].clone()).collect();
    combinatorics::subsets(items.len(), size).map(chosen).collect()
}
