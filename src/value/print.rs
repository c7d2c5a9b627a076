//! The text of a value: one line, which reads back as that value after `=>`.

use std::fmt::Write;

use super::{Basis, Factorisation, Failure, Fallible, Ring, Value};
use crate::algebra::fields::Fraction;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{self, tick};
use crate::algebra::{Coefficients, Domain, Poly, Rational, Scalar};
use crate::syntax::excerpt;

/// How much of a value a message shows, in characters.
const BRIEF: usize = 200;

/// Writes into a string, and stops early once it is longer than `limit`.
pub struct Printer {
    text: String,
    limit: usize,
    /// Whether rationals are written as decimals.
    decimals: bool,
}

impl Printer {
    fn within(limit: usize) -> Printer {
        Printer { text: String::new(), limit, decimals: false }
    }

    fn whole() -> Printer {
        Printer::within(usize::MAX)
    }

    pub fn write(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.limit
    }

    /// What `write` prints, kept apart.
    fn apart(&self, write: impl FnOnce(&mut Printer)) -> String {
        let mut printer = Printer { text: String::new(), ..*self };
        write(&mut printer);
        printer.text
    }

    fn poly(&mut self, field: &Coefficients, names: &[String], f: &Poly) {
        if f.is_zero() {
            self.text.push('0');
        }
        let mut coefficient = Printer { text: String::new(), ..*self };
        for (index, (c, monomial)) in f.terms().enumerate() {
            if self.is_full() {
                return;
            }
            tick(16 + names.len() / 4);
            coefficient.text.clear();
            coefficient.scalar(field, c);
            let is_compound = field.base().is_some() && is_sum(&coefficient.text);
            self.term(index == 0, &coefficient.text, is_compound, names, monomial);
        }
    }

    fn term(&mut self, first: bool, coefficient: &str, is_compound: bool, names: &[String], monomial: &[u32]) {
        let constant = monomial::is_one(monomial);
        let bracketed = !constant && is_compound;
        let (negative, size) = match coefficient.strip_prefix('-') {
            Some(size) if !bracketed => (true, size),
            _ => (false, coefficient),
        };
        self.text.push_str([[" + ", " - "], ["", "-"]][usize::from(first)][usize::from(negative)]);
        let mut joint = "";
        if constant || size != "1" {
            self.bracketed_if(bracketed, size);
            joint = "*";
        }
        for variable in monomial::support(monomial) {
            self.text.push_str(std::mem::replace(&mut joint, "*"));
            self.text.push_str(&names[variable]);
            self.exponent(monomial[variable]);
        }
    }

    fn exponent(&mut self, exponent: u32) {
        match char::from_digit(exponent, 10) {
            Some('0' | '1') => {}
            Some(digit) => self.text.extend(['^', digit]),
            None => _ = write!(self.text, "^{exponent}"),
        }
    }

    fn bracketed_if(&mut self, bracketed: bool, text: &str) {
        if bracketed { self.text.extend(["(", text, ")"]) } else { self.text.push_str(text) }
    }

    fn scalar(&mut self, field: &Coefficients, c: &Scalar) {
        match field {
            Coefficients::Parameters(parameters) => {
                self.fraction(parameters.fractions.ring.field(), &parameters.names, c.fraction())
            }
            Coefficients::Extension(extension) => {
                self.poly(extension.base(), std::slice::from_ref(&extension.name), &in_root(extension.base(), c));
            }
            _ => field.as_rational(c).iter().for_each(|number| self.number(number)),
        }
    }

    fn number(&mut self, number: &Rational) {
        if self.decimals {
            self.text.push_str(&super::decimals::text(number));
        } else {
            let _ = write!(self.text, "{number}");
        }
    }

    /// Writes a value with its rationals as decimals.
    pub(super) fn in_decimals(&mut self, value: &Value) -> Fallible<()> {
        let outer = std::mem::replace(&mut self.decimals, true);
        let outcome = self.value(value);
        self.decimals = outer;
        outcome
    }

    fn fraction(&mut self, field: &Coefficients, names: &[String], f: &Fraction) {
        if f.denominator.is_constant() {
            return self.poly(field, names, &f.numerator);
        }
        let [above, below] = [&f.numerator, &f.denominator].map(|part| self.apart(|p| p.poly(field, names, part)));
        self.bracketed_if(is_sum(&above) || above.contains('/'), &above);
        self.text.push('/');
        self.bracketed_if(is_sum(&below) || below.contains('*'), &below);
    }

    fn element(&mut self, ring: &Ring, f: &Poly) {
        self.poly(ring.field(), &ring.variables, f);
    }

    pub(super) fn factorisation(&mut self, factorisation: &Factorisation) {
        let Factorisation { ring, unit, factors, .. } = factorisation;
        let unit = self.apart(|p| p.scalar(ring.field(), unit));
        match unit.as_str() {
            _ if factors.is_empty() => self.text.push_str(&unit),
            "1" => {}
            "-1" => self.text.push('-'),
            _ => {
                self.bracketed_if(is_sum(&unit), &unit);
                self.text.push('*');
            }
        }
        for (index, (f, exponent)) in factors.iter().enumerate() {
            self.text.push_str(if index > 0 { "*" } else { "" });
            let alone = unit == "1" && factors.len() == 1 && *exponent == 1;
            self.bracketed_if(f.len() > 1 && !alone, &self.apart(|p| p.element(ring, f)));
            self.exponent(*exponent);
        }
    }

