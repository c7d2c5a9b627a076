//! The forms of the function whose arguments are being written.

use super::{Analysis, documentation};
use crate::builtins::{self, Arity, Builtin};
use crate::check::Definition;
use crate::syntax;
use crate::syntax::token::Kind;
use crate::syntax::tree::StatementKind;

pub struct Form {
    pub label: String,
    /// Markdown.
    pub documentation: Option<String>,
    /// Each as it stands in the label.
    pub parameters: Vec<String>,
    /// The parameter at the cursor, unless this form has too few.
    pub active: Option<usize>,
}

/// A bracket that is open at the cursor.
struct Open<'t> {
    callee: Option<&'t str>,
    commas: usize,
}

pub fn forms(analysis: &Analysis, offset: usize) -> Option<Vec<Form>> {
    let unit = analysis.unit_before(offset).filter(|_| analysis.is_code(offset))?;
    let text = analysis.code().get(unit.span.start..offset)?;
    let mut open: Vec<Open> = Vec::new();
    let mut word = None;
    for token in syntax::tokens(text) {
        match token.kind {
            kind if kind.opens() => open.push(Open { callee: word.filter(|_| kind == Kind::OpenRound), commas: 0 }),
            kind if kind.closes() => _ = open.pop(),
            Kind::Comma => open.last_mut().into_iter().for_each(|innermost| innermost.commas += 1),
            _ => {}
        }
        word = (token.kind == Kind::Word).then(|| token.text(text));
    }
    open.iter().rev().find_map(|&Open { callee, commas }| match analysis.program.lookup(&unit.view, callee?) {
        Some((_, id)) => defined(analysis, &analysis.program.definitions[id], commas).map(|form| vec![form]),
        None => Some(builtins::find(callee?)?.forms.iter().map(|form| builtin(form, commas)).collect()),
    })
}

fn builtin(form: &Builtin, argument: usize) -> Form {
    let parameters = &form.signature.parameters;
    let repeated =
        || parameters.iter().position(|parameter| parameter.arity == Arity::Rest).filter(|&at| at <= argument);
    Form {
        label: form.signature.to_string(),
        documentation: Some(form.doc()),
        parameters: parameters.iter().map(ToString::to_string).collect(),
        active: repeated().or((argument < parameters.len()).then_some(argument)),
    }
}

fn defined(analysis: &Analysis, definition: &Definition, argument: usize) -> Option<Form> {
    let statement = analysis.statement(analysis.source_of(definition).0);
    let StatementKind::Function { parameters, .. } = &statement.kind else { return None };
    let parameters: Vec<String> = parameters.iter().map(|name| name.text.to_string()).collect();
    Some(Form {
        label: format!("{}({})", definition.name, parameters.join(", ")),
        documentation: documentation::comment_above(analysis, definition),
        active: (argument < parameters.len()).then_some(argument),
        parameters,
    })
}
