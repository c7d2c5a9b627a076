//! Tokens to trees, by each system's own precedence.

use super::tokens::{Kind, Token};
use super::{Dialect, Translated, refuse};

const MAX_DEPTH: usize = 150;

#[derive(Clone, Debug)]
pub enum Expr<'a> {
    Word(&'a str),
    Number(&'a str),
    /// Without its quotes.
    Text(&'a str),
    /// What stands in brackets, by the opening one.
    Group(char, Vec<Expr<'a>>),
    Negate(Box<Expr<'a>>),
    /// `f(x)`, `I[1]`, and Macaulay2's `f x`.
    Apply(Box<Expr<'a>>, Box<Expr<'a>>),
    /// Operands with the operators of one precedence between them, taken left to right.
    Chain(Box<Expr<'a>>, Vec<(&'a str, Expr<'a>)>),
}

impl<'a> Expr<'a> {
    /// The two sides of a lone operator.
    pub fn split(&self, operator: &str) -> Option<(&Expr<'a>, &Expr<'a>)> {
        match self {
            Expr::Chain(left, rest) if rest.len() == 1 && rest[0].0 == operator => Some((left, &rest[0].1)),
            _ => None,
        }
    }

    /// The entries of a bracket; anything else is one entry.
    pub fn entries(&self) -> &[Expr<'a>] {
        if let Expr::Group(_, entries) = self { entries } else { std::slice::from_ref(self) }
    }

    /// The name and the arguments of a call.
    pub fn call(&self) -> Option<(&'a str, &[Expr<'a>])> {
        let Expr::Apply(callee, argument) = self else { return None };
        match (&**callee, &**argument) {
            (Expr::Word(name), Expr::Group('(', arguments)) => Some((name, arguments)),
            (_, Expr::Group('[', _)) => None,
            (Expr::Word(name), only) => Some((name, std::slice::from_ref(only))),
            _ => None,
        }
    }
}

/// Expressions with commas between them.
pub fn parse<'a>(tokens: &[Token<'a>], dialect: Dialect) -> Translated<Vec<Expr<'a>>> {
    let mut parser = Parser { tokens, dialect, depth: 0 };
    let entries = parser.entries()?;
    parser.tokens.first().map_or(Ok(entries), |token| refuse(format!("`{}` is not understood here", token.text)))
}

struct Parser<'t, 'a> {
    tokens: &'t [Token<'a>],
    dialect: Dialect,
    depth: usize,
}

/// Macaulay2 binds `R[x]` more loosely than `/`, and `f x` more tightly, though not as tightly as `^`.
const SQUARE_BRACKET: u8 = 8;
const APPLICATION: u8 = 10;
const POWER: u8 = 11;

/// Macaulay2's words that end an expression, where any other word would be an argument.
const KEYWORDS: &[&str] = &["from", "to", "in", "list", "do", "when", "then", "else", "and", "or", "of"];

