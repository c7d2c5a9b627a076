//! Resultants and discriminants.

use super::matrices::{require_free, variables};
use super::prelude::*;
use crate::algebra::fields::resultant::{self, Forms};
use crate::algebra::{Integer, Poly};
use crate::value::require_entries;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "sylvester(f: poly, g: poly, x: variable) -> matrix",
        "Sylvester's matrix: the coefficients of `f`, leading first, run down the first `degree(g, x)` columns.",
        "sylvester(x^2 + y, x + z, x) => [[1, 1, 0], [0, z, 1], [y, 0, z]]",
        |call| {
            let (f, g, x) = pair(call)?;
            require_entries(Integer::from(f.degree_in(x) + g.degree_in(x)).pow(2));
            Ok(call.ring.matrix(resultant::sylvester_matrix(&call.ring.poly, &f, &g, x)))
        },
    ),
    builtin(
        "resultant(f: poly, g: poly, x: variable) -> poly",
        "The determinant of Sylvester's matrix, which is zero exactly when `f` and `g` share a factor that involves `x`.",
        "resultant(x^2 + y, x + z, x) => z^2 + y",
        |call| pair(call).map(|(f, g, x)| call.ring.element(resultant::resultant(&call.ring.poly, &f, &g, x))),
    ),
    builtin(
        "resultant(F: polys, X: variables) -> poly",
        "Macaulay's resultant of as many forms as variables, which is 1 on their pure powers. Other variables are \
         coefficients. Given one variable fewer, it homogenises with a new last one.",
        "resultant([x^2 - yz, y^2 - xz, x + y + 2z], [x, y, z]) => 8\nresultant([x - 1, y - 2, x + y - z], [x, y]) => 3 - z",
        |call| Ok(call.ring.element(forms(call)?.resultant())),
    ),
    builtin(
        "resultant_cofactors(f: poly, g: poly, x: variable) -> (poly, poly)",
        "The `(A, B)` of least degree in `x` with `A*f + B*g` the resultant.",
        "resultant_cofactors(x^2 + y, x + z, x) => (1, z - x)",
        |call| {
            let (f, g, x) = pair(call)?;
            let (a, b) = resultant::cofactors(&call.ring.poly, &f, &g, x)?;
            Value::tuple(vec![call.ring.element(a), call.ring.element(b)])
        },
    ),
    builtin(
        "bezout_matrix(f: poly, g: poly, x: variable) -> matrix",
        "The matrix whose entry `(i, j)` is the coefficient of `x^(i-1)*y^(j-1)` in `(f(x)g(y) - f(y)g(x))/(x - y)`.",
        "bezout_matrix(x^2 + 1, 2x^2 + 3x, x) => [[-3, -2], [-2, 3]]",
        |call| {
            let (f, g, x) = pair(call)?;
            require_entries(Integer::from(f.degree_in(x).max(g.degree_in(x))).pow(2));
            Ok(call.ring.matrix(resultant::bezout_matrix(&call.ring.poly, &f, &g, x)))
        },
    ),
    builtin(
        "macaulay_matrix(F: polys, X: variables) -> matrix",
        "Macaulay's matrix, with rows and columns in descending `lex`. The row of `m` holds `m/xi^di * Fi` for the least \
         possible `i`.",
        "macaulay_matrix([x + 2y, x^2 - y^2], [x, y]) => [[1, 2, 0], [0, 1, 2], [1, 0, -1]]",
        |call| Ok(call.ring.matrix(forms(call)?.matrix()?)),
    ),
    builtin(
        "discriminant(f: poly, x: variable) -> poly",
        "The discriminant, which is zero exactly when `f` has a multiple root in `x`.",
        "discriminant(x^2 + yx + z, x) => y^2 - 4z",
        |call| {
            Ok(call.ring.element(resultant::discriminant(&call.ring.poly, &call.poly(0)?, free_variable(call, 1)?)?))
        },
    ),
    builtin(
        "discriminant(F: poly, X: variables) -> poly",
        "The discriminant of a form, which is zero exactly when its hypersurface is singular: the resultant of the partial \
         derivatives, over the power of the degree that always divides it.",
        "discriminant(x^2 + zxy + y^2, [x, y]) => 4 - z^2",
        |call| {
            let (form, variables) = (call.poly(0)?, free_variables(call)?);
            Ok(call.ring.element(match call.value(1).is_scalar() {
                true => resultant::discriminant(&call.ring.poly, &form, variables[0])?,
                false => resultant::form_discriminant(&call.ring.poly, &form, &variables)?,
            }))
        },
    ),
];

fn free_variable(call: &Call, index: usize) -> Fallible<usize> {
    let variable = call.variable(index)?;
    require_free(call, &[variable]).map(|()| variable)
}

fn free_variables(call: &Call) -> Fallible<Vec<usize>> {
    let variables = variables(call, 1)?;
    require_free(call, &variables).map(|()| variables)
}

fn pair(call: &Call) -> Fallible<(Poly, Poly, usize)> {
    Ok((call.poly(0)?, call.poly(1)?, free_variable(call, 2)?))
}

fn forms(call: &Call) -> Fallible<Forms<'_>> {
    Ok(Forms::new(&call.ring.poly, &call.polys(0)?, &free_variables(call)?)?)
}
