//! Singular's declarations of rings.

use crate::exchange::import::document::{Document, UNNAMED_BASE};
use crate::exchange::import::lists::known_integers;
use crate::exchange::import::matrices::entries_of;
use crate::exchange::import::orders::{self, Part, Tie};
use crate::exchange::import::parser::{Expr, parse};
use crate::exchange::import::rings::{Grading, Ring, prime_field};
use crate::exchange::import::term::{Sort, Term};
use crate::exchange::import::tokens::{Statement, Token};
use crate::exchange::import::{Dialect, Translated, refuse};

impl Document {
    /// `later` are the statements that follow, among which a ring finds its minimal polynomial.
    pub fn singular_ring(&mut self, name: &str, body: &[Token], later: &[Statement]) -> Translated<()> {
        let parts = parse(body, Dialect::Singular)?;
        if self.calls_within > 0 {
            return refuse("a procedure declares a ring");
        }
        let (field, variables, order) = match &parts[..] {
            [field, variables, order] => (field.entries().to_vec(), variables, order),
            [Expr::Apply(field, variables)] => (vec![(**field).clone()], &**variables, &Expr::Word("dp")),
            [Expr::Chain(integers, links)] => match &links[..] {
                [("/", Expr::Apply(prime, variables))] if matches!(**integers, Expr::Word("ZZ")) => {
                    (vec![(**prime).clone()], &**variables, &Expr::Word("dp"))
                }
                _ => return refuse("this form of ring is not understood"),
            },
            _ => return refuse("this form of ring is not understood"),
        };
        let (prime, parameters) = match &field[..] {
            [Expr::Word("integer" | "ZZ"), prime] => (prime, &[][..]),
            [prime, parameters @ ..] => (prime, parameters),
            [] => return refuse("it has no coefficients"),
        };
        let prime = match prime {
            Expr::Word("QQ") => "QQ".into(),
            Expr::Number(digits) => prime_field(digits)?,
            other => match other.entries().first().and_then(|quotient| quotient.split("/")) {
                Some((Expr::Word("ZZ"), Expr::Number(digits))) => prime_field(digits)?,
                _ => prime_field(&self.integer(other).map(|p| p.to_string()).unwrap_or_default())?,
            },
        };
        let (constants, variables) = (self.all_variables(parameters)?, self.all_variables(variables.entries())?);
        let spelt: Vec<String> = variables.iter().map(|variable| self.spelling(variable)).collect();
        let mut ring = Ring { constants, ..Ring::new(prime.clone(), variables) };
        let clause = self.singular_order(order, &spelt, &mut ring)?;
        ring.field = self.singular_field(prime, &ring.constants, later)?;
        let declaration = format!("{}[{}]{clause}", ring.field, spelt.join(", "));
        self.declare(name, &declaration, ring);
        Ok(())
    }

    fn singular_field(&mut self, prime: String, constants: &[String], later: &[Statement]) -> Translated<String> {
        let opens =
            |statement: &&Statement, words: &[&str]| statement.tokens.first().is_some_and(|t| words.contains(&t.text));
        let mut own = later.iter().take_while(|statement| !opens(statement, &["ring", "setring", "qring"]));
        match (own.find(|statement| opens(statement, &["minpoly"])), constants) {
            (_, []) => Ok(prime),
            (Some(minpoly), [_]) => {
                let declaration = format!("{prime}[{}]", self.spellings(constants));
                let ring = Ring::new(prime, constants.to_vec());
                let free = self.declare(UNNAMED_BASE, &declaration, ring);
                let modulus = self.terms(&parse(minpoly.tokens.get(2..).unwrap_or_default(), Dialect::Singular)?)?;
                let modulus = self.ideal(&modulus)?;
                let field = self.declare_quotient("K@", free, &modulus)?;
                Ok(self.ring_name(field))
            }
            _ => Ok(self.with_parameters(&prime, constants)),
        }
    }

    fn singular_order(&mut self, order: &Expr, variables: &[String], ring: &mut Ring) -> Translated<String> {
        let is_position = |entry: &&Expr| matches!(entry, Expr::Word("c" | "C"));
        let entries: Vec<&Expr> = order.entries().iter().filter(|entry| !is_position(entry)).collect();
        let mut parts: Vec<Part> = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let (name, arguments) = match entry {
                Expr::Word(name) => (*name, &[][..]),
                _ => entry.call().ok_or("the order is not understood")?,
            };
            let numbers = match &self.terms(arguments)?[..] {
                [square @ Term { sort: Sort::Matrix, .. }] => entries_of(square)?.concat(),
                listed => listed.to_vec(),
            };
            let numbers = numbers.iter().map(known_integers).collect::<Translated<Vec<_>>>()?.concat();
            let left = variables.len().saturating_sub(parts.iter().map(Part::size).sum());
            let asked = numbers.first().map_or(1, |&size| (size.max(0) as usize).min(left));
            parts.push(singular_part(name, numbers, if index + 1 == entries.len() { left } else { asked })?);
        }
        orders::describe(&parts, ring);
        // Singular takes its degrees from whatever weights the order has.
        let degrees = match &parts[..] {
            [Part::Block { weights, .. }] if weights.iter().any(|weight| weight.abs() != 1) => {
                Some(weights.iter().map(|weight| weight.abs()).collect()).filter(|_| ring.is_global || ring.is_local)
            }
            _ => {
                let is_unweighted =
                    |part: &Part| matches!(part, Part::Block { weights, .. } if weights.iter().all(|it| it.abs() == 1));
                parts.iter().all(is_unweighted).then(|| vec![1; variables.len()])
            }
        };
        let clause = orders::clause(parts, variables, matches!(order.entries(), [Expr::Word("c"), _, ..]))?;
        ring.has_our_positions = matches!(order.entries(), [Expr::Word("c"), _, ..] | [_, .., Expr::Word("c")]);
        ring.grading = Grading::Other;
        Ok(degrees.map_or(clause.clone(), |degrees| orders::graded(clause, vec![degrees], ring)))
    }
}

/// `size` serves the orders that take no weights.
fn singular_part(name: &str, numbers: Vec<i64>, size: usize) -> Translated<Part> {
    let tie = if name.starts_with(char::is_uppercase) { Tie::Lex } else { Tie::Revlex };
    let side = numbers.len().isqrt();
    Ok(match name {
        "lp" => Part::plain(Tie::Lex, size),
        "rp" | "ip" => Part::plain(Tie::LexFromLast, size),
        "ls" => Part::plain(Tie::NegLex, size),
        "dp" | "Dp" => Part::graded(vec![1; size], tie),
        "ds" | "Ds" => Part::graded(vec![-1; size], tie),
        "wp" | "ws" if numbers.contains(&0) => {
            return refuse("Singular breaks the ties of a zero weight in its own way");
        }
        "wp" | "Wp" => Part::graded(numbers, tie),
        "ws" | "Ws" => Part::graded(numbers.iter().map(|weight| -weight).collect(), tie),
        "a" => Part::Row(numbers),
        "M" if side > 0 && side * side == numbers.len() => {
            Part::Matrix(numbers.chunks(side).map(<[i64]>::to_vec).collect())
        }
        _ => return refuse(format!("the order `{name}` has no counterpart")),
    })
}
