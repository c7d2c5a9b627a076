//! Hilbert functions, resolutions and their invariants.

use super::local::judged;
use super::prelude::*;
use super::tables;
use crate::algebra::Matrix;
use crate::algebra::commutative::graded::{self, HilbertSeries};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::fields::Fraction;
use crate::value::arithmetic::{Operator, operate};
use crate::value::{Layout, Ring, matching};

builtins!(
    /// The dimension of the quotient `R/I` or `R^m/M` in degree `d`.
    #[example("[hilbert_function(<x^2, xy>, d) for d in 0..3] => [1, 3, 4, 5]")]
    #[export(peer("HilbertFunction", &[Unordered, AlsoQuotient, CountsLarge]).sends("I", Shape::Graded))]
    fn hilbert_function(_call: &Call, I: Submodule, d: Integer) -> Fallible<Integer> {
        Ok(HilbertSeries::of(&I)?.coefficient(&d))
    }

    /// The Hilbert series of the quotient `R/I` or `R^m/M`, in lowest terms.
    #[example("hilbert_series(<x^2, xy>, t) => (1 + t - t^2)/(1 - t)^2")]
    #[export(
        peer("HilbertData", &[Unordered, AlsoQuotient, GivesRatio])
            .sends("I", Shape::Graded)
            .sends("t", Shape::Symbol("HilbertSeries"))
    )]
    #[ring(RingRule::Rational)]
    #[elsewhere(&["hilb"])]
    fn hilbert_series(call: &Call, I: Submodule, t: Symbol) -> Fallible<ValueOf<Fraction>> {
        let (numerator, denominator) = HilbertSeries::of(&I)?.fraction();
        operate(Operator::Divide, &in_symbol(call, &t, &numerator)?, &in_symbol(call, &t, &denominator)?)
            .map(ValueOf::from)
    }

    /// The polynomial that the Hilbert function of the quotient `R/I` or `R^m/M` equals in large degrees.
    #[example("hilbert_polynomial(<x^2, xy>, t) => t + 2")]
    #[export(
        peer("HilbertData", &[Unordered, AlsoQuotient, OnlyUnweighted, GivesRatio])
            .sends("I", Shape::Graded)
            .sends("t", Shape::Symbol("HilbertPolynomial"))
    )]
    #[ring(RingRule::Rational)]
    #[elsewhere(&["hilbPoly"])]
    fn hilbert_polynomial(call: &Call, I: Submodule, t: Symbol) -> Fallible<ValueOf<Poly>> {
        in_symbol(call, &t, &HilbertSeries::of(&I)?.polynomial()?).map(ValueOf::from)
    }

    /// The standard monomials of degree `d`, ascending.
    #[example("standard_monomials(<x^2, xy>, 2) => [z^2, yz, xz, y^2]")]
    #[export(peer("StandardOfDegree", &[AlsoLocal, AlsoQuotient, OrderOfBasis]).sends("I", Shape::Standard))]
    fn standard_monomials(call: &Call, I: Ordered, d: Integer) -> Fallible<Vec<Poly>> {
        let Some(degree) = natural(&d) else { return Ok(Vec::new()) };
        let monomials = graded::standard_monomials_of_degree(&I.basis(None)?.engine, degree as u64);
        Ok(monomials.iter().map(|m| call.ring.poly.monomial(m)).collect())
    }

    /// The maps of a free resolution of the quotient, minimal when graded or local. The first has generators as its
    /// columns. Over a quotient ring it may be infinite, and then needs a `length`.
    #[example("resolution(<xy, xz>) => [[[xy, xz]], [[z], [-y]]]")]
    #[export(peer("IsResolution", FREE).sends("I", Shape::Graded).implies(Implied::NoLimit).judges(Shape::Matrices))]
    #[not_unique]
    #[elsewhere(&["res", "mres", "sres", "minres", "free_resolution", "graded_free_resolution"])]
    fn resolution(call: &Call, I: Submodule, length: Option<usize>) -> Fallible<ValueOf<Vec<Matrix>>> {
        let ring = call.ring.clone();
        let maps = graded::resolution(&I, length)?;
        tables::note_resolution(call, &I, &maps);
        let answer = maps.into_value(&ring)?;
        let computed = answer.clone();
        call.defined_by(move |recorded| {
            judged(graded::verify_resolution(&I, length, &matrices(&ring, &computed)?, &matrices(&ring, recorded)?))
        });
        Ok(answer.into())
    }

    /// The Betti table of the quotient `R/I` or `R^m/M`. Counting from 0, row `r` has in column `i` the number of
    /// generators of degree `r + i` in the `i`-th module of the minimal resolution.
    #[example("betti(<xy, xz, yz>) => [[1, 0, 0], [0, 3, 2]]")]
    #[export(peer("IsBetti", &[Unordered]).sends("I", Shape::Graded).judges(Shape::Table))]
    #[elsewhere(&["minimalBetti", "graded_betti"])]
    fn betti(call: &Call, I: ValueOf<Submodule>, length: Option<usize>) -> Fallible<Vec<Vec<usize>>> {
        betti(call, graded::betti(&resolved(call, &I)?, length)?.rows())
    }

    /// The Betti table of a resolution, from the degrees of its entries.
    #[example("let C = resolution(<xy, xz, yz>)", "betti(C) => [[1, 0, 0], [0, 3, 2]]")]
    #[export(Skipped("it only counts the degrees of the maps"))]
    fn betti(call: &Call, C: Maps) -> Fallible<Vec<Vec<usize>>> {
        betti(call, tables::betti_rows(call, &C.0)?)
    }

    /// The Castelnuovo–Mumford regularity of the quotient `R/I` or `R^m/M`: the last row of its Betti table over the
    /// polynomial ring. That of `I` itself is one more.
    #[example("regularity(<x^2, y^3>) => 3")]
    #[export(peer("Regularity", GLOBAL_INVARIANT).sends("I", Shape::Graded))]
    #[elsewhere(&["CM_regularity"])]
    fn regularity(_call: &Call, I: Submodule) -> Fallible<Integer> {
        Ok(graded::regularity(&I)?.into())
    }

    /// The length of the minimal resolution of the graded or local quotient `R/I` or `R^m/M`.
    #[example("projective_dimension(<xy, xz, yz>) => 2")]
    #[export(peer("ProjectiveDimension", FREE).sends("I", Shape::Graded))]
    #[elsewhere(&["pdim"])]
    fn projective_dimension(call: &Call, I: ValueOf<Submodule>) -> Fallible<Integer> {
        Ok(graded::projective_dimension(&resolved(call, &I)?)?.into())
    }

    /// The depth at the origin of the graded or local quotient `R/I` or `R^m/M`.
    #[example("depth(<x^2, xy>) => 1")]
    #[export(peer("Depth", GLOBAL_INVARIANT).sends("I", Shape::Graded))]
    fn depth(_call: &Call, I: Submodule) -> Fallible<Integer> {
        Ok(graded::depth(&I)?.into())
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

/// A polynomial of `QQ[t]`, written in `t`.
fn in_symbol(call: &Call, t: &Symbol, f: &Poly) -> Fallible<Value> {
    call.in_symbol(t, f.terms().map(|(c, m)| (m[0].into(), Value::Number(c.rational().clone()))))
}

fn matrices(ring: &Ring, value: &Value) -> Fallible<Vec<Matrix>> {
    value.sequence()?.iter().map(|map| Ok(Matrix::clone(&*ring.to_matrix(map)?))).collect()
}

/// The name of a quotient ring `R / I` stands for that module over `R`.
fn resolved(call: &Call, given: &ValueOf<Submodule>) -> Fallible<Submodule> {
    let module = given.unpack(call)?;
    Ok(if let Value::Ring(_) = **given { module.without_relations() } else { module })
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
