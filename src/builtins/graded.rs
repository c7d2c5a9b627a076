//! Hilbert functions, resolutions and their invariants.

use super::local::judged;
use super::prelude::*;
use crate::algebra::commutative::graded::{self, HilbertSeries};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::{Matrix, Poly};
use crate::value::arithmetic::{Operator, operate};
use crate::value::{Ring, matching};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        "hilbert_function(I: ideal | module, d: integer) -> integer",
        "The dimension of the quotient `R/I` or `R^m/M` in degree `d`.",
        "[hilbert_function(<x^2, xy>, d) for d in 0..3] => [1, 3, 4, 5]",
        |call| Ok(Value::integer(series(call)?.coefficient(&call.integer(1)?))),
    ),
    builtin(
        "hilbert_series(I: ideal | module, t: symbol) -> fraction",
        "The Hilbert series of the quotient `R/I` or `R^m/M`, in lowest terms.",
        "hilbert_series(<x^2, xy>, t) => (1 + t - t^2)/(1 - t)^2",
        |call| {
            let (numerator, denominator) = series(call)?.fraction();
            operate(Operator::Divide, &in_symbol(call, &numerator)?, &in_symbol(call, &denominator)?)
        },
    )
    .ring(RingRule::Rational),
    builtin(
        "hilbert_polynomial(I: ideal | module, t: symbol) -> poly",
        "The polynomial that the Hilbert function of the quotient `R/I` or `R^m/M` equals in large degrees.",
        "hilbert_polynomial(<x^2, xy>, t) => t + 2",
        |call| in_symbol(call, &series(call)?.polynomial()?),
    )
    .ring(RingRule::Rational),
    builtin(
        "standard_monomials(I: ideal, d: integer) -> [poly]",
        "The standard monomials of degree `d`, ascending.",
        "standard_monomials(<x^2, xy>, 2) => [z^2, yz, xz, y^2]",
        standard_monomials,
    ),
    builtin(
        "resolution(I: ideal | module, length?: integer) -> [matrix]",
        "The maps of a free resolution of the quotient, minimal when graded or local. The first has generators as its \
         columns. Over a quotient ring it may be infinite, and then needs a `length`.",
        "resolution(<xy, xz>) => [[[xy, xz]], [[z], [-y]]]",
        resolution,
    )
    .not_unique(),
    builtin(
        "betti(I: ideal | module, length?: integer) -> [[integer]]",
        "The Betti table of the quotient `R/I` or `R^m/M`. Counting from 0, row `r` has in column `i` the number of \
         generators of degree `r + i` in the `i`-th module of the minimal resolution.",
        "betti(<xy, xz, yz>) => [[1, 0, 0], [0, 3, 2]]",
        betti,
    ),
    builtin(
        "regularity(I: ideal | module) -> integer",
        "The Castelnuovo–Mumford regularity of the quotient `R/I` or `R^m/M`: the last row of its Betti table over the \
         polynomial ring. That of `I` itself is one more.",
        "regularity(<x^2, y^3>) => 3",
        |call| Ok(Value::integer(graded::regularity(&call.submodule(0)?)?)),
    ),
    builtin(
        "projective_dimension(I: ideal | module) -> integer",
        "The length of the minimal resolution of the graded or local quotient `R/I` or `R^m/M`.",
        "projective_dimension(<xy, xz, yz>) => 2",
        |call| Ok(Value::integer(graded::projective_dimension(&resolved(call)?)?)),
    ),
    builtin(
        "depth(I: ideal | module) -> integer",
        "The depth at the origin of the graded or local quotient `R/I` or `R^m/M`.",
        "depth(<x^2, xy>) => 1",
        |call| Ok(Value::integer(graded::depth(&call.submodule(0)?)?)),
    ),
    builtin(
        "is_regular_sequence(sequence: polys) -> bool",
        "Whether each polynomial is no zero divisor modulo those before it, and together they generate a proper ideal.",
        "is_regular_sequence([x, yz]) => true\nis_regular_sequence([xy, xz]) => false",
        |call| Ok(graded::is_regular_sequence(&call.ring.poly, &call.ring.relations, &call.polys(0)?).into()),
    ),
    builtin(
        "koszul(elements: polys) -> [matrix]",
        "The maps of the Koszul complex. A recorded result may use any signs, and any order of the subsets.",
        "koszul([x, y]) => [[[x, y]], [[-y], [x]]]",
        koszul,
    )
    .not_unique(),
    builtin(
        "mu_basis(curve: polys) -> [vector]",
        "A basis of least degrees for the syzygies of a curve's parametrisation, in one variable or as binary forms.",
        "mu_basis([x^2, xy, y^2]) => [[y, -x, 0], [0, y, -x]]",
        mu_basis,
    )
    .not_unique(),
];

fn series(call: &Call) -> Fallible<HilbertSeries> {
    Ok(HilbertSeries::of(&call.submodule(0)?)?)
}

