//! Systems with finitely many solutions.

use super::matrices::{in_symbol, require_free};
use super::prelude::*;
use crate::algebra::arith::number::require_bits;
use crate::algebra::fields::matrix;
use crate::algebra::groebner;
use crate::algebra::runtime::parallel_map;
use crate::algebra::solve::{self, Point};
use crate::algebra::{Coefficients, Matrix, Scalar};
use crate::value::algebraic::{self, DEFAULT_DIGITS};
use crate::value::{Cell, Layout};

/// The most rows in the table of points, and the most digits in one of its numbers.
const TABLE_ROWS: usize = 50;
const TABLE_DIGITS: u64 = 40;

const OVER_RATIONALS: &[Trait] = &[Unordered, AlsoQuotient, OnlyRationals];

/// The rule that has a peer judge a set of points.
fn points_rule(procedure: &'static str, traits: &'static [Trait]) -> Rule {
    peer(procedure, traits).sends("digits", Shape::Unsent).judges(Shape::Solutions)
}

builtins!(
    /// Multiplication by `f` modulo `I`: column `j` is the image of the `j`-th standard monomial.
    #[example("multiplication_matrix(x, <x^2 - 2, y, z>) => [[0, 2], [1, 0]]")]
    #[export(peer("MultiplicationMatrix", &[AlsoQuotient, OrderOfBasis]).sends("I", Shape::Standard))]
    #[elsewhere(&["matmult", "regularRep"])]
    fn multiplication_matrix(call: &Call, f: Poly, I: Ordered) -> Fallible<Matrix> {
        call.require_global()?;
        let basis = &I.basis(None)?.engine;
        if !basis.ring().order().is_global() {
            return Err(call.refuse("needs a basis under a global order"));
        }
        Ok(of_scalars(call, solve::multiplication_matrix(basis, &basis.ring().reorder(&f))?))
    }

    /// The monic polynomial of least degree that takes `f` into `I`. Its roots are the values of `f` at the solutions.
    #[example("minimal_polynomial(x + y, <x^2 - 2, y^2 - 3, z>, t) => t^4 - 10t^2 + 1")]
    #[export(peer("MinimalPolynomial", GLOBAL_INVARIANT))]
    fn minimal_polynomial(call: &Call, f: Poly, I: Arc<Ideal>, t: Symbol) -> Fallible<ValueOf<Poly>> {
        let basis = groebner::any_basis(&call.ring.poly, &equations(call, &I)?);
        let coefficients = solve::minimal_polynomial(&basis, &f)?;
        in_symbol(call, &t, coefficients.into_iter().map(|c| call.ring.poly.constant(c)).collect())
    }

    /// The number of distinct solutions over the algebraic closure. `degree` counts them with multiplicity.
    #[example("count_solutions(<x^2 + 1, y^2, z>) => 2")]
    #[export(peer("CountSolutions", DECOMPOSING))]
    #[elsewhere(&["NumberOfSolutions"])]
    fn count_solutions(call: &Call, I: Arc<Ideal>) -> Fallible<Integer> {
        Ok(solve::count_solutions(&call.ring.poly, &equations(call, &I)?)?.into())
    }

    /// The number of distinct real solutions of a system over `QQ`.
    #[example("count_real_solutions(<x^3 - 2, y^2 - x, z>) => 2")]
    #[export(peer("CountRealSolutions", OVER_RATIONALS))]
    #[elsewhere(&["nrroots", "count_roots", "CountRoots"])]
    fn count_real_solutions(call: &Call, I: Arc<Ideal>) -> Fallible<usize> {
        Ok(real_points(call, &I)?.len())
    }

    /// The traces of `h*bi*bj` for the standard monomials. Its rank counts the solutions where `h` is not zero, and its
    /// signature the real ones with the sign of `h`.
    #[example("hermite_matrix(1, <x^2 - 2, y, z>) => [[2, 0], [0, 4]]")]
    #[export(peer("HermiteMatrix", QUOTIENT).sends("I", Shape::Standard))]
    #[elsewhere(&["traceForm", "matbil"])]
    fn hermite_matrix(call: &Call, h: Poly, I: Arc<Ideal>) -> Fallible<Matrix> {
        let basis = groebner::basis(&call.ring.poly, &equations(call, &I)?);
        Ok(of_scalars(call, solve::hermite_matrix(&basis, &h)?))
    }

    /// The number of positive less the number of negative eigenvalues of a symmetric rational matrix.
    #[example("signature(matrix([[1, 2], [2, 1]])) => 0")]
    #[export(peer("Signature", &[OnlyRationals]))]
    fn signature(call: &Call, A: Square) -> Fallible<i64> {
        let number =
            |f: &Poly| call.ring.element(f.clone()).as_rational().ok_or_else(|| call.refuse("needs rational entries"));
        let numbers = A.0.try_map(number)?;
        if numbers != numbers.transpose() {
            return Err(call.refuse("needs a symmetric matrix"));
        }
        Ok(matrix::signature(&numbers))
    }

    /// The distinct solutions, as tuples: over `QQ` the complex ones, and otherwise those in the field itself. They are
    /// exact values, and `digits` only says how many significant digits to print.
    #[example(
        "solve(<x^2 = 2, y = x^2, z>) => {(-~1.414, 2, 0), (~1.414, 2, 0)}",
        "solve(<x^2 + x + 1, y, z>) => {(-1/2 - ~0.8660i, 0, 0), (-1/2 + ~0.8660i, 0, 0)}"
    )]
    #[export([points_rule("AreAllPoints", OVER_RATIONALS), points_rule("AreFieldPoints", DECOMPOSING)])]
    #[irrational]
    #[elsewhere(&["variety", "solve_poly_system", "NSolve"])]
    fn solve(call: &Call, I: Arc<Ideal>, digits: Named<Integer>) -> Fallible<ValueOf<Set<Value>>> {
        let digits = significant(call, digits)?;
        let points = match call.ring.field() {
            Coefficients::Rationals => {
                complex_set(call, &solve::complex_points(&call.ring.poly, &equations(call, &I)?)?, digits)
            }
            _ => set_in_field(call, &I, digits),
        };
        points.map(ValueOf::from)
    }

    /// The distinct real solutions of a system over `QQ`. They can be substituted, and compared exactly.
    #[example(
        "solve_real(<x^3 = 2, y = 1/2, z>) => {(~1.259921, 1/2, 0)}",
        "max([subst(x*y, x = a, y = b) for (a, b, c) in solve_real(<x^2 + y^2 = 1, x = y, z>)]) => 1/2"
    )]
    #[export(points_rule("AreRealPoints", OVER_RATIONALS))]
    #[irrational]
    #[elsewhere(&["real_roots", "realroot", "Isolate"])]
    fn solve_real(call: &Call, I: Arc<Ideal>, digits: Named<Integer>) -> Fallible<ValueOf<Set<Value>>> {
        complex_set(call, &real_points(call, &I)?, significant(call, digits)?).map(ValueOf::from)
    }

    /// A polynomial in one variable, its derivative, and the negated remainders of Euclid's algorithm on them.
    #[example("sturm_sequence(x^3 - 3x + 1) => [x^3 - 3x + 1, 3x^2 - 3, 2x - 1, 9/4]")]
    #[export(peer("SturmSequence", &[]))]
    #[elsewhere(&["sturm", "sturmseq"])]
    fn sturm_sequence(call: &Call, f: Poly) -> Fallible<Vec<Poly>> {
        call.require_nonzero(&f)?;
        match f.support()[..] {
            [] => Ok(vec![f]),
            [variable] => {
                require_free(call, &[variable])?;
                Ok(solve::sturm_sequence(&call.ring.poly, &f, variable))
            }
            _ => Err(call.refuse("needs a polynomial in one variable")),
        }
    }
);

