//! From the arguments of a solving function to the system that it solves.

use crate::algebra::solve::{self, System};
use crate::algebra::{Coefficients, MathError, Order, PolyRing};
use crate::builtins::prelude::*;
use crate::builtins::{Fit, Kind, Reading};
use crate::value::{Condition, Type, arithmetic};

/// An ideal, a polynomial, a fraction, an equation, or a collection of them.
pub struct Equations {
    /// With the ring's relations.
    pub numerators: Vec<Poly>,
    /// Those that are not constant.
    pub denominators: Vec<Poly>,
}

impl Argument for Equations {
    fn kinds() -> Vec<Kind> {
        let written = |ty: &Type| (ty.is_scalar() || *ty == Type::Equation).then_some(Fit::Serves);
        let equation = Kind::new("equation", "an equation", written).in_ring().sent_as(Shape::Ideal);
        [Arc::<Ideal>::kinds(), vec![equation]].concat()
    }

    fn read(call: &Call, value: &Value) -> Fallible<Self> {
        call.require_global()?;
        let mut denominators = Vec::new();
        let numerators = call.ring.ideal_or_principal(&without_fractions(value, &mut denominators)?)?;
        let denominators = denominators.iter().map(|f| call.ring.poly(f)).collect::<Fallible<_>>()?;
        Ok(Equations { numerators: numerators.with_relations().into_owned(), denominators })
    }
}

/// The value with each equation and fraction replaced by a numerator.
pub fn without_fractions(value: &Value, denominators: &mut Vec<Value>) -> Fallible<Value> {
    match value.undecorated() {
        Value::Equation(sides) => without_fractions(&arithmetic::subtract(&sides[0], &sides[1])?, denominators),
        Value::Fraction(ring, f) => {
            denominators.push(ring.element(f.denominator.clone()));
            Ok(ring.element(f.numerator.clone()))
        }
        Value::List(items) | Value::Tuple(items) | Value::Set(items) => {
            Value::list(items.iter().map(|item| without_fractions(item, denominators)).collect::<Fallible<_>>()?)
        }
        truth @ Value::Bool(_) => Err(Failure::expected("an equation", truth)
            .with_hint("an equation is written with one `=`, and other comparisons go in `where = […]`")),
        other => Ok(other.clone()),
    }
}

/// Comparisons that are not evaluated: one, or a collection.
pub struct Conditions(Vec<Arc<Condition>>);

impl Argument for Conditions {
    fn kinds() -> Vec<Kind> {
        let fit = |ty: &Type| (*ty == Type::Condition || ty.element().is_some()).then_some(Fit::Exact);
        vec![Kind::new("conditions", "a list of conditions such as `x > 0`", fit).read_as(Reading::Conditions)]
    }

    fn read(_: &Call, value: &Value) -> Fallible<Self> {
        Condition::all_in(value).map(Conditions)
    }
}

/// A system in its unknowns alone.
pub struct Problem {
    pub system: System,
    /// The names of its variables.
    pub unknowns: Vec<String>,
}

impl Problem {
    /// For a question about all solutions, where no inequality makes sense.
    pub fn complex(
        call: &Call,
        equations: Equations,
        unknowns: Option<Coordinates>,
        conditions: Named<Conditions>,
    ) -> Fallible<Problem> {
        if conditions.0.iter().flat_map(|it| &it.0).any(|condition| condition.is_inequality()) {
            return Err(match call.ring.field() {
                Coefficients::Rationals => call
                    .refuse("takes only `!=` conditions, since complex numbers have no order")
                    .with_hint("`solve_real` and `count_real_solutions` take inequalities"),
                _ => call
                    .refuse("takes only `!=` conditions, since this field has no order")
                    .with_hint("inequalities need `QQ` and `solve_real`, or `QQ(a)` and `real_root_regions`"),
            });
        }
        Problem::new(call, equations, unknowns, conditions)
    }

    /// For a question about the real solutions of a system over `QQ`.
    pub fn real(
        call: &Call,
        equations: Equations,
        unknowns: Option<Coordinates>,
        conditions: Named<Conditions>,
    ) -> Fallible<Problem> {
        let hint = match call.ring.field() {
            Coefficients::Rationals => return Problem::new(call, equations, unknowns, conditions),
            field if real_parameters(field).is_some() => {
                "`real_root_regions` and `real_root_counts` count the real solutions as the parameters move"
            }
            _ => "`solve` gives the solutions in the field itself",
        };
        Err(call
            .refuse("needs the coefficients `QQ`: no other field comes with an embedding in the real numbers")
            .with_hint(hint))
    }

    pub fn new(
        call: &Call,
        equations: Equations,
        unknowns: Option<Coordinates>,
        Named(conditions): Named<Conditions>,
    ) -> Fallible<Problem> {
        let (ring, nonzero) = (&call.ring, |f| solve::Condition::new(f, solve::Relation::NonZero));
        let mut all: Vec<solve::Condition> = equations.denominators.into_iter().map(nonzero).collect();
        for condition in conditions.iter().flat_map(|it| &it.0) {
            all.extend(condition.with_zero(ring)?);
        }
        let system = System { ring: ring.poly.clone(), equations: equations.numerators, conditions: all };
        let Some(Coordinates(listed)) = unknowns else {
            return Ok(Problem { system, unknowns: ring.variables.clone() });
        };
        if listed.is_empty() {
            return Err(call.refuse("needs at least one unknown"));
        }
        if let Some(unlisted) = system.support().into_iter().find(|variable| !listed.contains(variable)) {
            let name = &ring.variables[unlisted];
            return Err(call.refuse(&format!("is given `{name}`, which is not among the unknowns")).with_hint(
                format!(
                    "list it too, or make it a parameter of the ring, as in `QQ({name})[{}]`",
                    ring.variables[listed[0]]
                ),
            ));
        }
        let smaller = PolyRing::new(ring.field().clone(), Order::grevlex(listed.len()));
        let system = system.map(&smaller, |f| smaller.rename(f, |v| listed.iter().position(|&unknown| unknown == v)));
        Ok(Problem { system, unknowns: listed.iter().map(|&v| ring.variables[v].clone()).collect() })
    }

    /// The error that there are infinitely many solutions, with the likely cause if an unknown occurs nowhere.
    pub fn explain(&self, error: MathError) -> Failure {
        let used = self.system.support();
        let Some(idle) = (0..self.unknowns.len()).find(|v| !used.is_empty() && !used.contains(v)) else {
            return error.into();
        };
        let names: Vec<&str> = used.iter().map(|&v| self.unknowns[v].as_str()).collect();
        Failure::from(error).with_hint(format!(
            "`{}` occurs nowhere, so it is free: name the unknowns with `[{}]` as the second argument",
            self.unknowns[idle],
            names.join(", ")
        ))
    }
}

/// The names of the parameters, if the field is `QQ(parameters)`.
pub fn real_parameters(field: &Coefficients) -> Option<&[String]> {
    match (field, field.base()) {
        (Coefficients::Parameters(parameters), Some(Coefficients::Rationals)) => Some(&parameters.names),
        _ => None,
    }
}
