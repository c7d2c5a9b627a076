//! Hilbert functions, resolutions and their invariants.

use super::local::judged;
use super::module_arguments::Measured;
use super::prelude::*;
use super::tables;
use crate::algebra::commutative::graded::{self, Betti};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::fields::Fraction;
use crate::algebra::groebner::local;
use crate::algebra::{Degree, Matrix};
use crate::value::{Layout, Ring, Symbols, matching};

builtins!(
    /// The dimension in degree `d` of a presented module, or of the quotient `R/I` or `R^m/M`.
    #[example("[hilbert_function(<x^2, xy>, d) for d in 0..3] => [1, 3, 4, 5]")]
    #[export([
        peer("HilbertFunction", &[Unordered, AlsoQuotient, CountsLarge]).sends("I", Shape::Graded),
        peer("MultigradedFunction", GRADED_MODULES).sends("I", Shape::Graded).sends("d", Shape::Degree),
    ])]
    fn hilbert_function(call: &Call, I: Measured, d: ValueOf<Degree>) -> Fallible<Integer> {
        let module = I.graded(call);
        match d.to_integer() {
            Ok(huge) if huge.to_i64().is_none() && call.ring.poly.multigrading().is_by_weights() => {
                Ok(module.hilbert_series(None)?.coefficient_of_weight(&huge))
            }
            _ => Ok(module.hilbert_function(&d.unpack(call)?)?),
        }
    }

    /// The Hilbert series of a presented module, or of the quotient `R/I` or `R^m/M`. It has a name for each row of the
    /// grading, and prints over its factored denominator.
    #[example("hilbert_series(<x^2, xy>, t) => (1 + t - t^2)/(1 - t)^2")]
    #[export([
        peer("HilbertData", &[Unordered, AlsoQuotient, GivesRatio])
            .sends("I", Shape::Graded)
            .sends("t", Shape::Symbol("HilbertSeries")),
        peer("MultigradedData", &[Unordered, AlsoQuotient, GivesRatio, OnlyMacaulay2, AlsoMultigraded])
            .sends("I", Shape::Graded)
            .sends("t", Shape::Symbols("MultigradedSeries")),
    ])]
    #[ring(RingRule::Rational)]
    #[elsewhere(&["hilb"])]
    fn hilbert_series(call: &Call, I: Measured, t: Symbols) -> Fallible<ValueOf<Fraction>> {
        t.series(&I.graded(call).hilbert_series(None)?).map(ValueOf::from)
    }

    /// The multidegree of a presented module, or of the quotient `R/I` or `R^m/M`, with a name for each row of the
    /// grading. In a product of projective spaces it is the class of the variety.
    #[example(
        "ring R = QQ[x0, x1, y0, y1] grading [[1, 1, 0, 0], [0, 0, 1, 1]]",
        "multidegree(<x0*y0^2 - x1*y1^2>, [s, t]) => s + 2t"
    )]
    #[export(
        peer("MultidegreeData", &[Unordered, AlsoQuotient, GivesRatio, OnlyMacaulay2, AlsoMultigraded])
            .sends("I", Shape::Graded)
            .sends("t", Shape::Symbols("Laurent"))
    )]
    #[ring(RingRule::Rational)]
    fn multidegree(call: &Call, I: Measured, t: Symbols) -> Fallible<ValueOf<Poly>> {
        let terms = I.graded(call).hilbert_series(None)?.multidegree().into_iter();
        t.laurent(&Vec::from_iter(terms.map(|(m, c)| (m.into_iter().map(i128::from).collect(), c)))).map(ValueOf::from)
    }

    /// The polynomial that the Hilbert function equals in large degrees.
    #[example("hilbert_polynomial(<x^2, xy>, t) => t + 2")]
    #[export(
        peer("HilbertData", &[Unordered, AlsoQuotient, OnlyUnweighted, GivesRatio])
            .sends("I", Shape::Graded)
            .sends("t", Shape::Symbol("HilbertPolynomial"))
    )]
    #[ring(RingRule::Rational)]
    #[elsewhere(&["hilbPoly"])]
    fn hilbert_polynomial(call: &Call, I: Measured, t: Symbol) -> Fallible<ValueOf<Poly>> {
        let coefficients = I.graded(call).hilbert_series(None)?.polynomial()?;
        call.in_symbol(&t, (0..).zip(coefficients.into_iter().map(Value::Number))).map(ValueOf::from)
    }

    /// The standard monomials of degree `d`, ascending.
    #[example("standard_monomials(<x^2, xy>, 2) => [z^2, yz, xz, y^2]")]
    #[export(peer("StandardOfDegree", &[AlsoLocal, AlsoQuotient, OrderOfBasis]).sends("I", Shape::Standard))]
    fn standard_monomials(call: &Call, I: Ordered, d: Integer) -> Fallible<Vec<Poly>> {
        call.ring.poly.multigrading().require_positive_sum()?;
        let Some(degree) = natural(&d) else { return Ok(Vec::new()) };
        let monomials = graded::standard_monomials_of_degree(&I.basis_reaching(degree as u64)?.engine, degree as u64);
        Ok(monomials.iter().map(|m| call.ring.poly.monomial(m)).collect())
    }

    /// The maps of a free resolution of the quotient, minimal when graded or local. The first has generators as its
    /// columns. Over a quotient ring it may be infinite, and then needs a `length`.
    #[example("resolution(<xy, xz>) => [[[xy, xz]], [[z], [-y]]]")]
    #[export(peer("IsResolution", FREE).sends("I", Shape::Resolved).implies(Implied::NoLimit).judges(Shape::Matrices))]
    #[not_unique]
    #[elsewhere(&["res", "mres", "sres", "minres", "free_resolution", "graded_free_resolution"])]
    fn resolution(call: &Call, I: Measured, length: Option<usize>) -> Fallible<ValueOf<Vec<Matrix>>> {
        let (ring, given) = (call.ring.clone(), I.relations());
        let is_minimal = I.is_presented && (local::is_local(&ring.poly) || given.graded_by_weight().is_ok());
        let resolved =
            if is_minimal { given.graded().unwrap_or_else(|_| given.clone()).pruned() } else { given.clone() };
        let maps = graded::resolution(&resolved, length)?;
        tables::note_resolution(call, &resolved, &maps);
        let answer = Value::list(tables::resolution_matrices(call, &resolved, &maps))?;
        let computed = answer.clone();
        call.defined_by(move |recorded| {
            let (computed, recorded) = (matrices(&ring, &computed)?, matrices(&ring, recorded)?);
            let verdict = graded::verify_resolution(&resolved, length, &computed, &recorded);
            if verdict.is_err() && I.is_presented && resolves_otherwise(&given, length, &computed, &recorded)? {
                return Ok(());
            }
            judged(verdict)
        });
        Ok(answer.into())
    }

    /// The Betti table of the quotient `R/I` or `R^m/M`. Counting from 0, row `r` has in column `i` the number of
    /// generators of degree `r + i` in the `i`-th module of the minimal resolution.
    #[example("betti(<xy, xz, yz>) => [[1, 0, 0], [0, 3, 2]]")]
    #[export([
        peer("IsBetti", &[Unordered]).sends("I", Shape::Graded).judges(Shape::Table),
        peer("IsBetti", &[Unordered, OnlyMacaulay2, AlsoMultigraded]).sends("I", Shape::Graded).judges(Shape::Table),
    ])]
    #[elsewhere(&["minimalBetti", "graded_betti"])]
    fn betti(call: &Call, I: Measured, length: Option<usize>) -> Fallible<Vec<Vec<usize>>> {
        I.require_weights(call)?;
        betti(call, table_rows(call, &graded::betti(&I.to_resolve(), length)?)?)
    }

    /// The Betti table of a resolution, from the degrees of its entries.
    #[example("let C = resolution(<xy, xz, yz>)", "betti(C) => [[1, 0, 0], [0, 3, 2]]")]
    #[export(peer("IsBettiOfMaps", &[Unordered, OnlyMacaulay2]).sends("C", Shape::Matrices).judges(Shape::Table))]
    fn betti(call: &Call, C: Maps) -> Fallible<Vec<Vec<usize>>> {
        betti(call, tables::betti_rows(call, C)?)
    }

    /// The Castelnuovo–Mumford regularity of the quotient `R/I` or `R^m/M`: the last row of its Betti table over the
    /// polynomial ring. That of `I` itself is one more.
    #[example("regularity(<x^2, y^3>) => 3")]
    #[export(peer("Regularity", GLOBAL_INVARIANT).sends("I", Shape::Graded))]
    #[elsewhere(&["CM_regularity"])]
    fn regularity(call: &Call, I: Measured) -> Fallible<Integer> {
        I.require_weights(call)?;
        Ok(graded::regularity(&I.relations())?.into())
    }

    /// The length of the minimal resolution of the graded or local quotient `R/I` or `R^m/M`.
    #[example("projective_dimension(<xy, xz, yz>) => 2")]
    #[export(peer("ProjectiveDimension", FREE).sends("I", Shape::Graded))]
    #[elsewhere(&["pdim"])]
    fn projective_dimension(_call: &Call, I: Measured) -> Fallible<Integer> {
        Ok(graded::projective_dimension(&I.to_resolve())?.into())
    }

    /// The depth at the origin of the graded or local quotient `R/I` or `R^m/M`.
    #[example("depth(<x^2, xy>) => 1")]
    #[export(peer("Depth", GLOBAL_INVARIANT).sends("I", Shape::Graded))]
    fn depth(_call: &Call, I: Measured) -> Fallible<Integer> {
        Ok(graded::depth(&I.relations())?.into())
    }

    /// Whether each polynomial is no zero divisor modulo those before it, and together they generate a proper ideal.
    #[example("is_regular_sequence([x, yz]) => true", "is_regular_sequence([xy, xz]) => false")]
    #[export(peer("IsRegularSequence", INVARIANT).implies(Implied::Relations))]
    fn is_regular_sequence(call: &Call, sequence: Vec<Poly>) -> Fallible<bool> {
        Ok(graded::is_regular_sequence(&call.ring.poly, &call.ring.relations, &sequence))
    }

    /// The maps of the Koszul complex. A recorded result may use any signs, and any order of the subsets.
    #[example("koszul([x, y]) => [[[x, y]], [[-y], [x]]]")]
    #[export(peer("IsKoszul", LOCAL).judges(Shape::Matrices))]
    #[not_unique]
    #[elsewhere(&["KoszulMap", "koszulComplex"])]
    fn koszul(call: &Call, elements: Vec<Poly>) -> Fallible<Vec<Matrix>> {
        let ring = call.ring.clone();
        let maps = graded::koszul(&ring.poly, &elements);
        let answer = maps.clone();
        call.defined_by(move |recorded| {
            judged(graded::verify_koszul(&ring.poly, &ring.relations, &maps, &matrices(&ring, recorded)?))
        });
        Ok(answer)
    }

    /// A basis of least degrees for the syzygies of a curve's parametrisation, in one variable or as binary forms.
    #[example("mu_basis([x^2, xy, y^2]) => [[y, -x, 0], [0, y, -x]]")]
    #[export(peer("IsMuBasis", &[]).judges(Shape::Vectors))]
    #[not_unique]
    fn mu_basis(call: &Call, curve: Vec<Poly>) -> Fallible<Vec<Vector>> {
        call.require_no_quotient()?;
        let ring = call.ring.clone();
        let basis = graded::mu_basis(&ring.poly, &curve)?;
        let answer = basis.iter().cloned().map(Vector).collect();
        call.defined_by(move |recorded| {
            judged(graded::verify_mu_basis(&ring.poly, &curve, &basis, &ring.vectors(recorded)?))
        });
        Ok(answer)
    }
);

