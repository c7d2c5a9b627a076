//! Quotients, saturations and membership of the radical (Cox, Little and O'Shea, chapter 4, sections 2 and 4).

use super::elimination::{MAX_ROUNDS, eliminated, generators_of, intersect_all, intersect_two, with_tag};
use super::steps::{counted, listed};
use super::{Notation, Query, Steps, buchberger};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::{Domain, Poly};
use crate::value::{Failure, Fallible, Ring, Value};

/// An ideal with its ring's relations, in the polynomial ring, and the two notations that the steps need.
struct Dividend {
    ideal: Submodule,
    plain: Notation,
    /// With one more variable, which comes first.
    tagged: Notation,
}

impl Dividend {
    fn new(ring: &Ring, ideal: &Value) -> Fallible<Dividend> {
        if ideal.holds_vectors() {
            return Err(Failure::math("they are written for ideals, not for modules"));
        }
        let ideal = generators_of(ring, ideal)?.without_relations();
        Ok(Dividend { ideal, plain: Notation::of(ring, None, None)?, tagged: with_tag(ring, None) })
    }

    fn ideal_of(&self, generators: Vec<Poly>) -> Submodule {
        self.ideal.spanned_by(generators.into_iter().map(|f| vec![f]).collect())
    }

    /// Tells `I : g`, unless that takes too long.
    fn quotient(&self, steps: &mut Steps, g: &Poly) -> Option<Vec<Poly>> {
        let text = self.plain.element(g);
        steps.say(format!("For the quotient by `{text}`, intersect the ideal with `<{text}>`."));
        let common = intersect_two(steps, &self.tagged, &self.ideal, &self.ideal_of(vec![g.clone()]))?;
        let divided = common.iter().map(|f| self.ideal.ring().divide_exact(&f[0], g));
        let quotients: Vec<Poly> = divided.collect::<Option<_>>()?;
        if !quotients.is_empty() {
            let texts = listed(quotients.iter().map(|f| self.plain.element(f)));
            steps.say(format!("Divide each by `{text}`, which leaves {texts}."));
        }
        Some(quotients)
    }

    /// The generators and `1 - t*g`, which makes `g` invertible.
    fn with_inverse(&self, steps: &mut Steps, g: &Poly, purpose: &str) -> Vec<Poly> {
        let (larger, tag) = (self.tagged.ring(), &self.tagged.variables[0]);
        let tagged = |f: &Poly| larger.rename(f, |v| Some(v + 1));
        let inverse = larger.sub(&larger.one(), &larger.mul(&larger.variable(0), &tagged(g)));
        let text = self.tagged.element(&inverse);
        steps.say(format!("{purpose}, add `{text}` to the generators, with a new variable `{tag}`."));
        self.ideal.generators().iter().map(|f| tagged(&f[0])).chain([inverse]).collect()
    }

    /// Tells `I : g^∞`, unless that takes too long.
    fn saturation(&self, steps: &mut Steps, g: &Poly) -> Option<Vec<Poly>> {
        let generators = self.with_inverse(steps, g, &format!("To saturate by `{}`", self.plain.element(g)));
        let kept = eliminated(steps, &self.tagged, generators, &[0])?;
        Some(kept.iter().map(|f| self.ideal.ring().rename(f, |v| v.checked_sub(1))).collect())
    }
}

pub fn quotient(steps: &mut Steps, query: &Query) -> Fallible<()> {
    by_each_generator(steps, query, "quotient", Dividend::quotient)
}

pub fn saturate(steps: &mut Steps, query: &Query) -> Fallible<()> {
    by_each_generator(steps, query, "saturation", Dividend::saturation)
}

/// The quotient or saturation by an ideal is the intersection of those by its generators.
fn by_each_generator(
    steps: &mut Steps,
    query: &Query,
    noun: &str,
    by_one: fn(&Dividend, &mut Steps, &Poly) -> Option<Vec<Poly>>,
) -> Fallible<()> {
    let ring = &query.ring;
    let dividend = Dividend::new(ring, &query.operands[0])?;
    let mut divisors = match query.operands.get(1) {
        Some(divisor) => ring.ideal_or_principal(divisor)?.listed()?,
        None => (0..ring.poly.width()).map(|variable| ring.poly.variable(variable)).collect(),
    };
    divisors.retain(|g| !g.is_zero());
    if ring.is_quotient() {
        steps.say("The relations of the ring join the generators of the ideal.");
    }
    match divisors.len() {
        0 => steps.say(format!("Every polynomial times zero lies in the ideal, so the {noun} is the whole ring.")),
        1 => {}
        _ => {
            let generators = listed(divisors.iter().map(|g| dividend.plain.element(g)));
            steps.say(format!("The {noun} by an ideal is the intersection of those by its generators, {generators}."));
        }
    }
    let mut parts = Vec::new();
    for g in divisors.iter().take(MAX_ROUNDS) {
        let Some(part) = by_one(&dividend, steps, g) else { return Ok(()) };
        parts.push(dividend.ideal_of(part));
    }
    if divisors.len() > parts.len() {
        steps.say(format!("… and likewise for {}.", counted(divisors.len() - parts.len(), "more generator")));
    } else if parts.len() > 1 {
        steps.say(format!("It remains to intersect these {} ideals.", parts.len()));
        intersect_all(steps, &dividend.tagged, &parts);
    }
    Ok(())
}

pub fn in_radical(steps: &mut Steps, query: &Query) -> Fallible<()> {
    let ring = &query.ring;
    let (f, dividend) = (ring.poly(&query.operands[0])?, Dividend::new(ring, &query.operands[1])?);
    let (text, is_member) = (dividend.plain.element(&f), query.value.to_bool()?);
    let (holds, power) = if is_member { ("holds", "some") } else { ("does not hold", "no") };
    if ring.is_local() {
        steps.say(format!("A power of `{text}` lies in the ideal exactly when the saturation by it holds a unit."));
        dividend.saturation(steps, &f);
        steps.say(format!("The saturation {holds} a unit of the local ring, so {power} power lies in the ideal."));
        return Ok(());
    }
    let generators =
        dividend.with_inverse(steps, &f, &format!("To learn whether a power of `{text}` lies in the ideal"));
    steps.say("By Rabinowitsch's trick, that is so exactly when the larger ideal holds `1`.");
    buchberger::run(steps, &dividend.tagged, generators);
    steps.say(format!("The larger ideal {holds} `1`, so {power} power of `{text}` lies in the given one."));
    Ok(())
}