    /// Writes the items between two brackets, with commas.
    pub fn listed<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Printer, T) -> Fallible<()>,
    ) -> Fallible<()> {
        self.text.push_str(open);
        for (index, item) in items.into_iter().enumerate() {
            if self.is_full() {
                break;
            }
            self.text.push_str(if index > 0 { ", " } else { "" });
            write(self, item)?;
        }
        self.text.push_str(close);
        Ok(())
    }

    pub fn polys<'a>(
        &mut self,
        brackets: [&str; 2],
        ring: &Ring,
        polys: impl IntoIterator<Item = &'a Poly>,
    ) -> Fallible<()> {
        self.listed(brackets, polys, |p, f| {
            p.element(ring, f);
            Ok(())
        })
    }

    /// An element of an ideal's basis. A whole one that was lifted goes straight from the engine's form to its text.
    fn basis_element(&mut self, basis: &Basis, index: usize, lead: &[u32]) {
        let (start, names) = (self.text.len(), &basis.ring.variables);
        self.term(true, "1", false, names, lead);
        let is_written = self.limit == usize::MAX
            && basis.tail_texts(index, |coefficient, monomial| self.term(false, coefficient, false, names, monomial));
        if !is_written {
            self.text.truncate(start);
            self.element(&basis.ring, &basis.element(index));
        }
    }

    pub(super) fn basis(&mut self, basis: &Basis) -> Fallible<()> {
        let (ring, brackets) = (&basis.ring, ["{", "}"]);
        if let Some(free) = &basis.free {
            return self.listed(brackets, basis.elements(), |p, f| p.polys(["[", "]"], ring, &free.decode(f)));
        }
        let leads = basis.leading_monomials();
        let is_parallel = self.limit == usize::MAX && runtime::threads() > 1 && basis.engine.terms() >= 20_000;
        if !is_parallel {
            return self.listed(brackets, 0..basis.len(), |p, index| {
                p.basis_element(basis, index, &leads[index]);
                Ok(())
            });
        }
        // A few elements at a time, so that the whole text is never held twice.
        let wave = 32 * runtime::threads();
        let text = |index: usize| Printer::whole().apart(|p| p.basis_element(basis, index, &leads[index]));
        let texts = |from: usize| runtime::parallel_map(from..basis.len().min(from + wave), text);
        self.listed(brackets, (0..basis.len()).step_by(wave).flat_map(texts), |p, text| {
            p.text.push_str(&text);
            Ok(())
        })
    }

    pub fn value(&mut self, value: &Value) -> Fallible<()> {
        tick(8);
        match value {
            Value::Bool(truth) => self.text.push_str(&truth.to_string()),
            Value::Number(number) => self.number(number),
            Value::Algebraic(number) => {
                let text = number.text(&|part| self.apart(|printer| printer.number(part)));
                self.text.push_str(&text);
            }
            Value::Poly(ring, f) => self.element(ring, f),
            Value::Fraction(ring, f) => {
                if !self.series(ring, f) {
                    self.fraction(ring.field(), &ring.variables, f);
                }
            }
            Value::List(items) => self.listed(["[", "]"], items.iter(), Printer::value)?,
            Value::Set(items) => self.listed(["{", "}"], items.iter(), Printer::value)?,
            Value::Tuple(items) => {
                self.listed(["(", if items.len() == 1 { ",)" } else { ")" }], items.iter(), Printer::value)?
            }
            Value::Equation(sides) => {
                self.value(&sides[0])?;
                self.text.push_str(" = ");
                self.value(&sides[1])?;
            }
            Value::Matrix(_, matrix) if matrix.rows() == 0 => {
                _ = write!(self.text, "zero_matrix(0, {})", matrix.columns())
            }
            Value::Matrix(ring, matrix) => {
                self.listed(["matrix([", "])"], 0..matrix.rows(), |p, i| p.polys(["[", "]"], ring, matrix.row(i)))?;
            }
            Value::Ring(ring) => self.text.push_str(&ring.name),
            other => other.object().ok_or_else(Failure::function_shown)?.0.print(self)?,
        }
        Ok(())
    }
}

/// An element of an algebraic extension of `base`, as a polynomial in the root.
pub(super) fn in_root(base: &Coefficients, element: &Scalar) -> Poly {
    let mut f = Poly::with_capacity(1, element.algebraic().len());
    for (degree, c) in element.algebraic().iter().enumerate().rev().filter(|(_, c)| !base.is_zero(c)) {
        f.push(c.clone(), &[degree as u32]);
    }
    f
}

/// Whether the text has a `+` or `-` between terms, outside all brackets.
fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.contains(' ')
        && text.bytes().any(|byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            byte == b' ' && depth == 0
        })
}

/// The text of a polynomial in variables with these names.
pub fn poly_text(field: &Coefficients, names: &[String], f: &Poly) -> String {
    Printer::whole().apart(|printer| printer.poly(field, names, f))
}

impl Ring {
    /// The text of a polynomial, with its terms in the order in which they are stored.
    pub fn text(&self, f: &Poly) -> String {
        poly_text(self.field(), &self.variables, f)
    }

    /// The start of the text, for a message.
    pub fn brief(&self, f: &Poly) -> String {
        excerpt(&Printer::within(4 * BRIEF).apart(|printer| printer.element(self, f)), BRIEF)
    }
}

impl Value {
    /// The whole text. A computed ideal has its basis computed for this.
    pub fn text(&self) -> Fallible<String> {
        let mut printer = Printer::whole();
        printer.value(self).map(|()| printer.text)
    }

    /// The start of the text, for a message, or just the kind of value if even that would take long.
    pub fn brief(&self) -> String {
        let mut printer = Printer::within(4 * BRIEF);
        match runtime::attempt(200_000_000, || printer.value(self)) {
            Some(Ok(())) => excerpt(&printer.text, BRIEF),
            _ => self.noun().to_owned(),
        }
    }
}
