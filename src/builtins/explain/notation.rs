//! How the steps write polynomials and vectors, and what they call them.

use super::steps::{counted, listed};
use crate::algebra::commutative::module::Submodule;
use crate::algebra::{Domain, FreeModule, Poly, PolyRing, Scalar};
use crate::value::print::poly_text;
use crate::value::{Basis, Fallible, OrderSpec, Ring, Value, names};

/// A longer polynomial or sum is cut, and given with its number of terms.
const MAX_TERMS: usize = 12;
const MAX_LENGTH: usize = 240;

/// Elements are polynomials, or vectors encoded as polynomials, with their terms in the order being explained.
#[derive(Clone)]
pub struct Notation {
    pub free: FreeModule,
    pub variables: Vec<String>,
    /// The end of a sentence, such as ``under `lex` ``.
    pub under: String,
    /// What the element being divided is called.
    pub dividend: String,
    /// The document's own names for the first divisors or generators, where it has any.
    given: Vec<Option<String>>,
    /// The stem of the names of the others.
    stem: String,
}

impl Notation {
    pub fn new(free: FreeModule, variables: Vec<String>, under: String) -> Notation {
        let [dividend, stem] = [["f", "p", "F"], ["g", "h", "G"]].map(|wanted| unused(&wanted, &variables));
        Notation { free, variables, under, dividend, given: Vec::new(), stem }
    }

    /// The same, with the document's names for the dividend and for the first elements. Later elements carry on from
    /// `f1, f2`, and otherwise get a stem that is not taken.
    pub fn with_names(mut self, dividend: Option<&String>, elements: &[Option<String>]) -> Notation {
        let is_usable = |name: &&String| !self.variables.contains(name);
        let dividend = dividend.filter(is_usable).cloned();
        self.given = elements.iter().map(|name| name.as_ref().filter(is_usable).cloned()).collect();
        let own: Vec<String> = self.given.iter().flatten().chain(&dividend).cloned().collect();
        let taken = [&self.variables[..], &own].concat();
        let numbered = self.given.first().and_then(|first| first.as_ref()?.strip_suffix('1')).filter(|stem| {
            let is_in_turn = |(name, number): (&Option<String>, usize)| *name == Some(format!("{stem}{number}"));
            let is_variable = self.variables.iter().any(|variable| names::split(variable).0 == *stem);
            let is_dividend = dividend.as_ref().is_some_and(|name| name != stem && name.starts_with(stem));
            self.given.iter().zip(1..).all(is_in_turn) && !is_variable && !is_dividend
        });
        self.stem = numbered.map_or_else(|| unused(&["g", "h", "G"], &taken), str::to_owned);
        self.dividend = dividend.unwrap_or_else(|| unused(&["f", "p", "F"], &taken));
        self
    }

    /// The notation for elements that are not the document's, and whose names differ from those.
    pub fn for_other_elements(mut self) -> Notation {
        let own = std::mem::take(&mut self.given).into_iter().flatten().chain([self.dividend.clone()]);
        self.stem = unused(&["g", "h", "G"], &[self.variables.clone(), own.collect()].concat());
        self
    }

    /// The notation for the nonzero ones among these elements, which keep their names.
    pub fn without_zeros(&self, elements: &mut Vec<Poly>) -> Notation {
        let mut notation = self.clone();
        if !self.given.is_empty() && elements.iter().any(Poly::is_zero) {
            let named = self.given.iter().zip(elements.iter());
            let kept: Vec<_> = named.filter(|(_, f)| !f.is_zero()).map(|(name, _)| name.clone()).collect();
            notation = notation.with_names(None, &kept);
        }
        elements.retain(|f| !f.is_zero());
        notation
    }

    /// For polynomials, or with a `rank` for vectors, under `order` or the ring's.
    pub fn of(ring: &Ring, rank: Option<usize>, order: Option<&OrderSpec>) -> Fallible<Notation> {
        let free = match rank {
            Some(rank) => ring.free_module(rank, order)?,
            None => FreeModule::unlabelled(&ring.ordered(order)?),
        };
        Ok(Notation::new(free, ring.variables.clone(), format!("under `{}`", order.unwrap_or(&ring.order))))
    }

    /// For things like this polynomial or vector.
    pub fn like(ring: &Ring, element: &Value, order: Option<&OrderSpec>) -> Fallible<Notation> {
        Notation::of(ring, if element.is_scalar() { None } else { Some(element.sequence()?.len()) }, order)
    }

    pub fn of_basis(basis: &Basis) -> Notation {
        let (ring, free) = (&basis.ring, basis.of_vectors().free);
        let is_own = free.base().order() == ring.poly.order();
        let under = if is_own { format!("under `{}`", ring.order) } else { "under the order of the basis".to_owned() };
        Notation::new(free, ring.variables.clone(), under)
    }