impl<'a> Parser<'_, 'a> {
    fn take(&mut self, text: &str) -> bool {
        self.tokens.first().is_some_and(|token| token.text == text) && self.tokens.split_off_first().is_some()
    }

    fn entries(&mut self) -> Translated<Vec<Expr<'a>>> {
        let mut entries = Vec::new();
        while self.tokens.first().is_some_and(|token| ![")", "]", "}"].contains(&token.text)) {
            entries.push(self.expression(0)?);
            if !self.take(",") {
                break;
            }
        }
        Ok(entries)
    }

    fn precedence(&self, token: &Token) -> Option<u8> {
        let is_macaulay2 = self.dialect == Dialect::Macaulay2;
        Some(match token.text {
            "=>" | "->" => 1,
            "<<" if is_macaulay2 => 2,
            "==" | "!=" | "<" | "<=" | ">" | ">=" => 3,
            ":" if matches!(self.dialect, Dialect::Macaulay2 | Dialect::Singular) => 4,
            ".." => 5,
            "+" | "-" => 6,
            "*" | "/" | "%" => 9,
            "^" | "_" => POWER,
            "#" if is_macaulay2 => POWER,
            "." if self.dialect == Dialect::Sage => POWER + 1,
            text if KEYWORDS.contains(&text) && is_macaulay2 => return None,
            "**" if !is_macaulay2 => POWER,
            "[" if is_macaulay2 => SQUARE_BRACKET,
            "(" | "[" if !is_macaulay2 => POWER + 1,
            text if is_macaulay2 && (token.kind != Kind::Symbol || text == "(" || text == "{") => APPLICATION,
            _ => return None,
        })
    }

    /// An expression whose operators all bind more tightly than `above`.
    fn expression(&mut self, above: u8) -> Translated<Expr<'a>> {
        let outer = self.depth;
        self.deepen()?;
        let (mut left, mut chained) = (self.operand(above)?, None);
        while let Some((token, level)) = self.tokens.first().and_then(|token| Some((*token, self.precedence(token)?))) {
            if level <= above {
                break;
            }
            if self.take(".") {
                left = self.method(left)?;
            } else if ![SQUARE_BRACKET, APPLICATION, POWER + 1].contains(&level) {
                self.take(token.text);
                let is_all = token.text == "_" && self.take("*");
                let above = if self.groups_to_the_right(token.text) { level - 1 } else { level };
                let link = (token.text, if is_all { Expr::Word("*") } else { self.expression(above)? });
                if let (Expr::Chain(_, links), true) = (&mut left, chained == Some(level)) {
                    links.push(link);
                    continue;
                }
                left = Expr::Chain(left.into(), vec![link]);
            } else {
                let argument = if level == APPLICATION { self.expression(level - 1)? } else { self.operand(level)? };
                left = Expr::Apply(left.into(), argument.into());
            }
            chained = Some(level);
            self.deepen()?;
        }
        self.depth = outer;
        Ok(left)
    }

    fn groups_to_the_right(&self, operator: &str) -> bool {
        match self.dialect {
            Dialect::Macaulay2 => [":", "->", "=>", "==", "!="].contains(&operator),
            Dialect::Sage | Dialect::Magma => ["^", "**"].contains(&operator),
            Dialect::Singular | Dialect::Msolve => false,
        }
    }

    /// Sage's `object.name(arguments)`, as a call with the object first.
    fn method(&mut self, object: Expr<'a>) -> Translated<Expr<'a>> {
        match (self.operand(0)?, self.operand(0)?) {
            (name @ Expr::Word(_), Expr::Group('(', arguments)) => {
                Ok(Expr::Apply(name.into(), Expr::Group('(', [vec![object], arguments].concat()).into()))
            }
            _ => refuse("this use of `.` has no counterpart"),
        }
    }

    /// Macaulay2's `for i in L list e` and `for i from a to b list e` after the `for`, as `apply(L, i -> e)`.
    fn listing_loop(&mut self) -> Translated<Expr<'a>> {
        let name = self.operand(0)?;
        let collection = if self.take("in") {
            self.expression(0)?
        } else {
            let low = if self.take("from") { self.expression(0)? } else { Expr::Number("0") };
            if !self.take("to") {
                return refuse("the loop has no known end");
            }
            Expr::Chain(low.into(), vec![("..", self.expression(0)?)])
        };
        if !self.take("list") {
            return refuse("only a loop that lists values has a counterpart");
        }
        let function = Expr::Chain(name.into(), vec![("->", self.expression(0)?)]);
        Ok(Expr::Apply(Expr::Word("apply").into(), Expr::Group('(', vec![collection, function]).into()))
    }

    fn deepen(&mut self) -> Translated<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH { refuse("it is nested too deeply") } else { Ok(()) }
    }

    fn operand(&mut self, above: u8) -> Translated<Expr<'a>> {
        let token = *self.tokens.split_off_first().ok_or("it ends too early")?;
        let is_macaulay2 = self.dialect == Dialect::Macaulay2;
        Ok(match (token.kind, token.text) {
            (_, "for") if is_macaulay2 => self.listing_loop()?,
            (_, "#") if is_macaulay2 => Expr::Apply(Expr::Word("#").into(), self.expression(APPLICATION - 1)?.into()),
            (_, "<<") if is_macaulay2 => {
                let mut links = vec![("<<", self.expression(2)?)];
                while self.take("<<") {
                    links.push(("<<", self.expression(2)?));
                }
                Expr::Chain(Expr::Word("stdio").into(), links)
            }
            (_, keyword @ ("time" | "elapsedTime")) if is_macaulay2 => {
                Expr::Apply(Expr::Word(keyword).into(), self.expression(0)?.into())
            }
            (Kind::Word, word) => Expr::Word(word),
            (Kind::Number, number) => Expr::Number(number),
            (Kind::Text, text) => Expr::Text(text.trim_matches('"')),
            (_, "-") => Expr::Negate(self.expression(above.max(POWER - 2))?.into()),
            (_, "+") => self.expression(above.max(POWER - 2))?,
            (_, open @ ("(" | "[" | "{")) => {
                let entries = self.entries()?;
                let (open, close) =
                    [('(', ")"), ('[', "]")].into_iter().find(|(c, _)| open.starts_with(*c)).unwrap_or(('{', "}"));
                if !self.take(close) {
                    let found = self.tokens.first().map(|token| format!("`{}` is not understood here", token.text));
                    return refuse(found.unwrap_or_else(|| "a bracket is not closed".into()));
                }
                Expr::Group(open, entries)
            }
            (_, other) => return refuse(format!("`{other}` is not understood here")),
        })
    }
}
