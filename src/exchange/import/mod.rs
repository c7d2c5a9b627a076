//! Reading the rings, polynomials and ideals of a Singular, Macaulay2 or msolve file.
//!
//! Each statement is parsed by its own system's rules of precedence, and written again with explicit operators. One
//! that is not understood stays as a marked comment, and whatever it may have changed counts as unknown from then on.

mod document;
mod expressions;
mod functions;
mod macaulay2;
mod msolve;
mod orders;
mod parser;
mod singular;
#[cfg(test)]
mod tests;
mod tokens;

use document::Document;
use tokens::{Kind, Statement};

use super::{SIGNATURE, is_scaffolding};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialect {
    Singular,
    Macaulay2,
    Msolve,
}

/// The error says why a statement is not translated.
type Translated<T> = Result<T, String>;

fn refuse<T>(reason: impl Into<String>) -> Translated<T> {
    Err(reason.into())
}

/// The document for a file's text, or the reason that there is none.
pub fn import(text: &str, extension: Option<&str>) -> Result<String, String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let dialect = detect(&text, extension).ok_or("it is not recognisable as a Singular, Macaulay2 or msolve file")?;
    if dialect == Dialect::Msolve {
        return msolve::translate(&text);
    }
    let statements = tokens::statements(&text, dialect);
    let is_export = text.lines().next().is_some_and(|first| first.contains(SIGNATURE));
    // The first pass finds the definitions that are used while another hides them, which the second names apart.
    let first = translate(Document::new(dialect, Default::default()), &statements, is_export);
    let hidden = first.hidden.clone();
    Ok(if hidden.is_empty() { first } else { translate(Document::new(dialect, hidden), &statements, is_export) }.text())
}

fn detect(text: &str, extension: Option<&str>) -> Option<Dialect> {
    match extension.map(str::to_lowercase).as_deref() {
        Some("sing" | "singular" | "sin" | "lib" | "tst") => return Some(Dialect::Singular),
        Some("m2") => return Some(Dialect::Macaulay2),
        Some("ms" | "msolve") => return Some(Dialect::Msolve),
        _ if msolve::header(text).is_ok() => return Some(Dialect::Msolve),
        _ => {}
    }
    let has = |dialect, test: &dyn Fn(&[&str]) -> bool| {
        let words = |statement: &Statement| test(&statement.tokens.iter().map(|token| token.text).collect::<Vec<_>>());
        tokens::statements(text, dialect).iter().any(words)
    };
    if has(Dialect::Singular, &|words| matches!(words, ["ring", _] | ["ring", _, "=", ..] | ["LIB", _])) {
        return Some(Dialect::Singular);
    }
    let declares_ring = |words: &[&str]| words.contains(&"[") || words.iter().any(|word| ["QQ", "ZZ"].contains(word));
    has(Dialect::Macaulay2, &declares_ring).then_some(Dialect::Macaulay2)
}

fn translate(mut document: Document, statements: &[Statement], is_export: bool) -> Document {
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
        let outcome = match (first.text, document.dialect) {
            ("quit" | "exit" | "end", _) if statement.tokens.len() <= 2 => {
                statements[index + 1..]
                    .iter()
                    .for_each(|rest| document.leave(rest.text, "it follows the end of the script"));
                break;
            }
            (_, Dialect::Singular) => document.singular_statement(&statement.tokens, &statements[index + 1..]),
            _ => document.macaulay2_statement(&statement.tokens),
        };
        if let Err(reason) = outcome {
            document.go_back(mark);
            document.leave(statement.text, &reason);
            document.forget_what_changes(&statement.tokens);
        }
    }
    document
}
