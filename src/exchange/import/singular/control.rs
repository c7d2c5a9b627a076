//! Singular's branches, loops and procedures. They are followed as far as their conditions are known integers.

use super::types::TYPES;
use crate::exchange::import::calls::Jump;
use crate::exchange::import::document::Document;
use crate::exchange::import::parser::parse;
use crate::exchange::import::term::{Sort, Term};
use crate::exchange::import::tokens::{Kind, Statement, Token, significant};
use crate::exchange::import::{Dialect, Translated, refuse};

/// What stands in the brackets that `tokens` start with, and what follows them.
fn bracketed<'t, 'a>(
    tokens: &'t [Token<'a>],
    open: &str,
    close: &str,
) -> Translated<(&'t [Token<'a>], &'t [Token<'a>])> {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(token.text == open) - i32::from(token.text == close);
        depth <= 0
    };
    match tokens.iter().position(closes) {
        Some(end @ 1..) => Ok((&tokens[1..end], &tokens[end + 1..])),
        _ => refuse(format!("`{open}` or `{close}` is missing")),
    }
}

fn block<'t, 'a>(tokens: &'t [Token<'a>]) -> Translated<&'t [Token<'a>]> {
    match bracketed(tokens, "{", "}")? {
        (inside, []) => Ok(inside),
        _ => refuse("something follows its braces"),
    }
}

impl Document {
    /// `None` if the statement is none of these.
    pub(super) fn control(&mut self, tokens: &[Token]) -> Option<Translated<()>> {
        let (first, rest) = tokens.split_first()?;
        let last_condition = self.last_condition.take();
        Some(match (first.text, last_condition) {
            ("if", _) => self.conditional(rest),
            ("else", Some(true)) => block(rest).map(drop),
            ("else", Some(false)) => block(rest).and_then(|body| self.run(body)),
            ("else", None) => refuse("its `if` is not translated"),
            ("for" | "while", _) => self.repetition(first.text, rest),
            ("break", _) if rest.is_empty() && self.nesting > 0 => {
                self.jump = Some(Jump::Break);
                Ok(())
            }
            ("return", _) if self.calls_within > 0 => self.leave_procedure(rest),
            ("proc", _) if self.nesting == 0 => self.procedure(rest),
            _ => return None,
        })
    }

    fn run(&mut self, body: &[Token]) -> Translated<()> {
        self.nesting += 1;
        if self.nesting > MOST_NESTING {
            return refuse("it is nested too deeply");
        }
        for statement in Statement::in_block(body) {
            self.singular_statement(statement, &[])?;
            if self.jump.is_some() {
                break;
            }
        }
        (self.nesting, self.last_condition) = (self.nesting - 1, None);
        Ok(())
    }

    fn holds(&mut self, condition: &[Token]) -> Translated<bool> {
        let [condition] = &parse(condition, Dialect::Singular)?[..] else { return refuse("it has no one condition") };
        match self.term(condition).and_then(|own| self.condition(&own))?.sort {
            Sort::Truth(Some(holds)) => Ok(holds),
            _ => refuse("what it does depends on a computed value"),
        }
    }

    fn conditional(&mut self, tokens: &[Token]) -> Translated<()> {
        let (condition, rest) = bracketed(tokens, "(", ")")?;
        let body = if matches!(rest, [only] if only.text == "break") { rest } else { block(rest)? };
        let holds = self.holds(condition)?;
        if holds {
            self.run(body)?;
        }
        self.last_condition = Some(holds);
        Ok(())
    }

    fn repetition(&mut self, keyword: &str, tokens: &[Token]) -> Translated<()> {
        let (head, rest) = bracketed(tokens, "(", ")")?;
        let (start, condition, step) = match (keyword, &head.split(|token| token.text == ";").collect::<Vec<_>>()[..]) {
            ("for", &[start, condition, step]) => (start, condition, step),
            ("while", &[condition]) => (&[][..], condition, &[][..]),
            _ => return refuse("the head of its loop is not understood"),
        };
        let body = block(rest)?;
        self.run(start)?;
        while self.holds(condition)? {
            self.step()?;
            self.run(body)?;
            if self.jump.is_some() {
                self.jump.take_if(|jump| matches!(jump, Jump::Break));
                break;
            }
            self.run(step)?;
        }
        Ok(())
    }

    /// What follows `proc`.
    fn procedure(&mut self, tokens: &[Token]) -> Translated<()> {
        let [name, rest @ ..] = tokens else { return refuse("the procedure has no name") };
        let source = rest.iter().map(|token| token.text).collect::<Vec<_>>().join(" ");
        parts_of_procedure(rest)?;
        self.forget(&[name.text]);
        self.comment(&format!("`{}` is written out where it is called.", name.text));
        self.procedures.insert(name.text.to_owned(), source.clone());
        self.functions.insert(name.text.to_owned(), source);
        Ok(())
    }

    pub(super) fn procedure_called(&mut self, name: &str, arguments: Vec<Term>) -> Translated<Term> {
        self.step()?;
        let source = self.functions[name].clone();
        let tokens = significant(&source, Dialect::Singular);
        let (parameters, body) = parts_of_procedure(&tokens)?;
        let parameters: Vec<_> = parameters.split(|token| token.text == ",").filter(|own| !own.is_empty()).collect();
        if parameters.len() != arguments.len() {
            return refuse("its parameters and arguments do not pair up");
        }
        self.in_function(|document| {
            for (parameter, argument) in parameters.into_iter().zip(arguments) {
                let (keyword, name) = match parameter {
                    [keyword, name] if TYPES.contains(&keyword.text) && name.kind == Kind::Word => (keyword.text, name),
                    [name] if name.kind == Kind::Word => ("def", name),
                    _ => return refuse("a parameter is not understood"),
                };
                let value = document.converted(keyword, &[argument])?;
                document.locals.push((name.text.to_owned(), value));
            }
            document.run(body)?;
            document.returned(Term::nothing())
        })
    }

    fn leave_procedure(&mut self, tokens: &[Token]) -> Translated<()> {
        let value = match &parse(tokens, Dialect::Singular)?[..] {
            [only] if only.entries().is_empty() => Term::nothing(),
            [only] => self.term(only)?,
            _ => return refuse("what it returns is not understood"),
        };
        self.jump = Some(Jump::Return(value));
        Ok(())
    }
}

/// How deeply blocks may nest.
const MOST_NESTING: usize = 40;

/// The parameters and the body, between which a help text may stand.
fn parts_of_procedure<'t, 'a>(tokens: &'t [Token<'a>]) -> Translated<(&'t [Token<'a>], &'t [Token<'a>])> {
    let (parameters, rest) = bracketed(tokens, "(", ")").unwrap_or((&[], tokens));
    let has_help = rest.first().is_some_and(|token| token.kind == Kind::Text);
    Ok((parameters, block(&rest[usize::from(has_help)..])?))
}
