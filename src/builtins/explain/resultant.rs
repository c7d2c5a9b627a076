//! Resultants as determinants (Cox, Little and O'Shea, chapter 3, section 6; Using Algebraic Geometry, chapter 3).

use super::steps::{counted, if_quick, listed};
use super::{Notation, Query, Steps};
use crate::algebra::Matrix;
use crate::algebra::fields::resultant::{self, Forms};
use crate::value::Fallible;

/// A larger matrix is given by its size alone.
const MAX_SIZE: usize = 15;

pub fn resultant(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let notation = Notation::of(&query.ring, None, None)?;
    if query.operands.len() == 3 { sylvester(steps, query, &notation) } else { macaulay(steps, query, &notation) }
}

fn written(notation: &Notation, matrix: &Matrix) -> String {
    if matrix.rows() > MAX_SIZE {
        return format!("{0} by {0}", matrix.rows());
    }
    let row = |i: usize| Vec::from_iter(matrix.row(i).iter().map(|entry| notation.element(entry))).join(", ");
    format!("`matrix([[{}]])`", Vec::from_iter((0..matrix.rows()).map(row)).join("], ["))
}

fn sylvester(steps: &mut Steps, query: &Query, notation: &Notation) -> Fallible<()> {
    let (named, ring) = (&query.ring, notation.ring());
    let (f, g) = (named.poly(&query.operands[0])?, named.poly(&query.operands[1])?);
    let variable = named.variable_index(&query.operands[2])?;
    let (x, value) = (&named.variables[variable], named.poly(query.value)?);
    let notation = notation.clone().with_names(None, &[query.name(0).cloned(), query.name(1).cloned()]);
    let ([first, second], [m, n]) = ([0, 1].map(|index| notation.name(index)), [&f, &g].map(|f| f.degree_in(variable)));
    if f.is_zero() || g.is_zero() || m + n == 0 || (m + n) as usize > 100 * MAX_SIZE {
        steps
            .say(format!("The degrees in `{x}` are {m} and {n}, and the resultant is `{}`.", notation.element(&value)));
        return Ok(());
    }
    for (index, (h, degree)) in [(&f, m), (&g, n)].into_iter().enumerate() {
        let coefficients = listed(ring.coefficients_in(h, variable).iter().rev().map(|c| notation.element(c)));
        let definition = notation.definition(index, h);
        steps.say(format!("In `{x}`, `{definition}` has degree {degree} and the coefficients {coefficients}."));
    }
    let matrix = written(&notation, &resultant::sylvester_matrix(ring, &f, &g, variable));
    steps.say(format!(
        "Write those of `{first}` down {} and those of `{second}` down {}, starting one row lower each time. \
         This is Sylvester's matrix, {matrix}.",
        counted(n as usize, "column"),
        counted(m as usize, "more column")
    ));
    steps.say(format!("Its determinant is the resultant, `{}`.", notation.element(&value)));
    if value.is_zero() {
        steps.say(format!("It is zero, so `{first}` and `{second}` have a common factor that involves `{x}`."));
    } else if let Some(Ok((a, b))) = if_quick(|| resultant::cofactors(ring, &f, &g, variable)) {
        let sum = notation.combination(&[a, b], |index| notation.name(index), &notation.zero());
        let identity = format!("{sum} = {}", notation.element(&value));
        steps.say(format!("Since `{identity}`, it vanishes wherever `{first}` and `{second}` both do."));
    }
    Ok(())
}

fn macaulay(steps: &mut Steps, query: &Query, notation: &Notation) -> Fallible<()> {
    let ring = &query.ring;
    let (polynomials, variables) = (ring.polys(&query.operands[0])?, ring.variable_indices(&query.operands[1])?);
    if variables.len() < polynomials.len() {
        steps.say("There is one variable fewer than polynomials, so homogenise them with a new last variable.");
    }
    steps.say(
        "Add up the degrees of the forms, less one each, and add one. Every monomial of that degree is a multiple of \
         the power of a variable whose exponent is the degree of its form. Put the form in place of the first such \
         power, and write the coefficients in a row.",
    );
    let forms = Forms::new(&ring.poly, &polynomials, &variables)?;
    match if_quick(|| forms.matrix()).transpose()? {
        Some(matrix) => steps.say(format!("This is Macaulay's matrix, {}.", written(notation, &matrix))),
        None => steps.say("This is Macaulay's matrix, which is too large to show."),
    }
    steps.say(format!(
        "For general coefficients, its determinant is the resultant times the minor on the monomials that two such \
         powers divide. With these coefficients, the quotient has the value `{}`.",
        notation.element(&ring.poly(query.value)?)
    ));
    Ok(())
}
