//! Which code answers each message of the editor.

use std::thread;
use std::time::Duration;

use lsp_types::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::actions::Chosen;
use super::capabilities;
use super::message::{Answer, Error, Incoming, Reply};
use super::requests::Context;
use super::server::Server;
use super::settings::Abilities;
use super::transport::Outbox;
use super::waiting::{Patience, Question};
use crate::algebra::runtime::STACK_SIZE;
use crate::ide::recording::Results;

const HOVER: Patience = Patience::Persistent(Duration::from_millis(60));
const HINTS: Patience = Patience::Brief(Duration::from_millis(60));
const ACTIONS: Patience = Patience::Brief(Duration::from_millis(400));
/// The one request of the server whose answer matters.
const CONFIGURATION: &str = "workspace/configuration";

/// How far the conversation has come.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Stage {
    #[default]
    Uninitialized,
    Running,
    ShutDown,
}

/// The field of the parameters with this name.
fn field<T: DeserializeOwned>(params: &mut Value, name: &str) -> Result<T, Error> {
    read(params.get_mut(name).map(Value::take).unwrap_or_default())
}

fn read<T: DeserializeOwned>(params: Value) -> Result<T, Error> {
    serde_json::from_value(params).map_err(|error| Error::invalid_params(error.to_string()))
}

fn document(params: &mut Value) -> Result<Url, Error> {
    field(params, "textDocument").map(|document: TextDocumentIdentifier| document.uri)
}

fn question<T: Serialize>(answer: impl Fn(&Context) -> T + 'static) -> Question {
    Box::new(move |context| Ok(json!(answer(context))))
}

fn refusable<T: Serialize>(answer: Result<T, String>) -> Answer {
    answer.map(|answer| json!(answer)).map_err(Error::invalid_params)
}

fn paths(folders: &[WorkspaceFolder]) -> Vec<std::path::PathBuf> {
    folders.iter().filter_map(|folder| folder.uri.to_file_path().ok()).collect()
}

impl Server {
    /// `reply` is for a request, and `None` for any other message.
    pub fn receive(&mut self, message: Incoming, reply: Option<Reply>) {
        match (message, reply) {
            (Incoming::Call { method, params, .. }, Some(reply)) => self.request(&method, params, reply),
            // Nobody can be told that a notification makes no sense.
            (Incoming::Call { method, params, .. }, None) if self.stage == Stage::Running => {
                self.notification(&method, params).ok();
            }
            (Incoming::Response { id, result }, _) if Outbox::is_answer_to(CONFIGURATION, &id) => {
                result.as_array().into_iter().flatten().for_each(|given| self.configure(given));
            }
            _ => {}
        }
    }

