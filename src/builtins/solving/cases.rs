//! Gröbner systems.

use super::system::Equations;
use super::table;
use crate::algebra::Scalar;
use crate::algebra::solve::cases::{Case, Flaw, Parametric, Segment};
use crate::builtins::prelude::*;
use crate::value::{Cell, Ring};

type Listed = (Vec<Poly>, Vec<Poly>, Vec<Poly>);

builtins!(
    /// A Gröbner basis for every value of the parameters, as a list of cases `(zero, nonzero, basis)`. Each point of the
    /// parameters, over the algebraic closure, lies in exactly one case, where all of `zero` vanish and not all of
    /// `nonzero`. There `basis` specialises to a Gröbner basis.
    #[example("ring P = QQ(a)[x]", "groebner_system(<a*x - 1>) => [([], [a], [a*x - 1]), ([a], [1], [1])]")]
    #[export(peer("IsGroebnerSystem", &[OnlyMacaulay2]).sends("I", Shape::Generators).judges(Shape::Cases))]
    #[not_unique]
    #[elsewhere(&["cgsdr", "grobcov", "CGB", "ComprehensiveTriangularize"])]
    fn groebner_system(call: &Call, I: ValueOf<Equations>) -> Fallible<Vec<Listed>> {
        call.require_no_quotient()?;
        let ring = call.ring.clone();
        let Some(parametric) = Parametric::of(&ring.poly) else {
            return Err(call
                .refuse("needs a field with parameters, such as `QQ(a, b)`")
                .with_hint("`groebner(I)` gives the one basis"));
        };
        let Equations { mut numerators, denominators } = I.unpack(call)?;
        if let Value::Ideal(ideal) = &*I {
            numerators = ideal.listed()?.to_vec();
        }
        if !denominators.is_empty() || !numerators.iter().all(has_no_denominator) {
            return Err(call
                .refuse("needs generators that are polynomial in the parameters")
                .with_hint("multiply each by its denominator"));
        }
        let cases = parametric.groebner_system(&numerators);
        let constants = |polynomials: &[Poly]| {
            let constant =
                |f: &Poly| ring.poly.constant(Scalar::Fraction(parametric.fractions.polynomial(f.clone()).into()));
            polynomials.iter().map(constant).collect()
        };
        let listed: Vec<Listed> = cases
            .iter()
            .map(|it| (constants(&it.segment.zero), constants(&it.segment.nonzero), it.basis.clone()))
            .collect();
        let row = |(zero, nonzero, basis): &Listed| {
            [zero, nonzero, basis].into_iter().map(|list| Ok(Cell::of(&ring.list(list.iter().cloned())?))).collect()
        };
        let rows = listed.iter().map(row).collect::<Fallible<Vec<Vec<Cell>>>>()?.into_iter();
        table::note(call, ["all zero", "not all zero", "basis"].map(str::to_owned).into(), rows);
        call.defined_by(move |recorded| judge(&ring, &cases, recorded));
        Ok(listed)
    }
);

fn has_no_denominator(f: &Poly) -> bool {
    f.coefficients().iter().all(|c| c.fraction().denominator.is_constant())
}

fn judge(ring: &Ring, computed: &[Case], recorded: &Value) -> Fallible<()> {
    let parametric = Parametric::of(&ring.poly).expect("the system was computed");
    let claimed = recorded.items()?.iter().map(|case| read_case(ring, case)).collect::<Fallible<Vec<_>>>()?;
    parametric.verify(computed, &claimed).map_err(|flaw| {
        Failure::stale(match flaw {
            Flaw::Overlap(first, second) => format!("cases {} and {} overlap", first + 1, second + 1),
            Flaw::Gap => "some values of the parameters lie in no case".to_owned(),
            Flaw::NotInIdeal(case) => format!("somewhere in case {}, its basis does not lie in the ideal", case + 1),
            Flaw::Incomplete(case) => format!("somewhere in case {}, its basis lacks a leading monomial", case + 1),
        })
    })
}

fn read_case(ring: &Ring, case: &Value) -> Fallible<Case> {
    let polynomials = |list: &Value| {
        let polynomials = list.items()?.iter().map(|f| ring.poly(f)).collect::<Fallible<Vec<_>>>()?;
        if !polynomials.iter().all(has_no_denominator) {
            return Err(Failure::stale("a case must be polynomial in the parameters"));
        }
        Ok(polynomials)
    };
    let in_parameters = |f: &Poly| match ring.poly.coefficient(f, &vec![0; ring.poly.width()]) {
        c if f.is_constant() => Ok(c.fraction().numerator.clone()),
        _ => Err(Failure::stale(format!("`{}` is not a polynomial in the parameters alone", ring.brief(f)))),
    };
    let conditions = |list: &Value| polynomials(list)?.iter().map(in_parameters).collect::<Fallible<Vec<_>>>();
    match &case.sequence()?[..] {
        [zero, nonzero, basis] => Ok(Case {
            segment: Segment { zero: conditions(zero)?, nonzero: conditions(nonzero)? },
            basis: polynomials(basis)?,
        }),
        _ => Err(Failure::stale("a case is three lists: `(zero, nonzero, basis)`")),
    }
}
