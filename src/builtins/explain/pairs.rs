//! S-polynomials, and Buchberger's criterion for a Gröbner basis (Cox, Little and O'Shea, chapter 2, section 6).

use super::steps::{counted, if_quick, listed};
use super::{Notation, Query, Steps, mora};
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Field, Poly};
use crate::value::{Fallible, Value};

/// How many pairs are told one by one.
pub const MAX_PAIRS: usize = 60;

/// The places of two elements, the smaller first.
pub type Pair = (usize, usize);

/// The pairs of nonzero elements whose leading terms can cancel.
pub fn pairs_of<'a>(notation: &'a Notation, elements: &'a [Poly]) -> impl Iterator<Item = Pair> + 'a {
    (0..elements.len()).flat_map(|j| (0..j).map(move |i| (i, j))).filter(|&(i, j)| {
        let (f, g) = (&elements[i], &elements[j]);
        !f.is_zero() && !g.is_zero() && notation.ring().same_position(f.leading_monomial(), g.leading_monomial())
    })
}

pub fn spoly(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let notation = Notation::like(&query.ring, &query.operands[0], query.order(2))?
        .with_names(None, &[query.name(0).cloned(), query.name(1).cloned()]);
    let pair = [notation.encode(&query.ring, &query.operands[0])?, notation.encode(&query.ring, &query.operands[1])?];
    let (ring, [f, g]) = (notation.ring(), &pair);
    let (both, leading) = (notation.definitions(&pair), listed(pair.iter().map(|f| notation.leading_term(f))));
    steps.say(format!("The leading terms of {both} are {leading}, {}.", notation.under));
    if !ring.same_position(f.leading_monomial(), g.leading_monomial()) {
        steps.say("They stand at different positions and cannot cancel, so the S-vector is zero.");
        return Ok(());
    }
    let lcm = monomial::lcm(f.leading_monomial(), g.leading_monomial());
    steps.say(format!("The lcm of the leading monomials is `{}`. Raise each to it:", notation.monomial(&lcm)));
    for (index, h) in pair.iter().enumerate() {
        let factor = raising(&notation, h, &lcm);
        let product = ring.mul_term(h, factor.leading_coefficient(), factor.leading_monomial());
        steps.say(format!("`{} = {}`", notation.multiple(&factor, &notation.name(index)), notation.element(&product)));
    }
    steps.say(format!("The leading terms cancel in the difference: `{}`.", s_equation(&notation, &pair, (0, 1))));
    Ok(())
}

/// The term that makes `lcm` the leading term of `f`.
pub fn raising(notation: &Notation, f: &Poly, lcm: &[u32]) -> Poly {
    let ring = notation.ring();
    ring.term(ring.field().inverse(f.leading_coefficient()), &monomial::quotient(lcm, f.leading_monomial()))
}

pub fn s_name(notation: &Notation, (i, j): Pair) -> String {
    format!("S({}, {})", notation.name(i), notation.name(j))
}

/// `S(g1, g2) = y*g1 - x*g2 = …`
pub fn s_equation(notation: &Notation, elements: &[Poly], (i, j): Pair) -> String {
    let (ring, f, g) = (notation.ring(), &elements[i], &elements[j]);
    let lcm = monomial::lcm(f.leading_monomial(), g.leading_monomial());
    let factors = [raising(notation, f, &lcm), ring.neg(&raising(notation, g, &lcm))];
    let difference = notation.combination(&factors, |side| notation.name([i, j][side]), &notation.zero());
    format!("{} = {difference} = {}", s_name(notation, (i, j)), notation.element(&ring.s_polynomial(f, g)))
}

/// An S-polynomial divided by the first elements.
pub struct Division {
    s_polynomial: Poly,
    pub quotients: Vec<Poly>,
    pub remainder: Poly,
}

