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
    /// Macaulay2's `(a; b)`.
    Block(Vec<Expr<'a>>),
    /// Macaulay2's `if`: the condition and the two branches.
    If(Box<[Expr<'a>; 3]>),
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

// The levels of precedence that the parser names, loosest first.
const OUTPUT: u8 = 2;
const NEGATION: u8 = 5;
const SUM: u8 = 11;
/// Macaulay2 binds `R[x]` more loosely than `/`, and `f x` more tightly, though not as tightly as `^`.
const SQUARE_BRACKET: u8 = 13;
const PRODUCT: u8 = 14;
const APPLICATION: u8 = 15;
const POWER: u8 = 16;
const CALL: u8 = 17;

/// Macaulay2's words that end an expression, where any other word would be an argument.
const KEYWORDS: &[&str] = &["from", "to", "in", "list", "do", "when", "then", "else", "and", "or", "of"];

impl<'a> Parser<'_, 'a> {
    fn take(&mut self, text: &str) -> bool {
        self.tokens.first().is_some_and(|token| token.text == text) && self.tokens.split_off_first().is_some()
    }

    fn entries(&mut self) -> Translated<Vec<Expr<'a>>> {
        let mut entries = Vec::new();
        let is_macaulay2 = self.dialect == Dialect::Macaulay2;
        loop {
            let next = self.tokens.first().map_or(")", |token| token.text);
            let is_end = [")", "]", "}"].contains(&next);
            // Macaulay2 reads `null` beside a comma that has no entry there.
            match (is_end, is_macaulay2) {
                (true, _) if entries.is_empty() || !is_macaulay2 => break,
                (_, true) if is_end || next == "," => entries.push(Expr::Word("null")),
                _ => entries.push(self.expression(0)?),
            }
            if !self.take(",") {
                break;
            }
        }
        Ok(entries)
    }

    fn precedence(&self, token: &Token) -> Option<u8> {
        use Dialect::{Macaulay2, Sage, Singular};
        Some(match (token.text, self.dialect) {
            ("=>" | "->", _) | ("=" | ":=", Macaulay2) => 1,
            ("<<", Macaulay2) => OUTPUT,
            ("or", Macaulay2) | ("or" | "||" | "and" | "&&", Singular) => 3,
            ("and", Macaulay2) => 4,
            ("==" | "!=" | "<" | "<=" | ">" | ">=", _) | ("===", Macaulay2) | ("<>", Singular) => 6,
            ("||", Macaulay2) => 7,
            (":", Macaulay2) => 8,
            ("|", Macaulay2) => 9,
            ("..", _) | ("..<", Macaulay2) => 10,
            ("+" | "-", _) | ("++", Macaulay2) | (":", Singular) => SUM,
            ("**", Macaulay2) => 12,
            ("*" | "/" | "%", _) | ("//" | "\\", Macaulay2) | ("div" | "mod", Singular) => PRODUCT,
            ("^" | "_" | "**", _) | ("#" | ".", Macaulay2) => POWER,
            (text, Macaulay2) if KEYWORDS.contains(&text) => return None,
            ("[", Macaulay2) => SQUARE_BRACKET,
            (text, Macaulay2) if token.kind != Kind::Symbol || text == "(" || text == "{" => APPLICATION,
            ("(" | "[", _) | (".", Sage) => CALL,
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
            if level == CALL && self.take(".") {
                left = self.method(left)?;
            } else if ![SQUARE_BRACKET, APPLICATION, CALL].contains(&level) {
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
            Dialect::Macaulay2 => [":", "->", "=>", "==", "!=", "===", "=", ":=", "\\"].contains(&operator),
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

    /// Macaulay2's `for i in L list e` and `for i from a to b do e` after the `for`, as calls with `i -> e`.
    fn counting_loop(&mut self) -> Translated<Expr<'a>> {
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
        let Some(kind) = ["list", "do"].into_iter().find(|kind| self.take(kind)) else {
            return refuse("only a loop over a known range has a counterpart");
        };
        let function = Expr::Chain(name.into(), vec![("->", self.expression(0)?)]);
        Ok(Expr::Apply(Expr::Word(kind).into(), Expr::Group('(', vec![collection, function]).into()))
    }

    /// What follows Macaulay2's `if`.
    fn branches(&mut self) -> Translated<Expr<'a>> {
        let condition = self.expression(0)?;
        if !self.take("then") {
            return refuse("its `if` has no `then`");
        }
        let first = self.expression(0)?;
        let second = if self.take("else") { self.expression(0)? } else { Expr::Word("null") };
        Ok(Expr::If([condition, first, second].into()))
    }

    /// The rest of `(a; b)`, after its first part.
    fn block(&mut self, first: Expr<'a>) -> Translated<Expr<'a>> {
        let mut parts = vec![first];
        while self.take(";") {
            let is_last = self.tokens.first().is_some_and(|token| token.text == ")");
            parts.push(if is_last { Expr::Word("null") } else { self.expression(0)? });
        }
        Ok(Expr::Block(parts))
    }

    fn deepen(&mut self) -> Translated<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH { refuse("it is nested too deeply") } else { Ok(()) }
    }

    fn operand(&mut self, above: u8) -> Translated<Expr<'a>> {
        let token = *self.tokens.split_off_first().ok_or("it ends too early")?;
        let is_macaulay2 = self.dialect == Dialect::Macaulay2;
        Ok(match (token.kind, token.text) {
            (_, "for") if is_macaulay2 => self.counting_loop()?,
            (_, "if") if is_macaulay2 => self.branches()?,
            (_, "not") if is_macaulay2 => Expr::Apply(Expr::Word("not").into(), self.expression(NEGATION)?.into()),
            (_, "not" | "!") if self.dialect == Dialect::Singular => {
                Expr::Apply(Expr::Word("not").into(), Expr::Group('(', vec![self.expression(PRODUCT)?]).into())
            }
            (_, "#") if is_macaulay2 => Expr::Apply(Expr::Word("#").into(), self.expression(APPLICATION - 1)?.into()),
            (_, "<<") if is_macaulay2 => {
                let mut links = vec![("<<", self.expression(OUTPUT)?)];
                while self.take("<<") {
                    links.push(("<<", self.expression(OUTPUT)?));
                }
                Expr::Chain(Expr::Word("stdio").into(), links)
            }
            (_, keyword @ ("time" | "elapsedTime" | "return")) if is_macaulay2 => {
                Expr::Apply(Expr::Word(keyword).into(), self.expression(0)?.into())
            }
            (Kind::Word, word) => Expr::Word(word),
            (Kind::Number, number) => Expr::Number(number),
            (Kind::Text, text) => Expr::Text(text.trim_matches('"')),
            (_, "-") => Expr::Negate(self.expression(above.max(if is_macaulay2 { SUM } else { PRODUCT }))?.into()),
            (_, "+") => self.expression(above.max(PRODUCT))?,
            (_, open @ ("(" | "[" | "{")) => {
                let mut entries = self.entries()?;
                if is_macaulay2 && entries.len() == 1 && self.tokens.first().is_some_and(|token| token.text == ";") {
                    entries = vec![self.block(entries.remove(0))?];
                }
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
