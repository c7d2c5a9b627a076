//! The answer to each request about a document.

use std::time::Duration;

use lsp_types::*;

use super::buffer::Buffer;
use super::convert::{completion_kind, markdown, symbol_kind, text_edits, uri_of};
use super::server::{Document, Server};
use super::settings::SIGNATURE_HELP;
use crate::ide::completion::Sort;
use crate::ide::navigation::Places;
use crate::ide::{Snapshot, Workspace, colours, completion, hints, hover, navigation, outline, rename, signature};
use crate::render::diff;
use crate::syntax::Span;

/// After this long the formatter's changes are given coarsely rather than minimally.
const DIFF_TIME: Duration = Duration::from_millis(200);

/// One open document, as it is now.
pub struct Context<'a> {
    pub server: &'a Server,
    pub uri: &'a Url,
    pub document: &'a Document,
    pub snapshot: Snapshot<'a>,
}

impl<'a> Context<'a> {
    pub fn new(server: &'a Server, uri: &'a Url) -> Option<Context<'a>> {
        Some(Context {
            server,
            uri,
            document: server.documents.get(uri)?,
            snapshot: server.workspace.snapshot(uri.as_str())?,
        })
    }

    pub fn range(&self, span: Span) -> Range {
        self.document.buffer.range(span)
    }

    fn offset(&self, position: Position) -> usize {
        self.document.buffer.offset(position)
    }

    /// Runs a search that may lead to other files.
    fn search<T>(&self, position: Position, search: impl FnOnce(&Workspace, &str, usize) -> T) -> T {
        search(&self.server.workspace, self.uri.as_str(), self.offset(position))
    }

    pub fn hover(&self, position: Position) -> Option<Hover> {
        let found = hover::hover(&self.snapshot, self.offset(position))?;
        let parts: Vec<String> = found.parts.into_iter().filter_map(|part| self.hover_part(part)).collect();
        let kind = if self.server.abilities.plain_hover { MarkupKind::PlainText } else { MarkupKind::Markdown };
        Some(Hover {
            contents: HoverContents::Markup(MarkupContent { kind, value: parts.join("\n\n") }),
            range: Some(self.range(found.span)),
        })
    }

    pub fn inlay_hints(&self, range: Range) -> Vec<InlayHint> {
        let hint = |hint: hints::Hint| InlayHint {
            position: self.document.buffer.position(hint.offset),
            label: InlayHintLabel::String(hint.label),
            padding_left: Some(true),
            padding_right: None,
            kind: None,
            text_edits: None,
            tooltip: Some(InlayHintTooltip::MarkupContent(markdown(hint.tooltip))),
            data: None,
        };
        hints::hints(&self.snapshot, self.document.buffer.span(range)).into_iter().map(hint).collect()
    }

    pub fn completions(&self, position: Position) -> Option<CompletionResponse> {
        let found = completion::complete(self.snapshot.analysis, self.offset(position))?;
        let range = self.range(found.span);
        let item = |(rank, item): (usize, completion::Item)| {
            let snippet = item.snippet.filter(|_| self.server.abilities.snippets);
            let opens_help =
                snippet.is_some() && matches!(item.sort, Sort::Function) && self.server.abilities.signature_command;
            CompletionItem {
                command: opens_help.then(|| Command::new("Show the signature".into(), SIGNATURE_HELP.into(), None)),
                kind: Some(completion_kind(item.sort)),
                detail: Some(item.detail),
                documentation: item.documentation.map(|text| Documentation::MarkupContent(markdown(text))),
                sort_text: Some(format!("{rank:06}")),
                insert_text_format: snippet.as_ref().map(|_| InsertTextFormat::SNIPPET),
                text_edit: Some(TextEdit::new(range, snippet.unwrap_or(item.text)).into()),
                label: item.label,
                ..Default::default()
            }
        };
        Some(CompletionResponse::Array(found.items.into_iter().enumerate().map(item).collect()))
    }

    pub fn signatures(&self, position: Position) -> Option<SignatureHelp> {
        let forms = signature::forms(self.snapshot.analysis, self.offset(position))?;
        let fitting = forms.iter().position(|form| form.active.is_some()).unwrap_or(0);
        let active_parameter = forms[fitting].active.map(|index| index as u32);
        let parameter = |label| ParameterInformation { label: ParameterLabel::Simple(label), documentation: None };
        let signature = |form: signature::Form| SignatureInformation {
            documentation: form.documentation.map(|text| Documentation::MarkupContent(markdown(text))),
            active_parameter: Some(form.active.unwrap_or(form.parameters.len()) as u32),
            parameters: Some(form.parameters.into_iter().map(parameter).collect()),
            label: form.label,
        };
        let signatures = forms.into_iter().map(signature).collect();
        Some(SignatureHelp { signatures, active_signature: Some(fitting as u32), active_parameter })
    }

    pub fn definition(&self, position: Position) -> Option<GotoDefinitionResponse> {
        Some(locations(&self.search(position, navigation::definition)?).pop()?.into())
    }

    pub fn references(&self, position: Position, with_declaration: bool) -> Option<Vec<Location>> {
        let found =
            self.search(position, |workspace, name, at| navigation::references(workspace, name, at, with_declaration))?;
        Some(found.iter().flat_map(locations).collect())
    }

    pub fn highlights(&self, position: Position) -> Option<Vec<DocumentHighlight>> {
        let highlight = |(span, declares)| {
            let kind = if declares { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ };
            DocumentHighlight { range: self.range(span), kind: Some(kind) }
        };
        Some(self.search(position, navigation::highlights)?.into_iter().map(highlight).collect())
    }

    pub fn prepare_rename(&self, position: Position) -> Result<PrepareRenameResponse, String> {
        self.search(position, rename::prepare).map(|span| PrepareRenameResponse::Range(self.range(span)))
    }

    pub fn rename(&self, position: Position, new: &str) -> Result<WorkspaceEdit, String> {
        let changes = self.search(position, |workspace, name, at| rename::rename(workspace, name, at, new))?;
        let changes = changes.iter().filter_map(|(places, edits)| {
            Some((uri_of(&places.origin)?, text_edits(&Buffer::new(&places.text), edits)))
        });
        Ok(self.workspace_edit(changes.collect()))
    }

    pub fn symbols(&self) -> DocumentSymbolResponse {
        #[expect(deprecated, reason = "the field cannot be left out")]
        let symbol = |entry: outline::Entry| DocumentSymbol {
            name: entry.name.into(),
            detail: Some(entry.detail),
            kind: symbol_kind(entry.ty),
            range: self.range(entry.span),
            selection_range: self.range(entry.name_span),
            tags: None,
            deprecated: None,
            children: None,
        };
        let symbols = outline::entries(self.snapshot.analysis).into_iter().map(symbol);
        if self.server.abilities.nested_symbols {
            return DocumentSymbolResponse::Nested(symbols.collect());
        }
        #[expect(deprecated, reason = "the field cannot be left out")]
        let flat = |DocumentSymbol { name, kind, range, .. }| {
            let location = Location::new(self.uri.clone(), range);
            SymbolInformation { name, kind, location, tags: None, deprecated: None, container_name: None }
        };
        DocumentSymbolResponse::Flat(symbols.map(flat).collect())
    }

    pub fn folds(&self) -> Vec<FoldingRange> {
        let fold = |fold: outline::Fold| FoldingRange {
            start_line: fold.first as u32 - 1,
            end_line: fold.last as u32 - 1,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..Default::default()
        };
        outline::folds(self.snapshot.analysis).into_iter().map(fold).collect()
    }

    pub fn links(&self) -> Vec<DocumentLink> {
        let link = |(span, path): (Span, std::path::PathBuf)| {
            let target = uri_of(&self.server.workspace.origin(&path));
            DocumentLink { range: self.range(span), target, tooltip: None, data: None }
        };
        outline::links(self.snapshot.analysis).into_iter().map(link).collect()
    }

    pub fn tokens(&self, range: Option<Range>) -> SemanticTokens {
        let analysis = self.snapshot.analysis;
        let span = range.map_or(Span::new(0, analysis.input.text.len()), |range| self.document.buffer.span(range));
        self.semantic_tokens(colours::colours(analysis, span))
    }

    /// Only the lines that change are replaced, so that cursors and marks elsewhere stay.
    pub fn formatting(&self) -> Vec<TextEdit> {
        let analysis = self.snapshot.analysis;
        let formatted = analysis.formatted();
        let (old, new) = (diff::lines(&analysis.input.text), diff::lines(&formatted));
        let mut done = 0;
        let edits = diff::operations(&old, &new, DIFF_TIME).into_iter().filter_map(|op| {
            let start = done;
            done += old[op.old_range()].iter().map(|line| line.len()).sum::<usize>();
            let new = || new[op.new_range()].concat();
            (op.tag() != similar::DiffTag::Equal).then(|| TextEdit::new(self.range(Span::new(start, done)), new()))
        });
        edits.collect()
    }

    /// Asks for every statement's outcome, and gives the document's version.
    pub fn await_results(&self) -> i32 {
        self.snapshot.analysis.root().units.iter().for_each(|unit| _ = self.snapshot.ask_unit(unit));
        self.document.version
    }
}

fn locations(places: &Places) -> Vec<Location> {
    let (buffer, uri) = (Buffer::new(&places.text), uri_of(&places.origin));
    places.spans.iter().filter_map(|&span| Some(Location::new(uri.clone()?, buffer.range(span)))).collect()
}
