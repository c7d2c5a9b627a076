//! tower-lsp's handlers. Each queues its message before it awaits anything, which keeps them in order.

use std::sync::OnceLock;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};

use super::actions::Chosen;
use super::capabilities;
use super::requests::Context;
use super::server::{Handle, Server};
use super::settings::Abilities;
use super::waiting::Patience;
use crate::ide::recording::Results;

const HOVER: Patience = Patience::Persistent(Duration::from_millis(60));
const HINTS: Patience = Patience::Brief(Duration::from_millis(60));
const ACTIONS: Patience = Patience::Brief(Duration::from_millis(400));

pub struct Backend {
    client: Client,
    server: Handle,
    abilities: OnceLock<Abilities>,
    /// Called with the editor's process.
    watch_editor: Box<dyn Fn(u32) + Send + Sync>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DocumentParams {
    text_document: TextDocumentIdentifier,
}

impl Backend {
    pub fn service(
        server: Handle,
        watch_editor: impl Fn(u32) + Send + Sync + 'static,
    ) -> (LspService<Backend>, ClientSocket) {
        LspService::build(|client| Backend {
            client,
            server,
            abilities: OnceLock::new(),
            watch_editor: Box::new(watch_editor),
        })
        .custom_method("ideal/waitForResults", Backend::wait_for_results)
        .custom_method("ideal/updateAll", Backend::update_all)
        .custom_method("ideal/recordAll", Backend::record_all)
        .custom_method("ideal/preview", Backend::preview)
        .custom_method("window/workDoneProgress/cancel", Backend::cancel_progress)
        .finish()
    }

    async fn wait_for_results(&self, params: DocumentParams) -> Result<Option<i32>> {
        let version = |context: &Context| {
            context.await_results();
            Some(context.document.version)
        };
        let version = self.server.ask(params.text_document.uri, Patience::Endless, version).await?;
        self.server.run(Server::publish).await.map(|()| version)
    }

    async fn update_all(&self, params: DocumentParams) -> Result<Option<Value>> {
        self.server.ask(params.text_document.uri, ACTIONS, |context| Some(context.write_all(Results::Stale))).await
    }

    async fn record_all(&self, params: DocumentParams) -> Result<Option<Value>> {
        self.server.ask(params.text_document.uri, ACTIONS, |context| Some(context.write_all(Results::Unrecorded))).await
    }

    /// Writing the formulas of a long page takes a while, so it is done on a thread of its own.
    async fn preview(&self, params: DocumentParams) -> Result<Option<Value>> {
        let page = self.about(params.text_document, |context| context.snapshot.page()).await?;
        let written = tokio::task::spawn_blocking(|| page.map(|page| json!({"html": page.html()})));
        written.await.map_err(|_| Error::internal_error())
    }

    async fn cancel_progress(&self, _: WorkDoneProgressCancelParams) {
        self.server.tell(|server| server.stop_all(None));
    }

    /// The request is spawned: a handler that waited for the editor would hold a place, and a dropped one panics.
    fn fetch_settings(&self) {
        if self.abilities.get().is_some_and(|abilities| abilities.configuration) {
            let (client, server) = (self.client.clone(), self.server.clone());
            tokio::spawn(async move {
                let item = ConfigurationItem { scope_uri: None, section: Some("ideal".into()) };
                for given in client.configuration(vec![item]).await.unwrap_or_default() {
                    server.tell(move |server| server.configure(&given));
                }
            });
        }
    }

    async fn about<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl Fn(&Context) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        self.server.ask(document.uri, Patience::None, move |context| Some(answer(context))).await
    }

    async fn at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        answer: impl Fn(&Context, Position) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.server.ask(place.text_document.uri, Patience::None, move |context| answer(context, place.position)).await
    }
}

fn refused<T>(answer: Option<std::result::Result<T, String>>) -> Result<Option<T>> {
    answer.transpose().map_err(Error::invalid_params)
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities =
            *self.abilities.get_or_init(|| Abilities::of(&params.capabilities.experimental.unwrap_or_default()));
        let roots = params.workspace_folders.map(|folders| folders.into_iter().map(|folder| folder.uri).collect());
        let roots: Vec<Url> = roots.unwrap_or_else(|| params.root_uri.into_iter().collect());
        self.server.tell(move |server| {
            server.abilities = abilities;
            server.workspace.folders = roots.iter().filter_map(|root| root.to_file_path().ok()).collect();
            server.configure(&params.initialization_options.unwrap_or_default());
        });
        params.process_id.into_iter().for_each(&self.watch_editor);
        Ok(capabilities::announce(abilities))
    }

    async fn initialized(&self, _: InitializedParams) {
        self.fetch_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        self.server.tell(|server| server.stop_all(None));
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        // An editor that sends no settings means that they should be asked for.
        if params.settings.as_object().is_none_or(|settings| settings.is_empty()) {
            self.fetch_settings();
        }
        self.server.tell(move |server| server.configure(&params.settings));
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.server.tell(Server::look_at_disk);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: Vec<WorkspaceFolder>| -> Vec<_> {
            folders.iter().filter_map(|folder| folder.uri.to_file_path().ok()).collect()
        };
        let (added, removed) = (paths(params.event.added), paths(params.event.removed));
        self.server.tell(move |server| {
            server.workspace.folders.retain(|folder| !removed.contains(folder) && !added.contains(folder));
            server.workspace.folders.extend(added);
        });
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.server.tell(|server| server.open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.server.tell(|server| server.change(params));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.server.tell(move |server| server.close(&params.text_document.uri));
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let outcome = self.server.run(move |server| server.execute(&params.command, &params.arguments)).await?;
        outcome.map(|()| None).map_err(Error::invalid_params)
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let place = params.text_document_position_params;
        self.server.ask(place.text_document.uri, HOVER, move |context| context.hover(place.position)).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        // An editor that cannot be told to ask again would never see a result that comes later.
        let asks_again = self.abilities.get().is_some_and(|abilities| abilities.hint_refresh || abilities.status);
        let patience = if asks_again { HINTS } else { Patience::UntilEdit };
        self.server
            .ask(params.text_document.uri, patience, move |context| Some(context.inlay_hints(params.range)))
            .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let answer = move |context: &Context| Some(context.code_actions(params.range, &params.context));
        self.server.ask(params.text_document.uri, ACTIONS, answer).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        let Some(chosen) = Chosen::of(&action) else { return Ok(action) };
        let answer = self.server.ask(chosen.uri.clone(), ACTIONS, move |context| context.resolved(&chosen));
        let edit = refused(answer.await?)?.ok_or_else(Error::content_modified)?;
        Ok(CodeAction { edit: Some(edit), ..action })
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.at(params.text_document_position, |context, at| context.completions(at)).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.at(params.text_document_position_params, |context, at| context.signatures(at)).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.at(params.text_document_position_params, |context, at| context.definition(at)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.at(params.text_document_position, move |context, at| {
            context.references(at, params.context.include_declaration)
        })
        .await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.at(params.text_document_position_params, |context, at| context.highlights(at)).await
    }

    async fn prepare_rename(&self, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        refused(self.at(params, |context, at| Some(context.prepare_rename(at))).await?)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        refused(
            self.at(params.text_document_position, move |context, at| Some(context.rename(at, &params.new_name)))
                .await?,
        )
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.about(params.text_document, |context| context.symbols()).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.about(params.text_document, |context| context.folds()).await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.about(params.text_document, |context| context.links()).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.about(params.text_document, |context| context.formatting()).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.about(params.text_document, |context| context.tokens(None).into()).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.about(params.text_document, move |context| context.tokens(Some(params.range)).into()).await
    }
}
