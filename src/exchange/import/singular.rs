//! Singular's statements and ring declarations.

use super::document::{Document, Grading, Ring, UNNAMED_BASE};
use super::expressions::MAX_RANGE;
use super::orders::{self, Part, Tie};
use super::parser::{Expr, parse};
use super::term::{Sort, Term, texts};
use super::tokens::{Kind, Statement, Token, significant};
use super::{Dialect, Translated, refuse};
use crate::algebra::Integer;

const TYPES: &[&str] = &["poly", "ideal", "int", "bigint", "number", "matrix", "def", "list"];

/// `QQ` or `GF(p)`.
pub fn prime_field(characteristic: &str) -> Translated<String> {
    if characteristic.is_empty() || characteristic.len() > 2000 || !characteristic.bytes().all(|c| c.is_ascii_digit()) {
        return refuse("its coefficients are not a field that we have");
    }
    match Integer::from_digits(characteristic) {
        zero if zero.is_zero() => Ok("QQ".into()),
        prime if prime.is_prime() => Ok(format!("GF({prime})")),
        other => refuse(format!("{other} is not a prime")),
    }
}

impl Document {
    /// `later` are the statements that follow, among which a ring finds its minimal polynomial.
    pub fn singular_statement(&mut self, tokens: &[Token], later: &[Statement]) -> Translated<()> {
        let sign = tokens.iter().position(|token| token.text == "=");
        let (head, body) = sign.map_or((tokens, &[][..]), |sign| (&tokens[..sign], &tokens[sign + 1..]));
        let words: Vec<&str> = head.iter().map(|token| token.text).collect();
        match words[..] {
            ["ring", name] if body.is_empty() => {
                self.singular_ring(name, &significant("32003, (x, y, z), dp", self.dialect), later)
            }
            ["ring", name] => self.singular_ring(name, body, later),
            ["qring", name] => {
                let (ring, generators) = (self.require_ring()?, self.terms(&parse(body, self.dialect)?)?);
                self.declare_quotient(name, ring, &self.ideal(&generators)?).map(drop)
            }
            ["setring", name] | ["setring", "(", name, ")"] => match self.lookup(name, None) {
                Some(Term { sort: Sort::Ring, ring: Some(ring), .. }) => {
                    self.make_current(ring);
                    Ok(())
                }
                _ => refuse(format!("`{name}` is not a known ring")),
            },
            // The ring's declaration has taken it in.
            ["minpoly"]
                if self.current().is_some_and(|ring| {
                    self.rings[ring].constants.len() == 1 && !self.rings[ring].field.ends_with(')')
                }) =>
            {
                Ok(())
            }
            ["map", name] if body.len() > 2 => {
                let values = self.terms(&parse(body, self.dialect)?)?;
                let (source, images) = match &values[..] {
                    [Term { sort: Sort::Ring, ring: Some(source), .. }, Term { items: Some(images), .. }] => {
                        (*source, &images[..])
                    }
                    [Term { sort: Sort::Ring, ring: Some(source), .. }, images @ ..] => (*source, images),
                    _ => return refuse("the ring that the map starts from is not known"),
                };
                self.singular_map(source, images.to_vec()).map(|map| self.define(name, map))
            }
            // Our functions need no library, and our bases are always reduced.
            ["LIB", _] | ["option", "(", "redSB" | "redTail" | "prot", ")"] => {
                self.comment(&words.join(if words[0] == "LIB" { " " } else { "" }));
                Ok(())
            }
            [keyword, ..] if TYPES.contains(&keyword) && head.get(1).is_some_and(|name| name.kind == Kind::Word) => {
                self.singular_definition(Some(keyword), &head[1..], body)
            }
            [_, ..] if sign.is_some() => self.singular_definition(None, head, body),
            _ => {
                let shown = parse(tokens, self.dialect).map_err(|_| "it is neither a definition nor a question")?;
                shown.iter().try_for_each(|value| self.ask(value))
            }
        }
    }

    fn singular_definition(&mut self, keyword: Option<&str>, head: &[Token], body: &[Token]) -> Translated<()> {
        let targets = parse(head, Dialect::Singular).map_err(|_| "it defines no ring, polynomial or ideal")?;
        let mut values = self.terms(&parse(body, Dialect::Singular)?)?;
        if let (Some("matrix"), [Expr::Apply(left, columns)]) = (keyword, &targets[..])
            && let Expr::Apply(name, rows) = &**left
            && let (Expr::Word(name), [rows], [columns]) = (&**name, rows.entries(), columns.entries())
        {
            let shape = [self.integer(rows)?, self.integer(columns)?];
            return self.singular_matrix(shape, values).map(|matrix| self.define(name, matrix));
        }
        let names = targets.iter().map(|target| self.indexed_name(target).ok_or("it changes a part of a value"));
        let names = names.collect::<Result<Vec<_>, _>>()?;
        if body.is_empty() {
            values = vec![Term::integer(0); names.len()];
        }
        let share = if names.len() == 1 { values.len() } else { 1 };
        if values.len() != share * names.len() || values.is_empty() {
            return refuse("its names and values do not pair up");
        }
        let typed = |(name, values): (&String, &[Term])| self.converted(keyword, name, values);
        let values = names.iter().zip(values.chunks(share)).map(typed).collect::<Translated<Vec<_>>>()?;
        names.iter().zip(values).for_each(|(name, value)| {
            if value.sort == Sort::Ring { self.alias(name, value) } else { self.define(name, value) }
        });
        Ok(())
    }

