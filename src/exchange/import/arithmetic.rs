//! Operators on numbers, polynomials and truths. Those on other values are in each system's table.

use super::document::Document;
use super::term::{Binding, Sort, TRUTH, Term, common_degree};
use super::{Dialect, Translated, refuse};

const COMPARISONS: &[&str] = &["==", "!=", "<", "<=", ">", ">="];

impl Document {
    pub fn operate(&mut self, left: Term, operator: &str, right: Term) -> Translated<Term> {
        let operator = match (operator, self.dialect) {
            ("**", dialect) if dialect != Dialect::Macaulay2 => "^",
            ("<>", _) => "!=",
            ("&&", _) => "and",
            ("||", Dialect::Singular) => "or",
            _ => operator,
        };
        if let (Some(a), Some(b)) = (left.known_integer(), right.known_integer())
            && let Some(value) = on_known_integers(a, operator, b, self.dialect)
        {
            return Ok(value);
        }
        let is_element = |term: &Term| term.is_scalar() || term.sort == Sort::Fraction;
        // Sage and Magma agree with Macaulay2 on the arithmetic of polynomials and ideals, and on little else.
        let is_shared = match operator {
            "+" | "*" | "^" | "==" | "!=" => [&left, &right].iter().all(|side| is_element(side) || side.is_ideal()),
            _ => ["-", "/"].contains(&operator) && is_element(&left) && is_element(&right),
        };
        if !is_shared && !matches!(self.dialect, Dialect::Singular | Dialect::Macaulay2) {
            return refuse(format!("this use of `{operator}` has no counterpart"));
        }
        match operator {
            "and" | "or" => self.connected(&left, operator, &right),
            _ if !is_element(&left) || !is_element(&right) => match operator {
                "!=" => self.function("==", &[left, right]).and_then(|equal| self.negation(&equal)),
                _ => self.function(operator, &[left, right]),
            },
            _ if COMPARISONS.contains(&operator) => self.compared(left, operator, right),
            "/" if self.dialect == Dialect::Singular && right.sort == Sort::Poly => self.function("/", &[left, right]),
            "+" | "-" | "*" | "/" | "^" => self.on_elements(left, operator, right),
            _ => self.function(operator, &[left, right]),
        }
    }

    pub fn negated(&mut self, term: Term) -> Translated<Term> {
        if !term.is_scalar() && term.sort != Sort::Fraction {
            return self.function("-", &[term]);
        }
        let sort = self.combined(&Term::integer(0), "-", &term)?;
        Ok(Term { text: format!("-{}", term.at_least(Binding::Product)), binding: Binding::Product, sort, ..term })
    }

    /// The term as a truth. Singular takes any integer but 0 for true.
    pub fn condition(&self, term: &Term) -> Translated<Term> {
        match (term.sort, self.dialect) {
            (Sort::Truth(_), _) => Ok(term.clone()),
            (Sort::Integer(Some(value)), Dialect::Singular) => Ok(Term::truth(value != 0)),
            (Sort::Integer(None), Dialect::Singular) => {
                Ok(Term { binding: Binding::Comparison, ..Term::new(format!("{} != 0", term.text), TRUTH, term.ring) })
            }
            _ => refuse("its condition is not a comparison"),
        }
    }

    pub fn negation(&mut self, term: &Term) -> Translated<Term> {
        Ok(match self.condition(term)? {
            Term { sort: Sort::Truth(Some(value)), .. } => Term::truth(!value),
            claim => Term { binding: Binding::Logic, ..claim.recast(format!("not {}", claim.atom()), TRUTH) },
        })
    }

    fn connected(&mut self, left: &Term, operator: &str, right: &Term) -> Translated<Term> {
        let (sides, ring) = self.in_one_ring(&[self.condition(left)?, self.condition(right)?])?;
        if let (Sort::Truth(Some(a)), Sort::Truth(Some(b))) = (sides[0].sort, sides[1].sort) {
            return Ok(Term::truth(if operator == "and" { a && b } else { a || b }));
        }
        let [left, right] = [0, 1].map(|side| sides[side].at_least(Binding::Comparison));
        Ok(Term { binding: Binding::Logic, ..Term::new(format!("{left} {operator} {right}"), TRUTH, ring) })
    }

