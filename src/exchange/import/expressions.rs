//! Translating names and numbers, and the way to each system's other expressions.
//!
//! Indexed names are spelt `x(1)(2)` here, whichever system they come from.

use super::distrust::stem;
use super::document::Document;
use super::parser::Expr;
use super::rings::RingId;
use super::term::{Binding, Sort, Term};
use super::{Dialect, Translated, refuse};

/// The most variables that a ring of ours may have, and so the longest range.
pub const MAX_RANGE: i64 = 10_000;

impl Document {
    pub fn term(&mut self, expr: &Expr) -> Translated<Term> {
        if let Some(name) = self.indexed_name(expr)
            && let Some(term) = self.name(&name)
        {
            return Ok(term);
        }
        match (expr, self.dialect) {
            (Expr::Group('(', entries), _) if entries.len() == 1 => self.term(&entries[0]),
            (Expr::Negate(inner), _) => self.term(inner).and_then(|inner| self.negated(inner)),
            (Expr::Text(text), _) => Ok(Term::new((*text).to_owned(), Sort::Text, None)),
            (_, Dialect::Macaulay2) => self.macaulay2_term(expr),
            (Expr::Word("basering"), Dialect::Singular) => self.require_ring().map(Term::ring),
            (Expr::Word(word) | Expr::Number(word), _) => self.word(word),
            (_, Dialect::Singular) => self.singular_term(expr),
            (Expr::Chain(first, links), _) => self.chain(first, links),
            (_, Dialect::Sage | Dialect::Magma) => self.sage_or_magma_term(expr),
            _ => refuse("it is not a polynomial"),
        }
    }

    pub fn terms(&mut self, exprs: &[Expr]) -> Translated<Vec<Term>> {
        exprs.iter().map(|expr| self.term(expr)).collect()
    }

    /// Operands and operators, from the left.
    pub fn chain(&mut self, first: &Expr, links: &[(&str, Expr)]) -> Translated<Term> {
        let first = self.term(first)?;
        links.iter().try_fold(first, |left, (operator, operand)| {
            self.term(operand).and_then(|right| self.operate(left, operator, right))
        })
    }

    /// The variables or definitions that a range of names spells.
    pub fn range_of_names(&mut self, range: &Expr) -> Translated<Vec<Term>> {
        let names = self.variables(range)?;
        names.iter().map(|name| self.name(name).ok_or_else(|| format!("`{name}` is not known"))).collect()
    }

    pub fn integer(&mut self, expr: &Expr) -> Translated<i64> {
        match self.term(expr)?.sort {
            Sort::Integer(Some(value)) => Ok(value),
            _ => refuse("an integer in it is not known"),
        }
    }

    /// The one name that `x`, `x(1)(2)` or `x_(1,2)` spells.
    pub fn indexed_name(&mut self, expr: &Expr) -> Option<String> {
        let (stem, indices) = match (expr, self.dialect) {
            (Expr::Word(word), _) => return Some((*word).to_owned()),
            (Expr::Apply(stem, index), Dialect::Singular) if matches!(**index, Expr::Group('(', _)) => {
                (&**stem, &**index)
            }
            (Expr::Apply(stem, index), Dialect::Msolve) if matches!(**index, Expr::Group('[', _)) => {
                (&**stem, &**index)
            }
            (_, Dialect::Macaulay2) => expr.split("_")?,
            _ => return None,
        };
        let is_subscript = !matches!(indices, Expr::Group('{', _)) && indices.entries().iter().all(is_arithmetic);
        let stem = self.indexed_name(stem).filter(|_| is_subscript)?;
        indices.entries().iter().try_fold(stem, |name, index| Some(format!("{name}({})", self.integer(index).ok()?)))
    }

