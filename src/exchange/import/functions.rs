//! Translating the calls and subscripts that build polynomials and ideals.

use super::document::{Document, RingId};
use super::expressions::{Binding, Sort, Term, texts};
use super::parser::{Expr, parse};
use super::tokens::significant;
use super::{Dialect, Translated, refuse};

const COMPUTED: Sort = Sort::Ideal { is_listed: false };

impl Document {
    pub fn application(&mut self, whole: &Expr, callee: &Expr, argument: &Expr) -> Translated<Term> {
        match (whole.call(), argument) {
            (Some(("frac" | "toField" | "GF", _)), _) | (_, Expr::Group('[', _))
                if self.dialect == Dialect::Macaulay2 =>
            {
                self.macaulay2_ring(whole, None)
            }
            (Some((name @ ("ideal" | "poly" | "matrix"), [Expr::Text(text)])), _) => self.classic(name, text),
            (Some((name @ ("imap" | "fetch"), [source, Expr::Word(value)])), _) => self.imported(name, source, value),
            (Some(("eliminate", [ideal, Expr::Word(_) | Expr::Chain(..)])), _) if self.dialect == Dialect::Singular => {
                let (ideal, product) = (self.term(ideal)?, self.term(&argument.entries()[1])?);
                if !ideal.is_ideal() || product.text.contains([' ', '(', '^']) {
                    return refuse("the variables to eliminate are not written out");
                }
                Ok(Term::new(
                    format!("eliminate({}, [{}])", ideal.text, product.text.replace('*', ", ")),
                    COMPUTED,
                    ideal.ring,
                ))
            }
            (Some((name, arguments)), _) if self.lookup(name, self.current()).is_none() => {
                let arguments = self.terms(arguments).map_err(|reason| format!("in `{name}`, {reason}"))?;
                self.function(name, &arguments)
            }
            (_, Expr::Group('[', index)) if index.len() == 1 => {
                let (whole, index) = (self.term(callee)?, self.integer(&index[0])?);
                self.entry(&whole, index - 1)
            }
            _ => refuse("this call has no counterpart"),
        }
    }

    /// A generator or variable, counted from 0.
    fn entry(&mut self, whole: &Term, index: i64) -> Translated<Term> {
        let text = match (whole.sort, whole.ring, usize::try_from(index)) {
            (Sort::Ideal { is_listed: true }, _, Ok(index)) => format!("gens({})[{}]", whole.text, index + 1),
            (Sort::Ring, Some(ring), Ok(index)) if index < self.rings[ring].variables.len() => {
                self.spelling(&self.rings[ring].variables[index].clone())
            }
            _ => return refuse("the entry depends on how the source lists its generators"),
        };
        Ok(Term::new(text, Sort::Poly, whole.ring))
    }

    /// Macaulay2's `1_R`, `R_0` and `I_0`.
    pub fn subscript(&mut self, left: Term, index: &Term) -> Translated<Term> {
        match (index.sort, index.ring) {
            (Sort::Ring, Some(ring)) if left.is_scalar() => self.carried(left, ring),
            (Sort::Integer(Some(index)), _) => self.entry(&left, index),
            _ => refuse("this use of `_` has no counterpart"),
        }
    }

    fn carried(&mut self, term: Term, ring: RingId) -> Translated<Term> {
        match term.ring {
            None if term.is_scalar() => Ok(Term { sort: Sort::Constant, ring: Some(ring), ..term }),
            Some(own) if own == ring => Ok(term),
            Some(own) if self.rings[own].is_quotient && term.is_ideal() => {
                refuse("we would carry the ring's relations too")
            }
            _ => {
                let text = format!("{}({})", self.ring_name(ring), term.text);
                Ok(Term { ring: Some(ring), ..term.written(text) })
            }
        }
    }

    /// Singular's `imap` and `fetch`, where they do nothing but keep each variable's name.
    fn imported(&mut self, function: &str, source: &Expr, name: &str) -> Translated<Term> {
        let (source, target) = (self.term(source)?.ring.ok_or("its ring is not known")?, self.require_ring()?);
        let value = self.lookup(name, Some(source)).ok_or_else(|| format!("`{name}` is not known"))?;
        if function == "fetch" && !self.rings[target].variables.starts_with(&self.rings[source].variables) {
            let images = self.rings[target].variables.clone();
            let images = images.get(..self.rings[source].variables.len()).ok_or("`fetch` drops variables")?;
            let (from, to) = (self.ring_name(source), self.ring_name(target));
            return refuse(format!(
                "`fetch` renames variables: write `map({from}, {to}, [{}])`",
                self.spellings(images)
            ));
        }
        self.carried(value, target)
    }

    fn variables_of(&mut self, ring: RingId) -> Vec<Term> {
        let names = self.rings[ring].variables.clone();
        names.iter().map(|name| Term::new(self.spelling(name), Sort::Poly, Some(ring))).collect()
    }