    fn compared(&mut self, left: Term, operator: &str, right: Term) -> Translated<Term> {
        let (mut sides, ring) = self.in_one_ring(&[left, right])?;
        let is_number = |term: &Term| matches!(term.sort, Sort::Integer(_)) || term.ring.is_none();
        if let Some(ring) = ring.filter(|_| !sides.iter().all(is_number)) {
            // Singular compares the elements of a quotient ring unreduced.
            if self.dialect == Dialect::Singular && self.rings[ring].is_quotient {
                return refuse(format!("this use of `{operator}` has no counterpart"));
            }
            match operator {
                ">" | ">=" => return self.function("leads", &sides),
                "<" | "<=" => return self.function("leads", &[sides[1].clone(), sides[0].clone()]),
                _ => {}
            }
            if sides.iter().all(|side| !matches!(side.sort, Sort::Poly | Sort::Fraction)) {
                sides[0] = self.element(&sides[0], ring);
            }
        }
        let [left, right] = [0, 1].map(|side| sides[side].at_least(Binding::Sum));
        Ok(Term { binding: Binding::Comparison, ..Term::new(format!("{left} {operator} {right}"), TRUTH, ring) })
    }

    fn on_elements(&mut self, left: Term, operator: &str, right: Term) -> Translated<Term> {
        let sort = self.combined(&left, operator, &right)?;
        let degree = match operator {
            "+" | "-" => common_degree([&left, &right]),
            "*" => left.degree.zip(right.degree).and_then(|(a, b)| a.checked_add(b)),
            "/" => left.degree.filter(|_| sort != Sort::Fraction),
            _ if sort == Sort::Poly => left.degree.zip(right.known_integer()).and_then(|(a, b)| a.checked_mul(b)),
            _ => left.degree.filter(|&degree| degree == 0),
        };
        let (mut sides, ring) = self.in_one_ring(&[left, right])?;
        if sort == Sort::Fraction && ring.is_some_and(|ring| self.rings[ring].is_quotient) {
            return refuse("we have no fractions of a quotient ring");
        }
        let (right, left) = (sides.remove(1), sides.remove(0));
        let (symbol, binding, [before, after]) = match operator {
            "+" => (" + ", Binding::Sum, [Binding::Sum, Binding::Product]),
            "-" => (" - ", Binding::Sum, [Binding::Sum, Binding::Product]),
            "*" => ("*", Binding::Product, [Binding::Product; 2]),
            "/" => ("/", Binding::Product, [Binding::Product, Binding::Power]),
            _ => ("^", Binding::Power, [Binding::Atom; 2]),
        };
        let mut text = if left.binding < before { left.atom() } else { left.text };
        text.extend([symbol, &right.at_least(after)]);
        // Singular's quotient of two numbers is in the current ring, even where both are written as integers.
        let ring = ring.or_else(|| self.implied_ring().filter(|_| sort == Sort::Constant));
        Ok(Term { binding, degree, ..Term::new(text, sort, ring) })
    }

    /// The sort of `left operator right`, if we compute it as the source does.
    fn combined(&self, left: &Term, operator: &str, right: &Term) -> Translated<Sort> {
        use Sort::*;
        let is_singular = self.dialect == Dialect::Singular;
        Ok(match (left.sort, operator, right.sort) {
            (Integer(_), "/", Integer(_)) if is_singular => return refuse("Singular divides these as integers"),
            (Integer(a), "+" | "-" | "*" | "^", Integer(b)) => return self.on_integers(a, operator, b),
            (Integer(_) | Constant, "+" | "-" | "*" | "/", Integer(_) | Constant) | (Constant, "^", Integer(_)) => {
                Constant
            }
            (Poly, "/", Integer(_) | Constant) | (Poly, "^", Integer(Some(0..))) => Poly,
            (Poly, "^", Integer(None)) => Poly,
            (Fraction, "^", Integer(_)) => Fraction,
            (_, "^", _) => return refuse("this power has no counterpart"),
            (_, "+" | "-" | "*", _) if left.is_scalar() && right.is_scalar() => Poly,
            _ => Fraction,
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

/// Comparisons and divisions, which loops and indices need the values of. Singular's versions differ on negative numbers.
fn on_known_integers(a: i64, operator: &str, b: i64, dialect: Dialect) -> Option<Term> {
    Some(match operator {
        "==" => Term::truth(a == b),
        "!=" => Term::truth(a != b),
        "<" => Term::truth(a < b),
        "<=" => Term::truth(a <= b),
        ">" => Term::truth(a > b),
        ">=" => Term::truth(a >= b),
        _ if b < 1 || a < 0 && dialect == Dialect::Singular => return None,
        "div" | "//" => Term::integer(a.div_euclid(b)),
        "mod" | "%" => Term::integer(a.rem_euclid(b)),
        _ => return None,
    })
}