impl Division {
    pub fn new(notation: &Notation, elements: &[Poly], (i, j): Pair) -> Division {
        let s_polynomial = notation.ring().s_polynomial(&elements[i], &elements[j]);
        let (quotients, remainder) = notation.ring().divide(&s_polynomial, elements);
        Division { s_polynomial, quotients, remainder }
    }

    /// ``S(g1, g2) = … = x*g1 + y`, with remainder `y`.``
    pub fn sentence(&self, notation: &Notation, elements: &[Poly], pair: Pair) -> String {
        let mut equation = s_equation(notation, elements, pair);
        if self.remainder != self.s_polynomial {
            let sum = notation.combination(&self.quotients, |index| notation.name(index), &self.remainder);
            equation += &format!(" = {sum}");
        }
        format!("`{equation}`, with remainder `{}`.", notation.element(&self.remainder))
    }
}

pub fn coprime_sentence(notation: &Notation, elements: &[Poly], (i, j): Pair) -> String {
    let both = listed([i, j].into_iter().map(|index| notation.monomial(elements[index].leading_monomial())));
    format!("Skip `{}`: the leading monomials {both} are coprime.", s_name(notation, (i, j)))
}

pub fn is_groebner(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let span = query.ring.listed_submodule(&query.operands[0])?;
    let notation = match (&query.operands[0], query.order(1)) {
        (Value::Basis(basis), None) => Notation::of_basis(basis),
        (given, order) => Notation::of(&query.ring, given.holds_vectors().then_some(span.rank()), order)?,
    };
    let notation = notation.with_names(None, query.entry_names(0));
    let mut elements: Vec<Poly> = span.generators().iter().map(|vector| notation.free.encode(vector)).collect();
    if query.ring.is_quotient() {
        steps.say("A Gröbner basis of the relations of the ring joins the list.");
        elements.extend_from_slice(span.spanned_by(Vec::new()).basis_in(notation.free.clone()).basis.elements());
    }
    steps.say(format!(
        "By Buchberger's criterion, {} form a Gröbner basis {} exactly when every S-polynomial has the remainder `0`.",
        notation.definitions(&elements),
        notation.under
    ));
    match if_quick(|| first_failure(steps, &notation, &elements)) {
        Some(None) => steps.say("No pair leaves a remainder, so this is a Gröbner basis."),
        Some(Some(term)) => steps.say(format!(
            "The remainder is generated by the list, but no leading monomial divides its leading term `{term}`. So \
             this is not a Gröbner basis."
        )),
        None => steps.say("… The steps are cut here, since the divisions take too long to show."),
    }
    Ok(())
}

/// Tells the pairs up to the first that leaves a remainder, and gives the leading term of that.
fn first_failure(steps: &mut Steps, notation: &Notation, elements: &[Poly]) -> Option<String> {
    let is_global = notation.free.base().order().is_global();
    let (mut hidden, mut failure) = (0, None);
    for (count, (i, j)) in pairs_of(notation, elements).enumerate() {
        let (sentence, remainder) = if !is_global {
            let s_polynomial = notation.ring().s_polynomial(&elements[i], &elements[j]);
            let remainder = mora::weak_normal_form(notation, &s_polynomial, elements);
            let (equation, left) = (s_equation(notation, elements, (i, j)), notation.element(&remainder));
            (format!("`{equation}` has the weak normal form `{left}`."), remainder)
        } else if monomial::are_coprime(elements[i].leading_monomial(), elements[j].leading_monomial()) {
            (coprime_sentence(notation, elements, (i, j)), notation.zero())
        } else {
            let division = Division::new(notation, elements, (i, j));
            (division.sentence(notation, elements, (i, j)), division.remainder)
        };
        if !remainder.is_zero() {
            failure = Some((sentence, notation.leading_term(&remainder)));
            break;
        }
        if count < MAX_PAIRS { steps.say(sentence) } else { hidden += 1 }
    }
    if hidden > 0 {
        steps.say(format!("… and {} without a remainder.", counted(hidden, "more pair")));
    }
    let (sentence, term) = failure?;
    steps.say(sentence);
    Some(term)
}
