//! Text to tokens to statements.

use super::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// It starts with a digit. In Singular it may be a whole term, such as `3/2x2y`.
    Number,
    /// A string, with its quotes.
    Text,
    Symbol,
    Comment,
    LineEnd,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    start: usize,
}

/// A statement; or, with no tokens, the text of a comment between statements.
pub struct Statement<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
    pub is_after_gap: bool,
}

const SYMBOLS: &[&str] = &[
    "..<", "===", "=!=", "..", "==", "!=", "<=", ">=", "=>", "->", "<-", ":=", "**", "//", "++", "--", "<<", "||",
    "&&", "<>",
];

/// The length of the comment that `rest` starts with.
fn comment(rest: &str, dialect: Dialect) -> Option<usize> {
    let (line, open, close) = match dialect {
        Dialect::Singular | Dialect::Magma => ("//", "/*", "*/"),
        Dialect::Macaulay2 => ("--", "-*", "*-"),
        Dialect::Sage => ("#", "\"\"\"", "\"\"\""),
        Dialect::Msolve => ("#", "/*", "*/"),
    };
    if rest.starts_with(line) {
        return Some(rest.find('\n').unwrap_or(rest.len()));
    }
    rest.strip_prefix(open).map(|inside| inside.find(close).map_or(rest.len(), |end| end + open.len() + close.len()))
}

fn string(rest: &str, quote: char) -> usize {
    let mut is_escaped = false;
    let closes = |&(_, c): &(usize, char)| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        c == quote && !was_escaped
    };
    rest.char_indices().skip(1).find(closes).map_or(rest.len(), |(end, _)| end + 1)
}

fn number(rest: &str, dialect: Dialect) -> usize {
    let run = |from: usize, fits: fn(char) -> bool| rest[from..].find(|c| !fits(c)).map_or(rest.len(), |n| from + n);
    let mut end = run(0, |c| c.is_ascii_digit());
    let joints: &[char] = if dialect == Dialect::Singular { &['.', '/'] } else { &['.'] };
    if rest[end..].strip_prefix(joints).is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit())) {
        end = run(end + 1, |c| c.is_ascii_digit());
    }
    if dialect == Dialect::Singular { run(end, |c| c.is_ascii_alphanumeric()) } else { end }
}

fn next_token(rest: &str, first: char, dialect: Dialect) -> (Kind, usize) {
    let in_word = |c: char| c.is_alphanumeric() || c == '\'' || (dialect != Dialect::Macaulay2 && "_@".contains(c));
    match first {
        _ if comment(rest, dialect).is_some() => (Kind::Comment, comment(rest, dialect).unwrap_or(1)),
        '\n' => (Kind::LineEnd, 1),
        '"' => (Kind::Text, string(rest, first)),
        '\'' if dialect == Dialect::Sage => (Kind::Text, string(rest, first)),
        '/' if rest.starts_with("///") => (Kind::Text, rest[3..].find("///").map_or(rest.len(), |end| end + 6)),
        '0'..='9' => (Kind::Number, number(rest, dialect)),
        _ if in_word(first) => (Kind::Word, rest.find(|c| !in_word(c)).unwrap_or(rest.len())),
        _ => {
            (Kind::Symbol, SYMBOLS.iter().find(|own| rest.starts_with(**own)).map_or(first.len_utf8(), |own| own.len()))
        }
    }
}

pub fn tokens(text: &str, dialect: Dialect) -> impl Iterator<Item = Token<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text[start..].trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        let (kind, length) = next_token(rest, rest.chars().next()?, dialect);
        start = text.len() - rest.len() + length;
        Some(Token { kind, text: &rest[..length], start: start - length })
    })
}

/// The tokens that mean something.
pub fn significant(text: &str, dialect: Dialect) -> Vec<Token<'_>> {
    tokens(text, dialect).filter(|token| !matches!(token.kind, Kind::Comment | Kind::LineEnd)).collect()
}