    /// A variable or a definition.
    pub fn name(&mut self, name: &str) -> Option<Term> {
        if let Some((own, value)) = self.locals.iter().rfind(|(own, _)| own == name || own == stem(name)) {
            return (own == name).then(|| value.clone());
        }
        let current = self.current();
        if let Some(defined) = self.lookup(name, current) {
            return Some(defined);
        }
        // An index on a name that has been given a value is an index into that value.
        let is_subscript =
            self.dialect == Dialect::Macaulay2 && self.scope.contains_key(&(None, stem(name).to_owned()));
        if self.unknown.contains(stem(name)) || self.functions.contains_key(name) || is_subscript {
            return None;
        }
        // Outside Singular, variables stay those of the last ring that had them.
        let reach = if self.dialect != Dialect::Singular { usize::MAX } else { usize::from(current.is_some()) };
        let sort_in = |&ring: &RingId| match &self.rings[ring] {
            own if own.variables.iter().any(|own| own == name) => Some((ring, Sort::Poly)),
            own => own.constants.iter().any(|own| own == name).then_some((ring, Sort::Constant)),
        };
        let (ring, sort) = self.used.iter().rev().take(reach).find_map(sort_in)?;
        Some(match self.rings[ring].variables.iter().position(|own| own == name) {
            Some(index) => self.variable(ring, index),
            None => Term::new(self.spelling(name), sort, Some(ring)),
        })
    }

    /// A number; or in Singular a whole term, such as `3/2x2y`, which is one operand.
    pub fn word(&mut self, word: &str) -> Translated<Term> {
        let (digits, mut rest) =
            word.split_at(word.find(|c: char| !c.is_ascii_digit() && c != '/').unwrap_or(word.len()));
        let unknown = || match digits {
            "" => format!("`{word}` is not known"),
            _ => format!("`{word}` is not an exact number or a term"),
        };
        if rest.is_empty() && !digits.contains('/') {
            return Ok(Term::new(digits.to_owned(), Sort::Integer(digits.parse().ok()), None));
        }
        let may_be_term = self.dialect == Dialect::Singular && !self.unknown.contains(word);
        let ring = self.current().filter(|_| may_be_term).ok_or_else(unknown)?;
        let (mut factors, mut sort) = (Vec::from_iter((!digits.is_empty()).then(|| digits.to_owned())), Sort::Constant);
        let mut degree = Some(0i64);
        while let Some(letter) = rest.chars().next() {
            let (name, after) = rest.split_at(letter.len_utf8());
            let (exponent, after) = after.split_at(after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len()));
            let own = &self.rings[ring];
            if let Some(index) = own.variables.iter().position(|variable| variable == name) {
                let power = if exponent.is_empty() { Some(1) } else { exponent.parse::<i32>().ok() };
                let added = own.degree_of(index).zip(power).map(|(weight, power)| weight.saturating_mul(power.into()));
                (sort, degree) = (Sort::Poly, degree.zip(added).and_then(|(a, b)| a.checked_add(b)));
            } else if !own.constants.iter().any(|constant| constant == name) {
                return Err(unknown());
            }
            factors.push(format!("{}{}{exponent}", self.spelling(name), if exponent.is_empty() { "" } else { "^" }));
            rest = after;
        }
        Ok(Term { binding: Binding::Product, degree, ..Term::new(factors.join("*"), sort, Some(ring)) })
    }

    fn variable(&mut self, ring: RingId, index: usize) -> Term {
        let (name, degree) = (self.rings[ring].variables[index].clone(), self.rings[ring].degree_of(index));
        Term { degree, ..Term::new(self.spelling(&name), Sort::Poly, Some(ring)) }
    }

    pub fn variables_of(&mut self, ring: RingId) -> Vec<Term> {
        (0..self.rings[ring].variables.len()).map(|index| self.variable(ring, index)).collect()
    }

    /// Which variable of its ring a term is.
    pub fn position_of(&mut self, term: &Term) -> Option<usize> {
        let ring = term.ring.filter(|_| term.sort == Sort::Poly)?;
        self.variables_of(ring).iter().position(|variable| variable.text == term.text)
    }

    pub fn is_variable(&mut self, term: &Term) -> bool {
        self.position_of(term).is_some()
    }
}

/// Whether an index may be evaluated on trial, since that changes nothing.
fn is_arithmetic(index: &Expr) -> bool {
    match index {
        Expr::Word(word) => *word != "*",
        Expr::Number(_) => true,
        Expr::Negate(inner) => is_arithmetic(inner),
        Expr::Group('(', inner) => inner.len() == 1 && is_arithmetic(&inner[0]),
        Expr::Chain(first, links) => {
            let fits = |(operator, operand): &(&str, Expr)| !operator.ends_with('=') && is_arithmetic(operand);
            is_arithmetic(first) && links.iter().all(fits)
        }
        _ => false,
    }
}