/// A bound on the degree, as a weight. With several rows it bounds their sum.
pub(super) fn weight(ring: &Ring, degree: &Integer) -> Fallible<i128> {
    ring.poly.multigrading().require_positive_sum()?;
    Ok(degree.to_i64().unwrap_or(if degree.is_negative() { i64::MIN } else { i64::MAX }).into())
}

fn maps(module: &Submodule, length: Option<usize>) -> Fallible<Vec<Matrix>> {
    Ok(graded::resolution(module, length)?.iter().map(Submodule::matrix).collect())
}

fn matrices(ring: &Ring, value: &Value) -> Fallible<Vec<Matrix>> {
    value.sequence()?.iter().map(|map| Ok(Matrix::clone(&*ring.to_matrix(map)?))).collect()
}

/// Whether the `recorded` maps resolve a presented module from other generators than the `computed` ones do: from all
/// those of the `given` relations, or from as few.
fn resolves_otherwise(
    given: &Submodule,
    length: Option<usize>,
    computed: &[Matrix],
    recorded: &[Matrix],
) -> Fallible<bool> {
    let Some(first) = recorded.first() else { return Ok(false) };
    if first.rows() == given.rank() && graded::verify_resolution(given, length, &maps(given, length)?, recorded).is_ok()
    {
        return Ok(true);
    }
    let own = Submodule::image(given.ring(), given.relations(), first);
    Ok(given.has_quotient_like(&own) && graded::verify_resolution(&own, length, computed, recorded).is_ok())
}

fn table_rows(call: &Call, table: &Betti) -> Fallible<Vec<Vec<usize>>> {
    match table.first_row() {
        first if first < 0 => Err(call
            .refuse(&format!("lists rows from 0 on, and this table starts in row {first}"))
            .with_hint(format!("`twist(M, {first})` moves it there"))),
        _ => Ok(table.rows_from(0)),
    }
}

/// Gives the table its layout. That starts at the least degree of a generator, and a recorded table may do so too.
fn betti(call: &Call, rows: Vec<Vec<usize>>) -> Fallible<Vec<Vec<usize>>> {
    let first = rows.iter().position(|row| row.iter().any(|&count| count > 0)).unwrap_or(0);
    call.note(|notes| notes.layout = Some(Layout::Betti { first, rows: rows[first..].to_vec() }));
    if first > 0 {
        let (whole, shown) = (rows.clone().into_value(&call.ring)?, rows[first..].to_vec().into_value(&call.ring)?);
        call.defined_by(move |recorded| match matching::difference(&shown, recorded, matching::Rule::Recorded)? {
            None => Ok(()),
            Some(_) => judged(matching::difference(&whole, recorded, matching::Rule::Recorded)?.map_or(Ok(()), Err)),
        });
    }
    Ok(rows)
}