    pub fn ring(&self) -> &PolyRing {
        self.free.ring()
    }

    pub fn is_for_vectors(&self) -> bool {
        self.ring().position_slots() > 0
    }

    pub fn encode(&self, ring: &Ring, element: &Value) -> Fallible<Poly> {
        Ok(self.free.encode(&if element.is_scalar() { vec![ring.poly(element)?] } else { ring.polys(element)? }))
    }

    /// The generators, and after them the relations of a quotient ring.
    pub fn generators(&self, span: &Submodule) -> Vec<Poly> {
        span.generators().iter().chain(&span.relation_vectors()).map(|vector| self.free.encode(vector)).collect()
    }

    /// A polynomial, also where the elements are vectors.
    pub fn multiplier(&self, f: &Poly) -> String {
        let mut start = Poly::with_capacity(self.variables.len(), 0);
        let (mut shown, mut text) = (0, "0".to_owned());
        for (c, monomial) in f.terms().take(MAX_TERMS) {
            start.push(c.clone(), &monomial[..self.variables.len()]);
            let longer = poly_text(self.ring().field(), &self.variables, &start);
            if longer.len() > MAX_LENGTH {
                break;
            }
            (shown, text) = (start.len(), longer);
        }
        match shown {
            _ if shown == f.len() => text,
            0 => format!("… ({})", counted(f.len(), "term")),
            _ => format!("{text} + … ({})", counted(f.len(), "term")),
        }
    }

    pub fn element(&self, f: &Poly) -> String {
        if !self.is_for_vectors() {
            return self.multiplier(f);
        }
        self.vector(&self.free.decode(f))
    }

    pub fn vector(&self, entries: &[Poly]) -> String {
        let mut texts: Vec<String> = entries.iter().take(MAX_TERMS).map(|entry| self.multiplier(entry)).collect();
        texts.extend((entries.len() > MAX_TERMS).then(|| format!("… ({} entries)", entries.len())));
        format!("[{}]", texts.join(", "))
    }

    pub fn monomial(&self, monomial: &[u32]) -> String {
        self.element(&self.ring().monomial(monomial))
    }

    /// The name of a divisor, by its place from 0.
    pub fn name(&self, index: usize) -> String {
        self.given.get(index).cloned().flatten().unwrap_or_else(|| format!("{}{}", self.stem, index + 1))
    }

    pub fn definition(&self, index: usize, f: &Poly) -> String {
        format!("{} = {}", self.name(index), self.element(f))
    }

    /// `g1 = … and g2 = …`
    pub fn definitions(&self, elements: &[Poly]) -> String {
        listed(elements.iter().enumerate().map(|(index, f)| self.definition(index, f)))
    }

    /// `factor*name`, with brackets where they are needed.
    pub fn multiple(&self, factor: &Poly, name: &str) -> String {
        match self.multiplier(factor).as_str() {
            "1" => name.to_owned(),
            "-1" => format!("-{name}"),
            text if text.contains(' ') => format!("({text})*{name}"),
            text => format!("{text}*{name}"),
        }
    }

    /// The sum of the named elements times these factors, and of a remainder.
    pub fn combination(&self, factors: &[Poly], name: impl Fn(usize) -> String, remainder: &Poly) -> String {
        let used: Vec<usize> = (0..factors.len()).filter(|&index| !factors[index].is_zero()).collect();
        let mut summands: Vec<String> =
            used.iter().take(MAX_TERMS).map(|&index| self.multiple(&factors[index], &name(index))).collect();
        summands.extend((used.len() > MAX_TERMS).then(|| format!("… ({} multiples)", used.len())));
        if summands.is_empty() || !remainder.is_zero() {
            let is_bracketed = !summands.is_empty() && remainder.len() > 1 && !self.is_for_vectors();
            let text = self.element(remainder);
            summands.push(if is_bracketed { format!("({text})") } else { text });
        }
        summands.join(" + ").replace("+ -", "- ")
    }

    pub fn leading_term(&self, f: &Poly) -> String {
        self.element(&self.ring().term(f.leading_coefficient().clone(), f.leading_monomial()))
    }

    pub fn coefficient(&self, c: &Scalar) -> String {
        self.multiplier(&self.ring().constant(c.clone()))
    }

    pub fn zero(&self) -> Poly {
        self.ring().zero()
    }
}

/// The first of the `wanted` names that is the stem of no variable, or else the first with enough letters after it.
pub fn unused(wanted: &[&str], variables: &[String]) -> String {
    let is_free = |name: &String| variables.iter().all(|variable| names::split(variable).0 != name);
    let mut candidates = (1..).flat_map(|length| wanted.iter().map(move |name| name.repeat(length)));
    candidates.find(is_free).expect("the candidates never end")
}
