//! The user's settings, and what the editor can do.

use std::time::Duration;

use serde_json::Value;

use crate::algebra::runtime::Limits;
use crate::eval;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

pub struct Settings {
    pub limits: Limits,
    /// Whether unproved results are proved while nothing else runs.
    pub background_proofs: bool,
    /// Whether a hover can show pictures and links to commands.
    pub rich_hover: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        let (memory, threads) = (eval::default_memory(), eval::default_threads());
        Settings {
            limits: Limits { time: Some(DEFAULT_TIMEOUT), memory, threads, ..Limits::default() },
            background_proofs: true,
            rich_hover: true,
        }
    }
}

impl Settings {
    /// Takes the settings that `given` has, bare or under `ideal`. Gives a complaint for each that makes no sense.
    pub fn update(&mut self, given: &Value) -> Vec<String> {
        let mut complaints = Vec::new();
        let mut read = |name: &str, wanted: &str, take: &mut dyn FnMut(&Value) -> Option<()>| {
            let places = [&given["ideal"][name], &given[format!("ideal.{name}")], &given[name]];
            if let Some(value) = places.into_iter().find(|value| !value.is_null()).filter(|value| take(value).is_none())
            {
                complaints.push(format!("The setting ideal.{name} must be {wanted}, not {value}."));
            }
        };
        read("timeout", "a number of seconds, 0 or more", &mut |value| {
            let time = Duration::try_from_secs_f64(value.as_f64()?).ok()?;
            self.limits.time = (!time.is_zero()).then_some(time);
            Some(())
        });
        read("certify", "true or false", &mut |value| value.as_bool().map(|on| self.limits.certify = on));
        read("backgroundProofs", "true or false", &mut |value| value.as_bool().map(|on| self.background_proofs = on));
        read("richHover", "true or false", &mut |value| value.as_bool().map(|on| self.rich_hover = on));
        complaints
    }
}

/// The parts of the protocol that only some editors speak.
#[derive(Clone, Copy, Default)]
pub struct Abilities {
    pub apply_edit: bool,
    pub configuration: bool,
    pub disabled_actions: bool,
    pub hint_refresh: bool,
    pub nested_symbols: bool,
    /// Whether it says that its hovers show plain text alone.
    pub plain_hover: bool,
    pub prepare_rename: bool,
    pub progress: bool,
    pub related_information: bool,
    /// Whether it asks for an action's edit once the action is chosen.
    pub resolve_edits: bool,
    pub show_document: bool,
    /// Whether it has the command [`SIGNATURE_HELP`].
    pub signature_command: bool,
    pub snippets: bool,
    pub status: bool,
    pub token_refresh: bool,
    pub versioned_edits: bool,
}

/// The editor's own command that opens signature help.
pub const SIGNATURE_HELP: &str = "editor.action.triggerParameterHints";

impl Abilities {
    pub fn of(capabilities: &Value) -> Abilities {
        let has = |pointer: &str| capabilities.pointer(pointer) == Some(&Value::Bool(true));
        let lists = |pointer: &str, wanted: &str| {
            capabilities.pointer(pointer).and_then(Value::as_array).map(|list| list.iter().any(|entry| entry == wanted))
        };
        Abilities {
            apply_edit: has("/workspace/applyEdit"),
            configuration: has("/workspace/configuration"),
            disabled_actions: has("/textDocument/codeAction/disabledSupport"),
            hint_refresh: has("/workspace/inlayHint/refreshSupport"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            plain_hover: lists("/textDocument/hover/contentFormat", "markdown") == Some(false),
            prepare_rename: has("/textDocument/rename/prepareSupport"),
            progress: has("/window/workDoneProgress"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            resolve_edits: lists("/textDocument/codeAction/resolveSupport/properties", "edit") == Some(true),
            show_document: has("/window/showDocument/support"),
            signature_command: lists("/experimental/commands/commands", SIGNATURE_HELP) == Some(true),
            snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            status: has("/experimental/idealStatus"),
            token_refresh: has("/workspace/semanticTokens/refreshSupport"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
        }
    }
}