/// Whether a line of Macaulay2 that ends in these tokens goes on.
fn continues(line: &[Token]) -> bool {
    let keywords = ["and", "or", "not", "if", "then", "else", "do", "list", "in", "from", "to", "when", "try"];
    match line {
        [.., before, last] if (before.text, last.text) == ("_", "*") => false,
        [.., last] if last.kind == Kind::Symbol => ![")", "]", "}", "!", ",", "~"].contains(&last.text),
        _ => line.last().is_some_and(|last| keywords.contains(&last.text)),
    }
}

const MAGMA_BLOCKS: &[&str] = &["for", "while", "repeat", "if", "case", "try", "function", "procedure", "intrinsic"];

/// Whether the next line of Sage that holds code is indented.
fn is_in_block(rest: &str) -> bool {
    let has_code = |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with('#');
    rest.lines().find(has_code).is_some_and(|line| line.starts_with([' ', '\t']))
}

pub fn statements(text: &str, dialect: Dialect) -> Vec<Statement<'_>> {
    let (mut found, mut pending, mut depth, mut line_ends) = (Vec::new(), Vec::<Token>::new(), 0usize, 0);
    let mut is_after_gap = false;
    for token in tokens(text, dialect) {
        if pending.is_empty() && token.kind != Kind::LineEnd {
            is_after_gap = std::mem::take(&mut line_ends) > 1;
        }
        let ends = match (token.kind, token.text) {
            (Kind::Comment, _) if pending.is_empty() => {
                let opening = token.text.find(|c| !"/-*#\"".contains(c)).unwrap_or(token.text.len());
                let body = token.text[opening..].trim_end_matches("*/").trim_end_matches("*-");
                found.push(Statement { text: body, tokens: Vec::new(), is_after_gap });
                false
            }
            (Kind::Comment, _) => false,
            (Kind::LineEnd, _) => {
                line_ends += 1;
                let goes_on = match dialect {
                    Dialect::Macaulay2 => continues(&pending),
                    Dialect::Sage => {
                        is_in_block(&text[token.start..]) || pending.last().is_some_and(|last| last.text == "\\")
                    }
                    _ => true,
                };
                depth == 0 && !goes_on
            }
            (Kind::Symbol, ";")
                if depth == 0 && !(dialect == Dialect::Sage && pending.iter().any(|it| it.text == ":")) =>
            {
                true
            }
            (_, symbol) => {
                let follows_end = pending.last().is_some_and(|last| last.text == "end");
                pending.push(token);
                line_ends = 0;
                depth = match symbol {
                    "(" | "[" | "{" => depth + 1,
                    ")" | "]" | "}" => depth.saturating_sub(1),
                    "end" | "until" if dialect == Dialect::Magma => depth.saturating_sub(1),
                    _ if dialect == Dialect::Magma && MAGMA_BLOCKS.contains(&symbol) && !follows_end => depth + 1,
                    _ => depth,
                };
                dialect == Dialect::Singular && symbol == "}" && depth == 0
            }
        };
        if ends {
            found.extend(Statement::of(text, std::mem::take(&mut pending), is_after_gap));
        }
    }
    found.extend(Statement::of(text, pending, is_after_gap));
    found
}

impl<'a> Statement<'a> {
    /// The statements of Singular's that stand between a pair of braces.
    pub fn in_block<'t>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
        let mut depth = 0usize;
        let ends = |token: &Token| {
            match token.text {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0 && [";", "}"].contains(&token.text)
        };
        let without_end = |own: &'t [Token<'a>]| match own {
            [rest @ .., last] if last.text == ";" => rest,
            _ => own,
        };
        tokens.split_inclusive(ends).map(without_end).filter(|own| !own.is_empty()).collect()
    }

    fn of(text: &'a str, tokens: Vec<Token<'a>>, is_after_gap: bool) -> Option<Statement<'a>> {
        let (first, last) = (tokens.first()?, tokens.last()?);
        Some(Statement { text: &text[first.start..last.start + last.text.len()], tokens, is_after_gap })
    }
}