/// The generators of the ideal, with the ring's relations.
fn equations(call: &Call, ideal: &Ideal) -> Fallible<Vec<Poly>> {
    call.require_global()?;
    Ok(ideal.with_relations().into_owned())
}

fn of_scalars(call: &Call, matrix: Matrix<Scalar>) -> Matrix {
    matrix.map(|c| call.ring.poly.constant(c.clone()))
}

fn real_points(call: &Call, ideal: &Ideal) -> Fallible<Vec<Point>> {
    if *call.ring.field() != Coefficients::Rationals {
        return Err(call
            .refuse("needs the coefficients `QQ`: no other field comes with an embedding in the real numbers")
            .with_hint("`solve` gives the solutions in the field itself"));
    }
    Ok(solve::real_points(&call.ring.poly, &equations(call, ideal)?)?)
}

/// The number of significant digits to print.
fn significant(call: &Call, Named(digits): Named<Integer>) -> Fallible<u64> {
    match digits {
        None => Ok(DEFAULT_DIGITS),
        Some(digits) if digits.signum() <= 0 => Err(call.refuse(&format!("needs at least 1 digit, not {digits}"))),
        Some(digits) => {
            require_bits(digits.to_f64() * std::f64::consts::LOG2_10);
            Ok(digits.to_f64() as u64)
        }
    }
}

