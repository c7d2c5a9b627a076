//! Comparing a value with a recorded result, or with another by `==`, as mathematics.
//!
//! It is one recursion, directed by the kind of the computed value, so that each rule holds at every depth.

use rustc_hash::FxHashSet;

use super::{Failure, Fallible, Ring, Value, algebraic, canonical, nearby};
use crate::algebra::Domain;
use crate::algebra::runtime::tick;
use crate::syntax::Code;

/// `None` if the two agree; otherwise why not, or an empty reason where the values speak for themselves.
pub type Difference = Option<String>;

/// Whose kind decides how two values are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// The computed value's alone. So generators may be recorded for an ideal, but no ideal for a list of polynomials,
    /// which any other generators would then confirm.
    Recorded,
    /// Either side's, as `==` is symmetric.
    Equality,
}

/// How two values are being compared.
pub struct Comparison {
    pub rule: Rule,
    /// The ring that holds both.
    pub ring: Ring,
}

pub fn unless(same: bool) -> Difference {
    (!same).then(String::new)
}

pub fn equal(a: &Value, b: &Value) -> Fallible<bool> {
    Ok(difference(a, b, Rule::Equality)?.is_none())
}

/// Whether two entries of a collection are equal. One is never taken for a value of another kind, as a list of
/// polynomials is for an ideal by `==`.
pub fn is_same(a: &Value, b: &Value) -> Fallible<bool> {
    Ok((a.noun() == b.noun() || a.is_scalar() && b.is_scalar()) && agree(a, b, Rule::Equality)?)
}

/// How `other` differs from `actual`. Values of kinds that cannot be compared are a `type` error.
pub fn difference(actual: &Value, other: &Value, rule: Rule) -> Fallible<Difference> {
    use Value::*;
    tick(8);
    let (actual, other) = (actual.undecorated(), other.undecorated());
    let ring = || Ok::<_, Failure>(super::Ring::common([actual, other])?.unwrap_or_else(super::Ring::rationals));
    let deciding = if rule == Rule::Equality { &[(actual, other), (other, actual)][..] } else { &[(actual, other)] };
    for (first, second) in deciding {
        if let Some((object, _)) = first.object()
            && let Some(difference) = object.difference(second, &Comparison { rule, ring: ring()? })?
        {
            return Ok(difference);
        }
    }
    Ok(match (actual, other) {
        (Bool(a), Bool(b)) => unless(a == b),
        (Number(a), Number(b)) => unless(a == b),
        _ if actual.is_scalar() && other.is_scalar() => scalars(&ring()?, actual, other)?,
        (Matrix(_, a), Matrix(_, b)) if a.rows() == 0 && a.columns() != b.columns() => {
            Some(format!("the matrices have {} and {} columns", a.columns(), b.columns()))
        }
        // A row is a vector, and never the generators of an ideal.
        (Matrix(..), Matrix(..) | List(_)) => entries(&rows(actual)?, &rows(other)?, "row", Rule::Recorded)?,
        (Matrix(..) | List(_), NumberMatrix(matrix)) => difference(actual, &matrix.rows()?, Rule::Recorded)?,
        (List(_), Matrix(..)) if rule == Rule::Equality => difference(other, actual, rule)?,
        (List(_), List(_)) if are_same_sparse_vector(actual, other) => None,
        (List(a), Matrix(..) | Basis(_)) => entries(&a.entries(), &rows(other)?, "entry", rule)?,
        (List(a), List(b)) | (Tuple(a), Tuple(b)) | (Equation(a), Equation(b)) => {
            entries(&a.entries(), &b.entries(), "entry", rule)?
        }
        (Tuple(a), scalar) if a.len() == 1 && scalar.is_scalar() => difference(&a[0], scalar, rule)?,
        (scalar, Tuple(b)) if b.len() == 1 && scalar.is_scalar() => difference(scalar, &b[0], rule)?,
        (Set(_) | Basis(_), Set(_)) | (Set(_), Basis(_)) => sets(&actual.items()?, &other.items()?, rule)?,
        (Ring(a), Ring(b)) => unless(a == b),
        _ => return Err(incomparable(actual, other)),
    })
}

/// The error for two values of which neither can stand for the other.
pub(super) fn incomparable(a: &Value, b: &Value) -> Failure {
    let is_span = |value: &Value| matches!(value, Value::Ideal(_) | Value::Module(_));
    let described = |value: &Value, other: &Value| match value.items() {
        Ok(items) if is_span(other) && !items.is_empty() => format!("{} that holds {}", value.noun(), items[0].noun()),
        _ => value.noun().to_owned(),
    };
    let failure = Failure::mistyped(format!("cannot compare {} with {}", described(a, b), described(b, a)));
    if [(a, b), (b, a)].iter().any(|(span, collection)| is_span(span) && collection.items().is_ok()) {
        return failure.with_hint("`<S>` is the ideal that the entries of `S` generate, and `intersect(S)` their meet");
    }
    failure
}

