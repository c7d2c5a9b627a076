//! The one order in which a set prints and iterates.
//!
//! Numbers ascend; polynomials ascend by their terms, leading term first; collections, ideals and modules compare entry
//! by entry, the last two through their reduced bases.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Algebraic, Failure, Fallible, Ring, Value, algebraic, matching};
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Rational, Scalar};

/// A value with everything computed that its place in the order depends on.
enum Key {
    Number(Rational),
    Algebraic(Arc<Algebraic>),
    Poly(Ring, Arc<Poly>),
    /// The kind of value, and its parts.
    Parts(&'static str, Vec<Key>),
}

fn key(value: &Value) -> Fallible<Key> {
    tick(8);
    let of_polys = |ring: &Ring, polys: &[Poly]| polys.iter().map(|f| poly_key(ring, &Arc::new(f.clone()))).collect();
    let parts = match value {
        Value::Number(number) => return Ok(Key::Number(number.clone())),
        Value::Algebraic(number) => return Ok(Key::Algebraic(number.clone())),
        Value::Poly(ring, f) => return Ok(poly_key(ring, f)),
        Value::Factorisation(factors) => return key(&factors.product()),
        Value::Decimals(decimals) => return key(&decimals.0),
        Value::Bool(truth) => vec![Key::Number(u32::from(*truth).into())],
        Value::Fraction(ring, f) => of_polys(ring, &[f.denominator.clone(), f.numerator.clone()]),
        Value::List(items) | Value::Tuple(items) | Value::Set(items) | Value::Equation(items) => {
            keys(&items.entries())?
        }
        Value::Matrix(ring, matrix) => {
            let matrix = matrix.dense();
            (0..matrix.rows()).map(|i| Key::Parts("row", of_polys(ring, matrix.row(i)))).collect()
        }
        other => match other.object().map(|(object, _)| object.sort_key()).transpose()?.flatten() {
            Some(parts) => keys(&parts)?,
            None => return Err(Failure::mistyped(format!("a set cannot hold {}", value.noun()))),
        },
    };
    Ok(Key::Parts(value.noun(), parts))
}

fn keys(values: &[Value]) -> Fallible<Vec<Key>> {
    values.iter().map(key).collect()
}

fn poly_key(ring: &Ring, f: &Arc<Poly>) -> Key {
    ring.as_number(f).map_or_else(|| Key::Poly(ring.clone(), f.clone()), Key::Number)
}

fn lexicographic<T>(
    a: impl ExactSizeIterator<Item = T>,
    b: impl ExactSizeIterator<Item = T>,
    compare: impl Fn(T, T) -> Ordering,
) -> Ordering {
    let lengths = a.len().cmp(&b.len());
    a.zip(b).map(|(a, b)| compare(a, b)).find(|ordering| ordering.is_ne()).unwrap_or(lengths)
}

fn compare_scalars(field: &Coefficients, a: &Scalar, b: &Scalar) -> Ordering {
    match field {
        Coefficients::Parameters(parameters) => {
            let (ring, a, b) = (&parameters.fractions.ring, a.fraction(), b.fraction());
            compare_polys(ring, &a.denominator, &b.denominator)
                .then_with(|| compare_polys(ring, &a.numerator, &b.numerator))
        }
        Coefficients::Extension(extension) => {
            let (a, b) = (a.algebraic(), b.algebraic());
            let by_coordinates =
                || lexicographic(a.iter().rev(), b.iter().rev(), |a, b| compare_scalars(extension.base(), a, b));
            a.len().cmp(&b.len()).then_with(by_coordinates)
        }
        _ => field.as_rational(a).cmp(&field.as_rational(b)),
    }
}

fn compare_polys(ring: &PolyRing, f: &Poly, g: &Poly) -> Ordering {
    lexicographic(f.terms(), g.terms(), |(a, m), (b, n)| {
        ring.order().compare(m, n).then_with(|| compare_scalars(ring.field(), a, b))
    })
}

fn compare(a: &Key, b: &Key) -> Ordering {
    tick(4);
    let number = |key: &Key| match key {
        Key::Number(number) => Some(Value::Number(number.clone())),
        Key::Algebraic(number) => Some(Value::Algebraic(number.clone())),
        _ => None,
    };
    let rank = |key: &Key| match key {
        Key::Number(_) | Key::Algebraic(_) => 0,
        Key::Poly(..) => 1,
        Key::Parts(..) => 2,
    };
    match (a, b) {
        (Key::Number(a), Key::Number(b)) => a.cmp(b),
        (Key::Poly(r, f), Key::Poly(s, g)) if r == s => compare_polys(&r.poly, f, g),
        (Key::Poly(r, _), Key::Poly(s, _)) => (r.variables.len(), &r.variables).cmp(&(s.variables.len(), &s.variables)),
        (Key::Parts(k, a), Key::Parts(l, b)) => k.cmp(l).then_with(|| lexicographic(a.iter(), b.iter(), compare)),
        _ => match number(a).zip(number(b)) {
            Some((a, b)) => algebraic::canonical_order(&a, &b),
            None => rank(a).cmp(&rank(b)),
        },
    }
}

/// Moves plain numbers into the ring of the elements in the same place, so that `{x, 1, 8}` over `GF(7)` has two
/// elements while the exponents in a set of `(factor, exponent)` stay whole.
fn align(values: &mut [Value]) -> Fallible<()> {
    let Some(ring) = Ring::common(&*values)? else { return Ok(()) };
    if ring.poly.characteristic().is_zero() && !ring.is_quotient() {
        return Ok(());
    }
    if values.iter().any(|value| value.is_scalar() && value.ring().is_some()) {
        for value in values.iter_mut().filter(|value| matches!(value, Value::Number(_))) {
            *value = ring.element(ring.poly(value)?);
        }
    }
    let row =
        |value: &Value| if let Value::List(items) | Value::Tuple(items) = value { items.to_vec() } else { Vec::new() };
    let mut rows: Vec<Vec<Value>> = values.iter().map(row).collect();
    for place in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let mut column: Vec<Value> = rows.iter().filter_map(|row| row.get(place).cloned()).collect();
        align(&mut column)?;
        rows.iter_mut().filter_map(|row| row.get_mut(place)).zip(column).for_each(|(entry, aligned)| *entry = aligned);
    }
    for (value, row) in values.iter_mut().zip(rows) {
        match value {
            Value::List(items) | Value::Tuple(items) => *items = super::Collection::new(row)?,
            _ => {}
        }
    }
    Ok(())
}

