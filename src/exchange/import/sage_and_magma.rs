//! The statements of Sage and Magma. Their values behave as Macaulay2's do, so each call is given its name there.

use super::document::Document;
use super::parser::{Expr, parse};
use super::rings::{Ring, prime_field};
use super::term::{Sort, Term};
use super::tokens::{Kind, Token, significant};
use super::{Dialect, Translated, refuse};

/// Each function in Macaulay2, Sage and Magma.
const FUNCTIONS: &[[&str; 3]] = &[
    ["gb", "groebner_basis", "GroebnerBasis"],
    ["dim", "dimension", "Dimension"],
    ["radical", "radical", "Radical"],
    ["intersect", "intersection", ""],
    ["eliminate", "elimination_ideal", ""],
    ["isPrime", "is_prime", "IsPrime"],
    ["isPrimary", "is_primary", "IsPrimary"],
    ["decompose", "minimal_associated_primes", "RadicalDecomposition"],
    ["primaryDecomposition", "primary_decomposition", "PrimaryDecomposition"],
    ["factor", "factor", "Factorization"],
    ["leadTerm", "lt", "LeadingTerm"],
    ["leadMonomial", "lm", "LeadingMonomial"],
    ["leadCoefficient", "lc", "LeadingCoefficient"],
];

impl Document {
    pub fn sage_or_magma_statement(&mut self, tokens: &[Token]) -> Translated<()> {
        let words: Vec<&str> = tokens.iter().map(|token| token.text).collect();
        let assigns = if self.dialect == Dialect::Sage { "=" } else { ":=" };
        match words[..] {
            [name, ".", "<", ..] | [name, "<", ..] if words.contains(&assigns) => {
                let sign = words.iter().position(|word| *word == assigns).unwrap_or_default();
                let names = tokens[1..sign].iter().filter(|token| token.kind == Kind::Word);
                self.named_ring(name, names.map(|token| token.text.to_owned()).collect(), &words[sign + 1..])
            }
            [name, sign, ..] if sign == assigns && tokens[0].kind == Kind::Word => {
                let source = with_round_brackets(&tokens[2..], self.dialect);
                let value = self.term(&one(&source, self.dialect)?)?;
                self.assign(name, value)
            }
            [keyword @ ("print" | "assert" | "time"), ..] => {
                let value = self.term(&one(&with_round_brackets(&tokens[1..], self.dialect), self.dialect)?)?;
                if keyword == "assert" { self.assert(&value).map(drop) } else { self.show(&value) }
            }
            _ => {
                let value = self.term(&one(&with_round_brackets(tokens, self.dialect), self.dialect)?)?;
                self.show(&value)
            }
        }
    }

    /// `R.<x, y> = PolynomialRing(QQ, order='lex')`, `R.<x, y> = QQ[]` or `P<x, y> := PolynomialRing(Rationals(), 2)`.
    fn named_ring(&mut self, name: &str, variables: Vec<String>, value: &[&str]) -> Translated<()> {
        let (["PolynomialRing", "(", inside @ .., ")"] | [inside @ .., "[", "]"]) = value else {
            return refuse("this form of ring is not understood");
        };
        let mut arguments = inside.split(|word| *word == ",");
        let field = match arguments.next().unwrap_or_default() {
            ["QQ"] if self.is_built_in("QQ") => "QQ".to_owned(),
            ["Rationals" | "RationalField", "(", ")"] => "QQ".to_owned(),
            ["GF" | "FiniteField", "(", prime, ")"] => prime_field(prime)?,
            _ => return refuse("its coefficients are not a field that we have"),
        };
        let mut order = if self.dialect == Dialect::Sage { "grevlex" } else { "lex" };
        for argument in arguments {
            let (["order", "=", word] | [word]) = argument else {
                return refuse("an option of the ring has no counterpart");
            };
            order = match word.trim_matches(['"', '\'']) {
                count if count == variables.len().to_string() => order,
                "lex" => "lex",
                "deglex" | "glex" => "grlex",
                "degrevlex" | "grevlex" => "grevlex",
                other => return refuse(format!("the option `{other}` has no counterpart")),
            };
        }
        let variables = self.all_variables(&variables.iter().map(|name| Expr::Word(name)).collect::<Vec<_>>())?;
        if variables.is_empty() {
            return refuse("it has no variables");
        }
        let clause = if order == "grevlex" { String::new() } else { format!(" order {order}") };
        let declaration = format!("{field}[{}]{clause}", self.spellings(&variables));
        let ring = self.declare(name, &declaration, Ring::new(field, variables));
        self.use_ring(ring);
        Ok(())
    }

