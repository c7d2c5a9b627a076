//! The commands that actions and editors can run. Each takes a document's URI and a job's key.

use std::io;

use lsp_types::{MessageType, Url};
use serde_json::{Value, json};

use super::server::Server;
use crate::algebra::runtime::Limits;
use crate::check::Key;
use crate::eval::Status;
use crate::ide::actions::Command;
use crate::syntax;

pub const COMMANDS: [(&str, Command); 6] = [
    ("ideal.runWithoutTimeLimit", Command::RunWithoutTimeLimit),
    ("ideal.runAgain", Command::RunAgain),
    ("ideal.prove", Command::Prove),
    ("ideal.stop", Command::Stop),
    ("ideal.showValue", Command::ShowValue),
    ("ideal.record", Command::Record),
];

/// A command's name and arguments.
pub fn encode(command: Command, uri: &Url, key: Key) -> (&'static str, Vec<Value>) {
    let name = COMMANDS.iter().find(|(_, it)| *it == command).map_or("", |(name, _)| name);
    (name, vec![json!(uri), json!(format!("{key:032x}"))])
}

impl Server {
    pub fn execute(&mut self, name: &str, arguments: &[Value]) -> Result<(), String> {
        let (_, command) =
            COMMANDS.iter().find(|(it, _)| *it == name).ok_or(format!("there is no command `{name}`"))?;
        let argument = |index: usize| arguments.get(index).and_then(Value::as_str);
        let uri = argument(0).and_then(|uri| Url::parse(uri).ok());
        let key = argument(1).and_then(|key| Key::from_str_radix(key, 16).ok());
        self.refresh();
        self.publisher.note_news();
        let (session, limits) = (&self.workspace.session, self.settings.limits.clone());
        match (command, uri, key) {
            (Command::Stop, uri, None) => self.stop_all(uri.as_ref()),
            (_, None, _) | (_, _, None) => return Err(format!("`{name}` takes a document's URI and a job's key")),
            (Command::Stop, _, Some(key)) => session.cancel(key),
            (Command::RunAgain, _, Some(key)) => session.rerun(key, limits),
            (Command::RunWithoutTimeLimit, _, Some(key)) => session.rerun(key, Limits { time: None, ..limits }),
            (Command::Prove, _, Some(key)) => session.rerun(key, Limits { time: None, certify: true, ..limits }),
            (Command::ShowValue, _, Some(key)) => {
                self.show_value(key).map_err(|why| format!("cannot open the value: {why}"))?
            }
            (Command::Record, ..) if !self.abilities.apply_edit => return Err("this editor takes no edits".into()),
            (Command::Record, Some(uri), Some(key)) => {
                _ = self.documents.entry(uri).and_modify(|it| it.to_record.push(key))
            }
        }
        Ok(())
    }

    /// Stops what is running for one document, or for all.
    pub fn stop_all(&mut self, uri: Option<&Url>) {
        self.waiting.forget_persisting();
        self.retry_waiting();
        let session = &self.workspace.session;
        let keys: Vec<Key> = match uri.and_then(|uri| self.workspace.analysis(uri.as_str())) {
            Some(analysis) => analysis.program.jobs().iter().map(|job| job.key).collect(),
            None => session.running().iter().map(|(key, ..)| *key).collect(),
        };
        keys.into_iter()
            .filter(|&key| matches!(session.status(key), Status::Running { .. }))
            .for_each(|key| session.cancel(key));
    }

    /// Has the editor open a file with the value, in lines of a readable width.
    fn show_value(&mut self, key: Key) -> io::Result<()> {
        let outcome = self.workspace.session.outcome(key);
        let shown = outcome.as_deref().and_then(|outcome| outcome.computed()?.shown.as_ref());
        let text = syntax::format(&shown.ok_or_else(|| io::Error::other("it is no longer known"))?.wrapped());
        let folder = match &self.scratch {
            Some(folder) => folder,
            None => self.scratch.insert(tempfile::tempdir()?),
        };
        let path = folder.path().join(format!("value-{:06x}.ideal", key >> 104));
        std::fs::write(&path, text)?;
        if !self.abilities.show_document {
            self.show_message(MessageType::INFO, format!("The whole value is in {}", path.display()));
            return Ok(());
        }
        let uri = Url::from_file_path(&path).map_err(|()| io::Error::other("its file has no URI"))?;
        self.outbox.request("window/showDocument", Some(json!({"uri": uri, "takeFocus": true})));
        Ok(())
    }
}
