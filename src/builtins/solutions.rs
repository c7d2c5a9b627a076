//! Systems with finitely many solutions.

use std::sync::Arc;

use super::matrices::{in_symbol, require_free, square};
use super::prelude::*;
use crate::algebra::arith::number::require_bits;
use crate::algebra::fields::matrix;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::runtime::parallel_map;
use crate::algebra::solve::{self, Point};
use crate::algebra::{Coefficients, Integer, Matrix, Poly, Scalar};
use crate::value::algebraic::{self, DEFAULT_DIGITS};

/// The most rows in the table of points, and the most digits in one of its numbers.
const TABLE_ROWS: usize = 50;
const TABLE_DIGITS: u64 = 40;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "multiplication_matrix(f: poly, I: ideal) -> matrix",
        "Multiplication by `f` modulo `I`: column `j` is the image of the `j`-th standard monomial.",
        "multiplication_matrix(x, <x^2 - 2, y, z>) => [[0, 2], [1, 0]]",
        |call| Ok(of_scalars(call, solve::multiplication_matrix(&*basis(call)?, &call.poly(0)?)?)),
    ),
    builtin(
        "minimal_polynomial(f: poly, I: ideal, t: symbol) -> poly",
        "The monic polynomial of least degree that takes `f` into `I`. Its roots are the values of `f` at the solutions.",
        "minimal_polynomial(x + y, <x^2 - 2, y^2 - 3, z>, t) => t^4 - 10t^2 + 1",
        |call| {
            let basis = groebner::any_basis(&call.ring.poly, &equations(call, 1)?);
            let coefficients = solve::minimal_polynomial(&basis, &call.poly(0)?)?;
            in_symbol(call, 2, coefficients.into_iter().map(|c| call.ring.poly.constant(c)).collect())
        },
    ),
    builtin(
        "count_solutions(I: ideal) -> integer",
        "The number of distinct solutions over the algebraic closure. `degree` counts them with multiplicity.",
        "count_solutions(<x^2 + 1, y^2, z>) => 2",
        |call| Ok(Value::integer(solve::count_solutions(&call.ring.poly, &equations(call, 0)?)?)),
    ),
    builtin(
        "count_real_solutions(I: ideal) -> integer",
        "The number of distinct real solutions of a system over `QQ`.",
        "count_real_solutions(<x^3 - 2, y^2 - x, z>) => 2",
        |call| Ok(Value::integer(real_points(call)?.len())),
    ),
    builtin(
        "hermite_matrix(h: poly, I: ideal) -> matrix",
        "The traces of `h*bi*bj` for the standard monomials. Its rank counts the solutions where `h` is not zero, and its \
         signature the real ones with the sign of `h`.",
        "hermite_matrix(1, <x^2 - 2, y, z>) => [[2, 0], [0, 4]]",
        |call| Ok(of_scalars(call, solve::hermite_matrix(&*basis(call)?, &call.poly(0)?)?)),
    ),
    builtin(
        "signature(A: matrix) -> integer",
        "The number of positive less the number of negative eigenvalues of a symmetric rational matrix.",
        "signature(matrix([[1, 2], [2, 1]])) => 0",
        signature,
    ),
    builtin(
        "solve(I: ideal, digits = integer) -> {any}",
        "The distinct solutions, as tuples: over `QQ` the complex ones, and otherwise those in the field itself. They are \
         exact values, and `digits` only says how many significant digits to print.",
        "solve(<x^2 = 2, y = x^2, z>) => {(-~1.414, 2, 0), (~1.414, 2, 0)}\n\
         solve(<x^2 + x + 1, y, z>) => {(-1/2 - ~0.8660i, 0, 0), (-1/2 + ~0.8660i, 0, 0)}",
        |call| match call.ring.field() {
            Coefficients::Rationals => complex_set(call, &solve::complex_points(&call.ring.poly, &equations(call, 0)?)?),
            _ => set_in_field(call),
        },
    )
    .irrational(),
    builtin(
        "solve_real(I: ideal, digits = integer) -> {any}",
        "The distinct real solutions of a system over `QQ`. They can be substituted, and compared exactly.",
        "solve_real(<x^3 = 2, y = 1/2, z>) => {(~1.259921, 1/2, 0)}\n\
         max([subst(x*y, x = a, y = b) for (a, b, c) in solve_real(<x^2 + y^2 = 1, x = y, z>)]) => 1/2",
        |call| complex_set(call, &real_points(call)?),
    )
    .irrational(),
    builtin(
        "sturm_sequence(f: poly) -> [poly]",
        "A polynomial in one variable, its derivative, and the negated remainders of Euclid's algorithm on them.",
        "sturm_sequence(x^3 - 3x + 1) => [x^3 - 3x + 1, 3x^2 - 3, 2x - 1, 9/4]",
        sturm_sequence,
    ),
];

/// The generators of the ideal at `index`, with the ring's relations.
fn equations(call: &Call, index: usize) -> Fallible<Vec<Poly>> {
    call.require_global()?;
    Ok(call.ideal(index)?.with_relations().into_owned())
}

