//! Comparisons and membership, and the reason when one does not hold.

use std::cmp::Ordering;

use super::{Failure, Fallible, Ring, Value, algebraic, canonical, matching};
use crate::syntax::Code;
use crate::syntax::tree::Relation;

/// The order of two real numbers.
pub fn compare(a: &Value, b: &Value) -> Fallible<Ordering> {
    let (a, b) = (a.undecorated(), b.undecorated());
    if matches!(a, Value::Algebraic(_)) || matches!(b, Value::Algebraic(_)) {
        return algebraic::compare(a, b);
    }
    let hint = "only real numbers have a size; a condition on variables is written in a call, as `where = [x > 0]`";
    let number = |value: &Value| value.to_rational().map_err(|failure| failure.with_hint(hint));
    Ok(number(a)?.cmp(&number(b)?))
}

fn common_ring(a: &Value, b: &Value) -> Fallible<Ring> {
    Ok(Ring::common([a, b])?.unwrap_or_else(Ring::rationals))
}

pub fn is_in(element: &Value, whole: &Value) -> Fallible<bool> {
    let ring = common_ring(element, whole)?;
    match whole {
        Value::Presented(_) => is_in(element, &Value::Module(whole.to_submodule()?)),
        Value::Ideal(_) => {
            let ideal = ring.ideal(whole)?;
            match element {
                Value::Equation(sides) => is_in(&super::arithmetic::subtract(&sides[0], &sides[1])?, whole),
                Value::Ideal(_) => {
                    Err(Failure::expected("a polynomial", element).with_hint("`I <= J` says that `I` lies in `J`"))
                }
                // A fraction whose denominator is a unit belongs to a local ring.
                Value::Fraction(_, f)
                    if ring.is_local()
                        && super::Ideal::computed(&ring, vec![f.denominator.clone()]).any_basis().is_unit() =>
                {
                    Ok(ideal.contains(&f.numerator))
                }
                _ => Ok(ideal.contains(&ring.poly(element)?)),
            }
        }
        Value::Polytope(polytope) => super::polytope::contains(polytope, element),
        Value::Module(module) => module.contains(&module.ring.polys(element)?),
        _ => {
            let items = whole.items()?;
            let likely = matches!(whole, Value::Set(_)).then(|| canonical::likely_place(&items, element)).flatten();
            for item in likely.map(|place| &items[place]).into_iter().chain(items.iter()) {
                if matching::equal(item, element)? {
                    return Ok(true);
                }
            }
            if let (Value::Basis(_), Ok(f)) = (whole, ring.poly(element))
                && ring.ideal(whole).is_ok_and(|ideal| ideal.contains(&f))
            {
                let message = format!(
                    "`{}` is in the ideal that this basis generates, but is not one of its elements",
                    element.brief()
                );
                return Err(
                    Failure::new(Code::Ambiguous, message).with_hint("write `f in <G>`, or `f in [g for g in G]`")
                );
            }
            Ok(false)
        }
    }
}

/// Something in the ideal, module or set `a` that is not in `b`.
fn outside(a: &Value, b: &Value) -> Fallible<Option<Value>> {
    let ring = common_ring(a, b)?;
    match (a, b) {
        (Value::Module(_) | Value::Presented(_), Value::Module(_) | Value::Presented(_)) => {
            a.to_submodule()?.outside(&*b.to_submodule()?)?.map(|vector| ring.list(vector)).transpose()
        }
        (Value::Set(items), Value::Set(_)) => {
            let missing = items.iter().map(|item| Ok((!is_in(item, b)?).then(|| item.clone())));
            missing.filter_map(Fallible::transpose).next().transpose()
        }
        (Value::Ideal(_), _) | (_, Value::Ideal(_)) => {
            let side = |value: &Value| match value {
                Value::Tuple(items) => ring.compared_ideal(&Value::List(items.clone())),
                Value::List(_) | Value::Set(_) => ring.compared_ideal(value),
                _ => ring.ideal(value).map(Some),
            };
            let (inner, outer) = side(a)?.zip(side(b)?).ok_or_else(|| matching::incomparable(a, b))?;
            Ok(inner.outside(&outer).map(|f| ring.element(f.clone())))
        }
        _ => Err(Failure::mistyped(format!("cannot order {} and {}", a.noun(), b.noun()))),
    }
}