fn complex_set(call: &Call, points: &[Point], digits: u64) -> Fallible<Value> {
    let row = |(coordinates, point): (Vec<solve::Algebraic>, &Point)| {
        (coordinates.into_iter().map(|number| algebraic::settled(number, digits)).collect(), point.multiplicity())
    };
    point_set(call, parallel_map(solve::coordinates(points).into_iter().zip(points), row), digits)
}

fn set_in_field(call: &Call, ideal: &Ideal, digits: u64) -> Fallible<Value> {
    let points = solve::points_in_field(&call.ring.poly, &equations(call, ideal)?)?;
    let row = |(point, multiplicity): (Vec<Scalar>, usize)| {
        (point.into_iter().map(|c| call.ring.constant(c)).collect(), multiplicity.into())
    };
    point_set(call, points.into_iter().map(row).collect(), digits)
}

/// The set of the points, with their table as its layout. In one variable a point is its coordinate.
fn point_set(call: &Call, points: Vec<(Vec<Value>, Integer)>, digits: u64) -> Fallible<Value> {
    let entry = |(coordinates, multiplicity): (Vec<Value>, Integer)| {
        Value::tuple([coordinates, vec![Value::integer(multiplicity)]].concat())
    };
    // Sorting the points with their multiplicities puts the table in the set's order.
    let sorted = Value::set(points.into_iter().map(entry).collect::<Fallible<_>>()?)?;
    let rows = sorted.items()?.iter().map(|row| Ok(row.items()?.into_owned())).collect::<Fallible<Vec<_>>>()?;
    if !rows.is_empty() && digits <= TABLE_DIGITS {
        let table = table(&call.ring.variables, &rows);
        call.note(|notes| notes.layout = Some(table));
    }
    let point = |row: &Vec<Value>| match &row[..row.len() - 1] {
        [only] => Ok(only.clone()),
        coordinates => Value::tuple(coordinates.to_vec()),
    };
    Value::set(rows.iter().map(point).collect::<Fallible<_>>()?)
}

/// A column for each variable, and one for the multiplicity.
fn table(variables: &[String], rows: &[Vec<Value>]) -> Layout {
    let heading = variables.iter().cloned().chain(["multiplicity".to_owned()]).collect();
    let shown = rows.iter().take(TABLE_ROWS).map(|row| row.iter().map(Cell::of).collect());
    Layout::Table { heading, rows: shown.collect(), omitted: rows.len().saturating_sub(TABLE_ROWS) }
}