    fn request(&mut self, method: &str, mut params: Value, reply: Reply) {
        let answer = match (self.stage, method) {
            (Stage::Uninitialized, "initialize") => Ok(self.initialize(params)),
            (Stage::Uninitialized, _) => Err(Error::NOT_INITIALIZED),
            (Stage::ShutDown, _) | (_, "initialize") => Err(Error::INVALID_REQUEST),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                self.stop_all(None);
                Ok(Value::Null)
            }
            (_, "workspace/executeCommand") => read(params)
                .and_then(|given: ExecuteCommandParams| refusable(self.execute(&given.command, &given.arguments))),
            (_, "ideal/preview") => match document(&mut params) {
                Ok(uri) => return self.preview(&uri, reply),
                Err(error) => Err(error),
            },
            (_, "codeAction/resolve") => match read(params) {
                Ok(action) => return self.resolve(action, reply),
                Err(error) => Err(error),
            },
            _ => match self.question(method, &mut params).and_then(|asked| Ok((document(&mut params)?, asked))) {
                Ok((uri, (patience, question))) => return self.take_request(uri, patience, question, reply),
                Err(error) => Err(error),
            },
        };
        reply.send(answer);
    }

    /// A request about one document, and how long it may wait for values.
    fn question(&self, method: &str, params: &mut Value) -> Result<(Patience, Question), Error> {
        let position: Result<Position, Error> = field(params, "position");
        let range: Result<Range, Error> = field(params, "range");
        let at_once = match method {
            "ideal/waitForResults" => return Ok((Patience::Endless, question(|context| context.await_results()))),
            "ideal/updateAll" => return Ok((ACTIONS, question(|context| context.write_all(Results::Stale)))),
            "ideal/recordAll" => return Ok((ACTIONS, question(|context| context.write_all(Results::Unrecorded)))),
            "textDocument/hover" => return position.map(|at| (HOVER, question(move |context| context.hover(at)))),
            "textDocument/inlayHint" => {
                // An editor that cannot be told to ask again would never see a result that comes later.
                let asks_again = self.abilities.hint_refresh || self.abilities.status;
                let (patience, range) = (if asks_again { HINTS } else { Patience::UntilEdit }, range?);
                return Ok((patience, question(move |context| context.inlay_hints(range))));
            }
            "textDocument/codeAction" => {
                let (range, asked): (_, CodeActionContext) = (range?, field(params, "context")?);
                return Ok((ACTIONS, question(move |context| context.code_actions(range, &asked))));
            }
            "textDocument/completion" => position.map(|at| question(move |context| context.completions(at)))?,
            "textDocument/signatureHelp" => position.map(|at| question(move |context| context.signatures(at)))?,
            "textDocument/definition" => position.map(|at| question(move |context| context.definition(at)))?,
            "textDocument/documentHighlight" => position.map(|at| question(move |context| context.highlights(at)))?,
            "textDocument/references" => {
                let (at, ReferenceContext { include_declaration }) = (position?, field(params, "context")?);
                question(move |context| context.references(at, include_declaration))
            }
            "textDocument/prepareRename" => {
                let at = position?;
                Box::new(move |context: &Context| refusable(context.prepare_rename(at)))
            }
            "textDocument/rename" => {
                let (at, name): (_, String) = (position?, field(params, "newName")?);
                Box::new(move |context: &Context| refusable(context.rename(at, &name)))
            }
            "textDocument/documentSymbol" => question(|context| context.symbols()),
            "textDocument/foldingRange" => question(|context| context.folds()),
            "textDocument/documentLink" => question(|context| context.links()),
            "textDocument/formatting" => question(|context| context.formatting()),
            "textDocument/semanticTokens/full" => question(|context| context.tokens(None)),
            "textDocument/semanticTokens/range" => range.map(|it| question(move |context| context.tokens(Some(it))))?,
            _ => return Err(Error::METHOD_NOT_FOUND),
        };
        Ok((Patience::None, at_once))
    }

    fn notification(&mut self, method: &str, mut params: Value) -> Result<(), Error> {
        match method {
            "initialized" => self.fetch_settings(),
            "textDocument/didOpen" => self.open(field(&mut params, "textDocument")?),
            "textDocument/didChange" => self.change(read(params)?),
            "textDocument/didClose" => self.close(&document(&mut params)?),
            "workspace/didChangeWatchedFiles" => self.look_at_disk(),
            "workspace/didChangeConfiguration" => {
                // An editor that sends no settings means that they should be asked for.
                if params["settings"].as_object().is_none_or(|settings| settings.is_empty()) {
                    self.fetch_settings();
                }
                self.configure(&params["settings"]);
            }
            "workspace/didChangeWorkspaceFolders" => {
                let event: WorkspaceFoldersChangeEvent = field(&mut params, "event")?;
                let (added, removed) = (paths(&event.added), paths(&event.removed));
                self.workspace.folders.retain(|folder| !removed.contains(folder) && !added.contains(folder));
                self.workspace.folders.extend(added);
            }
            "window/workDoneProgress/cancel" => self.stop_all(None),
            "$/cancelRequest" => self.waiting.withdraw(&params["id"]),
            _ => {}
        }
        Ok(())
    }

    /// Reads only the fields that the server uses, so that no value which it does not know can spoil the greeting.
    fn initialize(&mut self, mut params: Value) -> Value {
        self.stage = Stage::Running;
        self.abilities = Abilities::of(&params["capabilities"]);
        self.workspace.folders = match field::<Vec<WorkspaceFolder>>(&mut params, "workspaceFolders") {
            Ok(folders) => paths(&folders),
            Err(_) => field::<Url>(&mut params, "rootUri").iter().filter_map(|root| root.to_file_path().ok()).collect(),
        };
        self.configure(&params["initializationOptions"]);
        json!(capabilities::announce(self.abilities))
    }

    fn fetch_settings(&self) {
        if self.abilities.configuration {
            self.outbox.request(CONFIGURATION, Some(json!({"items": [{"section": "ideal"}]})));
        }
    }

    /// Writing the formulas of a long page takes a while, so it is done on a thread of its own.
    fn preview(&mut self, uri: &Url, reply: Reply) {
        self.refresh();
        let page = self.workspace.snapshot(uri.as_str()).map(|snapshot| snapshot.page());
        let write = move || reply.send(Ok(json!(page.map(|page| json!({"html": page.html()})))));
        // If no thread can be started the reply is dropped, which answers with an error.
        thread::Builder::new().stack_size(STACK_SIZE).spawn(write).ok();
    }

    /// Adds the edit to an action that was offered without it.
    fn resolve(&mut self, action: CodeAction, reply: Reply) {
        let Some(chosen) = Chosen::of(&action) else { return reply.send(Ok(json!(action))) };
        if !self.documents.contains_key(&chosen.uri) {
            return reply.send(Err(Error::CONTENT_MODIFIED));
        }
        let uri = chosen.uri.clone();
        let question = move |context: &Context| {
            let edit = context.resolved(&chosen).ok_or(Error::CONTENT_MODIFIED)?;
            refusable(edit.map(|edit| CodeAction { edit: Some(edit), ..action.clone() }))
        };
        self.take_request(uri, ACTIONS, Box::new(question), reply);
    }
}
