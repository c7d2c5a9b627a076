//! The order of `sort`. It is chosen for a whole list at once, since `2` is a number beside `3` but a polynomial beside `x`.

use std::cmp::Ordering;

use super::prelude::*;
use crate::algebra::Order;
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::tick;
use crate::value::{Ring, relation};

/// What decides the order of some keys, with an entry for each of them.
enum Ranking {
    Sizes(Vec<Value>),
    /// Zero has none.
    LeadingMonomials(Order, Vec<Option<Vec<u32>>>),
    /// A ranking for each place in the tuples.
    EntryByEntry(Vec<Ranking>),
}

/// The entries in ascending order of their keys. Polynomials are compared under `order`, or their ring's.
pub fn by_keys(call: &Call, entries: &[Value], keys: &[Value], order: Option<&OrderSpec>) -> Fallible<Vec<Value>> {
    let ranking = Ranking::of(call, keys, order)?;
    let mut places = Vec::from_iter(0..entries.len());
    places.order_by(|&a, &b| ranking.compare(a, b));
    Ok(places.into_iter().map(|place| entries[place].clone()).collect())
}

impl Ranking {
    fn of(call: &Call, keys: &[Value], order: Option<&OrderSpec>) -> Fallible<Ranking> {
        let is_number = |key: &Value| matches!(key, Value::Algebraic(_)) || key.as_rational().is_some();
        if keys.iter().all(|key| matches!(key, Value::Bool(_))) {
            let size = |key: &Value| Ok(Value::integer(u32::from(key.to_bool()?)));
            return keys.iter().map(size).collect::<Fallible<_>>().map(Ranking::Sizes);
        }
        if order.is_none() && keys.iter().all(is_number) {
            // This refuses a number that is not real, so no later comparison can fail.
            keys.iter().try_for_each(|key| relation::compare(key, &Value::integer(0)).map(drop))?;
            return Ok(Ranking::Sizes(keys.to_vec()));
        }
        if keys.iter().all(|key| matches!(key, Value::List(_) | Value::Tuple(_))) {
            let rows = keys.iter().map(Value::items).collect::<Fallible<Vec<_>>>()?;
            if rows.iter().any(|row| row.len() != rows[0].len()) {
                return Err(call.refuse("cannot compare tuples or lists of different lengths"));
            }
            let column =
                |place: usize| Ranking::of(call, &Vec::from_iter(rows.iter().map(|row| row[place].clone())), order);
            return (0..rows[0].len()).map(column).collect::<Fallible<_>>().map(Ranking::EntryByEntry);
        }
        let ring = Ring::common(keys)?.unwrap_or_else(|| call.ring.clone());
        let ordered = ring.ordered(order)?;
        let leading = |key: &Value| {
            let hint = "`sort(L, g)` sorts by the values of a function, as in `sort(L, degree)`";
            let f =
                ring.poly(key).map_err(|_| Failure::expected("real numbers or polynomials", key).with_hint(hint))?;
            Ok(f.monomials().max_by(|a, b| ordered.order().compare(a, b)).map(<[u32]>::to_vec))
        };
        Ok(Ranking::LeadingMonomials(ordered.order().clone(), keys.iter().map(leading).collect::<Fallible<_>>()?))
    }

    fn compare(&self, a: usize, b: usize) -> Ordering {
        tick(8);
        match self {
            Ranking::Sizes(numbers) => relation::compare(&numbers[a], &numbers[b]).unwrap_or(Ordering::Equal),
            Ranking::LeadingMonomials(order, monomials) => match (&monomials[a], &monomials[b]) {
                (Some(first), Some(second)) => order.compare(first, second),
                (first, second) => first.is_some().cmp(&second.is_some()),
            },
            Ranking::EntryByEntry(places) => {
                places.iter().map(|place| place.compare(a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
            }
        }
    }
}
