//! Text to tokens. It never fails: what it cannot read becomes a foreign token, which breaks its statement alone.

use super::Span;
use super::characters::{
    is_foreign_break, is_invisible, is_letter, is_line_end, is_subscript, is_word_part, plain_superscript,
};
use super::token::{Gap, KEYWORDS, Kind, Token};

/// The tokens of `text` from an offset on, with every `<` and `>` still a comparison, and its comments.
pub fn lex(text: &str, from: usize) -> (Vec<Token>, Vec<Span>) {
    let mut lexer = Lexer { text, at: from, comments: Vec::new() };
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        let gap = lexer.skip_gap();
        let start = lexer.at;
        let Some(first) = lexer.bump() else { break };
        let kind = lexer.token(first, start);
        let span = Span::new(start, lexer.at);
        match tokens.last_mut() {
            Some(last) if (last.kind, kind, gap) == (Kind::Not, Kind::In, Gap::Space) => {
                *last = Token::new(Kind::NotIn, last.gap, last.span().to(span));
            }
            Some(_) => tokens.push(Token::new(kind, gap, span)),
            None => tokens.push(Token::new(kind, Gap::Paragraph, span)),
        }
    }
    (tokens, lexer.comments)
}

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    comments: Vec<Span>,
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, expected: char) -> bool {
        self.peek() == Some(expected) && self.bump().is_some()
    }

    /// Whether it took anything.
    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let length = self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
        self.at += length;
        length > 0
    }

    fn digit_follows(&self, skipped: usize) -> bool {
        self.rest().as_bytes().get(skipped).is_some_and(u8::is_ascii_digit)
    }

    fn skip_gap(&mut self) -> Gap {
        let mut gap = Gap::None;
        while let Some(c) = self.peek() {
            if is_line_end(c) {
                self.at += if self.rest().starts_with("\r\n") { 2 } else { 1 };
                gap = if gap >= Gap::Line { Gap::Paragraph } else { Gap::Line };
            } else if c == '#' && (gap != Gap::None || self.at == 0) {
                let start = self.at;
                self.eat_while(|c| !is_line_end(c));
                // It may hide statements, so it is left to become a foreign token.
                if self.text[start..self.at].trim_end().contains(is_foreign_break) {
                    self.at = start;
                    break;
                }
                self.comments.push(Span::new(start, self.at));
            } else if is_foreign_break(c) && self.rest().chars().nth(1).is_some_and(|next| !is_line_end(next)) {
                break;
            } else if c.is_whitespace() || is_invisible(c) && (gap != Gap::None || !self.splits_word()) {
                self.bump();
                gap = gap.max(Gap::Space);
            } else {
                break;
            }
        }
        gap
    }

    /// Whether the invisible characters here cut a word or number, which may or may not be meant as one.
    fn splits_word(&self) -> bool {
        self.text[..self.at].ends_with(is_word_part)
            && self.rest().trim_start_matches(is_invisible).starts_with(is_word_part)
    }

    fn token(&mut self, first: char, start: usize) -> Kind {
        match first {
            '0'..='9' => self.number(),
            '.' if self.digit_follows(0) => self.number(),
            '.' if self.eat('.') => self.foreign_if_more('.', Kind::Dots),
            '~' => self.approximate(),
            '"' => self.quoted(|c| c == '"').map_or(Kind::Foreign, |_| Kind::String),
            '“' | '”' | '„' | '‘' | '\'' if self.text[..start].ends_with([' ', '=']) => {
                self.quoted(|c| matches!(c, '“' | '”' | '’' | '\'' | '"'));
                Kind::Foreign
            }
            '\\' => self.command(),
            '#' | '%' => self.foreign_comment(),
            '-' if self.eat('-') => self.foreign_comment(),
            '/' if self.eat('/') || self.eat('*') => self.foreign_comment(),
            '=' if self.eat('>') => Kind::Arrow,
            '=' if self.eat('=') => Kind::Equal,
            '!' if self.eat('=') => Kind::NotEqual,
            '<' if self.eat('=') => Kind::LessOrEqual,
            // In `<x>==I` and `<x>=> I` the `=` belongs to what follows.
            '>' if !self.rest().starts_with("==") && !self.rest().starts_with("=>") && self.eat('=') => {
                Kind::GreaterOrEqual
            }
            '*' if self.eat('*') => Kind::Caret,
            ':' => self.foreign_if_more('=', Kind::Colon),
            '&' | '|' | '$' => self.foreign_if_more(first, Kind::Foreign),
            _ if is_letter(first) => self.word(start),
            _ if plain_superscript(first).is_some() => self.superscript(start),
            _ if is_invisible(first) => {
                self.eat_while(is_invisible);
                Kind::Foreign
            }
            _ => symbol(first),
        }
    }

    fn foreign_if_more(&mut self, more: char, otherwise: Kind) -> Kind {
        if self.eat_while(|c| c == more) { Kind::Foreign } else { otherwise }
    }

    fn foreign_comment(&mut self) -> Kind {
        self.eat_while(|c| !is_line_end(c));
        Kind::ForeignComment
    }

    /// The rest of a number whose first character is taken.
    fn number(&mut self) -> Kind {
        let has_point = self.text[..self.at].ends_with('.');
        self.eat_while(|c| c.is_ascii_digit());
        if !has_point && self.digit_follows(1) && self.eat('.') {
            self.eat_while(|c| c.is_ascii_digit());
        }
        if let Some(exponent) = self.rest().strip_prefix(['e', 'E']) {
            let mark = 1 + usize::from(exponent.starts_with(['+', '-']));
            if self.digit_follows(mark) {
                self.at += mark;
                self.eat_while(|c| c.is_ascii_digit());
            }
        }
        Kind::Number
    }

    /// `~1.414`. The near misses `~2`, `~ 1.4` and `~-1.4` are one foreign token each.
    fn approximate(&mut self) -> Kind {
        let start = self.at;
        let stray = self.rest().len() - self.rest().trim_start_matches([' ', '-']).len();
        if !self.digit_follows(stray) {
            return Kind::Foreign;
        }
        self.at += stray + 1;
        self.number();
        if stray == 0 && self.text[start..self.at].contains('.') { Kind::Approximate } else { Kind::Foreign }
    }

    /// Takes the rest of a quotation, or of the line when it is not closed, and gives its closing mark.
    fn quoted(&mut self, closes: impl Fn(char) -> bool) -> Option<char> {
        self.eat_while(|c| !closes(c) && !is_line_end(c));
        self.peek().filter(|&c| closes(c)).and_then(|_| self.bump())
    }

    /// A LaTeX command: `\cdot`, `\,` or `\\`.
    fn command(&mut self) -> Kind {
        if !self.eat_while(|c| c.is_ascii_alphabetic()) && self.peek().is_some_and(|c| !is_line_end(c)) {
            self.bump();
        }
        Kind::Foreign
    }

    /// A subscript in braces or in small digits ends its word, so `x₁x₂` is two.
    fn word(&mut self, start: usize) -> Kind {
        loop {
            self.eat_while(is_word_part);
            let subscripted = self.eat_while(is_subscript) || self.braced_subscript();
            if !subscripted || self.peek() != Some('_') {
                break;
            }
        }
        let word = &self.text[start..self.at];
        KEYWORDS.iter().find(|(keyword, _)| *keyword == word).map_or(Kind::Word, |&(_, kind)| kind)
    }

    fn braced_subscript(&mut self) -> bool {
        let Some(inside) = self.rest().strip_prefix('{').filter(|_| self.text[..self.at].ends_with('_')) else {
            return false;
        };
        let after = inside.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, ',' | ' ' | '+' | '-'));
        let closed = after.starts_with('}');
        if closed {
            self.at = self.text.len() - after.len() + 1;
        }
        closed
    }

    fn superscript(&mut self, start: usize) -> Kind {
        self.eat_while(|c| plain_superscript(c).is_some());
        let written = &self.text[start..self.at];
        let digits = written.strip_prefix('⁻').unwrap_or(written);
        let is_integer = !digits.is_empty() && digits.chars().filter_map(plain_superscript).all(|c| c.is_ascii_digit());
        if is_integer { Kind::Superscript } else { Kind::Foreign }
    }
}

/// A token of one character.
fn symbol(c: char) -> Kind {
    match c {
        '(' => Kind::OpenRound,
        ')' => Kind::CloseRound,
        '[' => Kind::OpenSquare,
        ']' => Kind::CloseSquare,
        '{' => Kind::OpenCurly,
        '}' => Kind::CloseCurly,
        '⟨' | '\u{2329}' | '\u{3008}' => Kind::OpenAngle,
        '⟩' | '\u{232A}' | '\u{3009}' => Kind::CloseAngle,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '=' => Kind::Equals,
        '≠' => Kind::NotEqual,
        '<' => Kind::Less,
        '>' => Kind::Greater,
        '≤' | '⩽' | '⊆' => Kind::LessOrEqual,
        '≥' | '⩾' | '⊇' => Kind::GreaterOrEqual,
        '∈' => Kind::In,
        '∉' => Kind::NotIn,
        '∩' => Kind::Cap,
        '∪' => Kind::Cup,
        '∞' => Kind::Infinity,
        '+' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' => Kind::Minus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Over,
        '^' | 'ˆ' => Kind::Caret,
        _ => Kind::Foreign,
    }
}
