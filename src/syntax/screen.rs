//! Mistakes that show in a statement's tokens before it is parsed: brackets, and operands that may not be neighbours.

use super::token::{Gap, Kind, Token, starts_local_names};
use super::{Code, Diagnostic, Span, excerpt};

const MAX_BRACKET_DEPTH: usize = 200;

pub fn check(text: &str, tokens: &[Token]) -> Result<(), Diagnostic> {
    check_brackets(text, tokens)?;
    check_local_names(tokens)?;
    let mut recording = false;
    for (previous, token, in_expression) in neighbours(tokens) {
        recording |= token.kind == Kind::Arrow;
        if token.kind == Kind::Approximate && !recording {
            return Err(Diagnostic::error(Code::Syntax, token.span(), "an approximate number stands only after `=>`")
                .with_hint("numbers are exact: `0.25` is `1/4`")
                .with_rewrite(token.span(), &token.text(text)[1..]));
        }
        if let Some(previous) = previous.filter(|previous| in_expression && previous.kind.ends_operand()) {
            check_neighbours(text, previous, token)?;
        }
    }
    Ok(())
}

/// Refuses a line break in the place of the `;` after a local definition.
fn check_local_names(tokens: &[Token]) -> Result<(), Diagnostic> {
    let mut open: Vec<bool> = Vec::new();
    for (index, pair) in tokens.windows(2).enumerate() {
        let (token, next) = (pair[0], pair[1]);
        if token.kind.opens() {
            open.push(starts_local_names(&tokens[index..]));
        } else if token.kind.closes() {
            open.pop();
        }
        let starts_anew = next.kind == Kind::Let || next.starts_line() && next.kind.starts_operand();
        if open.last() == Some(&true) && token.kind.ends_operand() && starts_anew {
            return Err(Diagnostic::error(Code::Syntax, next.span(), "a `;` is missing before this")
                .with_hint("local names are written `(let a = x + y; let b = a^2; b - a)`")
                .with_fix("Insert `;`", Span::at(token.span().end), ";"));
        }
    }
    Ok(())
}

/// Each token with the one before it, and whether it is in an expression rather than at the top of a ring.
pub fn neighbours(tokens: &[Token]) -> impl Iterator<Item = (Option<Token>, Token, bool)> {
    let is_ring = tokens[0].kind == Kind::Ring;
    let mut depth = 0isize;
    tokens.iter().enumerate().map(move |(index, &token)| {
        let in_expression = !is_ring || depth > 0;
        depth += isize::from(token.kind.opens()) - isize::from(token.kind.closes());
        (index.checked_sub(1).map(|before| tokens[before]), token, in_expression)
    })
}

/// Whether two neighbours multiply, as opposed to being a call or an index.
pub fn juxtaposed(left: Token, right: Token) -> bool {
    let applies = matches!((left.kind, right.kind), (Kind::Word, Kind::OpenRound) | (_, Kind::OpenSquare));
    left.kind.ends_operand() && right.kind.starts_operand() && !applies
}

fn check_neighbours(text: &str, left: Token, right: Token) -> Result<(), Diagnostic> {
    let after_left = Span::at(left.span().end);
    if right.starts_line() && right.kind.starts_operand() {
        let message = "a comma or a `*` is missing between this line and the one above";
        return Err(Diagnostic::error(Code::Ambiguous, right.span(), message)
            .with_hint("juxtaposition never crosses a line break")
            .with_fix("Insert `,`", after_left, ",")
            .with_fix("Insert `*`", after_left, " *"));
    }
    let between = Span::new(left.span().end, right.span().start);
    match (left.kind, right.kind) {
        (Kind::CloseSquare, Kind::OpenSquare) if right.gap == Gap::Space => Err(Diagnostic::error(
            Code::Ambiguous,
            right.span(),
            "this may be an index, or a list that lacks its comma",
        )
        .with_fix("Insert `,`", after_left, ",")
        .with_fix("Make it an index", between, "")),
        (_, Kind::Number | Kind::Approximate) => Err(number_after_operand(text, left, right)),
        _ => Ok(()),
    }
}

/// `2 3` and `x 2`, which is what a lost comma, subscript or exponent looks like.
fn number_after_operand(text: &str, left: Token, number: Token) -> Diagnostic {
    let (whole, between) = (left.span().to(number.span()), Span::new(left.span().end, number.span().start));
    let (before, after) = (excerpt(left.text(text), 20), excerpt(number.text(text), 20));
    let problem =
        Diagnostic::error(Code::Syntax, whole, format!("an operator is missing between `{before}` and `{after}`"));
    let join =
        |problem: Diagnostic, joint: &str| problem.with_fix(format!("Write `{before}{joint}{after}`"), between, joint);
    match left.kind {
        Kind::CloseAngle => join(problem, " * ")
            .with_hint("directly inside `< >` a `>` always closes: put a comparison in round brackets"),
        Kind::Number => join(join(problem, "*"), ", ").with_hint("a number is multiplied on with `*`"),
        _ => join(join(problem, "*"), "^").with_hint("a coefficient comes first, and an exponent needs `^`"),
    }
}

fn check_brackets(text: &str, tokens: &[Token]) -> Result<(), Diagnostic> {
    let mut open: Vec<Token> = Vec::new();
    for (index, &token) in tokens.iter().enumerate() {
        if token.kind.opens() {
            open.push(token);
            if open.len() > MAX_BRACKET_DEPTH {
                let message = format!("brackets nest deeper than the limit of {MAX_BRACKET_DEPTH}");
                return Err(Diagnostic::error(Code::Limit, token.span(), message));
            }
        } else if token.kind.closes() {
            match open.pop() {
                Some(opener) if opener.kind.closer() == Some(token.kind) => {}
                Some(opener) if token.paired => return Err(unclosed(text, opener, tokens[index - 1])),
                opener => return Err(stray(text, opener, token)),
            }
        } else if let (Kind::Arrow, Some(&opener)) = (token.kind, open.last()) {
            return Err(unclosed(text, opener, tokens[index - 1]));
        }
    }
    open.pop().map_or(Ok(()), |opener| Err(unclosed(text, opener, tokens[tokens.len() - 1])))
}

fn closing_text(text: &str, opener: Token) -> &'static str {
    match opener.text(text) {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        "<" => ">",
        _ => "⟩",
    }
}

fn unclosed(text: &str, opener: Token, last_inside: Token) -> Diagnostic {
    let closing = closing_text(text, opener);
    Diagnostic::error(Code::Syntax, opener.span(), format!("this `{}` is never closed", opener.text(text)))
        .with_hint(format!("a `{closing}` is missing"))
        .with_fix(format!("Insert `{closing}`"), Span::at(last_inside.span().end), closing)
}

fn stray(text: &str, opener: Option<Token>, closer: Token) -> Diagnostic {
    let (span, written) = (closer.span(), closer.text(text));
    let problem = match opener {
        Some(opener) => {
            let message = format!("this `{written}` does not close the `{}` before it", opener.text(text));
            Diagnostic::error(Code::Syntax, span, message).with_rewrite(span, closing_text(text, opener))
        }
        None => Diagnostic::error(Code::Syntax, span, format!("this `{written}` closes nothing")),
    };
    problem.with_fix(format!("Remove `{written}`"), span, "")
}
