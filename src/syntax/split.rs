//! Tokens to statements: where a line break ends a statement and where it does not.

use std::ops::Range;

use super::characters::is_invisible;
use super::lines::line_start;
use super::token::{Gap, Kind, Token, starts_with_statement_keyword};
use super::{Code, Diagnostic, Span};

const TAB_WIDTH: usize = 4;

/// The tokens of one statement, without its `;`. There is at least one.
pub struct Piece {
    pub tokens: Range<usize>,
    /// Set when the layout leaves it open where the statement starts or ends.
    pub doubt: Option<Diagnostic>,
}

/// Splits tokens whose brackets are paired.
pub fn split(text: &str, tokens: &[Token]) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    let (mut start, mut indent) = (0, 0);
    let mut inherited_doubt = None;
    while let Some(first) = tokens.get(start) {
        if first.starts_line() {
            indent = indentation(text, *first);
        }
        if first.kind == Kind::Semicolon {
            start += 1;
            continue;
        }
        let mut statement = Splitter::new(text, &tokens[start..], indent, inherited_doubt.take());
        let end = start + statement.length();
        inherited_doubt = statement.doubt_about_next;
        pieces.push(Piece { tokens: start..end, doubt: statement.doubt });
        start = end;
    }
    pieces
}

/// The white space before a token that starts its line.
pub fn margin(text: &str, token: Token) -> Span {
    let end = token.span().start;
    Span::new(line_start(text, end), end)
}

/// The column, from 0, of a token that starts its line.
pub fn indentation(text: &str, token: Token) -> usize {
    // Text from a PDF has a form feed before the first line of each page.
    let visible = margin(text, token).of(text).chars().filter(|&c| !is_invisible(c) && c != '\u{C}');
    visible.fold(0, |column, c| if c == '\t' { (column / TAB_WIDTH + 1) * TAB_WIDTH } else { column + 1 })
}

/// Finds the end of the statement that `tokens` begin with.
struct Splitter<'t> {
    text: &'t str,
    tokens: &'t [Token],
    indent: usize,
    has_arrow: bool,
    /// Whether it has a `<`, of either kind.
    has_less: bool,
    has_unclosed_bracket: bool,
    /// An earlier line went on with the statement without being indented.
    continues_flush: bool,
    doubt: Option<Diagnostic>,
    doubt_about_next: Option<Diagnostic>,
}

impl<'t> Splitter<'t> {
    fn new(text: &'t str, tokens: &'t [Token], indent: usize, doubt: Option<Diagnostic>) -> Splitter<'t> {
        let (has_arrow, has_less, has_unclosed_bracket, continues_flush) = Default::default();
        Splitter {
            text,
            tokens,
            indent,
            has_arrow,
            has_less,
            has_unclosed_bracket,
            continues_flush,
            doubt,
            doubt_about_next: None,
        }
    }

    fn length(&mut self) -> usize {
        let mut depth = 0usize;
        for (index, token) in self.tokens.iter().enumerate() {
            if depth == 0 && index > 0 && (token.kind == Kind::Semicolon || token.starts_line() && !self.goes_on(index))
            {
                return index;
            }
            self.has_less |= matches!(token.kind, Kind::Less | Kind::OpenAngle);
            match (token.kind.opens(), token.paired) {
                (true, true) => depth += 1,
                (true, false) => self.has_unclosed_bracket = true,
                (false, true) => depth -= 1,
                (false, false) => self.has_arrow |= token.kind == Kind::Arrow,
            }
        }
        self.tokens.len()
    }

    /// Whether the line that starts at `index`, outside any pair of brackets, belongs to this statement.
    fn goes_on(&mut self, index: usize) -> bool {
        let (last, next) = (self.tokens[index - 1].kind, self.tokens[index]);
        if starts_with_statement_keyword(&self.tokens[index..]) {
            return false;
        }
        let deeper = indentation(self.text, next) > self.indent;
        if next.kind.is_infix() || next.kind.closes() && (deeper || self.has_unclosed_bracket) {
            return true;
        }
        if self.has_unclosed_bracket {
            return deeper || self.goes_on_in_unclosed_bracket(index);
        }
        if last.dangles() {
            // The `>` of `2<x>` is more likely a failed bracket than a comparison with the next line.
            let is_misread_bracket = self.has_less && last == Kind::Greater && self.tokens[index - 1].gap == Gap::None;
            return deeper || !is_misread_bracket && (self.takes_result() || !self.line_has_arrow(index));
        }
        if next.kind == Kind::Minus {
            return deeper || next.gap == Gap::Line && self.doubt_minus(next);
        }
        deeper && next.gap == Gap::Line && self.indented_line_goes_on(last, next)
    }

    /// An unclosed bracket must not swallow the statements after it, so a line that is not indented has to look
    /// like more of the same.
    fn goes_on_in_unclosed_bracket(&mut self, index: usize) -> bool {
        let next = self.tokens[index];
        let line = self.line(index);
        let closes_more = line.iter().any(|token| token.kind.closes() && !token.paired);
        let like_more = self.continues_flush || closes_more || line[line.len() - 1].kind.dangles();
        let goes_on = (next.kind, next.gap) == (Kind::Minus, Gap::Line)
            || self.tokens[index - 1].kind.dangles() && like_more && !self.line_has_arrow(index);
        self.continues_flush |= goes_on;
        goes_on
    }

    /// Two operands around the break are joined here, for the parser to report the missing operator.
    fn indented_line_goes_on(&self, last: Kind, next: Token) -> bool {
        match self.tokens[0].kind {
            Kind::Ring => matches!(next.text(self.text), "order" | "grading"),
            Kind::Use | Kind::Import => false,
            _ if last == Kind::Assert => true,
            _ => {
                (last.ends_operand() || last == Kind::Foreign)
                    && (next.kind.starts_operand() || next.kind == Kind::Foreign)
            }
        }
    }

    /// Reports a `-` that may subtract or negate, and tells whether this statement's value is in doubt with it.
    fn doubt_minus(&mut self, minus: Token) -> bool {
        let last_is_comment = self.tokens[0].kind == Kind::ForeignComment;
        if self.doubt.is_some() || last_is_comment {
            return !last_is_comment;
        }
        let margin = margin(self.text, minus);
        let line_end = super::line_end_of(self.text);
        let message = "this `-` may go on with the line above, or start a new query";
        let doubt = Diagnostic::error(Code::Ambiguous, minus.span(), message)
            .with_hint("indent the line to go on, or leave a blank line before a new query");
        let separate = |doubt: Diagnostic| doubt.with_fix("Start a new query", Span::at(margin.start), line_end);
        if matches!(self.tokens[0].kind, Kind::Ring | Kind::Use | Kind::Import) {
            self.doubt_about_next = Some(separate(doubt));
            return false;
        }
        let indented = " ".repeat(self.indent + TAB_WIDTH);
        self.doubt = Some(separate(doubt.with_fix("Go on with the line above", margin, indented)));
        true
    }

    fn takes_result(&self) -> bool {
        !self.has_arrow && !starts_with_statement_keyword(self.tokens)
    }

    fn line(&self, index: usize) -> &'t [Token] {
        let more = self.tokens[index + 1..].iter().take_while(|t| !t.starts_line() && t.kind != Kind::Semicolon);
        &self.tokens[index..=index + more.count()]
    }

    fn line_has_arrow(&self, index: usize) -> bool {
        self.line(index).iter().any(|token| token.kind == Kind::Arrow)
    }
}