/// The second argument's basis under the ring's order, which fixes the standard monomials.
fn basis(call: &Call) -> Fallible<Arc<Basis>> {
    Ok(groebner::basis(&call.ring.poly, &equations(call, 1)?))
}

fn of_scalars(call: &Call, matrix: Matrix<Scalar>) -> Value {
    call.ring.matrix(matrix.map(|c| call.ring.poly.constant(c.clone())))
}

fn real_points(call: &Call) -> Fallible<Vec<Point>> {
    if *call.ring.field() != Coefficients::Rationals {
        return Err(call
            .refuse("needs the coefficients `QQ`: no other field comes with an embedding in the real numbers")
            .with_hint("`solve` gives the solutions in the field itself"));
    }
    Ok(solve::real_points(&call.ring.poly, &equations(call, 0)?)?)
}

fn digits(call: &Call) -> Fallible<u64> {
    match call.has(1).then(|| call.integer(1)).transpose()? {
        None => Ok(DEFAULT_DIGITS),
        Some(digits) if digits.signum() <= 0 => Err(call.refuse(&format!("needs at least 1 digit, not {digits}"))),
        Some(digits) => {
            require_bits(digits.to_f64() * std::f64::consts::LOG2_10);
            Ok(digits.to_f64() as u64)
        }
    }
}

fn complex_set(call: &Call, points: &[Point]) -> Fallible<Value> {
    let digits = digits(call)?;
    let row = |(coordinates, point): (Vec<solve::Algebraic>, &Point)| {
        (coordinates.into_iter().map(|number| algebraic::settled(number, digits)).collect(), point.multiplicity())
    };
    point_set(call, parallel_map(solve::coordinates(points).into_iter().zip(points), row))
}

fn set_in_field(call: &Call) -> Fallible<Value> {
    digits(call)?;
    let points = solve::points_in_field(&call.ring.poly, &equations(call, 0)?)?;
    let row = |(point, multiplicity): (Vec<Scalar>, usize)| {
        (point.into_iter().map(|c| call.ring.constant(c)).collect(), multiplicity.into())
    };
    point_set(call, points.into_iter().map(row).collect())
}

/// The set of the points, with their table as its layout. In one variable a point is its coordinate.
fn point_set(call: &Call, points: Vec<(Vec<Value>, Integer)>) -> Fallible<Value> {
    let entry = |(coordinates, multiplicity): (Vec<Value>, Integer)| {
        Value::tuple([coordinates, vec![Value::integer(multiplicity)]].concat())
    };
    // Sorting the points with their multiplicities puts the table in the set's order.
    let sorted = Value::set(points.into_iter().map(entry).collect::<Fallible<_>>()?)?;
    let rows = sorted.items()?.iter().map(|row| Ok(row.items()?.into_owned())).collect::<Fallible<Vec<_>>>()?;
    if !rows.is_empty() && digits(call)? <= TABLE_DIGITS {
        let table = table(&call.ring.variables, &rows);
        call.note(|notes| notes.layout = Some(table));
    }
    let point = |row: &Vec<Value>| match &row[..row.len() - 1] {
        [only] => Ok(only.clone()),
        coordinates => Value::tuple(coordinates.to_vec()),
    };
    Value::set(rows.iter().map(point).collect::<Fallible<_>>()?)
}

/// Aligned columns, one for each variable and one for the multiplicity.
fn table(variables: &[String], rows: &[Vec<Value>]) -> String {
    let header = variables.iter().cloned().chain(["multiplicity".to_owned()]).collect();
    let shown = rows.iter().take(TABLE_ROWS).map(|row| row.iter().map(Value::brief).collect());
    let cells: Vec<Vec<String>> = std::iter::once(header).chain(shown).collect();
    let width = |column: usize| cells.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..=variables.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect::<Vec<_>>().join("  ")
    };
    let more = (rows.len() > TABLE_ROWS).then(|| format!("and {} more", rows.len() - TABLE_ROWS));
    cells.iter().map(line).chain(more).collect::<Vec<_>>().join("\n")
}

fn signature(call: &Call) -> Fallible<Value> {
    let number =
        |f: &Poly| call.ring.element(f.clone()).as_rational().ok_or_else(|| call.refuse("needs rational entries"));
    let matrix = square(call)?.try_map(number)?;
    if matrix != matrix.transpose() {
        return Err(call.refuse("needs a symmetric matrix"));
    }
    Ok(Value::integer(matrix::signature(&matrix)))
}

fn sturm_sequence(call: &Call) -> Fallible<Value> {
    let f = call.nonzero_poly(0)?;
    match f.support()[..] {
        [] => call.ring.list([f]),
        [variable] => {
            require_free(call, &[variable])?;
            call.ring.list(solve::sturm_sequence(&call.ring.poly, &f, variable))
        }
        _ => Err(call.refuse("needs a polynomial in one variable")),
    }
}