    /// The value that a name of this type takes. Without a type, the name keeps the one it has.
    fn converted(&mut self, keyword: Option<&str>, name: &str, values: &[Term]) -> Translated<Term> {
        let keyword = match (keyword, self.lookup(name, self.current()).map(|old| old.sort)) {
            (Some(keyword), _) => keyword,
            (_, Some(Sort::Ideal(_))) => "ideal",
            (_, Some(Sort::Integer(_))) => "int",
            (_, Some(Sort::Poly)) => "poly",
            (_, Some(Sort::Constant)) => "number",
            _ => return refuse(format!("`{name}` is not known")),
        };
        match (keyword, values) {
            ("ideal", _) => self.ideal(values),
            ("poly", [only]) if only.is_scalar() => {
                Ok(Term { sort: Sort::Poly, ring: Some(self.require_ring()?), ..only.clone() })
            }
            ("number", [only]) if only.is_scalar() && only.sort != Sort::Poly => {
                Ok(Term { sort: Sort::Constant, ring: Some(self.require_ring()?), ..only.clone() })
            }
            ("int" | "bigint", [only @ Term { sort: Sort::Integer(_), .. }]) | ("def", [only]) => Ok(only.clone()),
            ("matrix", [only @ Term { sort: Sort::Matrix, .. }])
            | ("list", [only @ Term { sort: Sort::Answer, .. }]) => Ok(only.clone()),
            _ => refuse(format!("this `{keyword}` has no counterpart")),
        }
    }

    fn singular_matrix(&self, [rows, columns]: [i64; 2], mut entries: Vec<Term>) -> Translated<Term> {
        if !(1..=MAX_RANGE).contains(&rows.saturating_mul(columns)) || rows < 1 || !entries.iter().all(Term::is_scalar)
        {
            return refuse("the matrix is not written entry by entry");
        }
        entries.resize((rows * columns) as usize, Term::new("0".into(), Sort::Constant, None));
        let rows: Vec<String> = entries.chunks(columns as usize).map(|row| format!("[{}]", texts(row))).collect();
        Ok(Term::new(format!("matrix([{}])", rows.join(", ")), Sort::Matrix, Some(self.require_ring()?)))
    }

    fn singular_ring(&mut self, name: &str, body: &[Token], later: &[Statement]) -> Translated<()> {
        let parts = parse(body, Dialect::Singular)?;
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
                let field = self.declare_quotient("K@", free, &self.ideal(&modulus)?)?;
                Ok(self.ring_name(field))
            }
            _ => Ok(self.with_parameters(&prime, constants)),
        }
    }

    /// `field(a, b)`. We would take a parameter `i` for a square root of -1.
    pub fn with_parameters(&mut self, field: &str, parameters: &[String]) -> String {
        parameters.iter().filter(|name| *name == "i").for_each(|name| self.respell(name));
        format!("{field}({})", self.spellings(parameters))
    }

    pub fn all_variables(&mut self, entries: &[Expr]) -> Translated<Vec<String>> {
        let names = entries.iter().map(|entry| self.variables(entry)).collect::<Translated<Vec<_>>>()?.concat();
        let distinct: rustc_hash::FxHashSet<_> = names.iter().collect();
        if distinct.len() < names.len() { refuse("a variable is named twice") } else { Ok(names) }
    }

    /// The names that one entry of a list of variables stands for.
    pub fn variables(&mut self, entry: &Expr) -> Translated<Vec<String>> {
        match (entry, self.dialect) {
            (Expr::Group('(' | '{', entries), _) => self.all_variables(entries),
            (_, Dialect::Macaulay2) => self.macaulay2_variables(entry),
            (Expr::Word(name), _) => Ok(vec![(*name).to_owned()]),
            (Expr::Apply(stem, indices), _) => {
                let stems = self.variables(stem)?;
                indices.entries().iter().try_fold(stems, |stems, index| {
                    let (low, high) = index.split("..").unwrap_or((index, index));
                    indexed(&stems, self.integer(low)?, self.integer(high)?)
                })
            }
            _ => refuse("a variable is not understood"),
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
            let numbers = arguments.iter().map(|argument| self.integer(argument)).collect::<Translated<Vec<_>>>()?;
            let left = variables.len().saturating_sub(parts.iter().map(Part::size).sum());
            let asked = numbers.first().map_or(1, |&size| (size.max(0) as usize).min(left));
            parts.push(singular_part(name, numbers, if index + 1 == entries.len() { left } else { asked })?);
        }
        orders::describe(&parts, ring);
        // Singular takes its degrees from whatever weights the order has.
        let degrees = match &parts[..] {
            [Part::Block { weights, .. }] if weights.iter().any(|weight| weight.abs() != 1) => Some(weights.clone()),
            _ => {
                let is_unweighted =
                    |part: &Part| matches!(part, Part::Block { weights, .. } if weights.iter().all(|it| it.abs() == 1));
                parts.iter().all(is_unweighted).then(|| vec![1; variables.len()])
            }
        };
        let clause = orders::clause(parts, variables, matches!(order.entries(), [Expr::Word("c"), _, ..]))?;
        ring.grading = degrees.map_or(Grading::Other, |degrees| orders::grading(&clause, &degrees));
        Ok(clause)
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

/// Each stem with each index from `low` to `high`, which may count down.
pub fn indexed(stems: &[String], low: i64, high: i64) -> Translated<Vec<String>> {
    if low.min(high) < 0 || (low.abs_diff(high) + 1).saturating_mul(stems.len() as u64) > MAX_RANGE as u64 {
        return refuse("its indices are negative, or too many");
    }
    let indices = || (0..=(high - low).abs()).map(|step| low + step * (high - low).signum());
    Ok(stems.iter().flat_map(|stem| indices().map(move |index| format!("{stem}({index})"))).collect())
}
