//! Code actions: which a request gets, and the edits that are sent only once an action is chosen.

use lsp_types::*;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::commands;
use super::requests::Context;
use crate::ide::actions::{self, Action, Purpose};
use crate::ide::recording::{Results, Writing};

const UPDATE_ALL: CodeActionKind = CodeActionKind::new("source.updateAll.ideal");
const RECORD_ALL: CodeActionKind = CodeActionKind::new("source.recordAll.ideal");
/// Another kind for [`UPDATE_ALL`], which is given only to a request that names it in full. Editors run `source.fixAll`
/// on every save, and that must never replace a claim.
const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.ideal");

pub const KINDS: [CodeActionKind; 5] =
    [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE, UPDATE_ALL, RECORD_ALL, FIX_ALL];

/// An editor asks for actions whenever the cursor moves. A value of more bytes is left until its action is chosen.
const MOST_WRITTEN: usize = 4000;

/// What finds an action again. The editor keeps it as the action's `data`.
#[derive(Serialize, Deserialize)]
pub struct Chosen {
    pub uri: Url,
    version: i32,
    range: Range,
    title: String,
    site: usize,
}

impl Chosen {
    pub fn of(action: &CodeAction) -> Option<Chosen> {
        serde_json::from_value(action.data.clone()?).ok()
    }
}

/// Whether `kind` is `wanted`, or one of its parts.
fn falls_under(kind: &CodeActionKind, wanted: &CodeActionKind) -> bool {
    let rest = kind.as_str().strip_prefix(wanted.as_str());
    wanted.as_str().is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// The kind under which a request gets actions of this purpose, if it gets them.
fn kind_for(purpose: &Purpose, request: &CodeActionContext) -> Option<CodeActionKind> {
    let only = request.only.as_deref().unwrap_or_default();
    let kind = match purpose {
        Purpose::Mend(_) | Purpose::Update(_) => CodeActionKind::QUICKFIX,
        Purpose::Compute => CodeActionKind::REFACTOR_REWRITE,
        Purpose::UpdateAll if only.contains(&FIX_ALL) => FIX_ALL,
        Purpose::UpdateAll => UPDATE_ALL,
        Purpose::RecordAll => RECORD_ALL,
    };
    // An automatic request that names kinds applies what it gets; one that names none only lights a lamp.
    let is_unattended = request.trigger_kind == Some(CodeActionTriggerKind::AUTOMATIC) && !only.is_empty();
    if is_unattended && matches!(purpose, Purpose::Update(_) | Purpose::UpdateAll) {
        return None;
    }
    (only.is_empty() || only.iter().any(|wanted| falls_under(&kind, wanted))).then_some(kind)
}

impl Context<'_> {
    pub fn code_actions(&self, range: Range, request: &CodeActionContext) -> CodeActionResponse {
        if self.server.abilities.resolve_edits {
            self.snapshot.most_written.set(MOST_WRITTEN);
        }
        let only = request.only.as_deref().unwrap_or_default();
        let is_source = |kind: &CodeActionKind| falls_under(kind, &CodeActionKind::SOURCE);
        let mut found = Vec::new();
        if only.is_empty() || !only.iter().all(is_source) {
            found = actions::at(&self.snapshot, self.document.buffer.span(range));
        }
        if only.iter().any(is_source) {
            found.retain(|action| !matches!(action.purpose, Purpose::UpdateAll));
            let all = [(Purpose::UpdateAll, Results::Stale), (Purpose::RecordAll, Results::Unrecorded)];
            let wanted = all.into_iter().filter(|(purpose, _)| kind_for(purpose, request).is_some());
            found.extend(wanted.filter_map(|(_, results)| actions::on_all(&self.snapshot, results)));
        }
        let offered = |action: Action| self.offered(kind_for(&action.purpose, request)?, action, range);
        found.into_iter().filter_map(offered).map(Into::into).collect()
    }

    fn offered(&self, kind: CodeActionKind, action: Action, range: Range) -> Option<CodeAction> {
        let (abilities, Action { title, purpose, site, writing, command }) = (self.server.abilities, action);
        let mut offered = CodeAction { kind: Some(kind), title: title.clone(), ..Default::default() };
        if let Purpose::Mend(problem) | Purpose::Update(problem) = &purpose {
            offered.diagnostics = Some(vec![self.diagnostic(problem)]);
            offered.is_preferred = Some(matches!(&problem.fixes[..], [only] if only.title == title));
        }
        let can_run =
            |(command, _): &(actions::Command, _)| *command != actions::Command::Record || abilities.apply_edit;
        offered.command = command.filter(can_run).map(|(command, key)| {
            let (name, arguments) = commands::encode(command, self.uri, key);
            Command::new(title.clone(), name.into(), Some(arguments))
        });
        match writing {
            Writing::Ready(edits) => offered.edit = (!edits.is_empty()).then(|| self.edit(&edits)),
            Writing::Later if abilities.resolve_edits => {
                let (uri, version) = (self.uri.clone(), self.document.version);
                offered.data = Some(json!(Chosen { uri, version, range, title, site }));
            }
            Writing::Later => return None,
            Writing::Refused(reason) if abilities.disabled_actions => {
                offered.disabled = Some(CodeActionDisabled { reason })
            }
            Writing::Refused(reason) => offered.title = format!("{title} is not possible: {reason}"),
        }
        Some(offered)
    }

    /// The edit of an action that was offered without it, or why there is none; `None` if the text has changed.
    pub fn resolved(&self, chosen: &Chosen) -> Option<Result<WorkspaceEdit, String>> {
        if chosen.version != self.document.version {
            return None;
        }
        let action = actions::find(&self.snapshot, self.document.buffer.span(chosen.range), &chosen.title, chosen.site);
        Some(match action.map(|action| action.writing) {
            Some(Writing::Ready(edits)) => Ok(self.edit(&edits)),
            Some(Writing::Refused(why)) => Err(format!("Nothing is written: {why}.")),
            Some(Writing::Later) => return None,
            None => Err("There is nothing to write.".to_owned()),
        })
    }

    /// The answer to `ideal/updateAll` and `ideal/recordAll`.
    pub fn write_all(&self, results: Results) -> Value {
        let batch = self.snapshot.batch(results);
        json!({"edit": (!batch.edits.is_empty()).then(|| self.edit(&batch.edits)), "message": batch.remark()})
    }
}