/// What a side of `==` stands for beside the `other`: `0` is the zero ideal, module or matrix, and `1` the unit ideal.
pub fn beside(side: &Value, other: &Value) -> Fallible<Value> {
    match (side, other) {
        (Value::Number(number), Value::Ideal(ideal)) if number.is_zero() || number.is_one() => {
            ideal.ring.ideal_or_principal(side).map(Value::Ideal)
        }
        (Value::Number(number), Value::Matrix(..) | Value::Module(_)) if number.is_zero() => {
            super::arithmetic::operate(super::arithmetic::Operator::Multiply, side, other)
        }
        _ => Ok(side.clone()),
    }
}

pub fn holds(relation: Relation, a: &Value, b: &Value) -> Fallible<bool> {
    use Relation::*;
    Ok(match relation {
        Equal => matching::equal(&beside(a, b)?, &beside(b, a)?)?,
        NotEqual => !holds(Equal, a, b)?,
        In => is_in(a, b)?,
        NotIn => !is_in(a, b)?,
        Greater => holds(Less, b, a)?,
        GreaterOrEqual => holds(LessOrEqual, b, a)?,
        Less if a.is_scalar() && b.is_scalar() => compare(a, b)?.is_lt(),
        LessOrEqual if a.is_scalar() && b.is_scalar() => compare(a, b)?.is_le(),
        Less => outside(a, b)?.is_none() && outside(b, a)?.is_some(),
        LessOrEqual => outside(a, b)?.is_none(),
    })
}

/// The facts that decide the relation, whichever way.
pub fn evidence(relation: Relation, a: &Value, b: &Value) -> Fallible<String> {
    use Relation::*;
    let sides = || format!("the left side is `{}` and the right side is `{}`", a.brief(), b.brief());
    Ok(match (relation, b) {
        (In | NotIn, Value::Presented(_)) => evidence(relation, a, &Value::Module(b.to_submodule()?))?,
        (Equal | NotEqual, _) => {
            match matching::difference(&beside(a, b)?, &beside(b, a)?, matching::Rule::Equality)? {
                None => format!("both sides are `{}`", a.brief()),
                Some(reason) if reason.is_empty() => sides(),
                Some(reason) => format!("{}: {reason}", sides()),
            }
        }
        (In | NotIn, Value::Ideal(_) | Value::Module(_)) if is_in(a, b)? => format!("`{}` reduces to 0", a.brief()),
        (In | NotIn, Value::Ideal(_) | Value::Module(_)) => match remainder(a, b) {
            Ok(remainder) => format!("the remainder of `{}` is `{}`, not 0", a.brief(), remainder.brief()),
            Err(_) => sides(),
        },
        (In | NotIn, _) => format!("`{}` is {}in `{}`", a.brief(), if is_in(a, b)? { "" } else { "not " }, b.brief()),
        _ if a.is_scalar() => sides(),
        _ => {
            let (small, large, [inner, outer]) = match relation {
                Less | LessOrEqual => (a, b, ["left", "right"]),
                _ => (b, a, ["right", "left"]),
            };
            match outside(small, large)? {
                Some(witness) => format!("`{}` is in the {inner} side but not in the {outer}", witness.brief()),
                None if outside(large, small)?.is_none() => "the two sides are equal".to_owned(),
                None => format!("the {inner} side lies in the {outer}"),
            }
        }
    })
}

/// The normal form under the ring's order; or under a cheaper one, if the basis would take long just for a message.
fn remainder(element: &Value, whole: &Value) -> Fallible<Value> {
    const ALLOWANCE: u64 = 200_000_000;
    let ring = common_ring(element, whole)?;
    if let Value::Module(module) = whole {
        let basis = module.reduced(None)?;
        return ring.decoded(&basis.of_vectors().free, &basis.engine.reduce(&basis.encode(element)?));
    }
    let ideal = ring.ideal(whole)?;
    let own = crate::algebra::runtime::attempt(ALLOWANCE, || ideal.reduced(None)).transpose()?;
    let basis = own.map_or_else(
        || ideal.basis_deciding(&ring.poly(element).into_iter().collect::<Vec<_>>()),
        |basis| basis.engine.clone(),
    );
    Ok(ring.element(ring.poly.reorder(&basis.reduce(&basis.ring().reorder(&ring.poly(element)?)))))
}
