//! What the server tells the editor that it can do.

use lsp_types::*;

use super::actions::KINDS;
use super::commands::COMMANDS;
use super::convert::{TOKEN_MODIFIERS, TOKEN_TYPES};
use super::settings::Abilities;

pub fn announce(editor: Abilities) -> InitializeResult {
    let server_info = ServerInfo { name: "ideal".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    InitializeResult { capabilities: capabilities(editor), server_info: Some(server_info) }
}

fn capabilities(editor: Abilities) -> ServerCapabilities {
    let characters = |all: &str| Some(all.chars().map(String::from).collect());
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let actions =
        CodeActionOptions { code_action_kinds: Some(KINDS.into()), resolve_provider: Some(true), ..Default::default() };
    let tokens = SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types: TOKEN_TYPES.into(), token_modifiers: TOKEN_MODIFIERS.into() },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let commands = COMMANDS.iter().map(|(name, _)| name.to_string()).collect();
    let work_done_progress_options = WorkDoneProgressOptions::default();
    let folders =
        WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(actions.into()),
        completion_provider: Some(CompletionOptions { trigger_characters: characters("\\\""), ..Default::default() }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters("(,"),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if editor.prepare_rename { OneOf::Right(rename) } else { OneOf::Left(true) }),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        document_link_provider: Some(DocumentLinkOptions { resolve_provider: None, work_done_progress_options }),
        document_formatting_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(tokens.into()),
        workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), ..Default::default() }),
        execute_command_provider: Some(ExecuteCommandOptions { commands, work_done_progress_options }),
        ..Default::default()
    }
}
