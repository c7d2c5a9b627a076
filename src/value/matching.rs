//! Comparing a value with a recorded result, as mathematics. `==` compares the same way.

use rustc_hash::FxHashSet;

use super::{Basis, Failure, Fallible, Ring, Value, algebraic, canonical};
use crate::algebra::Domain;
use crate::algebra::runtime::tick;
use crate::syntax::Code;

/// `None` if the two agree; otherwise why not, or an empty reason where the values speak for themselves.
pub type Difference = Option<String>;

fn unless(same: bool) -> Difference {
    (!same).then(String::new)
}

pub fn equal(a: &Value, b: &Value) -> Fallible<bool> {
    Ok(difference(a, b)?.is_none())
}

/// How `recorded` differs from `actual`. Values of kinds that cannot be compared are a `type` error.
pub fn difference(actual: &Value, recorded: &Value) -> Fallible<Difference> {
    use Value::*;
    tick(8);
    let ring = || Ok::<_, Failure>(super::Ring::common([actual, recorded])?.unwrap_or_else(super::Ring::rationals));
    Ok(match (actual, recorded) {
        (Bool(a), Bool(b)) => unless(a == b),
        (Number(a), Number(b)) => unless(a == b),
        (Algebraic(_), other) | (other, Algebraic(_)) if other.is_scalar() => {
            unless(algebraic::matches(actual, recorded)?)
        }
        (Factorisation(a), Factorisation(b)) if a.ring == b.ring => a.difference(b),
        _ if actual.is_scalar() && recorded.is_scalar() => scalars(&ring()?, actual, recorded)?,
        (Ideal(_), Ideal(_) | List(_) | Set(_) | Basis(_)) | (List(_) | Set(_) | Basis(_), Ideal(_)) => {
            let ring = ring()?;
            let (a, b) = (ring.ideal(actual)?, ring.ideal(recorded)?);
            let stray = |f| format!("`{}` lies in only one of the two ideals", ring.brief(f));
            b.outside(&a).or_else(|| a.outside(&b)).map(stray)
        }
        (module @ Module(_), vectors @ (List(_) | Set(_) | Basis(_)))
        | (vectors @ (List(_) | Set(_) | Basis(_)), module @ Module(_))
            if vectors.holds_vectors() =>
        {
            let ring = ring()?;
            difference(module, &ring.written_module(ring.submodule(vectors)?))?
        }
        (Module(a), Module(b)) if a.rank() != b.rank() => {
            Some(format!("the vectors have lengths {} and {}", a.rank(), b.rank()))
        }
        (Module(a), Module(b)) => {
            let ring = ring()?;
            let stray = b.outside(a)?.map_or_else(|| a.outside(b), |vector| Ok(Some(vector)))?;
            let stray = stray.map(|vector| ring.list(vector.clone())).transpose()?;
            stray.map(|vector| format!("`{}` lies in only one of the two modules", vector.brief()))
        }
        (Basis(basis), other @ (Basis(_) | Set(_) | List(_))) | (other @ (Set(_) | List(_)), Basis(basis)) => {
            ring()?;
            bases(basis, &other.items()?)?
        }
        (Matrix(..), Matrix(..) | List(_)) | (List(_), Matrix(..)) => entries(&rows(actual)?, &rows(recorded)?, "row")?,
        (List(a), List(b)) | (Tuple(a), Tuple(b)) | (Equation(a), Equation(b)) => entries(a, b, "entry")?,
        (Tuple(a), scalar) if a.len() == 1 && scalar.is_scalar() => difference(&a[0], scalar)?,
        (scalar, Tuple(b)) if b.len() == 1 && scalar.is_scalar() => difference(scalar, &b[0])?,
        (Set(a), Set(b)) => sets(a, b)?,
        (Ring(a), Ring(b)) => unless(a == b),
        (Order(a), Order(b)) => unless(a == b),
        (Map(a), Map(b)) => unless(a.source == b.source && a.target == b.target && a.images == b.images),
        _ => return Err(Failure::mistyped(format!("cannot compare {} with {}", actual.noun(), recorded.noun()))),
    })
}

fn scalars(ring: &Ring, a: &Value, b: &Value) -> Fallible<Difference> {
    let (f, g) = (ring.fraction(a)?, ring.fraction(b)?);
    Ok(unless(f == g || (ring.is_quotient() && ring.vanishes(&ring.poly.sub(&f.numerator, &g.numerator)))))
}

fn rows(value: &Value) -> Fallible<Vec<Value>> {
    match value {
        Value::Matrix(ring, matrix) => (0..matrix.rows()).map(|i| ring.list(matrix.row(i).iter().cloned())).collect(),
        _ => Ok(value.items()?.into_owned()),
    }
}

fn entries(a: &[Value], b: &[Value], what: &str) -> Fallible<Difference> {
    if a.len() != b.len() {
        return Ok(Some(format!("the lengths are {} and {}", a.len(), b.len())));
    }
    for (index, (a, b)) in a.iter().zip(b).enumerate() {
        if let Some(reason) = difference(a, b)? {
            let detail = if reason.is_empty() { format!("`{}` against `{}`", a.brief(), b.brief()) } else { reason };
            return Ok(Some(format!("{what} {} differs: {detail}", index + 1)));
        }
    }
    Ok(None)
}

/// The same elements, in any order and up to constant factors. Under a local order, any minimal standard basis.
fn bases(basis: &Basis, others: &[Value]) -> Fallible<Difference> {
    let poly = basis.engine.ring();
    if !poly.order().is_global() {
        let encoded = others.iter().map(|other| basis.encode(other)).collect::<Fallible<Vec<_>>>()?;
        return Ok(basis.of_vectors().verify_standard_basis(&basis.ring.relations, &encoded).err());
    }
    let scaled =
        |values: &[Value]| values.iter().map(|v| Ok(poly.monic(&basis.encode(v)?))).collect::<Fallible<Vec<_>>>();
    let values = basis.values()?;
    let (own, theirs) = (scaled(values)?, scaled(others)?);
    let stray = |these: &[_], those: &[_]| {
        let known: FxHashSet<_> = those.iter().collect();
        these.iter().position(|f| !known.contains(f))
    };
    Ok(stray(&theirs, &own)
        .map(|index| format!("`{}` is not in the reduced basis", others[index].brief()))
        .or_else(|| stray(&own, &theirs).map(|index| format!("`{}` is missing", values[index].brief())))
        .or_else(|| (theirs.len() != own.len()).then(|| "an element is repeated".to_owned())))
}

/// Whether two elements of sets agree. A set may hold values of several kinds.
fn agree(a: &Value, b: &Value) -> Fallible<bool> {
    match difference(a, b) {
        Err(failure) if failure.code == Code::Type => Ok(false),
        outcome => Ok(outcome?.is_none()),
    }
}

fn sets(actual: &[Value], recorded: &[Value]) -> Fallible<Difference> {
    let one_to_one = recorded.iter().any(Value::is_approximate);
    let mut candidates: Vec<Vec<usize>> = Vec::new();
    for element in recorded {
        let mut fits = Vec::new();
        let likely = canonical::likely_place(actual, element).filter(|_| !one_to_one);
        for place in likely.into_iter().chain(0..actual.len()) {
            if agree(&actual[place], element)? {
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
            || !recorded.iter().map(|other| agree(element, other)).collect::<Fallible<Vec<_>>>()?.contains(&true)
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
