//! Comparisons of polynomials that are kept as they are written, to be solved or drawn.

use std::sync::Arc;

use super::matching::{self, Comparison, Difference, unless};
use super::print::Printer;
use super::{Collection, Data, Failure, Fallible, Object, Ring, Value, arithmetic};
use crate::algebra::Domain;
use crate::algebra::solve;
use crate::syntax::tree::Relation;

/// A chain such as `0 < x <= y`.
pub struct Condition {
    sides: Collection,
    /// One between each two sides.
    relations: Vec<Relation>,
}

fn sign(relation: Relation) -> Option<&'static str> {
    match relation {
        Relation::Less => Some("<"),
        Relation::LessOrEqual => Some("<="),
        Relation::Greater => Some(">"),
        Relation::GreaterOrEqual => Some(">="),
        Relation::NotEqual => Some("!="),
        Relation::Equal | Relation::In | Relation::NotIn => None,
    }
}

impl Condition {
    pub fn chain(sides: Vec<Value>, relations: &[Relation]) -> Fallible<Value> {
        if relations.iter().any(|&relation| sign(relation).is_none()) {
            return Err(Failure::mistyped("a condition here compares with `<`, `<=`, `>`, `>=` or `!=`")
                .with_hint("an equation goes with the other equations, as `lhs = rhs`"));
        }
        if let Some(odd) = sides.iter().find(|side| !side.is_scalar()) {
            return Err(Failure::expected("a polynomial on each side of a condition", odd));
        }
        Ok(Value::Condition(Arc::new(Condition { sides: Collection::new(sides)?, relations: relations.to_vec() })))
    }

    /// The conditions in a value, which is one or a collection of them at any depth.
    pub fn all_in(value: &Value) -> Fallible<Vec<Arc<Condition>>> {
        match value {
            Value::Condition(condition) => Ok(vec![condition.clone()]),
            Value::List(items) | Value::Tuple(items) | Value::Set(items) => {
                Ok(items.iter().map(Condition::all_in).collect::<Fallible<Vec<_>>>()?.concat())
            }
            Value::Bool(_) => Err(Failure::mistyped("this condition was already decided to be `true` or `false`")
                .with_hint("write the comparisons in the call itself, as in `where = [f > 0 for f in L]`")),
            _ => Err(Failure::expected("a condition such as `x > 0` or `x != y`", value)),
        }
    }

    /// Whether it needs an order on the field.
    pub fn is_inequality(&self) -> bool {
        self.relations.iter().any(|&relation| relation != Relation::NotEqual)
    }

    /// Comparisons of polynomials with zero that together say the same. A fraction's denominator may not vanish.
    pub fn with_zero(&self, ring: &Ring) -> Fallible<Vec<solve::Condition>> {
        let mut conditions = Vec::new();
        for (pair, &relation) in self.sides.windows(2).zip(&self.relations) {
            let (larger, smaller) = match relation {
                Relation::Less | Relation::LessOrEqual => (&pair[1], &pair[0]),
                _ => (&pair[0], &pair[1]),
            };
            let excess = ring.fraction(&arithmetic::subtract(larger, smaller)?)?;
            let relation = match relation {
                Relation::Less | Relation::Greater => solve::Relation::Positive,
                Relation::LessOrEqual | Relation::GreaterOrEqual => solve::Relation::NonNegative,
                _ => solve::Relation::NonZero,
            };
            conditions.push(solve::Condition::new(ring.poly.mul(&excess.numerator, &excess.denominator), relation));
            if !excess.denominator.is_constant() {
                conditions.push(solve::Condition::new(excess.denominator, solve::Relation::NonZero));
            }
        }
        Ok(conditions)
    }

    fn signs(&self) -> impl Iterator<Item = &'static str> {
        self.relations.iter().filter_map(|&relation| sign(relation))
    }
}

impl Object for Condition {
    fn ring(&self) -> Option<&Ring> {
        self.sides.ring()
    }

    fn print(&self, printer: &mut Printer) -> Fallible<()> {
        printer.value(&self.sides[0])?;
        for (sign, side) in self.signs().zip(&self.sides[1..]) {
            printer.write(&format!(" {sign} "));
            printer.value(side)?;
        }
        Ok(())
    }

    fn data(&self) -> Fallible<Data> {
        let sides = self.sides.iter().map(Value::data).collect::<Fallible<_>>()?;
        Ok(Data::Condition { sides, relations: self.signs().map(str::to_owned).collect() })
    }

    fn difference(&self, other: &Value, _: &Comparison) -> Fallible<Option<Difference>> {
        let Value::Condition(other) = other else { return Ok(None) };
        let [own, theirs] = [self, other].map(|condition| Value::List(condition.sides.clone()));
        Ok(Some(unless(self.relations == other.relations && matching::equal(&own, &theirs)?)))
    }
}