impl Key {
    fn is_irrational(&self) -> bool {
        match self {
            Key::Parts(_, parts) => parts.iter().any(Key::is_irrational),
            _ => matches!(self, Key::Algebraic(_)),
        }
    }

    /// The same key with each number replaced by the small square that holds it.
    fn rough(&self) -> Key {
        let square = |number: Value| Key::Parts("", algebraic::rough_order(&number).map(Key::Number).into());
        match self {
            Key::Number(number) => square(Value::Number(number.clone())),
            Key::Algebraic(number) => square(Value::Algebraic(number.clone())),
            Key::Poly(ring, f) => Key::Parts(" ", vec![Key::Poly(ring.clone(), f.clone())]),
            Key::Parts(kind, parts) => Key::Parts(kind, parts.iter().map(Key::rough).collect()),
        }
    }
}

/// Points often share an irrational coordinate, and that is costly to prove. So they are compared exactly only when they
/// agree to many places in every coordinate.
fn sort_roughly_first(keyed: Vec<(Key, Value)>) -> Vec<(Key, Value)> {
    let mut doubly: Vec<(Key, (Key, Value))> = keyed.into_iter().map(|entry| (entry.0.rough(), entry)).collect();
    let order =
        |a: &(Key, (Key, Value)), b: &(Key, (Key, Value))| compare(&a.0, &b.0).then_with(|| compare(&a.1.0, &b.1.0));
    doubly.order_by(order);
    doubly.dedup_by(|a, b| order(a, b).is_eq());
    doubly.into_iter().map(|(_, entry)| entry).collect()
}

/// The values in canonical order, without repeats.
pub fn distinct(mut values: Vec<Value>) -> Fallible<Vec<Value>> {
    align(&mut values)?;
    let local = values.iter().filter_map(Value::ring).next().is_some_and(Ring::is_local);
    let mut keyed: Vec<(Key, Value)> = keys(&values)?.into_iter().zip(values).collect();
    if keyed.iter().any(|(key, _)| key.is_irrational()) {
        keyed = sort_roughly_first(keyed);
    } else {
        keyed.order_by(|a, b| compare(&a.0, &b.0));
        keyed.dedup_by(|a, b| compare(&a.0, &b.0).is_eq());
    }
    let mut kept: Vec<Value> = Vec::with_capacity(keyed.len());
    for (key, value) in keyed {
        // Standard bases are not unique, so equal ideals of a local ring may have different keys.
        let doubtful = local && (matches!(key, Key::Parts(..)) || value.ring().is_some_and(Ring::is_quotient));
        if !(doubtful && kept.iter().any(|other| matching::equal(other, &value) == Ok(true))) {
            kept.push(value);
        }
    }
    Ok(kept)
}

/// The place of the first of each group of equal values, ascending.
pub fn first_occurrences(values: &[Value]) -> Fallible<Vec<usize>> {
    let mut aligned = values.to_vec();
    align(&mut aligned)?;
    // Equal values have equal keys, unless they are of a local ring or of different kinds.
    let has_keys = !values.iter().filter_map(Value::ring).any(Ring::is_local)
        && (values.iter().all(Value::is_scalar) || values.iter().all(|value| value.noun() == values[0].noun()));
    let Some(keys) = keys(&aligned).ok().filter(|_| has_keys) else {
        let mut firsts: Vec<usize> = Vec::new();
        for (place, value) in values.iter().enumerate() {
            let mut same = firsts.iter().map(|&first| matching::is_same(&values[first], value));
            if same.find(|same| *same != Ok(false)).transpose()?.is_none() {
                firsts.push(place);
            }
        }
        return Ok(firsts);
    };
    let mut places = Vec::from_iter(0..values.len());
    places.order_by(|&a, &b| compare(&keys[a], &keys[b]));
    places.dedup_by(|a, b| compare(&keys[*a], &keys[*b]).is_eq());
    places.sort_unstable();
    Ok(places)
}

/// Where `value` would be among the elements of a set, if they are written alike.
pub fn likely_place(set: &[Value], value: &Value) -> Option<usize> {
    let wanted = key(value).ok().filter(|_| !value.is_approximate())?;
    set.binary_search_by(|element| key(element).map_or(Ordering::Less, |key| compare(&key, &wanted))).ok()
}