/// A polynomial of `QQ[t]`, written in the second argument.
fn in_symbol(call: &Call, f: &Poly) -> Fallible<Value> {
    call.in_symbol(1, f.terms().map(|(c, m)| (m[0].into(), Value::Number(c.rational().clone()))))
}

fn standard_monomials(call: &Call) -> Fallible<Value> {
    if call.integer(1)?.is_negative() {
        return Value::list(Vec::new());
    }
    let basis = match call.value(0) {
        Value::Basis(basis) if basis.free.is_none() => basis.clone(),
        _ => call.ideal(0)?.reduced(None)?,
    };
    let monomials = graded::standard_monomials_of_degree(&basis.engine, call.count(1)? as u64);
    call.ring.list(monomials.iter().map(|m| call.ring.poly.monomial(m)))
}

/// The first argument. The name of a quotient ring `R / I` stands for that module over `R`.
fn resolved(call: &Call) -> Fallible<Submodule> {
    let module = call.submodule(0)?;
    Ok(if let Value::Ring(_) = call.value(0) { module.without_relations() } else { module })
}

fn length(call: &Call) -> Fallible<Option<usize>> {
    call.has(1).then(|| call.count(1)).transpose()
}

fn matrix_list(ring: &Ring, maps: Vec<Matrix>) -> Fallible<Value> {
    Value::list(maps.into_iter().map(|map| ring.matrix(map)).collect())
}

fn matrices(ring: &Ring, value: &Value) -> Fallible<Vec<Matrix>> {
    value.sequence()?.iter().map(|map| Ok(Matrix::clone(&*ring.to_matrix(map)?))).collect()
}

fn resolution(call: &Call) -> Fallible<Value> {
    let (ring, module, length) = (call.ring.clone(), call.submodule(0)?, length(call)?);
    let answer = matrix_list(&ring, graded::resolution(&module, length)?)?;
    let computed = answer.clone();
    call.defined_by(move |recorded| {
        judged(graded::verify_resolution(&module, length, &matrices(&ring, &computed)?, &matrices(&ring, recorded)?))
    });
    Ok(answer)
}

fn betti(call: &Call) -> Fallible<Value> {
    let rows = graded::betti(&resolved(call)?, length(call)?)?.rows();
    let table = |rows: &[Vec<usize>]| {
        let row = |row: &Vec<usize>| Value::list(row.iter().copied().map(Value::integer).collect());
        Value::list(rows.iter().map(row).collect::<Fallible<_>>()?)
    };
    let first = rows.iter().position(|row| row.iter().any(|&count| count > 0)).unwrap_or(0);
    call.note(|notes| notes.layout = Some(betti_layout(&rows, first)));
    let (whole, shown) = (table(&rows)?, table(&rows[first..])?);
    if first > 0 {
        // The layout starts at the least degree of a generator, and a recorded table may do so too.
        let whole = whole.clone();
        call.defined_by(move |recorded| match matching::equal(&shown, recorded)? {
            true => Ok(()),
            false => judged(matching::difference(&whole, recorded)?.map_or(Ok(()), Err)),
        });
    }
    Ok(whole)
}

/// The table from row `first` on as Macaulay2 prints it: column numbers, totals, and a dot for each zero.
fn betti_layout(rows: &[Vec<usize>], first: usize) -> String {
    let columns = 0..rows.first().map_or(0, Vec::len);
    let total = |column: usize| rows.iter().map(|row| row[column]).sum::<usize>().to_string();
    let entry = |&count: &usize| if count == 0 { ".".to_owned() } else { count.to_string() };
    let mut lines: Vec<(String, Vec<String>)> = vec![
        (String::new(), columns.clone().map(|column| column.to_string()).collect()),
        ("total:".to_owned(), columns.clone().map(total).collect()),
    ];
    lines.extend((first..rows.len()).map(|row| (format!("{row}:"), rows[row].iter().map(entry).collect())));
    let label_width = lines.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    let widths: Vec<usize> = columns.map(|column| lines[0].1[column].len().max(lines[1].1[column].len())).collect();
    let line = |(label, cells): &(String, Vec<String>)| {
        let cells = cells.iter().zip(&widths).map(|(cell, width)| format!(" {cell:>width$}"));
        format!("{label:>label_width$}{}", cells.collect::<String>())
    };
    lines.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn koszul(call: &Call) -> Fallible<Value> {
    let ring = call.ring.clone();
    let maps = graded::koszul(&ring.poly, &call.polys(0)?);
    let answer = matrix_list(&ring, maps.clone());
    call.defined_by(move |recorded| {
        judged(graded::verify_koszul(&ring.poly, &ring.relations, &maps, &matrices(&ring, recorded)?))
    });
    answer
}

fn mu_basis(call: &Call) -> Fallible<Value> {
    call.require_no_quotient()?;
    let (ring, curve) = (call.ring.clone(), call.polys(0)?);
    let basis = graded::mu_basis(&ring.poly, &curve)?;
    let answer = ring.vector_list(&basis);
    call.defined_by(move |recorded| {
        judged(graded::verify_mu_basis(&ring.poly, &curve, &basis, &ring.vectors(recorded)?))
    });
    answer
}
