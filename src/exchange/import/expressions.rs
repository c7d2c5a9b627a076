//! Translating arithmetic. Indexed names are spelt `x(1)(2)` here, whichever system they come from.

use super::distrust::stem;
use super::document::{Document, RingId};
use super::parser::Expr;
use super::term::{Binding, COMPUTED, Listing, Sort, Term, texts};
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
        match expr {
            Expr::Word(word) | Expr::Number(word) => self.word(word),
            Expr::Group('(', entries) if entries.len() == 1 => self.term(&entries[0]),
            Expr::Group(bracket, entries)
                if *bracket != '[' || matches!(self.dialect, Dialect::Sage | Dialect::Magma) =>
            {
                self.terms(entries).and_then(|entries| self.list(entries))
            }
            Expr::Negate(inner) => {
                let inner = self.term(inner)?;
                let sort = self.combined(&Term::integer(0), "-", &inner)?;
                Ok(Term {
                    text: format!("-{}", inner.at_least(Binding::Product)),
                    binding: Binding::Product,
                    sort,
                    items: None,
                    ..inner
                })
            }
            Expr::Chain(low, links) if self.dialect == Dialect::Macaulay2 && matches!(links[..], [("..", _)]) => {
                self.range(expr, low, &links[0].1)
            }
            Expr::Chain(first, links) => self.chain(first, links),
            Expr::Apply(callee, argument) => self.application(expr, callee, argument),
            _ => refuse("it is not a ring, a polynomial or an ideal"),
        }
    }

    /// The terms, with each range of variables spread out.
    pub fn terms(&mut self, exprs: &[Expr]) -> Translated<Vec<Term>> {
        let mut terms = Vec::new();
        for expr in exprs {
            let is_range =
                expr.split("..").is_some() || matches!(expr.call(), Some((_, [only])) if only.split("..").is_some());
            match is_range.then(|| self.variables(expr).ok()).flatten() {
                Some(names) if names.iter().all(|name| self.name(name).is_some()) => {
                    terms.extend(names.iter().filter_map(|name| self.name(name)));
                }
                _ if expr.split("..").is_some() => terms.extend(self.term(expr)?.items.unwrap_or_default()),
                _ => terms.push(self.term(expr)?),
            }
        }
        Ok(terms)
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
        let is_simple = |index: &Expr| !matches!(index, Expr::Apply(..) | Expr::Group(..) | Expr::Word("*"));
        let stem = self.indexed_name(stem).filter(|_| indices.entries().iter().all(is_simple))?;
        indices.entries().iter().try_fold(stem, |name, index| Some(format!("{name}({})", self.integer(index).ok()?)))
    }

    /// A variable or a definition.
    pub fn name(&mut self, name: &str) -> Option<Term> {
        if let Some((own, value)) = self.locals.iter().rfind(|(own, _)| own == stem(name)) {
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
        Some(Term::new(self.spelling(name), sort, Some(ring)))
    }

    /// A number; or in Singular a whole term, such as `3/2x2y`, which is one operand.
    fn word(&mut self, word: &str) -> Translated<Term> {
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
        while let Some(letter) = rest.chars().next() {
            let (name, after) = rest.split_at(letter.len_utf8());
            let (exponent, after) = after.split_at(after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len()));
            let own = &self.rings[ring];
            if own.variables.iter().any(|variable| variable == name) {
                sort = Sort::Poly;
            } else if !own.constants.iter().any(|constant| constant == name) {
                return Err(unknown());
            }
            factors.push(format!("{}{}{exponent}", self.spelling(name), if exponent.is_empty() { "" } else { "^" }));
            rest = after;
        }
        Ok(Term { binding: Binding::Product, ..Term::new(factors.join("*"), sort, Some(ring)) })
    }

    /// The ring that the terms share.
    pub fn common_ring<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Translated<Option<RingId>> {
        let mut rings = terms.into_iter().filter_map(|term| term.ring);
        let first = rings.next();
        if rings.any(|ring| Some(ring) != first) { refuse("it mixes the elements of two rings") } else { Ok(first) }
    }

    /// The ideal that polynomials, lists and ideals generate.
    pub fn ideal(&self, generators: &[Term]) -> Translated<Term> {
        let ring = self.common_ring(generators)?.map_or_else(|| self.require_ring(), Ok)?;
        match generators {
            [only] if only.is_ideal() => return Ok(only.clone()),
            [only @ Term { sort: Sort::Generators(listing), .. }] => {
                let text = if *listing == Listing::Basis { format!("<{}>", only.text) } else { only.text.clone() };
                return Ok(Term { text, sort: Sort::Ideal(*listing), ..only.clone() });
            }
            _ => {}
        }
        let is_generator = |term: &Term| term.is_scalar() || term.is_ideal();
        let is_list = |term: &Term| term.sort == Sort::List && term.items.iter().flatten().all(is_generator);
        if !generators.iter().all(|term| is_generator(term) || is_list(term)) {
            return refuse("a generator is not a polynomial");
        }
        let parts: Vec<Term> = match generators {
            [list @ Term { sort: Sort::List, items: Some(items), .. }] if list.text.starts_with('[') => items.clone(),
            _ => generators.to_vec(),
        };
        let is_written = |term: &Term| match term.sort {
            Sort::Ideal(listing) => listing == Listing::Written,
            _ => term.items.iter().flatten().all(Term::is_scalar),
        };
        let spread = |term: &Term| if term.is_scalar() { Some(vec![term.clone()]) } else { term.items.clone() };
        let listing =
            if parts.iter().all(is_written) && !parts.is_empty() { Listing::Written } else { Listing::Unknown };
        let items = parts.iter().map(spread).collect::<Option<Vec<_>>>().filter(|_| listing == Listing::Written);
        let in_ring = |item: Term| Term { sort: Sort::Poly, ring: Some(ring), ..item };
        let items = items.map(|items| items.concat().into_iter().map(in_ring).collect());
        let text = format!("<{}>", if parts.is_empty() { "0".into() } else { texts(&parts) });
        Ok(Term { items, ..Term::new(text, Sort::Ideal(listing), Some(ring)) })
    }

    fn chain(&mut self, first: &Expr, links: &[(&str, Expr)]) -> Translated<Term> {
        let subscripted = (links[0].0 == "_").then(|| Expr::Chain(first.clone().into(), links[..1].to_vec()));
        let variable = subscripted.and_then(|name| self.indexed_name(&name)).and_then(|name| self.name(&name));
        let (mut left, links) = match variable {
            Some(variable) => (variable, &links[1..]),
            None => (self.term(first)?, links),
        };
        for (operator, operand) in links {
            left = match *operator {
                "/" if matches!(left.sort, Sort::Ring | Sort::Field) => {
                    self.macaulay2_quotient(&left, operand, None)?
                }
                "_" if matches!(operand, Expr::Word("*")) => self.function("_*", &[left])?,
                "_" if left.sort == Sort::Matrix && matches!(operand, Expr::Group('(', pair) if pair.len() == 2) => {
                    let (row, column) = (self.integer(&operand.entries()[0])?, self.integer(&operand.entries()[1])?);
                    self.matrix_entry(&left, row, column)?
                }
                "_" | "#" => self.term(operand).and_then(|index| self.subscript(left, &index))?,
                _ => self.term(operand).and_then(|right| self.operate(left, operator, right))?,
            };
        }
        Ok(left)
    }

    pub fn operate(&mut self, left: Term, operator: &str, right: Term) -> Translated<Term> {
        match operator {
            "==" | "!=" | "<" | "<=" | ">" | ">=" => return self.compared(&left, operator, &right),
            "%" if self.dialect == Dialect::Macaulay2 => return self.function(operator, &[left, right]),
            "+" if left.is_ideal() != right.is_ideal() && (left.is_scalar() || right.is_scalar()) => {
                return Ok(Term { sort: COMPUTED, items: None, ..self.ideal(&[left, right])? });
            }
            _ => {}
        }
        let (left, right) = (left.with_generators_as_matrix(), &right.with_generators_as_matrix());
        let (sort, ring) = (self.combined(&left, operator, right)?, self.common_ring([&left, right])?);
        let (symbol, binding, [before, after]) = match operator {
            "+" => (" + ", Binding::Sum, [Binding::Sum, Binding::Product]),
            "-" => (" - ", Binding::Sum, [Binding::Sum, Binding::Product]),
            "*" => ("*", Binding::Product, [Binding::Product; 2]),
            "/" => ("/", Binding::Product, [Binding::Product, Binding::Power]),
            ":" => return Ok(Term::new(format!("quotient({}, {})", left.text, right.text), sort, ring)),
            _ => ("^", Binding::Power, [Binding::Atom; 2]),
        };
        let mut text = if left.binding < before { left.atom() } else { left.text };
        text.extend([symbol, &right.at_least(after)]);
        Ok(Term { binding, ..Term::new(text, sort, ring) })
    }

    /// The sort of `left operator right`, if we compute it as the source does.
    fn combined(&self, left: &Term, operator: &str, right: &Term) -> Translated<Sort> {
        use Sort::*;
        let (is_singular, computed) = (self.dialect == Dialect::Singular, COMPUTED);
        let is_element = |term: &Term| term.is_scalar() || term.sort == Fraction;
        Ok(match (left.sort, operator, right.sort) {
            (Integer(_), "/", Integer(_)) if is_singular => return refuse("Singular divides these as integers"),
            (Integer(a), "+" | "-" | "*" | "^" | "**", Integer(b)) => return self.on_integers(a, operator, b),
            (Integer(_) | Constant, "+" | "-" | "*" | "/", Integer(_) | Constant)
            | (Constant, "^" | "**", Integer(_)) => Constant,
            (Poly, "/", Integer(_) | Constant) | (Poly, "^" | "**", Integer(Some(0..))) => Poly,
            (_, "+" | "-" | "*", _) if left.is_scalar() && right.is_scalar() => Poly,
            (_, "/", Poly) if is_singular => return refuse("Singular's `/` drops the remainder"),
            (_, "+" | "-" | "*" | "/", _) if is_element(left) && is_element(right) => Fraction,
            (Ideal(_), "+" | "*", Ideal(_)) | (Ideal(_), "^" | "**", Integer(Some(0..))) => computed,
            (Ideal(_), ":", Ideal(_) | Poly) if !is_singular => computed,
            (Ideal(_), "*", Poly) | (Poly, "*", Ideal(_)) => computed,
            (Matrix, "+" | "-" | "*", Matrix) | (Integer(_) | Constant | Poly, "*", Matrix) => Matrix,
            _ => return refuse(format!("this use of `{operator}` has no counterpart")),
        })
    }

    fn on_integers(&self, a: Option<i64>, operator: &str, b: Option<i64>) -> Translated<Sort> {
        let value = a.zip(b).and_then(|(a, b)| match operator {
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            _ => a.checked_pow(b.try_into().ok()?),
        });
        let is_small = |n: Option<i64>| n.is_some_and(|n| i32::try_from(n).is_ok());
        match self.dialect {
            Dialect::Singular if is_small(a) && is_small(b) && !is_small(value) => {
                refuse("it overflows Singular's integers")
            }
            _ if operator == "^" && b.is_some_and(i64::is_negative) => Ok(Sort::Constant),
            _ => Ok(Sort::Integer(value)),
        }
    }
}
