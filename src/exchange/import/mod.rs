//! Reading the definitions and questions of a Singular, Macaulay2, Sage, Magma or msolve file.
//!
//! Each statement is parsed by its own system's rules of precedence, and written again with explicit operators. One
//! that is not understood stays as a marked comment, and whatever it may have changed counts as unknown from then on.

mod arithmetic;
mod calls;
mod carrying;
mod distrust;
mod document;
mod expressions;
mod languages;
mod lists;
mod macaulay2;
mod matrices;
mod msolve;
mod orders;
mod parser;
mod rings;
mod rules;
mod sage_and_magma;
mod showing;
mod singular;
mod spelling;
mod term;
#[cfg(test)]
mod tests;
mod tokens;
mod wants;

use document::Document;
use showing::{MACAULAY2_OUTPUTS, SINGULAR_OUTPUTS};
use tokens::{Kind, Statement};

use super::{SIGNATURE, is_scaffolding};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Dialect {
    #[default]
    Singular,
    Sage,
    Magma,
    Macaulay2,
    Msolve,
}

/// How many calls of the source's own functions one statement may have written out.
const MOST_CALLS: usize = 20_000;

/// A document, and how many of the source's statements it translates and how many it keeps as comments.
pub struct Imported {
    pub text: String,
    pub translated: usize,
    pub left: usize,
}

/// The error says why a statement is not translated.
type Translated<T> = Result<T, String>;

fn refuse<T>(reason: impl Into<String>) -> Translated<T> {
    Err(reason.into())
}

/// The document for a file's text, or the reason that there is none.
pub fn import(text: &str, extension: Option<&str>) -> Result<Imported, String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{200b}', '\u{2060}', '\u{feff}'], "");
    let dialect = languages::detect(&text, extension)?;
    if dialect == Dialect::Msolve {
        return msolve::translate(&text);
    }
    let statements = tokens::statements(&text, dialect);
    let is_export = text.lines().next().is_some_and(|first| first.contains(SIGNATURE));
    // The first pass finds the definitions that are used while another hides them, which the second names apart.
    let mut first = Document::new(dialect, Default::default());
    let imported = translate(&mut first, &statements, is_export);
    Ok(if first.hidden.is_empty() {
        imported
    } else {
        translate(&mut Document::new(dialect, first.hidden), &statements, is_export)
    })
}

fn translate(document: &mut Document, statements: &[Statement], is_export: bool) -> Imported {
    let (mut translated, mut left) = (0, 0);
    let tokens = statements.iter().flat_map(|statement| &statement.tokens);
    document.words = tokens.filter(|token| token.kind == Kind::Word).map(|token| token.text.to_owned()).collect();
    for (index, statement) in statements.iter().enumerate() {
        let Some(first) = statement.tokens.first() else {
            if !is_export {
                document.comment(statement.text);
            }
            continue;
        };
        let is_own = |token: &tokens::Token| token.kind == Kind::Word && is_scaffolding(token.text);
        if is_export
            && (statement.tokens.iter().any(is_own) || ["LIB", "option", "print", "stdio"].contains(&first.text))
        {
            continue;
        }
        if statement.is_after_gap {
            document.gap();
        }
        let mark = document.mark();
        (document.calls_left, document.nesting, document.jump) = (MOST_CALLS, 0, None);
        document.start_statement();
        document.is_output_wanted = is_output_wanted(&statements[index + 1..], document.dialect);
        let outcome = match (first.text, document.dialect) {
            ("quit" | "exit" | "end", _) if statement.tokens.len() <= 2 => {
                statements[index + 1..]
                    .iter()
                    .for_each(|rest| document.leave(rest.text, "it follows the end of the script"));
                left += statements[index + 1..].iter().filter(|rest| !rest.tokens.is_empty()).count();
                break;
            }
            (_, Dialect::Singular) => document.singular_statement(&statement.tokens, &statements[index + 1..]),
            (_, Dialect::Macaulay2) => document.macaulay2_statement(&statement.tokens),
            _ => document.sage_or_magma_statement(&statement.tokens),
        };
        if let Err(reason) = outcome {
            document.go_back(mark);
            document.leave(statement.text, &reason);
            document.locals.clear();
            document.last_condition = None;
            document.distrust_after(&statement.tokens);
            left += 1;
        } else {
            translated += 1;
        }
    }
    Imported { text: document.text(), translated, left }
}

/// Whether one of the next statements uses a name under which the system keeps a last value.
fn is_output_wanted(later: &[Statement], dialect: Dialect) -> bool {
    let names = if dialect == Dialect::Singular { SINGULAR_OUTPUTS } else { MACAULAY2_OUTPUTS };
    let next = later.iter().filter(|statement| !statement.tokens.is_empty());
    names.iter().zip(next).any(|(name, statement)| statement.tokens.iter().any(|token| token.text == *name))
}
