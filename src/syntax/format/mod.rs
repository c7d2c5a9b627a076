//! The formatter. It rewrites only what lies between tokens, so the author's notation and line breaks stay.

use super::characters::is_line_end;
use super::parser::{BARRIER, Layout};
use super::split::margin;
use super::token::{Gap, Kind, Token};
use super::{LineIndex, line_end_of};

const INDENT: &str = "    ";
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// `text` with regular spacing and indentation. A statement that does not parse is left as it is.
pub fn format(text: &str) -> String {
    if let Some(rest) = text.strip_prefix(BYTE_ORDER_MARK) {
        return format!("{BYTE_ORDER_MARK}{}", format(rest.trim_start_matches(BYTE_ORDER_MARK)));
    }
    // A barrier, which only an editor's buffer can hold, cuts statements where the layout does not.
    let Some(layout) = Layout::new(text).ok().filter(|_| !text.contains(BARRIER)) else { return text.into() };
    let formatted = Formatter::new(text, &layout).run();
    // Around a mistake, indentation decides how far the broken statement reaches, and that must not change.
    let is_same = Layout::new(&formatted).is_ok_and(|after| reads_alike(&layout, &after));
    if is_same { formatted } else { text.into() }
}

fn reads_alike(before: &Layout, after: &Layout) -> bool {
    before.tokens.iter().map(|token| token.kind).eq(after.tokens.iter().map(|token| token.kind))
        && before.pieces.iter().map(|piece| &piece.tokens).eq(after.pieces.iter().map(|piece| &piece.tokens))
}

struct Formatter<'t> {
    text: &'t str,
    layout: &'t Layout,
    is_broken: Vec<bool>,
    /// A broken statement stays indented, so the others have to, lest they take it for a continuation line.
    keeps_margins: bool,
    /// The indentation of the current statement.
    margin: &'t str,
    /// How much of `text` has been written.
    done: usize,
    output: String,
}