pub(super) fn scalars(ring: &Ring, a: &Value, b: &Value) -> Fallible<Difference> {
    if matches!(a, Value::Algebraic(_)) || matches!(b, Value::Algebraic(_)) {
        return Ok(unless(algebraic::matches(a, b)?));
    }
    let (f, g) = (ring.fraction(a)?, ring.fraction(b)?);
    Ok(unless(f == g || (ring.is_quotient() && ring.vanishes(&ring.poly.sub(&f.numerator, &g.numerator)))))
}

pub(super) fn rows(value: &Value) -> Fallible<Vec<Value>> {
    match value {
        Value::Matrix(ring, _) if ring.sparse_matrix(value).is_some() => {
            Ok(ring.vector_list(&ring.transposed(&ring.columns(value)?))?.items()?.into_owned())
        }
        Value::Matrix(ring, matrix) => (0..matrix.rows()).map(|i| ring.list(matrix.row(i).iter().cloned())).collect(),
        _ => Ok(value.items()?.into_owned()),
    }
}

fn are_same_sparse_vector(a: &Value, b: &Value) -> bool {
    let both = a.sparse_vector().zip(b.sparse_vector());
    both.is_some_and(|(a, b)| (&a.ring, a.length, &a.column) == (&b.ring, b.length, &b.column))
}

fn entries(a: &[Value], b: &[Value], what: &str, rule: Rule) -> Fallible<Difference> {
    if a.len() != b.len() {
        return Ok(Some(format!("the lengths are {} and {}", a.len(), b.len())));
    }
    for (index, (a, b)) in a.iter().zip(b).enumerate() {
        if let Some(reason) = difference(a, b, rule)? {
            let detail = if reason.is_empty() { format!("`{}` against `{}`", a.brief(), b.brief()) } else { reason };
            return Ok(Some(format!("{what} {} differs: {detail}", index + 1)));
        }
    }
    Ok(None)
}

/// Whether two elements of sets agree. A set may hold values of several kinds.
fn agree(a: &Value, b: &Value, rule: Rule) -> Fallible<bool> {
    match difference(a, b, rule) {
        Err(failure) if failure.code == Code::Type => Ok(false),
        outcome => Ok(outcome?.is_none()),
    }
}

fn sets(actual: &[Value], recorded: &[Value], rule: Rule) -> Fallible<Difference> {
    let one_to_one = recorded.iter().any(Value::is_approximate);
    let mut candidates: Vec<Vec<usize>> = Vec::new();
    let index = one_to_one.then(|| nearby::Index::new(actual));
    for element in recorded {
        let mut fits = Vec::new();
        let (likely, others) = match &index {
            Some(index) => (index.near(element), 0..0),
            None => (Vec::from_iter(canonical::likely_place(actual, element)), 0..actual.len()),
        };
        for place in likely.into_iter().chain(others) {
            if agree(&actual[place], element, rule)? {
                fits.push(place);
                if !one_to_one {
                    break;
                }
            }
        }
        if fits.is_empty() {
            return Ok(Some(format!("`{}` is in only one of the two sets", element.brief())));
        }
        candidates.push(fits);
    }
    let mut partners = vec![None; actual.len()];
    for (index, element) in recorded.iter().enumerate() {
        if !augment(index, &candidates, &mut partners, &mut FxHashSet::default()) && one_to_one {
            return Ok(Some(format!("`{}` stands for an element that is listed already", element.brief())));
        }
    }
    for element in partners.iter().zip(actual).filter(|(partner, _)| partner.is_none()).map(|(_, element)| element) {
        // Plain numbers that differ may be one element of a finite field.
        if one_to_one
            || !recorded.iter().map(|other| agree(element, other, rule)).collect::<Fallible<Vec<_>>>()?.contains(&true)
        {
            return Ok(Some(format!("`{}` is in only one of the two sets", element.brief())));
        }
    }
    Ok(None)
}

/// Kuhn's search for an augmenting path in a bipartite matching.
fn augment(
    index: usize,
    candidates: &[Vec<usize>],
    partners: &mut [Option<usize>],
    seen: &mut FxHashSet<usize>,
) -> bool {
    tick(candidates[index].len());
    let free = candidates[index].iter().find(|&&place| partners[place].is_none());
    let found = free.or_else(|| {
        candidates[index].iter().find(|&&place| {
            seen.insert(place) && partners[place].is_some_and(|other| augment(other, candidates, partners, seen))
        })
    });
    found.inspect(|&&place| partners[place] = Some(index)).is_some()
}