    /// A list, an index or a call.
    pub fn sage_or_magma_term(&mut self, expr: &Expr) -> Translated<Term> {
        match (expr, expr.call()) {
            (Expr::Group(_, entries), _) => self.terms(entries).and_then(|entries| self.list(entries)),
            (_, Some(("show", [shown]))) if self.is_built_in("show") => self.term(shown),
            (_, Some((name, arguments))) if self.is_built_in(name) => {
                self.terms(arguments).and_then(|terms| self.sage_or_magma_call(name, &terms))
            }
            (Expr::Apply(whole, index), None) if matches!(&**index, Expr::Group('[', only) if only.len() == 1) => {
                let (whole, index) = (self.term(whole)?, self.integer(&index.entries()[0])?);
                self.entry(&whole, index.saturating_sub(i64::from(self.dialect == Dialect::Magma)))
            }
            _ => refuse("this call has no counterpart"),
        }
    }

    /// A method's object is its first argument.
    fn sage_or_magma_call(&mut self, name: &str, arguments: &[Term]) -> Translated<Term> {
        let sorts: Vec<Sort> = arguments.iter().map(|argument| argument.sort).collect();
        let column = if self.dialect == Dialect::Sage { 1 } else { 2 };
        match (name, &sorts[..]) {
            ("ideal" | "Ideal", [Sort::Ring, ..]) => {
                let ring = self.common_ring(arguments)?;
                let in_ring = |generator: &Term| Term { ring, ..generator.clone() };
                self.ideal(&arguments[1..].iter().map(in_ring).collect::<Vec<_>>())
            }
            ("ideal" | "Ideal", _) if arguments.iter().any(|generator| generator.ring.is_some()) => {
                self.ideal(arguments)
            }
            ("quotient" | "ColonIdeal", [Sort::Ideal(_), Sort::Ideal(_)]) => self.function("quotient", arguments),
            ("NormalForm", [_, Sort::Ideal(_)]) => self.function("%", arguments),
            ("reduce", [Sort::Ideal(_), _]) => self.function("%", &[arguments[1].clone(), arguments[0].clone()]),
            _ => match FUNCTIONS.iter().find(|names| names[column] == name) {
                Some(names) => self.function(names[0], arguments),
                None => refuse(format!("`{name}` has no counterpart here")),
            },
        }
    }
}

/// The statement's text, with Magma's `ideal<P | f, g>` as `ideal(P, f, g)`.
fn with_round_brackets(tokens: &[Token], dialect: Dialect) -> String {
    let mut open = 0;
    let spelt = |(at, token): (usize, &Token)| match token.text {
        "<" if dialect == Dialect::Magma && at > 0 && tokens[at - 1].text == "ideal" => {
            open += 1;
            "(".to_owned()
        }
        "|" if open > 0 => ",".to_owned(),
        ">" if open > 0 => {
            open -= 1;
            ")".to_owned()
        }
        "eq" if dialect == Dialect::Magma => "==".to_owned(),
        "ne" if dialect == Dialect::Magma => "!=".to_owned(),
        other => other.to_owned(),
    };
    tokens.iter().enumerate().map(spelt).collect::<Vec<_>>().join(" ")
}

fn one(source: &str, dialect: Dialect) -> Translated<Expr<'_>> {
    let entries = parse(&significant(source, dialect), dialect)?;
    <[Expr; 1]>::try_from(entries).map(|[only]| only).or_else(|_| refuse("it is not one value"))
}
