//! Pairs the brackets of a whole document in one pass, and so tells `<` and `>` as brackets from comparisons.
//!
//! No pair reaches across a `=>` or the keyword that begins a statement, but for the `let`s of `(let a = …; …)`. A
//! bracket that is still open there stays unpaired, which lets the statement splitter recover without searching ahead.

use super::token::{Kind, Token, starts_local_names, starts_with_statement_keyword};

pub fn pair(tokens: &mut [Token]) {
    let mut open = OpenBrackets::default();
    for index in 0..tokens.len() {
        let token = tokens[index];
        let previous = index.checked_sub(1).map(|before| tokens[before].kind);
        let after_operand = previous.is_some_and(Kind::ends_operand);
        let is_local_name = token.kind == Kind::Let && open.stack.last().is_some_and(|open| open.has_local_names);
        let may_begin = (token.starts_line() || previous == Some(Kind::Semicolon)) && !is_local_name;
        if token.kind == Kind::Arrow || may_begin && starts_with_statement_keyword(&tokens[index..]) {
            open = OpenBrackets::default();
        }
        if let Some(innermost) = open.stack.last_mut() {
            tokens[index].is_enclosed = true;
            innermost.interrupted |= token.starts_line() && after_operand && token.kind.starts_operand();
        }
        match token.kind {
            Kind::Less if token.starts_line() || !after_operand => tokens[index].kind = Kind::OpenAngle,
            Kind::Greater if open.is_closed_by_greater(tokens.get(index + 1)) => tokens[index].kind = Kind::CloseAngle,
            _ => {}
        }
        if let Some(closer) = tokens[index].kind.closer() {
            let may_compare = token.kind == Kind::Less && after_operand;
            let has_local_names = starts_local_names(&tokens[index..]);
            open.push(Open { index, closer, may_compare, has_local_names, interrupted: false });
        } else if tokens[index].kind.closes() {
            open.close(tokens, index);
        }
    }
}

struct Open {
    index: usize,
    closer: Kind,
    /// A `<` that starts a line after an operand is a comparison if an outer bracket closes first.
    may_compare: bool,
    has_local_names: bool,
    /// Two operands inside it have only a line break between them: it lacks a comma, or was never closed.
    interrupted: bool,
}

#[derive(Default)]
struct OpenBrackets {
    stack: Vec<Open>,
    /// How many of each kind are open, so that a stray closing bracket costs no search.
    counts: [usize; 4],
}

impl OpenBrackets {
    fn count(&mut self, closer: Kind) -> &mut usize {
        &mut self.counts[match closer {
            Kind::CloseRound => 0,
            Kind::CloseSquare => 1,
            Kind::CloseCurly => 2,
            _ => 3,
        }]
    }

    fn push(&mut self, open: Open) {
        *self.count(open.closer) += 1;
        self.stack.push(open);
    }

    /// Directly inside `< >` a `>` closes, unless it is a later statement's comparison that an unclosed `<` ran into.
    fn is_closed_by_greater(&self, next: Option<&Token>) -> bool {
        let compares = next.is_some_and(|next| !next.starts_line() && next.kind.starts_operand());
        self.stack.last().is_some_and(|open| open.closer == Kind::CloseAngle && !(open.interrupted && compares))
    }

    fn close(&mut self, tokens: &mut [Token], index: usize) {
        let closer = tokens[index].kind;
        if *self.count(closer) == 0 {
            return;
        }
        while let Some(open) = self.stack.pop() {
            *self.count(open.closer) -= 1;
            if open.closer == closer {
                tokens[open.index].paired = true;
                tokens[index].paired = true;
                return;
            }
            if open.may_compare {
                tokens[open.index].kind = Kind::Less;
            }
        }
    }
}
