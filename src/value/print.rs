//! The text of a value: one line, which reads back as that value after `=>`.

use std::fmt::Write;

use super::{Factorisation, Failure, Fallible, Postponed, Ring, Value};
use crate::algebra::commutative::module::Column;
use crate::algebra::fields::Fraction;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{self, tick};
use crate::algebra::{Coefficients, Domain, Poly, Rational, Scalar};
use crate::syntax::excerpt;

/// How much of a value a message shows, in characters.
const BRIEF: usize = 200;

/// Writes into a string, and stops early once it is longer than `limit`.
pub struct Printer {
    pub(super) text: String,
    limit: usize,
    /// Whether rationals are written as decimals.
    decimals: bool,
    /// The long parts that were left out of the text, if they may be.
    pub(super) postponed: Option<Vec<Postponed>>,
}

impl Printer {
    fn within(limit: usize) -> Printer {
        Printer { text: String::new(), limit, decimals: false, postponed: None }
    }

    pub(super) fn whole() -> Printer {
        Printer::within(usize::MAX)
    }

    pub fn write(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Whether it writes all of a value, with exact coefficients.
    pub(super) fn is_plain(&self) -> bool {
        self.limit == usize::MAX && !self.decimals
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.limit
    }

    /// What `write` prints, kept apart.
    pub(super) fn apart(&self, write: impl FnOnce(&mut Printer)) -> String {
        let mut printer = Printer { text: String::new(), postponed: None, ..*self };
        write(&mut printer);
        printer.text
    }

    fn poly(&mut self, field: &Coefficients, names: &[String], f: &Poly) {
        if f.is_zero() {
            self.text.push('0');
        }
        let mut coefficient = Printer { text: String::new(), postponed: None, ..*self };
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

    pub(super) fn term(
        &mut self,
        first: bool,
        coefficient: &str,
        is_compound: bool,
        names: &[String],
        monomial: &[u32],
    ) {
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

    pub(super) fn element(&mut self, ring: &Ring, f: &Poly) {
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

    pub fn polys(&mut self, brackets: [&str; 2], ring: &Ring, polys: &[Poly]) -> Fallible<()> {
        let terms = polys.iter().map(Poly::len).sum();
        self.each(brackets, polys.len(), terms, &|printer, index| printer.element(ring, &polys[index]))
    }

    fn values(&mut self, brackets: [&str; 2], values: &[Value]) -> Fallible<()> {
        let terms = |value: &Value| if let Value::Poly(_, f) = value { Some(f.len()) } else { None };
        let Some(terms) = values.iter().map(terms).sum() else { return self.listed(brackets, values, Printer::value) };
        self.each(brackets, values.len(), terms, &|printer, index| {
            if let Value::Poly(ring, f) = &values[index] {
                printer.element(ring, f);
            }
        })
    }

    pub(super) fn vectors(
        &mut self,
        brackets: [&str; 2],
        ring: &Ring,
        length: usize,
        vectors: &[Column],
    ) -> Fallible<()> {
        let terms = vectors.iter().flat_map(Column::entries).map(|(_, f)| f.len()).sum();
        self.each(brackets, vectors.len(), terms, &|printer, index| printer.vector(ring, length, &vectors[index]))
    }

    pub(super) fn vector(&mut self, ring: &Ring, length: usize, column: &Column) {
        tick(length);
        let mut entries = column.entries().peekable();
        self.text.push('[');
        for position in 0..length {
            if self.is_full() {
                break;
            }
            self.text.push_str(if position > 0 { ", " } else { "" });
            match entries.next_if(|(at, _)| *at == position) {
                Some((_, f)) => self.element(ring, f),
                None => self.text.push('0'),
            }
        }
        self.text.push(']');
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
            Value::List(items) => match items.sparse() {
                Some(vector) => self.vector(&vector.ring, vector.length, &vector.column),
                None => self.values(["[", "]"], items)?,
            },
            Value::Set(items) => self.values(["{", "}"], items)?,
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
            Value::Matrix(ring, matrix) => match matrix.sparse() {
                Some(map) => {
                    self.vectors(["matrix([", "])"], ring, matrix.columns(), ring.transposed(map).columns())?
                }
                None => {
                    self.listed(["matrix([", "])"], 0..matrix.rows(), |p, i| p.polys(["[", "]"], ring, matrix.row(i)))?
                }
            },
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
