//! From the plain data of `ide` to the protocol's types.

use std::collections::HashMap;

use lsp_types::*;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::buffer::Buffer;
use super::commands;
use super::requests::Context;
use crate::eval::{Cause, Report};
use crate::ide::Origin;
use crate::ide::actions;
use crate::ide::colours::Colour;
use crate::ide::completion::Sort;
use crate::ide::hover::Part;
use crate::render;
use crate::syntax::{self, Edit, Severity, Span};
use crate::value::Type;

/// In pixels. VS Code gives a hover about 250, and a caption takes some.
const PICTURE_HEIGHT: f64 = 200.0;

pub const TOKEN_TYPES: [SemanticTokenType; 8] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::COMMENT,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::TYPE,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::FUNCTION,
];
pub const TOKEN_MODIFIERS: [SemanticTokenModifier; 2] =
    [SemanticTokenModifier::READONLY, SemanticTokenModifier::DEFAULT_LIBRARY];

/// An index into the types, and a set of the modifiers.
fn token_class(colour: Colour) -> (u32, u32) {
    match colour {
        Colour::Keyword => (0, 0),
        Colour::Comment => (1, 0),
        Colour::Number => (2, 0),
        Colour::Path => (3, 0),
        Colour::Ring => (4, 0),
        Colour::Variable => (5, 0),
        Colour::Value => (5, 0b01),
        Colour::Local => (6, 0),
        Colour::Function => (7, 0),
        Colour::Builtin => (7, 0b10),
    }
}

pub fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

pub fn uri_of(origin: &Origin) -> Option<Url> {
    match origin {
        Origin::Open(name) => Url::parse(name).ok(),
        Origin::Disk(path) => Url::from_file_path(path).ok(),
    }
}

pub fn text_edits(buffer: &Buffer, edits: &[Edit]) -> Vec<TextEdit> {
    edits.iter().map(|edit| TextEdit::new(buffer.range(edit.span), edit.text.clone())).collect()
}

pub fn completion_kind(sort: Sort) -> CompletionItemKind {
    match sort {
        Sort::Keyword => CompletionItemKind::KEYWORD,
        Sort::Variable => CompletionItemKind::VARIABLE,
        Sort::Value => CompletionItemKind::CONSTANT,
        Sort::Function => CompletionItemKind::FUNCTION,
        Sort::Ring => CompletionItemKind::CLASS,
        Sort::Symbol => CompletionItemKind::OPERATOR,
        Sort::File => CompletionItemKind::FILE,
    }
}

pub fn symbol_kind(ty: &Type) -> SymbolKind {
    match ty {
        Type::Ring => SymbolKind::CLASS,
        Type::Ideal | Type::Module | Type::Presented => SymbolKind::STRUCT,
        Type::Function(..) | Type::Map => SymbolKind::FUNCTION,
        _ => SymbolKind::CONSTANT,
    }
}

impl Context<'_> {
    pub fn diagnostics(&self, report: &Report) -> Vec<Diagnostic> {
        let mut all: Vec<Diagnostic> = report.diagnostics.iter().map(|problem| self.diagnostic(problem)).collect();
        // Running out of time, or being stopped, says nothing against the document.
        for (index, ..) in report.stopped.iter().filter(|(.., cause)| matches!(cause, Cause::Time | Cause::Cancelled)) {
            all[*index].severity = Some(DiagnosticSeverity::INFORMATION);
        }
        all
    }

    pub fn diagnostic(&self, problem: &syntax::Diagnostic) -> Diagnostic {
        let range = self.range(problem.span);
        let related = |hint: &String| {
            vec![DiagnosticRelatedInformation {
                location: Location::new(self.uri.clone(), range),
                message: hint.clone(),
            }]
        };
        let (message, related_information) = match &problem.hint {
            Some(hint) if !self.server.abilities.related_information => {
                (format!("{}\nhint: {hint}", problem.message), None)
            }
            hint => (problem.message.clone(), hint.as_ref().map(related)),
        };
        Diagnostic {
            range,
            severity: Some(if problem.severity == Severity::Error {
                DiagnosticSeverity::ERROR
            } else {
                DiagnosticSeverity::WARNING
            }),
            code: Some(NumberOrString::String(problem.code.as_str().into())),
            source: Some("ideal".into()),
            message,
            related_information,
            ..Default::default()
        }
    }

    pub fn edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        self.workspace_edit(vec![(
            self.uri.clone(),
            text_edits(&self.document.buffer, &self.snapshot.analysis.adapted(edits)),
        )])
    }

    /// Where the editor allows, an edit names the version it is for, and so cannot land on a later one.
    pub fn workspace_edit(&self, changes: Vec<(Url, Vec<TextEdit>)>) -> WorkspaceEdit {
        if !self.server.abilities.versioned_edits {
            return WorkspaceEdit::new(HashMap::from_iter(changes));
        }
        let versioned = changes.into_iter().map(|(uri, edits)| {
            let version = self.server.documents.get(&uri).map(|document| document.version);
            let text_document = OptionalVersionedTextDocumentIdentifier { uri, version };
            TextDocumentEdit { text_document, edits: edits.into_iter().map(OneOf::Left).collect() }
        });
        WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(versioned.collect())), ..Default::default() }
    }

    pub fn hover_part(&self, part: Part) -> Option<String> {
        let is_rich = self.server.settings.rich_hover && !self.server.abilities.plain_hover;
        match part {
            Part::Markdown(text) => Some(text),
            Part::Rule => Some("---".into()),
            Part::Picture(picture) => {
                let description =
                    picture.description.replace(|c: char| !c.is_alphanumeric() && !" +-=,^".contains(c), " ");
                is_rich
                    .then(|| format!("![{description}]({})", render::inline_address(&picture.fitted(PICTURE_HEIGHT))))
            }
            Part::Whole(key) if is_rich => {
                let (name, arguments) = commands::encode(actions::Command::ShowValue, self.uri, key);
                let arguments = serde_json::Value::from(arguments).to_string();
                let arguments = utf8_percent_encode(&arguments, NON_ALPHANUMERIC);
                Some(format!("[Open the whole value](command:{name}?{arguments}), which is also a code action."))
            }
            Part::Whole(_) => Some("The code action \"Open the whole value\" shows the rest.".into()),
        }
    }

    /// Each token's place is relative to the one before, which one pass over the text finds.
    pub fn semantic_tokens(&self, colours: Vec<(Span, Colour)>) -> SemanticTokens {
        let analysis = self.snapshot.analysis;
        let units = |span: Span| span.of(&analysis.input.text).encode_utf16().count() as u32;
        let (mut last_line, mut last_start) = (1, 0);
        let token = |(span, colour): (Span, Colour)| {
            let line = analysis.lines.line(span.start);
            let from = if line == last_line { last_start } else { analysis.lines.line_span(line).start };
            let (delta_line, delta_start) = ((line - last_line) as u32, units(Span::new(from, span.start)));
            let (token_type, token_modifiers_bitset) = token_class(colour);
            (last_line, last_start) = (line, span.start);
            SemanticToken { delta_line, delta_start, length: units(span), token_type, token_modifiers_bitset }
        };
        SemanticTokens { result_id: None, data: colours.into_iter().map(token).collect() }
    }
}