impl<'t> Formatter<'t> {
    fn new(text: &'t str, layout: &'t Layout) -> Formatter<'t> {
        let is_broken: Vec<bool> = layout.pieces.iter().map(|piece| layout.parse(text, piece).is_err()).collect();
        let broken = layout.pieces.iter().zip(&is_broken).filter(|(_, is_broken)| **is_broken);
        let mut firsts = broken.map(|(piece, _)| layout.tokens_of(piece)[0]);
        let keeps_margins = firsts.any(|first| first.starts_line() && !margin(text, first).of(text).is_empty());
        Formatter { text, layout, is_broken, keeps_margins, margin: "", done: 0, output: String::new() }
    }

    fn run(mut self) -> String {
        let layout = self.layout;
        let mut next = 0;
        for (number, piece) in layout.pieces.iter().enumerate() {
            self.semicolons(&layout.tokens[next..piece.tokens.start]);
            let tokens = layout.tokens_of(piece);
            self.begin(tokens[0], true);
            if self.is_broken[number] {
                let end = tokens[tokens.len() - 1].span().end;
                self.output.push_str(&self.text[self.done..end]);
                self.done = end;
            } else {
                self.statement(tokens);
            }
            next = piece.tokens.end;
        }
        self.semicolons(&layout.tokens[next..]);
        self.finish()
    }

    fn semicolons(&mut self, tokens: &[Token]) {
        tokens.iter().for_each(|&semicolon| self.begin(semicolon, false));
    }

    /// Writes a token that is in no statement yet.
    fn begin(&mut self, token: Token, spaced: bool) {
        if self.keeps_margins && token.starts_line() {
            self.margin = margin(self.text, token).of(self.text);
        }
        self.write(token, spaced, 0);
    }

    /// Writes all but the first token. A line is indented one step beyond the line whose bracket it is in.
    fn statement(&mut self, tokens: &[Token]) {
        let mut level = 0;
        let mut open_levels = if tokens[0].kind.opens() { vec![0] } else { Vec::new() };
        for (index, &token) in tokens.iter().enumerate().skip(1) {
            let opened_at = if token.kind.closes() { open_levels.pop() } else { None };
            if token.starts_line() {
                level = match (opened_at, open_levels.last()) {
                    (Some(level), _) => level,
                    (None, Some(level)) => level + 1,
                    (None, None) => usize::from(token.kind != Kind::Arrow),
                };
            }
            self.write(token, is_spaced(tokens, index), level);
            if token.kind.opens() {
                open_levels.push(level);
            } else if let Some(outer) = opened_at {
                level = level.min(outer);
            }
        }
    }

    fn write(&mut self, token: Token, spaced: bool, level: usize) {
        if token.starts_line() {
            let comment_level = level + usize::from(token.kind.closes());
            self.line_breaks(token.span().start, comment_level, true);
            self.indent(level);
        } else if spaced {
            self.output.push(' ');
        }
        self.output.push_str(if token.kind == Kind::NotIn && token.text(self.text) != "∉" {
            "not in"
        } else {
            token.text(self.text)
        });
        self.done = token.span().end;
    }

    fn indent(&mut self, level: usize) {
        self.output.push_str(self.margin);
        self.output.push_str(&INDENT.repeat(level));
    }

    /// Writes the comments and line ends up to `end`, with never two blank lines in a row.
    fn line_breaks(&mut self, end: usize, level: usize, more_follows: bool) {
        let gap = &self.text[self.done..end];
        let mut blank_line = None;
        for (number, (line, line_end)) in lines(gap).enumerate() {
            let comment = line.find('#').map(|at| line.split_at(at));
            if number == 0 && self.done > 0 {
                // The space before a comment at the end of a line is often there to align it.
                self.output.extend(comment.map(|_| line));
            } else if let Some((_, comment)) = comment {
                self.output.extend(blank_line.take());
                self.indent(level);
                self.output.push_str(comment);
            } else {
                blank_line = blank_line.or(Some(line_end).filter(|end| !end.is_empty() && !self.output.is_empty()));
                continue;
            }
            self.output.push_str(line_end);
        }
        self.output.extend(blank_line.filter(|_| more_follows));
    }

    fn finish(mut self) -> String {
        self.line_breaks(self.text.len(), 0, false);
        if !self.output.is_empty() && !self.output.ends_with(is_line_end) {
            self.output.push_str(line_end_of(self.text));
        }
        self.output
    }
}

/// Each line of `text` with its line end, which for the last is empty.
fn lines(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let index = LineIndex::new(text);
    let count = index.line(text.len());
    (1..=count).map(move |number| {
        let line = index.line_span(number);
        let next = if number < count { index.line_span(number + 1).start } else { line.end };
        (line.of(text), &text[line.end..next])
    })
}

/// Whether a space goes before `tokens[index]`, which is on the same line as the token before it.
fn is_spaced(tokens: &[Token], index: usize) -> bool {
    let (left, right) = (tokens[index - 1], tokens[index]);
    let had_space = |index: usize| tokens.get(index).is_some_and(|token| token.gap != Gap::None);
    let is_prefix = index < 2 || !tokens[index - 2].kind.ends_operand();
    match (left.kind, right.kind) {
        (_, Kind::Comma | Kind::Semicolon | Kind::Caret | Kind::Superscript) | (Kind::Caret | Kind::Galois, _) => false,
        (left, right) if left.opens() || right.closes() => false,
        (Kind::Minus, Kind::Minus) => true,
        (Kind::Minus | Kind::Plus, _) if is_prefix => false,
        (Kind::Ideal, Kind::OpenRound) => false,
        // Whether a product or a range is spaced is part of its notation; both sides are made alike.
        (_, Kind::Times | Kind::Over | Kind::Dots) => had_space(index) || had_space(index + 1),
        (Kind::Times | Kind::Over | Kind::Dots, _) => had_space(index - 1) || had_space(index),
        (left, right) if left.ends_operand() && right.starts_operand() => had_space(index),
        _ => true,
    }
}

#[cfg(test)]
mod tests;