    fn function(&mut self, name: &str, arguments: &[Term]) -> Translated<Term> {
        use Sort::*;
        let is_singular = self.dialect == Dialect::Singular;
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        if let ("sub" | "substitute" | "promote", [_, Ring], Some(ring)) =
            (name, &sorts[..], arguments.last().and_then(|a| a.ring))
        {
            return self.carried(arguments[0].clone(), ring);
        }
        let ring = self.common_ring(arguments)?;
        let own = |name: &str, sort| Ok(Term::new(format!("{name}({})", texts(arguments)), sort, ring));
        let text = |index: usize| &arguments[index].text;
        let made = |text: String, sort| Ok(Term::new(text, sort, ring));
        match (name, &sorts[..]) {
            ("ideal", [Matrix]) => made(format!("minors({}, 1)", text(0)), COMPUTED),
            ("ideal", _) => self.ideal(arguments),
            ("monomialIdeal", [Poly | List, ..]) => {
                made(format!("<lt(g_) for g_ in gens(<{}>) if g_ != 0>", texts(arguments)), COMPUTED)
            }
            ("poly" | "number" | "bigint", [Integer(_) | Constant | Poly]) if is_singular => {
                self.carried(arguments[0].clone(), self.require_ring()?)
            }
            ("std" | "groebner" | "slimgb" | "interred" | "trim", [Ideal { .. }]) => {
                Ok(Term { sort: COMPUTED, ..arguments[0].clone() })
            }
            ("gb", [Ideal { .. }]) | ("gens" | "generators" | "mingens", [Ideal { .. }]) => {
                Ok(Term { sort: COMPUTED, ..arguments[0].clone() })
            }
            ("intersect", [Ideal { .. }, ..]) if arguments.iter().all(Term::is_ideal) => own(name, COMPUTED),
            ("quotient", [Ideal { .. }, Ideal { .. } | Poly]) | ("radical", [Ideal { .. }]) => own(name, COMPUTED),
            ("saturate", [Ideal { .. }, Ideal { .. } | Poly]) => own(name, COMPUTED),
            ("eliminate", [Ideal { .. }, Poly | List]) if !is_singular => own(name, COMPUTED),
            ("eliminate", [Poly | List, Ideal { .. }]) => {
                made(format!("eliminate({}, {})", text(1), text(0)), COMPUTED)
            }
            ("diff", [Poly, Poly]) if is_singular => own(name, Poly),
            ("diff", [Poly, Poly]) if arguments[0].binding == Binding::Atom => {
                made(format!("diff({}, {})", text(1), text(0)), Poly)
            }
            ("homog" | "homogenize", [Poly, Poly]) => own("homogenize", Poly),
            ("subst", [sort @ (Poly | Ideal { .. }), Poly, _]) => {
                made(format!("subst({}, {} = {})", text(0), text(1), text(2)), *sort)
            }
            ("jacob", [Poly]) => made(format!("<diff({}, v_) for v_ in vars()>", text(0)), Ideal { is_listed: true }),
            ("det", [Matrix]) => own(name, Poly),
            ("transpose", [Matrix]) | ("matrix", [List]) => own(name, Matrix),
            ("minor", [Matrix, Integer(Some(1..))]) => own("minors", COMPUTED),
            ("minors", [Integer(_), Matrix]) => made(format!("minors({}, {})", text(1), text(0)), COMPUTED),
            ("var", [Integer(Some(index))]) => self.entry(&Term::ring(self.require_ring()?), index - 1),
            ("maxideal", [Integer(Some(degree @ 1..))]) => {
                let variables = self.variables_of(self.require_ring()?);
                let all = self.ideal(&variables)?;
                Ok(if *degree == 1 {
                    all
                } else {
                    Term { binding: Binding::Power, ..Term::new(format!("{}^{degree}", all.text), COMPUTED, all.ring) }
                })
            }
            ("vars" | "gens", [Ring]) => ring
                .map(|ring| self.variables_of(ring))
                .map_or_else(|| refuse("its ring is not known"), |all| self.list(&all)),
            _ => refuse(format!("`{name}` has no counterpart here")),
        }
    }

    /// Macaulay2's `ideal"x2y-z3"`, where letters are variables and a number after a factor is its exponent.
    fn classic(&mut self, function: &str, text: &str) -> Translated<Term> {
        let (mut explicit, mut after_factor, mut last) = (String::new(), false, ' ');
        let mut in_index = false;
        for c in text.chars().filter(|c| !c.is_whitespace()) {
            explicit.push_str(match c {
                '[' => "_(",
                _ if in_index => "",
                '0'..='9' if after_factor && !last.is_ascii_digit() => "^",
                _ if after_factor && (c.is_alphabetic() || c == '(') => "*",
                _ => "",
            });
            match c {
                '[' => {}
                ']' => explicit.push(')'),
                ';' => explicit.push_str("},{"),
                _ => explicit.push(c),
            }
            in_index = c == '[' || (in_index && c != ']');
            (after_factor, last) = (c.is_alphanumeric() || ")]".contains(c), c);
        }
        let source = match function {
            "ideal" => format!("ideal({explicit})"),
            "matrix" => format!("matrix{{{{{explicit}}}}}"),
            _ => format!("({explicit})"),
        };
        match &parse(&significant(&source, self.dialect), self.dialect)?[..] {
            [only] if !explicit.contains('"') => self.term(only),
            _ => refuse("the string is not understood"),
        }
    }
}
